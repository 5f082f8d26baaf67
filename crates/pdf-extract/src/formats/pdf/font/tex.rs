//! TeX's bitmap fonts name no characters, and keep ligatures, quotes and dashes at codes of their own.

use super::Symbol;

const LIGATURES: [&str; 5] = ["ff", "fi", "fl", "ffi", "ffl"];

/// For the encodings OT1 and T1: the code of the first ligature, and the codes that are not Latin-1.
const ENCODINGS: [(usize, &[(usize, &str)]); 2] = [
    (
        11,
        &[
            (16, "ı"),
            (18, "`"),
            (19, "´"),
            (25, "ß"),
            (34, "”"),
            (92, "“"),
            (123, "–"),
            (124, "—"),
            (127, "¨"),
        ],
    ),
    (
        27,
        &[
            (16, "“"),
            (17, "”"),
            (18, "„"),
            (19, "«"),
            (20, "»"),
            (21, "–"),
            (22, "—"),
            (247, "œ"),
            (255, "ß"),
        ],
    ),
];

/// Fills those codes in, if a glyph at a ligature's code is as wide as that ligature would be.
pub fn recognise(symbols: &mut [Symbol; 256]) {
    let fits = |(code, letters): (usize, &str)| {
        let parts = letters
            .bytes()
            .map(|letter| symbols[usize::from(letter)].width);
        let share = symbols[code].width / parts.sum::<f32>();
        symbols[code].ch == super::UNMAPPED && (0.88..1.01).contains(&share)
    };
    let found = ENCODINGS
        .into_iter()
        .find(|(first, _)| (*first..).zip(LIGATURES).any(fits));
    if let Some((first, others)) = found {
        for (code, text) in (first..).zip(LIGATURES).chain(others.iter().copied()) {
            symbols[code] = Symbol::new(Some(text), symbols[code].width);
        }
    }
}
