//! The functions that TypeScript calls with arguments. The rest are the frame's [`calls`].

mod calls;
mod frame;
mod read;
mod registry;
mod thread;

use napi::bindgen_prelude::{Int32ArraySlice, Object};
use napi::{Env, JsValue, sys};
use napi_derive::napi;
use nif_support::js::guard;
use nif_support::{Code, Error};

use crate::batch::Batch;
use crate::set::{Combination, Set};
use thread::{change, enter};

nif_support::export_init!();

#[cfg(target_endian = "big")]
compile_error!("the tape holds 64-bit values as two words, the low one first");

#[napi(ts_return_type = "ArrayBuffer")]
pub fn attach(env: &Env) -> napi::Result<sys::napi_value> {
    guard(|| thread::attach(env))
}

#[napi(
    ts_return_type = "Record<'search' | 'insert' | 'remove' | 'searchBoth' | 'replace' | 'removeAt', () => void> & { read(): string | undefined }"
)]
pub fn frame_calls(env: &Env) -> napi::Result<Object<'_>> {
    guard(|| calls::export(env))
}

#[napi]
pub fn open(owner: Object<'_>, bucket_size: u32, capacity: u32) -> napi::Result<u32> {
    change(|state, _| {
        state.sets.open(
            Set::new(bucket_size as usize, capacity as usize),
            owner.raw(),
        )
    })
}

#[napi]
pub fn close(handle: u32) -> napi::Result<()> {
    change(|state, _| {
        state.sets.close(handle);
        Ok(())
    })
}

/// Frees the sets that were collected, and returns how many are left.
#[napi]
pub fn sweep() -> napi::Result<u32> {
    enter(|state, _| Ok(state.sets.sweep() as u32))
}

/// Hands over key bytes that are not in the frame, for the next call.
#[napi]
pub fn spill_key(bytes: &[u8]) -> napi::Result<()> {
    enter(|state, _| {
        state.spilled_key = bytes.to_vec();
        Ok(())
    })
}

/// Copies out the tape that the last `read` could not fit into the frame.
#[napi]
pub fn take_spilled_tape(mut into: Int32ArraySlice<'_>) -> napi::Result<()> {
    enter(|state, _| {
        // SAFETY: no JavaScript runs during the copy, and the array is not shared with a thread.
        let into = unsafe { into.as_mut() };
        for (word, spilled) in into.iter_mut().zip(std::mem::take(&mut state.spilled_tape)) {
            *word = spilled as i32;
        }
        Ok(())
    })
}

#[napi]
pub fn clear(handle: u32) -> napi::Result<()> {
    change(|state, _| state.sets.get_mut(handle).map(Set::clear))
}

/// Adds a batch, which must ascend if `sorted`, and returns the new size.
#[napi]
pub fn insert_all(handle: u32, keys: &[u8], count: u32, sorted: bool) -> napi::Result<u32> {
    change(|state, _| {
        let batch = Batch::new(keys, count as usize);
        if sorted && let Some(index) = batch.first_descent() {
            let before = index - 1;
            return Err(Error::invalid(format!(
                "values must ascend, but values[{index}] sorts before values[{before}]; use SortedSet.from to sort them"
            )));
        }
        let set = state.sets.get_mut(handle)?;
        set.insert_all(batch)?;
        Ok(set.len() as u32)
    })
}

/// Removes a batch, and returns the new size.
#[napi]
pub fn remove_all(handle: u32, keys: &[u8], count: u32) -> napi::Result<u32> {
    change(|state, _| {
        let set = state.sets.get_mut(handle)?;
        set.remove_all(Batch::new(keys, count as usize));
        Ok(set.len() as u32)
    })
}

/// Makes `target` a copy of `source`.
#[napi]
pub fn copy(target: u32, source: u32) -> napi::Result<()> {
    change(|state, _| {
        *state.sets.get_mut(target)? = state.sets.get(source)?.clone();
        Ok(())
    })
}

/// Makes `target` a combination of `left` and `right`, and returns its size.
#[napi(
    ts_args_type = "target: number, left: number, right: number, how: 'union' | 'intersection' | 'difference'"
)]
pub fn combine(target: u32, left: u32, right: u32, how: String) -> napi::Result<u32> {
    change(|state, _| {
        let how = match how.as_str() {
            "union" => Combination::Union,
            "intersection" => Combination::Intersection,
            _ => Combination::Difference,
        };
        let set = state.sets.get(left)?.combine(state.sets.get(right)?, how)?;
        let len = set.len() as u32;
        *state.sets.get_mut(target)? = set;
        Ok(len)
    })
}

#[napi(object)]
pub struct Stats {
    pub buckets: f64,
    pub bytes: f64,
}

#[napi]
pub fn stats(handle: u32) -> napi::Result<Stats> {
    enter(|state, _| {
        let stats = state.sets.get(handle)?.stats();
        Ok(Stats {
            buckets: stats.buckets as f64,
            bytes: stats.bytes as f64,
        })
    })
}

/// Throws unless the set is sound and holds `size` keys.
#[napi]
pub fn check(handle: u32, size: u32) -> napi::Result<()> {
    enter(|state, _| {
        let set = state.sets.get(handle)?;
        let sizes = (set.len() == size as usize)
            .then_some(())
            .ok_or("the two sizes agree");
        sizes.and(set.check()).map_err(|invariant| {
            Error::new(
                Code::NativeError,
                format!("the set breaks the invariant that {invariant}"),
            )
        })
    })
}
