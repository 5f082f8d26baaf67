//! File-system calls with coded errors. Every fsync of ours goes through here.

use std::fs::{self, File};
use std::path::Path;

use nif_support::Result;

use crate::failure::At;

pub fn list(folder: &Path) -> Result<Vec<String>> {
    (fs::read_dir(folder).at(folder)?)
        .map(|entry| Ok(entry.at(folder)?.file_name().to_string_lossy().into()))
        .collect()
}

/// The numbers of the entries of `folder` that are named `stem` and a number, rising.
pub fn numbered(folder: &Path, stem: &str) -> Result<Vec<u64>> {
    let mut numbers: Vec<u64> = (list(folder)?.iter())
        .filter_map(|name| name.strip_prefix(stem)?.parse().ok())
        .collect();
    numbers.sort_unstable();
    Ok(numbers)
}

pub fn sync_open(file: &File, path: &Path) -> Result<()> {
    file.sync_data().at(path)?;
    #[cfg(test)]
    super::faults::after_sync(path);
    Ok(())
}

pub fn sync(path: &Path) -> Result<()> {
    sync_open(&File::options().write(true).open(path).at(path)?, path)
}

/// Makes the names in a folder last. Windows has no such call, and needs none.
pub fn sync_folder(folder: &Path) -> Result<()> {
    if cfg!(unix) {
        File::open(folder).at(folder)?.sync_all().at(folder)?;
    }
    Ok(())
}
