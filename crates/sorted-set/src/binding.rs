//! The functions that TypeScript calls. One with no handle among its arguments takes it, and the
//! rest of its input, from the [`frame`].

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

/// An index, or -1.
fn index_or_none(index: Option<usize>) -> i32 {
    index.map_or(-1, |index| index as i32)
}

/// The index of a key that was found, or the complement of the index that it would get.
fn found_or_complement(place: Result<usize, usize>) -> i32 {
    place.map_or_else(|index| !(index as i32), |index| index as i32)
}

#[napi(ts_return_type = "ArrayBuffer")]
pub fn attach(env: &Env) -> napi::Result<sys::napi_value> {
    guard(|| thread::attach(env))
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

/// The key's index, or the complement of the index that it would get.
#[napi]
pub fn search() -> napi::Result<i32> {
    enter(|state, frame| state.with_key(frame, |set, key| Ok(found_or_complement(set.search(key)))))
}

/// The key's new index, or -1.
#[napi]
pub fn insert() -> napi::Result<i32> {
    change(|state, frame| state.with_key(frame, Set::insert).map(index_or_none))
}

/// The key's former index, or -1.
#[napi]
pub fn remove() -> napi::Result<i32> {
    change(|state, frame| state.with_key(frame, |set, key| Ok(index_or_none(set.remove(key)))))
}

/// As `search`, for two keys.
#[napi]
pub fn search_both() -> napi::Result<i32> {
    enter(|state, frame| {
        let (first, second) = state.with_key(frame, |set, keys| {
            let (first, second) = keys.split_at(frame.key_split as usize);
            Ok((set.search(first), set.search(second)))
        })?;
        frame.second = found_or_complement(second);
        Ok(found_or_complement(first))
    })
}

/// As `remove` of the first key and then `insert` of the second.
#[napi]
pub fn replace() -> napi::Result<i32> {
    change(|state, frame| {
        let (from, to) = state.with_key(frame, |set, keys| {
            let (old, next) = keys.split_at(frame.key_split as usize);
            // A removal makes room, so an insert can fail only after one that changed nothing.
            Ok((set.remove(old), set.insert(next)?))
        })?;
        frame.second = index_or_none(to);
        Ok(index_or_none(from))
    })
}

#[napi(ts_return_type = "string | undefined")]
pub fn read() -> napi::Result<sys::napi_value> {
    enter(read::read)
}

#[napi]
pub fn remove_at() -> napi::Result<()> {
    change(|state, frame| {
        state
            .sets
            .get_mut(frame.handle)?
            .remove_at(frame.index as usize);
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
