//! Which pages are in memory. A changed page stays there until a checkpoint has given it to sled.

use std::collections::VecDeque;
use std::sync::Arc;

use nif_support::Result;

use super::disk::{Disk, PageId};
use super::page::Page;
use crate::failure::would_wait;

/// How many pages one eviction looks at, so that a cache full of changed pages costs little.
const EVICTION_STEPS: usize = 32;

/// A page's place in the cache. It lasts as long as the page exists, in memory or not.
pub type SlotId = u32;

#[derive(Default)]
struct Slot {
    page: Option<Page>,
    /// Absent until the page's first checkpoint.
    id: Option<PageId>,
    /// The epoch of the last change.
    changed: u64,
    used: bool,
    in_clock: bool,
}

pub struct Cache {
    pub disk: Arc<Disk>,
    /// On a JavaScript thread: how many more pages may be visited. None may be loaded.
    pub allowance: Option<u32>,
    slots: Vec<Slot>,
    vacant: Vec<SlotId>,
    clock: VecDeque<SlotId>,
    changed: Vec<SlotId>,
    /// Each checkpoint ends an epoch.
    epoch: u64,
    saved_epoch: u64,
    capacity: usize,
    resident_bytes: usize,
    changed_bytes: usize,
}

impl Cache {
    pub fn new(disk: Arc<Disk>, capacity: usize) -> Self {
        Self {
            disk,
            allowance: None,
            slots: Vec::new(),
            vacant: Vec::new(),
            clock: VecDeque::new(),
            changed: Vec::new(),
            epoch: 1,
            saved_epoch: 0,
            capacity,
            resident_bytes: 0,
            changed_bytes: 0,
        }
    }

    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// The size of the pages that the next checkpoint has to write.
    pub fn changed_bytes(&self) -> usize {
        self.changed_bytes
    }

    /// A slot for a page that is on disk.
    pub fn add_stored(&mut self, id: PageId) -> SlotId {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(Slot::default());
            SlotId::try_from(self.slots.len() - 1).expect("a store has under 2^32 pages")
        });
        self.slots[slot as usize].id = Some(id);
        slot
    }

    /// A slot for a page that is only in memory.
    pub fn add_new(&mut self, page: Page) -> SlotId {
        let slot = self.add_stored(0);
        self.slots[slot as usize].id = None;
        self.admit(slot, page);
        self.edit(slot, |_| ());
        slot
    }

    /// Frees a slot, and returns the id of its page if that has one.
    pub fn remove(&mut self, slot: SlotId) -> Option<PageId> {
        let entry = &mut self.slots[slot as usize];
        let bytes = entry.page.take().map_or(0, |page| page.footprint());
        self.resident_bytes -= bytes;
        if std::mem::take(&mut entry.changed) == self.epoch {
            self.changed_bytes -= bytes;
        }
        self.vacant.push(slot);
        entry.id.take()
    }

    /// The page of a slot. `limit` gives the first key of the next page, if there is one.
    #[inline]
    pub fn load<'k>(
        &mut self,
        slot: SlotId,
        limit: impl FnOnce() -> Option<&'k [u8]>,
    ) -> Result<&Page> {
        if let Some(left) = &mut self.allowance {
            *left = left.checked_sub(1).ok_or_else(would_wait)?;
        }
        if self.slots[slot as usize].page.is_none() {
            self.fetch(slot, limit())?;
        }
        let entry = &mut self.slots[slot as usize];
        entry.used = true;
        let page = entry.page.as_ref().expect("the page was just loaded");
        page.prefetch();
        Ok(page)
    }

    #[cold]
    fn fetch(&mut self, slot: SlotId, limit: Option<&[u8]>) -> Result<()> {
        if self.allowance.is_some() {
            return Err(would_wait());
        }
        let id = self.slots[slot as usize].id;
        let mut page = self.disk.page(id.expect("an evicted page is on disk"))?;
        // A checkpoint that was cut short can leave a page with entries that its successor took.
        if let Some(end) = limit.map(|limit| page.rank(limit))
            && end < page.len()
        {
            page.split_off(end);
        }
        self.admit(slot, page);
        Ok(())
    }

    /// Changes a page that has just been loaded.
    #[inline]
    pub fn edit<T>(&mut self, slot: SlotId, change: impl FnOnce(&mut Page) -> T) -> T {
        let entry = &mut self.slots[slot as usize];
        let page = entry
            .page
            .as_mut()
            .expect("a page is loaded before a change");
        let before = page.footprint();
        if entry.changed != self.epoch {
            entry.changed = self.epoch;
            self.changed.push(slot);
            self.changed_bytes += before;
        }
        let result = change(page);
        let after = page.footprint();
        self.resident_bytes = self.resident_bytes + after - before;
        self.changed_bytes = self.changed_bytes + after - before;
        if after > before {
            self.evict();
        }
        result
    }

    fn admit(&mut self, slot: SlotId, page: Page) {
        self.resident_bytes += page.footprint();
        self.evict();
        let entry = &mut self.slots[slot as usize];
        entry.page = Some(page);
        if !std::mem::replace(&mut entry.in_clock, true) {
            self.clock.push_back(slot);
        }
    }

    fn evict(&mut self) {
        for _ in 0..EVICTION_STEPS {
            if self.resident_bytes <= self.capacity {
                return;
            }
            let Some(slot) = self.clock.pop_front() else {
                return;
            };
            let entry = &mut self.slots[slot as usize];
            if entry.changed > self.saved_epoch || std::mem::take(&mut entry.used) {
                self.clock.push_back(slot);
            } else {
                entry.in_clock = false;
                self.resident_bytes -= entry.page.take().map_or(0, |page| page.footprint());
            }
        }
    }

    /// Gives a new page its id, and returns the page.
    pub fn name(&mut self, slot: SlotId, id: PageId) -> Page {
        let entry = &mut self.slots[slot as usize];
        entry.id = Some(id);
        entry.page.clone().expect("a new page is in memory")
    }

    /// Ends the epoch. Returns the slots that changed in it, some more than once or vacant by now.
    pub fn end_epoch(&mut self) -> Vec<SlotId> {
        self.epoch += 1;
        self.changed_bytes = 0;
        std::mem::take(&mut self.changed)
    }

    /// The page of a slot, if it changed in the epoch that has just ended and is on disk already.
    pub fn rewritten(&self, slot: SlotId) -> Option<(PageId, Page)> {
        let entry = &self.slots[slot as usize];
        let id = entry.id.filter(|_| entry.changed + 1 == self.epoch)?;
        Some((id, entry.page.clone()?))
    }

    /// Lets go of the pages of every epoch that has ended.
    pub fn mark_saved(&mut self) {
        self.saved_epoch = self.epoch - 1;
    }
}
