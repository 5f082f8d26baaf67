//! A run of sorted entries, held in memory exactly as a volume stores it.

use std::cmp::Ordering;
use std::iter::repeat_n;
use std::sync::Arc;

use nif_support::Result;

use crate::bytes::Reader;
use crate::failure::corrupt;

pub type TreeId = u64;

/// The expiry of what does not expire.
pub const NEVER: u64 = u64::MAX;

/// The lengths of an entry's key and value, each a `u16`.
const HEADER: usize = 4;
/// Pages grow by this much, since doubling would leave a third of the cache empty.
const GROWTH: usize = 256;
const CACHE_LINE: usize = 64;

/// Far more than splitting lets a page reach, and far enough from what a `u16` holds.
const MAX_PAGE_BYTES: usize = 32 << 10;

/// Whether an entry is as short as the model keeps them, with room to spare.
pub fn fits(key: &[u8], value: &[u8]) -> bool {
    key.len() + value.len() <= 4096
}

/// Whether the entries of a tree can expire. These are the model's score indexes.
pub fn is_timed(tree: TreeId) -> bool {
    tree % 4 == 1
}

/// When an entry stops being counted. In a timed tree, a value of eight bytes is that time.
#[inline]
pub fn expiry_of(tree: TreeId, value: &[u8]) -> u64 {
    match value.try_into() {
        Ok(time) if is_timed(tree) => u64::from_le_bytes(time),
        _ => NEVER,
    }
}

/// Clones share their bytes until one of them changes, which is how a checkpoint holds a page.
#[derive(Clone, Default)]
pub struct Page {
    /// The entries, then free room, then where each entry starts, as `u16`s from the end backwards.
    /// In one allocation, they cost one wait for memory.
    buffer: Arc<[u8]>,
    size: u16,
    count: u16,
}

/// Orders keys as slices do. Most differ in their first word, which saves a call of `memcmp`.
#[inline]
fn compare(a: &[u8], b: &[u8]) -> Ordering {
    match (a.first_chunk::<8>(), b.first_chunk::<8>()) {
        (Some(x), Some(y)) if x != y => u64::from_be_bytes(*x).cmp(&u64::from_be_bytes(*y)),
        _ => a.cmp(b),
    }
}

/// The starts of the entries of a buffer, from the last entry to the first.
fn starts(buffer: &mut [u8], count: usize) -> &mut [[u8; 2]] {
    let table = buffer.len() - 2 * count;
    buffer[table..].as_chunks_mut().0
}

fn zeroed(len: usize) -> Arc<[u8]> {
    repeat_n(0, len).collect()
}

impl Page {
    pub fn decode(data: &[u8]) -> Result<Self> {
        let page = Self::index(data)?;
        let fits = |(key, value): (&[u8], &[u8])| fits(key, value);
        let rising = page
            .entries()
            .is_sorted_by(|a, b| compare(a.0, b.0).is_lt());
        if data.len() > MAX_PAGE_BYTES || !rising || !page.entries().all(fits) {
            return Err(corrupt("a page is malformed"));
        }
        Ok(page)
    }

    fn index(data: &[u8]) -> Result<Self> {
        let size = u16::try_from(data.len()).map_err(|_| corrupt("a page is too long"))?;
        let mut found = smallvec::SmallVec::<[u16; 256]>::new();
        let mut rest = Reader(data);
        while !rest.is_empty() {
            found.push(size - rest.0.len() as u16);
            let len = usize::from(rest.u16()?) + usize::from(rest.u16()?);
            rest.take(len)?;
        }
        let mut buffer = zeroed(data.len() + 2 * found.len());
        let bytes = Arc::make_mut(&mut buffer);
        bytes[..data.len()].copy_from_slice(data);
        for (cell, start) in starts(bytes, found.len()).iter_mut().rev().zip(&found) {
            *cell = start.to_ne_bytes();
        }
        Ok(Self {
            buffer,
            size,
            count: found.len() as u16,
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.buffer[..self.size.into()]
    }

    pub fn len(&self) -> usize {
        self.count.into()
    }

    /// The heap that the page takes, with the allocator's share.
    pub fn footprint(&self) -> usize {
        self.buffer.len() + 48
    }

    #[inline]
    fn start(&self, index: usize) -> usize {
        if index == self.len() {
            return self.size.into();
        }
        let at = self.buffer.len() - 2 * (index + 1);
        u16::from_ne_bytes([self.buffer[at], self.buffer[at + 1]]).into()
    }

    #[inline]
    pub fn entry(&self, index: usize) -> (&[u8], &[u8]) {
        let entry = &self.buffer[self.start(index)..];
        let (&[k0, k1, v0, v1], rest) = entry.split_first_chunk().expect("an entry has a header");
        let (key, rest) = rest.split_at(u16::from_le_bytes([k0, k1]).into());
        (key, &rest[..u16::from_le_bytes([v0, v1]).into()])
    }

    pub fn entries(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        (0..self.len()).map(|index| self.entry(index))
    }

    pub fn expiries(&self, tree: TreeId) -> impl Iterator<Item = u64> {
        self.entries().map(move |(_, value)| expiry_of(tree, value))
    }

    /// The earliest expiry in the page, of those after the time `after`.
    pub fn first_expiry(&self, tree: TreeId, after: Option<u64>) -> u64 {
        if !is_timed(tree) {
            return NEVER;
        }
        let later = self.expiries(tree).filter(|&expiry| Some(expiry) > after);
        later.min().unwrap_or(NEVER)
    }

    /// Reads a byte of each cache line. These misses overlap, where a search's would take turns.
    #[inline]
    pub fn prefetch(&self) {
        let lines = self.buffer.as_rchunks::<CACHE_LINE>().1;
        std::hint::black_box(lines.iter().fold(0, |all, line| all ^ line[CACHE_LINE - 1]));
    }

    /// Like [`prefetch`](Self::prefetch), without waiting, where the processor can be asked to.
    #[inline]
    pub fn expect(&self) {
        #[cfg(target_arch = "x86_64")]
        for line in self.buffer.chunks(CACHE_LINE) {
            use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
            // SAFETY: every x86-64 processor has this instruction, and it only gives a hint.
            unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) };
        }
    }

    /// Where `key` is, or else where it would go.
    #[inline]
    pub fn search(&self, key: &[u8]) -> std::result::Result<usize, usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = (low + high) / 2;
            match compare(self.entry(middle).0, key) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(middle),
                Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }

    /// How many keys sort before `key`.
    pub fn rank(&self, key: &[u8]) -> usize {
        self.search(key).unwrap_or_else(|index| index)
    }

    /// Writes an entry at the `place` that [`search`](Self::search) gave for its key.
    pub fn put(&mut self, place: std::result::Result<usize, usize>, key: &[u8], value: &[u8]) {
        let (Ok(index) | Err(index)) = place;
        let entry = self.splice(index, place.is_ok(), HEADER + key.len() + value.len());
        entry[..2].copy_from_slice(&(key.len() as u16).to_le_bytes());
        entry[2..HEADER].copy_from_slice(&(value.len() as u16).to_le_bytes());
        entry[HEADER..][..key.len()].copy_from_slice(key);
        entry[HEADER + key.len()..].copy_from_slice(value);
    }

    pub fn remove(&mut self, index: usize) {
        self.splice(index, true, 0);
    }

    /// The index that parts the bytes most evenly and leaves an entry on each side.
    pub fn middle(&self) -> usize {
        let half = usize::from(self.size) / 2;
        let index = (1..self.len()).find(|&index| self.start(index) >= half);
        index.unwrap_or(self.len() - 1)
    }

    pub fn split_off(&mut self, index: usize) -> Self {
        let (left, right) = self.bytes().split_at(self.start(index));
        let right = Self::of_entries(right);
        *self = Self::of_entries(left);
        right
    }

    pub fn append(&mut self, right: &Self) {
        *self = Self::of_entries(&[self.bytes(), right.bytes()].concat());
    }

    fn of_entries(data: &[u8]) -> Self {
        Self::index(data).expect("whole entries of a page make a page")
    }

    /// Makes room for an entry of `len` bytes at `index`, or for none with 0, and returns that room.
    /// With `replacing`, the entry that was there goes.
    fn splice(&mut self, index: usize, replacing: bool, len: usize) -> &mut [u8] {
        let (gone, added) = (usize::from(replacing), usize::from(len > 0));
        let (start, end) = (self.start(index), self.start(index + gone));
        let (old_size, old_count) = (usize::from(self.size), self.len());
        let (size, count) = (old_size - (end - start) + len, old_count - gone + added);
        if size + 2 * count > self.buffer.len() {
            self.grow(size + 2 * count);
        }
        (self.size, self.count) = (size as u16, count as u16);
        let buffer = Arc::make_mut(&mut self.buffer);
        if size != old_size {
            buffer.copy_within(end..old_size, start + len);
            let later = old_count - index - gone;
            let table = starts(buffer, count.max(old_count));
            let (from, to) = (table.len() - old_count, table.len() - count);
            table.copy_within(from..from + later, to);
            let shift = (size as u16).wrapping_sub(old_size as u16);
            for cell in &mut table[to..to + later] {
                *cell = u16::from_ne_bytes(*cell).wrapping_add(shift).to_ne_bytes();
            }
            if added > 0 {
                table[to + later] = (start as u16).to_ne_bytes();
            }
        }
        &mut buffer[start..start + len]
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        let mut larger = zeroed(needed.next_multiple_of(GROWTH));
        let bytes = Arc::make_mut(&mut larger);
        bytes[..self.size.into()].copy_from_slice(self.bytes());
        let table = &self.buffer[self.buffer.len() - 2 * self.len()..];
        (starts(bytes, self.len()).as_flattened_mut()).copy_from_slice(table);
        self.buffer = larger;
    }
}
