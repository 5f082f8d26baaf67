//! A B+ tree that counts. Buckets hold the keys, and each branch knows how many keys precede each
//! of its children, so one descent finds a key and its index.

mod audit;
mod bulk;
mod node;
#[cfg(test)]
mod tests;

use std::borrow::Borrow;
use std::ops::Range;

pub use audit::Stats;
use node::{Branch, Node};

use crate::run::Run;

#[derive(Clone)]
pub struct Tree<R> {
    root: Node<R>,
    bucket_size: usize,
}

impl<R: Run> Tree<R> {
    /// An empty tree, whose first bucket has room for `capacity` keys or as many as it may hold.
    pub fn new(bucket_size: usize, capacity: usize) -> Self {
        let root = Node::Bucket(R::with_capacity(capacity.min(bucket_size)));
        Self { root, bucket_size }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.root.len()
    }

    pub fn bucket_size(&self) -> usize {
        self.bucket_size
    }

    /// The index of `key`, or the index that it would get. See [`Run::find`] for `HINT`.
    #[inline]
    pub fn search<const HINT: bool>(&self, key: &R::Key) -> Result<usize, usize> {
        let (mut node, mut before) = (&self.root, 0);
        loop {
            match node {
                Node::Bucket(run) => {
                    return run
                        .find::<HINT>(key)
                        .map(|at| before + at)
                        .map_err(|at| before + at);
                }
                Node::Branch(branch) => {
                    let child = branch.child_for::<HINT>(key);
                    before += branch.start(child);
                    node = &branch.children[child];
                }
            }
        }
    }

    /// Adds `key` unless it is present, and returns what a search would have before.
    #[inline]
    pub fn insert(&mut self, key: &R::Key) -> Result<usize, usize> {
        let place = self.root.insert(key, self.bucket_size);
        if self.root.is_overfull(self.bucket_size) {
            let mut root = Branch::new(R::default(), vec![std::mem::take(&mut self.root)]);
            root.split_child(0);
            self.root = root.into();
        }
        place
    }

    /// Removes `key` and returns the index that it had, if it is present.
    #[inline]
    pub fn remove(&mut self, key: &R::Key) -> Option<usize> {
        let index = self.root.remove(key, self.bucket_size)?;
        if let Node::Branch(branch) = &mut self.root
            && let [only] = branch.children.as_mut_slice()
        {
            self.root = std::mem::take(only);
        }
        Some(index)
    }

    pub fn remove_at(&mut self, index: usize) {
        let (run, at) = self.locate(index);
        let key = run.get(at).to_owned();
        self.remove(key.borrow());
    }

    /// The bucket that holds the key at `index`, and the key's place in it.
    #[inline]
    pub fn locate(&self, mut index: usize) -> (&R, usize) {
        let mut node = &self.root;
        loop {
            match node {
                Node::Bucket(run) => return (run, index),
                Node::Branch(branch) => {
                    let child = branch.child_at(index);
                    index -= branch.start(child);
                    node = &branch.children[child];
                }
            }
        }
    }

    /// The buckets that hold the keys in `range`, each with its part of the range.
    #[inline]
    pub fn spans(&self, range: Range<usize>) -> impl Iterator<Item = (&R, Range<usize>)> {
        let (mut next, end) = (range.start, range.end.min(self.len()));
        std::iter::from_fn(move || {
            (next < end).then(|| {
                let (run, at) = self.locate(next);
                let count = (run.len() - at).min(end - next);
                next += count;
                (run, at..at + count)
            })
        })
    }

    pub fn keys(&self) -> impl Iterator<Item = &R::Key> {
        self.keys_in(0..self.len())
    }

    fn keys_in(&self, range: Range<usize>) -> impl Iterator<Item = &R::Key> {
        self.spans(range)
            .flat_map(|(run, span)| span.map(|at| run.get(at)))
    }
}
