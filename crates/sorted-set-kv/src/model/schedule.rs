//! When each collection next needs a sweep, so that a sweep never visits the others.
//!
//! A collection's time may be earlier than its first expiry, and is never later. Writes therefore
//! touch it only to bring it forward, and a sweep puts it right.

use nif_support::Result;

use super::Clock;
use crate::bytes::{Key, numbered, split_number};
use crate::storage::{Map, Span, Transaction, TreeId};

pub const SCHEDULE: TreeId = 1;

/// The time of a collection that is not in the schedule.
pub const NEVER: u64 = u64::MAX;

pub fn change(transaction: &mut Transaction<'_>, name: &[u8], old: u64, new: u64) -> Result<()> {
    if old != NEVER {
        transaction.remove(SCHEDULE, &numbered(old, name))?;
    }
    if new != NEVER {
        transaction.put(SCHEDULE, &numbered(new, name), &[])?;
    }
    Ok(())
}

/// The name of a collection whose time has come.
pub fn first_due(map: &mut Map, clock: &Clock) -> Result<Option<Key>> {
    let first = first_timed(map, SCHEDULE)?;
    Ok(first.and_then(|(time, name)| (time <= clock.now()).then_some(name)))
}

/// The first key of a tree whose keys start with a time, split after that time.
pub fn first_timed(map: &mut Map, tree: TreeId) -> Result<Option<(u64, Key)>> {
    let mut first = None;
    map.scan(tree, Span::default(), |entry, _| {
        let (time, rest) = split_number(entry)?;
        first = Some((time, Key::from_slice(rest)));
        Ok(false)
    })?;
    Ok(first)
}
