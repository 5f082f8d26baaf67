//! Divides FLAC and MP4 files that were joined end to end. Symphonia would stop after the first
//! without a word, and the offsets in an MP4 file count from its own start.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::{Arc, Mutex};

use memchr::memmem;
use nif_support::lock;
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadBytes};

use super::demux::{peek, skip_id3};
use super::mp4;

const FLAC_MARK: &[u8] = b"fLaC";
/// The mark, and the header of the stream information that always follows it.
const FLAC_OPENING: usize = 8;
const SCAN_BYTES: u64 = 1 << 18;

pub type SharedFile = Arc<Mutex<Box<dyn MediaSource>>>;

/// A stretch of a seekable file, which reads as a file of its own.
#[derive(Clone)]
pub struct Part {
    file: SharedFile,
    range: Range<u64>,
    position: u64,
}

impl Part {
    pub fn share(file: Box<dyn MediaSource>) -> SharedFile {
        Arc::new(Mutex::new(file))
    }

    pub fn whole(file: SharedFile) -> Self {
        let length = lock(&file).byte_len().unwrap_or(0);
        Self {
            file,
            range: 0..length,
            position: 0,
        }
    }

    /// Ends this part where a second recording starts, if one does, and returns the rest.
    pub fn split_off_next(&mut self) -> Option<Self> {
        let mut stream = self.clone().into_stream();
        skip_id3(&mut stream).ok()?;
        let next = match peek(&mut stream, 8).ok()? {
            head if mp4::starts(&head) => next_mp4(&mut stream),
            head if head.starts_with(FLAC_MARK) => next_flac(&mut stream),
            _ => None,
        };
        let mut rest = self.clone();
        rest.range.start += next?;
        self.range.end = rest.range.start;
        Some(rest)
    }

    pub fn into_stream(self) -> MediaSourceStream<'static> {
        MediaSourceStream::new(Box::new(self), Default::default())
    }

    fn len(&self) -> u64 {
        self.range.end - self.range.start
    }
}

impl Read for Part {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let left = self.len().saturating_sub(self.position);
        if left == 0 {
            return Ok(0);
        }
        let mut file = lock(&self.file);
        file.seek(SeekFrom::Start(self.range.start + self.position))?;
        let count = file.by_ref().take(left).read(out)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Part {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.len().checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

impl MediaSource for Part {
    fn is_seekable(&self) -> bool {
        true
    }

    fn byte_len(&self) -> Option<u64> {
        Some(self.len())
    }
}

/// The first file type box that comes after both an index and its sound.
fn next_mp4(stream: &mut MediaSourceStream) -> Option<u64> {
    let (mut has_index, mut has_sound) = (false, false);
    let length = stream.byte_len()?;
    loop {
        let start = stream.pos();
        let (name, end) = mp4::read_box(stream, length)?;
        match &name {
            b"ftyp" if has_index && has_sound => return Some(start),
            b"moov" => has_index = true,
            b"mdat" => has_sound = true,
            _ => {}
        }
        stream.ignore_bytes(end - stream.pos()).ok()?;
    }
}

/// FLAC states no size in bytes, so the next opening has to be searched for.
fn next_flac(stream: &mut MediaSourceStream) -> Option<u64> {
    stream.ignore_bytes(FLAC_MARK.len() as u64).ok()?;
    let mut bytes = Vec::new();
    while stream.take(SCAN_BYTES).read_to_end(&mut bytes).ok()? > 0 {
        let opens = |&at: &usize| matches!(bytes[at + FLAC_MARK.len()..], [0 | 0x80, 0, 0, 34, ..]);
        if let Some(at) = memmem::find_iter(&bytes, FLAC_MARK).find(opens) {
            return Some(stream.pos() - (bytes.len() - at) as u64);
        }
        bytes.drain(..bytes.len().saturating_sub(FLAC_OPENING - 1));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flac_opening_is_found_across_two_reads() {
        let opening = b"fLaC\0\0\0\x22";
        for first in SCAN_BYTES - 8..SCAN_BYTES + 8 {
            let mut bytes = [opening, &b"fLaC in a tag"[..]].concat();
            bytes.resize(first as usize, 1);
            bytes.extend(opening);
            let mut part = Part::whole(Part::share(Box::new(io::Cursor::new(bytes))));
            let mut rest = part.split_off_next().unwrap();
            assert_eq!((part.len(), rest.len()), (first, 8));
            assert!(rest.split_off_next().is_none());
        }
    }
}
