//! The one writer of a store: commits, and the checkpoints that move them from the journal to sled.

use std::fs;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use nif_support::{Code, Error, Result, catch_panic};

use super::disk::Disk;
use super::folder::{Folder, remove_tree};
use super::gather::gather;
use super::journal::Journal;
use super::transaction::{Log, Savepoint, Transaction};
use super::{Pace, Shared, files};
use crate::failure::{At, would_wait};

/// A journal may grow to this, or to the size of the pages that a checkpoint would write.
const JOURNAL_BYTES: usize = 32 << 20;

pub struct Writer {
    shared: Arc<Shared>,
    journal: Journal,
    log: Log,
    checkpoint: Option<JoinHandle<Result<()>>>,
    checkpoint_due: bool,
    /// sled takes no write after a failed one, so this lasts until the store is opened again.
    failure: Option<Error>,
    /// Last, so that the lock outlives the files.
    folder: Folder,
}

impl Writer {
    pub(super) fn new(shared: Arc<Shared>, journal: Journal, folder: Folder) -> Self {
        Self {
            shared,
            journal,
            log: Log::default(),
            checkpoint: None,
            checkpoint_due: false,
            failure: None,
            folder,
        }
    }

    /// Runs `work` as one commit. Readers see all of it, once it is in the journal, or none.
    pub fn commit(
        &mut self,
        pace: Pace,
        buffered: bool,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<()>,
    ) -> Result<()> {
        self.make_room(pace)?;
        // An append can be held up by the fsyncs of a checkpoint.
        if pace == Pace::Immediate && !buffered && self.checkpoint.is_some() {
            return Err(would_wait());
        }
        self.shared.with_map(pace, |map| {
            let mut transaction = Transaction::begin(map, &mut self.log);
            let result = work(&mut transaction).and_then(|()| match transaction.changes() {
                [] => Ok(()),
                changes if pace == Pace::Immediate && !self.journal.can_buffer(changes) => {
                    Err(would_wait())
                }
                changes => self.journal.append(changes, buffered),
            });
            if result.is_err() {
                transaction.roll_back(Savepoint::default());
            }
            transaction.finish();
            let changed = map.cache.changed_bytes();
            self.checkpoint_due = changed > map.cache.capacity() / 2
                || self.journal.size() > changed.max(JOURNAL_BYTES) as u64;
            result
        })
    }

    /// Makes every commit so far survive the process.
    pub fn drain(&mut self) -> Result<()> {
        self.journal.drain()
    }

    /// Makes every commit so far survive a power cut.
    pub fn sync(&mut self) -> Result<()> {
        self.journal.sync()
    }

    /// Starts a checkpoint when one is due. Waiting for the one before it is what bounds memory.
    fn make_room(&mut self, pace: Pace) -> Result<()> {
        if (self.checkpoint.as_ref()).is_some_and(JoinHandle::is_finished) {
            self.await_checkpoint()?;
        }
        self.failure.clone().map_or(Ok(()), Err)?;
        match (self.checkpoint_due, pace) {
            (false, _) => Ok(()),
            (true, Pace::Immediate) => Err(would_wait()),
            (true, Pace::Patient) => self.start_checkpoint(),
        }
    }

    fn start_checkpoint(&mut self) -> Result<()> {
        self.await_checkpoint()?;
        let journals = self.journal.rotate()?;
        self.checkpoint_due = false;
        if journals.is_empty() {
            return Ok(());
        }
        let checkpoint = gather(&self.shared, self.journal.commit())?;
        let disk = self.shared.disk()?;
        let shared = Arc::clone(&self.shared);
        let save = move || {
            // Half a checkpoint is only right together with the journal that it came from.
            journals.iter().try_for_each(|path| files::sync(path))?;
            let freed = disk.save(checkpoint)?;
            shared.with_map(Pace::Patient, |map| {
                map.finish_checkpoint(freed);
                Ok(())
            })?;
            (journals.iter()).try_for_each(|path| fs::remove_file(path).at(path))
        };
        let spawned = thread::Builder::new()
            .name("kv checkpoint".into())
            .spawn(|| catch_panic(save));
        self.checkpoint = Some(spawned.map_err(|cause| {
            let message = format!("could not start a thread: {cause}; reopen the store");
            self.fail(Error::new(Code::RuntimeError, message).caused_by(cause))
        })?);
        Ok(())
    }

    fn await_checkpoint(&mut self) -> Result<()> {
        if let Some(thread) = self.checkpoint.take() {
            let result = thread.join().expect("a checkpoint catches its panics");
            result.map_err(|error| self.fail(error))?;
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn fail(&mut self, error: Error) -> Error {
        self.failure.insert(error).clone()
    }

    /// Gives every commit to sled, which leaves the journal empty.
    pub fn checkpoint(&mut self) -> Result<()> {
        self.start_checkpoint()?;
        self.await_checkpoint()
    }

    /// Copies the live pages to a new sled database, since sled's file hardly ever shrinks.
    pub fn compact(&mut self) -> Result<()> {
        self.checkpoint()?;
        let old = self.shared.disk()?;
        let path = self.folder.next_generation(Some(&old))?;
        // The next open takes the new database, so the old one must get no further checkpoint.
        let new = files::sync_folder(self.folder.path())
            .and_then(|()| Disk::open(&path))
            .map_err(|error| self.fail(error))?;
        self.shared.with_map(Pace::Patient, |map| {
            map.cache.disk = Arc::new(new);
            Ok(())
        })?;
        let old_path = old.path().to_owned();
        drop(old);
        remove_tree(&old_path)
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        // Whoever wanted to hear of a failure has called `sync`.
        let _ = self.journal.drain();
        let _ = self.await_checkpoint();
    }
}
