//! Sums over a row of tallies, in a binary tree, so that any prefix of the row takes logarithmic
//! time. A write only notes which tally it spoilt, and the next count catches up.

use crate::storage::page::NEVER;

/// How many entries are live, and the time from which that may be wrong.
#[derive(Clone, Copy)]
pub struct Tally {
    pub live: u64,
    pub until: u64,
}

impl Tally {
    pub const NONE: Self = Self {
        live: 0,
        until: NEVER,
    };

    pub fn plus(self, other: Self) -> Self {
        Self {
            live: self.live + other.live,
            until: self.until.min(other.until),
        }
    }
}

#[derive(Clone, Default)]
pub struct Sums {
    /// Absent where spoilt.
    row: Vec<Option<Tally>>,
    /// Node 1 is the root, node `n` is above `2n` and `2n + 1`, and the second half is the row.
    /// It is empty after the row's length has changed.
    nodes: Vec<Tally>,
    spoilt: Vec<usize>,
}

impl Sums {
    pub fn insert(&mut self, index: usize) {
        self.row.insert(index, None);
        self.nodes.clear();
    }

    pub fn remove(&mut self, index: usize) {
        self.row.remove(index);
        self.nodes.clear();
    }

    #[inline]
    pub fn spoil(&mut self, index: usize) {
        if self.row[index].take().is_some() && !self.nodes.is_empty() {
            self.spoilt.push(index);
        }
    }

    pub fn is_settled(&self) -> bool {
        self.spoilt.is_empty() && !self.nodes.is_empty()
    }

    /// Catches up with the writes. The methods below need it.
    pub fn settle(&mut self, tally_of: impl Fn(usize) -> Tally) {
        let width = self.row.len().next_power_of_two();
        let Self { row, nodes, spoilt } = self;
        if nodes.is_empty() {
            spoilt.clear();
            nodes.resize(2 * width, Tally::NONE);
            for (index, tally) in row.iter_mut().enumerate() {
                nodes[width + index] = *tally.get_or_insert_with(|| tally_of(index));
            }
            for node in (1..width).rev() {
                nodes[node] = nodes[2 * node].plus(nodes[2 * node + 1]);
            }
        }
        for index in spoilt.drain(..) {
            let mut node = width + index;
            nodes[node] = *row[index].insert(tally_of(index));
            while node > 1 {
                node /= 2;
                nodes[node] = nodes[2 * node].plus(nodes[2 * node + 1]);
            }
        }
    }

    pub fn total(&self) -> Tally {
        self.nodes[1]
    }

    pub fn live_before(&self, index: usize) -> u64 {
        let (mut node, mut live) = (self.nodes.len() / 2 + index, 0);
        while node > 1 {
            if node % 2 == 1 {
                live += self.nodes[node - 1].live;
            }
            node /= 2;
        }
        live
    }

    /// Goes down to one tally. `is_inside` is asked about the left half at each step.
    pub fn descend(&self, mut is_inside: impl FnMut(Tally) -> bool) -> usize {
        let (width, mut node) = (self.nodes.len() / 2, 1);
        while node < width {
            node = 2 * node + usize::from(!is_inside(self.nodes[2 * node]));
        }
        node - width
    }
}
