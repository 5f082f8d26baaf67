//! Distinct elements and their counts, in order of first appearance.
//!
//! Sorted input needs only a look at each neighbour, and a few values only a small table. Integers
//! in a narrow range index a bitmap or a table of counts. Everything else is hashed.

pub mod few;
mod hash;

use std::collections::BTreeMap;

use bytemuck::cast_slice_mut;

use crate::element::{Element, decode};
use crate::elementwise::compact;
use crate::memory::zeroed;
use crate::scan::{KeyRange, is_ascending};

/// A bitmap this sparse is as large as the hash table that it replaces.
pub const BITMAP_BITS_PER_ELEMENT: u64 = 64;
const COUNTERS_PER_ELEMENT: u64 = 4;

/// The range of `items`, if they are integers that leave fewer than `slots` keys for each.
pub fn dense_range<T: Element>(items: &[T], slots: u64) -> Option<KeyRange> {
    const SAMPLE: usize = 64;
    let dense = |range: &KeyRange| range.span < slots * items.len() as u64;
    if T::IS_FLOAT || items.is_empty() || !dense(&KeyRange::of(&items[..SAMPLE.min(items.len())])) {
        return None;
    }
    Some(KeyRange::of(items)).filter(dense)
}

/// Copies the first of each run of equal elements to `out`, and returns how many there are.
pub fn dedup<T: Element>(items: &[T], out: &mut [T]) -> usize {
    let Some(&first) = items.first() else {
        return 0;
    };
    out[0] = first;
    1 + compact(
        &items[1..],
        &mut out[1..],
        #[inline(always)]
        |start, keep| {
            for ((keep, &a), &b) in keep
                .iter_mut()
                .zip(&items[start..])
                .zip(&items[start + 1..])
            {
                *keep = differ(a, b);
            }
        },
    )
}

/// [`dedup`] within one slice.
pub fn dedup_in_place<T: Element>(items: &mut [T]) -> usize {
    let Some(mut previous) = items.first().copied() else {
        return 0;
    };
    let mut length = 1;
    for index in 1..items.len() {
        let item = items[index];
        items[length] = item;
        length += usize::from(differ(previous, item));
        previous = item;
    }
    length
}

#[inline(always)]
fn differ<T: Element>(a: T, b: T) -> bool {
    (a != b) & !(T::IS_FLOAT & a.to_f64().is_nan() & b.to_f64().is_nan())
}

pub fn canonicalise<T: Element>(items: &mut [T]) {
    for item in items {
        *item = item.canonical();
    }
}

/// Writes what a `Set` of `items` would hold to `out`, and returns how many that is.
pub fn uniq<T: Element>(items: &[T], out: &mut [T]) -> usize {
    if is_ascending(items) {
        let length = dedup(items, out);
        canonicalise(&mut out[..length]);
        length
    } else if let Some(runs) = few_identities::<T, false>(items) {
        for (out, run) in out.iter_mut().zip(&runs) {
            *out = run.0;
        }
        runs.len()
    } else if let Some(range) = dense_range(items, BITMAP_BITS_PER_ELEMENT) {
        uniq_by_bitmap(items, out, range)
    } else {
        by_hash::<T, false>(items, out, &mut [])
    }
}

/// [`few::tally`], with the values that a `Set` takes for the same merged.
fn few_identities<T: Element, const COUNT: bool>(items: &[T]) -> Option<Vec<(T, u32)>> {
    let mut merged = Vec::new();
    let mut places = BTreeMap::new();
    for (item, count) in few::tally::<T, COUNT>(items)? {
        let place = *places.entry(item.identity()).or_insert_with(|| {
            merged.push((item.canonical(), 0));
            merged.len() - 1
        });
        merged[place].1 += count;
    }
    Some(merged)
}

fn uniq_by_bitmap<T: Element>(items: &[T], out: &mut [T], range: KeyRange) -> usize {
    let mut seen = zeroed::<u64>(range.span as usize / 64 + 1);
    let mut length = 0;
    // Where repeats must be the rule a branch predicts well, and elsewhere it does not.
    let mostly_repeats = range.span < items.len() as u64 / 16;
    for &item in items {
        let offset = range.offset(item.key());
        let (word, bit) = (&mut seen[offset as usize / 64], 1 << (offset % 64));
        let new = *word & bit == 0;
        if mostly_repeats && !new {
            continue;
        }
        *word |= bit;
        out[length] = item;
        length += usize::from(new);
    }
    length
}

/// Like [`uniq`], and also writes how often each value occurs.
pub fn frequencies<T: Element>(items: &[T], values: &mut [T], counts: &mut [u32]) -> usize {
    if items.is_empty() {
        0
    } else if is_ascending(items) {
        count_runs(items, values, counts)
    } else if let Some(runs) = few_identities::<T, true>(items) {
        for (index, &run) in runs.iter().enumerate() {
            (values[index], counts[index]) = run;
        }
        runs.len()
    } else if let Some(range) = dense_range(items, COUNTERS_PER_ELEMENT) {
        count_by_table(items, values, counts, range)
    } else {
        by_hash::<T, true>(items, values, counts)
    }
}

fn count_runs<T: Element>(items: &[T], values: &mut [T], counts: &mut [u32]) -> usize {
    let mut last = 0;
    let mut previous = items[0];
    // `counts` first holds where each run ends.
    for (index, &item) in items.iter().enumerate() {
        last += usize::from(differ(previous, item));
        values[last] = item.canonical();
        counts[last] = index as u32 + 1;
        previous = item;
    }
    let mut start = 0;
    for count in &mut counts[..=last] {
        (*count, start) = (*count - start, *count);
    }
    last + 1
}

fn count_by_table<T: Element>(
    items: &[T],
    values: &mut [T],
    counts: &mut [u32],
    range: KeyRange,
) -> usize {
    let mut table = zeroed::<u32>(range.span as usize + 1);
    let mut length = 0;
    let mostly_repeats = range.span < items.len() as u64 / 16;
    for &item in items {
        let count = &mut table[range.offset(item.key()) as usize];
        let new = *count == 0;
        *count += 1;
        if mostly_repeats && !new {
            continue;
        }
        values[length] = item;
        length += usize::from(new);
    }
    for (count, value) in counts.iter_mut().zip(&values[..length]) {
        *count = table[range.offset(value.key()) as usize];
    }
    length
}

fn by_hash<T: Element, const COUNT: bool>(items: &[T], out: &mut [T], counts: &mut [u32]) -> usize {
    let keys = cast_slice_mut(&mut out[..items.len()]);
    let length = hash::tally::<_, _, COUNT>(items, T::identity, keys, counts);
    decode::<T>(&mut keys[..length]);
    length
}
