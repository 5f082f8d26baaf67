//! Turns the failures of the file system, and damage, into coded errors.

use std::io::{self, ErrorKind};
use std::path::Path;

use nif_support::{Code, Error, Result};

const REMEDY: &str = "restore a backup, or save what is left with repair()";

#[cold]
pub fn corrupt(what: &str) -> Error {
    let message = format!("the store is damaged ({what}); {REMEDY}");
    Error::new(Code::CorruptStore, message)
}

/// What [`corrupt`] was told, or the whole message of any other error.
pub fn finding(error: &Error) -> &str {
    let inner = error.message.strip_prefix("the store is damaged (");
    (inner.and_then(|rest| rest.strip_suffix(REMEDY)?.strip_suffix("); ")))
        .unwrap_or(&error.message)
}

#[cold]
pub fn foreign(path: &Path) -> Error {
    let message = format!(
        "{} is not a sorted-set-kv store; give the path of one, or of a new or empty folder",
        path.display()
    );
    Error::new(Code::UnsupportedFormat, message)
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
