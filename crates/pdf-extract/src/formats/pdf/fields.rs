//! The fields of a form: their values, and what a viewer shows for them.

use hayro_syntax::object::{Dict, Name, Object, Stream};
use serde_json::Value;

use super::filters::decode_stream;
use super::objects::{text_at, text_of};
use crate::document::FormField;

const MAX_FIELD_DEPTH: usize = 32;
const PASSWORD: u32 = 1 << 13;
const RADIO: u32 = 1 << 15;
const PUSH_BUTTON: u32 = 1 << 16;
const MULTI_SELECT: u32 = 1 << 21;
const TICKED: &str = "☒";
const UNTICKED: &str = "☐";

/// One box of a field.
pub struct Widget<'a> {
    /// The box, and then the fields that it belongs to.
    lineage: Vec<Dict<'a>>,
}

impl<'a> Widget<'a> {
    pub fn new(widget: &Dict<'a>) -> Self {
        let lineage = std::iter::successors(Some(widget.clone()), |node| node.get("Parent"));
        Self {
            lineage: lineage.take(MAX_FIELD_DEPTH).collect(),
        }
    }

    fn inherited(&self, key: &str) -> Option<Object<'a>> {
        self.lineage.iter().find_map(|node| node.get(key))
    }

    fn flags(&self) -> u32 {
        self.inherited("Ff").and_then(Object::into_i32).unwrap_or(0) as u32
    }

    fn options(&self) -> impl Iterator<Item = Object<'a>> {
        let options = self.inherited("Opt").and_then(Object::into_array);
        options
            .into_iter()
            .flat_map(|options| options.iter::<Object>())
    }

    /// Buttons that list their values are known by their places in that list.
    fn button_value(&self, state: &str) -> Option<String> {
        text_of(&self.options().nth(state.parse().ok()?)?)
    }

    pub fn field(&self, page: usize) -> Option<FormField> {
        let parts: Vec<String> = self
            .lineage
            .iter()
            .rev()
            .filter_map(|node| text_at(node, "T"))
            .collect();
        let flags = self.flags();
        let value = self.inherited("V");
        let text = value.as_ref().and_then(text_of).unwrap_or_default();
        let chosen = !text.is_empty() && text != "Off";
        let (kind, value) = match &*self.inherited("FT")?.into_name()? {
            b"Tx" if flags & PASSWORD != 0 => ("text", "*".repeat(text.chars().count()).into()),
            b"Tx" => ("text", text.into()),
            b"Btn" if flags & PUSH_BUTTON != 0 => return None,
            b"Btn" if flags & RADIO != 0 => (
                "radio",
                if chosen {
                    self.button_value(&text).unwrap_or(text)
                } else {
                    String::new()
                }
                .into(),
            ),
            b"Btn" => ("checkbox", chosen.into()),
            b"Ch" => match value {
                Some(Object::Array(items)) => (
                    "choice",
                    items
                        .iter::<Object>()
                        .filter_map(|item| text_of(&item))
                        .collect(),
                ),
                _ if flags & MULTI_SELECT != 0 => (
                    "choice",
                    Some(text)
                        .into_iter()
                        .filter(|text| !text.is_empty())
                        .collect(),
                ),
                _ => ("choice", text.into()),
            },
            b"Sig" => ("signature", matches!(value, Some(Object::Dict(_))).into()),
            _ => return None,
        };
        Some(FormField {
            page,
            name: parts.join("."),
            kind,
            value,
        })
    }

    /// What the box shows. `None` if only its appearance can tell.
    pub fn shown(&self, field: &FormField) -> Option<String> {
        if matches!(field.kind, "checkbox" | "radio") {
            return Some(self.tick());
        }
        // A script turns 1234.5 into $1,234.50, and only the appearance has the result.
        let is_formatted = self
            .inherited("AA")
            .and_then(Object::into_dict)
            .is_some_and(|actions| actions.contains_key("F"));
        let look = || self.lineage[0].get::<Dict>("AP")?.get::<Stream>("N");
        if is_formatted
            && self.flags() & PASSWORD == 0
            && look().is_some_and(|look| shows_text(&look))
        {
            return None;
        }
        // A list may store one text for a choice and show another.
        let label = |value: &str| {
            let label = self
                .options()
                .filter_map(Object::into_array)
                .find_map(|pair| {
                    let mut texts = pair.iter::<Object>().filter_map(|item| text_of(&item));
                    (texts.next()? == value).then(|| texts.next())?
                });
            label.unwrap_or_else(|| value.trim().to_owned())
        };
        let text = match &field.value {
            Value::String(text) => label(text),
            Value::Array(items) => items
                .iter()
                .filter_map(Value::as_str)
                .map(label)
                .collect::<Vec<_>>()
                .join(", "),
            _ => return None,
        };
        Some(text).filter(|text| !text.is_empty())
    }

    fn tick(&self) -> String {
        let widget = &self.lineage[0];
        let value = self.inherited("V").as_ref().and_then(text_of);
        let states = widget
            .get::<Dict>("AP")
            .and_then(|looks| looks.get::<Dict>("N"));
        let own = widget
            .get::<Name>("AS")
            .map(|state| state.as_str().to_owned());
        let state = own
            .or(value
                .filter(|value| states.is_none_or(|states| states.contains_key(value.as_str()))));
        match state.filter(|state| state != "Off" && !state.is_empty()) {
            None => UNTICKED.into(),
            Some(state) => self
                .button_value(&state)
                .map_or(TICKED.into(), |value| format!("{TICKED} {value}")),
        }
    }
}

fn shows_text(look: &Stream<'_>) -> bool {
    decode_stream(look).is_ok_and(|code| {
        code.data
            .windows(2)
            .any(|pair| matches!(pair, b"Tj" | b"TJ"))
    })
}
