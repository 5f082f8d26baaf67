//! A page that has been laid out.

use super::headings::Candidate;
use super::margins::Margin;
use super::paragraphs::Paragraph;
use super::setting::Setting;
use super::write;
use crate::document::{Block, Kind};
use crate::formats::pdf::drawing::Area;

/// What a tagged file says that a paragraph is.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// With its level, if the tag has one.
    Heading(Option<u8>),
    Caption,
    Quote,
    Note,
    Contents,
}

/// A block, and what a survey of the document needs in order to make it a heading or a running head.
pub struct Part {
    pub block: Block,
    /// On the page as it is shown.
    pub area: Area,
    pub role: Option<Role>,
    pub setting: Setting,
    pub heading: Option<Candidate>,
    pub margin: Option<Margin>,
    /// How far its baseline is from the top of the page.
    pub height: f32,
}

/// A page whose plain text is settled, though the kinds of some of its blocks are not.
#[derive(Default)]
pub struct Sheet {
    pub(super) parts: Vec<Part>,
}

impl Sheet {
    /// Asks `role` what the marked content of each paragraph is.
    pub fn learn_roles(&mut self, role: impl Fn(u32) -> Option<Role>) {
        for part in self
            .parts
            .iter_mut()
            .filter(|part| part.block.kind == Kind::Paragraph)
        {
            part.role = part.setting.look.tag.and_then(&role);
        }
    }

    pub fn into_blocks(self) -> Vec<Block> {
        self.parts.into_iter().map(|part| part.block).collect()
    }
}

impl Part {
    /// Adds lines of code that follow this code after a blank line, and says whether they do.
    pub fn extend_code(&mut self, more: &Paragraph) -> bool {
        let size = more.setting.size;
        let follows = (0.0..3.0 * size).contains(&(more.area.y0 - self.area.y1))
            && more.area.x0 > self.area.x0 - 1.0;
        if follows {
            self.block
                .text
                .push(if more.is_close { "\n" } else { "\n\n" });
            self.block.text.push(&write::code(more, self.area.x0));
            self.area = self.area.union(more.area);
            self.block.rect = Some(self.area.into());
        }
        follows
    }

    pub fn of(block: Block, area: Area) -> Self {
        Self {
            role: None,
            area,
            block: block.at(area.into()),
            setting: Setting::default(),
            heading: None,
            margin: None,
            height: 0.0,
        }
    }
}
