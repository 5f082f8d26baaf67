//! The input is the entries of a font's dictionary, and then the maps and programs that it names.

#![no_main]

use nif_pdf_extract_fuzz::{pdf, read};

const CONTENT: &[u8] =
    b"BT /F4 10 Tf 72 700 Td (Af fi-\\001\\034\\361) Tj <000100020041ffff8140> Tj ET";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let parts = pdf::parts(data);
    read(pdf::file(CONTENT, parts[0], &parts[1..]));
});
