//! The strings and names of a PDF, as text.

use hayro_syntax::object::{Dict, Name, Object};

use super::filters::decode_stream;

/// What PDFDocEncoding has at 0x80 to 0xA0. Elsewhere it follows Latin-1.
const DOC_ENCODING: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\u{fffd}€";

/// Decodes a text string: UTF-16 or UTF-8 behind a byte-order mark, or else PDFDocEncoding.
pub fn decode_text(bytes: &[u8]) -> String {
    let mut text: String = match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding.decode(bytes).0.into_owned(),
        // Many producers write bare UTF-8, which other text is most unlikely to pass for.
        None => str::from_utf8(bytes).map_or_else(
            |_| bytes.iter().map(|&byte| doc_encoded(byte)).collect(),
            String::from,
        ),
    };
    text.retain(|ch| ch != '\0');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn doc_encoded(byte: u8) -> char {
    let special = byte.checked_sub(0x80);
    special
        .and_then(|index| DOC_ENCODING.chars().nth(index.into()))
        .unwrap_or(byte.into())
}

pub fn text_of(object: &Object<'_>) -> Option<String> {
    match object {
        Object::String(string) => Some(decode_text(string.as_bytes())),
        Object::Name(name) => Some(decode_text(name)),
        Object::Stream(stream) => Some(decode_text(&decode_stream(stream).ok()?.data)),
        _ => None,
    }
}

pub fn text_at(dict: &Dict<'_>, key: &str) -> Option<String> {
    text_of(&dict.get::<Object>(key)?)
}

pub fn name_is(dict: &Dict<'_>, key: &str, name: &str) -> bool {
    dict.get::<Name>(key).as_deref() == Some(name.as_bytes())
}
