//! The commits that no volume has yet. One `write` makes a commit survive the process.

pub mod frame;
mod mark;
mod replay;

use std::sync::Arc;

use nif_support::{Code, Error, Result};

pub use frame::Framing;
pub use mark::MARK_BYTES;
pub use replay::{Extent, is_marked, replay, salvage};

use self::mark::Mark;
use super::disk::{Disk, File};

pub const STEM: &str = "journal.";
pub const DRAFT: &str = "journal.new";
/// The last bytes that were cut from a journal as torn, for whoever looks into a crash.
const TORN: &str = "torn";
const KEPT_BYTES: usize = 1 << 20;

/// Each file is named after its first commit.
pub fn name_of(first_commit: u64) -> String {
    format!("{STEM}{first_commit}")
}

/// Makes a file with no commits, whole or not at all.
pub fn create(disk: &dyn Disk, first_commit: u64) -> Result<Extent> {
    let mark = Mark {
        first_commit,
        synced: MARK_BYTES as u64,
        continued: false,
    };
    disk.write_synced(DRAFT, &mark.encode())?;
    disk.rename(DRAFT, &name_of(first_commit))?;
    disk.sync_names()?;
    Ok(Extent {
        mark,
        len: mark.synced,
        last_commit: first_commit - 1,
    })
}

/// Appends to the newest journal file.
pub struct Journal {
    disk: Arc<dyn Disk>,
    file: Box<dyn File>,
    extent: Extent,
    /// The size of the files before this one, until a checkpoint takes them on.
    earlier_bytes: u64,
    frame: Vec<u8>,
    /// Set once the file's content is in doubt.
    failure: Option<Error>,
}

/// Says in a file, which has been synced, that another follows it.
fn mark_continued(file: &mut dyn File, extent: &Extent) -> Result<()> {
    let mark = Mark {
        synced: extent.len,
        continued: true,
        ..extent.mark
    };
    file.write_at(0, &mark.encode())?;
    file.sync()
}

impl Journal {
    /// Goes on from the files that [`replay`] found.
    pub fn resume(disk: &Arc<dyn Disk>, mut extents: Vec<Extent>) -> Result<Self> {
        let extent = extents.pop().expect("a journal has a file");
        let open = |extent: &Extent| disk.open(&name_of(extent.mark.first_commit));
        for earlier in extents.iter().filter(|earlier| !earlier.mark.continued) {
            mark_continued(open(earlier)?.as_mut(), earlier)?;
        }
        let mut journal = Self {
            disk: Arc::clone(disk),
            file: open(&extent)?,
            extent,
            earlier_bytes: extents.iter().map(|earlier| earlier.len).sum(),
            frame: Vec::new(),
            failure: None,
        };
        let torn = journal.file.read_from(journal.extent.len)?;
        if !torn.is_empty() {
            // A full disk, which may be what tore it, must not keep the store shut.
            let _ = disk.write_synced(TORN, &torn);
            journal.cut_back()?;
        }
        journal.rewrite_unsynced()?;
        Ok(journal)
    }

    /// After a failed fsync, the kernel still shows writes that it will never store. Making them
    /// again lets the next sync vouch for them.
    fn rewrite_unsynced(&mut self) -> Result<()> {
        let Extent { mark, len, .. } = self.extent;
        for start in (mark.synced..len).step_by(KEPT_BYTES) {
            (self.frame).resize(KEPT_BYTES.min((len - start) as usize), 0);
            self.file.read_at(start, &mut self.frame)?;
            match self.file.write_at(start, &self.frame) {
                Err(error) if error.code == Code::DiskFull => break,
                result => result?,
            }
        }
        Ok(())
    }

    /// The number of the last commit.
    pub fn commit(&self) -> u64 {
        self.extent.last_commit
    }

    /// The size of the commits that no checkpoint has taken on.
    pub fn size(&self) -> u64 {
        self.earlier_bytes + self.extent.len - MARK_BYTES as u64
    }

    pub fn is_synced(&self) -> bool {
        self.extent.mark.synced == self.extent.len
    }

    /// Hands a commit to the operating system. On failure the journal is as it was.
    pub fn append(&mut self, changes: &[u8]) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)?;
        self.frame.clear();
        self.frame.shrink_to(KEPT_BYTES.max(changes.len() + 64));
        frame::append(&mut self.frame, self.extent.last_commit + 1, changes);
        if let Err(error) = self.file.write_at(self.extent.len, &self.frame) {
            self.failure = self.cut_back().err();
            return Err(error);
        }
        self.extent.len += self.frame.len() as u64;
        self.extent.last_commit += 1;
        Ok(())
    }

    /// Removes what follows the last commit, so that no crash can bring it back.
    fn cut_back(&mut self) -> Result<()> {
        self.file.truncate(self.extent.len)?;
        self.file.sync()
    }

    /// After a failed fsync the kernel drops the pages, and a second one would report success.
    fn once(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)?;
        work(self).inspect_err(|error| self.failure = Some(error.clone()))
    }

    pub fn sync(&mut self) -> Result<()> {
        self.once(|journal| {
            if journal.is_synced() {
                return Ok(());
            }
            journal.file.sync()?;
            // The mark reaches the disk later, and until then the last one is true as well.
            journal.extent.mark.synced = journal.extent.len;
            journal.file.write_at(0, &journal.extent.mark.encode())
        })
    }

    /// Starts a new file, so that a checkpoint taken now makes all earlier ones needless.
    pub fn rotate(&mut self) -> Result<()> {
        self.earlier_bytes = 0;
        if self.size() == 0 {
            return Ok(());
        }
        self.sync()?;
        self.once(|journal| {
            let first_commit = journal.commit() + 1;
            let extent = create(&*journal.disk, first_commit)?;
            let file = journal.disk.open(&name_of(first_commit))?;
            mark_continued(journal.file.as_mut(), &journal.extent)?;
            (journal.file, journal.extent) = (file, extent);
            Ok(())
        })
    }
}
