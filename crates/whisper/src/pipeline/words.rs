//! Groups tokens into words, and times them from the path of the alignment.

use std::ops::Range;

use serde::Serialize;

use super::segments::Segment;
use crate::engine::Alignment;
use crate::text::{Token, Vocabulary};

/// Languages written without spaces, in which each whole token counts as a word.
const UNSPACED: [&str; 6] = ["zh", "ja", "th", "lo", "my", "yue"];
const OPENING_MARKS: &str = "\"'“¿¡([{-「『（";
const CLOSING_MARKS: &str = "\"'.。,，!！?？:：;；”)]}、」』）";
const SENTENCE_ENDS: &str = ".。!！?？";
const STEP_SECONDS: f64 = 0.02;
const LONGEST_MEDIAN: f64 = 0.7;
/// How far a word may stray outside its segment before the segment's time is believed instead.
const STRAY_SECONDS: f64 = 0.5;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Word {
    pub text: String,
    pub start: f64,
    pub end: f64,
    pub probability: f32,
    /// The index of its first token among those of its window.
    #[serde(skip)]
    pub first_token: usize,
}

impl Word {
    pub fn ends_sentence(&self) -> bool {
        let mut marks = self
            .text
            .chars()
            .rev()
            .take_while(|&mark| CLOSING_MARKS.contains(mark));
        marks.any(|mark| SENTENCE_ENDS.contains(mark))
    }

    pub fn ends_clause(&self) -> bool {
        self.text.ends_with(|mark| CLOSING_MARKS.contains(mark))
    }

    #[cfg(test)]
    pub fn at(text: &str, span: Range<f64>) -> Self {
        Self {
            text: text.into(),
            start: span.start,
            end: span.end,
            probability: 1.0,
            first_token: 0,
        }
    }
}

/// The words of a window's `tokens` after the first `known`, less any punctuation that opens them.
/// `offset` is when the window starts.
pub fn words_after(
    vocabulary: &Vocabulary,
    tokens: &[Token],
    known: usize,
    language: &str,
    alignment: &Alignment,
    offset: f64,
) -> Vec<Word> {
    let times = token_times(alignment, tokens.len(), offset);
    let spaced = !UNSPACED.contains(&language);
    let mut pieces = timed_pieces(
        vocabulary,
        &tokens[known..],
        known,
        spaced,
        alignment,
        &times,
    );
    let is_stray =
        |piece: &&Word| !piece.text.starts_with(' ') && is_all(&piece.text, CLOSING_MARKS);
    pieces.drain(..pieces.iter().take_while(is_stray).count());
    join(pieces, spaced)
}

/// The [`pieces`] of `tokens`, which are those of their window from number `first` on.
fn timed_pieces(
    vocabulary: &Vocabulary,
    tokens: &[Token],
    first: usize,
    spaced: bool,
    alignment: &Alignment,
    times: &[f64],
) -> Vec<Word> {
    let word = |(text, tokens): (String, Range<usize>)| {
        let tokens = first + tokens.start..first + tokens.end;
        let probabilities = alignment
            .token_probs
            .get(tokens.clone())
            .unwrap_or_default();
        Word {
            text,
            start: times[tokens.start],
            end: times[tokens.end],
            probability: probabilities.iter().sum::<f32>() / tokens.len() as f32,
            first_token: tokens.start,
        }
    };
    pieces(vocabulary, tokens, spaced)
        .into_iter()
        .map(word)
        .collect()
}

/// Gives words to the segments of one window, and fits the segments' times to them.
/// `span` is the window's time, and `last_speech` is when the speech before it ended.
pub fn add_words(
    vocabulary: &Vocabulary,
    segments: &mut [Segment],
    alignment: &Alignment,
    span: Range<f64>,
    mut last_speech: f64,
) {
    let count = segments.iter().map(|segment| segment.tokens.len()).sum();
    let times = token_times(alignment, count, span.start);
    let mut first = 0;
    let mut lists = Vec::new();
    for segment in &*segments {
        let spaced = !UNSPACED.contains(&&*segment.language);
        lists.push(timed_pieces(
            vocabulary,
            &segment.tokens,
            first,
            spaced,
            alignment,
            &times,
        ));
        first += segment.tokens.len();
    }

    let median = median_length(lists.iter().flatten()).min(LONGEST_MEDIAN);
    shorten_after_sentences(lists.iter_mut().flatten(), 2.0 * median);
    let mut earliest = span.start;
    for (segment, pieces) in segments.iter_mut().zip(lists) {
        let mut words = join(pieces, !UNSPACED.contains(&&*segment.language));
        if !words.is_empty() {
            shorten_after_pause(&mut words, last_speech, median);
            respect_segment(&mut words, segment.start..segment.end, median);
            for word in &mut words {
                word.start = word.start.clamp(earliest, span.end);
                word.end = word.end.clamp(word.start, span.end);
                earliest = word.end;
            }
            (segment.start, segment.end) = (words[0].start, earliest);
            last_speech = earliest;
        }
        segment.words = Some(words);
    }
}

/// When each of `count` tokens starts, and then when the last one ends.
fn token_times(alignment: &Alignment, count: usize, offset: f64) -> Vec<f64> {
    let mut times = Vec::with_capacity(count + 1);
    for &(token, step) in &alignment.path {
        if token >= times.len() {
            times.resize(token + 1, offset + step as f64 * STEP_SECONDS);
        }
    }
    times.resize(count + 1, times.last().copied().unwrap_or(offset));
    times
}

/// Words and punctuation marks, each with its tokens. No character is split between two.
fn pieces(vocabulary: &Vocabulary, tokens: &[Token], spaced: bool) -> Vec<(String, Range<usize>)> {
    let mut pieces: Vec<(String, Range<usize>)> = Vec::new();
    let mut start = 0;
    for end in 1..=tokens.len() {
        let bytes = vocabulary.bytes(&tokens[start..end]);
        let unfinished = str::from_utf8(&bytes).is_err_and(|error| error.error_len().is_none());
        if unfinished && end < tokens.len() {
            continue;
        }
        let text = String::from_utf8_lossy(&bytes);
        match pieces.last_mut() {
            Some((word, range))
                if spaced && !text.starts_with(' ') && !is_all(&text, CLOSING_MARKS) =>
            {
                word.push_str(&text);
                range.end = end;
            }
            _ => pieces.push((text.into(), start..end)),
        }
        start = end;
    }
    pieces
}

fn is_all(text: &str, marks: &str) -> bool {
    text.trim().chars().all(|letter| marks.contains(letter))
}

fn median_length<'a>(words: impl Iterator<Item = &'a Word>) -> f64 {
    let mut lengths: Vec<f64> = words
        .map(|word| word.end - word.start)
        .filter(|&length| length > 0.0)
        .collect();
    lengths.sort_by(f64::total_cmp);
    match lengths.len() {
        0 => 0.0,
        count => (lengths[(count - 1) / 2] + lengths[count / 2]) / 2.0,
    }
}

/// The alignment has no gaps, so the pause between two sentences lands in the word after it.
fn shorten_after_sentences<'a>(words: impl Iterator<Item = &'a mut Word>, longest: f64) {
    let mut after_sentence = false;
    for word in words {
        if after_sentence {
            word.start = word.start.max(word.end - longest);
        }
        after_sentence = is_all(&word.text, SENTENCE_ENDS);
    }
}

/// Attaches punctuation to its word, which keeps its own time, and mends words such as `3.5`.
fn join(pieces: Vec<Word>, spaced: bool) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for piece in pieces {
        let attached = !piece.text.starts_with(' ');
        let closes =
            is_all(&piece.text, CLOSING_MARKS) && (attached || !is_all(&piece.text, OPENING_MARKS));
        match words.last_mut() {
            Some(last) if is_all(&last.text, OPENING_MARKS) => {
                *last = Word {
                    text: format!("{}{}", last.text, piece.text),
                    first_token: last.first_token,
                    ..piece
                };
            }
            Some(last) if closes => last.text += &piece.text,
            Some(last) if spaced && attached => {
                last.text += &piece.text;
                last.end = piece.end;
                last.probability = last.probability.min(piece.probability);
            }
            _ => words.push(piece),
        }
    }
    for word in &mut words {
        word.text = word.text.trim().into();
    }
    words.retain(|word| !word.text.is_empty());
    words
}

/// Takes the silence before a segment out of its first two words.
fn shorten_after_pause(words: &mut [Word], last_speech: f64, median: f64) {
    let longest = 2.0 * median;
    let [first, rest @ ..] = words else { return };
    let stretched = first.end - first.start > longest
        || rest
            .first()
            .is_some_and(|second| second.end - first.start > 2.0 * longest);
    if !stretched || first.end - last_speech <= 4.0 * median {
        return;
    }
    if let Some(second) = rest
        .first_mut()
        .filter(|second| second.end - second.start > longest)
    {
        second.start = second.end - longest;
        first.end = second.start;
    }
    first.start = first.end - longest;
}

fn respect_segment(words: &mut [Word], segment: Range<f64>, median: f64) {
    if let Some(first) = words.first_mut()
        && (first.start + STRAY_SECONDS..first.end).contains(&segment.start)
    {
        first.start = segment.start.min(first.end - median);
    }
    if let Some(last) = words.last_mut()
        && (last.start..last.end - STRAY_SECONDS).contains(&segment.end)
    {
        last.end = segment.end.max(last.start + median);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Joins pieces that last a second each.
    fn joined(pieces: &[&str], spaced: bool) -> Vec<String> {
        let word = |(text, start): (&&str, u8)| Word::at(text, start.into()..(start + 1).into());
        let words = join(pieces.iter().zip(0..).map(word).collect(), spaced);
        words
            .iter()
            .map(|word| format!("{} {}-{}", word.text, word.start, word.end))
            .collect()
    }

    #[test]
    fn punctuation_joins_its_word_and_adds_no_time() {
        let pieces = [" Say", ",", " \"", " yes", ".", "\"", " 3", ".5", " ?"];
        assert_eq!(
            joined(&pieces, true),
            ["Say, 0-1", "\" yes.\" 3-4", "3.5 ? 6-8"]
        );
    }

    #[test]
    fn unspaced_text_keeps_its_pieces_apart() {
        assert_eq!(
            joined(&["「", "你", "好", "。"], false),
            ["「你 1-2", "好。 2-3"]
        );
    }

    #[test]
    fn a_token_starts_where_the_path_first_reaches_it() {
        let path = vec![(0, 0), (0, 49), (1, 50), (1, 99), (2, 100)];
        let alignment = Alignment {
            path,
            token_probs: Vec::new(),
        };
        assert_eq!(token_times(&alignment, 3, 10.0), [10.0, 11.0, 12.0, 12.0]);
    }
}
