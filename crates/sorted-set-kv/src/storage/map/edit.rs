//! Changes to a tree, with the splits and merges that keep its pages near one size.

use std::sync::Arc;

use nif_support::Result;

use super::Map;
use crate::storage::directory::{Directory, Entry, Floor, Place};
use crate::storage::page::{NEVER, TreeId, expiry_of};

/// sled reads about eight blocks to reach one, so larger pages make a cache miss dearer.
const PAGE_BYTES: usize = 2048;
const THIN_BYTES: usize = PAGE_BYTES / 4;
const MERGED_BYTES: usize = PAGE_BYTES * 3 / 4;

impl Map {
    /// Writes an entry, or removes it if `value` is absent, after showing the old value to `old`.
    /// On failure nothing has changed.
    pub(in crate::storage) fn set(
        &mut self,
        tree: TreeId,
        key: &[u8],
        value: Option<&[u8]>,
        old: impl FnOnce(Option<&[u8]>),
    ) -> Result<()> {
        let Some(pages) = self.trees.get(&tree) else {
            old(None);
            value.inspect(|value| self.plant(tree, key, value));
            return Ok(());
        };
        let own = pages.covering(key);
        let page = self.load(tree, own)?;
        let place = page.search(key);
        old(place.ok().map(|index| page.entry(index).1));
        let was_thin = page.bytes().len() < THIN_BYTES;

        match (value, place) {
            (Some(value), _) => {
                let overfull = self.edit(tree, own, expiry_of(tree, value), |page| {
                    page.put(place, key, value);
                    page.bytes().len() > PAGE_BYTES && page.len() > 1
                });
                if overfull {
                    self.split(tree, own, key);
                }
            }
            (None, Ok(index)) => {
                let size = self.edit(tree, own, NEVER, |page| {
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

    fn plant(&mut self, tree: TreeId, key: &[u8], value: &[u8]) {
        let entry = Entry::empty(Floor::new());
        self.cache.enter(&entry);
        self.trees.insert(tree, Arc::new(Directory::new(entry)));
        self.edit(tree, Place::default(), expiry_of(tree, value), |page| {
            page.put(Err(0), key, value);
        });
    }

    pub(in crate::storage) fn drop_tree(&mut self, tree: TreeId) {
        if let Some(pages) = self.trees.remove(&tree) {
            pages.entries().for_each(|entry| self.cache.leave(entry));
        }
    }

    fn pages_mut(&mut self, tree: TreeId) -> &mut Directory {
        Arc::make_mut(self.trees.get_mut(&tree).expect("the tree was just used"))
    }

    fn split(&mut self, tree: TreeId, own: Place, key: &[u8]) {
        let pages = self.pages(tree);
        let (is_first, is_last) = (pages.before(own).is_none(), pages.after(own).is_none());
        let until = pages.at(own).tally().until;
        let (floor, right) = self.edit(tree, own, NEVER, |page| {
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
        let entry = Entry::empty(floor);
        self.cache.enter(&entry);
        let place = self.pages_mut(tree).insert_after(own, entry);
        self.edit(tree, place, until, |page| *page = right);
    }

    /// Joins a page with a neighbour if they fit. A neighbour that cannot be loaded now is left
    /// alone, since a thin page is only untidy.
    fn merge_around(&mut self, tree: TreeId, own: Place) {
        let pages = self.pages(tree);
        let (before, after) = (pages.before(own), pages.after(own));
        if before.is_none() && after.is_none() && pages.at(own).size() == 0 {
            self.drop_tree(tree);
        } else if !before.is_some_and(|left| self.merge(tree, left, own) == Ok(true))
            && let Some(right) = after
        {
            let _ = self.merge(tree, own, right);
        }
    }

    fn merge(&mut self, tree: TreeId, left: Place, right: Place) -> Result<bool> {
        let sizes = [left, right].map(|place| self.pages(tree).at(place).size());
        if !sizes.contains(&0) && sizes[0] + sizes[1] > MERGED_BYTES {
            return Ok(false);
        }
        let taken = self.load(tree, right)?.clone();
        self.load(tree, left)?;
        // Even when it gains nothing the left page counts as changed. It now covers keys that a
        // rollback may have to put back, and so must stay in memory.
        let expiry = taken.first_expiry(tree, None);
        self.edit(tree, left, expiry, |page| page.append(&taken));
        let gone = self.pages_mut(tree).remove(right);
        self.cache.leave(&gone);
        Ok(true)
    }
}
