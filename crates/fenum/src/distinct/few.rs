//! Counts a long slice that holds only a few distinct values, in a table that stays in the cache.

use std::iter::Zip;
use std::slice::Iter;
use std::sync::Mutex;

use bytemuck::cast;
use nif_support::lock;

use crate::element::{Element, Key};
use crate::parallel;
use crate::simd::vectorised;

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
/// -0, 0 and different NaNs are all kept apart. Without `COUNT` the counts mean nothing.
pub fn tally<T: Element, const COUNT: bool>(items: &[T]) -> Option<Vec<(T, u32)>> {
    if items.len() < LEAST_LENGTH {
        return None;
    }
    let (trial, rest) = items.split_at(TRIAL_LENGTH);
    let mut whole = Table::of::<COUNT>(trial)?;
    let threads = parallel::threads_for(rest.len(), ELEMENTS_PER_THREAD);
    let parts = Mutex::new(Vec::new());
    let chunks = rest.chunks(ELEMENTS_PER_THREAD / 2).enumerate();
    parallel::for_each(threads, chunks, |(index, chunk)| {
        let runs = Table::of::<COUNT>(chunk).map(|table| table.runs());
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

struct Table<T: Element> {
    bits: Box<[T::Key; SLOTS]>,
    /// 0 in a free slot.
    counts: Box<[u32; SLOTS]>,
    /// The slots in use, oldest first.
    order: Vec<usize>,
}

impl<T: Element> Table<T> {
    /// Counts a non-empty slice, unless it holds too many values.
    fn of<const COUNT: bool>(items: &[T]) -> Option<Self> {
        const BLOCK: usize = 256;
        // Free slots hold the first value. Its own slot is taken first, and so no value can match
        // a free slot, which saves the loop below a test.
        let mut table = Self {
            bits: vec![cast(items[0]); SLOTS].try_into().ok()?,
            counts: vec![0; SLOTS].try_into().ok()?,
            order: Vec::new(),
        };
        table.add(items[0], 1)?;
        let mut homes = [0; BLOCK];
        for block in items[1..].chunks(BLOCK) {
            // Hashing ahead tells the processor early which counts a later item will touch.
            vectorised(
                #[inline(always)]
                || {
                    for (home, &item) in homes.iter_mut().zip(block) {
                        *home = Self::home(item);
                    }
                },
            );
            let mut rest = homes.iter().zip(block);
            while let Some(stranger) = table.count_known::<COUNT>(&mut rest) {
                table.add(stranger, 1)?;
            }
        }
        Some(table)
    }

    #[inline(always)]
    fn home(item: T) -> u32 {
        let bits = cast::<T, T::Key>(item).widen();
        // Round floats differ only in their top bits, which the rotation brings down.
        let folded = bits as u32 ^ ((bits >> 32) as u32).rotate_right(11);
        folded.wrapping_mul(0x9e37_79b1) >> (u32::BITS - SLOTS.ilog2())
    }

    /// Counts items up to the first that is not in its home slot, and returns that one.
    #[inline(always)]
    fn count_known<const COUNT: bool>(&mut self, items: &mut Zip<Iter<u32>, Iter<T>>) -> Option<T> {
        let (bits, counts) = (&*self.bits, &mut *self.counts);
        for (&home, &item) in items {
            let home = home as usize % SLOTS;
            if bits[home] != cast(item) {
                return Some(item);
            }
            if COUNT {
                counts[home] += 1;
            }
        }
        None
    }

    #[inline(always)]
    fn add(&mut self, item: T, count: u32) -> Option<()> {
        let mut at = Self::home(item) as usize;
        let mut probes = 0..MOST_PROBES;
        while self.counts[at] != 0 && self.bits[at] != cast(item) {
            probes.next()?;
            at = (at + 1) % SLOTS;
        }
        if self.counts[at] == 0 {
            if self.order.len() == MOST_VALUES {
                return None;
            }
            self.bits[at] = cast(item);
            self.order.push(at);
        }
        self.counts[at] += count;
        Some(())
    }

    fn runs(&self) -> Vec<(T, u32)> {
        let run = |&at: &usize| (cast(self.bits[at]), self.counts[at]);
        self.order.iter().map(run).collect()
    }
}
