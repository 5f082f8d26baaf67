//! Copies what is left of a collection or a queue to a new store. Only the records are trusted: the
//! indexes and the counts are made again from them.

use nif_support::{Code, Result};

use super::audit::Named;
use super::catalog::{Kind, Part};
use super::record::{self, Head};
use super::schedule::{NEVER, first_timed};
use super::{Addition, Clock, Collection, End, Lifetime, Queue};
use crate::bytes::{Key, split_number};
use crate::storage::{Map, Pace, Span, Transaction, Writer};

/// One commit takes this many records, or fewer if their values are long.
const STEP_RECORDS: usize = 1000;
const STEP_BYTES: usize = 4 << 20;
/// The most keys that are named for one collection.
const NAMED_KEYS: usize = 10_000;

#[derive(Default)]
pub struct Rescued {
    pub saved: u64,
    /// How many records are known to be lost.
    pub lost: u64,
    /// The keys of some of them. A key is known if its score or a part of its record is left.
    pub lost_keys: Vec<Key>,
}

impl Rescued {
    fn name_lost(&mut self, key: &[u8]) {
        if self.lost_keys.len() < NAMED_KEYS {
            self.lost_keys.push(key.into());
        }
    }
}

impl Named {
    /// Stands in for the row of records that have lost theirs.
    pub fn orphan(map: &mut Map, id: u64) -> Named {
        // A queue's places are eight bytes, and start near 2^63.
        let is_queue = first_timed(map, Part::Records.of(id)).is_ok_and(|first| {
            first.is_some_and(|(place, rest)| rest.is_empty() && place.abs_diff(1 << 63) < 1 << 48)
        });
        Named {
            kind: [Kind::Collection, Kind::Queue][usize::from(is_queue)],
            name: format!("lost+found/{id}").into_bytes(),
            row: [id, 0, 0, NEVER, 0],
        }
    }

    /// The keys of the next few records from `low` on.
    fn next_keys(&self, map: &mut Map, low: &[u8]) -> Result<Vec<Key>> {
        let past = self.row[2].to_be_bytes();
        let is_bounded = matches!(self.kind, Kind::Queue) && self.len() > 0;
        let span = Span {
            low,
            high: is_bounded.then_some(&past),
            reverse: false,
        };
        let mut keys = Vec::new();
        map.scan(Part::Records.of(self.row[0]), span, |key, _| {
            keys.push(Key::from_slice(key));
            Ok(keys.len() < STEP_RECORDS)
        })?;
        Ok(keys)
    }

    fn put(
        &self,
        target: &mut Transaction<'_>,
        key: &[u8],
        head: Head,
        value: &[u8],
    ) -> Result<()> {
        if let Kind::Queue = self.kind {
            let queue = Queue::named(target, &self.name)?;
            return queue.push(target, End::Right, value).map(drop);
        }
        let addition = Addition {
            value: head.has_value.then_some(value),
            score: head.score,
            lifetime: Lifetime {
                expiry: head.expiry,
                keep: false,
            },
            ..Addition::default()
        };
        let mut collection = Collection::named(target, &self.name)?;
        collection.float = self.row[4] != 0;
        (collection.add(target, key, &addition, &Clock::default())).map(drop)
    }

    pub fn rescue(&self, map: &mut Map, writer: &mut Writer) -> Result<Rescued> {
        let (id, clock) = (self.row[0], Clock::default());
        let (mut rescued, mut found, mut exported) = (Rescued::default(), 0, Vec::new());
        let mut low = match self.kind {
            Kind::Queue => Key::from_slice(&self.row[1].to_be_bytes()),
            Kind::Collection => Key::new(),
        };
        while let keys @ [_, ..] = &self.next_keys(map, &low)?[..] {
            writer.commit(Pace::Patient, |target| {
                exported.clear();
                for key in keys {
                    let (start, live) = (exported.len(), |at: &Head| clock.is_live(at.expiry));
                    match record::export(map, id, key, true, live, &mut exported) {
                        Ok(Some(head)) => {
                            self.put(target, key, head, record::value_in(&exported[start..]))?;
                            rescued.saved += 1;
                        }
                        Ok(None) => {}
                        Err(error) if error.code == Code::CorruptStore => {
                            rescued.lost += 1;
                            rescued.name_lost(key);
                        }
                        Err(error) => return Err(error),
                    }
                    found += 1;
                    low.clone_from(key);
                    low.push(0);
                    if exported.len() > STEP_BYTES {
                        break;
                    }
                }
                Ok(())
            })?;
        }
        if found < self.len() {
            rescued.lost += self.len() - found;
            self.name_indexed(map, &mut rescued)?;
        }
        Ok(rescued)
    }

    /// Names the keys that have a score and no record.
    fn name_indexed(&self, map: &mut Map, rescued: &mut Rescued) -> Result<()> {
        let (id, mut low) = (self.row[0], Key::new());
        loop {
            let (mut places, span) = (
                Vec::new(),
                Span {
                    low: &low,
                    ..Span::default()
                },
            );
            map.scan(Part::Scores.of(id), span, |place, _| {
                places.push(Key::from_slice(place));
                Ok(places.len() < STEP_RECORDS)
            })?;
            for place in &places {
                let (_, key) = split_number(place)?;
                if map.get(Part::Records.of(id), key)?.is_none() {
                    rescued.name_lost(key);
                }
            }
            let Some(last) = places.pop() else {
                return Ok(());
            };
            low = last;
            low.push(0);
        }
    }
}
