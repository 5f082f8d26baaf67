//! DOCX. The body is read as a stream, so memory follows the text and not the XML around it.

mod numbering;
mod runs;
mod styles;
mod table;

use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use super::drawing::alternatives;
use super::fields::Fields;
use super::links::Links;
use super::math;
use super::roles::Role;
use crate::document::{Block, Kind, Page};
use crate::formats::common::flow::{list_item, one_block, unique};
use crate::formats::common::{Flow, Numerals, Parts};
use crate::xml::{Tag, Xml};
use numbering::{Item, Numbering};
use runs::Setting;
use styles::{Paragraph, Styles};

/// The footnotes or the endnotes that the text has referred to.
struct Notes {
    numerals: Numerals,
    /// The number of each, by its id.
    numbers: HashMap<String, i64>,
}

impl Notes {
    fn new(numerals: Numerals) -> Self {
        Self {
            numerals,
            numbers: HashMap::new(),
        }
    }

    fn label(&mut self, id: String) -> String {
        let next = self.numbers.len() as i64 + 1;
        self.numerals.write(*self.numbers.entry(id).or_insert(next))
    }
}

struct Word<'a> {
    parts: &'a Parts<'a>,
    /// Those of the part that is being read.
    links: Rc<Links>,
    styles: Styles,
    numbering: Numbering,
    fields: Fields,
    /// The last list item and those that it stands under.
    open_items: Vec<Item>,
    footnotes: Notes,
    endnotes: Notes,
}

pub fn read(parts: &Parts<'_>, main: &str) -> Vec<Page> {
    let links = Links::of(parts, main);
    let styles = Styles::read(parts, links.first("styles").unwrap_or("word/styles.xml"));
    let mut word = Word {
        parts,
        links: Rc::default(),
        numbering: Numbering::read(
            parts,
            links.first("numbering").unwrap_or("word/numbering.xml"),
            &styles,
        ),
        styles,
        fields: Fields::default(),
        open_items: Vec::new(),
        footnotes: Notes::new(Numerals::Decimal),
        endnotes: Notes::new(Numerals::LowerRoman),
    };
    let mut blocks = word.story(main);
    blocks.splice(..0, word.running(&links, "header", Kind::Header));
    for path in links.parts("footnotes").chain(links.parts("endnotes")) {
        blocks.extend(word.notes(path));
    }
    for path in links.parts("comments") {
        blocks.extend(word.story(path));
    }
    blocks.extend(word.running(&links, "footer", Kind::Footer));
    vec![parts.cx.page(blocks)]
}

impl Word<'_> {
    fn in_part(&mut self, path: &str, read: impl FnOnce(&mut Self, &mut Xml<'_>, &Tag)) {
        let parts = self.parts;
        self.links = Rc::new(Links::of(parts, path));
        self.fields = Fields::default();
        parts.xml(path, |xml, root| read(self, xml, root));
        self.links.attach_objects(parts);
    }

    fn story(&mut self, path: &str) -> Vec<Block> {
        let mut blocks = Vec::new();
        self.in_part(path, |word, xml, root| {
            blocks = word.gather(xml, root).finish()
        });
        blocks
    }

    fn running(&mut self, links: &Links, relationship: &str, kind: Kind) -> Vec<Block> {
        let mut paths: Vec<_> = links.parts(relationship).collect();
        paths.sort_by_key(|path| (path.len(), *path));
        let stories = paths.into_iter().map(|path| self.story(path));
        unique(
            stories
                .filter_map(|story| one_block(kind.clone(), &story))
                .collect(),
        )
    }

    fn notes(&mut self, path: &str) -> impl Iterator<Item = Block> + use<> {
        let mut found = Vec::new();
        self.in_part(path, |word, xml, root| {
            while let Some(note) = xml.child(root) {
                if note.attribute("type").is_some_and(|kind| kind != "normal") {
                    continue;
                }
                let blocks = word.gather(xml, &note).finish();
                let notes = if note.name() == "endnote" {
                    &word.endnotes
                } else {
                    &word.footnotes
                };
                let number = note
                    .attribute("id")
                    .and_then(|id| notes.numbers.get(&*id).copied());
                let label = number
                    .map(|number| notes.numerals.write(number))
                    .unwrap_or_default();
                let block = one_block(
                    Kind::Footnote {
                        label: label.into(),
                    },
                    &blocks,
                );
                found.extend(block.map(|block| (number.unwrap_or(i64::MAX), block)));
            }
        });
        found.sort_by_key(|(number, _)| *number);
        found.into_iter().map(|(_, block)| block)
    }
}

impl<'a> Word<'a> {
    /// The blocks inside `parent`, apart from those around it.
    fn gather(&mut self, xml: &mut Xml<'_>, parent: &Tag) -> Flow<'a> {
        let mut flow = self.parts.cx.flow();
        self.blocks(xml, parent, &mut flow);
        flow
    }

    fn blocks(&mut self, xml: &mut Xml<'_>, parent: &Tag, flow: &mut Flow<'_>) {
        while let Some(child) = xml.child(parent) {
            self.block(xml, &child, flow);
        }
    }

    fn block(&mut self, xml: &mut Xml<'_>, tag: &Tag, flow: &mut Flow<'_>) {
        match tag.name() {
            "p" => self.paragraph(xml, tag, flow),
            "tbl" => flow.add_table(self.table(xml, tag)),
            "oMathPara" | "oMath" => flow.add(Kind::Paragraph, &math::latex(xml, tag)),
            "altChunk" => {
                let member = self
                    .links
                    .part_of(tag)
                    .and_then(|path| self.parts.member(path));
                flow.extend(
                    member
                        .map(|member| self.parts.cx.inline(member))
                        .unwrap_or_default(),
                );
            }
            "subDoc" => self
                .parts
                .cx
                .skipped("a subdocument that is kept in another file"),
            "AlternateContent" => alternatives(xml, tag, flow, |xml, form, flow| {
                self.blocks(xml, form, flow)
            }),
            name if is_not_content(name) => {}
            _ => self.blocks(xml, tag, flow),
        }
    }

    fn paragraph(&mut self, xml: &mut Xml<'_>, element: &Tag, flow: &mut Flow<'_>) {
        let mut paragraph = Paragraph::default();
        let mut setting = Setting::default();
        let mut item = None;
        while let Some(child) = xml.child(element) {
            if child.name() != "pPr" {
                self.inline(xml, &child, &setting, flow);
                continue;
            }
            (paragraph, setting.run) = self.styles.paragraph(xml, &child);
            item = paragraph
                .list
                .filter(|_| !paragraph.joins_next)
                .and_then(|list| {
                    self.numbering
                        .count(list, paragraph.level, paragraph.style.as_deref())
                });
            if let Some((
                Role::Heading(_),
                Item {
                    label: Some(label), ..
                },
            )) = paragraph.role.zip(item.as_ref())
            {
                flow.write_plain(&format!("{label} "));
            }
        }
        if paragraph.joins_next {
            return;
        }
        let role = paragraph.role.unwrap_or(Role::Body);
        match item.filter(|_| !matches!(role, Role::Heading(_))) {
            Some(mut item) if !flow.open_text().trim().is_empty() => {
                item.indent = paragraph.indent.or(item.indent);
                let marker = item.label.take().unwrap_or("-".into());
                flow.end(list_item(self.nest(item), &marker));
            }
            _ if role.end_paragraph(flow) => self.open_items.clear(),
            _ => {}
        }
    }

    /// The depth of an item. Styles such as "List Bullet 2" nest by indenting a list of their own.
    fn nest(&mut self, item: Item) -> usize {
        let order = |open: &Item| match open.indent.zip(item.indent) {
            Some((outer, inner)) if open.list != item.list => outer.cmp(&inner),
            _ => open.level.cmp(&item.level),
        };
        while self
            .open_items
            .pop_if(|open| order(open) != Ordering::Less)
            .is_some()
        {}
        self.open_items.truncate(numbering::LEVELS - 1);
        self.open_items.push(item);
        self.open_items.len() - 1
    }
}

/// Whether an element holds settings, or text that a tracked change has taken away.
fn is_not_content(name: &str) -> bool {
    name.ends_with("Pr") || matches!(name, "del" | "moveFrom" | "tblPrEx" | "background")
}
