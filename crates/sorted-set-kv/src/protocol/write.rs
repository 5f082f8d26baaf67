//! Requests that change the store. One request is any number of operations, applied all or none.

use std::time::{Duration, Instant};

use nif_support::{Code, Error, Result};

use super::{MISSING, kind, list, query, unknown};
use crate::bytes::{Append, Key, Reader};
use crate::model::{
    self, Addition, Clock, Collection, End, HAS_EXPIRY, HAS_SCORE, HAS_VALUE, Hit, Query, Queue,
};
use crate::storage::{Map, Transaction};

const ADD: u8 = 1;
const SET_SCORE: u8 = 2;
const INCREMENT: u8 = 3;
const REMOVE: u8 = 4;
const REMOVE_RANGE: u8 = 5;
const POP_RANGE: u8 = 6;
const PUSH: u8 = 7;
const POP: u8 = 8;
const DROP: u8 = 9;
const CLEAR: u8 = 10;
const SWEEP_EXPIRED: u8 = 11;
const SWEEP_RANGE: u8 = 12;

/// Flags of an addition, beside those of a record.
const HAS_TTL: u8 = 8;
const ONLY_IF_GREATER: u8 = 16;

const SWEEP_KEYS: u64 = 512;
const SWEEP_TIME: Duration = Duration::from_millis(2);

/// Runs a request, and says whether it pushed to a queue.
pub fn run(transaction: &mut Transaction<'_>, request: &[u8], out: &mut Vec<u8>) -> Result<bool> {
    let (mut input, clock, mut pushed) = (Reader(request), Clock::default(), false);
    while !input.is_empty() {
        let code = input.u8()?;
        pushed |= code == PUSH;
        operate(transaction, code, &mut input, &clock, out)?;
    }
    Ok(pushed)
}

fn operate(
    transaction: &mut Transaction<'_>,
    code: u8,
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let name = input.short()?;
    match code {
        PUSH => {
            let queue = Queue::named(transaction, name)?;
            out.u64(queue.push(transaction, end(input)?, input.long()?)?);
        }
        POP => {
            if !Queue::named(transaction, name)?.pop(transaction, end(input)?, out)? {
                out.push(MISSING);
            }
        }
        DROP => model::drop_named(transaction, kind(input)?, name)?,
        CLEAR => model::clear(transaction)?,
        SWEEP_EXPIRED => sweep_expired(transaction, clock, out)?,
        _ => {
            let collection = Collection::named(transaction, name)?;
            change(transaction, collection, code, input, clock, out)?;
        }
    }
    Ok(())
}

fn change(
    transaction: &mut Transaction<'_>,
    mut collection: Collection<'_>,
    code: u8,
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    match code {
        ADD => {
            let (key, addition) = (input.short()?, addition(input, clock)?);
            out.push(collection.add(transaction, key, &addition, clock)?.into());
        }
        SET_SCORE => {
            let (key, flags) = (input.short()?, input.u8()?);
            let score = input.u64_if(flags & HAS_SCORE != 0)?;
            let if_greater = flags & ONLY_IF_GREATER != 0;
            let done = collection.set_score(transaction, key, score, if_greater, clock)?;
            out.push(done.into());
        }
        INCREMENT => {
            let key = input.short()?;
            let sign = if input.bool()? { -1 } else { 1 };
            let (delta, ceiling) = (sign * i128::from(input.u64()?), input.u64()?);
            out.u64(collection.increment(transaction, key, delta, ceiling, clock)?);
        }
        REMOVE => {
            let was_live = collection.remove(transaction, input.short()?, clock)?;
            out.push(was_live.into());
        }
        REMOVE_RANGE => {
            let (keys, _) = select(transaction, &collection, &query(input)?, clock)?;
            for key in &keys {
                collection.remove(transaction, key, clock)?;
            }
            out.u64(keys.len() as u64);
        }
        SWEEP_RANGE => {
            let query = Query {
                limit: SWEEP_KEYS,
                ..query(input)?
            };
            out.u64(sweep_range(transaction, collection, &query, clock)?);
        }
        POP_RANGE => {
            let (keys, highest) = select(transaction, &collection, &query(input)?, clock)?;
            if highest > input.u64()? {
                let message = format!(
                    "the score {highest} is too large for a number; use the option scores: 'bigint'"
                );
                return Err(Error::new(Code::Overflow, message));
            }
            list(out, |out| {
                for key in &keys {
                    out.short(key);
                    collection.export(transaction, key, true, clock, out)?;
                    collection.remove(transaction, key, clock)?;
                }
                Ok(keys.len() as u32)
            })?;
        }
        _ => return Err(unknown(code)),
    }
    Ok(())
}

fn end(input: &mut Reader<'_>) -> Result<End> {
    Ok(if input.bool()? { End::Left } else { End::Right })
}

fn addition<'a>(input: &mut Reader<'a>, clock: &Clock) -> Result<Addition<'a>> {
    let flags = input.u8()?;
    let has = |flag: u8| flags & flag != 0;
    let score = input.u64_if(has(HAS_SCORE))?;
    let expiry = input.u64_if(has(HAS_EXPIRY))?;
    let ttl = input.u64_if(has(HAS_TTL))?;
    Ok(Addition {
        score,
        expiry: ttl.map(|ttl| clock.now() + ttl).or(expiry),
        value: has(HAS_VALUE).then(|| input.long()).transpose()?,
        only_if_greater: has(ONLY_IF_GREATER),
    })
}

/// The keys of a query, and the highest of their scores.
fn select(
    map: &mut Map,
    collection: &Collection<'_>,
    query: &Query<'_>,
    clock: &Clock,
) -> Result<(Vec<Key>, u64)> {
    let (mut keys, mut highest) = (Vec::new(), 0);
    collection.walk(map, query, u64::MAX, clock, |Hit { key, score, .. }| {
        keys.push(Key::from_slice(key));
        highest = highest.max(score.unwrap_or(0));
    })?;
    Ok((keys, highest))
}

/// Removes the keys of a query until the time is up, and at least one. Returns how many went.
fn sweep_range(
    transaction: &mut Transaction<'_>,
    mut collection: Collection<'_>,
    query: &Query<'_>,
    clock: &Clock,
) -> Result<u64> {
    let (deadline, mut removed) = (Instant::now() + SWEEP_TIME, 0);
    for key in select(transaction, &collection, query, clock)?.0 {
        collection.remove(transaction, &key, clock)?;
        removed += 1;
        if Instant::now() >= deadline {
            break;
        }
    }
    Ok(removed)
}

/// Removes expired keys until the time is up. Replies with how many went, and whether it was cut off.
fn sweep_expired(
    transaction: &mut Transaction<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let (deadline, mut removed, mut cut_off) = (Instant::now() + SWEEP_TIME, 0, false);
    while !cut_off && let Some(name) = model::first_due(transaction, clock)? {
        let mut collection = Collection::named(transaction, &name)?;
        removed += u64::from(collection.sweep_one(transaction, clock)?);
        cut_off = Instant::now() >= deadline;
    }
    out.u64(removed);
    out.push(cut_off.into());
    Ok(())
}
