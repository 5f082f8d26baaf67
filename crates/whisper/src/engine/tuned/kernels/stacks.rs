//! Byte products for plain AVX2, which has no instruction that sums them into 32 bits.
//!
//! Its byte multiply gives 16-bit sums, and widening each of those takes as long again. So
//! [`DEPTH`] of them are stacked in 16 bits, and widened once. Each lane of a stack of activations
//! has a scale of its own, as fine as it can be while no weights could make those sums overflow.
//! The weights are the unsigned side, with 128 added, and each sum starts from what undoes that.

use super::super::memory::Plain;
use super::super::simd::{Floats, Ints, Simd};
use super::{TINY, shifted};

/// Vectors of bytes in a stack. Twice as many are a sixth faster, but are rounded half as finely as
/// with one scale for a row of even activations, and that changes words.
pub const DEPTH: usize = 4;
/// The most that the magnitudes of two neighbouring activations add up to, before rounding. After
/// it, their products with unsigned bytes do not saturate.
const PAIR_LIMIT: f32 = 126.9;
/// The same for all the activations of one sum, after rounding: 255 x 128 fits in 16 bits.
const SUM_LIMIT: f32 = 255.0;

/// What goes with the bytes of one stack.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Stack {
    /// Each lane's two 16-bit sums before the first product.
    pub start: Ints,
    /// What one unit stands for in each lane.
    pub steps: Floats,
}

// SAFETY: two plain fields of one size and alignment.
unsafe impl Plain for Stack {}

impl Stack {
    /// Quantises `depth` vectors. `four(k)` is the values for the four bytes in the lanes of vector
    /// `k`, and `store` is given that vector.
    #[inline(always)]
    pub fn quantize(
        s: impl Simd,
        depth: usize,
        four: impl Fn(usize) -> [Floats; 4],
        mut store: impl FnMut(usize, Ints),
    ) -> Self {
        let (mut pair, mut low, mut high) = (s.splat(TINY), Floats::ZERO, Floats::ZERO);
        for k in 0..depth {
            let [a, b, c, d] = four(k);
            let (first, second) = (s.add(s.abs(a), s.abs(b)), s.add(s.abs(c), s.abs(d)));
            pair = s.max(pair, s.max(first, second));
            (low, high) = (s.add(low, first), s.add(high, second));
        }
        let by_pair = s.mul(pair, s.splat(1.0 / PAIR_LIMIT));
        // Rounding adds up to a half to each of the sum's `2 * depth` activations.
        let by_sum = s.mul(s.max(low, high), s.splat(1.0 / (SUM_LIMIT - depth as f32)));
        let steps = s.max(by_pair, by_sum);
        let scale = s.div(s.splat(1.0), steps);
        let mut start = Ints::ZERO;
        for k in 0..depth {
            let mut bytes = [Ints::ZERO; 4];
            for (byte, values) in bytes.iter_mut().zip(four(k)) {
                *byte = s.round(s.mul(values, scale));
            }
            let [a, b, c, d] = bytes;
            let quad = s.join16(s.join8(a, b), s.join8(c, d));
            start = s.dot8(start, shifted(s, Ints::ZERO), quad);
            store(k, quad);
        }
        Self {
            start: s.negate16(start),
            steps,
        }
    }

    /// One lane in every lane.
    #[inline(always)]
    pub fn lane(&self, s: impl Simd, lane: usize) -> Self {
        Self {
            start: s.splat_int(self.start.0[lane]),
            steps: s.splat(self.steps.0[lane]),
        }
    }

    /// Adds what the finished `sums` stand for to `total`.
    #[inline(always)]
    pub fn add_to(&self, s: impl Simd, sums: Ints, total: Floats) -> Floats {
        s.mul_add(s.float(s.add_pairs(sums)), self.steps, total)
    }
}
