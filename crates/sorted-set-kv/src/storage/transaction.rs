//! Changes to the map, with what it takes to redo them after a crash and to undo them now.

use std::ops::{Deref, DerefMut};

use nif_support::Result;

use super::Pace;
use super::journal::Framing;
use super::map::Map;
use super::page::{TreeId, fits};
use crate::bytes::{Append, Reader};
use crate::failure::corrupt;

const PUT: u8 = 1;
const REMOVE: u8 = 2;
const DROP_TREE: u8 = 3;
const KEPT_BYTES: usize = 1 << 20;

/// A transaction's buffers, which the next one uses again.
#[derive(Default)]
pub struct Log {
    redo: Vec<u8>,
    undo: Vec<u8>,
    undo_starts: Vec<usize>,
    dropped: Vec<TreeId>,
}

/// A point that a transaction can go back to. The default is its start.
#[derive(Clone, Copy, Default)]
pub struct Savepoint {
    redo: usize,
    undo: usize,
    dropped: usize,
}

/// Reads go straight to the map, which already has the transaction's changes.
pub struct Transaction<'a> {
    map: &'a mut Map,
    log: &'a mut Log,
}

fn encode(out: &mut Vec<u8>, tree: TreeId, key: &[u8], value: Option<&[u8]>) {
    out.push(if value.is_some() { PUT } else { REMOVE });
    out.varint(tree);
    out.counted(key);
    if let Some(value) = value {
        out.counted(value);
    }
}

/// Applies encoded changes. Format 1 had numbers and lengths of a fixed size.
pub fn replay(map: &mut Map, changes: &[u8], framing: Framing) -> Result<()> {
    let (mut input, fixed) = (Reader(changes), framing == Framing::Format1);
    while !input.is_empty() {
        let kind = input.u8()?;
        let tree = if fixed { input.u64() } else { input.varint() }?;
        let mut bytes = || {
            if fixed {
                input.short()
            } else {
                input.counted()
            }
        };
        match kind {
            PUT => match (bytes()?, bytes()?) {
                (key, value) if fits(key, value) => map.set(tree, key, Some(value), |_| ())?,
                _ => return Err(corrupt("the journal holds an entry that is too long")),
            },
            REMOVE => map.set(tree, bytes()?, None, |_| ())?,
            DROP_TREE => map.drop_tree(tree),
            _ => return Err(corrupt("the journal holds an unknown change")),
        }
    }
    Ok(())
}

impl<'a> Transaction<'a> {
    pub(super) fn begin(map: &'a mut Map, log: &'a mut Log) -> Self {
        Self { map, log }
    }

    pub fn put(&mut self, tree: TreeId, key: &[u8], value: &[u8]) -> Result<()> {
        self.set(tree, key, Some(value))
    }

    pub fn remove(&mut self, tree: TreeId, key: &[u8]) -> Result<()> {
        self.set(tree, key, None)
    }

    fn set(&mut self, tree: TreeId, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        let log = &mut *self.log;
        self.map.set(tree, key, value, |old| {
            if old.is_some() || value.is_some() {
                log.undo_starts.push(log.undo.len());
                encode(&mut log.undo, tree, key, old);
                encode(&mut log.redo, tree, key, value);
            }
        })
    }

    /// Removes a tree when the transaction commits. Its id must never be used again.
    pub fn drop_tree(&mut self, tree: TreeId) {
        self.log.redo.push(DROP_TREE);
        self.log.redo.varint(tree);
        self.log.dropped.push(tree);
    }

    pub fn savepoint(&self) -> Savepoint {
        Savepoint {
            redo: self.log.redo.len(),
            undo: self.log.undo_starts.len(),
            dropped: self.log.dropped.len(),
        }
    }

    pub fn roll_back(&mut self, to: Savepoint) {
        let pace = self.map.set_pace(Pace::Patient);
        for start in self.log.undo_starts.drain(to.undo..).rev() {
            replay(self.map, &self.log.undo[start..], Framing::Format2)
                .expect("a changed page stays in memory");
            self.log.undo.truncate(start);
        }
        self.map.set_pace(pace);
        self.log.redo.truncate(to.redo);
        self.log.dropped.truncate(to.dropped);
    }

    pub(super) fn changes(&self) -> &[u8] {
        &self.log.redo
    }

    pub(super) fn finish(self) {
        for tree in self.log.dropped.drain(..) {
            self.map.drop_tree(tree);
        }
        for buffer in [&mut self.log.redo, &mut self.log.undo] {
            buffer.clear();
            buffer.shrink_to(KEPT_BYTES);
        }
        self.log.undo_starts.clear();
        self.log.undo_starts.shrink_to(KEPT_BYTES / 8);
    }
}

impl Deref for Transaction<'_> {
    type Target = Map;

    fn deref(&self) -> &Map {
        self.map
    }
}

impl DerefMut for Transaction<'_> {
    fn deref_mut(&mut self) -> &mut Map {
        self.map
    }
}
