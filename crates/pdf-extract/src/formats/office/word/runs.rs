//! What stands inside a paragraph: text, symbols, fields, references to notes, and drawings.

use std::rc::Rc;
use std::sync::Arc;

use super::styles::{Font, Run};
use super::{Word, is_not_content};
use crate::document::Kind;
use crate::formats::common::flow::run_together;
use crate::formats::common::symbols::private_code;
use crate::formats::common::{Flow, Look, SymbolFont};
use crate::formats::office::drawing::{Drawing, alternatives};
use crate::formats::office::fields::form_value;
use crate::formats::office::math;
use crate::xml::{Tag, Xml};

/// What the elements around a run have said about it.
#[derive(Clone, Default)]
pub struct Setting {
    pub run: Run,
    link: Option<Arc<str>>,
}

impl Word<'_> {
    fn inlines(&mut self, xml: &mut Xml<'_>, parent: &Tag, outer: &Setting, flow: &mut Flow<'_>) {
        let mut setting = outer.clone();
        while let Some(child) = xml.child(parent) {
            match child.name() {
                "rPr" => setting.run = self.styles.run(xml, &child, outer.run),
                _ => self.inline(xml, &child, &setting, flow),
            }
        }
    }

    fn look(&self, setting: &Setting) -> Look {
        let mut look = setting.run.look();
        look.style.link = setting.link.clone().or_else(|| self.fields.link());
        look
    }

    pub(super) fn inline(
        &mut self,
        xml: &mut Xml<'_>,
        tag: &Tag,
        setting: &Setting,
        flow: &mut Flow<'_>,
    ) {
        match tag.name() {
            "t" => {
                let mut text = xml.text(tag);
                if let Some(Font::Symbols(font)) = setting.run.font {
                    text = font.show_all(&text);
                } else if let Some(font) = setting.run.private_font {
                    let show = |ch| private_code(ch).map_or(ch, |_| font.show(ch));
                    text = text.chars().map(show).collect();
                }
                if text.contains(['\n', '\r']) {
                    text = text.replace("\r\n", " ").replace(['\n', '\r'], " ");
                }
                flow.write(&text, &self.look(setting));
            }
            "tab" | "ptab" => flow.write_plain("\t"),
            "br" | "cr" => flow.break_line(),
            "noBreakHyphen" => flow.write("-", &self.look(setting)),
            "sym" | "symEx" => {
                let code = tag
                    .attribute("char")
                    .and_then(|hex| u32::from_str_radix(&hex, 16).ok());
                let font = tag
                    .attribute("font")
                    .and_then(|name| SymbolFont::named(&name));
                let ch = code
                    .and_then(char::from_u32)
                    .unwrap_or(char::REPLACEMENT_CHARACTER);
                let shown = font.map_or(ch, |font| font.show(ch));
                flow.write(shown.encode_utf8(&mut [0; 4]), &self.look(setting));
            }
            "hyperlink" => {
                let link = match (self.links.address_of(tag), tag.attribute("anchor")) {
                    (Some(address), Some(place)) => Some(format!("{address}#{place}").into()),
                    (address, _) => address,
                };
                self.inlines(xml, tag, &Setting { link, ..*setting }, flow);
            }
            "fldSimple" => {
                self.fields.begin(None);
                self.fields
                    .instruct(&tag.attribute("instr").unwrap_or_default());
                self.fields.start_result(flow);
                self.inlines(xml, tag, setting, flow);
                self.fields.end(flow, &setting.run.look());
            }
            "fldChar" => match tag.attribute("fldCharType").as_deref() {
                Some("begin") => self.fields.begin(form_value(xml, tag)),
                Some("separate") => self.fields.start_result(flow),
                _ => self.fields.end(flow, &setting.run.look()),
            },
            "instrText" => self.fields.instruct(&xml.text(tag)),
            // A sign of the author's own follows as text, and the note starts with it too.
            "footnoteReference" | "endnoteReference"
                if tag.flag("customMarkFollows") != Some(true) =>
            {
                let notes = if tag.name() == "endnoteReference" {
                    &mut self.endnotes
                } else {
                    &mut self.footnotes
                };
                flow.refer_to_note(&notes.label(tag.owned("id").unwrap_or_default()));
            }
            "ruby" => self.ruby(xml, tag, setting, flow),
            "oMath" | "oMathPara" => flow.write_plain(&math::latex(xml, tag)),
            "drawing" | "pict" | "object" => self.drawing(xml, tag, flow),
            "AlternateContent" => {
                alternatives(xml, tag, flow, |xml, form, flow| {
                    self.inlines(xml, form, setting, flow)
                });
            }
            "p" | "tbl" | "altChunk" | "subDoc" => self.block(xml, tag, flow),
            name if is_not_content(name) => {}
            _ => self.inlines(xml, tag, setting, flow),
        }
    }

    fn ruby(&mut self, xml: &mut Xml<'_>, ruby: &Tag, setting: &Setting, flow: &mut Flow<'_>) {
        let start = flow.open_text().len();
        let mut reading = self.parts.cx.flow();
        while let Some(child) = xml.child(ruby) {
            match child.name() {
                "rt" => self.inlines(xml, &child, setting, &mut reading),
                _ => self.inline(xml, &child, setting, flow),
            }
        }
        flow.add_reading(start, run_together(&reading.finish()).as_str());
    }

    fn drawing(&mut self, xml: &mut Xml<'_>, element: &Tag, flow: &mut Flow<'_>) {
        let links = Rc::clone(&self.links);
        let drawing = Drawing::plain(self.parts, &links);
        let mut aside = self.parts.cx.flow();
        while let Some(tag) = xml.descendant(element) {
            match tag.name() {
                "docPr" => aside.add_figure(&tag.attribute("descr").unwrap_or_default()),
                "shape" => aside.add_figure(&tag.attribute("alt").unwrap_or_default()),
                "txbxContent" => aside.extend(self.gather(xml, &tag).finish()),
                // WordArt, and so most watermarks.
                "textpath" => aside.add(
                    Kind::Paragraph,
                    &tag.attribute("string").unwrap_or_default(),
                ),
                "txBody" => drawing.text_body(xml, &tag, None, &mut aside),
                "Fallback" => xml.skip(&tag),
                _ => aside.extend(drawing.graphic(&tag)),
            }
        }
        flow.add_aside(aside.finish());
    }
}
