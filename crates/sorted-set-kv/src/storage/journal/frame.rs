//! One commit as a journal file holds it, and how to tell a torn end from damage.

use std::iter::successors;

use crate::bytes::{Append, Reader};

/// The unit that a disk writes whole or not at all.
const SECTOR: u64 = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    /// A checksum of the rest, the commit's number, the length of the changes, and the changes.
    Format1,
    /// The same, but the first checksum covers only the header, which ends with one of the changes.
    Format2,
}

pub enum Frame<'a> {
    Whole {
        commit: u64,
        changes: &'a [u8],
    },
    /// It takes this many bytes, and there are fewer.
    Short(u64),
    Bad,
}

pub fn append(out: &mut Vec<u8>, commit: u64, changes: &[u8]) {
    let start = out.len();
    out.u32(0);
    out.u64(commit);
    out.u64(changes.len() as u64);
    out.u32(crc32fast::hash(changes));
    let sum = crc32fast::hash(&out[start + 4..]);
    out[start..start + 4].copy_from_slice(&sum.to_le_bytes());
    out.extend_from_slice(changes);
}

/// The checksum, the commit's number and the length of the changes, right or not.
fn claims(bytes: &[u8]) -> Option<(u32, u64, u64)> {
    let mut input = Reader(bytes.get(..20)?);
    Some((input.u32().ok()?, input.u64().ok()?, input.u64().ok()?))
}

/// Whether some sector of `tail`, which starts at `offset` in its file, was never written.
fn has_blank_sector(tail: &[u8], offset: u64) -> bool {
    let (first, rest) = tail.split_at(tail.len().min((SECTOR - offset % SECTOR) as usize));
    let is_blank = |piece: &[u8]| piece.iter().all(|&byte| byte == 0);
    is_blank(first) || rest.chunks(SECTOR as usize).any(is_blank)
}

/// Whether flipping one bit would give `bytes` the checksum `sum`. What a bit does to a CRC depends
/// only on how far it is from the end.
fn is_one_bit_off(bytes: &[u8], sum: u32) -> bool {
    const POLYNOMIAL: u32 = 0xEDB8_8320;
    let difference = crc32fast::hash(bytes) ^ sum;
    let earlier = |effect: &u32| Some((effect >> 1) ^ (POLYNOMIAL * (effect & 1)));
    (successors(Some(POLYNOMIAL), earlier).take(8 * bytes.len())).any(|effect| effect == difference)
}

impl Framing {
    pub fn header(self) -> usize {
        match self {
            Self::Format1 => 20,
            Self::Format2 => 24,
        }
    }

    pub fn parse(self, bytes: &[u8]) -> Frame<'_> {
        let header = self.header();
        let Some((sum, commit, len)) = claims(bytes).filter(|_| bytes.len() >= header) else {
            return Frame::Short(header as u64);
        };
        if self == Self::Format2 && sum != crc32fast::hash(&bytes[4..header]) {
            return Frame::Bad;
        }
        let size = len.saturating_add(header as u64);
        if size > bytes.len() as u64 {
            return Frame::Short(size);
        }
        let changes = &bytes[header..size as usize];
        let whole = match self {
            Self::Format1 => sum == crc32fast::hash(&bytes[4..size as usize]),
            Self::Format2 => bytes[20..header] == crc32fast::hash(changes).to_le_bytes(),
        };
        match whole {
            true => Frame::Whole { commit, changes },
            false => Frame::Bad,
        }
    }

    /// The first whole frame anywhere in `bytes` with a number from `lowest` up: that number, its
    /// changes, and where it ends.
    pub fn search(self, bytes: &[u8], lowest: u64) -> Option<(u64, &[u8], usize)> {
        let likely = lowest..lowest.saturating_add(1 << 32);
        (0..bytes.len()).find_map(|start| {
            claims(&bytes[start..]).filter(|(_, commit, _)| likely.contains(commit))?;
            let Frame::Whole { commit, changes } = self.parse(&bytes[start..]) else {
                return None;
            };
            Some((commit, changes, start + self.header() + changes.len()))
        })
    }

    /// Whether a crash can have left `tail`, which is at `offset` in its file where the commit
    /// numbered `expected` should be, and is not that commit.
    pub fn is_torn(self, tail: &[u8], offset: u64, expected: u64) -> bool {
        let is_short = matches!(self.parse(tail), Frame::Short(_));
        if is_short && self == Self::Format2 {
            return true;
        }
        if self.search(tail, expected).is_some() {
            return false;
        }
        // A crash loses whole sectors. It does not leave a commit with a few wrong bytes.
        let resembles_commit = claims(tail).is_some_and(|(_, commit, len)| {
            commit == expected || len.checked_add(self.header() as u64) == Some(tail.len() as u64)
        });
        is_short || !resembles_commit || self.lacks_sector(tail, offset)
    }

    /// Whether a sector that was never written explains why a frame is bad. Values may hold zeros
    /// of their own, so a blank sector alone does not show that.
    fn lacks_sector(self, tail: &[u8], offset: u64) -> bool {
        let header = self.header();
        if self == Self::Format1 {
            return has_blank_sector(tail, offset);
        }
        let Frame::Short(size) = self.parse(&tail[..header]) else {
            let end = (offset + header as u64).next_multiple_of(SECTOR) - offset;
            return has_blank_sector(&tail[..tail.len().min(end as usize)], offset);
        };
        let (sum, changes) = (Reader(&tail[20..]).u32(), &tail[header..size as usize]);
        has_blank_sector(tail, offset) && !sum.is_ok_and(|sum| is_one_bit_off(changes, sum))
    }
}
