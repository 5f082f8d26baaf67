//! The text of a session, and the rule by which a word becomes final.

use serde::Serialize;

use super::super::fit::fit_to_pauses;
use super::super::plan::MAX_CONTEXT;
use super::super::timing::is_made_up;
use super::super::voice::Voice;
use super::super::window::rounded;
use super::super::words::Word;
use super::pace::Next;
use crate::text::{Token, Vocabulary};

/// A word that two passes agree on is final once this many seconds have been heard after it,
const AGREED_AGE: f64 = 0.8;
/// and any word after this many.
const OLDEST: f64 = 1.8;
/// When a pass has heard more seconds than this, later ones start at a later word,
const LONGEST_PASS: f64 = 20.0;
/// with about this many seconds still to hear.
const KEPT: f64 = 10.0;
/// Final tokens in a pass, beyond which the decoder has too little room to go on.
const LONGEST_PREFIX: usize = 120;
/// The tokens of earlier text in a prompt. Only prompts of one length are decoded together.
const CONTEXT_TOKENS: usize = 32;
/// The model has stopped short if this many seconds of speech follow its last word.
const UNREAD_SPEECH: f64 = 2.0;

#[derive(Serialize)]
pub struct Piece {
    text: String,
    start: f64,
    end: f64,
    words: Vec<Word>,
    language: String,
    r#final: bool,
}

/// What a pass made of its audio.
pub struct Reading<'a> {
    /// All its text, of which the first `known` tokens were final before.
    pub tokens: &'a [Token],
    pub known: usize,
    /// The words after those.
    pub words: Vec<Word>,
    pub voice: &'a Voice,
    pub language: &'a str,
    pub closing: bool,
    /// Whether the language may yet turn out to be another.
    pub tentative: bool,
}

/// A final word that passes still hear.
struct Settled {
    tokens: Vec<Token>,
    start: f64,
    end: f64,
}

pub struct Script {
    /// The final text from before the audio that passes hear. It starts as the initial prompt.
    earlier: Vec<Token>,
    prompt_length: usize,
    settled: Vec<Settled>,
    /// The words of the last pass that are not final, without case and punctuation.
    pending: Vec<String>,
    /// The text of the last piece that was not final, while it stands.
    shown: String,
    final_until: f64,
    has_begun: bool,
    /// Whether a mark may still be added to the last final word, at the start of the next piece.
    lacks_punctuation: bool,
    language: Option<Token>,
}

impl Script {
    pub fn new(initial_prompt: Vec<Token>) -> Self {
        Self {
            prompt_length: initial_prompt.len(),
            earlier: initial_prompt,
            settled: Vec::new(),
            pending: Vec::new(),
            shown: String::new(),
            final_until: 0.0,
            has_begun: false,
            lacks_punctuation: false,
            language: None,
        }
    }

    /// The end of the last final word.
    pub fn final_until(&self) -> f64 {
        self.final_until
    }

    pub fn context(&self) -> &[Token] {
        let wanted = CONTEXT_TOKENS.max(self.prompt_length);
        &self.earlier[self.earlier.len().saturating_sub(wanted)..]
    }

    pub fn prefix(&self) -> Vec<Token> {
        self.settled
            .iter()
            .flat_map(|word| &word.tokens)
            .copied()
            .collect()
    }

    /// Moves the words that passes no longer hear from the prefix to the context.
    pub fn forget_before(&mut self, time: f64) {
        let gone = self
            .settled
            .partition_point(|word| (word.start + word.end) / 2.0 <= time);
        self.earlier
            .extend(self.settled.drain(..gone).flat_map(|word| word.tokens));
        self.earlier
            .drain(..self.earlier.len().saturating_sub(MAX_CONTEXT));
    }

    /// Text in another language would keep the model in that language.
    pub fn switch_to(&mut self, language: Token) {
        if self
            .language
            .replace(language)
            .is_some_and(|old| old != language)
            && self.has_begun
        {
            self.earlier.clear();
        }
    }

    /// Adds the pieces that follow from `reading` to `pieces`.
    pub fn revise(
        &mut self,
        vocabulary: &Vocabulary,
        mut reading: Reading,
        pieces: &mut Vec<Piece>,
    ) -> Next {
        let (voice, mut words) = (reading.voice, std::mem::take(&mut reading.words));
        let keys: Vec<String> = words.iter().map(|word| key(&word.text)).collect();
        let is_unheard = voice.clearly_spoken(&(self.final_until + 0.2..voice.whole.end)) == 0.0;
        let sound = match is_unheard && self.settled.is_empty() && is_made_up(&words, true, voice) {
            true => 0,
            false => without_loop(&keys).min(without_inventions(&words, voice)),
        };
        let text_end = words
            .get(sound)
            .map_or(reading.tokens.len(), |word| word.first_token);
        words.truncate(sound);
        fit_to_pauses(&mut words, &[], voice);
        let mut earliest = self.final_until.max(voice.whole.start);
        for word in &mut words {
            word.start = rounded(word.start.max(earliest));
            word.end = rounded(
                word.end
                    .max(word.start + 0.02)
                    .min(voice.whole.end)
                    .max(word.start),
            );
            earliest = word.end;
        }

        let unread = voice.clearly_spoken(&(earliest..voice.whole.end));
        let again = unread
            >= if reading.closing {
                UNREAD_SPEECH / 2.0
            } else {
                UNREAD_SPEECH
            };
        let count = match reading.closing || again {
            true => words.len(),
            false if reading.tentative => 0,
            false => final_count(&words, &keys, &self.pending, voice.whole.end),
        };
        self.pending = keys[count..sound].to_vec();
        let mut bounds: Vec<usize> = words
            .iter()
            .map(|word| word.first_token)
            .chain([text_end])
            .collect();
        if self.lacks_punctuation && !words.is_empty() {
            bounds[0] = reading.known;
        }
        for (index, word) in words[..count].iter().enumerate() {
            let first = if index == 0 {
                reading.known
            } else {
                bounds[index]
            };
            let tokens = reading.tokens[first..bounds[index + 1]].to_vec();
            self.settled.push(Settled {
                tokens,
                start: word.start,
                end: word.end,
            });
        }

        let rest = words.split_off(count);
        let text =
            |from: usize, to: usize| vocabulary.decode(&reading.tokens[bounds[from]..bounds[to]]);
        if let Some(last) = words.last() {
            let end = last.end;
            self.lacks_punctuation = !last.ends_clause();
            pieces.push(self.piece(text(0, count), words, reading.language, true));
            (self.final_until, self.has_begun) = (end, true);
            self.shown.clear();
        }
        let unsettled = self.piece(text(count, sound), rest, reading.language, false);
        if unsettled.text != self.shown {
            self.shown.clone_from(&unsettled.text);
            pieces.push(unsettled);
        }
        let start = match again {
            _ if reading.closing && self.settled.is_empty() => Some(voice.whole.end),
            true => Some(self.final_until),
            false => self.later_start(voice),
        };
        Next { start, again }
    }

    fn piece(&self, text: String, words: Vec<Word>, language: &str, is_final: bool) -> Piece {
        Piece {
            text: match self.has_begun {
                true => text,
                false => text.trim_start().into(),
            },
            start: words.first().map_or(self.final_until, |word| word.start),
            end: words.last().map_or(self.final_until, |word| word.end),
            words,
            language: language.into(),
            r#final: is_final,
        }
    }

    /// Where to start instead if passes have grown long: in the widest gap between final words.
    fn later_start(&self, voice: &Voice) -> Option<f64> {
        let (whole, tokens) = (&voice.whole, self.prefix().len());
        if whole.end - whole.start <= LONGEST_PASS && tokens <= LONGEST_PREFIX {
            return None;
        }
        let kept = KEPT.min((whole.end - whole.start) / 2.0);
        let gaps = self.settled.windows(2).map(|two| two[0].end..two[1].start);
        let late = gaps.filter(|gap| (whole.end - kept..whole.end - kept / 2.0).contains(&gap.end));
        let widest = late.max_by(|a, b| (a.end - a.start).total_cmp(&(b.end - b.start)));
        Some(widest.map_or(self.final_until, |gap| {
            ((gap.start + gap.end) / 2.0).max(gap.end - 0.3)
        }))
    }
}

/// A word as passes must agree on it.
fn key(text: &str) -> String {
    let letters = text.chars().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// How many of `words` are final at time `now`. The last never is: it may be only half spoken.
fn final_count(words: &[Word], keys: &[String], before: &[String], now: f64) -> usize {
    let is_final = |&(index, word): &(usize, &Word)| {
        let agreed = before.contains(&keys[index]);
        index + 1 < words.len() && now - word.end >= if agreed { AGREED_AGE } else { OLDEST }
    };
    words.iter().enumerate().take_while(is_final).count()
}

/// How many words to keep of a text that may end by repeating a phrase over and over.
fn without_loop(keys: &[String]) -> usize {
    const REPEATS: usize = 4;
    const LEAST_WORDS: usize = 8;
    let kept = (1..=keys.len() / REPEATS).filter_map(|period| {
        let echoes = keys.iter().rev().zip(keys.iter().rev().skip(period));
        // The last word may be cut short.
        let run = 1 + echoes.skip(1).take_while(|(a, b)| a == b).count();
        (run + period >= (REPEATS * period).max(LEAST_WORDS)).then(|| keys.len() - run)
    });
    kept.min().unwrap_or(keys.len())
}

/// How many words to keep of a text that may go on after its audio has ended.
fn without_inventions(words: &[Word], voice: &Voice) -> usize {
    let last_speech = voice
        .speech
        .last()
        .map_or(voice.whole.start, |span| span.end);
    let heard =
        words.partition_point(|word| word.start < (last_speech + 0.1).min(voice.whole.end - 0.05));
    // The alignment can push a true last word to the very end, but not several.
    if heard > 0 && heard + 1 == words.len() {
        words.len()
    } else {
        heard
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> Vec<String> {
        text.split(' ').map(key).collect()
    }

    #[test]
    fn a_loop_is_cut_to_its_first_round_and_a_few_repeats_stay() {
        assert_eq!(
            without_loop(&keys("so we go on, go on, go on, go on, go o")),
            4
        );
        assert_eq!(without_loop(&keys("no, no, no, no, no")), 5);
    }

    #[test]
    fn a_word_is_final_when_it_is_agreed_on_or_old() {
        let word = |(index, text): (usize, &str)| {
            Word::at(text, index as f64 * 0.4..(index + 1) as f64 * 0.4)
        };
        let words: Vec<Word> = "We will walk to".split(' ').enumerate().map(word).collect();
        let count = |before, now| final_count(&words, &keys("we will walk to"), &keys(before), now);
        assert_eq!(count("we, will walk", 1.7), 2);
        assert_eq!(count("wee will walk", 1.7), 0);
        assert_eq!(count("wee will walk", 9.0), 3);
    }
}
