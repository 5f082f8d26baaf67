//! The input is a page's content stream, and then that of a form.

#![no_main]

use nif_pdf_extract_fuzz::{pdf, read};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let parts = pdf::parts(data);
    read(pdf::file(parts[0], b"", &parts[1..]));
});
