//! What a reader is given beside the bytes: the options, the budget, a place for warnings, and a
//! way back to the routing for the files that it finds inside its own.

use std::cell::RefCell;

use nif_support::{Code, Error, Result};

use super::{Budget, Flow};
use crate::document::{Attachment, Block, Document, Fields, Notice, Page, Warning};
use crate::request::{Engine, Request};

/// More of one document's warnings than this would tell nobody anything new.
const MAX_WARNINGS: usize = 100;

/// A file found inside another.
pub struct Member {
    pub name: String,
    /// Its bytes, or why they could not be had.
    pub bytes: Result<Vec<u8>>,
    /// The character encoding that the container states for it.
    pub encoding: Option<String>,
    /// Whether its name is written out even if it has no text.
    pub always_named: bool,
}

impl Member {
    pub fn new(name: &str, bytes: Result<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes,
            encoding: None,
            always_named: false,
        }
    }
}

pub trait Router {
    /// Reads a member as if it had been given alone. `None` once there have been too many.
    fn read(&self, member: Member) -> Option<Attachment>;
}

pub struct Context<'a> {
    pub request: &'a Request,
    pub budget: &'a Budget,
    router: &'a dyn Router,
    warnings: RefCell<Vec<Warning>>,
    /// Those of the page that is being read.
    attachments: RefCell<Vec<Attachment>>,
}

impl<'a> Context<'a> {
    pub fn new(request: &'a Request, budget: &'a Budget, router: &'a dyn Router) -> Self {
        Self {
            request,
            budget,
            router,
            warnings: RefCell::default(),
            attachments: RefCell::default(),
        }
    }

    pub fn flow(&self) -> Flow<'a> {
        Flow::new(self.budget)
    }

    pub fn warn(&self, code: Notice, message: impl Into<String>) {
        let mut warnings = self.warnings.borrow_mut();
        let message = message.into();
        let count = warnings
            .iter()
            .filter(|warning| warning.code == code)
            .count();
        if count < MAX_WARNINGS && warnings.iter().all(|warning| warning.message != message) {
            warnings.push(Warning::new(code, message));
        }
    }

    pub fn is_damaged(&self) -> bool {
        self.warnings
            .borrow()
            .iter()
            .any(|warning| warning.code == Notice::Damaged)
    }

    pub fn skipped(&self, what: impl std::fmt::Display) {
        self.warn(Notice::SkippedContent, format!("{what} was not read"));
    }

    fn route(&self, member: Member) -> Option<Attachment> {
        let Some(attachment) = self.router.read(member) else {
            let message = "the remaining attachments were not read, because the limit on their number was reached";
            self.warn(Notice::SkippedContent, message);
            return None;
        };
        let name = &attachment.name;
        match &attachment.outcome {
            Ok((header, pages)) => {
                let of_pages = pages.iter().flat_map(|page| &page.warnings);
                for Warning { code, message, .. } in header.warnings.iter().chain(of_pages) {
                    self.warn(*code, format!("in {name:?}, {message}"));
                }
            }
            Err(error) => {
                let message = format!("{name:?} was not read: {}", error.message);
                self.warn(Notice::SkippedContent, message);
            }
        }
        Some(attachment)
    }

    /// Reads a member, for the page that [`Self::page`] makes next. Says whether more may follow.
    pub fn attach(&self, member: Member) -> bool {
        let attachment = self.route(member);
        let goes_on = attachment.is_some();
        self.attachments.borrow_mut().extend(attachment);
        goes_on
    }

    /// Reads a member that is shown as a part of the document itself.
    pub fn inline(&self, member: Member) -> Vec<Block> {
        let pages = self.route(member).and_then(|read| read.outcome.ok());
        let mut flow = self.flow();
        for page in pages.into_iter().flat_map(|(_, pages)| pages) {
            match page.source.filter(|_| page.blocks.is_empty()) {
                Some(text) => flow.add_paragraphs(&text),
                None => flow.extend(page.blocks),
            }
            self.attachments.borrow_mut().extend(page.attachments);
        }
        flow.finish()
    }

    pub fn page(&self, blocks: Vec<Block>) -> Page {
        Page {
            attachments: self.attachments.take(),
            ..Page::new(0, blocks)
        }
    }

    /// Pages of these blocks, the last of which has the attachments so far.
    pub fn pages(&self, mut blocks: Vec<Vec<Block>>) -> Vec<Page> {
        let last = self.page(blocks.pop().unwrap_or_default());
        blocks
            .into_iter()
            .map(|blocks| Page::new(0, blocks))
            .chain([last])
            .collect()
    }

    /// A document of one page, which has the attachments so far.
    pub fn document(&self, mime_type: &str, blocks: Vec<Block>, mut fields: Fields) -> Document {
        let mut document = Document::whole(mime_type, Engine::Fast, vec![self.page(blocks)]);
        fields
            .entry("Content-Type".into())
            .or_insert(vec![mime_type.into()]);
        document.header.fields = fields;
        document
    }

    /// Runs one engine. If it fails, what it has warned of and spent is forgotten.
    pub fn attempt<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (warnings, attachments) = (
            self.warnings.borrow().len(),
            self.attachments.borrow().len(),
        );
        self.budget.attempt(work).inspect_err(|_| {
            self.warnings.borrow_mut().truncate(warnings);
            self.attachments.borrow_mut().truncate(attachments);
        })
    }

    pub fn take_warnings(&self) -> Vec<Warning> {
        self.warnings.take()
    }
}

/// The error for a file that `password` does not open.
pub fn password_error(password: Option<&str>) -> Error {
    match password {
        Some(_) => Error::new(
            Code::WrongPassword,
            "the password does not open this document",
        ),
        None => Error::new(
            Code::PasswordRequired,
            "the document is encrypted; give its password in the password option",
        ),
    }
}
