//! The stores that this process has open. A folder has one writer, so threads share it.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};

use nif_support::{Result, lock};

use crate::storage;
use crate::store::Store;

/// Locked while its store opens or closes, so that an open waits for a close and never fails on it.
type Seat = Mutex<Weak<Store>>;

static SEATS: Mutex<BTreeMap<PathBuf, Weak<Seat>>> = Mutex::new(BTreeMap::new());

/// One user's hold on a store. The last one to go closes it.
pub struct Lease {
    seat: Arc<Seat>,
    store: Option<Arc<Store>>,
}

fn seat_of(path: &Path) -> Arc<Seat> {
    let mut seats = lock(&SEATS);
    seats.retain(|_, seat| seat.strong_count() > 0);
    seats.get(path).and_then(Weak::upgrade).unwrap_or_else(|| {
        let seat = Arc::default();
        seats.insert(path.to_owned(), Arc::downgrade(&seat));
        seat
    })
}

impl Lease {
    /// `cache_bytes` counts only if nobody has the store open yet.
    pub fn open(path: &Path, cache_bytes: usize) -> Result<Self> {
        let path = storage::resolve(path)?;
        let seat = seat_of(&path);
        let mut current = lock(&seat);
        // A store whose folder was removed or renamed is no longer the one at this path.
        let store = match current.upgrade().filter(|store| store.is_in_place()) {
            Some(store) => store,
            None => Arc::new(Store::open(&path, cache_bytes)?),
        };
        *current = Arc::downgrade(&store);
        drop(current);
        let store = Some(store);
        Ok(Self { seat, store })
    }

    /// Syncs the journal and, for the last user, moves it to a volume so that the next open is quick.
    pub fn close(mut self) -> Result<()> {
        let _seat = lock(&self.seat);
        let store = self.store.take().expect("a lease is closed once");
        store.writer().settle()?;
        if let Some(store) = Arc::into_inner(store) {
            // The journal holds everything, so a failure here, as on a full disk, loses nothing.
            let _ = store.writer().tidy();
        }
        Ok(())
    }
}

impl Deref for Lease {
    type Target = Store;

    #[inline]
    fn deref(&self) -> &Store {
        self.store.as_ref().expect("a closed lease is not used")
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let _seat = lock(&self.seat);
        self.store = None;
    }
}
