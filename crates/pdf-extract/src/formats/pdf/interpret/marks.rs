//! Marked content: the stretches of a page that are on a layer, have a tag, or state their text.

use hayro_syntax::object::{Array, Dict, Name};
use hayro_syntax::page::Resources;

use super::layers::Layers;
use super::syntax::Operands;
use crate::formats::pdf::drawing::{Area, Glyph};
use crate::formats::pdf::font::plain_text;
use crate::formats::pdf::objects::{name_is, text_at};

/// What a stretch passes on to all that is drawn in it.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub is_hidden: bool,
    pub pagination: bool,
    pub tag: Option<u32>,
}

pub struct Section {
    /// The marks from before it.
    pub outer: Marks,
    /// The text that it says it stands for.
    pub text: Option<String>,
    /// The index of its first glyph.
    pub start: usize,
    /// The box around its pictures and paths.
    pub painted: Area,
}

impl Section {
    /// Opens a section, and adds what it says to `marks`.
    pub fn open(
        operands: &Operands<'_>,
        resources: &Resources<'_>,
        layers: &Layers,
        marks: &mut Marks,
        start: usize,
    ) -> Self {
        let mut section = Self {
            outer: *marks,
            text: None,
            start,
            painted: Area::NOTHING,
        };
        let name = operands.name(1);
        marks.is_hidden |= name
            .as_ref()
            .is_some_and(|name| layers.hides(&resources.properties, name));
        let named = name.and_then(|name| resources.properties.get::<Dict>(name));
        if let Some(properties) = operands.dictionary.as_ref().or(named.as_ref()) {
            section.text = text_at(properties, "ActualText");
            marks.tag = properties.get("MCID").or(marks.tag);
            marks.pagination |= is_pagination(properties);
        }
        section
    }
}

fn is_pagination(properties: &Dict<'_>) -> bool {
    let is_edge = |edge: Name<'_>| matches!(&*edge, b"Top" | b"Bottom");
    name_is(properties, "Type", "Pagination")
        && !name_is(properties, "Subtype", "Watermark")
        && (properties.contains_key("Subtype")
            || properties
                .get::<Array>("Attached")
                .is_some_and(|edges| edges.iter().any(is_edge)))
}

/// Replaces the glyphs from `start` on with the text that the document says they stand for. If
/// there are none, the text takes the place of `picture`.
pub fn respell(glyphs: &mut Vec<Glyph>, start: usize, text: &str, picture: Option<Glyph>) {
    let Some(mut whole) = glyphs.get(start).copied().or(picture) else {
        return;
    };
    for glyph in glyphs.drain(start.min(glyphs.len())..) {
        if (glyph.y - whole.y).abs() < whole.size {
            whole.x0 = whole.x0.min(glyph.x0);
            whole.x1 = whole.x1.max(glyph.x1);
        }
    }
    let text = plain_text(text);
    let mut chars = text.chars();
    glyphs.extend(chars.next().map(|ch| Glyph { ch, ..whole }));
    glyphs.extend(chars.map(|ch| whole.followed_by(ch)));
}
