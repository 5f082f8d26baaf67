//! Layers on a few rows, each a run of features. They wait on memory, so up to five rows share one
//! pass over the weights, which are read in order and fetched ahead.

use super::super::memory::{Buffer, view};
use super::super::simd::{Floats, Ints, Isa, LANES, Simd, prefetch, vectorized};
use super::super::team::Tile;
use super::{Finish, Linear, NORM_EPSILON, Norm, ROW_GROUP};
use super::{activations, for_row_count, largest_magnitude};

/// How far ahead of the weights in use to fetch, in bytes.
pub(super) const AHEAD: usize = 2048;

/// Rows as bytes, with what one unit stands for in each.
#[derive(Default)]
pub struct Quantized {
    pub(super) bytes: Buffer<Ints>,
    pub(super) steps: Vec<f32>,
}

impl Quantized {
    pub fn rows(&self) -> usize {
        self.steps.len()
    }
}

/// Writes row `token` of an embedding table, plus `position`.
pub fn embed(table: &Linear, token: usize, position: &[f32], out: &mut [f32]) {
    let row = &view::<_, i8>(table.weights)[token * table.inputs..][..table.inputs];
    let step = table.steps[token];
    for ((out, &byte), &position) in out.iter_mut().zip(row).zip(position) {
        *out = f32::from(byte) * step + position;
    }
}

pub fn normalize(isa: Isa, norm: Norm, input: &[f32], out: &mut [f32]) {
    let width = norm.gain.len();
    let (gain, bias) = (norm.gain.as_chunks().0, norm.bias.as_chunks().0);
    vectorized!(isa, |s| {
        for (row, out) in input.chunks_exact(width).zip(out.chunks_exact_mut(width)) {
            let row = row.as_chunks().0;
            let [mut sum, mut squares] = [Floats::ZERO; 2];
            for &values in row {
                sum = s.add(sum, Floats(values));
            }
            let mean = s.splat(sum.sum() / width as f32);
            for &values in row {
                let deviation = s.sub(Floats(values), mean);
                squares = s.mul_add(deviation, deviation, squares);
            }
            let spread = s.splat((squares.sum() / width as f32 + NORM_EPSILON).sqrt().recip());
            for (index, out) in out.as_chunks_mut().0.iter_mut().enumerate() {
                let standard = s.mul(s.sub(Floats(row[index]), mean), spread);
                *out = s
                    .mul_add(standard, Floats(gain[index]), Floats(bias[index]))
                    .0;
            }
        }
    });
}

/// Scales each row so that its largest magnitude is 127, and rounds, as CTranslate2 does.
pub fn quantize(isa: Isa, input: &[Floats], width: usize, out: &mut Quantized) {
    let bytes = out.bytes.reset(input.len() / 4);
    let rows = input.chunks_exact(width / LANES);
    out.steps.clear();
    vectorized!(isa, |s| {
        for (row, bytes) in rows.zip(bytes.chunks_exact_mut(width / 64)) {
            let scale = 127.0 / largest_magnitude(s, row);
            for (four, bytes) in row.as_chunks::<4>().0.iter().zip(bytes) {
                let mut rounded = [Ints::ZERO; 4];
                for (rounded, &values) in rounded.iter_mut().zip(four) {
                    *rounded = s.round(s.mul(values, s.splat(scale)));
                }
                *bytes = activations(s, s.bytes(rounded));
            }
            out.steps.push(scale.recip());
        }
    });
}

/// Computes one tile of a layer's output. The tile starts at a multiple of 16 columns.
pub fn multiply(isa: Isa, layer: &Linear, input: &Quantized, finish: Finish, out: &mut Tile) {
    assert_eq!(size_of_val(&input.bytes[..]), input.rows() * layer.inputs);
    let rows = out.rows();
    vectorized!(isa, |s| {
        for column in out.columns().step_by(LANES) {
            for row in rows.clone().step_by(ROW_GROUP) {
                let count = rows.end - row;
                for_row_count!(count, sixteen(s, layer, input, [row, column], finish, out));
            }
        }
    });
}

/// Sixteen outputs of `ROWS` rows.
#[inline(always)]
fn sixteen<S: Simd, const ROWS: usize>(
    s: S,
    layer: &Linear,
    input: &Quantized,
    [top, column]: [usize; 2],
    finish: Finish,
    out: &mut Tile,
) {
    let length = layer.inputs / 64;
    let bytes = &input.bytes[top * length..][..ROWS * length];
    let group = column / LANES;
    let steps = &layer.steps.as_chunks().0[group];
    let bias = &layer.bias.as_chunks().0[group];
    let offsets = &layer.offsets.as_chunks().0[group];
    prefetch(steps, 64);
    prefetch(bias, 64);
    prefetch(offsets, 64);
    let mut quarters = [[Ints::ZERO; 4]; ROWS];
    for quarter in 0..4 {
        let mut weights = [layer.weights; 4];
        for (index, weights) in weights.iter_mut().enumerate() {
            // Past the last output, the last is computed again and not stored.
            let output = (column + quarter * 4 + index).min(layer.outputs - 1);
            *weights = &layer.weights[output * length..][..length];
        }
        let sums = four::<S, ROWS>(s, bytes, weights);
        for (quarters, &sums) in quarters.iter_mut().zip(&sums) {
            quarters[quarter] = s.sum_four(
                sums,
                #[inline(always)]
                |a, b| s.add_ints(a, b),
            );
        }
    }

    let skip = column - out.columns().start;
    for (row, &quarters) in (top..).zip(&quarters) {
        let mut sums = s.sum_quarters(
            quarters,
            #[inline(always)]
            |a, b| s.add_ints(a, b),
        );
        if S::SHIFTED {
            sums = s.add_ints(sums, Ints(*offsets));
        }
        let step = s.mul(s.splat(input.steps[row]), Floats(*steps));
        let result = s.mul_add(s.float(sums), step, Floats(*bias));
        let out = &mut out.row(row)[skip..];
        if let Some(out) = out.first_chunk_mut() {
            let mut value = match finish {
                Finish::Add => Floats(*out),
                _ => Floats::ZERO,
            };
            finish.apply(s, result, &mut value);
            *out = value.0;
        } else {
            let mut value = Floats::ZERO;
            value.0[..out.len()].copy_from_slice(out);
            finish.apply(s, result, &mut value);
            out.copy_from_slice(&value.0[..out.len()]);
        }
    }
}

/// For each row and each of four outputs, a vector whose lanes add up to their product.
#[inline(always)]
fn four<S: Simd, const ROWS: usize>(
    s: S,
    bytes: &[Ints],
    weights: [&[Ints]; 4],
) -> [[Ints; 4]; ROWS] {
    let length = weights[0].len();
    assert!(bytes.len() == ROWS * length && weights.iter().all(|row| row.len() == length));
    let together = if S::WIDE { 4 } else { 1 };
    let mut result = [[Ints::ZERO; 4]; ROWS];
    for pass in 0..4 / together {
        let weights = &weights[pass * together..][..together];
        let mut sums = [[Ints::ZERO; 4]; ROWS];
        for k in 0..length {
            for (output, row) in weights.iter().enumerate() {
                prefetch(&weights[0][0], AHEAD + (k * together + output) * 64);
                // SAFETY: the lengths were checked above.
                let weights = unsafe { *row.get_unchecked(k) };
                for (row, sums) in sums.iter_mut().enumerate() {
                    // SAFETY: as above.
                    let activations = unsafe { *bytes.get_unchecked(row * length + k) };
                    sums[output] = s.dot8(sums[output], activations, weights);
                }
            }
        }
        for (result, sums) in result.iter_mut().zip(&sums) {
            for output in 0..together {
                result[pass * together + output] = sums[output];
            }
        }
    }
    result
}
