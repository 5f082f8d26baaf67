//! Gathers lines that were drawn one under another into paragraphs.

use super::line::Line;
use super::margins::Margin;
use super::setting::Setting;
use super::signs::{
    ends_sentence, has_leader, is_bullet, is_dash, is_digits, is_enumerator, is_marker,
    opens_caption, opens_source, starts_lowercase,
};
use crate::formats::pdf::drawing::{Area, Drawing, Look};

/// A gap of this many ems separates cells. Loose justified lines stay under it.
pub const CELL_GAP: f32 = 1.4;
/// How many lines on each side show where the margins of a line are.
const NEIGHBOURS: usize = 4;
/// Each small shape is tried as the bullet of each line, within these bounds.
const MAX_DOTS: usize = 400;
const MAX_COMPARISONS: usize = 1 << 22;

pub struct Paragraph {
    pub lines: Vec<Line>,
    /// For each line, whether the one before it ended early on purpose.
    pub breaks: Vec<bool>,
    /// In the frame of its own text.
    pub area: Area,
    pub setting: Setting,
    /// Whether it is no further from the line drawn before it than lines usually are.
    pub is_close: bool,
    /// Whether its last line reaches the margin.
    pub ends_full: bool,
    /// Whether a bullet that is a shape, and no character, stands before it.
    pub has_dot: bool,
    pub margin: Option<Margin>,
}

impl Paragraph {
    pub fn first(&self) -> &Line {
        &self.lines[0]
    }

    pub fn last(&self) -> &Line {
        &self.lines[self.lines.len() - 1]
    }

    pub fn is_prose(&self) -> bool {
        let wordy = self
            .lines
            .iter()
            .take(8)
            .filter(|line| line.spans[0].has_words(3))
            .count();
        wordy >= 2 && 2 * wordy > self.lines.len().min(8)
    }
}

/// The bullet or number that a line opens with.
#[derive(Clone, Copy)]
pub struct Opening<'a> {
    pub word: &'a str,
    /// How many pieces it has.
    pub pieces: usize,
    /// Where the text after it starts.
    pub text_at: f32,
    /// The gap before that text, in ems.
    pub gap: f32,
    pub is_raised: bool,
}

pub fn opening(line: &Line) -> Option<Opening<'_>> {
    let span = line.opening();
    let first = &span.pieces[0];
    let is_raised = span
        .pieces
        .get(1)
        .is_some_and(|next| first.size < 0.88 * next.size && first.y < next.y - 0.12 * next.size);
    let pieces = if is_raised || is_bullet(span.piece_text(0).trim_end()) {
        1
    } else {
        span.first_word()
    };
    let next = span.pieces.get(pieces);
    let word = span.text[..next.map_or(span.text.len(), |next| next.start)].trim_end();
    let text_at = next.map(|next| next.x0).or(line
        .spans
        .get(1)
        .filter(|_| !line.right_to_left)
        .map(|next| next.x0))?;
    let gap = (text_at - span.pieces[pieces - 1].x1) / line.size;
    let is_sign = is_raised && word.chars().count() <= 3;
    (is_sign || is_marker(word)).then_some(Opening {
        word,
        pieces,
        text_at,
        gap,
        is_raised,
    })
}

/// How a line stands to the one drawn before it.
#[derive(Clone, Copy, PartialEq)]
enum Join {
    Wraps,
    Breaks,
    /// It starts a paragraph, with no more space above it than a line has.
    Close,
    Apart,
}

struct Page<'a> {
    lines: &'a [Line],
    settings: Vec<Setting>,
    dotted: Vec<bool>,
    pitch: f32,
}

pub fn gather(lines: Vec<Line>, drawing: &Drawing, angle: i16) -> Vec<Paragraph> {
    let is_small = |area: &Area| {
        (1.5..8.0).contains(&area.width()) && (area.width() - area.height()).abs() < 0.8
    };
    let marks = drawing
        .shapes
        .iter()
        .copied()
        .chain(drawing.fills.iter().map(|fill| fill.area));
    let dots: Vec<Area> = marks
        .filter(is_small)
        .take(MAX_DOTS.min(MAX_COMPARISONS / lines.len().max(1)))
        .collect();
    let page = Page {
        lines: &lines,
        settings: lines.chunks(1).map(Setting::of).collect(),
        dotted: lines
            .iter()
            .map(|line| line.angle == angle && dots.iter().any(|dot| is_bullet_of(*dot, line)))
            .collect(),
        pitch: usual_pitch(&lines),
    };
    let mut start = 0;
    let mut join = |index| {
        let join = if index == 0 {
            Join::Apart
        } else {
            page.join(start, index)
        };
        if matches!(join, Join::Close | Join::Apart) {
            start = index;
        }
        (join, page.room(index) < 1.5 * lines[index].size)
    };
    let joins: Vec<(Join, bool)> = (0..lines.len()).map(&mut join).collect();
    let Page {
        dotted, settings, ..
    } = page;

    let mut paragraphs = Vec::new();
    let (mut lines, mut start) = (lines.into_iter(), 0);
    for joins in joins.chunk_by(|_, (next, _)| matches!(next, Join::Wraps | Join::Breaks)) {
        let lines: Vec<Line> = lines.by_ref().take(joins.len()).collect();
        paragraphs.push(Paragraph {
            breaks: joins
                .iter()
                .map(|&(join, _)| join == Join::Breaks)
                .collect(),
            area: Area::of(lines.iter().map(Line::area)),
            setting: if lines.len() == 1 {
                settings[start]
            } else {
                Setting::of(&lines)
            },
            is_close: joins[0].0 == Join::Close,
            ends_full: joins[joins.len() - 1].1,
            has_dot: dotted[start],
            margin: None,
            lines,
        });
        start += joins.len();
    }
    paragraphs
}

fn is_bullet_of(dot: Area, line: &Line) -> bool {
    let [_, y] = dot.centre();
    (0.15..0.55).contains(&((line.y - y) / line.size))
        && (0.25..1.8).contains(&((line.x0() - dot.x1) / line.size))
        && dot.width() < 0.5 * line.size
}

/// The commonest distance between lines, in ems.
fn usual_pitch(lines: &[Line]) -> f32 {
    let steps = lines
        .windows(2)
        .map(|pair| (pair[1].y - pair[0].y) / pair[1].size);
    let mut steps: Vec<f32> = steps.filter(|step| (0.9..2.6).contains(step)).collect();
    steps.sort_unstable_by(f32::total_cmp);
    steps.get(steps.len() / 3).copied().unwrap_or(1.2)
}

impl Page<'_> {
    /// The distance from the line before, in ems.
    fn step(&self, index: usize) -> f32 {
        let (upper, lower) = (&self.lines[index - 1], &self.lines[index]);
        (lower.y - upper.y) / self.settings[index - 1].size.min(self.settings[index].size)
    }

    /// The lines of the same column around the one at `index`.
    fn neighbours(&self, index: usize) -> impl Iterator<Item = &Line> {
        let follows = |lower: usize| {
            (0.5..3.5).contains(&self.step(lower))
                && self.lines[lower].overlaps(&self.lines[lower - 1])
        };
        let above = (1..=index)
            .rev()
            .take(NEIGHBOURS)
            .take_while(move |&lower| follows(lower))
            .map(|lower| lower - 1);
        let below = (index + 1..self.lines.len())
            .take(NEIGHBOURS)
            .take_while(move |&lower| follows(lower));
        above.chain(below).map(|index| &self.lines[index])
    }

    /// How much longer the line at `index` could have been.
    fn room(&self, index: usize) -> f32 {
        let line = &self.lines[index];
        let room = |other: &Line| {
            if line.right_to_left {
                line.x0() - other.x0()
            } else {
                other.x1() - line.x1()
            }
        };
        // Lines beside a picture are short, but they end together.
        let is_flush = |other: usize| {
            self.lines.get(other).is_some_and(|other| {
                room(other).abs() < 0.03 * line.size && line.x1() - line.x0() > 10.0 * line.size
            })
        };
        if is_flush(index.wrapping_sub(1)) {
            return 0.0;
        }
        self.neighbours(index).map(room).fold(0.0, f32::max)
    }

    /// Whether the line is a row of cells or an entry of a table of contents.
    fn is_tabbed(&self, index: usize) -> bool {
        let line = &self.lines[index];
        let hangs =
            || opening(line).is_some_and(|opening| opening.pieces == line.spans[0].pieces.len());
        let mut gaps = line
            .spans
            .windows(2)
            .enumerate()
            .filter(|(_, pair)| pair[1].x0 - pair[0].x1 > CELL_GAP * line.size);
        has_leader(&line.closing().text) || gaps.any(|(at, _)| at > 0 || !hangs())
    }

    /// How the line at `index` stands to the paragraph that starts at `start`.
    fn join(&self, start: usize, index: usize) -> Join {
        let (upper, line) = (&self.lines[index - 1], &self.lines[index]);
        let (step, size) = (self.step(index), line.size);
        let (above, own) = (self.settings[index - 1], self.settings[index]);
        let scale = own.size.min(above.size) / own.size.max(above.size);
        let is_far = step * scale >= 1.4 * self.pitch;
        if line.angle != upper.angle || step < -1.5 || is_far {
            return Join::Apart;
        }
        let parted = if step < 1.4 * self.pitch {
            Join::Close
        } else {
            Join::Apart
        };
        // The parts of a formula step up and down as they go along.
        if step < 0.7 || !line.overlaps(upper) {
            let follows = (-8.0 * size..2.0 * size).contains(&(line.x0() - upper.x1()));
            let returns = step > 0.7
                && (line.x0() - self.lines[start].x0()).abs() < 2.0 * size
                && index - start > 1;
            let is_short = step > 0.7
                && index - start > 0
                && upper.x0() - line.x0() < 4.0 * size
                && line.x0() < upper.x0();
            if !(returns || is_short) {
                return if follows && step < 0.95 {
                    Join::Wraps
                } else {
                    parted
                };
            }
        }
        let (end, text) = (&upper.closing().text, &line.opening().text);
        let is_short = self.room(index - 1) > line.opening().first_word_width() + 0.5 * size;
        let is_ended = ends_sentence(end);
        let runs_on = starts_lowercase(text) && !is_ended;
        if self.dotted[index]
            || self.starts_item(
                start,
                index,
                is_short || is_ended || end.ends_with([';', ',']),
            )
        {
            return parted;
        }
        if self.is_tabbed(index - 1) {
            return if start + 1 == index || self.is_tabbed(start) {
                Join::Breaks
            } else {
                parted
            };
        }
        if self.changes_type(index, runs_on, is_short)
            || ((is_short || is_ended) && (opens_caption(text) || opens_source(text)))
        {
            return parted;
        }
        let own_pitch = (start + 1 < index)
            .then(|| self.step(index - 1))
            .filter(|&step| step > 0.85);
        let next_pitch = (index + 1 < self.lines.len())
            .then(|| self.step(index + 1))
            .filter(|&step| step > 0.85);
        let usual = own_pitch
            .or(next_pitch.map(|next| next.max(self.pitch.min(1.3))))
            .unwrap_or(self.pitch);
        let is_spaced = is_short && !runs_on && own_pitch.is_none() && step > 1.6;
        if is_spaced || (step > 1.18 * usual + 0.05 && (is_short || !runs_on)) {
            return parted;
        }
        if own.look.face.monospace && above.look.face.monospace && is_short {
            return Join::Breaks;
        }
        let indent = if line.right_to_left {
            upper.x1() - line.x1()
        } else {
            line.x0() - upper.x0()
        };
        let is_centred = (line.x0() + line.x1() - upper.x0() - upper.x1()).abs() < size
            && indent.abs() > 0.3 * size;
        let hangs = opening(&self.lines[start])
            .is_some_and(|opening| (opening.text_at - line.x0()).abs() < 0.5 * size);
        let is_indented =
            indent > 0.6 * size && !is_centred && !hangs && (start + 1 < index || is_short);
        let is_outdented = indent < -0.6 * size && !is_centred && start + 1 < index;
        if !runs_on
            && ((is_indented && (is_ended || is_short))
                || is_outdented
                || (is_short && is_ended && !is_centred))
        {
            return parted;
        }
        if is_short && !runs_on && !is_centred {
            Join::Breaks
        } else {
            Join::Wraps
        }
    }

    fn starts_item(&self, start: usize, index: usize, is_after_end: bool) -> bool {
        let line = &self.lines[index];
        let Some(own) = opening(line) else {
            return false;
        };
        let first = &self.lines[start];
        let is_sibling = opening(first).is_some_and(|first| {
            (first.text_at - own.text_at).abs() < 1.2 * line.size
                && line.x0() < first.text_at - 0.3 * line.size
        });
        let is_sign = is_enumerator(own.word) || is_dash(own.word) || own.is_raised;
        // A middle dot also parts the words of a run.
        (is_bullet(own.word) && (own.word != "·" || own.gap > 0.6 || is_after_end))
            || (is_sibling && (is_sign || own.gap > 0.6 || is_after_end))
            || (is_after_end && (is_sign || (own.gap > 0.9 && !is_digits(own.word, 3))))
    }

    /// Whether the type changes between the line before and this one as it does around a heading.
    fn changes_type(&self, index: usize, runs_on: bool, is_short: bool) -> bool {
        let (upper, lower) = (self.settings[index - 1], self.settings[index]);
        let ratio = upper.size.max(lower.size) / upper.size.min(lower.size);
        let (end, start) = (self.lines[index - 1].closing(), self.lines[index].opening());
        let (last, first) = (end.pieces[end.pieces.len() - 1], start.pieces[0]);
        if upper.look.face.math || lower.look.face.math {
            return false;
        }
        if ratio > 1.07
            && !(last.size == first.size
                && (runs_on || (last.look.face == first.look.face && !is_short)))
        {
            return !(runs_on && ratio < 1.25 && !is_short);
        }
        let (a, b) = (upper.look, lower.look);
        let is_bold_edge =
            a.face.bold != b.face.bold && last.look.face.bold != first.look.face.bold;
        let is_other = |a: Look, b: Look| {
            (a.face.family, a.face.italic, a.colour) != (b.face.family, b.face.italic, b.colour)
        };
        !runs_on
            && (is_bold_edge
                || (is_other(a, b)
                    && is_other(last.look, first.look)
                    && (is_short || ends_sentence(&end.text))))
    }
}
