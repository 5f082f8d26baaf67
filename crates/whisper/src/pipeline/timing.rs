//! Makes the segments of a window start and end with their speech, and drops those that have none.
//!
//! The model's timestamps are often a second out, and take in the pauses around the words. Where
//! they agree with the voice detector, [`snap`] trims them. Otherwise the words are aligned, which
//! costs a pass of the decoder, and [`settle`] goes by those.

use super::fit::fit_to_pauses;
use super::segments::Segment;
use super::voice::{Span, Voice, bridged, length, overlap};
use super::words::Word;
use crate::text::{Token, Vocabulary};

/// No segment holds a pause this long, in seconds.
const LONG_PAUSE: f64 = 1.8;
/// A gap in speech from this length on is a pause, at which a segment is likely to end.
const PAUSE: f64 = 0.25;
/// An edge this close to the edge of its speech is right.
const SLACK: f64 = 0.3;
/// An edge within speech, but this close to a pause, may belong in that pause.
const NEAR: f64 = 1.2;
/// More than the fastest speech has.
const LETTERS_PER_SECOND: f64 = 30.0;
/// What is left of a word for which the alignment has no room.
const CRUSHED_WORD: f64 = 0.03;
const SHORTEST_SEGMENT: f64 = 0.1;
/// Where the detector hears no clear speech, words need this mean probability,
const PLAUSIBLE: f32 = 0.2;
/// or this one if it hears none and they are as few as the model's stock phrases for a noise.
const SURE: f32 = 0.65;
const FEW_WORDS: usize = 4;

fn span(segment: &Segment) -> Span {
    segment.start..segment.end
}

/// Trims the segments to their speech, or changes nothing and returns false if their timestamps
/// cannot be trusted. `until` is the time up to which they should account for all speech.
pub fn snap(segments: &mut [Segment], before: &[Token], until: f64, voice: &Voice) -> bool {
    let phrases = bridged(voice.speech.iter().cloned(), PAUSE);
    let (mut before, mut spans) = (before, Vec::new());
    for segment in &*segments {
        let Some(span) = trimmed(&span(segment), &phrases) else {
            return false;
        };
        let letters = segment.text.chars().count() as f64;
        if voice
            .pauses(LONG_PAUSE)
            .any(|pause| span.start < pause.start && pause.end < span.end)
            || voice.clearly_spoken(&span) == 0.0
            || letters > LETTERS_PER_SECOND * voice.spoken(&span)
            || repeats(&segment.tokens, before)
        {
            return false;
        }
        spans.push(span);
        before = &segment.tokens;
    }
    let starts = spans.iter().map(|span| span.start).chain([until]);
    let ends = [voice.whole.start]
        .into_iter()
        .chain(spans.iter().map(|span| span.end));
    if ends
        .zip(starts)
        .any(|(end, start)| voice.spoken(&(end..start)) > SLACK)
    {
        return false;
    }
    for (segment, span) in segments.iter_mut().zip(spans) {
        (segment.start, segment.end) = (span.start, span.end);
    }
    true
}

/// `span` without the pauses at its ends, unless an end is in the wrong place or it has no speech.
fn trimmed(span: &Span, phrases: &[Span]) -> Option<Span> {
    let is_own = |phrase: &&Span| overlap(phrase, span) > SLACK.min(length(phrase) / 2.0);
    let mut own = phrases.iter().filter(is_own);
    let first = own.next()?;
    let last = own.next_back().unwrap_or(first);
    // `inside` is how far the edge lies within its phrase, and `rest` how much of that it leaves.
    let edge = |time: f64, own: f64, inside: f64, rest: f64| match inside {
        _ if inside.abs() <= SLACK => Some(time),
        _ if inside < 0.0 => Some(own),
        _ => (inside.min(rest) >= NEAR).then_some(time),
    };
    let start = edge(
        span.start,
        first.start,
        span.start - first.start,
        first.end - span.start,
    )?;
    let end = edge(
        span.end,
        last.end,
        last.end - span.end,
        span.end - last.start,
    )?;
    Some(start..end)
}

/// Whether `text` says again how `before` ended.
fn repeats(text: &[Token], before: &[Token]) -> bool {
    !text.is_empty() && before.ends_with(text)
}

/// Whether the detector hears clear speech through much of each segment.
pub fn is_clear(segments: &[Segment], voice: &Voice) -> bool {
    let mut spans = segments.iter().map(span);
    spans.all(|span| voice.clearly_spoken(&span) >= 0.4 * length(&span))
}

/// How many of `words` the alignment had no room for.
pub fn crushed<'a>(words: impl IntoIterator<Item = &'a Word>) -> usize {
    let lengths = words.into_iter().map(|word| word.end - word.start);
    lengths.filter(|&length| length < CRUSHED_WORD).count()
}

/// Whether `words`, in which the detector hears no clear speech, are more likely made up than sung
/// or mumbled. `alone` says that they are not among other such words.
pub fn is_made_up(words: &[Word], alone: bool, voice: &Voice) -> bool {
    let (Some(first), Some(last)) = (words.first(), words.last()) else {
        return true;
    };
    let around = |margin: f64| first.start - margin..last.end + margin;
    let is_voiced = voice.spoken(&around(SLACK)) >= 0.15 * words.len() as f64;
    let is_stock = alone && !is_voiced && words.len() <= FEW_WORDS;
    let sureness = words.iter().map(|word| word.probability).sum::<f32>() / words.len() as f32;
    sureness < if is_stock { SURE } else { PLAUSIBLE }
        || 2 * crushed(words) >= words.len()
        || !words
            .iter()
            .any(|word| word.text.contains(char::is_alphanumeric))
        || (!is_voiced && voice.events(&around(NEAR)).is_empty())
}

/// Drops the segments, which have their words, that the model made up, and says whether there were
/// any. With `doubt` that includes unsure words where the detector hears no clear speech.
pub fn drop_inventions(
    segments: &mut Vec<Segment>,
    before: &[Token],
    doubt: bool,
    voice: &Voice,
) -> bool {
    let (count, mut before) = (segments.len(), before.to_vec());
    let alone = count < 3 || !voice.clear.is_empty();
    segments.retain(|segment| {
        let (words, span) = (segment.words.as_deref().unwrap_or_default(), span(segment));
        let is_unheard = doubt && voice.clearly_spoken(&span) < 0.1 * length(&span);
        let is_echo = repeats(&segment.tokens, &before);
        let may_be_sung = || voice.clear.is_empty() && !voice.events(&voice.whole).is_empty();
        let is_invented = length(&span) < CRUSHED_WORD
            || (is_echo && 2 * crushed(words) >= words.len())
            || (is_echo && voice.spoken(&span) == 0.0 && !may_be_sung())
            || (is_unheard && is_made_up(words, alone, voice));
        if !is_invented {
            before.clone_from(&segment.tokens);
        }
        !is_invented
    });
    segments.len() < count
}

/// Fits the segments' words to the speech, and the segments to their words. One that holds a long
/// pause is cut there.
pub fn settle(vocabulary: &Vocabulary, mut segments: Vec<Segment>, voice: &Voice) -> Vec<Segment> {
    let (mut words, mut openers) = (Vec::new(), Vec::new());
    for segment in &mut segments {
        openers.push(words.len());
        words.extend(segment.words.take().unwrap_or_default());
    }
    fit_to_pauses(&mut words, &openers, voice);

    let ends = openers.iter().skip(1).copied().chain([words.len()]);
    let mut settled: Vec<Segment> = Vec::new();
    for ((segment, &from), to) in segments.into_iter().zip(&openers).zip(ends) {
        let together = |a: &Word, b: &Word| voice.lasted(&(a.end..b.start)) < LONG_PAUSE;
        let mut runs = words[from..to].chunk_by(together).peekable();
        let mut taken = 0;
        while let Some(run) = runs.next() {
            let next = runs
                .peek()
                .map(|next| next[0].first_token - words[from].first_token);
            let tokens = &segment.tokens[taken..next.unwrap_or(segment.tokens.len())];
            taken += tokens.len();
            let part = Segment {
                start: run[0].start,
                end: run[run.len() - 1].end,
                text: vocabulary.decode(tokens),
                tokens: tokens.to_vec(),
                words: Some(run.to_vec()),
                ..segment.clone()
            };
            match settled.last_mut() {
                Some(last)
                    if length(&span(last)).min(length(&span(&part))) < SHORTEST_SEGMENT
                        && voice.lasted(&(last.end..part.start)) < LONG_PAUSE =>
                {
                    last.absorb(part)
                }
                _ => settled.push(part),
            }
        }
    }
    settled.retain(|segment| segment.end > segment.start);
    settled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_leave_pauses_and_are_doubted_beside_them() {
        let phrases = [1.0..4.0, 5.0..12.0];
        assert_eq!(trimmed(&(0.0..5.1), &phrases), Some(1.0..4.0));
        assert_eq!(trimmed(&(0.9..8.0), &phrases), Some(0.9..8.0));
        assert_eq!(trimmed(&(0.9..5.8), &phrases), None);
        assert_eq!(trimmed(&(0.9..3.3), &phrases), None);
        assert_eq!(trimmed(&(12.0..20.0), &phrases), None);
    }
}
