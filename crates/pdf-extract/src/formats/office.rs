//! Office and OpenDocument files. RTF, and those that are ZIP files of XML, are read here. The
//! older binary ones are made ready for Tika by `legacy`, and read by `fallback` without it.

mod chart;
mod crypto;
mod drawing;
pub mod fallback;
mod fields;
pub mod legacy;
mod links;
mod math;
mod merging;
mod metafile;
mod numbers;
mod objects;
mod opendocument;
mod roles;
pub mod rtf;
mod sheet;
mod slides;
mod word;
mod workbook;

use nif_support::Result;

use crate::document::{Document, Page};
use crate::failure::corrupt;
use crate::formats::common::Parts;
use crate::request::Engine;
pub use crypto::opendocument::decrypt as decrypt_opendocument;
pub use crypto::package::decrypt as decrypt_package;
use links::Links;

const OOXML: &str = "application/vnd.openxmlformats-officedocument";
const OPENDOCUMENT: &str = "application/vnd.oasis.opendocument.";
const PROPERTY_PARTS: [&str; 4] = [
    "docProps/core.xml",
    "docProps/app.xml",
    "docProps/custom.xml",
    "meta.xml",
];

/// Each of the first three has the path of its main part, and the last its type.
pub enum Package {
    Word(String),
    Slides(String),
    Workbook(String),
    OpenDocument(String),
}

impl Package {
    /// Which kind of Office file this ZIP file is, if it is one.
    pub fn of(parts: &Parts<'_>) -> Option<Self> {
        if parts.has("content.xml") || parts.has("encrypted-package") {
            let listed = || {
                parts.optional_xml("META-INF/manifest.xml", |xml, root| {
                    std::iter::from_fn(|| xml.child(root))
                        .find(|entry| entry.has("full-path", "/"))?
                        .owned("media-type")
                })
            };
            let mime_type = parts.stated_type().or_else(|| listed().flatten());
            if let Some(mime_type) = mime_type.filter(|name| name.starts_with(OPENDOCUMENT)) {
                // A database keeps its tables elsewhere.
                return (!mime_type.ends_with("base")).then_some(Self::OpenDocument(mime_type));
            }
        }
        let links = Links::of(parts, "");
        let usual = [
            "word/document.xml",
            "ppt/presentation.xml",
            "xl/workbook.xml",
            "xl/workbook.bin",
        ];
        // A cut-off file may have lost its main part and kept others.
        let is_there = |main: &&str| {
            let folder = main.split_inclusive('/').next().unwrap_or(main);
            parts.has(main)
                || parts.zip.is_cut_off()
                    && parts
                        .zip
                        .names()
                        .iter()
                        .any(|name| name.starts_with(folder))
        };
        let main = links
            .first("officeDocument")
            .or_else(|| usual.into_iter().find(is_there))?;
        let root = match main.split('/').next() {
            Some("word") => "document".into(),
            Some("ppt") => "presentation".into(),
            Some("xl") => "workbook".into(),
            _ => parts.optional_xml(main, |_, root| root.name().to_owned())?,
        };
        match root.as_str() {
            "document" => Some(Self::Word(main.into())),
            "presentation" => Some(Self::Slides(main.into())),
            "workbook" => Some(Self::Workbook(main.into())),
            _ => None,
        }
    }

    pub fn read(&self, parts: &Parts<'_>) -> Result<Document> {
        let (mime_type, pages) = match self {
            Self::Word(main) => (
                format!("{OOXML}.wordprocessingml.document"),
                word::read(parts, main),
            ),
            Self::Slides(main) => (
                format!("{OOXML}.presentationml.presentation"),
                slides::read(parts, main),
            ),
            Self::Workbook(main) => (
                format!("{OOXML}.spreadsheetml.sheet"),
                workbook::read(parts, main),
            ),
            Self::OpenDocument(mime_type) => (mime_type.clone(), opendocument::read(parts)),
        };
        let mut fields = parts.properties(&PROPERTY_PARTS);
        if let Self::OpenDocument(_) = self {
            opendocument::add_usual_names(parts, &mime_type, &mut fields);
        }
        parts.cx.budget.check()?;
        if pages.iter().all(Page::is_blank) && parts.cx.is_damaged() {
            return Err(corrupt(
                "the parts that hold its text are broken or missing",
            ));
        }
        let mut document = Document::whole(&mime_type, Engine::Fast, pages);
        document.header.fields = fields;
        Ok(document)
    }
}

/// The parts called `prefix`, a number and `.xml`, in order, for a file that has lost its list.
fn numbered_parts(parts: &Parts<'_>, prefix: &str) -> Vec<String> {
    let number = |name: &str| {
        name.strip_prefix(prefix)?
            .strip_suffix(".xml")?
            .parse::<u32>()
            .ok()
    };
    let mut names: Vec<_> = parts
        .zip
        .names()
        .iter()
        .filter(|name| number(name).is_some())
        .cloned()
        .collect();
    names.sort_by_key(|name| number(name));
    names
}
