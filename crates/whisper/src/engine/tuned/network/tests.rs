//! Whole passes through a small random model, against a naive Whisper in double precision.

use std::collections::HashMap;

use super::super::kernels::tests::{Random, assert_close, widened};
use super::super::kernels::tests::{dot, naive_attend, naive_gelu, naive_normalize};
use super::super::memory::{Buffer, view, view_mut};
use super::*;

const HEADS: usize = 2;
const WIDTH: usize = HEADS * 64;
const HIDDEN: usize = 192;
const MELS: usize = 5;
const POSITIONS: usize = 110;
const TOKENS: usize = 37;
const LAYERS: usize = 2;
/// The naive model does not round its activations to bytes. Outputs have a spread of about 0.6.
const TOLERANCE: f64 = 0.07;

type Matrix = Vec<Vec<f64>>;

#[derive(Default)]
struct Model(HashMap<String, (Vec<usize>, Buffer<f32>)>);

impl Model {
    fn random() -> Self {
        let (mut model, random) = (Self::default(), &mut Random(1));
        for (number, inputs) in [(1, MELS), (2, WIDTH)] {
            model.add(
                random,
                format!("encoder/conv{number}/weight"),
                &[WIDTH, inputs, 3],
                0.2,
            );
            model.add(random, format!("encoder/conv{number}/bias"), &[WIDTH], 0.5);
        }
        for (side, rows) in [("encoder", POSITIONS), ("decoder", 448)] {
            model.add(
                random,
                format!("{side}/position_encodings/encodings"),
                &[rows, WIDTH],
                0.3,
            );
            model.add_block(random, side, &[]);
            for layer in (0..LAYERS).map(|index| format!("{side}/layer_{index}")) {
                let (own, cross) = ([3 * WIDTH, WIDTH], [2 * WIDTH, WIDTH]);
                let (square, hidden) = ([WIDTH; 2], [[HIDDEN, WIDTH], [WIDTH, HIDDEN]]);
                model.add_block(random, &format!("{layer}/self_attention"), &[own, square]);
                model.add_block(
                    random,
                    &format!("{layer}/attention"),
                    &[square, cross, square],
                );
                model.add_block(random, &format!("{layer}/ffn"), &hidden);
            }
        }
        model.add_linear(random, "decoder/embeddings", [TOKENS, WIDTH]);
        model.add_linear(random, "decoder/projection", [TOKENS, WIDTH]);
        model
    }

    fn add(&mut self, random: &mut Random, name: String, shape: &[usize], limit: f32) {
        let values = random.floats(shape.iter().product(), limit);
        self.0.insert(name, (shape.to_vec(), values));
    }

    fn add_block(&mut self, random: &mut Random, scope: &str, linears: &[[usize; 2]]) {
        self.add(random, format!("{scope}/layer_norm/gamma"), &[WIDTH], 1.0);
        self.add(random, format!("{scope}/layer_norm/beta"), &[WIDTH], 0.2);
        for (index, &shape) in linears.iter().enumerate() {
            self.add_linear(random, &format!("{scope}/linear_{index}"), shape);
        }
    }

    fn add_linear(&mut self, random: &mut Random, scope: &str, [outputs, inputs]: [usize; 2]) {
        let mut weights = Buffer::zeroed(outputs * inputs / 4);
        view_mut(&mut weights).fill_with(|| random.below(256) as i8);
        let [mut scales, mut offsets] = [(); 2].map(|()| Buffer::zeroed(outputs));
        scales.fill_with(|| 600.0 + random.below(300) as f32);
        let rows = view::<_, i8>(&weights).chunks(inputs);
        for (offset, row) in view_mut::<_, i32>(&mut offsets).iter_mut().zip(rows) {
            *offset = row.iter().map(|&weight| -128 * i32::from(weight)).sum();
        }
        self.0
            .insert(format!("{scope}/weight"), (vec![outputs, inputs], weights));
        self.0
            .insert(format!("{scope}/weight_scale"), (vec![outputs], scales));
        self.0.insert(
            format!("{scope}/weight_compensation"),
            (vec![outputs], offsets),
        );
        self.add(random, format!("{scope}/bias"), &[outputs], 0.2);
    }

    fn weights(&self, heads: usize) -> Option<Weights<'_>> {
        let lookup = |name: &str| {
            let (shape, data) = self.0.get(name)?;
            let values = match name.rsplit('/').next()? {
                "weight" if shape.len() == 2 => Values::Bytes(view(data)),
                "weight_compensation" => Values::Ints(view(data)),
                _ => Values::Floats(data),
            };
            Some((shape.clone(), values))
        };
        Weights::read(&lookup, heads)
    }

    fn network(&self, isa: Isa, threads: usize) -> Network<'_> {
        Network::new(isa, self.weights(HEADS).unwrap(), threads)
    }

    fn get(&self, scope: &str, name: &str) -> &[f32] {
        &self.0[&format!("{scope}/{name}")].1
    }

    fn matrix(&self, scope: &str) -> Matrix {
        let (weights, scales) = (
            view::<_, i8>(self.get(scope, "weight")),
            self.get(scope, "weight_scale"),
        );
        let row = |(row, &scale): (&[i8], &f32)| {
            row.iter()
                .map(|&weight| f64::from(weight) / f64::from(scale))
                .collect()
        };
        weights
            .chunks(weights.len() / scales.len())
            .zip(scales)
            .map(row)
            .collect()
    }

    fn linear(&self, scope: &str, input: &Matrix) -> Matrix {
        affine(&self.matrix(scope), self.get(scope, "bias"), input)
    }

    fn normalize(&self, scope: &str, input: &Matrix) -> Matrix {
        let [gain, bias] =
            ["gamma", "beta"].map(|name| self.get(scope, &format!("layer_norm/{name}")));
        input
            .iter()
            .map(|row| naive_normalize(row, gain, bias))
            .collect()
    }

    fn convolve(&self, scope: &str, input: &Matrix, stride: usize) -> Matrix {
        let channels = input[0].len();
        let taps = |centre: usize| {
            let at = |i: usize| {
                input
                    .get((centre + i % 3).wrapping_sub(1))
                    .map(|row| row[i / 3])
            };
            (0..3 * channels).map(|i| at(i).unwrap_or(0.0)).collect()
        };
        let taps = (0..input.len()).step_by(stride).map(taps).collect();
        let weights = rows(self.get(scope, "weight"), 3 * channels);
        gelu(affine(&weights, self.get(scope, "bias"), &taps))
    }

    /// The encoder's layers, or the decoder's if there is a `memory` to attend to.
    fn layers(&self, side: &str, mut x: Matrix, memory: Option<&Matrix>) -> Matrix {
        add(
            &mut x,
            rows(self.get(side, "position_encodings/encodings"), WIDTH),
        );
        for index in 0..LAYERS {
            let scope = |block: &str| format!("{side}/layer_{index}/{block}");
            let linear = |block, n, input: &Matrix| {
                self.linear(&format!("{}/linear_{n}", scope(block)), input)
            };
            let enter = |block, x: &Matrix| linear(block, 0, &self.normalize(&scope(block), x));
            let all = enter("self_attention", &x);
            let pairs: Matrix = all.iter().map(|row| row[WIDTH..].to_vec()).collect();
            add(
                &mut x,
                linear("self_attention", 1, &attend(&all, &pairs, memory.is_some())),
            );
            if let Some(memory) = memory {
                let mixed = attend(
                    &enter("attention", &x),
                    &linear("attention", 1, memory),
                    false,
                );
                add(&mut x, linear("attention", 2, &mixed));
            }
            let hidden = gelu(enter("ffn", &x));
            add(&mut x, linear("ffn", 1, &hidden));
        }
        self.normalize(side, &x)
    }
}

fn rows(values: &[f32], width: usize) -> Matrix {
    values.chunks(width).map(widened).collect()
}

fn affine(weights: &Matrix, bias: &[f32], input: &Matrix) -> Matrix {
    let apply = |row: &Vec<f64>| {
        weights
            .iter()
            .zip(bias)
            .map(|(w, &b)| dot(w, row) + f64::from(b))
            .collect()
    };
    input.iter().map(apply).collect()
}

fn gelu(mut x: Matrix) -> Matrix {
    x.iter_mut().flatten().for_each(|x| *x = naive_gelu(*x));
    x
}

fn add(x: &mut Matrix, y: Matrix) {
    x.iter_mut()
        .flatten()
        .zip(y.concat())
        .for_each(|(x, y)| *x += y);
}

/// Each row of `pairs` holds a key and then a value.
fn attend(queries: &Matrix, pairs: &Matrix, causal: bool) -> Matrix {
    let head = |row: usize, first: usize| {
        let seen = if causal { &pairs[..=row] } else { pairs };
        let part = |at: usize| {
            seen.iter()
                .flat_map(|pair| &pair[at..at + 64])
                .copied()
                .collect()
        };
        let [keys, values]: [Vec<f64>; 2] = [part(first), part(WIDTH + first)];
        naive_attend(&queries[row][first..first + 64], &keys, &values)
    };
    let all_heads = |row| (0..HEADS).flat_map(|index| head(row, index * 64)).collect();
    (0..queries.len()).map(all_heads).collect()
}

fn begin(network: &mut Network, encoded: &[f32]) -> Vec<i32> {
    let mut trails = vec![0; encoded.len() / (POSITIONS * WIDTH)];
    network.begin(encoded, &mut trails);
    trails
}

/// Gives the logits of the new tokens.
fn advance(network: &mut Network, rows: usize, trails: &mut Vec<i32>, tokens: &[i32]) -> Vec<f32> {
    let mut new_trails = vec![0; trails.len() + tokens.len()];
    let mut hidden = Buffer::zeroed(tokens.len() * WIDTH);
    network.advance(&mut Step {
        rows,
        tokens,
        trails,
        new_trails: &mut new_trails,
        hidden: &mut hidden,
        watched: &[],
        scores: &mut [],
    });
    *trails = new_trails;
    let mut logits = vec![0.0; tokens.len() * TOKENS];
    network.project(&hidden, &mut logits);
    logits
}

#[test]
fn the_encoder_matches_with_any_number_of_threads() {
    let (model, frames) = (Model::random(), 2 * POSITIONS);
    let mel = Random(2).floats(MELS * frames, 1.0);
    let frame = |at: usize| mel.chunks(frames).map(|bin| f64::from(bin[at])).collect();
    let first = model.convolve("encoder/conv1", &(0..frames).map(frame).collect(), 1);
    let expected = model.layers("encoder", model.convolve("encoder/conv2", &first, 2), None);

    for isa in Isa::available() {
        let [one, three] = [1, 3].map(|threads| {
            let mut out = vec![0.0; POSITIONS * WIDTH];
            model
                .network(isa, threads)
                .encode(&mel, &mut out, &Cancel::default())
                .unwrap();
            out
        });
        assert_close(&one, &expected.concat(), TOLERANCE);
        assert_eq!(one, three);
    }
}

#[test]
fn the_decoder_matches() {
    let (model, random) = (Model::random(), &mut Random(3));
    let encoded = random.floats(POSITIONS * WIDTH, 2.0);
    let tokens: Vec<i32> = (0..43).map(|_| random.below(TOKENS) as i32).collect();
    let table = model.matrix("decoder/embeddings");
    let embedded = tokens
        .iter()
        .map(|&token| table[token as usize].clone())
        .collect();
    let hidden = model.layers("decoder", embedded, Some(&rows(&encoded, WIDTH)));
    let expected = model.linear("decoder/projection", &hidden).concat();

    for isa in Isa::available() {
        let network = &mut model.network(isa, 2);
        let mut trails = begin(network, &encoded);
        assert_close(
            &advance(network, 1, &mut trails, &tokens),
            &expected,
            TOLERANCE,
        );
    }
}

#[test]
fn shuffled_beams_equal_their_texts_decoded_alone() {
    let (model, random) = (Model::random(), &mut Random(4));
    let windows = [(); 2].map(|()| random.floats(POSITIONS * WIDTH, 2.0).to_vec());
    for isa in Isa::available() {
        let (search, alone) = (&mut model.network(isa, 3), &mut model.network(isa, 1));
        // The windows that an earlier call left behind must not be mistaken for these.
        begin(
            search,
            &[&random.floats(POSITIONS * WIDTH, 2.0)[..], &windows[0]].concat(),
        );
        let mut trails = begin(search, &windows.concat());
        let mut beams = vec![(0, vec![]), (1, vec![])];
        // Long enough to outgrow the first slots.
        for step in 0..200 {
            let of_window = |window| (0..beams.len()).filter(|&b| beams[b].0 == window).collect();
            let groups: [Vec<usize>; 2] = [of_window(0), of_window(1)];
            let parents: Vec<usize> = (0..7).map(|row| random.pick(&groups[row / 4])).collect();
            let old: Vec<&[i32]> = trails.chunks(step + 1).collect();
            trails = parents
                .iter()
                .flat_map(|&parent| old[parent])
                .copied()
                .collect();
            beams = parents
                .iter()
                .map(|&parent| beams[parent].clone())
                .collect();
            let tokens: Vec<i32> = (0..7).map(|_| random.below(TOKENS) as i32).collect();
            let logits = advance(search, 7, &mut trails, &tokens);
            for (row, (window, text)) in beams.iter_mut().enumerate() {
                text.push(tokens[row]);
                if step % 50 == 49 {
                    let mut trail = begin(alone, &windows[*window]);
                    let expected = advance(alone, 1, &mut trail, text);
                    assert_eq!(logits[row * TOKENS..][..TOKENS], expected[step * TOKENS..]);
                }
            }
        }
    }
}

#[test]
fn other_shapes_are_left_to_the_engine() {
    let mut model = Model::random();
    assert!(model.weights(HEADS).is_some() && model.weights(HEADS * 2).is_none());
    model.add_linear(
        &mut Random(5),
        "decoder/layer_1/ffn/linear_1",
        [WIDTH, 2 * HIDDEN],
    );
    assert!(model.weights(HEADS).is_none());
}
