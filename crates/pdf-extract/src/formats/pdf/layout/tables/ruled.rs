//! Tables whose rules cross and so show where they are.

use nif_support::{Cancel, Result};

use super::grid::{self, Grid};
use super::plausible::is_drawing;
use super::rows::by_baseline;
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::line::{Line, Span, take_spans};
use crate::formats::pdf::layout::rules::{Rule, Rules, between};
use crate::formats::pdf::layout::signs::{opens_caption, opens_source};

/// Rules that come this close, in points, meet.
const TOUCH: f32 = 2.5;
/// More rules than this are a map or a plan.
const MAX_RULES: usize = 4000;
const MAX_FRAMES: usize = 100;
/// A cell with more lines than this is a column of the page.
const MAX_CELL_LINES: usize = 45;

/// Rules that all meet, directly or through others.
struct Frame {
    area: Area,
    rules: Rules,
}

/// Takes the text of each table out of `lines`. Also returns the frames that are charts.
pub fn find(
    lines: &mut Vec<Line>,
    rules: &Rules,
    shapes: &[Area],
    angle: i16,
    cancel: &Cancel,
) -> Result<(Vec<Grid>, Vec<Area>)> {
    let (mut tables, mut charts) = (Vec::new(), Vec::new());
    for frame in frames(rules) {
        cancel.check()?;
        let area = text_area(&frame, lines, angle);
        let turned = |own: i16, span: &Span| span.area().turned(-own).turned(angle);
        let is_inside = |own: i16, span: &Span| area.holds(turned(own, span).centre());
        let mut spans = Vec::new();
        for line in lines.iter() {
            for span in line.spans.iter().filter(|span| is_inside(line.angle, span)) {
                spans.push(if line.angle == angle {
                    span.clone()
                } else {
                    upright(span, turned(line.angle, span))
                });
            }
        }
        let ink: f32 = spans.iter().map(|span| span.area().surface()).sum();
        let is_drawing = is_drawing(area, ink, shapes);
        match grid::build(spans, rules, area, true)
            .filter(|grid| !is_drawing && is_table(grid, &frame))
        {
            Some(grid) => {
                take_spans(lines, is_inside);
                tables.push(grid);
            }
            None if ink < 0.12 * area.surface()
                && frame.rules.across.len() + frame.rules.down.len() > 7
                && area.height() > 40.0 =>
            {
                charts.push(frame.area)
            }
            None => {}
        }
    }
    Ok((tables, charts))
}

/// A head that is set on its side, as a span that takes the same room but runs with the table.
fn upright(span: &Span, area: Area) -> Span {
    let y = area.y1 - 0.2 * span.size;
    Span {
        drawn: span.drawn,
        ..Span::plain(span.text.clone(), area.x0, area.x1, y, span.size)
    }
}

/// The smallest come first, so that a table in a box is found before the box.
fn frames(rules: &Rules) -> Vec<Frame> {
    let count = rules.across.len();
    if count < 2 || rules.down.is_empty() || count + rules.down.len() > MAX_RULES {
        return Vec::new();
    }
    let mut parents: Vec<usize> = (0..count + rules.down.len()).collect();
    fn root(parents: &mut [usize], mut index: usize) -> usize {
        while parents[index] != index {
            parents[index] = parents[parents[index]];
            index = parents[index];
        }
        index
    }
    for (index, down) in rules.down.iter().enumerate() {
        let first = rules
            .across
            .partition_point(|rule| rule.at < down.from - TOUCH);
        let level = between(&rules.across, down.from - TOUCH, down.to + TOUCH);
        for (other, _) in (first..)
            .zip(level)
            .filter(|(_, rule)| (rule.from - TOUCH..rule.to + TOUCH).contains(&down.at))
        {
            let (a, b) = (root(&mut parents, count + index), root(&mut parents, other));
            parents[a] = b;
        }
    }
    let mut frames: Vec<Frame> = parents
        .iter()
        .map(|_| Frame {
            area: Area::NOTHING,
            rules: Rules::default(),
        })
        .collect();
    for (index, &rule) in rules.across.iter().chain(&rules.down).enumerate() {
        let frame = &mut frames[root(&mut parents, index)];
        let Rule { at, from, to } = rule;
        let (list, area) = match index < count {
            true => (&mut frame.rules.across, Area::new(from, at, to, at)),
            false => (&mut frame.rules.down, Area::new(at, from, at, to)),
        };
        list.push(rule);
        frame.area = frame.area.union(area);
    }
    frames.retain(|Frame { area, rules }| {
        let inner = area.grown(-6.0);
        // One short border alone is the corner of a shaded cell.
        let borders = between(&rules.down, inner.x0, inner.x1);
        let share = borders.iter().map(|rule| rule.length()).sum::<f32>() / area.height();
        let least = if borders.iter().any(|rule| rule.to > inner.y1) {
            0.55
        } else {
            0.8
        };
        share > least && !between(&rules.across, inner.y0, inner.y1).is_empty()
    });
    frames.sort_by(|a, b| a.area.surface().total_cmp(&b.area.surface()));
    frames.truncate(MAX_FRAMES);
    frames
}

/// The frame, less a caption or notes that share it, and with row labels that stand outside it.
fn text_area(frame: &Frame, lines: &[Line], angle: i16) -> Area {
    let mut area = frame.area;
    let level = lines
        .iter()
        .filter(|line| line.angle == angle)
        .flat_map(|line| &line.spans);
    let level: Vec<&Span> = level
        .filter(|span| (area.y0..area.y1).contains(&span.area().centre()[1]))
        .collect();
    let mut inside: Vec<&Span> = level
        .iter()
        .copied()
        .filter(|span| area.holds(span.area().centre()))
        .collect();
    let rows = by_baseline(&mut inside, |span| span).len();
    let across = &frame.rules.across;
    let is_undivided = |span: &Span| {
        !frame.rules.parts(
            frame.area.x0 + 6.0,
            frame.area.x1 - 6.0,
            span.y - 0.3 * span.size,
        )
    };
    if let Some(first) = inside
        .first()
        .filter(|first| opens_caption(&first.text) && is_undivided(first))
    {
        area.y0 = between(across, first.y, area.y1)
            .first()
            .map_or(area.y0, |rule| rule.at);
    }
    if let Some(last) = inside.last().filter(|last| is_undivided(last))
        && let Some(rule) = between(across, area.y0 + 1.0, last.y - 0.5 * last.size).last()
        && let Some(note) = inside.iter().find(|span| span.y > rule.at)
        && (opens_source(&note.text) || note.text.starts_with(['*', '†']) || note.has_words(13))
    {
        area.y1 = rule.at;
    }
    let is_level = |span: &&&Span| {
        inside
            .iter()
            .any(|own| (own.y - span.y).abs() < 0.1 * span.size)
    };
    let beside: Vec<&Span> = level
        .iter()
        .copied()
        .filter(|span| span.x1 < area.x0 + 1.0)
        .collect();
    let labels = beside
        .iter()
        .filter(is_level)
        .filter(|span| !span.has_words(7))
        .count();
    let outside = Area::of(beside.iter().map(|span| span.area()));
    let is_near = area.x0 - outside.x1 < 0.25 * area.width() && outside.width() < area.width();
    let wordy = beside.iter().filter(|span| span.has_words(5)).count();
    if labels >= 2
        && 10 * labels >= 9 * beside.len()
        && 2 * labels > rows
        && is_near
        && 2 * wordy < labels
    {
        area.x0 = outside.x0 - 1.0;
    }
    area.y0 = head_over(frame, lines, angle).unwrap_or(area.y0);
    area
}

/// The top of a head that stands just over the frame, with a word over most of its columns.
fn head_over(frame: &Frame, lines: &[Line], angle: i16) -> Option<f32> {
    let area = frame.area;
    let spans = lines
        .iter()
        .filter(|line| line.angle == angle)
        .flat_map(|line| &line.spans);
    let is_over = |span: &&Span| {
        (0.0..1.6 * span.size).contains(&(area.y0 - span.y))
            && span.x1 > area.x0
            && span.x0 < area.x1
    };
    let over: Vec<&Span> = spans.filter(is_over).collect();
    let starting = between(&frame.rules.down, area.x0 + 6.0, area.x1 - 6.0)
        .iter()
        .filter(|rule| rule.from < area.y0 + 20.0);
    let borders: Vec<f32> = starting.map(|rule| rule.at).collect();
    let column = |x: f32| borders.partition_point(|&border| border < x);
    let mut columns: Vec<usize> = over.iter().map(|span| column(span.x0)).collect();
    columns.sort_unstable();
    columns.dedup();
    let fit = over.iter().all(|span| {
        column(span.x0) == column(span.x1)
            && span.x0 > area.x0 - 2.0
            && span.x1 < area.x1 + 2.0
            && !opens_caption(&span.text)
    });
    (fit && columns.len() >= borders.len().max(2))
        .then(|| Area::of(over.iter().map(|span| span.area())).y0)
}

fn is_table(grid: &Grid, frame: &Frame) -> bool {
    let (cells, filled) = (grid.cells().count(), grid.filled().count());
    let places = grid.width * grid.rows.len();
    let has_pair =
        |row: &&Vec<grid::Cell>| row.iter().filter(|cell| !cell.lines.is_empty()).count() >= 2;
    let paired = grid.rows.iter().filter(has_pair).count();
    let is_headed = grid.rows[0]
        .iter()
        .skip(1)
        .all(|cell| !cell.lines.is_empty())
        && grid.rows[0].len() >= 2;
    let is_long = |rule: &&Rule| rule.length() > 0.5 * frame.area.width();
    grid.rows.len() >= 2
        && grid.width >= 2
        && frame.rules.across.iter().any(|rule| is_long(&rule))
        && (paired >= 2 || (is_headed && 10 * cells > 9 * places))
        && (10 * filled >= 3 * cells || (is_headed && 10 * cells > 8 * places))
        && 10 * cells >= 4 * places
        && grid.cells().all(|cell| cell.lines.len() <= MAX_CELL_LINES)
}
