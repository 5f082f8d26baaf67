//! Seeded comparisons of each kernel with a naive twin, on every instruction set that the CPU has.

mod attention;
mod linear;
mod search;

use super::super::memory::Buffer;
use super::super::simd::Isa;
use super::panel::{self, Feature, PANEL};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ (mixed >> 31)) as usize % end
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Evenly spread between `-limit` and `limit`.
    pub fn floats(&mut self, count: usize, limit: f32) -> Buffer<f32> {
        let mut values = Buffer::zeroed(count);
        values.fill_with(|| (self.below(20_001) as f32 / 10_000.0 - 1.0) * limit);
        values
    }

    /// As [`Random::floats`], or else values that are hard on integer arithmetic: all at one
    /// limit, all at either, or all zero.
    fn awkward(&mut self, count: usize, limit: f32) -> Buffer<f32> {
        let mut values = self.floats(count, limit);
        match self.below(8) {
            0 => values.fill(limit),
            1 => values.fill(-limit),
            2 => values.fill_with(|| self.pick(&[limit, -limit])),
            3 => values.fill(0.0),
            _ => {}
        }
        values
    }
}

fn for_each_case(cases: u64, check: impl Fn(Isa, &mut Random)) {
    for isa in Isa::available() {
        for seed in 0..cases {
            println!("{isa:?}, seed {seed}");
            check(isa, &mut Random(seed));
        }
    }
}

#[track_caller]
pub fn assert_close(actual: &[f32], expected: &[f64], tolerance: f64) {
    assert_eq!(actual.len(), expected.len());
    for (index, (&actual, &expected)) in actual.iter().zip(expected).enumerate() {
        let error = (f64::from(actual) - expected).abs();
        assert!(
            error <= tolerance,
            "{actual} at {index} is not within {tolerance} of {expected}"
        );
    }
}

pub fn widened(values: &[f32]) -> Vec<f64> {
    values.iter().copied().map(f64::from).collect()
}

fn to_panel(rows: &[f32], width: usize) -> Buffer<Feature> {
    let mut features = Buffer::zeroed(width);
    panel::gather(&rows[..rows.len().min(PANEL * width)], &mut features);
    features
}

fn from_panel(features: &[Feature], rows: usize) -> Vec<f32> {
    let mut values = vec![0.0; rows * features.len()];
    panel::scatter(features, &mut values);
    values
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn naive_gelu(x: f64) -> f64 {
    // The series of the normal distribution's integral, whose terms all have one sign.
    let near = x.clamp(-9.0, 9.0);
    let (mut term, mut sum) = (near, near);
    for n in 1..200 {
        term *= near * near / f64::from(2 * n + 1);
        sum += term;
    }
    x * (0.5 + sum * (-near * near / 2.0).exp() / std::f64::consts::TAU.sqrt())
}

pub fn naive_normalize(row: &[f64], gain: &[f32], bias: &[f32]) -> Vec<f64> {
    let mean = row.iter().sum::<f64>() / row.len() as f64;
    let variance = row.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / row.len() as f64;
    let standard = |i: usize| (row[i] - mean) / (variance + 1e-5).sqrt();
    (0..row.len())
        .map(|i| standard(i) * f64::from(gain[i]) + f64::from(bias[i]))
        .collect()
}

/// One query of 64 features against rows of keys and of values.
pub fn naive_attend(query: &[f64], keys: &[f64], values: &[f64]) -> Vec<f64> {
    let scores: Vec<f64> = keys.chunks(64).map(|key| dot(query, key) / 8.0).collect();
    let highest = scores.iter().copied().fold(f64::MIN, f64::max);
    let weights: Vec<f64> = scores.iter().map(|score| (score - highest).exp()).collect();
    let total: f64 = weights.iter().sum();
    let channel = |c: usize| {
        values
            .chunks(64)
            .zip(&weights)
            .map(|(v, w)| v[c] * w)
            .sum::<f64>()
    };
    (0..64).map(|c| channel(c) / total).collect()
}
