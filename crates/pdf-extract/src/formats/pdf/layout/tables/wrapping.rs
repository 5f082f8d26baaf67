//! Which lines of a table start a row, and which only carry on the cells above them.

use std::ops::Range;

use super::columns::Column;
use super::rows::{Entry, TextRow};
use crate::formats::pdf::layout::signs::{is_bullet, starts_lowercase};

/// Words on which no label ends.
const CONNECTIVES: [&str; 14] = [
    "and", "or", "of", "the", "for", "in", "to", "with", "by", "on", "from", "at", "per", "&",
];

pub struct Wrapping<'a> {
    lines: &'a [TextRow],
    columns: &'a [Column],
    /// Lines of one row are closer than this, if the table sets its rows further apart.
    row_gap: Option<f32>,
}

impl<'a> Wrapping<'a> {
    /// `body` is the index of the first line under the head.
    pub fn new(lines: &'a [TextRow], columns: &'a [Column], body: usize) -> Self {
        let mut this = Self {
            lines,
            columns,
            row_gap: None,
        };
        let steps = |is_fresh: &dyn Fn(&TextRow) -> bool| {
            let fresh = (body + 1..lines.len()).filter(|&index| is_fresh(&lines[index]));
            let mut steps: Vec<f32> = fresh
                .map(|index| this.step(index))
                .filter(|&step| step > 0.8 * lines[body].size)
                .collect();
            steps.sort_unstable_by(f32::total_cmp);
            steps
        };
        let tightest = steps(&|_| true).first().copied().unwrap_or(f32::MAX);
        let gap = |fresh: Vec<f32>| {
            let usual = fresh
                .get(fresh.len() / 4)
                .filter(|&&usual| usual > 1.17 * tightest)?;
            Some(usual.midpoint(tightest).min(1.3 * tightest))
        };
        let is_capital = |entry: &Entry| !starts_lowercase(&entry.span.text);
        let labelled =
            steps(&|line| line.label().is_some_and(is_capital) && !line.values().is_empty());
        // A label that is centred in its row is not on the row's first line.
        let capitalised =
            || steps(&|line| line.entries.iter().all(is_capital) && !line.values().is_empty());
        this.row_gap = gap(labelled).or_else(|| gap(capitalised()));
        this
    }

    fn step(&self, index: usize) -> f32 {
        self.lines[index].y - self.lines[index - 1].y
    }

    /// The last entry in the column of `entry`, among the lines of `row`.
    fn above(&self, row: Range<usize>, entry: &Entry) -> Option<&'a Entry> {
        let mut entries = self.lines[row]
            .iter()
            .rev()
            .take(12)
            .flat_map(|line| &line.entries);
        entries.find(|other| other.shares_column_with(entry))
    }

    /// Whether the first word of `lower` would not have fitted after `upper`.
    fn wraps(&self, upper: &Entry, lower: &Entry) -> bool {
        let room = self.columns[upper.last].x1 - self.columns[upper.first].x0 - upper.span.width();
        let indent = (upper.span.x0 - self.columns[upper.first].x0).min(2.0 * upper.span.size);
        upper.span.has_words(1) && lower.span.first_word_width() > room - indent.max(0.0)
    }

    /// Whether the words themselves say that `lower` goes on from `upper`.
    fn runs_on(upper: &Entry, lower: &Entry) -> bool {
        let (end, start) = (&upper.span.text, &lower.span.text);
        let last_word = end.rsplit(' ').next().unwrap_or_default();
        let opens_small = starts_lowercase(start) && (!starts_lowercase(end) || end.contains(' '));
        !upper.is_figure
            && !end.ends_with(':')
            && (opens_small
                || start.starts_with(['(', '&'])
                || end.ends_with([',', '-', '/'])
                || CONNECTIVES.contains(&last_word))
    }

    /// Whether a figure of the line at `index` stands under a figure of `row`. Figures never wrap.
    fn stacks_figures(&self, row: Range<usize>, index: usize) -> bool {
        let mut figures = self.lines[index]
            .entries
            .iter()
            .filter(|entry| entry.is_figure);
        figures.any(|entry| {
            self.above(row.clone(), entry)
                .is_some_and(|upper| upper.is_figure)
        })
    }

    /// Whether the line at `index` belongs to the row that starts at `start`.
    pub fn continues(&self, start: usize, index: usize) -> bool {
        let (line, row) = (&self.lines[index], start..index);
        let step = self.step(index);
        if self.stacks_figures(row.clone(), index) {
            return false;
        }
        // A cell of one line is centred beside a cell of two.
        if step < 0.8 * line.size {
            return true;
        }
        let has_values = self.lines[row.clone()]
            .iter()
            .any(|line| !line.values().is_empty());
        let is_figures = line.values().iter().any(|entry| entry.is_figure);
        let pairs = || {
            line.entries
                .iter()
                .filter_map(|entry| Some((self.above(row.clone(), entry)?, entry)))
        };
        let same_face = pairs().all(|(upper, lower)| {
            upper.span.pieces[upper.span.pieces.len() - 1]
                .look
                .face
                .bold
                == lower.span.pieces[0].look.face.bold
        });
        let label = line
            .label()
            .map(|label| (self.above(row.clone(), label), label));
        let labels_anew = matches!(label, Some((Some(upper), lower)) if !Self::runs_on(upper, lower) && (!same_face || !self.wraps(upper, lower)));
        // Where figures stand on the last line of a label, a label alone opens the next row.
        let next = self
            .lines
            .get(index + 1)
            .filter(|next| next.values().iter().any(|entry| entry.is_figure));
        if let (Some((Some(upper), own)), Some(lower)) = (label, next.and_then(TextRow::label))
            && has_values
            && line.values().is_empty()
            && !Self::runs_on(upper, own)
            && Self::runs_on(own, lower)
        {
            return false;
        }
        match self.row_gap {
            Some(gap) if step > gap => return false,
            Some(_) if !labels_anew => return true,
            _ if step > 1.9 * line.size => return false,
            _ => {}
        }
        match label {
            None if is_figures => !has_values || pairs().next().is_none(),
            None => {
                let carried = |(upper, lower): (&Entry, &Entry)| {
                    let item = lower.span.text.split(' ').next().is_some_and(is_bullet);
                    item || Self::runs_on(upper, lower)
                        || (!upper.is_figure && self.wraps(upper, lower))
                };
                let is_full =
                    line.entries.len() + 1 >= self.columns.len() && self.columns.len() > 2;
                let runs_on = pairs().any(|(upper, lower)| Self::runs_on(upper, lower));
                runs_on || (!is_full && pairs().all(carried))
            }
            Some((None, _)) => {
                !is_figures
                    && step < 1.35 * line.size
                    && pairs().all(|(upper, lower)| self.wraps(upper, lower))
            }
            Some((Some(upper), lower)) => {
                let runs_on = Self::runs_on(upper, lower);
                let wraps = same_face && self.wraps(upper, lower) && upper.span.has_words(2);
                let hangs = lower.span.x0 > upper.span.x0 + 0.3 * line.size;
                let next_is_fresh = !lower.span.text.ends_with(':');
                if line.values().is_empty() {
                    runs_on || (wraps && hangs && next_is_fresh)
                } else if !has_values {
                    runs_on || (wraps && !upper.span.text.ends_with(':'))
                } else {
                    !is_figures && runs_on && wraps
                }
            }
        }
    }

    /// Whether the lines between two rules are rows of their own. `ruled_rows` says that the table
    /// has rules enough for every row, and `boxed` that it has upright ones too.
    pub fn has_rows(&self, band: Range<usize>, ruled_rows: bool, boxed: bool) -> bool {
        let later = band.start + 1..band.end;
        let stacked = later.clone().filter(|&index| {
            let line = &self.lines[index];
            let labelled = line
                .label()
                .is_some_and(|label| !label.span.text.starts_with('('));
            (labelled || band.len() > 3 || !boxed)
                && line.entries.len() >= 2
                && self.stacks_figures(band.start..index, index)
        });
        if stacked.count() >= if ruled_rows && boxed { 2 } else { 1 } {
            return true;
        }
        let fresh = later.clone().filter(|&index| {
            let line = &self.lines[index];
            let anew = |entry| {
                self.above(band.start..index, entry)
                    .is_some_and(|upper| !Self::runs_on(upper, entry))
            };
            let has_room = |entry| {
                self.above(band.start..index, entry)
                    .is_some_and(|upper| !self.wraps(upper, entry))
            };
            line.label().is_some()
                && line.entries.len() >= 2
                && line.entries.iter().all(anew)
                && line.entries.iter().any(has_room)
        });
        match (ruled_rows, boxed) {
            (false, false) => true,
            (false, true) => {
                band.len() >= 3
                    && fresh.count() * 10
                        >= later.len() * if self.columns.len() > 2 { 4 } else { 9 }
            }
            (true, false) => fresh.count() * 3 >= later.len() * 2,
            (true, true) => band.len() >= 4 && fresh.count() == later.len(),
        }
    }
}
