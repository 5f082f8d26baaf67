//! Ordered byte maps on sled, changed by transactions that survive a crash.
//!
//! A commit changes pages in memory and appends its changes to the journal. From time to time a
//! checkpoint gives the changed pages to sled and deletes the journal that they came from.

mod cache;
mod directory;
mod disk;
#[cfg(test)]
mod faults;
mod files;
mod folder;
mod gather;
mod journal;
mod map;
mod page;
#[cfg(test)]
mod tests;
mod transaction;
mod writer;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use nif_support::{Code, Error, Result, catch_panic};
use parking_lot::{Mutex, MutexGuard};

pub use folder::resolve;
pub use map::{Map, Span, TreeId};
pub use transaction::Transaction;
pub use writer::Writer;

use crate::failure::would_wait;

/// About half a millisecond of work.
const IMMEDIATE_PAGES: u32 = 1024;
const IMMEDIATE_WAIT: Duration = Duration::from_micros(100);

/// Whether work may take its time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Patient,
    /// Fail with [`would_wait`] rather than wait for the disk, queue for a lock or run long.
    Immediate,
}

/// The map, or the panic that left it in doubt.
struct Shared(Mutex<Result<Map>>);

impl Shared {
    #[inline]
    fn with_map<T>(&self, pace: Pace, work: impl FnOnce(&mut Map) -> Result<T>) -> Result<T> {
        let mut guard = match pace {
            Pace::Patient => self.0.lock(),
            Pace::Immediate => (self.0.try_lock_for(IMMEDIATE_WAIT)).ok_or_else(would_wait)?,
        };
        let map = guard.as_mut().map_err(|error| error.clone())?;
        map.cache.allowance = (pace == Pace::Immediate).then_some(IMMEDIATE_PAGES);
        let result = catch_panic(|| work(map));
        if let Err(
            error @ Error {
                code: Code::Panic, ..
            },
        ) = &result
        {
            *guard = Err(error.clone());
        }
        // A thread that takes the lock again and again must not keep an event loop waiting.
        MutexGuard::unlock_fair(guard);
        result
    }

    fn disk(&self) -> Result<Arc<disk::Disk>> {
        self.with_map(Pace::Patient, |map| Ok(Arc::clone(&map.cache.disk)))
    }
}

pub struct Storage {
    /// Before the writer, which must be the last to let go of sled.
    shared: Arc<Shared>,
    pub writer: Mutex<Writer>,
}

impl Storage {
    pub fn open(path: &Path, cache_bytes: usize) -> Result<Self> {
        let folder = folder::Folder::open(path)?;
        let disk = Arc::new(folder.open_disk()?);
        let saved = disk.commit()?;
        let mut map = Map::open(disk, cache_bytes)?;
        let replay = |changes: &[u8]| transaction::replay(&mut map, changes);
        let journal = journal::Journal::recover(path, saved, replay)?;
        let shared = Arc::new(Shared(Mutex::new(Ok(map))));
        let writer = Mutex::new(Writer::new(Arc::clone(&shared), journal, folder));
        Ok(Self { shared, writer })
    }

    /// Runs `work` between two commits.
    #[inline]
    pub fn read<T>(&self, pace: Pace, work: impl FnOnce(&mut Map) -> Result<T>) -> Result<T> {
        self.shared.with_map(pace, work)
    }
}
