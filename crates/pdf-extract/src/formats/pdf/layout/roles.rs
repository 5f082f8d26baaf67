//! Tells what each paragraph of a page is, as far as that page alone can.

use super::figures::Figure;
use super::headings::Candidate;
use super::line::Line;
use super::margins::Number;
use super::order::Unit;
use super::paragraphs::{Opening, Paragraph, opening};
use super::setting::{Setting, is_same_size};
use super::signs::{
    has_leader, is_bullet, is_dash, is_digits, is_enumerator, is_page_number, opens_caption,
    opens_source,
};
use crate::document::Kind;
use crate::formats::pdf::drawing::Area;

const MAX_LIST_DEPTH: usize = 8;
const MAX_NOTES: usize = 100;

pub struct Page<'a> {
    pub units: &'a [Unit],
    pub figures: &'a [Figure],
    pub area: Area,
    pub angle: i16,
    pub body: Setting,
}

/// The type of the page's running text. Long notes and tables can outweigh it, and so count less.
pub fn body_setting(units: &[Unit], page: Area) -> Setting {
    let weighed = |unit: &Unit| {
        let is_low = unit.area.y0 > page.y0 + 0.6 * page.height();
        let weight = match unit.paragraph() {
            None => 1,
            Some(paragraph) if paragraph.lines.len() < 3 && paragraph.setting.length < 140 => 3,
            Some(_) if is_low => 8,
            Some(_) => 16,
        };
        unit.setting().times(weight)
    };
    Setting::commonest(
        units
            .iter()
            .filter(|unit| unit.outer_edge().is_none())
            .map(weighed),
    )
}

impl Page<'_> {
    pub fn paragraph(&self, index: usize) -> Option<&Paragraph> {
        self.units.get(index)?.paragraph()
    }

    /// Whether the paragraph before the one at `index` is still the one just over it.
    pub fn follows_closely(&self, index: usize) -> bool {
        let pair = self
            .paragraph(index.wrapping_sub(1))
            .zip(self.paragraph(index));
        pair.is_some_and(|(upper, lower)| {
            (lower.first().y - upper.last().y).abs() < 4.0 * lower.setting.size
        })
    }

    pub fn is_label(&self, unit: &Unit) -> bool {
        self.figures
            .iter()
            .any(|figure| figure.is_labelled_by(unit.area))
    }

    /// Whether plain text depends on its being a heading: it could also be an item, a note or code.
    pub fn may_be_other(&self, index: usize) -> bool {
        self.paragraph(index).is_some_and(|paragraph| {
            paragraph.setting.look.face.monospace || opening(paragraph.first()).is_some()
        })
    }

    pub fn heading(&self, index: usize) -> Option<Candidate> {
        let unit = &self.units[index];
        let candidate = Candidate::of(
            unit.paragraph()?,
            self.paragraph(index.wrapping_sub(1)),
            self.paragraph(index + 1),
        )?;
        // The titles of parts in a table of contents are its entries too.
        let is_entry = |index| {
            self.paragraph(index)
                .is_some_and(|other| is_contents_entry(other.last()))
        };
        if is_entry(index.wrapping_sub(1)) && is_entry(index + 1) {
            return None;
        }
        let is_title = candidate.setting.size > 1.6 * self.body.size;
        (unit.angle == self.angle && (is_title || !self.is_label(unit))).then_some(candidate)
    }

    /// The kind of each unit, and how many of its pieces are its marker.
    pub fn kinds(&self, headings: &[Option<Candidate>]) -> Vec<(Kind, usize)> {
        let mut kinds: Vec<(Kind, usize)> = Vec::with_capacity(self.units.len());
        // Where the markers of the open lists stand, from the outermost in.
        let mut indents: Vec<f32> = Vec::new();
        for (index, unit) in self.units.iter().enumerate() {
            let Some(paragraph) = unit.paragraph().filter(|paragraph| {
                paragraph
                    .margin
                    .is_none_or(|margin| margin.number == Number::Absent)
            }) else {
                kinds.push((Kind::Paragraph, 0));
                continue;
            };
            let marker = opening(paragraph.first());
            let text = &paragraph.first().opening().text;
            let kind = if headings[index].is_some_and(|heading| heading.is_heading(self.body)) {
                (Kind::Paragraph, 0)
            } else if let Some(marker) =
                marker.filter(|marker| self.is_footnote(index, paragraph, marker))
            {
                (
                    Kind::Footnote {
                        label: marker.word.into(),
                    },
                    marker.pieces,
                )
            } else if self.is_code(paragraph) {
                (Kind::Code, 0)
            } else if paragraph.has_dot && !self.is_label(unit)
                || marker.is_some_and(|marker| self.is_item(index, &marker))
            {
                let marker = marker.filter(|_| !paragraph.has_dot);
                let x = marker.map_or(paragraph.area.x0, |marker| marker.text_at);
                let depth = nest(&mut indents, x, paragraph.setting.size);
                let shown = marker.map_or("", |marker| marker.word);
                let is_private = shown.starts_with(|ch| ('\u{f000}'..='\u{f0ff}').contains(&ch));
                (
                    Kind::ListItem {
                        depth,
                        marker: if is_private { "•" } else { shown }.into(),
                    },
                    marker.map_or(0, |marker| marker.pieces),
                )
            } else if opens_caption(text)
                || (opens_source(text) && index > 0 && self.paragraph(index - 1).is_none())
            {
                (Kind::Caption, 0)
            } else {
                (Kind::Paragraph, 0)
            };
            if !matches!(kind.0, Kind::ListItem { .. }) {
                indents.retain(|&x| x < paragraph.area.x0 + paragraph.setting.size);
            }
            kinds.push(kind);
        }
        self.extend_notes(&mut kinds);
        kinds
    }

    fn is_item(&self, index: usize, marker: &Opening<'_>) -> bool {
        let word = marker.word;
        // "A. Smith" is a name, unless "B." opens a paragraph nearby.
        let has_sibling = || {
            let near = (index.saturating_sub(6)..index + 7).filter(|&other| other != index);
            near.filter_map(|other| opening(self.paragraph(other)?.first()))
                .any(|other| {
                    other.word.len() == word.len()
                        && other.word.as_bytes()[0].abs_diff(word.as_bytes()[0]) == 1
                        && other.word.ends_with('.')
                })
        };
        let is_initial = matches!(word.as_bytes(), [b'A'..=b'Z', b'.']) && marker.gap < 0.6;
        !marker.is_raised
            && (is_bullet(word)
                || (is_dash(word) && word != "*")
                || (word == "o" && marker.gap > 0.6)
                || (is_enumerator(word)
                    && !(word.starts_with('(') && word.len() == 5 && is_digits(&word[1..4], 3))
                    && (!is_initial || has_sibling())))
    }

    /// A note is small, opens with a number or a sign, and has no running text under it.
    fn is_footnote(&self, index: usize, paragraph: &Paragraph, marker: &Opening<'_>) -> bool {
        let is_label = marker.is_raised
            || marker.word == "*"
            || is_digits(marker.word.trim_end_matches('.'), 3);
        is_label
            && (paragraph.setting.size < 0.95 * self.body.size || marker.is_raised)
            && self.is_at_foot(index, paragraph)
    }

    /// Finds the further paragraphs of notes, and their ends in the next column or on the next page.
    fn extend_notes(&self, kinds: &mut [(Kind, usize)]) {
        let is_note = |kind: &Kind| matches!(kind, Kind::Footnote { .. });
        let notes = (0..kinds.len())
            .filter(|&index| is_note(&kinds[index].0))
            .filter_map(|index| self.paragraph(index));
        let notes: Vec<&Paragraph> = notes.take(MAX_NOTES).collect();
        for (index, (kind, _)) in kinds
            .iter_mut()
            .enumerate()
            .filter(|(_, (kind, _))| *kind == Kind::Paragraph)
        {
            let Some(paragraph) = self
                .paragraph(index)
                .filter(|paragraph| paragraph.margin.is_none_or(|margin| !margin.is_outer))
            else {
                continue;
            };
            let size = paragraph.setting.size;
            let adjoins = |note: &&Paragraph| {
                is_same_size(note.setting.size, size)
                    && note.area.grown(size).within(paragraph.area).height() > 0.0
            };
            if size < 0.95 * self.body.size
                && notes.iter().any(adjoins)
                && self.is_at_foot(index, paragraph)
            {
                *kind = Kind::Footnote { label: "".into() };
            }
        }
    }

    /// Whether it is low on the page, with no running text under it.
    fn is_at_foot(&self, index: usize, paragraph: &Paragraph) -> bool {
        let area = paragraph.area;
        let is_text_under = |unit: &Unit| {
            let is_large = unit.paragraph().is_none_or(|other| {
                other.setting.size > 1.08 * paragraph.setting.size && other.margin.is_none()
            });
            is_large && unit.area.y0 > area.y0 && unit.area.within(area).width() > 0.0
        };
        area.y1 > self.area.y0 + 0.5 * self.area.height()
            && !self.is_label(&self.units[index])
            && !self.units[index..].iter().take(60).any(is_text_under)
    }

    /// Monospace is code among other type. On a typewritten page it takes a program's punctuation.
    fn is_code(&self, paragraph: &Paragraph) -> bool {
        let texts = || {
            paragraph
                .lines
                .iter()
                .flat_map(|line| &line.spans)
                .map(|span| &span.text)
        };
        let signs = || {
            texts()
                .flat_map(|text| text.bytes())
                .filter(|byte| b"{}()[]=;<>_".contains(byte))
                .count()
        };
        let is_address = || {
            paragraph.lines.len() <= 2
                && texts().any(|text| text.contains("://") || text.contains('@'))
        };
        paragraph.setting.look.face.monospace
            && paragraph.margin.is_none_or(|margin| !margin.is_outer)
            && !is_address()
            && (!self.body.look.face.monospace
                || (paragraph.lines.len() > 1 && 14 * signs() > paragraph.setting.length))
    }
}

fn is_contents_entry(line: &Line) -> bool {
    let end = &line.closing().text;
    has_leader(end) || (line.spans.len() > 1 && is_page_number(end))
}

/// The depth of an item whose text starts at `x`.
fn nest(indents: &mut Vec<f32>, x: f32, size: f32) -> u8 {
    // A list that goes on in the next column keeps its depth.
    if let Some(shift) = indents
        .last()
        .map(|last| x - last)
        .filter(|shift| shift.abs() > 10.0 * size)
    {
        indents.iter_mut().for_each(|indent| *indent += shift);
    }
    indents.retain(|&indent| indent < x - 0.7 * size);
    indents.truncate(MAX_LIST_DEPTH);
    indents.push(x);
    (indents.len() - 1) as u8
}
