//! Ranks and counts in logarithmic time, from the tally that the directory keeps for each page.
//!
//! Entries that have expired are left out. A page's tally holds until its next entry expires, so
//! each expiry costs one more look at one page, whichever count comes first after it.

use std::sync::Arc;

use nif_support::Result;

use super::{Map, Span};
use crate::bytes::Key;
use crate::storage::directory::{Directory, Place};
use crate::storage::page::{TreeId, is_timed};

impl Map {
    /// How many entries that are live at the time `now` sort below `key`. Without a key, all count.
    pub fn rank(&mut self, tree: TreeId, key: Option<&[u8]>, now: u64) -> Result<u64> {
        let Some(pages) = self.tallied(tree, now)? else {
            return Ok(0);
        };
        let (key, place) = match key {
            None => return Ok(pages.live()),
            Some([]) => return Ok(0),
            Some(key) => (key, pages.covering(key)),
        };
        let (before, mixed) = (pages.live_before(place), pages.at(place).has_expired());
        let page = self.load(tree, place)?;
        let mut within = page.rank(key);
        if mixed {
            within = (page.expiries(tree).take(within)).fold(0, |n, at| n + usize::from(at > now));
        }
        Ok(before + within as u64)
    }

    /// How many entries of a span are live at the time `now`.
    pub fn count(&mut self, tree: TreeId, span: Span<'_>, now: u64) -> Result<u64> {
        let below = self.rank(tree, Some(span.low), now)?;
        Ok(self.rank(tree, span.high, now)?.saturating_sub(below))
    }

    /// The key of the entry that has `rank` at the time `now`.
    pub fn key_at(&mut self, tree: TreeId, rank: u64, now: u64) -> Result<Option<Key>> {
        let found = self
            .tallied(tree, now)?
            .and_then(|pages| pages.holding(rank));
        let Some((place, within)) = found else {
            return Ok(None);
        };
        let page = self.load(tree, place)?;
        let entries = page.entries().zip(page.expiries(tree));
        let mut live = entries.filter(|(_, expiry)| !is_timed(tree) || *expiry > now);
        Ok(live.nth(within as usize).map(|((key, _), _)| key.into()))
    }

    /// The directory of a tree, with every tally right for the time `now`.
    fn tallied(&mut self, tree: TreeId, now: u64) -> Result<Option<&Directory>> {
        let Some(pages) = self.trees.get_mut(&tree) else {
            return Ok(None);
        };
        if now < pages.judged_at {
            forget_expired(Arc::make_mut(pages));
        }
        while let Some(place) = self.outdated(tree, now) {
            let page = self.load(tree, place)?;
            let expired = page.expiries(tree).filter(|&expiry| expiry <= now).count();
            let until = page.first_expiry(tree, Some(now));
            let pages = Arc::make_mut(self.trees.get_mut(&tree).expect("the tree was just used"));
            pages.recount(place).set_expired(expired, until);
            pages.judged_at = now;
            self.cache.catching_up = true;
        }
        self.cache.catching_up = false;
        Ok(Some(self.pages(tree)))
    }

    fn outdated(&mut self, tree: TreeId, now: u64) -> Option<Place> {
        let pages = self.trees.get_mut(&tree)?;
        if !pages.is_settled() {
            Arc::make_mut(pages).settle();
        }
        is_timed(tree).then(|| pages.outdated(now))?
    }
}

/// For when the clock has been set back, which brings entries to life again.
#[cold]
fn forget_expired(pages: &mut Directory) {
    let mut next = Some(Place::default());
    while let Some(place) = next {
        if pages.at(place).has_expired() {
            pages.recount(place).forget_expired();
        }
        next = pages.after(place);
    }
    pages.judged_at = 0;
}
