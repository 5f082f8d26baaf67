//! From positioned glyphs to text in reading order.
//!
//! Most producers draw a page in the order in which it is read, which says more about columns,
//! tables and captions than geometry can. So the drawing order stands, and `order` repairs it only
//! where it is plainly wrong.

mod bidi;
mod columns;
mod lines;
mod order;
mod strays;
mod vertical;
mod words;
mod write;

use super::font::plain_text;

/// One character, placed in the frame of its own writing direction: `x` runs along the line, and
/// `y` grows from one line to the next. Rotated and vertical text needs no other handling.
#[derive(Clone, Copy)]
pub struct Glyph {
    pub ch: char,
    pub x0: f32,
    pub x1: f32,
    pub y: f32,
    pub size: f32,
    /// The writing direction, in degrees anticlockwise from rightward.
    pub angle: i16,
    /// Whether this character shares its shape with the one before, as in a ligature.
    pub tail: bool,
}

impl Glyph {
    pub fn followed_by(self, ch: char) -> Self {
        Self {
            ch,
            tail: true,
            ..self
        }
    }
}

/// Text with no wide gap in it: a table cell, or one column's share of a line.
struct Span {
    text: String,
    x0: f32,
    x1: f32,
    /// Its own baseline. Columns that are drawn across the page need not share theirs.
    y: f32,
}

struct Line {
    /// From left to right. Never empty.
    spans: Vec<Span>,
    y: f32,
    size: f32,
    angle: i16,
    right_to_left: bool,
}

impl Span {
    /// Roughly how many words there are, in scripts with or without spaces.
    fn words(&self) -> usize {
        let unspaced = self.text.chars().filter(|&ch| vertical::is_cjk(ch)).count();
        let spaced = self.text.split(' ').filter(|word| {
            word.chars()
                .filter(|ch| ch.is_alphabetic())
                .nth(1)
                .is_some()
        });
        spaced.count() + unspaced / 3
    }
}

impl Line {
    fn x0(&self) -> f32 {
        self.spans[0].x0
    }

    fn x1(&self) -> f32 {
        self.spans[self.spans.len() - 1].x1
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.x0() < other.x1() && other.x0() < self.x1()
    }

    fn is_level_with(&self, other: &Self) -> bool {
        (self.y - other.y).abs() < 0.4 * self.size.min(other.size)
    }

    fn absorb(&mut self, spans: Vec<Span>) {
        self.spans.extend(spans);
        self.spans.sort_by(|a, b| a.x0.total_cmp(&b.x0));
    }
}

/// The value of a form field, and its box on the page: left, bottom, right, top.
pub struct Entry {
    pub text: String,
    pub rect: [f32; 4],
}

/// Replaces the glyphs from `start` on with the text that the document says they stand for.
pub fn respell(glyphs: &mut Vec<Glyph>, start: usize, text: &str) {
    let Some(&(mut whole)) = glyphs.get(start) else {
        return;
    };
    for glyph in glyphs.drain(start..) {
        if (glyph.y - whole.y).abs() < whole.size {
            whole.x0 = whole.x0.min(glyph.x0);
            whole.x1 = whole.x1.max(glyph.x1);
        }
    }
    let text = plain_text(text);
    let mut chars = text.chars();
    glyphs.extend(chars.next().map(|ch| Glyph { ch, ..whole }));
    glyphs.extend(chars.map(|ch| whole.followed_by(ch)));
}

pub fn page_text(mut glyphs: Vec<Glyph>, entries: Vec<Entry>) -> String {
    vertical::turn_stacked(&mut glyphs);
    let mut ordered = Vec::new();
    let mut run: Vec<Line> = Vec::new();
    for line in lines::assemble(&glyphs) {
        if run.last().is_some_and(|last| last.angle != line.angle) {
            ordered.extend(order::repair(std::mem::take(&mut run)));
        }
        run.push(line);
    }
    ordered.extend(order::repair(run));
    for entry in entries {
        place(&mut ordered, entry);
    }
    write::text(&ordered)
}

/// Puts a form value on the line of its label, or else under the nearest line above it.
fn place(lines: &mut Vec<Line>, Entry { text, rect }: Entry) {
    let [x0, bottom, x1, top] = rect;
    let span = Span {
        text,
        x0,
        x1,
        y: -bottom,
    };
    let level = |line: &&mut Line| line.angle == 0 && (bottom - 2.0..top).contains(&-line.y);
    let distance = |line: &Line| (line.x1().min(x0) - x0).abs() + (line.x0() - x0).max(0.0) * 4.0;
    let beside = lines
        .iter_mut()
        .filter(level)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    if let Some(line) = beside {
        return line.absorb(vec![span]);
    }
    let above = lines
        .iter()
        .enumerate()
        .filter(|(_, line)| line.angle == 0 && -line.y >= top);
    let index = above
        .max_by(|(_, a), (_, b)| a.y.total_cmp(&b.y))
        .map_or(0, |(index, _)| index + 1);
    let line = Line {
        spans: vec![span],
        y: -bottom,
        size: 10.0,
        angle: 0,
        right_to_left: false,
    };
    lines.insert(index, line);
}
