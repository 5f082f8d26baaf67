//! Damage to any file gives right answers or `CORRUPT_STORE`, and a salvage invents nothing.

use std::sync::Arc;

use fastrand::Rng;
use nif_support::Code;

use super::{Change, LARGE_CACHE, Model, Simulated, change, content, content_of, open};
use crate::storage::Remains;
use crate::storage::checkpoint::Slack;

/// A store with replaced pages, and a journal. Gives every state that it went through.
fn used(synced: bool) -> (Simulated, Vec<Model>) {
    let (disk, mut model, mut rng) = (Simulated::default(), Model::new(), Rng::with_seed(6));
    let (storage, mut states) = (open(&disk, LARGE_CACHE).unwrap(), Vec::new());
    for round in 1..=46 {
        change(&storage, &mut model, &mut rng, 400);
        states.push(model.clone());
        if [30, 35, 40].contains(&round) {
            storage.writer.lock().checkpoint(Slack::Working).unwrap();
        }
    }
    // Zeros that are meant must not pass for a sector that was never written.
    let zeros = Change {
        tree: 0,
        entries: vec![(vec![1], Some(vec![0; 1500]))],
        drops_tree: false,
    };
    zeros.commit(&storage, false).unwrap();
    zeros.apply(&mut model);
    states.push(model);
    if synced {
        storage.writer.lock().sync().unwrap();
    }
    (disk, states)
}

/// Returns whether the damage was told.
fn is_told(disk: &Simulated, states: &[Model]) -> bool {
    let (files, model) = (disk.files(), states.last().unwrap());
    let storage = open(disk, LARGE_CACHE).inspect_err(|_| assert!(disk.files() == files));
    let error = match storage.and_then(|storage| content(&storage)) {
        Ok(found) => {
            assert!(found == *model);
            return false;
        }
        Err(error) => error,
    };
    // One bit makes the marker that of a later format.
    assert!(error.code == Code::CorruptStore || error.message.contains("upgrade"));
    let mut remains = Remains::salvage_on(Arc::new(disk.clone()), 2, Vec::new()).unwrap();
    let saved = content_of(&mut remains.map).unwrap();
    assert!(saved == *model || !remains.problems.is_empty());
    let lost_commits = remains.problems.iter().any(|at| at.contains("journal"));
    let allowed = &states[if lost_commits { 39 } else { states.len() - 1 }..];
    assert!((saved.iter()).all(|(key, at)| allowed.iter().any(|state| state.get(key) == Some(at))));
    true
}

#[test]
fn any_flipped_bit_zeroed_block_truncation_or_missing_file_of_a_synced_store_is_told() {
    let ((disk, states), mut rng, mut told) = (used(true), Rng::with_seed(7), 0);
    let names: Vec<_> = disk.files().into_keys().collect();
    for round in 0..1200 {
        let (mut files, name) = (disk.files(), rng.choice(&names).unwrap());
        let bytes = files.get_mut(name).unwrap();
        let at = rng.usize(0..bytes.len());
        match round % 8 {
            0 => drop(files.remove(name)),
            1 => bytes.truncate(at),
            2 | 3 => bytes.chunks_mut(512).nth(at / 512).unwrap().fill(0),
            _ => bytes[at] ^= 1 << rng.u8(0..8),
        }
        told += u32::from(is_told(&Simulated::of(files), &states));
    }
    assert!(told > 600, "{told}");
}

#[test]
fn a_flipped_bit_in_a_journal_that_was_never_synced_is_told_even_in_its_last_commit() {
    let (disk, states) = used(false);
    let files = disk.files();
    let (name, whole) = files.iter().find(|at| at.0.starts_with("journal")).unwrap();
    for at in (0..whole.len()).step_by(7) {
        let mut files = files.clone();
        files.get_mut(name).unwrap()[at] ^= 1 << (at % 8);
        assert!(is_told(&Simulated::of(files), &states), "byte {at}");
    }
}

#[test]
fn a_torn_end_is_set_aside_and_the_commits_before_it_count() {
    let (disk, states) = used(false);
    let mut files = disk.files();
    let (_, journal) = (files.iter_mut().find(|at| at.0.starts_with("journal"))).unwrap();
    journal.pop();
    let (before, disk) = (journal.clone(), Simulated::of(files));
    let found = content(&open(&disk, LARGE_CACHE).unwrap()).unwrap();
    let last = states.last().unwrap();
    assert!(Some(&found) == states.iter().rfind(|state| *state != last));
    assert!(before.ends_with(&disk.files()["torn"]));
}
