//! Cuts pages into parts of a bounded size, so that JavaScript never parses much at once.
//!
//! A page is `page`, its `text`, its `blocks`, its attachments and `pageEnd`. An attachment is
//! `attachment`, its pages and `attachmentEnd`, or just `failure`.

use serde::Serialize;

use crate::document::{Attachment, FormField, Header, Link, Page, Warning};
use crate::render::{self, blocks};
use crate::request::Request;

/// What a part, a link, a field or a warning adds to a batch, beside its text.
const ITEM_BYTES: usize = 100;

#[derive(Serialize)]
#[serde(
    tag = "part",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
pub enum Part {
    Page {
        number: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        size: Option<[f64; 2]>,
        links: Vec<Link>,
        form_fields: Vec<FormField>,
        warnings: Vec<Warning>,
    },
    Text {
        text: String,
    },
    Blocks(blocks::Portion),
    PageEnd,
    Attachment {
        name: String,
        header: Header,
    },
    AttachmentEnd,
    Failure {
        name: String,
        code: &'static str,
        message: String,
    },
}

enum Step {
    Ready(Part),
    Page(Page),
    Attachment(Attachment),
    /// With how much of it has gone.
    Text(String, usize),
    Blocks(blocks::Portions),
}

/// What is left of the page in hand. The next step is the last.
#[derive(Default)]
pub struct Parts(Vec<Step>);

impl Parts {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, page: Page) {
        self.0.push(Step::Page(page));
    }

    /// The next part. Its size is taken from `room`, which must not be 0.
    pub fn next(&mut self, request: &Request, room: &mut usize) -> Option<Part> {
        let part = match self.0.pop()? {
            Step::Ready(part) => part,
            Step::Page(page) => self.start_page(page, request, room),
            Step::Attachment(Attachment { name, outcome, .. }) => match outcome {
                Ok((header, pages)) => {
                    self.0.push(Step::Ready(Part::AttachmentEnd));
                    self.0.extend(pages.into_iter().rev().map(Step::Page));
                    Part::Attachment { name, header }
                }
                Err(error) => Part::Failure {
                    name,
                    code: error.code.as_str(),
                    message: error.message,
                },
            },
            Step::Text(whole, sent) => {
                let end = whole.ceil_char_boundary(sent + *room);
                *room = room.saturating_sub(end - sent);
                if end - sent == whole.len() {
                    return Some(Part::Text { text: whole });
                }
                let text = whole[sent..end].into();
                if end < whole.len() {
                    self.0.push(Step::Text(whole, end));
                }
                Part::Text { text }
            }
            Step::Blocks(mut portions) => {
                let portion = portions.next(room);
                if !portions.is_done() {
                    self.0.push(Step::Blocks(portions));
                }
                Part::Blocks(portion)
            }
        };
        *room = room.saturating_sub(ITEM_BYTES);
        Some(part)
    }

    fn start_page(&mut self, mut page: Page, request: &Request, room: &mut usize) -> Part {
        let text = render::page(&mut page, request);
        let blocks = request
            .blocks
            .then(|| blocks::Portions::new(&mut page, request));
        self.0.push(Step::Ready(Part::PageEnd));
        self.0
            .extend(page.attachments.into_iter().rev().map(Step::Attachment));
        self.0.extend(blocks.map(Step::Blocks));
        self.0.push(Step::Text(text, 0));
        let items = page.links.len() + page.form_fields.len() + page.warnings.len();
        *room = room.saturating_sub(items * ITEM_BYTES);
        let size = page.size.filter(|_| request.blocks);
        Part::Page {
            number: page.number,
            size: size.map(|(width, height)| [width, height].map(blocks::rounded)),
            links: page.links,
            form_fields: page.form_fields,
            warnings: page.warnings,
        }
    }
}
