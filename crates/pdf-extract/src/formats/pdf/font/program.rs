//! What an embedded font program knows of its characters, for fonts whose dictionary does not say.

use std::collections::HashMap;

use hayro_syntax::object::Dict;
use memchr::memmem;
use ttf_parser::{GlyphId, RawFace, Tag, cff, cmap, post};

use super::names::text_of_name;
use crate::formats::pdf::filters::{start_at, stream_at};

/// The clear part of a Type 1 font, which has its encoding, is shorter than this.
const CLEAR_BYTES: usize = 12 << 10;

/// The text of each code in the built-in encoding of the program in `descriptor`. `None` for a
/// code that the program names but that has no known text.
pub fn built_in_encoding(descriptor: &Dict<'_>) -> HashMap<u8, Option<String>> {
    let encoding = if let Some(data) = start_at(descriptor, "FontFile", CLEAR_BYTES) {
        type1_encoding(&data)
    } else if let Some(data) = stream_at(descriptor, "FontFile3") {
        cff_encoding(table(&data, b"CFF ").unwrap_or(&data))
    } else {
        stream_at(descriptor, "FontFile2").and_then(|data| true_type_encoding(&data))
    };
    encoding.unwrap_or_default()
}

/// Reads the `dup CODE /NAME put` entries in the clear part of a Type 1 font.
fn type1_encoding(data: &[u8]) -> Option<HashMap<u8, Option<String>>> {
    let clear = &data[..memmem::find(data, b"eexec").unwrap_or(data.len())];
    let entries = String::from_utf8_lossy(&clear[memmem::find(clear, b"/Encoding")?..]);
    let entry = |text: &str| {
        let (code, rest) = text.split_once('/')?;
        let code = match code.trim().strip_prefix("8#") {
            Some(octal) => u8::from_str_radix(octal, 8),
            None => code.trim().parse(),
        };
        Some((code.ok()?, text_of_name(rest.split_whitespace().next()?)))
    };
    Some(entries.split("dup ").filter_map(entry).collect())
}

fn cff_encoding(data: &[u8]) -> Option<HashMap<u8, Option<String>>> {
    let font = cff::Table::parse(data)?;
    let entry = |code| {
        let glyph = font.glyph_index(code).filter(|glyph| glyph.0 != 0)?;
        Some((code, text_of_name(font.glyph_name(glyph)?)))
    };
    Some((0..=u8::MAX).filter_map(entry).collect())
}

fn true_type_encoding(data: &[u8]) -> Option<HashMap<u8, Option<String>>> {
    /// Symbolic fonts keep their codes in this private page.
    const SYMBOL_PAGE: u32 = 0xf000;
    let maps = cmap::Table::parse(table(data, b"cmap")?)?.subtables;
    let texts = glyph_texts(data);
    let entry = |code: u8| {
        let mut own = maps.into_iter().filter(|map| !map.is_unicode());
        let code_point = u32::from(code);
        let glyph = own.find_map(|map| {
            map.glyph_index(SYMBOL_PAGE + code_point)
                .or(map.glyph_index(code_point))
        })?;
        Some((code, Some(texts.get(&glyph.0)?.clone())))
    };
    Some((0..=u8::MAX).filter_map(entry).collect())
}

/// The text of each glyph of a TrueType font, from its Unicode map or else its glyph names.
pub fn glyph_texts(data: &[u8]) -> HashMap<u16, String> {
    let mut texts = HashMap::new();
    let maps = table(data, b"cmap").and_then(cmap::Table::parse);
    if let Some(map) =
        maps.and_then(|maps| maps.subtables.into_iter().find(cmap::Subtable::is_unicode))
    {
        // A fixed range, because a damaged map can claim billions of characters.
        for ch in ' '..'\u{20000}' {
            if let Some(glyph) = map.glyph_index(ch.into()).filter(|glyph| glyph.0 != 0) {
                texts.entry(glyph.0).or_insert_with(|| ch.to_string());
            }
        }
    } else if let Some(names) = table(data, b"post").and_then(post::Table::parse) {
        const MAX_NAMED: u16 = 2048;
        let entry = |glyph| Some((glyph, text_of_name(names.glyph_name(GlyphId(glyph))?)?));
        texts.extend((1..MAX_NAMED).filter_map(entry));
    }
    texts
}

fn table<'a>(font: &'a [u8], tag: &[u8; 4]) -> Option<&'a [u8]> {
    RawFace::parse(font, 0).ok()?.table(Tag::from_bytes(tag))
}
