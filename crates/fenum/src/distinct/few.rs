//! Counts a long slice that holds only a few distinct values, in a table that stays in the cache.

use std::sync::Mutex;

use nif_support::lock;

use crate::element::{Element, Key};
use crate::parallel;

const MOST_VALUES: usize = 2048;
const SLOTS: usize = 4 * MOST_VALUES;
/// The hash is fixed, so input that is made to collide is left to the seeded table.
const MOST_PROBES: usize = 32;
/// Shorter input would not repay making the table.
const LEAST_LENGTH: usize = 16 * MOST_VALUES;
/// This much is read before any thread starts, which rules out most inputs.
const TRIAL_LENGTH: usize = 4 * MOST_VALUES;
const ELEMENTS_PER_THREAD: usize = 1 << 18;

/// Each distinct pattern of bits and its count, in order of first appearance, if there are few.
/// -0, 0 and different NaNs are all kept apart.
pub fn tally<T: Element>(items: &[T]) -> Option<Vec<(T, u32)>> {
    if items.len() < LEAST_LENGTH {
        return None;
    }
    let (trial, rest) = items.split_at(TRIAL_LENGTH);
    let mut whole = Table::of(trial)?;
    let threads = parallel::threads_for(rest.len(), ELEMENTS_PER_THREAD);
    let parts = Mutex::new(Vec::new());
    let chunks = rest.chunks(ELEMENTS_PER_THREAD / 2).enumerate();
    parallel::for_each(threads, chunks, |(index, chunk)| {
        let runs = Table::of(chunk).map(|table| table.runs());
        lock(&parts).push((index, runs));
    });
    let mut parts = lock(&parts);
    parts.sort_unstable_by_key(|part| part.0);
    for (_, runs) in parts.iter() {
        for &(item, count) in runs.as_ref()? {
            whole.add(item, count)?;
        }
    }
    Some(whole.runs())
}

#[derive(Clone, Copy)]
struct Slot<K> {
    bits: K,
    /// 0 in a free slot.
    count: u32,
}

struct Table<T: Element> {
    slots: Box<[Slot<T::Key>; SLOTS]>,
    /// The slots in use, oldest first.
    order: Vec<usize>,
}

impl<T: Element> Table<T> {
    /// Counts a non-empty slice, unless it holds too many values.
    fn of(items: &[T]) -> Option<Self> {
        // Free slots hold the first value. Its own slot is taken first, and so no value can match
        // a free slot, which saves the loop below a test.
        let free = Slot {
            bits: bytemuck::cast(items[0]),
            count: 0,
        };
        let mut table = Self {
            slots: vec![free; SLOTS].try_into().ok()?,
            order: Vec::new(),
        };
        table.add(items[0], 1)?;
        let mut rest = items[1..].iter();
        while let Some(stranger) = table.count_known(&mut rest) {
            table.add(stranger, 1)?;
        }
        Some(table)
    }

    #[inline(always)]
    fn home(bits: T::Key) -> usize {
        // Round floats differ only in their top bits, which a product alone would not spread.
        let folded = bits.widen() ^ (bits.widen() >> 32);
        (folded.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2())) as usize
    }

    /// Counts items up to the first that is not in its home slot, and returns that one.
    #[inline(always)]
    fn count_known(&mut self, items: &mut std::slice::Iter<T>) -> Option<T> {
        let slots = &mut *self.slots;
        for &item in items {
            let bits = bytemuck::cast(item);
            let slot = &mut slots[Self::home(bits)];
            if slot.bits != bits {
                return Some(item);
            }
            slot.count += 1;
        }
        None
    }

    #[inline(always)]
    fn add(&mut self, item: T, count: u32) -> Option<()> {
        let bits = bytemuck::cast(item);
        let mut at = Self::home(bits);
        let mut probes = 0..MOST_PROBES;
        while self.slots[at].count != 0 && self.slots[at].bits != bits {
            probes.next()?;
            at = (at + 1) % SLOTS;
        }
        let slot = &mut self.slots[at];
        if slot.count == 0 {
            if self.order.len() == MOST_VALUES {
                return None;
            }
            slot.bits = bits;
            self.order.push(at);
        }
        slot.count += count;
        Some(())
    }

    fn runs(&self) -> Vec<(T, u32)> {
        let slots = self.order.iter().map(|&at| self.slots[at]);
        slots
            .map(|slot| (bytemuck::cast(slot.bits), slot.count))
            .collect()
    }
}
