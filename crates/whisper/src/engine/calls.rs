//! The calls on a loaded model, with the checks that CTranslate2 leaves out.

use ct2rs::sys::{Whisper, WhisperGenerationResult, WhisperOptions};
use nif_support::{Cancel, Error, Result};

use super::tensor::{Encoded, failure, stacked};
use super::{Engine, MAX_TOKENS, WINDOW_FRAMES};

const MEDIAN_FILTER_WIDTH: i64 = 7;

/// How to search for a window's tokens.
#[derive(Clone, Debug)]
pub struct DecodeOptions {
    pub beam_size: usize,
    pub patience: f32,
    pub length_penalty: f32,
    pub repetition_penalty: f32,
    pub no_repeat_ngram_size: usize,
    /// New tokens are capped at the smaller of half of this and what the prompt leaves of it.
    pub max_length: usize,
    /// 1 takes the best token, 0 samples from all of them.
    pub sampling_topk: usize,
    pub sampling_temperature: f32,
    pub num_hypotheses: usize,
    pub max_initial_timestamp_index: usize,
    pub suppress_blank: bool,
    /// -1 stands for the model's own list.
    pub suppress_tokens: Vec<i32>,
}

/// One continuation of a prompt.
#[derive(Clone, Debug)]
pub struct Hypothesis {
    /// Starts with whatever followed the prompt's task tokens, and has no end token.
    pub tokens: Vec<u32>,
    /// The total log-probability, divided by `tokens.len()` to the power of the length penalty.
    pub score: f32,
}

/// What the decoder made of one window.
#[derive(Clone, Debug)]
pub struct Generation {
    /// Best first, and never empty.
    pub hypotheses: Vec<Hypothesis>,
    pub no_speech_prob: f32,
}

/// A window and the text to place in it.
pub struct AlignRequest<'a> {
    pub window: &'a Encoded,
    /// The start, language and task tokens, without the no-timestamps token.
    pub start_sequence: &'a [u32],
    pub text_tokens: &'a [u32],
    /// Mel frames that hold audio.
    pub frames: usize,
    /// False allows any numbers as the `token_probs`, which is quicker.
    pub with_probabilities: bool,
}

/// Where each token of a text was spoken.
#[derive(Clone, Debug, Default)]
pub struct Alignment {
    /// Rising pairs of token index and 20 ms step. The end token has the last index.
    pub path: Vec<(usize, usize)>,
    pub token_probs: Vec<f32>,
}

impl Engine {
    /// Encodes spectrograms, each `n_mels` rows of [`WINDOW_FRAMES`] values.
    pub fn encode(&self, windows: &[&[f32]], cancel: &Cancel) -> Result<Vec<Encoded>> {
        if windows.is_empty() {
            return Ok(Vec::new());
        }
        let shape = [self.n_mels(), WINDOW_FRAMES];
        self.run(cancel, |model| {
            let output = stacked(windows, shape, |input| model.encode(input, true))?;
            Encoded::split(&output, windows.len())
        })
    }

    /// For each window, every language code (`en`) with its probability, likeliest first.
    pub fn detect_language(
        &self,
        windows: &[&Encoded],
        cancel: &Cancel,
    ) -> Result<Vec<Vec<(String, f32)>>> {
        if windows.is_empty() {
            return Ok(Vec::new());
        }
        let found = self.run(cancel, |model| {
            Encoded::stacked(windows, |input| model.detect_language(input))
        })?;
        let code = |token: &str| token.trim_matches(['<', '|', '>']).to_owned();
        Ok(found
            .iter()
            .map(|all| all.iter().map(|one| (code(&one.language), one.probability)))
            .map(Iterator::collect)
            .collect())
    }

    /// Continues a prompt for each window. Prompts of one shape are decoded together.
    pub fn generate(
        &self,
        requests: &[(&Encoded, &[u32])],
        options: &DecodeOptions,
        cancel: &Cancel,
    ) -> Result<Vec<Generation>> {
        let options = self.checked(options)?;
        let prompts: Vec<Vec<&str>> = requests
            .iter()
            .map(|(_, prompt)| prompt.iter().map(|&id| self.token(id)).collect())
            .collect::<Result<_>>()?;
        let shapes: Vec<PromptShape> = prompts
            .iter()
            .map(|prompt| PromptShape::of(prompt, options.max_length))
            .collect::<Result<_>>()?;
        in_groups(&shapes, |group| {
            let windows: Vec<&Encoded> = group.iter().map(|&i| requests[i].0).collect();
            let prompts: Vec<Vec<&str>> = group.iter().map(|&i| prompts[i].clone()).collect();
            let results = self.run(cancel, |model| {
                Encoded::stacked(&windows, |input| model.generate(input, &prompts, &options))
            })?;
            results.into_iter().map(generation).collect()
        })
    }

    /// Places each text in its window. Requests in one language are aligned together.
    pub fn align(&self, requests: &[AlignRequest], cancel: &Cancel) -> Result<Vec<Alignment>> {
        for request in requests {
            let count = request.start_sequence.len() + request.text_tokens.len() + 2;
            if count > MAX_TOKENS {
                return Err(failure(format!(
                    "cannot align {count} tokens in one window"
                )));
            }
        }
        let ids = |tokens: &[u32]| -> Result<Vec<usize>> {
            let checked = |&id: &u32| self.token(id).map(|_| id as usize);
            tokens.iter().map(checked).collect()
        };
        // One text already fills the kernels, and a batch would hold logits for all its tokens.
        let keys: Vec<_> = (requests.iter().enumerate())
            .map(|(index, request)| (request.start_sequence, self.is_tuned().then_some(index)))
            .collect();
        in_groups(&keys, |group| {
            let group: Vec<&AlignRequest> = group.iter().map(|&i| &requests[i]).collect();
            let start = ids(group[0].start_sequence)?;
            let texts = group.iter().map(|request| ids(request.text_tokens));
            let texts: Vec<Vec<usize>> = texts.collect::<Result<_>>()?;
            let windows: Vec<&Encoded> = group.iter().map(|request| request.window).collect();
            // Under two frames leave no encoder position to align with.
            let frames = group.iter().map(|r| r.frames.clamp(2, WINDOW_FRAMES));
            let frames: Vec<usize> = frames.collect();
            let results = self.run(cancel, |model| {
                (self.whisper).want_probabilities(group.iter().any(|one| one.with_probabilities));
                Encoded::stacked(&windows, |input| {
                    let width = MEDIAN_FILTER_WIDTH;
                    model.align(input, &start, &texts, &frames, width)
                })
            })?;
            // The path runs through index -1 where the attention weights are not numbers.
            let index = |value: i64| usize::try_from(value).unwrap_or(0);
            Ok(results
                .into_iter()
                .map(|result| Alignment {
                    path: (result.alignments.iter())
                        .map(|pair| (index(pair.token_x), index(pair.frame_x)))
                        .collect(),
                    token_probs: result.text_token_probs,
                })
                .collect())
        })
    }

    fn run<T>(&self, cancel: &Cancel, call: impl FnOnce(&Whisper) -> Result<T>) -> Result<T> {
        cancel.check()?;
        self.whisper.call(cancel, call)
    }

    fn token(&self, id: u32) -> Result<&str> {
        let size = self.vocabulary.len();
        let token = self.vocabulary.get(id as usize).map(String::as_str);
        token.ok_or_else(|| Error::invalid(format!("a token must be below {size}, received {id}")))
    }

    /// Refuses the options with which CTranslate2 would read or write out of bounds.
    fn checked(&self, options: &DecodeOptions) -> Result<WhisperOptions> {
        let size = self.vocabulary.len();
        let (beams, topk) = (options.beam_size, options.sampling_topk);
        if let Some(id) = (options.suppress_tokens.iter()).find(|&&id| id >= size as i32) {
            return Err(Error::invalid(format!(
                "suppressTokens must be below {size}, the size of the vocabulary, received {id}"
            )));
        }
        if topk > size {
            return Err(Error::invalid(format!(
                "samplingTopk must be at most {size}, the size of the vocabulary, received {topk}"
            )));
        }
        if beams > 1 && topk > 1 && topk < beams * 2 {
            return Err(Error::invalid(format!(
                "samplingTopk must be at least twice beamSize ({beams}), received {topk}"
            )));
        }
        Ok(WhisperOptions {
            beam_size: beams,
            patience: options.patience,
            length_penalty: options.length_penalty,
            repetition_penalty: options.repetition_penalty,
            no_repeat_ngram_size: options.no_repeat_ngram_size,
            max_length: options.max_length.min(MAX_TOKENS),
            sampling_topk: topk,
            sampling_temperature: options.sampling_temperature,
            num_hypotheses: options.num_hypotheses,
            return_scores: true,
            return_logits_vocab: false,
            return_no_speech_prob: true,
            max_initial_timestamp_index: options.max_initial_timestamp_index.min(size),
            suppress_blank: options.suppress_blank,
            suppress_tokens: options.suppress_tokens.clone(),
        })
    }
}

/// What CTranslate2 needs to be equal across the prompts of a batch.
#[derive(PartialEq)]
struct PromptShape {
    start: usize,
    task_tokens: usize,
    timestamps: bool,
}

impl PromptShape {
    fn of(prompt: &[&str], max_length: usize) -> Result<Self> {
        let start = (prompt.iter())
            .position(|&token| token == "<|startoftranscript|>")
            .ok_or_else(|| failure("the prompt has no start token"))?;
        let is_task = |token: &&&str| {
            let name = token.strip_prefix("<|").filter(|name| name.ends_with("|>"));
            name.is_some_and(|name| !name.starts_with(|c: char| c.is_ascii_digit()))
        };
        let task_tokens = prompt[start..].iter().take_while(is_task).count();
        let length = start + task_tokens;
        if length > max_length || max_length < 2 {
            return Err(Error::invalid(format!(
                "maxLength ({max_length}) leaves no room after a prompt of {length} tokens"
            )));
        }
        Ok(Self {
            start,
            task_tokens,
            timestamps: prompt[length - 1] != "<|notimestamps|>",
        })
    }
}

fn generation(result: WhisperGenerationResult) -> Result<Generation> {
    let hypotheses: Vec<Hypothesis> = (result.sequences_ids.iter().zip(result.scores))
        .map(|(ids, score)| Hypothesis {
            tokens: ids.iter().map(|&id| id as u32).collect(),
            score,
        })
        .collect();
    if hypotheses.is_empty() {
        return Err(failure("the search gave no result"));
    }
    Ok(Generation {
        hypotheses,
        no_speech_prob: result.no_speech_prob,
    })
}

/// Calls `run` with the indices of each set of equal keys, and gives the results in key order.
fn in_groups<K: PartialEq, T>(
    keys: &[K],
    mut run: impl FnMut(&[usize]) -> Result<Vec<T>>,
) -> Result<Vec<T>> {
    let mut results: Vec<Option<T>> = keys.iter().map(|_| None).collect();
    for (first, key) in keys.iter().enumerate() {
        if results[first].is_none() {
            let group: Vec<usize> = (first..keys.len()).filter(|&i| keys[i] == *key).collect();
            for (&index, result) in group.iter().zip(run(&group)?) {
                results[index] = Some(result);
            }
        }
    }
    let missing = || failure("a window has no result");
    results.into_iter().map(|r| r.ok_or_else(missing)).collect()
}
