//! Removals in steps that are short enough to hold nobody up.

use std::time::{Duration, Instant};

use nif_support::Result;

use super::change::select;
use crate::bytes::Append;
use crate::model::{self, Clock, Collection, Query, float_image};
use crate::storage::Transaction;

const SWEEP_KEYS: u64 = 512;
const SWEEP_TIME: Duration = Duration::from_millis(2);

/// Removes the keys of a query until the time is up, and at least one. Returns how many went.
/// The query has no lower bound, and its upper one is an integer whatever the kind of score.
pub fn range(
    transaction: &mut Transaction<'_>,
    mut collection: Collection<'_>,
    query: &Query<'_>,
    clock: &Clock,
) -> Result<u64> {
    let mut query = Query {
        limit: SWEEP_KEYS,
        ..*query
    };
    if collection.float {
        query.max = float_image(query.max as f64);
    }
    let (deadline, mut removed) = (Instant::now() + SWEEP_TIME, 0);
    for key in select(transaction, &collection, &query, clock)?.0 {
        collection.remove(transaction, &key, clock)?;
        removed += 1;
        if Instant::now() >= deadline {
            break;
        }
    }
    Ok(removed)
}

/// Removes expired keys until the time is up. Replies with how many went, and whether it was cut off.
pub fn expired(transaction: &mut Transaction<'_>, clock: &Clock, out: &mut Vec<u8>) -> Result<()> {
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
