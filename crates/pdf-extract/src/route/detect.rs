//! Tells a file's family from its first bytes.

use memchr::memmem;
use nif_support::Result;

use crate::failure::unsupported;
use crate::formats::common::{compound, decode, zip};
use crate::formats::mail;

pub enum Kind {
    Pdf,
    Image(&'static str),
    /// An archive, or a document that is kept in one.
    Zip,
    /// An older Office file, an encrypted newer one, or the like.
    Compound,
    Rtf,
    /// A sheet of Excel 2, 3 or 4.
    EarlySheet,
    Mail,
    Text,
    Unknown,
}

pub fn kind_of(bytes: &[u8]) -> Result<Kind> {
    if bytes.is_empty() {
        return Err(unsupported("the file is empty"));
    }
    if let Some(mime_type) = image_type(bytes) {
        return Ok(Kind::Image(mime_type));
    }
    let unmarked = bytes
        .strip_prefix(b"\xef\xbb\xbf")
        .unwrap_or(bytes)
        .trim_ascii_start();
    Ok(match bytes {
        _ if bytes.starts_with(zip::SIGNATURE) || bytes.starts_with(zip::EMPTY_SIGNATURE) => {
            Kind::Zip
        }
        _ if bytes.starts_with(compound::SIGNATURE) => Kind::Compound,
        _ if unmarked.starts_with(br"{\rtf") => Kind::Rtf,
        [
            0x09,
            0 | 2 | 4,
            4 | 6,
            0,
            _,
            _,
            0x10 | 0x20 | 0x40 | 0,
            0 | 1,
            ..,
        ] => Kind::EarlySheet,
        _ if unmarked.starts_with(b"%PDF-") => Kind::Pdf,
        // A message may carry a PDF as it is.
        _ if mail::is_mail(bytes) => Kind::Mail,
        _ if is_pdf(bytes) => Kind::Pdf,
        _ if decode::is_text(bytes) => Kind::Text,
        _ => Kind::Unknown,
    })
}

/// A PDF may have junk before its header, or have lost it, but a note about PDFs is no PDF.
fn is_pdf(bytes: &[u8]) -> bool {
    const MARGIN: usize = 4096;
    let (head, tail) = (
        &bytes[..bytes.len().min(MARGIN)],
        &bytes[bytes.len().saturating_sub(MARGIN)..],
    );
    let has = |part, word: &str| memmem::find(part, word.as_bytes()).is_some();
    let ends_as_one = has(tail, "startxref") && tail.trim_ascii_end().ends_with(b"%%EOF");
    let mut lines = head
        .split(|byte| b"\r\n".contains(byte))
        .filter(|line| !line.is_empty());
    let first = lines
        .find(|line| !line.starts_with(b"%"))
        .unwrap_or_default();
    let starts_as_one = first.first().is_some_and(u8::is_ascii_digit) && has(first, " 0 obj");
    (starts_as_one || ends_as_one || has(head, "%PDF-"))
        && has(bytes, "endobj")
        && memmem::rfind(bytes, b"startxref").is_some()
}

/// Only what Tesseract knows by the same signatures may be named here: it takes any other input
/// for a list of files to open.
fn image_type(bytes: &[u8]) -> Option<&'static str> {
    match bytes.first_chunk::<16>()? {
        [0x89, b'P', b'N', b'G', b'\r', b'\n', 0x1a, b'\n', ..] => Some("image/png"),
        [0xff, 0xd8, 0xff, ..] => Some("image/jpeg"),
        [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => Some("image/tiff"),
        _ => None,
    }
}
