//! The pages of one tree, by the lowest key that each may hold.
//!
//! A lookup is bound by cache misses, and two levels of arrays take fewer than a `BTreeMap` does.

use smallvec::SmallVec;

use super::cache::SlotId;

const BLOCK_ENTRIES: usize = 32;

/// The lowest key that a page may hold. The first page of a tree has the empty one.
pub type Floor = SmallVec<[u8; 16]>;

pub struct Entry {
    head: u64,
    pub slot: SlotId,
    pub floor: Floor,
}

/// Where an entry is, until the directory next changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place {
    block: usize,
    index: usize,
}

pub struct Directory {
    /// The head of the first entry of each block.
    heads: Vec<u64>,
    /// None is empty.
    blocks: Vec<Vec<Entry>>,
}

/// The first eight bytes of a key, padded with zeros. Keys with different heads sort as those do.
#[inline]
fn head_of(key: &[u8]) -> u64 {
    match key.first_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => (key.iter().zip((0..8).rev()))
            .fold(0, |head, (&byte, at)| head | u64::from(byte) << (8 * at)),
    }
}

impl Entry {
    fn new(floor: Floor, slot: SlotId) -> Self {
        let head = head_of(&floor);
        Self { head, slot, floor }
    }
}

impl Directory {
    pub fn new(first_page: SlotId) -> Self {
        Self {
            heads: vec![0],
            blocks: vec![vec![Entry::new(Floor::new(), first_page)]],
        }
    }

    /// The page that `key` belongs to.
    #[inline]
    pub fn covering(&self, key: &[u8]) -> Place {
        let head = head_of(key);
        let mut block = self.heads.partition_point(|&first| first <= head) - 1;
        if block > 0 && self.heads[block] == head {
            let tied = self.heads.partition_point(|&first| first < head);
            let below = self.blocks[tied..=block].partition_point(|all| all[0].floor[..] <= *key);
            block = tied + below - 1;
        }
        let entries = &self.blocks[block];
        // Counting reads the whole block at once, where a binary search would wait for each step.
        let mut count = entries.iter().filter(|entry| entry.head <= head).count();
        if entries[count - 1].head == head {
            count = entries[..count].partition_point(|entry| entry.floor[..] <= *key);
        }
        let index = count - 1;
        Place { block, index }
    }

    #[inline]
    pub fn at(&self, Place { block, index }: Place) -> &Entry {
        &self.blocks[block][index]
    }

    pub fn last(&self) -> Place {
        self.end_of(self.blocks.len() - 1)
    }

    fn end_of(&self, block: usize) -> Place {
        let index = self.blocks[block].len() - 1;
        Place { block, index }
    }

    pub fn before(&self, Place { block, index }: Place) -> Option<Place> {
        match index.checked_sub(1) {
            Some(index) => Some(Place { block, index }),
            None => Some(self.end_of(block.checked_sub(1)?)),
        }
    }

    pub fn after(&self, Place { block, index }: Place) -> Option<Place> {
        let (block, index) = match index + 1 {
            next if next < self.blocks[block].len() => (block, next),
            _ => (block + 1, 0),
        };
        (block < self.blocks.len()).then_some(Place { block, index })
    }

    /// The first key that is too high for a page.
    pub fn limit(&self, place: Place) -> Option<&[u8]> {
        self.after(place).map(|next| &self.at(next).floor[..])
    }

    /// Adds a page whose floor is new.
    pub fn insert(&mut self, floor: Floor, slot: SlotId) {
        let Place { mut block, index } = self.covering(&floor);
        let (entry, mut index) = (Entry::new(floor, slot), index + 1);
        if self.blocks[block].len() == BLOCK_ENTRIES {
            // Pages that come in rising order, as they do when a store opens, leave full blocks.
            let rising = index == BLOCK_ENTRIES && block + 1 == self.blocks.len();
            let kept = if rising { index } else { BLOCK_ENTRIES / 2 };
            let moved = self.blocks[block].split_off(kept);
            self.heads
                .insert(block + 1, moved.first().unwrap_or(&entry).head);
            self.blocks.insert(block + 1, moved);
            if rising || index > kept {
                (block, index) = (block + 1, index - kept);
            }
        }
        self.blocks[block].insert(index, entry);
    }

    /// Removes any page but the first.
    pub fn remove(&mut self, Place { block, index }: Place) -> Entry {
        let entry = self.blocks[block].remove(index);
        match self.blocks[block].first() {
            Some(first) => self.heads[block] = first.head,
            None => {
                self.heads.remove(block);
                self.blocks.remove(block);
            }
        }
        entry
    }

    pub fn into_entries(self) -> impl Iterator<Item = Entry> {
        self.blocks.into_iter().flatten()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::iter::successors;

    use fastrand::Rng;

    use super::{Directory, Floor};

    #[test]
    fn it_matches_a_btree_map_whether_or_not_heads_are_equal() {
        let mut rng = Rng::with_seed(1);
        let mut directory = Directory::new(0);
        let mut model = BTreeMap::from([(Floor::new(), 0)]);
        for slot in 1..20_000 {
            let mut key = Floor::from_elem([0, 0, 7, 0xFF][rng.usize(0..4)], rng.usize(0..20));
            key.extend((0..rng.u8(0..6)).map(|_| rng.u8(0..3)));
            if slot < 100 {
                key = Floor::from_slice(&[0, slot as u8]);
            }
            let place = directory.covering(&key);
            let (floor, expected) = model.range(..=key.clone()).next_back().unwrap();
            assert_eq!(directory.at(place).slot, *expected);
            let shrinking = slot / 5000 % 2 == 1;
            if shrinking && !floor.is_empty() {
                model.remove(&directory.remove(place).floor);
            } else if key != *floor {
                directory.insert(key.clone(), slot);
                model.insert(key, slot);
            }
            if slot % 1000 == 0 {
                let slot_at = |place| directory.at(place).slot;
                let rising = successors(Some(directory.covering(&[])), |&at| directory.after(at));
                let falling = successors(Some(directory.last()), |&at| directory.before(at));
                assert!(rising.map(slot_at).eq(model.values().copied()));
                assert!(falling.map(slot_at).eq(model.values().rev().copied()));
            }
        }
    }
}
