//! Each four bytes of the input draw a word, a rule or a box on a coarse grid, so that most inputs
//! are pages on which things line up.

#![no_main]

use nif_pdf_extract_fuzz::{pdf, read};

const WORDS: [&str; 24] = [
    "1",
    "2.",
    "(a)",
    "\\267",
    "-",
    "$",
    ")",
    "1,250",
    "2019",
    "12 3.5",
    "Port",
    "North wall",
    "and the tide runs on past the end of the har-",
    "bour as it does",
    "Ends here.",
    "Table 1: Fees",
    "Source: us",
    "Tides ........ 7",
    "....",
    "x = 2",
    "https://a.b/",
    "*",
    " ",
    "abc d",
];
const SIZES: [u8; 4] = [10, 10, 6, 18];
/// In `/F4`, a is Hebrew, b is Chinese, c is an accent and d is a soft hyphen.
const MAP: &[u8] = b"beginbfchar <61> <05d0> <62> <4e2d> <63> <0301> <64> <00ad> endbfchar";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut content = String::new();
    for &[kind, x, y, more] in data.as_chunks().0 {
        let (x, y, long) = (
            u32::from(x) * 2 + 40,
            780 - u32::from(y) * 3,
            u32::from(more),
        );
        let word = WORDS[usize::from(kind) % WORDS.len()];
        let (font, size) = (1 + more % 4, SIZES[usize::from(more >> 2) % 4]);
        let turn = if more > 240 { "0 1 -1 0" } else { "1 0 0 1" };
        content += &match kind {
            ..192 => format!("BT /F{font} {size} Tf {turn} {x} {y} Tm ({word}) Tj ET\n"),
            192..216 => format!("{x} {y} m {} {y} l S\n", x + 2 * long),
            216..240 => format!("{x} {y} {} -{} re S\n", 2 * (long % 2), 3 * long),
            240..250 => format!(
                "0.{kind} g {x} {y} {} -{} re f 0 g\n",
                2 * long,
                3 * (kind - 239)
            ),
            250.. => format!("{x} {y} m {long} {long} {x} {long} v S\n"),
        };
    }
    read(pdf::file(
        content.as_bytes(),
        b"/Subtype /Type1 /ToUnicode 10 0 R",
        &[MAP],
    ));
});
