//! Silero VAD for 16 kHz: a short spectrum, four convolutions and an LSTM cell for each frame.

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use nif_support::{Code, Error, Result};
use realfft::num_complex::Complex32;
use realfft::{RealFftPlanner, RealToComplex};
use safetensors::SafeTensors;

/// Samples for each probability: 32 ms.
pub const FRAME: usize = 512;
/// Bins of 62.5 Hz that carry speech over a telephone, clear of hum and rumble.
pub const BANDS: [Range<usize>; 3] = [5..15, 15..31, 31..55];
const CONTEXT: usize = 64;
const FFT_SIZE: usize = 256;
const BINS: usize = FFT_SIZE / 2 + 1;
const STEPS: usize = 4;
const HIDDEN: usize = 128;
/// Outputs summed at once: as many as stay in vector registers.
const LANES: usize = 64;

/// A matrix and its bias, stored so that a run of inputs meets a run of weights.
struct Dense {
    /// For each group of [`LANES`] outputs, the weights of each input.
    groups: Vec<Vec<[f32; LANES]>>,
    bias: Vec<f32>,
}

impl Dense {
    fn new(inputs: usize, bias: Vec<f32>, weight: impl Fn(usize, usize) -> f32) -> Self {
        let group = |first: usize| {
            let lanes = |input| std::array::from_fn(|lane| weight(first + lane, input));
            (0..inputs).map(lanes).collect()
        };
        let groups = (0..bias.len()).step_by(LANES).map(group).collect();
        Self { groups, bias }
    }

    /// Applies the layer to `values`, which are its inputs from `first` on. The others are zero.
    #[inline(always)]
    fn apply(&self, first: usize, values: &[f32], out: &mut [f32]) {
        let outputs = out.as_chunks_mut::<LANES>().0.iter_mut();
        for ((out, group), bias) in outputs.zip(&self.groups).zip(self.bias.as_chunks().0) {
            let mut sums: [f32; LANES] = *bias;
            for (value, weights) in values.iter().zip(&group[first..]) {
                for lane in 0..LANES {
                    sums[lane] += value * weights[lane];
                }
            }
            *out = sums;
        }
    }

    /// A convolution of width 3 with padding 1 and a ReLU, over steps of `channels` values.
    #[inline(always)]
    fn convolve(&self, input: &[f32], channels: usize, stride: usize, out: &mut [f32]) {
        for (step, out) in out.chunks_exact_mut(self.bias.len()).enumerate() {
            let centre = step * stride;
            let taps =
                centre.saturating_sub(1) * channels..input.len().min((centre + 2) * channels);
            self.apply(if centre == 0 { channels } else { 0 }, &input[taps], out);
            out.iter_mut().for_each(|value| *value = value.max(0.0));
        }
    }
}

pub struct Silero {
    fft: Arc<dyn RealToComplex<f32>>,
    window: Vec<f32>,
    convolutions: [Dense; 4],
    /// The LSTM's four gates, from its input followed by its hidden state.
    gates: Dense,
    output: Vec<f32>,
    output_bias: f32,
}

impl Silero {
    pub fn load(path: &Path) -> Result<Self> {
        let broken = |cause: &dyn std::fmt::Display| {
            let message = format!(
                "cannot load {}: {cause}; reinstall the package",
                path.display()
            );
            Error::new(Code::LoadError, message).caused_by(cause)
        };
        let bytes = fs::read(path).map_err(|cause| broken(&cause))?;
        let tensors = SafeTensors::deserialize(&bytes).map_err(|cause| broken(&cause))?;
        let floats = |name: &str| -> Result<Vec<f32>> {
            let tensor = tensors.tensor(name).map_err(|cause| broken(&cause))?;
            Ok(tensor
                .data()
                .as_chunks()
                .0
                .iter()
                .map(|&four| f32::from_le_bytes(four))
                .collect())
        };
        let convolution = |name: &str, channels: usize| -> Result<Dense> {
            let weights = floats(&format!("{name}.weight"))?;
            let weight = |output, input| {
                weights[(output * channels + input % channels) * 3 + input / channels]
            };
            Ok(Dense::new(
                3 * channels,
                floats(&format!("{name}.bias"))?,
                weight,
            ))
        };
        let lstm = [
            floats("lstm_cell.weight_ih")?,
            floats("lstm_cell.weight_hh")?,
        ];
        let biases = floats("lstm_cell.bias_ih")?
            .into_iter()
            .zip(floats("lstm_cell.bias_hh")?);
        Ok(Self {
            fft: RealFftPlanner::new().plan_fft_forward(FFT_SIZE),
            // The first layer is a windowed Fourier basis, so its zero-frequency row is the window.
            window: floats("stft_conv.weight")?[..FFT_SIZE].to_vec(),
            convolutions: [
                convolution("conv1", BINS)?,
                convolution("conv2", 128)?,
                convolution("conv3", 64)?,
                convolution("conv4", 64)?,
            ],
            gates: Dense::new(
                2 * HIDDEN,
                biases.map(|(a, b)| a + b).collect(),
                |output, input| lstm[input / HIDDEN][output * HIDDEN + input % HIDDEN],
            ),
            output: floats("final_conv.weight")?,
            output_bias: floats("final_conv.bias")?[0],
        })
    }
}

/// The network's memory of one stream.
pub struct Listener {
    network: Arc<Silero>,
    context: [f32; CONTEXT],
    hidden: [f32; HIDDEN],
    cell: [f32; HIDDEN],
    scratch: Vec<Complex32>,
}

impl Listener {
    pub fn new(network: Arc<Silero>) -> Self {
        Self {
            context: [0.0; CONTEXT],
            hidden: [0.0; HIDDEN],
            cell: [0.0; HIDDEN],
            scratch: network.fft.make_scratch_vec(),
            network,
        }
    }

    /// Starts again, as if nothing had been heard.
    pub fn forget(&mut self) {
        (self.context, self.hidden, self.cell) = ([0.0; CONTEXT], [0.0; HIDDEN], [0.0; HIDDEN]);
    }

    /// The probability that the next frame, multiplied by `gain`, holds speech, and its own energy
    /// in each of the [`BANDS`]. A short frame is padded with silence.
    pub fn hear(&mut self, frame: &[f32], gain: f32) -> (f32, [f32; BANDS.len()]) {
        let magnitudes = self.magnitudes(frame);
        let energy = |band: Range<usize>| {
            let bins = magnitudes.chunks(BINS).flat_map(|step| &step[band.clone()]);
            bins.map(|magnitude| magnitude * magnitude).sum()
        };
        (
            self.probability(&magnitudes.map(|magnitude| magnitude * gain)),
            BANDS.map(energy),
        )
    }

    fn probability(&mut self, magnitudes: &[f32]) -> f32 {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the CPU has AVX2, as just checked.
            return unsafe { self.score_avx2(magnitudes) };
        }
        self.score(magnitudes)
    }

    fn magnitudes(&mut self, frame: &[f32]) -> [f32; STEPS * BINS] {
        const END: usize = CONTEXT + FRAME;
        let mut samples = [0.0; END + CONTEXT];
        samples[..CONTEXT].copy_from_slice(&self.context);
        samples[CONTEXT..][..frame.len()].copy_from_slice(frame);
        self.context.copy_from_slice(&samples[FRAME..END]);
        for offset in 0..CONTEXT {
            samples[END + offset] = samples[END - 2 - offset];
        }
        let mut magnitudes = [0.0; STEPS * BINS];
        let mut spectrum = [Complex32::ZERO; BINS];
        for (step, out) in magnitudes.chunks_exact_mut(BINS).enumerate() {
            let (samples, window) = (&samples[step * FFT_SIZE / 2..], &self.network.window);
            let mut input: [f32; FFT_SIZE] = std::array::from_fn(|n| samples[n] * window[n]);
            (self
                .network
                .fft
                .process_with_scratch(&mut input, &mut spectrum, &mut self.scratch))
            .expect("the buffers have the plan's sizes");
            for (slot, bin) in out.iter_mut().zip(&spectrum) {
                *slot = bin.norm_sqr().sqrt();
            }
        }
        magnitudes
    }

    /// The same arithmetic in wider registers, so the result is the same on every CPU.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn score_avx2(&mut self, magnitudes: &[f32]) -> f32 {
        self.score(magnitudes)
    }

    #[inline(always)]
    fn score(&mut self, magnitudes: &[f32]) -> f32 {
        let network = &*self.network;
        let [conv1, conv2, conv3, conv4] = &network.convolutions;
        let (mut first, mut second, mut third) = ([0.0; STEPS * 128], [0.0; 2 * 64], [0.0; 64]);
        let mut joined = [0.0; 2 * HIDDEN];
        conv1.convolve(magnitudes, BINS, 1, &mut first);
        conv2.convolve(&first, 128, 2, &mut second);
        conv3.convolve(&second, 64, 2, &mut third);
        conv4.convolve(&third, 64, 1, &mut joined[..HIDDEN]);
        joined[HIDDEN..].copy_from_slice(&self.hidden);

        let mut gates = [0.0; 4 * HIDDEN];
        network.gates.apply(0, &joined, &mut gates);
        let mut logit = network.output_bias;
        for unit in 0..HIDDEN {
            let gate = |index: usize| gates[index * HIDDEN + unit];
            self.cell[unit] = sigmoid(gate(1)) * self.cell[unit] + sigmoid(gate(0)) * tanh(gate(2));
            self.hidden[unit] = sigmoid(gate(3)) * tanh(self.cell[unit]);
            logit += self.hidden[unit].max(0.0) * network.output[unit];
        }
        sigmoid(logit)
    }
}

fn sigmoid(value: f32) -> f32 {
    1.0 / (1.0 + (-value).exp())
}

/// Several times quicker than the C library's `tanhf`.
fn tanh(value: f32) -> f32 {
    2.0 * sigmoid(2.0 * value) - 1.0
}
