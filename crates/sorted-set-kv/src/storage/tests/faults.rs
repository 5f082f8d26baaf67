//! Seeded lives of a store on a disk that fails calls, fills up, and loses power.

use std::sync::Arc;

use fastrand::Rng;
use nif_support::{Code, Result};

use super::{Change, LARGE_CACHE, Model, Simulated, content, content_of, open};
use crate::storage::checkpoint::Slack;
use crate::storage::disk::simulated::Fault;
use crate::storage::{Remains, Storage};

const RUNS: u64 = 1500;
const KEYS: u16 = 240;

/// The states that the store may be found in.
struct History {
    /// From the last one that was synced to the last one that was acknowledged.
    states: Vec<Model>,
    /// What a commit that failed would have made. It counts only if the disk failed to undo it.
    in_doubt: Option<Model>,
}

impl History {
    fn last(&self) -> &Model {
        self.states.last().unwrap()
    }

    fn synced(&mut self) {
        self.states.drain(..self.states.len() - 1);
    }

    fn commit(&mut self, storage: &Storage, rng: &mut Rng) -> Result<()> {
        let (change, mut next) = (Change::random(rng, KEYS), self.last().clone());
        let result = change.commit(storage, false);
        change.apply(&mut next);
        match result {
            Ok(()) => self.states.push(next),
            Err(_) => drop(self.in_doubt.get_or_insert(next)),
        }
        result
    }

    fn step(&mut self, storage: &Storage, rng: &mut Rng) -> Result<()> {
        match rng.u8(0..8) {
            0 => storage.writer.lock().sync().map(|()| self.synced()),
            1 | 2 => {
                let slack = [Slack::Working, Slack::Closing, Slack::None][rng.usize(0..3)];
                let checkpoint = storage.writer.lock().begin_checkpoint(slack)?;
                self.synced();
                // Commits go on between the snapshot and its saving.
                let committed = (0..rng.u8(0..3)).try_for_each(|_| self.commit(storage, rng));
                let saved = checkpoint.run();
                storage.writer.lock().end_checkpoint(saved).and(committed)
            }
            _ => self.commit(storage, rng),
        }
    }
}

#[derive(Debug, Default)]
struct Seen {
    failed_calls: u32,
    power_cuts: u32,
    lost_unsynced: u32,
    holes: u32,
}

/// Works until the steps run out. A failure must be the disk's, and must leave reads right.
fn work(storage: &Storage, history: &mut History, rng: &mut Rng) {
    for _ in 0..rng.u8(1..14) {
        if let Err(error) = history.step(storage, rng) {
            assert!(
                [Code::IoError, Code::DiskFull].contains(&error.code),
                "{error}"
            );
        }
    }
    assert!(content(storage).unwrap() == *history.last());
}

/// A hole before whole commits cannot be told from damage. What was synced must still be saved.
fn check_hole(disk: &Simulated, history: &History) {
    let mut remains = Remains::salvage_on(Arc::new(disk.clone()), 2, Vec::new()).unwrap();
    assert!(remains.problems.iter().any(|at| at.contains("journal")));
    let saved = content_of(&mut remains.map).unwrap();
    let states = || history.states.iter().chain(&history.in_doubt);
    for key in saved.keys().chain(history.states[0].keys()) {
        assert!(states().any(|state| state.get(key) == saved.get(key)));
    }
}

fn live(seed: u64, seen: &mut Seen) {
    let (mut disk, rng) = (Simulated::default(), &mut Rng::with_seed(seed));
    let mut history = History {
        states: vec![Model::new()],
        in_doubt: None,
    };
    let (mut power_was_cut, mut reordered) = (false, false);
    for _ in 0..5 {
        let fault = [Fault::Once, Fault::Full, Fault::Death][rng.usize(0..3)];
        let before = disk.faults();
        disk.cue(Some((fault, rng.u32(0..60))));
        match open(&disk, LARGE_CACHE) {
            Ok(storage) => {
                let found = content(&storage).unwrap();
                if history.in_doubt.as_ref() == Some(&found) {
                    history.states.push(found.clone());
                }
                let kept = history.states.iter().rposition(|state| *state == found);
                let kept = kept.unwrap_or_else(|| panic!("run {seed} is in no known state"));
                let lost = kept + 1 < history.states.len();
                assert!(power_was_cut || !lost, "run {seed} lost a commit");
                seen.lost_unsynced += u32::from(lost);
                history.states.truncate(kept + 1);
                history.in_doubt = None;
                (power_was_cut, reordered) = (false, false);
                work(&storage, &mut history, rng);
            }
            Err(error) if error.code == Code::CorruptStore => {
                assert!(reordered, "run {seed}: {error}");
                seen.holes += 1;
                return check_hole(&disk, &history);
            }
            Err(error) => assert!(disk.faults() > before, "run {seed}: {error}"),
        }
        seen.failed_calls += u32::from(disk.faults() > before);
        if rng.bool() {
            reordered |= rng.bool();
            (disk, power_was_cut) = (disk.after_power_cut(rng, reordered), true);
            seen.power_cuts += 1;
        }
    }
}

#[test]
fn torn_reordered_and_failed_writes_lose_nothing_that_was_promised() {
    let runs = std::env::var("NIF_FAULT_RUNS").map_or(RUNS, |runs| runs.parse().unwrap());
    let mut seen = Seen::default();
    (0..runs).for_each(|seed| live(seed, &mut seen));
    println!("{seen:?}");
    let counts = [seen.failed_calls, seen.power_cuts, seen.lost_unsynced];
    assert!(counts.iter().all(|&count| count > 500) && seen.holes > 3);
}
