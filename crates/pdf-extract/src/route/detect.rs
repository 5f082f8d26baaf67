//! Tells a document's format from its content.

use std::io::Cursor;

use anydoc::Format;
use memchr::memmem;
use nif_support::Result;

use crate::failure::{corrupt, encrypted, unsupported};
use crate::formats::text;

const OLE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

pub enum Kind {
    Pdf,
    Office(Format),
    Image(&'static str),
    Text,
    /// A sound archive or compound file of another kind, such as an Outlook message.
    Container,
    Unknown,
}

pub fn kind_of(bytes: &[u8]) -> Result<Kind> {
    if bytes.is_empty() {
        return Err(unsupported("the file is empty"));
    }
    if let Some(mime_type) = image_type(bytes) {
        return Ok(Kind::Image(mime_type));
    }
    let zipped = bytes.starts_with(b"PK\x03\x04");
    match Format::from_bytes(bytes) {
        Some(Format::Pdf) if is_pdf(bytes) => return Ok(Kind::Pdf),
        Some(Format::Pdf) | None => {}
        Some(format) => return Ok(Kind::Office(format)),
    }
    if zipped {
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(corrupt)?;
        return Ok(Kind::Container);
    }
    if bytes.starts_with(OLE_SIGNATURE) {
        let file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(corrupt)?;
        return if file.exists("EncryptedPackage") {
            Err(encrypted())
        } else {
            Ok(Kind::Container)
        };
    }
    Ok(if text::is_text(bytes) {
        Kind::Text
    } else {
        Kind::Unknown
    })
}

/// A PDF may have junk before its header, but a note that mentions `%PDF-` is no PDF.
fn is_pdf(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"%PDF-")
        || (memmem::find(bytes, b"endobj").is_some()
            && memmem::rfind(bytes, b"startxref").is_some())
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
