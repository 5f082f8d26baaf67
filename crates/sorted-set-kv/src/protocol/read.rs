//! Requests that change nothing.

use nif_support::Result;

use super::{Header, MISSING, ends, header, kind, list, query, unknown};
use crate::bytes::{Append, Key, Reader};
use crate::model::{self, Clock, Collection, Query, Queue};
use crate::storage::Map;

const GET: u8 = 1;
const KEYS: u8 = 2;
const COUNT: u8 = 3;
const STEP: u8 = 4;
const SIZE: u8 = 5;
const LENGTH: u8 = 6;
const ITEMS: u8 = 7;
const NAMES: u8 = 8;
const ENTRIES: u8 = 9;
const RANK: u8 = 10;
const TTL: u8 = 11;
const SLICE: u8 = 12;
const IS_FLOAT: u8 = 13;

/// One step of an iteration stops at either of these, so that it holds nobody up.
const STEP_KEYS: u64 = 256;
const STEP_BYTES: usize = 1 << 20;
/// How many records are asked of the memory at once.
const EXPECTED_KEYS: usize = 16;

#[inline]
pub fn run(map: &mut Map, request: &[u8], out: &mut Vec<u8>) -> Result<()> {
    let input = &mut Reader(request);
    let Header { code, name, float } = header(input)?;
    match code {
        LENGTH => out.u64(Queue::named(map, name)?.len()),
        ITEMS => items(map, name, input.u64()?, out)?,
        SLICE => list(out, |out| {
            Queue::named(map, name)?.export_range(map, ends(input)?, out)
        })?,
        NAMES => list(out, |out| {
            let names = model::names(map, kind(input)?)?;
            names.iter().for_each(|name| out.short(name));
            Ok(names.len() as u32)
        })?,
        _ => {
            let clock = &Clock::default();
            let mut collection = Collection::named(map, name)?;
            if let Some(float) = float {
                collection = collection.to_read(map, float, clock)?;
            }
            look(map, &collection, code, input, clock, out)?;
        }
    }
    Ok(())
}

#[inline]
fn look(
    map: &mut Map,
    collection: &Collection<'_>,
    code: u8,
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    match code {
        GET => {
            let with_value = input.bool()?;
            while !input.is_empty() {
                if !collection.export(map, input.short()?, with_value, clock, out)? {
                    out.push(MISSING);
                }
            }
        }
        KEYS => keys(map, collection, &query(input)?, clock, out)?,
        COUNT => out.u64(collection.count(map, &query(input)?, clock)?),
        STEP => step(map, collection, &query(input)?, clock, out)?,
        ENTRIES => entries(map, collection, &query(input)?, clock, out)?,
        SIZE => out.u64(collection.len(map, clock)?),
        IS_FLOAT => out.push(collection.float.into()),
        RANK => {
            let (key, reverse) = (input.short()?, input.bool()?);
            optional(out, collection.rank(map, key, reverse, clock)?);
        }
        TTL => optional(out, collection.time_to_live(map, input.short()?, clock)?),
        _ => return Err(unknown(code)),
    }
    Ok(())
}

fn optional(out: &mut Vec<u8>, number: Option<u64>) {
    out.push(number.is_some().into());
    out.u64(number.unwrap_or(0));
}

/// Whether the keys and their lengths are all ASCII, which lets one string be cut up; then the keys.
fn keys(
    map: &mut Map,
    collection: &Collection<'_>,
    query: &Query<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let start = out.len();
    out.push(0);
    list(out, |out| {
        let mut count = 0;
        collection.walk(map, query, u64::MAX, clock, |hit| {
            out.short(hit.key);
            count += 1;
        })?;
        Ok(count)
    })?;
    out[start] = out[start + 5..].is_ascii().into();
    Ok(())
}

/// Whether all keys and values are ASCII; then every key of a query, with its record.
fn entries(
    map: &mut Map,
    collection: &Collection<'_>,
    query: &Query<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let mut keys = Vec::with_capacity(query.limit.min(STEP_KEYS) as usize);
    collection.walk(map, query, u64::MAX, clock, |hit| {
        keys.push(Key::from_slice(hit.key));
    })?;
    let (start, mut is_ascii) = (out.len(), true);
    out.push(0);
    list(out, |out| {
        for some in keys.chunks(EXPECTED_KEYS) {
            collection.expect(map, some.iter().map(Key::as_slice));
            for key in some {
                out.short(key);
                let record = out.len();
                collection.export(map, key, true, clock, out)?;
                is_ascii &= key.is_ascii() && model::value_in(&out[record..]).is_ascii();
            }
        }
        Ok(keys.len() as u32)
    })?;
    out[start] = is_ascii.into();
    Ok(())
}

/// Some keys with their records, and the place to go on from if there may be more.
fn step(
    map: &mut Map,
    collection: &Collection<'_>,
    query: &Query<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let mut hits = Vec::new();
    let mut stop = collection.walk(map, query, STEP_KEYS, clock, |hit| {
        hits.push((Key::from_slice(hit.place), hit.place.len() - hit.key.len()));
    })?;
    let full = out.len() + STEP_BYTES;
    list(out, |out| {
        let mut count = 0;
        for (place, key_start) in hits {
            out.short(&place[key_start..]);
            collection.export(map, &place[key_start..], true, clock, out)?;
            count += 1;
            if out.len() >= full {
                stop = Some(place);
                break;
            }
        }
        Ok(count)
    })?;
    out.push(stop.is_some().into());
    out.short(&stop.unwrap_or_default());
    Ok(())
}

/// Some items of a queue, from `start` on.
fn items(map: &mut Map, name: &[u8], start: u64, out: &mut Vec<u8>) -> Result<()> {
    let queue = Queue::named(map, name)?;
    let (end, full) = (queue.len().min(start + STEP_KEYS), out.len() + STEP_BYTES);
    list(out, |out| {
        let mut index = start;
        while index < end && out.len() < full {
            queue.export(map, index, out)?;
            index += 1;
        }
        Ok((index - start) as u32)
    })
}
