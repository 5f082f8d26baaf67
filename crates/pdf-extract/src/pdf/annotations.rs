//! What lies over a page: links, form fields and comments.

use std::collections::HashSet;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, Name, Object, Rect};
use serde_json::Value;

use super::layout::Entry;
use super::navigation::Destinations;
use super::objects::{text_at, text_of};
use crate::model::{FormField, Link};

const MAX_FIELD_DEPTH: usize = 32;
const HIDDEN: u32 = 1 << 1;
const RADIO: u32 = 1 << 15;
const PUSH_BUTTON: u32 = 1 << 16;
const MULTI_SELECT: u32 = 1 << 21;

#[derive(Default)]
pub struct Annotations {
    pub links: Vec<Link>,
    pub fields: Vec<FormField>,
    /// The values that a reader sees in the fields.
    pub entries: Vec<Entry>,
    pub comments: Vec<String>,
}

pub fn read(pdf: &Pdf, index: usize, destinations: &mut Destinations) -> Annotations {
    let mut found = Annotations::default();
    let page = index + 1;
    let mut names = HashSet::new();
    let list = pdf.pages()[index].raw().get::<Array>("Annots");
    for annotation in list.iter().flat_map(Array::filter_iter::<Dict>) {
        let visible = || annotation.get::<u32>("F").unwrap_or(0) & HIDDEN == 0;
        match annotation
            .get::<Name>("Subtype")
            .as_deref()
            .unwrap_or_default()
        {
            b"Link" => {
                let url = annotation
                    .get::<Dict>("A")
                    .and_then(|action| text_at(&action, "URI"));
                let link = Link {
                    page,
                    url,
                    target_page: destinations.target(pdf, &annotation),
                };
                // A link that wraps has one box on each line.
                if (link.url.is_some() || link.target_page.is_some())
                    && found.links.last() != Some(&link)
                {
                    found.links.push(link);
                }
            }
            b"Widget" => {
                let Some(field) = field(&annotation, page) else {
                    continue;
                };
                if visible() {
                    found.entries.extend(entry(&annotation, &field));
                }
                if field.name.is_empty() || names.insert(field.name.clone()) {
                    found.fields.push(field);
                }
            }
            b"Popup" => {}
            _ => found.comments.extend(
                text_at(&annotation, "Contents")
                    .filter(|text| !text.trim().is_empty() && visible()),
            ),
        }
    }
    found
}

fn field(widget: &Dict<'_>, page: usize) -> Option<FormField> {
    let lineage: Vec<Dict> = std::iter::successors(Some(widget.clone()), |node| node.get("Parent"))
        .take(MAX_FIELD_DEPTH)
        .collect();
    let inherited = |key: &str| lineage.iter().find_map(|node| node.get::<Object>(key));
    let parts: Vec<String> = lineage
        .iter()
        .rev()
        .filter_map(|node| text_at(node, "T"))
        .collect();
    let flags = inherited("Ff").and_then(Object::into_i32).unwrap_or(0) as u32;
    let value = inherited("V");
    let text = value.as_ref().and_then(text_of).unwrap_or_default();
    let chosen = !text.is_empty() && text != "Off";
    let (kind, value) = match &*inherited("FT")?.into_name()? {
        b"Tx" => ("text", text.into()),
        b"Btn" if flags & PUSH_BUTTON != 0 => return None,
        b"Btn" if flags & RADIO != 0 => ("radio", if chosen { text } else { String::new() }.into()),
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

fn entry(widget: &Dict<'_>, field: &FormField) -> Option<Entry> {
    let text = match &field.value {
        Value::String(text) if field.kind != "radio" => text.trim().to_owned(),
        Value::Array(items) => items
            .iter()
            .filter_map(Value::as_str)
            .collect::<Vec<_>>()
            .join(", "),
        _ => return None,
    };
    let Rect { x0, y0, x1, y1 } = widget.get("Rect")?;
    (!text.is_empty()).then(|| Entry {
        text,
        rect: [x0, y0, x1, y1].map(|edge| edge as f32),
    })
}
