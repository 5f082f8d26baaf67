//! A double-ended queue: records under consecutive numbers, with both ends in the catalog.

use nif_support::Result;

use super::catalog::{self, Kind, Part};
use super::record::{self, Head};
use super::schedule::NEVER;
use crate::failure::corrupt;
use crate::storage::{Map, Transaction};

/// Where an empty queue starts, with as much room on the left as on the right.
const MIDDLE: u64 = 1 << 63;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Left,
    Right,
}

pub struct Queue<'a> {
    name: &'a [u8],
    /// 0 while the queue is empty.
    id: u64,
    /// The items are at `first..past`.
    first: u64,
    past: u64,
}

impl<'a> Queue<'a> {
    pub fn named(map: &mut Map, name: &'a [u8]) -> Result<Self> {
        let row = catalog::find(map, Kind::Queue, name)?;
        let [id, first, past, _] = row.unwrap_or([0, MIDDLE, MIDDLE, NEVER]);
        Ok(Self {
            name,
            id,
            first,
            past,
        })
    }

    pub fn len(&self) -> u64 {
        self.past - self.first
    }

    /// Returns the new length.
    pub fn push(
        mut self,
        transaction: &mut Transaction<'_>,
        end: End,
        value: &[u8],
    ) -> Result<u64> {
        if self.id == 0 {
            self.id = catalog::next_id(transaction)?;
        }
        let place = match end {
            End::Left => self.first - 1,
            End::Right => self.past,
        };
        (self.first, self.past) = (self.first.min(place), self.past.max(place + 1));
        let mut head = Head::default();
        let inline = head.attach(transaction, self.id, value)?;
        let items = Part::Records.of(self.id);
        transaction.put(items, &place.to_be_bytes(), &head.encode(inline))?;
        self.save(transaction)?;
        Ok(self.len())
    }

    /// Moves an item to a reply, and says whether there was one.
    pub fn pop(
        mut self,
        transaction: &mut Transaction<'_>,
        end: End,
        out: &mut Vec<u8>,
    ) -> Result<bool> {
        if self.len() == 0 {
            return Ok(false);
        }
        let index = if end == End::Left { 0 } else { self.len() - 1 };
        if let Some(chunks) = self.export(transaction, index, out)?.chunks {
            chunks.remove(transaction, self.id)?;
        }
        let place = self.first + index;
        transaction.remove(Part::Records.of(self.id), &place.to_be_bytes())?;
        match end {
            End::Left => self.first += 1,
            End::Right => self.past -= 1,
        }
        self.save(transaction)?;
        Ok(true)
    }

    /// Appends the item that is `index` from the left to a reply.
    pub fn export(&self, map: &mut Map, index: u64, out: &mut Vec<u8>) -> Result<Head> {
        let key = (self.first + index).to_be_bytes();
        record::export(map, self.id, &key, true, |_| true, out)?
            .ok_or_else(|| corrupt("an item of a queue is missing"))
    }

    fn save(&self, transaction: &mut Transaction<'_>) -> Result<()> {
        if self.len() == 0 {
            return catalog::drop_named(transaction, Kind::Queue, self.name);
        }
        let row = [self.id, self.first, self.past, NEVER];
        catalog::save(transaction, Kind::Queue, self.name, row)
    }
}
