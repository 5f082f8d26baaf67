//! The audio that the model is to hear: the input, or only its speech joined end to end.
//!
//! It holds just the part that is still needed, so memory does not grow with the input's length.

use std::collections::VecDeque;
use std::ops::Range;

use nif_support::{Cancel, Result};

use super::Model;
use super::tape::Tape;
use super::voice::{Skip, Voice};
use crate::audio::{AudioStream, Input, SAMPLE_RATE};
use crate::engine::WINDOW_FRAMES;
use crate::mel::{HOP, MARGIN};
use crate::vad::{Ear, FRAME, Gate, Sound, VadSettings};

/// A window that must stand alone ends somewhere in its last third.
const EARLIEST_CUT: usize = WINDOW_FRAMES * 2 / 3;
/// VAD frames without speech that make a pause to cut in: 160 ms.
const PAUSE_FRAMES: usize = 5;
/// Mel frames over which loudness is compared. Longer than the closure of a stop consonant.
const QUIET_FRAMES: usize = 20;

/// A place where the timeline goes on after audio that was left out. Both are in samples.
struct Join {
    at: usize,
    left_out: usize,
}

struct SpeechFilter {
    gate: Gate,
    release: f32,
    /// Samples from frame number `next_frame` on, and what has been heard in them.
    undecided: Vec<f32>,
    sounds: VecDeque<Sound>,
    next_frame: usize,
}

pub struct Timeline {
    pub audio: AudioStream,
    ear: Ear,
    filter: Option<SpeechFilter>,
    ended: bool,
    pub tape: Tape,
    joins: Vec<Join>,
}

impl Timeline {
    pub fn open(model: &Model, input: Input, vad: Option<VadSettings>) -> Result<Self> {
        Ok(Self {
            audio: AudioStream::open(input)?,
            ear: Ear::new(model.vad.clone()),
            filter: vad.map(|settings| SpeechFilter {
                gate: Gate::new(settings),
                release: settings.release(),
                undecided: Vec::new(),
                sounds: VecDeque::new(),
                next_frame: 0,
            }),
            ended: false,
            tape: Tape::default(),
            joins: vec![Join { at: 0, left_out: 0 }],
        })
    }

    /// Moves on to mel frame `start`, and returns the frames of the window there: none at the end.
    /// With `at_pause`, a window that more audio follows stops early so as not to split a word.
    pub fn window_at(
        &mut self,
        start: usize,
        at_pause: bool,
        cancel: &Cancel,
    ) -> Result<Range<usize>> {
        self.tape.forget_before(start);
        let end = start + WINDOW_FRAMES;
        while !self.ended && self.tape.end() < end * HOP + MARGIN {
            cancel.check()?;
            self.read()?;
        }
        let available = self.tape.frames();
        if available <= end || !at_pause {
            return Ok(start..end.min(available).max(start));
        }
        let choices = start + EARLIEST_CUT..end;
        Ok(start
            ..self
                .last_pause(&choices)
                .unwrap_or_else(|| self.quietest(&choices)))
    }

    /// Whether nothing follows mel frame `frame`.
    pub fn ends_by(&self, frame: usize) -> bool {
        self.ended && self.tape.frames() <= frame
    }

    /// What the voice detector heard in `frames`, which lie in the current window.
    pub fn voice(&self, frames: &Range<usize>) -> Voice {
        let seconds = |samples: usize| samples as f64 / SAMPLE_RATE as f64;
        let passed = self
            .joins
            .partition_point(|join| join.at <= frames.start * HOP);
        let skips = self.joins[passed - 1..].windows(2).map(|two| Skip {
            at: seconds(two[1].at),
            seconds: seconds(two[1].left_out - two[0].left_out),
        });
        self.tape.voice(frames, skips.collect())
    }

    /// The seconds left out before `time` on the timeline. Adding them gives the input's time.
    pub fn left_out_before(&self, time: f64) -> f64 {
        let sample = (time * SAMPLE_RATE as f64) as usize;
        let join = &self.joins[self.joins.partition_point(|join| join.at <= sample) - 1];
        join.left_out as f64 / SAMPLE_RATE as f64
    }

    fn read(&mut self) -> Result<()> {
        let Some(filter) = &mut self.filter else {
            self.ended = !self.audio.read(&mut self.tape.samples)?;
            self.tape.listen(&mut self.ear, self.ended);
            return Ok(());
        };
        self.ended = !self.audio.read(&mut filter.undecided)?;
        let unheard = &filter.undecided[filter.sounds.len() * FRAME..];
        for sound in self.ear.hear_all(unheard, self.ended) {
            filter.gate.push(sound.voice);
            filter.sounds.push_back(sound);
        }

        let settled = match self.ended {
            true => filter.sounds.len(),
            false => filter.gate.settled().saturating_sub(filter.next_frame),
        };
        for (sound, frame) in filter
            .sounds
            .drain(..settled)
            .zip(filter.undecided.chunks(FRAME))
        {
            if filter.gate.keeps(filter.next_frame) {
                let at = self.tape.end();
                let left_out = filter.next_frame * FRAME - at;
                if self
                    .joins
                    .last()
                    .is_some_and(|join| join.left_out != left_out)
                {
                    self.joins.push(Join { at, left_out });
                }
                self.tape.samples.extend_from_slice(frame);
                self.tape.sounds.push(sound);
            }
            filter.next_frame += 1;
        }
        filter
            .undecided
            .drain(..filter.undecided.len().min(settled * FRAME));
        Ok(())
    }

    /// The mel frame in the middle of the last pause among `choices`, if the filter found one.
    fn last_pause(&self, choices: &Range<usize>) -> Option<usize> {
        let [from, to] =
            [choices.start, choices.end].map(|frame| (frame * HOP - self.tape.first) / FRAME);
        let release = self.filter.as_ref()?.release;
        let is_quiet = |sound: &Sound| sound.voice < release;
        let (sounds, mut end) = (self.tape.sounds.get(from..to)?, to);
        for run in sounds.chunk_by(|a, b| is_quiet(a) == is_quiet(b)).rev() {
            if is_quiet(&run[0]) && run.len() >= PAUSE_FRAMES {
                return Some((self.tape.first + end * FRAME - run.len() * FRAME / 2) / HOP);
            }
            end -= run.len();
        }
        None
    }

    /// The mel frame in the middle of the last of the quietest stretches among `choices`.
    fn quietest(&self, choices: &Range<usize>) -> usize {
        let samples =
            &self.tape.samples[choices.start * HOP - self.tape.first..][..choices.len() * HOP];
        let energy = |frame: &[f32]| frame.iter().map(|sample| sample * sample).sum();
        let energies: Vec<f32> = samples.chunks(HOP).map(energy).collect();
        let stretches = energies
            .windows(QUIET_FRAMES)
            .map(|stretch| stretch.iter().sum::<f32>());
        let quietest = stretches
            .enumerate()
            .rev()
            .min_by(|a, b| a.1.total_cmp(&b.1));
        choices.start + quietest.map_or(0, |(offset, _)| offset) + QUIET_FRAMES / 2
    }
}
