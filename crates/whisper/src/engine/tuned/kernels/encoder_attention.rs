//! The encoder's attention, one panel of queries against one panel of keys at a time, so that the
//! score matrix never exists. Products are of 16-bit integers, twice as fast as floats.

use super::super::memory::{Plain, view};
use super::super::simd::{Floats, Ints, Isa, Shorts, Simd, prefetch, vectorized};
use super::panel::{Feature, PANEL, Packed, TILE, VECTORS, tile};
use super::{HEAD, SCORE_SCALE, largest_magnitude};

/// The largest query or key with which 64 products fit in 31 bits.
const KEY_LIMIT: f32 = 5792.0;
/// With these two, 48 products of a value and a weight fit.
const VALUE_LIMIT: f32 = 2047.0;
const WEIGHT_BITS: f32 = 14.0;
/// A panel of keys is skipped if each weighs under 2 to the minus this of its query's heaviest.
const NEGLIGIBLE_BITS: f32 = 20.0;

/// One head's queries, keys and values at the positions of one panel.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct HeadPanel {
    queries: [Packed; HEAD / 2],
    keys: [Packed; HEAD / 2],
    values: [[Shorts; VECTORS]; HEAD],
    /// What one unit stands for in the queries, keys and values. The other lanes are unused.
    steps: Floats,
}

// SAFETY: all fields are plain and a whole number of cache lines long.
unsafe impl Plain for HeadPanel {}

impl HeadPanel {
    /// Quantises the head's 64 channels of each of the three projections.
    pub fn store(&mut self, isa: Isa, [queries, keys, values]: [&[Feature]; 3]) {
        vectorized!(isa, |s| {
            self.steps.0[0] = store_pairs(s, queries, &mut self.queries);
            self.steps.0[1] = store_pairs(s, keys, &mut self.keys);
            let scale = VALUE_LIMIT / largest_magnitude(s, values.as_flattened());
            let out = self.values.as_flattened_mut();
            for (&value, out) in values.as_flattened().iter().zip(out) {
                *out = s.narrow(s.round(s.mul(value, s.splat(scale))));
            }
            self.steps.0[2] = scale.recip();
        });
    }
}

#[inline(always)]
fn store_pairs(s: impl Simd, input: &[Feature], out: &mut [Packed; HEAD / 2]) -> f32 {
    let scale = KEY_LIMIT / largest_magnitude(s, input.as_flattened());
    for ([low, high], out) in input.as_chunks::<2>().0.iter().zip(out) {
        for v in 0..VECTORS {
            let low = s.round(s.mul(low[v], s.splat(scale)));
            out[v] = s.join16(low, s.round(s.mul(high[v], s.splat(scale))));
        }
    }
    scale.recip()
}

/// Attends from the queries of panel `own` to the first `positions` keys of one head, whose panels
/// are every `stride`th element of `panels`. Writes 64 features.
pub fn attend(
    isa: Isa,
    panels: &[HeadPanel],
    stride: usize,
    own: usize,
    positions: usize,
    out: &mut [Feature],
) {
    let count = positions.div_ceil(PANEL);
    let queries = &panels[own * stride];
    let out = &mut out[..HEAD];
    out.fill([Floats::ZERO; VECTORS]);
    vectorized!(isa, |s| {
        let mut softmax = Softmax {
            highest: [s.splat(f32::MIN); VECTORS],
            total: [Floats::ZERO; VECTORS],
            scores: [[Ints::ZERO; VECTORS]; PANEL],
            weights: [[Ints::ZERO; VECTORS]; PANEL / 2],
        };
        // Nearby keys tend to weigh most, and meeting them first lets more panels be skipped.
        for turn in own..own + count {
            let (index, next) = (turn % count, (turn + 1) % count);
            let keys = PANEL.min(positions - index * PANEL);
            let [panel, next] = [&panels[index * stride], &panels[next * stride]];
            softmax.absorb(s, queries, [panel, next], keys, out);
        }
        for total in &mut softmax.total {
            *total = s.div(s.splat(1.0), *total);
        }
        for feature in out {
            for (value, &share) in feature.iter_mut().zip(&softmax.total) {
                *value = s.mul(*value, share);
            }
        }
    });
}

/// A softmax in progress for each query of a panel, and room for one panel of keys.
struct Softmax {
    /// The highest exponent so far, to which `total` and the output are relative.
    highest: Feature,
    total: Feature,
    scores: [Packed; PANEL],
    weights: [Packed; PANEL / 2],
}

impl Softmax {
    #[inline(always)]
    fn absorb(
        &mut self,
        s: impl Simd,
        queries: &HeadPanel,
        [panel, next]: [&HeadPanel; 2],
        keys: usize,
        out: &mut [Feature],
    ) {
        let tiles = self.scores.as_chunks_mut::<TILE>().0;
        for (index, scores) in tiles.iter_mut().enumerate().take(keys.div_ceil(TILE)) {
            *scores = tile(
                s,
                &queries.queries,
                &view(&panel.keys)[index * TILE..],
                [1, PANEL],
                [0; TILE],
                #[inline(always)]
                |k| prefetch(&panel.values, (index * HEAD / 2 + k) * 32),
                #[inline(always)]
                |sums, a, b| s.dot16(sums, a, b),
            );
        }

        let mut best = self.scores[0];
        for scores in &self.scores[..keys] {
            for v in 0..VECTORS {
                best[v] = s.max_ints(best[v], scores[v]);
            }
        }
        let step = s.splat(queries.steps.0[0] * panel.steps.0[1] * SCORE_SCALE);
        let [mut top, mut keep, mut share] = [[Floats::ZERO; VECTORS]; 3];
        let mut matters = false;
        for v in 0..VECTORS {
            top[v] = s.float(best[v]);
            let exponent = s.mul(top[v], step);
            let highest = s.max(exponent, self.highest[v]);
            let below = s.sub(exponent, highest);
            matters |= s.any_greater(below, s.splat(-NEGLIGIBLE_BITS));
            // The floors keep products clear of subnormal numbers, which are slow.
            share[v] = s.exp2(s.max(below, s.splat(-60.0)));
            keep[v] = s.exp2(s.max(s.sub(self.highest[v], highest), s.splat(-60.0)));
            self.highest[v] = highest;
        }
        if !matters {
            return;
        }

        // Weights are relative to this panel's best, so a far, faint panel keeps its precision.
        let mut totals = [Ints::ZERO; VECTORS];
        let pairs = &mut self.weights[..keys.div_ceil(2)];
        for (pair, weights) in pairs.iter_mut().enumerate() {
            for v in 0..VECTORS {
                let mut both = [Ints::ZERO; 2];
                for (key, weight) in (pair * 2..).zip(&mut both) {
                    if key < keys {
                        let behind = s.sub(s.float(self.scores[key][v]), top[v]);
                        *weight = s.round(s.exp2(s.mul_add(behind, step, s.splat(WEIGHT_BITS))));
                    }
                }
                totals[v] = s.add_ints(totals[v], s.add_ints(both[0], both[1]));
                weights[v] = s.join16(both[0], both[1]);
            }
        }
        for v in 0..VECTORS {
            self.total[v] = s.mul_add(s.float(totals[v]), share[v], s.mul(self.total[v], keep[v]));
            share[v] = s.mul(share[v], s.splat(panel.steps.0[2]));
        }

        for (index, out) in out.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
            let sums = tile(
                s,
                pairs,
                view(&panel.values[index * TILE..]),
                [PANEL / 2, 1],
                [0; TILE],
                #[inline(always)]
                |k| prefetch(&next.keys, (index * PANEL / 2 + k) * 32),
                #[inline(always)]
                |sums, a, b| s.dot16(sums, a, b),
            );
            for (out, sums) in out.iter_mut().zip(&sums) {
                for v in 0..VECTORS {
                    out[v] = s.mul_add(s.float(sums[v]), share[v], s.mul(out[v], keep[v]));
                }
            }
        }
    }
}
