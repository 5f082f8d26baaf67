//! Holds the storage equal to a `BTreeMap`, through rollbacks, evictions, crashes and damage.

mod damage;
mod faults;
mod on_sled;
mod reads;

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;
use nif_support::{Code, Error, Result};

use super::disk::simulated::Simulated;
use super::{Map, Pace, Span, Storage, TreeId};

type Model = BTreeMap<(TreeId, Vec<u8>), Vec<u8>>;

const TREES: TreeId = 3;
const LARGE_CACHE: usize = 64 << 20;

fn open(disk: &Simulated, cache_bytes: usize) -> Result<Storage> {
    Storage::on(Arc::new(disk.clone()), cache_bytes, |_| Ok(()))
}

fn key_of(number: u16) -> Vec<u8> {
    let mut key = number.to_be_bytes().to_vec();
    key.resize(2 + usize::from(number % 7), 0xFF);
    key
}

/// A run of neighbouring writes or removals, which makes pages split and merge.
struct Change {
    tree: TreeId,
    entries: Vec<(Vec<u8>, Option<Vec<u8>>)>,
    drops_tree: bool,
}

impl Change {
    fn random(rng: &mut Rng, keys: u16) -> Self {
        let (tree, first, removing) = (rng.u64(0..TREES), rng.u16(0..keys), rng.u8(0..3) == 0);
        let entries = (first..first + rng.u16(1..keys / 6))
            .filter_map(|number| {
                let value = match rng.u8(..) {
                    0 => vec![1; 2000],
                    // In tree 1, eight bytes are an expiry.
                    1..100 => rng.u64(0..100).to_le_bytes().to_vec(),
                    _ => vec![rng.u8(1..); rng.usize(0..120)],
                };
                (rng.u8(0..10) > 0).then(|| (key_of(number), (!removing).then_some(value)))
            })
            .collect();
        Self {
            tree,
            entries,
            drops_tree: rng.u8(0..60) == 0,
        }
    }

    fn commit(&self, storage: &Storage, abandon: bool) -> Result<()> {
        (storage.writer.lock()).commit(Pace::Patient, |transaction| {
            for (key, value) in &self.entries {
                match value {
                    Some(value) => transaction.put(self.tree, key, value)?,
                    None => transaction.remove(self.tree, key)?,
                }
            }
            if self.drops_tree {
                transaction.drop_tree(self.tree);
            }
            match abandon {
                true => Err(Error::invalid("abandoned")),
                false => Ok(()),
            }
        })
    }

    fn apply(self, model: &mut Model) {
        for (key, value) in self.entries {
            match value {
                Some(value) => model.insert((self.tree, key), value),
                None => model.remove(&(self.tree, key)),
            };
        }
        if self.drops_tree {
            model.retain(|(tree, _), _| *tree != self.tree);
        }
    }
}

/// Makes a random commit, or starts one and rolls it back.
fn change(storage: &Storage, model: &mut Model, rng: &mut Rng, keys: u16) {
    let change = Change::random(rng, keys);
    match change.commit(storage, rng.u8(0..8) == 0) {
        Ok(()) => change.apply(model),
        Err(error) => assert_eq!(error.code, Code::InvalidRequest, "{error}"),
    }
}

fn content_of(map: &mut Map) -> Result<Model> {
    let mut all = Vec::new();
    for tree in 0..TREES {
        map.scan(tree, Span::default(), |key, value| {
            all.push(((tree, key.to_vec()), value.to_vec()));
            Ok(true)
        })?;
    }
    assert!(all.is_sorted_by(|a, b| a.0 < b.0));
    Ok(all.into_iter().collect())
}

fn content(storage: &Storage) -> Result<Model> {
    storage.read(Pace::Patient, content_of)
}
