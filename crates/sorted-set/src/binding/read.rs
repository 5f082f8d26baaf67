//! Puts a range of a set into the frame.

use std::ops::Range;
use std::ptr;

use napi::{Env, check_status, sys};
use nif_support::Result;

use super::frame::{DOUBLES, Frame, SPILLED, TAPE_WORDS};
use super::thread::State;
use crate::key;
use crate::run::{ByteRun, NumberRun, Run};
use crate::set::Set;
use crate::tape::{Tape, Text, Units};
use crate::tree::Tree;

/// Reads up to `frame.count` values from `frame.index` on, and leaves in `frame.count` how many
/// fitted, which is at least one. Returns the tape's text, or null if it has none.
#[inline]
pub fn read(state: &mut State, frame: &mut Frame) -> Result<sys::napi_value> {
    let range = frame.index as usize..frame.index as usize + frame.count as usize;
    let set = state.sets.get(frame.handle)?.read();
    let tree = match &*set {
        Set::Keys(tree) => tree,
        Set::Numbers { tree, .. } => {
            read_doubles(tree, range, frame);
            return Ok(ptr::null_mut());
        }
    };
    let mut tape = Tape::new(&mut frame.tape, std::mem::take(&mut state.text));
    frame.count = read_keys(tree, range.clone(), &mut tape);
    frame.tape_len = tape.len() as i32;
    state.text = tape.into_text();
    if frame.count > 0 {
        return to_string(&state.env, &mut state.text);
    }

    let (run, at) = tree.locate(range.start);
    let mut words = vec![0; run.get(at).len()];
    let mut tape = Tape::new(&mut words, Text::default());
    tape.push(run.get(at));
    frame.second = tape.len() as i32;
    let mut text = tape.into_text();
    state.spilled_tape = words;
    (frame.count, frame.tape_len) = (1, SPILLED);
    to_string(&state.env, &mut text)
}

#[inline]
fn read_doubles(tree: &Tree<NumberRun>, range: Range<usize>, frame: &mut Frame) {
    let doubles = frame.tape.as_chunks_mut::<2>().0;
    let mut count = 0;
    for (run, span) in tree.spans(range.start..range.end.min(range.start + TAPE_WORDS / 2)) {
        for (words, &number) in doubles[count..]
            .iter_mut()
            .zip(&run.as_slice()[span.clone()])
        {
            let bits = key::from_sortable(number).to_bits();
            *words = [bits as u32, (bits >> 32) as u32];
        }
        count += span.len();
    }
    (frame.count, frame.tape_len) = (count as u32, DOUBLES);
}

#[inline]
fn read_keys(tree: &Tree<ByteRun>, range: Range<usize>, tape: &mut Tape<'_>) -> u32 {
    let mut count = 0;
    for (run, span) in tree.spans(range) {
        for key in run.read(span) {
            if !tape.has_room_for(key) {
                return count;
            }
            tape.push(key);
            count += 1;
        }
    }
    count
}

#[inline]
fn to_string(env: &Env, text: &mut Text) -> Result<sys::napi_value> {
    let mut string = ptr::null_mut();
    // SAFETY: the environment is this thread's, and each pointer comes with its slice's length.
    check_status!(unsafe {
        match text.units() {
            Units::Latin1([]) => sys::Status::napi_ok,
            Units::Latin1(units) => sys::napi_create_string_latin1(
                env.raw(),
                units.as_ptr().cast(),
                units.len() as isize,
                &mut string,
            ),
            Units::Utf16(units) => sys::napi_create_string_utf16(
                env.raw(),
                units.as_ptr(),
                units.len() as isize,
                &mut string,
            ),
        }
    })?;
    Ok(string)
}
