//! Walks over a collection, by score or by key.

use nif_support::Result;

use super::catalog::Part;
use super::record::Head;
use super::{Clock, Collection};
use crate::bytes::{Key, numbered, split_number};
use crate::storage::{Map, Span, TreeId};

/// Which keys a walk gives, and in what order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filter {
    /// Scores in range, by score and then by key.
    ByScore,
    /// Scores in range, by key.
    Scored,
    Unscored,
    Any,
}

#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub filter: Filter,
    pub reverse: bool,
    /// Both ends are included.
    pub min: u64,
    pub max: u64,
    pub offset: u64,
    pub limit: u64,
    /// Applies to walks by key.
    pub prefix: &'a [u8],
    /// The [`Hit::place`] that an earlier walk got to.
    pub after: Option<&'a [u8]>,
}

pub struct Hit<'a> {
    pub key: &'a [u8],
    pub score: Option<u64>,
    pub place: &'a [u8],
}

/// The first key above all that start with `prefix`.
fn past_prefix(prefix: &[u8]) -> Option<Key> {
    let last = prefix.iter().rposition(|&byte| byte != u8::MAX)?;
    let mut key = Key::from_slice(&prefix[..=last]);
    key[last] += 1;
    Some(key)
}

/// The places from `low` up to, but without, `high`.
struct Bounds {
    low: Key,
    high: Option<Key>,
}

impl Bounds {
    fn span(&self, reverse: bool) -> Span<'_> {
        let (low, high) = (&self.low, self.high.as_deref());
        Span { low, high, reverse }
    }

    /// What is left after the offset of a query, found by rank, unless the tree ends before that.
    fn skip(
        self,
        map: &mut Map,
        tree: TreeId,
        query: &Query<'_>,
        now: u64,
    ) -> Result<Option<Self>> {
        let rank = match query.reverse {
            true => (map.rank(tree, self.high.as_deref(), now)?).checked_sub(query.offset),
            false => (map.rank(tree, Some(&self.low), now)?).checked_add(query.offset),
        };
        let key = rank.map(|rank| map.key_at(tree, rank, now)).transpose()?;
        Ok(key.flatten().map(|key| match query.reverse {
            true => Self {
                high: Some(key),
                ..self
            },
            false => Self { low: key, ..self },
        }))
    }
}

impl Query<'_> {
    fn bounds(&self) -> Bounds {
        let (mut low, mut high) = match self.filter {
            Filter::ByScore => (
                numbered(self.min, &[]),
                self.max.checked_add(1).map(|score| numbered(score, &[])),
            ),
            _ => (Key::from_slice(self.prefix), past_prefix(self.prefix)),
        };
        match self.after {
            Some(place) if self.reverse => {
                let lower = high.filter(|high| high.as_slice() < place);
                high = lower.or_else(|| Some(Key::from_slice(place)));
            }
            Some(place) if place >= low.as_slice() => {
                low = Key::from_slice(place);
                low.push(0);
            }
            _ => {}
        }
        let high = high.map(|high| if high < low { low.clone() } else { high });
        Bounds { low, high }
    }

    fn admits(&self, score: Option<u64>) -> bool {
        match self.filter {
            Filter::Any => true,
            Filter::Unscored => score.is_none(),
            _ => score.is_some_and(|score| (self.min..=self.max).contains(&score)),
        }
    }
}

impl Collection<'_> {
    /// Shows each live key of a query to `visit`. If it gives up after looking at `budget` keys,
    /// or at the query's limit, it returns the place to go on from.
    #[inline]
    pub fn walk(
        &self,
        map: &mut Map,
        query: &Query<'_>,
        mut budget: u64,
        clock: &Clock,
        mut visit: impl FnMut(Hit<'_>),
    ) -> Result<Option<Key>> {
        let candidates = match query.filter {
            Filter::ByScore | Filter::Scored => self.scored,
            Filter::Unscored => self.keys - self.scored,
            Filter::Any => self.keys,
        };
        if candidates == 0 || query.limit == 0 {
            return Ok(None);
        }
        let by_score = query.filter == Filter::ByScore;
        let tree = if by_score {
            Part::Scores
        } else {
            Part::Records
        };
        let (tree, mut bounds) = (tree.of(self.id), query.bounds());
        let (mut to_skip, mut to_give, mut stop) = (query.offset, query.limit, None);
        // The tallies of the records know nothing of scores or expiries.
        if to_skip > 0 && (by_score || query.filter == Filter::Any && !self.may_have_expired(clock))
        {
            let Some(rest) = bounds.skip(map, tree, query, clock.now())? else {
                return Ok(None);
            };
            (bounds, to_skip) = (rest, 0);
        }

        map.scan(tree, bounds.span(query.reverse), |place, stored| {
            let (key, score, expiry) = if by_score {
                let (score, key) = split_number(place)?;
                let expiry = stored.first_chunk().map(|time| u64::from_le_bytes(*time));
                (key, Some(score), expiry)
            } else {
                let (head, _) = Head::decode(stored)?;
                (place, head.score, head.expiry)
            };
            if (by_score || query.admits(score)) && clock.is_live(expiry) {
                if to_skip > 0 {
                    to_skip -= 1;
                } else {
                    visit(Hit { key, score, place });
                    to_give -= 1;
                }
            }
            budget -= 1;
            if to_give == 0 || budget == 0 {
                stop = Some(Key::from_slice(place));
            }
            Ok(stop.is_none())
        })?;
        Ok(stop)
    }

    /// How many live keys come before `key` by score, unless it is missing or has no score.
    pub fn rank(
        &self,
        map: &mut Map,
        key: &[u8],
        reverse: bool,
        clock: &Clock,
    ) -> Result<Option<u64>> {
        let head = self.stored(map, key)?.map(|(head, _)| head);
        let live = head.filter(|head| clock.is_live(head.expiry));
        let Some(place) = live.and_then(|head| head.score).map(|s| numbered(s, key)) else {
            return Ok(None);
        };
        let (scores, now) = (Part::Scores.of(self.id), clock.now());
        let below = map.rank(scores, Some(&place), now)?;
        Ok(Some(match reverse {
            true => map.rank(scores, None, now)? - 1 - below,
            false => below,
        }))
    }

    /// How many keys a query by score gives.
    pub fn count(&self, map: &mut Map, query: &Query<'_>, clock: &Clock) -> Result<u64> {
        if self.scored == 0 {
            return Ok(0);
        }
        let (scores, bounds) = (Part::Scores.of(self.id), query.bounds());
        let whole = (query.min, query.max, query.after) == (0, u64::MAX, None);
        let in_range = match whole && !self.may_have_expired(clock) {
            true => self.scored,
            false => map.count(scores, bounds.span(false), clock.now())?,
        };
        Ok(in_range.saturating_sub(query.offset).min(query.limit))
    }
}
