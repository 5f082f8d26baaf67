//! Where a recording's bytes are, and which part of its sound is wanted.

use std::fmt::Display;
use std::fs::File;
use std::io::{Cursor, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nif_support::{Code, Error, Result};
use serde::Deserialize;
use symphonia::core::io::MediaSource;

use super::joined::{Part, SharedFile};
use super::pcm::PcmFormat;

/// A recording that can be opened any number of times.
#[derive(Clone, Default)]
pub struct Input {
    pub origin: Origin,
    pub selection: Selection,
}

#[derive(Clone)]
pub enum Origin {
    Path(PathBuf),
    Memory(Arc<Vec<u8>>),
    /// A temporary file that has no name, and holds what a stream gave.
    Spool(SharedFile),
}

impl Default for Origin {
    fn default() -> Self {
        Self::Memory(Arc::default())
    }
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Selection {
    /// The bytes are samples in this format, with no header.
    pub raw: Option<PcmFormat>,
    /// The file's name, whose extension is all that marks raw telephone audio.
    pub name: Option<PathBuf>,
    /// Counts the audio tracks from 0. `None` is the track that a player would choose.
    pub track: Option<usize>,
    /// `None` is the mix of all channels.
    pub channel: Option<usize>,
    pub start: f64,
    pub end: Option<f64>,
}

struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Origin {
    pub fn spool(path: &Path) -> Result<Self> {
        Ok(Self::Spool(Part::share(Box::new(open_file(path)?))))
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            _ => "the audio".into(),
        }
    }

    pub fn open(&self) -> Result<Box<dyn MediaSource>> {
        Ok(match self {
            Self::Path(path) => Box::new(open_file(path)?),
            Self::Memory(bytes) => Box::new(Cursor::new(Shared(bytes.clone()))),
            Self::Spool(file) => Box::new(Part::whole(file.clone())),
        })
    }
}

fn open_file(path: &Path) -> Result<File> {
    let refuse = |problem: &dyn Display| {
        Error::invalid(format!("cannot open {}: {problem}", path.display()))
    };
    if path.is_dir() {
        return Err(refuse(&"it is a folder"));
    }
    File::open(path).map_err(|cause| match cause.kind() {
        ErrorKind::NotFound => refuse(&"there is no such file").caused_by(cause),
        ErrorKind::PermissionDenied
        | ErrorKind::NotADirectory
        | ErrorKind::InvalidInput
        | ErrorKind::InvalidFilename => refuse(&cause).caused_by(cause),
        _ => Error {
            code: Code::IoError,
            ..refuse(&cause)
        }
        .caused_by(cause),
    })
}
