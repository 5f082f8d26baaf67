//! A volume: the pages that one checkpoint wrote, followed by a table of them. It never changes.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::sync::Arc;

use nif_support::Result;

use super::directory::{Address, Entry, Floor};
use super::disk::{Blocks, Disk, RUN_BLOCKS};
use super::head::Label;
use super::map::Source;
use super::page::{NEVER, Page, TreeId};
use crate::bytes::{Append, Reader};
use crate::failure::corrupt;

pub const STEM: &str = "volume.";

pub const FRAME_MAGIC: [u8; 4] = *b"\xF5PG\x02";
/// The magic, a checksum of what follows it, the index, the tree and the length.
pub const FRAME_HEADER: usize = 4 + 4 + 4 + 8 + 2;
/// Pages share a block until it is this long, since sled's cost for a block is fixed and high.
const BLOCK_BYTES: usize = 1024;
const TABLE_PIECE_BYTES: usize = 2048;
/// In place of a tree, in the frames that hold the table.
const TABLE: TreeId = TreeId::MAX;

/// A page, or a piece of the table, with what it takes to recognise it anywhere.
pub struct Frame<'a> {
    pub index: u32,
    pub tree: TreeId,
    pub body: &'a [u8],
}

fn checksum(salt: u32, bytes: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(salt);
    hasher.update(bytes);
    hasher.finalize()
}

impl<'a> Frame<'a> {
    pub fn append(&self, salt: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(&FRAME_MAGIC);
        out.u32(0);
        let start = out.len();
        out.u32(self.index);
        out.u64(self.tree);
        out.short(self.body);
        let sum = checksum(salt, &out[start..]);
        out[start - 4..start].copy_from_slice(&sum.to_le_bytes());
    }

    /// Takes a whole frame off the front of `bytes`.
    pub fn take(bytes: &mut &'a [u8], salt: u32) -> Option<Self> {
        let mut input = Reader(bytes.strip_prefix(&FRAME_MAGIC)?);
        let (sum, checked) = (input.u32().ok()?, input.0);
        let frame = Self {
            index: input.u32().ok()?,
            tree: input.u64().ok()?,
            body: input.short().ok()?,
        };
        *bytes = input.0;
        (sum == checksum(salt, &checked[..checked.len() - input.0.len()])).then_some(frame)
    }
}

pub struct Volume {
    blocks: Box<dyn Blocks>,
    disk: Arc<dyn Disk>,
    name: String,
    salt: u32,
    /// The index of the first page of each block.
    starts: Vec<u32>,
    /// The size of all its pages, current or not.
    pub bytes: u64,
}

/// Follows which pages share a block. The writer and the reader both go by it.
#[derive(Default)]
struct Packing {
    starts: Vec<u32>,
    pages: u32,
    bytes: u64,
    in_block: usize,
}

impl Packing {
    /// Returns whether the block is full.
    fn add(&mut self, size: usize) -> bool {
        if self.in_block == 0 {
            self.starts.push(self.pages);
        }
        self.pages += 1;
        self.bytes += (FRAME_HEADER + size) as u64;
        self.in_block += FRAME_HEADER + size;
        if self.in_block >= BLOCK_BYTES {
            self.in_block = 0;
        }
        self.in_block == 0
    }
}

pub fn name_of(number: u32) -> String {
    format!("{STEM}{number}")
}

fn append_row(table: &mut Vec<u8>, tree: TreeId, floor: &[u8], page: &Page) {
    table.varint(tree);
    table.counted(floor);
    table.varint(page.len() as u64);
    table.varint(page.bytes().len() as u64);
    table.varint(page.first_expiry(tree, None).wrapping_sub(NEVER));
}

pub fn take_row(table: &mut Reader<'_>, address: Address) -> Result<(TreeId, Entry)> {
    let (tree, floor) = (table.varint()?, table.counted()?);
    let mut small = || u16::try_from(table.varint()?).map_err(|_| corrupt("a page is too long"));
    let (count, size) = (small()?, small()?);
    let until = table.varint()?.wrapping_add(NEVER);
    let entry = Entry::stored(floor.into(), address, count, size, until);
    Ok((tree, entry))
}

impl Volume {
    /// Writes the pages that `next` gives, which take about `bytes`. In the label, all are current.
    pub fn write(
        disk: &Arc<dyn Disk>,
        number: u32,
        bytes: u64,
        mut next: impl FnMut() -> Result<Option<(TreeId, Floor, Page)>>,
    ) -> Result<(Label, Self)> {
        let (name, salt) = (name_of(number), RandomState::new().hash_one(number) as u32);
        let (mut packing, mut table, mut pieces) = (Packing::default(), Vec::new(), 0);
        disk.remove(&name)?;
        let (seal, blocks) = disk.write_blocks(&name, bytes, &mut |block| {
            while let Some((tree, floor, page)) = next()? {
                let (index, body) = (packing.pages, page.bytes());
                Frame { index, tree, body }.append(salt, block);
                append_row(&mut table, tree, &floor, &page);
                if packing.add(body.len()) {
                    break;
                }
            }
            if block.is_empty()
                && let Some(body) = table.chunks(TABLE_PIECE_BYTES).nth(pieces as usize)
            {
                let (index, tree) = (packing.pages + pieces, TABLE);
                Frame { index, tree, body }.append(salt, block);
                pieces += 1;
            }
            Ok(())
        })?;
        let mut label = Label {
            number,
            salt,
            seal,
            pages: packing.pages,
            page_blocks: packing.starts.len() as u32,
            table_blocks: pieces,
            current: Vec::new(),
        };
        label.clear_current();
        (0..label.pages).for_each(|index| label.set_current(index));
        let mut volume = Self::new(disk, &label, blocks);
        (volume.starts, volume.bytes) = (packing.starts, packing.bytes);
        Ok((label, volume))
    }

    fn new(disk: &Arc<dyn Disk>, label: &Label, blocks: Box<dyn Blocks>) -> Self {
        Self {
            disk: Arc::clone(disk),
            name: name_of(label.number),
            salt: label.salt,
            blocks,
            starts: Vec::new(),
            bytes: 0,
        }
    }

    /// Opens a volume, and adds its current pages to `entries`.
    pub fn open(
        disk: &Arc<dyn Disk>,
        label: &Label,
        entries: &mut Vec<(TreeId, Entry)>,
    ) -> Result<Self> {
        let blocks = disk.open_blocks(&name_of(label.number), label.seal)?;
        let (mut volume, mut table) = (Self::new(disk, label, blocks), Vec::new());
        for piece in 0..label.table_blocks {
            let block = label.page_blocks.saturating_add(piece);
            volume.find(block, label.pages.saturating_add(piece), |body| {
                table.extend_from_slice(body);
                Ok(())
            })?;
        }
        let (mut rows, mut packing) = (Reader(&table), Packing::default());
        for index in 0..label.pages {
            let (tree, entry) = take_row(&mut rows, Address::new(label.number, index))?;
            packing.add(entry.size());
            if label.is_current(index) {
                entries.push((tree, entry));
            }
        }
        (volume.starts, volume.bytes) = (packing.starts, packing.bytes);
        Ok(volume)
    }

    fn block_of(&self, index: u32) -> u32 {
        self.starts.partition_point(|&start| start <= index) as u32 - 1
    }

    fn find(
        &self,
        block: u32,
        index: u32,
        mut visit: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        self.blocks.read(block, &mut |mut bytes| {
            while let Some(frame) = Frame::take(&mut bytes, self.salt) {
                if frame.index == index {
                    return visit(frame.body);
                }
            }
            let what = "has a page that fails its checksum";
            Err(self.disk.damage(&self.name, what))
        })
    }
}

impl Source for Volume {
    fn read(&self, index: u32) -> Result<Page> {
        let mut page = None;
        self.find(self.block_of(index), index, |body| {
            Page::decode(body).map(|decoded| page = Some(decoded))
        })?;
        Ok(page.expect("the page was found"))
    }

    fn companions(&self, index: u32) -> Range<u32> {
        let first = self.block_of(index) / RUN_BLOCKS * RUN_BLOCKS;
        let start = |block: u32| self.starts.get(block as usize).copied();
        start(first).unwrap_or(index)..start(first + RUN_BLOCKS).unwrap_or(u32::MAX)
    }
}
