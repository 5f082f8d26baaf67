//! Tables that show themselves by the gaps that their rows share, and by level rules if they have any.

use std::ops::Range;

use nif_support::{Cancel, Result};

use super::grid::{self, Grid};
use super::plausible::{is_drawing, is_table};
use super::rows::is_currency;
use super::strips::{Strip, strips};
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::line::{Line, Span, take_spans};
use crate::formats::pdf::layout::rules::{Rule, Rules, between};
use crate::formats::pdf::layout::signs::{opens_caption, opens_source, starts_lowercase};

/// How many strips in a row may have one cell only.
const MAX_SINGLES: usize = 7;
/// How many strips of other columns of the page may lie between two of a table.
const MAX_SKIPPED: usize = 12;

/// Takes the text of each table out of `lines`.
pub fn find(
    lines: &mut Vec<Line>,
    rules: &Rules,
    figures: &[Area],
    shapes: &[Area],
    angle: i16,
    cancel: &Cancel,
) -> Result<Vec<Grid>> {
    let mut tables = Vec::new();
    let mut taken: Vec<u64> = Vec::new();
    let place = |span: &Span| u64::from(span.y.to_bits()) << 32 | u64::from(span.x0.to_bits());
    let strips = strips(lines, rules, figures, angle);
    let mut used = vec![false; strips.len()];
    let (mut tried, mut tried_enclosed) = (used.clone(), used.clone());
    for seed in 0..strips.len() {
        if tried[seed] || strips[seed].gaps.is_empty() {
            continue;
        }
        cancel.check()?;
        let page = Page {
            strips: &strips,
            used: &used,
            rules,
        };
        let enclosed = (!tried_enclosed[seed])
            .then(|| page.enclosed(seed))
            .flatten();
        enclosed
            .iter()
            .flatten()
            .for_each(|&row| tried_enclosed[row] = true);
        for (start, is_enclosed) in enclosed
            .map(|rows| (rows, true))
            .into_iter()
            .chain([(vec![seed], false)])
        {
            let page = Page {
                strips: &strips,
                used: &used,
                rules,
            };
            let rows = page.grow(start, is_enclosed);
            if !is_enclosed {
                rows.iter().for_each(|&row| tried[row] = true);
            }
            let spans = || {
                rows.iter()
                    .flat_map(|&row| strips[row].spans.iter().copied())
            };
            let divided = rows
                .iter()
                .map(|&row| strips[row].gaps.len())
                .filter(|&gaps| gaps > 0);
            if rows.len() < 2
                || (!is_enclosed && (divided.clone().count() < 2 || divided.sum::<usize>() < 3))
            {
                continue;
            }
            let area = Area::of(spans().map(Span::area));
            if is_drawing(
                area,
                spans().map(|span| span.area().surface()).sum(),
                shapes,
            ) {
                continue;
            }
            let grid = grid::build(spans().cloned().collect(), rules, area, false);
            if let Some(grid) = grid.filter(|grid| is_table(grid, is_enclosed)) {
                rows.iter()
                    .for_each(|&row| (used[row], tried[row]) = (true, true));
                taken.extend(spans().map(place));
                tables.push(grid);
                break;
            }
        }
    }
    if !tables.is_empty() {
        taken.sort_unstable();
        take_spans(lines, |own, span| {
            own == angle && taken.binary_search(&place(span)).is_ok()
        });
    }
    Ok(tables)
}

struct Page<'a> {
    strips: &'a [Strip<'a>],
    used: &'a [bool],
    rules: &'a Rules,
}

impl Page<'_> {
    fn within(&self, top: f32, bottom: f32, rule: Rule) -> impl Iterator<Item = usize> {
        let first = self.strips.partition_point(|strip| strip.y < top);
        let level = (first..self.strips.len()).take_while(move |&index| {
            self.strips[index].y - 0.3 * self.strips[index].size < bottom
        });
        level.filter(move |&index| {
            let strip = &self.strips[index];
            strip.y - 0.3 * strip.size >= top && rule.shared(strip.x0, strip.x1) > 0.0
        })
    }

    /// The strips between two rules, if they can be rows of a table.
    fn band(&self, upper: Rule, lower: Rule) -> Option<Vec<usize>> {
        let rows: Vec<usize> = self.within(upper.at, lower.at, upper).collect();
        let strips = || rows.iter().map(|&row| &self.strips[row]);
        let Some(size) = strips().map(|strip| strip.size).next() else {
            return (lower.at - upper.at < 16.0).then_some(rows);
        };
        let heights = || {
            [upper.at]
                .into_iter()
                .chain(strips().map(|strip| strip.y))
                .chain([lower.at])
        };
        let is_dense = heights()
            .zip(heights().skip(1))
            .all(|(above, below)| below - above < 4.5 * size);
        let fits = strips().all(|strip| {
            strip.x0 > upper.from - size && strip.x1 < upper.to + size && !strip.is_prose
        });
        let long = strips()
            .filter(|strip| strip.gaps.is_empty() && strip.x1 - strip.x0 > 0.75 * upper.length())
            .count();
        let divided = strips().filter(|strip| strip.spans.len() > 1).count();
        let is_titled = strips()
            .any(|strip| opens_caption(&strip.spans[0].text) || opens_source(&strip.spans[0].text));
        let is_tabular = if divided == 0 {
            long == 0
                && (rows.len() <= 2
                    || strips().all(|strip| strip.x1 - strip.x0 < 0.4 * upper.length()))
        } else {
            4 * long <= divided
        };
        (is_dense && fits && is_tabular && !is_titled && rows.iter().all(|&row| !self.used[row]))
            .then_some(rows)
    }

    /// The strips that lie, like `seed`, between rules of one length.
    fn enclosed(&self, seed: usize) -> Option<Vec<usize>> {
        let strip = &self.strips[seed];
        let spans_seed =
            |rule: &&Rule| rule.from < strip.x0 + strip.size && rule.to > strip.x1 - strip.size;
        let (above, below) = self.rules.across.split_at(
            self.rules
                .across
                .partition_point(|rule| rule.at < strip.y - 0.3 * strip.size),
        );
        let closing = *below.iter().find(spans_seed)?;
        let is_twin = |rule: &&Rule| {
            (rule.from - closing.from).abs() < 6.0 && (rule.to - closing.to).abs() < 6.0
        };
        let mut rows = Vec::new();
        let mut lower = closing;
        for &upper in above.iter().rev().filter(is_twin) {
            let Some(band) = self.band(upper, lower) else {
                break;
            };
            rows.splice(0..0, band);
            lower = upper;
        }
        if rows.is_empty() {
            return None;
        }
        let twins = || {
            below
                .iter()
                .filter(is_twin)
                .filter(|rule| rule.at >= closing.at)
        };
        rows.extend(
            twins()
                .zip(twins().skip(1))
                .map_while(|(&upper, &lower)| self.band(upper, lower))
                .flatten(),
        );
        Some(rows)
    }

    /// Adds the strips over and under `rows` that keep to their columns.
    fn grow(&self, mut rows: Vec<usize>, is_enclosed: bool) -> Vec<usize> {
        let last = rows[rows.len() - 1];
        let below = self.follow(&rows, last, last + 1..self.strips.len(), is_enclosed);
        rows.extend(below);
        let mut above = self.follow(&rows, rows[0], (0..rows[0]).rev(), is_enclosed);
        above.reverse();
        above.extend(rows);
        // A label can lie to the left of all that was found before it.
        let (x0, x1) = above.iter().fold((f32::MAX, f32::MIN), |(x0, x1), &row| {
            (x0.min(self.strips[row].x0), x1.max(self.strips[row].x1))
        });
        let is_inside = |strip: &Strip<'_>| {
            !strip.is_prose
                && strip.x1 > x0
                && strip.x0 < x1
                && strip.x0 > x0 - 3.0 * strip.size
                && strip.x1 < x1 + strip.size
        };
        (above[0]..=above[above.len() - 1])
            .filter(|&row| {
                above.binary_search(&row).is_ok()
                    || (!self.used[row] && is_inside(&self.strips[row]))
            })
            .collect()
    }

    fn follow(
        &self,
        rows: &[usize],
        from: usize,
        next: impl Iterator<Item = usize>,
        is_enclosed: bool,
    ) -> Vec<usize> {
        let strips = self.strips;
        let mut extent = rows.iter().fold(f32::MAX..f32::MIN, |extent, &row| {
            extent.start.min(strips[row].x0)..extent.end.max(strips[row].x1)
        });
        let fullest = rows
            .iter()
            .map(|&row| &strips[row])
            .max_by_key(|strip| strip.gaps.len());
        let mut model = fullest.unwrap_or(&strips[from]);
        let (mut found, mut sure, mut singles, mut skipped) = (Vec::new(), 0, 0, 0);
        let mut last = &strips[from];
        for index in next {
            let strip = &strips[index];
            if strip.x1 < extent.start || strip.x0 > extent.end {
                skipped += 1;
                if skipped > MAX_SKIPPED {
                    break;
                } else {
                    continue;
                }
            }
            let is_down = index > from;
            let size = strip.size.max(last.size);
            let step = (strip.y - last.y).abs() / size;
            let text = &strip.spans[0].text;
            if self.used[index]
                || strip.is_prose
                || opens_caption(text)
                || opens_source(text)
                || strip.size > 1.5 * model.size
            {
                break;
            }
            let crossed = model.gaps.iter().filter(|gap| strip.crosses(gap)).count();
            let ruled = between(
                &self.rules.across,
                strip.y.min(last.y),
                strip.y.max(last.y) - 0.5 * size,
            );
            let is_ruled_off = ruled.iter().any(|rule| {
                rule.shared(extent.start, extent.end) > 0.9 * (extent.end - extent.start)
            });
            if strip.gaps.is_empty() {
                let in_first = model.gaps.first().is_none_or(|gap| strip.x0 < gap.start);
                let is_label = crossed == 0
                    || (crossed < model.gaps.len()
                        && strip.x1 - strip.x0 < 0.6 * (extent.end - extent.start));
                singles += 1;
                if step > 3.2
                    || singles > MAX_SINGLES
                    || (in_first && !is_label)
                    || strip.x0 < extent.start - 3.0 * size && !is_down
                {
                    break;
                }
                found.push(index);
                let goes_on = is_down
                    && crossed == 0
                    && step < 1.45
                    && !is_ruled_off
                    && (!in_first || starts_lowercase(text) || step < 0.8 || text.starts_with('('));
                let is_closed = is_enclosed && is_ruled_off;
                let is_over_values = !in_first
                    && strip.x0 > extent.start + 0.2 * (extent.end - extent.start)
                    && !is_centred(strip, &extent);
                let heads = !is_down && step < 2.0 && is_over_values && !is_closed;
                if sure + 1 == found.len() && (goes_on || heads) {
                    sure += 1;
                }
            } else {
                let shared = strip.gaps.iter().filter(|gap| !model.crosses(gap)).count();
                let matches = crossed == 0 && shared == strip.gaps.len();
                let agrees = 2 * shared > strip.gaps.len()
                    && (3 * crossed <= model.gaps.len()
                        || (!is_down || found.len() + rows.len() < 4));
                let is_new_head = is_down && singles > 0 && step > 2.2 && !matches;
                let is_text = is_down
                    && crossed > 0
                    && strip
                        .spans
                        .iter()
                        .any(|span| span.has_words(7) && span.x0 > extent.start + 4.0 * size);
                if !agrees
                    || is_text
                    || is_new_head
                    || step
                        > if matches && strip.gaps.len() == model.gaps.len() {
                            3.6
                        } else {
                            2.8
                        }
                {
                    break;
                }
                // Labels alone over the first divided strip are a title, and no rows.
                if !is_down && sure < found.len() && !matches {
                    break;
                }
                found.push(index);
                (sure, singles) = (found.len(), 0);
                extent = extent.start.min(strip.x0)..extent.end.max(strip.x1);
                let cells = |strip: &Strip<'_>| {
                    strip
                        .spans
                        .iter()
                        .filter(|span| !is_currency(&span.text))
                        .count()
                };
                if is_down && cells(strip) >= cells(model) {
                    model = strip;
                }
            }
            (last, skipped) = (strip, 0);
        }
        found.truncate(sure);
        found
    }
}

/// Whether the strip is centred over the whole table, as a title is.
fn is_centred(strip: &Strip<'_>, extent: &Range<f32>) -> bool {
    (strip.x0.midpoint(strip.x1) - extent.start.midpoint(extent.end)).abs() < 1.5 * strip.size
}
