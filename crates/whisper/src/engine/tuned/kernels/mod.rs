//! The arithmetic. Each kernel has a naive twin in `tests`.
//!
//! The weights stay in CTranslate2's own memory and order, so the kernels arrange the activations
//! instead. The encoder puts 48 positions across the vector lanes ([`panel`]); the decoder has too
//! few rows for that, and puts features across them ([`rows`]).

pub mod cross_attention;
pub mod encoder_attention;
pub mod logits;
pub mod panel;
pub mod rows;
pub mod search;
pub mod self_attention;
#[cfg(test)]
pub mod tests;

use super::simd::{Floats, Ints, LANES, Simd};

/// Features in one attention head, in every size of Whisper.
pub const HEAD: usize = 64;
/// Turns a query-key product into a base-2 exponent.
const SCORE_SCALE: f32 = std::f32::consts::LOG2_E / 8.0;
const NORM_EPSILON: f32 = 1e-5;
/// Stands in for the largest magnitude of all zeros, so that no scale is infinite.
const TINY: f32 = 1e-30;

/// An int8 linear layer whose input size is a multiple of 64.
pub struct Linear<'a> {
    /// One row of bytes for each output.
    weights: &'a [Ints],
    pub inputs: usize,
    pub outputs: usize,
    /// What one unit of each row stands for. This and the next two are padded to whole vectors.
    steps: Vec<f32>,
    bias: Vec<f32>,
    /// -128 times each row's sum, which undoes the shift of unsigned activations.
    offsets: Vec<i32>,
}

impl<'a> Linear<'a> {
    /// `scales` are what each row was multiplied by when it was quantised.
    pub fn new(weights: &'a [Ints], scales: &[f32], bias: &[f32], offsets: &[i32]) -> Self {
        let outputs = scales.len();
        let padded = outputs.next_multiple_of(LANES);
        let mut layer = Self {
            weights,
            inputs: size_of_val(weights) / outputs,
            outputs,
            steps: scales.iter().map(|scale| scale.recip()).collect(),
            bias: bias.to_vec(),
            offsets: offsets.to_vec(),
        };
        layer.steps.resize(padded, 0.0);
        layer.bias.resize(padded, 0.0);
        layer.offsets.resize(padded, 0);
        layer
    }
}

/// A layer normalisation.
#[derive(Clone, Copy)]
pub struct Norm<'a> {
    pub gain: &'a [f32],
    pub bias: &'a [f32],
}

/// What becomes of a linear layer's result.
#[derive(Clone, Copy, Debug)]
pub enum Finish {
    Store,
    Gelu,
    /// Added to what the output holds: a residual connection.
    Add,
}

impl Finish {
    #[inline(always)]
    fn apply(self, s: impl Simd, result: Floats, out: &mut Floats) {
        *out = match self {
            Self::Store => result,
            Self::Gelu => s.gelu(result),
            Self::Add => s.add(result, *out),
        };
    }
}

/// Signed bytes as [`Simd::dot8`] takes them.
#[inline(always)]
fn activations<S: Simd>(s: S, bytes: Ints) -> Ints {
    if S::SHIFTED {
        s.xor(bytes, s.splat_int(i32::from_ne_bytes([0x80; 4])))
    } else {
        bytes
    }
}

#[inline(always)]
fn largest_magnitude(s: impl Simd, values: &[Floats]) -> f32 {
    let mut largest = [s.splat(TINY); 4];
    for four in values.as_chunks::<4>().0 {
        for (largest, &value) in largest.iter_mut().zip(four) {
            *largest = s.max(s.abs(value), *largest);
        }
    }
    let [a, b, c, d] = largest;
    s.max(s.max(a, b), s.max(c, d)).highest()
}

/// Calls a function that is generic over a row count of 1 to 5.
macro_rules! for_row_count {
    ($count:expr, $function:ident($($argument:expr),+)) => {
        match $count {
            1 => $function::<_, 1>($($argument),+),
            2 => $function::<_, 2>($($argument),+),
            3 => $function::<_, 3>($($argument),+),
            4 => $function::<_, 4>($($argument),+),
            _ => $function::<_, 5>($($argument),+),
        }
    };
}
use for_row_count;

/// Rows that share one pass over the weights: the default beam.
pub const ROW_GROUP: usize = 5;
