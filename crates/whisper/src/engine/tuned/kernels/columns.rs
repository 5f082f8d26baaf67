//! The logits on plain AVX2, where they are most of a decoder step's arithmetic.
//!
//! A copy of the weights has sixteen outputs across the lanes, so no sum has to be gathered from the
//! lanes of a vector, which saves two fifths of the time that [`super::rows`] takes.

use super::super::memory::{Buffer, view};
use super::super::simd::{Avx2, Floats, Ints, LANES, Simd, prefetch};
use super::super::team::{Team, Tile};
use super::stacks::{DEPTH, Stack};
use super::{Linear, ROW_GROUP, for_row_count};

/// Inputs in one stack, and in as many stacks as a vector has lanes.
const STACK_INPUTS: usize = 4 * DEPTH;
const BLOCK_INPUTS: usize = LANES * STACK_INPUTS;
/// How far ahead of the weights in use to fetch, in bytes.
const AHEAD: usize = 2048;

/// A layer's weights as unsigned bytes, and the rows that they are to be multiplied by.
pub struct Columns {
    simd: Avx2<false>,
    /// For each group of sixteen outputs, a vector for each four inputs.
    weights: Buffer<Ints>,
    /// For each row in turn, its blocks. Each lane of a block is one stack.
    blocks: Vec<(Stack, [Ints; DEPTH])>,
}

impl Columns {
    pub fn new(simd: Avx2<false>, layer: &Linear, team: &mut Team) -> Self {
        let quads = layer.inputs / 4;
        let mut weights = Buffer::<Ints>::zeroed(layer.outputs.div_ceil(LANES) * quads);
        let mut groups: Vec<_> = weights.chunks_mut(quads).collect();
        team.each(&mut groups, |group, index, _| {
            let rows = view::<_, i32>(layer.weights)[index * LANES * quads..].chunks(quads);
            for (lane, row) in rows.take(LANES).enumerate() {
                for (vector, quad) in group.iter_mut().zip(row) {
                    vector.0[lane] = quad ^ i32::from_ne_bytes([0x80; 4]);
                }
            }
        });
        Self {
            simd,
            weights,
            blocks: Vec::new(),
        }
    }

    /// Takes the rows for [`Columns::multiply`].
    pub fn quantize(&mut self, input: &[f32], width: usize) {
        self.blocks.clear();
        let s = self.simd;
        s.enabled(
            #[inline(always)]
            || {
                for block in input.chunks(width).flat_map(|row| row.chunks(BLOCK_INPUTS)) {
                    let mut fours = [[Floats::ZERO; 4]; DEPTH];
                    for (lane, stack) in block.chunks(STACK_INPUTS).enumerate() {
                        for (values, &value) in fours.as_flattened_mut().iter_mut().zip(stack) {
                            values.0[lane] = value;
                        }
                    }
                    let mut quads = [Ints::ZERO; DEPTH];
                    let stack = Stack::quantize(
                        s,
                        DEPTH,
                        #[inline(always)]
                        |k| fours[k],
                        #[inline(always)]
                        |k, quad| quads[k] = quad,
                    );
                    self.blocks.push((stack, quads));
                }
            },
        );
    }

    /// Computes one tile of the output. The tile starts at a multiple of 16 columns.
    pub fn multiply(&self, layer: &Linear, out: &mut Tile) {
        let (s, rows) = (self.simd, out.rows());
        s.enabled(
            #[inline(always)]
            || {
                for column in out.columns().step_by(LANES) {
                    for row in rows.clone().step_by(ROW_GROUP) {
                        for_row_count!(rows.end - row, sixteen(s, self, layer, [row, column], out));
                    }
                }
            },
        );
    }
}

/// Sixteen outputs of `ROWS` rows.
#[inline(always)]
fn sixteen<S: Simd, const ROWS: usize>(
    s: S,
    columns: &Columns,
    layer: &Linear,
    [top, column]: [usize; 2],
    out: &mut Tile,
) {
    let (group, quads) = (column / LANES, layer.inputs / 4);
    let count = layer.inputs.div_ceil(BLOCK_INPUTS);
    let weights = columns.weights[group * quads..][..quads]
        .as_chunks::<DEPTH>()
        .0;
    let mut totals = [Floats::ZERO; ROWS];
    for (index, weights) in weights.chunks(LANES).enumerate() {
        let blocks: [_; ROWS] =
            std::array::from_fn(|row| &columns.blocks[(top + row) * count + index]);
        for (lane, weights) in (0..LANES).zip(weights) {
            let mut sums = [Ints::ZERO; ROWS];
            for (sums, (stack, _)) in sums.iter_mut().zip(blocks) {
                *sums = stack.lane(s, lane).start;
            }
            for (k, weights) in weights.iter().enumerate() {
                prefetch(weights, AHEAD);
                for (sums, (_, quads)) in sums.iter_mut().zip(blocks) {
                    *sums = s.dot8(*sums, *weights, s.splat_int(quads[k].0[lane]));
                }
            }
            for ((total, sums), (stack, _)) in totals.iter_mut().zip(sums).zip(blocks) {
                *total = stack.lane(s, lane).add_to(s, sums, *total);
            }
        }
    }
    let steps = Floats(layer.steps.as_chunks().0[group]);
    let bias = Floats(layer.bias.as_chunks().0[group]);
    let skip = column - out.columns().start;
    for (row, total) in (top..).zip(totals) {
        let (result, out) = (s.mul_add(total, steps, bias), &mut out.row(row)[skip..]);
        match out.first_chunk_mut() {
            Some(out) => *out = result.0,
            None => out.copy_from_slice(&result.0[..out.len()]),
        }
    }
}
