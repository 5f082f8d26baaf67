//! Counting sort, for keys that leave few gaps between them.

use crate::element::Key;
use crate::memory::zeroed;
use crate::scan::KeyRange;
use crate::simd::vectorised;

/// More counters than this miss the cache so often that dealing into buckets first is quicker.
const MAX_SPAN: u64 = 1 << 21;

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
    pub fn of<T: Copy, K: Key>(items: &[T], key: impl Fn(T) -> K, range: KeyRange) -> Self {
        let mut low_bytes = zeroed::<u8>(range.span as usize + 1);
        let mut carries = Vec::new();
        for &item in items {
            let offset = range.offset(key(item)) as usize;
            let count = &mut low_bytes[offset];
            *count = count.wrapping_add(1);
            if *count == 0 {
                carries.push(offset);
            }
        }
        carries.sort_unstable();
        Self {
            range,
            low_bytes,
            carries,
        }
    }

    /// Fills `out` with the value of each key, as often as it was counted.
    pub fn write<K: Key, V: Copy>(&self, value: impl Fn(K) -> V, out: &mut [V]) {
        let value = |offset| value(self.range.key_at(offset));
        let (mut done, mut at) = (0, 0);
        for &carry in &self.carries {
            at += repeat(
                &self.low_bytes[done..carry],
                |index| value(done + index),
                &mut out[at..],
            );
            out[at..at + 256].fill(value(carry));
            (done, at) = (carry, at + 256);
        }
        repeat(
            &self.low_bytes[done..],
            |index| value(done + index),
            &mut out[at..],
        );
    }
}

/// Writes each `value(index)` to `out`, `counts[index]` times, and returns how many that makes.
fn repeat<V: Copy>(counts: &[u8], value: impl Fn(usize) -> V, out: &mut [V]) -> usize {
    // Writing a fixed number, of which later values overwrite the excess, avoids a branch on
    // each count.
    const BURST: usize = 8;
    vectorised(
        #[inline(always)]
        || {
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
