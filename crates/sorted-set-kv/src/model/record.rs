//! What is stored under a key, or at a place in a queue. A long value is cut into chunks, so that
//! no page grows large.

use nif_support::Result;
use smallvec::SmallVec;

use super::catalog::{self, Part};
use crate::bytes::{Append, Key, Reader, numbered};
use crate::failure::corrupt;
use crate::storage::{Map, Transaction};

pub const HAS_VALUE: u8 = 1;
pub const HAS_SCORE: u8 = 2;
pub const HAS_EXPIRY: u8 = 4;
const IS_CHUNKED: u8 = 8;

const CHUNK_BYTES: usize = 2000;

/// A record without the bytes of its value.
#[derive(Clone, Copy, Default)]
pub struct Head {
    pub score: Option<u64>,
    pub expiry: Option<u64>,
    pub has_value: bool,
    pub chunks: Option<Chunks>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Chunks {
    id: u64,
    len: u32,
}

impl Head {
    /// Splits a record into its head and the value, if that is not in chunks.
    #[inline]
    pub fn decode(record: &[u8]) -> Result<(Self, &[u8])> {
        let mut input = Reader(record);
        let flags = input.u8()?;
        let head = Self {
            score: input.u64_if(flags & HAS_SCORE != 0)?,
            expiry: input.u64_if(flags & HAS_EXPIRY != 0)?,
            has_value: flags & HAS_VALUE != 0,
            chunks: match input.u64_if(flags & IS_CHUNKED != 0)? {
                Some(id) => Some(Chunks {
                    id,
                    len: input.u32()?,
                }),
                None => None,
            },
        };
        Ok((head, input.0))
    }

    fn flags(&self) -> u8 {
        (u8::from(self.has_value) * HAS_VALUE)
            | (u8::from(self.score.is_some()) * HAS_SCORE)
            | (u8::from(self.expiry.is_some()) * HAS_EXPIRY)
    }

    pub fn encode(&self, inline: &[u8]) -> SmallVec<[u8; 256]> {
        let mut record = SmallVec::new();
        record.push(self.flags() | (u8::from(self.chunks.is_some()) * IS_CHUNKED));
        for number in [self.score, self.expiry].into_iter().flatten() {
            record.extend_from_slice(&number.to_le_bytes());
        }
        if let Some(Chunks { id, len }) = self.chunks {
            record.extend_from_slice(&id.to_le_bytes());
            record.extend_from_slice(&len.to_le_bytes());
        }
        record.extend_from_slice(inline);
        record
    }

    /// Takes `value` for this record of `owner`. Returns the part that belongs in the record.
    pub fn attach<'v>(
        &mut self,
        transaction: &mut Transaction<'_>,
        owner: u64,
        value: &'v [u8],
    ) -> Result<&'v [u8]> {
        self.has_value = true;
        if value.len() <= CHUNK_BYTES {
            return Ok(value);
        }
        let chunks = Chunks {
            id: catalog::next_id(transaction)?,
            len: value.len() as u32,
        };
        for (key, chunk) in chunks.keys().zip(value.chunks(CHUNK_BYTES)) {
            transaction.put(Part::Chunks.of(owner), &key, chunk)?;
        }
        self.chunks = Some(chunks);
        Ok(&[])
    }
}

impl Chunks {
    fn keys(self) -> impl Iterator<Item = Key> {
        (0..self.len.div_ceil(CHUNK_BYTES as u32)).map(move |n| numbered(self.id, &n.to_be_bytes()))
    }

    /// The key and the length of each chunk.
    pub fn pieces(self) -> impl Iterator<Item = (Key, usize)> {
        let lengths = (0..).map(move |n| CHUNK_BYTES.min(self.len as usize - n * CHUNK_BYTES));
        self.keys().zip(lengths)
    }

    pub fn remove(self, transaction: &mut Transaction<'_>, owner: u64) -> Result<()> {
        (self.keys()).try_for_each(|key| transaction.remove(Part::Chunks.of(owner), &key))
    }
}

/// The value in what [`export`] appended for a record.
pub fn value_in(exported: &[u8]) -> &[u8] {
    let numbers = exported
        .first()
        .map_or(0, |flags| (flags & (HAS_SCORE | HAS_EXPIRY)).count_ones());
    (exported.get(1 + 8 * numbers as usize + 4..)).unwrap_or_default()
}

/// Appends the record under `key` as a reply holds it: flags, score, expiry, and the value after its
/// length. It appends nothing, and returns nothing, if the record is missing or not `wanted`.
#[inline]
pub fn export(
    map: &mut Map,
    owner: u64,
    key: &[u8],
    with_value: bool,
    wanted: impl FnOnce(&Head) -> bool,
    out: &mut Vec<u8>,
) -> Result<Option<Head>> {
    let Some(record) = map.get(Part::Records.of(owner), key)? else {
        return Ok(None);
    };
    let (head, inline) = Head::decode(record)?;
    if !wanted(&head) {
        return Ok(None);
    }
    out.push(head.flags());
    for number in [head.score, head.expiry].into_iter().flatten() {
        out.u64(number);
    }
    match head.chunks {
        _ if !(with_value && head.has_value) => {}
        None => {
            out.u32(inline.len() as u32);
            out.extend_from_slice(inline);
        }
        Some(chunks) => {
            out.u32(chunks.len);
            for key in chunks.keys() {
                let chunk = map.get(Part::Chunks.of(owner), &key)?;
                out.extend_from_slice(chunk.ok_or_else(|| corrupt("part of a value is missing"))?);
            }
        }
    }
    Ok(Some(head))
}
