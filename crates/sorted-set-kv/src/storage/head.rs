//! The head: the one small file that says which pages make up the store. Replacing it is what makes
//! a checkpoint happen, all at once.

use nif_support::Result;

use super::disk::{Disk, Seal};
use crate::bytes::{Append, Reader};
use crate::failure::corrupt;

pub const HEAD: &str = "head";
/// For `repair`, which could not tell current pages from replaced ones without a head.
pub const HEAD_COPY: &str = "head.copy";
pub const HEAD_DRAFT: &str = "head.new";
const MAGIC: &[u8] = b"NIFKVHED";

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Head {
    /// The last commit that the pages include.
    pub commit: u64,
    /// The highest number that a volume has had.
    pub last_volume: u32,
    pub volumes: Vec<Label>,
}

/// What the head knows of a volume.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Label {
    pub number: u32,
    /// Starts each checksum in the volume, so that no page from elsewhere passes for one of its own.
    pub salt: u32,
    pub seal: Seal,
    pub pages: u32,
    /// How many blocks hold the pages, and how many after them hold the table.
    pub page_blocks: u32,
    pub table_blocks: u32,
    /// A bit for each page, which is set while the page is part of the store.
    pub current: Vec<u8>,
}

impl Label {
    pub fn is_current(&self, index: u32) -> bool {
        let byte = self.current.get(index as usize / 8);
        index < self.pages && byte.is_some_and(|byte| byte >> (index % 8) & 1 == 1)
    }

    pub fn set_current(&mut self, index: u32) {
        self.current[index as usize / 8] |= 1 << (index % 8);
    }

    pub fn clear_current(&mut self) {
        self.current = vec![0; self.pages.div_ceil(8) as usize];
    }

    fn decode(input: &mut Reader<'_>) -> Result<Self> {
        let mut label = Self {
            number: input.u32()?,
            salt: input.u32()?,
            seal: Seal {
                segment_bytes: input.u32()?,
                fingerprint: input.u32()?,
            },
            pages: input.u32()?,
            page_blocks: input.u32()?,
            table_blocks: input.u32()?,
            current: Vec::new(),
        };
        label.current = input.take(label.pages.div_ceil(8) as usize)?.to_vec();
        Ok(label)
    }
}

impl Head {
    pub fn encode(&self) -> Vec<u8> {
        let mut out = MAGIC.to_vec();
        out.u64(self.commit);
        out.u32(self.last_volume);
        for label in &self.volumes {
            let numbers = [
                label.number,
                label.salt,
                label.seal.segment_bytes,
                label.seal.fingerprint,
                label.pages,
                label.page_blocks,
                label.table_blocks,
            ];
            numbers.into_iter().for_each(|number| out.u32(number));
            out.extend_from_slice(&label.current);
        }
        out.u32(crc32fast::hash(&out));
        out
    }

    pub fn decode(bytes: &[u8]) -> Result<Self> {
        let fields = (bytes.split_last_chunk())
            .filter(|(fields, sum)| crc32fast::hash(fields) == u32::from_le_bytes(**sum))
            .and_then(|(fields, _)| fields.strip_prefix(MAGIC));
        let mut input = Reader(fields.ok_or_else(|| corrupt("the head fails its checksum"))?);
        let mut head = Self {
            commit: input.u64()?.min(u64::MAX / 2),
            last_volume: input.u32()?,
            volumes: Vec::new(),
        };
        while !input.is_empty() {
            head.volumes.push(Label::decode(&mut input)?);
        }
        Ok(head)
    }

    pub fn read(disk: &dyn Disk, name: &str) -> Result<Self> {
        Self::decode(&disk.read(name)?).map_err(|_| disk.damage(name, "fails its checksum"))
    }

    /// Replaces the file `name`, which takes effect for good at the next sync of the names.
    pub fn write(&self, disk: &dyn Disk, name: &str) -> Result<()> {
        disk.write_synced(HEAD_DRAFT, &self.encode())?;
        disk.rename(HEAD_DRAFT, name)
    }

    /// Makes this the store's head.
    pub fn publish(&self, disk: &dyn Disk) -> Result<()> {
        self.write(disk, HEAD)?;
        self.write(disk, HEAD_COPY)?;
        disk.sync_names()
    }
}
