//! Ordered byte maps, called trees. Each is a directory in memory over pages that sled stores.
//!
//! One sled entry for each key costs several microseconds a write. Packing neighbours into pages,
//! and writing a page once for many changes, is what makes the store fast.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::Range;
use std::sync::Arc;

use nif_support::Result;

use super::cache::{Cache, SlotId};
use super::directory::{Directory, Floor, Place};
use super::disk::{Disk, PageId};
use super::page::Page;
use crate::bytes::{numbered, split_number};

/// sled reads up to 17 pages to reach one, so larger pages make a cache miss dearer.
const PAGE_BYTES: usize = 2048;
const THIN_BYTES: usize = PAGE_BYTES / 4;
const MERGED_BYTES: usize = PAGE_BYTES * 3 / 4;

pub type TreeId = u64;

/// The keys from `low` up to, but without, `high`.
#[derive(Clone, Copy, Default)]
pub struct Span<'a> {
    pub low: &'a [u8],
    pub high: Option<&'a [u8]>,
    pub reverse: bool,
}

/// What has happened to the pages since the last checkpoint.
pub(super) struct Unsaved {
    pub changed: Vec<SlotId>,
    pub added: BTreeMap<Vec<u8>, SlotId>,
    pub removed: BTreeMap<Vec<u8>, PageId>,
}

pub struct Map {
    pub(super) cache: Cache,
    trees: BTreeMap<TreeId, Directory>,
    /// Pages made and pages removed since the last checkpoint, by tree and floor.
    added: BTreeMap<Vec<u8>, SlotId>,
    removed: BTreeMap<Vec<u8>, PageId>,
    /// Using an id again also overwrites any page that a crash left without a directory entry.
    free_ids: BTreeSet<PageId>,
    next_id: PageId,
}

#[inline]
fn load<'c>(cache: &'c mut Cache, pages: &Directory, place: Place) -> Result<&'c Page> {
    cache.load(pages.at(place).slot, || pages.limit(place))
}

impl Map {
    pub fn open(disk: Arc<Disk>, cache_bytes: usize) -> Result<Self> {
        let mut map = Self {
            cache: Cache::new(Arc::clone(&disk), cache_bytes),
            trees: BTreeMap::new(),
            added: BTreeMap::new(),
            removed: BTreeMap::new(),
            free_ids: BTreeSet::new(),
            next_id: 0,
        };
        let mut ids = HashSet::new();
        for entry in disk.directory() {
            let (place, id) = entry?;
            let (tree, floor) = split_number(&place)?;
            let slot = map.cache.add_stored(id);
            if floor.is_empty() {
                map.trees.insert(tree, Directory::new(slot));
            } else {
                // A checkpoint that was cut short may not have reached the first page.
                map.ensure_tree(tree);
                map.pages(tree).insert(floor.into(), slot);
            }
            map.next_id = map.next_id.max(id + 1);
            ids.insert(id);
        }
        map.free_ids = (0..map.next_id).filter(|id| !ids.contains(id)).collect();
        Ok(map)
    }

    #[inline]
    pub fn get(&mut self, tree: TreeId, key: &[u8]) -> Result<Option<&[u8]>> {
        let Some(pages) = self.trees.get(&tree) else {
            return Ok(None);
        };
        let page = load(&mut self.cache, pages, pages.covering(key))?;
        Ok(page.search(key).ok().map(|index| page.entry(index).1))
    }

    /// Shows each entry of a span to `visit`, until that returns false.
    #[inline]
    pub fn scan(
        &mut self,
        tree: TreeId,
        span: Span<'_>,
        mut visit: impl FnMut(&[u8], &[u8]) -> Result<bool>,
    ) -> Result<()> {
        self.scan_pages(tree, span, |page, indices| {
            for step in 0..indices.len() {
                let (key, value) = page.entry(match span.reverse {
                    true => indices.end - 1 - step,
                    false => indices.start + step,
                });
                if !visit(key, value)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    /// Counts the entries of a span a page at a time, and stops once there are `enough`.
    pub fn count(&mut self, tree: TreeId, span: Span<'_>, enough: u64) -> Result<u64> {
        let mut count = 0;
        self.scan_pages(tree, span, |_, indices| {
            count += indices.len() as u64;
            Ok(count < enough)
        })?;
        Ok(count.min(enough))
    }

    fn scan_pages(
        &mut self,
        tree: TreeId,
        Span { low, high, reverse }: Span<'_>,
        mut visit: impl FnMut(&Page, Range<usize>) -> Result<bool>,
    ) -> Result<()> {
        let Some(pages) = self.trees.get(&tree) else {
            return Ok(());
        };
        if high.is_some_and(|high| high <= low) {
            return Ok(());
        }
        let first = pages.covering(low);
        let last = high.map_or(pages.last(), |high| pages.covering(high));
        let (from, to) = if reverse {
            (last, first)
        } else {
            (first, last)
        };
        let mut next = Some(from);
        while let Some(place) = next {
            let page = load(&mut self.cache, pages, place)?;
            let start = if place == first { page.rank(low) } else { 0 };
            let end = (high.filter(|_| place == last)).map_or(page.len(), |high| page.rank(high));
            next = match visit(page, start..end)? && place != to {
                true if reverse => pages.before(place),
                true => pages.after(place),
                false => None,
            };
        }
        Ok(())
    }

    /// Writes an entry, or removes it if `value` is absent, after showing the old value to `old`.
    /// On failure nothing has changed.
    pub(super) fn set(
        &mut self,
        tree: TreeId,
        key: &[u8],
        value: Option<&[u8]>,
        old: impl FnOnce(Option<&[u8]>),
    ) -> Result<()> {
        self.ensure_tree(tree);
        let pages = &self.trees[&tree];
        let own = pages.covering(key);
        let (slot, page) = (pages.at(own).slot, load(&mut self.cache, pages, own)?);
        let place = page.search(key);
        old(place.ok().map(|index| page.entry(index).1));
        let was_thin = page.bytes().len() < THIN_BYTES;

        match (value, place) {
            (Some(value), _) => {
                let overfull = self.cache.edit(slot, |page| {
                    page.put(place, key, value);
                    page.bytes().len() > PAGE_BYTES && page.len() > 1
                });
                if overfull {
                    self.split(tree, own, key);
                }
            }
            (None, Ok(index)) => {
                let size = self.cache.edit(slot, |page| {
                    page.remove(index);
                    page.bytes().len()
                });
                if size == 0 || (size < THIN_BYTES && !was_thin) {
                    self.merge_around(tree, own);
                }
            }
            (None, Err(_)) => {}
        }
        Ok(())
    }

    pub(super) fn drop_tree(&mut self, tree: TreeId) {
        let pages = self.trees.remove(&tree);
        for entry in pages.into_iter().flat_map(Directory::into_entries) {
            self.forget(tree, &entry.floor, entry.slot);
        }
    }

    #[inline]
    fn ensure_tree(&mut self, tree: TreeId) {
        if !self.trees.contains_key(&tree) {
            let slot = self.add_page(tree, &[], Page::default());
            self.trees.insert(tree, Directory::new(slot));
        }
    }

    fn pages(&mut self, tree: TreeId) -> &mut Directory {
        self.trees.get_mut(&tree).expect("the tree was just used")
    }

    fn add_page(&mut self, tree: TreeId, floor: &[u8], page: Page) -> SlotId {
        let slot = self.cache.add_new(page);
        self.added.insert(numbered(tree, floor).to_vec(), slot);
        slot
    }

    fn forget(&mut self, tree: TreeId, floor: &[u8], slot: SlotId) {
        let place = numbered(tree, floor);
        match self.cache.remove(slot) {
            Some(id) => drop(self.removed.insert(place.to_vec(), id)),
            None => drop(self.added.remove(&place[..])),
        }
    }

    fn split(&mut self, tree: TreeId, own: Place, key: &[u8]) {
        let pages = &self.trees[&tree];
        let (is_first, is_last) = (pages.before(own).is_none(), pages.after(own).is_none());
        let (floor, right) = self.cache.edit(pages.at(own).slot, |page| {
            // A tree that grows at one end, as queues and time series do, leaves full pages.
            let index = match page.rank(key) {
                0 if is_first => 1,
                index if is_last && index == page.len() - 1 => index,
                _ => page.middle(),
            };
            let (below, above) = (page.entry(index - 1).0, page.entry(index).0);
            let shared = below.iter().zip(above).take_while(|(a, b)| a == b).count();
            (Floor::from(&above[..=shared]), page.split_off(index))
        });
        let slot = self.add_page(tree, &floor, right);
        self.pages(tree).insert(floor, slot);
    }

    /// Joins a page with a neighbour if they fit. A neighbour that cannot be loaded
    /// now is left alone, since a thin page is only untidy.
    fn merge_around(&mut self, tree: TreeId, own: Place) {
        let pages = &self.trees[&tree];
        let (before, after) = (pages.before(own), pages.after(own));
        if !before.is_some_and(|left| self.merge(tree, left, own) == Ok(true))
            && let Some(right) = after
        {
            let _ = self.merge(tree, own, right);
        }
    }

    fn merge(&mut self, tree: TreeId, left: Place, right: Place) -> Result<bool> {
        let pages = &self.trees[&tree];
        let taken = load(&mut self.cache, pages, right)?.clone();
        let kept = load(&mut self.cache, pages, left)?;
        let sizes = [kept.bytes().len(), taken.bytes().len()];
        if !sizes.contains(&0) && sizes[0] + sizes[1] > MERGED_BYTES {
            return Ok(false);
        }
        // Even when it gains nothing the left page must be saved again, as its span has grown.
        (self.cache).edit(pages.at(left).slot, |page| page.append(&taken));
        let gone = self.pages(tree).remove(right);
        self.forget(tree, &gone.floor, gone.slot);
        Ok(true)
    }

    pub(super) fn begin_checkpoint(&mut self) -> Unsaved {
        Unsaved {
            changed: self.cache.end_epoch(),
            added: std::mem::take(&mut self.added),
            removed: std::mem::take(&mut self.removed),
        }
    }

    /// Gives a new page an id, and returns both.
    pub(super) fn name_page(&mut self, slot: SlotId) -> (PageId, Page) {
        let id = self.free_ids.pop_first().unwrap_or_else(|| {
            self.next_id += 1;
            self.next_id - 1
        });
        (id, self.cache.name(slot, id))
    }

    pub(super) fn finish_checkpoint(&mut self, freed: Vec<PageId>) {
        self.free_ids.extend(freed);
        self.cache.mark_saved();
    }
}
