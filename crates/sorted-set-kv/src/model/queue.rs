//! A double-ended queue: records under consecutive numbers, with both ends in the catalog.

use std::ops::Range;

use nif_support::{Error, Result};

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

/// The first and the last index of some items. A negative one counts from the right.
#[derive(Clone, Copy)]
pub struct Ends {
    pub start: i64,
    pub stop: i64,
}

/// The value of an item that has been exported, which follows its flags and its length.
pub fn item_value(exported: &[u8]) -> &[u8] {
    &exported[5..]
}

fn missing() -> Error {
    corrupt("an item of a queue is missing")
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
        let [id, first, past, ..] = row.unwrap_or([0, MIDDLE, MIDDLE, NEVER, 0]);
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
        self.export(transaction, index, out)?;
        self.delete(transaction, index)?;
        match end {
            End::Left => self.first += 1,
            End::Right => self.past -= 1,
        }
        self.save(transaction)?;
        Ok(true)
    }

    /// Appends the items between two ends to a reply, and counts them.
    pub fn export_range(&self, map: &mut Map, ends: Ends, out: &mut Vec<u8>) -> Result<u32> {
        let indexes = self.indexes(ends);
        for index in indexes.clone() {
            self.export(map, index, out)?;
        }
        Ok((indexes.end - indexes.start) as u32)
    }

    /// Keeps only the items between two ends, and returns how many went.
    pub fn trim(mut self, transaction: &mut Transaction<'_>, ends: Ends) -> Result<u64> {
        let (kept, before) = (self.indexes(ends), self.len());
        if !kept.is_empty() {
            for index in (0..kept.start).chain(kept.end..before) {
                self.delete(transaction, index)?;
            }
        }
        (self.first, self.past) = (self.first + kept.start, self.first + kept.end);
        self.save(transaction)?;
        Ok(before - self.len())
    }

    /// Removes up to `most` items that equal `value`, looking from one end, and returns how many.
    pub fn remove(
        mut self,
        transaction: &mut Transaction<'_>,
        value: &[u8],
        from: End,
        most: u64,
    ) -> Result<u64> {
        let len = self.len();
        let counted_from = |end, step| {
            if end == End::Left {
                step
            } else {
                len - 1 - step
            }
        };
        let (mut gaps, mut item) = (Vec::new(), Vec::new());
        for index in (0..len).map(|step| counted_from(from, step)) {
            item.clear();
            self.export(transaction, index, &mut item)?;
            if item_value(&item) == value {
                self.delete(transaction, index)?;
                gaps.push(index);
                if gaps.len() as u64 == most {
                    break;
                }
            }
        }
        gaps.sort_unstable();
        let (Some(&lowest), Some(&highest)) = (gaps.first(), gaps.last()) else {
            return Ok(0);
        };
        // The items of the shorter side close the gaps, starting with the innermost.
        let (side, innermost) = match highest < len - lowest {
            true => (End::Left, highest),
            false => (End::Right, len - 1 - lowest),
        };
        let mut free = innermost;
        for step in (0..innermost).rev() {
            let index = counted_from(side, step);
            if gaps.binary_search(&index).is_err() {
                self.relocate(transaction, index, counted_from(side, free))?;
                free -= 1;
            }
        }
        let removed = gaps.len() as u64;
        match side {
            End::Left => self.first += removed,
            End::Right => self.past -= removed,
        }
        self.save(transaction)?;
        Ok(removed)
    }

    fn indexes(&self, Ends { start, stop }: Ends) -> Range<u64> {
        let len = self.len() as i64;
        let absolute = |index: i64| if index < 0 { index + len } else { index };
        let start = absolute(start).clamp(0, len);
        start as u64..(absolute(stop) + 1).clamp(start, len) as u64
    }

    fn place(&self, index: u64) -> [u8; 8] {
        (self.first + index).to_be_bytes()
    }

    fn record<'m>(&self, map: &'m mut Map, index: u64) -> Result<&'m [u8]> {
        let record = map.get(Part::Records.of(self.id), &self.place(index))?;
        record.ok_or_else(missing)
    }

    /// Leaves a gap, which the caller closes.
    fn delete(&self, transaction: &mut Transaction<'_>, index: u64) -> Result<()> {
        let (head, _) = Head::decode(self.record(transaction, index)?)?;
        if let Some(chunks) = head.chunks {
            chunks.remove(transaction, self.id)?;
        }
        transaction.remove(Part::Records.of(self.id), &self.place(index))
    }

    fn relocate(&self, transaction: &mut Transaction<'_>, from: u64, to: u64) -> Result<()> {
        let record = self.record(transaction, from)?.to_vec();
        transaction.remove(Part::Records.of(self.id), &self.place(from))?;
        transaction.put(Part::Records.of(self.id), &self.place(to), &record)
    }

    /// Appends the item that is `index` from the left to a reply.
    pub fn export(&self, map: &mut Map, index: u64, out: &mut Vec<u8>) -> Result<Head> {
        record::export(map, self.id, &self.place(index), true, |_| true, out)?.ok_or_else(missing)
    }

    fn save(&self, transaction: &mut Transaction<'_>) -> Result<()> {
        if self.len() == 0 {
            return catalog::drop_named(transaction, Kind::Queue, self.name);
        }
        let row = [self.id, self.first, self.past, NEVER, 0];
        catalog::save(transaction, Kind::Queue, self.name, row)
    }
}
