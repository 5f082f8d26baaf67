//! The only module that talks to sled, which holds the pages and their directory.
//!
//! It keeps clear of five traps in sled 0.34:
//!
//! - Reverse scans can panic, and no scan is isolated. The only scan is a forward one, made while
//!   nothing writes.
//! - Batches keep their garbage. There are none: [`Checkpoint`] orders single writes instead.
//! - `flush` does not fsync, so [`Disk::sync`] does.
//! - A node above a quarter of a segment goes to a file that is never synced. Pages and keys are
//!   too small, and segments too large, for that to happen.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use nif_support::Result;

use super::files;
use super::page::Page;
use crate::bytes::Reader;
use crate::failure::{At, corrupt};

/// Part of the format: sled refuses to open a file with another size.
const SEGMENT_BYTES: usize = 2 << 20;
/// sled reuses a segment once its replacement is written, synced or not. Syncing at least once for
/// each segment keeps a power cut from taking both. sled writes several bytes for each of ours.
const BYTES_PER_SYNC: usize = SEGMENT_BYTES / 8;
/// Our cache is in front, so sled's only has to hold its index and the nodes being written.
const SLED_CACHE_BYTES: u64 = 8 << 20;
/// sled evicts from each of 256 shards only on every 64th access to it, which would leave 16,000
/// nodes in memory whatever its capacity. Reading a key again is cheap and brings that forward.
const EXTRA_READS: usize = 5;

const COMMIT_KEY: &[u8] = b"c";
const DIRECTORY: u8 = b'd';
const PAGE: u8 = b'p';

pub type PageId = u64;

/// The changes of one epoch. sled recovers a prefix of its writes, and in the order of these fields
/// every prefix gives the right answer for each key that the journal does not go on to replay.
pub struct Checkpoint {
    /// New pages, by rising tree and floor. They are listed from the last to the first, so that
    /// none ever covers keys which belong to a later one.
    pub added: Vec<(Vec<u8>, PageId, Page)>,
    pub changed: Vec<(PageId, Page)>,
    /// Directory entries to delete, rising, so that each hands its keys to a page saved above.
    pub unlisted: Vec<Vec<u8>>,
    pub freed: Vec<PageId>,
    /// The last commit that the pages include.
    pub commit: u64,
}

pub struct Disk {
    db: sled::Db,
    path: PathBuf,
}

fn page_key(id: PageId) -> [u8; 9] {
    let mut key = [PAGE; 9];
    key[1..].copy_from_slice(&id.to_be_bytes());
    key
}

fn directory_key(place: &[u8]) -> Vec<u8> {
    [&[DIRECTORY], place].concat()
}

/// sled's threads keep its file locked for a moment after the database is dropped.
fn wait_until_released(path: &Path) {
    let deadline = Instant::now() + Duration::from_secs(10);
    if let Ok(file) = File::open(path.join("db")) {
        while file.try_lock().is_err() && Instant::now() < deadline {
            sled::pin().flush();
            sleep(Duration::from_millis(1));
        }
        let _ = file.unlock();
    }
}

impl Disk {
    pub fn open(path: &Path) -> Result<Self> {
        wait_until_released(path);
        // sled would take a snapshot that it had only half written for its newest, and give up.
        for name in files::list(path)? {
            if name.ends_with(".generating") {
                fs::remove_file(path.join(name)).at(path)?;
            }
        }
        let db = sled::Config::new()
            .path(path)
            .segment_size(SEGMENT_BYTES)
            .cache_capacity(SLED_CACHE_BYTES)
            .flush_every_ms(None)
            .open()
            .at(path)?;
        // What a killed process wrote is about to be relied on.
        files::sync(&path.join("db"))?;
        files::sync_folder(path)?;
        let path = path.to_owned();
        Ok(Self { db, path })
    }

    /// Makes a database at `path` that is empty, or holds what is live in `source`.
    pub fn create(path: &Path, source: Option<&Self>) -> Result<()> {
        fs::create_dir(path).at(path)?;
        let disk = Self::open(path)?;
        if let Some(source) = source {
            disk.copy(source)?;
        }
        disk.sync()?;
        drop(disk);
        wait_until_released(path);
        files::sync(&path.join("conf"))?;
        files::sync_folder(path)
    }

    fn copy(&self, source: &Self) -> Result<()> {
        let mut writes = Writes::new(self);
        let mut ids = Vec::new();
        for entry in source.directory() {
            let (place, id) = entry?;
            writes.set(&directory_key(&place), Some(&id.to_le_bytes()))?;
            ids.push(id);
        }
        ids.sort_unstable();
        writes.reserve(ids.iter().copied())?;
        for id in ids {
            writes.set(&page_key(id), Some(source.page(id)?.bytes()))?;
        }
        writes.set(COMMIT_KEY, Some(&source.commit()?.to_le_bytes()))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The last commit of the last checkpoint that was finished.
    pub fn commit(&self) -> Result<u64> {
        let stored = self.db.get(COMMIT_KEY).at(&self.path)?;
        stored.map_or(Ok(0), |bytes| Reader(&bytes).u64())
    }

    /// The tree and floor of every page, rising, with its id.
    pub fn directory(&self) -> impl Iterator<Item = Result<(Vec<u8>, PageId)>> {
        self.db.scan_prefix([DIRECTORY]).map(|entry| {
            let (key, id) = entry.at(&self.path)?;
            Ok((key[1..].to_vec(), Reader(&id).u64()?))
        })
    }

    pub fn page(&self, id: PageId) -> Result<Page> {
        let key = page_key(id);
        let stored = self.db.get(key).at(&self.path)?;
        self.hasten_eviction(&key)?;
        Page::decode(&stored.ok_or_else(|| corrupt("a page is missing"))?)
    }

    fn hasten_eviction(&self, key: &[u8]) -> Result<()> {
        (0..EXTRA_READS).try_for_each(|_| self.db.get(key).map(drop).at(&self.path))
    }

    /// Stores a checkpoint for good, and returns the ids that are free from now on.
    pub fn save(&self, checkpoint: Checkpoint) -> Result<Vec<PageId>> {
        let mut writes = Writes::new(self);
        writes.reserve(checkpoint.added.iter().map(|(_, id, _)| *id))?;
        let mut listings = Vec::with_capacity(checkpoint.added.len());
        for (place, id, page) in checkpoint.added {
            writes.set_page(id, Some(&page))?;
            listings.push((place, id));
        }
        for (place, id) in listings.into_iter().rev() {
            writes.set(&directory_key(&place), Some(&id.to_le_bytes()))?;
        }
        for (id, page) in checkpoint.changed {
            writes.set_page(id, Some(&page))?;
        }
        for place in checkpoint.unlisted {
            writes.set(&directory_key(&place), None)?;
        }
        let mut freed = checkpoint.freed;
        freed.sort_unstable();
        for id in &freed {
            writes.set_page(*id, None)?;
        }
        writes.set(COMMIT_KEY, Some(&checkpoint.commit.to_le_bytes()))?;
        self.sync()?;
        Ok(freed)
    }

    fn sync(&self) -> Result<()> {
        self.db.flush().at(&self.path)?;
        // sled frees memory and segments only as its epoch moves on.
        sled::pin().flush();
        files::sync(&self.path.join("db"))
    }
}

/// A run of writes, synced at intervals.
struct Writes<'a> {
    disk: &'a Disk,
    unsynced: usize,
    last_page: PageId,
}

impl<'a> Writes<'a> {
    fn new(disk: &'a Disk) -> Self {
        Self {
            disk,
            unsynced: 0,
            last_page: 0,
        }
    }

    /// Lets sled split its nodes while they are empty. Splitting them full would write each new
    /// page three or four times, into segments that it then never cleans.
    fn reserve(&mut self, mut ids: impl Iterator<Item = PageId>) -> Result<()> {
        ids.try_for_each(|id| self.set(&page_key(id), Some(&[])))
    }

    fn set_page(&mut self, id: PageId, page: Option<&Page>) -> Result<()> {
        let key = page_key(id);
        self.set(&key, page.map(Page::bytes))?;
        // Close ids share a node, whose writes are accesses enough.
        if id.abs_diff(std::mem::replace(&mut self.last_page, id)) > 2 {
            self.disk.hasten_eviction(&key)?;
        }
        Ok(())
    }

    fn set(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        #[cfg(test)]
        super::faults::before_write(&self.disk.path)?;
        let db = &self.disk.db;
        let old = match value {
            Some(value) => db.insert(key, value),
            None => db.remove(key),
        };
        let old_len = old.at(&self.disk.path)?.map_or(0, |old| old.len());
        self.unsynced += key.len() + old_len.max(value.map_or(0, <[u8]>::len));
        if self.unsynced >= BYTES_PER_SYNC {
            self.unsynced = 0;
            self.disk.sync()?;
        }
        Ok(())
    }
}
