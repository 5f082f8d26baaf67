//! Sorting. The shape of the input picks the method.

mod counting;
mod radix;
mod select;

use bytemuck::cast_slice_mut;

pub use select::{Distinct, sorted_prefix};

use crate::distinct::few;
use crate::element::Element;
use crate::parallel;
use crate::scan::{KeyRange, is_ascending, is_descending};

const COUNTED_PER_THREAD: usize = 1 << 17;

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

fn sort_unordered<T: Element>(items: &[T], mut out: &mut [T]) {
    if let Some(runs) = sorted_runs::<T, true>(items) {
        for (item, count) in runs {
            let run = out.split_off_mut(..count as usize);
            run.expect("the counts add up").fill(item);
        }
        return;
    }
    let range = KeyRange::of(items);
    if counting::suits(range, items.len()) {
        let threads = parallel::threads_for(items.len(), COUNTED_PER_THREAD);
        counting::Counts::of(items, T::key, range, threads).write(T::from_key, out, threads);
    } else {
        radix::sort(items, cast_slice_mut(out), range);
    }
}

/// The values in order with their counts, if a long slice has only a few.
fn sorted_runs<T: Element, const COUNT: bool>(items: &[T]) -> Option<Vec<(T, u32)>> {
    let mut runs = few::tally::<T, COUNT>(items)?;
    runs.sort_unstable_by_key(|run| run.0.key());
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
