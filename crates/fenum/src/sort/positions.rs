//! The order of numbers, as their positions. Each function fills `out` with the start of the order,
//! and selects that start if `out` is shorter than the input.
//!
//! What gets sorted is one word for each element: as much of its key as fits, above its position.
//! Only elements whose words tie above the position need another look.

use super::ranks::at_rank;
use super::sort;
use crate::element::Element;
use crate::memory::{blank, collected};
use crate::scan::KeyRange;
use crate::simd::vectorised;

#[derive(Clone, Copy)]
pub struct Direction {
    pub descending: bool,
    /// Equal keys come in the reverse of their order in the input.
    pub later_first: bool,
}

/// Where a word keeps its position.
#[derive(Clone, Copy)]
pub struct Layout {
    pub position_bits: u32,
    mask: u64,
    flip: u64,
}

impl Layout {
    /// For positions below `length`, which is not 0.
    pub fn new(length: usize, direction: Direction) -> Self {
        let position_bits = length.ilog2() + 1;
        let mask = (1 << position_bits) - 1;
        let flip = if direction.later_first { mask } else { 0 };
        Self {
            position_bits,
            mask,
            flip,
        }
    }

    /// The low bits of `head` make way for the position.
    #[inline(always)]
    pub fn word(self, head: u64, position: usize) -> u64 {
        head & !self.mask | position as u64 ^ self.flip
    }

    #[inline(always)]
    pub fn position(self, word: u64) -> usize {
        (word & self.mask ^ self.flip) as usize
    }

    #[inline(always)]
    pub fn tie(self, a: u64, b: u64) -> bool {
        a ^ b <= self.mask
    }

    /// The first `wanted` of sorted `words`, and any that tie with the last of those.
    pub fn sorted_start(self, mut words: Vec<u64>, wanted: usize) -> Vec<u64> {
        if wanted < words.len() {
            let last = at_rank(&words, wanted - 1) | self.mask;
            words.retain(|&word| word <= last);
        }
        let mut sorted = blank(words.len());
        sort(&words, &mut sorted, false);
        sorted
    }

    pub fn write(self, words: &[u64], out: &mut [u32]) {
        for (out, &word) in out.iter_mut().zip(words) {
            *out = self.position(word) as u32;
        }
    }
}

pub fn of_elements<T: Element>(items: &[T], out: &mut [u32], direction: Direction) {
    if out.is_empty() {
        return;
    }
    let layout = Layout::new(items.len(), direction);
    let range = KeyRange::of(items);
    let rank = |item: T| match range.offset(item.key()) {
        offset if direction.descending => range.span - offset,
        offset => offset,
    };
    let dropped = (range.bits() + layout.position_bits).saturating_sub(u64::BITS);
    let words = items.iter().enumerate().map(|(position, &item)| {
        layout.word(rank(item) >> dropped << layout.position_bits, position)
    });
    let mut sorted = layout.sorted_start(collected(words), out.len());
    if dropped > 0 {
        for ties in sorted.chunk_by_mut(|&a, &b| layout.tie(a, b)) {
            ties.sort_by_key(|&word| rank(items[layout.position(word)]));
        }
    }
    layout.write(&sorted, out);
}

/// For keys that order by their rank, and within one rank by their number.
pub fn of_scalars(numbers: &[f64], ranks: &[u8], mut out: &mut [u32], direction: Direction) {
    let present = vectorised(
        #[inline(always)]
        || {
            ranks
                .iter()
                .fold(0u32, |seen, &rank| seen | 1 << (rank % 32))
        },
    );
    if present.count_ones() <= 1 {
        return of_doubles(numbers, out, direction);
    }
    let mut in_order: Vec<u8> = (0..32).filter(|rank| present >> rank & 1 == 1).collect();
    if direction.descending {
        in_order.reverse();
    }
    for wanted in in_order {
        let members = positions_of(ranks, wanted);
        let part = out
            .split_off_mut(..members.len().min(out.len()))
            .expect("no more than is left");
        of_doubles(
            &collected(members.iter().map(|&at| numbers[at as usize])),
            part,
            direction,
        );
        for position in part {
            *position = members[*position as usize];
        }
    }
}

fn positions_of(ranks: &[u8], wanted: u8) -> Vec<u32> {
    let count = ranks.iter().filter(|&&rank| rank == wanted).count();
    let mut positions = blank(count + 1);
    let mut length = 0;
    // Writing every position and advancing past some leaves no branch to mispredict.
    for (position, &rank) in ranks.iter().enumerate() {
        positions[length] = position as u32;
        length += usize::from(rank == wanted);
    }
    positions.truncate(count);
    positions
}

/// Whole numbers, times among them, spread more evenly and need fewer bits as integers.
fn of_doubles(numbers: &[f64], out: &mut [u32], direction: Direction) {
    let is_whole =
        |&number: &f64| (number as i64 as f64).to_bits() == number.to_bits() && number < 9e18;
    if numbers.iter().all(is_whole) {
        of_elements(
            &collected(numbers.iter().map(|&number| number as i64)),
            out,
            direction,
        );
    } else {
        of_elements(numbers, out, direction);
    }
}
