//! Native half of `@nif/pdf-extract`.
//!
//! `reader` is the way in: `detect` names the format, one of `pdf`, `office`, `text` and `tika`
//! opens it, and its pages leave in batches.

// Only the binding uses the crate's items, and a test build does not register its exports.
#![cfg_attr(test, allow(dead_code))]

mod binding;
mod detect;
mod input;
mod model;
mod ocr;
mod office;
mod pdf;
mod pdfium;
mod reader;
mod text;
mod tika;
mod xml;
