//! Holds the storage equal to a `BTreeMap`, through rollbacks, evictions and every kind of crash.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use nif_support::{Code, Error, Result};
use tempfile::tempdir;

use super::{Pace, Span, Storage, TreeId, faults, files};

type Model = BTreeMap<(TreeId, Vec<u8>), Vec<u8>>;

const TREES: TreeId = 3;
const SMALL_CACHE: usize = 64 << 10;
const LARGE_CACHE: usize = 64 << 20;

fn key_of(number: u16) -> Vec<u8> {
    // Runs of 0xFF are what sled's own reverse scans fail on.
    let mut key = number.to_be_bytes().to_vec();
    key.resize(2 + usize::from(number % 7), 0xFF);
    key
}

/// Commits a run of neighbouring writes or removals, which makes pages split and merge.
fn change(storage: &Storage, model: &mut Model, rng: &mut Rng) -> Result<()> {
    let (tree, first, removing) = (rng.u64(0..TREES), rng.u16(0..1500), rng.bool());
    let changes: Vec<_> = (first..first + rng.u16(1..200))
        .filter_map(|number| {
            let len = if rng.u8(..) == 0 {
                2000
            } else {
                rng.usize(0..120)
            };
            let value = (!removing).then(|| vec![rng.u8(..); len]);
            (rng.u8(0..10) > 0).then(|| (key_of(number), value))
        })
        .collect();
    let abandon = rng.u8(0..8) == 0;
    let result = (storage.writer.lock()).commit(Pace::Patient, false, |transaction| {
        for (key, value) in &changes {
            match value {
                Some(value) => transaction.put(tree, key, value)?,
                None => transaction.remove(tree, key)?,
            }
        }
        if abandon {
            Err(Error::invalid("abandoned"))
        } else {
            Ok(())
        }
    });
    match result {
        Ok(()) => changes.into_iter().for_each(|(key, value)| match value {
            Some(value) => drop(model.insert((tree, key), value)),
            None => drop(model.remove(&(tree, key))),
        }),
        Err(error) if error.code == Code::InvalidRequest => {}
        Err(error) => return Err(error),
    }
    Ok(())
}

fn scan(storage: &Storage, tree: TreeId, span: Span<'_>) -> Vec<(Vec<u8>, Vec<u8>)> {
    let mut found = Vec::new();
    let visit = |key: &[u8], value: &[u8]| {
        found.push((key.to_vec(), value.to_vec()));
        Ok(true)
    };
    (storage.read(Pace::Patient, |map| map.scan(tree, span, visit))).unwrap();
    found
}

fn content(storage: &Storage) -> Model {
    let entries = |tree| scan(storage, tree, Span::default()).into_iter();
    let all: Vec<_> = (0..TREES)
        .flat_map(|tree| entries(tree).map(move |(key, value)| ((tree, key), value)))
        .collect();
    assert!(all.is_sorted_by(|a, b| a.0 < b.0));
    all.into_iter().collect()
}

fn filled(path: &Path, cache: usize, commits: usize) -> (Storage, Model) {
    let storage = Storage::open(path, cache).unwrap();
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(1));
    for _ in 0..commits {
        change(&storage, &mut model, &mut rng).unwrap();
    }
    (storage, model)
}

#[test]
fn gets_scans_and_counts_match_the_model() {
    let folder = tempdir().unwrap();
    let (storage, mut model) = filled(folder.path(), SMALL_CACHE, 0);
    let mut rng = Rng::with_seed(2);
    for _ in 0..400 {
        change(&storage, &mut model, &mut rng).unwrap();
        let (low, high) = (key_of(rng.u16(0..1700)), key_of(rng.u16(0..1700)));
        let tree = rng.u64(0..TREES);
        let span = Span {
            low: &low,
            high: rng.bool().then_some(&high),
            reverse: rng.bool(),
        };
        let mut expected: Vec<_> = (model.range((tree, low.clone())..(tree + 1, vec![])))
            .filter(|((_, key), _)| span.high.is_none_or(|high| key[..] < *high))
            .map(|((_, key), value)| (key.clone(), value.clone()))
            .collect();
        if span.reverse {
            expected.reverse();
        }
        assert!(scan(&storage, tree, span) == expected);
        let (count, value) = storage
            .read(Pace::Patient, |map| {
                let count = map.count(tree, span, u64::MAX)?;
                Ok((count, map.get(tree, &low)?.map(<[u8]>::to_vec)))
            })
            .unwrap();
        assert_eq!(count, expected.len() as u64);
        assert_eq!(value.as_ref(), model.get(&(tree, low)));
    }
    storage.writer.lock().compact().unwrap();
    assert!(content(&storage) == model);
    drop(storage);
    assert!(content(&Storage::open(folder.path(), SMALL_CACHE).unwrap()) == model);
}

#[test]
fn a_checkpoint_may_be_cut_short_at_any_write_again_and_again() {
    let folder = tempdir().unwrap();
    let (mut model, mut rng, mut cuts) = (Model::new(), Rng::with_seed(3), 0);
    for _ in 0..150 {
        let storage = Storage::open(folder.path(), LARGE_CACHE).unwrap();
        assert!(content(&storage) == model);
        for _ in 0..rng.u8(1..6) {
            change(&storage, &mut model, &mut rng).unwrap();
        }
        faults::fail_after(folder.path(), rng.u32(0..70));
        cuts += u32::from(storage.writer.lock().checkpoint().is_err());
    }
    assert!((30..140).contains(&cuts), "{cuts} checkpoints were cut");
}

#[test]
fn a_dropped_tree_stays_dropped_wherever_a_checkpoint_is_cut() {
    for writes in (0..60).step_by(4) {
        let folder = tempdir().unwrap();
        let (storage, mut model) = filled(folder.path(), LARGE_CACHE, 20);
        storage.writer.lock().checkpoint().unwrap();
        let dropped = (storage.writer.lock()).commit(Pace::Patient, false, |transaction| {
            transaction.put(1, &key_of(700), b"last")?;
            transaction.drop_tree(1);
            Ok(())
        });
        dropped.unwrap();
        model.retain(|(tree, _), _| *tree != 1);
        faults::fail_after(folder.path(), writes);
        let _ = storage.writer.lock().checkpoint();
        drop(storage);
        assert!(content(&Storage::open(folder.path(), LARGE_CACHE).unwrap()) == model);
    }
}

#[test]
fn a_torn_journal_gives_the_commits_before_the_tear() {
    let folder = tempdir().unwrap();
    let journal = folder.path().join("journal.1");
    let (storage, mut model) = filled(folder.path(), LARGE_CACHE, 0);
    let (mut rng, mut history) = (Rng::with_seed(4), vec![(0, Model::new())]);
    for _ in 0..12 {
        change(&storage, &mut model, &mut rng).unwrap();
        history.push((fs::metadata(&journal).unwrap().len(), model.clone()));
    }
    drop(storage);
    let whole = fs::read(&journal).unwrap();
    for round in 0..20 {
        let tear = rng.usize(0..whole.len());
        let mut torn = whole.clone();
        match round % 2 {
            0 => torn.truncate(tear),
            _ => torn[tear] ^= 0x40,
        }
        fs::write(&journal, torn).unwrap();
        let (_, expected) = history
            .iter()
            .rfind(|(end, _)| *end <= tear as u64)
            .unwrap();
        assert!(content(&Storage::open(folder.path(), LARGE_CACHE).unwrap()) == *expected);
    }
}

#[test]
fn what_was_synced_survives_a_power_cut_and_nothing_else_is_needed() {
    let folder = tempdir().unwrap();
    faults::watch_syncs(folder.path());
    let (storage, mut model) = filled(folder.path(), LARGE_CACHE, 0);
    let after_cut = || {
        let copy = tempdir().unwrap();
        faults::cut_power(folder.path(), copy.path());
        content(&Storage::open(copy.path(), LARGE_CACHE).unwrap())
    };
    let mut rng = Rng::with_seed(5);
    for round in 0..6 {
        let before = model.clone();
        while model == before {
            change(&storage, &mut model, &mut rng).unwrap();
        }
        assert!(after_cut() == before);
        match round % 2 {
            0 => storage.writer.lock().sync().unwrap(),
            _ => storage.writer.lock().checkpoint().unwrap(),
        }
        assert!(after_cut() == model);
    }
}

#[test]
fn the_longest_keys_and_values_never_reach_sleds_unsynced_blobs() {
    let folder = tempdir().unwrap();
    let storage = Storage::open(folder.path(), LARGE_CACHE).unwrap();
    let mut writer = storage.writer.lock();
    // Enough pages to fill an index node, in runs that share too little for sled to shorten them.
    let written = writer.commit(Pace::Patient, false, |transaction| {
        (0..6000_u16).try_for_each(|n| {
            let mut key = vec![(n / 100) as u8; 1030];
            key.extend(n.to_be_bytes());
            transaction.put(0, &key, &[7; 2030])
        })
    });
    written.and_then(|()| writer.checkpoint()).unwrap();
    let blobs = files::list(&folder.path().join("pages.1/blobs")).unwrap();
    assert_eq!(blobs, Vec::<String>::new());
}

#[test]
fn a_snapshot_that_sled_half_wrote_is_ignored() {
    let folder = tempdir().unwrap();
    let (storage, model) = filled(folder.path(), SMALL_CACHE, 30);
    drop(storage);
    let draft = "pages.1/snap.7FFFFFFFFFFFFFFF.generating";
    fs::write(folder.path().join(draft), "torn").unwrap();
    assert!(content(&Storage::open(folder.path(), SMALL_CACHE).unwrap()) == model);
}

#[test]
fn a_panic_in_a_commit_stops_the_store_and_loses_nothing() {
    let folder = tempdir().unwrap();
    let (storage, model) = filled(folder.path(), LARGE_CACHE, 10);
    let result = (storage.writer.lock()).commit(Pace::Patient, false, |transaction| {
        transaction.put(0, b"half", b"done")?;
        panic!("in the middle")
    });
    assert_eq!(result.unwrap_err().code, Code::Panic);
    assert!(storage.read(Pace::Patient, |_| Ok(())).is_err());
    assert!(storage.writer.lock().checkpoint().is_err());
    drop(storage);
    assert!(content(&Storage::open(folder.path(), LARGE_CACHE).unwrap()) == model);
}
