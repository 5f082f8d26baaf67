use std::ops::Range;

use super::Model;
use super::voice::{Span, Voice};
use crate::audio::SAMPLE_RATE;
use crate::mel::HOP;
use crate::vad::SILENT_LEVEL;

/// Mel frames in less time than any word takes.
const TOO_SHORT: usize = 10;
/// Mel frames of silence that a window may open with. The model starts its first segment within
/// this time, wherever the speech is.
const LONGEST_LEAD_IN: usize = 100;
/// Mel frames of a longer silence that are kept.
const KEPT_LEAD_IN: usize = 20;

/// How many frames later a window with these samples should start, to open close to its sound.
pub fn idle_frames(samples: &[f32]) -> usize {
    match first_sound(samples).map(|sample| sample / HOP) {
        Some(frame) if frame > LONGEST_LEAD_IN => frame - KEPT_LEAD_IN,
        _ => 0,
    }
}

fn first_sound(samples: &[f32]) -> Option<usize> {
    samples
        .iter()
        .position(|sample| sample.abs() > SILENT_LEVEL)
}

/// The time of a mel frame.
pub fn seconds(frame: usize) -> f64 {
    (frame * HOP) as f64 / SAMPLE_RATE as f64
}

/// A time as users see it: to the millisecond.
pub fn rounded(time: f64) -> f64 {
    (time * 1000.0).round() / 1000.0
}

/// The mel frame nearest to a time.
pub fn frame_at(time: f64) -> usize {
    (time / seconds(1)).round() as usize
}

pub fn span_of(frames: &Range<usize>) -> Span {
    seconds(frames.start)..seconds(frames.end)
}

pub fn frames_of(span: &Span) -> Range<usize> {
    frame_at(span.start)..frame_at(span.end)
}

/// Up to 30 s of a timeline, ready for the encoder.
pub struct Window {
    pub frames: Range<usize>,
    pub voice: Voice,
    /// Whether the voice detector heard no clear speech in it, so that the model must be sure of its words.
    pub doubtful: bool,
    /// With a margin at each end.
    samples: Vec<f32>,
    /// `None` for silence, which the model would only invent words for.
    pub spectrogram: Option<Vec<f32>>,
}

impl Window {
    /// The window that `voice` describes.
    pub fn new(model: &Model, voice: Voice, samples: Vec<f32>, peak: &mut f32) -> Self {
        let frames = frames_of(&voice.whole);
        let audible = frames.len() >= TOO_SHORT && first_sound(&samples).is_some();
        Self {
            spectrogram: audible.then(|| model.mel.spectrogram(&samples, peak)),
            frames,
            voice,
            doubtful: false,
            samples,
        }
    }

    /// Whether the voice detector hears anything like speech from `offset` frames in.
    pub fn has_speech_from(&self, offset: usize) -> bool {
        self.voice
            .is_heard_from(seconds(self.frames.start + offset))
    }

    /// What is left of this window from `offset` frames in.
    pub fn rest(&self, model: &Model, offset: usize) -> Self {
        let voice = self
            .voice
            .part(span_of(&(self.frames.start + offset..self.frames.end)));
        let mut peak = f32::MIN;
        let samples = self.samples[offset * HOP..].to_vec();
        Self {
            doubtful: self.doubtful,
            ..Self::new(model, voice, samples, &mut peak)
        }
    }
}
