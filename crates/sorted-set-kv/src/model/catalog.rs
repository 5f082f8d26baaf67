//! The tree that names every collection and queue. A name is there only while it holds something.

use nif_support::Result;

use super::schedule::{self, NEVER};
use crate::bytes::{Key, Reader};
use crate::storage::{Map, Span, Transaction, TreeId};

const CATALOG: TreeId = 0;
const COUNTER: &[u8] = b"n";

#[derive(Clone, Copy)]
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

/// An id, two numbers whose meaning depends on the kind, and the name's time in the schedule.
pub type Row = [u64; 4];

fn key(kind: Kind, name: &[u8]) -> Key {
    let mut key = Key::from_slice(&[kind as u8]);
    key.extend_from_slice(name);
    key
}

fn decode(bytes: &[u8]) -> Result<Row> {
    let mut input = Reader(bytes);
    Ok([input.u64()?, input.u64()?, input.u64()?, input.u64()?])
}

#[inline]
pub fn find(map: &mut Map, kind: Kind, name: &[u8]) -> Result<Option<Row>> {
    map.get(CATALOG, &key(kind, name))?.map(decode).transpose()
}

pub fn save(transaction: &mut Transaction<'_>, kind: Kind, name: &[u8], row: Row) -> Result<()> {
    let fields = row.map(u64::to_le_bytes);
    transaction.put(CATALOG, &key(kind, name), fields.as_flattened())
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
    let span = Span {
        low: &[kind as u8],
        high: Some(&[kind as u8 + 1]),
        reverse: false,
    };
    let mut names = Vec::new();
    map.scan(CATALOG, span, |key, _| {
        names.push(key[1..].to_vec());
        Ok(true)
    })?;
    Ok(names)
}

/// Removes a name with all that it holds.
pub fn drop_named(transaction: &mut Transaction<'_>, kind: Kind, name: &[u8]) -> Result<()> {
    let Some([id, .., due]) = find(transaction, kind, name)? else {
        return Ok(());
    };
    transaction.remove(CATALOG, &key(kind, name))?;
    schedule::change(transaction, name, due, NEVER)?;
    for part in [Part::Records, Part::Scores, Part::Expiries, Part::Chunks] {
        transaction.drop_tree(part.of(id));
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
