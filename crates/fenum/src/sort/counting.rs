//! Counting sort, for keys that leave few gaps between them.

use std::sync::Mutex;

use nif_support::lock;

use crate::element::Key;
use crate::memory::zeroed;
use crate::parallel;
use crate::scan::KeyRange;
use crate::simd::vectorised;

/// More counters than this miss the cache so often that dealing into buckets first is quicker.
const MAX_SPAN: u64 = 1 << 21;

/// Each thread counts into a table of its own, and more would cost more to merge than they save.
const MAX_TABLES: usize = 4;

pub fn suits(range: KeyRange, length: usize) -> bool {
    range.span < MAX_SPAN.min(2 * length as u64)
}

/// How often each key of a range occurs. A byte for each keeps four times as many in the cache.
pub struct Counts {
    range: KeyRange,
    low_bytes: Vec<u8>,
    /// The offset of a key for each time that its byte wrapped round, in order.
    carries: Vec<usize>,
}

impl Counts {
    pub fn of<T: Copy + Sync, K: Key>(
        items: &[T],
        key: impl Fn(T) -> K + Sync,
        range: KeyRange,
        threads: usize,
    ) -> Self {
        let threads = threads.min(MAX_TABLES);
        let tables = Mutex::new(Vec::new());
        parallel::for_each(
            threads,
            items.chunks(items.len().div_ceil(threads)),
            |part| {
                let table = Self::of_part(part, &key, range);
                lock(&tables).push(table);
            },
        );
        let merged = lock(&tables).drain(..).reduce(Self::merge);
        let mut counts = merged.expect("a range has keys");
        counts.carries.sort_unstable();
        counts
    }

    fn of_part<T: Copy, K: Key>(items: &[T], key: impl Fn(T) -> K, range: KeyRange) -> Self {
        let mut low_bytes = zeroed::<u8>(range.span as usize + 1);
        let mut carries = Vec::new();
        let counts = low_bytes.as_mut_slice();
        for &item in items {
            let offset = range.offset(key(item)) as usize;
            counts[offset] = counts[offset].wrapping_add(1);
            if counts[offset] == 0 {
                carries.push(offset);
            }
        }
        Self {
            range,
            low_bytes,
            carries,
        }
    }

    fn merge(mut self, other: Self) -> Self {
        const BLOCK: usize = 1024;
        self.carries.extend(other.carries);
        let blocks = self
            .low_bytes
            .chunks_mut(BLOCK)
            .zip(other.low_bytes.chunks(BLOCK));
        for (index, (sums, added)) in blocks.enumerate() {
            let mut wrapped = false;
            for (sum, &added) in sums.iter_mut().zip(added) {
                *sum = sum.wrapping_add(added);
                wrapped |= *sum < added;
            }
            if wrapped {
                let places = (0..sums.len()).filter(|&at| sums[at] < added[at]);
                self.carries.extend(places.map(|at| index * BLOCK + at));
            }
        }
        self
    }

    /// Fills `out` with the value of each key, as often as it was counted.
    pub fn write<K: Key, V: Copy + Send>(
        &self,
        value: impl Fn(K) -> V + Sync,
        mut out: &mut [V],
        threads: usize,
    ) {
        const KEYS_PER_TASK: usize = 1 << 16;
        let range = self.range;
        let tasks = self
            .low_bytes
            .chunks(KEYS_PER_TASK)
            .enumerate()
            .map(|(index, counts)| {
                let first = index * KEYS_PER_TASK;
                let [start, end] = [first, first + counts.len()]
                    .map(|key| self.carries.partition_point(|&carry| carry < key));
                let length = total(counts) + 256 * (end - start);
                let stretch = out.split_off_mut(..length).expect("the counts add up");
                (first, counts, &self.carries[start..end], stretch)
            });
        parallel::for_each(threads, tasks, |(first, counts, carries, out)| {
            let value = &value;
            let value = move |offset| value(range.key_at(first + offset));
            let (mut done, mut at) = (0, 0);
            for carry in carries.iter().map(|carry| carry - first) {
                at += repeat(
                    &counts[done..carry],
                    move |index| value(done + index),
                    &mut out[at..],
                );
                out[at..at + 256].fill(value(carry));
                (done, at) = (carry, at + 256);
            }
            repeat(
                &counts[done..],
                move |index| value(done + index),
                &mut out[at..],
            );
        });
    }
}

fn total(counts: &[u8]) -> usize {
    vectorised(
        #[inline(always)]
        || counts.iter().map(|&count| u32::from(count)).sum::<u32>() as usize,
    )
}

/// Writes each `value(index)` to `out`, `counts[index]` times, and returns how many that makes.
fn repeat<V: Copy>(counts: &[u8], value: impl Fn(usize) -> V, out: &mut [V]) -> usize {
    if out.len() < counts.len() * 3 / 2 {
        repeat_in_bursts::<V, 4>(counts, value, out)
    } else {
        repeat_in_bursts::<V, 8>(counts, value, out)
    }
}

/// Writing a fixed number, of which later values overwrite the excess, avoids a branch on each count.
fn repeat_in_bursts<V: Copy, const BURST: usize>(
    counts: &[u8],
    value: impl Fn(usize) -> V,
    out: &mut [V],
) -> usize {
    vectorised(
        #[inline(always)]
        move || {
            let mut at = 0;
            for (index, &count) in counts.iter().enumerate() {
                let count = usize::from(count);
                match out[at..].first_chunk_mut::<BURST>() {
                    Some(burst) if count <= BURST => *burst = [value(index); BURST],
                    _ => out[at..at + count].fill(value(index)),
                }
                at += count;
            }
            at
        },
    )
}
