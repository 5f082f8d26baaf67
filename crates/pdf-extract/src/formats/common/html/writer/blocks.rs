//! The start of an element that is a block: a heading, a list, a table, a note.

use super::{Gathered, Role, Writer};
use crate::document::Kind;
use crate::formats::common::Numerals;
use crate::formats::common::flow::{Rows, list_item, spanning};
use crate::formats::common::html::element::{Element, heading_level};

impl<'a> Writer<'a> {
    pub(super) fn enter_block(&mut self, element: &Element) -> Role<'a> {
        let name = element.name.as_str();
        let level = heading_level(name).or_else(|| {
            let level = element.number("aria-level").unwrap_or(2_u8).clamp(1, 6);
            element.lists("role", &["heading"]).then_some(level)
        });
        let spaced =
            level.is_some() || !matches!(name, "div" | "li" | "dt" | "dd" | "tr" | "td" | "th");
        self.end_block(spaced && self.now.lists == 0);
        if element.lists("epub:type", &["footnote", "endnote", "rearnote"])
            || element.lists("role", &["doc-footnote", "doc-endnote"])
        {
            let label = element
                .attribute("id")
                .and_then(|id| self.note_labels.get(id));
            return self.gather(Gathered::Note(label.cloned().unwrap_or_default()));
        }
        match name {
            _ if level.is_some() => self.now.kind = level.map(Kind::Heading),
            "blockquote" => self.now.kind = Some(Kind::Quote),
            "caption" | "figcaption" => self.now.kind = Some(Kind::Caption),
            "pre" | "xmp" | "listing" | "plaintext" => {
                self.now.kind = Some(Kind::Code);
                self.now.preformatted = true;
            }
            "ul" | "ol" | "menu" | "dir" => {
                self.now.lists += 1;
                let kind = element.attribute("type").unwrap_or_default();
                let start = element.number::<i32>("start");
                let counts_down = element.attribute("reversed").is_some() && start.is_some();
                return Role::List {
                    next: start.unwrap_or(1).into(),
                    step: if counts_down { -1 } else { 1 },
                    numerals: (name == "ol").then(|| Numerals::starting_with(kind)),
                };
            }
            "li" => {
                let marker = self.next_marker(element.number("value"));
                self.item = Some(list_item(self.now.lists.saturating_sub(1), &marker));
            }
            "p" => {
                // Word and Outlook write a list as paragraphs, with `mso-list: l0 level2 lfo1`.
                let level = element
                    .css("mso-list")
                    .and_then(|list| list.split_once("level"));
                let level = level.and_then(|(_, rest)| rest.get(..1)?.parse::<usize>().ok());
                if let Some(level) = level {
                    self.item = Some(list_item(level.saturating_sub(1), ""));
                }
            }
            "table" => {
                self.now.in_table_head = false;
                let is_layout = element.lists("role", &["presentation", "none"]);
                return Role::Table {
                    rows: Rows::new(),
                    is_layout,
                };
            }
            "thead" => self.now.in_table_head = true,
            "tr" => self
                .rows()
                .into_iter()
                .for_each(|rows| rows.push(Vec::new())),
            "td" | "th" if self.rows().is_some() => {
                // A span of zero rows reaches to the end.
                let rows = element
                    .number("rowspan")
                    .map(|rows| if rows == 0 { u32::MAX } else { rows });
                let header = name == "th" || self.now.in_table_head;
                self.item = None;
                return self.gather(Gathered::Cell(spanning(
                    rows,
                    element.number("colspan"),
                    header,
                )));
            }
            _ => {}
        }
        Role::Block(spaced)
    }

    fn next_marker(&mut self, stated: Option<i32>) -> String {
        let list = self
            .open
            .iter_mut()
            .rev()
            .find(|(role, _)| matches!(role, Role::List { .. } | Role::Apart(..)));
        let Some((
            Role::List {
                next,
                step,
                numerals: Some(numerals),
            },
            _,
        )) = list
        else {
            return String::new();
        };
        let number = stated.map_or(*next, i64::from);
        *next = number + *step;
        format!("{}.", numerals.write(number))
    }
}
