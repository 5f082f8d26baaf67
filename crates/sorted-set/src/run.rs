//! Flat sorted sequences of keys: the contents of a bucket, or the separators of a branch.

mod bytes;
mod numbers;

pub use bytes::{ByteRun, common_prefix};
pub use numbers::NumberRun;

/// Distinct keys in ascending order.
pub trait Run: Clone + Default + 'static {
    type Key: ?Sized + Ord + ToOwned + 'static;

    fn with_capacity(keys: usize) -> Self;
    fn from_sorted(keys: &[&Self::Key]) -> Self;
    fn len(&self) -> usize;
    fn get(&self, index: usize) -> &Self::Key;
    /// Where `key` is, or where it would go.
    fn search(&self, key: &Self::Key) -> Result<usize, usize>;
    /// Inserts `key` at the index that [`search`](Self::search) gave.
    fn insert(&mut self, index: usize, key: &Self::Key);
    fn remove(&mut self, index: usize);
    fn heap_bytes(&self) -> usize;

    fn keys(&self) -> impl Iterator<Item = &Self::Key> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// How many entries are below `probe`.
///
/// A bucket of a large set is rarely in cache. The seven loads of an eight-way step miss together,
/// where the three steps of a binary search would each wait for the one before.
#[inline]
fn count_below(entries: &[u64], probe: u64) -> usize {
    let (mut start, mut len) = (0, entries.len());
    while len >= 8 {
        let step = len / 8;
        let below = |pivot: usize| usize::from(entries[start + pivot * step - 1] < probe);
        start += step * (1..8).map(below).sum::<usize>();
        len -= 7 * step;
    }
    let rest = &entries[start..start + len];
    start + rest.iter().filter(|&&entry| entry < probe).count()
}

/// The capacity for a new vector of `len` items, which spares the next inserts a reallocation.
fn with_slack(len: usize) -> usize {
    len + len / 16
}

/// Makes room for `more` items. Doubling would leave a third of a large set's memory unused.
#[inline]
fn make_room<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve_exact(more.max(items.len() / 8).max(32 / size_of::<T>()));
    }
}

/// Removes an entry, and gives memory back once over half is unused.
#[inline]
fn remove_entry(entries: &mut Vec<u64>, index: usize) -> u64 {
    let entry = entries.remove(index);
    if entries.capacity() > 2 * entries.len() + 16 {
        entries.shrink_to(with_slack(entries.len()));
    }
    entry
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_way_search_agrees_with_binary_search() {
        for len in 0..600 {
            let entries: Vec<u64> = (0..len).map(|n| n / 3 * 2 + 1).collect();
            for probe in 0..len + 2 {
                let expected = entries.partition_point(|&entry| entry < probe);
                assert_eq!(count_below(&entries, probe), expected);
            }
        }
    }
}
