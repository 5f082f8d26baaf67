use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread;

use crate::{Cancel, Code, Error, Result, catch_panic, lock};

/// Engines written in C++ and Java expect the stack of a main thread, not Rust's 2 MiB.
const STACK_BYTES: usize = 16 << 20;

/// Runs jobs, first come first served, on threads of its own, so libuv's pool stays free.
///
/// Threads start when they are first needed. After [`close`](Self::close) or a drop, they finish
/// the jobs already accepted and end.
pub struct Scheduler {
    name: &'static str,
    max_threads: usize,
    capacity: usize,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    wake: Condvar,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<Queued>,
    running: usize,
    threads: usize,
    closed: bool,
}

/// Does a job's work, calls its argument, and then reports the result.
type Run = Box<dyn FnOnce(&dyn Fn()) + Send>;

struct Queued {
    cancel: Cancel,
    run: Run,
}

impl Scheduler {
    /// A scheduler that runs `threads` jobs at once and lets `capacity` more wait.
    pub fn new(name: &'static str, threads: usize, capacity: usize) -> Self {
        Self {
            name,
            max_threads: threads.max(1),
            capacity,
            shared: Arc::default(),
        }
    }

    /// Queues `work`. `done` is called exactly once, with its result, `PANIC` or `ABORTED`; a job
    /// cancelled before its turn never starts.
    ///
    /// Fails with `QUEUE_FULL` or `CLOSED`, and then calls neither function.
    pub fn submit<T>(
        &self,
        cancel: Cancel,
        work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
        done: impl FnOnce(Result<T>) + Send + 'static,
    ) -> Result<()> {
        let flag = cancel.clone();
        let run = Box::new(move |release: &dyn Fn()| {
            let result = catch_panic(|| flag.check().and_then(|()| work(&flag)));
            // Whoever hears of the result must find the job's place free again.
            release();
            done(result);
        });
        self.release_cancelled_if_full();

        let mut state = lock(&self.shared.state);
        if state.closed {
            let message = format!("{} has been closed", self.name);
            return Err(Error::new(Code::Closed, message));
        }
        if self.is_full(&state) {
            let message = format!(
                "{} already has {} jobs waiting; let some finish, or start fewer at once",
                self.name, self.capacity
            );
            return Err(Error::new(Code::QueueFull, message));
        }
        if state.threads < self.max_threads && state.running + state.waiting.len() >= state.threads
        {
            self.start_thread()?;
            state.threads += 1;
        }
        state.waiting.push_back(Queued { cancel, run });
        drop(state);
        self.shared.wake.notify_one();
        Ok(())
    }

    /// Refuses further jobs. Those already accepted still run.
    pub fn close(&self) {
        lock(&self.shared.state).closed = true;
        self.shared.wake.notify_all();
    }

    fn is_full(&self, state: &State) -> bool {
        state.running + state.waiting.len() >= self.max_threads.saturating_add(self.capacity)
    }

    fn release_cancelled_if_full(&self) {
        let mut state = lock(&self.shared.state);
        if !self.is_full(&state) {
            return;
        }
        let (cancelled, live) = std::mem::take(&mut state.waiting)
            .into_iter()
            .partition(|job| job.cancel.is_cancelled());
        state.waiting = live;
        drop(state);
        for job in cancelled {
            (job.run)(&|| {});
        }
    }

    fn start_thread(&self) -> Result<()> {
        let shared = Arc::clone(&self.shared);
        thread::Builder::new()
            .name(self.name.into())
            .stack_size(STACK_BYTES)
            .spawn(move || shared.serve())
            .map(drop)
            .map_err(|cause| {
                let message = format!("could not start a thread for {}: {cause}", self.name);
                Error::new(Code::RuntimeError, message).caused_by(cause)
            })
    }
}

impl Drop for Scheduler {
    fn drop(&mut self) {
        self.close();
    }
}

impl Shared {
    fn serve(&self) {
        while let Some(job) = self.next() {
            // A panic in `done` has nobody left to tell, but must not cost the thread.
            let _ = catch_panic(|| {
                (job.run)(&|| lock(&self.state).running -= 1);
                Ok(())
            });
        }
    }

    fn next(&self) -> Option<Queued> {
        let mut state = self
            .wake
            .wait_while(lock(&self.state), |s| s.waiting.is_empty() && !s.closed)
            .unwrap_or_else(PoisonError::into_inner);
        let job = state.waiting.pop_front()?;
        state.running += 1;
        Some(job)
    }
}

#[cfg(test)]
mod tests;
