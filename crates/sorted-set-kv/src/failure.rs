//! Turns the failures of sled and of the file system into coded errors.

use std::io::{self, ErrorKind};
use std::path::Path;

use nif_support::{Code, Error, Result};

#[cold]
pub fn corrupt(what: &str) -> Error {
    let message = format!("the store is damaged ({what}); restore it from a backup");
    Error::new(Code::CorruptStore, message)
}

/// Says that work on a JavaScript thread would have to wait, and belongs on a thread of ours.
/// It never reaches the user.
pub fn would_wait() -> Error {
    Error::new(Code::Timeout, String::new())
}

pub fn is_would_wait(error: &Error) -> bool {
    error.code == Code::Timeout
}

/// Names the file that a failure happened at.
pub trait At<T> {
    fn at(self, path: &Path) -> Result<T>;
}

impl<T> At<T> for io::Result<T> {
    fn at(self, path: &Path) -> Result<T> {
        self.map_err(|cause| from_io(&cause, path))
    }
}

impl<T> At<T> for sled::Result<T> {
    fn at(self, path: &Path) -> Result<T> {
        self.map_err(|failure| match failure {
            sled::Error::Io(cause) => from_io(&cause, path),
            other => corrupt(&format!("sled cannot read {}", path.display())).caused_by(other),
        })
    }
}

#[cold]
fn from_io(cause: &io::Error, path: &Path) -> Error {
    let path = path.display();
    let error = match cause.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => Error::new(
            Code::DiskFull,
            format!("there is no room to write {path}; free some space, then reopen the store"),
        ),
        _ => Error::new(Code::IoError, format!("could not use {path}: {cause}")),
    };
    error.caused_by(cause)
}
