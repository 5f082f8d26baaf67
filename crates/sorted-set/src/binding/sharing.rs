//! The functions for sets that threads share.
//!
//! Reading takes TypeScript several calls, between which another thread could write. So one call
//! here copies the wanted keys into `excerpt`, a set of the thread's own, and TypeScript reads that.

use std::ops::Range;

use napi::JsValue;
use napi::bindgen_prelude::Object;
use napi_derive::napi;
use nif_support::{Code, Error};

use super::hold::Hold;
use super::thread::change;
use crate::set::Set;
use crate::shared::User;

/// Returns the set's token, which is `fresh_token` unless the set was shared before.
#[napi]
pub fn share(handle: u32, fresh_token: String) -> napi::Result<String> {
    change(|state, _| Ok(state.sets.get_mut(handle)?.share(fresh_token).issue_token()))
}

/// Returns a handle of the set with this token.
#[napi]
pub fn open_shared(owner: Object<'_>, token: String) -> napi::Result<u32> {
    change(|state, _| {
        let user = User::attach(&token).ok_or_else(|| {
            let message = "the shared set is gone, or belongs to another process; keep it open in one thread until the others have attached";
            Error::new(Code::Closed, message)
        })?;
        state.sets.open(Hold::Shared(user), owner.raw())
    })
}

/// Copies the keys that `Array#slice` would pick, and returns how many they are.
#[napi]
pub fn copy_slice(excerpt: u32, handle: u32, start: i32, end: i32) -> napi::Result<u32> {
    change(|state, _| {
        let set = state.sets.get(handle)?.read();
        let keys = set.excerpt(positions(start, end, set.len()));
        drop(set);
        state.keep(excerpt, keys)
    })
}

/// As [`copy_slice`], for a slice of at most one key, which is also removed.
#[napi]
pub fn take_slice(excerpt: u32, handle: u32, start: i32, end: i32) -> napi::Result<u32> {
    change(|state, _| {
        let user = state.sets.get_mut(handle)?.user().expect("a shared set");
        let look = |set: &Set| {
            let range = positions(start, end, set.len());
            (set.excerpt(range.clone()), range)
        };
        let keys = user.write(look, |set, (keys, range)| {
            range.for_each(|index| set.remove_at(index));
            keys
        });
        state.keep(excerpt, keys)
    })
}

/// Copies up to `limit` keys from the frame's first key up to its second, the lowest ones or with
/// `reverse` the highest. Returns how many they are.
#[napi]
pub fn copy_range(excerpt: u32, handle: u32, limit: u32, reverse: bool) -> napi::Result<u32> {
    change(|state, frame| {
        frame.handle = handle;
        let keys = state.with_key(frame, |set, keys| {
            let set = set.read();
            let (low, high) = keys.split_at(frame.key_split as usize);
            let [start, end] =
                [low, high].map(|key| set.search::<false>(key).unwrap_or_else(|index| index));
            let count = end.saturating_sub(start).min(limit as usize);
            let start = if reverse { end - count } else { start };
            Ok(set.excerpt(start..start + count))
        })?;
        state.keep(excerpt, keys)
    })
}

fn positions(start: i32, end: i32, len: usize) -> Range<usize> {
    let position = |index: i32| match index {
        ..0 => len.saturating_sub(index.unsigned_abs() as usize),
        _ => len.min(index as usize),
    };
    position(start)..position(end)
}
