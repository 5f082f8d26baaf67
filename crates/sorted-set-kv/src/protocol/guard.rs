//! Operations that change nothing, and fail their whole request unless something holds.

use nif_support::{Code, Error, Result};

use super::query;
use crate::bytes::Reader;
use crate::model::{Clock, Collection, HAS_EXPIRY, HAS_SCORE, HAS_VALUE};
use crate::storage::Map;

/// What a guard says of a part of a record. With any other byte, that part may be anything.
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;

fn require(holds: bool, index: u32) -> Result<()> {
    if holds {
        return Ok(());
    }
    let message = format!("the guard at index {index} did not hold, so the batch changed nothing");
    Err(Error::new(Code::Aborted, message))
}

/// Reads what a guard says of one part: nothing, that it is absent, or what it is.
fn expected<'a, T>(
    input: &mut Reader<'a>,
    part: impl FnOnce(&mut Reader<'a>) -> Result<T>,
) -> Result<Option<Option<T>>> {
    Ok(match input.u8()? {
        ABSENT => Some(None),
        PRESENT => Some(Some(part(input)?)),
        _ => None,
    })
}

pub fn key(
    map: &mut Map,
    collection: &Collection<'_>,
    index: u32,
    input: &mut Reader<'_>,
    clock: &Clock,
) -> Result<()> {
    let mut exported = Vec::new();
    let exists = collection.export(map, input.short()?, true, clock, &mut exported)?;
    let mut record = Reader(&exported);
    let flags = if exists { record.u8()? } else { 0 };
    let score = record.u64_if(flags & HAS_SCORE != 0)?;
    record.u64_if(flags & HAS_EXPIRY != 0)?;
    let value = (flags & HAS_VALUE != 0)
        .then(|| record.long())
        .transpose()?;

    let holds = expected(input, |_| Ok(()))?.is_none_or(|key| key.is_some() == exists)
        && expected(input, Reader::u64)?.is_none_or(|expected| expected == score)
        && expected(input, Reader::long)?.is_none_or(|expected| expected == value);
    require(holds, index)
}

pub fn count(
    map: &mut Map,
    collection: &Collection<'_>,
    index: u32,
    input: &mut Reader<'_>,
    clock: &Clock,
) -> Result<()> {
    let count = collection.count(map, &query(input)?, clock)?;
    require((input.u64()?..=input.u64()?).contains(&count), index)
}
