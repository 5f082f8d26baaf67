//! Separates columns of prose that were drawn across the page, a line of each in turn.

use std::cmp::Reverse;
use std::ops::Range;

use nif_support::{Cancel, Result};

use super::line::{Line, Span};

const MIN_ROWS: usize = 3;
const MIN_STAGGERED_ROWS: usize = 8;
const MAX_COLUMNS: usize = 8;

/// An empty strip between two columns.
#[derive(Clone, Copy)]
struct Gutter {
    x0: f32,
    x1: f32,
}

impl Gutter {
    /// What is left of the gutter beside `line`, unless the line crosses it.
    fn narrowed_by(mut self, line: &Line) -> Option<Self> {
        for span in line
            .spans
            .iter()
            .filter(move |span| span.x1 > self.x0 && span.x0 < self.x1)
        {
            if span.x0 - self.x0 > self.x1 - span.x1 {
                self.x1 = self.x1.min(span.x0);
            } else {
                self.x0 = self.x0.max(span.x1);
            }
        }
        (self.x1 - self.x0 > 0.7 * line.size).then_some(self)
    }

    fn is_right(self, span: &Span) -> bool {
        span.x0 >= self.x1
    }
}

pub fn separate(lines: Vec<Line>, cancel: &Cancel) -> Result<Vec<Line>> {
    separate_within(lines, MAX_COLUMNS, cancel)
}

fn separate_within(mut lines: Vec<Line>, columns: usize, cancel: &Cancel) -> Result<Vec<Line>> {
    let (mut floor, mut index) = (0, 0);
    while columns > 1 && index < lines.len() {
        cancel.check()?;
        let gutters = gutters_at(&lines[index..]).take(MAX_COLUMNS);
        let mut strips: Vec<_> = gutters
            .map(|gutter| extent(&lines, floor, index, gutter))
            .collect();
        // The longest first: a shorter one ends at a box or a figure that spans some columns only.
        strips.sort_by_key(|(rows, _)| Reverse(rows.len()));
        index += 1;
        if let Some((rows, _)) = strips.first() {
            (floor, index) = (rows.end, rows.end);
        }
        strips.retain(|(rows, gutter)| is_interleaved_prose(&lines[rows.clone()], *gutter));
        if let Some((rows, gutter)) = strips.into_iter().next() {
            let [first, second] = split(lines.drain(rows.clone()), gutter);
            let mut parted = separate_within(first, columns - 1, cancel)?;
            parted.extend(separate_within(second, columns - 1, cancel)?);
            floor = rows.start + parted.len();
            index = floor;
            lines.splice(rows.start..rows.start, parted);
        }
    }
    Ok(lines)
}

/// The gaps with words on both sides, in the first line or between it and the second.
fn gutters_at(lines: &[Line]) -> impl Iterator<Item = Gutter> {
    let line = &lines[0];
    let beside = lines
        .get(1)
        .filter(|next| (next.y - line.y).abs() < 1.5 * line.size);
    let inside = line.spans.windows(2).map(|pair| (&pair[0], &pair[1]));
    let across = beside.and_then(|next| Some((line.spans.last()?, next.spans.first()?)));
    inside.chain(across).filter_map(|(left, right)| {
        let long = |span: &Span| span.x1 - span.x0 > 6.0 * line.size && span.has_words(3);
        (right.x0 > left.x1 && long(left) && long(right)).then_some(Gutter {
            x0: left.x1,
            x1: right.x0,
        })
    })
}

/// The lines around `index` that leave the gutter free and follow each other down the page.
fn extent(
    lines: &[Line],
    floor: usize,
    index: usize,
    mut gutter: Gutter,
) -> (Range<usize>, Gutter) {
    let mut joins = |line: &Line, upper: &Line, lower: &Line, reach: f32| {
        let near = (-2.0..reach).contains(&((lower.y - upper.y) / line.size));
        gutter
            .narrowed_by(line)
            .filter(|_| near)
            .map(|narrowed| gutter = narrowed)
            .is_some()
    };
    let (mut start, mut end) = (index, index + 1);
    while end < lines.len() && joins(&lines[end], &lines[end - 1], &lines[end], 4.0) {
        end += 1;
    }
    while start > floor && joins(&lines[start - 1], &lines[start - 1], &lines[start], 2.2) {
        start -= 1;
    }
    (start..end, gutter)
}

/// Tells columns of prose from a table, whose rows must stay together: the lines of prose fill
/// their column, and its sentences run on from one line to the next.
fn is_interleaved_prose(lines: &[Line], gutter: Gutter) -> bool {
    let sides: Vec<bool> = lines
        .iter()
        .flat_map(|line| &line.spans)
        .map(|span| gutter.is_right(span))
        .collect();
    if sides.windows(2).filter(|pair| pair[0] && !pair[1]).count() + 1 < MIN_ROWS {
        return false;
    }
    let left: Vec<&Span> = lines
        .iter()
        .filter_map(|line| line.spans.iter().rfind(|span| !gutter.is_right(span)))
        .collect();
    let right: Vec<&Span> = lines
        .iter()
        .filter_map(|line| line.spans.iter().find(|span| gutter.is_right(span)))
        .collect();
    match (prose_width(&left), prose_width(&right)) {
        (Some(left), Some(right)) if left.min(right) > 0.6 * left.max(right) => true,
        (None, None) => false,
        _ => is_staggered(lines, gutter, left.len().min(right.len())),
    }
}

/// Whether the sides, of which the shorter has `count` lines, keep baselines of their own. The
/// cells of a table share theirs.
fn is_staggered(lines: &[Line], gutter: Gutter, count: usize) -> bool {
    let shared = lines.iter().filter(|line| {
        let right = line.spans.partition_point(|span| !gutter.is_right(span));
        let pair = line.spans.get(right.saturating_sub(1)..=right);
        matches!(pair, Some([left, right]) if (left.y - right.y).abs() < 0.02 * line.size)
    });
    count >= MIN_STAGGERED_ROWS && 2 * count > lines.len() && 3 * shared.count() < count
}

fn prose_width(spans: &[&Span]) -> Option<f32> {
    let width = spans
        .iter()
        .map(|span| span.x1 - span.x0)
        .fold(0.0, f32::max);
    let share = |test: &dyn Fn(&Span) -> bool| {
        spans.iter().filter(|span| test(span)).count() as f32 / spans.len() as f32
    };
    let full = share(&|span| span.x1 - span.x0 > 0.7 * width && span.has_words(3));
    let run_on = share(&|span| {
        span.text
            .starts_with(|ch: char| ch.is_alphabetic() && !ch.is_uppercase())
    });
    let long = share(&|span| span.has_words(6));
    (full >= 0.6 && (run_on >= 0.3 || long >= 0.8)).then_some(width)
}

/// The two sides of the gutter, in the order in which they are read.
fn split(lines: impl Iterator<Item = Line>, gutter: Gutter) -> [Vec<Line>; 2] {
    let mut sides = [Vec::new(), Vec::new()];
    let mut right_to_left = 0;
    for line in lines {
        right_to_left += if line.right_to_left { 1 } else { -1 };
        let (right, left): (Vec<Span>, Vec<Span>) = line
            .spans
            .into_iter()
            .partition(|span| gutter.is_right(span));
        for (side, spans) in sides.iter_mut().zip([left, right]) {
            if let Some(&Span { y, .. }) = spans.first() {
                side.push(Line { spans, y, ..line });
            }
        }
    }
    if right_to_left > 0 {
        sides.reverse();
    }
    sides
}
