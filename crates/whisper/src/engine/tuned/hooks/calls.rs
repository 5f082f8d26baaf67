//! What hooks.cc calls.
//!
//! # Safety
//! Every function here must be passed a live [`Tuning`], and tensors that stay alive until it
//! returns. Nothing else may write to its inputs meanwhile, and its outputs must overlap nothing.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use nif_support::{Result, catch_panic, lock};

use super::super::blocks::SMALLEST;
use super::super::memory::Plain;
use super::super::network::{Network, Step, Values, Weights};
use super::super::simd::Isa;
use super::Tuning;

const FLOATS: i32 = 1;
const BYTES: i32 = 2;
const INTS: i32 = 3;

/// A view of one of the engine's tensors.
#[derive(Clone, Copy)]
#[repr(C)]
struct Tensor {
    data: *mut c_void,
    size: usize,
    shape: *const usize,
    rank: usize,
    kind: i32,
}

unsafe extern "C" {
    fn nif_variable(model: *const c_void, name: *const c_char) -> Tensor;
}

impl Tensor {
    /// # Safety
    /// The engine's tensor must be alive for as long as the result is used.
    unsafe fn shape(&self) -> &[usize] {
        if self.rank == 0 {
            return &[];
        }
        // SAFETY: the engine's dimensions are 64-bit and not negative.
        unsafe { std::slice::from_raw_parts(self.shape, self.rank) }
    }

    /// # Safety
    /// The engine's tensor must be alive.
    unsafe fn width(&self) -> usize {
        // SAFETY: the caller's promise.
        unsafe { self.shape()[self.rank - 1] }
    }

    fn slice<T: Plain>(self, kind: i32) -> *mut [T] {
        assert_eq!(self.kind, kind, "a tensor has the wrong type");
        let start = if self.size == 0 {
            ptr::dangling_mut()
        } else {
            self.data.cast()
        };
        ptr::slice_from_raw_parts_mut(start, self.size)
    }

    /// # Safety
    /// The engine's tensor must be alive, and not be written, for all of `'a`.
    unsafe fn read<'a, T: Plain>(self, kind: i32) -> &'a [T] {
        // SAFETY: the tensor has `size` elements of this type; the rest is the caller's promise.
        unsafe { &*self.slice(kind) }
    }

    /// # Safety
    /// The engine's tensor must be alive, and not be used in any other way, for all of `'a`.
    unsafe fn write<'a, T: Plain>(self, kind: i32) -> &'a mut [T] {
        // SAFETY: the tensor has `size` elements of this type; the rest is the caller's promise.
        unsafe { &mut *self.slice(kind) }
    }
}

impl Tuning {
    /// Runs `work` unless the call is cancelled. A failure or a panic is kept for the caller.
    fn attempt(&self, work: impl FnOnce(&mut Network<'static>) -> Result<()>) -> bool {
        let outcome = catch_panic(|| {
            lock(&self.cancel).check()?;
            work(lock(&self.network).as_mut().expect("a network is attached"))
        });
        outcome
            .map_err(|error| *lock(&self.failure) = Some(error))
            .is_ok()
    }

    /// As [`Tuning::attempt`], for work that cannot be refused.
    fn perform(&self, hook: &'static CStr, work: impl FnOnce(&mut Network<'static>)) -> bool {
        self.count(hook);
        self.attempt(|network| {
            work(network);
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_attach(tuning: &Tuning, model: *const c_void, heads: usize) -> bool {
    let lookup = |name: &str| {
        let name = CString::new(name).ok()?;
        // SAFETY: the model is alive. Its variables stay so until `Hooks::detach` has been called.
        unsafe {
            let tensor = nif_variable(model, name.as_ptr());
            let values = match tensor.kind {
                FLOATS => Values::Floats(tensor.read(FLOATS)),
                BYTES => Values::Bytes(tensor.read(BYTES)),
                INTS => Values::Ints(tensor.read(INTS)),
                _ => return None,
            };
            Some((tensor.shape().to_vec(), values))
        }
    };
    let build = || {
        let isa = Isa::chosen()?;
        Some(Network::new(
            isa,
            Weights::read(&lookup, heads)?,
            tuning.threads,
        ))
    };
    let mut network = lock(&tuning.network);
    *network = catch_panic(|| Ok(build())).ok().flatten();
    network.is_some()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_encode(tuning: &Tuning, mels: Tensor, out: Tensor) -> bool {
    tuning.count(c"encoder");
    let cancel = lock(&tuning.cancel).clone();
    // SAFETY: the contract of this module.
    tuning
        .attempt(|network| unsafe { network.encode(mels.read(FLOATS), out.write(FLOATS), &cancel) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_begin(tuning: &Tuning, encoded: Tensor, trails: Tensor) -> bool {
    // SAFETY: the contract of this module.
    tuning.perform(c"memory", |network| unsafe {
        network.begin(encoded.read(FLOATS), trails.write(INTS))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_advance(
    tuning: &Tuning,
    tokens: Tensor,
    trails: Tensor,
    new_trails: Tensor,
    hidden: Tensor,
    watched: Tensor,
    scores: Tensor,
) -> bool {
    // SAFETY: the contract of this module.
    tuning.perform(c"decoder", |network| unsafe {
        network.advance(&mut Step {
            rows: tokens.shape()[0],
            tokens: tokens.read(INTS),
            trails: trails.read(INTS),
            new_trails: new_trails.write(INTS),
            hidden: hidden.write(FLOATS),
            watched: watched.read(INTS),
            scores: scores.write(FLOATS),
        });
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_project(tuning: &Tuning, hidden: Tensor, logits: Tensor) -> bool {
    // SAFETY: the contract of this module.
    tuning.perform(c"logits", |network| unsafe {
        network.project(hidden.read(FLOATS), logits.write(FLOATS));
    })
}

/// The one hook whose input may be its output.
#[unsafe(no_mangle)]
unsafe extern "C" fn nif_log_softmax(tuning: &Tuning, input: Tensor, out: Tensor) -> bool {
    let apart = input.data != out.data;
    let hook = if apart {
        c"logSoftmax"
    } else {
        c"logSoftmaxInPlace"
    };
    // SAFETY: the contract of this module. The input is not borrowed if it is the output.
    tuning.perform(hook, |network| unsafe {
        network.log_softmax(
            apart.then(|| input.read(FLOATS)),
            out.width(),
            out.write(FLOATS),
        );
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_top_k(
    tuning: &Tuning,
    input: Tensor,
    values: Tensor,
    indices: Tensor,
) -> bool {
    // SAFETY: the contract of this module.
    tuning.perform(c"topK", |network| unsafe {
        let k = values.width();
        network.top_k(
            input.read(FLOATS),
            k,
            values.write(FLOATS),
            indices.write(INTS),
        );
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_median_of_seven(tuning: &Tuning, input: Tensor, out: Tensor) -> bool {
    // SAFETY: the contract of this module.
    tuning.perform(c"median", |network| unsafe {
        network.median_of_seven(input.read(FLOATS), input.width(), out.write(FLOATS));
    })
}

/// Null leaves the tensor to the ordinary allocator.
#[unsafe(no_mangle)]
unsafe extern "C" fn nif_allocate(tuning: &Tuning, bytes: usize) -> *mut u8 {
    if bytes < SMALLEST {
        return ptr::null_mut();
    }
    tuning.count(c"allocator");
    let mut memory = lock(&tuning.memory);
    let block = if memory.loaded {
        memory.blocks.take(bytes)
    } else {
        memory.weights.take(bytes)
    };
    block.unwrap_or(ptr::null_mut())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_free(tuning: &Tuning, block: *mut u8) -> bool {
    let mut memory = lock(&tuning.memory);
    memory.blocks.give_back(block) || memory.weights.give_back(block)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_wants_probabilities(tuning: &Tuning) -> bool {
    tuning.wants_probabilities.load(Relaxed)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn nif_count(tuning: &Tuning, hook: *const c_char) {
    // SAFETY: hooks.cc passes string literals.
    tuning.count(unsafe { CStr::from_ptr(hook) });
}
