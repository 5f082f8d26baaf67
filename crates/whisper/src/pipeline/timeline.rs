//! The audio that the model is to hear: the input, or only its speech joined end to end.
//!
//! It holds just the part that is still needed, so memory does not grow with the input's length.

use std::collections::VecDeque;
use std::ops::Range;

use nif_support::{Cancel, Result};

use super::Model;
use crate::audio::{AudioStream, Input, SAMPLE_RATE};
use crate::engine::WINDOW_FRAMES;
use crate::mel::{HOP, MARGIN};
use crate::vad::{FRAME, Gate, Listener, VadSettings};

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
    listener: Listener,
    gate: Gate,
    release: f32,
    /// Samples from frame number `next_frame` on, and the probabilities known for them.
    undecided: Vec<f32>,
    probabilities: VecDeque<f32>,
    next_frame: usize,
}

pub struct Timeline {
    pub audio: AudioStream,
    filter: Option<SpeechFilter>,
    ended: bool,
    /// The timeline from sample `first` on, which is a whole number of VAD frames.
    samples: Vec<f32>,
    first: usize,
    /// With a filter, whether each VAD frame of `samples` is without speech.
    pauses: Vec<bool>,
    joins: Vec<Join>,
}

impl Timeline {
    pub fn open(model: &Model, input: Input, vad: Option<VadSettings>) -> Result<Self> {
        Ok(Self {
            audio: AudioStream::open(input)?,
            filter: vad.map(|settings| SpeechFilter {
                listener: Listener::new(model.vad.clone()),
                gate: Gate::new(settings),
                release: settings.release(),
                undecided: Vec::new(),
                probabilities: VecDeque::new(),
                next_frame: 0,
            }),
            ended: false,
            samples: Vec::new(),
            first: 0,
            pauses: Vec::new(),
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
        self.forget_before((start * HOP).saturating_sub(MARGIN));
        let end = start + WINDOW_FRAMES;
        while !self.ended && self.end() < end * HOP + MARGIN {
            cancel.check()?;
            self.read()?;
        }
        let available = self.end() / HOP;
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
        self.ended && self.end() / HOP <= frame
    }

    /// The samples of `frames` with a margin at each end: mirrored before the start of the audio,
    /// and silent after its end.
    pub fn samples(&self, frames: &Range<usize>) -> Vec<f32> {
        let (start, size) = (frames.start * HOP, frames.len() * HOP + 2 * MARGIN);
        let mut samples = Vec::with_capacity(size);
        let mirrored = (1..=MARGIN.saturating_sub(start)).rev();
        samples.extend(mirrored.map(|index| self.samples.get(index).unwrap_or(&0.0)));
        let held = &self.samples[start.saturating_sub(MARGIN) - self.first..];
        samples.extend_from_slice(&held[..held.len().min(size - samples.len())]);
        samples.resize(size, 0.0);
        samples
    }

    /// The seconds left out before `time` on the timeline. Adding them gives the input's time.
    pub fn left_out_before(&self, time: f64) -> f64 {
        let sample = (time * SAMPLE_RATE as f64) as usize;
        let join = &self.joins[self.joins.partition_point(|join| join.at <= sample) - 1];
        join.left_out as f64 / SAMPLE_RATE as f64
    }

    fn end(&self) -> usize {
        self.first + self.samples.len()
    }

    fn forget_before(&mut self, sample: usize) {
        let frames = (sample.min(self.end()) - self.first) / FRAME;
        self.samples.drain(..frames * FRAME);
        self.pauses.drain(..frames.min(self.pauses.len()));
        self.first += frames * FRAME;
    }

    fn read(&mut self) -> Result<()> {
        let Some(filter) = &mut self.filter else {
            self.ended = !self.audio.read(&mut self.samples)?;
            return Ok(());
        };
        self.ended = !self.audio.read(&mut filter.undecided)?;
        let unheard = filter
            .undecided
            .chunks(FRAME)
            .skip(filter.probabilities.len());
        for frame in unheard.filter(|frame| frame.len() == FRAME || self.ended) {
            let probability = filter.listener.hear(frame);
            filter.gate.push(probability);
            filter.probabilities.push_back(probability);
        }

        let settled = match self.ended {
            true => filter.probabilities.len(),
            false => filter.gate.settled().saturating_sub(filter.next_frame),
        };
        for (probability, frame) in filter
            .probabilities
            .drain(..settled)
            .zip(filter.undecided.chunks(FRAME))
        {
            if filter.gate.keeps(filter.next_frame) {
                let at = self.first + self.samples.len();
                let left_out = filter.next_frame * FRAME - at;
                if self
                    .joins
                    .last()
                    .is_some_and(|join| join.left_out != left_out)
                {
                    self.joins.push(Join { at, left_out });
                }
                self.samples.extend_from_slice(frame);
                self.pauses.push(probability < filter.release);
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
            [choices.start, choices.end].map(|frame| (frame * HOP - self.first) / FRAME);
        let mut end = to;
        for run in self.pauses.get(from..to)?.chunk_by(|a, b| a == b).rev() {
            if run[0] && run.len() >= PAUSE_FRAMES {
                return Some((self.first + end * FRAME - run.len() * FRAME / 2) / HOP);
            }
            end -= run.len();
        }
        None
    }

    /// The mel frame in the middle of the last of the quietest stretches among `choices`.
    fn quietest(&self, choices: &Range<usize>) -> usize {
        let samples = &self.samples[choices.start * HOP - self.first..][..choices.len() * HOP];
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
