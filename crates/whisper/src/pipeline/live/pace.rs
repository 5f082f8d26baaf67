//! When a pass is due, and which audio it hears.

use std::ops::Range;

use super::super::Model;
use super::super::tape::Tape;
use super::super::voice::{Span, Voice, length};
use super::super::window::{Window, frame_at, seconds};
use crate::engine::WINDOW_FRAMES;
use crate::mel::HOP;
use crate::vad::{Ear, FRAME};

/// Mel frames of new audio that make a pass due.
const STEP_FRAMES: usize = 48;
/// A pause this long, in seconds, makes the words before it final.
const PAUSE: f64 = 0.5;
/// After a pause this long, passes no longer hear what came before it.
const LONG_PAUSE: f64 = 2.0;
/// Heard before and after speech, whose faint edges the detector misses.
const MARGIN: f64 = 0.3;
/// Less than this between two pauses is a knock or a breath.
const LEAST_SPEECH: f64 = 0.15;

pub struct Pass {
    pub frames: Range<usize>,
    /// Whether it ends in a pause or with the audio, so that all its words are final.
    pub closing: bool,
}

/// How to go on after a pass.
#[derive(Debug, PartialEq)]
pub struct Next {
    /// The time at which later passes should start, if not where this one did.
    pub start: Option<f64>,
    /// Whether the model stopped short of the speech, which must then be heard again.
    pub again: bool,
}

pub struct Pace {
    ear: Ear,
    tape: Tape,
    ended: bool,
    /// The mel frames at which passes start, up to which the last one heard, and before which all
    /// is final.
    start: usize,
    passed: usize,
    closed: usize,
}

impl Pace {
    pub fn new(model: &Model) -> Self {
        Self {
            ear: Ear::new(model.vad.clone()),
            tape: Tape::default(),
            ended: false,
            start: 0,
            passed: 0,
            closed: 0,
        }
    }

    pub fn hear(&mut self, samples: &[f32], ended: bool) {
        if !self.ended {
            self.ended = ended;
            self.tape.samples.extend_from_slice(samples);
            self.tape.listen(&mut self.ear, ended);
        }
    }

    pub fn received(&self) -> usize {
        self.tape.end()
    }

    pub fn passed(&self) -> usize {
        self.passed
    }

    /// The time at which passes start.
    pub fn start(&self) -> f64 {
        seconds(self.start)
    }

    /// Moves past audio without speech, and gives the pass that is due, if one is.
    pub fn next_pass(&mut self) -> Option<Pass> {
        let available = match self.ended {
            true => self.tape.frames(),
            false => self.tape.end() / FRAME * FRAME / HOP,
        };
        loop {
            self.tape.forget_before(self.start);
            let end = available.min(self.start + WINDOW_FRAMES);
            let voice = self.tape.voice(&(self.start..end), Vec::new());
            let (closed, now) = (seconds(self.closed), seconds(end));
            let first = voice.speech.iter().find(|span| span.end > closed);
            let quiet_until = first.map_or(now, |span| span.start);
            let lead_in = frame_at(quiet_until - MARGIN);
            let fresh = self.closed <= self.start || end < available && first.is_none();
            if (fresh || quiet_until - closed >= LONG_PAUSE) && lead_in > self.start {
                self.start = lead_in;
                self.closed = self.closed.max(lead_in);
                continue;
            }
            let open = first?.start.max(closed)..now;
            let is_last = self.ended && end == available;
            let pass = match stop(&voice, &open, end < available) {
                Some(time) => Pass {
                    frames: self.start..frame_at(time + MARGIN).min(end),
                    closing: true,
                },
                None => Pass {
                    frames: self.start..end,
                    closing: is_last,
                },
            };
            if pass.closing
                && voice.spoken(&(open.start..seconds(pass.frames.end))) < LEAST_SPEECH
                && self.passed <= self.closed
            {
                self.close(&pass);
                continue;
            }
            let heard = self.passed.max(frame_at(open.start));
            return (pass.closing || end < available || end >= heard + STEP_FRAMES).then_some(pass);
        }
    }

    pub fn window(&self, model: &Model, pass: &Pass) -> Window {
        let (voice, mut peak) = (self.tape.voice(&pass.frames, Vec::new()), f32::MIN);
        let mut window = Window::new(model, voice, self.tape.excerpt(&pass.frames), &mut peak);
        window.doubtful = window.voice.clear.is_empty();
        window
    }

    /// Takes everything that `pass` heard as final.
    pub fn close(&mut self, pass: &Pass) {
        self.passed = pass.frames.end;
        self.closed = pass.frames.end;
    }

    pub fn go_on(&mut self, pass: &Pass, next: Next) {
        let start = next.start.map_or(self.start, frame_at);
        let start = start.clamp(self.start, pass.frames.end);
        let moved = start > self.start;
        self.start = start;
        self.passed = pass.frames.end;
        if next.again && moved {
            self.passed = start;
        } else if pass.closing {
            self.close(pass);
        } else if pass.frames.len() == WINDOW_FRAMES && !moved {
            // A whole window of something like speech, in which the model finds no word.
            self.start = pass.frames.end - frame_at(LONG_PAUSE);
        }
        self.closed = self.closed.max(self.start);
    }
}

/// The end of the speech up to which the next pass should make everything final, if there is one.
/// `open` runs from the first speech that is not final to the end of `voice`.
fn stop(voice: &Voice, open: &Span, is_behind: bool) -> Option<f64> {
    let last = voice.speech.last()?.end;
    let pauses = |shortest| {
        voice
            .pauses(shortest)
            .filter(|pause| pause.start > open.start)
    };
    let long = pauses(LONG_PAUSE).next();
    let current = Some(last..open.end).filter(|pause| length(pause) >= PAUSE);
    let late = pauses(PAUSE)
        .last()
        .filter(|pause| is_behind && open.end - pause.start < 10.0);
    long.or(current).or(late).map(|pause| pause.start)
}
