//! The pages of one tree, by the lowest key that each may hold, with a count of what each holds.
//!
//! A lookup is bound by cache misses, and two levels of arrays take fewer than a `BTreeMap` does.
//! Clones share their blocks until one of them changes, which is what makes a snapshot cheap.

mod entry;
mod sums;

use std::sync::Arc;

pub use entry::{Address, Entry, Floor};
use sums::{Sums, Tally};

/// Tests take small blocks, so that little data makes many.
const BLOCK_ENTRIES: usize = if cfg!(test) { 4 } else { 32 };

/// Where an entry is, until a page is next added or removed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Place {
    block: usize,
    index: usize,
}

#[derive(Clone)]
struct Block {
    /// The head of each entry's floor, and then `u64::MAX`.
    heads: [u64; BLOCK_ENTRIES],
    /// Never empty.
    entries: Vec<Entry>,
}

#[derive(Clone)]
pub struct Directory {
    /// The head of the first entry of each block.
    heads: Vec<u64>,
    blocks: Vec<Arc<Block>>,
    /// A tally for each block.
    sums: Sums,
    /// The latest time by which any page's entries were found expired.
    pub judged_at: u64,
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

impl Block {
    fn of(entries: Vec<Entry>) -> Arc<Self> {
        let mut heads = [u64::MAX; BLOCK_ENTRIES];
        for (head, entry) in heads.iter_mut().zip(&entries) {
            *head = head_of(&entry.floor);
        }
        Arc::new(Self { heads, entries })
    }

    fn insert(&mut self, index: usize, entry: Entry) {
        self.heads.copy_within(index..BLOCK_ENTRIES - 1, index + 1);
        self.heads[index] = head_of(&entry.floor);
        if self.entries.len() == self.entries.capacity() {
            self.entries.reserve_exact(self.entries.len().min(4));
        }
        self.entries.insert(index, entry);
    }

    fn remove(&mut self, index: usize) -> Entry {
        self.heads.copy_within(index + 1.., index);
        self.heads[BLOCK_ENTRIES - 1] = u64::MAX;
        self.entries.remove(index)
    }
}

fn tally_of(entries: &[Entry]) -> Tally {
    (entries.iter()).fold(Tally::NONE, |sum, entry| sum.plus(entry.tally()))
}

impl Directory {
    /// `first` must have the empty floor.
    pub fn new(first: Entry) -> Self {
        let mut directory = Self {
            heads: Vec::with_capacity(1),
            blocks: Vec::with_capacity(1),
            sums: Sums::default(),
            judged_at: 0,
        };
        directory.add_block(0, vec![first]);
        directory
    }

    /// The page that `key` belongs to.
    #[inline]
    pub fn covering(&self, key: &[u8]) -> Place {
        let head = head_of(key);
        let mut block = self.heads.partition_point(|&first| first <= head) - 1;
        if block > 0 && self.heads[block] == head {
            let tied = self.heads.partition_point(|&first| first < head);
            let starts_below = |block: &Arc<Block>| block.entries[0].floor[..] <= *key;
            block = tied + self.blocks[tied..=block].partition_point(starts_below) - 1;
        }
        let Block { heads, entries } = &*self.blocks[block];
        // Counting reads the whole block at once, where a binary search would wait for each step.
        let mut count = (heads.iter().filter(|&&first| first <= head).count()).min(entries.len());
        if heads[count - 1] == head {
            count = entries[..count].partition_point(|entry| entry.floor[..] <= *key);
        }
        let index = count - 1;
        Place { block, index }
    }

    #[inline]
    pub fn at(&self, Place { block, index }: Place) -> &Entry {
        &self.blocks[block].entries[index]
    }

    /// For a change that leaves the entry's floor and tally alone.
    #[inline]
    pub fn at_mut(&mut self, Place { block, index }: Place) -> &mut Entry {
        &mut Arc::make_mut(&mut self.blocks[block]).entries[index]
    }

    /// For a change of the entry's tally.
    #[inline]
    pub fn recount(&mut self, place: Place) -> &mut Entry {
        self.sums.spoil(place.block);
        self.at_mut(place)
    }

    /// `place` if there is still such a one, or else the next that there is.
    pub fn nearest(&self, Place { block, index }: Place) -> Option<Place> {
        let (block, index) = match index < self.blocks.get(block)?.entries.len() {
            true => (block, index),
            false => (block + 1, 0),
        };
        (block < self.blocks.len()).then_some(Place { block, index })
    }

    pub fn last(&self) -> Place {
        self.end_of(self.blocks.len() - 1)
    }

    fn end_of(&self, block: usize) -> Place {
        let index = self.blocks[block].entries.len() - 1;
        Place { block, index }
    }

    pub fn before(&self, Place { block, index }: Place) -> Option<Place> {
        match index.checked_sub(1) {
            Some(index) => Some(Place { block, index }),
            None => Some(self.end_of(block.checked_sub(1)?)),
        }
    }

    pub fn after(&self, Place { block, index }: Place) -> Option<Place> {
        let index = index + 1;
        self.nearest(Place { block, index })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.blocks.iter().flat_map(|block| &block.entries)
    }

    fn add_block(&mut self, block: usize, entries: Vec<Entry>) {
        self.heads.insert(block, head_of(&entries[0].floor));
        self.blocks.insert(block, Block::of(entries));
        self.sums.insert(block);
    }

    /// Adds a page after the one at `left`, and returns its place.
    pub fn insert_after(&mut self, left: Place, entry: Entry) -> Place {
        let (mut block, mut index) = (left.block, left.index + 1);
        if self.blocks[block].entries.len() == BLOCK_ENTRIES {
            // Pages that come in rising order, as they do when a store opens, leave full blocks.
            if left == self.last() {
                self.add_block(block + 1, vec![entry]);
                return self.last();
            }
            let kept = BLOCK_ENTRIES / 2;
            let full = Arc::make_mut(&mut self.blocks[block]);
            let moved = full.entries.split_off(kept);
            full.entries.shrink_to_fit();
            full.heads[kept..].fill(u64::MAX);
            self.sums.spoil(block);
            self.add_block(block + 1, moved);
            if index > kept {
                (block, index) = (block + 1, index - kept);
            }
        }
        self.sums.spoil(block);
        Arc::make_mut(&mut self.blocks[block]).insert(index, entry);
        Place { block, index }
    }

    /// Removes any page but the first.
    pub fn remove(&mut self, Place { block, index }: Place) -> Entry {
        let left = Arc::make_mut(&mut self.blocks[block]);
        let entry = left.remove(index);
        if left.entries.is_empty() {
            self.heads.remove(block);
            self.blocks.remove(block);
            self.sums.remove(block);
        } else {
            self.heads[block] = left.heads[0];
            self.sums.spoil(block);
        }
        entry
    }

    pub fn is_settled(&self) -> bool {
        self.sums.is_settled()
    }

    /// Brings the sums up to date, which the methods below need.
    pub fn settle(&mut self) {
        (self.sums).settle(|block| tally_of(&self.blocks[block].entries));
    }

    pub fn live(&self) -> u64 {
        self.sums.total().live
    }

    pub fn live_before(&self, Place { block, index }: Place) -> u64 {
        self.sums.live_before(block) + tally_of(&self.blocks[block].entries[..index]).live
    }

    /// The page that holds the live entry numbered `rank`, and that entry's rank within it.
    pub fn holding(&self, mut rank: u64) -> Option<(Place, u64)> {
        let place = self.find(|tally| {
            let inside = rank < tally.live;
            rank -= if inside { 0 } else { tally.live };
            inside
        });
        place.map(|place| (place, rank))
    }

    /// A page whose tally may be wrong at the time `now`.
    pub fn outdated(&self, now: u64) -> Option<Place> {
        (self.sums.total().until <= now).then(|| self.find(|tally| tally.until <= now))?
    }

    fn find(&self, mut is_inside: impl FnMut(Tally) -> bool) -> Option<Place> {
        let block = self.sums.descend(&mut is_inside);
        let mut entries = self.blocks.get(block)?.entries.iter();
        let index = entries.position(|entry| is_inside(entry.tally()))?;
        Some(Place { block, index })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::iter::successors;

    use fastrand::Rng;

    use super::{Address, Directory, Entry, Floor, Place};

    #[test]
    fn it_matches_a_btree_map_whether_or_not_heads_are_equal() {
        let entry = |floor, count| Entry::stored(floor, Address::new(1, 0), count, 0, u64::MAX);
        let mut rng = Rng::with_seed(1);
        let mut directory = Directory::new(entry(Floor::new(), 1));
        let mut model = BTreeMap::from([(Floor::new(), 1)]);
        for count in 2..8000 {
            let mut key = Floor::from_elem([0, 0, 7, 0xFF][rng.usize(0..4)], rng.usize(0..20));
            key.extend((0..rng.u8(0..6)).map(|_| rng.u8(0..3)));
            if count < 100 {
                key = Floor::from_slice(&[0, count as u8]);
            }
            let place = directory.covering(&key);
            let (floor, _) = model.range(..=key.clone()).next_back().unwrap();
            assert_eq!(directory.at(place).floor, *floor);
            if count % 7 == 0 {
                directory.settle();
                let before: u64 = model.range(..floor.clone()).map(|(_, live)| live).sum();
                assert_eq!(directory.live_before(place), before);
                assert!(directory.holding(before) == Some((place, 0)));
                assert!(directory.holding(directory.live()).is_none());
            }
            let shrinking = count / 2000 % 2 == 1;
            if shrinking && !floor.is_empty() {
                model.remove(&directory.remove(place).floor);
            } else if key != *floor {
                directory.insert_after(place, entry(key.clone(), count));
                model.insert(key, count.into());
            }
            if count % 1000 == 0 {
                let floor_at = |place| &directory.at(place).floor;
                let rising = successors(Some(Place::default()), |&at| directory.after(at));
                let falling = successors(Some(directory.last()), |&at| directory.before(at));
                assert!(rising.map(floor_at).eq(model.keys()));
                assert!(falling.map(floor_at).eq(model.keys().rev()));
            }
        }
    }
}
