//! A page, a slide, a sheet, or the whole of a document that has none of those.

use std::collections::HashSet;
use std::fmt::Display;

use serde::Serialize;

use super::{Attachment, Block, Kind, Notice, Warning};

#[derive(Default)]
pub struct Page {
    pub number: usize,
    /// In reading order.
    pub blocks: Vec<Block>,
    /// Width and height in points, as the page is shown.
    pub size: Option<(f32, f32)>,
    /// For a file that is plain text already: that text, which then stands in for the blocks in
    /// plain-text output. The blocks may be left out unless `Request::wants_structure`.
    pub source: Option<String>,
    pub links: Vec<Link>,
    pub form_fields: Vec<FormField>,
    pub warnings: Vec<Warning>,
    /// Their text is written after the page's own, each under its name.
    pub attachments: Vec<Attachment>,
}

impl Page {
    pub fn new(index: usize, blocks: Vec<Block>) -> Self {
        Self {
            number: index + 1,
            blocks,
            ..Self::default()
        }
    }

    /// Lists the addresses that the blocks link to, each once.
    pub(super) fn collect_links(&mut self) {
        let mut seen = HashSet::new();
        for block in &self.blocks {
            let text = match &block.kind {
                Kind::Table(table) => &table.text,
                _ => &block.text,
            };
            let addresses = text
                .marks
                .iter()
                .filter_map(|mark| mark.style.link.as_deref());
            let fresh = addresses.filter(|&url| !url.starts_with('#') && seen.insert(url));
            self.links.extend(fresh.map(|url| Link {
                page: self.number,
                url: Some(url.into()),
                target_page: None,
            }));
        }
    }

    pub fn is_blank(&self) -> bool {
        self.attachments.is_empty()
            && self.blocks.iter().all(Block::is_blank)
            && self
                .source
                .as_ref()
                .is_none_or(|text| text.trim().is_empty())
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
