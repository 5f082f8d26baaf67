//! Gets, scans, ranks and snapshots, on a store several times its cache.

use fastrand::Rng;
use nif_support::Code;

use super::{LARGE_CACHE, Model, Simulated, TREES, change, content, content_of, key_of, open};
use crate::storage::checkpoint::Slack;
use crate::storage::page::expiry_of;
use crate::storage::{Pace, Span};

#[test]
fn gets_scans_and_ranks_match_the_model_while_the_clock_goes_both_ways() {
    let (disk, mut model, mut rng) = (Simulated::default(), Model::new(), Rng::with_seed(2));
    let (storage, mut now) = (open(&disk, 32 << 10).unwrap(), 0);
    for _ in 0..1500 {
        change(&storage, &mut model, &mut rng, 1500);
        now = if rng.u8(0..40) == 0 {
            0
        } else {
            now + rng.u64(0..3)
        };
        let (low, high) = (key_of(rng.u16(0..1700)), key_of(rng.u16(0..1700)));
        let (tree, pick) = (rng.u64(0..TREES), rng.usize(0..900));
        let span = Span {
            low: &low,
            high: rng.bool().then_some(&high),
            reverse: rng.bool(),
        };
        let all: Vec<_> = (model.range((tree, vec![])..(tree + 1, vec![])))
            .map(|((_, key), value)| (key.clone(), value.clone()))
            .collect();
        let in_span = |key: &Vec<u8>| *key >= low && span.high.is_none_or(|high| key[..] < *high);
        let mut expected: Vec<_> = all.iter().filter(|at| in_span(&at.0)).cloned().collect();
        if span.reverse {
            expected.reverse();
        }
        let live: Vec<_> = (all.iter().filter(|at| expiry_of(tree, &at.1) > now))
            .map(|(key, _)| key)
            .collect();
        let checked = storage.read(Pace::Patient, |map| {
            let count = live.iter().filter(|key| in_span(key)).count();
            assert_eq!(map.count(tree, span, now)?, count as u64);
            let picked = map.key_at(tree, pick as u64, now)?;
            assert_eq!(picked.as_deref(), live.get(pick).map(|key| &key[..]));
            let value = model.get(&(tree, low.clone())).map(Vec::as_slice);
            assert_eq!(map.get(tree, &low)?, value);
            let mut found = Vec::new();
            map.scan(tree, span, |key, value| {
                found.push((key.to_vec(), value.to_vec()));
                Ok(true)
            })?;
            assert!(found == expected);
            Ok(())
        });
        checked.unwrap();
    }
    storage.writer.lock().compact().unwrap();
    assert!(content(&storage).unwrap() == model);
    let usage = storage.read(Pace::Patient, |map| Ok(map.usage())).unwrap();
    assert!(usage.live > 2 * usage.capacity && usage.resident < 2 * usage.capacity);
    drop(storage);
    assert!(content(&open(&disk, 0).unwrap()).unwrap() == model);
}

#[test]
fn a_rank_visits_few_pages_however_many_entries_tie_or_have_expired() {
    let storage = open(&Simulated::default(), LARGE_CACHE).unwrap();
    let key = |number: u32| [&[7; 8][..], &number.to_be_bytes()].concat();
    let filled = storage.writer.lock().commit(Pace::Patient, |transaction| {
        (0..50_000)
            .try_for_each(|n| transaction.put(1, &key(n), &u64::from(n % 2 * 9).to_le_bytes()))
    });
    filled.unwrap();
    // A brief read of the tests may visit 40 pages, and these entries fill 600.
    let rank = |map: &mut super::Map| map.rank(1, Some(&key(40_000)), 5);
    assert_eq!(storage.read(Pace::Brief, rank), Ok(20_000));
    assert_eq!(storage.shared.with_map(Pace::Brief, rank), Ok(20_000));
    assert!(storage.read(Pace::Brief, content_of).is_err());
}

#[test]
fn a_long_read_sees_one_moment_and_holds_up_no_commit_or_checkpoint() {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(3));
    let storage = open(&Simulated::default(), 32 << 10).unwrap();
    (0..100).for_each(|_| change(&storage, &mut model, &mut rng, 1500));
    let before = model.clone();
    let seen = storage.read(Pace::Patient, |map| {
        content_of(map)?;
        (0..50).for_each(|_| change(&storage, &mut model, &mut rng, 1500));
        storage.writer.lock().checkpoint(Slack::None)?;
        content_of(map)
    });
    assert!(seen.unwrap() == before && before != model);
    assert!(content(&storage).unwrap() == model);
}

#[test]
fn endless_overwrites_leave_few_volumes_and_little_waste() {
    let (disk, mut model, mut rng) = (Simulated::default(), Model::new(), Rng::with_seed(4));
    let storage = open(&disk, LARGE_CACHE).unwrap();
    for _ in 0..600 {
        change(&storage, &mut model, &mut rng, 1500);
        storage.writer.lock().checkpoint(Slack::Working).unwrap();
        let live = storage.read(Pace::Patient, |map| Ok(map.usage().live));
        let files = disk.files();
        let bytes: usize = files.values().map(Vec::len).sum();
        assert!(files.len() < 16 && bytes < live.unwrap() * 8 / 5 + 1000);
    }
}

#[test]
fn a_panic_in_a_commit_stops_the_store_and_loses_nothing() {
    let (disk, mut model, mut rng) = (Simulated::default(), Model::new(), Rng::with_seed(5));
    let storage = open(&disk, LARGE_CACHE).unwrap();
    (0..10).for_each(|_| change(&storage, &mut model, &mut rng, 1500));
    let result = (storage.writer.lock()).commit(Pace::Patient, |transaction| {
        transaction.put(0, b"half", b"done")?;
        panic!("in the middle")
    });
    assert_eq!(result.unwrap_err().code, Code::Panic);
    assert!(storage.read(Pace::Patient, |_| Ok(())).is_err());
    assert!(storage.writer.lock().compact().is_err());
    drop(storage);
    assert!(content(&open(&disk, LARGE_CACHE).unwrap()).unwrap() == model);
}
