//! Where the keys and values of decoded tokens are kept.

use super::super::kernels::self_attention::Slot;
use super::super::memory::Buffer;

const FIRST_CAPACITY: usize = 256;

/// The same number of slots for every head of every layer.
#[derive(Default)]
pub struct Slots {
    all: Buffer<Slot>,
    capacity: usize,
}

impl Slots {
    /// Finds `count` slots other than those `in_use`, whose contents are kept.
    pub fn take(
        &mut self,
        heads: usize,
        in_use: impl Iterator<Item = i32>,
        count: usize,
    ) -> Vec<i32> {
        let mut used = vec![false; self.capacity];
        for slot in in_use {
            used[slot as usize] = true;
        }
        let free = (0..).filter(|&slot| used.get(slot) != Some(&true));
        let taken: Vec<i32> = free.take(count).map(|slot| slot as i32).collect();
        let needed = taken.last().map_or(0, |&slot| slot as usize + 1);
        if needed > self.capacity {
            self.grow(heads, (needed + needed / 2).max(FIRST_CAPACITY));
        }
        taken
    }

    pub fn head(&self, head: usize) -> &[Slot] {
        &self.all[head * self.capacity..][..self.capacity]
    }

    pub fn head_mut(&mut self, head: usize) -> &mut [Slot] {
        &mut self.all[head * self.capacity..][..self.capacity]
    }

    fn grow(&mut self, heads: usize, capacity: usize) {
        let mut all = Buffer::zeroed(heads * capacity);
        for (head, slots) in all.chunks_mut(capacity).enumerate() {
            slots[..self.capacity].copy_from_slice(self.head(head));
        }
        *self = Self { all, capacity };
    }
}
