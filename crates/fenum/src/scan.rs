//! Questions that one read of a slice answers.

use crate::element::{Element, Key};
use crate::parallel;
use crate::simd::vectorised;

/// Searches look at this many elements between chances to stop, so that the look is branch-free.
const BLOCK: usize = 512;

/// The keys that a non-empty slice covers.
#[derive(Clone, Copy)]
pub struct KeyRange {
    pub low: u64,
    /// The highest key less the lowest.
    pub span: u64,
}

impl KeyRange {
    pub fn of<T: Element>(items: &[T]) -> Self {
        let (low, high) = parallel::reduce(
            items,
            |part| bounds(part, T::key),
            |a, b| (a.0.min(b.0), a.1.max(b.1)),
        );
        Self::between(low, high)
    }

    pub fn of_keys<K: Key>(keys: &[K]) -> Self {
        let (low, high) = bounds(keys, |key| key);
        Self::between(low, high)
    }

    fn between<K: Key>(low: K, high: K) -> Self {
        Self {
            low: low.widen(),
            span: high.widen() - low.widen(),
        }
    }

    /// How many bits tell the keys apart.
    pub fn bits(self) -> u32 {
        u64::BITS - self.span.leading_zeros()
    }

    #[inline(always)]
    pub fn offset<K: Key>(self, key: K) -> u64 {
        key.widen().wrapping_sub(self.low)
    }

    #[inline(always)]
    pub fn key_at<K: Key>(self, offset: usize) -> K {
        K::narrow(self.low + offset as u64)
    }
}

fn bounds<T: Copy, K: Key>(items: &[T], key: impl Fn(T) -> K) -> (K, K) {
    vectorised(
        #[inline(always)]
        || {
            items.iter().fold((K::MAX, K::MIN), |(low, high), &item| {
                (low.min(key(item)), high.max(key(item)))
            })
        },
    )
}

/// The least and greatest of a non-empty slice. As with `Math.min`, one NaN makes both NaN.
pub fn min_max<T: Element>(items: &[T]) -> [T; 2] {
    let range = KeyRange::of(items);
    let [low, high] = [0, range.span].map(|at| T::from_key(Key::narrow(range.low + at)));
    [if high.to_f64().is_nan() { high } else { low }, high]
}

/// Whether `needle` occurs, as `TypedArray#includes` sees it.
pub fn contains<T: Element>(items: &[T], needle: T) -> bool {
    if needle.to_f64().is_nan() {
        any(items, |item| item.to_f64().is_nan())
    } else {
        any(items, |item| item == needle)
    }
}

fn any<T: Copy>(items: &[T], test: impl Fn(T) -> bool) -> bool {
    vectorised(
        #[inline(always)]
        || {
            for block in items.chunks(BLOCK * 8 / size_of::<T>()) {
                if block.iter().fold(false, |hit, &item| hit | test(item)) {
                    return true;
                }
            }
            false
        },
    )
}

pub fn is_ascending<T: Element>(items: &[T]) -> bool {
    is_monotone(items, Key::MIN)
}

pub fn is_descending<T: Element>(items: &[T]) -> bool {
    is_monotone(items, Key::MAX)
}

fn is_monotone<T: Element>(items: &[T], flip: T::Key) -> bool {
    let later = items.get(1..).unwrap_or_default();
    vectorised(
        #[inline(always)]
        || {
            for (firsts, seconds) in items.chunks(BLOCK).zip(later.chunks(BLOCK)) {
                let mut falls = false;
                for (first, second) in firsts.iter().zip(seconds) {
                    falls |= first.key() ^ flip > second.key() ^ flip;
                }
                if falls {
                    return false;
                }
            }
            true
        },
    )
}
