//! Lines of text, and their parts.

use super::signs::is_letter;
use super::vertical::is_cjk;
use crate::formats::pdf::drawing::{Area, Glyph, Look, greater, lesser};

/// A gap of this many ems is a space: just under a thin space, and more than any kerning.
pub const WORD_GAP: f32 = 0.14;
/// A gap of this many ems ends a span. Columns are seldom closer, and word spaces seldom wider.
pub const SPAN_GAP: f32 = 0.85;
/// How far letters reach over and under their baseline, in ems.
const ASCENT: f32 = 0.8;
const DESCENT: f32 = 0.22;

/// A word, or as much of one as has one look and size.
#[derive(Clone, Copy)]
pub struct Piece {
    /// Where it starts in its span's text. It ends, with any space after it, where the next starts.
    pub start: usize,
    pub x0: f32,
    pub x1: f32,
    pub y: f32,
    pub size: f32,
    pub look: Look,
}

/// Text with no wide gap in it: a table cell, or one column's share of a line.
#[derive(Clone, Default)]
pub struct Span {
    pub text: String,
    pub pieces: Vec<Piece>,
    pub x0: f32,
    pub x1: f32,
    /// Its own baseline. Columns that are drawn across the page need not share theirs.
    pub y: f32,
    pub size: f32,
    /// Its place in the order of drawing.
    pub drawn: usize,
}

pub struct Line {
    /// From left to right. Never empty.
    pub spans: Vec<Span>,
    pub y: f32,
    pub size: f32,
    pub angle: i16,
    pub right_to_left: bool,
}

impl Piece {
    pub fn of(glyph: &Glyph, start: usize, looks: &[Look]) -> Self {
        let Glyph {
            x0, x1, y, size, ..
        } = *glyph;
        Self {
            start,
            x0,
            x1,
            y,
            size,
            look: looks[glyph.look as usize],
        }
    }
}

impl Span {
    /// `pieces` is not empty. The longest of the large ones gives the baseline.
    pub fn new(text: String, pieces: Vec<Piece>) -> Self {
        let (mut x0, mut x1, mut main) = (f32::MAX, f32::MIN, &pieces[0]);
        for piece in &pieces {
            (x0, x1) = (lesser(x0, piece.x0), greater(x1, piece.x1));
            let weight = |piece: &Piece| (piece.x1 - piece.x0) * piece.size * piece.size;
            if weight(piece) > weight(main) {
                main = piece;
            }
        }
        Self {
            x0,
            x1,
            y: main.y,
            size: main.size,
            text,
            pieces,
            drawn: 0,
        }
    }

    /// Text that the page does not draw itself, such as the value of a form field.
    pub fn plain(text: String, x0: f32, x1: f32, y: f32, size: f32) -> Self {
        Self::new(
            text,
            vec![Piece {
                start: 0,
                x0,
                x1,
                y,
                size,
                look: Look::default(),
            }],
        )
    }

    /// Roughly how many words there are, in scripts with or without spaces.
    pub fn words(&self) -> usize {
        self.words_up_to(usize::MAX)
    }

    pub fn has_words(&self, least: usize) -> bool {
        self.text.len() >= 2 * least && self.words_up_to(least) >= least
    }

    fn words_up_to(&self, enough: usize) -> usize {
        let (mut spaced, mut unspaced, mut letters) = (0, 0, 0);
        for ch in self.text.chars() {
            if ch == ' ' {
                letters = 0;
            } else if is_letter(ch) {
                letters += 1;
                spaced += usize::from(letters == 2);
                unspaced += usize::from(is_cjk(ch));
                if spaced >= enough {
                    break;
                }
            }
        }
        spaced + unspaced / 3
    }

    pub fn width(&self) -> f32 {
        self.x1 - self.x0
    }

    pub fn area(&self) -> Area {
        Area::new(
            self.x0,
            self.y - ASCENT * self.size,
            self.x1,
            self.y + DESCENT * self.size,
        )
    }

    pub fn piece_text(&self, index: usize) -> &str {
        let end = self
            .pieces
            .get(index + 1)
            .map_or(self.text.len(), |next| next.start);
        &self.text[self.pieces[index].start..end]
    }

    pub fn parts(&self) -> impl Iterator<Item = (&Piece, &str)> {
        self.pieces
            .iter()
            .enumerate()
            .map(|(index, piece)| (piece, self.piece_text(index)))
    }

    /// How many pieces the first word has.
    pub fn first_word(&self) -> usize {
        let end = self.parts().position(|(_, text)| text.ends_with(' '));
        end.map_or(self.pieces.len(), |end| end + 1)
    }

    /// The room that a line would need at its end to take the first word of this span.
    pub fn first_word_width(&self) -> f32 {
        if self.text.starts_with(is_cjk) {
            return 2.0 * self.size;
        }
        self.pieces[self.first_word() - 1].x1 - self.x0 + 0.3 * self.size
    }

    /// Keeps the pieces before `index`, which is neither the first nor past the last, and returns
    /// the others.
    pub fn split_off(&mut self, index: usize) -> Self {
        let mut pieces = self.pieces.split_off(index);
        let cut = pieces[0].start;
        pieces.iter_mut().for_each(|piece| piece.start -= cut);
        let rest = Self {
            drawn: self.drawn,
            ..Self::new(self.text.split_off(cut), pieces)
        };
        let Self {
            mut text,
            pieces,
            drawn,
            ..
        } = std::mem::take(self);
        let least = pieces[index - 1].start;
        text.truncate(text.trim_end_matches(' ').len().max(least));
        *self = Self {
            drawn,
            ..Self::new(text, pieces)
        };
        rest
    }

    /// Adds text that is read after this, with `between` in between.
    pub fn append(&mut self, between: &str, next: Self) {
        self.text += between;
        let shift = self.text.len();
        self.text += &next.text;
        self.pieces.extend(next.pieces.iter().map(|&piece| Piece {
            start: piece.start + shift,
            ..piece
        }));
        if next.width() * next.size > self.width() * self.size {
            (self.y, self.size) = (next.y, next.size);
        }
        (self.x0, self.x1) = (self.x0.min(next.x0), self.x1.max(next.x1));
    }
}

impl Line {
    pub fn of(span: Span, angle: i16) -> Self {
        Self {
            y: span.y,
            size: span.size,
            angle,
            right_to_left: false,
            spans: vec![span],
        }
    }

    pub fn x0(&self) -> f32 {
        self.spans[0].x0
    }

    pub fn x1(&self) -> f32 {
        self.spans[self.spans.len() - 1].x1
    }

    pub fn area(&self) -> Area {
        Area::of(self.spans.iter().map(Span::area))
    }

    /// The span that is read first.
    pub fn opening(&self) -> &Span {
        &self.spans[if self.right_to_left {
            self.spans.len() - 1
        } else {
            0
        }]
    }

    /// The span that is read last.
    pub fn closing(&self) -> &Span {
        &self.spans[if self.right_to_left {
            0
        } else {
            self.spans.len() - 1
        }]
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.x0() < other.x1() && other.x0() < self.x1()
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        (self.y - other.y).abs() < 0.4 * self.size.min(other.size)
    }

    pub fn sort(&mut self) {
        self.spans.sort_by(|a, b| a.x0.total_cmp(&b.x0));
    }

    /// Makes one span of the one at `index` and the next, which are `gap` ems apart.
    pub fn join(&mut self, index: usize, gap: f32) {
        let mut other = self.spans.remove(index + 1);
        let kept = &mut self.spans[index];
        if self.right_to_left {
            std::mem::swap(kept, &mut other);
        }
        kept.append(if gap > WORD_GAP { " " } else { "" }, other);
    }
}

/// Takes the spans that `wanted` picks out of their lines, and drops the lines that are left empty.
pub fn take_spans(lines: &mut Vec<Line>, mut wanted: impl FnMut(i16, &Span) -> bool) {
    lines.retain_mut(|line| {
        let (angle, count) = (line.angle, line.spans.len());
        line.spans.retain(|span| !wanted(angle, span));
        if let Some(first) = line.spans.first().filter(|_| line.spans.len() < count) {
            (line.y, line.size) = (first.y, first.size);
        }
        !line.spans.is_empty()
    });
}
