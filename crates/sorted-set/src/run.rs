//! Flat sorted sequences of keys: the contents of a bucket, or the separators of a branch.

mod bytes;
mod entries;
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
    /// Where `key` is, or where it would go. With `HINT`, the next search tries that place first.
    /// Readers of a shared set leave no hint, as each would take the run out of the others' caches.
    fn find<const HINT: bool>(&self, key: &Self::Key) -> Result<usize, usize>;
    /// Inserts `key` at the index that [`search`](Self::search) gave.
    fn insert(&mut self, index: usize, key: &Self::Key);
    fn remove(&mut self, index: usize);
    fn heap_bytes(&self) -> usize;

    #[inline(always)]
    fn search(&self, key: &Self::Key) -> Result<usize, usize> {
        self.find::<true>(key)
    }

    fn keys(&self) -> impl Iterator<Item = &Self::Key> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// The capacity for a new vector of `len` items, which spares the next inserts a reallocation.
fn with_slack(len: usize) -> usize {
    len + len / 16
}

/// Starts loading `address` into the cache, without waiting for it. Any address is harmless.
#[inline]
fn prefetch(address: *const u8) {
    cfg_select! {
        target_arch = "x86_64" => {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            // SAFETY: every x86-64 has SSE, and a prefetch changes nothing that a program sees.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
        }
        target_arch = "aarch64" => {
            // SAFETY: a prefetch changes nothing that a program sees.
            unsafe { std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags)) }
        }
        _ => {
            _ = address;
        }
    }
}
