//! Native half of `@nif/pdf-extract`.
//!
//! Bytes go one way. `route` tells what a file is and picks a reader from `formats`, which gives a
//! `document`. `render` writes its pages as text or Markdown, and `reader` hands them to
//! JavaScript in batches.

// A test build does not register the exports, which would leave the binding unused.
#[cfg(all(feature = "binding", not(test)))]
mod binding;
pub mod document;
mod failure;
pub mod formats;
pub mod input;
pub mod reader;
pub mod render;
pub mod request;
pub mod route;
mod xml;
