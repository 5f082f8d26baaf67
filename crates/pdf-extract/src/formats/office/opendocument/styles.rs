//! The styles of text, paragraphs and lists.

use std::collections::HashMap;

use crate::document::{Kind, Script};
use crate::formats::common::symbols::is_fixed_width;
use crate::formats::common::{Budget, Look, Numerals, SymbolFont};
use crate::xml::{Tag, Xml};

const MAX_ANCESTORS: usize = 20;
pub const LEVELS: usize = 10;

/// Each property is `None` where it is left to the parent.
#[derive(Default)]
struct Style {
    parent: Option<String>,
    /// Whether it stands for formatting that was applied directly, and has no name in the program.
    automatic: bool,
    bold: Option<bool>,
    italic: Option<bool>,
    struck: Option<bool>,
    script: Option<Option<Script>>,
    font: Option<String>,
    hidden_table: bool,
}

/// How one level of a list is numbered. A level of bullets has none.
pub struct Numbers {
    pub numerals: Numerals,
    pub prefix: String,
    pub suffix: String,
    pub start: i64,
    /// How many levels the number shows, its own among them.
    pub shown: usize,
}

pub type ListStyle = [Option<Numbers>; LEVELS];

/// The name under which the numbering of headings is kept. No style can have it.
pub const OUTLINE: &str = " outline";

#[derive(Default)]
pub struct Styles {
    styles: HashMap<String, Style>,
    lists: HashMap<String, ListStyle>,
    /// The family of each font that the file declares.
    families: HashMap<String, String>,
}

impl Style {
    fn read(xml: &mut Xml<'_>, element: &Tag, automatic: bool) -> Self {
        let mut style = Self {
            parent: element.owned("parent-style-name"),
            automatic,
            ..Self::default()
        };
        while let Some(tag) = xml.child(element) {
            if tag.name() == "table-properties" {
                style.hidden_table = tag.has("display", "false");
            } else if tag.name() == "text-properties" {
                style.bold = (tag.attribute("font-weight")).map(|weight| {
                    weight == "bold" || weight.parse().is_ok_and(|weight: u32| weight >= 600)
                });
                style.italic = tag.attribute("font-style").map(|slant| slant != "normal");
                style.struck = tag
                    .attribute("text-line-through-style")
                    .map(|line| line != "none");
                style.font = tag.owned("font-name").or_else(|| tag.owned("font-family"));
                style.script = tag.attribute("text-position").map(|place| match &*place {
                    place if place.starts_with("sub") || place.starts_with('-') => {
                        Some(Script::Lowered)
                    }
                    place if place.starts_with('0') => None,
                    _ => Some(Script::Raised),
                });
            }
        }
        style
    }
}

fn read_list(xml: &mut Xml<'_>, element: &Tag) -> ListStyle {
    let mut list = ListStyle::default();
    while let Some(tag) = xml.child(element) {
        let format = tag
            .attribute("num-format")
            .filter(|format| !format.is_empty());
        let level = tag
            .number::<usize>("level")
            .and_then(|level| list.get_mut(level.checked_sub(1)?));
        if let Some((level, format)) = level.zip(format) {
            let affix = |name| {
                tag.attribute(name)
                    .unwrap_or_default()
                    .chars()
                    .take(40)
                    .collect()
            };
            *level = Some(Numbers {
                numerals: Numerals::starting_with(&format),
                prefix: affix("num-prefix"),
                suffix: affix("num-suffix"),
                start: tag.number::<i32>("start-value").unwrap_or(1).into(),
                shown: tag.number("display-levels").unwrap_or(1),
            });
        }
    }
    list
}

impl Styles {
    pub fn read(&mut self, xml: &mut Xml<'_>, parent: &Tag, budget: &Budget) {
        while let Some(tag) = xml.child(parent).filter(|_| budget.hold(10, 0)) {
            let name = tag.owned("name").unwrap_or_default();
            match tag.name() {
                "style" => drop(self.styles.insert(
                    name,
                    Style::read(xml, &tag, parent.name() == "automatic-styles"),
                )),
                "list-style" => drop(self.lists.insert(name, read_list(xml, &tag))),
                "outline-style" => drop(self.lists.insert(OUTLINE.into(), read_list(xml, &tag))),
                "font-face" => self
                    .families
                    .extend(tag.owned("font-family").map(|family| (name, family))),
                _ => {}
            }
        }
    }

    /// The element's style, and then those that it is based on.
    fn line(&self, element: &Tag) -> Vec<(&String, &Style)> {
        let own = element
            .attribute("style-name")
            .and_then(|name| self.styles.get_key_value(&*name));
        let line = std::iter::successors(own, |(_, style)| {
            self.styles.get_key_value(style.parent.as_ref()?)
        });
        line.take(MAX_ANCESTORS).collect()
    }

    pub fn is_hidden_table(&self, table: &Tag) -> bool {
        self.line(table).iter().any(|(_, style)| style.hidden_table)
    }

    pub fn list(&self, name: &str) -> Option<&ListStyle> {
        self.lists.get(name)
    }

    /// Whether a paragraph has the style of a table's head.
    pub fn heads_table(&self, paragraph: &Tag) -> bool {
        self.line(paragraph)
            .iter()
            .any(|(name, _)| *name == "Table_20_Heading")
    }

    /// The kind of block that a paragraph's style stands for.
    pub fn kind(&self, paragraph: &Tag) -> Option<Kind> {
        self.line(paragraph)
            .iter()
            .find_map(|(name, _)| match name.as_str() {
                "Title" => Some(Kind::Heading(1)),
                "Quotations" | "Quote" | "Intense_20_Quote" => Some(Kind::Quote),
                "Caption" | "caption" => Some(Kind::Caption),
                "Preformatted_20_Text" | "Source_20_Code" | "Code" => Some(Kind::Code),
                name => name
                    .strip_prefix("Heading_20_")?
                    .parse()
                    .ok()
                    .map(|level: u8| Kind::Heading(level.clamp(1, 6))),
            })
    }

    /// Lays the style of a paragraph or a span over the look and the font around it.
    pub fn apply(&self, element: &Tag, look: &mut Look, font: &mut Option<SymbolFont>) {
        for (_, style) in self.line(element).into_iter().rev() {
            let family = style
                .font
                .as_ref()
                .map(|name| self.families.get(name).unwrap_or(name));
            *font = family.map_or(*font, |family| SymbolFont::named(family));
            // A paragraph style's weight and slant mark its kind, and are no emphasis within it.
            if element.name() == "span" || style.automatic {
                look.style.bold = style.bold.unwrap_or(look.style.bold);
                look.style.italic = style.italic.unwrap_or(look.style.italic);
                look.style.struck = style.struck.unwrap_or(look.style.struck);
                look.style.code = family.map_or(look.style.code, |family| is_fixed_width(family));
                look.script = style.script.unwrap_or(look.script);
            }
        }
    }
}
