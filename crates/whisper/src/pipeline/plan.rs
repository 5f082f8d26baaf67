//! A call's settings, checked against the model, and the prompts that follow from them.

use nif_support::{Error, Result};
use serde::Deserialize;

use super::Model;
use crate::engine::MAX_TOKENS;
use crate::text::{Token, Vocabulary};
use crate::vad::VadSettings;

/// Earlier text may fill half of the decoder, less one place for its marker.
pub const MAX_CONTEXT: usize = MAX_TOKENS / 2 - 1;
/// What a full context and the task tokens leave, less room for a prefix to be continued.
const MAX_PREFIX: usize = 200;
/// The default bound on the first timestamp of a window.
const USUAL_FIRST_STEP: usize = 50;

/// The options of a call, with ranges checked and defaults filled in by TypeScript.
#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    pub language: Option<String>,
    pub multilingual: bool,
    pub translate: bool,
    pub initial_prompt: String,
    pub prefix: String,
    pub hotwords: String,
    pub condition_on_previous_text: bool,
    pub word_timestamps: bool,
    pub with_timestamps: bool,
    pub batched: bool,
    pub batch_size: Option<usize>,
    pub vad: Option<VadSettings>,
    /// Whether the caller left `vad` unset, so that the detector and the model decide together.
    pub screen: bool,
    pub beam_size: usize,
    pub patience: f32,
    pub length_penalty: f32,
    pub repetition_penalty: f32,
    pub no_repeat_ngram_size: usize,
    pub sampling_temperature: f32,
    pub sampling_topk: usize,
    pub suppress_blank: bool,
    pub suppress_tokens: Vec<i32>,
    pub max_length: usize,
    pub num_hypotheses: usize,
    pub max_initial_timestamp_index: usize,
    pub fallback_temperatures: Vec<f32>,
    pub best_of: usize,
    pub compression_ratio_threshold: Option<f32>,
    pub logprob_threshold: Option<f32>,
    pub no_speech_threshold: Option<f32>,
}

impl Settings {
    /// Whether the caller has asked for windows whose first segment starts sooner than is usual.
    pub fn hurries_start(&self) -> bool {
        self.max_initial_timestamp_index < USUAL_FIRST_STEP
    }
}

#[derive(Clone, Copy)]
pub struct Language {
    pub token: Token,
    pub probability: f32,
}

pub struct Plan {
    pub settings: Settings,
    /// `None` if it is to be detected.
    pub language: Option<Language>,
    pub initial_prompt: Vec<Token>,
    prefix: Vec<Token>,
    hotwords: Vec<Token>,
}

impl Plan {
    pub fn new(model: &Model, mut settings: Settings) -> Result<Self> {
        let vocabulary = &model.vocabulary;
        if settings.translate && !vocabulary.is_multilingual() {
            return Err(Error::invalid(
                "this model is English-only, so it cannot translate",
            ));
        }
        if settings.word_timestamps && !model.can_align {
            return Err(Error::invalid(
                "wordTimestamps needs alignment_heads in the model's config.json that name its own \
                 layers and heads; correct them, or load the model from its checkpoint",
            ));
        }
        // The model never saw text that starts without a space.
        let encode = |text: &str| match text.trim() {
            "" => Vec::new(),
            text => vocabulary.encode(&format!(" {text}")),
        };
        let prefix = encode(&settings.prefix);
        let room = MAX_PREFIX.min(settings.max_length.saturating_sub(2));
        if prefix.len() > room {
            return Err(Error::invalid(format!(
                "prefix must be at most {room} tokens, received {}; shorten it, or use initialPrompt",
                prefix.len()
            )));
        }
        settings.screen &= settings.no_speech_threshold.is_some() && !settings.hurries_start();
        // Control tokens are never text, whatever else the caller allows.
        let controls = (vocabulary.translate..vocabulary.no_timestamps).chain([vocabulary.start]);
        settings
            .suppress_tokens
            .extend(controls.map(Token::cast_signed));
        Ok(Self {
            language: given_language(model, settings.language.as_deref())?,
            initial_prompt: encode(&settings.initial_prompt),
            hotwords: encode(&settings.hotwords),
            prefix,
            settings,
        })
    }

    /// Whether text for which the voice detector hears no clear speech must be sure to be kept.
    pub fn doubts(&self) -> bool {
        let settings = &self.settings;
        (settings.screen || settings.vad.is_some()) && settings.no_speech_threshold.is_some()
    }

    /// The language of the text for speech in `spoken`.
    pub fn written_language<'a>(&self, spoken: &'a str) -> &'a str {
        if self.settings.translate {
            "en"
        } else {
            spoken
        }
    }

    /// The tokens that set the language and the task.
    pub fn start_sequence(&self, vocabulary: &Vocabulary, language: Language) -> Vec<Token> {
        if !vocabulary.is_multilingual() {
            return vec![vocabulary.start];
        }
        let task = if self.settings.translate {
            vocabulary.translate
        } else {
            vocabulary.transcribe
        };
        vec![vocabulary.start, language.token, task]
    }

    /// Hotwords keep their start and `history` its end, so that together they always fit.
    pub fn prompt(
        &self,
        vocabulary: &Vocabulary,
        language: Language,
        history: &[Token],
        opening: bool,
    ) -> Vec<Token> {
        let hotwords = self
            .hotwords
            .len()
            .min(MAX_CONTEXT - history.len().min(MAX_CONTEXT / 2));
        let history = &history[history.len().saturating_sub(MAX_CONTEXT - hotwords)..];
        let mut prompt = Vec::new();
        if hotwords + history.len() > 0 {
            prompt.push(vocabulary.previous);
            prompt.extend(self.hotwords[..hotwords].iter().chain(history));
        }
        prompt.extend(self.start_sequence(vocabulary, language));
        if !self.settings.with_timestamps {
            prompt.push(vocabulary.no_timestamps);
        }
        if opening && !self.prefix.is_empty() {
            prompt.extend(
                self.settings
                    .with_timestamps
                    .then(|| vocabulary.first_timestamp()),
            );
            prompt.extend(&self.prefix);
        }
        prompt
    }
}

fn given_language(model: &Model, code: Option<&str>) -> Result<Option<Language>> {
    let vocabulary = &model.vocabulary;
    let Some(code) = code.or((!vocabulary.is_multilingual()).then_some("en")) else {
        return Ok(None);
    };
    let known = model.languages();
    match vocabulary
        .language_token(code)
        .filter(|_| known.contains(&code))
    {
        Some(token) => Ok(Some(Language {
            token,
            probability: 1.0,
        })),
        None if vocabulary.is_multilingual() => Err(Error::invalid(format!(
            "language must be one of {}, received {code:?}",
            known.join(", ")
        ))),
        None => Err(Error::invalid(format!(
            "this model is English-only, so language must be 'en', received {code:?}"
        ))),
    }
}
