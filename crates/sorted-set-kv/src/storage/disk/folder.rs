//! A folder of the real file system, and the lock that keeps other processes out of it.

use std::fs::{self, TryLockError};
use std::io::{ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use nif_support::{Code, Error, Result};

use super::{Blocks, Disk, File, Seal, sled_blocks};
use crate::failure::{At, corrupt, foreign};

pub const LOCK: &str = "nif.lock";

pub struct Folder {
    path: PathBuf,
    lock: Option<fs::File>,
}

/// Makes the folder if need be, and returns the one name that it goes by.
pub fn resolve(path: &Path) -> Result<PathBuf> {
    if path.exists() && !path.is_dir() {
        return Err(foreign(path));
    }
    fs::create_dir_all(path).at(path)?;
    path.canonicalize().at(path)
}

/// Makes the names in a folder last. Windows has no such call, and needs none.
pub(super) fn sync_folder(folder: &Path) -> Result<()> {
    if cfg!(unix) {
        fs::File::open(folder).at(folder)?.sync_all().at(folder)?;
    }
    Ok(())
}

#[cfg(unix)]
fn leads_to(path: &Path, file: &fs::File) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |found: fs::Metadata| (found.dev(), found.ino());
    fs::metadata(path).map(identity).ok() == file.metadata().map(identity).ok()
}

/// Windows renames no folder that holds an open file.
#[cfg(not(unix))]
fn leads_to(path: &Path, _: &fs::File) -> bool {
    path.exists()
}

#[cold]
fn displaced(path: &Path) -> Error {
    let message = format!(
        "{} was removed or renamed while the store was open; close the store and open it again",
        path.display()
    );
    Error::new(Code::IoError, message)
}

impl Folder {
    pub fn unlocked(path: &Path) -> Self {
        let path = path.to_owned();
        Self { path, lock: None }
    }

    pub fn locked(path: &Path) -> Result<Self> {
        let lock_path = path.join(LOCK);
        let lock = (fs::File::options().write(true).create(true).truncate(false))
            .open(&lock_path)
            .at(&lock_path)?;
        match lock.try_lock() {
            Ok(()) => Ok(Self {
                path: path.to_owned(),
                lock: Some(lock),
            }),
            Err(TryLockError::Error(cause)) => Err(cause).at(&lock_path),
            Err(TryLockError::WouldBlock) => {
                let message = format!(
                    "{} is open in another process, or is in use by check() or repair(); wait for \
                     it with lockTimeoutMs, open it everywhere with shared: true, or share the \
                     data through connect() of @nif/sorted-set-kv/redis",
                    path.display()
                );
                Err(Error::new(Code::Locked, message))
            }
        }
    }

    /// The path of an entry. Once the folder has gone, that path may be another store's.
    fn entry(&self, name: &str) -> Result<PathBuf> {
        self.check_place().map(|()| self.path.join(name))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // Closing is not enough while a child process that is starting shares the descriptor.
        let _ = self.lock.as_ref().map(fs::File::unlock);
    }
}

impl Disk for Folder {
    fn path(&self) -> &Path {
        &self.path
    }

    fn check_place(&self) -> Result<()> {
        match &self.lock {
            Some(lock) if !leads_to(&self.path.join(LOCK), lock) => Err(displaced(&self.path)),
            _ => Ok(()),
        }
    }

    fn list(&self) -> Result<Vec<String>> {
        let path = &self.entry("")?;
        (fs::read_dir(path).at(path)?)
            .map(|entry| Ok(entry.at(path)?.file_name().to_string_lossy().into()))
            .collect()
    }

    fn open(&self, name: &str) -> Result<Box<dyn File>> {
        let path = self.entry(name)?;
        if !path.is_file() {
            return Err(corrupt(&format!("{} is missing", path.display())));
        }
        OpenFile::boxed(fs::File::options().write(self.lock.is_some()), path)
    }

    fn create(&self, name: &str) -> Result<Box<dyn File>> {
        let mut options = fs::File::options();
        OpenFile::boxed(
            options.write(true).create(true).truncate(true),
            self.entry(name)?,
        )
    }

    fn rename(&self, from: &str, to: &str) -> Result<()> {
        let target = self.entry(to)?;
        fs::rename(self.path.join(from), &target).at(&target)
    }

    fn remove(&self, name: &str) -> Result<()> {
        let path = self.entry(name)?;
        let removed = match path.is_dir() {
            true => fs::remove_dir_all(&path),
            false => fs::remove_file(&path),
        };
        match removed {
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(()),
            result => result.at(&path),
        }
    }

    fn sync_names(&self) -> Result<()> {
        sync_folder(&self.entry("")?)
    }

    fn sync_own_name(&self) -> Result<()> {
        self.path.parent().map_or(Ok(()), sync_folder)
    }

    fn write_blocks(
        &self,
        name: &str,
        bytes: u64,
        next: &mut dyn FnMut(&mut Vec<u8>) -> Result<()>,
    ) -> Result<(Seal, Box<dyn Blocks>)> {
        let segment_bytes = sled_blocks::write(&self.entry(name)?, bytes, next)?;
        sled_blocks::seal(&self.entry(name)?, segment_bytes)
    }

    fn open_blocks(&self, name: &str, seal: Seal) -> Result<Box<dyn Blocks>> {
        sled_blocks::open(&self.entry(name)?, seal)
    }

    fn open_raw_blocks(&self, name: &str) -> Result<Box<dyn File>> {
        self.open(&format!("{name}/{}", sled_blocks::LOG))
    }
}

struct OpenFile {
    file: fs::File,
    path: PathBuf,
    /// Where the file stands, unless a call failed. Knowing it saves each commit a system call.
    position: Option<u64>,
}

impl OpenFile {
    fn boxed(options: &mut fs::OpenOptions, path: PathBuf) -> Result<Box<dyn File>> {
        Ok(Box::new(Self {
            file: options.read(true).open(&path).at(&path)?,
            path,
            position: None,
        }))
    }

    fn transfer(
        &mut self,
        offset: u64,
        len: usize,
        call: impl FnOnce(&mut fs::File) -> std::io::Result<()>,
    ) -> Result<()> {
        if self.position.take() != Some(offset) {
            self.file.seek(SeekFrom::Start(offset)).at(&self.path)?;
        }
        call(&mut self.file).at(&self.path)?;
        self.position = Some(offset + len as u64);
        Ok(())
    }
}

impl File for OpenFile {
    fn size(&self) -> Result<u64> {
        Ok(self.file.metadata().at(&self.path)?.len())
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<()> {
        self.transfer(offset, buffer.len(), |file| file.read_exact(buffer))
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> Result<()> {
        self.transfer(offset, bytes.len(), |file| file.write_all(bytes))
    }

    fn truncate(&mut self, size: u64) -> Result<()> {
        self.file.set_len(size).at(&self.path)
    }

    fn sync(&mut self) -> Result<()> {
        self.file.sync_data().at(&self.path)?;
        match leads_to(&self.path, &self.file) {
            true => Ok(()),
            false => Err(displaced(&self.path)),
        }
    }
}
