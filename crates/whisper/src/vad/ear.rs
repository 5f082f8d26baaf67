//! What one frame sounds like: how much like a voice, and how loud.

use std::sync::Arc;

use super::silero::{BANDS, FRAME, Listener, Silero};

/// About -80 dB of full scale: the dither of 16-bit audio stays below it.
pub const SILENT_LEVEL: f32 = 1e-4;
/// The network misses faint speech, so audio is turned up until its recent peaks are this high.
const AUDIBLE_PEAK: f32 = 0.1;
const HIGHEST_GAIN: f32 = 100.0;
/// What is left of a peak after each frame: half after two seconds.
const PEAK_DECAY: f32 = 0.989;
/// Silent frames after which the network has nothing left to remember, and is not run.
const FORGOTTEN_AFTER: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Sound {
    /// The probability of speech.
    pub voice: f32,
    /// In each of a few bands, so that a loud tone in one does not hide words in the others.
    pub energy: [f32; BANDS.len()],
}

/// Judges the frames of one stream, in order.
pub struct Ear {
    listener: Listener,
    peak: f32,
    silent_frames: usize,
}

impl Ear {
    pub fn new(network: Arc<Silero>) -> Self {
        Self {
            listener: Listener::new(network),
            peak: 0.0,
            silent_frames: 0,
        }
    }

    /// Judges each whole frame of `samples`, and the rest too if the stream has `ended`.
    pub fn hear_all(&mut self, samples: &[f32], ended: bool) -> Vec<Sound> {
        let frames = samples.chunks(FRAME);
        let ready = frames.filter(|frame| frame.len() == FRAME || ended);
        ready.map(|frame| self.hear(frame)).collect()
    }

    fn hear(&mut self, frame: &[f32]) -> Sound {
        // Magnitudes sort as their bits do, and a maximum of integers compiles to vector code.
        let loudest = frame.iter().map(|sample| sample.abs().to_bits()).max();
        let loudest = f32::from_bits(loudest.unwrap_or(0));
        self.peak = loudest.max(self.peak * PEAK_DECAY).max(SILENT_LEVEL);
        self.silent_frames = match loudest > SILENT_LEVEL {
            true => 0,
            false => self.silent_frames + 1,
        };
        if self.silent_frames > FORGOTTEN_AFTER {
            self.listener.forget();
            return Sound {
                voice: 0.0,
                energy: Default::default(),
            };
        }
        let gain = (AUDIBLE_PEAK / self.peak).clamp(1.0, HIGHEST_GAIN);
        let (voice, energy) = self.listener.hear(frame, gain);
        Sound { voice, energy }
    }
}
