//! The start of an element within a line: a picture, a control, ruby, the sign of a note.

use super::{Gathered, Role, Writer};
use crate::formats::common::html::Element;
use crate::formats::common::tick_box;

impl<'a> Writer<'a> {
    pub(super) fn enter_inline(&mut self, element: &Element) -> Role<'a> {
        let name = element.name.as_str();
        match name {
            "br" => self.flow.break_line(),
            "img" => {
                self.flow
                    .add_figure(element.attribute("alt").unwrap_or_default());
            }
            "input" => self.write_input(element),
            "title" => return self.gather(Gathered::Title),
            "ruby" => return Role::Ruby(self.flow.open_text().len()),
            "rt" => return self.gather(Gathered::Reading),
            "select" => return Role::Select(Vec::new(), None),
            "option" => {
                let selected = element.attribute("selected").is_some();
                return self.gather(Gathered::Choice { selected });
            }
            "math" if element.attribute("alttext").is_some() => {
                self.write(element.attribute("alttext").unwrap_or_default());
                self.now.hidden = true;
            }
            "a" if element.lists("epub:type", &["noteref"])
                || element.lists("role", &["doc-noteref"]) =>
            {
                let target = element
                    .attribute("href")
                    .and_then(|address| address.split_once('#'));
                self.now.look.script = None;
                return self.gather(Gathered::NoteSign(target.unwrap_or_default().1.into()));
            }
            "a" if self.follows_link(element) => self.write(" "),
            _ if element.css("mso-list") == Some("Ignore") && self.item.is_some() => {
                return self.gather(Gathered::Marker);
            }
            _ if matches!(name, "button" | "label" | "textarea" | "text" | "mtd")
                || element.css("display") == Some("table-cell") =>
            {
                self.write(" ");
                return Role::Spaced;
            }
            _ => {}
        }
        Role::Inline
    }

    /// Whether a link starts right where another ended, as in a menu that only its style spaces out.
    fn follows_link(&self, element: &Element) -> bool {
        let last = self.flow.last_link();
        last.zip(element.attribute("href"))
            .is_some_and(|(last, next)| last != next.trim())
    }

    fn write_input(&mut self, element: &Element) {
        let kind = element
            .attribute("type")
            .unwrap_or("text")
            .to_ascii_lowercase();
        let shown = match kind.as_str() {
            "checkbox" | "radio" => tick_box(element.attribute("checked").is_some()),
            "hidden" | "password" | "image" | "file" | "range" | "color" => return,
            _ => element.attribute("value").unwrap_or_default(),
        };
        self.write(&format!(" {shown} "));
    }
}
