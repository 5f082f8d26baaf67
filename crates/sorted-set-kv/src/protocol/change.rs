//! The operations that change a collection.

use nif_support::{Code, Error, Result};

use super::{list, query, unknown};
use crate::bytes::{Append, Key, Reader};
use crate::model::{
    Addition, Clock, Collection, Conditions, HAS_EXPIRY, HAS_SCORE, HAS_VALUE, Hit, Lifetime,
    Query, Step,
};
use crate::storage::{Map, Transaction};

const ADD: u8 = 1;
const SET_SCORE: u8 = 2;
const INCREMENT: u8 = 3;
const REMOVE: u8 = 4;
const REMOVE_RANGE: u8 = 5;
const POP_RANGE: u8 = 6;
const EXPIRE: u8 = 13;
const CLAIM: u8 = 14;

/// Flags of a write, beside those of a record.
const HAS_TTL: u8 = 8;
const KEEPS_TTL: u8 = 16;

pub fn sets_score(code: u8) -> bool {
    matches!(code, ADD | SET_SCORE | INCREMENT | CLAIM)
}

pub fn run(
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
            let (key, conditions, present) = (input.short()?, conditions(input)?, input.bool()?);
            let score = input.u64_if(present)?;
            let done = collection.set_score(transaction, key, score, conditions, clock)?;
            out.push(done.into());
        }
        INCREMENT => {
            let (key, flags) = (input.short()?, input.u8()?);
            let lifetime = lifetime(input, flags, clock)?;
            let step = step(input, collection.float)?;
            out.u64(collection.increment(transaction, key, step, lifetime, clock)?);
        }
        EXPIRE => {
            let (key, flags) = (input.short()?, input.u8()?);
            let expiry = lifetime(input, flags, clock)?.expiry;
            let done = collection.set_expiry(transaction, key, expiry, clock)?;
            out.push(done.into());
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
        POP_RANGE => pop(transaction, collection, input, clock, out)?,
        CLAIM => {
            let (keys, _) = select(transaction, &collection, &query(input)?, clock)?;
            let score = Some(input.u64()?);
            list(out, |out| {
                for key in &keys {
                    collection.set_score(transaction, key, score, Conditions::default(), clock)?;
                    out.short(key);
                    collection.export(transaction, key, true, clock, out)?;
                }
                Ok(keys.len() as u32)
            })?;
        }
        _ => return Err(unknown(code)),
    }
    Ok(())
}

fn pop(
    transaction: &mut Transaction<'_>,
    mut collection: Collection<'_>,
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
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
    })
}

fn conditions(input: &mut Reader<'_>) -> Result<Conditions> {
    let bits = input.u8()?;
    Ok(Conditions {
        absent: bits & 1 != 0,
        exists: bits & 2 != 0,
        greater: bits & 4 != 0,
        less: bits & 8 != 0,
    })
}

fn lifetime(input: &mut Reader<'_>, flags: u8, clock: &Clock) -> Result<Lifetime> {
    let expiry = input.u64_if(flags & HAS_EXPIRY != 0)?;
    let ttl = input.u64_if(flags & HAS_TTL != 0)?;
    Ok(Lifetime {
        expiry: ttl.map(|ttl| clock.now() + ttl).or(expiry),
        keep: flags & KEEPS_TTL != 0,
    })
}

fn step(input: &mut Reader<'_>, float: bool) -> Result<Step> {
    let (negative, size, ceiling) = (input.bool()?, input.u64()?, input.u64()?);
    if float {
        return Ok(Step::Float { image: size });
    }
    let by = i128::from(size) * if negative { -1 } else { 1 };
    Ok(Step::Integer { by, ceiling })
}

fn addition<'a>(input: &mut Reader<'a>, clock: &Clock) -> Result<Addition<'a>> {
    let (conditions, flags) = (conditions(input)?, input.u8()?);
    Ok(Addition {
        conditions,
        lifetime: lifetime(input, flags, clock)?,
        score: input.u64_if(flags & HAS_SCORE != 0)?,
        value: (flags & HAS_VALUE != 0).then(|| input.long()).transpose()?,
    })
}

/// The keys of a query, and the highest of their scores.
pub fn select(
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
