//! Whisper's log-mel spectrogram, one window at a time.

use std::f64::consts::TAU;
use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};

use crate::audio::SAMPLE_RATE;
use crate::engine::WINDOW_FRAMES;

/// Samples from one frame to the next.
pub const HOP: usize = 160;
const FFT_SIZE: usize = 400;
/// Samples that a frame reaches to each side of its centre.
pub const MARGIN: usize = FFT_SIZE / 2;
/// Decades of power kept below the loudest value.
const DYNAMIC_RANGE: f32 = 8.0;

/// A triangle over the FFT bins from `first` on.
struct Filter {
    first: usize,
    weights: Vec<f32>,
}

pub struct MelBank {
    fft: Arc<dyn RealToComplex<f32>>,
    hann: Vec<f32>,
    filters: Vec<Filter>,
}

impl MelBank {
    pub fn new(mels: usize) -> Self {
        let hann = |n| (0.5 - 0.5 * (TAU * n as f64 / FFT_SIZE as f64).cos()) as f32;
        Self {
            fft: RealFftPlanner::new().plan_fft_forward(FFT_SIZE),
            hann: (0..FFT_SIZE).map(hann).collect(),
            filters: (0..mels).map(|index| filter(index, mels)).collect(),
        }
    }

    /// The encoder's input, a row of [`WINDOW_FRAMES`] for each mel. `samples` holds the window
    /// with [`MARGIN`] more at each end. `peak` is raised to the loudest value, and sets the floor.
    pub fn spectrogram(&self, samples: &[f32], peak: &mut f32) -> Vec<f32> {
        let frames = (samples.len() - FFT_SIZE) / HOP;
        // Zero here is not the spectrogram of silence, but it is what the model is used to.
        let mut rows = vec![0.0; self.filters.len() * WINDOW_FRAMES];
        let mut input = self.fft.make_input_vec();
        let mut spectrum = self.fft.make_output_vec();
        let mut scratch = self.fft.make_scratch_vec();
        let mut power = vec![0.0; spectrum.len()];
        for frame in 0..frames {
            for ((slot, sample), weight) in input
                .iter_mut()
                .zip(&samples[frame * HOP..])
                .zip(&self.hann)
            {
                *slot = sample * weight;
            }
            (self
                .fft
                .process_with_scratch(&mut input, &mut spectrum, &mut scratch))
            .expect("the plan made the buffers");
            for (slot, bin) in power.iter_mut().zip(&spectrum) {
                *slot = bin.norm_sqr();
            }
            for (row, filter) in rows.chunks_exact_mut(WINDOW_FRAMES).zip(&self.filters) {
                let bins = filter.weights.iter().zip(&power[filter.first..]);
                row[frame] = bins.map(|(weight, power)| weight * power).sum();
            }
        }
        for row in rows.chunks_exact_mut(WINDOW_FRAMES) {
            for value in &mut row[..frames] {
                *value = value.max(1e-10).ln() * std::f32::consts::LOG10_E;
                *peak = peak.max(*value);
            }
        }
        let floor = *peak - DYNAMIC_RANGE;
        for row in rows.chunks_exact_mut(WINDOW_FRAMES) {
            for value in &mut row[..frames] {
                *value = (value.max(floor) + 4.0) / 4.0;
            }
        }
        rows
    }
}

/// One of `mels` triangles of equal area on Slaney's scale: linear to 1 kHz, logarithmic above.
fn filter(index: usize, mels: usize) -> Filter {
    const KNEE_MEL: f64 = 15.0;
    let log_step = 6.4f64.ln() / 27.0;
    let top = KNEE_MEL + (SAMPLE_RATE as f64 / 2.0 / 1000.0).ln() / log_step;
    let [low, centre, high] =
        [0, 1, 2].map(
            |corner| match top * (index + corner) as f64 / (mels + 1) as f64 {
                mel if mel < KNEE_MEL => 1000.0 * mel / KNEE_MEL,
                mel => 1000.0 * (log_step * (mel - KNEE_MEL)).exp(),
            },
        );
    let bin_hertz = (SAMPLE_RATE / FFT_SIZE) as f64;
    let bins = (low / bin_hertz).ceil() as usize..(high / bin_hertz).ceil() as usize;
    let weight = |bin| {
        let hertz = bin as f64 * bin_hertz;
        let height = f64::min(
            (hertz - low) / (centre - low),
            (high - hertz) / (high - centre),
        );
        (height.max(0.0) * 2.0 / (high - low)) as f32
    };
    Filter {
        first: bins.start,
        weights: bins.map(weight).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn filters_match_the_published_ones() {
        for (mels, expected) in [(80, 0.024_862_595), (128, 0.012_373_987)] {
            let first = filter(0, mels);
            assert!((first.weights[1 - first.first] - expected).abs() < 1e-7);
        }
    }

    #[test]
    fn equals_a_direct_fourier_transform() {
        let frames = 5;
        let noise = |n: usize| (n * n * 7919 % 2003) as f32 / 2003.0 - 0.5;
        let samples: Vec<f32> = (0..frames * HOP + FFT_SIZE).map(noise).collect();
        let bank = MelBank::new(80);
        let actual = bank.spectrogram(&samples, &mut f32::MIN.clone());
        let power = |frame: usize, bin: usize| {
            let (mut real, mut imaginary) = (0.0, 0.0);
            for n in 0..FFT_SIZE {
                let turn = TAU * n as f64 / FFT_SIZE as f64;
                let value = f64::from(samples[frame * HOP + n]) * (turn / 2.0).sin().powi(2);
                real += value * (turn * bin as f64).cos();
                imaginary += value * (turn * bin as f64).sin();
            }
            real * real + imaginary * imaginary
        };
        for (row, filter) in actual.chunks(WINDOW_FRAMES).zip(&bank.filters) {
            for (frame, &value) in row[..frames].iter().enumerate() {
                let bins = (filter.first..=MARGIN).zip(&filter.weights);
                let sum: f64 = bins
                    .map(|(bin, &weight)| power(frame, bin) * f64::from(weight))
                    .sum();
                assert!((f64::from(value) - (sum.log10() + 4.0) / 4.0).abs() < 1e-4);
            }
            assert!(row[frames..].iter().all(|&value| value == 0.0));
        }
    }

    #[test]
    fn an_earlier_peak_sets_the_floor() {
        let rows = MelBank::new(80).spectrogram(&[0.0; HOP + FFT_SIZE], &mut 2.0);
        assert_eq!(rows[0], (2.0 - 8.0 + 4.0) / 4.0);
    }
}
