//! One reader for each family of formats. Each gives a `Document`.

pub mod archive;
pub mod common;
pub mod mail;
pub mod markup;
pub mod ocr;
pub mod office;
pub mod pdf;
pub mod text;
pub mod tika;
