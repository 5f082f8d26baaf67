//! What lies over a page: links, form fields and comments.

use std::collections::HashSet;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, Name, Rect, Stream};

use super::drawing::Area;
use super::fields::Widget;
use super::interpret::{Layers, Matrix, View};
use super::layout::{Entry, Overlay};
use super::navigation::Destinations;
use super::objects::text_at;
use crate::document::{FormField, Link};

/// More linked areas than this on one page are still listed, but mark no text.
const MAX_LINKED_AREAS: usize = 2000;
/// The flags for "hidden" and "not shown on screen".
const HIDDEN: u32 = 1 << 1 | 1 << 5;

#[derive(Default)]
pub struct Annotations<'a> {
    pub links: Vec<Link>,
    pub fields: Vec<FormField>,
    pub overlay: Overlay,
    /// Each with its place.
    pub comments: Vec<(String, Option<Area>)>,
    /// Whether a comment or a stamp is on a hidden layer.
    pub has_hidden: bool,
    /// The looks of stamps, watermarks and signatures, whose text is stated nowhere else.
    pub stamps: Vec<(Stream<'a>, Matrix)>,
}

pub fn read<'a>(
    pdf: &'a Pdf,
    index: usize,
    destinations: &mut Destinations,
    layers: &Layers,
) -> Annotations<'a> {
    let mut found = Annotations::default();
    let page = index + 1;
    let mut names = HashSet::new();
    let list = pdf.pages()[index].raw().get::<Array>("Annots");
    let view = View::of(&pdf.pages()[index]);
    for annotation in list.iter().flat_map(Array::filter_iter::<Dict>) {
        let on_hidden_layer = layers.hides(&annotation, b"OC");
        let visible = || annotation.get::<u32>("F").unwrap_or(0) & HIDDEN == 0 && !on_hidden_layer;
        let area = || {
            let [x0, y0, x1, y1] = annotation.get::<[f32; 4]>("Rect")?;
            Some(view.transform.cover(Area::new(x0, y0, x1, y1)))
                .filter(|area| area.surface().is_finite())
        };
        match annotation
            .get::<Name>("Subtype")
            .as_deref()
            .unwrap_or_default()
        {
            b"Link" => {
                let url = annotation
                    .get::<Dict>("A")
                    .and_then(|action| text_at(&action, "URI"));
                let linked = &mut found.overlay.links;
                if linked.len() < MAX_LINKED_AREAS {
                    linked.extend(url.as_deref().and_then(|url| Some((area()?, url.into()))));
                }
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
                let widget = Widget::new(&annotation);
                let Some(field) = widget.field(page) else {
                    continue;
                };
                match widget.shown(&field) {
                    _ if !visible() => {}
                    Some(text) => found
                        .overlay
                        .entries
                        .extend(area().map(|area| Entry { text, area })),
                    None => found.stamps.extend(appearance(&annotation)),
                }
                if field.name.is_empty() || names.insert(field.name.clone()) {
                    found.fields.push(field);
                }
            }
            b"Popup" => {}
            _ if !visible() => found.has_hidden |= on_hidden_layer,
            kind => match text_at(&annotation, "Contents").filter(|text| !text.trim().is_empty()) {
                Some(comment) => found.comments.push((comment, area())),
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
