//! A sort fused with what follows it: dropping repeats, and keeping only the start.

use super::ranks::at_rank;
use super::{sort, sorted_runs};
use crate::distinct::{BITMAP_BITS_PER_ELEMENT, canonicalise, dedup, dedup_in_place, dense_range};
use crate::element::{Element, Key};
use crate::elementwise::compact;
use crate::memory::zeroed;
use crate::scan::{KeyRange, is_ascending};
use crate::simd::vectorised;

/// A running list of the best beats a search for the last of them for up to one element in this many.
const SELECTED_SHARE: usize = 64;

/// What becomes of equal elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distinct {
    /// All stay.
    No,
    /// The first stays.
    Dedup,
    /// The first stays, and -0 becomes 0.
    Uniq,
}

/// Writes the first `limit` elements of sorted `items` to `out`, which is as long as `items`.
/// Returns how many there are.
pub fn sorted_prefix<T: Element>(
    items: &[T],
    out: &mut [T],
    descending: bool,
    distinct: Distinct,
    limit: usize,
) -> usize {
    if limit == 0 || items.is_empty() {
        return 0;
    }
    let drop_repeats = distinct != Distinct::No;
    let mut length;
    if drop_repeats && !descending && limit >= items.len() / SELECTED_SHARE && is_ascending(items) {
        length = dedup(items, out);
    } else {
        length = candidates(items, out, descending, drop_repeats, limit);
        if drop_repeats {
            length = dedup_in_place(&mut out[..length]);
        }
    }
    length = length.min(limit);
    if distinct == Distinct::Uniq {
        canonicalise(&mut out[..length]);
    }
    length
}

/// Writes a sorted run that starts with the answer, though it may be longer and have repeats.
fn candidates<T: Element>(
    items: &[T],
    out: &mut [T],
    descending: bool,
    drop_repeats: bool,
    limit: usize,
) -> usize {
    // One more than is asked for, because -0 and 0 have different keys and may yet merge.
    if limit < items.len() / SELECTED_SHARE
        && let Some(length) = select(items, out, descending, drop_repeats, limit + 1)
    {
        return length;
    }
    if drop_repeats && let Some(length) = ascending_distinct(items, out) {
        if descending {
            out[..length].reverse();
        }
        return length;
    }
    if !drop_repeats && limit <= items.len() / 2 {
        return select_by_rank(items, out, descending, limit);
    }
    sort(items, out, descending);
    items.len()
}

/// Finds the last element that is wanted, and sorts only those that do not come after it.
fn select_by_rank<T: Element>(
    items: &[T],
    out: &mut [T],
    descending: bool,
    wanted: usize,
) -> usize {
    let flip: T::Key = if descending { Key::MAX } else { Key::MIN };
    let rank = if descending {
        items.len() - wanted
    } else {
        wanted - 1
    };
    let last = at_rank(items, rank);
    let length = compact(
        items,
        out,
        #[inline(always)]
        |start, keep| {
            for (keep, item) in keep.iter_mut().zip(&items[start..]) {
                *keep = item.key() ^ flip < last.key() ^ flip;
            }
        },
    );
    let before = out[..length].to_vec();
    sort(&before, &mut out[..length], descending);
    out[length..wanted].fill(last);
    wanted
}

/// Keeps the best `wanted` keys so far, and skips whole blocks that cannot improve on them.
/// Gives up if too few blocks are skipped for that to beat a sort.
fn select<T: Element>(
    items: &[T],
    out: &mut [T],
    descending: bool,
    drop_repeats: bool,
    wanted: usize,
) -> Option<usize> {
    const BLOCK: usize = 64;
    let flip: T::Key = if descending { Key::MAX } else { Key::MIN };
    let mut best = Vec::new();
    let mut cutoff = None;
    let mut budget = items.len() / 64 + 8 * wanted;
    // Starting from the better end makes ordered input the best case instead of the worst.
    let backwards = items[items.len() - 1].key() ^ flip < items[0].key() ^ flip;
    let mut blocks = items.chunks(BLOCK);
    while let Some(block) = vectorised(
        #[inline(always)]
        || loop {
            let block = if backwards {
                blocks.next_back()
            } else {
                blocks.next()
            }?;
            let Some(cutoff) = cutoff else {
                return Some(block);
            };
            if block
                .iter()
                .fold(false, |hit, item| hit | (item.key() ^ flip < cutoff))
            {
                return Some(block);
            }
        },
    ) {
        let keys = block.iter().map(|item| item.key() ^ flip);
        let before = best.len();
        best.extend(keys.filter(|&key| cutoff.is_none_or(|cutoff| key < cutoff)));
        budget = budget.checked_sub(best.len() - before)?;
        if best.len() >= 2 * wanted + BLOCK {
            trim(&mut best, drop_repeats, wanted);
            cutoff = best.get(wanted - 1).copied();
            // Without enough distinct keys for a cutoff, no block would ever be skipped.
            if cutoff.is_none() {
                budget = budget.checked_sub(items.len() / 1024)?;
            }
        }
    }
    trim(&mut best, drop_repeats, wanted);
    for (out, &key) in out.iter_mut().zip(&best) {
        *out = T::from_key(key ^ flip);
    }
    Some(best.len())
}

fn trim<K: Key>(keys: &mut Vec<K>, drop_repeats: bool, wanted: usize) {
    keys.sort_unstable();
    if drop_repeats {
        keys.dedup();
    }
    keys.truncate(wanted);
}

/// Finds the distinct keys in order without a sort, where the input allows.
fn ascending_distinct<T: Element>(items: &[T], out: &mut [T]) -> Option<usize> {
    if let Some(runs) = sorted_runs::<T, false>(items) {
        for (out, run) in out.iter_mut().zip(&runs) {
            *out = run.0;
        }
        return Some(runs.len());
    }
    let range = dense_range(items, BITMAP_BITS_PER_ELEMENT)?;
    Some(read_off_bitmap(items, out, range))
}

fn read_off_bitmap<T: Element>(items: &[T], out: &mut [T], range: KeyRange) -> usize {
    let mut seen = zeroed::<u64>(range.span as usize / 64 + 1);
    // Setting a bit again would make each write wait for the last one to the same word.
    let mostly_repeats = range.span < items.len() as u64 / 16;
    for item in items {
        let offset = range.offset(item.key());
        let (word, bit) = (&mut seen[offset as usize / 64], 1 << (offset % 64));
        if !mostly_repeats || *word & bit == 0 {
            *word |= bit;
        }
    }
    let mut length = 0;
    for (index, mut word) in seen.into_iter().enumerate() {
        while word != 0 {
            out[length] = T::from_key(range.key_at(index * 64 + word.trailing_zeros() as usize));
            length += 1;
            word &= word - 1;
        }
    }
    length
}
