//! The functions that TypeScript calls with arguments. The rest are the frame's [`calls`].

mod calls;
mod frame;
mod hold;
mod read;
mod registry;
mod sharing;
mod thread;

use napi::bindgen_prelude::{
    Int32ArraySlice, Object, Uint8ArraySlice, Uint32ArraySlice, Utf16String,
};
use napi::{Env, JsValue, sys};
use napi_derive::napi;
use nif_support::js::guard;
use nif_support::{Code, Error};

use crate::batch::Batch;
use crate::set::{Combination, Set};
use hold::Hold;
use thread::{change, enter};

nif_support::export_init!();

#[cfg(target_endian = "big")]
compile_error!("the tape holds 64-bit values as two words, the low one first");

#[napi(ts_return_type = "ArrayBuffer")]
pub fn attach(env: &Env) -> napi::Result<sys::napi_value> {
    guard(|| thread::attach(env))
}

#[napi(
    ts_return_type = "Record<'search' | 'insert' | 'remove' | 'searchBoth' | 'replace' | 'rekey' | 'removeAt' | 'status', () => void> & { read(): string | undefined }"
)]
pub fn frame_calls(env: &Env) -> napi::Result<Object<'_>> {
    guard(|| calls::export(env))
}

#[napi]
pub fn open(owner: Object<'_>, bucket_size: u32, capacity: u32) -> napi::Result<u32> {
    change(|state, _| {
        state.sets.open(
            Hold::Own(Set::new(bucket_size as usize, capacity as usize)),
            owner.raw(),
        )
    })
}

#[napi]
pub fn close(handle: u32) -> napi::Result<()> {
    change(|state, _| {
        if let Some(Hold::Shared(user)) = state.sets.remove(handle) {
            user.close();
        }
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

/// Writes the sort key of `text` to `out` from `at` on, if it fits, and returns its length.
#[napi]
pub fn write_sort_key(
    locale: String,
    text: Utf16String,
    mut out: Uint8ArraySlice<'_>,
    at: u32,
) -> napi::Result<u32> {
    // `out` may be the frame's key area, which must not be borrowed twice.
    let key = enter(|state, _| state.collators.sort_key(&locale, &text))?;
    // SAFETY: no JavaScript runs during the copy, and the array is not shared with a thread.
    if let Some(room) = unsafe { out.as_mut() }.get_mut(at as usize..at as usize + key.len()) {
        room.copy_from_slice(&key);
    }
    Ok(key.len() as u32)
}

#[napi]
pub fn clear(handle: u32) -> napi::Result<()> {
    change(|state, _| {
        state.sets.get_mut(handle)?.write(Set::clear);
        Ok(())
    })
}

/// Adds a batch, which must ascend if `sorted`, and returns how many keys were new.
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
        state.sets.get_mut(handle)?.write(|set| {
            let before = set.len();
            set.insert_all(batch)?;
            Ok((set.len() - before) as u32)
        })
    })
}

/// Fills an empty set from a batch of as many keys as `origins` has room for. Returns the size, and
/// writes where in the batch each key of the set last occurs.
#[napi]
pub fn fill(handle: u32, keys: &[u8], mut origins: Uint32ArraySlice<'_>) -> napi::Result<u32> {
    change(|state, _| {
        // SAFETY: no JavaScript runs during the call, and the array is not shared with a thread.
        let origins = unsafe { origins.as_mut() };
        Ok(state.sets.get_mut(handle)?.write(|set| {
            set.fill(Batch::new(keys, origins.len()), origins);
            set.len() as u32
        }))
    })
}

/// Removes a batch, and returns how many keys were present.
#[napi]
pub fn remove_all(handle: u32, keys: &[u8], count: u32) -> napi::Result<u32> {
    change(|state, _| {
        Ok(state.sets.get_mut(handle)?.write(|set| {
            let before = set.len();
            set.remove_all(Batch::new(keys, count as usize));
            (before - set.len()) as u32
        }))
    })
}

/// Makes `target` a copy of `source`, and returns its size.
#[napi]
pub fn copy(target: u32, source: u32) -> napi::Result<u32> {
    change(|state, _| {
        let set = state.sets.get(source)?.read().clone();
        state.keep(target, set)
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
        let (left, right) = (state.sets.get(left)?, state.sets.get(right)?);
        let set = left.read_with(right, |left, right| left.combine(right, how))?;
        state.keep(target, set)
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
        let stats = state.sets.get(handle)?.read().stats();
        Ok(Stats {
            buckets: stats.buckets as f64,
            bytes: stats.bytes as f64,
        })
    })
}

/// Throws unless the set is sound and, if `size` is given, holds that many keys.
#[napi]
pub fn check(handle: u32, size: Option<u32>) -> napi::Result<()> {
    enter(|state, _| {
        let set = state.sets.get(handle)?.read();
        let sizes = size
            .is_none_or(|size| set.len() == size as usize)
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
