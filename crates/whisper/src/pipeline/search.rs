//! Decodes windows, and tries again at higher temperatures where the text looks wrong.

use std::collections::BTreeMap;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use nif_support::{Cancel, Result};

use super::Model;
use super::plan::Settings;
use super::window::Window;
use crate::engine::{DecodeOptions, Encoded, Generation, Hypothesis, MAX_TOKENS};
use crate::text::Token;

/// One second.
const BRIEF_FRAMES: usize = 100;

pub struct Query<'a> {
    pub window: &'a Window,
    pub encoded: &'a Encoded,
    pub prompt: Vec<Token>,
}

pub struct Reading {
    pub tokens: Vec<Token>,
    pub avg_logprob: f32,
}

/// One try at a window.
pub struct Attempt {
    /// Best first, and never empty.
    pub readings: Vec<Reading>,
    pub no_speech_prob: f32,
    pub compression_ratio: f32,
    pub temperature: f32,
    /// Whether it failed the checks, and was only the best of the tries.
    pub failed: bool,
}

impl Attempt {
    fn new(model: &Model, settings: &Settings, generation: Generation, temperature: f32) -> Self {
        let reading = |Hypothesis { tokens, score }| {
            let count = tokens.len() as f32;
            let total = if tokens.is_empty() {
                0.0
            } else {
                score * count.powf(settings.length_penalty)
            };
            // `max` also turns NaN into a number that JSON can hold.
            Reading {
                avg_logprob: (total / (count + 1.0)).max(f32::MIN),
                tokens,
            }
        };
        let hypotheses = generation
            .hypotheses
            .into_iter()
            .take(settings.num_hypotheses);
        let readings: Vec<Reading> = hypotheses.map(reading).collect();
        let mut attempt = Self {
            compression_ratio: compression_ratio(
                model.vocabulary.decode(&readings[0].tokens).trim(),
            ),
            readings,
            no_speech_prob: generation.no_speech_prob,
            temperature,
            failed: false,
        };
        attempt.failed = attempt.is_repetitive(settings) || attempt.is_unlikely(settings);
        attempt
    }

    fn is_repetitive(&self, settings: &Settings) -> bool {
        settings
            .compression_ratio_threshold
            .is_some_and(|limit| self.compression_ratio > limit)
    }

    fn is_unlikely(&self, settings: &Settings) -> bool {
        settings
            .logprob_threshold
            .is_some_and(|limit| self.readings[0].avg_logprob < limit)
    }

    /// Two signs of silence settle it. With only one, the voice detector decides: the model is
    /// often sure of the words that it invents for noise, and for the last moment of a recording.
    fn is_silence(&self, settings: &Settings, window: &Window) -> bool {
        let Some(limit) = settings.no_speech_threshold else {
            return false;
        };
        match (self.no_speech_prob > limit, self.is_unlikely(settings)) {
            (high, _) if window.doubtful => high,
            (true, true) => true,
            (false, false) if window.frames.len() >= BRIEF_FRAMES => false,
            _ => !window.has_speech_from(0),
        }
    }

    fn beats(&self, other: &Self, settings: &Settings) -> bool {
        let rank = |attempt: &Self| {
            (
                !attempt.is_repetitive(settings),
                attempt.readings[0].avg_logprob,
            )
        };
        rank(self) > rank(other)
    }
}

/// Refuses the settings that the engine would, without waiting for a window that holds sound.
pub fn check(model: &Model, settings: &Settings) -> Result<()> {
    let options = decode_options(settings, MAX_TOKENS, settings.sampling_temperature, false);
    model
        .engine
        .generate(&[], &options, &Cancel::default())
        .map(drop)
}

/// The best attempt at each query, or `None` where there is no speech.
pub fn search(
    model: &Model,
    settings: &Settings,
    queries: &[Query],
    cancel: &Cancel,
) -> Result<Vec<Option<Attempt>>> {
    let mut best: Vec<Option<Attempt>> = queries.iter().map(|_| None).collect();
    let mut open: Vec<usize> = (0..queries.len()).collect();
    let first = settings.sampling_temperature;
    let fallbacks = settings
        .fallback_temperatures
        .iter()
        .copied()
        .filter(|&next| next > first);
    for (round, temperature) in [first].into_iter().chain(fallbacks).enumerate() {
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for index in open.drain(..) {
            let limit = total_length(model, settings, &queries[index].prompt);
            groups.entry(limit).or_default().push(index);
        }
        for (max_length, group) in groups {
            let options = decode_options(settings, max_length, temperature, round > 0);
            let requests: Vec<_> = group
                .iter()
                .map(|&i| (queries[i].encoded, &*queries[i].prompt))
                .collect();
            for (index, generation) in group
                .into_iter()
                .zip(model.engine.generate(&requests, &options, cancel)?)
            {
                let attempt = Attempt::new(model, settings, generation, temperature);
                if round == 0 && attempt.is_silence(settings, queries[index].window) {
                    continue;
                }
                // Sampling would find words in any noise.
                let is_doubtful = queries[index].window.doubtful;
                if attempt.failed && (!is_doubtful || attempt.is_repetitive(settings)) {
                    open.push(index);
                }
                if best[index]
                    .as_ref()
                    .is_none_or(|so_far| attempt.beats(so_far, settings))
                {
                    best[index] = Some(attempt);
                }
            }
        }
    }
    Ok(best)
}

/// The engine's length limit under which exactly `max_length` tokens may follow `prompt`.
fn total_length(model: &Model, settings: &Settings, prompt: &[Token]) -> usize {
    let controls = model.vocabulary.start..=model.vocabulary.no_timestamps;
    // The last control token starts the search, and a prefix after it counts as output.
    let before = prompt
        .iter()
        .rposition(|token| controls.contains(token))
        .unwrap_or(0);
    (settings.max_length + before.max(settings.max_length)).min(MAX_TOKENS)
}

fn decode_options(
    settings: &Settings,
    max_length: usize,
    temperature: f32,
    fallback: bool,
) -> DecodeOptions {
    let (beam_size, sampling_topk, num_hypotheses) = match fallback {
        true => (1, 0, settings.best_of.max(settings.num_hypotheses)),
        false => (
            settings.beam_size,
            settings.sampling_topk,
            settings.num_hypotheses,
        ),
    };
    DecodeOptions {
        beam_size,
        patience: settings.patience,
        length_penalty: settings.length_penalty,
        repetition_penalty: settings.repetition_penalty,
        no_repeat_ngram_size: settings.no_repeat_ngram_size,
        max_length,
        sampling_topk,
        sampling_temperature: if temperature > 0.0 { temperature } else { 1.0 },
        num_hypotheses,
        max_initial_timestamp_index: settings.max_initial_timestamp_index,
        suppress_blank: settings.suppress_blank,
        suppress_tokens: settings.suppress_tokens.clone(),
    }
}

/// Text that a model repeats in a loop compresses far better than speech does.
fn compression_ratio(text: &str) -> f32 {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let packed = encoder
        .write_all(text.as_bytes())
        .and_then(|()| encoder.finish());
    text.len() as f32 / packed.expect("writing to memory cannot fail").len() as f32
}

#[cfg(test)]
mod tests {
    use super::compression_ratio;

    #[test]
    fn a_loop_compresses_and_a_sentence_does_not() {
        assert!(compression_ratio(&"and then ".repeat(20)) > 2.4);
        assert!(compression_ratio("The ferry leaves at nine, and the train at ten.") < 1.2);
        assert_eq!(compression_ratio(""), 0.0);
    }
}
