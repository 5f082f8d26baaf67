//! DrawingML: the shapes, text, tables, charts and diagrams of slides and sheets. Word files have
//! its charts and diagrams too.

use super::links::Links;
use super::{chart, math};
use crate::document::{Block, Kind, Script};
use crate::formats::common::flow::{Rows, list_item, spanning};
use crate::formats::common::symbols::private_code;
use crate::formats::common::{Flow, Look, Numerals, Parts, SymbolFont};
use crate::xml::{Tag, Xml};

const LEVELS: usize = 9;

#[derive(Clone, PartialEq)]
pub enum Bullet {
    None,
    Sign,
    /// With the name of its scheme, such as `romanUcPeriod`, and its first number.
    Number(String, i64),
}

/// The bullet of each list level, where one is stated.
pub type Bullets = [Option<Bullet>; LEVELS];

/// A shape that takes its place and its looks from the slide's layout.
#[derive(Clone)]
pub struct Placeholder {
    pub kind: String,
    pub index: Option<u32>,
}

impl Placeholder {
    pub fn read(tag: &Tag) -> Self {
        Self {
            kind: tag.owned("type").unwrap_or_else(|| "body".into()),
            index: tag.number("idx"),
        }
    }
}

pub struct Drawing<'a> {
    pub parts: &'a Parts<'a>,
    pub links: &'a Links,
    pub inherited: &'a dyn Fn(&Placeholder) -> Bullets,
}

fn bullet(xml: &mut Xml<'_>, properties: &Tag) -> Option<Bullet> {
    std::iter::from_fn(|| xml.child(properties)).find_map(|tag| match tag.name() {
        "buNone" => Some(Bullet::None),
        "buChar" | "buBlip" => Some(Bullet::Sign),
        "buAutoNum" => {
            let start = tag.number::<u16>("startAt").unwrap_or(1);
            Some(Bullet::Number(
                tag.owned("type").unwrap_or_default(),
                start.into(),
            ))
        }
        _ => None,
    })
}

/// Lays the bullets of a list style over `bullets`.
pub fn read_bullets(xml: &mut Xml<'_>, style: &Tag, bullets: &mut Bullets) {
    while let Some(tag) = xml.child(style) {
        if let [b'l', b'v', b'l', level @ b'1'..=b'9', ..] = *tag.name().as_bytes()
            && let Some(bullet) = bullet(xml, &tag)
        {
            bullets[usize::from(level - b'1')] = Some(bullet);
        }
    }
}

fn numbered(scheme: &str, number: i64) -> String {
    let numerals = match scheme.get(..7) {
        Some("alphaLc") => Numerals::LowerLetter,
        Some("alphaUc") => Numerals::UpperLetter,
        Some("romanLc") => Numerals::LowerRoman,
        Some("romanUc") => Numerals::UpperRoman,
        _ => Numerals::Decimal,
    };
    match numerals.write(number) {
        number if scheme.ends_with("ParenBoth") => format!("({number})"),
        number if scheme.ends_with("ParenR") => format!("{number})"),
        number => format!("{number}."),
    }
}

/// Reads the newer of two forms of the same content, or the older if that gives nothing.
pub fn alternatives(
    xml: &mut Xml<'_>,
    element: &Tag,
    flow: &mut Flow<'_>,
    mut read: impl FnMut(&mut Xml<'_>, &Tag, &mut Flow<'_>),
) {
    let before = flow.progress();
    while let Some(form) = xml.child(element).filter(|_| flow.progress() == before) {
        read(xml, &form, flow);
    }
}

impl<'a> Drawing<'a> {
    /// For a part that has no placeholders.
    pub fn plain(parts: &'a Parts<'a>, links: &'a Links) -> Self {
        Self {
            parts,
            links,
            inherited: &|_| Bullets::default(),
        }
    }

    /// All the text of a drawing, of notes, of comments or of a diagram.
    pub fn read_part(parts: &Parts<'_>, path: &str) -> Vec<Block> {
        let links = Links::of(parts, path);
        let mut flow = parts.cx.flow();
        parts.xml(path, |xml, root| {
            Drawing::plain(parts, &links).shapes(xml, root, &mut flow)
        });
        let mut blocks = flow.finish();
        blocks
            .iter_mut()
            .take(1)
            .for_each(|first| first.close = false);
        blocks
    }

    pub fn shapes(&self, xml: &mut Xml<'_>, parent: &Tag, flow: &mut Flow<'_>) {
        let mut placeholder = None;
        while let Some(tag) = xml.descendant(parent) {
            match tag.name() {
                "AlternateContent" => alternatives(xml, &tag, flow, |xml, form, flow| {
                    self.shapes(xml, form, flow)
                }),
                "cNvPr" => {
                    placeholder = None;
                    flow.add_figure(&tag.attribute("descr").unwrap_or_default());
                    flow.end(Kind::Paragraph);
                }
                "ph" => placeholder = Some(Placeholder::read(&tag)),
                // The second is the text of a point in a diagram.
                "txBody" | "t" => self.text_body(xml, &tag, placeholder.as_ref(), flow),
                // A comment in the form that PowerPoint had before 2021.
                "text" => flow.add(Kind::Paragraph, &xml.text(&tag)),
                "tbl" => self.table(xml, &tag, flow),
                _ => flow.extend(self.graphic(&tag)),
            }
        }
    }

    /// The chart or the diagram that the element stands for, if it is one.
    pub fn graphic(&self, tag: &Tag) -> Vec<Block> {
        match tag.name() {
            "chart" => self
                .links
                .part_of(tag)
                .map(|path| chart::read(self.parts, path)),
            "relIds" => tag
                .prefixed("dm")
                .and_then(|id| self.links.part(&id))
                .map(|path| {
                    // With no links, a diagram cannot lead to itself.
                    let (links, mut flow) = (Links::default(), self.parts.cx.flow());
                    let diagram = Drawing::plain(self.parts, &links);
                    self.parts
                        .xml(path, |xml, root| diagram.shapes(xml, root, &mut flow));
                    flow.finish()
                }),
            _ => None,
        }
        .unwrap_or_default()
    }

    pub fn text_body(
        &self,
        xml: &mut Xml<'_>,
        body: &Tag,
        placeholder: Option<&Placeholder>,
        flow: &mut Flow<'_>,
    ) {
        let role = match placeholder.map(|placeholder| placeholder.kind.as_str()) {
            Some("title" | "ctrTitle") => Some(Kind::Heading(1)),
            Some("hdr") => Some(Kind::Header),
            Some("ftr" | "dt" | "sldNum") => Some(Kind::Footer),
            _ => None,
        };
        let mut bullets = placeholder.map(self.inherited).unwrap_or_default();
        let mut counts = [0; LEVELS];
        while let Some(child) = xml.child(body) {
            if child.name() == "lstStyle" {
                read_bullets(xml, &child, &mut bullets);
            } else if child.name() == "p" {
                let (level, own) = self.paragraph(xml, &child, flow);
                if role.is_some() {
                    flow.write_plain(" ");
                    continue;
                }
                let bullet = own.as_ref().or(bullets[level].as_ref());
                let kind = match bullet {
                    Some(Bullet::Sign) => list_item(level, ""),
                    Some(Bullet::Number(scheme, start)) => {
                        list_item(level, &numbered(scheme, start + counts[level]))
                    }
                    _ => Kind::Paragraph,
                };
                if flow.end_close(kind) {
                    let count = counts[level] + 1;
                    counts[level..].fill(0);
                    if matches!(bullet, Some(Bullet::Number(..))) {
                        counts[level] = count;
                    }
                }
            }
        }
        flow.end_close(role.unwrap_or(Kind::Paragraph));
    }

    /// Writes the runs, and gives the paragraph's level and its own bullet.
    fn paragraph(
        &self,
        xml: &mut Xml<'_>,
        paragraph: &Tag,
        flow: &mut Flow<'_>,
    ) -> (usize, Option<Bullet>) {
        let mut found = (0, None);
        while let Some(child) = xml.child(paragraph) {
            match child.name() {
                "pPr" => {
                    found = (
                        child.number("lvl").unwrap_or(0).min(LEVELS - 1),
                        bullet(xml, &child),
                    )
                }
                "fld" if child.has("type", "slidenum") => {}
                "r" | "fld" => self.run(xml, &child, flow),
                "br" => flow.break_line(),
                "m" => flow.write_plain(&math::latex(xml, &child)),
                "AlternateContent" => alternatives(xml, &child, flow, |xml, form, flow| {
                    self.paragraph(xml, form, flow);
                }),
                _ => {}
            }
        }
        found
    }

    fn run(&self, xml: &mut Xml<'_>, run: &Tag, flow: &mut Flow<'_>) {
        let mut look = Look::default();
        let (mut font, mut symbols) = (None, None);
        while let Some(tag) = xml.descendant(run) {
            let typeface = || SymbolFont::named(&tag.attribute("typeface")?);
            match tag.name() {
                "rPr" => {
                    look.style.bold = tag.flag("b") == Some(true);
                    look.style.italic = tag.flag("i") == Some(true);
                    look.style.struck = tag
                        .attribute("strike")
                        .is_some_and(|kind| kind != "noStrike");
                    look.script = match tag.attribute("baseline").as_deref() {
                        None | Some("0" | "0%") => None,
                        Some(shift) if shift.starts_with('-') => Some(Script::Lowered),
                        Some(_) => Some(Script::Raised),
                    };
                }
                "latin" => font = typeface(),
                "sym" => symbols = typeface(),
                "hlinkClick" => look.style.link = self.links.address_of(&tag),
                "t" => {
                    let show = |ch| {
                        let font = symbols.filter(|_| private_code(ch).is_some()).or(font);
                        font.map_or(ch, |font| font.show(ch))
                    };
                    flow.write(&xml.text(&tag).chars().map(show).collect::<String>(), &look);
                }
                _ => {}
            }
        }
    }

    fn table(&self, xml: &mut Xml<'_>, table: &Tag, flow: &mut Flow<'_>) {
        let mut rows = Rows::new();
        let mut has_head = false;
        while let Some(tag) = xml.descendant(table) {
            match tag.name() {
                "tblPr" => has_head = tag.flag("firstRow") == Some(true),
                "tr" => rows.push(Vec::new()),
                "tc" if tag.flag("hMerge") == Some(true) || tag.flag("vMerge") == Some(true) => {
                    xml.skip(&tag)
                }
                "tc" => {
                    let mut cell = self.parts.cx.flow();
                    while let Some(body) = xml.find(&tag, "txBody") {
                        self.text_body(xml, &body, None, &mut cell);
                    }
                    let shape = spanning(
                        tag.number("rowSpan"),
                        tag.number("gridSpan"),
                        has_head && rows.len() == 1,
                    );
                    if let Some(row) = rows.last_mut() {
                        row.push(cell.into_cell(shape));
                    }
                }
                _ => {}
            }
        }
        flow.add_table(rows);
    }
}
