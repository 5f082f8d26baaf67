//! The hooks into CTranslate2, behind a safe interface. hooks.cc is their other half.

mod calls;

use std::collections::BTreeMap;
use std::ffi::{CStr, c_void};
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use nif_support::{Cancel, Error, Result, lock};

use super::blocks::{Blocks, Slabs};
use super::network::Network;

unsafe extern "C" {
    fn nif_hooks_new(tuning: *const c_void) -> *mut c_void;
    fn nif_hooks_delete(hooks: *mut c_void);
    fn nif_hooks_bind(hooks: *mut c_void);
}

/// What the hooks of one model share.
#[derive(Default)]
struct Tuning {
    threads: usize,
    /// Borrows the model's weights.
    network: Mutex<Option<Network<'static>>>,
    memory: Mutex<Memory>,
    /// These three belong to the call in progress.
    cancel: Mutex<Cancel>,
    failure: Mutex<Option<Error>>,
    wants_probabilities: AtomicBool,
    counts: Mutex<BTreeMap<&'static CStr, u64>>,
}

#[derive(Default)]
struct Memory {
    loaded: bool,
    weights: Slabs,
    blocks: Blocks,
}

impl Tuning {
    fn count(&self, hook: &'static CStr) {
        *lock(&self.counts).entry(hook).or_default() += 1;
    }
}

/// The Rust and C++ state of one model's hooks.
struct Hooks {
    tuning: Arc<Tuning>,
    native: *mut c_void,
}

// SAFETY: the C++ object is written only while its model loads, and `Tuning` has its own locks.
unsafe impl Send for Hooks {}
// SAFETY: as above.
unsafe impl Sync for Hooks {}

impl Hooks {
    /// Runs `work` with this thread's calls into the engine going through these hooks.
    fn bound<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Unbind;
        impl Drop for Unbind {
            fn drop(&mut self) {
                // SAFETY: this only clears a thread-local pointer.
                unsafe { nif_hooks_bind(ptr::null_mut()) }
            }
        }
        let _unbind = Unbind;
        // SAFETY: the pointer is cleared again while `self` is still borrowed.
        unsafe { nif_hooks_bind(self.native) };
        work()
    }

    /// Lets go of the model's weights.
    fn detach(&self) {
        lock(&self.tuning.network).take();
    }
}

impl Drop for Hooks {
    fn drop(&mut self) {
        // SAFETY: it came from `nif_hooks_new`, and the model and its tensors are gone.
        unsafe { nif_hooks_delete(self.native) }
    }
}

/// A model and its hooks.
pub struct Hooked<Model> {
    /// Declared first so that it is dropped first: its memory comes from the hooks.
    model: Model,
    hooks: Option<Hooks>,
    kernels: bool,
    turn: Mutex<()>,
}

impl<Model> Hooked<Model> {
    /// Runs `load`, which loads one model, on the CPU and with hooks if `threads` is given.
    pub fn load<E>(
        threads: Option<usize>,
        load: impl FnOnce() -> std::result::Result<Model, E>,
    ) -> std::result::Result<Self, E> {
        let hooks = threads.map(|threads| {
            let tuning = Arc::new(Tuning {
                threads,
                ..Tuning::default()
            });
            // SAFETY: `Hooks` keeps the `Tuning` alive for as long as the C++ object.
            let native = unsafe { nif_hooks_new(Arc::as_ptr(&tuning).cast()) };
            Hooks { tuning, native }
        });
        let (model, kernels) = match &hooks {
            Some(hooks) => {
                let model = hooks.bound(load)?;
                lock(&hooks.tuning.memory).loaded = true;
                (model, lock(&hooks.tuning.network).is_some())
            }
            None => (load()?, false),
        };
        Ok(Self {
            model,
            hooks,
            kernels,
            turn: Mutex::new(()),
        })
    }

    /// The model, for questions about it. Inference goes through [`Hooked::call`].
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Runs `call`, which must not let a tensor of the engine's outlive it.
    pub fn call<T>(&self, cancel: &Cancel, call: impl FnOnce(&Model) -> Result<T>) -> Result<T> {
        let Some(hooks) = &self.hooks else {
            return call(&self.model);
        };
        let _turn = lock(&self.turn);
        *lock(&hooks.tuning.cancel) = cancel.clone();
        let result = hooks.bound(|| call(&self.model));
        lock(&hooks.tuning.failure).take().map_or(result, Err)
    }

    /// Within [`Hooked::call`], says whether an alignment's probabilities will be read. They take
    /// logits for every token.
    pub fn want_probabilities(&self, wanted: bool) {
        if let Some(Hooks { tuning, .. }) = &self.hooks {
            tuning.wants_probabilities.store(wanted, Ordering::Relaxed);
        }
    }

    /// Whether the kernels have taken over from the engine's own.
    pub fn has_kernels(&self) -> bool {
        self.kernels
    }

    /// How often each hook has been reached.
    pub fn counts(&self) -> Vec<(String, u64)> {
        let Some(hooks) = &self.hooks else {
            return Vec::new();
        };
        let counts = lock(&hooks.tuning.counts);
        (counts.iter())
            .map(|(hook, &count)| (hook.to_string_lossy().into_owned(), count))
            .collect()
    }
}

impl<Model> Drop for Hooked<Model> {
    fn drop(&mut self) {
        if let Some(hooks) = &self.hooks {
            hooks.detach();
        }
    }
}
