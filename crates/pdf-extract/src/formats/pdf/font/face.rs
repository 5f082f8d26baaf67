//! A font's weight, slant and pitch, from its descriptor and from the words of its name.

use hayro_syntax::object::Dict;

use crate::formats::pdf::drawing::Face;
use crate::formats::pdf::objects::text_at;

const FIXED_PITCH: u32 = 1;
const ITALIC: u32 = 1 << 6;
const FORCE_BOLD: u32 = 1 << 18;

const BOLD_WORDS: [&str; 8] = [
    "bold", "black", "heavy", "demi", "-medi", "-bd", "-sb", "semib",
];
const ITALIC_WORDS: [&str; 6] = ["ital", "oblique", "slant", "kursiv", "-it", "boldit"];
const MONOSPACE_WORDS: [&str; 9] = [
    "mono",
    "courier",
    "consol",
    "menlo",
    "monaco",
    "typewriter",
    "nimbusmon",
    "code",
    "lettergothic",
];
const MATH_WORDS: [&str; 8] = [
    "math", "cmmi", "cmsy", "cmex", "msbm", "mtmi", "mtsy", "txmi",
];
/// How the names of TeX's fonts start.
const TEX_BOLD: [&str; 6] = ["cmb", "cmssbx", "sfbx", "sfsx", "sfbi", "ecbx"];
const TEX_ITALIC: [&str; 6] = ["cmti", "cmsl", "cmbxti", "sfti", "sfbi", "ecti"];
const TEX_MONOSPACE: [&str; 4] = ["cmtt", "sftt", "ectt", "txtt"];

/// `font` is a simple font, or the descendant of a composite one.
pub fn of(font: &Dict<'_>) -> Face {
    let descriptor = font.get::<Dict>("FontDescriptor").unwrap_or_default();
    let full = text_at(font, "BaseFont")
        .or_else(|| text_at(&descriptor, "FontName"))
        .unwrap_or_default();
    let mut name = full
        .rsplit('+')
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    name.retain(|ch| ch != ' ');
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let starts = |words: &[&str]| words.iter().any(|word| name.starts_with(word));
    let flags = descriptor.get::<u32>("Flags").unwrap_or(0);
    let number = |key| descriptor.get::<f32>(key).unwrap_or(0.0);
    let is_regular = has(&["regular", "light", "book", "-roman"]) && !has(&["bold"]);
    let is_heavy = flags & FORCE_BOLD != 0 || number("FontWeight") >= 600.0;
    let is_wide = has(&[
        "mincho", "gothic", "song", "sun", "hei", "ming", "batang", "gulim", "dotum",
    ]);
    Face {
        family: family(&name),
        bold: ((has(&BOLD_WORDS) && !has(&["-medium"])) || starts(&TEX_BOLD) || is_heavy)
            && !is_regular,
        italic: has(&ITALIC_WORDS)
            || starts(&TEX_ITALIC)
            || flags & ITALIC != 0
            || number("ItalicAngle").abs() > 5.0,
        monospace: (has(&MONOSPACE_WORDS) && !has(&["monotype", "unicode"]))
            || starts(&TEX_MONOSPACE)
            || (flags & FIXED_PITCH != 0 && !is_wide && has_one_width(font)),
        math: has(&MATH_WORDS),
    }
}

/// Producers set the flag for fixed pitch carelessly, so the widths must bear it out.
fn has_one_width(font: &Dict<'_>) -> bool {
    let mut widths = font.get::<Vec<f32>>("Widths").unwrap_or_default();
    widths.retain(|&width| width > 0.0);
    widths.len() >= 16 && widths.iter().all(|&width| width == widths[0])
}

/// A hash of the start of the name, which the styles of a family share. TeX's are all one family.
fn family(name: &str) -> u16 {
    let length = if name.starts_with("cm") || name.starts_with("sf") {
        2
    } else {
        5
    };
    let stem = name
        .bytes()
        .take_while(u8::is_ascii_alphabetic)
        .take(length);
    stem.fold(0, |hash: u16, byte| {
        hash.wrapping_mul(31).wrapping_add(byte.into())
    })
}
