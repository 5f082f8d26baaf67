//! The decoder's attention to its earlier tokens. Each token's keys and values sit in a slot, as
//! half-precision floats, and a row names its slots: beams that share a past share its memory.

use super::super::memory::{cast, view};
use super::super::simd::{Floats, Ints, Isa, LANES, Shorts, Simd, prefetch, vectorized};
use super::{HEAD, SCORE_SCALE};

/// Positions in Whisper's decoder.
pub const MAX_SLOTS: usize = 448;
const VECTORS: usize = HEAD / LANES;

/// One token's key and value in one head.
pub type Slot = [[Shorts; VECTORS]; 2];

pub fn store(isa: Isa, key: &[f32], value: &[f32], slot: &mut Slot) {
    vectorized!(isa, |s| {
        for (input, out) in [key, value].into_iter().zip(slot) {
            for (&values, out) in input.as_chunks().0.iter().zip(out) {
                *out = s.halve(Floats(values));
            }
        }
    });
}

/// Attends from `query` to the slots that `past` names, of which there is at least one.
pub fn attend(isa: Isa, query: &[f32], slots: &[Slot], past: &[i32], out: &mut [f32]) {
    let query: [Floats; VECTORS] = view(&query[..HEAD])[0];
    let mut scores = [Floats::ZERO; MAX_SLOTS / LANES];
    let scores = &mut scores[..past.len().div_ceil(LANES)];
    vectorized!(isa, |s| {
        for (group, scores) in scores.iter_mut().enumerate() {
            *scores = s.mul(
                sixteen(s, query, slots, past, group * LANES),
                s.splat(SCORE_SCALE),
            );
        }
        let used = (past.len() - 1) % LANES + 1;
        scores[scores.len() - 1].0[used..].fill(f32::MIN);

        let mut highest = scores[0];
        for &score in &*scores {
            highest = s.max(highest, score);
        }
        let (highest, mut total) = (s.splat(highest.highest()), Floats::ZERO);
        for score in &mut *scores {
            // The floor keeps products clear of subnormal numbers, which are slow.
            *score = s.exp2(s.max(s.sub(*score, highest), s.splat(-60.0)));
            total = s.add(total, *score);
        }

        let mut sums = [Floats::ZERO; VECTORS];
        for (&slot, &weight) in past.iter().zip(view::<_, f32>(scores)) {
            for (sum, &value) in sums.iter_mut().zip(&slots[slot as usize][1]) {
                *sum = s.mul_add(s.unhalve(value), s.splat(weight), *sum);
            }
        }
        let share = s.splat(total.sum().recip());
        for (out, sum) in out.as_chunks_mut().0.iter_mut().zip(sums) {
            *out = s.mul(sum, share).0;
        }
    });
}

/// The products of the query and sixteen keys from `first` on, repeating the last key at the end.
#[inline(always)]
fn sixteen(
    s: impl Simd,
    query: [Floats; VECTORS],
    slots: &[Slot],
    past: &[i32],
    first: usize,
) -> Floats {
    let mut quarters = [Ints::ZERO; 4];
    for (quarter, out) in quarters.iter_mut().enumerate() {
        let mut four = [Ints::ZERO; 4];
        for (index, product) in four.iter_mut().enumerate() {
            let slot = &slots[past[(first + quarter * 4 + index).min(past.len() - 1)] as usize];
            prefetch(slot, 128);
            prefetch(slot, 192);
            let mut sum = Floats::ZERO;
            for (&key, query) in slot[0].iter().zip(query) {
                sum = s.mul_add(s.unhalve(key), query, sum);
            }
            *product = cast(sum);
        }
        *out = s.sum_four(
            four,
            #[inline(always)]
            |a, b| cast(s.add(cast(a), cast(b))),
        );
    }
    cast(s.sum_quarters(
        quarters,
        #[inline(always)]
        |a, b| cast(s.add(cast(a), cast(b))),
    ))
}
