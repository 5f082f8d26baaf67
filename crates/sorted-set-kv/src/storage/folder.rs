//! A store's folder: the marker that says it is ours, the lock, and which sled database is current.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use nif_support::{Code, Error, Result};

use super::disk::Disk;
use super::files;
use crate::failure::At;

const VERSION: u32 = 1;
const MARKER: &str = "FORMAT";
const MARKER_DRAFT: &str = "FORMAT.new";
const MARKER_TEXT: &str = "nif-sorted-set-kv ";
const LOCK: &str = "nif.lock";
const PAGES: &str = "pages.";
const PAGES_DRAFT: &str = "pages.new";
/// What a folder may hold and still become a store.
const HARMLESS: [&str; 5] = [LOCK, MARKER_DRAFT, "lost+found", ".DS_Store", ".gitkeep"];

pub struct Folder {
    path: PathBuf,
    lock: File,
}

fn foreign(path: &Path) -> Error {
    let message = format!(
        "{} is not a sorted-set-kv store; give the path of one, or of a new or empty folder",
        path.display()
    );
    Error::new(Code::UnsupportedFormat, message)
}

/// Makes the folder if need be, and returns the one name that it goes by.
pub fn resolve(path: &Path) -> Result<PathBuf> {
    if path.exists() && !path.is_dir() {
        return Err(foreign(path));
    }
    fs::create_dir_all(path).at(path)?;
    path.canonicalize().at(path)
}

/// Whether the folder is a store already. It fails if the folder is anything but that or empty.
fn recognise(path: &Path) -> Result<bool> {
    let names = files::list(path)?;
    if names.iter().all(|name| HARMLESS.contains(&name.as_str())) {
        return Ok(false);
    }
    let marker = path.join(MARKER);
    if !marker.is_file() {
        return Err(foreign(path));
    }
    let text = fs::read(&marker).at(&marker)?;
    let version = (str::from_utf8(&text).ok())
        .and_then(|text| text.strip_prefix(MARKER_TEXT)?.trim().parse::<u32>().ok());
    match version {
        Some(VERSION) => Ok(true),
        Some(newer) if newer > VERSION => {
            let message = format!(
                "{} has format {newer}, and this release reads format {VERSION}; \
                 upgrade @nif/sorted-set-kv",
                path.display()
            );
            Err(Error::new(Code::UnsupportedFormat, message))
        }
        _ => Err(foreign(path)),
    }
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self> {
        recognise(path)?;
        let lock_path = path.join(LOCK);
        let lock = (File::options().write(true).create(true).truncate(false))
            .open(&lock_path)
            .at(&lock_path)?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::Error(cause)) => Err(cause).at(&lock_path)?,
            Err(TryLockError::WouldBlock) => {
                let message = format!(
                    "{} is open in another process; close it there, or share the data through \
                     connect() of @nif/sorted-set-kv/redis",
                    path.display()
                );
                return Err(Error::new(Code::Locked, message));
            }
        }
        // Another process may have made the store before we had the lock.
        if !recognise(path)? {
            let draft = path.join(MARKER_DRAFT);
            fs::write(&draft, format!("{MARKER_TEXT}{VERSION}\n")).at(&draft)?;
            files::sync(&draft)?;
            fs::rename(&draft, path.join(MARKER)).at(&draft)?;
            files::sync_folder(path)?;
            // A parent that may be entered but not read cannot be synced, and is no fault.
            let _ = path.parent().map(files::sync_folder);
        }
        let path = path.to_owned();
        Ok(Self { path, lock })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    fn pages(&self, generation: u64) -> PathBuf {
        self.path.join(format!("{PAGES}{generation}"))
    }

    /// Opens the newest sled database, and clears up after a compaction that was cut short.
    pub fn open_disk(&self) -> Result<Disk> {
        let mut generations = files::numbered(&self.path, PAGES)?;
        let Some(newest) = generations.pop() else {
            return Disk::open(&self.next_generation(None)?);
        };
        let disk = Disk::open(&self.pages(newest))?;
        remove_tree(&self.path.join(PAGES_DRAFT))?;
        for old in generations {
            remove_tree(&self.pages(old))?;
        }
        Ok(disk)
    }

    /// Makes a sled database that takes over from all others, and returns its path.
    pub fn next_generation(&self, source: Option<&Disk>) -> Result<PathBuf> {
        let draft = self.path.join(PAGES_DRAFT);
        remove_tree(&draft)?;
        let newest = files::numbered(&self.path, PAGES)?.pop();
        let path = self.pages(newest.unwrap_or(0) + 1);
        let made = Disk::create(&draft, source).and_then(|()| fs::rename(&draft, &path).at(&path));
        if made.is_err() {
            let _ = remove_tree(&draft);
        }
        made.map(|()| path)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // Closing is not enough while a child process that is starting shares the descriptor.
        let _ = self.lock.unlock();
    }
}

pub fn remove_tree(path: &Path) -> Result<()> {
    match fs::remove_dir_all(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(()),
        result => result.at(path),
    }
}
