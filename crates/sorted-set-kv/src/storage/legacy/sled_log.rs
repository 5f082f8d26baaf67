//! Checks the part of a sled 0.34 log that sled replays when it opens. On meeting a bad message
//! there, sled skips the rest of the segment, and pages go back to earlier versions in silence.

use nif_support::Result;

use crate::bytes::Reader;
use crate::storage::disk::Disk;
use crate::storage::disk::sled_blocks::LOG;

pub const SEGMENT_BYTES: u32 = 2 << 20;
const SEGMENT_HEADER: usize = 20;
/// No message starts in the last this many bytes of a segment.
const LONGEST_HEADER: usize = 32;
/// The kind of message that ends a segment early.
const CAP: u8 = 2;

fn number(input: &mut Reader<'_>) -> Result<u64> {
    let first = u64::from(input.u8()?);
    Ok(match first {
        0..=240 => first,
        241..=248 => 240 + 256 * (first - 241) + u64::from(input.u8()?),
        249 => 2288 + u64::from(input.u16()?.swap_bytes()),
        _ => (input.take(first as usize - 247)?.iter().rev())
            .fold(0, |n, &at| n << 8 | u64::from(at)),
    })
}

/// Takes a message, and gives its kind if it is whole.
fn message(input: &mut Reader<'_>) -> Result<Option<u8>> {
    let (sum, header) = (input.u32()?, input.0);
    let (kind, len) = (input.u8()?, number(input)?);
    let _segment_and_page = (number(input)?, number(input)?);
    let header = &header[..header.len() - input.0.len()];
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(input.take(len as usize)?);
    hasher.update(header);
    Ok((sum == !hasher.finalize()).then_some(kind))
}

fn is_full(messages: &[u8]) -> bool {
    let mut input = Reader(messages);
    while input.0.len() >= LONGEST_HEADER {
        match message(&mut input) {
            Ok(Some(CAP)) => break,
            Ok(Some(_)) => {}
            _ => return false,
        }
    }
    true
}

/// Fails if a segment after the place `replayed_from` in the log, other than the last, is broken.
/// It is only for a store that was closed, since a crash can leave such a segment.
pub fn verify(disk: &dyn Disk, name: &str, replayed_from: u64) -> Result<()> {
    let (name, step) = (format!("{name}/{LOG}"), u64::from(SEGMENT_BYTES));
    let mut file = disk.open(&name)?;
    let (size, mut segment, mut last, mut first_broken) = (file.size()?, Vec::new(), 0, u64::MAX);
    for start in (0..size).step_by(step as usize) {
        segment.resize(step.min(size - start) as usize, 0);
        file.read_at(start, &mut segment)?;
        segment.resize(step as usize, 0);
        let (header, messages) = segment.split_at(SEGMENT_HEADER);
        let mut fields = Reader(header);
        let (sum, place) = (fields.u32()?, fields.u64()? ^ (u64::MAX >> 1));
        if sum == !crc32fast::hash(&header[4..]) {
            last = last.max(place);
            if place + step > replayed_from && !is_full(messages) {
                first_broken = first_broken.min(place);
            }
        } else if header != [0; SEGMENT_HEADER] {
            return Err(disk.damage(&name, &format!("is broken at byte {start}")));
        }
    }
    match first_broken < last {
        true => Err(disk.damage(&name, "has a message that fails its checksum")),
        false => Ok(()),
    }
}
