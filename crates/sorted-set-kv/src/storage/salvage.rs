//! Reads a store that may be damaged, and leaves it as it is.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use nif_support::{Code, Error, Result, lock};

use super::directory::{Address, Entry, Floor};
use super::disk::{Disk, File};
use super::head::{HEAD, HEAD_COPY, Head, Label};
use super::journal::{self, Framing};
use super::layout::{self, OLD_PAGES, VERSION};
use super::map::{Map, Source, Sources};
use super::page::{Page, TreeId};
use super::volume::{self, FRAME_HEADER, FRAME_MAGIC, Frame};
use super::{legacy, recovery, transaction};
use crate::failure::{corrupt, finding};

const CACHE_BYTES: usize = 64 << 20;
const LONGEST_FRAME: usize = FRAME_HEADER + u16::MAX as usize;
const WINDOW_BYTES: usize = 4 << 20;

/// What could be read of a store. It holds the folder's lock.
pub struct Remains {
    pub format: u32,
    pub map: Map,
    /// What is wrong with the files, for a person.
    pub problems: Vec<String>,
    _disk: Arc<dyn Disk>,
}

/// Notes damage among `problems`, and gives nothing. Any other failure stays one.
fn noting<T>(problems: &mut Vec<String>, result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.code == Code::CorruptStore => {
            problems.push(finding(&error).to_owned());
            Ok(None)
        }
        result => result.map(Some),
    }
}

/// Takes the lock of a store that exists. With a damaged marker, its files tell its format.
fn find(path: &Path, problems: &mut Vec<String>) -> Result<(Arc<dyn Disk>, u32)> {
    let absent = || {
        let message = format!("there is no store at {}", path.display());
        Error::new(Code::NotFound, message)
    };
    if !path.is_dir() || layout::is_vacant(path) {
        return Err(absent());
    }
    let disk = layout::lock(path)?;
    let format = match noting(problems, layout::recognise(&*disk))? {
        Some(format) => format.ok_or_else(absent)?,
        None if disk.numbered(OLD_PAGES)?.is_empty() => VERSION,
        None => 1,
    };
    Ok((disk, format))
}

impl Remains {
    /// Reads a store as opening it would. If that fails, it says why, and salvages the store.
    pub fn examine(path: &Path) -> Result<Self> {
        let mut problems = Vec::new();
        let (disk, format) = find(path, &mut problems)?;
        let whole = if format == VERSION {
            noting(&mut problems, Head::read(&*disk, HEAD_COPY))?;
            recovery::read(&disk, CACHE_BYTES).map(|(map, ..)| map)
        } else {
            legacy::read(&*disk, CACHE_BYTES, false).map(|(map, _)| map)
        };
        match noting(&mut problems, whole)? {
            Some(map) => Ok(Self {
                format,
                map,
                problems,
                _disk: disk,
            }),
            None => Self::salvage_on(disk, format, problems),
        }
    }

    /// Finds every page and commit that is whole. Only what is lost counts as a problem.
    pub fn salvage(path: &Path) -> Result<Self> {
        let (disk, format) = find(path, &mut Vec::new())?;
        Self::salvage_on(disk, format, Vec::new())
    }

    pub(super) fn salvage_on(
        disk: Arc<dyn Disk>,
        format: u32,
        mut problems: Vec<String>,
    ) -> Result<Self> {
        let (pages, framing) = match format {
            VERSION => (current_pages(&*disk, &mut problems), Framing::Format2),
            _ => (old_pages(&*disk, &mut problems), Framing::Format1),
        };
        let (mut map, saved) = match noting(&mut problems, pages)? {
            Some(found) => found,
            None => (Map::empty(CACHE_BYTES), 0),
        };
        let apply = &mut |changes: &[u8]| transaction::replay(&mut map, changes, framing);
        problems.extend(journal::salvage(&*disk, saved, framing, apply)?);
        Ok(Self {
            format,
            map,
            problems,
            _disk: disk,
        })
    }
}

fn old_pages(disk: &dyn Disk, problems: &mut Vec<String>) -> Result<(Map, u64)> {
    let found = legacy::read_pages(disk, CACHE_BYTES, false, |error| {
        noting::<()>(problems, Err(error)).map(drop)
    });
    problems.dedup();
    found
}

fn current_pages(disk: &dyn Disk, problems: &mut Vec<String>) -> Result<(Map, u64)> {
    let head = Head::read(disk, HEAD).or_else(|_| Head::read(disk, HEAD_COPY));
    let head = head.map_err(|_| corrupt("both copies of the head are lost, and so every page"))?;
    let (mut entries, mut sources) = (Vec::new(), Sources::default());
    for label in &head.volumes {
        let (name, before) = (volume::name_of(label.number), entries.len());
        if let Some(file) = noting(&mut Vec::new(), disk.open_raw_blocks(&name))? {
            let source = RawVolume::scan(file, label, &mut entries)?;
            sources.0.push((label.number, Arc::new(source)));
        }
        let wanted = (0..label.pages).filter(|&at| label.is_current(at)).count();
        let lost = wanted - (entries.len() - before);
        let problem = format!("{lost} of the {wanted} pages in {name} cannot be read");
        problems.extend((lost > 0).then_some(problem));
    }
    // Each page now starts at its first key, and covers the keys of any lost page after it.
    entries.retain(|(_, entry)| entry.size() > 0);
    entries.sort_by(|(a, x), (b, y)| (a, &x.floor).cmp(&(b, &y.floor)));
    for pages in entries.chunk_by_mut(|(a, _), (b, _)| a == b) {
        pages[0].1.floor.clear();
    }
    Ok((Map::assemble(entries, sources, CACHE_BYTES)?, head.commit))
}

/// A volume read without sled, whose own structures may be what is damaged.
struct RawVolume {
    file: Mutex<Box<dyn File>>,
    /// Where the entries of each page are in the file, and their length.
    places: BTreeMap<u32, (u64, usize)>,
}

impl RawVolume {
    /// Looks for frames at every byte, and adds the current pages to `entries`.
    fn scan(
        mut file: Box<dyn File>,
        label: &Label,
        entries: &mut Vec<(TreeId, Entry)>,
    ) -> Result<Self> {
        let (size, mut places, mut window) = (file.size()?, BTreeMap::new(), Vec::new());
        for start in (0..size).step_by(WINDOW_BYTES) {
            window.resize(
                (WINDOW_BYTES + LONGEST_FRAME).min((size - start) as usize),
                0,
            );
            if file.read_at(start, &mut window).is_err() {
                // A bad sector costs only the sectors beside it.
                for (piece, offset) in window.chunks_mut(4096).zip((start..).step_by(4096)) {
                    let _ = file.read_at(offset, piece).map_err(|_| piece.fill(0));
                }
            }
            for at in 0..window.len().min(WINDOW_BYTES) {
                if window[at] == FRAME_MAGIC[0]
                    && let Some(frame) = Frame::take(&mut &window[at..], label.salt)
                    && label.is_current(frame.index)
                    && !places.contains_key(&frame.index)
                    && let Ok(page) = Page::decode(frame.body)
                {
                    let body = start + (at + FRAME_HEADER) as u64;
                    places.insert(frame.index, (body, frame.body.len()));
                    let floor = page.entries().next().map(|(key, _)| Floor::from(key));
                    let address = Address::new(label.number, frame.index);
                    let entry =
                        Entry::describing(frame.tree, floor.unwrap_or_default(), address, &page);
                    entries.push((frame.tree, entry));
                }
            }
        }
        let file = Mutex::new(file);
        Ok(Self { file, places })
    }
}

impl Source for RawVolume {
    fn read(&self, index: u32) -> Result<Page> {
        let (offset, len) = self.places[&index];
        let mut bytes = vec![0; len];
        lock(&self.file).read_at(offset, &mut bytes)?;
        Page::decode(&bytes)
    }
}
