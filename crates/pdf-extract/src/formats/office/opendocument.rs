//! The slides, sheets or chart in the content part of an OpenDocument file.

use std::collections::HashSet;
use std::iter;

use nif_support::Result;

use crate::failure::{MAX_INFLATED_BYTES, inflates_too_far};
use crate::xml::{self, Node, Tag};

/// Where a cell that has no text to show keeps its value.
const VALUES: [&str; 5] = [
    "office:string-value",
    "office:value",
    "office:date-value",
    "office:time-value",
    "office:boolean-value",
];
/// Deeper than any real document, and so a bound on how often a text is copied outwards.
const MOST_FLOWS: usize = 64;

/// A slide, a sheet, or the whole of an embedded object.
#[derive(Default)]
pub struct Section {
    /// Empty unless it is a sheet.
    pub name: String,
    pub hidden: bool,
    /// Its own text, and then its notes, comments and floating shapes.
    pub parts: Vec<String>,
    /// The folders of the charts, formulas and documents that it embeds.
    pub objects: Vec<String>,
}

enum Role {
    Section,
    /// Text that goes after the section's own, so that it breaks up no cell or line.
    Aside,
    Paragraph,
    Row {
        times: usize,
    },
    Cell {
        times: usize,
        value: String,
    },
    Ignored,
}

/// An open element that collects text.
struct Flow {
    role: Role,
    depth: usize,
    text: String,
    /// Cell boundaries passed since the last text. Rows end in thousands of empty cells.
    tabs: usize,
}

#[derive(Default)]
struct Reader {
    sections: Vec<Section>,
    section: Section,
    flows: Vec<Flow>,
    depth: usize,
    in_sheet: bool,
    style: String,
    hidden_styles: HashSet<String>,
    /// Bytes that counts of repeats have asked for.
    repeated: u64,
}

fn count(tag: &Tag<'_>, attribute: &str) -> usize {
    let stated = tag.attribute(attribute).and_then(|text| text.parse().ok());
    stated.unwrap_or(1).max(1)
}

impl Reader {
    fn open(&mut self, tag: &Tag<'_>) {
        self.depth += 1;
        let role = match self.flows.len() {
            0 => self.open_outside(tag),
            MOST_FLOWS.. => None,
            _ => self.open_inside(tag),
        };
        self.flows.extend(role.map(|role| Flow {
            role,
            depth: self.depth,
            text: String::new(),
            tabs: 0,
        }));
    }

    fn open_outside(&mut self, tag: &Tag<'_>) -> Option<Role> {
        self.in_sheet = tag.full_name() == "table:table";
        match tag.full_name() {
            "style:style" => self.style = tag.attribute("style:name")?,
            "style:table-properties" if tag.attribute("table:display")? == "false" => {
                self.hidden_styles.insert(self.style.clone());
            }
            "table:table" => {
                self.section.name = tag.attribute("table:name").unwrap_or_default();
                let style = tag.attribute("table:style-name");
                self.section.hidden = style.is_some_and(|name| self.hidden_styles.contains(&name));
                return Some(Role::Section);
            }
            "draw:page" | "chart:chart" | "office:text" => return Some(Role::Section),
            // It holds a copy of another file's cells, as a table.
            "table:dde-links" => return Some(Role::Ignored),
            _ => {}
        }
        None
    }

    fn open_inside(&mut self, tag: &Tag<'_>) -> Option<Role> {
        match tag.full_name() {
            "text:p" | "text:h" => return Some(Role::Paragraph),
            "table:table-row" => {
                let times = count(tag, "table:number-rows-repeated");
                return Some(Role::Row { times });
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let value = VALUES.iter().find_map(|name| tag.attribute(name));
                return Some(Role::Cell {
                    times: count(tag, "table:number-columns-repeated"),
                    value: value.unwrap_or_default(),
                });
            }
            "presentation:notes" | "office:annotation" | "officeooo:annotation" => {
                return Some(Role::Aside);
            }
            "text:page-number" => return Some(Role::Ignored),
            "text:s" => self.repeat(" ", count(tag, "text:c")),
            "text:tab" => self.repeat("\t", 1),
            "text:line-break" => self.repeat("\n", 1),
            "draw:object" => self.section.objects.extend(tag.attribute("xlink:href")),
            name if self.in_sheet && name.starts_with("draw:") => return Some(Role::Aside),
            _ => {}
        }
        None
    }

    fn close(&mut self) {
        if let Some(flow) = self.flows.pop_if(|flow| flow.depth == self.depth) {
            self.finish(flow);
        }
        self.depth = self.depth.saturating_sub(1);
    }

    fn finish(&mut self, Flow { role, text, .. }: Flow) {
        let text = text.trim_end();
        match role {
            Role::Section => {
                self.section.parts.insert(0, text.into());
                self.sections.push(std::mem::take(&mut self.section));
            }
            Role::Cell { times, value } => {
                let shown = if text.is_empty() { &value } else { text };
                self.add_cells(&shown.replace(['\n', '\t'], " "), times);
            }
            Role::Ignored => {}
            _ if text.is_empty() => {}
            Role::Aside => self.section.parts.push(text.into()),
            Role::Paragraph => self.repeat(&format!("{text}\n"), 1),
            Role::Row { times } => self.repeat(&format!("{text}\n"), times),
        }
    }

    fn add_cells(&mut self, text: &str, times: usize) {
        let Some(row) = self.flows.last_mut() else {
            return;
        };
        if text.is_empty() {
            row.tabs = row.tabs.saturating_add(times);
        } else {
            let tabs = std::mem::take(&mut row.tabs);
            self.repeat("\t", tabs);
            self.repeat(&format!("{text}\t"), times);
        }
    }

    fn repeat(&mut self, text: &str, times: usize) {
        let added = text.len().saturating_mul(times.saturating_sub(1));
        self.repeated = self.repeated.saturating_add(added as u64);
        if let Some(flow) = self.flows.last_mut()
            && self.repeated <= MAX_INFLATED_BYTES
        {
            flow.text.extend(iter::repeat_n(text, times));
        }
    }

    /// Line ends in the markup are only layout; those that count are elements.
    fn write(&mut self, text: &str) {
        let Some(flow) = self.flows.last_mut() else {
            return;
        };
        if let Role::Paragraph = flow.role {
            for ch in text.chars() {
                if !ch.is_ascii_whitespace() {
                    flow.text.push(ch);
                } else if !flow.text.is_empty() && !flow.text.ends_with(' ') {
                    flow.text.push(' ');
                }
            }
        }
    }
}

/// The sections, and whether the part was well formed.
pub fn sections(part: &[u8]) -> Result<(Vec<Section>, bool)> {
    let mut reader = Reader::default();
    let whole = xml::walk(part, |node| match node {
        Node::Open(tag) => reader.open(tag),
        Node::Close(_) => reader.close(),
        Node::Text(text) => reader.write(text),
    }) && reader.depth == 0;
    while let Some(flow) = reader.flows.pop() {
        reader.finish(flow);
    }
    if reader.repeated > MAX_INFLATED_BYTES {
        return Err(inflates_too_far());
    }
    Ok((reader.sections, whole))
}
