//! Native half of `@nif/sorted-set`.
//!
//! TypeScript packs each value into a [`key`], whose byte order is the order of values. A [`set`]
//! keeps keys in a counted B+ [`tree`] whose nodes are sorted [`run`]s, and values travel back as a
//! [`tape`]. A [`shared`] set is a set behind a lock, which any thread can find.

// napi registers no export in a test build, which leaves the binding and its callees unused.
#![cfg_attr(test, allow(dead_code))]

mod batch;
mod binding;
mod collation;
mod key;
mod memory;
mod run;
mod set;
mod shared;
mod tape;
mod tree;
