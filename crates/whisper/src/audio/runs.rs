//! Refuses MP4 fragments that claim more samples than the file could hold.
//!
//! Symphonia counts through each claim, which cannot be interrupted, and 16 bytes may claim four
//! billion. It finds an MP4 after any junk and in a live source too, so all bytes pass through here.

use std::io::{self, Read, Seek, SeekFrom};

use memchr::memmem;
use symphonia::core::io::MediaSource;

/// A run's size, name, version, flags and count.
const HEADER: usize = 16;
/// A sample takes a byte at least, but a header may be read several times.
const SAMPLES_PER_BYTE: u64 = 16;
/// A live source's header comes before the bytes that it counts.
const HEAD_START: u64 = 1 << 24;

pub struct RunGuard {
    source: Box<dyn MediaSource>,
    /// The end of the last read, where a header may have begun.
    tail: Vec<u8>,
    fragmented: bool,
    bytes: u64,
    claimed: u64,
}

impl RunGuard {
    pub fn new(source: Box<dyn MediaSource>) -> Self {
        Self {
            bytes: source.byte_len().unwrap_or(0),
            source,
            tail: Vec::new(),
            fragmented: false,
            claimed: 0,
        }
    }
}

impl Read for RunGuard {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(out)?;
        self.tail.extend_from_slice(&out[..count]);
        self.fragmented = self.fragmented || memmem::find(&self.tail, b"mvex").is_some();
        if self.fragmented {
            let headers = memmem::find_iter(&self.tail, b"trun")
                .filter_map(|name| self.tail[name.checked_sub(4)?..].first_chunk());
            self.claimed += headers.map(claim).sum::<u64>();
        }
        self.tail
            .drain(..self.tail.len().saturating_sub(HEADER - 1));
        self.bytes += count as u64;
        if self.claimed > SAMPLES_PER_BYTE * self.bytes + HEAD_START {
            return Err(io::Error::other("it claims more samples than it holds"));
        }
        Ok(count)
    }
}

/// The samples that a run claims without having bytes of its own for each.
fn claim(header: &[u8; HEADER]) -> u64 {
    match *header {
        // No writer gives a run a 64-bit size, which would move its count.
        [0, 0, 0, 1, ..] => u32::MAX.into(),
        [0, .., fields, _, a, b, c, d] if fields & 0x0f == 0 => {
            u32::from_be_bytes([a, b, c, d]).into()
        }
        _ => 0,
    }
}

impl Seek for RunGuard {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}

impl MediaSource for RunGuard {
    fn is_seekable(&self) -> bool {
        self.source.is_seekable()
    }

    fn byte_len(&self) -> Option<u64> {
        self.source.byte_len()
    }
}
