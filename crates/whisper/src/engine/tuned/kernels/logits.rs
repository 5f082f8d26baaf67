//! The logits on plain AVX2, where they are most of a decoder step's arithmetic.
//!
//! AVX2's byte multiply gives 16-bit sums, and an exact product spends half its time on widening
//! them. So all logits are first estimated, from activations that are coarse enough for [`DEPTH`]
//! products to be stacked in 16 bits. The few that come near the highest are then computed exactly.
//! The rest are too unlikely to be chosen, or to move the softmax.

use super::super::memory::{Buffer, view};
use super::super::simd::{Avx2, Floats, Ints, Isa, LANES, Simd, prefetch};
use super::super::team::{Team, Tile};
use super::rows::{self, AHEAD, Quantized};
use super::{Finish, Linear, ROW_GROUP, TINY, for_row_count};

type PlainAvx2 = Avx2<false>;

/// Logits within this of the highest are exact.
pub const CONTENDERS: f32 = 12.0;
/// So are this many at the end. They hold the end token, the control tokens and the timestamps,
/// among which the search may have to choose however unlikely they are.
pub const LAST_TOKENS: usize = 1620;
/// Outputs in one task.
const TILE: usize = 1024;
/// Vectors of bytes in a stack.
const DEPTH: usize = 8;
/// Inputs in one stack, and in as many stacks as a vector has lanes.
const STACK_INPUTS: usize = 4 * DEPTH;
const BLOCK_INPUTS: usize = LANES * STACK_INPUTS;
/// The most that the magnitudes of two neighbouring activations add up to, before rounding. After
/// it, their products with unsigned bytes do not saturate.
const PAIR_LIMIT: f32 = 126.9;
/// The same for all 16 activations of one sum: rounding adds up to 8, and 255 x 128 fits.
const SUM_LIMIT: f32 = 247.0;
/// Adds 128 to each of four signed bytes.
const SHIFT: i32 = i32::from_ne_bytes([0x80; 4]);

/// Sixteen stacks of one row's activations, one in each lane.
struct Block {
    quads: [Ints; DEPTH],
    /// The two 16-bit sums before the first product, which undo the shift of the weights.
    start: Ints,
    /// What one unit stands for.
    steps: Floats,
}

impl Block {
    /// Gives each stack the finest scale under which no weights could overflow its sums.
    #[inline(always)]
    fn new(s: PlainAvx2, input: &[f32]) -> Self {
        let mut fours = [[Floats::ZERO; 4]; DEPTH];
        for (lane, stack) in input.chunks(STACK_INPUTS).enumerate() {
            for (values, &value) in fours.as_flattened_mut().iter_mut().zip(stack) {
                values.0[lane] = value;
            }
        }
        let (mut pair, mut low, mut high) = (s.splat(TINY), Floats::ZERO, Floats::ZERO);
        for [a, b, c, d] in fours {
            let (first, second) = (s.add(s.abs(a), s.abs(b)), s.add(s.abs(c), s.abs(d)));
            pair = s.max(pair, s.max(first, second));
            (low, high) = (s.add(low, first), s.add(high, second));
        }
        let by_pair = s.mul(pair, s.splat(1.0 / PAIR_LIMIT));
        let steps = s.max(by_pair, s.mul(s.max(low, high), s.splat(1.0 / SUM_LIMIT)));
        let scale = s.div(s.splat(1.0), steps);
        let (mut quads, mut shifts) = ([Ints::ZERO; DEPTH], Ints::ZERO);
        for (quad, [a, b, c, d]) in quads.iter_mut().zip(fours) {
            let low = s.join8(s.round(s.mul(a, scale)), s.round(s.mul(b, scale)));
            *quad = s.join16(
                low,
                s.join8(s.round(s.mul(c, scale)), s.round(s.mul(d, scale))),
            );
            shifts = s.stack8(shifts, s.splat_int(SHIFT), *quad);
        }
        Self {
            quads,
            start: s.negate16(shifts),
            steps,
        }
    }
}

pub struct Logits {
    simd: PlainAvx2,
    /// The weights as unsigned bytes: for each sixteen outputs, a vector for each four inputs.
    weights: Buffer<Ints>,
}

impl Logits {
    pub fn new(simd: PlainAvx2, layer: &Linear, team: &mut Team) -> Self {
        let quads = layer.inputs / 4;
        let mut weights = Buffer::<Ints>::zeroed(estimated(layer) / LANES * quads);
        let mut groups: Vec<_> = weights.chunks_mut(quads).collect();
        team.each(&mut groups, |group, index, _| {
            let rows = view::<_, i32>(layer.weights)[index * LANES * quads..].chunks(quads);
            for (lane, row) in rows.take(LANES).enumerate() {
                for (vector, quad) in group.iter_mut().zip(row) {
                    vector.0[lane] = quad ^ SHIFT;
                }
            }
        });
        Self { simd, weights }
    }

    /// Turns the rows of `input`, which `bytes` holds too, into rows of logits.
    pub fn compute(
        &self,
        team: &mut Team,
        layer: &Linear,
        input: &[f32],
        bytes: &Quantized,
        out: &mut [f32],
    ) {
        let (s, estimated) = (self.simd, estimated(layer));
        let mut blocks = Vec::new();
        s.enabled(
            #[inline(always)]
            || {
                for block in input
                    .chunks(layer.inputs)
                    .flat_map(|row| row.chunks(BLOCK_INPUTS))
                {
                    blocks.push(Block::new(s, block));
                }
            },
        );
        team.tiles(
            out,
            layer.outputs,
            &[0, bytes.rows()],
            TILE,
            |mut out, _| match out.columns().start < estimated {
                true => self.estimate(layer, &blocks, &mut out),
                false => rows::multiply(Isa::Avx2(s), layer, bytes, Finish::Store, &mut out),
            },
        );
        let mut rows: Vec<_> = out.chunks_mut(layer.outputs).collect();
        team.each(&mut rows, |logits, row, _| {
            s.enabled(
                #[inline(always)]
                || refine(s, layer, bytes, row, &mut logits[..estimated]),
            );
        });
    }

    fn estimate(&self, layer: &Linear, blocks: &[Block], out: &mut Tile) {
        let (s, rows, quads) = (self.simd, out.rows(), layer.inputs / 4);
        s.enabled(
            #[inline(always)]
            || {
                for column in out.columns().step_by(LANES) {
                    let weights = self.weights[column / LANES * quads..][..quads]
                        .as_chunks()
                        .0;
                    for row in rows.clone().step_by(ROW_GROUP) {
                        let count = rows.end - row;
                        for_row_count!(
                            count,
                            sixteen(s, layer, weights, blocks, [row, column], out)
                        );
                    }
                }
            },
        );
    }
}

/// How many of a layer's outputs, from the first on, are estimated: whole tiles.
fn estimated(layer: &Linear) -> usize {
    layer.outputs.saturating_sub(LAST_TOKENS) / TILE * TILE
}

/// Estimates sixteen outputs of `ROWS` rows, given their `weights`.
#[inline(always)]
fn sixteen<S: Into<PlainAvx2>, const ROWS: usize>(
    s: S,
    layer: &Linear,
    weights: &[[Ints; DEPTH]],
    blocks: &[Block],
    [top, column]: [usize; 2],
    out: &mut Tile,
) {
    let (s, count) = (s.into(), layer.inputs.div_ceil(BLOCK_INPUTS));
    let mut totals = [Floats::ZERO; ROWS];
    for (index, weights) in weights.chunks(LANES).enumerate() {
        let blocks: [_; ROWS] = std::array::from_fn(|row| &blocks[(top + row) * count + index]);
        for (lane, weights) in (0..LANES).zip(weights) {
            let mut sums = [Ints::ZERO; ROWS];
            for (sums, block) in sums.iter_mut().zip(blocks) {
                *sums = s.splat_int(block.start.0[lane]);
            }
            for (k, weights) in weights.iter().enumerate() {
                prefetch(weights, AHEAD);
                for (sums, block) in sums.iter_mut().zip(blocks) {
                    *sums = s.stack8(*sums, *weights, s.splat_int(block.quads[k].0[lane]));
                }
            }
            for ((total, sums), block) in totals.iter_mut().zip(sums).zip(blocks) {
                let whole = s.dot16(Ints::ZERO, sums, s.splat_int(0x0001_0001));
                *total = s.mul_add(s.float(whole), s.splat(block.steps.0[lane]), *total);
            }
        }
    }
    let steps = Floats(layer.steps.as_chunks().0[column / LANES]);
    let bias = Floats(layer.bias.as_chunks().0[column / LANES]);
    let skip = column - out.columns().start;
    for (row, total) in (top..).zip(totals) {
        out.row(row)[skip..][..LANES].copy_from_slice(&s.mul_add(total, steps, bias).0);
    }
}

/// Replaces the highest of one row's estimates with what [`rows::multiply`] would give.
#[inline(always)]
fn refine(s: PlainAvx2, layer: &Linear, input: &Quantized, row: usize, logits: &mut [f32]) {
    let length = layer.inputs / 64;
    let (bytes, groups) = (
        &input.bytes[row * length..][..length],
        logits.as_chunks_mut().0,
    );
    let mut highest = s.splat(f32::MIN);
    for &group in &*groups {
        highest = s.max(highest, Floats(group));
    }
    let bar = highest.highest() - CONTENDERS;
    for (index, group) in groups.iter_mut().enumerate() {
        if !s.any_greater(Floats(*group), s.splat(bar)) {
            continue;
        }
        for (output, logit) in (index * LANES..).zip(group) {
            if *logit > bar {
                let mut sums = Ints::ZERO;
                for (&bytes, &weights) in bytes.iter().zip(&layer.weights[output * length..]) {
                    sums = s.dot8(sums, bytes, weights);
                }
                let step = input.steps[row] * layer.steps[output];
                *logit = (sums.0.iter().sum::<i32>() as f32).mul_add(step, layer.bias[output]);
            }
        }
    }
}
