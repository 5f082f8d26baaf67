use std::ops::Range;

use super::entries::Entries;
use super::{Run, prefetch, with_slack};

/// The length byte of a key that has its own allocation. Keeping long keys out of the arena is
/// what lets 32-bit offsets serve the largest bucket.
const LARGE: u8 = u8::MAX;
const LARGE_RECORD: usize = 1 + size_of::<u32>();
/// The prefix is a copy, and this bounds what it costs.
const MAX_PREFIX: usize = 4096;
const CACHE_LINE: usize = 64;
const OFFSET_MASK: u64 = u32::MAX as u64;

/// Byte strings of any length.
///
/// A search reads only `entries` until it meets an equal head, and heads are taken after the prefix
/// that all keys share, so they tell keys apart however long that prefix is.
#[derive(Clone, Default)]
pub struct ByteRun {
    /// In key order: four bytes of the key (its head), then the offset of its record.
    entries: Entries,
    /// The shared prefix, then records in order of arrival. A record is a length byte and the key,
    /// or [`LARGE`] and an index into `large`.
    arena: Vec<u8>,
    large: Vec<Box<[u8]>>,
    prefix_len: u32,
    /// Bytes of removed records. What is cut from the prefix does not count, or a key that comes and
    /// goes at the edge of a bucket would have it compacted each time.
    garbage: u32,
}

/// How many leading bytes `a` and `b` share.
#[inline]
pub fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let words = a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0);
    let whole = 8 * words.take_while(|(a, b)| a == b).count();
    let rest = a[whole..].iter().zip(&b[whole..]);
    whole + rest.take_while(|(a, b)| a == b).count()
}

/// As `<[u8]>::starts_with`, without the call of `memcmp` that each level of a search would make.
#[inline(always)]
fn starts_with(key: &[u8], prefix: &[u8]) -> bool {
    let Some(key) = key.get(..prefix.len()) else {
        return false;
    };
    if prefix.len() < 8 {
        return key.iter().zip(prefix).all(|(a, b)| a == b);
    }
    let mut words = key.as_chunks::<8>().0.iter().zip(prefix.as_chunks::<8>().0);
    key.last_chunk::<8>() == prefix.last_chunk() && words.all(|(a, b)| a == b)
}

/// The first four bytes of `suffix`, padded with zeros, in the high half of an entry.
#[inline]
fn head(suffix: &[u8]) -> u64 {
    match suffix.first_chunk() {
        Some(&bytes) => u64::from(u32::from_be_bytes(bytes)) << 32,
        None => (suffix.iter().zip([56, 48, 40]))
            .fold(0, |head, (&byte, shift)| head | u64::from(byte) << shift),
    }
}

#[inline]
fn record_len(key: &[u8]) -> usize {
    if key.len() < usize::from(LARGE) {
        1 + key.len()
    } else {
        LARGE_RECORD
    }
}

impl ByteRun {
    /// The keys in `span`, which are all asked of the cache before the first is needed.
    #[inline]
    pub fn read(&self, span: Range<usize>) -> impl Iterator<Item = &[u8]> {
        let touch = |offset: usize| prefetch(self.arena.as_ptr().wrapping_add(offset));
        // Records stay in key order until the run changes, so this guess spares the first one
        // from waiting for its entry.
        let first = self.prefix_len as usize;
        let guess = first + (self.arena.len() - first) * span.start / self.len();
        touch(guess);
        touch(guess + CACHE_LINE - 1);
        let entries = &self.entries[span];
        for entry in entries {
            touch((entry & OFFSET_MASK) as usize);
        }
        entries.iter().map(|&entry| self.key_of(entry))
    }

    #[inline]
    fn prefix(&self) -> &[u8] {
        &self.arena[..self.prefix_len as usize]
    }

    #[inline]
    fn key_of(&self, entry: u64) -> &[u8] {
        let offset = (entry & OFFSET_MASK) as usize;
        match self.arena[offset] {
            LARGE => &self.large[self.large_index(offset)],
            len => &self.arena[offset + 1..][..usize::from(len)],
        }
    }

    fn large_index(&self, offset: usize) -> usize {
        let bytes = self.arena[offset + 1..].first_chunk();
        u32::from_ne_bytes(*bytes.expect("a whole record")) as usize
    }

    /// Appends the record of `key`, and returns its entry.
    #[inline]
    fn store(&mut self, key: &[u8]) -> u64 {
        let offset = self.arena.len() as u64;
        if key.len() < usize::from(LARGE) {
            self.arena.push(key.len() as u8);
            self.arena.extend_from_slice(key);
        } else {
            self.arena.push(LARGE);
            self.arena.extend((self.large.len() as u32).to_ne_bytes());
            self.large.push(key.into());
        }
        head(&key[self.prefix_len as usize..]) | offset
    }

    /// Empties the arena of a run with no keys, and starts it with `prefix`.
    fn restart(&mut self, prefix: &[u8], record_bytes: usize) {
        let prefix = &prefix[..prefix.len().min(MAX_PREFIX)];
        self.arena = Vec::with_capacity(prefix.len() + record_bytes);
        self.arena.extend_from_slice(prefix);
        self.large = Vec::new();
        self.prefix_len = prefix.len() as u32;
        self.garbage = 0;
    }

    #[cold]
    fn shorten_prefix(&mut self, len: usize) {
        self.prefix_len = len as u32;
        for index in 0..self.entries.len() {
            let entry = self.entries[index];
            self.entries[index] = head(&self.key_of(entry)[len..]) | entry & OFFSET_MASK;
        }
    }

    /// Drops the garbage, and lengthens the prefix if the keys that shortened it have gone.
    #[cold]
    fn compact(&mut self) {
        *self = Self::from_sorted(&self.keys().collect::<Vec<_>>());
    }
}

impl Run for ByteRun {
    type Key = [u8];

    fn with_capacity(keys: usize) -> Self {
        Self {
            entries: Entries::with_capacity(keys),
            ..Self::default()
        }
    }

    fn from_sorted(keys: &[&[u8]]) -> Self {
        let mut run = Self::default();
        if let (Some(first), Some(last)) = (keys.first(), keys.last()) {
            let record_bytes = keys.iter().map(|key| record_len(key)).sum();
            run.restart(
                &first[..common_prefix(first, last)],
                with_slack(record_bytes),
            );
        }
        run.entries = Entries::collect(keys.iter().map(|key| run.store(key)));
        run
    }

    #[inline]
    fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    fn get(&self, index: usize) -> &[u8] {
        self.key_of(self.entries[index])
    }

    #[inline(always)]
    fn find<const HINT: bool>(&self, key: &[u8]) -> Result<usize, usize> {
        let prefix = self.prefix();
        // The prefix is checked after the entries are searched, so that their misses overlap.
        prefetch(prefix.as_ptr());
        let suffix = key.get(prefix.len()..).unwrap_or_default();
        let head = head(suffix);
        let start = self.entries.count_below::<HINT>(head);
        if !starts_with(key, prefix) {
            return Err(if key > prefix { self.len() } else { 0 });
        }
        let ties = |entry: &u64| entry & !OFFSET_MASK == head;
        let rest = &self.entries[start..];
        let tied = match rest {
            [_, second, ..] if ties(second) => &rest[..rest.partition_point(ties)],
            [first, ..] if ties(first) => &rest[..1],
            _ => return Err(start),
        };
        let (mut low, mut high) = (0, tied.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.key_of(tied[middle])[prefix.len()..].cmp(suffix) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Greater => high = middle,
                std::cmp::Ordering::Equal => return Ok(start + middle),
            }
        }
        Err(start + low)
    }

    #[inline]
    fn insert(&mut self, index: usize, key: &[u8]) {
        let needed = record_len(key);
        let is_full = self.arena.capacity() - self.arena.len() < needed;
        if is_full && self.garbage as usize > self.arena.len() / 4 {
            self.compact();
        }
        if self.entries.is_empty() {
            self.restart(key, needed * self.entries.capacity().max(1));
        } else if (index == 0 || index == self.len()) && !starts_with(key, self.prefix()) {
            self.shorten_prefix(common_prefix(key, self.prefix()));
        }
        if self.arena.capacity() - self.arena.len() < needed {
            self.arena
                .reserve_exact(needed.max(self.arena.len() / 4).max(32));
        }
        let entry = self.store(key);
        self.entries.insert(index, entry);
    }

    #[inline]
    fn remove(&mut self, index: usize) {
        let offset = (self.entries.remove(index) & OFFSET_MASK) as usize;
        self.garbage += match self.arena[offset] {
            LARGE => {
                let index = self.large_index(offset);
                self.large[index] = Box::default();
                LARGE_RECORD as u32
            }
            len => 1 + u32::from(len),
        };
        if self.garbage as usize > self.arena.len() / 2 || self.entries.is_empty() {
            self.compact();
        }
    }

    fn heap_bytes(&self) -> usize {
        self.entries.capacity() * size_of::<u64>()
            + self.arena.capacity()
            + self.large.capacity() * size_of::<Box<[u8]>>()
            + self.large.iter().map(|key| key.len()).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_passing_stranger_does_not_have_long_keys_copied() {
        let keys = [1, 2, 3].map(|last| [vec![7; 3000], vec![last]].concat());
        let mut run = ByteRun::from_sorted(&keys.each_ref().map(Vec::as_slice));
        let address = run.get(0).as_ptr();
        run.insert(0, &[0]);
        run.remove(0);
        assert_eq!(run.get(0).as_ptr(), address);
        assert_eq!(run.search(&keys[1]), Ok(1));
    }

    #[test]
    fn the_prefix_test_agrees_with_the_standard_one() {
        for len in 0..30 {
            for changed in 0..30 {
                let mut key = [7; 30];
                key[changed] = 8;
                for key in [&key[..], &key[..changed]] {
                    let prefix = &[7; 30][..len];
                    assert_eq!(starts_with(key, prefix), key.starts_with(prefix));
                }
            }
        }
    }
}
