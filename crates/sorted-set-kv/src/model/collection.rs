//! A collection's records, kept in step with its two indexes and its counts.

use nif_support::{Code, Error, Result};

use super::Clock;
use super::catalog::{self, Kind, Part, Row};
use super::record::{self, Head};
use super::schedule::{self, NEVER};
use super::score::{Conditions, Step};
use crate::bytes::numbered;
use crate::storage::{Map, Span, Transaction};

#[derive(Clone, Copy)]
pub struct Collection<'a> {
    name: &'a [u8],
    /// 0 while the collection holds nothing.
    pub(super) id: u64,
    /// The counts include keys that have expired and are not swept yet.
    pub(super) keys: u64,
    pub(super) scored: u64,
    /// No key expires before this time.
    due: u64,
    /// Whether each score is the image of a float, and not an unsigned integer.
    pub float: bool,
}

#[derive(Default)]
pub struct Addition<'a> {
    pub value: Option<&'a [u8]>,
    pub score: Option<u64>,
    pub lifetime: Lifetime,
    pub conditions: Conditions,
}

/// The expiry that a write gives a key.
#[derive(Clone, Copy, Default)]
pub struct Lifetime {
    pub expiry: Option<u64>,
    /// Whether an expiry that the key has already stays.
    pub keep: bool,
}

impl Lifetime {
    fn after(self, old: Option<u64>) -> Option<u64> {
        old.filter(|_| self.keep).or(self.expiry)
    }
}

impl<'a> Collection<'a> {
    #[inline]
    pub fn named(map: &mut Map, name: &'a [u8]) -> Result<Self> {
        let row = catalog::find(map, Kind::Collection, name)?;
        Ok(row.map_or(Self::empty(name, false), |row| {
            let [id, keys, scored, due, float] = row;
            Self {
                name,
                id,
                keys,
                scored,
                due,
                float: float != 0,
            }
        }))
    }

    fn empty(name: &'a [u8], float: bool) -> Self {
        Self {
            name,
            id: 0,
            keys: 0,
            scored: 0,
            due: NEVER,
            float,
        }
    }

    /// The collection for a reader of one kind of score. Only a live key binds it to the other kind.
    #[inline]
    pub fn to_read(self, map: &mut Map, float: bool, clock: &Clock) -> Result<Self> {
        if self.float == float {
            return Ok(self);
        }
        if self.len(map, clock)? == 0 {
            return Ok(Self::empty(self.name, float));
        }
        let (kind, option) = match self.float {
            true => ("float", "'float'"),
            false => ("unsigned integer", "'number' or 'bigint'"),
        };
        let name = String::from_utf8_lossy(self.name);
        let message =
            format!("the collection {name:?} has {kind} scores; use the option scores: {option}");
        Err(Error::new(Code::UnsupportedType, message))
    }

    /// Like [`to_read`](Self::to_read), and it clears away expired keys of the other kind.
    #[inline]
    pub fn to_write(
        self,
        transaction: &mut Transaction<'_>,
        float: bool,
        clock: &Clock,
    ) -> Result<Self> {
        let typed = self.to_read(transaction, float, clock)?;
        if typed.id != self.id {
            catalog::drop_named(transaction, Kind::Collection, self.name)?;
        }
        Ok(typed)
    }

    fn row(&self) -> Row {
        let float = self.float.into();
        [self.id, self.keys, self.scored, self.due, float]
    }

    pub(super) fn may_have_expired(&self, clock: &Clock) -> bool {
        self.due != NEVER && self.due <= clock.now()
    }

    /// Says that the records of these keys are about to be read.
    pub fn expect<'k>(&self, map: &Map, keys: impl Iterator<Item = &'k [u8]>) {
        map.expect(Part::Records.of(self.id), keys);
    }

    /// Appends the live record of `key` to a reply, and says whether there is one.
    #[inline]
    pub fn export(
        &self,
        map: &mut Map,
        key: &[u8],
        with_value: bool,
        clock: &Clock,
        out: &mut Vec<u8>,
    ) -> Result<bool> {
        let live = |head: &Head| clock.is_live(head.expiry);
        Ok(self.id != 0 && record::export(map, self.id, key, with_value, live, out)?.is_some())
    }

    /// How many keys are live.
    pub fn len(&self, map: &mut Map, clock: &Clock) -> Result<u64> {
        if !self.may_have_expired(clock) {
            return Ok(self.keys);
        }
        let span = Span {
            high: Some(&(clock.now() + 1).to_be_bytes()),
            ..Span::default()
        };
        Ok(self.keys - map.count(Part::Expiries.of(self.id), span, clock.now())?)
    }

    /// Removes the key that expired first. If none has, it puts off the next sweep and gives false.
    pub fn sweep_one(&mut self, transaction: &mut Transaction<'_>, clock: &Clock) -> Result<bool> {
        let due = match schedule::first_timed(transaction, Part::Expiries.of(self.id))? {
            Some((expiry, key)) if expiry <= clock.now() => {
                return self.remove(transaction, &key, clock).map(|_| true);
            }
            next => next.map_or(NEVER, |(expiry, _)| expiry),
        };
        schedule::change(transaction, self.name, self.due, due)?;
        self.due = due;
        catalog::save(transaction, Kind::Collection, self.name, self.row())?;
        Ok(false)
    }

    /// The stored record, whether or not it has expired.
    pub(super) fn stored<'m>(
        &self,
        map: &'m mut Map,
        key: &[u8],
    ) -> Result<Option<(Head, &'m [u8])>> {
        if self.id == 0 {
            return Ok(None);
        }
        let record = map.get(Part::Records.of(self.id), key)?;
        record.map(Head::decode).transpose()
    }

    /// The milliseconds that a live key has left, or `u64::MAX` if it has no expiry.
    pub fn time_to_live(&self, map: &mut Map, key: &[u8], clock: &Clock) -> Result<Option<u64>> {
        let head = self.stored(map, key)?.map(|(head, _)| head);
        let live = head.filter(|head| clock.is_live(head.expiry));
        Ok(live.map(|head| head.expiry.map_or(u64::MAX, |time| time - clock.now())))
    }

    /// Replaces the whole record. Returns false if a condition refuses it.
    pub fn add(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        addition: &Addition<'_>,
        clock: &Clock,
    ) -> Result<bool> {
        let old = self.stored(transaction, key)?.map(|(head, _)| head);
        let live = old.filter(|head| clock.is_live(head.expiry));
        if !addition.conditions.allow(live, addition.score) {
            return Ok(false);
        }
        let mut head = Head {
            score: addition.score,
            expiry: addition.lifetime.after(live.and_then(|head| head.expiry)),
            ..Head::default()
        };
        let mut inline: &[u8] = &[];
        if let Some(value) = addition.value {
            self.ensure_id(transaction)?;
            inline = head.attach(transaction, self.id, value)?;
        }
        self.replace(transaction, key, old, head, inline)?;
        Ok(true)
    }

    /// Changes a key and keeps its value. `change` gets the head of the key if it is live, and gives
    /// the new one, or nothing to leave the key alone.
    fn amend(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        clock: &Clock,
        change: impl FnOnce(Option<Head>) -> Result<Option<Head>>,
    ) -> Result<bool> {
        let stored = self.stored(transaction, key)?;
        let old = stored.map(|(head, _)| head);
        let live = stored.filter(|(head, _)| clock.is_live(head.expiry));
        let Some(new) = change(live.map(|(head, _)| head))? else {
            return Ok(false);
        };
        let inline = live.map_or(Vec::new(), |(_, inline)| inline.to_vec());
        self.replace(transaction, key, old, new, &inline)?;
        Ok(true)
    }

    /// Sets or erases the score of a live key. Returns false if there is none, or it is refused.
    pub fn set_score(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        score: Option<u64>,
        conditions: Conditions,
        clock: &Clock,
    ) -> Result<bool> {
        self.amend(transaction, key, clock, |live| {
            let allowed = score.is_none() || conditions.allow(live, score);
            Ok(live.filter(|_| allowed).map(|old| Head { score, ..old }))
        })
    }

    /// Sets or erases the expiry of a live key. Returns false if there is none.
    pub fn set_expiry(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        expiry: Option<u64>,
        clock: &Clock,
    ) -> Result<bool> {
        self.amend(transaction, key, clock, |live| {
            Ok(live.map(|old| Head { expiry, ..old }))
        })
    }

    /// Adds to a score, which starts from 0, and returns the sum.
    pub fn increment(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        step: Step,
        lifetime: Lifetime,
        clock: &Clock,
    ) -> Result<u64> {
        let mut sum = 0;
        self.amend(transaction, key, clock, |live| {
            let old = live.unwrap_or_default();
            sum = step.added_to(old.score)?;
            Ok(Some(Head {
                score: Some(sum),
                expiry: lifetime.after(old.expiry),
                ..old
            }))
        })?;
        Ok(sum)
    }

    /// Removes a key, and says whether it was live.
    pub fn remove(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        clock: &Clock,
    ) -> Result<bool> {
        let old = self.stored(transaction, key)?.map(|(head, _)| head);
        self.replace(transaction, key, old, Head::default(), &[])?;
        Ok(old.is_some_and(|head| clock.is_live(head.expiry)))
    }

    fn ensure_id(&mut self, transaction: &mut Transaction<'_>) -> Result<()> {
        if self.id == 0 {
            self.id = catalog::next_id(transaction)?;
        }
        Ok(())
    }

    /// The one place where a record changes. With neither a value nor a score, it goes.
    fn replace(
        &mut self,
        transaction: &mut Transaction<'_>,
        key: &[u8],
        old: Option<Head>,
        new: Head,
        inline: &[u8],
    ) -> Result<()> {
        let (existed, exists) = (old.is_some(), new.has_value || new.score.is_some());
        if !existed && !exists {
            return Ok(());
        }
        self.ensure_id(transaction)?;
        let (id, before) = (self.id, self.row());
        let old = old.unwrap_or_default();
        let new = if exists { new } else { Head::default() };

        match exists {
            true => transaction.put(Part::Records.of(id), key, &new.encode(inline))?,
            false => transaction.remove(Part::Records.of(id), key)?,
        }
        if let Some(chunks) = old.chunks.filter(|_| old.chunks != new.chunks) {
            chunks.remove(transaction, id)?;
        }
        if let Some(score) = old.score.filter(|_| old.score != new.score) {
            transaction.remove(Part::Scores.of(id), &numbered(score, key))?;
        }
        // The score index repeats the expiry, so that a range need not visit the records.
        if let Some(score) = new.score
            && (old.score, old.expiry) != (new.score, new.expiry)
        {
            let expiry = new.expiry.map(u64::to_le_bytes);
            let value = expiry.as_ref().map_or(&[][..], |bytes| bytes);
            transaction.put(Part::Scores.of(id), &numbered(score, key), value)?;
        }
        if old.expiry != new.expiry {
            if let Some(expiry) = old.expiry {
                transaction.remove(Part::Expiries.of(id), &numbered(expiry, key))?;
            }
            if let Some(expiry) = new.expiry {
                transaction.put(Part::Expiries.of(id), &numbered(expiry, key), &[])?;
                if expiry < self.due {
                    schedule::change(transaction, self.name, self.due, expiry)?;
                    self.due = expiry;
                }
            }
        }

        let recount = |count: u64, was: bool, is: bool| count + u64::from(is) - u64::from(was);
        self.keys = recount(self.keys, existed, exists);
        self.scored = recount(self.scored, old.score.is_some(), new.score.is_some());
        if self.keys == 0 {
            catalog::drop_named(transaction, Kind::Collection, self.name)?;
            (self.id, self.due) = (0, NEVER);
        } else if self.row() != before {
            catalog::save(transaction, Kind::Collection, self.name, self.row())?;
        }
        Ok(())
    }
}
