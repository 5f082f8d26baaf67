//! Ordered byte maps, called trees. Each is a directory in memory over pages that sled stores.
//!
//! One sled entry for each key costs several microseconds a write. Packing neighbours into pages,
//! and writing a page once for many changes, is what makes the store fast.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range;
use std::sync::Arc;

use nif_support::Result;
use smallvec::SmallVec;

use super::cache::{Cache, SlotId};
use super::disk::{Checkpoint, Disk, PageId};
use super::page::Page;
use crate::bytes::{numbered, split_number};

/// sled reads up to 17 pages to reach one, so larger pages make a cache miss dearer.
const PAGE_BYTES: usize = 2048;
const THIN_BYTES: usize = PAGE_BYTES / 4;
const MERGED_BYTES: usize = PAGE_BYTES * 3 / 4;

pub type TreeId = u64;
/// The lowest key that a page may hold. The first page of a tree has the empty one.
type Floor = SmallVec<[u8; 16]>;

#[derive(Default)]
struct Tree(BTreeMap<Floor, SlotId>);

impl Tree {
    #[inline]
    fn covering(&self, key: &[u8]) -> (&[u8], SlotId) {
        // Every request looks in the catalog, which seldom has a second page.
        let found = match self.0.len() {
            1 => self.0.first_key_value(),
            _ => (self.0.range::<[u8], _>((Unbounded, Included(key)))).next_back(),
        };
        let (floor, slot) = found.expect("a tree has a first page");
        (floor, *slot)
    }

    fn before(&self, floor: &[u8]) -> Option<&[u8]> {
        let mut below = self.0.range::<[u8], _>((Unbounded, Excluded(floor)));
        below.next_back().map(|(floor, _)| &floor[..])
    }

    fn after(&self, key: &[u8]) -> Option<&[u8]> {
        let mut above = self.0.range::<[u8], _>((Excluded(key), Unbounded));
        above.next().map(|(floor, _)| &floor[..])
    }
}

/// The keys from `low` up to, but without, `high`.
#[derive(Clone, Copy, Default)]
pub struct Span<'a> {
    pub low: &'a [u8],
    pub high: Option<&'a [u8]>,
    pub reverse: bool,
}

pub struct Map {
    pub(super) cache: Cache,
    trees: BTreeMap<TreeId, Tree>,
    /// Pages made and pages removed since the last checkpoint, by tree and floor.
    added: BTreeMap<Vec<u8>, SlotId>,
    removed: BTreeMap<Vec<u8>, PageId>,
    /// Using an id again also overwrites any page that a crash left without a directory entry.
    free_ids: BTreeSet<PageId>,
    next_id: PageId,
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
            if !floor.is_empty() {
                // A checkpoint that was cut short may not have reached the first page.
                map.ensure_tree(tree);
            }
            let slot = map.cache.add_stored(id);
            let pages = &mut map.trees.entry(tree).or_default().0;
            pages.insert(floor.into(), slot);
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
        let page = (self.cache).load(pages.covering(key).1, || pages.after(key))?;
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
        let first = Included(pages.covering(low).0);
        let mut span = (pages.0).range::<[u8], _>((first, high.map_or(Unbounded, Excluded)));
        while let Some((floor, slot)) = match reverse {
            true => span.next_back(),
            false => span.next(),
        } {
            let page = self.cache.load(*slot, || pages.after(floor))?;
            let start = if floor[..] < *low { page.rank(low) } else { 0 };
            let end = high.map_or(page.len(), |high| page.rank(high));
            if !visit(page, start..end)? {
                break;
            }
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
        let slot = pages.covering(key).1;
        let page = self.cache.load(slot, || pages.after(key))?;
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
                    self.split(tree, slot, key);
                }
            }
            (None, Ok(index)) => {
                let size = self.cache.edit(slot, |page| {
                    page.remove(index);
                    page.bytes().len()
                });
                if size == 0 || (size < THIN_BYTES && !was_thin) {
                    self.merge_around(tree, key);
                }
            }
            (None, Err(_)) => {}
        }
        Ok(())
    }

    pub(super) fn drop_tree(&mut self, tree: TreeId) {
        for (floor, slot) in self.trees.remove(&tree).unwrap_or_default().0 {
            self.forget(tree, &floor, slot);
        }
    }

    #[inline]
    fn ensure_tree(&mut self, tree: TreeId) {
        if !self.trees.contains_key(&tree) {
            self.add_page(tree, Floor::new(), Page::default());
        }
    }

    fn add_page(&mut self, tree: TreeId, floor: Floor, page: Page) {
        let slot = self.cache.add_new(page);
        self.added.insert(numbered(tree, &floor).to_vec(), slot);
        self.trees.entry(tree).or_default().0.insert(floor, slot);
    }

    fn forget(&mut self, tree: TreeId, floor: &[u8], slot: SlotId) {
        let place = numbered(tree, floor);
        match self.cache.remove(slot) {
            Some(id) => drop(self.removed.insert(place.to_vec(), id)),
            None => drop(self.added.remove(&place[..])),
        }
    }

    fn split(&mut self, tree: TreeId, slot: SlotId, key: &[u8]) {
        let pages = &self.trees[&tree];
        let (is_first, is_last) = (pages.covering(key).0.is_empty(), pages.after(key).is_none());
        let (floor, right) = self.cache.edit(slot, |page| {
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
        self.add_page(tree, floor, right);
    }

    /// Joins the page of `key` with a neighbour if they fit. A neighbour that cannot be loaded
    /// now is left alone, since a thin page is only untidy.
    fn merge_around(&mut self, tree: TreeId, key: &[u8]) {
        let pages = &self.trees[&tree];
        let own = Floor::from(pages.covering(key).0);
        let before = pages.before(&own).map(Floor::from);
        let after = pages.after(&own).map(Floor::from);
        if !before.is_some_and(|left| self.merge(tree, &left, &own) == Ok(true))
            && let Some(right) = after
        {
            let _ = self.merge(tree, &own, &right);
        }
    }

    fn merge(&mut self, tree: TreeId, left: &[u8], right: &[u8]) -> Result<bool> {
        let pages = self
            .trees
            .get_mut(&tree)
            .expect("the tree was just changed");
        let (left_slot, right_slot) = (pages.0[left], pages.0[right]);
        let taken = Arc::clone(self.cache.load(right_slot, || pages.after(right))?);
        let kept = self.cache.load(left_slot, || Some(right))?;
        let sizes = [kept.bytes().len(), taken.bytes().len()];
        if !sizes.contains(&0) && sizes[0] + sizes[1] > MERGED_BYTES {
            return Ok(false);
        }
        // Even when it gains nothing the left page must be saved again, as its span has grown.
        self.cache.edit(left_slot, |page| page.append(&taken));
        pages.0.remove(right);
        self.forget(tree, right, right_slot);
        Ok(true)
    }

    /// Takes what has changed up to the commit numbered `commit`, for sled to store.
    pub(super) fn begin_checkpoint(&mut self, commit: u64) -> Checkpoint {
        let changed = self.cache.end_epoch();
        let added = std::mem::take(&mut self.added);
        let removed = std::mem::take(&mut self.removed);
        let freed = removed.values().copied().collect();
        let unlisted = (removed.into_keys())
            .filter(|place| !added.contains_key(place))
            .collect();
        let added = added.into_iter().map(|(place, slot)| {
            let id = self.free_ids.pop_first().unwrap_or_else(|| {
                self.next_id += 1;
                self.next_id - 1
            });
            (place, id, self.cache.name(slot, id))
        });
        Checkpoint {
            commit,
            added: added.collect(),
            changed,
            unlisted,
            freed,
        }
    }

    pub(super) fn finish_checkpoint(&mut self, freed: Vec<PageId>) {
        self.free_ids.extend(freed);
        self.cache.mark_saved();
    }
}
