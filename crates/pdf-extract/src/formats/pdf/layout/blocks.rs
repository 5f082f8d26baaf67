//! Writes the block of each paragraph, table and figure of a page.

use std::sync::Arc;

use nif_support::{Cancel, Result};

use super::figures::Figure;
use super::headings::Candidate;
use super::hyphens::Spelling;
use super::line::Span;
use super::margins::{Edge, Margin};
use super::order::{Body, Unit};
use super::paragraphs::Paragraph;
use super::roles::{Page, body_setting};
use super::setting::is_same_size;
use super::sheet::{Part, Sheet};
use super::signs::{ends_sentence, starts_lowercase};
use super::write::{self, Draft, Writer};
use crate::document::{Block, Kind};
use crate::formats::pdf::drawing::Area;

pub fn sheet(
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
