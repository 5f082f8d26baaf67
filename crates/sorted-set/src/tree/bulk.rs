//! Work on many keys at once. Every iterator here yields distinct keys in ascending order.

use std::cmp::Ordering;
use std::ops::Range;

use super::Tree;
use super::node::{Branch, FANOUT, Node};
use crate::run::Run;

/// From this share of the tree upward, merging into a new tree beats one descent for each key.
const REBUILD_SHARE: usize = 4;

/// Cuts `items` into groups that are three quarters of `most`, which leaves room to insert. The
/// last group takes the rest, and is over a quarter of `most` unless it is the only one.
fn in_groups<T>(items: impl Iterator<Item = T>, most: usize, mut emit: impl FnMut(Vec<T>)) {
    let mut group = Vec::with_capacity(items.size_hint().0.min(most + 1));
    items.for_each(|item| {
        group.push(item);
        if group.len() > most {
            emit(group.drain(..most - most / 4).collect());
        }
    });
    emit(group);
}

impl<R: Run> Tree<R> {
    pub fn from_sorted<'a>(bucket_size: usize, keys: impl Iterator<Item = &'a R::Key>) -> Self {
        let mut level = Vec::new();
        in_groups(keys, bucket_size, |keys| {
            level.push(Node::Bucket(R::from_sorted(&keys)))
        });
        while level.len() > 1 {
            let nodes = std::mem::take(&mut level).into_iter();
            in_groups(nodes, FANOUT, |children| {
                level.push(Branch::over(children).into())
            });
        }
        Self {
            root: level.remove(0),
            bucket_size,
        }
    }

    /// Adds `keys`, of which there are at most `count`.
    pub fn insert_all<'a>(&mut self, keys: impl Iterator<Item = &'a R::Key>, count: usize) {
        if count == 0 {
            return;
        }
        if self.len() == 0 {
            *self = Self::from_sorted(self.bucket_size, keys);
        } else if count * REBUILD_SHARE < self.len() {
            keys.for_each(|key| _ = self.insert(key));
        } else {
            let merged = {
                let (mut ours, mut theirs) = (self.keys().peekable(), keys.peekable());
                let union = std::iter::from_fn(|| match (ours.peek(), theirs.peek()) {
                    (Some(a), Some(b)) => match R::Key::cmp(a, b) {
                        Ordering::Less => ours.next(),
                        Ordering::Greater => theirs.next(),
                        Ordering::Equal => theirs.next().and(ours.next()),
                    },
                    (Some(_), None) => ours.next(),
                    (None, _) => theirs.next(),
                });
                Self::from_sorted(self.bucket_size, union)
            };
            *self = merged;
        }
    }

    /// Removes `keys`, of which there are at most `count`.
    pub fn remove_all<'a>(&mut self, keys: impl Iterator<Item = &'a R::Key>, count: usize) {
        if count * REBUILD_SHARE < self.len() {
            keys.for_each(|key| _ = self.remove(key));
        } else {
            let mut holds = membership::<R>(keys);
            *self = self.filtered(self.bucket_size, |key| !holds(key));
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        let mut union = self.clone();
        union.insert_all(other.keys(), other.len());
        union
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (few, many) = if self.len() < other.len() {
            (self, other)
        } else {
            (other, self)
        };
        if few.len() * REBUILD_SHARE < many.len() {
            few.filtered(self.bucket_size, |key| many.search::<true>(key).is_ok())
        } else {
            few.filtered(self.bucket_size, membership::<R>(many.keys()))
        }
    }

    pub fn difference(&self, other: &Self) -> Self {
        if self.len() * REBUILD_SHARE < other.len() {
            return self.filtered(self.bucket_size, |key| other.search::<true>(key).is_err());
        }
        let mut difference = self.clone();
        difference.remove_all(other.keys(), other.len());
        difference
    }

    /// A copy of the keys in `range`.
    pub fn excerpt(&self, range: Range<usize>) -> Self {
        Self::from_sorted(self.bucket_size, self.keys_in(range))
    }

    fn filtered(&self, bucket_size: usize, mut keep: impl FnMut(&R::Key) -> bool) -> Self {
        Self::from_sorted(bucket_size, self.keys().filter(|key| keep(key)))
    }
}

/// A test for being one of `keys`, to be asked in ascending order.
fn membership<'a, R: Run>(keys: impl Iterator<Item = &'a R::Key>) -> impl FnMut(&R::Key) -> bool {
    let mut keys = keys.peekable();
    move |asked| {
        while keys.next_if(|&key| key < asked).is_some() {}
        keys.next_if(|&key| key == asked).is_some()
    }
}
