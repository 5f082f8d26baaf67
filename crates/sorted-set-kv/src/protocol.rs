//! The packed requests and replies that cross the boundary. `src/embedded/protocol` is the other
//! side. Both halves ship together, so nothing here is a stored format.
//!
//! In a group, each request and each reply follows its length, and a reply starts with a status.

mod change;
mod guard;
pub mod read;
mod sweep;
pub mod write;

use nif_support::{Code, Error, Result};

use crate::bytes::{Append, Reader};
use crate::model::{Ends, Filter, Kind, Query};

const MAX_REPLY_BYTES: usize = i32::MAX as usize;
const DONE: u8 = 0;
const FAILED: u8 = 1;
const SENT_BACK: u8 = 2;
/// In place of a group: what follows is one read, which may take long.
pub const ALONE: [u8; 4] = [0; 4];
/// In place of a record's flags: there is no such record.
const MISSING: u8 = 0;
/// Bits of an operation's code: the kind of score that the caller uses.
const UNSIGNED: u8 = 0x40;
const FLOAT: u8 = 0x80;

/// Appends one reply of a group: what `answer` appends, or else its failure, which is returned too.
pub fn reply<T>(out: &mut Vec<u8>, answer: impl FnOnce(&mut Vec<u8>) -> Result<T>) -> Result<T> {
    let start = out.len() + 4;
    out.extend_from_slice(&[0, 0, 0, 0, DONE]);
    let result = answer(out).and_then(|answer| {
        if out.len() > MAX_REPLY_BYTES {
            let message = "the answer takes over 2 GiB; ask for less at once";
            return Err(Error::new(Code::LimitExceeded, message));
        }
        Ok(answer)
    });
    if let Err(error) = &result {
        out.truncate(start);
        out.push(FAILED);
        let cause = error.cause.as_deref().unwrap_or_default();
        for text in [error.code.as_str(), &error.message, cause] {
            out.u32(text.len() as u32);
            out.extend_from_slice(text.as_bytes());
        }
    }
    let len = (out.len() - start) as u32;
    out[start - 4..start].copy_from_slice(&len.to_le_bytes());
    result
}

/// Appends a reply that asks for a long read to be sent again, and holds the bytes to send.
pub fn send_back(out: &mut Vec<u8>, request: &[u8]) {
    out.u32((1 + ALONE.len() + request.len()) as u32);
    out.push(SENT_BACK);
    out.extend_from_slice(&ALONE);
    out.extend_from_slice(request);
}

/// What starts every operation.
#[derive(Clone, Copy)]
struct Header<'a> {
    code: u8,
    name: &'a [u8],
    /// Whether the caller's scores are floats, if the operation takes or gives any.
    float: Option<bool>,
}

#[inline]
fn header<'a>(input: &mut Reader<'a>) -> Result<Header<'a>> {
    let byte = input.u8()?;
    Ok(Header {
        code: byte & !(UNSIGNED | FLOAT),
        name: input.short()?,
        float: (byte & (UNSIGNED | FLOAT) != 0).then_some(byte & FLOAT != 0),
    })
}

fn ends(input: &mut Reader<'_>) -> Result<Ends> {
    Ok(Ends {
        start: input.u64()? as i64,
        stop: input.u64()? as i64,
    })
}

fn kind(input: &mut Reader<'_>) -> Result<Kind> {
    Ok(match input.bool()? {
        true => Kind::Queue,
        false => Kind::Collection,
    })
}

fn query<'a>(input: &mut Reader<'a>) -> Result<Query<'a>> {
    let filters = [
        Filter::ByScore,
        Filter::Scored,
        Filter::Unscored,
        Filter::Any,
    ];
    Ok(Query {
        filter: filters[usize::from(input.u8()?)],
        reverse: input.bool()?,
        min: input.u64()?,
        max: input.u64()?,
        offset: input.u64()?,
        limit: input.u64()?,
        prefix: input.short()?,
        after: input.bool()?.then(|| input.short()).transpose()?,
    })
}

/// Appends the number that `fill` returns, and after it what `fill` has appended.
fn list(out: &mut Vec<u8>, fill: impl FnOnce(&mut Vec<u8>) -> Result<u32>) -> Result<()> {
    let start = out.len();
    out.u32(0);
    let count = fill(out)?;
    out[start..start + 4].copy_from_slice(&count.to_le_bytes());
    Ok(())
}

fn unknown(code: u8) -> Error {
    Error::invalid(format!(
        "request {code} is unknown to this build of the addon"
    ))
}
