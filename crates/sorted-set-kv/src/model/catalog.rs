//! The tree that names every collection and queue. A name is there only while it holds something.

use nif_support::Result;

use super::schedule::{self, NEVER};
use crate::bytes::{Key, Reader};
use crate::storage::{Map, Span, Transaction, TreeId};

pub(super) const CATALOG: TreeId = 0;
const COUNTER: &[u8] = b"n";
/// Starts the names that a restore is still loading. UTF-8 never has this byte.
pub(super) const HIDDEN: u8 = 0xff;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    Collection = b'c',
    Queue = b'q',
}

/// The four trees that an id owns.
#[derive(Clone, Copy)]
pub enum Part {
    Records,
    Scores,
    Expiries,
    Chunks,
}

impl Part {
    pub fn of(self, id: u64) -> TreeId {
        id * 4 + self as u64
    }
}

/// An id, two numbers whose meaning depends on the kind, the name's time in the schedule, and 1 if
/// its scores are floats. The last is stored only when it is not 0.
pub type Row = [u64; 5];

fn key(kind: Kind, name: &[u8]) -> Key {
    let mut key = Key::from_slice(&[kind as u8]);
    key.extend_from_slice(name);
    key
}

pub(super) fn decode(bytes: &[u8]) -> Result<Row> {
    let mut input = Reader(bytes);
    let [id, first, second, due] = [input.u64()?, input.u64()?, input.u64()?, input.u64()?];
    let float = input.u64_if(!input.is_empty())?.unwrap_or(0);
    Ok([id, first, second, due, float])
}

#[inline]
pub fn find(map: &mut Map, kind: Kind, name: &[u8]) -> Result<Option<Row>> {
    map.get(CATALOG, &key(kind, name))?.map(decode).transpose()
}

pub fn save(transaction: &mut Transaction<'_>, kind: Kind, name: &[u8], row: Row) -> Result<()> {
    let fields = row.map(u64::to_le_bytes);
    let stored = &fields[..if row[4] == 0 { 4 } else { 5 }];
    transaction.put(CATALOG, &key(kind, name), stored.as_flattened())
}

/// A number that has never been handed out, from 1 up.
pub fn next_id(transaction: &mut Transaction<'_>) -> Result<u64> {
    let last = transaction.get(CATALOG, COUNTER)?;
    let id = last.map_or(Ok(0), |bytes| Reader(bytes).u64())? + 1;
    transaction.put(CATALOG, COUNTER, &id.to_le_bytes())?;
    Ok(id)
}

/// Every name of a kind, in byte order.
pub fn names(map: &mut Map, kind: Kind) -> Result<Vec<Vec<u8>>> {
    names_between(map, &[kind as u8], &[kind as u8, HIDDEN])
}

pub(super) fn hidden_names(map: &mut Map, kind: Kind) -> Result<Vec<Vec<u8>>> {
    names_between(map, &[kind as u8, HIDDEN], &[kind as u8 + 1])
}

fn names_between(map: &mut Map, low: &[u8], high: &[u8]) -> Result<Vec<Vec<u8>>> {
    let span = Span {
        low,
        high: Some(high),
        reverse: false,
    };
    let mut names = Vec::new();
    map.scan(CATALOG, span, |key, _| {
        names.push(key[1..].to_vec());
        Ok(true)
    })?;
    Ok(names)
}

/// Takes a name out of the catalog and the schedule, and leaves its trees.
fn take(transaction: &mut Transaction<'_>, kind: Kind, name: &[u8]) -> Result<Option<Row>> {
    let row = find(transaction, kind, name)?;
    if let Some([_, _, _, due, _]) = row {
        transaction.remove(CATALOG, &key(kind, name))?;
        schedule::change(transaction, name, due, NEVER)?;
    }
    Ok(row)
}

/// The new name must be free.
pub(super) fn rename(
    transaction: &mut Transaction<'_>,
    kind: Kind,
    old: &[u8],
    new: &[u8],
) -> Result<()> {
    if let Some(row @ [_, _, _, due, _]) = take(transaction, kind, old)? {
        save(transaction, kind, new, row)?;
        schedule::change(transaction, new, NEVER, due)?;
    }
    Ok(())
}

/// Removes a name with all that it holds.
pub fn drop_named(transaction: &mut Transaction<'_>, kind: Kind, name: &[u8]) -> Result<()> {
    if let Some([id, ..]) = take(transaction, kind, name)? {
        for part in [Part::Records, Part::Scores, Part::Expiries, Part::Chunks] {
            transaction.drop_tree(part.of(id));
        }
    }
    Ok(())
}

pub fn clear(transaction: &mut Transaction<'_>) -> Result<()> {
    for kind in [Kind::Collection, Kind::Queue] {
        for name in names(transaction, kind)? {
            drop_named(transaction, kind, &name)?;
        }
    }
    Ok(())
}
