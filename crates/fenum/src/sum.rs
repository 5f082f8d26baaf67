//! Exact integer sums, and float sums with the rounding of a left-to-right loop.

use crate::element::{Element, Key};
use crate::parallel;
use crate::simd::vectorised;

/// The exact sum of fewer than 2^32 integers.
pub fn integers<T: Element>(items: &[T]) -> i128 {
    // Keys are the elements moved up by a constant, so one unsigned sum serves every type.
    let bias = T::zeroed().key().widen() as i128 * items.len() as i128;
    parallel::reduce(items, sum_keys, |a, b| a + b) - bias
}

fn sum_keys<T: Element>(items: &[T]) -> i128 {
    vectorised(
        #[inline(always)]
        || {
            if size_of::<T>() == 8 {
                // The upper halves sum without overflow, and the wrapped sum gives the rest.
                let (mut wrapped, mut upper) = (0u64, 0u64);
                for item in items {
                    wrapped = wrapped.wrapping_add(item.key().widen());
                    upper += item.key().widen() >> 32;
                }
                return ((upper as i128) << 32) + wrapped.wrapping_sub(upper << 32) as i128;
            }
            // The same in 32-bit lanes, which is quicker than widening each element.
            let mut total = 0;
            for block in items.chunks(1 << 16) {
                let (mut wrapped, mut upper) = (0u32, 0u32);
                for item in block {
                    wrapped = wrapped.wrapping_add(item.key().widen() as u32);
                    upper += item.key().widen() as u32 >> 16;
                }
                total += ((upper as i128) << 16) + wrapped.wrapping_sub(upper << 16) as i128;
            }
            total
        },
    )
}

/// The exact sum, if every element is a whole number no larger than 2^53.
pub fn whole_floats<T: Element>(items: &[T]) -> Option<i128> {
    const LIMIT: f64 = (1u64 << 53) as f64;
    // Adding this rounds a smaller number to an integer, and leaves that in the low bits.
    const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
    const UPPER: f64 = (1u64 << 32) as f64;
    let mut total = 0;
    for block in items.chunks(BLOCK) {
        // A cast would not vectorise, so each number is split into two parts that `ROUNDER` fits.
        let (uppers, lowers, whole) = vectorised(
            #[inline(always)]
            || {
                let integer =
                    |shifted: f64| shifted.to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
                let (mut uppers, mut lowers, mut whole) = (0i64, 0i64, true);
                for item in block {
                    let value = item.to_f64();
                    let upper = value / UPPER + ROUNDER;
                    let rest = value - (upper - ROUNDER) * UPPER;
                    let lower = rest + ROUNDER;
                    whole &= (value.abs() <= LIMIT) & (lower - ROUNDER == rest);
                    uppers = uppers.wrapping_add(integer(upper));
                    lowers = lowers.wrapping_add(integer(lower));
                }
                (uppers, lowers, whole)
            },
        );
        if !whole {
            return None;
        }
        total += (i128::from(uppers) << 32) + i128::from(lowers);
    }
    Some(total)
}

const BLOCK: usize = 1024;
const LANES: usize = 32;
const MAX_PAUSE: u32 = 32;

/// The sum that adding from left to right gives, bit for bit.
pub fn floats<T: Element>(items: &[T]) -> f64 {
    let in_order = |total, run: &[T]| run.iter().fold(total, |sum: f64, x| sum + x.to_f64());
    let (blocks, rest) = items.as_chunks::<BLOCK>();
    let mut total = 0.0;
    // Where the short cut keeps failing, as it does near zero, it is tried less and less often.
    let (mut pause, mut wait) = (0, 0);
    for block in blocks {
        if wait > 0 {
            wait -= 1;
        } else if let Some(sum) = add_in_any_order(total, block) {
            (total, pause) = (sum, 0);
            continue;
        } else {
            (wait, pause) = (pause, MAX_PAUSE.min(pause + 1));
        }
        total = in_order(total, block);
    }
    in_order(total, rest)
}

/// Adds a block with vectors, if that provably gives the left-to-right result.
///
/// While a running total stays between two neighbouring powers of two, it is a multiple of one
/// fixed step, and adding `x` moves it by `x` rounded to that step. Those rounded values add
/// exactly, in any order. The exception is an `x` half way between two steps, whose rounding
/// depends on the total.
fn add_in_any_order<T: Element>(total: f64, block: &[T; BLOCK]) -> Option<f64> {
    const EXPONENT: u64 = 0x7ff << 52;
    let floor = f64::from_bits(total.to_bits() & EXPONENT);
    if !(1e-250..1e250).contains(&floor) {
        return None;
    }
    let rounder = 1.5 * floor;
    let half_step = floor * (f64::EPSILON / 2.0);
    let (sum, travel, error) = vectorised(
        #[inline(always)]
        || {
            let (mut sums, mut travels, mut errors) = ([0.0; LANES], [0.0; LANES], [0.0; LANES]);
            for row in block.as_chunks::<LANES>().0 {
                for lane in 0..LANES {
                    let value = row[lane].to_f64();
                    let rounded = (value + rounder) - rounder;
                    sums[lane] += rounded;
                    travels[lane] += rounded.abs();
                    errors[lane] = larger(errors[lane], (value - rounded).abs());
                }
            }
            let plus = |a, b| a + b;
            (fold(sums, plus), fold(travels, plus), fold(errors, larger))
        },
    );
    let stays = total.abs() - travel > floor && total.abs() + travel < 2.0 * floor;
    (stays && error < half_step).then_some(total + sum)
}

/// One instruction, unlike `f64::max`.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Combines the lanes by halves, so that few steps wait for one another.
#[inline(always)]
fn fold(mut lanes: [f64; LANES], combine: impl Fn(f64, f64) -> f64) -> f64 {
    for width in [16, 8, 4, 2, 1] {
        for lane in 0..width {
            lanes[lane] = combine(lanes[lane], lanes[lane + width]);
        }
    }
    lanes[0]
}
