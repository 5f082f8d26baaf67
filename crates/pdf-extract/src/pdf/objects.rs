//! Strings and streams of a PDF, decoded.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use hayro_syntax::Filter;
use hayro_syntax::object::{Dict, Name, Object, Stream};
use nif_support::Result;

use crate::model::{MAX_INFLATED_BYTES, inflates_too_far};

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

pub struct Decoded<'a> {
    pub data: Cow<'a, [u8]>,
    /// False if the stream broke off, and `data` is only what came before that.
    pub whole: bool,
}

/// Undoes a stream's filters. Plain Flate, which is nearly every stream, is inflated here, because
/// the parser neither bounds the output nor says when the input was damaged.
pub fn decode_stream<'a>(stream: &Stream<'a>) -> Result<Decoded<'a>> {
    let filters = stream.filters();
    let plain = filters.iter().all(|filter| *filter == Filter::FlateDecode)
        && !stream.dict().contains_key("DecodeParms");
    if !plain {
        let data = stream.decoded_data().ok();
        return Ok(Decoded {
            whole: data.is_some(),
            data: data.unwrap_or_default(),
        });
    }
    let mut data = stream.raw_data();
    for _ in &filters {
        if data.trim_ascii().is_empty() {
            break;
        }
        let mut inflated = Vec::with_capacity((data.len() * 5).min(1 << 20));
        let mut decoder = ZlibDecoder::new(&*data).take(MAX_INFLATED_BYTES + 1);
        let failed = decoder.read_to_end(&mut inflated).is_err();
        if inflated.len() as u64 > MAX_INFLATED_BYTES {
            return Err(inflates_too_far());
        }
        if failed {
            return Ok(salvage(stream, &data, inflated));
        }
        data = Cow::Owned(inflated);
    }
    Ok(Decoded { data, whole: true })
}

/// A wrong or missing checksum loses nothing, so only a fault in the data itself counts as damage.
fn salvage<'a>(stream: &Stream<'a>, zlib: &[u8], partial: Vec<u8>) -> Decoded<'a> {
    let mut inflated = Vec::new();
    let whole = flate2::bufread::DeflateDecoder::new(zlib.get(2..).unwrap_or_default())
        .take(MAX_INFLATED_BYTES)
        .read_to_end(&mut inflated)
        .is_ok();
    let data = if whole {
        Cow::Owned(inflated)
    } else {
        stream.decoded_data().unwrap_or(Cow::Owned(partial))
    };
    Decoded { data, whole }
}

/// The bytes of the stream under `key`, or nothing if it is absent or unreadable.
pub fn stream_at<'a>(dict: &Dict<'a>, key: &str) -> Option<Cow<'a, [u8]>> {
    Some(decode_stream(&dict.get::<Stream>(key)?).ok()?.data)
}
