use super::Run;
use super::entries::Entries;

/// Doubles, each as the eight bytes of [`key::sortable`](crate::key::sortable).
#[derive(Clone, Default)]
pub struct NumberRun(Entries);

impl NumberRun {
    pub fn as_slice(&self) -> &[u64] {
        &self.0
    }
}

impl Run for NumberRun {
    type Key = u64;

    fn with_capacity(keys: usize) -> Self {
        Self(Entries::with_capacity(keys))
    }

    fn from_sorted(keys: &[&u64]) -> Self {
        Self(Entries::collect(keys.iter().map(|&&key| key)))
    }

    #[inline]
    fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn get(&self, index: usize) -> &u64 {
        &self.0[index]
    }

    #[inline(always)]
    fn find<const HINT: bool>(&self, key: &u64) -> Result<usize, usize> {
        let index = self.0.count_below::<HINT>(*key);
        if self.0.get(index) == Some(key) {
            Ok(index)
        } else {
            Err(index)
        }
    }

    #[inline]
    fn insert(&mut self, index: usize, key: &u64) {
        self.0.insert(index, *key);
    }

    #[inline]
    fn remove(&mut self, index: usize) {
        self.0.remove(index);
    }

    fn heap_bytes(&self) -> usize {
        self.0.capacity() * size_of::<u64>()
    }
}
