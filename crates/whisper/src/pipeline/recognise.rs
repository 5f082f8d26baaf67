//! Turns a group of independent windows into segments. Each is encoded once, for all that follows.

use nif_support::{Cancel, Code, Error, Result};

use super::Model;
use super::plan::{Language, Plan};
use super::search::{Attempt, Query, Reading, search};
use super::segments::{Alternative, Segment, split};
use super::window::{Window, seconds};
use super::words::add_words;
use crate::engine::{AlignRequest, Encoded};
use crate::text::{Token, Vocabulary};

/// Text that needed more randomness than this would mislead the next window.
const TRUSTED_TEMPERATURE: f32 = 0.5;
/// Mel frames by which a word may outlast the timestamp that closes its segment.
const OVERRUN_FRAMES: usize = 50;

pub struct Request {
    /// Which input the window is from.
    pub track: usize,
    pub window: Window,
    /// `None` if it is to be detected.
    pub language: Option<Language>,
    pub history: Vec<Token>,
    /// Whether no text has come before, so that the prefix belongs here.
    pub opening: bool,
    /// When the speech before the window ended.
    pub last_speech: f64,
}

/// What a window with speech gave. Times are those of its timeline.
pub struct Outcome {
    pub language: Language,
    pub segments: Vec<Segment>,
    /// The segments' tokens with their timestamps, or `None` if they are not fit to be a prompt.
    pub history: Option<Vec<Token>>,
    /// The frame within the window from which it is still to be transcribed.
    pub resume: Option<usize>,
}

/// One outcome for each request, or `None` where there is no speech.
pub fn recognise(
    model: &Model,
    plan: &Plan,
    requests: &[Request],
    cancel: &Cancel,
) -> Result<Vec<Option<Outcome>>> {
    let (audible, spectrograms): (Vec<&Request>, Vec<&[f32]>) = (requests.iter())
        .filter_map(|request| Some((request, request.window.spectrogram.as_deref()?)))
        .unzip();
    let encoded = model.engine.encode(&spectrograms, cancel)?;
    let languages = languages(model, plan, &audible, &encoded, cancel)?;

    let queries: Vec<Query> = (audible.iter().zip(&encoded).zip(&languages))
        .map(|((request, encoded), &language)| Query {
            window: &request.window,
            encoded,
            prompt: plan.prompt(
                &model.vocabulary,
                language,
                &request.history,
                request.opening,
            ),
        })
        .collect();
    let attempts = search(model, &plan.settings, &queries, cancel)?;
    let mut outcomes: Vec<Option<Outcome>> = (attempts.into_iter().zip(&audible).zip(languages))
        .map(|((attempt, request), language)| {
            outcome(&model.vocabulary, &attempt?, &request.window, language)
        })
        .collect();
    if plan.settings.word_timestamps {
        time_words(model, plan, &audible, &encoded, &mut outcomes, cancel)?;
    }

    let mut outcomes = outcomes.into_iter();
    let next = |request: &Request| {
        request
            .window
            .spectrogram
            .as_ref()
            .and_then(|_| outcomes.next()?)
    };
    Ok(requests.iter().map(next).collect())
}

fn languages(
    model: &Model,
    plan: &Plan,
    requests: &[&Request],
    encoded: &[Encoded],
    cancel: &Cancel,
) -> Result<Vec<Language>> {
    // The windows of one input follow the first of them, so that its language does not flip.
    let follows = |index: usize| {
        !plan.settings.multilingual
            && index > 0
            && requests[index - 1].track == requests[index].track
    };
    let unknown =
        (0..requests.len()).filter(|&index| requests[index].language.is_none() && !follows(index));
    let windows: Vec<&Encoded> = unknown.map(|index| &encoded[index]).collect();
    let mut detected = model
        .engine
        .detect_language(&windows, cancel)?
        .into_iter()
        .map(|ranking| {
            let (code, probability) = ranking.into_iter().next()?;
            let token = model.vocabulary.language_token(&code)?;
            Some(Language { token, probability })
        });

    let mut languages: Vec<Language> = Vec::new();
    for (index, request) in requests.iter().enumerate() {
        let language = match request.language {
            None if follows(index) => languages.last().copied(),
            None => detected.next().flatten(),
            known => known,
        };
        let failure = "the model detected no language; check lang_ids in its config.json";
        languages.push(language.ok_or_else(|| Error::new(Code::InferenceError, failure))?);
    }
    Ok(languages)
}

fn outcome(
    vocabulary: &Vocabulary,
    attempt: &Attempt,
    window: &Window,
    language: Language,
) -> Option<Outcome> {
    let text_tokens = |tokens: &[Token]| {
        tokens
            .iter()
            .copied()
            .filter(|&token| vocabulary.is_text(token))
            .collect()
    };
    let alternative = |reading: &Reading| Alternative {
        text: vocabulary.decode(&reading.tokens).trim().into(),
        tokens: text_tokens(&reading.tokens),
        avg_logprob: reading.avg_logprob,
    };
    let alternatives =
        (attempt.readings.len() > 1).then(|| attempt.readings.iter().map(alternative).collect());

    let best = &attempt.readings[0];
    let split = split(
        &best.tokens,
        vocabulary.first_timestamp(),
        window.frames.len(),
    );
    let (mut segments, mut history) = (Vec::new(), Vec::new());
    for span in split.spans {
        let text = vocabulary.decode(span.tokens);
        // A span with no length lies in the padding after the audio.
        if text.trim().is_empty() || span.start == span.end {
            continue;
        }
        // A control token in the history would be taken for the start of the task.
        let is_control =
            |token: Token| (vocabulary.end..vocabulary.first_timestamp()).contains(&token);
        history.extend(span.tokens.iter().filter(|&&token| !is_control(token)));
        segments.push(Segment {
            start: seconds(window.frames.start + span.start),
            end: seconds(window.frames.start + span.end),
            text,
            tokens: text_tokens(span.tokens),
            language: vocabulary.language_code(language.token).into(),
            no_speech_prob: attempt.no_speech_prob,
            avg_logprob: best.avg_logprob,
            compression_ratio: attempt.compression_ratio,
            temperature: attempt.temperature,
            words: None,
            alternatives: alternatives.clone(),
        });
    }
    let trusted = !attempt.failed && attempt.temperature <= TRUSTED_TEMPERATURE;
    (!segments.is_empty() || split.resume.is_some()).then(|| Outcome {
        language,
        segments,
        history: trusted.then_some(history),
        resume: split.resume,
    })
}

fn time_words(
    model: &Model,
    plan: &Plan,
    requests: &[&Request],
    encoded: &[Encoded],
    outcomes: &mut [Option<Outcome>],
    cancel: &Cancel,
) -> Result<()> {
    let spoken = outcomes
        .iter_mut()
        .enumerate()
        .filter_map(|(index, outcome)| {
            let outcome = outcome
                .as_mut()
                .filter(|outcome| !outcome.segments.is_empty())?;
            let start = plan.start_sequence(&model.vocabulary, outcome.language);
            let text: Vec<Token> = outcome
                .segments
                .iter()
                .flat_map(|segment| &segment.tokens)
                .copied()
                .collect();
            // Speech that is left for the next window would draw the last words into itself, and
            // that window would then start after it.
            let held = requests[index].window.frames.len();
            let frames = (outcome.resume).map_or(held, |end| held.min(end + OVERRUN_FRAMES));
            Some(((index, start, text, frames), outcome))
        });
    let (texts, outcomes): (Vec<_>, Vec<_>) = spoken.unzip();
    let asked: Vec<AlignRequest> = (texts.iter())
        .map(|(index, start, text, frames)| AlignRequest {
            window: &encoded[*index],
            start_sequence: start,
            text_tokens: text,
            frames: *frames,
        })
        .collect();
    let alignments = model.engine.align(&asked, cancel)?;

    for (((index, .., frames), outcome), alignment) in texts.iter().zip(outcomes).zip(alignments) {
        let Request {
            window,
            last_speech,
            ..
        } = requests[*index];
        let span = seconds(window.frames.start)..seconds(window.frames.start + frames);
        add_words(
            &model.vocabulary,
            &mut outcome.segments,
            &alignment,
            span.clone(),
            *last_speech,
        );
        // The end of the last word is a finer place to go on from than the last timestamp.
        if let (Some(resume), Some(last)) = (&mut outcome.resume, outcome.segments.last()) {
            *resume = (((last.end - span.start) / seconds(1)).round() as usize)
                .max(*resume / 2)
                .max(1);
        }
    }
    Ok(())
}
