//! Blocks in the shape that the public API gives them.

use serde::Serialize;

use super::{Section, is_wanted, nested_level, text, walk};
use crate::document::{Block, Grid, Kind, Page, Rect, Table};
use crate::request::Request;

/// What a block or a cell adds to the JSON, beside its text.
const ITEM_BYTES: usize = 60;

#[derive(Serialize)]
pub struct Public {
    #[serde(rename = "type")]
    kind: &'static str,
    text: String,
    page: usize,
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    rect: Option<PublicBox>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    marker: Option<Box<str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<Vec<Vec<PublicCell>>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    continues: bool,
}

#[derive(Serialize)]
struct PublicBox {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
struct PublicCell {
    text: String,
    row_span: usize,
    col_span: u16,
    header: bool,
}

/// To a hundredth of a point.
pub fn rounded(points: f32) -> f64 {
    if points.is_finite() {
        (f64::from(points) * 100.0).round() / 100.0
    } else {
        0.0
    }
}

impl From<Rect> for PublicBox {
    fn from(rect: Rect) -> Self {
        let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(rounded);
        Self {
            x,
            y,
            width,
            height,
        }
    }
}

/// A table of which some rows have gone.
struct OpenTable {
    table: Box<Table>,
    width: usize,
    next_row: usize,
    /// One for the text and one for the cells, since each must see every row once.
    grids: [Grid; 2],
}

/// The blocks of a page and its attachments, a portion at a time.
pub struct Portions {
    page: usize,
    blocks: std::vec::IntoIter<Block>,
    open: Option<OpenTable>,
}

#[derive(Serialize)]
pub struct Portion {
    /// Whether the first block holds only more rows for the last table of the portion before.
    continues: bool,
    blocks: Vec<Public>,
}

impl Portions {
    /// Takes the page's own blocks. Its attachments keep theirs, and lend them without boxes.
    pub fn new(page: &mut Page, request: &Request) -> Self {
        let mut blocks = std::mem::take(&mut page.blocks);
        walk(page, 0, &mut |section| match section {
            Section::Name(name, depth) => {
                blocks.push(Block::new(Kind::Heading(nested_level(1, depth)), name));
            }
            Section::Page(page, depth) => blocks.extend(page.blocks.iter().map(|block| {
                let mut block = Block {
                    rect: None,
                    ..block.clone()
                };
                if let Kind::Heading(level) = &mut block.kind {
                    *level = nested_level(*level, depth);
                }
                block
            })),
        });
        blocks.retain(|block| {
            let pictured = block.kind == Kind::Figure && block.rect.is_some();
            is_wanted(block, request) && (pictured || !block.is_blank())
        });
        Self {
            page: page.number,
            blocks: blocks.into_iter(),
            open: None,
        }
    }

    pub fn is_done(&self) -> bool {
        self.open.is_none() && self.blocks.len() == 0
    }

    /// The next blocks, for as long as `room` lasts. Their size is taken from it.
    pub fn next(&mut self, room: &mut usize) -> Portion {
        let continues = self.open.is_some();
        let mut blocks = Vec::new();
        if continues {
            blocks.push(self.public(Block::table(Table::default()), room));
        }
        while *room > 0
            && let Some(block) = self.blocks.next()
        {
            blocks.push(self.public(block, room));
        }
        Portion { continues, blocks }
    }

    fn public(&mut self, block: Block, room: &mut usize) -> Public {
        let text = match block.kind {
            Kind::Code => block.text.view().as_printed(),
            _ => block.text.trimmed().joined(),
        };
        *room = room.saturating_sub(text.len() + 2 * ITEM_BYTES);
        let mut public = Public {
            kind: name(&block.kind),
            text: text.into_owned(),
            page: self.page,
            rect: block.rect.map(PublicBox::from),
            level: None,
            marker: None,
            rows: None,
            continues: block.runs_on,
        };
        let shown = |sign: Box<str>| Some(sign).filter(|sign| !sign.is_empty());
        match block.kind {
            Kind::Heading(level) => public.level = Some(nested_level(level, 0)),
            Kind::ListItem { depth, marker } => {
                public.level = Some(depth.saturating_add(1));
                public.marker = shown(marker);
            }
            Kind::Footnote { label } => public.marker = shown(label),
            Kind::Table(table) => {
                let mut open = self.open.take().unwrap_or_else(|| OpenTable {
                    width: table.filled_width(),
                    table,
                    next_row: 0,
                    grids: Default::default(),
                });
                public.rows = Some(open.rows(&mut public.text, room));
                self.open = Some(open).filter(|open| open.next_row < open.table.row_count());
            }
            _ => {}
        }
        public
    }
}

impl OpenTable {
    fn rows(&mut self, text: &mut String, room: &mut usize) -> Vec<Vec<PublicCell>> {
        let blank = PublicCell {
            text: String::new(),
            row_span: 1,
            col_span: 1,
            header: false,
        };
        let (first, count) = (self.next_row, self.table.row_count());
        let mut rows = Vec::new();
        for row in first..count {
            let mut cells = Vec::new();
            self.grids[0].place(&self.table, row, |_, cell| {
                *room = room.saturating_sub(2 * cell.text.len());
                cells.push(PublicCell {
                    text: cell.text.joined().into_owned(),
                    row_span: (cell.shape.rows as usize).min(count - row),
                    col_span: cell.shape.columns,
                    header: cell.shape.header,
                });
            });
            cells.resize(
                cells.len() + self.grids[0].vacant(row, self.width),
                blank.clone(),
            );
            *room = room.saturating_sub(1 + cells.len() * ITEM_BYTES);
            rows.push(cells);
            if *room == 0 {
                break;
            }
        }
        self.next_row += rows.len();
        text::rows(&self.table, first..self.next_row, &mut self.grids[1], text);
        rows
    }
}

fn name(kind: &Kind) -> &'static str {
    match kind {
        Kind::Heading(_) => "heading",
        Kind::Paragraph | Kind::Quote => "paragraph",
        Kind::ListItem { .. } => "listItem",
        Kind::Table(_) => "table",
        Kind::Caption => "caption",
        Kind::Footnote { .. } => "footnote",
        Kind::Code => "code",
        Kind::Figure => "figure",
        Kind::Header => "header",
        Kind::Footer => "footer",
    }
}
