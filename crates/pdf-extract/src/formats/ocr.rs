//! Pictures of text, and scanned pages: read with Tesseract, whichever way up they are.

mod hocr;
mod picture;
mod roles;
mod tesseract;

use nif_support::{Cancel, Result};

use crate::document::{Document, Notice, Page, Pages};
use crate::failure::corrupt;
use crate::request::{Engine, Ocr, Request};
use hocr::Reading;
pub use tesseract::check_installed;

/// Tesseract's confidence, of 100, is about 90 in upright print and about 40 in turned print.
const SURE: f32 = 70.0;
/// How much surer another reading must be to replace the first.
const MARGIN: f32 = 10.0;
/// Tesseract cannot tell which way up a page is from fewer words than about this.
const FEW_WORDS: usize = 40;

/// Replaces the page's blocks with what Tesseract reads in `image`.
pub fn read_into(
    page: &mut Page,
    image: &[u8],
    dpi: Option<u32>,
    options: &Ocr,
    cancel: &Cancel,
) -> Result<()> {
    let flags = dpi.map_or(Vec::new(), |dpi| vec!["--dpi".into(), dpi.to_string()]);
    read_with(page, image, &flags, options, cancel)
}

fn read_with(
    page: &mut Page,
    image: &[u8],
    flags: &[String],
    options: &Ocr,
    cancel: &Cancel,
) -> Result<()> {
    let read = |image: &[u8], more: &[&str]| {
        let flags: Vec<String> = flags
            .iter()
            .cloned()
            .chain(more.iter().map(|&flag| flag.into()))
            .collect();
        Ok(tesseract::run(image, &flags, options, cancel)?.map(|output| hocr::parse(&output)))
    };
    let unreadable = || corrupt(format!("Tesseract could not read page {}", page.number));
    let first = read(image, &[])?.ok_or_else(unreadable)?;
    let reading = upright(first, image, &read)?;
    let size = *page.size.get_or_insert(reading.size_in_points());
    page.blocks = roles::blocks(&reading, size);
    if page.is_blank() {
        page.warn(Notice::NoText, "has no text that OCR can read");
    }
    Ok(())
}

/// Most pages are upright, so only an unsure reading is followed by others.
fn upright(
    first: Reading,
    image: &[u8],
    read: &impl Fn(&[u8], &[&str]) -> Result<Option<Reading>>,
) -> Result<Reading> {
    let is_sure = |reading: &Reading| reading.confidence() >= SURE;
    let is_better =
        |other: &Reading, best: &Reading| other.confidence() > best.confidence() + MARGIN;
    let mut best = first;
    let words = best.words().count();
    if words == 0 || is_sure(&best) {
        return Ok(best);
    }
    if tesseract::finds_orientation() {
        let found = read(image, &["--psm", "1"])?;
        best = found
            .filter(|found| is_better(found, &best))
            .unwrap_or(best);
        if is_sure(&best) || words > FEW_WORDS {
            return Ok(best);
        }
    }
    // Tesseract turns lines that run down the page by itself, so half a turn covers those that run
    // up it too.
    let Some(turned) = picture::upside_down(image) else {
        return Ok(best);
    };
    Ok(match read(&turned, &[])? {
        Some(other) if is_better(&other, &best) => other.turned_back(&best),
        _ => best,
    })
}

/// A picture file, and which of its frames are pages.
struct Picture {
    bytes: Vec<u8>,
    frames: Vec<usize>,
}

pub fn open_image(bytes: Vec<u8>, mime_type: &str) -> Document {
    let frames = picture::page_frames(&bytes);
    let mut document = Document::whole(mime_type, Engine::Fast, Vec::new());
    document.header.warnings.clear();
    document.header.page_count = frames.len();
    document.pages = Box::new(Picture { bytes, frames });
    document
}

impl Pages for Picture {
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page> {
        let mut page = Page::new(index, Vec::new());
        let Some(options) = &request.ocr else {
            page.warn(Notice::NoText, "is a picture; read it with the ocr option");
            return Ok(page);
        };
        let flags = [
            "-c".into(),
            format!("tessedit_page_number={}", self.frames[index]),
        ];
        let shown = picture::as_shown(&self.bytes);
        read_with(
            &mut page,
            shown.as_ref().unwrap_or(&self.bytes),
            &flags,
            options,
            cancel,
        )?;
        Ok(page)
    }
}
