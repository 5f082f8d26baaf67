//! The order of numbers, as their positions. Each function fills `out` with the start of the order,
//! and selects that start if `out` is shorter than the input.
//!
//! What gets sorted is one word for each element: as much of its key as fits, above its position.
//! Only elements whose words tie above the position need another look. The words live in `work`, which
//! has room for two for each element. The caller reuses it, as fresh memory costs as much as the sort.

use super::ranks::at_rank;
use super::sort;
use crate::element::{Element, Key};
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

    /// Sorts the first `wanted` of `words` into `room`, with any that tie with the last of those.
    pub fn sorted_start<'a>(
        self,
        words: &mut [u64],
        room: &'a mut [u64],
        wanted: usize,
    ) -> &'a mut [u64] {
        let mut length = words.len();
        if wanted < length {
            let last = at_rank(words, wanted - 1) | self.mask;
            length = 0;
            for index in 0..words.len() {
                words[length] = words[index];
                length += usize::from(words[index] <= last);
            }
        }
        sort(&words[..length], &mut room[..length], false);
        &mut room[..length]
    }

    pub fn write(self, words: &[u64], out: &mut [u32]) {
        for (out, &word) in out.iter_mut().zip(words) {
            *out = self.position(word) as u32;
        }
    }
}

pub fn of_elements<T: Element>(
    items: &[T],
    work: &mut [u64],
    out: &mut [u32],
    direction: Direction,
) {
    let members = items.iter().map(|&item| (item, true));
    of_members(
        members,
        |at| items[at],
        |item| item.key().widen(),
        work,
        out,
        direction,
    );
}

/// For keys that order by their rank, and within one rank by their number.
pub fn of_scalars(
    numbers: &[f64],
    ranks: &[u8],
    work: &mut [u64],
    mut out: &mut [u32],
    direction: Direction,
) {
    // Adding this to a small enough integer leaves the integer in the low bits.
    const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
    let (present, all_whole) = vectorised(
        #[inline(always)]
        || {
            let is_whole = |number: f64| {
                (number.abs() < ROUNDER / 4.0)
                    & ((number + ROUNDER - ROUNDER).to_bits() == number.to_bits())
            };
            (
                ranks
                    .iter()
                    .fold(0u32, |seen, &rank| seen | 1 << (rank % 32)),
                numbers
                    .iter()
                    .fold(true, |all, &number| all & is_whole(number)),
            )
        },
    );
    let mut in_order: Vec<u8> = (0..32).filter(|rank| present >> rank & 1 == 1).collect();
    if direction.descending {
        in_order.reverse();
    }
    for wanted in in_order {
        let members = numbers
            .iter()
            .zip(ranks)
            .map(|(&number, &rank)| (number, rank == wanted));
        // Whole numbers, times among them, spread more evenly and need fewer bits as integers.
        let key = |number: f64| {
            if all_whole {
                (number + ROUNDER).to_bits()
            } else {
                number.key()
            }
        };
        let written = of_members(members, |at| numbers[at], key, work, out, direction);
        out = &mut out[written..];
    }
}

/// Orders the elements that `elements` marks as members, and returns how many positions it wrote.
fn of_members<T>(
    elements: impl ExactSizeIterator<Item = (T, bool)> + Clone,
    element_at: impl Fn(usize) -> T,
    key: impl Fn(T) -> u64,
    work: &mut [u64],
    out: &mut [u32],
    direction: Direction,
) -> usize {
    if out.is_empty() {
        return 0;
    }
    let layout = Layout::new(elements.len(), direction);
    let flip = if direction.descending { u64::MAX } else { 0 };
    let key = |element| key(element) ^ flip;
    let (low, high) = vectorised(
        #[inline(always)]
        || {
            elements
                .clone()
                .fold((u64::MAX, 0), |(low, high), (element, is_member)| {
                    let (key, stranger) = (key(element), u64::from(is_member).wrapping_sub(1));
                    (low.min(key | stranger), high.max(key & !stranger))
                })
        },
    );
    let spare_bits = (high - low).leading_zeros().min(u64::BITS - 1);
    let (words, room) = work.split_at_mut(elements.len());
    let mut count = 0;
    // Writing every word and advancing past some leaves no branch to mispredict.
    for (position, (element, is_member)) in elements.enumerate() {
        words[count] = layout.word(key(element).wrapping_sub(low) << spare_bits, position);
        count += usize::from(is_member);
    }
    let sorted = layout.sorted_start(&mut words[..count], room, out.len());
    if spare_bits < layout.position_bits {
        for ties in sorted
            .chunk_by_mut(|&a, &b| layout.tie(a, b))
            .filter(|ties| ties.len() > 1)
        {
            ties.sort_by_key(|&word| key(element_at(layout.position(word))));
        }
    }
    layout.write(sorted, out);
    count.min(out.len())
}
