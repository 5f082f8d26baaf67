use std::ops::Range;

use super::Model;
use crate::audio::SAMPLE_RATE;
use crate::mel::{HOP, MARGIN};
use crate::vad::{FRAME, Listener};

/// About -80 dB of full scale: the dither of 16-bit audio stays below it.
const SILENT_LEVEL: f32 = 1e-4;
/// Low, so that the detector overrules the model only when it is sure.
const FAINT_SPEECH: f32 = 0.3;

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

/// Up to 30 s of a timeline, ready for the encoder.
pub struct Window {
    pub frames: Range<usize>,
    /// With a margin at each end.
    samples: Vec<f32>,
    /// `None` for silence, which the model would only invent words for.
    pub spectrogram: Option<Vec<f32>>,
}

impl Window {
    pub fn new(model: &Model, frames: Range<usize>, samples: Vec<f32>, peak: &mut f32) -> Self {
        let audible = frames.len() >= TOO_SHORT && first_sound(&samples).is_some();
        Self {
            spectrogram: audible.then(|| model.mel.spectrogram(&samples, peak)),
            frames,
            samples,
        }
    }

    /// Whether the voice detector hears anything like speech from `offset` frames in.
    pub fn has_speech_from(&self, model: &Model, offset: usize) -> bool {
        // The detector needs to hear what came before a sound to judge it.
        const LEAD_IN_FRAMES: usize = 32;
        let samples = &self.samples[MARGIN..self.samples.len() - MARGIN];
        let first = (offset * HOP).div_ceil(FRAME);
        let lead_in = first.min(LEAD_IN_FRAMES);
        let mut listener = Listener::new(model.vad.clone());
        let frames = samples.chunks(FRAME).skip(first - lead_in);
        let mut heard = frames.map(|frame| listener.hear(frame)).enumerate();
        heard.any(|(index, probability)| index >= lead_in && probability > FAINT_SPEECH)
    }

    /// What is left of this window from `offset` frames in.
    pub fn rest(&self, model: &Model, offset: usize) -> Self {
        let frames = self.frames.start + offset..self.frames.end;
        let mut peak = f32::MIN;
        Self::new(
            model,
            frames,
            self.samples[offset * HOP..].to_vec(),
            &mut peak,
        )
    }
}
