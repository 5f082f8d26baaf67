//! The lines of a table's text, each cut into the entries that belong to one cell.

use crate::formats::pdf::layout::line::{SPAN_GAP, Span, WORD_GAP};
use crate::formats::pdf::layout::rules::Rules;
use crate::formats::pdf::layout::signs::{CURRENCIES, has_leader, is_bullet, is_digits, is_figure};

/// Two figures this many ems apart are two cells, though words would be one.
const FIGURE_GAP: f32 = 0.42;

/// What one line has of one cell.
pub struct Entry {
    pub span: Span,
    /// The first and the last column that it lies in.
    pub first: usize,
    pub last: usize,
    pub is_figure: bool,
}

impl Entry {
    pub fn new(span: Span) -> Self {
        Self {
            is_figure: is_figure(&span.text),
            span,
            first: 0,
            last: 0,
        }
    }

    pub fn shares_column_with(&self, other: &Self) -> bool {
        self.first <= other.last && other.first <= self.last
    }
}

/// The entries on one baseline, from left to right.
pub struct TextRow {
    pub entries: Vec<Entry>,
    pub y: f32,
    pub size: f32,
}

impl TextRow {
    /// The height of the middle of its small letters.
    pub fn middle(&self) -> f32 {
        self.y - 0.3 * self.size
    }

    /// The entry in the first column.
    pub fn label(&self) -> Option<&Entry> {
        self.entries.first().filter(|entry| entry.first == 0)
    }

    /// The entries after the first column.
    pub fn values(&self) -> &[Entry] {
        &self.entries[usize::from(self.label().is_some())..]
    }
}

/// Sorts `items` down the page, and cuts them into runs on one baseline, each from left to right.
pub fn by_baseline<T>(items: &mut [T], span: impl Fn(&T) -> &Span) -> Vec<usize> {
    items.sort_by(|a, b| span(a).y.total_cmp(&span(b).y));
    let mut counts = Vec::new();
    let mut rest = items;
    while let Some(top) = rest.first().map(&span) {
        let level = |item: &&T| {
            span(item).y - top.y < 0.45 * top.size.min(span(item).size).max(0.7 * top.size)
        };
        let count = rest.iter().take_while(level).count().max(1);
        let (row, after) = rest.split_at_mut(count);
        row.sort_by(|a, b| span(a).x0.total_cmp(&span(b).x0));
        counts.push(count);
        rest = after;
    }
    counts
}

pub fn text_rows(mut spans: Vec<Span>, rules: &Rules) -> Vec<TextRow> {
    let counts = by_baseline(&mut spans, |span| span);
    let mut spans = spans.into_iter();
    let mut cut = Vec::new();
    let row = |count| {
        for span in spans.by_ref().take(count) {
            cut_between_figures(span, &mut cut);
        }
        let entries: Vec<Entry> = mended(&mut cut, rules);
        let main = entries
            .iter()
            .map(|entry| &entry.span)
            .max_by(|a, b| a.size.total_cmp(&b.size))?;
        Some(TextRow {
            y: main.y,
            size: main.size,
            entries,
        })
    };
    counts.into_iter().filter_map(row).collect()
}

pub fn is_currency(text: &str) -> bool {
    text.len() <= 5
        && text
            .strip_suffix(CURRENCIES)
            .is_some_and(|country| country.bytes().all(|byte| byte.is_ascii_uppercase()))
}

/// Cuts a span where figures stand close together, and drops the dots that lead to them.
fn cut_between_figures(mut span: Span, out: &mut Vec<Span>) {
    let start = out.len();
    let leads = has_leader(&span.text);
    for index in (1..span.pieces.len()).rev() {
        let (left, right) = (
            span.piece_text(index - 1),
            span.piece_text(index).trim_end(),
        );
        if !left.ends_with(' ') {
            continue;
        }
        let left = left.trim_end();
        let gap = (span.pieces[index].x0 - span.pieces[index - 1].x1) / span.size;
        let has_digit =
            |text: &str| text.contains(|ch: char| ch.is_ascii_digit()) && is_figure(text);
        let thousands = gap < 0.65 && is_digits(left, 3) && right.len() == 3 && is_digits(right, 3);
        let figures = gap > FIGURE_GAP
            && has_digit(left)
            && has_digit(right)
            && !thousands
            && !left.ends_with(',');
        let led = leads
            && left.ends_with('.')
            && !right.starts_with('.')
            && is_figure(&span.text[span.pieces[index].start..]);
        if figures
            || led
            || (is_currency(right) && has_digit(left) && index + 1 == span.pieces.len())
        {
            out.push(span.split_off(index));
        }
    }
    if leads {
        drop_leader(&mut span);
    }
    if !span.pieces.is_empty() {
        out.push(span);
    }
    out[start..].reverse();
}

fn drop_leader(span: &mut Span) {
    let kept = span.text.trim_end_matches(['.', ' ', '…']).len();
    if span.text.len() - kept < 4 {
        return;
    }
    let count = span.pieces.partition_point(|piece| piece.start < kept);
    if let Some(index) = count.checked_sub(1) {
        let whole = span.piece_text(index).trim_end().len();
        let last = &mut span.pieces[index];
        // A dot is about half as wide as a letter.
        let letters = (kept - last.start) as f32;
        last.x1 = last.x0 + (last.x1 - last.x0) * letters / letters.midpoint(whole as f32);
        span.x1 = last.x1;
    }
    span.pieces.truncate(count);
    span.text.truncate(kept);
}

/// Joins what was drawn apart but is one cell: a currency sign and its figure, a bullet and its
/// item, a closing bracket.
fn mended(spans: &mut Vec<Span>, rules: &Rules) -> Vec<Entry> {
    let mut row: Vec<Entry> = Vec::with_capacity(spans.len());
    for span in spans.drain(..) {
        let between = row.last().and_then(|Entry { span: left, .. }| {
            let gap = (span.x0 - left.x1) / span.size.max(left.size);
            let priced = is_currency(&left.text) && is_figure(&span.text);
            let closes = matches!(span.text.as_str(), ")" | "%" | ")%" | "%)")
                && gap < 1.2
                && is_figure(&left.text);
            let touches = gap < FIGURE_GAP && !is_currency(&span.text) && !has_leader(&left.text);
            let item = is_bullet(&left.text) && span.has_words(1) && gap < 3.0 * SPAN_GAP;
            let ruled = || {
                rules.parts(
                    left.x1 - 0.5 * left.size,
                    span.x0 + 0.3 * span.size,
                    span.y - 0.3 * span.size,
                )
            };
            ((priced || closes || touches || item) && !ruled()).then_some(
                if priced || closes || gap < WORD_GAP {
                    ""
                } else {
                    " "
                },
            )
        });
        match (between, row.last_mut()) {
            (Some(between), Some(left)) => {
                left.span.append(between, span);
                left.is_figure = is_figure(&left.span.text);
            }
            _ => row.push(Entry::new(span)),
        }
    }
    row
}
