//! The parts of a page.

use super::table::Table;
use super::text::Text;

/// In points, from the top left of the page as it is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// With its level, from 1 to 6.
    Heading(u8),
    Paragraph,
    Quote,
    ListItem {
        /// 0 for an item of the outermost list.
        depth: u8,
        /// The bullet or number as it is shown, such as `•`, `2.` or `(a)`, and no part of the text.
        /// Empty for a bullet that plain text should not show.
        marker: Box<str>,
    },
    /// The block's own text is not used.
    Table(Box<Table>),
    Caption,
    Footnote {
        /// The number or sign as it is shown, and no part of the text. It may be empty.
        label: Box<str>,
    },
    Code,
    /// Its text is the picture's description, and may be empty.
    Figure,
    /// A running head, or a page number at the top.
    Header,
    Footer,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub kind: Kind,
    pub text: Text,
    pub rect: Option<Rect>,
    /// Whether plain text puts no blank line before it. Items of one list are always so.
    pub close: bool,
    /// Whether it is the rest of the paragraph before it, as at the top of the next column.
    pub runs_on: bool,
}

impl Block {
    pub fn new(kind: Kind, text: impl Into<Text>) -> Self {
        Self {
            kind,
            text: text.into(),
            rect: None,
            close: false,
            runs_on: false,
        }
    }

    pub fn table(table: Table) -> Self {
        Self::new(Kind::Table(Box::new(table)), Text::default())
    }

    pub fn at(self, rect: Rect) -> Self {
        Self {
            rect: Some(rect),
            ..self
        }
    }

    pub fn is_blank(&self) -> bool {
        match &self.kind {
            Kind::Table(table) => table.is_blank(),
            Kind::ListItem { marker: sign, .. } | Kind::Footnote { label: sign } => {
                sign.is_empty() && self.text.view().is_blank()
            }
            _ => self.text.view().is_blank(),
        }
    }
}
