//! Native half of `@nif/fenum`: kernels over flat runs of numbers, and of sort keys.
//!
//! Every kernel reads one slice and writes another that the caller provides, so no result is
//! owned here and nothing waits for a finalizer.

mod binding;
mod distinct;
mod element;
mod elementwise;
mod memory;
mod parallel;
mod scan;
mod simd;
mod sort;
mod sum;
#[cfg(test)]
mod tests;
