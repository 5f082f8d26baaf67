//! The extractous engine: Apache Tika, compiled ahead of time by GraalVM.

mod confine;
mod mend;
mod rtf;
mod vm;
mod xhtml;

use extractous::{
    Extractor, OfficeParserConfig, PdfOcrStrategy, PdfParserConfig, TesseractOcrConfig,
};
use nif_support::{Code, Error, Result};

use crate::document::{Document, Fields, Notice, Warning};
use crate::failure::{corrupt, encrypted, unsupported};
use crate::formats::office;
use crate::formats::text::Flavour;
use crate::request::{Engine, Request};
pub use vm::limit_heap;

pub struct Parsed {
    pub pages: Vec<String>,
    pub fields: Fields,
    pub warnings: Vec<Warning>,
}

fn mime_type(fields: &Fields) -> &str {
    let stated = fields
        .get("Content-Type")
        .and_then(|types| types.first()?.split(';').next());
    stated.unwrap_or("application/octet-stream")
}

pub fn open(bytes: &[u8], request: &Request) -> Result<Document> {
    let marked = rtf::starts(bytes).then(|| rtf::mark_cells(bytes));
    let Parsed {
        mut pages,
        fields,
        warnings,
    } = parse(marked.as_deref().unwrap_or(bytes), request)?;
    if marked.is_some() {
        pages = pages.iter().map(|page| rtf::restore_rows(page)).collect();
    }
    let mime_type = mime_type(&fields);
    // Tika answers a file that it has no parser for with empty text and no error.
    let unparsed = fields
        .get("X-TIKA:Parsed-By")
        .is_none_or(|parsers| parsers.iter().any(|parser| parser.ends_with("EmptyParser")));
    if unparsed {
        return Err(unsupported(format!(
            "files of the type {mime_type} cannot be read"
        )));
    }
    if mime_type.contains("opendocument")
        && let Some(text) = pages.last_mut()
    {
        for formula in office::formulas(bytes)? {
            text.extend(["\n\n", &formula]);
        }
    }
    let mut document = Document::of_texts(mime_type, Engine::Extractous, pages);
    document.header.warnings.extend(warnings);
    document.header.fields = fields;
    Ok(document)
}

/// Gives Tika text that is decoded already, marked so that it does not guess the encoding again.
pub fn open_text(text: &str, flavour: Flavour, request: &Request) -> Result<Document> {
    let text = text.trim_start();
    let declared = text
        .starts_with("<?xml")
        .then(|| text.split_once("?>"))
        .flatten();
    let body = declared.map_or(text, |(_, body)| body);
    let mark = match flavour {
        Flavour::Html => "<!DOCTYPE html><meta charset=\"utf-8\">",
        Flavour::Xml => "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        Flavour::Plain => "\u{feff}",
        Flavour::Mail => "",
    };
    open([mark, body].concat().as_bytes(), request)
}

pub fn parse(bytes: &[u8], request: &Request) -> Result<Parsed> {
    let languages = request
        .ocr
        .as_ref()
        .map_or("eng".into(), |ocr| ocr.languages.join("+"));
    let extractor = Extractor::new()
        // The default cuts the text at 500,000 characters and does not say so.
        .set_extract_string_max_length(-1)
        .set_xml_output(true)
        .set_pdf_config(PdfParserConfig::new().set_ocr_strategy(PdfOcrStrategy::NO_OCR))
        .set_office_config(
            OfficeParserConfig::new()
                .set_include_headers_and_footers(true)
                .set_include_slide_master_content(false),
        )
        .set_ocr_config(TesseractOcrConfig::new().set_language(&languages));
    // Not the streaming call: it loses an error that comes after the last read, and returns the
    // metadata before the parser has finished with it.
    let (markup, metadata) = vm::run(request, || extractor.extract_bytes_to_string(bytes))?
        .map_err(|failure| describe(&failure))?;

    let mut warnings = Vec::new();
    let mut fields = Fields::new();
    for (key, values) in metadata {
        if key.starts_with("X-TIKA:EXCEPTION") {
            let reason = values
                .first()
                .and_then(|trace| trace.lines().next())
                .unwrap_or_default();
            warnings.push(Warning::new(
                Notice::SkippedContent,
                format!("a part of the document could not be read: {reason}"),
            ));
        } else {
            fields.insert(key, values);
        }
    }
    let pages = xhtml::pages(&markup, mime_type(&fields), request.ocr.is_some())
        .ok_or_else(|| corrupt("Tika's output is malformed"))?;
    Ok(Parsed {
        pages,
        fields,
        warnings,
    })
}

fn describe(failure: &str) -> Error {
    let says = |words: &[&str]| {
        words
            .iter()
            .any(|word| failure.to_lowercase().contains(word))
    };
    let error = if says(&["outofmemory", "zip bomb"]) {
        Error::new(
            Code::LimitExceeded,
            "the document is too large or too deeply nested for the extractous engine",
        )
    } else if says(&["encrypted"]) {
        encrypted()
    } else if says(&["java/lang/error"]) {
        unsupported("the extractous engine lacks a part that this document needs")
    } else {
        corrupt(failure)
    };
    error.caused_by(failure)
}
