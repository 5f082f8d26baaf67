//! Office, OpenDocument and EPUB files. A change to compressed bytes would only break the ZIP, so
//! the input is the parts themselves: each is `PART_MARK`, its name, a line end and its content.

#![no_main]

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const PART_MARK: &[u8] = b"\n--part--";

fn pack(input: &[u8]) -> Option<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let marks: Vec<_> = memchr::memmem::find_iter(input, PART_MARK)
        .chain([input.len()])
        .collect();
    for pair in marks.windows(2) {
        let mut part = input[pair[0] + PART_MARK.len()..pair[1]].splitn(2, |&byte| byte == b'\n');
        zip.start_file(String::from_utf8_lossy(part.next()?), stored)
            .ok()?;
        zip.write_all(part.next().unwrap_or_default()).ok()?;
    }
    Some(zip.finish().ok()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|parts: &[u8]| {
    if let Some(file) = pack(parts) {
        nif_pdf_extract_fuzz::read(file);
    }
});
