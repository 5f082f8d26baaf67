//! What is known of a page, whether or not it is in memory.

use std::num::NonZeroU32;
use std::sync::atomic::{AtomicBool, Ordering};

use smallvec::SmallVec;

use super::sums::Tally;
use crate::storage::page::{NEVER, Page, TreeId};

/// The lowest key that a page may hold. The first page of a tree has the empty one.
pub type Floor = SmallVec<[u8; 16]>;

/// Where a page is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Address {
    volume: NonZeroU32,
    pub index: u32,
}

impl Address {
    /// Volumes are numbered from 1.
    pub fn new(volume: u32, index: u32) -> Self {
        let volume = NonZeroU32::new(volume).unwrap_or(NonZeroU32::MAX);
        Self { volume, index }
    }

    pub fn volume(self) -> u32 {
        self.volume.get()
    }
}

/// Whether a page has been used since eviction last passed it. Readers set it through a share.
#[derive(Default)]
pub struct Used(AtomicBool);

impl Used {
    #[inline]
    pub fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn take(&self) -> bool {
        let used = self.0.load(Ordering::Relaxed);
        self.0.store(false, Ordering::Relaxed);
        used
    }
}

impl Clone for Used {
    fn clone(&self) -> Self {
        Self(AtomicBool::new(self.0.load(Ordering::Relaxed)))
    }
}

/// A page is in memory, or stored, or both.
#[derive(Clone)]
pub struct Entry {
    pub page: Option<Page>,
    pub used: Used,
    /// Absent from a change of the page until the checkpoint that saves it.
    pub address: Option<Address>,
    /// The epoch of the last change. Each checkpoint ends one.
    pub epoch: u32,
    pub floor: Floor,
    count: u16,
    size: u16,
    /// How many of its entries have expired. That holds for any time before `until`.
    expired: u16,
    until: u64,
}

impl Entry {
    pub fn stored(floor: Floor, address: Address, count: u16, size: u16, until: u64) -> Self {
        Self {
            page: None,
            used: Used::default(),
            address: Some(address),
            epoch: 0,
            floor,
            count,
            size,
            expired: 0,
            until,
        }
    }

    /// The entry of a page that has just been read from `address`, and is not kept.
    pub fn describing(tree: TreeId, floor: Floor, address: Address, page: &Page) -> Self {
        let (count, size) = (page.len() as u16, page.bytes().len() as u16);
        Self::stored(floor, address, count, size, page.first_expiry(tree, None))
    }

    /// An empty page that is only in memory.
    pub fn empty(floor: Floor) -> Self {
        Self {
            page: Some(Page::default()),
            address: None,
            ..Self::stored(floor, Address::new(0, 0), 0, 0, NEVER)
        }
    }

    /// A copy that holds on to the page only if it cannot be read again, so that it can be evicted.
    pub fn for_saving(&self) -> Self {
        let mut copy = self.clone();
        copy.page.take_if(|_| self.address.is_some());
        copy
    }

    pub fn size(&self) -> usize {
        self.size.into()
    }

    /// The heap that the page takes now.
    pub fn footprint(&self) -> usize {
        self.page.as_ref().map_or(0, Page::footprint)
    }

    pub fn describes(&self, page: &Page) -> bool {
        (page.len(), page.bytes().len()) == (self.count.into(), self.size())
            && (page.len() == 0 || *page.entry(0).0 >= self.floor[..])
    }

    pub fn tally(&self) -> Tally {
        Tally {
            live: u64::from(self.count - self.expired),
            until: self.until,
        }
    }

    pub fn has_expired(&self) -> bool {
        self.expired > 0
    }

    /// Changes the page, which must be in memory. Nothing that it gains expires before `expiry`.
    #[inline]
    pub fn edit<T>(&mut self, expiry: u64, change: impl FnOnce(&mut Page) -> T) -> T {
        let page = (self.page.as_mut()).expect("a page is loaded before a change");
        let result = change(page);
        (self.count, self.size) = (page.len() as u16, page.bytes().len() as u16);
        self.address = None;
        self.until = self.until.min(expiry);
        self.forget_expired();
        result
    }

    /// Has the expired entries counted again before the tally is next used.
    #[inline]
    pub fn forget_expired(&mut self) {
        if self.expired > 0 {
            (self.expired, self.until) = (0, 0);
        }
    }

    pub fn set_expired(&mut self, expired: usize, until: u64) {
        (self.expired, self.until) = (expired as u16, until);
    }
}
