//! GitHub-flavoured Markdown. Whatever a document says stays text: only its structure is markup.

mod address;
mod escape;
mod inline;
mod list;
mod notes;
mod table;

use std::borrow::Cow;

use super::{Section, nested_level, walk, written};
use crate::document::{Block, Kind, Page, Text, TextRef};
use crate::request::Request;
use inline::Place;
use list::List;
use notes::Notes;

#[derive(Default)]
struct Writer {
    out: String,
    notes: Notes,
    list: List,
}

pub fn page(page: &Page, request: &Request) -> String {
    let mut writer = Writer::default();
    let mut attached = 0;
    walk(page, 0, &mut |section| match section {
        Section::Name(name, depth) => writer.block(&Block::new(Kind::Heading(1), name), depth),
        Section::Page(each, depth) => {
            writer.notes = Notes::new(written(each, request), page.number, attached);
            attached += 1;
            let mut blocks = written(each, request).peekable();
            while let Some(block) = blocks.next() {
                let mut block = Cow::Borrowed(block);
                let has_text = !matches!(block.kind, Kind::Table(_));
                while let Some(rest) = blocks.next_if(|next| next.runs_on && has_text) {
                    let text = &mut block.to_mut().text;
                    text.push_wrap();
                    text.append(rest.text.view());
                }
                writer.block(&block, depth);
            }
        }
    });
    writer.out
}

impl Writer {
    fn block(&mut self, block: &Block, depth: u8) {
        let is_item = matches!(block.kind, Kind::ListItem { .. });
        if !is_item {
            self.list = List::default();
        }
        if !self.out.is_empty() {
            self.out += if self.list.is_open() { "\n" } else { "\n\n" };
        }
        let text = block.text.trimmed();
        match &block.kind {
            Kind::Heading(level) => {
                self.out += &"###### "[usize::from(6 - nested_level(*level, depth))..];
                self.inline(text, Place::Heading);
            }
            Kind::Quote => {
                self.out += "> ";
                self.inline(text, Place::Lines("> "));
            }
            Kind::ListItem { depth, marker } => {
                let unwritten = self.list.start_item(*depth, marker, &mut self.out);
                self.labelled(unwritten, text, &" ".repeat(self.list.indent()));
            }
            Kind::Footnote { label } => match self.notes.define(label) {
                Some(id) => {
                    self.out += &format!("[^{id}]: ");
                    self.inline(text, Place::Lines("    "));
                }
                None => self.labelled(label, text, ""),
            },
            Kind::Table(table) => table::write(table, &mut self.notes, &mut self.out),
            Kind::Code => {
                let code = block.text.view().as_printed();
                let fence = "`".repeat(escape::longest_backticks(&code).max(2) + 1);
                self.out += &format!("{fence}\n{}\n{fence}", code.trim_matches('\n'));
            }
            _ => self.inline(text, Place::Lines("")),
        }
    }

    /// Writes a label that Markdown has no syntax for as the start of the text.
    fn labelled(&mut self, label: &str, text: TextRef<'_>, indent: &str) {
        if label.is_empty() {
            return self.inline(text, Place::Lines(indent));
        }
        let mut whole = Text::from(label);
        whole.push(" ");
        whole.append(text);
        self.inline(whole.trimmed(), Place::Lines(indent));
    }

    fn inline(&mut self, text: TextRef<'_>, place: Place<'_>) {
        inline::write(text, place, &mut self.notes, &mut self.out);
    }
}
