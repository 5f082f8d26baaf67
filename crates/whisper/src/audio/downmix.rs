//! Any number of channels as one.

use super::Block;

/// How much stronger the difference of two channels must be than their sum to count as opposed.
const OPPOSED: f64 = 20.0;

/// The energies, so far, of the sum and the difference of a stereo pair.
#[derive(Default)]
pub struct Downmix {
    sum: f64,
    difference: f64,
}

impl Downmix {
    /// Averages the channels, in place. A balanced microphone on a stereo input records one
    /// channel upside down; their average would be silence, so that one is turned over first.
    pub fn apply<'a>(&mut self, block: &'a mut Block) -> &'a [f32] {
        let (samples, channels) = (&mut block.samples, block.channels);
        if channels == 2 {
            let pairs = samples.as_chunks_mut().0;
            for &[left, right] in &*pairs {
                self.sum += f64::from(left + right).powi(2);
                self.difference += f64::from(left - right).powi(2);
            }
            if self.difference > OPPOSED * self.sum {
                pairs.iter_mut().for_each(|[_, right]| *right = -*right);
            }
        }
        if channels > 1 {
            let frames = samples.len() / channels;
            for frame in 0..frames {
                let sum: f32 = samples[frame * channels..][..channels].iter().sum();
                samples[frame] = sum / channels as f32;
            }
            samples.truncate(frames);
        }
        samples
    }
}
