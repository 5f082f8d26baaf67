//! Checks that the trees of a store agree with each other. Each tree is read once, in order: an
//! index matches its records if the hashes of their entries have the same sum.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use nif_support::{Code, Result};

use super::catalog::{self, CATALOG, Kind, Part, Row};
use super::record::Head;
use super::schedule::{NEVER, SCHEDULE};
use crate::bytes::numbered;
use crate::failure::{corrupt, finding};
use crate::storage::{Map, Span, TreeId};

/// A row of the catalog.
pub struct Named {
    pub kind: Kind,
    pub name: Vec<u8>,
    pub(super) row: Row,
}

/// The count of some entries, and a sum that does not depend on their order.
#[derive(Default, PartialEq, Eq)]
struct Digest(u64, u64);

impl Digest {
    fn add(&mut self, key: &[u8], rest: impl Hash) {
        let mut hasher = DefaultHasher::new();
        (key, rest).hash(&mut hasher);
        *self = Self(self.0 + 1, self.1.wrapping_add(hasher.finish()));
    }

    fn of<T: Hash>(map: &mut Map, tree: TreeId, rest: impl Fn(&[u8]) -> T) -> Result<Self> {
        let mut digest = Self::default();
        map.scan(tree, Span::default(), |key, value| {
            digest.add(key, rest(value));
            Ok(true)
        })?;
        Ok(digest)
    }
}

fn require(holds: bool, otherwise: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| corrupt(otherwise))
}

/// Every collection and queue, with those that a restore is still loading.
pub fn inventory(map: &mut Map) -> Result<Vec<Named>> {
    let mut all = Vec::new();
    map.scan(CATALOG, Span::default(), |key, value| {
        for kind in [Kind::Collection, Kind::Queue] {
            if let Some(name) = key.strip_prefix(&[kind as u8]) {
                let (name, row) = (name.to_vec(), catalog::decode(value)?);
                all.push(Named { kind, name, row });
            }
        }
        Ok(true)
    })?;
    Ok(all)
}

/// The ids that own records and have no row in the catalog.
pub fn orphans(map: &mut Map, all: &[Named]) -> Result<Vec<u64>> {
    let known: BTreeSet<_> = all.iter().map(|named| named.row[0]).collect();
    let mut orphans = Vec::new();
    for tree in map.trees() {
        let id = tree / 4;
        if id > 0 && tree == Part::Records.of(id) && !known.contains(&id) {
            orphans.extend((map.rank(tree, None, 0)? > 0).then_some(id));
        }
    }
    Ok(orphans)
}

impl Named {
    pub fn is_hidden(&self) -> bool {
        self.name.first() == Some(&catalog::HIDDEN)
    }

    /// How many keys or items the catalog says it has, expired or not.
    pub fn len(&self) -> u64 {
        let [_, first, second, ..] = self.row;
        match self.kind {
            Kind::Collection => first,
            Kind::Queue => second.wrapping_sub(first),
        }
    }

    /// Reads every page of its four trees.
    pub fn audit(&self, map: &mut Map) -> Result<()> {
        let [id, first, second, due, _] = self.row;
        let [mut scores, mut expiries, mut chunks] = <[Digest; 3]>::default();
        let (mut count, mut in_place) = (0, true);
        map.scan(Part::Records.of(id), Span::default(), |key, record| {
            let (head, _) = Head::decode(record)?;
            if let Some(score) = head.score {
                scores.add(&numbered(score, key), head.expiry.map(u64::to_le_bytes));
            }
            if let Some(expiry) = head.expiry {
                expiries.add(&numbered(expiry, key), ());
            }
            for (key, len) in head.chunks.into_iter().flat_map(|at| at.pieces()) {
                chunks.add(&key, len);
            }
            in_place &= match self.kind {
                Kind::Collection => head.expiry.is_none_or(|expiry| expiry >= due),
                Kind::Queue => key == first.wrapping_add(count).to_be_bytes(),
            };
            count += 1;
            Ok(true)
        })?;
        let scored = matches!(self.kind, Kind::Queue) || scores.0 == second;
        let counted = count == self.len() && scored && in_place;
        require(counted, "its records do not match the catalog")?;
        let index = Digest::of(map, Part::Scores.of(id), |at| <[u8; 8]>::try_from(at).ok())?;
        require(index == scores, "its records do not match its scores")?;
        let index = Digest::of(map, Part::Expiries.of(id), |_| ())?;
        require(index == expiries, "its records do not match its expiries")?;
        let index = Digest::of(map, Part::Chunks.of(id), <[u8]>::len)?;
        require(index == chunks, "its records do not match its long values")
    }
}

/// Checks what belongs to no one name.
pub fn audit_catalog(map: &mut Map, all: &[Named]) -> Result<()> {
    let mut schedule = Digest::default();
    for Named { name, row, .. } in all.iter().filter(|named| named.row[3] != NEVER) {
        schedule.add(&numbered(row[3], name), ());
    }
    let scheduled = Digest::of(map, SCHEDULE, |_| ())? == schedule;
    require(scheduled, "the catalog does not match the times of expiry")?;
    let is_whole = orphans(map, all)?.is_empty();
    require(is_whole, "some records have no name in the catalog")
}

/// Fails at the first thing that is wrong.
pub fn audit(map: &mut Map) -> Result<()> {
    let all = inventory(map)?;
    audit_catalog(map, &all)?;
    all.iter().try_for_each(|named| {
        named.audit(map).map_err(|error| match error.code {
            Code::CorruptStore => {
                let (name, what) = (String::from_utf8_lossy(&named.name), finding(&error));
                corrupt(&format!("{name:?}: {what}"))
            }
            _ => error,
        })
    })
}
