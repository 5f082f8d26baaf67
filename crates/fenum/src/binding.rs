//! The functions that TypeScript calls.
//!
//! `items` is any typed array. Unless stated, `out` has the same type and length, and a returned
//! number says how much of it was filled.

#![cfg_attr(test, allow(dead_code))]

mod view;

use napi_derive::napi;
use nif_support::js::guard;

use crate::element::Element;
use crate::elementwise::{self, Interval, Operator};
use crate::sort::positions::{self, Direction};
use crate::sort::{Distinct, bytes, ranks};
use crate::{distinct, memory, scan, sum};
use view::{View, with_element};

nif_support::export_init!();

/// Readies fresh memory that is about to be filled.
#[napi(ts_args_type = "bytes: ArrayBufferView")]
pub fn prepare(mut bytes: View) -> napi::Result<()> {
    guard(|| {
        memory::prepare(bytes.write::<u8>()?);
        Ok(())
    })
}

#[napi(ts_args_type = "items: ArrayBufferView, out: ArrayBufferView, descending: boolean")]
pub fn sort(items: View, mut out: View, descending: bool) -> napi::Result<()> {
    guard(|| {
        with_element!(items, T => {
            crate::sort::sort::<T>(items.read()?, out.write()?, descending);
            Ok(())
        })
    })
}

/// Sorts, drops repeats as `dedup` (1) or `uniq` (2) would, and keeps the first `limit`.
#[napi(
    ts_args_type = "items: ArrayBufferView, out: ArrayBufferView, descending: boolean, distinct: 0 | 1 | 2, limit: number"
)]
pub fn sorted_prefix(
    items: View,
    mut out: View,
    descending: bool,
    distinct: u32,
    limit: u32,
) -> napi::Result<u32> {
    guard(|| {
        let distinct = [Distinct::No, Distinct::Dedup, Distinct::Uniq][distinct as usize];
        with_element!(items, T => {
            let (items, out) = (items.read::<T>()?, out.write()?);
            Ok(crate::sort::sorted_prefix(items, out, descending, distinct, limit as usize) as u32)
        })
    })
}

/// Fills `out`, a `Uint32Array` that may be shorter, with the positions of the first bigints in order.
/// `work` has two 64-bit elements for each item.
#[napi(
    ts_args_type = "items: ArrayBufferView, work: ArrayBufferView, out: ArrayBufferView, descending: boolean, laterFirst: boolean"
)]
pub fn sorted_positions(
    items: View,
    mut work: View,
    mut out: View,
    descending: bool,
    later_first: bool,
) -> napi::Result<()> {
    guard(|| {
        positions::of_elements::<i64>(
            items.read()?,
            work.write()?,
            out.write()?,
            Direction {
                descending,
                later_first,
            },
        );
        Ok(())
    })
}

/// As `sortedPositions`, for keys that are a rank and a double each.
#[napi(
    ts_args_type = "numbers: ArrayBufferView, ranks: ArrayBufferView, work: ArrayBufferView, out: ArrayBufferView, descending: boolean, laterFirst: boolean"
)]
pub fn sorted_positions_of_scalars(
    numbers: View,
    ranks: View,
    mut work: View,
    mut out: View,
    descending: bool,
    later_first: bool,
) -> napi::Result<()> {
    guard(|| {
        positions::of_scalars(
            numbers.read()?,
            ranks.read()?,
            work.write()?,
            out.write()?,
            Direction {
                descending,
                later_first,
            },
        );
        Ok(())
    })
}

/// As `sortedPositions`, for keys that lie in `bytes` and end at `ends`.
#[napi(
    ts_args_type = "bytes: ArrayBufferView, ends: ArrayBufferView, work: ArrayBufferView, out: ArrayBufferView, descending: boolean, laterFirst: boolean"
)]
pub fn sorted_positions_of_bytes(
    bytes: View,
    ends: View,
    mut work: View,
    mut out: View,
    descending: bool,
    later_first: bool,
) -> napi::Result<()> {
    guard(|| {
        let keys = bytes::Keys {
            bytes: bytes.read()?,
            ends: ends.read()?,
        };
        bytes::positions(
            keys,
            work.write()?,
            out.write()?,
            Direction {
                descending,
                later_first,
            },
        );
        Ok(())
    })
}

/// Writes to `out` the item that a sort would put at each of `ranks`.
#[napi(ts_args_type = "items: ArrayBufferView, ranks: ArrayBufferView, out: ArrayBufferView")]
pub fn at_ranks(items: View, ranks: View, mut out: View) -> napi::Result<()> {
    guard(|| {
        with_element!(items, T => {
            ranks::at_ranks::<T>(items.read()?, ranks.read()?, out.write()?);
            Ok(())
        })
    })
}

#[napi(ts_args_type = "items: ArrayBufferView, out: ArrayBufferView")]
pub fn uniq(items: View, mut out: View) -> napi::Result<u32> {
    guard(|| with_element!(items, T => Ok(distinct::uniq::<T>(items.read()?, out.write()?) as u32)))
}

#[napi(ts_args_type = "items: ArrayBufferView, out: ArrayBufferView")]
pub fn dedup(items: View, mut out: View) -> napi::Result<u32> {
    guard(
        || with_element!(items, T => Ok(distinct::dedup::<T>(items.read()?, out.write()?) as u32)),
    )
}

#[napi(ts_args_type = "items: ArrayBufferView, out: ArrayBufferView, counts: ArrayBufferView")]
pub fn frequencies(items: View, mut out: View, mut counts: View) -> napi::Result<u32> {
    guard(|| {
        with_element!(items, T => {
            Ok(distinct::frequencies::<T>(items.read()?, out.write()?, counts.write()?) as u32)
        })
    })
}

/// The exact sum, or nothing if a float is not a whole number within 2^53.
#[napi(ts_args_type = "items: ArrayBufferView")]
pub fn exact_sum(items: View) -> napi::Result<Option<i128>> {
    guard(|| {
        with_element!(items, T => {
            let items = items.read::<T>()?;
            Ok(if T::IS_FLOAT { sum::whole_floats(items) } else { Some(sum::integers(items)) })
        })
    })
}

#[napi(ts_args_type = "items: ArrayBufferView")]
pub fn float_sum(items: View) -> napi::Result<f64> {
    guard(|| with_element!(items, T => Ok(sum::floats::<T>(items.read()?))))
}

/// Writes the least and the greatest of non-empty `items` to `pair`.
#[napi(ts_args_type = "items: ArrayBufferView, pair: ArrayBufferView")]
pub fn min_max(items: View, mut pair: View) -> napi::Result<()> {
    guard(|| {
        with_element!(items, T => {
            pair.write()?.copy_from_slice(&scan::min_max::<T>(items.read()?));
            Ok(())
        })
    })
}

/// Whether the first element of `needle` is among `items`.
#[napi(ts_args_type = "items: ArrayBufferView, needle: ArrayBufferView")]
pub fn contains(items: View, needle: View) -> napi::Result<bool> {
    guard(|| with_element!(items, T => Ok(scan::contains::<T>(items.read()?, needle.read()?[0]))))
}

/// Keeps what lies between the two `bounds`, or with `outside` everything else.
#[napi(
    ts_args_type = "items: ArrayBufferView, out: ArrayBufferView, bounds: ArrayBufferView, withLow: boolean, withHigh: boolean, outside: boolean"
)]
pub fn filter(
    items: View,
    mut out: View,
    bounds: View,
    with_low: bool,
    with_high: bool,
    outside: bool,
) -> napi::Result<u32> {
    guard(|| {
        with_element!(items, T => {
            let (low, high) = (bounds.read::<T>()?[0], bounds.read::<T>()?[1]);
            let interval = Interval { low, high, with_low, with_high, outside };
            Ok(elementwise::filter(items.read()?, out.write()?, interval) as u32)
        })
    })
}

/// `operator` indexes `+ - * / %`.
#[napi(
    ts_args_type = "items: ArrayBufferView, out: ArrayBufferView, operator: number, operand: number"
)]
pub fn calculate(items: View, mut out: View, operator: u32, operand: f64) -> napi::Result<()> {
    use Operator::{Add, Divide, Multiply, Remainder, Subtract};
    guard(|| {
        let operator = [Add, Subtract, Multiply, Divide, Remainder][operator as usize];
        with_element!(items, T => {
            elementwise::calculate::<T>(items.read()?, out.write()?, operator, operand);
            Ok(())
        })
    })
}
