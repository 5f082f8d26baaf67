//! What a store's folder holds: telling what it is, making a new store, and clearing up.

use std::path::Path;
use std::sync::Arc;

use nif_support::{Code, Error, Result};

use super::disk::{Disk, Folder, LOCK};
use super::head::{HEAD, HEAD_COPY, HEAD_DRAFT, Head};
use super::{journal, volume};
use crate::failure::foreign;

pub const VERSION: u32 = 2;
pub const MARKER: &str = "FORMAT";
const MARKER_DRAFT: &str = "FORMAT.new";
const MARKER_TEXT: &str = "nif-sorted-set-kv ";
/// The sled databases of format 1.
pub const OLD_PAGES: &str = "pages.";
/// What a folder may hold and still become a store.
const HARMLESS: [&str; 5] = [LOCK, "shared", "lost+found", ".DS_Store", ".gitkeep"];
/// What the making of a store leaves, beside the draft of the marker, if it is cut short.
const FIRST_FILES: [&str; 5] = [HEAD, HEAD_COPY, HEAD_DRAFT, journal::DRAFT, "journal.1"];

/// Takes the lock of a folder. One that is not ours is left untouched.
pub fn lock(path: &Path) -> Result<Arc<dyn Disk>> {
    match recognise(&Folder::unlocked(path)) {
        // Until we have the lock, what looks like damage may be another process at work.
        Err(error) if error.code != Code::CorruptStore => Err(error),
        _ => Ok(Arc::new(Folder::locked(path)?)),
    }
}

/// Whether a folder holds no store, and could become one.
pub fn is_vacant(path: &Path) -> bool {
    recognise(&Folder::unlocked(path)) == Ok(None)
}

/// The format of the store in a folder, or nothing if the folder may become one.
pub fn recognise(disk: &dyn Disk) -> Result<Option<u32>> {
    let mut names = disk.list()?;
    let has = |name: &str| names.iter().any(|found| found == name);
    let has_journal = names.iter().any(|name| name.starts_with(journal::STEM));
    let looks_ours = has_journal && (has(LOCK) || has(HEAD_COPY));
    let unmarked = |what| match looks_ours {
        true => disk.damage(MARKER, what),
        false => foreign(disk.path()),
    };
    if !has(MARKER) {
        let (begun, missing) = (has(MARKER_DRAFT), unmarked("is missing"));
        names.retain(|name| !HARMLESS.contains(&name.as_str()) && name != MARKER_DRAFT);
        names.retain(|name| !(begun && FIRST_FILES.contains(&name.as_str())));
        return names.is_empty().then_some(None).ok_or(missing);
    }
    let text = disk.read(MARKER).map_err(|error| match error.code {
        Code::CorruptStore => unmarked("is not a file"),
        _ => error,
    })?;
    let version = (str::from_utf8(&text).ok())
        .and_then(|text| text.strip_prefix(MARKER_TEXT)?.trim().parse::<u32>().ok());
    match version {
        Some(1..=VERSION) => Ok(version),
        Some(newer) if newer > VERSION => {
            let message = format!(
                "{} has format {newer}, and this release reads formats up to {VERSION}; \
                 upgrade @nif/sorted-set-kv",
                disk.path().display()
            );
            Err(Error::new(Code::UnsupportedFormat, message))
        }
        _ => Err(unmarked("names no format")),
    }
}

/// Gives the folder its first journal and its head, and then the marker that makes them count.
pub fn establish(disk: &dyn Disk, head: &Head) -> Result<()> {
    prepare(disk, head)?;
    mark(disk)
}

pub fn prepare(disk: &dyn Disk, head: &Head) -> Result<()> {
    let text = format!("{MARKER_TEXT}{VERSION}\n");
    disk.write_synced(MARKER_DRAFT, text.as_bytes())?;
    disk.sync_names()?;
    journal::create(disk, head.commit + 1)?;
    head.publish(disk)
}

pub fn mark(disk: &dyn Disk) -> Result<()> {
    disk.rename(MARKER_DRAFT, MARKER)?;
    disk.sync_names()?;
    // A parent that may be entered but not read cannot be synced, and is no fault.
    let _ = disk.sync_own_name();
    Ok(())
}

/// Removes whatever `head` has made needless, and the drafts that a crash left. What cannot be
/// removed now does no harm, and is tried again the next time.
pub fn tidy(disk: &dyn Disk, head: &Head) {
    let number = |name: &str, stem| name.strip_prefix(stem)?.parse::<u64>().ok();
    let listed = |number| (head.volumes.iter()).any(|label| u64::from(label.number) == number);
    for name in disk.list().unwrap_or_default() {
        if number(&name, volume::STEM).is_some_and(|number| !listed(number))
            || number(&name, journal::STEM).is_some_and(|first| first <= head.commit)
            || number(&name, OLD_PAGES).is_some()
            || [HEAD_DRAFT, journal::DRAFT].contains(&name.as_str())
        {
            let _ = disk.remove(&name);
        }
    }
}
