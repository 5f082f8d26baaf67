//! Hooks that let tests cut a checkpoint short, and see what a power cut would leave.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use nif_support::{Code, Error, Result, lock};

/// For each watched folder: how many more writes sled may make.
static WRITES_LEFT: Mutex<BTreeMap<PathBuf, u32>> = Mutex::new(BTreeMap::new());
/// For each watched folder: what its files held when they were last synced.
static SYNCED: Mutex<BTreeMap<PathBuf, BTreeMap<PathBuf, Vec<u8>>>> = Mutex::new(BTreeMap::new());

pub fn fail_after(folder: &Path, writes: u32) {
    lock(&WRITES_LEFT).insert(folder.to_owned(), writes);
}

pub fn before_write(path: &Path) -> Result<()> {
    let mut watched = lock(&WRITES_LEFT);
    if let Some(left) = path.parent().and_then(|folder| watched.get_mut(folder)) {
        *left = (left.checked_sub(1)).ok_or(Error::new(Code::IoError, "cut short"))?;
    }
    Ok(())
}

pub fn watch_syncs(folder: &Path) {
    lock(&SYNCED).insert(folder.to_owned(), BTreeMap::new());
}

pub fn after_sync(path: &Path) {
    for (folder, files) in lock(&SYNCED).iter_mut() {
        if let (Ok(name), Ok(content)) = (path.strip_prefix(folder), fs::read(path)) {
            // A draft is renamed once it is synced.
            let name = name.to_string_lossy().replace("FORMAT.new", "FORMAT");
            files.insert(name.replace("pages.new", "pages.1").into(), content);
        }
    }
}

/// Writes to `target` only what has been synced in `folder`, and is still there.
pub fn cut_power(folder: &Path, target: &Path) {
    let mut files = lock(&SYNCED)[folder].clone();
    for name in super::files::list(folder).unwrap() {
        if name.starts_with("journal.") {
            files.entry(name.into()).or_default();
        }
    }
    for (name, content) in files.iter().filter(|(name, _)| folder.join(name).exists()) {
        fs::create_dir_all(target.join(name).parent().unwrap()).unwrap();
        fs::write(target.join(name), content).unwrap();
    }
}
