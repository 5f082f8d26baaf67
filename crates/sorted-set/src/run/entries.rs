use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::with_slack;

/// A vector with room at both ends, so that a change moves the shorter side: a quarter of the
/// entries on average, and none at either end.
#[derive(Clone, Default)]
pub struct Entries {
    buffer: Box<[u64]>,
    start: u32,
    end: u32,
    last_count: Hint,
}

/// The answer of the last search. It is only a guess at the next, so any value is correct.
#[derive(Default)]
struct Hint(AtomicU32);

impl Clone for Hint {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Deref for Entries {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.buffer[self.start as usize..self.end as usize]
    }
}

impl DerefMut for Entries {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.start as usize..self.end as usize]
    }
}

impl Entries {
    pub fn with_capacity(capacity: usize) -> Self {
        Self::centred(std::iter::empty(), with_slack(capacity))
    }

    pub fn collect(entries: impl ExactSizeIterator<Item = u64>) -> Self {
        let capacity = with_slack(entries.len());
        Self::centred(entries, capacity)
    }

    fn centred(entries: impl ExactSizeIterator<Item = u64>, capacity: usize) -> Self {
        let start = (capacity - entries.len()) / 2;
        let mut buffer = Vec::with_capacity(capacity);
        buffer.resize(start, 0);
        buffer.extend(entries);
        let end = buffer.len() as u32;
        buffer.resize(capacity, 0);
        Self {
            buffer: buffer.into(),
            start: start as u32,
            end,
            last_count: Hint::default(),
        }
    }

    pub fn capacity(&self) -> usize {
        self.buffer.len()
    }

    /// How many entries are below `probe`.
    ///
    /// Appends, pops and a lookup followed by its change all land beside the search before, so that
    /// place is tried first.
    #[inline(always)]
    pub fn count_below<const HINT: bool>(&self, probe: u64) -> usize {
        let entries = &**self;
        let count = count_near(entries, probe, self.last_count.0.load(Relaxed) as usize)
            .unwrap_or_else(|| count_anywhere(entries, probe));
        if HINT {
            self.last_count.0.store(count as u32, Relaxed);
        }
        count
    }

    #[inline]
    pub fn insert(&mut self, index: usize, entry: u64) {
        let near_front = 2 * index < self.len();
        if if near_front {
            self.start == 0
        } else {
            self.end as usize == self.buffer.len()
        } {
            self.make_room(near_front);
        }
        let (start, end) = (self.start as usize, self.end as usize);
        if near_front {
            self.shift(start..start + index, start - 1);
            self.start -= 1;
        } else {
            self.shift(start + index..end, start + index + 1);
            self.end += 1;
        }
        self.buffer[self.start as usize + index] = entry;
    }

    /// Removes an entry, and gives memory back once over half is unused.
    #[inline]
    pub fn remove(&mut self, index: usize) -> u64 {
        let entry = self[index];
        let (start, end) = (self.start as usize, self.end as usize);
        if 2 * index < end - start {
            self.shift(start..start + index, start + 1);
            self.start += 1;
        } else {
            self.shift(start + index + 1..end, start + index);
            self.end -= 1;
        }
        if self.capacity() > 2 * self.len() + 16 {
            *self = Self::collect(self.iter().copied());
        }
        entry
    }

    #[inline]
    fn shift(&mut self, from: std::ops::Range<usize>, to: usize) {
        if !from.is_empty() {
            self.buffer.copy_within(from, to);
        }
    }

    /// Gives most of the free room to one end. Growing by doubling would leave a third of a large
    /// set's memory unused.
    #[cold]
    fn make_room(&mut self, at_front: bool) {
        let len = self.len();
        if self.capacity() - len <= len / 32 {
            *self = Self::centred(self.iter().copied(), len + (len / 6).max(4));
        }
        let free = self.capacity() - len;
        let start = if at_front { free - free / 4 } else { free / 4 };
        self.shift(self.start as usize..self.end as usize, start);
        (self.start, self.end) = (start as u32, (start + len) as u32);
    }
}

/// How many entries are below `probe`, if that is within one of `guess`.
#[inline(always)]
fn count_near(entries: &[u64], probe: u64, guess: usize) -> Option<usize> {
    let high = (guess + 1).min(entries.len());
    let low = high.saturating_sub(2);
    // One branch on both bounds, which is predictable when each alone is a coin toss.
    let reaches_low = low == 0 || entries[low - 1] < probe;
    let passes_high = high < entries.len() && entries[high] < probe;
    if reaches_low == passes_high {
        return None;
    }
    Some(
        (low..high)
            .find(|&index| entries[index] >= probe)
            .unwrap_or(high),
    )
}

/// A bucket of a large set is rarely in cache. The seven loads of an eight-way step miss together,
/// where the three steps of a binary search would each wait for the one before.
fn count_anywhere(entries: &[u64], probe: u64) -> usize {
    let (mut start, mut len) = (0, entries.len());
    while len >= 8 {
        let step = len / 8;
        // SAFETY: `start + len` never exceeds the length, as a step adds at most `7 * step` to the
        // one and takes that from the other; and `1 <= pivot * step < len`.
        let entry = |pivot: usize| unsafe { *entries.get_unchecked(start + pivot * step - 1) };
        start += step * (1..8).filter(|&pivot| entry(pivot) < probe).count();
        len -= 7 * step;
    }
    start + entries[start..start + len].partition_point(|&entry| entry < probe)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_agrees_with_a_binary_search_whatever_came_before() {
        for len in 0..700 {
            let entries = Entries::collect((0..len).map(|n: u32| u64::from(n / 3 * 2 + 1)));
            for probe in 0..u64::from(len) + 2 {
                let expected = entries.partition_point(|&entry| entry < probe);
                let near = expected.saturating_sub(3)..=expected + 3;
                for guess in near.chain([0, entries.len(), entries.len() + 5]) {
                    entries.last_count.0.store(guess as u32, Relaxed);
                    assert_eq!(entries.count_below::<true>(probe), expected);
                }
            }
        }
    }
}
