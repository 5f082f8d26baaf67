//! Fonts with one byte to a character: Type 1, TrueType and Type 3.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use hayro_syntax::object::{Array, Dict, Name, Object};
use pdf_encoding::{ForwardMap, MACEXPERT, MACROMAN, STANDARD, SYMBOL, WINANSI, ZDINGBAT};

use super::Symbol;
use super::metrics::standard_width;
use super::names::{code_in_name, is_dvips_name, text_of_name};
use super::program::built_in_encoding;
use super::to_unicode::ToUnicode;
use crate::formats::pdf::objects::{name_is, text_at};

const NONSYMBOLIC: u32 = 1 << 5;

/// Finds each code's text in the best place that has it: the `ToUnicode` map, the encoding's
/// differences, its base, and the font program.
pub fn symbols(font: &Dict<'_>) -> Box<[Symbol; 256]> {
    let family = text_at(font, "BaseFont")
        .unwrap_or_default()
        .to_ascii_lowercase();
    let descriptor = font.get::<Dict>("FontDescriptor").unwrap_or_default();
    let to_unicode = ToUnicode::of(font);
    let encoding = font.get::<Dict>("Encoding").unwrap_or_default();
    let differences = differences(&encoding);
    let base = font
        .get::<Name>("Encoding")
        .or_else(|| encoding.get("BaseEncoding"));
    let base = base.and_then(|name| named_encoding(&name));
    let built_in = LazyCell::new(|| built_in_encoding(&descriptor));
    let dingbats = family.contains("dingbats");
    let is_pictorial = dingbats || is_symbol(&family);
    let assumed = if dingbats {
        &ZDINGBAT
    } else if is_symbol(&family) {
        &SYMBOL
    } else if name_is(font, "Subtype", "Type1")
        || descriptor
            .get::<u32>("Flags")
            .is_some_and(|flags| flags & NONSYMBOLIC != 0)
    {
        &STANDARD
    } else {
        &WINANSI
    };
    let from_table = |table: &ForwardMap, code| table.get(code).map(String::from);

    let text = |code: u8| {
        // Such a font's `ToUnicode` map was made from the names of another font.
        if differences
            .get(&code)
            .is_some_and(|name| is_dvips_name(name, code))
            && code.is_ascii_alphanumeric()
        {
            return Some(char::from(code).into());
        }
        if let Some(text) = to_unicode.get(code.into()) {
            return Some(symbol_in_private_page(&text, &family).unwrap_or(text));
        }
        if let Some(name) = differences.get(&code).map(|name| name.as_str()) {
            let is_own = dingbats || is_dvips_name(name.as_bytes(), code);
            let spelt = || from_table(assumed, if is_own { code } else { code_in_name(name)? });
            return text_of_name(name).or_else(spelt);
        }
        match base {
            Some(table) if !is_pictorial => from_table(table, code),
            _ => built_in
                .get(&code)
                .cloned()
                .flatten()
                .or_else(|| from_table(assumed, code))
                .or_else(|| {
                    from_table(&WINANSI, code).filter(|_| name_is(font, "Subtype", "TrueType"))
                }),
        }
    };

    let widths = font
        .get::<Vec<f32>>("Widths")
        .filter(|widths| !widths.is_empty());
    let first = font.get::<usize>("FirstChar").unwrap_or(0);
    let missing = descriptor.get::<f32>("MissingWidth").unwrap_or(0.0);
    let scale = font
        .get::<[f32; 6]>("FontMatrix")
        .map_or(0.001, |matrix| matrix[0]);
    Box::new(std::array::from_fn(|index| {
        let code = index as u8;
        let Some(widths) = &widths else {
            let mut symbol = Symbol::new(text(code).as_deref(), 0.0);
            symbol.width = standard_width(&family, &symbol) * 0.001;
            return symbol;
        };
        let listed = index.checked_sub(first).and_then(|index| widths.get(index));
        let width = listed.copied().unwrap_or(missing) * scale;
        // A subset's unused codes have no width, and are no reason to open the font program.
        let is_stated = listed.is_none() || !to_unicode.is_empty() || !differences.is_empty();
        if width == 0.0
            && is_stated
            && !differences.contains_key(&code)
            && to_unicode.get(code.into()).is_none()
        {
            let table = base
                .filter(|_| !is_pictorial)
                .or(to_unicode.is_empty().then_some(assumed));
            return Symbol::of_char(table.and_then(|table| table.get(code)), width);
        }
        let text = text(code);
        Symbol::new(text.as_deref(), width)
    }))
}

/// A Type 3 font has units of its own, so its size is judged from how wide its glyphs are.
pub fn em(font: &Dict<'_>, symbols: &[Symbol; 256]) -> f32 {
    let widths = symbols
        .iter()
        .map(|symbol| symbol.width)
        .filter(|&width| width > 0.0);
    let estimate = 1.8 * widths.clone().sum::<f32>() / widths.count() as f32;
    let odd = estimate.is_finite() && !(0.4..2.6).contains(&estimate);
    if odd && name_is(font, "Subtype", "Type3") {
        estimate
    } else {
        1.0
    }
}

fn is_symbol(family: &str) -> bool {
    let name = family.rsplit('+').next().unwrap_or(family);
    matches!(name.split([',', '-']).next(), Some("symbol" | "symbolmt"))
}

/// Office suites map the Symbol font, which draws their bullets, to U+F000 plus the code.
pub fn symbol_in_private_page(text: &str, family: &str) -> Option<String> {
    let code = u32::from(text.chars().next()?).checked_sub(0xf000)?;
    let code = u8::try_from(code).ok().filter(|_| is_symbol(family))?;
    SYMBOL.get(code).map(String::from)
}

fn named_encoding(name: &[u8]) -> Option<&'static ForwardMap> {
    match name {
        b"WinAnsiEncoding" => Some(&WINANSI),
        b"MacRomanEncoding" => Some(&MACROMAN),
        b"MacExpertEncoding" => Some(&MACEXPERT),
        b"StandardEncoding" => Some(&STANDARD),
        _ => None,
    }
}

fn differences<'a>(encoding: &Dict<'a>) -> BTreeMap<u8, Name<'a>> {
    let mut names = BTreeMap::new();
    let mut code = 0;
    for item in encoding
        .get::<Array>("Differences")
        .iter()
        .flat_map(Array::iter::<Object>)
    {
        match item {
            Object::Number(number) => code = number.as_i64(),
            Object::Name(name) => {
                names.extend(u8::try_from(code).map(|code| (code, name)));
                code = code.saturating_add(1);
            }
            _ => {}
        }
    }
    names
}
