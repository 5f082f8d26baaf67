//! What the model cache needs from native code.

use std::fs::{File, TryLockError};
use std::path::Path;

use napi::Env;
use napi_derive::napi;
use nif_support::js::{self, Job, guard};
use nif_support::{Code, Error};

use super::CHORES;
use crate::model::{Storage, convert};

#[napi]
pub fn convert_checkpoint(
    env: &Env,
    checkpoint: String,
    output: String,
    int8: bool,
) -> napi::Result<Job<()>> {
    let storage = if int8 { Storage::Int8 } else { Storage::Float };
    guard(|| {
        js::spawn(env, &CHORES, move |cancel| {
            convert(Path::new(&checkpoint), Path::new(&output), storage, cancel)
        })
    })
}

/// The system releases it when its holder dies, so it is never stale.
#[napi]
pub struct FileLock {
    file: Option<File>,
}

/// Locks the file at `path`, or returns nothing if someone else holds it.
#[napi]
pub fn try_lock(path: String) -> napi::Result<Option<FileLock>> {
    guard(|| {
        let failed = |cause| {
            Error::new(Code::LoadError, format!("cannot lock {path}: {cause}")).caused_by(cause)
        };
        let file = File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(&path)
            .map_err(failed)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(FileLock { file: Some(file) })),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(cause)) => Err(failed(cause)),
        }
    })
}

#[napi]
pub fn unlock(lock: &mut FileLock) -> napi::Result<()> {
    guard(|| {
        drop(lock.file.take());
        Ok(())
    })
}
