//! The order of keys of any length, as their positions.
//!
//! The keys are sorted by the first few bytes that they do not all share. Each group that ties is
//! then sorted in the same way by the bytes that follow.

use std::ops::Range;

use super::positions::{Direction, Layout};
use super::sort;
use crate::memory::prefetch;
use crate::parallel;

/// Up to this many keys are quicker to compare whole.
const FEW: usize = 3;
/// Up to here a comparison sort of words is quicker.
const SHORT: usize = 512;
const LOOK_AHEAD: usize = 16;
const KEYS_PER_TASK: usize = 1 << 14;
const KEYS_PER_THREAD: usize = 1 << 16;

/// Keys that lie one after another. No key is the start of a longer one.
#[derive(Clone, Copy)]
pub struct Keys<'a> {
    pub bytes: &'a [u8],
    pub ends: &'a [u32],
}

impl<'a> Keys<'a> {
    #[inline(always)]
    fn span(self, position: usize) -> Range<usize> {
        let start = position
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        start as usize..self.ends[position] as usize
    }

    #[inline(always)]
    fn get(self, position: usize) -> &'a [u8] {
        &self.bytes[self.span(position)]
    }

    /// Eight bytes of a key from `depth` on, with zeros past its end.
    #[inline(always)]
    fn head(self, position: usize, depth: usize) -> u64 {
        let Range { start, end } = self.span(position);
        let rest = &self.bytes[start + depth..];
        let bytes = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0)));
        let kept = (end - start - depth).min(8) as u32;
        u64::from_be_bytes(bytes) & !u64::MAX.unbounded_shr(8 * kept)
    }

    /// How many bytes the keys at `positions` all share, given that they share `depth`.
    fn shared(self, mut depth: usize, positions: impl Iterator<Item = usize> + Clone) -> usize {
        let first = positions.clone().next().expect("a group has keys");
        let length = self.span(first).len();
        while depth < length {
            let head = self.head(first, depth);
            let mut differing = 0;
            for position in positions.clone() {
                differing |= head ^ self.head(position, depth);
                if differing >> 56 != 0 {
                    return depth;
                }
            }
            depth += differing.leading_zeros() as usize / 8;
            if differing != 0 {
                break;
            }
        }
        depth.min(length)
    }
}

#[derive(Clone, Copy)]
struct Sorter<'a> {
    keys: Keys<'a>,
    layout: Layout,
    descending: bool,
}

impl Sorter<'_> {
    #[inline(always)]
    fn word(self, position: usize, depth: usize) -> u64 {
        let head = self.keys.head(position, depth);
        self.layout
            .word(if self.descending { !head } else { head }, position)
    }

    /// Finishes `words`, which are sorted by their bytes from `depth` on.
    fn settle(self, words: &mut [u64], depth: usize) {
        let Self { keys, layout, .. } = self;
        let head_bytes = (u64::BITS - layout.position_bits) as usize / 8;
        let mut pending = vec![(words, depth)];
        let mut spare = Vec::new();
        while let Some((words, depth)) = pending.pop() {
            for ties in words
                .chunk_by_mut(|&a, &b| layout.tie(a, b))
                .filter(|ties| ties.len() > 1)
            {
                let length = keys.span(layout.position(ties[0])).len();
                if length <= depth + head_bytes {
                    continue;
                }
                if ties.len() <= FEW {
                    self.sort_whole(ties);
                    continue;
                }
                let depth = keys.shared(
                    depth + head_bytes,
                    ties.iter().map(|&word| layout.position(word)),
                );
                if depth == length {
                    continue;
                }
                self.reload(ties, depth);
                if ties.len() <= SHORT {
                    ties.sort_unstable();
                } else {
                    ties.clone_into(&mut spare);
                    sort(&spare, ties, false);
                }
                pending.push((ties, depth));
            }
        }
    }

    /// Gives each word the bytes of its key from `depth` on.
    fn reload(self, words: &mut [u64], depth: usize) {
        let Self { keys, layout, .. } = self;
        for index in 0..words.len() {
            // A key is two misses of the cache away: one for where it is, and one for its bytes.
            if let Some(&far) = words.get(index + 2 * LOOK_AHEAD) {
                prefetch(&keys.ends[layout.position(far)]);
                let near = keys.span(layout.position(words[index + LOOK_AHEAD]));
                prefetch(keys.bytes.as_ptr().wrapping_add(near.start + depth));
            }
            words[index] = self.word(layout.position(words[index]), depth);
        }
    }

    fn sort_whole(self, ties: &mut [u64]) {
        ties.sort_by(|&a, &b| {
            let [a, b] = [a, b].map(|word| self.keys.get(self.layout.position(word)));
            if self.descending { b.cmp(a) } else { a.cmp(b) }
        });
    }
}

/// Fills `out` with the start of the order, and selects that start if `out` is shorter than `keys`.
/// `work` has room for two words for each key.
pub fn positions(keys: Keys<'_>, work: &mut [u64], out: &mut [u32], direction: Direction) {
    if out.is_empty() {
        return;
    }
    let all = 0..keys.ends.len();
    let layout = Layout::new(all.len(), direction);
    let sorter = Sorter {
        keys,
        layout,
        descending: direction.descending,
    };
    let depth = keys.shared(0, all.clone());
    let (words, room) = work.split_at_mut(all.len());
    for (position, word) in words.iter_mut().enumerate() {
        *word = sorter.word(position, depth);
    }
    let sorted = layout.sorted_start(words, room, out.len());

    let threads = parallel::threads_for(sorted.len(), KEYS_PER_THREAD);
    let mut rest = &mut *sorted;
    // A task ends where a group of ties does.
    let tasks = std::iter::from_fn(|| {
        let last = *rest.get(KEYS_PER_TASK).or(rest.last())?;
        let end = rest.partition_point(|&word| word <= last || layout.tie(word, last));
        rest.split_off_mut(..end)
    });
    parallel::for_each(threads, tasks, |words| sorter.settle(words, depth));
    layout.write(sorted, out);
}
