//! Many keys in one buffer, each after its length as four little-endian bytes.

use crate::key;
use crate::run::common_prefix;

/// Up to this many keys are quicker to compare whole than to load new heads for.
const FEW: usize = 4;

#[derive(Clone, Copy)]
pub struct Batch<'a> {
    bytes: &'a [u8],
    count: usize,
}

/// A key of a batch, with eight of its bytes at hand so that sorting rarely reads the buffer.
#[derive(Clone, Copy)]
struct Item {
    head: u64,
    start: u32,
    len: u32,
}

#[inline]
fn head(suffix: &[u8]) -> u64 {
    match suffix.first_chunk() {
        Some(&bytes) => u64::from_be_bytes(bytes),
        None => (suffix.iter().enumerate()).fold(0, |head, (index, &byte)| {
            head | u64::from(byte) << (56 - 8 * index)
        }),
    }
}

impl<'a> Batch<'a> {
    /// `bytes` holds `count` keys, in less than 4 GiB.
    pub fn new(bytes: &'a [u8], count: usize) -> Self {
        Self { bytes, count }
    }

    pub fn len(self) -> usize {
        self.count
    }

    fn items(self) -> impl Iterator<Item = Item> {
        let mut next = 0;
        (0..self.count).map(move |_| {
            let len = self.bytes[next as usize..]
                .first_chunk()
                .expect("a whole batch");
            let (start, len) = (next + 4, u32::from_le_bytes(*len));
            next = start + len;
            Item {
                head: 0,
                start,
                len,
            }
        })
    }

    #[inline]
    fn key(self, item: &Item) -> &'a [u8] {
        &self.bytes[item.start as usize..][..item.len as usize]
    }

    /// The keys in the order given.
    pub fn keys(self) -> impl Iterator<Item = &'a [u8]> {
        self.items().map(move |item| self.key(&item))
    }

    pub fn is_all_numbers(self) -> bool {
        self.keys().all(|key| key::as_number(key).is_some())
    }

    /// The index of the first key that is below the one before it.
    pub fn first_descent(self) -> Option<usize> {
        let mut pairs = self.keys().zip(self.keys().skip(1));
        pairs.position(|(a, b)| a > b).map(|index| index + 1)
    }

    /// The distinct plain numbers among the keys, ascending, as sortable bits.
    pub fn sorted_numbers(self) -> Vec<u64> {
        let mut numbers = Vec::with_capacity(self.count);
        numbers.extend(self.keys().filter_map(key::as_number));
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// The distinct keys, ascending.
    pub fn sorted_keys(self) -> impl Iterator<Item = &'a [u8]> {
        self.sorted_items()
            .into_iter()
            .map(move |item| self.key(&item))
    }

    /// As [`sorted_keys`](Self::sorted_keys), and writes where in the batch each last occurs.
    pub fn sorted_with_origins(
        self,
        origins: &mut [u32],
    ) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        // Each key follows four bytes of length, so no two start in the same group of four.
        let mut indices = vec![0; self.bytes.len() / 4 + 1];
        for (index, item) in (0..).zip(self.items()) {
            indices[item.start as usize / 4] = index;
        }
        let items = self.sorted_items();
        for (origin, item) in origins.iter_mut().zip(&items) {
            *origin = indices[item.start as usize / 4];
        }
        items.into_iter().map(move |item| self.key(&item))
    }

    /// The last item of each distinct key, ascending.
    ///
    /// Keys are sorted by the eight bytes after their common prefix, and so again within each group
    /// that ties.
    fn sorted_items(self) -> Vec<Item> {
        let mut items: Vec<Item> = self.items().collect();
        let mut pending = vec![(0..items.len(), 0)];
        while let Some((range, depth)) = pending.pop() {
            let mut start = range.start;
            let group = &mut items[range];
            if group.len() <= FEW || group.iter().any(|item| item.len as usize <= depth) {
                group.sort_unstable_by_key(|item| self.key(item));
                continue;
            }
            let depth = depth + self.shared_after(group, depth);
            for item in group.iter_mut() {
                item.head = head(&self.key(item)[depth..]);
            }
            group.sort_unstable_by_key(|item| item.head);
            for ties in group.chunk_by(|a, b| a.head == b.head) {
                if ties.len() > 1 {
                    pending.push((start..start + ties.len(), depth + 8));
                }
                start += ties.len();
            }
        }
        items.dedup_by(|item, kept| {
            let same = item.head == kept.head && self.key(item) == self.key(kept);
            if same {
                kept.start = kept.start.max(item.start);
            }
            same
        });
        items
    }

    /// How many bytes past `depth` all keys of `group` share.
    fn shared_after(self, group: &[Item], depth: usize) -> usize {
        let mut shared = &self.key(&group[0])[depth..];
        for item in group {
            shared = &shared[..common_prefix(shared, &self.key(item)[depth..])];
            if shared.is_empty() {
                break;
            }
        }
        shared.len()
    }
}
