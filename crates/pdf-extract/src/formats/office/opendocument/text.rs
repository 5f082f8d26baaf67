//! Paragraphs, lists and frames, which are the same in every kind of OpenDocument file.

use std::collections::HashMap;
use std::rc::Rc;

use super::styles::{LEVELS, ListStyle, OUTLINE};
use super::{Reader, formula};
use crate::document::{Block, Kind};
use crate::formats::common::flow::{list_item, one_block};
use crate::formats::common::{Flow, Look, SymbolFont, tick_box};
use crate::xml::{Tag, Xml};

/// What the elements around a paragraph or a span have said about it.
#[derive(Clone, Default)]
pub struct Setting {
    pub look: Look,
    pub font: Option<SymbolFont>,
    /// The kind of the paragraphs here, where a frame decides it.
    pub kind: Option<Kind>,
    pub list_style: Option<Rc<str>>,
    pub list_depth: usize,
    pub on_slide: bool,
}

#[derive(Default)]
pub struct Lists {
    /// The count at each level, for each list style.
    counts: HashMap<Rc<str>, [Option<i64>; LEVELS]>,
    /// The depth and the marker of the next paragraph, if that starts an item.
    item: Option<(usize, String)>,
    /// Whether the last paragraph had the style of a table's head.
    pub in_table_head: bool,
}

impl Lists {
    /// Counts an item, and gives its number as it is shown. A bullet has none.
    fn count(
        &mut self,
        name: Rc<str>,
        style: Option<&ListStyle>,
        level: usize,
        restart: Option<i32>,
    ) -> Option<String> {
        let (style, level) = (style?, level.min(LEVELS - 1));
        let counts = self.counts.entry(name).or_default();
        counts[level + 1..].fill(None);
        let own = style[level].as_ref()?;
        counts[level] = Some(
            restart
                .map(i64::from)
                .or(counts[level].map(|count| count + 1))
                .unwrap_or(own.start),
        );
        let shown = ((level + 1).saturating_sub(own.shown.max(1))..=level).filter_map(|outer| {
            let numbers = style[outer].as_ref()?;
            Some(
                numbers
                    .numerals
                    .write(counts[outer].unwrap_or(numbers.start)),
            )
        });
        Some(
            format!(
                "{}{}{}",
                own.prefix,
                shown.collect::<Vec<_>>().join("."),
                own.suffix
            )
            .trim()
            .into(),
        )
    }
}

impl Reader<'_> {
    pub(super) fn blocks(
        &mut self,
        xml: &mut Xml<'_>,
        parent: &Tag,
        setting: &Setting,
        flow: &mut Flow<'_>,
    ) {
        while let Some(child) = xml.child(parent) {
            self.block(xml, &child, setting, flow);
        }
    }

    pub(super) fn block(
        &mut self,
        xml: &mut Xml<'_>,
        tag: &Tag,
        setting: &Setting,
        flow: &mut Flow<'_>,
    ) {
        match tag.full_name() {
            "text:p" | "text:h" => self.paragraph(xml, tag, setting, flow),
            "text:list" => self.list(xml, tag, setting, flow),
            "table:table" => flow.add_table(self.table(xml, tag)),
            "draw:object" | "draw:object-ole" if tag.attribute("href").is_some() => {
                flow.extend(self.object(tag))
            }
            "math" | "math:math" => flow.add(Kind::Paragraph, &formula(xml, tag)),
            "svg:desc" => {
                flow.add_figure(&xml.text(tag));
                flow.end(Kind::Paragraph);
            }
            "presentation:notes" | "office:annotation" | "officeooo:annotation" => {
                let blocks = self.apart(xml, tag);
                self.notes.extend(blocks);
            }
            "text:tracked-changes" | "office:forms" => {}
            name if name.ends_with("-source") => {}
            name => {
                let kind = match (name, tag.attribute("class").as_deref()) {
                    ("draw:frame" | "draw:custom-shape", Some("title")) => Some(Kind::Heading(1)),
                    ("draw:frame", Some("header")) => Some(Kind::Header),
                    ("draw:frame", Some("footer" | "date-time")) => Some(Kind::Footer),
                    ("chart:title" | "chart:subtitle", _) => Some(Kind::Caption),
                    _ => setting.kind.clone(),
                };
                self.blocks(
                    xml,
                    tag,
                    &Setting {
                        kind,
                        ..setting.clone()
                    },
                    flow,
                );
            }
        }
    }

    /// The blocks of an element that is no part of the paragraph or the list item that it is in.
    pub(super) fn apart(&mut self, xml: &mut Xml<'_>, element: &Tag) -> Vec<Block> {
        let item = self.lists.item.take();
        let blocks = self.gather(xml, element).finish();
        self.lists.item = item;
        blocks
    }

    fn list(&mut self, xml: &mut Xml<'_>, list: &Tag, outer: &Setting, flow: &mut Flow<'_>) {
        let name = list
            .attribute("style-name")
            .map(Rc::from)
            .or(outer.list_style.clone());
        let goes_on = list.flag("continue-numbering") == Some(true)
            || list.attribute("continue-list").is_some();
        if let Some(name) = name.as_ref().filter(|_| outer.list_depth == 0 && !goes_on) {
            self.lists.counts.remove(name);
        }
        let setting = Setting {
            list_style: name.clone(),
            list_depth: outer.list_depth + 1,
            ..outer.clone()
        };
        while let Some(item) = xml.child(list) {
            let mut is_counted = item.name() != "list-item";
            while let Some(child) = xml.child(&item) {
                // An item that only holds an inner list has no number of its own.
                if !std::mem::replace(&mut is_counted, true) && child.name() != "list" {
                    let number = name.clone().and_then(|name| {
                        let style = self.styles.list(&name);
                        self.lists
                            .count(name, style, outer.list_depth, item.number("start-value"))
                    });
                    self.lists.item = Some((outer.list_depth, number.unwrap_or_default()));
                }
                self.block(xml, &child, &setting, flow);
            }
        }
        self.lists.item = None;
    }

    fn paragraph(
        &mut self,
        xml: &mut Xml<'_>,
        paragraph: &Tag,
        setting: &Setting,
        flow: &mut Flow<'_>,
    ) {
        let item = self.lists.item.take();
        let mut kind = setting.kind.clone().or_else(|| self.styles.kind(paragraph));
        if paragraph.name() == "h" {
            let level = paragraph.number::<u8>("outline-level").unwrap_or(1).max(1);
            kind = Some(Kind::Heading(level.min(6)));
            let outline = self
                .styles
                .list(OUTLINE)
                .filter(|_| paragraph.flag("is-list-header") != Some(true));
            let number = match &item {
                Some((_, marker)) => Some(marker.clone()),
                None => self
                    .lists
                    .count(OUTLINE.into(), outline, usize::from(level - 1), None),
            };
            flow.write_plain(&number.map_or(String::new(), |number| number + " "));
        }
        self.span(xml, paragraph, setting, flow);
        self.lists.in_table_head = self.styles.heads_table(paragraph);
        let kind = match (kind, item) {
            (Some(kind @ Kind::Heading(_)), _) => kind,
            (_, Some((depth, marker))) => list_item(depth, &marker),
            (Some(Kind::Code), _) => return flow.end_code_line(),
            (kind, _) => kind.unwrap_or(Kind::Paragraph),
        };
        if setting.on_slide {
            flow.end_close(kind);
        } else {
            flow.end(kind);
        }
    }

    /// Writes what is inside a paragraph, or inside any element in one.
    fn span(&mut self, xml: &mut Xml<'_>, element: &Tag, outer: &Setting, flow: &mut Flow<'_>) {
        let mut setting = outer.clone();
        match element.name() {
            "p" | "h" | "span" => self
                .styles
                .apply(element, &mut setting.look, &mut setting.font),
            "a" => {
                let address = element
                    .attribute("href")
                    .filter(|address| !address.starts_with('#'));
                setting.look.style.link = address.map(Into::into);
            }
            _ => {}
        }
        let start = (element.name() == "ruby").then(|| flow.open_text().len());
        loop {
            let mut text = String::new();
            let child = xml.child_after(element, &mut text);
            let shown = setting.font.map(|font| font.show_all(&text));
            flow.write_collapsed(&shown.unwrap_or(text), &setting.look);
            match child {
                Some(tag) if tag.name() == "ruby-text" => {
                    flow.add_reading(start.unwrap_or(0), &xml.text(&tag))
                }
                Some(tag) => self.inline(xml, &tag, &setting, flow),
                None => return,
            }
        }
    }

    fn inline(&mut self, xml: &mut Xml<'_>, tag: &Tag, setting: &Setting, flow: &mut Flow<'_>) {
        const MAX_SPACES: usize = 1000;
        match tag.full_name() {
            "text:s" => flow.write(
                &" ".repeat(tag.number("c").unwrap_or(1).min(MAX_SPACES)),
                &setting.look,
            ),
            "text:tab" => flow.write_plain("\t"),
            "text:line-break" => flow.break_line(),
            "text:page-number" | "text:number" => {}
            "text:note" => {
                let label = xml
                    .child(tag)
                    .map(|sign| xml.text(&sign))
                    .unwrap_or_default();
                flow.refer_to_note(label.trim());
                let blocks = self.apart(xml, tag);
                self.notes.extend(one_block(
                    Kind::Footnote {
                        label: label.trim().into(),
                    },
                    &blocks,
                ));
            }
            "office:annotation" | "officeooo:annotation" => self.block(xml, tag, setting, flow),
            // A form field that came from Word.
            "field:fieldmark" | "field:fieldmark-start" => flow.write_plain(&form_value(xml, tag)),
            "draw:control" => self.parts.cx.skipped("a form control"),
            name if name.starts_with("draw:") => flow.add_aside(self.apart(xml, tag)),
            _ => self.span(xml, tag, setting, flow),
        }
    }
}

fn form_value(xml: &mut Xml<'_>, field: &Tag) -> String {
    let is_box = field
        .attribute("type")
        .is_some_and(|kind| kind.ends_with("FORMCHECKBOX"));
    let (mut ticked, mut chosen, mut entries) = (false, 0, Vec::new());
    while let Some(parameter) = xml.child(field) {
        match parameter.attribute("name").as_deref() {
            Some("Checkbox_Checked") => ticked = parameter.flag("value") == Some(true),
            Some("Dropdown_Selected") => chosen = parameter.number("value").unwrap_or(0),
            Some("Dropdown_ListEntry") if entries.len() < 1000 => {
                entries.extend(parameter.owned("value"))
            }
            _ => {}
        }
    }
    if is_box {
        tick_box(ticked).into()
    } else {
        entries.into_iter().nth(chosen).unwrap_or_default()
    }
}
