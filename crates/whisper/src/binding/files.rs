//! What the model cache needs from native code.

use std::fs::{File, TryLockError};
use std::path::Path;

use napi::Env;
use napi_derive::napi;
use nif_support::js::{self, Job, guard};
use nif_support::{Code, Error};

use super::CHORES;
use crate::model::{self, Description, Storage, convert};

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

#[napi]
pub fn checksum_file(env: &Env, path: String) -> napi::Result<Job<Option<u32>>> {
    guard(|| {
        js::spawn(env, &CHORES, move |cancel| {
            model::checksum(Path::new(&path), cancel)
        })
    })
}

/// What can be told of a CTranslate2 folder without checksums. More can if we `converted` it.
#[napi]
pub fn looks_whole(env: &Env, folder: String, converted: bool) -> napi::Result<Job<bool>> {
    guard(|| {
        js::spawn(env, &CHORES, move |_| {
            let folder = Path::new(&folder);
            let weights = || model::weights_look_whole(&folder.join("model.bin"));
            Ok(Description::read(folder).is_ok() && (!converted || weights().unwrap_or(false)))
        })
    })
}

/// The layers of the encoder and of the decoder.
#[napi]
pub fn count_layers(env: &Env, folder: String) -> napi::Result<Job<Vec<u32>>> {
    guard(|| {
        js::spawn(env, &CHORES, move |_| {
            let layers = model::count_layers(Path::new(&folder))?;
            Ok(layers.map(|count| count as u32).into())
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
