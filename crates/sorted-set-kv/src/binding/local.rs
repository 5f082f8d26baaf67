//! What each JavaScript thread owns: its handles, and the buffer that immediate requests go through.

use std::cell::RefCell;
use std::sync::Arc;

use napi::bindgen_prelude::{Buffer, ToNapiValue};
use napi::{Env, sys};
use nif_support::{Code, Error, Result, Scheduler};

use crate::registry::Lease;
use crate::store::Pause;

/// TypeScript gathers requests while a job runs, so few jobs ever wait.
const WAITING_JOBS: usize = 1024;
/// Long reads are not gathered: each is a job.
const WAITING_READS: usize = 1 << 20;
const KEPT_REPLY_BYTES: usize = 1 << 20;

pub struct Handle {
    /// Before the lease: a store must not wait for its own pause as it closes.
    pub pauses: Vec<Pause>,
    pub lease: Arc<Lease>,
    pub reads: Scheduler,
    pub long_reads: Scheduler,
    pub writes: Scheduler,
    /// For jobs that mostly wait.
    pub waits: Scheduler,
}

#[derive(Default)]
pub struct Local {
    handles: Vec<Option<Handle>>,
    scratch: Option<Buffer>,
    reply: Vec<u8>,
}

thread_local! {
    static LOCAL: RefCell<Local> = RefCell::default();
}

#[inline]
pub fn with<T>(work: impl FnOnce(&mut Local) -> Result<T>) -> Result<T> {
    LOCAL.with_borrow_mut(work)
}

fn closed() -> Error {
    Error::new(Code::Closed, "the store has been closed")
}

impl Local {
    pub fn attach(&mut self, env: &Env, scratch: Buffer) -> Result<()> {
        self.scratch = Some(scratch);
        // A thread that ends without closing its stores must not keep them locked.
        env.add_env_cleanup_hook((), |()| drop(LOCAL.take()))?;
        Ok(())
    }

    pub fn handle(&mut self, handle: u32) -> Result<&mut Handle> {
        let slot = self.handles.get_mut(handle as usize);
        slot.and_then(Option::as_mut).ok_or_else(closed)
    }

    pub fn take(&mut self, handle: u32) -> Result<Handle> {
        let slot = self.handles.get_mut(handle as usize);
        slot.and_then(Option::take).ok_or_else(closed)
    }

    /// Has `answer` reply to the first `len` bytes of the scratch buffer. Returns the length of the
    /// reply, which is in that buffer if it fits, or -1 if `answer` declines.
    #[inline]
    pub fn exchange(
        &mut self,
        handle: u32,
        len: u32,
        answer: impl FnOnce(&Lease, &[u8], &mut Vec<u8>) -> Result<bool>,
    ) -> Result<f64> {
        let slot = self.handles.get(handle as usize);
        let lease = &slot.and_then(Option::as_ref).ok_or_else(closed)?.lease;
        let scratch = self.scratch.as_mut().ok_or_else(closed)?;
        self.reply.clear();
        if !answer(lease, &scratch[..len as usize], &mut self.reply)? {
            return Ok(-1.0);
        }
        if let Some(room) = scratch.get_mut(..self.reply.len()) {
            room.copy_from_slice(&self.reply);
        }
        Ok(self.reply.len() as f64)
    }

    pub fn reply(&mut self) -> &mut Vec<u8> {
        &mut self.reply
    }

    pub fn take_reply(&mut self, target: &mut [u8]) {
        target.copy_from_slice(&self.reply);
        self.reply.clear();
        self.reply.shrink_to(KEPT_REPLY_BYTES);
    }
}

/// A store on its way from the job that opened it. JavaScript receives its handle.
pub struct Opened(pub Lease);

impl ToNapiValue for Opened {
    unsafe fn to_napi_value(env: sys::napi_env, opened: Self) -> napi::Result<sys::napi_value> {
        let handle = Handle {
            pauses: Vec::new(),
            lease: Arc::new(opened.0),
            reads: Scheduler::new("kv reads", 1, WAITING_JOBS),
            long_reads: Scheduler::new("kv long reads", 4, WAITING_READS),
            writes: Scheduler::new("kv writes", 1, WAITING_JOBS),
            waits: Scheduler::new("kv waits", 4, WAITING_JOBS),
        };
        let index = LOCAL.with_borrow_mut(|Local { handles, .. }| {
            let index = handles.iter().position(Option::is_none).unwrap_or_else(|| {
                handles.push(None);
                handles.len() - 1
            });
            handles[index] = Some(handle);
            index as u32
        });
        // SAFETY: the caller's promise about `env` is passed on unchanged.
        unsafe { u32::to_napi_value(env, index) }
    }
}
