//! Moves aligned words out of the pauses. The alignment has no gaps, so it gives each pause to the
//! words around it, and now and then leaves a word on the wrong side.

use super::voice::{Span, Voice, length, overlap};
use super::words::Word;

/// Shorter gaps in speech may lie within a word.
const LEAST_PAUSE: f64 = 0.25;
/// The detector hears a word start about this much late.
const ONSET: f64 = 0.06;
const SHORTEST_WORD: f64 = 0.04;
/// How many seconds of speech it may take to move a pause to the end of a sentence.
const SENTENCE_PULL: f64 = 0.35;
/// A word that the alignment puts between these distances from a pause beside it is made to reach it.
const REACH: Span = 0.2..0.8;
/// This many words within a pause that has sounds in it are speech that the detector missed.
const MISSED_WORDS: usize = 3;

/// `openers` are the indices of the words with which the model began a segment.
pub fn fit_to_pauses(words: &mut [Word], openers: &[usize], voice: &Voice) {
    let (Some(first), Some(last), [_, ..]) =
        (voice.speech.first(), voice.speech.last(), &voice.clear[..])
    else {
        // The pauses of unclear speech may be held notes.
        return;
    };
    let is_real = |words: &[Word], pause: &Span| {
        let inside = |word: &&Word| pause.start <= word.start && word.end <= pause.end;
        words.iter().filter(inside).count() < MISSED_WORDS || voice.events(pause).is_empty()
    };
    let (before, after) = (voice.whole.start..first.start, last.end..voice.whole.end);
    if is_real(words, &before) {
        start_from(words, first.start - ONSET);
    }
    let mut done = 0;
    for pause in voice.pauses(LEAST_PAUSE) {
        if is_real(words, &pause) {
            done = place_of(&pause, words, done, openers, voice);
            let (before, after) = words.split_at_mut(done);
            end_by(before, pause.start);
            start_from(after, pause.start.max(pause.end - ONSET));
        }
    }
    if is_real(words, &after) {
        end_by(words, last.end);
    }
    let mut earliest = voice.whole.start;
    for word in words {
        word.start = word.start.clamp(earliest, voice.whole.end);
        word.end = word.end.clamp(word.start, voice.whole.end);
        earliest = word.end;
    }
}

/// The index, from `first` on, of the word before which `pause` fits best.
fn place_of(pause: &Span, words: &[Word], first: usize, openers: &[usize], voice: &Voice) -> usize {
    let middle = (pause.start + pause.end) / 2.0;
    // Speech on the wrong side counts in full, and the pause's own halves only break ties.
    let weight = |word: &Word, side: Span| {
        let part = word.start.max(side.start)..word.end.min(side.end);
        voice.spoken(&part) + 0.05 * overlap(&part, pause).min(1.0)
    };
    let pull = SENTENCE_PULL * voice.lasted(pause).min(1.0);
    let (mut cost, mut best) = (0.0, (f64::MAX, first));
    for index in first..=words.len() {
        let bonus = match index.checked_sub(1).map(|before| &words[before]) {
            Some(word) if word.ends_sentence() => pull,
            Some(word) if word.ends_clause() || openers.contains(&index) => pull / 2.0,
            Some(_) if index < words.len() => 0.0,
            _ => pull,
        };
        if cost - bonus < best.0 {
            best = (cost - bonus, index);
        }
        if let Some(word) = words.get(index) {
            cost += weight(word, middle..f64::MAX) - weight(word, f64::MIN..middle);
        }
    }
    best.1
}

fn start_from(words: &mut [Word], mut time: f64) {
    if let Some(first) = words
        .first_mut()
        .filter(|word| REACH.contains(&(word.start - time)))
    {
        first.start = time;
    }
    for word in words {
        if word.start >= time {
            break;
        }
        word.start = time;
        word.end = word.end.max(time + SHORTEST_WORD);
        time = word.end;
    }
}

fn end_by(words: &mut [Word], mut time: f64) {
    if let Some(last) = words.last_mut()
        && last.ends_clause()
        && REACH.contains(&length(&(last.end..time)))
    {
        last.end = time;
    }
    for word in words.iter_mut().rev() {
        if word.end <= time {
            break;
        }
        word.end = time;
        word.start = word.start.min(time - SHORTEST_WORD);
        time = word.start;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Fits words that run from each of `times` to the next, around a pause from 2 s to 5 s.
    fn fitted(text: &str, times: &[f64]) -> Vec<String> {
        let word = |(text, two): (&str, &[f64])| Word::at(text, two[0]..two[1]);
        let mut words: Vec<Word> = text.split(' ').zip(times.windows(2)).map(word).collect();
        fit_to_pauses(&mut words, &[], &Voice::of(&[(1.0, 2.0), (5.05, 6.0)], 9.0));
        let outline = |word: &Word| format!("{} {:.1}-{:.1}", word.text, word.start, word.end);
        words.iter().map(outline).collect()
    }

    #[test]
    fn no_word_holds_a_pause() {
        assert_eq!(
            fitted("we walk on foot", &[0.0, 1.5, 2.0, 5.5, 9.0]),
            ["we 0.9-1.5", "walk 1.5-2.0", "on 5.0-5.5", "foot 5.5-6.0"]
        );
    }

    #[test]
    fn a_word_that_opens_a_sentence_goes_after_the_pause() {
        assert_eq!(
            fitted("Go. The end", &[1.0, 1.9, 2.3, 6.0]),
            ["Go. 1.0-1.9", "The 5.0-5.0", "end 5.0-6.0"]
        );
    }
}
