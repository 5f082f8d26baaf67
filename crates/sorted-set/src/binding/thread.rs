//! What the addon keeps for each JavaScript thread.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::ptr::{self, NonNull};

use napi::{Env, check_status, sys};
use nif_support::js::guard;
use nif_support::{Code, Error, Result};

use super::frame::{Frame, SPILLED};
use super::hold::Hold;
use super::registry::Registry;
use crate::collation::Collators;
use crate::set::Set;
use crate::tape::Text;

struct Thread {
    /// A strong reference to the `ArrayBuffer` that `frame` points into.
    buffer: sys::napi_ref,
    frame: NonNull<Frame>,
    state: State,
}

pub struct State {
    pub env: Env,
    pub sets: Registry,
    pub text: Text,
    pub collators: Collators,
    pub spilled_key: Vec<u8>,
    pub spilled_tape: Vec<u32>,
}

thread_local! {
    // Only the clean-up hook drops this. `process.exit` skips the hook, and a destructor that ran
    // after it would call into an environment that is gone.
    static THREAD: RefCell<Option<ManuallyDrop<Thread>>> = const { RefCell::new(None) };
}

/// This thread's frame, as an `ArrayBuffer`. Every copy of the TypeScript half that loads on the
/// thread gets the same one, as happens when a test runner resets its modules.
pub fn attach(env: &Env) -> Result<sys::napi_value> {
    THREAD.with_borrow_mut(|thread| {
        let thread = match thread {
            Some(thread) => thread,
            None => thread.insert(ManuallyDrop::new(Thread::start(env)?)),
        };
        let mut buffer = ptr::null_mut();
        // SAFETY: the reference is this thread's, and lives until its environment ends.
        check_status!(unsafe {
            sys::napi_get_reference_value(env.raw(), thread.buffer, &mut buffer)
        })?;
        Ok(buffer)
    })
}

impl Thread {
    fn start(env: &Env) -> Result<Self> {
        let (mut data, mut value, mut buffer) = (ptr::null_mut(), ptr::null_mut(), ptr::null_mut());
        // SAFETY: the environment is that of the current call, and the out pointers are valid.
        check_status!(unsafe {
            sys::napi_create_arraybuffer(env.raw(), size_of::<Frame>(), &mut data, &mut value)
        })?;
        // SAFETY: as above, and `value` was just made.
        check_status!(unsafe { sys::napi_create_reference(env.raw(), value, 1, &mut buffer) })?;
        env.add_env_cleanup_hook((), |()| {
            if let Some(thread) = THREAD.take().map(ManuallyDrop::into_inner) {
                // SAFETY: the environment is alive during its hooks, and the frame is not used again.
                unsafe { sys::napi_delete_reference(thread.state.env.raw(), thread.buffer) };
            }
        })?;
        let state = State {
            env: *env,
            sets: Registry::new(*env),
            text: Text::default(),
            collators: Collators::default(),
            spilled_key: Vec::new(),
            spilled_tape: Vec::new(),
        };
        let frame = NonNull::new(data.cast()).expect("an allocated buffer");
        Ok(Self {
            buffer,
            frame,
            state,
        })
    }
}

/// Runs the body of an export with this thread's state.
#[inline]
pub fn enter<T>(body: impl FnOnce(&mut State, &mut Frame) -> Result<T>) -> napi::Result<T> {
    guard(|| {
        THREAD.with_borrow_mut(|thread| {
            let thread = thread
                .as_deref_mut()
                .ok_or_else(|| Error::new(Code::Closed, "the thread is ending"))?;
            // SAFETY: the buffer is kept alive by its reference, is never detached, and has the
            // size and alignment of a frame, for which any bytes are valid. No JavaScript runs
            // during `body`, so nothing else touches it.
            body(&mut thread.state, unsafe { thread.frame.as_mut() })
        })
    })
}

/// As [`enter`], for an export that may allocate or free.
#[inline]
pub fn change<T>(body: impl FnOnce(&mut State, &mut Frame) -> Result<T>) -> napi::Result<T> {
    enter(|state, frame| {
        let answer = body(state, frame);
        state.sets.settle();
        answer
    })
}

impl State {
    /// Puts a new set behind `handle`, and returns its size.
    pub fn keep(&mut self, handle: u32, set: Set) -> Result<u32> {
        let len = set.len() as u32;
        *self.sets.get_mut(handle)? = Hold::Own(set);
        Ok(len)
    }

    /// Runs `work` on the set and the key bytes that the frame names.
    #[inline(always)]
    pub fn with_key<T>(
        &mut self,
        frame: &Frame,
        work: impl FnOnce(&mut Hold, &[u8]) -> Result<T>,
    ) -> Result<T> {
        let spilled;
        let key = if frame.key_len == SPILLED {
            spilled = std::mem::take(&mut self.spilled_key);
            &spilled
        } else {
            &frame.key[..frame.key_len as usize]
        };
        work(self.sets.get_mut(frame.handle)?, key)
    }
}
