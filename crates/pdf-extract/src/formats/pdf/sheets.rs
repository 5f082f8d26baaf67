//! Reads pages, and surveys the document when the kinds of their blocks matter.

use std::collections::BTreeMap;

use hayro_syntax::Pdf;
use nif_support::{Cancel, Result};

use super::annotations;
use super::drawing::Area;
use super::interpret::{self, Cache};
use super::layout::{self, Sheet, Survey};
use super::navigation::Destinations;
use super::tags::Tags;
use crate::document::{Block, Kind, Notice, Page};

/// A page that images mostly cover and that has fewer characters than this is a stamped scan.
const STAMP_CHARS: usize = 60;
/// A survey reads so many pairs of pages, spread over the document. They are kept until they are
/// asked for, so that none is read twice and memory does not grow with the document.
const SURVEYED_PAIRS: usize = 8;

/// A page that has been laid out, but has no blocks yet.
struct Draft {
    page: Page,
    sheet: Sheet,
    comments: Vec<(String, Option<Area>)>,
    is_scan: bool,
}

/// A page with the blocks that it draws.
pub struct Read {
    pub page: Page,
    pub comments: Vec<Block>,
    pub is_scan: bool,
}

pub struct Sheets {
    pub destinations: Destinations,
    cache: Cache,
    /// These two are there only when the kinds of blocks matter.
    tags: Option<Tags>,
    survey: Option<Survey>,
    surveyed: BTreeMap<usize, Result<Draft>>,
}

impl Sheets {
    pub fn new(pdf: &Pdf) -> Self {
        Self {
            destinations: Destinations::new(pdf),
            cache: Cache::new(pdf),
            tags: None,
            survey: None,
            surveyed: BTreeMap::new(),
        }
    }

    /// The page's links and fields alone.
    pub fn bare(&mut self, pdf: &Pdf, index: usize) -> Page {
        let found = annotations::read(pdf, index, &mut self.destinations, &self.cache.layers);
        Page {
            links: found.links,
            form_fields: found.fields,
            ..Page::new(index, Vec::new())
        }
    }

    pub fn read(
        &mut self,
        pdf: &Pdf,
        index: usize,
        wants_kinds: bool,
        cancel: &Cancel,
    ) -> Result<Read> {
        if wants_kinds && self.survey.is_none() {
            self.tags = Some(Tags::new(pdf));
            for index in sample(pdf.pages().len()) {
                let draft = self.draft(pdf, index, cancel);
                cancel.check()?;
                self.surveyed.insert(index, draft);
            }
            let sheets: Vec<&Sheet> = self
                .surveyed
                .values()
                .flatten()
                .map(|draft| &draft.sheet)
                .collect();
            self.survey = Some(Survey::of(&sheets));
        }
        let kept = self.surveyed.remove(&index);
        let Draft {
            mut page,
            sheet,
            comments,
            is_scan,
        } = kept.unwrap_or_else(|| self.draft(pdf, index, cancel))?;
        page.blocks = match &self.survey {
            Some(survey) => survey.finish(sheet),
            None => sheet.into_blocks(),
        };
        let (width, height) = page.size.unwrap_or_default();
        let shown = Area::new(0.0, 0.0, width, height);
        let comment = |(text, area): (String, Option<Area>)| Block {
            rect: area
                .map(|area| area.within(shown))
                .filter(|area| area.exists())
                .map(Area::into),
            ..Block::new(Kind::Paragraph, text.trim())
        };
        Ok(Read {
            page,
            comments: comments.into_iter().map(comment).collect(),
            is_scan,
        })
    }

    fn draft(&mut self, pdf: &Pdf, index: usize, cancel: &Cancel) -> Result<Draft> {
        let found = annotations::read(pdf, index, &mut self.destinations, &self.cache.layers);
        let content = interpret::read(&pdf.pages()[index], &found.stamps, &mut self.cache, cancel)?;
        let drawing = content.drawing;
        let size = Some((drawing.width, drawing.height));
        let mut page = Page {
            links: found.links,
            form_fields: found.fields,
            size,
            ..Page::new(index, Vec::new())
        };
        if content.damaged {
            page.warn(Notice::Damaged, "is damaged, so text may be missing");
        }
        if !content.hidden.is_empty() || found.has_hidden {
            page.warn(
                Notice::SkippedContent,
                "has text on a hidden layer, which was not read",
            );
        }
        let is_scan = content.image_share > 0.7 && drawing.glyphs.len() < STAMP_CHARS;
        let mut sheet = layout::sheet(drawing, found.overlay, self.tags.is_some(), cancel)?;
        if let Some(tags) = &self.tags {
            sheet.learn_roles(tags.roles(pdf, index));
        }
        Ok(Draft {
            page,
            sheet,
            comments: found.comments,
            is_scan,
        })
    }
}

/// Facing pages have different heads, so pages are taken in pairs.
fn sample(count: usize) -> Vec<usize> {
    if count <= 2 * SURVEYED_PAIRS {
        return (0..count).collect();
    }
    let starts = (0..SURVEYED_PAIRS).map(|pair| pair * count / SURVEYED_PAIRS);
    starts.flat_map(|start| [start, start + 1]).collect()
}
