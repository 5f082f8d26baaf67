//! Ordered byte maps on sled, changed by transactions that survive a crash.
//!
//! A commit changes pages in memory and appends its changes to the journal. From time to time a
//! checkpoint writes the changed pages to a new volume, which is a sled database that never changes
//! again, and then replaces the head, which says what pages of what volumes make up the store.

mod checkpoint;
mod directory;
mod disk;
#[cfg(any(test, feature = "fuzzing"))]
pub mod fuzzing;
mod head;
mod journal;
mod layout;
mod legacy;
mod map;
mod page;
mod recovery;
mod salvage;
#[cfg(test)]
mod tests;
mod transaction;
mod volume;
mod writer;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use nif_support::{Code, Error, Result, catch_panic};
use parking_lot::{Mutex, MutexGuard};

pub use disk::resolve;
pub use layout::is_vacant;
pub use map::{Audit, Map, Span};
pub use page::TreeId;
pub use salvage::Remains;
pub use transaction::Transaction;
pub use writer::Writer;

use self::disk::Disk;
use crate::failure::{is_would_wait, would_wait};

const IMMEDIATE_WAIT: Duration = Duration::from_micros(100);

/// Whether work may take its time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Patient,
    /// Fail with [`would_wait`] rather than run for more than a few milliseconds.
    Brief,
    /// Fail with [`would_wait`] rather than wait for the disk, queue for a lock or run long.
    Immediate,
}

/// The map, or the panic that left it in doubt.
struct Shared(Mutex<Result<Map>>);

impl Shared {
    fn new(map: Map) -> Arc<Self> {
        Arc::new(Self(Mutex::new(Ok(map))))
    }

    #[inline]
    fn with_map<T>(&self, pace: Pace, work: impl FnOnce(&mut Map) -> Result<T>) -> Result<T> {
        let mut guard = match pace {
            Pace::Immediate => (self.0.try_lock_for(IMMEDIATE_WAIT)).ok_or_else(would_wait)?,
            _ => self.0.lock(),
        };
        let map = guard.as_mut().map_err(|error| error.clone())?;
        map.set_pace(pace);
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
}

pub struct Storage {
    /// Before the writer, whose lock on the folder must outlast the volumes.
    shared: Arc<Shared>,
    pub writer: Mutex<Writer>,
    disk: Arc<dyn Disk>,
}

impl Storage {
    /// A store of an earlier format is migrated, if it passes `audit`.
    pub fn open(path: &Path, cache_bytes: usize, audit: Audit) -> Result<Self> {
        Self::on(layout::lock(path)?, cache_bytes, audit)
    }

    fn on(disk: Arc<dyn Disk>, cache_bytes: usize, audit: Audit) -> Result<Self> {
        recovery::make_current(&disk, cache_bytes, audit)?;
        Self::recover(disk, cache_bytes)
    }

    /// Starts a store in a vacant folder. Nothing will take it for whole before it is published.
    pub fn draft(path: &Path, cache_bytes: usize) -> Result<Self> {
        let disk = layout::lock(path)?;
        if layout::recognise(&*disk)?.is_some() {
            return Err(Error::invalid(format!("{} holds a store", path.display())));
        }
        layout::prepare(&*disk, &head::Head::default())?;
        Self::recover(disk, cache_bytes)
    }

    pub fn publish(self) -> Result<()> {
        self.writer.lock().compact()?;
        layout::mark(&*self.disk)
    }

    fn recover(disk: Arc<dyn Disk>, cache_bytes: usize) -> Result<Self> {
        let (map, shelf, journal) = recovery::recover(&disk, cache_bytes)?;
        let shared = Shared::new(map);
        let writer = Mutex::new(Writer::new(Arc::clone(&shared), journal, shelf));
        Ok(Self {
            shared,
            writer,
            disk,
        })
    }

    /// Whether the path that the store was opened by still leads to it.
    pub fn is_in_place(&self) -> bool {
        self.disk.check_place().is_ok()
    }

    /// Runs `work` on the store as it is between two commits. Work that turns out to be long is
    /// started again on a snapshot, where it holds nobody up.
    #[inline]
    pub fn read<T>(&self, pace: Pace, mut work: impl FnMut(&mut Map) -> Result<T>) -> Result<T> {
        let first_pace = match pace {
            Pace::Immediate => pace,
            _ => Pace::Brief,
        };
        loop {
            let mut advanced = false;
            let result = self.shared.with_map(first_pace, |map| {
                work(map).inspect_err(|_| advanced = map.was_catching_up())
            });
            match (&result, pace) {
                (Err(error), Pace::Brief | Pace::Patient) if is_would_wait(error) && advanced => {}
                (Err(error), Pace::Patient) if is_would_wait(error) => {
                    let mut snapshot = self.shared.with_map(pace, |map| Ok(map.snapshot()))?;
                    return catch_panic(|| work(&mut snapshot));
                }
                _ => return result,
            }
        }
    }
}
