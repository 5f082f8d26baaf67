//! A disk in memory that fails calls on cue, and shows what a power cut might leave.

// The fuzz targets need only the disk, and none of its faults.
#![cfg_attr(not(test), allow(dead_code))]

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use nif_support::{Code, Error, Result, lock};

use super::{Blocks, Disk, File, Seal};
use crate::bytes::{Append, Reader};

const SECTOR: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// One call fails.
    Once,
    /// Every call that needs space fails.
    Full,
    /// Every call fails, as if the process had died.
    Death,
}

#[derive(Clone)]
enum Change {
    Write(usize, Vec<u8>),
    Truncate(usize),
}

#[derive(Clone, Default)]
struct Content {
    seen: Vec<u8>,
    synced: Vec<u8>,
    since: Vec<Change>,
}

/// Names that change together, each with its new file or none.
type Renaming = Vec<(String, Option<usize>)>;

#[derive(Default)]
struct State {
    files: Vec<Content>,
    names: BTreeMap<String, usize>,
    synced_names: BTreeMap<String, usize>,
    renamings: Vec<Renaming>,
    /// A fault, and how many more changing calls succeed before it.
    cue: Option<(Fault, u32)>,
    faults: u32,
}

#[derive(Clone, Default)]
pub struct Simulated(Arc<Mutex<State>>);

fn apply(bytes: &mut Vec<u8>, change: &Change) {
    match change {
        Change::Truncate(size) => bytes.resize(*size, 0),
        Change::Write(start, data) => {
            bytes.resize(bytes.len().max(start + data.len()), 0);
            bytes[*start..][..data.len()].copy_from_slice(data);
        }
    }
}

fn rename(names: &mut BTreeMap<String, usize>, renaming: &Renaming) {
    for (name, file) in renaming {
        match file {
            Some(file) => names.insert(name.clone(), *file),
            None => names.remove(name),
        };
    }
}

impl Content {
    fn change(&mut self, change: Change) {
        apply(&mut self.seen, &change);
        self.since.push(change);
    }

    /// The first `count` changes since the last sync.
    fn after(&self, count: usize) -> Vec<u8> {
        let mut bytes = self.synced.clone();
        (self.since[..count].iter()).for_each(|change| apply(&mut bytes, change));
        bytes
    }

    fn after_power_cut(&self, rng: &mut Rng, reordered: bool) -> Vec<u8> {
        let count = rng.usize(0..=self.since.len());
        let mut bytes = self.after(count);
        if let Some(Change::Write(start, data)) = self.since.get(count) {
            let end = (start + rng.usize(0..=data.len())) / SECTOR * SECTOR;
            if end > *start {
                apply(
                    &mut bytes,
                    &Change::Write(*start, data[..end - start].to_vec()),
                );
            }
        }
        // Any sector may be as it was at another moment.
        for _ in 0..if reordered { rng.usize(1..4) } else { 0 } {
            let mut other = self.after(rng.usize(0..=count));
            other.resize(bytes.len(), 0);
            for (sector, old) in bytes.chunks_mut(SECTOR).zip(other.chunks(SECTOR)) {
                if rng.u8(0..3) == 0 {
                    sector.copy_from_slice(old);
                }
            }
        }
        bytes
    }
}

impl State {
    fn call(&mut self, needs_space: bool) -> Result<()> {
        let code = match &mut self.cue {
            None => return Ok(()),
            Some((_, left @ 1..)) => {
                *left -= 1;
                return Ok(());
            }
            Some((Fault::Full, _)) if !needs_space => return Ok(()),
            Some((Fault::Full, _)) => Code::DiskFull,
            Some((Fault::Death, _)) => Code::IoError,
            Some((Fault::Once, _)) => {
                self.cue = None;
                Code::IoError
            }
        };
        self.faults += 1;
        Err(Error::new(code, "a simulated fault"))
    }

    fn rename(&mut self, renaming: Renaming) {
        rename(&mut self.names, &renaming);
        self.renamings.push(renaming);
    }
}

impl Simulated {
    pub fn of(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Self {
        let mut state = State::default();
        for (name, seen) in files {
            state.names.insert(name, state.files.len());
            let (synced, since) = (seen.clone(), Vec::new());
            state.files.push(Content {
                seen,
                synced,
                since,
            });
        }
        state.synced_names = state.names.clone();
        Self(Arc::new(Mutex::new(state)))
    }

    pub fn files(&self) -> BTreeMap<String, Vec<u8>> {
        let State { names, files, .. } = &*lock(&self.0);
        (names
            .iter()
            .map(|(name, &file)| (name.clone(), files[file].seen.clone())))
        .collect()
    }

    pub fn cue(&self, cue: Option<(Fault, u32)>) {
        lock(&self.0).cue = cue;
    }

    /// How many calls have failed.
    pub fn faults(&self) -> u32 {
        lock(&self.0).faults
    }

    /// Any of the unsynced names may be lost. So may any end of a file's unsynced writes and, if
    /// they are `reordered`, any of their sectors.
    pub fn after_power_cut(&self, rng: &mut Rng, reordered: bool) -> Self {
        let state = lock(&self.0);
        let mut names = state.synced_names.clone();
        for renaming in state.renamings.iter().filter(|_| rng.bool()) {
            rename(&mut names, renaming);
        }
        let mut content = |file: usize| state.files[file].after_power_cut(rng, reordered);
        Self::of(names.into_iter().map(|(name, at)| (name, content(at))))
    }

    fn handle(&self, file: usize) -> Box<dyn File> {
        Box::new(Handle(self.clone(), file))
    }
}

impl Disk for Simulated {
    fn path(&self) -> &Path {
        Path::new("simulated")
    }

    fn check_place(&self) -> Result<()> {
        Ok(())
    }

    fn list(&self) -> Result<Vec<String>> {
        Ok(lock(&self.0).names.keys().cloned().collect())
    }

    fn open(&self, name: &str) -> Result<Box<dyn File>> {
        let file = lock(&self.0).names.get(name).copied();
        let missing = || (self as &dyn Disk).damage(name, "is missing");
        Ok(self.handle(file.ok_or_else(missing)?))
    }

    fn create(&self, name: &str) -> Result<Box<dyn File>> {
        let mut state = lock(&self.0);
        state.call(true)?;
        let file = state.files.len();
        state.files.push(Content::default());
        state.rename(vec![(name.into(), Some(file))]);
        Ok(self.handle(file))
    }

    fn rename(&self, from: &str, to: &str) -> Result<()> {
        let mut state = lock(&self.0);
        state.call(false)?;
        let file = state.names[from];
        state.rename(vec![(from.into(), None), (to.into(), Some(file))]);
        Ok(())
    }

    fn remove(&self, name: &str) -> Result<()> {
        let mut state = lock(&self.0);
        state.call(false)?;
        state.rename(vec![(name.into(), None)]);
        Ok(())
    }

    fn sync_names(&self) -> Result<()> {
        let mut state = lock(&self.0);
        state.call(false)?;
        state.synced_names = state.names.clone();
        state.renamings.clear();
        Ok(())
    }

    fn sync_own_name(&self) -> Result<()> {
        Ok(())
    }

    fn write_blocks(
        &self,
        name: &str,
        _: u64,
        next: &mut dyn FnMut(&mut Vec<u8>) -> Result<()>,
    ) -> Result<(Seal, Box<dyn Blocks>)> {
        let (mut file, mut block, mut all) = (self.create(name)?, Vec::new(), Vec::new());
        while next(&mut block).map(|()| !block.is_empty())? {
            all.u32(block.len() as u32);
            all.append(&mut block);
        }
        file.write_at(0, &all)?;
        file.sync()?;
        Ok((Seal::default(), self.open_blocks(name, Seal::default())?))
    }

    fn open_blocks(&self, name: &str, _: Seal) -> Result<Box<dyn Blocks>> {
        let bytes = self.open(name)?.read_from(0)?;
        let mut input = Reader(&bytes);
        let blocks = std::iter::from_fn(|| input.long().ok().map(<[u8]>::to_vec));
        Ok(Box::new(blocks.collect::<Vec<_>>()))
    }

    fn open_raw_blocks(&self, name: &str) -> Result<Box<dyn File>> {
        self.open(name)
    }
}

impl Blocks for Vec<Vec<u8>> {
    fn read(&self, number: u32, visit: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        visit(self.get(number as usize).map_or(&[], |block| block))
    }
}

struct Handle(Simulated, usize);

impl File for Handle {
    fn size(&self) -> Result<u64> {
        Ok(lock(&self.0.0).files[self.1].seen.len() as u64)
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<()> {
        if !buffer.is_empty() {
            let seen = &lock(&self.0.0).files[self.1].seen;
            buffer.copy_from_slice(&seen[offset as usize..][..buffer.len()]);
        }
        Ok(())
    }

    /// A write that fails gets as far as some sector.
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> Result<()> {
        let (mut state, start) = (lock(&self.0.0), offset as usize);
        let grows = start + bytes.len() > state.files[self.1].seen.len();
        let was_dead = matches!(state.cue, Some((Fault::Death, _))) && state.faults > 0;
        let result = state.call(grows);
        let len = match result {
            Ok(()) => bytes.len(),
            Err(_) if was_dead => 0,
            Err(_) => ((start + bytes.len() * 2 / 3) / SECTOR * SECTOR).saturating_sub(start),
        };
        if len > 0 {
            state.files[self.1].change(Change::Write(start, bytes[..len].to_vec()));
        }
        result
    }

    fn truncate(&mut self, size: u64) -> Result<()> {
        let mut state = lock(&self.0.0);
        state.call(false)?;
        state.files[self.1].change(Change::Truncate(size as usize));
        Ok(())
    }

    /// As on Linux, the writes of a sync that fails are still seen, and no later sync stores them.
    fn sync(&mut self) -> Result<()> {
        let mut state = lock(&self.0.0);
        let result = state.call(false);
        let is_dead = matches!(state.cue, Some((Fault::Death, _)));
        let content = &mut state.files[self.1];
        if result.is_ok() {
            content.synced = content.after(content.since.len());
            content.synced.resize(content.seen.len(), 0);
        }
        if result.is_ok() || !is_dead {
            content.since.clear();
        }
        result
    }
}
