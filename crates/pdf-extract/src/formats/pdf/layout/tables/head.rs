//! The head of a table: where it ends, and which columns each of its words stands over.

use std::ops::Range;

use super::bands::Band;
use super::columns::Column;
use super::rows::{Entry, TextRow};
use crate::formats::pdf::layout::signs::is_year;

const MAX_HEAD_LINES: usize = 8;
/// How many columns on each side of its own a head is tried over.
const MAX_REACH: usize = 16;

/// Years and the numbers of columns can be heads too.
fn is_quantity(entry: &Entry) -> bool {
    entry.is_figure && !is_year(&entry.span.text) && !entry.span.text.starts_with('(')
}

pub fn is_bold(line: &TextRow) -> bool {
    line.entries
        .iter()
        .all(|entry| entry.span.pieces[0].look.face.bold)
}

/// How many lines the head has. It ends at a rule across the table, or where the figures start.
pub fn length(lines: &[TextRow], bands: &[Band], columns: &[Column]) -> usize {
    let is_data = |line: &TextRow| {
        let figures = line.values().iter().filter(|entry| is_quantity(entry));
        line.label().is_some()
            && !line.values().is_empty()
            && 2 * figures.count() >= line.values().len()
    };
    let data = lines.iter().position(is_data);
    let ruled = bands
        .iter()
        .filter(|band| band.lines.start > 0)
        .find(|band| {
            let above = &lines[..band.lines.start];
            let covered = columns
                .iter()
                .skip(1)
                .filter(|column| band.is_ruled_over(column))
                .count();
            let next = lines.get(band.lines.start);
            let spans = above[above.len() - 1]
                .entries
                .iter()
                .any(|entry| entry.first < entry.last && entry.first > 0);
            let goes_on = next.is_some_and(|next| {
                next.label().is_none() || (spans && !is_data(next) && !next.values().is_empty())
            });
            let is_closed = band.is_ruled_over(&columns[0])
                && !spans
                && above.iter().any(|line| line.entries.len() >= 2);
            covered + 1 == columns.len()
                && above.iter().any(|line| !line.values().is_empty())
                && (is_closed || !goes_on)
        });
    let ruled = ruled
        .map(|band| band.lines.start)
        .filter(|&end| end <= MAX_HEAD_LINES && end < lines.len());
    match (ruled, data) {
        (_, Some(0)) => usize::from(lines.len() > 1 && is_bold(&lines[0]) && !is_bold(&lines[1])),
        (Some(end), data) if data.is_none_or(|data| data + 1 >= end) => end,
        (_, Some(data)) if data <= MAX_HEAD_LINES => {
            let labelled = lines[..data]
                .iter()
                .filter(|line| line.label().is_some() && !line.values().is_empty());
            // Labels with no values, just over the first figures, name a group of rows.
            let end = lines[..data]
                .iter()
                .rposition(|line| !line.values().is_empty())
                .map_or(0, |last| last + 1);
            let has_rows = lines[..end].windows(2).any(|pair| {
                (pair.iter().all(|line| line.entries.len() == columns.len())
                    || pair[1].values().iter().any(is_quantity))
                    && (is_bold(&pair[0]) != is_bold(&pair[1])
                        || pair[1].y - pair[0].y > 1.45 * pair[1].size)
            });
            if labelled.count() > 3 || has_rows {
                1
            } else {
                end
            }
        }
        _ => 1,
    }
}

/// Gives the name of a group of columns all of them: those that the rule under it covers, or that
/// it is centred over, or else those up to the next name.
pub fn widen(lines: &mut [TextRow], bands: &[Band], columns: &[Column]) {
    for index in 0..lines.len().saturating_sub(1) {
        let under = bands
            .iter()
            .find(|band| band.lines.start == index + 1)
            .map_or(&[][..], |band| &band.rules);
        let (upper, lower) = lines.split_at_mut(index + 1);
        let (above, [line]) = upper.split_at_mut(index) else {
            continue;
        };
        let below = |column: usize| {
            lower
                .iter()
                .flat_map(|line| &line.entries)
                .find(|entry| (entry.first..=entry.last).contains(&column))
        };
        for at in 0..line.entries.len() {
            let entries = &line.entries;
            let Entry {
                span, first, last, ..
            } = &entries[at];
            let centre = span.x0.midpoint(span.x1);
            let is_open = |column: &usize| {
                below(*column).is_some()
                    && !above
                        .iter()
                        .flat_map(|line| &line.entries)
                        .any(|entry| (entry.first, entry.last) == (*column, *column))
            };
            let before = at
                .checked_sub(1)
                .map_or(0, |before| entries[before].last + 1);
            let after = entries.get(at + 1).map_or(columns.len(), |next| next.first);
            let leftward = (before..*first)
                .rev()
                .take(MAX_REACH)
                .take_while(|&column| !columns[column + 1].ruled && is_open(&column));
            let rightward = (last + 1..after)
                .take(MAX_REACH)
                .take_while(|&column| !columns[column].ruled && is_open(&column));
            let room = first - leftward.count()..last + 1 + rightward.count();

            let rule = under
                .iter()
                .find(|rule| (rule.from..rule.to).contains(&centre));
            let covered = rule.map(|rule| {
                let at =
                    |x: f32| columns.partition_point(|column| column.x0.midpoint(column.x1) < x);
                at(rule.from)..at(rule.to)
            });
            let is_own = |range: &Range<usize>| {
                before <= range.start
                    && range.start <= *first
                    && *last < range.end
                    && range.end <= after
                    && range.len() < columns.len()
            };
            // The first line of a head that only wraps is in line with the second, and close to it.
            let wraps = rule.is_none()
                && first == last
                && below(*first).is_some_and(|next| {
                    let (left, right) = (span.x0 - next.span.x0, span.x1 - next.span.x1);
                    left.abs().min(right.abs()).min((left + right).abs() / 2.0) < 0.4 * span.size
                        && next.span.y - span.y < 1.38 * span.size
                        && span.pieces[0].look.face.bold == next.span.pieces[0].look.face.bold
                });
            let is_group =
                !wraps && *first > 0 && (*first..=*last).any(|column| below(column).is_some());
            let off = |range: &Range<usize>| {
                (columns[range.start].x0.midpoint(columns[range.end - 1].x1) - centre).abs()
            };
            let centred = || {
                let ranges = (room.start.max(1)..=*first)
                    .flat_map(|start| (last + 1..=room.end).map(move |end| start..end));
                ranges
                    .filter(|range| range.len() > 1 && off(range) < span.size)
                    .max_by_key(Range::len)
            };
            let flush = || {
                ((span.x0 - columns[*first].x0).abs() < 1.0
                    && below(*first).is_some_and(|next| (span.x0 - next.span.x0).abs() < 1.0))
                .then_some(*first..room.end)
            };
            let guessed = || is_group.then(|| flush().or_else(centred))?;
            if let Some(range) = covered.filter(is_own).or_else(guessed) {
                (line.entries[at].first, line.entries[at].last) = (range.start, range.end - 1);
            }
        }
    }
}
