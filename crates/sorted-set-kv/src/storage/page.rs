//! A run of sorted entries, held in memory exactly as sled stores it.

use std::cmp::Ordering;

use nif_support::Result;

use crate::bytes::Reader;
use crate::failure::corrupt;

/// The lengths of an entry's key and value, each a `u16`.
const HEADER: usize = 4;
/// Pages grow by this much, since doubling would leave a third of the cache empty.
const GROWTH: usize = 256;
const CACHE_LINE: usize = 64;

#[derive(Clone, Default)]
pub struct Page {
    data: Vec<u8>,
    starts: Vec<u16>,
}

/// Orders keys as slices do. Most differ in their first word, which saves a call of `memcmp`.
#[inline]
pub fn compare(a: &[u8], b: &[u8]) -> Ordering {
    match (a.first_chunk::<8>(), b.first_chunk::<8>()) {
        (Some(x), Some(y)) if x != y => u64::from_be_bytes(*x).cmp(&u64::from_be_bytes(*y)),
        _ => a.cmp(b),
    }
}

impl Page {
    pub fn decode(data: &[u8]) -> Result<Self> {
        let mut starts = Vec::new();
        let mut rest = Reader(data);
        while !rest.is_empty() {
            let start = u16::try_from(data.len() - rest.0.len());
            starts.push(start.map_err(|_| corrupt("a page is too long"))?);
            let len = usize::from(rest.u16()?) + usize::from(rest.u16()?);
            rest.take(len)?;
        }
        Ok(Self {
            data: data.to_vec(),
            starts,
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.data
    }

    pub fn len(&self) -> usize {
        self.starts.len()
    }

    /// The heap that the page takes, with the allocator's share.
    pub fn footprint(&self) -> usize {
        self.data.capacity() + 2 * self.starts.capacity() + 112
    }

    #[inline]
    pub fn entry(&self, index: usize) -> (&[u8], &[u8]) {
        let entry = &self.data[self.starts[index].into()..];
        let (&[k0, k1, v0, v1], rest) = entry.split_first_chunk().expect("an entry has a header");
        let (key, rest) = rest.split_at(u16::from_le_bytes([k0, k1]).into());
        (key, &rest[..u16::from_le_bytes([v0, v1]).into()])
    }

    /// Reads a byte of each cache line. These misses overlap, where a search's would take turns.
    #[inline]
    fn prefetch(&self) {
        let lines = self.data.chunks(CACHE_LINE).map(|line| line[0]);
        std::hint::black_box(lines.fold(0, |all, byte| all ^ byte));
    }

    /// Where `key` is, or else where it would go.
    #[inline]
    pub fn search(&self, key: &[u8]) -> std::result::Result<usize, usize> {
        self.prefetch();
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
        let index = place.unwrap_or_else(|index| {
            self.starts.insert(index, self.start(index) as u16);
            index
        });
        let entry = self.resize(index, HEADER + key.len() + value.len());
        entry[..2].copy_from_slice(&(key.len() as u16).to_le_bytes());
        entry[2..HEADER].copy_from_slice(&(value.len() as u16).to_le_bytes());
        entry[HEADER..][..key.len()].copy_from_slice(key);
        entry[HEADER + key.len()..].copy_from_slice(value);
    }

    pub fn remove(&mut self, index: usize) {
        self.resize(index, 0);
        self.starts.remove(index);
    }

    /// The index that parts the bytes most evenly and leaves an entry on each side.
    pub fn middle(&self) -> usize {
        let half = self.data.len() / 2;
        let index = self.starts.partition_point(|&at| usize::from(at) < half);
        index.clamp(1, self.len() - 1)
    }

    pub fn split_off(&mut self, index: usize) -> Self {
        let start = self.start(index);
        let right = Self {
            data: self.data[start..].to_vec(),
            starts: (self.starts[index..].iter())
                .map(|at| at - start as u16)
                .collect(),
        };
        self.data.truncate(start);
        self.data.shrink_to(start + GROWTH);
        self.starts.truncate(index);
        right
    }

    pub fn append(&mut self, right: &Self) {
        let base = self.data.len() as u16;
        self.starts.extend(right.starts.iter().map(|at| at + base));
        self.data.reserve_exact(right.data.len());
        self.data.extend_from_slice(&right.data);
    }

    fn start(&self, index: usize) -> usize {
        self.starts
            .get(index)
            .map_or(self.data.len(), |&at| at.into())
    }

    /// Makes the entry at `index` take `size` bytes, and returns them.
    fn resize(&mut self, index: usize, size: usize) -> &mut [u8] {
        let (start, end, total) = (self.start(index), self.start(index + 1), self.data.len());
        if start + size != end {
            let new_total = total - (end - start) + size;
            if new_total > self.data.capacity() {
                self.data
                    .reserve_exact(new_total.next_multiple_of(GROWTH) - total);
            }
            self.data.resize(total.max(new_total), 0);
            self.data.copy_within(end..total, start + size);
            self.data.truncate(new_total);
            let shift = (new_total as u16).wrapping_sub(total as u16);
            for at in &mut self.starts[index + 1..] {
                *at = at.wrapping_add(shift);
            }
        }
        &mut self.data[start..start + size]
    }
}
