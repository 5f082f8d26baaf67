//! An open store: runs groups of requests, and coordinates the threads that share it.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use nif_support::{Cancel, Result};
use parking_lot::{Condvar, Mutex, MutexGuard};

use crate::bytes::Reader;
use crate::failure::is_would_wait;
use crate::model;
use crate::protocol::{self, reply};
use crate::storage::{Pace, Storage, Transaction, Writer};

/// A group that runs longer is committed in parts, so that reads get their turn.
const COMMIT_TIME: Duration = Duration::from_millis(2);
/// A cancel flag wakes nobody, so a waiting thread looks at it this often.
const CANCEL_POLL: Duration = Duration::from_millis(50);

/// A number that threads can wait on.
#[derive(Default)]
pub struct Counter {
    value: Mutex<u32>,
    changed: Condvar,
}

impl Counter {
    pub fn get(&self) -> u32 {
        *self.value.lock()
    }

    pub fn add(&self, amount: i32) {
        let mut value = self.value.lock();
        *value = value.wrapping_add_signed(amount);
        self.changed.notify_all();
    }

    pub fn wait_until(&self, cancel: &Cancel, reached: impl Fn(u32) -> bool) -> Result<()> {
        let mut value = self.value.lock();
        while !reached(*value) {
            cancel.check()?;
            self.changed.wait_for(&mut value, CANCEL_POLL);
        }
        Ok(())
    }
}

/// Holds back the writes of every thread until it is dropped.
pub struct Pause(Arc<Counter>);

impl Drop for Pause {
    fn drop(&mut self) {
        self.0.add(-1);
    }
}

pub struct Store {
    storage: Storage,
    pauses: Arc<Counter>,
    /// Moves on after each commit that pushed to a queue.
    pub pushes: Arc<Counter>,
}

impl Store {
    pub fn open(path: &Path, cache_bytes: usize) -> Result<Self> {
        Ok(Self {
            storage: Storage::open(path, cache_bytes, model::audit)?,
            pauses: Arc::default(),
            pushes: Arc::default(),
        })
    }

    /// Appends the answer to one request, with no status.
    #[inline]
    pub fn read(&self, request: &[u8], pace: Pace, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        self.storage.read(pace, |map| {
            out.truncate(start);
            protocol::read::run(map, request, out)
        })
    }

    /// Answers each request that is brief, and sends the others back. They come again one by one,
    /// to [`read_alone`](Self::read_alone), so that nothing waits behind them.
    pub fn read_group(&self, group: &[u8]) -> Result<Vec<u8>> {
        let (mut requests, mut out) = (Reader(group), Vec::new());
        while !requests.is_empty() {
            let (request, start) = (requests.long()?, out.len());
            let answered = reply(&mut out, |out| self.read(request, Pace::Brief, out));
            if answered.is_err_and(|error| is_would_wait(&error)) {
                out.truncate(start);
                protocol::send_back(&mut out, request);
            }
        }
        Ok(out)
    }

    pub fn read_alone(&self, request: &[u8]) -> Vec<u8> {
        let mut out = Vec::new();
        let _ = reply(&mut out, |out| self.read(request, Pace::Patient, out));
        out
    }

    /// Runs requests in order. One that fails leaves no trace, and the others go on.
    pub fn write_group(&self, group: &[u8], sync: bool, cancel: &Cancel) -> Result<Vec<u8>> {
        let mut writer = self.unpaused_writer(cancel)?;
        let (mut requests, mut out) = (Reader(group), Vec::new());
        while !requests.is_empty() {
            let (mut unanswered, start) = (requests, out.len());
            let committed = writer.commit(Pace::Patient, |transaction| {
                let deadline = Instant::now() + COMMIT_TIME;
                self.apply(transaction, &mut requests, Some(deadline), &mut out)
            });
            if let Err(error) = committed {
                // Later requests fail too, since they must not overtake these.
                out.truncate(start);
                while !unanswered.is_empty() {
                    unanswered.long()?;
                    let _ = reply::<()>(&mut out, |_| Err(error.clone()));
                }
                break;
            }
        }
        if sync {
            writer.sync()?;
        }
        Ok(out)
    }

    /// Runs a group, with no fsync, if that takes no waiting. Otherwise it does nothing and gives false.
    pub fn write_group_now(&self, group: &[u8], out: &mut Vec<u8>) -> bool {
        let writer = self.storage.writer.try_lock();
        let Some(mut writer) = writer.filter(|_| self.pauses.get() == 0) else {
            return false;
        };
        let work = |t: &mut Transaction<'_>| self.apply(t, &mut Reader(group), None, out);
        writer.commit(Pace::Immediate, work).is_ok()
    }

    fn apply(
        &self,
        transaction: &mut Transaction<'_>,
        requests: &mut Reader<'_>,
        deadline: Option<Instant>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let mut any_pushed = false;
        while !requests.is_empty() {
            let (savepoint, request) = (transaction.savepoint(), requests.long()?);
            match reply(out, |out| protocol::write::run(transaction, request, out)) {
                Ok(pushed) => any_pushed |= pushed,
                Err(error) if is_would_wait(&error) => return Err(error),
                Err(_) => transaction.roll_back(savepoint),
            }
            if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                break;
            }
        }
        if any_pushed {
            // Whoever wakes needs the map, and so sees this commit or its rollback.
            self.pushes.add(1);
        }
        Ok(())
    }

    fn unpaused_writer(&self, cancel: &Cancel) -> Result<MutexGuard<'_, Writer>> {
        loop {
            self.pauses.wait_until(cancel, |pauses| pauses == 0)?;
            let writer = self.storage.writer.lock();
            if self.pauses.get() == 0 {
                return Ok(writer);
            }
        }
    }

    /// A write may still be under way, until [`writer`](Self::writer) has returned once.
    pub fn pause(&self) -> Pause {
        self.pauses.add(1);
        Pause(Arc::clone(&self.pauses))
    }

    pub fn is_in_place(&self) -> bool {
        self.storage.is_in_place()
    }

    pub fn writer(&self) -> MutexGuard<'_, Writer> {
        self.storage.writer.lock()
    }
}
