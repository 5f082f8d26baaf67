//! A checkpoint: writes the changed pages of a snapshot to a new volume, and makes it part of the
//! store. It takes along what is left of volumes that are mostly replaced, which frees their space.

use std::collections::BTreeMap;
use std::sync::Arc;

use nif_support::Result;

use super::directory::{Address, Entry};
use super::disk::Disk;
use super::head::{Head, Label};
use super::map::{Map, Source, Sources};
use super::page::TreeId;
use super::volume::{self, FRAME_HEADER, Volume};
use super::{Pace, Shared, layout};

/// How many pages are marked as saved at a time, which takes well under a millisecond.
const STEP: usize = if cfg!(test) { 3 } else { 512 };
/// From this many volumes on, small ones are merged. Each has a cache of sled's and an open file.
const FEW_VOLUMES: usize = 6;
/// A volume with less than this left is smaller than the least space that one takes.
const TINY_BYTES: u64 = if cfg!(test) { 2 << 10 } else { 128 << 10 };

/// A checkpoint of this many pages frees enough memory to be worth giving back.
const MANY_PAGES: usize = 2000;

/// The share of the current pages' size that replaced pages may take beside them, in percent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slack {
    Working = 50,
    Closing = 25,
    None = 0,
}

/// The head, and its volumes in the same order.
pub struct Shelf {
    pub disk: Arc<dyn Disk>,
    pub head: Head,
    volumes: Vec<Arc<Volume>>,
}

impl Shelf {
    /// Opens the volumes of `head`, and gives the map that they hold.
    pub fn open(disk: &Arc<dyn Disk>, head: Head, cache_bytes: usize) -> Result<(Self, Map)> {
        let mut entries = Vec::new();
        let volumes = (head.volumes.iter())
            .map(|label| Volume::open(disk, label, &mut entries).map(Arc::new))
            .collect::<Result<_>>()?;
        let disk = Arc::clone(disk);
        let shelf = Self {
            disk,
            head,
            volumes,
        };
        let map = Map::assemble(entries, shelf.sources(), cache_bytes)?;
        Ok((shelf, map))
    }

    fn sources(&self) -> Sources {
        let labelled = self.head.volumes.iter().zip(&self.volumes);
        let source = |volume: &Arc<Volume>| Arc::clone(volume) as Arc<dyn Source>;
        Sources(labelled.map(|(at, it)| (at.number, source(it))).collect())
    }

    /// The size of all stored pages, current or not.
    pub fn bytes(&self) -> u64 {
        self.volumes.iter().map(|volume| volume.bytes).sum()
    }
}

/// A volume with the pages that it would still have after the checkpoint.
struct Kept {
    label: Label,
    volume: Arc<Volume>,
    live: u64,
}

/// Lets go of the volumes whose pages should move to the new one, which starts with `moving` bytes.
/// Returns the size that it comes to.
fn choose(kept: &mut Vec<Kept>, mut moving: u64, slack: Slack) -> u64 {
    let live = moving + kept.iter().map(|at| at.live).sum::<u64>();
    let waste = |at: &Kept| at.volume.bytes - at.live;
    let mut give_up = |kept: &mut Vec<Kept>, wanted: &dyn Fn(&[Kept], &Kept, u64) -> bool| {
        while kept.last().is_some_and(|last| wanted(kept, last, moving)) {
            moving += kept.pop().map_or(0, |last| last.live);
        }
        moving
    };
    kept.sort_by_key(|at| waste(at) * 1000 / at.volume.bytes.max(1));
    give_up(kept, &|all, _, _| {
        all.iter().map(waste).sum::<u64>() * 100 > live * slack as u64
    });
    kept.sort_by_key(|at| std::cmp::Reverse(at.live));
    give_up(kept, &|_, last, _| last.live < TINY_BYTES);
    let crowded = kept.len() >= FEW_VOLUMES;
    give_up(kept, &|_, last, moving| crowded && last.live <= 2 * moving)
}

/// Writes the pages of `snapshot` that the shelf lacks, or should no longer keep where they are.
/// Returns a shelf that holds the snapshot, whose head is not yet published, and the pages written.
pub fn write_pages(
    shelf: Shelf,
    mut snapshot: Map,
    commit: u64,
    slack: Slack,
) -> Result<(Shelf, Vec<(TreeId, Entry)>)> {
    let mut kept = BTreeMap::new();
    for (mut label, volume) in shelf.head.volumes.into_iter().zip(shelf.volumes) {
        label.clear_current();
        let live = 0;
        kept.insert(
            label.number,
            Kept {
                label,
                volume,
                live,
            },
        );
    }
    let mut unsaved = 0;
    for (_, entry) in snapshot.entries() {
        let bytes = (FRAME_HEADER + entry.size()) as u64;
        match (entry.address).and_then(|at| Some((kept.get_mut(&at.volume())?, at.index))) {
            Some((home, index)) => {
                home.label.set_current(index);
                home.live += bytes;
            }
            None => unsaved += bytes,
        }
    }
    let mut kept: Vec<_> = kept.into_values().collect();
    let bytes = choose(&mut kept, unsaved, slack);
    let stays = |at: Address| kept.iter().any(|home| home.label.number == at.volume());
    let mut moving: Vec<_> = (snapshot.entries())
        .filter(|(_, entry)| !entry.address.is_some_and(stays))
        .map(|(tree, entry)| (tree, entry.for_saving()))
        .collect();
    let sources = snapshot.sources().clone();
    drop(snapshot);

    let (disk, mut last_volume) = (shelf.disk, shelf.head.last_volume);
    let (mut labels, mut volumes): (Vec<_>, Vec<_>) =
        kept.into_iter().map(|at| (at.label, at.volume)).unzip();
    if !moving.is_empty() {
        last_volume += 1;
        let mut rest = moving.iter_mut();
        let written = Volume::write(&disk, last_volume, bytes, || {
            let Some((tree, entry)) = rest.next() else {
                return Ok(None);
            };
            // Taking the page frees it, if a commit has replaced it since the snapshot.
            let page = match entry.page.take() {
                Some(page) => page,
                None => sources.read(entry.address.expect("an evicted page is stored"))?,
            };
            Ok(Some((*tree, entry.floor.clone(), page)))
        });
        let discard = |_: &_| drop(disk.remove(&volume::name_of(last_volume)));
        let (label, volume) =
            (written.and_then(|made| disk.sync_names().map(|()| made))).inspect_err(discard)?;
        labels.push(label);
        volumes.push(Arc::new(volume));
    }
    let head = Head {
        commit,
        last_volume,
        volumes: labels,
    };
    let shelf = Shelf {
        disk,
        head,
        volumes,
    };
    Ok((shelf, moving))
}

/// glibc keeps what sled's many threads have freed, which comes to several times the cache.
fn release_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // SAFETY: this is glibc's signature, and the function may be called at any time.
        unsafe extern "C" {
            safe fn malloc_trim(pad: usize) -> i32;
        }
        malloc_trim(0);
    }
}

/// A checkpoint that has its snapshot. Commits may go on while it runs.
pub struct Checkpoint {
    shared: Arc<Shared>,
    shelf: Shelf,
    snapshot: Map,
    epoch: u32,
    commit: u64,
    slack: Slack,
}

impl Checkpoint {
    /// The map must hold the commits up to `commit`, and no others.
    pub(super) fn begin(
        shared: &Arc<Shared>,
        shelf: Shelf,
        commit: u64,
        slack: Slack,
    ) -> Result<Self> {
        shared.with_map(Pace::Patient, |map| {
            Ok(Self {
                shared: Arc::clone(shared),
                shelf,
                snapshot: map.snapshot(),
                epoch: map.end_epoch(),
                commit,
                slack,
            })
        })
    }

    pub fn run(self) -> Result<Shelf> {
        let (shelf, written) = write_pages(self.shelf, self.snapshot, self.commit, self.slack)?;
        shelf.head.publish(&*shelf.disk)?;

        // Until every page has its new address, the map needs the old volumes and the new one.
        self.shared.with_map(Pace::Patient, |map| {
            map.sources().0.extend(shelf.sources().0);
            Ok(())
        })?;
        for (step, pages) in written.chunks(STEP).enumerate() {
            self.shared.with_map(Pace::Patient, |map| {
                for ((tree, entry), index) in pages.iter().zip(step * STEP..) {
                    let address = Address::new(shelf.head.last_volume, index as u32);
                    map.mark_saved(*tree, &entry.floor, address, self.epoch);
                }
                Ok(())
            })?;
        }
        // Closing a volume takes time, so the old ones are dropped after the lock has been let go.
        let replace = |map: &mut Map| Ok(std::mem::replace(map.sources(), shelf.sources()));
        drop(self.shared.with_map(Pace::Patient, replace)?);
        layout::tidy(&*shelf.disk, &shelf.head);
        if written.len() > MANY_PAGES {
            drop(written);
            release_memory();
        }
        Ok(shelf)
    }
}
