//! An open-addressing table that numbers distinct keys as they arrive.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use crate::element::Key;
use crate::memory::{prefetch, zeroed};

/// The first table holds this many keys and stays in the nearest caches.
const FIRST_CAPACITY: usize = 2048;
const GROWTH: usize = 16;
const LOOK_AHEAD: usize = 24;

/// Random, so that no input can be prepared to collide. Results do not depend on it.
static SEED: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(0));

/// A slot is 0 when free. Otherwise its low bits are a key's number plus one, and the rest are
/// bits of the hash, which settle most mismatches without a look at the key.
struct Table {
    slots: Vec<u32>,
    shift: u32,
    number_mask: u32,
    seed: u64,
}

impl Table {
    fn holding<K: Key>(keys: &[K], capacity: usize) -> Self {
        let spread = if capacity <= FIRST_CAPACITY * GROWTH {
            8
        } else {
            2
        };
        let size = (capacity * spread).next_power_of_two();
        let mut table = Self {
            slots: zeroed(size),
            shift: u64::BITS - size.ilog2(),
            number_mask: u32::MAX >> (capacity as u32).leading_zeros(),
            seed: *SEED,
        };
        for (number, &key) in keys.iter().enumerate() {
            if let Err((slot, tag)) = table.find(key, keys) {
                table.slots[slot] = tag | (number as u32 + 1);
            }
        }
        table
    }

    #[inline(always)]
    fn hash<K: Key>(&self, key: K) -> u64 {
        let product = u128::from(key.widen() ^ self.seed) * 0x9e37_79b9_7f4a_7c15;
        ((product >> 64) as u64 ^ product as u64).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }

    /// The number of `key`, or else the free slot for it and its tag.
    #[inline(always)]
    fn find<K: Key>(&self, key: K, keys: &[K]) -> Result<usize, (usize, u32)> {
        let hash = self.hash(key);
        let tag = hash as u32 & !self.number_mask;
        let mut slot = (hash >> self.shift) as usize;
        loop {
            let entry = self.slots[slot];
            if entry == 0 {
                return Err((slot, tag));
            }
            let number = (entry ^ tag) as usize - 1;
            if number < self.number_mask as usize && keys[number] == key {
                return Ok(number);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}

/// Writes the distinct keys of non-empty `items` to `keys`, and with `COUNT` their counts too.
/// `keys` is as long as `items`. Returns how many there are.
pub fn tally<T: Copy, K: Key, const COUNT: bool>(
    items: &[T],
    key_of: impl Fn(T) -> K,
    keys: &mut [K],
    counts: &mut [u32],
) -> usize {
    let (mut done, mut length) = (0, 0);
    let mut capacity = FIRST_CAPACITY.min(keys.len());
    loop {
        let mut table = Table::holding(&keys[..length], capacity);
        let beyond_cache = capacity > FIRST_CAPACITY;
        while let Some(&item) = items.get(done) {
            if beyond_cache && let Some(&later) = items.get(done + LOOK_AHEAD) {
                prefetch(&table.slots[(table.hash(key_of(later)) >> table.shift) as usize]);
            }
            let key = key_of(item);
            match table.find(key, keys) {
                Ok(number) if COUNT => counts[number] += 1,
                Ok(_) => {}
                Err(_) if length == capacity => break,
                Err((slot, tag)) => {
                    keys[length] = key;
                    if COUNT {
                        counts[length] = 1;
                    }
                    length += 1;
                    table.slots[slot] = tag | length as u32;
                }
            }
            done += 1;
        }
        if done == items.len() {
            return length;
        }
        capacity *= GROWTH;
        // A table within sight of the largest is not worth filling first.
        if capacity * 4 >= keys.len() {
            capacity = keys.len();
        }
    }
}
