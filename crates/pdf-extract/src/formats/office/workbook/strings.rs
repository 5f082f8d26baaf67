//! The text of cells.

use std::borrow::Cow;

use crate::document::{Script, Text, TextRef};
use crate::formats::common::{Budget, Flow, Look, SymbolFont};
use crate::xml::{Tag, Xml};

/// The strings that a workbook keeps once, for its cells to refer to.
#[derive(Default)]
pub struct Strings {
    text: Text,
    ends: Vec<usize>,
}

impl Strings {
    pub fn add(&mut self, text: TextRef<'_>, budget: &Budget) {
        if budget.hold(1, text.len()) {
            self.text.append(text);
            self.ends.push(self.text.as_str().len());
        }
    }

    pub fn get(&self, index: usize) -> Option<TextRef<'_>> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(self.text.slice(start..end))
    }
}

/// Writes a string that may be made of runs in different fonts.
pub fn write_rich(xml: &mut Xml<'_>, element: &Tag, flow: &mut Flow<'_>) {
    let (mut look, mut font) = (Look::default(), None);
    while let Some(tag) = xml.descendant(element) {
        let is_on = || tag.flag("val") != Some(false);
        match tag.name() {
            "r" => (look, font) = (Look::default(), None),
            "b" => look.style.bold = is_on(),
            "i" => look.style.italic = is_on(),
            "strike" => look.style.struck = is_on(),
            "vertAlign" if tag.has("val", "superscript") => look.script = Some(Script::Raised),
            "vertAlign" if tag.has("val", "subscript") => look.script = Some(Script::Lowered),
            "rFont" => {
                font = tag
                    .attribute("val")
                    .and_then(|name| SymbolFont::named(&name))
            }
            "t" => {
                let text = xml.text(&tag);
                let text = unescape(&text);
                flow.write(
                    &font.map_or(Cow::Borrowed(&*text), |font| font.show_all(&text).into()),
                    &look,
                );
            }
            // How the text was typed in Japanese, which the sheet does not show.
            "rPh" => xml.skip(&tag),
            _ => {}
        }
    }
}

/// Undoes `_x000D_`, in which Excel writes the characters that XML does not allow.
pub fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains("_x") {
        return text.into();
    }
    let mut units = Vec::new();
    let mut rest = text;
    while let Some(at) = rest.find("_x") {
        let hex = rest
            .get(at + 2..at + 7)
            .and_then(|escape| escape.strip_suffix('_'));
        let unit = hex.and_then(|hex| u16::from_str_radix(hex, 16).ok());
        let (kept, used) = if unit.is_some() {
            (at, at + 7)
        } else {
            (at + 2, at + 2)
        };
        units.extend(rest[..kept].encode_utf16().chain(unit));
        rest = &rest[used..];
    }
    (String::from_utf16_lossy(&units) + rest).into()
}
