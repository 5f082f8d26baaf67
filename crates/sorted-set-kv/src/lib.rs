//! Native half of `@nif/sorted-set-kv`. From the bottom up:
//!
//! - `storage` is a set of ordered byte maps on sled, with transactions and a journal.
//! - `model` builds collections and queues from those maps.
//! - `protocol` runs the packed requests that TypeScript sends.
//! - `inspect` checks a store, and saves what is left of a damaged one.
//! - `registry` lets the threads of a process share one store.
//!
//! `docs/kv-format.md` describes every byte that reaches the disk.

// Only the binding calls some of the engine, and napi leaves its exports out of a test build.
#![cfg_attr(test, allow(dead_code))]

mod binding;
mod bytes;
mod failure;
mod inspect;
mod model;
mod protocol;
mod registry;
mod storage;
mod store;

#[cfg(feature = "fuzzing")]
pub use storage::fuzzing;
