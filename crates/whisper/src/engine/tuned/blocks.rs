//! Memory for CTranslate2's large tensors, which it would otherwise get fresh from the system, and
//! fault in page by page, at every layer and step.

use std::collections::HashMap;

use memmap2::MmapMut;

use super::memory::{HUGE_PAGE, map};

/// Smaller tensors are left to the ordinary allocator, which reuses them well.
pub const SMALLEST: usize = 64 << 10;
/// The most that is kept unused.
const MAX_IDLE: usize = 256 << 20;
/// Weights are cut from slabs of at least this size, so that they lie in huge pages.
const SLAB: usize = 16 * HUGE_PAGE;
const PAGE: usize = 4096;

/// One model's blocks. Dropping it returns them all to the system.
#[derive(Default)]
pub struct Blocks {
    lent: HashMap<usize, MmapMut>,
    /// Oldest first.
    idle: Vec<MmapMut>,
    /// The most that was ever lent at once.
    peak: usize,
}

impl Blocks {
    pub fn take(&mut self, bytes: usize) -> Option<*mut u8> {
        let fits = |&index: &usize| (bytes..=bytes * 2).contains(&self.idle[index].len());
        let best = (0..self.idle.len())
            .rev()
            .filter(fits)
            .min_by_key(|&i| self.idle[i].len());
        let mut block = match best {
            Some(index) => self.idle.remove(index),
            // The spare room serves tensors that grow by a token at each step.
            None => map(bytes + bytes / 8).ok()?,
        };
        let start = block.as_mut_ptr();
        self.lent.insert(start.addr(), block);
        let lent: usize = self.lent.values().map(|block| block.len()).sum();
        self.peak = self.peak.max(lent);
        self.trim(self.peak + self.peak / 2 - lent);
        Some(start)
    }

    /// Takes back a block, or says that the address is not one.
    pub fn give_back(&mut self, start: *mut u8) -> bool {
        let Some(block) = self.lent.remove(&start.addr()) else {
            return false;
        };
        self.idle.push(block);
        self.trim(MAX_IDLE);
        true
    }

    fn idle_bytes(&self) -> usize {
        self.idle.iter().map(|block| block.len()).sum()
    }

    fn trim(&mut self, limit: usize) {
        while self.idle_bytes() > limit {
            self.idle.remove(0);
        }
    }
}

/// Memory for the weights, which are allocated once. Dropping it returns it to the system.
#[derive(Default)]
pub struct Slabs {
    slabs: Vec<MmapMut>,
    /// Bytes given out of the last slab.
    used: usize,
    /// The slab, offset and size of each part given out.
    parts: HashMap<usize, [usize; 3]>,
}

impl Slabs {
    pub fn take(&mut self, bytes: usize) -> Option<*mut u8> {
        let bytes = bytes.next_multiple_of(PAGE);
        if self
            .slabs
            .last()
            .is_none_or(|slab| self.used + bytes > slab.len())
        {
            self.slabs.push(map(bytes.max(SLAB)).ok()?);
            self.used = 0;
        }
        let start = self.slabs.last_mut()?.as_mut_ptr().wrapping_add(self.used);
        self.parts
            .insert(start.addr(), [self.slabs.len() - 1, self.used, bytes]);
        self.used += bytes;
        Some(start)
    }

    /// Frees the pages of a part, as when weights are converted, or says that it is not one.
    pub fn give_back(&mut self, start: *mut u8) -> bool {
        let Some([slab, offset, bytes]) = self.parts.remove(&start.addr()) else {
            return false;
        };
        let unneeded = memmap2::UncheckedAdvice::DontNeed;
        // SAFETY: the part is whole pages, its owner has given it up, and it is never given again.
        unsafe { self.slabs[slab].unchecked_advise_range(unneeded, offset, bytes) }.ok();
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIB: usize = 1 << 20;

    #[test]
    fn a_block_is_reused_for_a_similar_size_only() {
        let mut blocks = Blocks::default();
        let first = blocks.take(8 * MIB).unwrap();
        assert!(blocks.give_back(first));
        assert_ne!(blocks.take(MIB).unwrap(), first);
        assert_eq!(blocks.take(8 * MIB + 1000).unwrap(), first);
        assert_ne!(blocks.take(8 * MIB).unwrap(), first);
        assert!(!blocks.give_back(&mut 0));
    }

    #[test]
    fn idle_memory_is_bounded() {
        let mut blocks = Blocks::default();
        let taken: Vec<_> = (0..40).map(|_| blocks.take(16 * MIB).unwrap()).collect();
        assert!(taken.into_iter().all(|start| blocks.give_back(start)));
        assert!((MAX_IDLE / 2..=MAX_IDLE).contains(&blocks.idle_bytes()));
    }

    #[test]
    fn a_growing_tensor_does_not_leave_every_size_behind() {
        let mut blocks = Blocks::default();
        for size in 1..=40 {
            let start = blocks.take(size * MIB).unwrap();
            blocks.give_back(start);
        }
        assert!(blocks.idle_bytes() <= 70 * MIB);
    }

    #[test]
    fn freeing_one_weight_leaves_its_neighbours() {
        let mut slabs = Slabs::default();
        let sizes = [
            SMALLEST + 1,
            SLAB + 1,
            SMALLEST + 1,
            SMALLEST + 1,
            SMALLEST + 1,
        ];
        let parts = sizes.map(|size| slabs.take(size).unwrap());
        for part in parts {
            // SAFETY: every part is at least this long.
            unsafe { part.write_bytes(7, SMALLEST + 1) };
        }
        assert!(slabs.give_back(parts[3]) && !slabs.give_back(parts[3]));
        // SAFETY: both parts are still held.
        assert_eq!(unsafe { [*parts[2].add(SMALLEST), *parts[4]] }, [7, 7]);
    }
}
