//! The sets of one JavaScript thread, by handle, and the freeing of those that lost their owner.
//!
//! Finalizers wait for the event loop, so a synchronous loop that drops sets would never free one.
//! A weak reference, though, empties during the collection itself. The registry therefore tells V8
//! how much it holds, which brings collections on, and looks for empty references as it grows.

use std::ptr;

use napi::{Env, check_status, sys};
use nif_support::{Code, Error, Result};

use super::hold::Hold;
use crate::memory;

/// The change in memory that is worth telling V8 about.
const REPORT_STEP: usize = 256 << 10;
/// The least growth between two sweeps.
const SWEEP_STEP: isize = 4 << 20;
/// More growth between sweeps for each slot, which keeps their cost in proportion.
const SWEEP_STEP_PER_SLOT: isize = 64;
/// The least fall from the peak that is worth returning pages for.
const RELEASE_STEP: isize = 8 << 20;

struct Slot {
    set: Hold,
    /// A weak reference to the JavaScript object that has the handle.
    owner: sys::napi_ref,
}

pub struct Registry {
    env: Env,
    slots: Vec<Option<Slot>>,
    vacant: Vec<u32>,
    reported: isize,
    next_sweep: isize,
    peak: isize,
}

#[cold]
fn closed() -> Error {
    Error::new(Code::Closed, "the set or map is closed; make a new one")
}

impl Registry {
    pub fn new(env: Env) -> Self {
        Self {
            env,
            slots: Vec::new(),
            vacant: Vec::new(),
            reported: 0,
            next_sweep: SWEEP_STEP,
            peak: 0,
        }
    }

    /// Keeps `set` until it is closed or `owner` is collected, and returns its handle.
    pub fn open(&mut self, set: Hold, owner: sys::napi_value) -> Result<u32> {
        let mut weak = ptr::null_mut();
        // SAFETY: the environment is this thread's, and `owner` is an argument of the current call.
        check_status!(unsafe { sys::napi_create_reference(self.env.raw(), owner, 0, &mut weak) })?;
        let handle = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() as u32 - 1
        });
        self.slots[handle as usize] = Some(Slot { set, owner: weak });
        Ok(handle)
    }

    /// Frees a handle, and returns what it held.
    pub fn remove(&mut self, handle: u32) -> Option<Hold> {
        let slot = self.slots.get_mut(handle as usize)?.take()?;
        // SAFETY: the reference was made in this environment, and its slot is gone.
        unsafe { sys::napi_delete_reference(self.env.raw(), slot.owner) };
        self.vacant.push(handle);
        Some(slot.set)
    }

    #[inline]
    pub fn get(&self, handle: u32) -> Result<&Hold> {
        match self.slots.get(handle as usize) {
            Some(Some(slot)) => Ok(&slot.set),
            _ => Err(closed()),
        }
    }

    #[inline]
    pub fn get_mut(&mut self, handle: u32) -> Result<&mut Hold> {
        match self.slots.get_mut(handle as usize) {
            Some(Some(slot)) => Ok(&mut slot.set),
            _ => Err(closed()),
        }
    }

    /// Accounts for what the last call allocated or freed.
    #[inline]
    pub fn settle(&mut self) {
        if memory::held().abs_diff(self.reported) >= REPORT_STEP {
            self.report();
            if self.reported >= self.next_sweep {
                self.sweep();
            }
        }
    }

    /// Frees the sets whose owners were collected, and returns how many are left.
    #[cold]
    pub fn sweep(&mut self) -> usize {
        for handle in 0..self.slots.len() {
            if self.slots[handle]
                .as_ref()
                .is_some_and(|slot| self.is_orphan(slot))
            {
                self.remove(handle as u32);
            }
        }
        let used = self
            .slots
            .iter()
            .rposition(Option::is_some)
            .map_or(0, |last| last + 1);
        self.slots.truncate(used);
        self.slots.shrink_to(2 * used);
        // Low handles are reused first, so that the table can shrink.
        let handles = (0..used as u32).rev();
        self.vacant = handles
            .filter(|&handle| self.slots[handle as usize].is_none())
            .collect();
        self.next_sweep = isize::MAX;
        self.report();
        used - self.vacant.len()
    }

    fn is_orphan(&self, slot: &Slot) -> bool {
        let mut owner = ptr::null_mut();
        // SAFETY: the reference was made in this environment, and lives as long as its slot.
        let status =
            unsafe { sys::napi_get_reference_value(self.env.raw(), slot.owner, &mut owner) };
        status == sys::Status::napi_ok && owner.is_null()
    }

    #[cold]
    fn report(&mut self) {
        let held = memory::held();
        // This fails only while the thread is ending, when V8 has no more use for the figure.
        _ = self
            .env
            .adjust_external_memory((held - self.reported) as i64);
        self.reported = held;
        let step = SWEEP_STEP + SWEEP_STEP_PER_SLOT * self.slots.len() as isize;
        self.next_sweep = self.next_sweep.min(held + step);
        self.peak = self.peak.max(held);
        if self.peak - held >= RELEASE_STEP.max(held) {
            memory::release_free_pages();
            self.peak = held;
        }
    }
}

impl Drop for Registry {
    fn drop(&mut self) {
        (0..self.slots.len() as u32).for_each(|handle| _ = self.remove(handle));
        if self.peak >= RELEASE_STEP {
            memory::release_free_pages();
        }
    }
}
