//! Finishes a bucket of 32-bit keys with AVX-512. One pass deals the keys into slots that two
//! vectors hold, and a sorting network puts each slot in order without a branch.

use std::arch::x86_64::{
    __m512i, _mm512_mask_loadu_epi32, _mm512_mask_max_epu32, _mm512_mask_storeu_epi32,
    _mm512_max_epu32, _mm512_min_epu32, _mm512_permutexvar_epi32, _mm512_set1_epi32,
};
use std::array::from_fn;
use std::hint::black_box;
use std::mem::MaybeUninit;

use crate::scan::KeyRange;
use crate::simd::{Level, level};

const LANES: usize = 16;
const SLOT: usize = 2 * LANES;
/// With evenly spread keys, about one slot in 10,000 then overflows.
const KEYS_PER_SLOT: usize = 16;
const MOST_SLOTS: usize = 512;
/// Each step of a network waits for the one before, so this many slots go through it side by side.
const TOGETHER: usize = 4;
const BLOCK: usize = 256;

#[repr(align(64))]
struct Slots([MaybeUninit<u32>; MOST_SLOTS * SLOT]);

type Vectors = [__m512i; 2 * TOGETHER];

/// Sorts `keys`, which lie in `range`, and returns `true`. Leaves them as they are if the CPU has no
/// AVX-512, or they are too many or too unevenly spread.
pub fn sort(keys: &mut [u32], range: KeyRange) -> bool {
    let count = keys.len().div_ceil(KEYS_PER_SLOT);
    // SAFETY: `level` found AVX-512 on this CPU.
    level() == Level::Avx512
        && count <= MOST_SLOTS.min(range.span as usize)
        && unsafe { deal_and_sort(keys, range, count) }
}

#[target_feature(enable = "avx512f")]
fn deal_and_sort(keys: &mut [u32], range: KeyRange, count: usize) -> bool {
    let mut slots = Slots([MaybeUninit::uninit(); MOST_SLOTS * SLOT]);
    let mut ends: [u32; MOST_SLOTS] = from_fn(|slot| (slot * SLOT) as u32);
    let (low, scale) = (
        range.low as u32,
        (((count as u64) << 32) / (range.span + 1)) as u32,
    );
    let mut homes = [0u32; BLOCK];
    for block in keys.chunks(BLOCK) {
        // Finding the slots ahead tells the processor early which ends a later key will touch.
        for (home, &key) in homes.iter_mut().zip(block) {
            *home = ((u64::from(key.wrapping_sub(low)) * u64::from(scale)) >> 32) as u32;
        }
        for (&home, &key) in homes.iter().zip(block) {
            let end = &mut ends[home as usize % MOST_SLOTS];
            slots.0[*end as usize % (MOST_SLOTS * SLOT)].write(key);
            *end += 1;
        }
    }
    // A slot that overflowed has spoilt the next, so the whole attempt is dropped.
    let lengths: [u32; MOST_SLOTS] = from_fn(|slot| ends[slot] - (slot * SLOT) as u32);
    if lengths.iter().fold(0, |most, &length| length.max(most)) > SLOT as u32 {
        return false;
    }

    let mut rest = keys;
    let groups = slots
        .0
        .chunks_exact(TOGETHER * SLOT)
        .zip(lengths.as_chunks::<TOGETHER>().0);
    for (group, lengths) in groups.take(count.div_ceil(TOGETHER)) {
        let mask = |at: usize| (((1u64 << lengths[at / 2]) - 1) >> (at % 2 * LANES)) as u16;
        let mut vectors = [_mm512_set1_epi32(-1); 2 * TOGETHER];
        for (at, vector) in vectors.iter_mut().enumerate() {
            // SAFETY: the mask covers the lanes that were written, and no other is read.
            *vector = unsafe {
                _mm512_mask_loadu_epi32(*vector, mask(at), group[at * LANES..].as_ptr().cast())
            };
        }
        sort_pairs(&mut vectors);
        for (slot, &length) in lengths.iter().enumerate() {
            let out = rest
                .split_off_mut(..length as usize)
                .expect("the lengths add up");
            for at in [2 * slot, 2 * slot + 1] {
                let to = out.as_mut_ptr().wrapping_add(at % 2 * LANES);
                // SAFETY: the masks cover the `length` elements of `out`, and no other is written.
                unsafe { _mm512_mask_storeu_epi32(to.cast(), mask(at), vectors[at]) };
            }
        }
    }
    true
}

/// A bitonic sort of the 32 lanes of each two vectors.
#[inline]
#[target_feature(enable = "avx512f")]
fn sort_pairs(vectors: &mut Vectors) {
    macro_rules! order {
        ($($flip:literal)*) => { $(order::<$flip>(vectors);)* };
    }
    order!(1  3 1  7 2 1  15 4 2 1);
    for [low, high] in vectors.as_chunks_mut().0 {
        let reversed = swapped::<15>(*high);
        (*low, *high) = (
            _mm512_min_epu32(*low, reversed),
            _mm512_max_epu32(*low, reversed),
        );
    }
    order!(8 4 2 1);
}

/// Puts in order each two lanes whose numbers differ in the bits of `FLIP`.
#[inline]
#[target_feature(enable = "avx512f")]
fn order<const FLIP: usize>(vectors: &mut Vectors) {
    // Hidden, or the compiler turns a masked maximum into a maximum and a slower blend.
    let upper = black_box([0xaaaa, 0xcccc, 0xf0f0, 0xff00][FLIP.ilog2() as usize]);
    for lanes in vectors {
        let partners = swapped::<FLIP>(*lanes);
        *lanes = _mm512_mask_max_epu32(_mm512_min_epu32(*lanes, partners), upper, *lanes, partners);
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn swapped<const FLIP: usize>(lanes: __m512i) -> __m512i {
    let partners: [u32; LANES] = from_fn(|lane| (lane ^ FLIP) as u32);
    _mm512_permutexvar_epi32(bytemuck::cast(partners), lanes)
}
