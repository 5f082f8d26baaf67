//! What lies over a page: links, form fields and comments.

use std::collections::HashSet;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, Name, Object, Rect, Stream};
use serde_json::Value;

use super::layout::Entry;
use super::matrix::Matrix;
use super::navigation::Destinations;
use super::objects::{text_at, text_of};
use crate::document::{FormField, Link};

const MAX_FIELD_DEPTH: usize = 32;
const HIDDEN: u32 = 1 << 1;
const RADIO: u32 = 1 << 15;
const PUSH_BUTTON: u32 = 1 << 16;
const MULTI_SELECT: u32 = 1 << 21;

#[derive(Default)]
pub struct Annotations<'a> {
    pub links: Vec<Link>,
    pub fields: Vec<FormField>,
    /// The values that a reader sees in the fields.
    pub entries: Vec<Entry>,
    pub comments: Vec<String>,
    /// The looks of stamps, watermarks and signatures, whose text is stated nowhere else.
    pub stamps: Vec<(Stream<'a>, Matrix)>,
}

pub fn read<'a>(pdf: &'a Pdf, index: usize, destinations: &mut Destinations) -> Annotations<'a> {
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
                match entry(&annotation, &field) {
                    _ if !visible() || matches!(field.kind, "checkbox" | "radio") => {}
                    Some(entry) => found.entries.push(entry),
                    None => found.stamps.extend(appearance(&annotation)),
                }
                if field.name.is_empty() || names.insert(field.name.clone()) {
                    found.fields.push(field);
                }
            }
            b"Popup" => {}
            _ if !visible() => {}
            kind => match text_at(&annotation, "Contents").filter(|text| !text.trim().is_empty()) {
                Some(comment) => found.comments.push(comment),
                None if matches!(kind, b"Stamp" | b"Watermark" | b"FreeText") => {
                    found.stamps.extend(appearance(&annotation));
                }
                None => {}
            },
        }
    }
    found
}

/// The form that draws an annotation, and the transform that fits it to the annotation's box.
fn appearance<'a>(annotation: &Dict<'a>) -> Option<(Stream<'a>, Matrix)> {
    let form = annotation.get::<Dict>("AP")?.get::<Stream>("N")?;
    let matrix = form.dict().get("Matrix").map_or(Matrix::IDENTITY, Matrix);
    let [left, bottom, right, top] = form.dict().get::<[f32; 4]>("BBox")?;
    let (from, to) = (matrix.apply([left, bottom]), matrix.apply([right, top]));
    let Rect { x0, y0, x1, y1 } = annotation.get("Rect")?;
    let fit = |axis: usize, low: f64, high: f64| {
        let scale = (high - low) as f32 / (to[axis] - from[axis]).abs();
        (scale, low as f32 - scale * from[axis].min(to[axis]))
    };
    let ((a, e), (d, f)) = (fit(0, x0, x1), fit(1, y0, y1));
    Some((form, Matrix([a, 0.0, 0.0, d, e, f])))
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
    // A list may store one text for a choice and show another.
    let options = || {
        widget
            .get::<Array>("Opt")
            .or_else(|| widget.get::<Dict>("Parent")?.get("Opt"))
    };
    let shown = |value: &str| {
        let label = options().and_then(|options| {
            options.filter_iter::<Array>().find_map(|pair| {
                let mut texts = pair.iter::<Object>().filter_map(|item| text_of(&item));
                (texts.next()? == value).then(|| texts.next())?
            })
        });
        label.unwrap_or_else(|| value.trim().to_owned())
    };
    let text = match &field.value {
        Value::String(text) => shown(text),
        Value::Array(items) => items
            .iter()
            .filter_map(Value::as_str)
            .map(shown)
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
