//! Hands the pages of a document over in batches.

use std::time::{Duration, Instant};

use nif_support::{Cancel, Code, Error, Result};
use serde::Serialize;

use crate::document::{Document, Header, Page, Pages};
use crate::formats::ocr;
use crate::input::Input;
use crate::request::Request;
use crate::route;

/// JavaScript turns a batch of this size into strings in a few milliseconds.
const BATCH_BYTES: usize = 256 << 10;
/// What a page, a link, a field or a warning adds to a batch, beside the page's text.
const ITEM_BYTES: usize = 100;
const STREAMING_INTERVAL: Duration = Duration::from_millis(10);

#[derive(Serialize)]
pub struct Batch {
    /// In the first batch only.
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<Header>,
    /// How many pages were asked for.
    total: usize,
    pages: Vec<Page>,
    /// Whether the text of the last page goes on in the first page of the next batch.
    continues: bool,
    pub done: bool,
}

pub struct Reader {
    request: Request,
    header: Option<Header>,
    pages: Box<dyn Pages>,
    total: usize,
    wanted: std::vec::IntoIter<usize>,
    /// A page too long for one batch, and how much of its text has gone.
    overflow: Option<(Page, usize)>,
}

impl Reader {
    pub fn open(input: Input, request: Request, cancel: &Cancel) -> Result<Self> {
        let bytes = input.into_bytes(request.max_bytes)?;
        if let Some(options) = &request.ocr {
            ocr::check_installed(options)?;
        }
        cancel.check()?;
        let Document { header, pages } = route::open(bytes, &request)?;
        let wanted = select(request.pages.as_deref(), header.page_count)?;
        Ok(Self {
            request,
            header: Some(header),
            pages,
            total: wanted.len(),
            wanted: wanted.into_iter(),
            overflow: None,
        })
    }

    pub fn next_batch(&mut self, cancel: &Cancel) -> Result<Batch> {
        let started = Instant::now();
        let mut pages = Vec::new();
        let mut size = 0;
        while size < BATCH_BYTES {
            cancel.check()?;
            let (mut page, sent) = match self.overflow.take() {
                Some(overflow) => overflow,
                None => match self.wanted.next() {
                    Some(index) => (self.pages.read(index, &self.request, cancel)?, 0),
                    None => break,
                },
            };
            if page.text.len() - sent > BATCH_BYTES {
                let end = page.text.floor_char_boundary(sent + BATCH_BYTES);
                pages.push(Page::new(page.number - 1, page.text[sent..end].into()));
                self.overflow = Some((page, end));
                break;
            }
            page.text.drain(..sent);
            size += page.text.len()
                + ITEM_BYTES
                    * (1 + page.links.len() + page.form_fields.len() + page.warnings.len());
            pages.push(page);
            if self.request.streaming && started.elapsed() > STREAMING_INTERVAL {
                break;
            }
        }
        let continues = self.overflow.is_some();
        let done = !continues && self.wanted.len() == 0;
        Ok(Batch {
            header: self.header.take(),
            total: self.total,
            pages,
            continues,
            done,
        })
    }
}

/// The indices of the pages in `ranges`, in order and each once.
fn select(ranges: Option<&[(u64, u64)]>, count: usize) -> Result<Vec<usize>> {
    let Some(ranges) = ranges else {
        return Ok((0..count).collect());
    };
    let mut wanted = vec![false; count];
    for &(first, last) in ranges {
        if first > count as u64 {
            let message =
                format!("page {first} was asked for, but the document ends at page {count}");
            return Err(Error::new(Code::OutOfBounds, message));
        }
        wanted[first as usize - 1..last.min(count as u64) as usize].fill(true);
    }
    Ok((0..count).filter(|&index| wanted[index]).collect())
}
