//! All that the storage asks of a disk. Tests put a simulated one behind it, which tears, reorders
//! and fails writes.

mod folder;
#[cfg(any(test, feature = "fuzzing"))]
pub mod simulated;
pub mod sled_blocks;

use std::path::Path;

use nif_support::Result;

pub use folder::{Folder, LOCK, resolve};

use crate::failure::corrupt;

/// One folder. A write lasts through a power cut only once its file has been synced, and a name
/// only after [`sync_names`](Self::sync_names).
pub trait Disk: Send + Sync {
    fn path(&self) -> &Path;
    /// Fails if the folder has been removed or renamed since it was opened.
    fn check_place(&self) -> Result<()>;
    fn list(&self) -> Result<Vec<String>>;
    /// A file that is missing counts as damage.
    fn open(&self, name: &str) -> Result<Box<dyn File>>;
    /// Makes a file, or empties it.
    fn create(&self, name: &str) -> Result<Box<dyn File>>;
    fn rename(&self, from: &str, to: &str) -> Result<()>;
    /// Removes a file or a set of blocks, if it is there.
    fn remove(&self, name: &str) -> Result<()>;
    fn sync_names(&self) -> Result<()>;
    /// Makes the name of the folder itself last.
    fn sync_own_name(&self) -> Result<()>;

    /// Stores and syncs a set of blocks that takes about `bytes`. `next` appends each block to an
    /// empty buffer, and leaves it empty at the end.
    fn write_blocks(
        &self,
        name: &str,
        bytes: u64,
        next: &mut dyn FnMut(&mut Vec<u8>) -> Result<()>,
    ) -> Result<(Seal, Box<dyn Blocks>)>;
    fn open_blocks(&self, name: &str, seal: Seal) -> Result<Box<dyn Blocks>>;
    /// The file in which the blocks of a set lie, each in one piece, among other bytes.
    fn open_raw_blocks(&self, name: &str) -> Result<Box<dyn File>>;
}

pub trait File: Send {
    fn size(&self) -> Result<u64>;
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<()>;
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> Result<()>;
    fn truncate(&mut self, size: u64) -> Result<()>;
    fn sync(&mut self) -> Result<()>;
}

/// Reading a block brings in the others of its run, which starts at a multiple of this.
pub const RUN_BLOCKS: u32 = 8;

/// Blocks that were written once, numbered from 0.
pub trait Blocks: Send + Sync {
    /// Shows a block to `visit`. Nothing promises that its bytes are right.
    fn read(&self, number: u32, visit: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()>;
}

/// What it takes to open a set of blocks again, and to tell that doing so is safe.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Seal {
    pub segment_bytes: u32,
    pub fingerprint: u32,
}

impl dyn File {
    pub fn read_from(&mut self, offset: u64) -> Result<Vec<u8>> {
        let mut bytes = vec![0; self.size()?.saturating_sub(offset) as usize];
        self.read_at(offset, &mut bytes)?;
        Ok(bytes)
    }
}

impl dyn Disk + '_ {
    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        self.open(name)?.read_from(0)
    }

    pub fn write_synced(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let mut file = self.create(name)?;
        file.write_at(0, bytes)?;
        file.sync()
    }

    /// The numbers of the entries that are named `stem` and a number, rising.
    pub fn numbered(&self, stem: &str) -> Result<Vec<u64>> {
        let mut numbers: Vec<u64> = (self.list()?.iter())
            .filter_map(|name| name.strip_prefix(stem)?.parse().ok())
            .collect();
        numbers.sort_unstable();
        Ok(numbers)
    }

    #[cold]
    pub fn damage(&self, name: &str, what: &str) -> nif_support::Error {
        corrupt(&format!("{} {what}", self.path().join(name).display()))
    }
}
