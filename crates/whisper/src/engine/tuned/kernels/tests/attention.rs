//! Tolerances are fractions of the largest value.

use super::super::super::team::Team;
use super::super::cross_attention::{HeadMemory, Scratch, lines};
use super::super::encoder_attention::{self, HeadPanel};
use super::super::{HEAD, self_attention};
use super::*;

struct Case {
    queries: Buffer<f32>,
    keys: Buffer<f32>,
    values: Buffer<f32>,
    largest_value: f64,
}

impl Case {
    /// Scores range from all equal to a spread of about 25, and values over eight powers of ten.
    fn new(random: &mut Random, queries: usize, keys: usize) -> Self {
        let (sharpness, size) = (
            random.pick(&[0.1, 1.0, 3.0]),
            random.pick(&[1e-4, 1.0, 1e4]),
        );
        Self {
            queries: random.awkward(queries * HEAD, sharpness),
            keys: random.awkward(keys * HEAD, sharpness),
            values: random.awkward(keys * HEAD, size),
            largest_value: size.into(),
        }
    }

    fn assert_matches(&self, first_query: usize, actual: &[f32], tolerance: f64) {
        let (keys, values) = (widened(&self.keys), widened(&self.values));
        let queries = self.queries[first_query * HEAD..][..actual.len()].chunks(HEAD);
        let naive = |query| naive_attend(&widened(query), &keys, &values);
        let expected: Vec<f64> = queries.flat_map(naive).collect();
        assert_close(actual, &expected, tolerance * self.largest_value);
    }
}

const LENGTHS: [usize; 9] = [1, 2, 7, 47, 48, 49, 97, 333, 1500];

fn attend_in_encoder(isa: Isa, case: &Case, own: usize) -> Vec<f32> {
    let positions = case.keys.len() / HEAD;
    let mut panels = Buffer::<HeadPanel>::zeroed(positions.div_ceil(PANEL));
    for (index, panel) in panels.iter_mut().enumerate() {
        let parts = [&case.queries, &case.keys, &case.values];
        let [queries, keys, values] = parts.map(|all| to_panel(&all[index * PANEL * HEAD..], HEAD));
        panel.store(isa, [&queries, &keys, &values]);
    }
    let mut out = Buffer::zeroed(HEAD);
    encoder_attention::attend(isa, &panels, 1, own, positions, &mut out);
    from_panel(&out, PANEL.min(positions - own * PANEL))
}

#[test]
fn encoder_attention_matches() {
    for_each_case(120, |isa, random| {
        let positions = random.pick(&LENGTHS);
        let case = Case::new(random, positions, positions);
        let own = random.below(positions.div_ceil(PANEL));
        case.assert_matches(own * PANEL, &attend_in_encoder(isa, &case, own), 2e-3);
    });
}

#[test]
fn encoder_attention_finds_one_towering_score() {
    for_each_case(6, |isa, random| {
        let mut case = Case::new(random, 200, 200);
        case.queries.fill(1e4);
        case.keys[random.below(200) * HEAD..][..HEAD].fill(1e4);
        case.assert_matches(0, &attend_in_encoder(isa, &case, 0), 2e-3);
    });
}

/// Gives the output and the scores.
fn attend_across(isa: Isa, case: &Case) -> (Vec<f32>, Vec<f32>) {
    let (count, positions) = (case.queries.len() / HEAD, case.keys.len() / HEAD);
    let mut data = Buffer::zeroed(lines(positions));
    for index in 0..positions.div_ceil(PANEL) {
        let parts = [&case.keys, &case.values];
        let [keys, values] = parts.map(|all| to_panel(&all[index * PANEL * HEAD..], HEAD));
        HeadMemory::new(&mut data[..], positions).store(isa, index, &keys, &values);
    }
    let memory = HeadMemory::new(&data[..], positions);
    let (mut out, mut scores) = (vec![0.0; count * HEAD], vec![0.0; count * positions]);
    Team::new(1).tiles(&mut out, HEAD, &[0, count], HEAD, |mut out, _| {
        memory.attend(isa, &case.queries, HEAD, &mut Scratch::default(), &mut out);
    });
    memory.scores(
        isa,
        &case.queries,
        HEAD,
        &mut Scratch::default(),
        &mut scores,
    );
    (out, scores)
}

#[test]
fn cross_attention_matches() {
    for_each_case(150, |isa, random| {
        let (count, positions) = (1 + random.below(12), random.pick(&LENGTHS));
        let mut case = Case::new(random, count, positions);
        let (out, scores) = attend_across(isa, &case);
        case.assert_matches(0, &out, 3e-2);

        // Given keys and values that bytes hold exactly, little error is left.
        for row in case
            .keys
            .chunks_mut(HEAD)
            .chain(case.values.chunks_mut(HEAD))
        {
            let step = row.iter().fold(1e-30, |largest, x| x.abs().max(largest)) / 127.0;
            row.iter_mut()
                .for_each(|x| *x = (*x / step).round_ties_even() * step);
        }
        case.assert_matches(0, &attend_across(isa, &case).0, 2e-3);

        let mut expected = Vec::new();
        for query in case.queries.chunks(HEAD).map(widened) {
            expected.extend(
                case.keys
                    .chunks(HEAD)
                    .map(|key| dot(&query, &widened(key)) / 8.0),
            );
        }
        assert_close(&scores, &expected, 3e-2);
    });
}

#[test]
fn self_attention_matches() {
    for_each_case(150, |isa, random| {
        let length = random.pick(&[1, 2, 15, 16, 17, 100, 447, 448]);
        let case = Case::new(random, 1, length);
        // The slots are out of order, with unused ones between them.
        let past: Vec<i32> = (0..length as i32).map(|token| token * 37 % 499).collect();
        let mut slots = Buffer::zeroed(499);
        for (token, &slot) in past.iter().enumerate() {
            let [key, value] = [&case.keys, &case.values].map(|all| &all[token * HEAD..][..HEAD]);
            self_attention::store(isa, key, value, &mut slots[slot as usize]);
        }
        let mut out = [0.0; HEAD];
        self_attention::attend(isa, &case.queries, &slots, &past, &mut out);
        case.assert_matches(0, &out, 2e-3);
    });
}
