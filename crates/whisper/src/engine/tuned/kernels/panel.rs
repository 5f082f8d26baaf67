//! Layers on a panel: 48 positions across the lanes, and one [`Feature`] for each channel.
//!
//! Whatever a layer does to one position, such as normalising or quantising it, is then plain
//! lane-by-lane arithmetic, and a product needs only one weight at a time, in any order.

use super::super::memory::{Buffer, cast, view};
use super::super::simd::{Floats, Ints, Isa, LANES, Simd, prefetch, vectorized};
use super::{Finish, Linear, NORM_EPSILON, Norm, TINY, activations};

pub const VECTORS: usize = 3;
/// Positions in a panel.
pub const PANEL: usize = VECTORS * LANES;
/// Outputs that one pass over a panel makes.
pub const TILE: usize = 8;

/// One channel at each position of a panel.
pub type Feature = [Floats; VECTORS];
/// Two or four neighbouring channels at each position, as small integers.
pub type Packed = [Ints; VECTORS];

/// A panel as bytes, with what one unit stands for at each position.
pub struct Quantized {
    quads: Buffer<Packed>,
    steps: Feature,
}

impl Default for Quantized {
    fn default() -> Self {
        Self {
            quads: Buffer::default(),
            steps: [Floats::ZERO; VECTORS],
        }
    }
}

/// For each of [`TILE`] rows, folds `step` over the panel and that row of `scalars`, whose element
/// `k` is at `row * strides[0] + k * strides[1]`.
#[inline(always)]
pub fn tile<S: Simd>(
    s: S,
    panel: &[Packed],
    scalars: &[i32],
    strides: [usize; 2],
    start: [i32; TILE],
    each: impl Fn(usize),
    step: impl Fn(Ints, Ints, Ints) -> Ints,
) -> [Packed; TILE] {
    assert!(!panel.is_empty());
    assert!((TILE - 1) * strides[0] + (panel.len() - 1) * strides[1] < scalars.len());
    let (rows, vectors) = if S::WIDE { (TILE, VECTORS) } else { (4, 1) };
    let mut result = [[Ints::ZERO; VECTORS]; TILE];
    for pass in 0..TILE / rows * (VECTORS / vectors) {
        let (top, left) = (
            pass / (VECTORS / vectors) * rows,
            pass % (VECTORS / vectors),
        );
        let mut sums = [[Ints::ZERO; VECTORS]; TILE];
        for row in 0..rows {
            sums[row] = [s.splat_int(start[top + row]); VECTORS];
        }
        for (k, column) in panel.iter().enumerate() {
            each(k);
            for (row, sums) in sums.iter_mut().enumerate().take(rows) {
                let index = (top + row) * strides[0] + k * strides[1];
                // SAFETY: the largest index was checked above.
                let scalar = s.splat_int(unsafe { *scalars.get_unchecked(index) });
                for vector in 0..vectors {
                    sums[vector] = step(sums[vector], column[left + vector], scalar);
                }
            }
        }
        for row in 0..rows {
            for vector in 0..vectors {
                result[top + row][left + vector] = sums[row][vector];
            }
        }
    }
    result
}

/// The largest magnitude at each position.
#[inline(always)]
pub fn magnitudes(s: impl Simd, input: &[Feature]) -> Feature {
    let mut largest = [s.splat(TINY); VECTORS];
    for feature in input {
        for v in 0..VECTORS {
            largest[v] = s.max(s.abs(feature[v]), largest[v]);
        }
    }
    largest
}

/// Turns up to 48 rows of `out.len()` values into a panel, with zeros for the missing rows.
pub fn gather(rows: &[f32], out: &mut [Feature]) {
    let width = out.len();
    if rows.len() < PANEL * width {
        out.fill([Floats::ZERO; VECTORS]);
    }
    for (position, row) in rows.chunks_exact(width).enumerate() {
        for (feature, &value) in out.iter_mut().zip(row) {
            feature[position / LANES].0[position % LANES] = value;
        }
    }
}

/// The reverse of [`gather`].
pub fn scatter(input: &[Feature], rows: &mut [f32]) {
    for (position, row) in rows.chunks_exact_mut(input.len()).enumerate() {
        for (feature, value) in input.iter().zip(row) {
            *value = feature[position / LANES].0[position % LANES];
        }
    }
}

pub fn normalize(isa: Isa, norm: Norm, input: &[Feature], out: &mut [Feature]) {
    vectorized!(isa, |s| {
        let share = s.splat(1.0 / input.len() as f32);
        let [mut mean, mut spread] = [[Floats::ZERO; VECTORS]; 2];
        for feature in input {
            for v in 0..VECTORS {
                mean[v] = s.mul_add(feature[v], share, mean[v]);
            }
        }
        for feature in input {
            for v in 0..VECTORS {
                let deviation = s.sub(feature[v], mean[v]);
                spread[v] = s.mul_add(deviation, deviation, spread[v]);
            }
        }
        for spread in &mut spread {
            let variance = s.mul_add(*spread, share, s.splat(NORM_EPSILON));
            *spread = s.div(s.splat(1.0), s.sqrt(variance));
        }
        for (channel, (feature, out)) in input.iter().zip(out).enumerate() {
            let (gain, bias) = (s.splat(norm.gain[channel]), s.splat(norm.bias[channel]));
            for v in 0..VECTORS {
                out[v] = s.mul_add(s.mul(s.sub(feature[v], mean[v]), spread[v]), gain, bias);
            }
        }
    });
}

/// Scales each position so that its largest magnitude is 127, and rounds, as CTranslate2 does.
pub fn quantize(isa: Isa, input: &[Feature], out: &mut Quantized) {
    let quads = out.quads.reset(input.len() / 4);
    vectorized!(isa, |s| {
        let mut scales = magnitudes(s, input);
        for (scale, step) in scales.iter_mut().zip(&mut out.steps) {
            *scale = s.div(s.splat(127.0), *scale);
            *step = s.div(s.splat(1.0), *scale);
        }
        for (four, quad) in input.as_chunks::<4>().0.iter().zip(quads) {
            for v in 0..VECTORS {
                let mut bytes = [Ints::ZERO; 4];
                for (byte, feature) in bytes.iter_mut().zip(four) {
                    *byte = s.round(s.mul(feature[v], scales[v]));
                }
                let [a, b, c, d] = bytes;
                quad[v] = activations(s, s.join16(s.join8(a, b), s.join8(c, d)));
            }
        }
    });
}

/// Computes `out.len()` outputs of a layer from output `first` on. Both are multiples of 8.
pub fn multiply(
    isa: Isa,
    layer: &Linear,
    first: usize,
    input: &Quantized,
    finish: Finish,
    out: &mut [Feature],
) {
    vectorized!(isa, |s| multiply_with(s, layer, first, input, finish, out));
}

#[inline(always)]
fn multiply_with<S: Simd>(
    s: S,
    layer: &Linear,
    first: usize,
    input: &Quantized,
    finish: Finish,
    out: &mut [Feature],
) {
    let quads = &input.quads[..];
    assert_eq!(quads.len() * 4, layer.inputs);
    let weights: &[i32] = view(layer.weights);
    for (index, out) in out.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
        let top = first + index * TILE;
        let mut start = [0; TILE];
        if S::SHIFTED {
            start.copy_from_slice(&layer.offsets[top..top + TILE]);
        }
        let rows = &weights[top * quads.len()..];
        let sums = tile(
            s,
            quads,
            rows,
            [quads.len(), 1],
            start,
            #[inline(always)]
            |k| prefetch(&rows[0], (quads.len() + k) * TILE * 4),
            #[inline(always)]
            |sums, activations, weights| s.dot8(sums, activations, weights),
        );
        for (row, (out, sums)) in out.iter_mut().zip(&sums).enumerate() {
            let step = s.splat(layer.steps[top + row]);
            let bias = s.splat(layer.bias[top + row]);
            for v in 0..VECTORS {
                let result = s.mul_add(s.float(sums[v]), s.mul(input.steps[v], step), bias);
                finish.apply(s, result, &mut out[v]);
            }
        }
    }
}

/// A float layer and GELU: a convolution, given a feature for each channel and tap.
pub fn convolve(isa: Isa, weights: &[f32], bias: &[f32], input: &[Feature], out: &mut [Feature]) {
    let panel: &[Packed] = view(input);
    let weights: &[i32] = view(weights);
    vectorized!(isa, |s| {
        for (index, out) in out.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
            let rows = &weights[index * TILE * panel.len()..];
            let sums = tile(
                s,
                panel,
                rows,
                [panel.len(), 1],
                cast(bias.as_chunks::<TILE>().0[index]),
                #[inline(always)]
                |k| prefetch(&rows[0], (panel.len() + k) * TILE * 4),
                #[inline(always)]
                |sums, a, b| cast(s.mul_add(cast(a), cast(b), cast(sums))),
            );
            for (out, sums) in out.iter_mut().zip(&sums) {
                for v in 0..VECTORS {
                    out[v] = s.gelu(cast(sums[v]));
                }
            }
        }
    });
}
