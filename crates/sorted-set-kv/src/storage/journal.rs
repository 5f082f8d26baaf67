//! The commits that sled does not have yet. One `write` makes a commit survive the process, where
//! sled's own flush would wait for the disk.

use std::fs::{self, File};
use std::io::{BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use nif_support::{Code, Error, Result};

use super::files;
use crate::bytes::{Append, Reader};
use crate::failure::{At, corrupt};

const STEM: &str = "journal.";
/// A checksum of the rest, the commit's number and the length of its changes.
const HEADER: usize = 4 + 8 + 8;
/// How much the `buffered` level may hold back.
const BUFFER_BYTES: usize = 256 << 10;

/// Appends to the newest journal file. Each file is named after its first commit.
pub struct Journal {
    folder: PathBuf,
    path: PathBuf,
    file: File,
    written: u64,
    buffer: Vec<u8>,
    commit: u64,
    unsynced: bool,
    /// Earlier files, until they are synced.
    unsynced_earlier: Vec<PathBuf>,
    /// Set once the file's content is in doubt.
    failure: Option<Error>,
}

fn file_path(folder: &Path, first_commit: u64) -> PathBuf {
    folder.join(format!("{STEM}{first_commit}"))
}

fn open_file(path: &Path) -> Result<File> {
    (File::options().write(true).create(true).truncate(false))
        .open(path)
        .at(path)
}

/// Hands each whole commit of a file to `replay`, and returns the length that they take.
fn read_commits(
    path: &Path,
    mut expected: u64,
    mut replay: impl FnMut(u64, &[u8]) -> Result<()>,
) -> Result<u64> {
    let file = File::open(path).at(path)?;
    let size = file.metadata().at(path)?.len();
    let mut input = BufReader::with_capacity(BUFFER_BYTES, file);
    let (mut whole, mut frame) = (0, Vec::new());
    while size - whole >= HEADER as u64 {
        frame.resize(HEADER, 0);
        input.read_exact(&mut frame).at(path)?;
        let mut header = Reader(&frame);
        let (checksum, commit, len) = (header.u32()?, header.u64()?, header.u64()?);
        if commit != expected || len > size - whole - HEADER as u64 {
            break;
        }
        frame.resize(HEADER + len as usize, 0);
        input.read_exact(&mut frame[HEADER..]).at(path)?;
        if checksum != crc32fast::hash(&frame[4..]) {
            break;
        }
        replay(commit, &frame[HEADER..])?;
        whole += frame.len() as u64;
        expected += 1;
    }
    Ok(whole)
}

impl Journal {
    /// Replays the commits after `saved`, up to the first that is torn or missing.
    pub fn recover(
        folder: &Path,
        saved: u64,
        mut replay: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<Self> {
        let firsts = files::numbered(folder, STEM)?;
        let (mut commit, mut written) = (saved, 0);
        let mut path = file_path(folder, saved + 1);
        if firsts.first().is_some_and(|&first| first > saved + 1) {
            return Err(corrupt("its pages are older than its journal"));
        }
        if firsts.is_empty() && saved > 0 {
            let message = format!(
                "{} is missing; put it back, or make it an empty file to go on without its writes",
                path.display()
            );
            return Err(Error::new(Code::CorruptStore, message));
        }

        let mut kept = Vec::new();
        for first in firsts {
            let candidate = file_path(folder, first);
            // A checkpoint ends where a file does, so it has all of this one or none.
            if first != commit + 1 {
                fs::remove_file(&candidate).at(&candidate)?;
                continue;
            }
            written = read_commits(&candidate, first, |number, changes| {
                commit = number;
                replay(changes)
            })?;
            kept.push(candidate);
        }
        path = kept.pop().unwrap_or(path);
        let mut journal = Self {
            folder: folder.to_owned(),
            file: open_file(&path)?,
            path,
            written,
            buffer: Vec::new(),
            commit,
            unsynced: written > 0,
            unsynced_earlier: kept,
            failure: None,
        };
        journal.cut_back()?;
        files::sync_folder(folder)?;
        Ok(journal)
    }

    /// The number of the last commit.
    pub fn commit(&self) -> u64 {
        self.commit
    }

    /// The size of the newest file.
    pub fn size(&self) -> u64 {
        self.written + self.buffer.len() as u64
    }

    pub fn can_buffer(&self, changes: &[u8]) -> bool {
        self.buffer.len() + changes.len() <= BUFFER_BYTES
    }

    /// Adds a commit, which stays in memory for now if it is `buffered` and there is room. On
    /// failure the journal is as it was.
    pub fn append(&mut self, changes: &[u8], buffered: bool) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)?;
        let hold = buffered && self.can_buffer(changes);
        let start = self.buffer.len();
        self.buffer.u32(0);
        self.buffer.u64(self.commit + 1);
        self.buffer.u64(changes.len() as u64);
        self.buffer.extend_from_slice(changes);
        let checksum = crc32fast::hash(&self.buffer[start + 4..]);
        self.buffer[start..start + 4].copy_from_slice(&checksum.to_le_bytes());
        if !hold {
            self.drain().inspect_err(|_| self.buffer.truncate(start))?;
        }
        self.commit += 1;
        Ok(())
    }

    /// Hands the commits that were held back to the operating system.
    pub fn drain(&mut self) -> Result<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        self.failure.clone().map_or(Ok(()), Err)?;
        if let Err(cause) = self.file.write_all(&self.buffer) {
            self.failure = self.cut_back().err();
            return Err(cause).at(&self.path);
        }
        self.written += self.buffer.len() as u64;
        self.unsynced = true;
        self.buffer.clear();
        self.buffer.shrink_to(4 * BUFFER_BYTES);
        Ok(())
    }

    fn cut_back(&mut self) -> Result<()> {
        self.file.set_len(self.written).at(&self.path)?;
        let end = SeekFrom::Start(self.written);
        self.file.seek(end).map(drop).at(&self.path)
    }

    pub fn sync(&mut self) -> Result<()> {
        self.drain()?;
        self.failure.clone().map_or(Ok(()), Err)?;
        // After a failed fsync the kernel drops the pages, and a second one would report success.
        self.sync_files()
            .inspect_err(|error| self.failure = Some(error.clone()))
    }

    fn sync_files(&mut self) -> Result<()> {
        for path in self.unsynced_earlier.drain(..) {
            // A file is gone once a checkpoint has made it needless.
            files::sync(&path).or_else(|error| if path.exists() { Err(error) } else { Ok(()) })?;
        }
        if std::mem::take(&mut self.unsynced) {
            files::sync_open(&self.file, &self.path)?;
        }
        Ok(())
    }

    /// Starts a new file. Returns all earlier ones, which a checkpoint taken now makes needless.
    pub fn rotate(&mut self) -> Result<Vec<PathBuf>> {
        self.drain()?;
        let earlier: Vec<_> = (files::numbered(&self.folder, STEM)?.into_iter())
            .filter(|&first| first <= self.commit)
            .map(|first| file_path(&self.folder, first))
            .collect();
        if self.written > 0 {
            let path = file_path(&self.folder, self.commit + 1);
            self.file = open_file(&path)?;
            (self.path, self.written, self.unsynced) = (path, 0, false);
            self.unsynced_earlier.clone_from(&earlier);
            files::sync_folder(&self.folder)
                .inspect_err(|error| self.failure = Some(error.clone()))?;
        }
        Ok(earlier)
    }
}
