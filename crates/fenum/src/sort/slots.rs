//! Finishes a bucket of 32-bit keys with AVX-512. One pass deals the keys into slots that two
//! vectors hold, and a sorting network puts each slot in order without a branch.

use std::arch::x86_64::{
    __m512i, _mm512_mask_loadu_epi32, _mm512_mask_max_epu32, _mm512_mask_storeu_epi32,
    _mm512_max_epu32, _mm512_min_epu32, _mm512_permutexvar_epi32, _mm512_set1_epi32,
};
use std::mem::MaybeUninit;

use crate::scan::KeyRange;
use crate::simd::{Level, level};

const LANES: usize = 16;
const SLOT: usize = 2 * LANES;
/// With evenly spread keys, about one slot in 10,000 then overflows.
const KEYS_PER_SLOT: usize = 16;
const MOST_SLOTS: usize = 512;

#[repr(align(64))]
struct Slot([MaybeUninit<u32>; SLOT]);

/// Sorts `keys`, which lie in `range`, and returns `true`. Leaves them as they are if the CPU has no
/// AVX-512, or they are too many or too unevenly spread.
pub fn sort(keys: &mut [u32], range: KeyRange) -> bool {
    let count = keys.len().div_ceil(KEYS_PER_SLOT);
    // SAFETY: `level` found AVX-512 on this CPU.
    level() == Level::Avx512 && count <= MOST_SLOTS && unsafe { deal_and_sort(keys, range, count) }
}

#[target_feature(enable = "avx512f")]
fn deal_and_sort(keys: &mut [u32], range: KeyRange, count: usize) -> bool {
    let mut slots = [const { Slot([MaybeUninit::uninit(); SLOT]) }; MOST_SLOTS];
    let mut lengths = [0u32; MOST_SLOTS];
    let scale = ((count as u64) << 32) / (range.span + 1);
    for &key in &*keys {
        let slot = ((range.offset(key) * scale) >> 32) as usize % MOST_SLOTS;
        let length = lengths[slot];
        let Some(place) = slots[slot].0.get_mut(length as usize) else {
            return false;
        };
        place.write(key);
        lengths[slot] = length + 1;
    }
    let mut rest = keys;
    for (slot, &length) in slots.iter().zip(&lengths[..count]) {
        let out = rest
            .split_off_mut(..length as usize)
            .expect("the lengths add up");
        let used = (1u64 << length) - 1;
        let masks = [used as u16, (used >> LANES) as u16];
        let (from, to) = (
            slot.0.as_ptr().cast::<i32>(),
            out.as_mut_ptr().cast::<i32>(),
        );
        // SAFETY: the masks cover the first `length` lanes, which were written, and no other is read.
        let [low, high] = sorted(unsafe {
            let last = _mm512_set1_epi32(-1);
            [
                _mm512_mask_loadu_epi32(last, masks[0], from),
                _mm512_mask_loadu_epi32(last, masks[1], from.add(LANES)),
            ]
        });
        // SAFETY: `out` has `length` elements, and no other lane is written.
        unsafe {
            _mm512_mask_storeu_epi32(to, masks[0], low);
            _mm512_mask_storeu_epi32(to.wrapping_add(LANES), masks[1], high);
        }
    }
    true
}

/// A bitonic sort of 32 lanes.
#[inline]
#[target_feature(enable = "avx512f")]
fn sorted([a, b]: [__m512i; 2]) -> [__m512i; 2] {
    let (a, b) = (sorted_lanes(a), swapped::<15>(sorted_lanes(b)));
    [
        merged(_mm512_min_epu32(a, b)),
        merged(_mm512_max_epu32(a, b)),
    ]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn sorted_lanes(lanes: __m512i) -> __m512i {
    let fours = ordered::<1>(ordered::<3>(ordered::<1>(lanes)));
    let eights = ordered::<1>(ordered::<2>(ordered::<7>(fours)));
    ordered::<1>(ordered::<2>(ordered::<4>(ordered::<15>(eights))))
}

/// Sorts lanes that rise and then fall, or fall and then rise.
#[inline]
#[target_feature(enable = "avx512f")]
fn merged(lanes: __m512i) -> __m512i {
    ordered::<1>(ordered::<2>(ordered::<4>(ordered::<8>(lanes))))
}

/// Puts in order each two lanes whose numbers differ in the bits of `FLIP`.
#[inline]
#[target_feature(enable = "avx512f")]
fn ordered<const FLIP: usize>(lanes: __m512i) -> __m512i {
    let partners = swapped::<FLIP>(lanes);
    let upper = [0xaaaa, 0xcccc, 0xf0f0, 0xff00][FLIP.ilog2() as usize];
    _mm512_mask_max_epu32(_mm512_min_epu32(lanes, partners), upper, lanes, partners)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn swapped<const FLIP: usize>(lanes: __m512i) -> __m512i {
    let partners: [u32; LANES] = std::array::from_fn(|lane| (lane ^ FLIP) as u32);
    _mm512_permutexvar_epi32(bytemuck::cast(partners), lanes)
}
