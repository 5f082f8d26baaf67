//! A thread's hold on a set, which is its own or shared.

use std::ops::Deref;

use crossbeam_utils::sync::ShardedLockReadGuard;

use crate::set::Set;
use crate::shared::{Contents, User};

pub enum Hold {
    Own(Set),
    Shared(User),
}

/// A set that nothing changes while this lives.
pub enum Reading<'a> {
    Own(&'a Set),
    Shared(ShardedLockReadGuard<'a, Contents>),
}

impl Deref for Reading<'_> {
    type Target = Set;

    #[inline]
    fn deref(&self) -> &Set {
        match self {
            Self::Own(set) => set,
            Self::Shared(contents) => &contents.set,
        }
    }
}

impl Hold {
    #[inline]
    pub fn read(&self) -> Reading<'_> {
        match self {
            Self::Own(set) => Reading::Own(set),
            Self::Shared(user) => Reading::Shared(user.read()),
        }
    }

    /// Runs `work` on two sets, which may be the same, while nothing changes either.
    pub fn read_with<T>(&self, other: &Self, work: impl FnOnce(&Set, &Set) -> T) -> T {
        if let (Self::Shared(ours), Self::Shared(theirs)) = (self, other) {
            if ours.address() == theirs.address() {
                let set = self.read();
                return work(&set, &set);
            }
            if ours.address() > theirs.address() {
                let second = other.read();
                return work(&self.read(), &second);
            }
        }
        work(&self.read(), &other.read())
    }

    /// The index of `key`, or the index that it would get.
    #[inline]
    pub fn search(&self, key: &[u8]) -> Result<usize, usize> {
        match self {
            Self::Own(set) => set.search::<true>(key),
            Self::Shared(user) => user.read().set.search::<false>(key),
        }
    }

    #[inline(always)]
    pub fn write<T>(&mut self, change: impl FnOnce(&mut Set) -> T) -> T {
        match self {
            Self::Own(set) => change(set),
            Self::Shared(user) => user.write(|_| (), |set, ()| change(set)),
        }
    }

    /// The hold on a shared set, which the set first becomes, under `token`, unless it is one.
    pub fn share(&mut self, token: String) -> &mut User {
        if let Self::Own(set) = self {
            *self = Self::Shared(User::first(std::mem::replace(set, Set::new(1, 0)), token));
        }
        self.user().expect("the set was just shared")
    }

    pub fn user(&mut self) -> Option<&mut User> {
        match self {
            Self::Own(_) => None,
            Self::Shared(user) => Some(user),
        }
    }
}
