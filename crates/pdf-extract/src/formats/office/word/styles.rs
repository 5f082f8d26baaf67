//! The properties of paragraphs and runs, and the styles that they inherit them from.

use std::collections::HashMap;

use super::numbering::LEVELS;
use crate::document::Script;
use crate::formats::common::symbols::is_fixed_width;
use crate::formats::common::{Look, Parts, SymbolFont};
use crate::formats::office::roles::{Role, role_named};
use crate::xml::{Tag, Xml};

/// How many styles one may be based on in turn. It also ends a circle.
const MAX_ANCESTORS: usize = 20;

/// Each property is `None` where it is left to a style.
#[derive(Clone, Default)]
pub struct Paragraph {
    pub style: Option<String>,
    pub role: Option<Role>,
    pub list: Option<u32>,
    pub level: Option<usize>,
    pub indent: Option<i32>,
    /// Whether it is only a drop cap, or a tracked change has taken its end away.
    pub joins_next: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Font {
    #[default]
    Ordinary,
    FixedWidth,
    Symbols(SymbolFont),
}

#[derive(Clone, Copy, Default)]
pub struct Run {
    bold: Option<bool>,
    italic: Option<bool>,
    struck: Option<bool>,
    script: Option<Option<Script>>,
    pub font: Option<Font>,
    /// A symbol font that is named for any script. Private characters can only be meant for it.
    pub private_font: Option<SymbolFont>,
}

#[derive(Clone, Default)]
struct Style {
    paragraph: Paragraph,
    run: Run,
}

#[derive(Default)]
pub struct Styles(HashMap<String, Style>);

fn is_on(tag: &Tag) -> Option<bool> {
    tag.flag("val").or(Some(true))
}

pub fn indent(tag: &Tag) -> Option<i32> {
    tag.number("left").or_else(|| tag.number("start"))
}

impl Font {
    pub fn of(fonts: &Tag) -> Option<Self> {
        let name = fonts
            .attribute("ascii")
            .or_else(|| fonts.attribute("hAnsi"));
        let Some(name) = name else {
            return fonts.attribute("asciiTheme").map(|_| Self::Ordinary);
        };
        Some(match SymbolFont::named(&name) {
            Some(font) => Self::Symbols(font),
            None if is_fixed_width(&name) => Self::FixedWidth,
            None => Self::Ordinary,
        })
    }
}

impl Run {
    fn over(self, base: Self) -> Self {
        Self {
            bold: self.bold.or(base.bold),
            italic: self.italic.or(base.italic),
            struck: self.struck.or(base.struck),
            script: self.script.or(base.script),
            font: self.font.or(base.font),
            private_font: self.private_font.or(base.private_font),
        }
    }

    pub fn look(&self) -> Look {
        let mut look = Look::default();
        look.style.bold = self.bold == Some(true);
        look.style.italic = self.italic == Some(true);
        look.style.struck = self.struck == Some(true);
        look.style.code = self.font == Some(Font::FixedWidth);
        look.script = self.script.flatten();
        look
    }
}

impl Paragraph {
    fn read(xml: &mut Xml<'_>, properties: &Tag) -> Self {
        let mut found = Self::default();
        while let Some(tag) = xml.descendant(properties) {
            match tag.name() {
                "pStyle" => found.style = tag.owned("val"),
                "numId" => found.list = tag.number("val"),
                "ilvl" => found.level = tag.number("val").map(|level: usize| level.min(LEVELS - 1)),
                "ind" => found.indent = indent(&tag),
                "outlineLvl" => {
                    found.role = tag.number("val").map(|level: u8| match level {
                        0..9 => Role::Heading((level + 1).min(6)),
                        _ => Role::Body,
                    });
                }
                "framePr" => {
                    found.joins_next |= tag.attribute("dropCap").is_some_and(|cap| cap != "none")
                }
                "del" | "moveFrom" => found.joins_next = true,
                "pPrChange" | "rPrChange" | "sectPr" => xml.skip(&tag),
                _ => {}
            }
        }
        found
    }

    fn over(self, base: &Self) -> Self {
        Self {
            role: self.role.or(base.role),
            list: self.list.or(base.list),
            level: self.level.or(base.level),
            // A list of the paragraph's own brings its own indent.
            indent: self.indent.or(base.indent.filter(|_| self.list.is_none())),
            ..self
        }
    }
}

impl Styles {
    pub fn read(parts: &Parts<'_>, path: &str) -> Self {
        let mut stated = HashMap::new();
        parts.optional_xml(path, |xml, root| {
            while let Some(tag) = xml.find(root, "style") {
                let (mut style, mut parent, mut role) = (Style::default(), None, None);
                while let Some(child) = xml.child(&tag) {
                    match child.name() {
                        "name" => role = child.attribute("val").and_then(|name| role_named(&name)),
                        "basedOn" => parent = child.owned("val"),
                        "pPr" => style.paragraph = Paragraph::read(xml, &child),
                        "rPr" => style.run = Self::default().run(xml, &child, Run::default()),
                        _ => {}
                    }
                }
                style.paragraph.role = role.or(style.paragraph.role);
                parts.cx.budget.hold(2, 0);
                stated.extend(tag.owned("styleId").map(|id| (id, (style, parent))));
            }
        });
        let resolve = |id: &String| {
            let line =
                std::iter::successors(stated.get(id), |(_, parent)| stated.get(parent.as_ref()?));
            let style = line
                .take(MAX_ANCESTORS)
                .fold(Style::default(), |own, (base, _)| Style {
                    paragraph: own.paragraph.over(&base.paragraph),
                    run: own.run.over(base.run),
                });
            (id.clone(), style)
        };
        Self(stated.keys().map(resolve).collect())
    }

    /// The list that a numbering style stands for.
    pub fn list_of(&self, style: &str) -> Option<u32> {
        self.0.get(style)?.paragraph.list
    }

    /// A paragraph's properties, and those that its runs start from.
    pub fn paragraph(&self, xml: &mut Xml<'_>, properties: &Tag) -> (Paragraph, Run) {
        let mut own = Paragraph::read(xml, properties);
        let Some(style) = own.style.as_ref().and_then(|id| self.0.get(id)) else {
            own.role = own.style.as_deref().and_then(role_named).or(own.role);
            return (own, Run::default());
        };
        // A style's weight and slant mark the kind of paragraph, and are no emphasis within it.
        let run = Run {
            font: style
                .run
                .font
                .filter(|font| matches!(font, Font::Symbols(_))),
            ..Run::default()
        };
        (own.over(&style.paragraph), run)
    }

    pub fn run(&self, xml: &mut Xml<'_>, properties: &Tag, mut base: Run) -> Run {
        let mut own = Run::default();
        while let Some(tag) = xml.child(properties) {
            match tag.name() {
                "rStyle" => {
                    let style = tag.attribute("val").and_then(|id| self.0.get(&*id));
                    base = style.map_or(base, |style| style.run.over(base));
                }
                "b" => own.bold = is_on(&tag),
                "i" => own.italic = is_on(&tag),
                "strike" | "dstrike" => own.struck = is_on(&tag).max(own.struck),
                "rFonts" => {
                    own.font = Font::of(&tag);
                    own.private_font = tag
                        .attributes()
                        .find_map(|(_, name)| SymbolFont::named(&name));
                }
                "vertAlign" => {
                    own.script = tag.attribute("val").map(|place| match &*place {
                        "superscript" => Some(Script::Raised),
                        "subscript" => Some(Script::Lowered),
                        _ => None,
                    });
                }
                _ => {}
            }
        }
        own.over(base)
    }
}
