//! Keeps the engine from outliving the JavaScript thread that uses it.
//!
//! `exit` destroys the engine's C++ statics while other threads still run, so a call in progress
//! would crash. A thread that ends therefore cancels its jobs and waits for them first.

use std::cell::OnceCell;
use std::sync::{Arc, Condvar, Mutex};

use napi::Env;
use napi::bindgen_prelude::ToNapiValue;
use nif_support::js::{self, Job};
use nif_support::{Cancel, Result, Scheduler, catch_panic, lock};

#[derive(Default)]
struct Running {
    state: Mutex<State>,
    idle: Condvar,
}

#[derive(Default)]
struct State {
    jobs: Vec<Arc<Cancel>>,
    ending: bool,
}

impl Running {
    fn run<T>(&self, cancel: &Cancel, work: impl FnOnce(&Cancel) -> Result<T>) -> Result<T> {
        let flag = Arc::new(cancel.clone());
        let mut state = lock(&self.state);
        if state.ending {
            cancel.cancel();
        }
        cancel.check()?;
        state.jobs.push(flag.clone());
        drop(state);

        let result = catch_panic(|| work(cancel));
        lock(&self.state)
            .jobs
            .retain(|other| !Arc::ptr_eq(other, &flag));
        self.idle.notify_all();
        result
    }

    fn stop(&self) {
        let mut state = lock(&self.state);
        state.ending = true;
        state.jobs.iter().for_each(|job| job.cancel());
        drop(self.idle.wait_while(state, |state| !state.jobs.is_empty()));
    }
}

/// `process.exit()` skips Node's clean-up hooks, but `exit` drops the calling thread's locals
/// before it destroys any static.
struct StopOnExit(Arc<Running>);

impl Drop for StopOnExit {
    fn drop(&mut self) {
        self.0.stop();
    }
}

thread_local! {
    static RUNNING: OnceCell<StopOnExit> = const { OnceCell::new() };
}

/// [`js::spawn`] for work that enters the engine.
pub fn spawn<T: ToNapiValue + Send + 'static>(
    env: &Env,
    scheduler: &Scheduler,
    work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
) -> Result<Job<T>> {
    let running = RUNNING.with(|slot| -> Result<_> {
        if slot.get().is_none() {
            // A worker waits in this hook. Waiting as its thread ends would block its parent.
            let running = slot.get_or_init(|| StopOnExit(Arc::default())).0.clone();
            env.add_env_cleanup_hook(running, |running| running.stop())?;
        }
        Ok(slot.get().expect("set above").0.clone())
    })?;
    js::spawn(env, scheduler, move |cancel| running.run(cancel, work))
}
