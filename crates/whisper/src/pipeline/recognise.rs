//! Turns a group of independent windows into segments. Each is encoded once, for all that follows.

use nif_support::{Cancel, Result};

use super::Model;
use super::language::likeliest;
use super::plan::{Language, Plan};
use super::search::{Attempt, Query, Reading, search};
use super::segments::{Alternative, Segment, split};
use super::timing::{crushed, drop_inventions, is_clear, settle, snap};
use super::window::{Window, frame_at, seconds};
use super::words::add_words;
use crate::engine::{AlignRequest, Encoded};
use crate::text::{Token, Vocabulary};

/// Text that needed more randomness than this would mislead the next window.
const TRUSTED_TEMPERATURE: f32 = 0.5;
/// Mel frames by which a word may outlast the timestamp that closes its segment.
const OVERRUN_FRAMES: usize = 50;
/// The words at the end of a window that show whether its text outran its timestamps.
const LAST_WORDS: usize = 8;
/// Seconds of speech after the last word from which the model is taken to have stopped too soon.
const UNREAD_SPEECH: f64 = 1.0;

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
    /// The text tokens of the segment before the window.
    pub last_text: Vec<Token>,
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
    for ((outcome, request), encoded) in outcomes.iter_mut().zip(&audible).zip(&encoded) {
        if let Some(outcome) = outcome.as_mut().filter(|one| !one.segments.is_empty()) {
            let stated = outcome.segments[0].start;
            place(model, plan, request, encoded, outcome, cancel)?;
            if let Some(first) = outcome.segments.first_mut()
                && plan.settings.hurries_start()
                && first.words.is_none()
            {
                first.start = first.start.min(stated);
            }
        }
        outcome.take_if(|one| one.segments.is_empty() && one.resume.is_none());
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
            && !requests[index - 1].window.doubtful
    };
    let unknown =
        (0..requests.len()).filter(|&index| requests[index].language.is_none() && !follows(index));
    let windows: Vec<&Encoded> = unknown.map(|index| &encoded[index]).collect();
    let mut detected = model.engine.detect_language(&windows, cancel)?.into_iter();

    let mut languages: Vec<Language> = Vec::new();
    for (index, request) in requests.iter().enumerate() {
        languages.push(match request.language {
            Some(known) => known,
            None if follows(index) => languages[index - 1],
            None => likeliest(model, &detected.next().unwrap_or_default())?,
        });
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

/// Gives the segments of `outcome` their final times, and their words if those are wanted.
fn place(
    model: &Model,
    plan: &Plan,
    request: &Request,
    encoded: &Encoded,
    outcome: &mut Outcome,
    cancel: &Cancel,
) -> Result<()> {
    let (settings, window, before) = (&plan.settings, &request.window, &request.last_text);
    let (voice, start, held) = (&window.voice, window.frames.start, window.frames.len());
    let until = seconds(start + outcome.resume.unwrap_or(held));
    let keeps_times = !settings.with_timestamps && !window.doubtful;
    let mut snapped = || !window.doubtful && snap(&mut outcome.segments, before, until, voice);
    if !settings.word_timestamps && (keeps_times || snapped() || !model.can_align) {
        return Ok(());
    }

    // Speech that is left for the next window would draw the last words into itself, and that
    // window would then start after it.
    let frames = (outcome.resume).map_or(held, |end| held.min(end + OVERRUN_FRAMES));
    let doubt = plan.doubts() && !is_clear(&outcome.segments, voice);
    let stated_end = outcome.segments.last().map_or(until, |last| last.end);
    let mut timed = with_words(model, plan, request, encoded, outcome, frames, cancel)?;
    let last_words = timed
        .iter()
        .flat_map(|segment| segment.words.iter().flatten())
        .rev();
    // The model's clock sometimes stops while its text goes on.
    let stalled = frames < held && 2 * crushed(last_words.take(LAST_WORDS)) > LAST_WORDS;
    if stalled {
        timed = with_words(model, plan, request, encoded, outcome, held, cancel)?;
    }
    let segments = &mut outcome.segments;
    *segments = timed;
    let end = segments.last().map_or(stated_end, |last| last.end);
    // The end of the last word is a finer place to go on from than the last timestamp.
    if let Some(resume) = (outcome.resume.as_mut()).filter(|_| settings.word_timestamps || stalled)
    {
        *resume = (frame_at(end) - start).max(*resume / 2).max(1);
    }
    if keeps_times {
        return Ok(());
    }

    let unread = end.max(stated_end)..voice.whole.end;
    let read = frame_at(unread.start) - start;
    if read >= OVERRUN_FRAMES && voice.clearly_spoken(&unread) >= UNREAD_SPEECH {
        outcome.resume.get_or_insert(read);
    }
    if drop_inventions(segments, before, doubt, voice) {
        outcome.history = None;
    }
    *segments = settle(&model.vocabulary, std::mem::take(segments), voice);
    if !settings.word_timestamps {
        segments.iter_mut().for_each(|segment| segment.words = None);
    }
    Ok(())
}

/// The segments of `outcome` with their words, aligned with the first `frames` of the window.
fn with_words(
    model: &Model,
    plan: &Plan,
    request: &Request,
    encoded: &Encoded,
    outcome: &Outcome,
    frames: usize,
    cancel: &Cancel,
) -> Result<Vec<Segment>> {
    let mut segments = outcome.segments.clone();
    let texts = segments.iter().flat_map(|segment| &segment.tokens);
    let asked = AlignRequest {
        window: encoded,
        start_sequence: &plan.start_sequence(&model.vocabulary, outcome.language),
        text_tokens: &texts.copied().collect::<Vec<_>>(),
        frames,
        with_probabilities: plan.settings.word_timestamps
            || !is_clear(&segments, &request.window.voice),
    };
    let alignment = model.engine.align(&[asked], cancel)?.swap_remove(0);
    let start = request.window.frames.start;
    let span = seconds(start)..seconds(start + frames);
    add_words(
        &model.vocabulary,
        &mut segments,
        &alignment,
        span,
        request.last_speech,
    );
    Ok(segments)
}
