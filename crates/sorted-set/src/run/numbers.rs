use super::{Run, count_below, make_room, remove_entry, with_slack};

/// Doubles, each as the eight bytes of [`key::sortable`](crate::key::sortable).
#[derive(Clone, Default)]
pub struct NumberRun(Vec<u64>);

impl NumberRun {
    pub fn as_slice(&self) -> &[u64] {
        &self.0
    }
}

impl Run for NumberRun {
    type Key = u64;

    fn with_capacity(keys: usize) -> Self {
        Self(Vec::with_capacity(keys))
    }

    fn from_sorted(keys: &[&u64]) -> Self {
        let mut run = Self::with_capacity(with_slack(keys.len()));
        run.0.extend(keys.iter().copied());
        run
    }

    #[inline]
    fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn get(&self, index: usize) -> &u64 {
        &self.0[index]
    }

    #[inline]
    fn search(&self, key: &u64) -> Result<usize, usize> {
        let index = count_below(&self.0, *key);
        if self.0.get(index) == Some(key) {
            Ok(index)
        } else {
            Err(index)
        }
    }

    #[inline]
    fn insert(&mut self, index: usize, key: &u64) {
        make_room(&mut self.0, 1);
        self.0.insert(index, *key);
    }

    #[inline]
    fn remove(&mut self, index: usize) {
        remove_entry(&mut self.0, index);
    }

    fn heap_bytes(&self) -> usize {
        self.0.capacity() * size_of::<u64>()
    }
}
