//! What a reader gives: plain data that knows no format.

use std::collections::BTreeMap;
use std::fmt::Display;

use nif_support::{Cancel, Result};
use serde::Serialize;

use crate::request::{Engine, Request};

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
