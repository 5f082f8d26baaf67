//! Collects running text into blocks. Every reader of a format that flows writes through this, so
//! that all treat white space, raised text, lists and tables alike and stay within the budget.

mod tables;

use std::borrow::Cow;
use std::mem::take;
use std::sync::Arc;

use super::Budget;
use crate::document::{Block, Kind, Script, Style, Text, TextRef};
pub use tables::{FullCell, Rows, is_heading_row, spanning};

/// How a run of text is set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub style: Style,
    pub script: Option<Script>,
}

pub fn list_item(depth: usize, marker: &str) -> Kind {
    Kind::ListItem {
        depth: depth.min(u8::MAX.into()) as u8,
        marker: marker[..marker.floor_char_boundary(100)].into(),
    }
}

pub struct Flow<'a> {
    budget: &'a Budget,
    blocks: Vec<Block>,
    /// The block that is being written.
    text: Text,
    /// Raised or lowered text, held back because it is spelt as a whole.
    script: (String, Look),
    /// What is anchored in the open block, and follows it so as to break up no sentence.
    asides: Vec<Block>,
    /// The words of the open block that have a ruby reading, each with that reading.
    readings: String,
    written: usize,
    /// The address of the link that the open block ends with.
    last_link: Option<Arc<str>>,
}

impl<'a> Flow<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            blocks: Vec::new(),
            text: Text::default(),
            script: Default::default(),
            asides: Vec::new(),
            readings: String::new(),
            written: 0,
            last_link: None,
        }
    }

    /// A number that grows whenever something is added.
    pub fn progress(&self) -> usize {
        self.written
    }

    pub fn last_link(&self) -> Option<&str> {
        self.last_link.as_deref()
    }

    /// The open block's text so far.
    pub fn open_text(&mut self) -> &str {
        self.settle_script();
        self.text.as_str()
    }

    pub fn write(&mut self, text: &str, look: &Look) {
        let text = visible(text);
        // A styled run takes room of its own, and its address is written out with it.
        let marks = usize::from(look.style != Style::default());
        let address = look.style.link.as_deref().map_or(0, str::len);
        if text.is_empty() || !self.budget.hold(marks, text.len() + address) {
            return;
        }
        self.written += 1;
        self.last_link.clone_from(&look.style.link);
        if !self.script.0.is_empty() && self.script.1 != *look {
            self.settle_script();
        }
        if look.script.is_some() {
            self.script.0 += &text;
            self.script.1 = look.clone();
        } else {
            self.text.push_styled(&text, &look.style);
        }
    }

    pub fn write_plain(&mut self, text: &str) {
        self.write(text, &Look::default());
    }

    /// Writes text in which any run of white space means one space, as in HTML.
    pub fn write_collapsed(&mut self, text: &str, look: &Look) {
        let so_far = if self.script.0.is_empty() {
            self.text.as_str()
        } else {
            &self.script.0
        };
        let mut spaced = so_far.is_empty() || so_far.ends_with([' ', '\n']);
        let mut collapsed = String::with_capacity(text.len());
        for ch in text.chars() {
            let is_space = ch.is_ascii_whitespace();
            if !(is_space && spaced) {
                collapsed.push(if is_space { ' ' } else { ch });
            }
            spaced = is_space;
        }
        self.write(&collapsed, look);
    }

    pub fn break_line(&mut self) {
        let length = self.open_text().trim_end_matches(' ').len();
        self.text.truncate(length);
        self.write_plain("\n");
    }

    /// Writes the raised sign that refers to a footnote.
    pub fn refer_to_note(&mut self, label: &str) {
        let style = Style {
            note: Some(label.into()),
            ..Style::default()
        };
        // Two signs in a row must not read as one number.
        if self.script.1.style.note.is_some() && !self.script.0.is_empty() {
            self.write_plain(" ");
        }
        let script = Some(Script::Raised);
        self.write(label, &Look { style, script });
    }

    /// Notes how the text from byte `start` of the open block is pronounced. Readings follow the
    /// block, because between its characters they would hide its words from a search.
    pub fn add_reading(&mut self, start: usize, reading: &str) {
        let base = self.open_text().get(start..).unwrap_or_default().trim();
        let entry = format!("{base}({}) ", reading.trim());
        if !reading.trim().is_empty() && self.budget.hold(0, entry.len()) {
            self.readings += &entry;
        }
    }

    pub fn add_aside(&mut self, blocks: Vec<Block>) {
        self.written += blocks.len();
        self.asides.extend(blocks);
    }

    /// Adds a picture that has a description, after the block that it stands in.
    pub fn add_figure(&mut self, description: &str) {
        let mut figure = Self::new(self.budget);
        figure.write_collapsed(description, &Look::default());
        figure.end(Kind::Figure);
        self.add_aside(figure.blocks);
    }

    fn settle_script(&mut self) {
        let (text, look) = &mut self.script;
        if let Some(script) = look.script.filter(|_| !text.is_empty()) {
            self.text.push_script(&take(text), script, &look.style);
        }
    }

    /// Ends the open block as one of this kind, and says whether it had any text.
    pub fn end(&mut self, kind: Kind) -> bool {
        let all = self.open_text();
        let end = all.trim_end().len();
        let start = match kind {
            Kind::Code => all[..end].len() - all[..end].trim_start_matches('\n').len(),
            _ => end - all[..end].trim_start().len(),
        };
        if start < end && self.budget.hold(1, 0) {
            let block = Block::new(kind, self.text.slice(start..end));
            self.blocks.push(block);
        }
        self.text.truncate(0);
        if !self.readings.is_empty() {
            let readings = take(&mut self.readings);
            self.blocks
                .push(Block::new(Kind::Paragraph, readings.trim_end()));
        }
        self.blocks.append(&mut self.asides);
        start < end
    }

    /// Like [`Self::end`], for a block that plain text puts on the very next line.
    pub fn end_close(&mut self, kind: Kind) -> bool {
        let index = self.blocks.len();
        let had_text = self.end(kind);
        if let Some(block) = self.blocks.get_mut(index).filter(|_| had_text) {
            block.close = true;
        }
        had_text
    }

    /// Ends a line of code. Word processors make a paragraph of each.
    pub fn end_code_line(&mut self) {
        self.settle_script();
        match self.blocks.last_mut() {
            Some(last) if last.kind == Kind::Code && self.asides.is_empty() => {
                last.text.push("\n");
                last.text.push(self.text.as_str().trim_end());
                self.text.truncate(0);
            }
            _ => drop(self.end(Kind::Code)),
        }
    }

    /// Adds a whole block of plain text.
    pub fn add(&mut self, kind: Kind, text: &str) {
        self.end(Kind::Paragraph);
        self.write_plain(text);
        self.end(kind);
    }

    /// Adds plain text, whose blank lines part its paragraphs.
    pub fn add_paragraphs(&mut self, text: &str) {
        for line in text.split_inclusive('\n') {
            if line.trim().is_empty() {
                self.end(Kind::Paragraph);
            } else {
                self.write_plain(line);
            }
        }
        self.end(Kind::Paragraph);
    }

    pub fn extend(&mut self, blocks: Vec<Block>) {
        self.add_aside(blocks);
        self.end(Kind::Paragraph);
    }

    /// Lends the open block's text and then forgets it, for a reader that keeps it elsewhere.
    pub fn hand_over(&mut self, keep: impl FnOnce(TextRef<'_>)) {
        self.settle_script();
        self.budget.release(self.text.as_str().len());
        keep(self.text.trimmed());
        self.text.truncate(0);
    }

    pub fn finish(mut self) -> Vec<Block> {
        self.end(Kind::Paragraph);
        self.blocks.shrink_to_fit();
        self.blocks
    }
}

/// The text of several blocks as one, with a line for each block or table row.
pub fn run_together(blocks: &[Block]) -> Text {
    let mut text = Text::default();
    for block in blocks {
        if !text.as_str().is_empty() {
            text.push("\n");
        }
        match &block.kind {
            Kind::Table(table) => {
                for row in 0..table.row_count() {
                    let cells = table.row(row).filter(|cell| !cell.text.is_blank());
                    for (index, cell) in cells.enumerate() {
                        text.push(if index > 0 {
                            " "
                        } else if row > 0 {
                            "\n"
                        } else {
                            ""
                        });
                        text.append(cell.text);
                    }
                }
            }
            Kind::ListItem { marker, .. } if !marker.is_empty() => text.push(&format!("{marker} ")),
            _ => {}
        }
        text.append(block.text.view());
    }
    text
}

/// Makes one block of several, as a footnote or a running head is. `None` if they have no text.
pub fn one_block(kind: Kind, blocks: &[Block]) -> Option<Block> {
    let text = run_together(blocks);
    (!text.view().is_blank()).then(|| Block::new(kind, text))
}

/// Without control characters and the marks that only guide line breaking.
fn visible(text: &str) -> Cow<'_, str> {
    let shown = |ch: char| match ch {
        '\t' | '\n' | '\r' => Some(ch),
        '\u{a0}' => Some(' '),
        '\u{b}' | '\u{c}' => Some('\n'),
        '\u{ad}' | '\u{200b}' | '\u{feff}' => None,
        _ => Some(ch).filter(|ch| !ch.is_control()),
    };
    let is_printable_ascii = text
        .bytes()
        .fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_printable_ascii || text.chars().all(|ch| shown(ch) == Some(ch)) {
        return text.into();
    }
    text.chars().filter_map(shown).collect()
}

/// Without repeats. The first, odd and even pages often have the same head, and so do sections.
pub fn unique(mut blocks: Vec<Block>) -> Vec<Block> {
    let mut seen = std::collections::HashSet::new();
    blocks.retain(|block| seen.insert(block.text.as_str().to_owned()));
    blocks
}
