//! A set that several threads use, and the table in which they find it by its token.
//!
//! A lock is only ever held inside one native call. Node cannot stop a worker there, so a worker
//! that is terminated leaves the set whole and unlocked.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use crossbeam_utils::sync::{ShardedLock, ShardedLockReadGuard};
use nif_support::lock;

use crate::memory;
use crate::set::Set;

static TOKENS: Mutex<BTreeMap<String, Entry>> = Mutex::new(BTreeMap::new());

struct Entry {
    set: Weak<Shared>,
    /// Keeps the set while a token is on its way, in case its sender ends or is collected first.
    in_transit: Option<Arc<Shared>>,
}

pub struct Contents {
    pub set: Set,
    /// Differs after every write.
    pub version: u32,
}

struct Shared {
    token: String,
    /// Each reader takes a shard of its own. With a plain lock, readers on different cores would
    /// spend much of a lookup passing its counter between them.
    contents: ShardedLock<Contents>,
    bytes: AtomicIsize,
}

impl Drop for Shared {
    fn drop(&mut self) {
        lock(&TOKENS).remove(&self.token);
    }
}

/// One thread's hold on a shared set.
///
/// One thread may free what another allocated, so the set counts its own bytes, and each user adds
/// the latest count that it has seen to what its thread [holds](memory::held).
pub struct User {
    shared: Option<Arc<Shared>>,
    counted: isize,
}

impl User {
    /// Makes a set of this thread's shared, under a token that no other set has.
    pub fn first(set: Set, token: String) -> Self {
        let counted = set.stats().bytes as isize;
        let shared = memory::unheld(|| {
            Arc::new(Shared {
                token: token.clone(),
                contents: ShardedLock::new(Contents { set, version: 0 }),
                bytes: counted.into(),
            })
        });
        let entry = Entry {
            set: Arc::downgrade(&shared.0),
            in_transit: None,
        };
        memory::unheld(|| lock(&TOKENS).insert(token.clone(), entry));
        Self {
            shared: Some(shared.0),
            counted,
        }
    }

    /// Another user of the set with this token, if it still has one.
    pub fn attach(token: &str) -> Option<Self> {
        let shared = {
            let mut tokens = lock(&TOKENS);
            let entry = tokens.get_mut(token)?;
            entry.in_transit.take().or_else(|| entry.set.upgrade())?
        };
        let mut user = Self {
            shared: Some(shared),
            counted: 0,
        };
        user.recount();
        Some(user)
    }

    fn shared(&self) -> &Arc<Shared> {
        self.shared.as_ref().expect("a user has its set")
    }

    /// The set's token, which keeps the set until it is used or the last user closes.
    pub fn issue_token(&self) -> String {
        let shared = self.shared();
        if let Some(entry) = lock(&TOKENS).get_mut(&shared.token) {
            entry.in_transit = Some(shared.clone());
        }
        shared.token.clone()
    }

    /// Lets go of the set. If no other user is left, a token in transit no longer keeps it.
    pub fn close(mut self) {
        let token = self.shared().token.clone();
        self.release();
        memory::unheld(|| {
            // The set is dropped after the lock, which its own `drop` takes.
            let _abandoned = lock(&TOKENS)
                .get_mut(&token)
                .and_then(|entry| entry.in_transit.take_if(|set| Arc::strong_count(set) == 1));
        });
    }

    fn release(&mut self) {
        memory::unheld(|| self.shared = None);
        memory::count(-std::mem::take(&mut self.counted));
    }

    /// The same for all users of one set. Locking two sets in this order rules out a deadlock.
    pub fn address(&self) -> usize {
        Arc::as_ptr(self.shared()).addr()
    }

    #[inline]
    pub fn read(&self) -> ShardedLockReadGuard<'_, Contents> {
        let contents = &self.shared().contents;
        contents.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `look` and then `change` with no other thread in between. What `look` allocates is the
    /// thread's, and what `change` allocates is the set's.
    pub fn write<L, T>(
        &mut self,
        look: impl FnOnce(&Set) -> L,
        change: impl FnOnce(&mut Set, L) -> T,
    ) -> T {
        let shared = self.shared();
        let mut contents = (shared.contents.write()).unwrap_or_else(PoisonError::into_inner);
        contents.version = contents.version.wrapping_add(1);
        let seen = look(&contents.set);
        let (answer, growth) = memory::unheld(|| change(&mut contents.set, seen));
        shared.bytes.fetch_add(growth, Relaxed);
        drop(contents);
        self.recount();
        answer
    }

    fn recount(&mut self) {
        let bytes = self.shared().bytes.load(Relaxed);
        memory::count(bytes - std::mem::replace(&mut self.counted, bytes));
    }
}

impl Drop for User {
    fn drop(&mut self) {
        self.release();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::key;

    fn fill(user: &mut User) {
        for number in 0..50_000 {
            let mut key = Vec::new();
            key::write_number(key::sortable(number.into()), &mut key);
            user.write(|_| (), |set, ()| set.insert(&key).map(drop).ok());
        }
    }

    #[test]
    fn a_thread_counts_a_set_for_as_long_as_it_uses_it_whoever_allocated_it() {
        let before = memory::held();
        let mut user = User::first(Set::new(500, 0), "counted".to_owned());
        let filler = std::thread::spawn(|| fill(&mut User::attach("counted").expect("a set")));
        filler.join().expect("no panic");
        user.write(|_| (), |_, ()| ());
        let bytes = user.read().set.stats().bytes as isize;
        assert!(bytes > 400_000 && (memory::held() - before - bytes).abs() < 4096);
        drop(user);
        assert!((memory::held() - before).abs() < 4096);
    }

    #[test]
    fn a_token_in_transit_outlives_its_sender_but_not_a_close() {
        let sent = |token: &str| {
            let user = User::first(Set::new(500, 0), token.to_owned());
            user.issue_token();
            user
        };
        drop(sent("dropped"));
        assert!(User::attach("dropped").is_some());
        assert!(User::attach("dropped").is_none());
        sent("closed").close();
        assert!(User::attach("closed").is_none());
    }
}
