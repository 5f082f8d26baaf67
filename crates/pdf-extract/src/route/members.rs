//! Reads the files inside a file, within the limits that hold for all of them together.

use std::cell::Cell;

use nif_support::{Cancel, Code, Error, Result, catch_panic};

use crate::document::{Attachment, Document, Header, Page, Pages};
use crate::formats::common::{Budget, Context, Member, Router};
use crate::request::{Engine, Request};

/// How many files may lie one inside another, below the outermost.
const MAX_DEPTH: usize = 8;
const MAX_MEMBERS: usize = 10_000;
const MAX_NAME_BYTES: usize = 1024;

/// The routing itself, which a member goes back to.
pub type Open = fn(Vec<u8>, &Context<'_>) -> Result<Document>;

#[derive(Clone, Copy)]
pub struct Members<'a> {
    open: Open,
    request: &'a Request,
    budget: &'a Budget,
    count: &'a Cell<usize>,
    depth: usize,
}

/// Runs `work` in the context of a file that was given alone.
fn outermost<T>(
    open: Open,
    request: &Request,
    cancel: &Cancel,
    work: impl FnOnce(&Context<'_>) -> T,
) -> T {
    let (budget, count) = (Budget::new(cancel), Cell::new(0));
    let members = Members {
        open,
        request,
        budget: &budget,
        count: &count,
        depth: 0,
    };
    work(&Context::new(request, &budget, &members))
}

pub fn open_outermost(
    open: Open,
    bytes: Vec<u8>,
    request: &Request,
    cancel: &Cancel,
) -> Result<Document> {
    let Document { header, pages } = outermost(open, request, cancel, |cx| open(bytes, cx))?;
    let last = header.page_count.saturating_sub(1);
    Ok(Document {
        header,
        pages: Box::new(WithEmbedded { pages, last, open }),
    })
}

/// Adds the files that a document embeds to its last page.
fn attach_embedded(pages: &mut dyn Pages, page: &mut Page, cx: &Context<'_>) {
    while let Some((name, bytes)) = pages.next_embedded() {
        if !cx.attach(Member::new(&name, bytes)) {
            break;
        }
    }
    page.attachments.extend(cx.page(Vec::new()).attachments);
    page.warnings.extend(cx.take_warnings());
}

struct WithEmbedded {
    pages: Box<dyn Pages>,
    last: usize,
    open: Open,
}

impl Pages for WithEmbedded {
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page> {
        let mut page = self.pages.read(index, request, cancel)?;
        // Tika has read them with the rest.
        if index == self.last && request.engine != Some(Engine::Extractous) {
            outermost(self.open, request, cancel, |cx| {
                attach_embedded(&mut *self.pages, &mut page, cx)
            });
        }
        Ok(page)
    }
}

impl Members<'_> {
    fn read_whole(&self, bytes: Vec<u8>, encoding: Option<String>) -> Result<(Header, Vec<Page>)> {
        if self.depth == MAX_DEPTH {
            let message = format!("it lies inside more files than the limit of {MAX_DEPTH}");
            return Err(Error::new(Code::LimitExceeded, message));
        }
        self.budget.check()?;
        let request = &Request {
            encoding: encoding.or(self.request.encoding.clone()),
            pages: None,
            ..self.request.clone()
        };
        let inner = Members {
            request,
            depth: self.depth + 1,
            ..*self
        };
        let cx = Context::new(request, self.budget, &inner);
        let held = self.budget.text_held();
        let Document { header, mut pages } = (self.open)(bytes, &cx)?;
        // Readers that hand their pages over one by one have no need of the budget themselves.
        let is_counted = self.budget.text_held() > held;
        let mut read = Vec::new();
        for index in 0..header.page_count {
            let page = pages.read(index, request, &self.budget.cancel)?;
            let blocks = page.blocks.iter().filter(|_| !is_counted);
            let text = blocks
                .clone()
                .map(|block| block.text.as_str().len())
                .sum::<usize>();
            self.budget.hold(
                10 + blocks.count(),
                text + page.source.as_ref().map_or(0, String::len),
            );
            self.budget.check()?;
            read.push(page);
        }
        if let Some(last) = read.last_mut() {
            attach_embedded(&mut *pages, last, &cx);
        }
        Ok((header, read))
    }
}

impl Router for Members<'_> {
    fn read(&self, member: Member) -> Option<Attachment> {
        let Member {
            mut name,
            bytes,
            encoding,
            always_named,
        } = member;
        if self.count.replace(self.count.get() + 1) >= MAX_MEMBERS
            || self.budget.cancel.is_cancelled()
        {
            return None;
        }
        name.truncate(name.floor_char_boundary(MAX_NAME_BYTES));
        let outcome = self
            .budget
            .attempt(|| catch_panic(|| self.read_whole(bytes?, encoding)));
        Some(Attachment {
            name,
            always_named,
            outcome,
        })
    }
}
