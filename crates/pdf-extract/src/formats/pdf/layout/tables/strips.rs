//! The text of a page by baseline, cut apart where columns of prose stand side by side.

use std::ops::Range;

use super::rows::{by_baseline, is_currency};
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::line::{Line, SPAN_GAP, Span};
use crate::formats::pdf::layout::rules::{Rules, between};
use crate::formats::pdf::layout::signs::{has_leader, is_figure, is_marker};

/// So many full lines, one under another, are prose.
const PROSE_LINES: usize = 4;
const PROSE_EMS: f32 = 11.0;
const MAX_CELL_LINES: usize = 12;
const MAX_PARAGRAPHS: usize = 200;

/// The spans on one baseline in one column of the page.
pub struct Strip<'a> {
    pub spans: Vec<&'a Span>,
    /// The gaps that may part cells.
    pub gaps: Vec<Range<f32>>,
    pub x0: f32,
    pub x1: f32,
    pub y: f32,
    pub size: f32,
    pub is_prose: bool,
}

impl<'a> Strip<'a> {
    fn new(items: &[Item<'a>], y: f32) -> Self {
        let spans: Vec<&Span> = items.iter().map(|item| item.span).collect();
        let is_prose = items.iter().any(|item| item.is_prose);
        let mut gaps = Vec::new();
        for (index, pair) in spans.windows(2).enumerate().filter(|_| !is_prose) {
            let (left, right) = (pair[0], pair[1]);
            let hangs = index == 0
                && is_marker(&left.text)
                && right.x0 - left.x1 < 4.0 * left.size
                && (spans.len() == 2 && !is_figure(&right.text));
            if right.x0 - left.x1 > SPAN_GAP * left.size.min(right.size)
                && !hangs
                && !is_currency(&left.text)
            {
                gaps.push(left.x1..right.x0);
            }
        }
        if let ([span], false) = (&spans[..], is_prose)
            && let [.., before, last] = span.pieces[..]
            && has_leader(&span.text)
            && is_figure(&span.text[last.start..])
        {
            gaps.push(before.x1..last.x0);
        }
        let area = Area::of(spans.iter().map(|span| span.area()));
        let size = spans.iter().map(|span| span.size).fold(0.0, f32::max);
        Self {
            spans,
            gaps,
            x0: area.x0,
            x1: area.x1,
            y,
            size,
            is_prose,
        }
    }

    /// Whether words of this strip run right across `gap`.
    pub fn crosses(&self, gap: &Range<f32>) -> bool {
        let covers = |span: &&&Span| {
            span.x0 < gap.start + 0.2 * span.size && span.x1 > gap.end - 0.2 * span.size
        };
        self.spans
            .iter()
            .filter(covers)
            .any(|span| !is_figure(&span.text) && !has_leader(&span.text))
    }
}

struct Item<'a> {
    span: &'a Span,
    /// The index of the line that it was drawn in.
    line: usize,
    is_prose: bool,
}

/// In order down the page. Text in `figures` is left out.
pub fn strips<'a>(
    lines: &'a [Line],
    rules: &Rules,
    figures: &[Area],
    angle: i16,
) -> Vec<Strip<'a>> {
    let paragraphs = prose(lines, rules, angle);
    let mut items = Vec::with_capacity(lines.len());
    for (index, line) in lines
        .iter()
        .enumerate()
        .filter(|(_, line)| line.angle == angle)
    {
        let next = paragraphs.partition_point(|(range, _)| range.end <= index);
        let is_prose = paragraphs
            .get(next)
            .is_some_and(|(range, _)| range.contains(&index));
        let outside = line.spans.iter().filter(|span| {
            !figures
                .iter()
                .any(|figure| figure.holds(span.area().centre()))
        });
        items.extend(outside.map(|span| Item {
            span,
            line: index,
            is_prose,
        }));
    }
    let mut rest = &{ by_baseline(&mut items, |item| item.span) }[..];
    let mut rows: Vec<&[Item<'_>]> = Vec::with_capacity(rest.len());
    let mut start = 0;
    while let [count, after @ ..] = rest {
        rows.push(&items[start..start + count]);
        (start, rest) = (start + count, after);
    }
    if rows.iter().all(|row| {
        row.iter().filter(|item| !item.is_prose).count() < 2 && !has_leader(&row[0].span.text)
    }) {
        return Vec::new();
    }
    let gutters: Vec<Area> = paragraphs
        .iter()
        .take(MAX_PARAGRAPHS)
        .flat_map(|&(_, area)| {
            [area.x0 - 3.0, area.x1 + 3.0].map(|x| gutter(x, area, &rows, rules))
        })
        .collect();
    let mut strips = Vec::new();
    for row in rows {
        let y = row.iter().map(|item| item.span.y).fold(f32::MIN, f32::max);
        let together = |left: &Item<'_>, right: &Item<'_>| {
            let parts = |gutter: &Area| {
                (left.span.x1..right.span.x0).contains(&gutter.x0)
                    && (gutter.y0..gutter.y1).contains(&y)
            };
            left.line == right.line
                || !(left.is_prose || right.is_prose || gutters.iter().any(parts))
        };
        strips.extend(row.chunk_by(together).map(|items| Strip::new(items, y)));
    }
    strips
}

/// The upright line at `x`, as far up and down from `paragraph` as nothing crosses it.
fn gutter(x: f32, paragraph: Area, rows: &[&[Item<'_>]], rules: &Rules) -> Area {
    let crosses = |row: &&&[Item<'_>]| {
        row.iter()
            .any(|item| item.span.x0 < x - 4.0 && item.span.x1 > x + 4.0)
    };
    let (above, below) = rows.split_at(rows.partition_point(|row| row[0].span.y < paragraph.y0));
    let top = above
        .iter()
        .rev()
        .find(crosses)
        .map_or(f32::MIN, |row| row[0].span.y + 1.0);
    let bottom = below
        .iter()
        .find(crosses)
        .map_or(f32::MAX, |row| row[0].span.y - 1.0);
    let ruled = |low, high| {
        between(&rules.across, low, high)
            .iter()
            .filter(|rule| rule.from < x - 20.0 && rule.to > x + 20.0)
            .map(|rule| rule.at)
    };
    Area::new(
        x,
        ruled(top, paragraph.y0).next_back().unwrap_or(top),
        x,
        ruled(paragraph.y1, bottom).next().unwrap_or(bottom),
    )
}

/// The runs of lines that are plainly paragraphs, and their areas.
fn prose(lines: &[Line], rules: &Rules, angle: i16) -> Vec<(Range<usize>, Area)> {
    let is_full = |line: &Line| {
        let is_unbroken = line
            .spans
            .windows(2)
            .all(|pair| pair[1].x0 - pair[0].x1 < 1.3 * line.size && pair[1].has_words(1));
        line.angle == angle
            && line.x1() - line.x0() > PROSE_EMS * line.size
            && is_unbroken
            && line
                .spans
                .iter()
                .map(|span| span.pieces.len())
                .sum::<usize>()
                >= 3
            && !has_leader(&line.spans[0].text)
    };
    let follows = |upper: &Line, lower: &Line| {
        let width = upper.x1() - upper.x0();
        (0.8..2.3).contains(&((lower.y - upper.y) / lower.size))
            && (upper.x0() - lower.x0()).abs() < 3.0 * lower.size
            && (upper.x1() - lower.x1()).abs() < 0.25 * width
            && is_full(upper)
            && is_full(lower)
    };
    let mut paragraphs = Vec::new();
    let mut start = 0;
    for run in lines.chunk_by(follows) {
        if run.len() >= PROSE_LINES {
            let area = Area::of(run.iter().map(Line::area));
            let running = run
                .iter()
                .filter(|line| {
                    !line.spans[0]
                        .text
                        .starts_with(|ch: char| ch.is_uppercase() || ch.is_ascii_digit())
                })
                .count();
            // The cell before it in its row was drawn just before it.
            let is_label = |line: &Line| {
                line.x0() < area.x0 - 4.0 * line.size
                    && (area.y0 - line.size..area.y1).contains(&line.y)
            };
            let is_labelled =
                run.len() <= MAX_CELL_LINES && lines[..start].last().is_some_and(is_label);
            if 4 * running >= run.len() && !is_labelled && !is_in_cell(area, rules) {
                paragraphs.push((start..start + run.len(), area));
            }
        }
        start += run.len();
    }
    paragraphs
}

/// Whether rules that are much longer than a paragraph pass close over and under it.
fn is_in_cell(area: Area, rules: &Rules) -> bool {
    const REACH: f32 = 90.0;
    let passes = |low, high| {
        let mut near = between(&rules.across, low, high).iter();
        near.any(|rule| {
            rule.shared(area.x0, area.x1) > 0.9 * area.width() && rule.length() > 1.2 * area.width()
        })
    };
    area.height() < 2.0 * REACH
        && passes(area.y0 - REACH / 2.0, area.y0 + 2.0)
        && passes(area.y1 - 2.0, area.y1 + REACH)
}
