//! Reads a folder of format 1, where one sled database was updated in place, and migrates it.
//!
//! The files of format 2 are written beside the old ones, under names that format 1 ignores.
//! Replacing the marker is the one step that moves the store from the old files to the new.

mod sled_log;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nif_support::{Code, Result};

use self::sled_log::SEGMENT_BYTES;
use super::checkpoint::{Shelf, Slack, write_pages};
use super::directory::{Address, Entry, Floor};
use super::disk::Disk;
use super::disk::sled_blocks::{Database, LOG};
use super::head::{HEAD, HEAD_COPY, Head};
use super::journal::{self, Framing};
use super::layout::{self, OLD_PAGES};
use super::map::{Audit, Map, Source, Sources};
use super::page::{Page, TreeId};
use super::{transaction, volume};
use crate::bytes::{Reader, numbered, split_number};
use crate::failure::{At, corrupt};

/// Format 1 discards a folder of this name, so our copy of the database may be left behind.
const COPY: &str = "pages.new";
/// The number that the old database has among the sources of a map. No volume has it yet.
const SOURCE: u32 = u32::MAX;

/// A folder that goes when this does.
struct Temporary(PathBuf);

impl Drop for Temporary {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

struct OldPages {
    database: Database,
    /// The id of each page, and the floor of the next in its tree.
    pages: Vec<(u64, Option<Floor>)>,
    _copy: Option<Temporary>,
}

impl Source for OldPages {
    fn read(&self, index: u32) -> Result<Page> {
        let (id, limit) = &self.pages[index as usize];
        let key = [b"p", &numbered(*id, &[])[..]].concat();
        let stored = self.database.get(&key, true)?;
        let mut page = Page::decode(&stored.ok_or_else(|| corrupt("a page is missing"))?)?;
        // A checkpoint that was cut short can leave a page with entries that its successor took.
        if let Some(limit) = limit {
            page.split_off(page.rank(limit));
        }
        Ok(page)
    }
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir(to).at(to)?;
    for entry in fs::read_dir(from).at(from)? {
        let name = entry.at(from)?.file_name();
        let (source, target) = (from.join(&name), to.join(&name));
        match source.is_dir() {
            true => copy_folder(&source, &target)?,
            false => fs::copy(&source, &target).map(drop).at(&target)?,
        }
    }
    Ok(())
}

fn newest_database(disk: &dyn Disk) -> Result<Option<String>> {
    let newest = disk.numbered(OLD_PAGES)?.pop();
    Ok(newest.map(|number| format!("{OLD_PAGES}{number}")))
}

/// Opens the newest database. sled erases what follows damage, so it gets a copy unless `in_place`.
fn open_database(disk: &dyn Disk, in_place: bool) -> Result<Option<OldPages>> {
    disk.remove(COPY)?;
    let Some(name) = newest_database(disk)? else {
        return Ok(None);
    };
    disk.open(&format!("{name}/{LOG}"))?;
    let (mut path, mut copy) = (disk.path().join(name), None);
    if !in_place {
        let target = &copy.insert(Temporary(disk.path().join(COPY))).0;
        copy_folder(&path, target)?;
        path.clone_from(target);
    }
    // sled would take a snapshot that it had only half written for its newest, and give up.
    for entry in fs::read_dir(&path).at(&path)? {
        let file = entry.at(&path)?.path();
        if file.extension().is_some_and(|end| end == "generating") {
            fs::remove_file(&file).at(&file)?;
        }
    }
    Ok(Some(OldPages {
        database: Database::open(&path, SEGMENT_BYTES)?,
        pages: Vec::new(),
        _copy: copy,
    }))
}

/// Finds damage that sled would step over, if the store was closed and so has an empty journal.
fn verify_if_closed(disk: &dyn Disk) -> Result<()> {
    for first in disk.numbered(journal::STEM)? {
        if disk.open(&journal::name_of(first))?.size()? > 0 {
            return Ok(());
        }
    }
    let Some(name) = newest_database(disk)? else {
        return Ok(());
    };
    let (path, mut snapshot) = (disk.path().join(&name), 0);
    for entry in fs::read_dir(&path).at(&path)? {
        let file = entry.at(&path)?.file_name();
        let digits = file.to_str().and_then(|file| file.strip_prefix("snap."));
        let place = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok());
        snapshot = snapshot.max(place.unwrap_or(0));
    }
    sled_log::verify(disk, &name, snapshot)
}

/// The pages of the last checkpoint, and its commit. `on_damage` decides whether to go on after
/// finding damage.
pub fn read_pages(
    disk: &dyn Disk,
    cache_bytes: usize,
    in_place: bool,
    mut on_damage: impl FnMut(nif_support::Error) -> Result<()>,
) -> Result<(Map, u64)> {
    verify_if_closed(disk).or_else(&mut on_damage)?;
    let Some(mut old) = open_database(disk, in_place)? else {
        return Ok((Map::empty(cache_bytes), 0));
    };
    let saved = (old.database.get(b"c", false)?).map_or(Ok(0), |bytes| Reader(&bytes).u64())?;
    let mut places: Vec<(TreeId, Floor)> = Vec::new();
    for (key, id) in old.database.list(b"d")? {
        let (tree, floor) = split_number(&key[1..])?;
        if let (Some((_, limit)), Some((earlier, _))) = (old.pages.last_mut(), places.last()) {
            *limit = (*earlier == tree).then(|| floor.into());
        }
        old.pages.push((Reader(&id).u64()?, None));
        places.push((tree, floor.into()));
    }
    let mut entries: Vec<(TreeId, Entry)> = Vec::with_capacity(places.len());
    for ((tree, mut floor), index) in places.into_iter().zip(0..) {
        // A checkpoint that was cut short may not have reached the first page of a tree.
        if entries.last().is_none_or(|(earlier, _)| *earlier != tree) {
            floor.clear();
        }
        match old.read(index) {
            Ok(page) => {
                let entry = Entry::describing(tree, floor, Address::new(SOURCE, index), &page);
                entries.push((tree, entry));
            }
            Err(error) => on_damage(error)?,
        }
    }
    let sources = Sources(vec![(SOURCE, Arc::new(old))]);
    Ok((Map::assemble(entries, sources, cache_bytes)?, saved))
}

/// The whole store, and its last commit.
pub fn read(disk: &dyn Disk, cache_bytes: usize, in_place: bool) -> Result<(Map, u64)> {
    let (mut map, saved) = read_pages(disk, cache_bytes, in_place, Err)?;
    let apply = &mut |changes: &[u8]| transaction::replay(&mut map, changes, Framing::Format1);
    let extents = journal::replay(disk, saved, Framing::Format1, apply)?;
    Ok((map, extents.last().map_or(saved, |last| last.last_commit)))
}

/// Removes what an earlier try at migrating left.
fn discard_new_files(disk: &dyn Disk) -> Result<()> {
    for first in disk.numbered(journal::STEM)? {
        if journal::is_marked(disk, first)? {
            disk.remove(&journal::name_of(first))?;
        }
    }
    for number in disk.numbered(volume::STEM)? {
        disk.remove(&volume::name_of(number as u32))?;
    }
    [HEAD, HEAD_COPY].iter().try_for_each(|at| disk.remove(at))
}

pub fn migrate(disk: &Arc<dyn Disk>, cache_bytes: usize, audit: Audit) -> Result<()> {
    // Format 1 wrote its marker first, so a crash could leave it with no pages. It is then empty,
    // and anything more than the empty journal of an earlier try shows that the marker is wrong.
    if disk.numbered(OLD_PAGES)?.is_empty() {
        let mut has_data = !disk.numbered(volume::STEM)?.is_empty();
        for first in disk.numbered(journal::STEM)? {
            has_data |= disk.open(&journal::name_of(first))?.size()? > journal::MARK_BYTES as u64;
        }
        if has_data {
            return Err(disk.damage(layout::MARKER, "says format 1, whose pages are missing"));
        }
    }
    match convert(disk, cache_bytes, audit, false) {
        Err(error) if error.code == Code::DiskFull => convert(disk, cache_bytes, audit, true),
        result => result,
    }
}

fn convert(disk: &Arc<dyn Disk>, cache_bytes: usize, audit: Audit, in_place: bool) -> Result<()> {
    let is_old = || layout::recognise(&**disk).map(|format| format == Some(1));
    if !is_old()? {
        return Ok(());
    }
    discard_new_files(&**disk)?;
    let (mut map, commit) = read(&**disk, cache_bytes, in_place)?;
    audit(&mut map)?;
    let (empty, _) = Shelf::open(disk, Head::default(), 0)?;
    // Skipping a number gives the new journal a name that no old one has.
    let last_file = disk.numbered(journal::STEM)?.pop().unwrap_or(0);
    let result = write_pages(empty, map, last_file.max(commit + 1), Slack::None)
        .and_then(|(shelf, _)| layout::establish(&**disk, &shelf.head));
    if result.is_err() && is_old()? {
        let _ = discard_new_files(&**disk);
    }
    result
}
