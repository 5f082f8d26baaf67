//! Tells what each paragraph of a page is, as far as that page alone can, and writes its block.

use std::sync::Arc;

use nif_support::{Cancel, Result};

use super::figures::Figure;
use super::headings::Candidate;
use super::hyphens::Spelling;
use super::line::{Line, Span};
use super::margins::{Edge, Margin, Number};
use super::order::{Body, Unit};
use super::paragraphs::{Opening, Paragraph, opening};
use super::setting::{Setting, is_same_size};
use super::sheet::{Part, Sheet};
use super::signs::{
    ends_sentence, has_leader, is_bullet, is_dash, is_digits, is_enumerator, is_page_number,
    opens_caption, opens_source, starts_lowercase,
};
use super::write::{self, Draft, Writer};
use crate::document::{Block, Kind};
use crate::formats::pdf::drawing::Area;

const MAX_LIST_DEPTH: usize = 8;
const MAX_NOTES: usize = 100;

struct Page<'a> {
    units: &'a [Unit],
    figures: &'a [Figure],
    area: Area,
    angle: i16,
    body: Setting,
}

pub fn assign(
    units: Vec<Unit>,
    figures: &[Figure],
    links: &[(Area, Arc<str>)],
    area: Area,
    angle: i16,
    is_surveyed: bool,
    cancel: &Cancel,
) -> Result<Sheet> {
    let body = body_setting(&units, area);
    let page = Page {
        units: &units,
        figures,
        area,
        angle,
        body,
    };
    let headings: Vec<Option<Candidate>> = (0..units.len())
        .map(|index| (is_surveyed || page.may_be_other(index)).then(|| page.heading(index))?)
        .collect();
    let kinds = page.kinds(&headings);
    // Notes at the foot of a column wait until the text of the page is over.
    let mut found: Vec<_> = units
        .into_iter()
        .zip(kinds.into_iter().zip(headings))
        .collect();
    let feet = found
        .iter()
        .rposition(|(unit, _)| unit.outer_edge() != Some(Edge::Bottom))
        .map_or(0, |last| last + 1);
    found[..feet].sort_by_key(|(_, ((kind, _), _))| matches!(kind, Kind::Footnote { .. }));
    let (units, (mut kinds, headings)): (Vec<_>, (Vec<_>, Vec<_>)) = found.into_iter().unzip();
    let page = Page {
        units: &units,
        figures,
        area,
        angle,
        body,
    };
    let paragraphs = || units.iter().filter_map(Unit::paragraph);
    let label = |(kind, _): &(Kind, usize)| match kind {
        Kind::Footnote { label } if !label.is_empty() => Some(Arc::from(&**label)),
        _ => None,
    };
    let lines = paragraphs().flat_map(|paragraph| &paragraph.lines);
    let spans: Vec<&Span> = lines.flat_map(|line| &line.spans).collect();
    let writer = Writer {
        spelling: Spelling::new(spans),
        links,
        notes: kinds.iter().filter_map(label).collect(),
        has_code: !page.body.look.face.monospace,
    };

    let mut parts: Vec<Part> = Vec::with_capacity(units.len() + figures.len());
    let mut carried = None;
    for (index, unit) in units.iter().enumerate() {
        cancel.check()?;
        let (kind, skip) = std::mem::replace(&mut kinds[index], (Kind::Paragraph, 0));
        let mut part = Part::of(Block::new(kind, ""), unit.area.turned(-unit.angle));
        match &unit.body {
            Body::Table(grid) => {
                (part.block.kind, part.setting) = (
                    Kind::Table(Box::new(writer.table(grid, angle))),
                    unit.setting(),
                )
            }
            Body::Text(paragraph) => {
                let block = &mut part.block;
                // The type of a label or a caption is its style, and no emphasis.
                let (face, is_set_apart) = (
                    paragraph.setting.look.face,
                    paragraph.margin.is_some_and(Margin::is_apart) || page.is_label(unit),
                );
                let is_note = matches!(block.kind, Kind::Footnote { .. });
                let next = page.paragraph(index + 1).filter(|next| {
                    may_run_on(&block.kind, &kinds[index + 1].0) && runs_on(paragraph, next)
                });
                block.runs_on = carried.is_some();
                block.close = paragraph.is_close && page.follows_closely(index);
                let mut draft = Draft {
                    skip: carried.unwrap_or(skip),
                    refers: !is_note,
                    is_plain: is_set_apart && !paragraph.is_prose()
                        || block.kind == Kind::Caption && (face.bold || face.italic),
                    ..Draft::default()
                };
                if block.kind == Kind::Code {
                    let listing = parts
                        .last_mut()
                        .filter(|part| part.block.kind == Kind::Code && unit.angle == 0);
                    if listing.is_some_and(|listing| listing.extend_code(paragraph)) {
                        continue;
                    }
                    draft.text = write::code(paragraph, paragraph.area.x0).as_str().into();
                } else {
                    writer.paragraph(paragraph, next.map(Paragraph::first), &mut draft);
                }
                block.text = draft.text;
                part.heading =
                    headings[index].filter(|_| block.kind == Kind::Paragraph && carried.is_none());
                carried = next.map(|_| draft.skip);
                (part.setting, part.margin, part.height) =
                    (paragraph.setting, paragraph.margin, paragraph.first().y);
            }
        }
        parts.push(part);
    }
    insert_figures(&mut parts, &page);
    Ok(Sheet { parts })
}

/// The type of the page's running text. Long notes and tables can outweigh it, and so count less.
fn body_setting(units: &[Unit], page: Area) -> Setting {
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

fn may_run_on(upper: &Kind, lower: &Kind) -> bool {
    match (upper, lower) {
        (Kind::Footnote { .. }, Kind::Footnote { label }) => label.is_empty(),
        (Kind::Paragraph | Kind::ListItem { .. }, Kind::Paragraph) => true,
        _ => false,
    }
}

/// Whether the sentence that `upper` breaks off goes on in `lower`, as at the top of the next column.
fn runs_on(upper: &Paragraph, lower: &Paragraph) -> bool {
    let (end, start) = (&upper.last().closing().text, &lower.first().opening().text);
    let is_next_column =
        lower.area.y0 < upper.area.y1 && upper.area.within(lower.area).width() < 0.0;
    (is_next_column || end.ends_with('-'))
        && upper.first().angle == lower.first().angle
        && is_same_size(upper.setting.size, lower.setting.size)
        && !ends_sentence(end)
        && (starts_lowercase(start)
            || (is_next_column && end.ends_with('-'))
            || (upper.ends_full
                && upper.is_prose()
                && lower.is_prose()
                && upper.setting.is_like(lower.setting)))
        && (upper.is_prose() || (upper.ends_full && upper.last().closing().has_words(3)))
        && [upper, lower]
            .iter()
            .all(|paragraph| !paragraph.margin.is_some_and(|margin| margin.is_outer))
}

impl Page<'_> {
    fn paragraph(&self, index: usize) -> Option<&Paragraph> {
        self.units.get(index)?.paragraph()
    }

    /// Whether the paragraph before the one at `index` is still the one just over it.
    fn follows_closely(&self, index: usize) -> bool {
        let pair = self
            .paragraph(index.wrapping_sub(1))
            .zip(self.paragraph(index));
        pair.is_some_and(|(upper, lower)| {
            (lower.first().y - upper.last().y).abs() < 4.0 * lower.setting.size
        })
    }

    fn is_label(&self, unit: &Unit) -> bool {
        self.figures
            .iter()
            .any(|figure| figure.is_labelled_by(unit.area))
    }

    /// Whether plain text depends on its being a heading: it could also be an item, a note or code.
    fn may_be_other(&self, index: usize) -> bool {
        self.paragraph(index).is_some_and(|paragraph| {
            paragraph.setting.look.face.monospace || opening(paragraph.first()).is_some()
        })
    }

    fn heading(&self, index: usize) -> Option<Candidate> {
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
    fn kinds(&self, headings: &[Option<Candidate>]) -> Vec<(Kind, usize)> {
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

/// Puts each figure before the first block that is in or under it.
fn insert_figures(parts: &mut Vec<Part>, page: &Page<'_>) {
    let place = |figure: &Figure| {
        let is_under = |part: &Part| {
            let area = part.area.turned(page.angle);
            area.y0 > figure.area.y0 && area.within(figure.area).width() > 0.0
        };
        let feet = parts
            .iter()
            .rposition(|part| {
                part.margin
                    .is_none_or(|margin| margin.edge == Edge::Top || !margin.is_outer)
            })
            .map_or(0, |last| last + 1);
        let index = parts.iter().position(is_under).unwrap_or(feet).min(feet);
        (index..parts.len())
            .find(|&index| !parts[index].block.runs_on)
            .unwrap_or(parts.len())
    };
    let mut placed: Vec<(usize, &Figure)> = page
        .figures
        .iter()
        .map(|figure| (place(figure), figure))
        .collect();
    placed.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.area.y0.total_cmp(&b.1.area.y0)));
    for (index, figure) in placed.into_iter().rev() {
        parts.insert(
            index,
            Part::of(
                Block::new(Kind::Figure, ""),
                figure.area.turned(-page.angle),
            ),
        );
    }
}
