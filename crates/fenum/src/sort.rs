//! Sorting. The shape of the input picks the method.

pub mod bytes;
mod counting;
pub mod positions;
mod radix;
pub mod ranks;
mod select;
#[cfg(target_arch = "x86_64")]
mod slots;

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
