//! The decoder's attention to the audio. Every step reads all of a window's keys and values, so
//! they are kept as bytes, a quarter of the size of floats, with a scale for each position and head.

use super::super::memory::{Buffer, cast, view, view_mut};
use super::super::simd::{Floats, Ints, Isa, LANES, Shorts, Simd, prefetch, vectorized};
use super::super::team::Tile;
use super::panel::{Feature, PANEL, VECTORS, magnitudes};
use super::{HEAD, ROW_GROUP, SCORE_SCALE, for_row_count, largest_magnitude};

const SHORT_LIMIT: f32 = 32767.0;
/// Pairs of positions whose products of a weight and a value are sure to fit in 31 bits.
const PAIRS_PER_SUM: usize = 256;
const AHEAD: usize = 2048;

/// Two neighbouring channels at each position of a panel, for each such pair.
type KeyPanel = [[Shorts; VECTORS]; HEAD / 2];
/// Each channel at two neighbouring positions.
type ValuePair = [Shorts; HEAD / LANES];

/// One head's keys and values for one window.
pub struct HeadMemory<Data> {
    data: Data,
    positions: usize,
}

/// Cache lines that a [`HeadMemory`] needs.
pub const fn lines(positions: usize) -> usize {
    positions.div_ceil(PANEL) * (2 * PANEL + 2 * VECTORS)
}

impl<Data> HeadMemory<Data> {
    /// `data` holds [`lines`] elements: keys, then values, then the steps of each.
    pub fn new(data: Data, positions: usize) -> Self {
        Self { data, positions }
    }
}

impl HeadMemory<&mut [Ints]> {
    /// Quantises the 64 channels of keys and of values at the positions of one panel.
    pub fn store(&mut self, isa: Isa, panel: usize, keys: &[Feature], values: &[Feature]) {
        let size = self.positions.next_multiple_of(PANEL);
        let (key_bytes, rest) = self.data.split_at_mut(size);
        let (value_bytes, steps) = rest.split_at_mut(size);
        let (key_steps, value_steps) = view_mut::<_, Feature>(steps).split_at_mut(size / PANEL);
        let key_panel = &mut view_mut::<_, KeyPanel>(key_bytes)[panel];
        let value_panel = &mut view_mut::<_, [[i16; HEAD]; PANEL / 2]>(value_bytes)[panel];
        vectorized!(isa, |s| {
            let scales = byte_scales(s, keys, &mut key_steps[panel]);
            for ([low, high], out) in keys.as_chunks::<2>().0.iter().zip(key_panel) {
                for v in 0..VECTORS {
                    let low = s.round(s.mul(low[v], scales[v]));
                    out[v] = s.narrow(s.join8(low, s.round(s.mul(high[v], scales[v]))));
                }
            }
            let scales = byte_scales(s, values, &mut value_steps[panel]);
            for (channel, feature) in values[..HEAD].iter().enumerate() {
                let mut rounded = [Ints::ZERO; 4];
                for v in 0..VECTORS {
                    rounded[v] = s.round(s.mul(feature[v], scales[v]));
                }
                let pairs: [i16; 32] = cast(s.bytes(rounded));
                for (out, pair) in value_panel.iter_mut().zip(pairs) {
                    out[channel] = pair;
                }
            }
        });
    }
}

#[inline(always)]
fn byte_scales(s: impl Simd, input: &[Feature], steps: &mut Feature) -> Feature {
    let mut scales = magnitudes(s, input);
    for (scale, step) in scales.iter_mut().zip(steps) {
        *step = s.mul(*scale, s.splat(1.0 / 127.0));
        *scale = s.div(s.splat(127.0), *scale);
    }
    scales
}

/// Room for the scores and the weights of a group of rows.
#[derive(Default)]
pub struct Scratch {
    scores: Buffer<Floats>,
    weights: Buffer<Shorts>,
}

impl HeadMemory<&[Ints]> {
    /// Attends from the tile's rectangle of `queries`, a matrix `width` wide, into the tile.
    pub fn attend(
        &self,
        isa: Isa,
        queries: &[f32],
        width: usize,
        scratch: &mut Scratch,
        out: &mut Tile,
    ) {
        let rows = out.rows();
        vectorized!(isa, |s| {
            for row in rows.clone().step_by(ROW_GROUP) {
                let queries = &queries[row * width + out.columns().start..];
                let count = rows.end - row;
                for_row_count!(count, score(s, self, queries, width, scratch));
                for_row_count!(count, mix(s, self, scratch, row, out));
            }
        });
    }

    /// Writes the scores before the softmax, one row of `out` for each `width`th query.
    pub fn scores(
        &self,
        isa: Isa,
        queries: &[f32],
        width: usize,
        scratch: &mut Scratch,
        out: &mut [f32],
    ) {
        vectorized!(isa, |s| {
            for (row, out) in out.chunks_exact_mut(self.positions).enumerate() {
                score::<_, 1>(s, self, &queries[row * width..], width, scratch);
                for (out, exponent) in out.iter_mut().zip(view::<_, f32>(&scratch.scores)) {
                    *out = exponent * std::f32::consts::LN_2;
                }
            }
        });
    }

    #[inline(always)]
    fn parts(&self) -> (&[KeyPanel], &[ValuePair], &[Floats], &[Floats]) {
        let size = self.positions.next_multiple_of(PANEL);
        let (keys, rest) = self.data.split_at(size);
        let (values, steps) = rest.split_at(size);
        let (key_steps, value_steps) = view(steps).split_at(size / LANES);
        (view(keys), view(values), key_steps, value_steps)
    }
}

/// Leaves each row's base-2 exponents in `scratch.scores`.
#[inline(always)]
fn score<S: Simd, const ROWS: usize>(
    s: S,
    memory: &HeadMemory<&[Ints]>,
    queries: &[f32],
    width: usize,
    scratch: &mut Scratch,
) {
    let mut pairs = [[0i32; HEAD / 2]; ROWS];
    let mut steps = [0.0; ROWS];
    for row in 0..ROWS {
        let query: &[Floats] = view(&queries[row * width..][..HEAD]);
        let scale = SHORT_LIMIT / largest_magnitude(s, query);
        let mut shorts = [Shorts([0; LANES]); HEAD / LANES];
        for (shorts, &values) in shorts.iter_mut().zip(query) {
            *shorts = s.narrow(s.round(s.mul(values, s.splat(scale))));
        }
        (pairs[row], steps[row]) = (cast(shorts), SCORE_SCALE / scale);
    }

    let (keys, _, key_steps, _) = memory.parts();
    let length = key_steps.len();
    let scores = scratch.scores.reset(ROWS * length);
    let together = if S::WIDE || ROWS == 1 { VECTORS } else { 1 };
    for (index, panel) in keys.iter().enumerate() {
        for pass in 0..VECTORS / together {
            let mut sums = [[Ints::ZERO; VECTORS]; ROWS];
            for (k, keys) in panel.iter().enumerate() {
                for v in 0..together {
                    if v != 1 {
                        prefetch(&keys[pass + v], AHEAD);
                    }
                    let keys = s.widen(keys[pass + v]);
                    for (sums, pairs) in sums.iter_mut().zip(&pairs) {
                        sums[v] = s.dot16(sums[v], keys, s.splat_int(pairs[k]));
                    }
                }
            }
            for (row, sums) in sums.iter().enumerate() {
                for (v, &sums) in sums.iter().enumerate().take(together) {
                    let at = index * VECTORS + pass + v;
                    let step = s.mul(key_steps[at], s.splat(steps[row]));
                    scores[row * length + at] = s.mul(s.float(sums), step);
                }
            }
        }
    }
    for row in view_mut::<_, f32>(scores).chunks_exact_mut(length * LANES) {
        row[memory.positions..].fill(f32::MIN);
    }
}

/// Takes the softmax of `scratch.scores` and writes the weighted values, from row `top` on.
#[inline(always)]
fn mix<S: Simd, const ROWS: usize>(
    s: S,
    memory: &HeadMemory<&[Ints]>,
    scratch: &mut Scratch,
    top: usize,
    out: &mut Tile,
) {
    let (_, values, _, value_steps) = memory.parts();
    let length = value_steps.len();
    let weights = scratch.weights.reset(ROWS * length);
    let mut steps = [0.0; ROWS];
    for (row, step) in steps.iter_mut().enumerate() {
        let scores = &mut scratch.scores[row * length..][..length];
        *step = weigh(
            s,
            scores,
            value_steps,
            &mut weights[row * length..][..length],
        );
    }

    let pairs: &[i32] = view(weights);
    assert_eq!(pairs.len(), ROWS * values.len());
    let together = if S::WIDE || ROWS == 1 { 4 } else { 1 };
    let mut totals = [[Floats::ZERO; 4]; ROWS];
    for (part, stretch) in values.chunks(PAIRS_PER_SUM).enumerate() {
        for pass in 0..4 / together {
            let mut sums = [[Ints::ZERO; 4]; ROWS];
            for (k, pair) in (part * PAIRS_PER_SUM..).zip(stretch) {
                for v in 0..together {
                    if v % 2 == 0 {
                        prefetch(&pair[pass + v], AHEAD);
                    }
                    let channels = s.widen(pair[pass + v]);
                    for (row, sums) in sums.iter_mut().enumerate() {
                        // SAFETY: `k` is below `values.len()`, and the length was checked above.
                        let weights = unsafe { *pairs.get_unchecked(row * values.len() + k) };
                        sums[v] = s.dot16(sums[v], channels, s.splat_int(weights));
                    }
                }
            }
            for (totals, sums) in totals.iter_mut().zip(&sums) {
                for v in 0..together {
                    totals[pass + v] = s.add(totals[pass + v], s.float(sums[v]));
                }
            }
        }
    }
    for (row, totals) in totals.iter().enumerate() {
        let out = out.row(top + row).as_chunks_mut().0;
        for (out, &total) in out.iter_mut().zip(totals) {
            *out = s.mul(total, s.splat(steps[row])).0;
        }
    }
}

/// Turns exponents into 16-bit weights for the value bytes, and gives what one unit stands for.
#[inline(always)]
fn weigh(s: impl Simd, scores: &mut [Floats], value_steps: &[Floats], out: &mut [Shorts]) -> f32 {
    let mut highest = scores[0];
    for &score in &*scores {
        highest = s.max(highest, score);
    }
    let highest = s.splat(highest.highest());
    let (mut total, mut heaviest) = (Floats::ZERO, s.splat(f32::MIN_POSITIVE * SHORT_LIMIT));
    for (score, &step) in scores.iter_mut().zip(value_steps) {
        // The floor keeps the product clear of subnormal numbers, which are slow.
        let weight = s.exp2(s.max(s.sub(*score, highest), s.splat(-60.0)));
        total = s.add(total, weight);
        *score = s.mul(weight, step);
        heaviest = s.max(heaviest, *score);
    }
    let scale = SHORT_LIMIT / heaviest.highest();
    for (&weight, out) in scores.iter().zip(out) {
        *out = s.narrow(s.round(s.mul(weight, s.splat(scale))));
    }
    scale.recip() / total.sum()
}
