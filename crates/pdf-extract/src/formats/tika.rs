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

use crate::document::{Block, Document, Fields, Notice, Warning};
use crate::failure::{corrupt, encrypted, unsupported};
use crate::formats::common::flow::run_together;
use crate::formats::common::{Budget, Context, StandIns};
use crate::request::{Engine, Request};
pub use vm::limit_heap;

/// What is put before decoded text, so that Tika does not guess its kind or its encoding again.
pub const HTML_START: &str = "<!DOCTYPE html><meta charset=\"utf-8\">";
pub const XML_START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
pub const TEXT_START: &str = "\u{feff}";

pub struct Parsed<P> {
    pub pages: Vec<P>,
    pub fields: Fields,
    pub warnings: Vec<Warning>,
}

fn mime_type(fields: &Fields) -> &str {
    let stated = fields
        .get("Content-Type")
        .and_then(|types| types.first()?.split(';').next());
    stated.unwrap_or("application/octet-stream")
}

pub fn open(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    open_with(bytes, &StandIns::default(), cx)
}

pub fn open_with(bytes: &[u8], stand_ins: &StandIns, cx: &Context<'_>) -> Result<Document> {
    let marked = rtf::starts(bytes).then(|| rtf::mark_cells(bytes));
    let bytes = marked.as_deref().unwrap_or(bytes);
    let Parsed {
        mut pages,
        fields,
        warnings,
    } = parse_with(bytes, stand_ins, cx.request, cx.budget)?;
    if marked.is_some() {
        pages = pages.into_iter().map(rtf::restore_tables).collect();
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
    let mut document = Document::whole(mime_type, Engine::Extractous, cx.pages(pages));
    document.header.warnings.extend(warnings);
    document.header.fields = fields;
    Ok(document)
}

/// Gives Tika text that is decoded already, after one of the starts above.
pub fn open_text(text: &str, start: &str, cx: &Context<'_>) -> Result<Document> {
    let text = text.trim_start();
    let declared = text
        .starts_with("<?xml")
        .then(|| text.split_once("?>"))
        .flatten();
    let body = declared.map_or(text, |(_, body)| body);
    open([start, body].concat().as_bytes(), cx)
}

/// The text of each page of a PDF, in which Tika finds nothing but paragraphs.
pub fn parse(bytes: &[u8], request: &Request) -> Result<Parsed<String>> {
    let parsed = parse_with(bytes, &StandIns::default(), request, &Budget::default())?;
    let text = |blocks: Vec<Block>| {
        let texts = blocks
            .chunks(1)
            .map(|block| run_together(block).as_str().to_owned());
        texts.collect::<Vec<_>>().join("\n\n")
    };
    Ok(Parsed {
        pages: parsed.pages.into_iter().map(text).collect(),
        fields: parsed.fields,
        warnings: parsed.warnings,
    })
}

fn parse_with(
    bytes: &[u8],
    stand_ins: &StandIns,
    request: &Request,
    budget: &Budget,
) -> Result<Parsed<Vec<Block>>> {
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
    let pages = xhtml::pages(
        &markup,
        mime_type(&fields),
        stand_ins,
        request.ocr.is_some(),
        budget,
    )?;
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
