//! The columns of a table, from its upright rules and from the gaps that its rows share.

use std::cmp::Reverse;

use super::rows::{Entry, TextRow};
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::line::Span;
use crate::formats::pdf::layout::rules::{Rule, Rules, between};
use crate::formats::pdf::layout::signs::is_figure;

/// Rules this close, in points, are one border.
pub const DOUBLE_RULE: f32 = 3.5;
/// Text that falls into more columns than this is scattered, as the points of a plot are.
const MAX_STRIPS: usize = 100;

#[derive(Clone, Copy)]
pub struct Column {
    /// Its borders.
    pub left: f32,
    pub right: f32,
    /// What its text covers.
    pub x0: f32,
    pub x1: f32,
    /// Whether its left border is a rule, in some rows at least.
    pub ruled: bool,
}

/// The stretch that the entries of one column cover, and the rows that have one.
struct Strip {
    x0: f32,
    x1: f32,
    rows: Vec<usize>,
}

/// Finds the columns, and tells each entry which it lies in.
pub fn find(rows: &mut [TextRow], rules: &Rules, area: Area, framed: bool) -> Vec<Column> {
    let borders = ruled_borders(rows, rules, area, framed);
    let mut columns = Vec::new();
    for (index, pair) in borders.windows(2).enumerate() {
        let (left, right) = (pair[0], pair[1]);
        let strips = strips(rows, left, right, framed && borders.len() > 2);
        let first = columns.len();
        for (strip, next) in strips
            .iter()
            .zip(strips.iter().skip(1).map(Some).chain([None]))
        {
            columns.push(Column {
                left: columns[first..]
                    .last()
                    .map_or(left, |before: &Column| before.right),
                right: next.map_or(right, |next| strip.x1.midpoint(next.x0)),
                x0: strip.x0,
                x1: strip.x1,
                ruled: index > 0 && columns.len() == first,
            });
        }
        if strips.is_empty() {
            columns.push(Column {
                left,
                right,
                x0: left,
                x1: right,
                ruled: index > 0,
            });
        }
    }
    for row in rows {
        place(row, &columns, rules);
    }
    columns
}

/// The table's sides and the rules between them. A strip that is too narrow for text has none.
fn ruled_borders(rows: &[TextRow], rules: &Rules, area: Area, framed: bool) -> Vec<f32> {
    let size = rows[0].size;
    let mut centres: Vec<f32> = rows
        .iter()
        .flat_map(|row| &row.entries)
        .map(|entry| entry.span.x0.midpoint(entry.span.x1))
        .collect();
    centres.sort_unstable_by(f32::total_cmp);
    let is_column = |left: f32, right: f32| {
        let has_text = centres
            .get(centres.partition_point(|&x| x < left))
            .is_some_and(|&x| x < right);
        right - left > DOUBLE_RULE && (has_text || (framed && right - left > 2.0 * size))
    };
    let beside_text = |rule: &&Rule| {
        rows.iter()
            .any(|row| (rule.from..rule.to).contains(&row.middle()))
    };
    let mut borders = vec![area.x0];
    for rule in rules.down.iter().filter(beside_text) {
        if is_column(borders[borders.len() - 1], rule.at) && is_column(rule.at, area.x1) {
            borders.push(rule.at);
        }
    }
    borders.push(area.x1);
    borders
}

/// The columns of text between two borders. The fullest rows speak first, so that a head over
/// several columns is seen to be one.
fn strips(rows: &[TextRow], left: f32, right: f32, ruled: bool) -> Vec<Strip> {
    let inside = |row: &'_ TextRow| {
        let start = row
            .entries
            .partition_point(|entry| entry.span.x0 < left - 0.4 * row.size);
        start
            ..start
                + row.entries[start..]
                    .iter()
                    .take_while(|entry| entry.span.x1 < right + 0.4 * row.size)
                    .count()
    };
    let mut order: Vec<_> = rows
        .iter()
        .map(inside)
        .enumerate()
        .filter(|(_, range)| !range.is_empty())
        .collect();
    order.sort_by_key(|(index, range)| Reverse((range.len(), *index)));
    let mut strips: Vec<Strip> = Vec::new();
    for (index, range) in &order {
        for Entry { span, .. } in &rows[*index].entries[range.clone()] {
            let first = strips.partition_point(|strip| strip.x1 <= span.x0);
            match strips[first..]
                .iter()
                .take_while(|strip| strip.x0 < span.x1)
                .count()
            {
                0 => strips.insert(
                    first,
                    Strip {
                        x0: span.x0,
                        x1: span.x1,
                        rows: vec![*index],
                    },
                ),
                1 => {
                    let strip = &mut strips[first];
                    (strip.x0, strip.x1) = (strip.x0.min(span.x0), strip.x1.max(span.x1));
                    strip.rows.push(*index);
                }
                _ => {}
            }
        }
    }
    for strip in &mut strips {
        strip.rows.sort_unstable();
        strip.rows.dedup();
    }
    if strips.len() > MAX_STRIPS {
        return Vec::new();
    }
    // A form that waits to be filled in has nothing but heads and labels.
    if strips.len() > 2
        && strips[1..]
            .iter()
            .all(|strip| strip.rows.len() <= 2 && strip.rows[0] == 0)
        && !ruled
    {
        return strips;
    }
    // Stretched lines and heads that are set off their figures leave gaps that part nothing.
    while let Some(index) = weakest_gap(&strips, rows, order.len(), ruled) {
        let right = strips.remove(index + 1);
        let left = &mut strips[index];
        left.x1 = right.x1;
        left.rows.extend(right.rows);
        left.rows.sort_unstable();
        left.rows.dedup();
    }
    strips
}

fn weakest_gap(strips: &[Strip], rows: &[TextRow], filled: usize, ruled: bool) -> Option<usize> {
    // A label of two rows stands halfway between their lines.
    let is_beside = |row: usize, strip: &Strip| {
        let near = strip.rows[strip.rows.partition_point(|&other| other + 1 < row)..]
            .iter()
            .take(3);
        near.map(|&other| &rows[other])
            .any(|other| (other.y - rows[row].y).abs() < 0.75 * other.size)
    };
    let is_weak = |left: &Strip, right: &Strip| {
        let both = left
            .rows
            .iter()
            .filter(|&&row| is_beside(row, right))
            .count();
        let fewer = left.rows.len().min(right.rows.len());
        let middle = left.x1.midpoint(right.x0);
        let crosses = |row: &&TextRow| {
            row.entries
                .iter()
                .any(|entry| entry.span.x0 < middle && middle < entry.span.x1 && !entry.is_figure)
        };
        let crossings = || rows.iter().filter(crosses).count();
        if ruled {
            both < 3 || 2 * crossings() > both || (4 * both < filled && both < 6)
        } else if both == 0 {
            let is_figures = |strip: &Strip| {
                strip
                    .rows
                    .iter()
                    .flat_map(|&row| &rows[row].entries)
                    .any(|entry| {
                        entry.is_figure && entry.span.x0 >= strip.x0 && entry.span.x1 <= strip.x1
                    })
            };
            let is_sparse = fewer <= 2 || 6 * fewer < filled;
            right.x0 - left.x1 < 0.5 * rows[0].size
                || (is_sparse && !(is_figures(left) && is_figures(right)))
        } else {
            crossings() > 2 * both
        }
    };
    let weak = strips
        .windows(2)
        .enumerate()
        .filter(|(_, pair)| is_weak(&pair[0], &pair[1]));
    let width = |pair: &[Strip]| pair[1].x0 - pair[0].x1;
    weak.min_by(|(_, a), (_, b)| width(a).total_cmp(&width(b)))
        .map(|(index, _)| index)
}

/// The first and the last column that `span` lies in.
fn reach(span: &Span, columns: &[Column]) -> (usize, usize) {
    let slack = (0.4 * span.size).min(span.width() / 2.0);
    let at = |x: f32| {
        columns
            .partition_point(|column| column.right < x)
            .min(columns.len() - 1)
    };
    let (mut first, mut last) = (at(span.x0 + slack), at(span.x1 - slack));
    if first < last && !columns[first + 1].ruled && span.x0 >= columns[first].x1 {
        first += 1;
    }
    if first < last && !columns[last].ruled && span.x1 <= columns[last].x0 {
        last -= 1;
    }
    (first, last.max(first))
}

fn place(row: &mut TextRow, columns: &[Column], rules: &Rules) {
    let middle = row.middle();
    let mut pending = std::mem::take(&mut row.entries);
    pending.reverse();
    while let Some(mut entry) = pending.pop() {
        (entry.first, entry.last) = reach(&entry.span, columns);
        if entry.first < entry.last {
            if let Some(index) = gap_at_border(&entry.span, &columns[entry.first..=entry.last]) {
                pending.push(Entry::new(entry.span.split_off(index)));
                pending.push(Entry::new(entry.span));
                continue;
            }
            // Text that runs over a rule has overflowed its cell.
            let border = columns[entry.first].right;
            let crossed = between(&rules.down, border - 1.0, border + DOUBLE_RULE);
            if crossed
                .iter()
                .any(|rule| (rule.from..rule.to).contains(&middle))
            {
                entry.last = entry.first;
            }
        }
        match row
            .entries
            .last_mut()
            .filter(|before| before.last >= entry.first)
        {
            Some(before) => {
                before.span.append(" ", entry.span);
                before.last = before.last.max(entry.last);
                before.is_figure &= entry.is_figure;
            }
            None => row.entries.push(entry),
        }
    }
}

/// The piece before which two cells meet, in a span that lies in all of `columns`.
fn gap_at_border(span: &Span, columns: &[Column]) -> Option<usize> {
    (1..span.pieces.len()).find(|&index| {
        let (left, right) = (&span.pieces[index - 1], &span.pieces[index]);
        let space = if left.look.face.monospace { 0.7 } else { 0.45 };
        let before = span.piece_text(index - 1);
        let figures = is_figure(&span.text[right.start..])
            && (is_figure(before.trim_end()) || (right.x1 - columns[1].x1).abs() < 1.0);
        let slack = 0.3 * span.size;
        let fits = |pair: &[Column]| {
            left.x1 < pair[0].x1.max(pair[0].right) + slack
                && right.x0 > pair[1].x0.min(pair[1].left) - slack
        };
        let starts_column = (right.x0 - columns[1].x0).abs() < 0.03 * span.size;
        before.ends_with(' ')
            && (right.x0 - left.x1 > space * span.size || figures || starts_column)
            && columns.windows(2).any(fits)
    })
}
