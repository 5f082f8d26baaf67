use super::super::super::memory::{Buffer, view};
use super::super::super::team::Team;
use super::super::logits::{CONTENDERS, LAST_TOKENS, Logits};
use super::super::{Finish, Linear, Norm, rows};
use super::*;

/// The variables of a random int8 layer, which is sometimes all at the limits of a byte.
struct Layer {
    weights: Buffer<i8>,
    scales: Vec<f32>,
    bias: Buffer<f32>,
    offsets: Vec<i32>,
}

impl Layer {
    fn new(random: &mut Random, inputs: usize, outputs: usize) -> Self {
        let mut weights = Buffer::zeroed(inputs * outputs);
        for row in weights.chunks_mut(inputs) {
            match random.below(6) {
                0 => row.fill(i8::MIN),
                1 => row.fill(i8::MAX),
                2 => row.fill_with(|| random.pick(&[i8::MIN, i8::MAX])),
                _ => row.fill_with(|| random.below(256) as i8),
            }
        }
        let offset = |row: &[i8]| row.iter().map(|&w| -128 * i32::from(w)).sum();
        Self {
            offsets: weights.chunks(inputs).map(offset).collect(),
            weights,
            scales: (0..outputs)
                .map(|_| 50.0 + random.below(5000) as f32)
                .collect(),
            bias: random.floats(outputs, 1.0),
        }
    }

    fn linear(&self) -> Linear<'_> {
        Linear::new(view(&self.weights), &self.scales, &self.bias, &self.offsets)
    }

    /// Exact integer sums, then the same two float operations as the kernels.
    fn naive(&self, input: &[f32]) -> Vec<f32> {
        let inputs = self.weights.len() / self.scales.len();
        let mut out = Vec::new();
        for row in input.chunks(inputs) {
            let scale = 127.0 / row.iter().fold(1e-30, |largest, x| x.abs().max(largest));
            let bytes: Vec<i64> = row
                .iter()
                .map(|x| (x * scale).round_ties_even() as i64)
                .collect();
            for (output, weights) in self.weights.chunks(inputs).enumerate() {
                let sum: i64 = bytes
                    .iter()
                    .zip(weights)
                    .map(|(a, &w)| a * i64::from(w))
                    .sum();
                let step = scale.recip() * self.scales[output].recip();
                out.push((sum as f32).mul_add(step, self.bias[output]));
            }
        }
        out
    }
}

fn awkward_rows(random: &mut Random, rows: usize, width: usize) -> Buffer<f32> {
    let mut input = Buffer::zeroed(rows * width);
    for row in input.chunks_mut(width) {
        let limit = random.pick(&[1e-20, 0.01, 1.0, 30.0, 1e20]);
        row.copy_from_slice(&random.awkward(width, limit));
    }
    input
}

/// Storing and adding are exact. GELU is within its stated bound.
fn assert_finished(finish: Finish, actual: &[f32], before: &[f32], results: &[f32]) {
    assert_eq!(actual.len(), results.len());
    for ((&actual, before), &result) in actual.iter().zip(before).zip(results) {
        match finish {
            Finish::Store => assert_eq!(actual, result),
            Finish::Add => assert_eq!(actual, result + before),
            Finish::Gelu => {
                let expected = naive_gelu(result.max(-9.0).into());
                assert_close(&[actual], &[expected], 2e-6 + expected.abs() * 1.2e-7);
            }
        }
    }
}

const FINISHES: [Finish; 3] = [Finish::Store, Finish::Add, Finish::Gelu];

#[test]
fn row_products_are_exact() {
    for_each_case(200, |isa, random| {
        let (count, outputs) = (1 + random.below(13), 1 + random.below(100));
        let inputs = 64 * random.pick(&[1, 2, 3, 6, 7, 80]);
        let layer = Layer::new(random, inputs, outputs);
        let (input, finish) = (awkward_rows(random, count, inputs), random.pick(&FINISHES));
        let before = random.floats(count * outputs, 5.0);

        let (mut bytes, mut out, linear) = (Default::default(), before.to_vec(), layer.linear());
        rows::quantize(isa, view(&input), inputs, &mut bytes);
        let columns = 16 * (1 + random.below(4));
        Team::new(1).tiles(&mut out, outputs, &[0, count], columns, |mut out, _| {
            rows::multiply(isa, &linear, &bytes, finish, &mut out);
        });
        assert_finished(finish, &out, &before, &layer.naive(&input));
    });
}

#[test]
fn likely_logits_are_exact_and_the_rest_are_near() {
    for_each_case(12, |isa, random| {
        let Isa::Avx2(simd) = isa else { return };
        let (count, outputs) = (1 + random.below(7), LAST_TOKENS + 1100 + random.below(1500));
        let inputs = 64 * random.pick(&[1, 6, 9]);
        let mut layer = Layer::new(random, inputs, outputs);
        layer.scales.fill(200.0);
        let rows = (0..count).flat_map(|_| random.awkward(inputs, 1.0).to_vec());
        let mut input = Buffer::zeroed(count * inputs);
        input.copy_from_slice(&rows.collect::<Vec<_>>());

        let (mut bytes, mut team, linear) = (Default::default(), Team::new(2), layer.linear());
        let mut out = vec![0.0; count * outputs];
        rows::quantize(isa, view(&input), inputs, &mut bytes);
        Logits::new(simd, &linear, &mut team).compute(&mut team, &linear, &input, &bytes, &mut out);

        // Half a step of each activation, times the largest weight. An overflow is further out.
        let bound = inputs as f32 * (8.0 / 247.0 + 0.5 / 127.0) * 128.0 / 200.0;
        for (actual, expected) in out.chunks(outputs).zip(layer.naive(&input).chunks(outputs)) {
            let highest = actual.iter().copied().fold(f32::MIN, f32::max);
            for (index, (&actual, &expected)) in actual.iter().zip(expected).enumerate() {
                if index >= outputs - LAST_TOKENS || actual > highest - CONTENDERS + bound {
                    assert_eq!(actual, expected);
                }
                assert_close(&[actual], &[expected.into()], bound.into());
            }
        }
    });
}

#[test]
fn panel_products_are_exact() {
    for_each_case(100, |isa, random| {
        let (count, outputs) = (1 + random.below(PANEL), 8 * (1 + random.below(5)));
        let inputs = 64 * random.pick(&[1, 2, 3, 6, 7, 80]);
        let layer = Layer::new(random, inputs, outputs);
        let (input, finish) = (awkward_rows(random, count, inputs), random.pick(&FINISHES));
        let before = random.floats(count * outputs, 5.0);

        let (mut bytes, mut out) = (Default::default(), to_panel(&before, outputs));
        panel::quantize(isa, &to_panel(&input, inputs), &mut bytes);
        let (head, tail) = out.split_at_mut(8);
        panel::multiply(isa, &layer.linear(), 0, &bytes, finish, head);
        panel::multiply(isa, &layer.linear(), 8, &bytes, finish, tail);
        assert_finished(
            finish,
            &from_panel(&out, count),
            &before,
            &layer.naive(&input),
        );
    });
}

#[test]
fn convolution_matches() {
    for_each_case(30, |isa, random| {
        let (count, inputs, outputs) = (1 + random.below(PANEL), 1 + random.below(300), 16);
        let (weights, bias) = (
            random.floats(inputs * outputs, 0.3),
            random.floats(outputs, 1.0),
        );
        let input = random.awkward(count * inputs, 1.0);
        let mut out = Buffer::zeroed(outputs);
        panel::convolve(isa, &weights, &bias, &to_panel(&input, inputs), &mut out);

        let mut expected = Vec::new();
        for row in input.chunks(inputs) {
            for (weights, &bias) in weights.chunks(inputs).zip(&*bias) {
                expected.push(naive_gelu(
                    dot(&widened(row), &widened(weights)) + f64::from(bias),
                ));
            }
        }
        assert_close(&from_panel(&out, count), &expected, 2e-5);
    });
}

#[test]
fn normalisation_matches_in_both_layouts() {
    for_each_case(60, |isa, random| {
        let (count, width) = (1 + random.below(PANEL), 64 * (1 + random.below(20)));
        let (gain, bias) = (random.floats(width, 2.0), random.floats(width, 2.0));
        let limit = random.pick(&[0.0, 1e-4, 1.0, 1e4]);
        let mut input = random.floats(count * width, limit);
        input[0] = 300.0 * limit;
        let naive = |row| naive_normalize(&widened(row), &gain, &bias);
        let expected: Vec<f64> = input.chunks(width).flat_map(naive).collect();

        let norm = Norm {
            gain: &gain,
            bias: &bias,
        };
        let mut out = vec![0.0; input.len()];
        rows::normalize(isa, norm, &input, &mut out);
        assert_close(&out, &expected, 1e-3);
        let mut out = Buffer::zeroed(width);
        panel::normalize(isa, norm, &to_panel(&input, width), &mut out);
        assert_close(&from_panel(&out, count), &expected, 1e-3);
    });
}
