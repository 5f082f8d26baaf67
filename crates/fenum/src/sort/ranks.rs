//! Finds what a sort would put at a few positions, without the sort.
//!
//! A sample says between which two keys a position almost surely lies. One pass counts the elements
//! below those and collects the few between them, and only these few are searched.

use super::sort;
use crate::element::{Element, Key};
use crate::simd::vectorised;

const SAMPLE: usize = 4096;
/// Four standard deviations of the place of the median in the sample.
const MARGIN: usize = 128;
/// For more positions than this, one sort is quicker than a pass for each.
const MOST_RANKS: usize = 24;

/// Writes to `out` the element that sorted `items` have at each of `ranks`.
pub fn at_ranks<T: Element>(items: &[T], ranks: &[u32], out: &mut [T]) {
    if ranks.len() > MOST_RANKS {
        let mut sorted = items.to_vec();
        sort(items, &mut sorted, false);
        for (out, &rank) in out.iter_mut().zip(ranks) {
            *out = sorted[rank as usize];
        }
        return;
    }
    let sample = (items.len() >= 8 * SAMPLE).then(|| sorted_sample(items));
    let mut stretch = Stretch {
        below: 0,
        keys: Vec::new(),
    };
    for (out, &rank) in out.iter_mut().zip(ranks) {
        let rank = rank as usize;
        if let Some(sample) = sample.as_ref().filter(|_| !stretch.holds(rank)) {
            let place = (rank as u64 * SAMPLE as u64 / items.len() as u64) as usize;
            let low = place.checked_sub(MARGIN).map_or(Key::MIN, |at| sample[at]);
            let high = sample.get(place + MARGIN).copied().unwrap_or(Key::MAX);
            stretch = Stretch::between(items, low, high);
        }
        if !stretch.holds(rank) {
            let keys = items.iter().map(|item| item.key()).collect();
            stretch = Stretch { below: 0, keys };
        }
        *out = T::from_key(*stretch.keys.select_nth_unstable(rank - stretch.below).1);
    }
}

/// The element that sorted `items` have at `rank`.
pub fn at_rank<T: Element>(items: &[T], rank: usize) -> T {
    let mut out = [T::zeroed()];
    at_ranks(items, &[rank as u32], &mut out);
    out[0]
}

fn sorted_sample<T: Element>(items: &[T]) -> Vec<T::Key> {
    let stride = items.len() / SAMPLE;
    // Each is taken from another place in its stride, or a pattern in the input could mislead.
    let jitter =
        |index: usize| ((index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize % stride;
    let mut sample: Vec<_> = (0..SAMPLE)
        .map(|index| items[index * stride + jitter(index)].key())
        .collect();
    sample.sort_unstable();
    sample
}

/// The keys of some consecutive ranks, in any order.
struct Stretch<K> {
    below: usize,
    keys: Vec<K>,
}

impl<K: Key> Stretch<K> {
    fn holds(&self, rank: usize) -> bool {
        (self.below..self.below + self.keys.len()).contains(&rank)
    }

    fn between<T: Element<Key = K>>(items: &[T], low: K, high: K) -> Self {
        let mut keys = Vec::with_capacity(items.len() / SAMPLE * 3 * MARGIN);
        let mut below = 0;
        vectorised(
            #[inline(always)]
            || {
                for block in items.chunks(u64::BITS as usize) {
                    let (mut inside, mut under) = (0u64, 0u64);
                    for (index, item) in block.iter().enumerate() {
                        let key = item.key();
                        under += u64::from(key < low);
                        inside |= u64::from((key >= low) & (key <= high)) << index;
                    }
                    below += under as usize;
                    while inside != 0 {
                        keys.push(block[inside.trailing_zeros() as usize].key());
                        inside &= inside - 1;
                    }
                }
            },
        );
        Self { below, keys }
    }
}
