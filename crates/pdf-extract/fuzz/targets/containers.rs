//! Whole files as they are: mail, archives, web pages, text, and the older Office formats.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| nif_pdf_extract_fuzz::read(file.into()));
