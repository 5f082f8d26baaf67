//! The type in which a line or a paragraph is mostly set.

use super::line::{Line, Piece, Span};
use crate::formats::pdf::drawing::Look;

#[derive(Clone, Copy, Default)]
pub struct Setting {
    pub size: f32,
    /// Bold, italic or monospace only if nearly all of the text is.
    pub look: Look,
    /// The length of the text, in bytes.
    pub length: usize,
}

impl Setting {
    pub fn of(lines: &[Line]) -> Self {
        Self::of_spans(lines.iter().flat_map(|line| &line.spans))
    }

    pub fn of_spans<'a>(spans: impl Iterator<Item = &'a Span>) -> Self {
        let pieces = spans.flat_map(|span| {
            let ends = span
                .pieces
                .iter()
                .skip(1)
                .map(|next| next.start)
                .chain([span.text.len()]);
            span.pieces
                .iter()
                .zip(ends)
                .map(|(piece, end)| (piece, end - piece.start))
        });
        // A majority vote that needs no table of counts.
        let (mut leader, mut lead): (Option<&Piece>, usize) = (None, 0);
        let (mut length, mut bold, mut italic, mut monospace, mut math) = (0, 0, 0, 0, 0);
        for (piece, weight) in pieces {
            let face = piece.look.face;
            let agrees = leader.is_some_and(|leader| {
                is_same_size(leader.size, piece.size)
                    && (leader.look.face.family, leader.look.colour)
                        == (face.family, piece.look.colour)
            });
            if agrees {
                lead += weight;
            } else if weight >= lead {
                (leader, lead) = (Some(piece), weight - lead);
            } else {
                lead -= weight;
            }
            length += weight;
            // Code and formulas in a bold line seldom have a bold of their own.
            bold += weight * usize::from(face.bold || (bold > 0 && (face.monospace || face.math)));
            italic += weight * usize::from(face.italic);
            monospace += weight * usize::from(face.monospace);
            math += weight * usize::from(face.math);
        }
        let Some(&Piece { size, mut look, .. }) = leader else {
            return Self::default();
        };
        let is_most = |count: usize| 100 * count >= 85 * length;
        (look.face.bold, look.face.italic, look.face.monospace) =
            (is_most(bold), is_most(italic), is_most(monospace));
        look.face.math = 4 * math > length;
        Self { size, look, length }
    }

    /// The setting of the most text among `settings`.
    pub fn commonest(settings: impl Iterator<Item = Self>) -> Self {
        const MAX_KINDS: usize = 64;
        let mut totals: Vec<Self> = Vec::new();
        for setting in settings {
            let is_full = totals.len() == MAX_KINDS;
            match totals.iter_mut().find(|total| total.is_like(setting)) {
                Some(total) => total.length += setting.length,
                None if is_full => {}
                None => totals.push(setting),
            }
        }
        totals
            .into_iter()
            .max_by_key(|total| total.length)
            .unwrap_or(Self {
                size: 10.0,
                ..Self::default()
            })
    }

    /// As if there were so many times as much text.
    pub fn times(self, weight: usize) -> Self {
        Self {
            length: self.length * weight,
            ..self
        }
    }

    pub fn is_like(self, other: Self) -> bool {
        let key = |Look { face, colour, .. }| (face.family, face.bold, face.italic, colour);
        is_same_size(self.size, other.size) && key(self.look) == key(other.look)
    }
}

pub fn is_same_size(a: f32, b: f32) -> bool {
    (a - b).abs() <= 0.04 * a.max(b)
}
