//! Writes lines out as styled text: tabs in wide gaps, raised and lowered characters, links, and
//! words that a hyphen broke at the end of a line made whole.

use std::sync::Arc;

use super::hyphens::{Hyphen, SOFT_HYPHEN, Spelling};
use super::line::{Line, Piece, Span};
use super::paragraphs::{CELL_GAP, Paragraph, opening};
use super::tables::Grid;
use crate::document::{Script, Shape, Style, Table, Text};
use crate::formats::pdf::drawing::Area;

pub struct Writer<'a> {
    pub spelling: Spelling<'a>,
    /// In the frame of the page.
    pub links: &'a [(Area, Arc<str>)],
    /// The labels of the page's footnotes.
    pub notes: Vec<Arc<str>>,
    /// Whether monospace stands out on this page, and so marks code.
    pub has_code: bool,
}

/// Text that is being written.
#[derive(Default)]
pub struct Draft {
    pub text: Text,
    /// How many pieces of the next line have been written already, or are not to be.
    pub skip: usize,
    /// Whether a mark in it may refer to a footnote.
    pub refers: bool,
    pub is_plain: bool,
}

/// Whether the piece at `index` is set smaller than the text beside it, and off its baseline.
fn script(span: &Span, index: usize) -> Option<Script> {
    let piece = &span.pieces[index];
    let is_larger = |other: &&Piece| piece.size < 0.88 * other.size;
    let base = span.pieces[..index].iter().rev().take(6).find(is_larger);
    let base = base.or_else(|| span.pieces[index + 1..].iter().take(3).find(is_larger))?;
    match (base.y - piece.y) / base.size {
        0.17..0.75 => Some(Script::Raised),
        -0.5..-0.08 => Some(Script::Lowered),
        _ => None,
    }
}

impl Writer<'_> {
    fn style(&self, piece: &Piece, angle: i16, draft: &Draft) -> Style {
        let face = piece.look.face;
        let centre = || {
            Area::new(piece.x0, piece.y - 0.6 * piece.size, piece.x1, piece.y)
                .turned(-angle)
                .centre()
        };
        let link = self.links.iter().find(|(area, _)| area.holds(centre()));
        let is_marked = !draft.is_plain && !face.math;
        Style {
            bold: face.bold && is_marked,
            italic: face.italic && is_marked,
            code: face.monospace && self.has_code && is_marked && link.is_none(),
            link: link.map(|(_, address)| Arc::clone(address)),
            ..Style::default()
        }
    }

    /// Writes the pieces of `span` from `from` up to `to`.
    fn pieces(&self, span: &Span, from: usize, to: usize, angle: i16, draft: &mut Draft) {
        let is_even = span.pieces.iter().all(|piece| piece.size == span.size);
        let script = |index| if is_even { None } else { script(span, index) };
        let mut index = from;
        while index < to {
            let piece = &span.pieces[index];
            let (mut style, level) = (self.style(piece, angle, draft), script(index));
            let is_same = |&next: &usize| {
                let other = &span.pieces[next];
                // A sign such as ® is raised by itself, apart from a note's number after it.
                let is_sign = level.is_some() && matches!(span.piece_text(next - 1), "® " | "™ ");
                !is_sign
                    && other.look.face == piece.look.face
                    && script(next) == level
                    && (self.links.is_empty() || self.style(other, angle, draft) == style)
            };
            index = (index + 1..to).find(|next| !is_same(next)).unwrap_or(to);
            let end = span
                .pieces
                .get(index)
                .map_or(span.text.len(), |next| next.start);
            let whole = &span.text[piece.start..end];
            let word = whole.trim_end_matches(' ');
            let cleaned = word
                .contains(SOFT_HYPHEN)
                .then(|| word.replace(SOFT_HYPHEN, ""));
            let text = cleaned.as_deref().unwrap_or(word);
            match level {
                Some(level) => {
                    let refers = draft.refers && level == Script::Raised;
                    style.note = self
                        .notes
                        .iter()
                        .find(|label| refers && label.trim_end_matches('.') == text)
                        .cloned();
                    draft.text.push_script(text, level, &style);
                }
                None => draft.text.push_styled(text, &style),
            }
            if index < to && word.len() < whole.len() {
                draft.text.push(" ");
            }
        }
    }

    /// Ends a line after `upper`. If a word is broken there, its rest is taken from `lower`.
    fn mend(&self, upper: &Span, lower: &Span, angle: i16, draft: &mut Draft) {
        let Some(hyphen) = self.spelling.hyphen(&upper.text, &lower.text) else {
            return;
        };
        let written = draft.text.as_str();
        if let Some(stem) = written
            .strip_suffix(['-', '\u{2010}'])
            .filter(|_| hyphen == Hyphen::Goes)
        {
            draft.text.truncate(stem.len());
        }
        draft.skip = lower.first_word();
        self.pieces(lower, 0, draft.skip, angle, draft);
    }

    /// Writes what is left of a span, with `lead` before it if there is anything.
    fn span(&self, span: &Span, angle: i16, lead: &str, draft: &mut Draft) -> bool {
        let skip = std::mem::take(&mut draft.skip);
        let has_more = skip < span.pieces.len();
        if has_more {
            match lead {
                _ if draft.text.as_str().is_empty() => {}
                "\r" => draft.text.push_wrap(),
                _ => draft.text.push(lead),
            }
            self.pieces(span, skip, span.pieces.len(), angle, draft);
        }
        has_more
    }

    /// Writes a paragraph. `next` is the line in which it runs on, if it does.
    pub fn paragraph(&self, paragraph: &Paragraph, next: Option<&Line>, draft: &mut Draft) {
        let lines = &paragraph.lines;
        for (index, line) in lines.iter().enumerate() {
            let count = line.spans.len();
            let hangs = count > 1
                && index == 0
                && opening(line).is_some_and(|opening| {
                    opening.pieces == line.spans[0].pieces.len() && opening.gap < 4.0
                });
            let at = |position: usize| {
                &line.spans[if line.right_to_left {
                    count - 1 - position
                } else {
                    position
                }]
            };
            let mut lead = if paragraph.breaks[index] { "\n" } else { "\r" };
            for position in 0..count {
                let span = at(position);
                if self.span(span, line.angle, lead, draft) && position + 1 < count {
                    let next = at(position + 1);
                    let gap = (next.x0 - span.x1).max(span.x0 - next.x1);
                    let is_cell = gap > CELL_GAP * line.size && !(hangs && position == 0);
                    lead = if is_cell { "\t" } else { " " };
                }
            }
            if let Some(lower) = lines
                .get(index + 1)
                .or(next)
                .filter(|lower| !ends_in_a_later_cell(line, lower))
            {
                self.mend(line.closing(), lower.opening(), line.angle, draft);
            }
        }
    }

    pub fn table(&self, grid: &Grid, angle: i16) -> Table {
        let mut table = Table::default();
        let mut draft = Draft {
            refers: true,
            ..Draft::default()
        };
        for (index, row) in grid.rows.iter().enumerate() {
            table.start_row();
            for cell in row {
                draft.text.truncate(0);
                for (at, span) in cell.lines.iter().enumerate() {
                    self.span(span, angle, "\r", &mut draft);
                    if let Some(lower) = cell.lines.get(at + 1) {
                        self.mend(span, lower, angle, &mut draft);
                    }
                }
                let shape = Shape {
                    rows: cell.rows as u32,
                    columns: cell.columns as u16,
                    header: index < grid.head,
                };
                table.push(draft.text.trimmed(), shape);
            }
        }
        table
    }
}

/// Lines of monospace type, with the spaces that put each word in its column.
pub fn code(paragraph: &Paragraph, left: f32) -> String {
    const MAX_SPACES: f32 = 200.0;
    let mut text = String::new();
    for line in &paragraph.lines {
        let mut end = left;
        text.push_str(if text.is_empty() { "" } else { "\n" });
        for span in &line.spans {
            let word = span.piece_text(0).trim_end().chars().count().max(1);
            let pitch = ((span.pieces[0].x1 - span.x0) / word as f32).max(0.3 * span.size);
            let spaces = ((span.x0 - end) / pitch)
                .round()
                .clamp(f32::from(u8::from(end > left)), MAX_SPACES);
            text.extend(std::iter::repeat_n(' ', spaces as usize));
            text.push_str(&span.text);
            end = span.x1;
        }
    }
    text
}

/// Whether the last cell of `upper` goes on under itself, and not at the start of `lower`.
fn ends_in_a_later_cell(upper: &Line, lower: &Line) -> bool {
    let start = upper.spans[upper.spans.len() - 1].x0;
    upper.spans.len() > 1
        && lower.spans[1..]
            .iter()
            .any(|span| (span.x0 - start).abs() < 0.1 * lower.size)
}
