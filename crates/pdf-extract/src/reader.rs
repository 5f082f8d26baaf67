//! Hands the pages of a document over in batches.

mod parts;

use std::time::{Duration, Instant};

use nif_support::{Cancel, Code, Error, Result};
use serde::Serialize;

use crate::document::{Document, Header, Pages};
use crate::formats::ocr;
use crate::input::Input;
use crate::request::Request;
use crate::route;
use parts::{Part, Parts};

/// JavaScript turns a batch of this size into strings in a few milliseconds.
const BATCH_BYTES: usize = 256 << 10;
const STREAMING_INTERVAL: Duration = Duration::from_millis(10);

#[derive(Serialize)]
pub struct Batch {
    /// In the first batch only.
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<Header>,
    /// How many pages were asked for.
    total: usize,
    parts: Vec<Part>,
    pub done: bool,
}

pub struct Reader {
    request: Request,
    header: Option<Header>,
    pages: Box<dyn Pages>,
    total: usize,
    wanted: std::vec::IntoIter<usize>,
    parts: Parts,
}

impl Reader {
    pub fn open(input: Input, request: Request, cancel: &Cancel) -> Result<Self> {
        let bytes = input.into_bytes(request.max_bytes)?;
        if let Some(options) = &request.ocr {
            ocr::check_installed(options)?;
        }
        cancel.check()?;
        let Document { header, pages } = route::open(bytes, &request, cancel)?;
        let wanted = select(request.pages.as_deref(), header.page_count)?;
        Ok(Self {
            request,
            header: Some(header),
            pages,
            total: wanted.len(),
            wanted: wanted.into_iter(),
            parts: Parts::default(),
        })
    }

    pub fn next_batch(&mut self, cancel: &Cancel) -> Result<Batch> {
        let started = Instant::now();
        let mut parts = Vec::new();
        let mut room = BATCH_BYTES;
        while room > 0 {
            cancel.check()?;
            if let Some(part) = self.parts.next(&self.request, &mut room) {
                parts.push(part);
                continue;
            }
            let is_due = self.request.streaming
                && !parts.is_empty()
                && started.elapsed() > STREAMING_INTERVAL;
            let Some(index) = (!is_due).then(|| self.wanted.next()).flatten() else {
                break;
            };
            self.parts
                .push(self.pages.read(index, &self.request, cancel)?);
        }
        Ok(Batch {
            header: self.header.take(),
            total: self.total,
            parts,
            done: self.parts.is_empty() && self.wanted.len() == 0,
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
