//! Requests that change the store. One request is any number of operations, applied all or none.

use nif_support::Result;

use super::{Header, MISSING, change, ends, guard, header, kind, list, query, read, sweep};
use crate::bytes::{Append, Reader};
use crate::model::{self, Clock, Collection, End, Queue, item_value, staging};
use crate::storage::Transaction;

// The codes that are missing here are those of `change`.
const PUSH: u8 = 7;
const POP: u8 = 8;
const DROP: u8 = 9;
const CLEAR: u8 = 10;
const SWEEP_EXPIRED: u8 = 11;
const SWEEP_RANGE: u8 = 12;
const MOVE: u8 = 15;
const TRIM: u8 = 16;
const REMOVE_ITEMS: u8 = 17;
const READ: u8 = 18;
const GUARD_KEY: u8 = 19;
const GUARD_COUNT: u8 = 20;
const BEGIN_RESTORE: u8 = 21;
/// The rest of the request belongs to a restore, and works on hidden names.
const IN_RESTORE: u8 = 22;
const PUBLISH: u8 = 23;
const DISCARD: u8 = 24;

/// Runs a request, and says whether it may have brought what a pop or a claim is waiting for.
pub fn run(transaction: &mut Transaction<'_>, request: &[u8], out: &mut Vec<u8>) -> Result<bool> {
    let (input, clock) = (&mut Reader(request), &Clock::default());
    let (mut index, mut restoring, mut wakes) = (0, false, false);
    while !input.is_empty() {
        let header = header(input)?;
        if header.code == IN_RESTORE {
            staging::check(transaction, input.u64()?)?;
            restoring = true;
            continue;
        }
        let hidden = restoring.then(|| staging::hidden(header.name));
        let name = hidden.as_deref().unwrap_or(header.name);
        wakes |= matches!(header.code, PUSH | MOVE | PUBLISH) || change::sets_score(header.code);
        let header = Header { name, ..header };
        operate(transaction, header, index, input, clock, out)?;
        index += 1;
    }
    Ok(wakes)
}

fn operate(
    transaction: &mut Transaction<'_>,
    Header { code, name, float }: Header<'_>,
    index: u32,
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    match code {
        PUSH | POP | MOVE | TRIM | REMOVE_ITEMS => {
            let queue = Queue::named(transaction, name)?;
            change_queue(transaction, queue, code, input, out)?;
        }
        READ => list(out, |out| {
            let start = out.len();
            read::run(transaction, input.long()?, out)?;
            Ok((out.len() - start) as u32)
        })?,
        DROP => model::drop_named(transaction, kind(input)?, name)?,
        CLEAR => {
            model::clear(transaction)?;
            staging::discard(transaction)?;
        }
        SWEEP_EXPIRED => sweep::expired(transaction, clock, out)?,
        BEGIN_RESTORE => out.u64(staging::begin(transaction)?),
        PUBLISH => staging::publish(transaction, clock)?,
        DISCARD => staging::discard(transaction)?,
        _ => {
            let mut collection = Collection::named(transaction, name)?;
            if let Some(float) = float {
                collection = collection.to_write(transaction, float, clock)?;
            }
            match code {
                SWEEP_RANGE => {
                    let removed = sweep::range(transaction, collection, &query(input)?, clock)?;
                    out.u64(removed);
                }
                GUARD_KEY => guard::key(transaction, &collection, index, input, clock)?,
                GUARD_COUNT => guard::count(transaction, &collection, index, input, clock)?,
                _ => change::run(transaction, collection, code, input, clock, out)?,
            }
        }
    }
    Ok(())
}

fn change_queue(
    transaction: &mut Transaction<'_>,
    queue: Queue<'_>,
    code: u8,
    input: &mut Reader<'_>,
    out: &mut Vec<u8>,
) -> Result<()> {
    match code {
        PUSH => out.u64(queue.push(transaction, end(input)?, input.long()?)?),
        TRIM => out.u64(queue.trim(transaction, ends(input)?)?),
        REMOVE_ITEMS => {
            let (from, most) = (end(input)?, input.u64()?);
            out.u64(queue.remove(transaction, input.long()?, from, most)?);
        }
        _ => {
            let start = out.len();
            let taken = queue.pop(transaction, end(input)?, out)?;
            if code == MOVE {
                let (name, to) = (input.short()?, end(input)?);
                if taken {
                    let item = item_value(&out[start..]);
                    Queue::named(transaction, name)?.push(transaction, to, item)?;
                }
            }
            if !taken {
                out.push(MISSING);
            }
        }
    }
    Ok(())
}

fn end(input: &mut Reader<'_>) -> Result<End> {
    Ok(if input.bool()? { End::Left } else { End::Right })
}
