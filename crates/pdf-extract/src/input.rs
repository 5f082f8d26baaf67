use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use nif_support::{Code, Error, Result};

pub enum Input {
    Path(PathBuf),
    /// TypeScript has held these to the limit already.
    Bytes(Vec<u8>),
}

impl Input {
    pub fn into_bytes(self, max_bytes: u64) -> Result<Vec<u8>> {
        let path = match self {
            Self::Bytes(bytes) => return Ok(bytes),
            Self::Path(path) => path,
        };
        read_within(&path, max_bytes)
            .map_err(|cause| describe(&path, &cause))?
            .ok_or_else(|| {
                let message = format!(
                    "{} is larger than the limit of {max_bytes} bytes; raise maxBytes to read it",
                    path.display()
                );
                Error::new(Code::LimitExceeded, message)
            })
    }
}

fn read_within(path: &Path, max_bytes: u64) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    let length = if metadata.is_file() {
        metadata.len()
    } else {
        0
    };
    if length > max_bytes {
        return Ok(None);
    }
    // A pipe or a device states no length, so the read is bounded too.
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize + 1)?;
    file.take(max_bytes + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= max_bytes).then_some(bytes))
}

fn describe(path: &Path, cause: &io::Error) -> Error {
    let path = path.display();
    let error = match cause.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            Error::new(Code::NotFound, format!("there is no file at {path}"))
        }
        ErrorKind::IsADirectory => Error::invalid(format!("{path} is a folder; give a file")),
        _ => Error::new(Code::IoError, format!("could not read {path}: {cause}")),
    };
    error.caused_by(cause)
}
