//! What a file is, which reader takes it, and which steps in when that one fails.

mod detect;

use anydoc::Format;
use nif_support::{Code, Error, Result};

use crate::document::Document;
use crate::failure::unsupported;
use crate::formats::text::Flavour;
use crate::formats::{ocr, office, pdf, text, tika};
use crate::request::{Engine, Request};
use detect::{Kind, kind_of};

pub fn open(bytes: Vec<u8>, request: &Request) -> Result<Document> {
    match (kind_of(&bytes)?, request.engine) {
        (Kind::Pdf, _) => pdf::open(bytes, request),
        (Kind::Image(mime_type), _) => Ok(ocr::open_image(bytes, mime_type)),
        (Kind::Text, _) => open_text(&bytes, request),
        (Kind::Office(format), Some(Engine::Fast)) => office::open(&bytes, format),
        (Kind::Office(format), None) => open_office(&bytes, format, request),
        (Kind::Office(format), Some(Engine::Extractous)) => tika::open(&bytes, request)
            .map_err(|error| match office::open(&bytes, format) {
                Ok(_) if error.code != Code::LoadError => unsupported(
                    "the extractous engine cannot read this document, though it is sound; leave the engine option out",
                )
                .caused_by(error.message),
                _ => error,
            }),
        (_, Some(Engine::Extractous)) | (Kind::Container, None) => tika::open(&bytes, request),
        (Kind::Container, _) => Err(needs_extractous()),
        (Kind::Unknown, _) => Err(unsupported(
            "the file is not a document of any format that can be read",
        )),
    }
}

fn needs_extractous() -> Error {
    unsupported("only the extractous engine reads this format; leave the engine option out")
}

/// The bundled Tika fails on DOCX, PPTX and XLSX files that have comments, charts or equations, and
/// runs the slides or sheets of ODP and ODS files together, so those start with the fast engine.
/// Either engine steps in where the other fails.
fn open_office(bytes: &[u8], format: Format, request: &Request) -> Result<Document> {
    let fast = || office::open(bytes, format);
    let extractous = || tika::open(bytes, request);
    if matches!(format, Format::Docx | Format::Pptx | Format::Excel) && bytes.starts_with(b"PK") {
        fast().or_else(|error| {
            if office::is_too_many_cells(&error) {
                extractous().or(Err(error))
            } else {
                Err(error)
            }
        })
    } else if matches!(format, Format::Odp | Format::Ods) {
        fast().or_else(|error| match error.code {
            Code::LimitExceeded => Err(error),
            _ => extractous(),
        })
    } else {
        match extractous() {
            // Tika finds nothing in an RTF file that has no paragraph marks, for one.
            Ok(document) if document.is_blank() => Ok(fast().unwrap_or(document)),
            Err(error) if error.code != Code::LimitExceeded => fast(),
            outcome => outcome,
        }
    }
}

fn open_text(bytes: &[u8], request: &Request) -> Result<Document> {
    let mut decoded = text::decode(bytes, request.encoding.as_deref())?;
    let flavour = text::flavour(&decoded.text);
    let mut document = match (flavour, request.engine) {
        (Flavour::Plain, None | Some(Engine::Fast)) => Document::of_texts(
            text::plain_type(&decoded.text),
            Engine::Fast,
            vec![decoded.text],
        ),
        (_, Some(Engine::Fast)) => return Err(needs_extractous()),
        // Each part of a message names its own encoding.
        (Flavour::Mail, _) if !decoded.encoding.starts_with("UTF-") => {
            return tika::open(bytes, request);
        }
        _ => tika::open_text(&decoded.text, flavour, request)?,
    };
    document.header.warnings.append(&mut decoded.warnings);
    document
        .header
        .fields
        .insert("Content-Encoding".into(), vec![decoded.encoding.into()]);
    Ok(document)
}
