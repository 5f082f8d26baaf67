//! Ordered byte maps, called trees. Each is a directory in memory over pages that volumes store.
//!
//! One sled entry for each key costs several microseconds a write. Packing neighbours into pages,
//! and writing a page once for many changes, is what makes the store fast.

mod cache;
mod edit;
mod rank;

use std::collections::BTreeMap;
use std::sync::Arc;

use nif_support::Result;

pub use cache::{Source, Sources, Usage};

use self::cache::Cache;
use super::directory::{Address, Directory, Entry, Floor, Place};
use super::page::TreeId;
use crate::failure::corrupt;

/// The keys from `low` up to, but without, `high`.
#[derive(Clone, Copy, Default)]
pub struct Span<'a> {
    pub low: &'a [u8],
    pub high: Option<&'a [u8]>,
    pub reverse: bool,
}

/// Fails if the trees of a map contradict each other.
pub type Audit = fn(&mut Map) -> Result<()>;

pub struct Map {
    trees: BTreeMap<TreeId, Arc<Directory>>,
    cache: Cache,
}

impl Map {
    /// Puts a map together from its stored pages, which may come in any order.
    pub(super) fn assemble(
        mut entries: Vec<(TreeId, Entry)>,
        sources: Sources,
        cache_bytes: usize,
    ) -> Result<Self> {
        entries.sort_by(|(a, x), (b, y)| (a, &x.floor).cmp(&(b, &y.floor)));
        let (mut trees, mut cache) = (BTreeMap::new(), Cache::new(sources, cache_bytes));
        for (tree, entry) in entries {
            cache.enter(&entry);
            match trees.get_mut(&tree).map(Arc::make_mut) {
                None if entry.floor.is_empty() => {
                    trees.insert(tree, Arc::new(Directory::new(entry)));
                }
                Some(pages) if pages.at(pages.last()).floor != entry.floor => {
                    pages.insert_after(pages.last(), entry);
                }
                _ => return Err(corrupt("the pages of a tree do not fit together")),
            }
        }
        Ok(Self { trees, cache })
    }

    pub(super) fn empty(cache_bytes: usize) -> Self {
        Self {
            trees: BTreeMap::new(),
            cache: Cache::new(Sources::default(), cache_bytes),
        }
    }

    /// A map that stays as this one is now. The two share all that neither changes.
    pub(super) fn snapshot(&self) -> Self {
        Self {
            trees: self.trees.clone(),
            cache: self.cache.detached(),
        }
    }

    /// Every tree that has a page, rising.
    pub fn trees(&self) -> Vec<TreeId> {
        self.trees.keys().copied().collect()
    }

    /// Every page, by rising tree and floor.
    pub(super) fn entries(&self) -> impl Iterator<Item = (TreeId, &Entry)> {
        (self.trees.iter()).flat_map(|(&tree, pages)| pages.entries().map(move |at| (tree, at)))
    }

    #[inline]
    fn pages(&self, tree: TreeId) -> &Directory {
        &self.trees[&tree]
    }

    #[inline]
    pub fn get(&mut self, tree: TreeId, key: &[u8]) -> Result<Option<&[u8]>> {
        let Some(pages) = self.trees.get(&tree) else {
            return Ok(None);
        };
        let page = self.load(tree, pages.covering(key))?;
        Ok(page.search(key).ok().map(|index| page.entry(index).1))
    }

    /// Shows each entry of a span to `visit`, until that returns false.
    #[inline]
    pub fn scan(
        &mut self,
        tree: TreeId,
        Span { low, high, reverse }: Span<'_>,
        mut visit: impl FnMut(&[u8], &[u8]) -> Result<bool>,
    ) -> Result<()> {
        let Some(pages) = self.trees.get(&tree) else {
            return Ok(());
        };
        if high.is_some_and(|high| high <= low) {
            return Ok(());
        }
        let first = pages.covering(low);
        let last = high.map_or(pages.last(), |high| pages.covering(high));
        let mut next = Some(if reverse { last } else { first });
        while let Some(place) = next {
            let page = self.load(tree, place)?;
            let start = if place == first { page.rank(low) } else { 0 };
            let end = (high.filter(|_| place == last)).map_or(page.len(), |high| page.rank(high));
            for step in 0..end - start {
                let (key, value) = page.entry(match reverse {
                    true => end - 1 - step,
                    false => start + step,
                });
                if !visit(key, value)? {
                    return Ok(());
                }
            }
            next = match reverse {
                true => self.pages(tree).before(place).filter(|_| place != first),
                false => self.pages(tree).after(place).filter(|_| place != last),
            };
        }
        Ok(())
    }

    /// Notes where a checkpoint has put a page, unless that page has changed since `epoch`.
    pub(super) fn mark_saved(&mut self, tree: TreeId, floor: &Floor, address: Address, epoch: u32) {
        let Some(pages) = self.trees.get_mut(&tree) else {
            return;
        };
        let place: Place = pages.covering(floor);
        let entry = pages.at(place);
        if entry.floor == *floor && entry.epoch <= epoch {
            Arc::make_mut(pages).at_mut(place).address = Some(address);
        }
    }
}
