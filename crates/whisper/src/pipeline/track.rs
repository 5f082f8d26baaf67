//! One input on its way through a session.

use std::collections::VecDeque;

use nif_support::{Cancel, Result};
use serde::Serialize;

use super::Model;
use super::cutter::{Cut, Cutter};
use super::language::is_settled;
use super::plan::{Language, MAX_CONTEXT, Plan};
use super::recognise::{Outcome, Request};
use super::segments::Segment;
use super::timeline::Timeline;
use super::window::{rounded, seconds};
use crate::audio::Input;
use crate::text::Token;

/// A segment's edge this close to a join is taken to lie on the segment's own side of it.
const EDGE_SECONDS: f64 = 0.3;

/// What a round added to one input. Times are those of the input.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Update {
    index: usize,
    segments: Vec<Segment>,
    language: Option<String>,
    language_probability: f32,
    position: f64,
    duration: Option<f64>,
    pub done: bool,
    warnings: Vec<String>,
}

pub struct Track {
    pub index: usize,
    cutter: Cutter,
    /// Windows that are cut and wait for a round, in order.
    ready: VecDeque<Cut>,
    language: Option<Language>,
    /// Stands in for `language` until enough speech has been heard to settle it.
    guess: Option<Language>,
    /// The language of `history`.
    last_language: Option<Token>,
    history: Vec<Token>,
    opening: bool,
    last_speech: f64,
    /// The text tokens of the last segment.
    last_text: Vec<Token>,
    /// Segments not yet handed over, by the first frame of their window.
    finished: Vec<(usize, Vec<Segment>)>,
}

impl Track {
    pub fn open(model: &Model, plan: &Plan, index: usize, input: Input) -> Result<Self> {
        Ok(Self {
            index,
            cutter: Cutter::open(model, plan, input)?,
            ready: VecDeque::new(),
            language: plan.language,
            guess: None,
            last_language: None,
            history: plan.initial_prompt.clone(),
            opening: true,
            last_speech: 0.0,
            last_text: Vec::new(),
            finished: Vec::new(),
        })
    }

    /// Cuts windows until `wanted` are ready. Outside batched mode, the second window depends on
    /// the outcome of the first, so `wanted` must be 1 and no window may be out.
    pub fn prepare(
        &mut self,
        model: &Model,
        plan: &Plan,
        wanted: usize,
        cancel: &Cancel,
    ) -> Result<()> {
        while self.ready.len() < wanted
            && let Some(cut) = (self.cutter).next(model, plan, self.language.is_none(), cancel)?
        {
            self.ready.push_back(cut);
        }
        Ok(())
    }

    pub fn ready(&self) -> usize {
        self.ready.len()
    }

    /// How many seconds of audio are left, or `None` if the input does not say.
    pub fn seconds_left(&self) -> Option<f64> {
        Some(self.cutter.timeline.audio.stated_seconds()? - self.position())
    }

    /// The time in the input before which everything has been transcribed.
    pub fn position(&self) -> f64 {
        let time = seconds(self.reached());
        time + self.cutter.timeline.left_out_before(time)
    }

    fn reached(&self) -> usize {
        (self.ready.front()).map_or(self.cutter.seek, |cut| cut.window.frames.start)
    }

    pub fn next_request(&mut self, plan: &Plan) -> Option<Request> {
        let Cut { window, language } = self.ready.pop_front()?;
        let settings = &plan.settings;
        let opening = self.opening && window.spectrogram.is_some();
        self.opening &= !opening;
        let language = language.or(match settings.multilingual {
            true => plan.language,
            false => self.language,
        });
        // The model goes on in the language of the text before, and repeats that text for a noise.
        let changed = (self.last_language.zip(language)).is_some_and(|(old, new)| old != new.token);
        if changed && !settings.batched {
            self.history.clear();
        }
        let (last_speech, last_text) = match settings.batched {
            true => (seconds(window.frames.start), Vec::new()),
            false => (self.last_speech, self.last_text.clone()),
        };
        Some(Request {
            track: self.index,
            language,
            history: match window.doubtful {
                true => Vec::new(),
                false => self.history.clone(),
            },
            opening,
            last_speech,
            last_text,
            window,
        })
    }

    pub fn accept(
        &mut self,
        model: &Model,
        plan: &Plan,
        request: Request,
        outcome: Option<Outcome>,
    ) {
        let (window, batched) = (request.window, plan.settings.batched);
        let Some(outcome) = outcome else {
            self.opening |= request.opening && !batched;
            return;
        };
        self.guess.get_or_insert(outcome.language);
        if !window.doubtful && (batched || is_settled(outcome.language.probability, &window.voice))
        {
            self.language.get_or_insert(outcome.language);
        }
        self.last_language = Some(outcome.language.token);
        if let Some(last) = outcome.segments.last() {
            (self.last_speech, self.last_text) = (last.end, last.tokens.clone());
        }
        self.finished.push((window.frames.start, outcome.segments));

        match outcome
            .history
            .filter(|_| plan.settings.condition_on_previous_text)
        {
            // Windows that run side by side all have the initial prompt, and only that.
            _ if batched => {}
            Some(tokens) => {
                self.history.extend(tokens);
                self.history
                    .drain(..self.history.len().saturating_sub(MAX_CONTEXT));
            }
            None => self.history.clear(),
        }

        let Some(offset) = outcome
            .resume
            .filter(|&offset| offset < window.frames.len())
        else {
            return;
        };
        // A leftover with nothing after it is decoded alone, where silence would invite inventions.
        let alone = batched || self.cutter.timeline.ends_by(window.frames.end);
        if alone && !window.doubtful && !window.has_speech_from(offset) {
            return;
        }
        if batched {
            let place = self
                .ready
                .partition_point(|other| other.window.frames.start < window.frames.start);
            let (window, language) = (window.rest(model, offset), Some(outcome.language));
            self.ready.insert(place, Cut { window, language });
        } else {
            self.cutter.seek = window.frames.start + offset;
        }
    }

    /// Hands over the segments before which nothing is missing. Call it when no window is out.
    pub fn update(&mut self, model: &Model) -> Update {
        let (reached, timeline) = (self.reached(), &self.cutter.timeline);
        let done = self.ready.is_empty() && timeline.ends_by(self.cutter.seek);
        let position = match done {
            true => timeline.audio.seconds_read(),
            false => self.position(),
        };
        let language = self.language.or(self.guess);
        self.finished.sort_by_key(|(start, _)| *start);
        let complete = self.finished.partition_point(|(start, _)| *start < reached);
        let segments = self
            .finished
            .drain(..complete)
            .flat_map(|(_, segments)| segments);
        let audio = &timeline.audio;
        Update {
            index: self.index,
            segments: segments
                .map(|segment| in_input_time(timeline, segment))
                .collect(),
            language: language
                .map(|language| model.vocabulary.language_code(language.token).into()),
            language_probability: language.map_or(0.0, |language| language.probability),
            position,
            duration: match done {
                true => Some(position),
                false => audio.stated_seconds(),
            },
            done,
            warnings: if done { audio.warnings() } else { Vec::new() },
        }
    }
}

fn in_input_time(timeline: &Timeline, mut segment: Segment) -> Segment {
    let shifted = |time: f64, by_time_at: f64| rounded(time + timeline.left_out_before(by_time_at));
    let edge = EDGE_SECONDS.min((segment.end - segment.start) / 2.0);
    segment.start = shifted(segment.start, segment.start + edge);
    segment.end = shifted(segment.end, segment.end - edge);
    let words = segment.words.as_deref_mut().unwrap_or_default();
    for word in &mut *words {
        // Both ends move together, so that no word is stretched over audio that was left out.
        let middle = (word.start + word.end) / 2.0;
        (word.start, word.end) = (shifted(word.start, middle), shifted(word.end, middle));
    }
    if let (Some(first), Some(last)) = (words.first(), words.last()) {
        (segment.start, segment.end) = (first.start, last.end);
    }
    segment
}
