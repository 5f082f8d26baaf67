//! The one writer of a store: commits, and when a checkpoint moves them from the journal to a volume.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use nif_support::{Code, Error, Result, catch_panic};

use super::checkpoint::{Checkpoint, Shelf, Slack};
use super::disk::Disk;
use super::journal::Journal;
use super::map::Usage;
use super::transaction::{Log, Savepoint, Transaction};
use super::{Pace, Shared};
use crate::failure::would_wait;

/// The most that a commit on a JavaScript thread may write.
const IMMEDIATE_BYTES: usize = 256 << 10;
/// No checkpoint is made to free less than this.
const LEAST_WASTE: u64 = 8 << 20;
/// A journal may grow to this however few pages it has changed.
const JOURNAL_BYTES: u64 = 32 << 20;
/// Closing leaves a journal of up to this size, since replaying it is quicker than a checkpoint.
const CLOSING_BYTES: u64 = 64 << 10;
/// How often commits look whether the folder is still there. Every sync looks too.
const PLACE_INTERVAL: Duration = Duration::from_millis(10);

pub struct Writer {
    shared: Arc<Shared>,
    journal: Journal,
    log: Log,
    /// A checkpoint has it while it runs, and one that fails never gives it back.
    shelf: Option<Shelf>,
    checkpoint: Option<JoinHandle<Result<Shelf>>>,
    checkpoint_due: bool,
    /// The size of the pages when the last checkpoint began.
    saved_bytes: u64,
    place_checked: Instant,
    /// Lasts until the store is opened again.
    failure: Option<Error>,
    disk: Arc<dyn Disk>,
}

impl Writer {
    pub(super) fn new(shared: Arc<Shared>, journal: Journal, shelf: Shelf) -> Self {
        let live = shared.with_map(Pace::Patient, |map| Ok(map.usage().live as u64));
        Self {
            shared,
            journal,
            log: Log::default(),
            disk: Arc::clone(&shelf.disk),
            saved_bytes: shelf.bytes().min(live.unwrap_or(0)),
            shelf: Some(shelf),
            checkpoint: None,
            checkpoint_due: false,
            place_checked: Instant::now(),
            failure: None,
        }
    }

    /// Runs `work` as one commit. Readers see all of it, once it is in the journal, or none.
    pub fn commit(
        &mut self,
        pace: Pace,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<()>,
    ) -> Result<()> {
        self.make_room(pace)?;
        // An append can be held up by the fsyncs of a checkpoint.
        if pace == Pace::Immediate && self.checkpoint.is_some() {
            return Err(would_wait());
        }
        let usage = self.shared.with_map(pace, |map| {
            let mut transaction = Transaction::begin(map, &mut self.log);
            let result = work(&mut transaction).and_then(|()| match transaction.changes() {
                [] => Ok(()),
                changes if pace == Pace::Immediate && changes.len() > IMMEDIATE_BYTES => {
                    Err(would_wait())
                }
                changes => self.journal.append(changes),
            });
            if result.is_err() {
                transaction.roll_back(Savepoint::default());
            }
            transaction.finish();
            result.map(|()| map.usage())
        })?;
        self.checkpoint_due = self.needs_checkpoint(usage);
        Ok(())
    }

    fn needs_checkpoint(&self, usage: Usage) -> bool {
        let (journal, live) = (self.journal.size(), usage.live as u64);
        // The space that holds what has since been replaced or removed.
        let waste = (self.saved_bytes + journal).saturating_sub(live);
        let short_of_memory =
            usage.changed > usage.capacity / 2 && usage.resident > usage.capacity / 8 * 7;
        short_of_memory
            || waste > LEAST_WASTE.max(live / 5 * 2)
            || journal > JOURNAL_BYTES.max(2 * usage.changed as u64)
    }

    /// Makes every commit so far survive a power cut.
    pub fn sync(&mut self) -> Result<()> {
        self.journal.sync()?;
        self.disk.check_place()
    }

    /// Starts a checkpoint when one is due. Waiting for the one before it is what bounds memory.
    fn make_room(&mut self, pace: Pace) -> Result<()> {
        if (self.checkpoint.as_ref()).is_some_and(JoinHandle::is_finished) {
            self.await_checkpoint()?;
        }
        self.failure.clone().map_or(Ok(()), Err)?;
        if self.place_checked.elapsed() > PLACE_INTERVAL {
            self.disk.check_place()?;
            self.place_checked = Instant::now();
        }
        match (self.checkpoint_due, pace) {
            (false, _) => Ok(()),
            (true, Pace::Patient) => self.start_checkpoint(),
            (true, _) => Err(would_wait()),
        }
    }

    pub(super) fn begin_checkpoint(&mut self, slack: Slack) -> Result<Checkpoint> {
        self.await_checkpoint()?;
        self.journal.rotate()?;
        self.checkpoint_due = false;
        let live = |map: &mut super::Map| Ok(map.usage().live as u64);
        self.saved_bytes = self.shared.with_map(Pace::Patient, live)?;
        let shelf = self.shelf.take().expect("no checkpoint has the shelf");
        Checkpoint::begin(&self.shared, shelf, self.journal.commit(), slack)
            .map_err(|error| self.fail(error))
    }

    pub(super) fn end_checkpoint(&mut self, result: Result<Shelf>) -> Result<()> {
        self.shelf = Some(result.map_err(|error| self.fail(error))?);
        Ok(())
    }

    fn start_checkpoint(&mut self) -> Result<()> {
        let checkpoint = self.begin_checkpoint(Slack::Working)?;
        let spawned = thread::Builder::new()
            .name("kv checkpoint".into())
            .spawn(|| catch_panic(|| checkpoint.run()));
        self.checkpoint = Some(spawned.map_err(|cause| {
            let message = format!("could not start a thread: {cause}; reopen the store");
            self.fail(Error::new(Code::RuntimeError, message).caused_by(cause))
        })?);
        Ok(())
    }

    fn await_checkpoint(&mut self) -> Result<()> {
        if let Some(thread) = self.checkpoint.take() {
            self.end_checkpoint(thread.join().expect("a checkpoint catches its panics"))?;
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn fail(&mut self, error: Error) -> Error {
        self.failure.insert(error).clone()
    }

    pub(super) fn checkpoint(&mut self, slack: Slack) -> Result<()> {
        let checkpoint = self.begin_checkpoint(slack)?;
        self.end_checkpoint(catch_panic(|| checkpoint.run()))
    }

    /// Frees the journal, and all the space that replaced pages take.
    pub fn compact(&mut self) -> Result<()> {
        self.checkpoint(Slack::None)
    }

    /// Syncs what has not been synced. Unlike [`sync`](Self::sync), it has no quarrel with a folder
    /// that has gone if there is nothing to write to it.
    pub fn settle(&mut self) -> Result<()> {
        self.journal.sync()
    }

    /// Leaves the folder small, and quick to open.
    pub fn tidy(&mut self) -> Result<()> {
        self.await_checkpoint()?;
        let stored = self.shelf.as_ref().map_or(0, Shelf::bytes);
        let live = (self.shared).with_map(Pace::Patient, |map| Ok(map.usage().live as u64))?;
        let allowed = live + live * Slack::Closing as u64 / 100 + CLOSING_BYTES;
        match self.journal.size() > CLOSING_BYTES || stored > allowed {
            true => self.checkpoint(Slack::Closing),
            false => Ok(()),
        }
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        // Whoever wanted to hear of a failure has called `sync`.
        let _ = self.await_checkpoint();
    }
}
