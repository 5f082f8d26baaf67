//! A set of blocks as a sled database. Apart from the reader of format 1, only this knows sled.
//!
//! Each database is written once, closed, and from then on only read. That keeps clear of sled
//! 0.34's recovery, which steps over damage in silence, and of its file, which hardly ever shrinks.

use std::fs;
use std::io::{ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread::sleep;
use std::time::{Duration, Instant};

use nif_support::{Code, Error, Result, catch_panic};
use sled::IVec;

use super::folder::sync_folder;
use super::{Blocks, RUN_BLOCKS, Seal};
use crate::failure::{At, corrupt};

/// The file in which sled keeps its data.
pub const LOG: &str = "db";

/// A database takes whole segments, so a small one gets small segments.
const SEGMENT_BYTES: (u64, u64) = (256 << 10, 1 << 20);
/// Our cache is in front, so sled's only has to hold its index.
const CACHE_BYTES: u64 = 4 << 20;
/// Keys are made this far ahead of their blocks, so that sled splits its nodes while they are
/// empty. Splitting them full would write each block three or four times.
const KEYS_AHEAD: u32 = 24;
/// sled evicts from each of 256 shards only on every 64th access to it, which would leave 16,000
/// nodes in memory whatever its capacity. Reading a key again is cheap and brings that forward.
const EXTRA_READS: usize = 15;
/// A log that ends this near the end of a segment would grow when it is opened.
const MARGIN: u64 = 256;
/// These come from what a file holds, and not from the system.
const BAD_DATA: [ErrorKind; 2] = [ErrorKind::UnexpectedEof, ErrorKind::InvalidData];

/// A sled database whose panics, which a damaged file or a failed fsync can cause, are errors.
pub struct Database {
    db: Option<sled::Db>,
    path: PathBuf,
}

/// sled's threads keep its file locked for a moment after the database is dropped.
fn wait_until_released(path: &Path) {
    let deadline = Instant::now() + Duration::from_secs(10);
    if let Ok(file) = fs::File::open(path.join(LOG)) {
        while file.try_lock().is_err() && Instant::now() < deadline {
            sled::pin().flush();
            sleep(Duration::from_micros(200));
        }
        let _ = file.unlock();
    }
}

fn guarded<T>(path: &Path, work: impl FnOnce() -> sled::Result<T>) -> Result<T> {
    let unreadable = || corrupt(&format!("sled cannot read {}", path.display()));
    match catch_panic(|| Ok(work())) {
        Ok(Ok(answer)) => Ok(answer),
        Ok(Err(sled::Error::Io(cause))) if !BAD_DATA.contains(&cause.kind()) => Err(cause).at(path),
        Ok(Err(failure)) => Err(unreadable().caused_by(failure)),
        Err(panic) if panic.message.contains("Os { code") => {
            let message = format!("could not sync {}", path.display());
            Err(Error::new(Code::IoError, message))
        }
        Err(panic) => Err(unreadable().caused_by(panic.cause.unwrap_or_default())),
    }
}

impl Database {
    pub fn open(path: &Path, segment_bytes: u32) -> Result<Self> {
        wait_until_released(path);
        let config = sled::Config::new()
            .path(path)
            .segment_size(segment_bytes as usize)
            .cache_capacity(CACHE_BYTES)
            .flush_every_ms(None);
        Ok(Self {
            db: Some(guarded(path, || config.open())?),
            path: path.to_owned(),
        })
    }

    fn call<T>(&self, work: impl FnOnce(&sled::Db) -> sled::Result<T>) -> Result<T> {
        let db = self.db.as_ref().expect("a closed database is not used");
        guarded(&self.path, || work(db))
    }

    /// With `scattered`, the key is far from the last one, and so in another node.
    pub fn get(&self, key: &[u8], scattered: bool) -> Result<Option<IVec>> {
        let extra = if scattered { EXTRA_READS } else { 0 };
        self.call(|db| {
            (0..extra).try_for_each(|_| db.get(key).map(drop))?;
            db.get(key)
        })
    }

    /// The entries whose keys start with `prefix`, rising.
    pub fn list(&self, prefix: &[u8]) -> Result<Vec<(IVec, IVec)>> {
        self.call(|db| db.scan_prefix(prefix).collect())
    }

    fn put(&self, number: u32, block: &[u8]) -> Result<()> {
        self.call(|db| db.insert(number.to_be_bytes(), block).map(drop))
    }

    fn flush(&self) -> Result<u64> {
        self.call(|db| db.flush())?;
        Ok(fs::metadata(self.path.join(LOG)).at(&self.path)?.len())
    }

    fn close(&mut self) -> Result<()> {
        let db = self.db.take();
        guarded(&self.path, || {
            drop(db);
            sled::pin().flush();
            Ok(())
        })
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        let _ = self.close();
    }
}

/// Syncs every file under `folder`. sled leaves some unsynced.
fn sync_all(folder: &Path) -> Result<()> {
    for entry in fs::read_dir(folder).at(folder)? {
        let path = entry.at(folder)?.path();
        if path.is_dir() {
            sync_all(&path)?;
        } else {
            let file = fs::File::options().write(true).open(&path).at(&path)?;
            file.sync_data().at(&path)?;
        }
    }
    sync_folder(folder)
}

/// Makes a database of blocks and closes it. Returns the size of its segments.
pub fn write(
    path: &Path,
    bytes: u64,
    next: &mut dyn FnMut(&mut Vec<u8>) -> Result<()>,
) -> Result<u32> {
    let segment = ((bytes / 64).next_power_of_two()).clamp(SEGMENT_BYTES.0, SEGMENT_BYTES.1);
    fs::create_dir(path).at(path)?;
    let mut database = Database::open(path, segment as u32)?;
    (0..KEYS_AHEAD).try_for_each(|number| database.put(number, &[]))?;
    let (mut block, mut number, mut unflushed) = (Vec::new(), 0, 0);
    while next(&mut block).map(|()| !block.is_empty())? {
        database.put(number + KEYS_AHEAD, &[])?;
        database.put(number, &block)?;
        // sled queues whatever the disk cannot take yet, without limit.
        unflushed += block.len() as u64;
        if unflushed > 8 * segment {
            unflushed = database.flush().map(|_| 0)?;
        }
        block.clear();
        number += 1;
    }
    if (database.flush()? - 1) % segment >= segment - MARGIN {
        database.put(number, &[0; 2 * MARGIN as usize])?;
        database.flush()?;
    }
    database.close().map(|()| segment as u32)
}

/// Opens a database that has just been written. That makes sled write its snapshot, after which
/// opening it leaves every byte as it is.
pub fn seal(path: &Path, segment_bytes: u32) -> Result<(Seal, Box<dyn Blocks>)> {
    // On Windows, sled's lock on its file would keep us from reading it.
    let blocks = Some(reader(path, segment_bytes)?).filter(|_| !cfg!(windows));
    sync_all(path)?;
    let seal = Seal {
        segment_bytes,
        fingerprint: fingerprint(path, segment_bytes)?,
    };
    Ok((seal, blocks.map_or_else(|| open(path, seal), Ok)?))
}

/// A checksum of all that sled's recovery looks at: the length of the log, its last segment, the
/// settings and the snapshot. Faced with damage there, sled would erase what follows it.
fn fingerprint(path: &Path, segment_bytes: u32) -> Result<u32> {
    let mut sum = 0_u32;
    for entry in fs::read_dir(path).at(path)? {
        let name = entry.at(path)?.file_name().to_string_lossy().into_owned();
        if name != LOG && name != "conf" && !name.starts_with("snap.") {
            continue;
        }
        let mut file = fs::File::open(path.join(&name)).at(path)?;
        let (size, mut bytes) = (file.metadata().at(path)?.len(), name.clone().into_bytes());
        if name == LOG {
            let start = size - size % u64::from(segment_bytes);
            file.seek(SeekFrom::Start(start)).at(path)?;
        }
        bytes.extend(size.to_le_bytes());
        file.read_to_end(&mut bytes).at(path)?;
        sum = sum.wrapping_add(crc32fast::hash(&bytes));
    }
    Ok(sum)
}

pub fn open(path: &Path, seal: Seal) -> Result<Box<dyn Blocks>> {
    if !path.is_dir() {
        return Err(corrupt(&format!("{} is missing", path.display())));
    }
    if seal.segment_bytes == 0 || fingerprint(path, seal.segment_bytes)? != seal.fingerprint {
        let what = format!("{} is not as it was written", path.display());
        return Err(corrupt(&what));
    }
    reader(path, seal.segment_bytes)
}

fn reader(path: &Path, segment_bytes: u32) -> Result<Box<dyn Blocks>> {
    Ok(Box::new(SledBlocks {
        database: Database::open(path, segment_bytes)?,
        last: AtomicU32::new(0),
    }))
}

struct SledBlocks {
    database: Database,
    last: AtomicU32,
}

impl Blocks for SledBlocks {
    fn read(&self, number: u32, visit: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let scattered =
            self.last.swap(number, Ordering::Relaxed) / RUN_BLOCKS != number / RUN_BLOCKS;
        let block = self.database.get(&number.to_be_bytes(), scattered)?;
        visit(&block.unwrap_or_default())
    }
}
