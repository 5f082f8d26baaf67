//! A set of keys, held as bare doubles for as long as it has only seen plain numbers.

use std::borrow::Cow;
use std::ops::Range;

use nif_support::{Code, Error, Result};

use crate::batch::Batch;
use crate::key;
use crate::run::{ByteRun, NumberRun, Run};
use crate::tree::{Stats, Tree};

/// Indices cross to JavaScript as 32-bit integers.
const MAX_LEN: usize = i32::MAX as usize;

#[derive(Clone)]
pub enum Set {
    Numbers {
        tree: Tree<NumberRun>,
        capacity: usize,
    },
    Keys(Tree<ByteRun>),
}

#[derive(Clone, Copy)]
pub enum Combination {
    Union,
    Intersection,
    Difference,
}

/// Evaluates `$body` with `$tree` bound to whichever tree the set has.
macro_rules! with_tree {
    ($set:expr, $tree:ident => $body:expr) => {
        match $set {
            Set::Numbers { tree: $tree, .. } => $body,
            Set::Keys($tree) => $body,
        }
    };
}

impl Set {
    pub fn new(bucket_size: usize, capacity: usize) -> Self {
        Self::Numbers {
            tree: Tree::new(bucket_size, capacity),
            capacity,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        with_tree!(self, tree => tree.len())
    }

    pub fn bucket_size(&self) -> usize {
        with_tree!(self, tree => tree.bucket_size())
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.bucket_size(), 0);
    }

    pub fn stats(&self) -> Stats {
        with_tree!(self, tree => tree.stats())
    }

    pub fn check(&self) -> std::result::Result<(), &'static str> {
        with_tree!(self, tree => tree.check())
    }

    /// The index of `key`, or the index that it would get. See [`Run::find`] for `HINT`.
    #[inline]
    pub fn search<const HINT: bool>(&self, key: &[u8]) -> std::result::Result<usize, usize> {
        match self {
            Self::Keys(tree) => tree.search::<HINT>(key),
            Self::Numbers { tree, .. } => match key::split_number(key) {
                Some((number, [])) => tree.search::<HINT>(&number),
                // A bigint, or a bound, comes just after the number that its key starts with.
                Some((number, _)) => Err(tree
                    .search::<HINT>(&number)
                    .map_or_else(|at| at, |at| at + 1)),
                None => Err(tree.len()),
            },
        }
    }

    /// Adds `key` unless it is present, and returns what a search would have before.
    #[inline]
    pub fn insert(&mut self, key: &[u8]) -> Result<std::result::Result<usize, usize>> {
        self.ensure_room(1)?;
        if let Self::Numbers { tree, .. } = self
            && let Some(number) = key::as_number(key)
        {
            return Ok(tree.insert(&number));
        }
        Ok(self.widen().insert(key))
    }

    #[inline]
    pub fn remove(&mut self, key: &[u8]) -> Option<usize> {
        match self {
            Self::Numbers { tree, .. } => tree.remove(&key::as_number(key)?),
            Self::Keys(tree) => tree.remove(key),
        }
    }

    pub fn remove_at(&mut self, index: usize) {
        with_tree!(self, tree => tree.remove_at(index));
    }

    pub fn insert_all(&mut self, batch: Batch<'_>) -> Result<()> {
        self.ensure_room(batch.len())?;
        if let Self::Numbers { tree, .. } = self
            && batch.is_all_numbers()
        {
            tree.insert_all(batch.sorted_numbers().iter(), batch.len());
        } else {
            self.widen().insert_all(batch.sorted_keys(), batch.len());
        }
        Ok(())
    }

    /// Replaces the keys with those of `batch`, and writes where in it each last occurs.
    pub fn fill(&mut self, batch: Batch<'_>, origins: &mut [u32]) {
        let keys = batch.sorted_with_origins(origins);
        *self = if batch.is_all_numbers() {
            let numbers: Vec<u64> = keys.filter_map(key::as_number).collect();
            Self::of_numbers(Tree::from_sorted(self.bucket_size(), numbers.iter()))
        } else {
            Self::Keys(Tree::from_sorted(self.bucket_size(), keys))
        };
    }

    fn of_numbers(tree: Tree<NumberRun>) -> Self {
        Self::Numbers { tree, capacity: 0 }
    }

    /// A copy of the keys in `range`.
    pub fn excerpt(&self, range: Range<usize>) -> Self {
        match self {
            Self::Numbers { tree, .. } => Self::of_numbers(tree.excerpt(range)),
            Self::Keys(tree) => Self::Keys(tree.excerpt(range)),
        }
    }

    pub fn remove_all(&mut self, batch: Batch<'_>) {
        match self {
            Self::Numbers { tree, .. } => {
                tree.remove_all(batch.sorted_numbers().iter(), batch.len())
            }
            Self::Keys(tree) => tree.remove_all(batch.sorted_keys(), batch.len()),
        }
    }

    /// A new set, with the bucket size of `self`.
    pub fn combine(&self, other: &Self, how: Combination) -> Result<Self> {
        if let Combination::Union = how {
            self.ensure_room(other.len())?;
        }
        Ok(match (self, other) {
            (Self::Numbers { tree: a, .. }, Self::Numbers { tree: b, .. }) => {
                Self::of_numbers(how.apply(a, b))
            }
            _ => Self::Keys(how.apply(&self.as_keys(), &other.as_keys())),
        })
    }

    #[inline]
    fn ensure_room(&self, more: usize) -> Result<()> {
        if self.len() + more > MAX_LEN {
            let message =
                format!("a set holds at most {MAX_LEN} values; divide them among several");
            return Err(Error::new(Code::LimitExceeded, message));
        }
        Ok(())
    }

    /// Makes the set able to hold any key.
    #[inline]
    fn widen(&mut self) -> &mut Tree<ByteRun> {
        if let Self::Numbers { .. } = self {
            *self = Self::Keys(self.as_keys().into_owned());
        }
        match self {
            Self::Keys(tree) => tree,
            Self::Numbers { .. } => unreachable!("the set was just widened"),
        }
    }

    fn as_keys(&self) -> Cow<'_, Tree<ByteRun>> {
        match self {
            Self::Keys(tree) => Cow::Borrowed(tree),
            Self::Numbers { tree, capacity } if tree.len() == 0 => {
                Cow::Owned(Tree::new(tree.bucket_size(), *capacity))
            }
            Self::Numbers { tree, .. } => {
                let (mut bytes, mut ends) = (Vec::new(), vec![0]);
                for &number in tree.keys() {
                    key::write_number(number, &mut bytes);
                    ends.push(bytes.len());
                }
                let keys = ends.windows(2).map(|ends| &bytes[ends[0]..ends[1]]);
                Cow::Owned(Tree::from_sorted(tree.bucket_size(), keys))
            }
        }
    }
}

impl Combination {
    fn apply<R: Run>(self, a: &Tree<R>, b: &Tree<R>) -> Tree<R> {
        match self {
            Self::Union => a.union(b),
            Self::Intersection => a.intersection(b),
            Self::Difference => a.difference(b),
        }
    }
}
