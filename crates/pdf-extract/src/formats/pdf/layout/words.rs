//! Decides where the spaces of a span are. Many producers draw none, and only leave gaps.

use unicode_normalization::char::is_combining_mark;

use super::line::{Piece, Span, WORD_GAP};
use super::signs::is_letter;
use super::vertical::is_cjk;
use crate::formats::pdf::drawing::{Glyph, Look, greater};

/// The text of glyphs that run from left to right. `None` if they are all spaces.
pub fn span(glyphs: &[Glyph], spacing: f32, looks: &[Look]) -> Option<Span> {
    let mut text = String::with_capacity(glyphs.len() + glyphs.len() / 4);
    let mut pieces: Vec<Piece> = Vec::with_capacity(1 + glyphs.len() / 5);
    let mut look = 0;
    spell(
        glyphs,
        spacing,
        #[inline(always)]
        |glyph, spaced| {
            if spaced {
                text.push(' ');
            }
            match pieces.last_mut() {
                Some(piece)
                    if glyph.tail
                        || (!spaced
                            && glyph.size == piece.size
                            && (glyph.look == look
                                || looks[glyph.look as usize] == piece.look)) =>
                {
                    piece.x1 = greater(piece.x1, glyph.x1);
                }
                _ => pieces.push(Piece::of(glyph, text.len(), looks)),
            }
            look = glyph.look;
            text.push(glyph.ch);
        },
    );
    (!text.trim().is_empty()).then(|| Span::new(text, pieces))
}

/// Calls `emit` with each glyph that is no space, and whether a space comes before it.
/// `spacing` is the letter spacing of the whole line.
#[inline]
pub fn spell(glyphs: &[Glyph], spacing: f32, mut emit: impl FnMut(&Glyph, bool)) {
    let threshold = WORD_GAP
        + if spacing > 0.0 {
            spacing
        } else {
            letter_spacing(glyphs)
        };
    let mut previous: Option<&Glyph> = None;
    let mut right = f32::MIN;
    let mut space_at: Option<f32> = None;
    for glyph in glyphs {
        if glyph.tail {
            emit(glyph, false);
            space_at = None;
            continue;
        }
        if glyph.ch == ' ' {
            let in_place = previous.is_none_or(|previous| glyph.x0 > previous.x0 - previous.size);
            space_at = space_at.or(in_place.then_some(glyph.x0));
            continue;
        }
        let spaced = previous.is_some_and(|previous| {
            let size = greater(previous.size, glyph.size);
            let gap = glyph.x0 - right;
            // A space that the next glyph is drawn right on top of was never visible.
            let drawn = space_at.is_some_and(|at| (glyph.x0 - at).abs() > 0.04 * size);
            let unspaced = || {
                (is_cjk(previous.ch) && is_cjk(glyph.ch))
                    || (glyph.ch >= '\u{300}' && is_combining_mark(glyph.ch))
            };
            drawn || (gap > threshold * size && !unspaced())
        });
        emit(glyph, spaced);
        (previous, right, space_at) = (Some(glyph), greater(right, glyph.x1), None);
    }
}

/// The even gap, in ems, between the letters of a spaced-out heading. Zero for ordinary text.
pub fn letter_spacing(glyphs: &[Glyph]) -> f32 {
    let mut gaps = Vec::new();
    let mut tight = 0;
    for pair in glyphs.windows(2) {
        if pair[1].tail || !is_letter(pair[0].ch) || !is_letter(pair[1].ch) {
            continue;
        }
        let gap = (pair[1].x0 - pair[0].x1) / pair[1].size;
        if gap > 0.06 {
            gaps.push(gap);
        } else {
            tight += 1;
            if tight > 2 + gaps.len() {
                return 0.0;
            }
        }
    }
    if gaps.len() < 4 || tight * 5 > gaps.len() {
        return 0.0;
    }
    gaps.sort_by(f32::total_cmp);
    let median = gaps[gaps.len() / 2];
    // Single letters a word space apart, with nothing wider between words, are single letters.
    let has_words =
        gaps[gaps.len() - 1] > median + WORD_GAP || glyphs.iter().any(|glyph| glyph.ch == ' ');
    if median < 0.22 || (has_words && median < 0.6) {
        median
    } else {
        0.0
    }
}
