//! Which pages are in memory. A changed page stays there until a checkpoint has saved it.

use std::ops::Range;
use std::sync::Arc;

use nif_support::Result;
use smallvec::SmallVec;

use super::Map;
use crate::failure::{corrupt, would_wait};
use crate::storage::Pace;
use crate::storage::directory::{Address, Directory, Entry, Place};
use crate::storage::page::{Page, TreeId};

/// How many pages one eviction looks at, so that a cache full of changed pages costs little.
const EVICTION_STEPS: usize = 256;
/// How many pages work at each pace may visit. The first is about half a millisecond's worth.
const IMMEDIATE_PAGES: u64 = 1024;
const BRIEF_PAGES: u64 = if cfg!(test) { 40 } else { 2048 };
/// How many visits it counts as to read a page from the disk.
const FETCH_COST: u64 = 16;
/// About what a stored page takes beside its entries.
const PAGE_OVERHEAD: usize = 22;

/// Where stored pages are read from.
pub trait Source: Send + Sync {
    fn read(&self, index: u32) -> Result<Page>;

    /// The pages that cost little more to read once this one has been read.
    fn companions(&self, index: u32) -> Range<u32> {
        index..index + 1
    }
}

/// The sources, each with the number that addresses know it by.
#[derive(Clone, Default)]
pub struct Sources(pub Vec<(u32, Arc<dyn Source>)>);

impl Sources {
    fn holding(&self, address: Address) -> Result<&dyn Source> {
        let found = (self.0.iter()).find(|(number, _)| *number == address.volume());
        Ok(&*found.ok_or_else(|| corrupt("a page is in no volume"))?.1)
    }

    pub fn read(&self, address: Address) -> Result<Page> {
        self.holding(address)?.read(address.index)
    }

    fn page_of(&self, entry: &Entry) -> Result<Page> {
        let page = self.read(entry.address.expect("an evicted page is stored"))?;
        let is_listed = entry.describes(&page);
        (is_listed.then_some(page)).ok_or_else(|| corrupt("a page is not the one that is listed"))
    }
}

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub capacity: usize,
    pub resident: usize,
    /// The pages that have changed in this epoch.
    pub changed: usize,
    /// What all pages would take on disk.
    pub live: usize,
}

pub(super) struct Cache {
    sources: Sources,
    usage: Usage,
    epoch: u32,
    pace: Pace,
    /// How many more pages the work under way may visit.
    allowance: u64,
    /// Whether that work was last seen bringing tallies up to date, which it need not do again.
    pub catching_up: bool,
    /// Where eviction goes on from.
    hand: (TreeId, Place),
    /// A snapshot keeps only the page that it read last.
    passing: Option<(Option<Address>, Page)>,
}

impl Cache {
    pub fn new(sources: Sources, capacity: usize) -> Self {
        Self {
            sources,
            usage: Usage {
                capacity,
                ..Usage::default()
            },
            epoch: 1,
            pace: Pace::Patient,
            allowance: u64::MAX,
            catching_up: false,
            hand: Default::default(),
            passing: None,
        }
    }

    pub fn detached(&self) -> Self {
        Self {
            passing: Some(Default::default()),
            ..Self::new(self.sources.clone(), usize::MAX)
        }
    }

    /// Counts an entry in.
    #[inline]
    pub fn enter(&mut self, entry: &Entry) {
        self.usage.live += entry.size() + PAGE_OVERHEAD;
        self.usage.resident += entry.footprint();
        if entry.epoch == self.epoch {
            self.usage.changed += entry.footprint();
        }
    }

    /// Counts an entry out.
    #[inline]
    pub fn leave(&mut self, entry: &Entry) {
        self.usage.live -= entry.size() + PAGE_OVERHEAD;
        self.usage.resident -= entry.footprint();
        if entry.epoch == self.epoch {
            self.usage.changed -= entry.footprint();
        }
    }

    /// While there is room, reading the neighbours of a page fills the cache several times sooner.
    fn read_companions(&mut self, pages: &mut Directory, own: Place) -> Result<()> {
        let address = pages.at(own).address.expect("the page was just read");
        let companions = self.sources.holding(address)?.companions(address.index);
        let is_companion =
            |at: Address| at.volume() == address.volume() && companions.contains(&at.index);
        for step in [Directory::before, Directory::after] {
            let mut place = own;
            while let Some(next) = step(pages, place)
                && pages.at(next).address.is_some_and(is_companion)
            {
                place = next;
                if pages.at(place).page.is_none() {
                    let page = self.sources.page_of(pages.at(place))?;
                    self.usage.resident += page.footprint();
                    pages.at_mut(place).page = Some(page);
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn spend(&mut self, pages: u64) -> Result<()> {
        self.allowance = self.allowance.checked_sub(pages).ok_or_else(would_wait)?;
        Ok(())
    }
}

impl Map {
    /// Starts a piece of work. Returns the pace of the one before.
    #[inline]
    pub(in crate::storage) fn set_pace(&mut self, pace: Pace) -> Pace {
        self.cache.allowance = match pace {
            Pace::Patient => u64::MAX,
            Pace::Brief => BRIEF_PAGES,
            Pace::Immediate => IMMEDIATE_PAGES,
        };
        self.cache.catching_up = false;
        std::mem::replace(&mut self.cache.pace, pace)
    }

    pub(in crate::storage) fn was_catching_up(&self) -> bool {
        self.cache.catching_up
    }

    pub(in crate::storage) fn usage(&self) -> Usage {
        self.cache.usage
    }

    pub(in crate::storage) fn sources(&mut self) -> &mut Sources {
        &mut self.cache.sources
    }

    /// Ends the epoch, and returns its number.
    pub(in crate::storage) fn end_epoch(&mut self) -> u32 {
        self.cache.usage.changed = 0;
        self.cache.epoch += 1;
        self.cache.epoch - 1
    }

    #[inline]
    pub(super) fn load(&mut self, tree: TreeId, place: Place) -> Result<&Page> {
        self.cache.spend(1)?;
        if self.pages(tree).at(place).page.is_none() {
            return self.fetch(tree, place);
        }
        let entry = self.pages(tree).at(place);
        entry.used.set();
        let page = entry.page.as_ref().expect("the page is in memory");
        page.prefetch();
        Ok(page)
    }

    #[cold]
    fn fetch(&mut self, tree: TreeId, place: Place) -> Result<&Page> {
        if self.cache.pace == Pace::Immediate {
            return Err(would_wait());
        }
        self.cache.spend(FETCH_COST)?;
        let entry = self.trees[&tree].at(place);
        let page = match &self.cache.passing {
            Some((address, page)) if *address == entry.address => page.clone(),
            _ => self.cache.sources.page_of(entry)?,
        };
        if self.cache.passing.is_some() {
            return Ok(&self.cache.passing.insert((entry.address, page)).1);
        }
        self.cache.usage.resident += page.footprint();
        self.evict();
        let pages = Arc::make_mut(self.trees.get_mut(&tree).expect("the tree was just used"));
        if self.cache.usage.resident < self.cache.usage.capacity / 4 * 3 {
            // What goes wrong with a page that nobody asked for can wait until somebody does.
            let _ = self.cache.read_companions(pages, place);
        }
        Ok(pages.at_mut(place).page.insert(page))
    }

    /// Has the processor start on the pages of some keys, so that the waits for memory overlap.
    pub fn expect<'k>(&self, tree: TreeId, keys: impl Iterator<Item = &'k [u8]>) {
        let Some(pages) = self.trees.get(&tree) else {
            return;
        };
        let entries: SmallVec<[_; 16]> = keys.map(|key| pages.at(pages.covering(key))).collect();
        let resident: SmallVec<[_; 16]> = entries.iter().flat_map(|at| &at.page).collect();
        resident.into_iter().for_each(Page::expect);
    }

    /// Changes a page that has just been loaded. Nothing that it gains expires before `expiry`.
    #[inline]
    pub(super) fn edit<T>(
        &mut self,
        tree: TreeId,
        place: Place,
        expiry: u64,
        change: impl FnOnce(&mut Page) -> T,
    ) -> T {
        let pages = self.trees.get_mut(&tree).expect("the tree was just used");
        let entry = Arc::make_mut(pages).recount(place);
        let before = self.cache.usage.resident;
        self.cache.leave(entry);
        let result = entry.edit(expiry, change);
        entry.epoch = self.cache.epoch;
        self.cache.enter(entry);
        if self.cache.usage.resident > before {
            self.evict();
        }
        result
    }

    /// Goes round the pages, and drops those that are stored and were not used since the last round.
    #[inline]
    fn evict(&mut self) {
        let Cache { usage, hand, .. } = &mut self.cache;
        let mut steps = EVICTION_STEPS;
        while usage.resident > usage.capacity && steps > 0 {
            steps -= 1;
            let Some((&tree, pages)) = self.trees.range_mut(hand.0..).next() else {
                *hand = Default::default();
                continue;
            };
            let mut next = pages.nearest(hand.1);
            while let Some(place) = next.filter(|_| usage.resident > usage.capacity && steps > 0) {
                let entry = pages.at(place);
                if entry.page.is_some() && entry.address.is_some() && !entry.used.take() {
                    usage.resident -= entry.footprint();
                    Arc::make_mut(pages).at_mut(place).page = None;
                }
                (next, steps) = (pages.after(place), steps - 1);
            }
            *hand = next.map_or((tree.wrapping_add(1), Place::default()), |at| (tree, at));
        }
    }
}
