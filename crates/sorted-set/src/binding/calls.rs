//! The calls that take their input from the [`Frame`], and leave their answers there.
//!
//! They are bare Node-API callbacks. The wrapper that `#[napi]` writes tracks borrowed arguments
//! even when there are none, which is a tenth of an insert.

use std::ptr;

use napi::bindgen_prelude::Object;
use napi::{Env, JsError, sys};
use nif_support::Result;

use super::frame::Frame;
use super::read::read;
use super::thread::{State, change, enter};

/// What Node takes from a callback for `undefined`.
const UNDEFINED: sys::napi_value = ptr::null_mut();

/// An object that has each call as a method.
pub fn export(env: &Env) -> Result<Object<'_>> {
    let mut calls = Object::new(env)?;
    macro_rules! export {
        ($name:literal, $result:expr) => {{
            unsafe extern "C" fn callback(
                env: sys::napi_env,
                _: sys::napi_callback_info,
            ) -> sys::napi_value {
                $result.unwrap_or_else(|error| {
                    // SAFETY: Node passes the environment of the current call.
                    unsafe { JsError::from(error).throw_into(env) };
                    UNDEFINED
                })
            }
            calls.set($name, env.create_function::<(), ()>($name, callback)?)?;
        }};
    }
    export!("search", enter(search).map(|()| UNDEFINED));
    export!("searchBoth", enter(search_both).map(|()| UNDEFINED));
    export!("insert", change(insert).map(|()| UNDEFINED));
    export!("remove", change(remove).map(|()| UNDEFINED));
    export!("replace", change(replace).map(|()| UNDEFINED));
    export!("rekey", change(rekey).map(|()| UNDEFINED));
    export!("removeAt", change(remove_at).map(|()| UNDEFINED));
    export!("status", enter(status).map(|()| UNDEFINED));
    export!("read", enter(read));
    Ok(calls)
}

/// An index, or -1.
fn index_or_none(index: Option<usize>) -> i32 {
    index.map_or(-1, |index| index as i32)
}

/// The index of a key that was found, or the complement of the index that it would get.
fn found_or_complement(place: std::result::Result<usize, usize>) -> i32 {
    place.map_or_else(|index| !(index as i32), |index| index as i32)
}

#[inline]
fn search(state: &mut State, frame: &mut Frame) -> Result<()> {
    frame.index = state.with_key(frame, |set, key| Ok(found_or_complement(set.search(key))))?;
    Ok(())
}

/// As [`search`], for two keys.
fn search_both(state: &mut State, frame: &mut Frame) -> Result<()> {
    [frame.index, frame.second] = state.with_key(frame, |set, keys| {
        let (first, second) = keys.split_at(frame.key_split as usize);
        Ok([set.search(first), set.search(second)].map(found_or_complement))
    })?;
    Ok(())
}

/// As [`search`], and then adds the key unless it was found.
#[inline]
fn insert(state: &mut State, frame: &mut Frame) -> Result<()> {
    frame.index =
        found_or_complement(state.with_key(frame, |set, key| set.write(|set| set.insert(key)))?);
    Ok(())
}

#[inline]
fn remove(state: &mut State, frame: &mut Frame) -> Result<()> {
    frame.index =
        index_or_none(state.with_key(frame, |set, key| Ok(set.write(|set| set.remove(key))))?);
    Ok(())
}

/// As [`remove`] of the first key and then [`insert`] of the second.
fn replace(state: &mut State, frame: &mut Frame) -> Result<()> {
    [frame.index, frame.second] = state.with_key(frame, |set, keys| {
        let (old, next) = keys.split_at(frame.key_split as usize);
        // A removal makes room, so an insert can fail only after one that changed nothing.
        set.write(|set| Ok([set.remove(old), set.insert(next)?.err()].map(index_or_none)))
    })?;
    Ok(())
}

/// As [`search_both`]. Then, if only the first key is present, the second takes its place.
fn rekey(state: &mut State, frame: &mut Frame) -> Result<()> {
    [frame.index, frame.second] = state.with_key(frame, |set, keys| {
        let (old, next) = keys.split_at(frame.key_split as usize);
        set.write(|set| {
            // Adding first, and undoing that in the rare case, takes two descents and not four.
            let places = match set.insert(next)? {
                Ok(taken) => [set.search::<true>(old), Ok(taken)],
                Err(to) => match set.remove(old).filter(|_| old != next) {
                    Some(from) => [Ok(from - usize::from(to < from)), Err(to)],
                    None => {
                        set.remove(next);
                        [set.search::<true>(old), Err(to)]
                    }
                },
            };
            Ok(places.map(found_or_complement))
        })
    })?;
    Ok(())
}

/// Answers with the size of a shared set, and its version.
fn status(state: &mut State, frame: &mut Frame) -> Result<()> {
    if let Some(user) = state.sets.get_mut(frame.handle)?.user() {
        let contents = user.read();
        [frame.index, frame.second] = [contents.set.len() as i32, contents.version as i32];
    }
    Ok(())
}

fn remove_at(state: &mut State, frame: &mut Frame) -> Result<()> {
    state
        .sets
        .get_mut(frame.handle)?
        .write(|set| set.remove_at(frame.index as usize));
    Ok(())
}
