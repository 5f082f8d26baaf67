//! One reader for each family of formats. Each gives a `Document`.

pub mod ocr;
pub mod office;
pub mod pdf;
pub mod text;
pub mod tika;
