use super::super::search::{log_softmax, median_of_seven, top_k};
use super::*;

/// Logits with ties, and with some disabled as the search disables them.
fn logits(random: &mut Random) -> Vec<f32> {
    let length = random.pick(&[1, 4, 15, 16, 17, 64, 65, 200, 51_865]);
    let limit = random.pick(&[1.0, 30.0, 300.0]);
    let mut values = random.awkward(length, limit).to_vec();
    let disabled = random.below(length);
    values[..disabled].fill(f32::MIN);
    values.rotate_left(random.below(length));
    values
}

#[test]
fn log_softmax_matches() {
    for_each_case(150, |isa, random| {
        let input = logits(random);
        let highest = f64::from(input.iter().copied().fold(f32::MIN, f32::max));
        let shifted: Vec<f64> = widened(&input).iter().map(|x| x - highest).collect();
        let log_total = shifted.iter().map(|x| x.exp()).sum::<f64>().ln();
        let expected: Vec<f64> = shifted.iter().map(|x| x - log_total).collect();

        let (mut apart, mut in_place) = (vec![0.0; input.len()], input.clone());
        log_softmax(isa, Some(&input), &mut apart);
        log_softmax(isa, None, &mut in_place);
        assert_close(&apart, &expected, 2e-4);
        assert_eq!(apart, in_place);
    });
}

#[test]
fn top_k_is_a_stable_sort() {
    for_each_case(200, |isa, random| {
        let input = logits(random);
        let k = 1 + random.below(input.len().min(20));
        let mut order: Vec<i32> = (0..input.len() as i32).collect();
        order.sort_by(|&a, &b| input[b as usize].partial_cmp(&input[a as usize]).unwrap());

        let (mut values, mut indices) = (vec![0.0; k], vec![0; k]);
        top_k(isa, &input, &mut values, &mut indices);
        assert_eq!(indices, order[..k]);
        assert!(
            values
                .into_iter()
                .eq(indices.iter().map(|&i| input[i as usize]))
        );
    });
}

#[test]
fn top_k_gives_real_indices_for_values_that_are_not_numbers() {
    for_each_case(1, |isa, _| {
        let (mut values, mut indices) = ([0.0; 3], [-1; 3]);
        top_k(isa, &[f32::NAN; 100], &mut values, &mut indices);
        assert_eq!(indices, [0, 1, 2]);
    });
}

#[test]
fn median_is_exact() {
    for_each_case(100, |isa, random| {
        let length = 4 + random.below(200);
        let input = random.awkward(length, 1.0);
        let last = length as isize - 1;
        let median = |at: isize| {
            let mirrored = (at - 3..=at + 3).map(|i| last - (last - i.abs()).abs());
            let mut seven: Vec<f32> = mirrored.map(|i| input[i as usize]).collect();
            seven.sort_by(f32::total_cmp);
            seven[3]
        };
        let mut out = vec![0.0; length];
        median_of_seven(isa, &input, &mut out);
        assert!(out.into_iter().eq((0..=last).map(median)));
    });
}
