//! The samples that are still needed, with what the voice detector heard in them.

use std::ops::Range;

use super::voice::{Skip, Voice};
use super::window::span_of;
use crate::mel::{HOP, MARGIN};
use crate::vad::{Ear, FRAME, Sound};

#[derive(Default)]
pub struct Tape {
    /// From sample `first` on, which is a whole number of the detector's frames.
    pub samples: Vec<f32>,
    pub first: usize,
    /// One for each of the detector's frames in `samples` that has been heard.
    pub sounds: Vec<Sound>,
}

impl Tape {
    /// How many mel frames there have been, forgotten ones included.
    pub fn frames(&self) -> usize {
        self.end() / HOP
    }

    pub fn end(&self) -> usize {
        self.first + self.samples.len()
    }

    /// Has `ear` hear the samples that were added. Call it no more once the audio has `ended`.
    pub fn listen(&mut self, ear: &mut Ear, ended: bool) {
        let unheard = &self.samples[self.sounds.len() * FRAME..];
        self.sounds.extend(ear.hear_all(unheard, ended));
    }

    /// Lets go of what no window from mel frame `frame` on needs.
    pub fn forget_before(&mut self, frame: usize) {
        let sample = (frame * HOP).saturating_sub(MARGIN);
        let count = (sample.min(self.end()) - self.first) / FRAME;
        self.samples.drain(..count * FRAME);
        self.sounds.drain(..count);
        self.first += count * FRAME;
    }

    /// The samples of `frames` with a margin at each end: mirrored before the start of the audio,
    /// and silent after its end.
    pub fn excerpt(&self, frames: &Range<usize>) -> Vec<f32> {
        let (start, size) = (frames.start * HOP, frames.len() * HOP + 2 * MARGIN);
        let mut samples = Vec::with_capacity(size);
        let mirrored = (1..=MARGIN.saturating_sub(start)).rev();
        samples.extend(mirrored.map(|index| self.samples.get(index).unwrap_or(&0.0)));
        let held = &self.samples[start.saturating_sub(MARGIN) - self.first..];
        samples.extend_from_slice(&held[..held.len().min(size - samples.len())]);
        samples.resize(size, 0.0);
        samples
    }

    pub fn voice(&self, frames: &Range<usize>, skips: Vec<Skip>) -> Voice {
        Voice::new(span_of(frames), &self.sounds, self.first / FRAME, skips)
    }
}
