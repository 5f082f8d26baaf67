//! Which language is spoken, and where it changes.

use std::collections::HashMap;
use std::ops::Range;

use nif_support::{Cancel, Code, Error, Result};

use super::Model;
use super::passages::passages;
use super::plan::Language;
use super::timeline::Timeline;
use super::voice::{Span, Voice, length};
use super::window::{frame_at, frames_of};
use crate::audio::Input;
use crate::mel::MARGIN;

/// Each language code with its probability, likeliest first.
pub type Ranking = Vec<(String, f32)>;

/// The language may change at any pause this long,
const CLEAR_PAUSE: f64 = 0.45;
/// and at a pause this long that follows [`ENOUGH_SPEECH`].
const SHORT_PAUSE: f64 = 0.15;
/// Less speech than this says less about its language.
pub const ENOUGH_SPEECH: f64 = 2.0;
/// A change of language must make the speech this much likelier, as a natural logarithm.
const CHANGE_COST: f32 = 2.5;

/// The ranking for the first speech of `input`. Empty if there is none.
pub fn detect_language(model: &Model, input: Input, cancel: &Cancel) -> Result<Ranking> {
    let mut timeline = Timeline::open(model, input, None)?;
    // What unclear or scant speech suggests, in case no better follows.
    let (mut start, mut guess, mut is_clear) = (0, Vec::new(), false);
    loop {
        let frames = timeline.window_at(start, false, cancel)?;
        if frames.is_empty() {
            return Ok(guess);
        }
        let voice = timeline.voice(&frames);
        let mut parts = passages(&voice);
        start = frames.end;
        match parts.first().map(|first| frame_at(first.start)) {
            Some(first) if first > frames.start => {
                start = first;
                continue;
            }
            Some(_) => {}
            None if voice.speech.is_empty() || !guess.is_empty() => continue,
            None => parts.push(voice.whole.clone()),
        }
        if !model.engine.is_multilingual() {
            return Ok(vec![("en".into(), 1.0)]);
        }
        let ranking = rank(model, &timeline, &parts, cancel)?;
        if is_settled(ranking[0].1, &voice) {
            return Ok(ranking);
        }
        if !is_clear {
            (guess, is_clear) = (ranking, !voice.clear.is_empty());
        }
    }
}

/// Whether a language that was detected with `probability` in `voice` can stand for all that follows.
pub fn is_settled(probability: f32, voice: &Voice) -> bool {
    let spoken = voice.clearly_spoken(&voice.whole);
    spoken >= ENOUGH_SPEECH || (probability >= 0.8 && spoken >= ENOUGH_SPEECH / 4.0)
}

/// The ranking for `parts` of the timeline's current window, heard one after another.
pub fn rank(
    model: &Model,
    timeline: &Timeline,
    parts: &[Span],
    cancel: &Cancel,
) -> Result<Ranking> {
    let mut samples = Vec::new();
    for part in parts {
        let own = timeline.tape.excerpt(&frames_of(part));
        let margin = if samples.is_empty() { 0 } else { MARGIN };
        samples.truncate(samples.len() - margin);
        samples.extend_from_slice(&own[margin..]);
    }
    let mut peak = f32::MIN;
    let spectrogram = model.mel.spectrogram(&samples, &mut peak);
    let encoded = model.engine.encode(&[&spectrogram], cancel)?;
    let rankings = model.engine.detect_language(&[&encoded[0]], cancel)?;
    let ranking = rankings.into_iter().find(|ranking| !ranking.is_empty());
    ranking.ok_or_else(undetected)
}

pub fn likeliest(model: &Model, ranking: &[(String, f32)]) -> Result<Language> {
    let (code, probability) = ranking.first().ok_or_else(undetected)?;
    Ok(Language {
        token: (model.vocabulary.language_token(code)).ok_or_else(undetected)?,
        probability: *probability,
    })
}

fn undetected() -> Error {
    let message = "the model detected no language; check lang_ids in its config.json";
    Error::new(Code::InferenceError, message)
}

/// Finds where the language of one input changes. The model writes a window in one language and
/// leaves out the rest, so each utterance is asked for its own.
#[derive(Default)]
pub struct Changes {
    /// The utterances of the last window, which the next may hold again, by their mel frames.
    known: HashMap<Range<usize>, Ranking>,
    current: Option<String>,
}

impl Changes {
    /// The language that `voice` opens with and the time at which it ends, if there is speech.
    pub fn first_run(
        &mut self,
        model: &Model,
        timeline: &Timeline,
        voice: &Voice,
        cancel: &Cancel,
    ) -> Result<Option<(Language, f64)>> {
        let utterances = utterances(voice);
        let mut known = std::mem::take(&mut self.known);
        let mut heard = Vec::new();
        for utterance in &utterances {
            let ranking = match known.remove(&frames_of(utterance)) {
                Some(ranking) => ranking,
                None => rank(model, timeline, std::slice::from_ref(utterance), cancel)?,
            };
            self.known.insert(frames_of(utterance), ranking.clone());
            heard.push((
                ranking,
                (voice.spoken(utterance) / ENOUGH_SPEECH).min(1.0) as f32,
            ));
        }
        let path = likeliest_path(&heard, self.current.as_deref());
        let Some(&code) = path.first() else {
            return Ok(None);
        };
        let count = path.iter().take_while(|&&other| other == code).count();
        let own = heard[..count]
            .iter()
            .map(|(ranking, _)| chance(ranking, code));
        let language = likeliest(model, &[(code.into(), own.fold(0.0, f32::max))])?;
        self.current = Some(code.into());
        let end = match utterances.get(count) {
            Some(next) => (utterances[count - 1].end + next.start) / 2.0,
            None => voice.whole.end,
        };
        Ok(Some((language, end)))
    }
}

/// The speech, cut at the pauses at which the language may change, with some of each pause.
fn utterances(voice: &Voice) -> Vec<Span> {
    let mut utterances: Vec<Span> = Vec::new();
    for span in &voice.speech {
        let goes_on = |last: &&mut Span| {
            let long = length(last) >= ENOUGH_SPEECH;
            voice.lasted(&(last.end..span.start)) < if long { SHORT_PAUSE } else { CLEAR_PAUSE }
        };
        match utterances.last_mut().filter(goes_on) {
            Some(last) => last.end = span.end,
            None => utterances.push(span.clone()),
        }
    }
    let (whole, margin) = (&voice.whole, SHORT_PAUSE / 2.0);
    let widened =
        |span: Span| (span.start - margin).max(whole.start)..(span.end + margin).min(whole.end);
    utterances.into_iter().map(widened).collect()
}

fn chance(ranking: &Ranking, code: &str) -> f32 {
    let entry = ranking.iter().find(|(other, _)| other == code);
    entry.map_or(0.0, |&(_, probability)| probability)
}

/// A language for each utterance, given its ranking and how much that counts, with few changes.
fn likeliest_path<'a>(heard: &'a [(Ranking, f32)], before: Option<&'a str>) -> Vec<&'a str> {
    let firsts = heard.iter().map(|(ranking, _)| ranking[0].0.as_str());
    let opening = |code| match before.is_some_and(|before| before != code) {
        true => (code, -CHANGE_COST, Vec::new()),
        false => (code, 0.0, Vec::new()),
    };
    // For each language, the score of the best path that ends in it, and that path.
    let mut paths: Vec<(&str, f32, Vec<&str>)> = firsts.chain(before).map(opening).collect();
    let best = |paths: &[(&str, f32, Vec<&'a str>)]| {
        let best = paths.iter().max_by(|a, b| a.1.total_cmp(&b.1));
        best.map_or((0.0, Vec::new()), |(_, score, path)| (*score, path.clone()))
    };
    for (ranking, weight) in heard {
        let (top, leader) = best(&paths);
        for (code, score, path) in &mut paths {
            if top - CHANGE_COST > *score {
                (*score, *path) = (top - CHANGE_COST, leader.clone());
            }
            *score += weight * chance(ranking, code).max(1e-6).ln();
            path.push(code);
        }
    }
    best(&paths).1
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The path for utterances that are English with these probabilities, and otherwise German.
    fn path(english: &[f32], before: Option<&str>) -> String {
        let utterance = |&chance: &f32| {
            let mut ranking: Ranking = vec![("en".into(), chance), ("de".into(), 1.0 - chance)];
            ranking.sort_by(|a, b| b.1.total_cmp(&a.1));
            (ranking, 1.0)
        };
        let heard: Vec<_> = english.iter().map(utterance).collect();
        likeliest_path(&heard, before).join(" ")
    }

    #[test]
    fn a_clear_utterance_changes_the_language_and_an_unclear_one_does_not() {
        assert_eq!(path(&[0.99, 0.3, 0.99], None), "en en en");
        assert_eq!(path(&[0.99, 0.001, 0.99], None), "en de en");
        assert_eq!(path(&[0.99, 0.3, 0.01], None), "en de de");
        assert_eq!(path(&[0.3], Some("en")), "en");
        assert_eq!(path(&[], Some("en")), "");
    }
}
