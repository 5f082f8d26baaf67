//! Sorting. The shape of the input picks the method.

mod radix;
mod select;

use bytemuck::cast_slice_mut;

pub use select::{Distinct, sorted_prefix};

use crate::distinct::hash::{self, FEW};
use crate::element::{Element, Key};
use crate::scan::{KeyRange, is_ascending, is_descending};

/// Counters for this many keys stay in the second-level cache.
const COUNTING_SPAN: u64 = 1 << 16;

/// Writes `items` to `out`, which is as long, in the order of their keys.
pub fn sort<T: Element>(items: &[T], out: &mut [T], descending: bool) {
    let written_descending = if is_ascending(items) {
        out.copy_from_slice(items);
        false
    } else if is_descending(items) {
        out.copy_from_slice(items);
        true
    } else {
        sort_unordered(items, out);
        false
    };
    if written_descending != descending {
        out.reverse();
    }
}

fn sort_unordered<T: Element>(items: &[T], out: &mut [T]) {
    let range = KeyRange::of(items);
    if range.span < COUNTING_SPAN.min(items.len() as u64) {
        let counts = radix::count(items.iter().map(|item| item.key()), range);
        radix::repeat(&counts, |offset| T::from_key(range.key_at(offset)), out);
    } else if let Some(runs) = few_distinct(items) {
        let counts: Vec<u32> = runs.iter().map(|run| run.1).collect();
        radix::repeat(&counts, |index| T::from_key(runs[index].0), out);
    } else {
        radix::sort(items, cast_slice_mut(out), range);
    }
}

/// The sorted keys and their counts, if a long slice has only a few.
fn few_distinct<T: Element>(items: &[T]) -> Option<Vec<(T::Key, u32)>> {
    if items.len() < FEW * 16 {
        return None;
    }
    let (mut keys, mut counts) = (vec![Key::MIN; FEW], vec![0; FEW]);
    let length = hash::tally::<_, _, true>(items, T::key, &mut keys, &mut counts)?;
    let mut runs: Vec<_> = keys.into_iter().zip(counts).take(length).collect();
    runs.sort_unstable_by_key(|run| run.0);
    Some(runs)
}

/// Writes the positions of `items` to `out`, in the order that sorts them. Ties keep their order.
pub fn positions<T: Element>(items: &[T], out: &mut [u32], descending: bool) {
    if items.is_empty() {
        return;
    }
    let range = KeyRange::of(items);
    let rank = |item: T| match range.offset(item.key()) {
        offset if descending => range.span - offset,
        offset => offset,
    };
    // Each word holds a position, under as much of the element's rank as fits.
    let position_bits = items.len().ilog2() + 1;
    let dropped = (range.bits() + position_bits).saturating_sub(u64::BITS);
    let words: Vec<u64> = (0..)
        .zip(items)
        .map(|(position, &item)| (rank(item) >> dropped << position_bits) | position)
        .collect();
    let mut sorted = vec![0; words.len()];
    sort(&words, &mut sorted, false);

    let position = |word: u64| (word & ((1 << position_bits) - 1)) as usize;
    if dropped > 0 {
        for ties in sorted.chunk_by_mut(|a, b| (a ^ b) >> position_bits == 0) {
            ties.sort_by_key(|&word| rank(items[position(word)]));
        }
    }
    for (out, word) in out.iter_mut().zip(sorted) {
        *out = position(word) as u32;
    }
}
