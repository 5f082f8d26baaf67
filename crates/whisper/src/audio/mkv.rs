//! Reads what Symphonia ignores in a Matroska file: which tracks a player would choose, and where
//! the next recording starts in files that were joined end to end.

use std::io::{Seek, SeekFrom};
use std::iter;

use symphonia::core::io::{MediaSourceStream, ReadBytes};

use super::demux::peek;

pub const HEADER: [u8; 4] = [0x1a, 0x45, 0xdf, 0xa3];
const SEGMENT: &[u8] = &[0x18, 0x53, 0x80, 0x67];
const TRACKS: &[u8] = &[0x16, 0x54, 0xae, 0x6b];
const TRACK_ENTRY: &[u8] = &[0xae];
const TRACK_NUMBER: &[u8] = &[0xd7];
const TRACK_TYPE: &[u8] = &[0x83];
const AUDIO: &[u8] = &[2];
const FLAG_DEFAULT: &[u8] = &[0x88];

/// The size of the recording that `head` opens, unless it was written live and states none.
pub fn stated_size(head: &[u8]) -> Option<u64> {
    let mut top = elements(head.starts_with(&HEADER).then_some(head)?);
    Some(top.next()?.size? + top.next()?.size?)
}

/// The number of each audio track in `head`, and whether a player would choose it. A track with no
/// flag is one that it would.
pub fn audio_tracks(head: &[u8]) -> impl Iterator<Item = (u32, bool)> {
    let entries = (children(head, SEGMENT).flat_map(|segment| children(segment, TRACKS)))
        .flat_map(|tracks| children(tracks, TRACK_ENTRY));
    entries
        .filter(|entry| children(entry, TRACK_TYPE).any(|kind| kind == AUDIO))
        .filter_map(|entry| {
            let id = number(children(entry, TRACK_NUMBER).next()?);
            let is_default = children(entry, FLAG_DEFAULT).all(|flag| flag != [0]);
            Some((id.try_into().ok()?, is_default))
        })
}

/// Whether `head` goes on past the list of tracks.
pub fn holds_tracks(head: &[u8]) -> bool {
    let mut parts = children(head, SEGMENT).flat_map(elements);
    parts.any(|part| part.name == TRACKS) && parts.next().is_some()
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

struct Element<'a> {
    name: &'a [u8],
    /// Its stated size, header included.
    size: Option<u64>,
    /// As much of its content as is at hand.
    body: &'a [u8],
}

fn elements(mut bytes: &[u8]) -> impl Iterator<Item = Element<'_>> {
    iter::from_fn(move || {
        let (name, rest) = split_field(bytes)?;
        let (field, rest) = split_field(rest)?;
        let unknown = (1 << (7 * field.len())) - 1;
        let length = Some(number(field) & unknown).filter(|&length| length != unknown);
        let body;
        (body, bytes) = rest.split_at(length.unwrap_or(u64::MAX).min(rest.len() as u64) as usize);
        let size = length.map(|length| (name.len() + field.len()) as u64 + length);
        Some(Element { name, size, body })
    })
}

fn children<'a>(parent: &'a [u8], name: &[u8]) -> impl Iterator<Item = &'a [u8]> {
    elements(parent).filter_map(move |element| (element.name == name).then_some(element.body))
}

/// A name or a size has one byte more than it has leading zeros.
fn split_field(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let first = bytes.first().filter(|&&first| first > 0)?;
    bytes.split_at_checked(first.leading_zeros() as usize + 1)
}

fn number(bytes: &[u8]) -> u64 {
    let append = |number, &byte| number << 8 | u64::from(byte);
    bytes.iter().fold(0, append)
}
