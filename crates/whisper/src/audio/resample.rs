//! Streaming conversion to 16 kHz that keeps both the length and the position of the sound.

use std::ops::RangeInclusive;

use nif_support::{Error, Result};
use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler as _};

use super::SAMPLE_RATE;

const RATES: RangeInclusive<usize> = 1_000..=768_000;
/// Blocks of about 20 ms give a filter that is flat to over 7.5 kHz.
const BLOCKS_PER_SECOND: usize = 50;

pub struct Resampler {
    rate: usize,
    filter: Fft<f32>,
    waiting: Vec<f32>,
    block: Vec<f32>,
    /// Output still to be dropped, to undo the filter's delay.
    delay: usize,
    taken: u64,
    given: u64,
}

impl Resampler {
    pub fn new(rate: usize) -> Result<Self> {
        let refusal = || {
            Error::invalid(format!(
                "the sample rate must be from 1000 to 768000 Hz, received {rate}"
            ))
        };
        if !RATES.contains(&rate) {
            return Err(refusal());
        }
        let filter = Fft::new(
            rate,
            SAMPLE_RATE,
            rate / BLOCKS_PER_SECOND,
            1,
            FixedSync::Both,
        )
        .map_err(|cause| refusal().caused_by(cause))?;
        Ok(Self {
            rate,
            waiting: Vec::new(),
            block: vec![0.0; filter.output_frames_max()],
            delay: filter.output_delay(),
            taken: 0,
            given: 0,
            filter,
        })
    }

    pub fn rate(&self) -> usize {
        self.rate
    }

    pub fn push(&mut self, samples: &[f32], out: &mut Vec<f32>) {
        self.taken += samples.len() as u64;
        self.waiting.extend_from_slice(samples);
        let (size_in, size_out) = (self.filter.input_frames_next(), self.block.len());
        for input in self.waiting.chunks_exact(size_in) {
            let input = InterleavedSlice::new(input, 1, size_in).expect("one whole block");
            let mut output =
                InterleavedSlice::new_mut(&mut self.block, 1, size_out).expect("one whole block");
            (self.filter.process_into_buffer(&input, &mut output, None))
                .expect("blocks have the filter's sizes");
            let skipped = self.delay.min(size_out);
            self.delay -= skipped;
            self.given += (size_out - skipped) as u64;
            out.extend_from_slice(&self.block[skipped..]);
        }
        self.waiting.drain(..self.waiting.len() / size_in * size_in);
    }

    /// Appends what the filter still holds.
    pub fn finish(mut self, out: &mut Vec<f32>) {
        let due = (self.taken * SAMPLE_RATE as u64).div_ceil(self.rate as u64);
        let silence = vec![0.0; self.filter.input_frames_next()];
        while self.given < due {
            self.push(&silence, out);
        }
        out.truncate(out.len() - (self.given - due) as usize);
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    fn tone(hertz: f64, rate: usize) -> Vec<f32> {
        (0..rate)
            .map(|n| (TAU * hertz * n as f64 / rate as f64).sin() as f32)
            .collect()
    }

    fn resampled(samples: &[f32], rate: usize) -> Vec<f32> {
        let (mut resampler, mut out) = (Resampler::new(rate).unwrap(), Vec::new());
        samples
            .chunks(777)
            .for_each(|chunk| resampler.push(chunk, &mut out));
        resampler.finish(&mut out);
        out
    }

    #[test]
    fn a_tone_keeps_its_length_pitch_and_phase() {
        let expected = tone(100.0, SAMPLE_RATE);
        for rate in [8_000, 11_025, 22_050, 44_100, 44_101, 48_000, 192_000] {
            let actual = resampled(&tone(100.0, rate), rate);
            assert_eq!(actual.len(), SAMPLE_RATE);
            let worst = (500..15_500)
                .map(|n| (actual[n] - expected[n]).abs())
                .fold(0.0, f32::max);
            assert!(worst < 0.03, "{rate} Hz is off by {worst}");
        }
    }

    #[test]
    fn sound_above_8_khz_does_not_fold_down() {
        let actual = resampled(&tone(9_000.0, 48_000), 48_000);
        assert!(actual[500..15_500].iter().all(|sample| sample.abs() < 1e-3));
    }

    #[test]
    fn a_few_samples_are_enough() {
        assert_eq!(resampled(&[0.5; 4], 48_000).len(), 2);
        assert_eq!(resampled(&[], 48_000).len(), 0);
    }
}
