//! Radix sort. One pass deals the keys by their top bits into buckets that fit the cache, and each
//! bucket is then finished alone. Both halves share out between threads.

use std::slice::IterMut;

use super::counting;
use crate::element::{Element, Key, decode};
use crate::memory::prefetch;
use crate::parallel;
use crate::scan::KeyRange;
use crate::simd::vectorised;

/// Up to here a comparison sort is quicker.
const SHORT: usize = 128;
/// Up to here the whole input is one bucket.
const ONE_BUCKET: usize = 1 << 15;
const BUCKET_LENGTH: usize = 1 << 12;
const CACHE_LINE: usize = 64;
const MAX_DIGIT_BITS: u32 = 11;
const ELEMENTS_PER_THREAD: usize = 1 << 16;

/// Writes the sorted bits of `items` to `out`.
pub fn sort<T: Element>(items: &[T], out: &mut [T::Key], range: KeyRange) {
    if items.len() <= ONE_BUCKET {
        for (out, item) in out.iter_mut().zip(items) {
            *out = item.key();
        }
        sort_bucket(out);
        return decode::<T>(out);
    }
    let threads = parallel::threads_for(items.len(), ELEMENTS_PER_THREAD);
    let lengths = deal(items, out, range, threads);
    let buckets = split(out, lengths.into_iter());
    parallel::for_each(threads, buckets, |bucket| {
        sort_bucket(bucket);
        decode::<T>(bucket);
    });
}

fn split<K>(
    mut whole: &mut [K],
    lengths: impl Iterator<Item = usize>,
) -> impl Iterator<Item = &mut [K]> {
    lengths.map(move |length| whole.split_off_mut(..length).expect("the lengths add up"))
}

/// Groups the keys of `items` by their top digit, and returns the length of each group.
fn deal<T: Element>(
    items: &[T],
    out: &mut [T::Key],
    range: KeyRange,
    threads: usize,
) -> Vec<usize> {
    // Floats crowd into their highest exponents, and leave most digits nearly unused.
    let wanted = (items.len() / BUCKET_LENGTH).ilog2() + if T::IS_FLOAT { 4 } else { 1 };
    let shift = range.bits().saturating_sub(wanted.min(MAX_DIGIT_BITS));
    let digits = (range.span >> shift) as usize + 1;
    let digit = move |key: T::Key| (range.offset(key) >> shift) as usize;
    let parts = || items.chunks(items.len().div_ceil(threads));

    let mut counts = vec![vec![0u32; digits]; parts().len()];
    parallel::for_each(threads, parts().zip(&mut counts), |(part, counts)| {
        let counts = counts.as_mut_slice();
        with_digits(part, digit, |_, digit| counts[digit] += 1);
    });

    // Each part of the input gets its own stretch of every bucket.
    let mut cursors: Vec<Vec<IterMut<T::Key>>> = counts.iter().map(|_| Vec::new()).collect();
    let stretches = (0..digits).flat_map(|at| counts.iter().map(move |part| part[at] as usize));
    for (index, stretch) in split(out, stretches).enumerate() {
        cursors[index % counts.len()].push(stretch.iter_mut());
    }
    parallel::for_each(threads, parts().zip(cursors), |(part, mut cursors)| {
        let cursors = cursors.as_mut_slice();
        with_digits(part, digit, |key, digit| {
            let place = cursors[digit].next().expect("the input is unchanged");
            *place = key;
            // There are too many buckets for the processor to foresee their next cache lines.
            prefetch(std::ptr::from_ref(place).wrapping_byte_add(CACHE_LINE));
        });
    });

    (0..digits)
        .map(|at| counts.iter().map(|part| part[at] as usize).sum())
        .collect()
}

/// Calls `visit` with each key and its digit. Those are found a block ahead, with vectors, which also
/// tells the processor early which counters later keys will touch.
#[inline(always)]
fn with_digits<T: Element>(
    items: &[T],
    digit: impl Fn(T::Key) -> usize,
    mut visit: impl FnMut(T::Key, usize),
) {
    const BLOCK: usize = 256;
    if size_of::<T>() == 8 {
        // A vector holds too few of these to repay the extra pass.
        return items
            .iter()
            .for_each(|item| visit(item.key(), digit(item.key())));
    }
    let (mut keys, mut digits) = ([Key::MIN; BLOCK], [0u32; BLOCK]);
    for block in items.chunks(BLOCK) {
        vectorised(
            #[inline(always)]
            || {
                for ((key, place), item) in keys.iter_mut().zip(&mut digits).zip(block) {
                    *key = item.key();
                    *place = digit(*key) as u32;
                }
            },
        );
        for (&key, &digit) in keys.iter().zip(&digits).take(block.len()) {
            visit(key, digit as usize);
        }
    }
}

fn sort_bucket<K: Key>(keys: &mut [K]) {
    if keys.len() <= SHORT {
        return keys.sort_unstable();
    }
    // Words with equal heads arrive in the order of their positions.
    if keys.is_sorted() {
        return;
    }
    let range = KeyRange::of_keys(keys);
    if counting::suits(range, keys.len()) {
        return counting::Counts::of(keys, |key| key, range, 1).write(|key| key, keys, 1);
    }
    #[cfg(target_arch = "x86_64")]
    if size_of::<K>() == 4 && super::slots::sort(bytemuck::cast_slice_mut(keys), range) {
        return;
    }
    // Two digits with many more values than there are keys leave few ties to settle.
    let digit_bits = (keys.len().ilog2() / 2 + 4)
        .min(range.bits().div_ceil(2))
        .min(MAX_DIGIT_BITS);
    let shift = range.bits().saturating_sub(2 * digit_bits);
    let prefix = move |key: K| (range.offset(key) >> shift) as usize;
    sort_by_two_digits(keys, digit_bits, prefix);
    if shift > 0 {
        settle_ties(keys, prefix);
    }
}

fn sort_by_two_digits<K: Key>(keys: &mut [K], bits: u32, prefix: impl Fn(K) -> usize) {
    let mask = (1 << bits) - 1;
    let mut starts = vec![0u32; 2 << bits];
    let (lows, highs) = starts.split_at_mut(1 << bits);
    let mut spare = keys.to_vec();
    for &key in &spare {
        lows[prefix(key) & mask] += 1;
        highs[prefix(key) >> bits] += 1;
    }
    let (mut low_start, mut high_start) = (0, 0);
    for (low, high) in lows.iter_mut().zip(highs.iter_mut()) {
        (*low, low_start) = (low_start, low_start + *low);
        (*high, high_start) = (high_start, high_start + *high);
    }
    scatter(keys, &mut spare, lows, |key| prefix(key) & mask);
    scatter(&spare, keys, highs, |key| prefix(key) >> bits);
}

#[inline(always)]
fn scatter<K: Key>(from: &[K], to: &mut [K], starts: &mut [u32], digit: impl Fn(K) -> usize) {
    for &key in from {
        let start = &mut starts[digit(key)];
        to[*start as usize] = key;
        *start += 1;
    }
}

/// Finishes keys that are already in the order of their prefixes.
fn settle_ties<K: Key>(keys: &mut [K], prefix: impl Fn(K) -> usize) {
    let mut done = 0;
    while let Some(fall) = keys[done..].windows(2).position(|pair| pair[0] > pair[1]) {
        let at = done + fall;
        let tied = |key: &&K| prefix(**key) == prefix(keys[at]);
        let start = at - keys[..at].iter().rev().take_while(tied).count();
        done = at + keys[at..].iter().take_while(tied).count();
        sort_bucket(&mut keys[start..done]);
    }
}
