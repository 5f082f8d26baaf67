//! Model folders: converting a checkpoint into one, and checking one before the engine reads it.

mod checkpoint;
mod convert;
mod file;
mod folder;
mod mend;
mod soundness;

use std::fmt::Display;
use std::path::Path;
use std::{fs, io};

use nif_support::{Code, Error, Result};
use serde::de::DeserializeOwned;

pub use convert::{Storage, convert};
pub use folder::{Description, count_layers};
pub use soundness::{checksum, weights_look_whole};

fn unusable(path: &Path, problem: impl Display) -> Error {
    let message = format!("cannot load {}: {problem}", path.display());
    Error::new(Code::LoadError, message)
}

/// The text of a file, without the byte-order mark that some editors add.
fn read_optional_text(path: &Path) -> Result<Option<String>> {
    match fs::read_to_string(path) {
        Ok(text) => Ok(Some(
            text.strip_prefix('\u{feff}')
                .map(Into::into)
                .unwrap_or(text),
        )),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(unusable(path, &cause).caused_by(cause)),
    }
}

fn read_optional_json<T: DeserializeOwned>(path: &Path) -> Result<Option<T>> {
    let parse = |text: String| serde_json::from_str(&text).map_err(|cause| unusable(path, cause));
    read_optional_text(path)?.map(parse).transpose()
}

fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    read_optional_json(path)?.ok_or_else(|| unusable(path, "the file is missing"))
}
