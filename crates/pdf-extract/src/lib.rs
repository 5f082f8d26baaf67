//! Native half of `@nif/pdf-extract`.
//!
//! Bytes go one way. `route` tells what a file is and picks a reader from `formats`, which gives a
//! `document`. `reader` takes its pages, and hands them to JavaScript in batches.

// Only the binding uses the crate's items, and a test build does not register its exports.
#![cfg_attr(test, allow(dead_code))]

mod binding;
mod document;
mod failure;
mod formats;
mod input;
mod reader;
mod request;
mod route;
mod xml;
