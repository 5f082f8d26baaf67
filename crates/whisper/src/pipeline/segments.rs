//! Splits a window's tokens at their timestamps.

use serde::Serialize;

use super::words::Word;
use crate::text::Token;

/// Mel frames in one timestamp step.
const STEP_FRAMES: usize = 2;

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Alternative {
    pub text: String,
    pub tokens: Vec<Token>,
    pub avg_logprob: f32,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Segment {
    pub start: f64,
    pub end: f64,
    /// With the space before it, in the languages that have one.
    pub text: String,
    pub tokens: Vec<Token>,
    pub language: String,
    pub no_speech_prob: f32,
    pub avg_logprob: f32,
    pub compression_ratio: f32,
    pub temperature: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub words: Option<Vec<Word>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternatives: Option<Vec<Alternative>>,
}

impl Segment {
    /// Takes in the segment that follows it.
    pub fn absorb(&mut self, next: Self) {
        self.end = next.end;
        self.text += &next.text;
        self.tokens.extend(next.tokens);
        if let Some(words) = &mut self.words {
            words.extend(next.words.into_iter().flatten());
        }
    }
}

/// A run of tokens, timestamps included, and its mel frames within the window.
#[derive(Debug, PartialEq)]
pub struct Span<'a> {
    pub start: usize,
    pub end: usize,
    pub tokens: &'a [Token],
}

#[derive(Debug, PartialEq)]
pub struct Split<'a> {
    pub spans: Vec<Span<'a>>,
    /// The frame at which the model broke off, if it left the rest of the window for later.
    pub resume: Option<usize>,
}

/// Two timestamps in a row end one span and start the next. A last span that no timestamp closes
/// is unfinished: it is left to the next window, unless that window would not hold it.
pub fn split(tokens: &[Token], first_timestamp: Token, frames: usize) -> Split<'_> {
    let frame_of = |token: &Token| {
        let step = token.checked_sub(first_timestamp)?;
        Some(frames.min(step as usize * STEP_FRAMES))
    };
    let mut split = Split {
        spans: Vec::new(),
        resume: None,
    };
    for tokens in tokens.chunk_by(|a, b| *a < first_timestamp || *b < first_timestamp) {
        let previous_end = split.spans.last().map_or(0, |span| span.end);
        let start = frame_of(&tokens[0]).unwrap_or(0).max(previous_end);
        let closing = tokens[1..].last().and_then(frame_of);
        if closing.is_none() && (1..frames).contains(&previous_end) {
            split.resume = Some(previous_end);
        } else {
            let end = closing.filter(|&end| end > start).unwrap_or(frames);
            split.spans.push(Span { start, end, tokens });
        }
    }
    split
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Tokens from 100 up are timestamps.
    fn outline(tokens: &[Token], frames: usize) -> (Vec<(usize, usize)>, Option<usize>) {
        let Split { spans, resume } = split(tokens, 100, frames);
        (
            spans.iter().map(|span| (span.start, span.end)).collect(),
            resume,
        )
    }

    #[test]
    fn a_lone_timestamp_finishes_the_window() {
        assert_eq!(
            outline(&[100, 1, 110, 112, 2, 120], 3000),
            (vec![(0, 20), (24, 40)], None)
        );
    }

    #[test]
    fn an_unfinished_span_is_left_for_the_next_window() {
        assert_eq!(
            outline(&[100, 1, 110, 110, 2], 3000),
            (vec![(0, 20)], Some(20))
        );
        assert_eq!(
            outline(&[100, 1, 110, 115], 3000),
            (vec![(0, 20)], Some(20))
        );
    }

    #[test]
    fn text_that_no_other_window_will_hold_is_kept() {
        assert_eq!(outline(&[100, 1, 2], 500), (vec![(0, 500)], None));
        assert_eq!(outline(&[1, 2], 500), (vec![(0, 500)], None));
        assert_eq!(outline(&[], 500), (vec![], None));
    }

    #[test]
    fn times_stay_inside_the_audio() {
        assert_eq!(outline(&[100, 1, 900], 500), (vec![(0, 500)], None));
    }
}
