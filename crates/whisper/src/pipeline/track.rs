//! One input on its way through a session.

use std::collections::VecDeque;

use nif_support::{Cancel, Result};
use serde::Serialize;

use super::Model;
use super::plan::{Language, MAX_CONTEXT, Plan};
use super::recognise::{Outcome, Request};
use super::segments::Segment;
use super::timeline::Timeline;
use super::window::{Window, idle_frames, seconds};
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
    timeline: Timeline,
    /// The mel frame at which the next window is cut.
    seek: usize,
    /// Windows that are cut and wait for a round, in order.
    ready: VecDeque<Window>,
    /// The loudest value of the spectrogram so far.
    peak: f32,
    language: Option<Language>,
    history: Vec<Token>,
    opening: bool,
    last_speech: f64,
    /// Segments not yet handed over, by the first frame of their window.
    finished: Vec<(usize, Vec<Segment>)>,
}

impl Track {
    pub fn open(model: &Model, plan: &Plan, index: usize, input: Input) -> Result<Self> {
        Ok(Self {
            index,
            timeline: Timeline::open(model, input, plan.settings.vad)?,
            seek: 0,
            ready: VecDeque::new(),
            peak: f32::MIN,
            language: plan.language,
            history: plan.initial_prompt.clone(),
            opening: true,
            last_speech: 0.0,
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
        let settings = &plan.settings;
        while self.ready.len() < wanted {
            let at_pause = settings.batched || !settings.with_timestamps;
            let frames = self.timeline.window_at(self.seek, at_pause, cancel)?;
            if frames.is_empty() {
                break;
            }
            let samples = self.timeline.samples(&frames);
            if let idle @ 1.. = idle_frames(&samples) {
                self.seek += idle;
                continue;
            }
            if settings.batched {
                self.peak = f32::MIN;
            }
            self.seek = frames.end;
            self.ready
                .push_back(Window::new(model, frames, samples, &mut self.peak));
        }
        Ok(())
    }

    pub fn ready(&self) -> usize {
        self.ready.len()
    }

    pub fn next_request(&mut self, plan: &Plan) -> Option<Request> {
        let window = self.ready.pop_front()?;
        let settings = &plan.settings;
        let opening = self.opening && window.spectrogram.is_some();
        self.opening &= !opening;
        Some(Request {
            track: self.index,
            language: if settings.multilingual {
                plan.language
            } else {
                self.language
            },
            history: self.history.clone(),
            opening,
            last_speech: if settings.batched {
                seconds(window.frames.start)
            } else {
                self.last_speech
            },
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
        self.language.get_or_insert(outcome.language);
        self.last_speech = outcome
            .segments
            .last()
            .map_or(self.last_speech, |segment| segment.end);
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
        let alone = batched || self.timeline.ends_by(window.frames.end);
        if alone && !window.has_speech_from(model, offset) {
            return;
        }
        if batched {
            let place = self
                .ready
                .partition_point(|other| other.frames.start < window.frames.start);
            self.ready.insert(place, window.rest(model, offset));
        } else {
            self.seek = window.frames.start + offset;
        }
    }

    /// Hands over the segments before which nothing is missing. Call it when no window is out.
    pub fn update(&mut self, model: &Model) -> Update {
        let reached = self
            .ready
            .front()
            .map_or(self.seek, |window| window.frames.start);
        let done = self.ready.is_empty() && self.timeline.ends_by(self.seek);
        self.finished.sort_by_key(|(start, _)| *start);
        let complete = self.finished.partition_point(|(start, _)| *start < reached);
        let segments = self
            .finished
            .drain(..complete)
            .flat_map(|(_, segments)| segments);
        let (timeline, audio) = (&self.timeline, &self.timeline.audio);
        let position = match done {
            true => audio.seconds_read(),
            false => seconds(reached) + timeline.left_out_before(seconds(reached)),
        };
        Update {
            index: self.index,
            segments: segments
                .map(|segment| in_input_time(timeline, segment))
                .collect(),
            language: self
                .language
                .map(|language| model.vocabulary.language_code(language.token).into()),
            language_probability: self.language.map_or(0.0, |language| language.probability),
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
    let shifted = |time: f64, by_time_at: f64| {
        ((time + timeline.left_out_before(by_time_at)) * 1000.0).round() / 1000.0
    };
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
