//! Opens a document with the right engine, and hands its pages over in batches.

use std::time::{Duration, Instant};

use anydoc::Format;
use nif_support::{Cancel, Code, Error, Result};
use serde::Serialize;

use crate::detect::{Kind, kind_of};
use crate::input::Input;
use crate::model::{Document, Engine, Header, Page, Pages, Request, unsupported};
use crate::text::Flavour;
use crate::{ocr, office, pdf, text, tika};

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
        let Document { header, pages } = open_document(bytes, &request)?;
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

fn open_document(bytes: Vec<u8>, request: &Request) -> Result<Document> {
    match (kind_of(&bytes)?, request.engine) {
        (Kind::Pdf, _) => pdf::open(bytes, request),
        (Kind::Image(mime_type), _) => Ok(ocr::open_image(bytes, mime_type)),
        (Kind::Text, _) => open_text(&bytes, request),
        (Kind::Office(format), Some(Engine::Fast)) => office::open(&bytes, format),
        (Kind::Office(format), None) => open_office(&bytes, format, request),
        (Kind::Office(format), Some(Engine::Extractous)) => tika::open(&bytes, request)
            .map_err(|error| match office::open(&bytes, format) {
                Ok(_) if error.code != Code::LoadError => unsupported(
                    "the extractous engine cannot read this document, though it is sound; leave the engine option out",
                )
                .caused_by(error.message),
                _ => error,
            }),
        (_, Some(Engine::Extractous)) | (Kind::Container, None) => tika::open(&bytes, request),
        (Kind::Container, _) => Err(needs_extractous()),
        (Kind::Unknown, _) => Err(unsupported(
            "the file is not a document of any format that can be read",
        )),
    }
}

fn needs_extractous() -> Error {
    unsupported("only the extractous engine reads this format; leave the engine option out")
}

/// The bundled Tika fails on DOCX, PPTX and XLSX files that have comments, charts or equations, and
/// runs the slides or sheets of ODP and ODS files together, so those start with the fast engine.
/// Either engine steps in where the other fails.
fn open_office(bytes: &[u8], format: Format, request: &Request) -> Result<Document> {
    let fast = || office::open(bytes, format);
    let extractous = || tika::open(bytes, request);
    if matches!(format, Format::Docx | Format::Pptx | Format::Excel) && bytes.starts_with(b"PK") {
        fast().or_else(|error| {
            if office::is_too_many_cells(&error) {
                extractous().or(Err(error))
            } else {
                Err(error)
            }
        })
    } else if matches!(format, Format::Odp | Format::Ods) {
        fast().or_else(|error| match error.code {
            Code::LimitExceeded => Err(error),
            _ => extractous(),
        })
    } else {
        match extractous() {
            // Tika finds nothing in an RTF file that has no paragraph marks, for one.
            Ok(document) if document.is_blank() => Ok(fast().unwrap_or(document)),
            Err(error) if error.code != Code::LimitExceeded => fast(),
            outcome => outcome,
        }
    }
}

fn open_text(bytes: &[u8], request: &Request) -> Result<Document> {
    let mut decoded = text::decode(bytes, request.encoding.as_deref())?;
    let flavour = text::flavour(&decoded.text);
    let mut document = match (flavour, request.engine) {
        (Flavour::Plain, None | Some(Engine::Fast)) => Document::whole(
            text::plain_type(&decoded.text),
            Engine::Fast,
            vec![decoded.text],
        ),
        (_, Some(Engine::Fast)) => return Err(needs_extractous()),
        // Each part of a message names its own encoding.
        (Flavour::Mail, _) if !decoded.encoding.starts_with("UTF-") => {
            return tika::open(bytes, request);
        }
        _ => tika::open_text(&decoded.text, flavour, request)?,
    };
    document.header.warnings.append(&mut decoded.warnings);
    document
        .header
        .fields
        .insert("Content-Encoding".into(), vec![decoded.encoding.into()]);
    Ok(document)
}
