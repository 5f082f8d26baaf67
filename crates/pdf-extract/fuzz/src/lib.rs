//! What the fuzz targets share. `docs/fuzzing.md` says how to run them.

pub mod pdf;

use nif_pdf_extract::input::Input;
use nif_pdf_extract::reader::Reader;
use nif_pdf_extract::request::{Engine, Output, Request};
use nif_support::Cancel;

/// Reads a file to its end, as Markdown with blocks. An error is a right answer to a broken file;
/// a panic, a hang and running out of memory are not.
pub fn read(bytes: Vec<u8>) {
    let request = Request {
        engine: Some(Engine::Fast),
        format: Output::Markdown,
        blocks: true,
        max_bytes: u64::MAX,
        ..Request::default()
    };
    let cancel = Cancel::default();
    if let Ok(mut reader) = Reader::open(Input::Bytes(bytes), request, &cancel) {
        while reader.next_batch(&cancel).is_ok_and(|batch| !batch.done) {}
    }
}
