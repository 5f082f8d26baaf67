//! What a reader gives: plain data that knows no format.

mod block;
mod outline;
mod page;
mod script;
mod table;
mod text;
mod warning;

use std::collections::BTreeMap;

use nif_support::{Cancel, Result};
use serde::Serialize;

use crate::request::{Engine, Request};
pub use block::{Block, Kind, Rect};
pub use outline::OutlineItem;
pub use page::{FormField, Link, Page};
pub use table::{Cell, Grid, Shape, Table};
pub use text::{Script, Style, Text, TextRef};
pub use warning::{Notice, Warning};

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
    /// Whether the format is made to hold other files, so that its result lists even none.
    pub container: bool,
}

/// An open document, whichever engine reads it.
pub struct Document {
    pub header: Header,
    pub pages: Box<dyn Pages>,
}

pub trait Pages: Send {
    /// Reads the page at `index`. Indices only ever rise.
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page>;

    /// The name and the bytes of the next file that the document embeds, if its reader leaves
    /// those to the routing. They are read with the last page.
    fn next_embedded(&mut self) -> Option<(String, Result<Vec<u8>>)> {
        None
    }
}

impl Pages for Vec<Page> {
    fn read(&mut self, index: usize, _: &Request, _: &Cancel) -> Result<Page> {
        Ok(std::mem::take(&mut self[index]))
    }
}

impl Document {
    pub fn is_blank(&self) -> bool {
        let mut warnings = self.header.warnings.iter();
        warnings.any(|warning| warning.code == Notice::NoText)
    }

    /// A document whose pages are all known already. It numbers them, and takes its links and
    /// its outline from their blocks.
    pub fn whole(mime_type: &str, engine: Engine, mut pages: Vec<Page>) -> Self {
        if pages.is_empty() {
            pages.push(Page::default());
        }
        for (index, page) in pages.iter_mut().enumerate() {
            page.number = index + 1;
            page.collect_links();
        }
        let mut warnings = Vec::new();
        if pages.iter().all(Page::is_blank) {
            warnings.push(Warning::new(Notice::NoText, "the document holds no text"));
        }
        Self {
            header: Header {
                mime_type: mime_type.into(),
                engine,
                page_count: pages.len(),
                fields: Fields::new(),
                outline: outline::of_headings(&pages),
                warnings,
                container: false,
            },
            pages: Box::new(pages),
        }
    }
}

/// A file inside another: a member of an archive, a part of a message, or an embedded object.
pub struct Attachment {
    pub name: String,
    /// Whether its name is written out even if it has no text, as that of an archive's member is.
    pub always_named: bool,
    /// All of it, read, or why it could not be.
    pub outcome: Result<(Header, Vec<Page>)>,
}
