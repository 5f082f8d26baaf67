//! The text in a Windows metafile (EMF or WMF), which is what a pasted chart or table often becomes.

use crate::formats::common::bytes::{size_at, slice_at, u16_at, u32_at, utf16};

/// Each piece of text, in the order in which it is drawn. Any other picture has none.
pub fn texts(picture: &[u8]) -> Vec<String> {
    let mut texts = if slice_at(picture, 40, 4) == Some(b" EMF") {
        enhanced(picture)
    } else {
        original(picture)
    };
    texts.retain(|text| !text.trim().is_empty());
    texts
}

/// Cuts `bytes` into records, whose lengths `length_of` reads from their starts.
fn records(mut bytes: &[u8], length_of: fn(&[u8]) -> Option<usize>) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let record;
        (record, bytes) =
            bytes.split_at_checked(length_of(bytes).filter(|&length| length >= 6)?)?;
        Some(record)
    })
}

fn enhanced(picture: &[u8]) -> Vec<String> {
    const DRAW_TEXT: u32 = 84;
    /// The option that says that the text is only the numbers of a font's glyphs.
    const GLYPHS: u32 = 0x10;
    let text = |record: &[u8]| {
        let is_text = u32_at(record, 0)? == DRAW_TEXT && u32_at(record, 52)? & GLYPHS == 0;
        slice_at(record, size_at(record, 48)?, 2 * size_at(record, 44)?)
            .filter(|_| is_text)
            .map(utf16)
    };
    records(picture, |record| size_at(record, 4))
        .filter_map(text)
        .collect()
}

fn original(picture: &[u8]) -> Vec<String> {
    const DRAW_TEXT: u16 = 0x0521;
    const DRAW_SPACED_TEXT: u16 = 0x0a32;
    /// The options that put a rectangle before the text.
    const BOXED: u16 = 6;
    // In a file of its own it starts with a header that gives its size.
    let picture = picture
        .strip_prefix(b"\xd7\xcd\xc6\x9a")
        .map_or(picture, |rest| rest.get(18..).unwrap_or_default());
    let text = |record: &[u8]| {
        let (length, start) = match u16_at(record, 4)? {
            DRAW_TEXT => (u16_at(record, 6)?, 8),
            DRAW_SPACED_TEXT => (
                u16_at(record, 10)?,
                if u16_at(record, 12)? & BOXED == 0 {
                    14
                } else {
                    22
                },
            ),
            _ => return None,
        };
        let bytes = slice_at(record, start, length.into())?;
        Some(
            encoding_rs::WINDOWS_1252
                .decode_without_bom_handling(bytes)
                .0
                .into_owned(),
        )
    };
    let body = picture
        .get(18..)
        .filter(|_| matches!(picture, [1 | 2, 0, 9, 0, ..]));
    records(body.unwrap_or_default(), |record| {
        Some(2 * size_at(record, 0)?)
    })
    .filter_map(text)
    .collect()
}
