//! The start of a journal file, which says how much of the file must be there.

use crate::bytes::{Append, Reader};

pub const MAGIC: &[u8] = b"NIFKVJNL";
pub const MARK_BYTES: usize = 32;

#[derive(Clone, Copy)]
pub struct Mark {
    pub first_commit: u64,
    /// The file had this length at a sync, so no crash explains a fault before it.
    pub synced: u64,
    /// Whether the next file has been made.
    pub continued: bool,
}

impl Mark {
    pub fn encode(self) -> Vec<u8> {
        let mut out = MAGIC.to_vec();
        out.u64(self.first_commit);
        out.u64(self.synced);
        out.u32(self.continued.into());
        out.u32(crc32fast::hash(&out));
        out
    }

    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let mut input = Reader(bytes.strip_prefix(MAGIC)?);
        let mark = Self {
            first_commit: input.u64().ok()?,
            synced: input.u64().ok()?,
            continued: input.u32().ok()? != 0,
        };
        bytes.starts_with(&mark.encode()).then_some(mark)
    }
}
