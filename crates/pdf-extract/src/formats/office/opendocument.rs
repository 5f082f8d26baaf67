//! OpenDocument: text files, sheets, slides and drawings, and the charts and formulas in them.

mod styles;
mod tables;
mod text;

use std::collections::HashSet;

use crate::document::{Block, Fields, Kind, Page};
use crate::formats::common::flow::{one_block, unique};
use crate::formats::common::{Flow, Parts};
use crate::xml::{Tag, Xml};
use styles::Styles;
use text::{Lists, Setting};

struct Reader<'a> {
    parts: &'a Parts<'a>,
    /// The path of the part that is being read.
    path: String,
    styles: Styles,
    lists: Lists,
    /// Footnotes and comments, which follow the rest of their page.
    notes: Vec<Block>,
    /// Those that float on a sheet, which come last.
    shapes: Vec<Block>,
    /// The embedded objects that were read. `None` inside one, whose own are not followed.
    objects: Option<HashSet<String>>,
}

pub fn read(parts: &Parts<'_>) -> Vec<Page> {
    let mut reader = Reader::new(parts, "content.xml", Some(HashSet::new()));
    let (mut heads, mut feet) = (Vec::new(), Vec::new());
    parts.optional_xml("styles.xml", |xml, root| {
        while let Some(child) = xml.child(root) {
            match child.name() {
                "master-styles" => (heads, feet) = reader.running(xml, &child),
                _ => reader.styles.read(xml, &child, parts.cx.budget),
            }
        }
    });
    let mut pages = Vec::new();
    // A sheet's head is by default its own name, and its foot the page number.
    let is_text = reader.content(&mut |blocks| pages.push(parts.cx.page(blocks)));
    if let Some(page) = pages.first_mut().filter(|_| is_text) {
        page.blocks.splice(..0, heads);
        page.blocks.extend(feet);
    }
    pages
}

impl<'a> Reader<'a> {
    fn new(parts: &'a Parts<'a>, path: &str, objects: Option<HashSet<String>>) -> Self {
        Self {
            parts,
            path: path.into(),
            styles: Styles::default(),
            lists: Lists::default(),
            notes: Vec::new(),
            shapes: Vec::new(),
            objects,
        }
    }

    fn gather(&mut self, xml: &mut Xml<'_>, parent: &Tag) -> Flow<'a> {
        let mut flow = self.parts.cx.flow();
        self.blocks(xml, parent, &Setting::default(), &mut flow);
        flow
    }

    fn running(&mut self, xml: &mut Xml<'_>, masters: &Tag) -> (Vec<Block>, Vec<Block>) {
        let (mut heads, mut feet) = (Vec::new(), Vec::new());
        while let Some(tag) = xml.descendant(masters) {
            let (kind, found) = match tag.full_name() {
                _ if tag.has("display", "false") => continue,
                "style:header" | "style:header-left" | "style:header-first" => {
                    (Kind::Header, &mut heads)
                }
                "style:footer" | "style:footer-left" | "style:footer-first" => {
                    (Kind::Footer, &mut feet)
                }
                _ => continue,
            };
            found.extend(one_block(kind, &self.gather(xml, &tag).finish()));
        }
        (unique(heads), unique(feet))
    }

    /// Gives `page` the blocks of each page, and says whether the part is running text.
    fn content(&mut self, page: &mut dyn FnMut(Vec<Block>)) -> bool {
        let (parts, mut is_text) = (self.parts, false);
        parts.xml(&self.path.clone(), |xml, root| {
            if root.name() == "math" {
                let mut flow = parts.cx.flow();
                flow.write_plain(&formula(xml, root));
                return page(flow.finish());
            }
            while let Some(tag) = xml.descendant(root) {
                let mut blocks = match tag.full_name() {
                    "office:font-face-decls" | "office:automatic-styles" => {
                        self.styles.read(xml, &tag, parts.cx.budget);
                        continue;
                    }
                    // It holds a copy of another file's cells, as a table.
                    "table:dde-links" | "table:tracked-changes" => {
                        xml.skip(&tag);
                        continue;
                    }
                    "table:table" if self.styles.is_hidden_table(&tag) => {
                        let name = tag.attribute("name").unwrap_or_default();
                        parts.cx.skipped(format_args!("the hidden sheet {name:?}"));
                        xml.skip(&tag);
                        continue;
                    }
                    "table:table" => self.sheet(xml, &tag),
                    "draw:page" => self.slide(xml, &tag),
                    "office:text" | "chart:chart" => {
                        is_text = true;
                        self.gather(xml, &tag).finish()
                    }
                    _ => continue,
                };
                blocks.append(&mut self.notes);
                blocks.append(&mut self.shapes);
                if parts.cx.budget.hold(100, 0) {
                    page(blocks);
                }
            }
        });
        is_text
    }

    fn slide(&mut self, xml: &mut Xml<'_>, slide: &Tag) -> Vec<Block> {
        let setting = Setting {
            on_slide: true,
            ..Setting::default()
        };
        let mut flow = self.parts.cx.flow();
        self.blocks(xml, slide, &setting, &mut flow);
        let mut blocks = flow.finish();
        blocks.sort_by_key(|block| !matches!(block.kind, Kind::Heading(_)));
        blocks
    }

    /// The blocks of the chart, formula or document that the element embeds. A file of another
    /// kind becomes an attachment.
    fn object(&mut self, tag: &Tag) -> Vec<Block> {
        let path = self
            .parts
            .resolve(&self.path, &tag.attribute("href").unwrap_or_default());
        let content = format!("{path}/content.xml");
        let mut blocks = Vec::new();
        match self.objects.as_mut().map(|seen| seen.insert(path.clone())) {
            _ if path.is_empty() => {}
            Some(false) => {}
            Some(true) if self.parts.has(&content) => {
                Reader::new(self.parts, &content, None).content(&mut |page| blocks.extend(page));
            }
            Some(true) if self.parts.has(&path) => {
                let member = self.parts.member(&path).map(super::objects::unwrap);
                member.map(|member| self.parts.cx.attach(member));
            }
            _ => self
                .parts
                .cx
                .skipped(format_args!("the embedded or linked object {path:?}")),
        }
        blocks
    }
}

/// A MathML formula as its author typed it, or else its signs in a row.
fn formula(xml: &mut Xml<'_>, math: &Tag) -> String {
    let mut signs = Vec::new();
    while let Some(tag) = xml.descendant(math) {
        match tag.name() {
            "annotation" => return xml.text(&tag),
            "mi" | "mn" | "mo" | "mtext" => signs.push(xml.text(&tag)),
            _ => {}
        }
    }
    signs.join(" ")
}

/// Adds the counts, and the names under which the extractous engine gives the same properties.
pub fn add_usual_names(parts: &Parts<'_>, mime_type: &str, fields: &mut Fields) {
    let mut add = |name: &str, value: &str| {
        fields.entry(name.into()).or_insert(vec![value.into()]);
    };
    add("Content-Type", mime_type);
    parts.optional_xml("meta.xml", |xml, root| {
        root.attribute("version")
            .inspect(|version| add("odf:version", version));
        while let Some(tag) = xml.descendant(root) {
            let name = match tag.full_name() {
                "meta:creation-date" => "dcterms:created".into(),
                "dc:date" => "dcterms:modified".into(),
                "meta:initial-creator" => "dc:creator".into(),
                "meta:generator" | "meta:editing-cycles" => tag.name().into(),
                "meta:editing-duration" => "extended-properties:TotalTime".into(),
                "meta:user-defined" => {
                    format!("custom:{}", tag.attribute("name").unwrap_or_default())
                }
                "meta:document-statistic" => {
                    tag.attributes().for_each(|(name, count)| add(name, &count));
                    tag.attribute("page-count")
                        .inspect(|count| add("xmpTPg:NPages", count));
                    continue;
                }
                _ => continue,
            };
            add(&name, xml.text(&tag).trim());
        }
    });
}
