//! Filters and arithmetic that need no callback.

use crate::element::Element;
use crate::simd::vectorised;

/// The elements between two bounds, or all the others. NaN is never between.
#[derive(Clone, Copy)]
pub struct Interval<T> {
    pub low: T,
    pub high: T,
    pub with_low: bool,
    pub with_high: bool,
    pub outside: bool,
}

impl<T: Element> Interval<T> {
    #[inline(always)]
    fn holds(&self, item: T) -> bool {
        let above = (item > self.low) | (self.with_low & (item == self.low));
        let below = (item < self.high) | (self.with_high & (item == self.high));
        (above & below) != self.outside
    }
}

/// Copies the elements in `interval` to `out`, and returns how many there are.
pub fn filter<T: Element>(items: &[T], out: &mut [T], interval: Interval<T>) -> usize {
    compact(
        items,
        out,
        #[inline(always)]
        |start, keep| {
            for (keep, &item) in keep.iter_mut().zip(&items[start..]) {
                *keep = interval.holds(item);
            }
        },
    )
}

/// Copies chosen elements to `out`, and returns how many there are. `choose` gets the position of a
/// block and sets a flag for each of its elements. Mark it `#[inline(always)]`.
pub fn compact<T: Copy>(items: &[T], out: &mut [T], choose: impl Fn(usize, &mut [bool])) -> usize {
    const BLOCK: usize = 256;
    let mut length = 0;
    let mut flags = [false; BLOCK];
    for (index, block) in items.chunks(BLOCK).enumerate() {
        let keep = &mut flags[..block.len()];
        let (any, all) = vectorised(
            #[inline(always)]
            || {
                choose(index * BLOCK, keep);
                keep.iter()
                    .fold((false, true), |(any, all), &keep| (any | keep, all & keep))
            },
        );
        if all {
            out[length..][..block.len()].copy_from_slice(block);
            length += block.len();
        } else if any {
            // Writing every element and advancing past some leaves no branch to mispredict.
            for (&keep, &item) in keep.iter().zip(block) {
                out[length] = item;
                length += usize::from(keep);
            }
        }
    }
    length
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// Applies `operator` to each element and `operand`, in doubles as JavaScript does.
pub fn calculate<T: Element>(items: &[T], out: &mut [f64], operator: Operator, operand: f64) {
    fn map<T: Element>(items: &[T], out: &mut [f64], apply: impl Fn(f64) -> f64) {
        vectorised(
            #[inline(always)]
            || {
                for (out, item) in out.iter_mut().zip(items) {
                    *out = apply(item.to_f64());
                }
            },
        );
    }
    match operator {
        Operator::Add => map(items, out, |x| x + operand),
        Operator::Subtract => map(items, out, |x| x - operand),
        Operator::Multiply => map(items, out, |x| x * operand),
        Operator::Divide => map(items, out, |x| x / operand),
        Operator::Remainder => map(items, out, |x| remainder(x, operand)),
    }
}

/// `fmod` works a bit at a time, so small integers take the processor's division instead.
#[inline(always)]
fn remainder(x: f64, divisor: f64) -> f64 {
    let (top, bottom) = (x.abs() as u32, divisor.abs() as u32);
    if f64::from(top) == x.abs() && f64::from(bottom) == divisor.abs() && bottom != 0 {
        f64::from(top % bottom).copysign(x)
    } else {
        x % divisor
    }
}
