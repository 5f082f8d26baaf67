//! What the search does with each step's logits, and the alignment with its attention weights.

use std::f32::consts::LOG2_E;

use super::super::simd::{Floats, Isa, LANES, Simd, vectorized};

/// Whole vectors, and the rest padded with the lowest float.
#[inline(always)]
fn split(values: &[f32]) -> (&[[f32; LANES]], Floats) {
    let (whole, rest) = values.as_chunks();
    let mut last = Floats([f32::MIN; LANES]);
    last.0[..rest.len()].copy_from_slice(rest);
    (whole, last)
}

/// Writes the logarithm of the softmax of `input`, or of `out` itself if there is none.
pub fn log_softmax(isa: Isa, input: Option<&[f32]>, out: &mut [f32]) {
    vectorized!(isa, |s| {
        let (whole, last) = split(input.unwrap_or(out));
        let (fours, rest) = whole.as_chunks::<4>();
        let mut highest = [last; 4];
        for four in fours {
            for (highest, &values) in highest.iter_mut().zip(four) {
                *highest = s.max(*highest, Floats(values));
            }
        }
        let [a, b, c, d] = highest;
        let mut highest = s.max(s.max(a, b), s.max(c, d));
        for &values in rest {
            highest = s.max(highest, Floats(values));
        }
        let highest = highest.highest();

        let (top, base) = (s.splat(highest), s.splat(LOG2_E));
        let mut total = s.exp2(s.mul(s.sub(last, top), base));
        for &values in whole {
            total = s.add(total, s.exp2(s.mul(s.sub(Floats(values), top), base)));
        }
        let log_total = total.sum().ln();
        match input {
            Some(input) => {
                for (out, value) in out.iter_mut().zip(input) {
                    *out = value - highest - log_total;
                }
            }
            None => {
                for value in out {
                    *value = *value - highest - log_total;
                }
            }
        }
    });
}

/// Writes the highest values of `input`, best first and earliest first among equals, and where
/// they are. There must be room for at least one, and for no more than `input` has.
pub fn top_k(isa: Isa, input: &[f32], values: &mut [f32], indices: &mut [i32]) {
    let k = values.len();
    let mut offer = |index: usize, kept: usize| {
        let mut place = kept;
        while place > 0 && input[index] > values[place - 1] {
            if place < k {
                (values[place], indices[place]) = (values[place - 1], indices[place - 1]);
            }
            place -= 1;
        }
        if place < k {
            (values[place], indices[place]) = (input[index], index as i32);
        }
        values[k - 1]
    };
    let mut bar = 0.0;
    for index in 0..k {
        bar = offer(index, index);
    }
    let (whole, rest) = input[k..].as_chunks::<{ 4 * LANES }>();
    vectorized!(isa, |s| {
        for (group, candidates) in whole.iter().enumerate() {
            let mut highest = s.splat(bar);
            for &candidates in candidates.as_chunks().0 {
                highest = s.max(Floats(candidates), highest);
            }
            if s.any_greater(highest, s.splat(bar)) {
                for (index, &candidate) in (k + group * 4 * LANES..).zip(candidates) {
                    if candidate > bar {
                        bar = offer(index, k);
                    }
                }
            }
        }
    });
    for index in input.len() - rest.len()..input.len() {
        offer(index, k);
    }
}

/// The median of each value and its six neighbours, in a row of over three that is mirrored at
/// both ends.
pub fn median_of_seven(isa: Isa, input: &[f32], out: &mut [f32]) {
    /// A sorting network for seven, less the exchanges that cannot move the middle.
    #[rustfmt::skip]
    const EXCHANGES: [(usize, usize); 13] = [
        (0, 5), (0, 3), (1, 6), (2, 4), (0, 1), (3, 5), (2, 6),
        (2, 3), (3, 6), (4, 5), (1, 4), (1, 3), (3, 4),
    ];
    let before = input[1..4].iter().rev();
    let after = input.iter().rev().skip(1).take(3);
    let padded = before.chain(input).chain(after).chain(&[0.0; LANES]);
    let padded: Vec<f32> = padded.copied().collect();
    vectorized!(isa, |s| {
        for (group, out) in out.chunks_mut(LANES).enumerate() {
            let mut seven = [Floats::ZERO; 7];
            for (shift, values) in seven.iter_mut().enumerate() {
                values
                    .0
                    .copy_from_slice(&padded[group * LANES + shift..][..LANES]);
            }
            for (low, high) in EXCHANGES {
                let (a, b) = (seven[low], seven[high]);
                (seven[low], seven[high]) = (s.min(a, b), s.max(a, b));
            }
            out.copy_from_slice(&seven[3].0[..out.len()]);
        }
    });
}
