//! Requests that change nothing.

use nif_support::Result;

use super::{MISSING, kind, list, query, unknown};
use crate::bytes::{Append, Key, Reader};
use crate::model::{self, Clock, Collection, Queue};
use crate::storage::Map;

const GET: u8 = 1;
const KEYS: u8 = 2;
const COUNT: u8 = 3;
const ENTRIES: u8 = 4;
const SIZE: u8 = 5;
const LENGTH: u8 = 6;
const ITEMS: u8 = 7;
const NAMES: u8 = 8;

/// One step of an iteration stops at either of these, so that it holds nobody up.
const STEP_KEYS: u64 = 256;
const STEP_BYTES: usize = 1 << 20;

#[inline]
pub fn run(map: &mut Map, request: &[u8], out: &mut Vec<u8>) -> Result<()> {
    let input = &mut Reader(request);
    let clock = &Clock::default();
    let (code, name) = (input.u8()?, input.short()?);
    match code {
        GET => {
            let (collection, with_value) = (Collection::named(map, name)?, input.bool()?);
            while !input.is_empty() {
                if !collection.export(map, input.short()?, with_value, clock, out)? {
                    out.push(MISSING);
                }
            }
        }
        KEYS => keys(map, name, input, clock, out)?,
        COUNT => out.u64(Collection::named(map, name)?.count(map, &query(input)?, clock)?),
        ENTRIES => entries(map, name, input, clock, out)?,
        SIZE => out.u64(Collection::named(map, name)?.len(map, clock)?),
        LENGTH => out.u64(Queue::named(map, name)?.len()),
        ITEMS => items(map, name, input.u64()?, out)?,
        NAMES => list(out, |out| {
            let names = model::names(map, kind(input)?)?;
            names.iter().for_each(|name| out.short(name));
            Ok(names.len() as u32)
        })?,
        _ => return Err(unknown(code)),
    }
    Ok(())
}

/// Whether the keys and their lengths are all ASCII, which lets one string be cut up; then the keys.
fn keys(
    map: &mut Map,
    name: &[u8],
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let (collection, query) = (Collection::named(map, name)?, query(input)?);
    let start = out.len();
    out.push(0);
    list(out, |out| {
        let mut count = 0;
        collection.walk(map, &query, u64::MAX, clock, |hit| {
            out.short(hit.key);
            count += 1;
        })?;
        Ok(count)
    })?;
    out[start] = out[start + 5..].is_ascii().into();
    Ok(())
}

/// Some keys with their records, and the place to go on from if there may be more.
fn entries(
    map: &mut Map,
    name: &[u8],
    input: &mut Reader<'_>,
    clock: &Clock,
    out: &mut Vec<u8>,
) -> Result<()> {
    let (collection, mut query) = (Collection::named(map, name)?, query(input)?);
    query.after = input.bool()?.then(|| input.short()).transpose()?;
    let mut hits = Vec::new();
    let mut stop = collection.walk(map, &query, STEP_KEYS, clock, |hit| {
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
