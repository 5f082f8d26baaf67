//! From what a page draws to its blocks, in reading order.
//!
//! Glyphs become `lines`. `tables` take their text out of those, and the rest become `paragraphs`.
//! Most producers draw a page in the order in which it is read, which says more about columns and
//! captions than geometry can, so `order` changes it only where it is plainly wrong. `roles` tells
//! what each paragraph is, and a `survey` of the document settles what one page cannot.

mod bidi;
mod blocks;
mod columns;
mod entries;
mod figures;
mod gaps;
mod headings;
mod hyphens;
mod line;
mod lines;
mod margins;
mod order;
mod paragraphs;
mod roles;
mod rules;
mod setting;
mod sheet;
mod signs;
mod strays;
mod survey;
mod tables;
mod vertical;
mod words;
mod write;

use std::sync::Arc;

use nif_support::{Cancel, Result};

use super::drawing::{Area, Drawing, Glyph};
pub use entries::Entry;
use line::Line;
use order::Unit;
use rules::Rules;
pub use sheet::{Role, Sheet};
pub use survey::Survey;

/// A page with more lines than this is a plot or a map, in which no tables are looked for.
const MAX_TABLE_LINES: usize = 20_000;

/// What annotations lay over a page.
#[derive(Default)]
pub struct Overlay {
    pub entries: Vec<Entry>,
    /// The areas that lead to an address.
    pub links: Vec<(Area, Arc<str>)>,
}

/// `is_surveyed` says that a survey will finish the sheet, and needs to know what may be a heading.
pub fn sheet(
    mut drawing: Drawing,
    overlay: Overlay,
    is_surveyed: bool,
    cancel: &Cancel,
) -> Result<Sheet> {
    vertical::turn_stacked(&mut drawing.glyphs);
    let angle = main_angle(&drawing.glyphs);
    drawing.turn(angle);
    let rules = Rules::new(&drawing.rules, &drawing.fills);
    let mut lines = lines::assemble(&drawing, &rules, angle, cancel)?;
    drawing.glyphs = Vec::new();
    entries::place(&mut lines, overlay.entries, angle, cancel)?;

    let has_tables = lines.len() <= MAX_TABLE_LINES;
    let (mut tables, mut charts) = Default::default();
    if has_tables {
        (tables, charts) = tables::ruled(&mut lines, &rules, &drawing.shapes, angle, cancel)?;
    }
    let mut lines = repaired(lines, cancel)?;
    let figures = figures::find(&drawing, charts, &lines, &tables, angle);
    if has_tables
        && !(angle == -90
            && vertical::is_mostly_cjk(lines.iter().map(|line| line.spans[0].text.as_str())))
    {
        let drawn: Vec<Area> = figures
            .iter()
            .filter(|figure| figure.has_labels)
            .map(|figure| figure.area)
            .collect();
        tables.extend(tables::unruled(
            &mut lines,
            &rules,
            &drawn,
            &drawing.shapes,
            angle,
            cancel,
        )?);
    }
    cancel.check()?;
    let paragraphs = paragraphs::gather(gaps::part_heads(lines), &drawing, angle);
    let page = drawing.page().turned(angle);
    let mut units = Unit::as_drawn(paragraphs, tables, angle);
    margins::mark(&mut units, page, angle);
    let units = order::arrange(units, &figures, angle);
    blocks::sheet(
        units,
        &figures,
        &overlay.links,
        page,
        angle,
        is_surveyed,
        cancel,
    )
}

/// The right angle in which most of the text runs.
fn main_angle(glyphs: &[Glyph]) -> i16 {
    let count = |angle: &i16| {
        glyphs
            .iter()
            .step_by(1 + glyphs.len() / 256)
            .filter(|glyph| glyph.angle == *angle)
            .count()
    };
    [180, 90, -90, 0].into_iter().max_by_key(count).unwrap_or(0)
}

/// Puts stray words into their lines, and parts columns that were drawn across the page.
fn repaired(lines: Vec<Line>, cancel: &Cancel) -> Result<Vec<Line>> {
    let lengths: Vec<usize> = lines
        .chunk_by(|a, b| a.angle == b.angle)
        .map(<[Line]>::len)
        .collect();
    let mut repaired = Vec::with_capacity(lines.len());
    let mut lines = lines.into_iter();
    for length in lengths {
        let mut run: Vec<Line> = lines.by_ref().take(length).collect();
        strays::gather(&mut run, cancel)?;
        strays::unshuffle(&mut run);
        repaired.extend(columns::separate(run, cancel)?);
    }
    gaps::name_bullets(&mut repaired);
    gaps::close_justified(&mut repaired);
    Ok(repaired)
}
