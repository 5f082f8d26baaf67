//! What goes into an extraction and what comes out. `src/protocol.ts` mirrors these shapes.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::PathBuf;

use nif_support::{Cancel, Code, Error, Result};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    Fast,
    Extractous,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub password: Option<String>,
    /// Inclusive ranges of page numbers.
    pub pages: Option<Vec<(u64, u64)>>,
    pub engine: Option<Engine>,
    pub ocr: Option<Ocr>,
    pub encoding: Option<String>,
    pub max_bytes: u64,
    /// Whether to hand pages over as they come, instead of in batches as large as possible.
    pub streaming: bool,
    pub native_directory: PathBuf,
}

#[derive(Deserialize)]
pub struct Ocr {
    pub languages: Vec<String>,
    pub force: bool,
}

/// Metadata under the names that the file or the engine gives it.
pub type Fields = BTreeMap<String, Vec<String>>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Header {
    pub mime_type: String,
    pub engine: Engine,
    pub page_count: usize,
    pub fields: Fields,
    pub outline: Vec<OutlineItem>,
    pub warnings: Vec<Warning>,
}

/// An open document, whichever engine reads it.
pub struct Document {
    pub header: Header,
    pub pages: Box<dyn Pages>,
}

pub trait Pages: Send {
    /// Reads the page at `index`. Indices only ever rise.
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page>;
}

impl Pages for Vec<String> {
    fn read(&mut self, index: usize, _: &Request, _: &Cancel) -> Result<Page> {
        Ok(Page::new(index, std::mem::take(&mut self[index])))
    }
}

impl Document {
    pub fn is_blank(&self) -> bool {
        let mut warnings = self.header.warnings.iter();
        warnings.any(|warning| matches!(warning.code, Notice::NoText))
    }

    /// A document whose text is all known already.
    pub fn whole(mime_type: &str, engine: Engine, mut pages: Vec<String>) -> Self {
        if pages.is_empty() {
            pages.push(String::new());
        }
        let mut warnings = Vec::new();
        if pages.iter().all(|text| text.trim().is_empty()) {
            warnings.push(Warning::new(Notice::NoText, "the document holds no text"));
        }
        Self {
            header: Header {
                mime_type: mime_type.into(),
                engine,
                page_count: pages.len(),
                fields: Fields::new(),
                outline: Vec::new(),
                warnings,
            },
            pages: Box::new(pages),
        }
    }
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Page {
    pub number: usize,
    pub text: String,
    pub links: Vec<Link>,
    pub form_fields: Vec<FormField>,
    pub warnings: Vec<Warning>,
}

impl Page {
    pub fn new(index: usize, text: String) -> Self {
        Self {
            number: index + 1,
            text,
            ..Self::default()
        }
    }

    /// Adds a warning that reads "page N `problem`".
    pub fn warn(&mut self, code: Notice, problem: impl Display) {
        self.warnings.push(Warning {
            code,
            message: format!("page {} {problem}", self.number),
            page: Some(self.number),
        });
    }
}

#[derive(Serialize)]
pub struct OutlineItem {
    pub title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<usize>,
    pub children: Vec<OutlineItem>,
}

#[derive(Serialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub struct Link {
    pub page: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_page: Option<usize>,
}

#[derive(Serialize)]
pub struct FormField {
    pub page: usize,
    pub name: String,
    #[serde(rename = "type")]
    pub kind: &'static str,
    pub value: serde_json::Value,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Notice {
    Damaged,
    EncodingGuessed,
    NoText,
    SkippedContent,
    UnmappedText,
}

#[derive(Serialize)]
pub struct Warning {
    pub code: Notice,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<usize>,
}

impl Warning {
    pub fn new(code: Notice, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            page: None,
        }
    }
}

/// How large one compressed part of a document may grow.
pub const MAX_INFLATED_BYTES: u64 = 256 << 20;

pub fn inflates_too_far() -> Error {
    let limit = MAX_INFLATED_BYTES >> 20;
    let message = format!("a part of the document inflates to more than the limit of {limit} MiB");
    Error::new(Code::LimitExceeded, message)
}

pub fn corrupt(detail: impl Display) -> Error {
    let message = format!("the document is damaged and cannot be read: {detail}");
    Error::new(Code::CorruptDocument, message).caused_by(detail)
}

pub fn unsupported(message: impl Into<String>) -> Error {
    Error::new(Code::UnsupportedFormat, message)
}

pub fn encrypted() -> Error {
    unsupported(
        "the document is encrypted, and only PDFs can be decrypted; save it without a password",
    )
}
