//! Finds the next recording in Matroska files that were joined end to end.

use std::io::{Seek, SeekFrom};

use symphonia::core::io::{MediaSourceStream, ReadBytes};

use super::demux::peek;

const HEADER: [u8; 4] = [0x1a, 0x45, 0xdf, 0xa3];

/// The size of the recording that `head` opens, unless it was written live and states none.
pub fn stated_size(head: &[u8]) -> Option<u64> {
    let header_end = element_end(head.starts_with(&HEADER).then_some(head)?)?;
    Some(header_end + element_end(head.get(usize::try_from(header_end).ok()?..)?)?)
}

/// Moves to the header at `end` or, if no end was stated, to one where reading has stopped.
pub fn seek_next(stream: &mut MediaSourceStream, end: Option<u64>) -> Option<()> {
    // The reader may have taken the header's name and size before it gave up.
    let from = end.unwrap_or(stream.pos().saturating_sub(16).max(1));
    stream.seek(SeekFrom::Start(from)).ok()?;
    let near = peek(stream, 32).ok()?;
    let start = near.windows(4).position(|bytes| bytes == HEADER)?;
    stream.ignore_bytes(start as u64).ok()
}

/// Where a top-level element ends. Its size follows a name of four bytes, and has as many more
/// bytes as it has leading zeros.
fn element_end(element: &[u8]) -> Option<u64> {
    let width = element.get(4).filter(|&&first| first > 0)?.leading_zeros() as usize + 1;
    let bytes = element.get(4..4 + width)?;
    let unknown = (1 << (7 * width)) - 1;
    let size = bytes
        .iter()
        .fold(0, |size, &byte| size << 8 | u64::from(byte))
        & unknown;
    (size != unknown).then_some(4 + width as u64 + size)
}
