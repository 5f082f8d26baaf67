//! The entries of a ZIP file, which Office files and e-books are too. One that is cut off has lost
//! its directory, so its entries are found by the header that stands before each.

use std::collections::HashMap;
use std::io::{self, Cursor, Read};
use std::ops::Range;

use flate2::bufread::DeflateDecoder;
use memchr::memmem;
use nif_support::{Error, Result};
use zip::ZipArchive;
use zip::result::ZipError;

use super::bytes::{u16_at, u32_at};
use super::{Budget, password_error};
use crate::failure::{MAX_INFLATED_BYTES, corrupt, inflates_too_far, unsupported};

pub const SIGNATURE: &[u8] = b"PK\x03\x04";
/// All that an archive with no entries has.
pub const EMPTY_SIGNATURE: &[u8] = b"PK\x05\x06";

pub struct Zip<'a> {
    bytes: &'a [u8],
    directory: Directory<'a>,
    names: Vec<String>,
    /// Office matches names without regard to case.
    by_name: HashMap<String, usize>,
}

enum Directory<'a> {
    Stated(ZipArchive<Cursor<&'a [u8]>>),
    Recovered(Vec<Recovered>),
}

struct Recovered {
    data: Range<usize>,
    /// The size that the header states, if it states one.
    size: u64,
    method: u16,
    encrypted: bool,
}

/// An entry's bytes, and whether they are all there and pass their checksum.
pub struct Unpacked {
    pub bytes: Vec<u8>,
    pub whole: bool,
}

struct Metered<'a> {
    inner: &'a mut dyn Read,
    budget: &'a Budget,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.inner.read(buffer)?;
        self.budget
            .unpack(length as u64)
            .map_err(io::Error::other)?;
        Ok(length)
    }
}

fn key(name: &str) -> String {
    name.trim_start_matches('/').to_lowercase()
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let (directory, names) = match ZipArchive::new(Cursor::new(bytes)) {
            // The end of a cut-off file may be that of an archive stored inside it.
            Ok(mut archive) if archive.offset() == 0 => {
                let names = (0..archive.len()).map(|index| stated_name(&mut archive, index));
                let names = names.collect();
                (Directory::Stated(archive), names)
            }
            outcome => {
                let (names, entries): (Vec<_>, Vec<_>) = recover(bytes).into_iter().unzip();
                if entries.is_empty() {
                    return Err(outcome.map_or_else(corrupt, |_| corrupt("it has no entries")));
                }
                (Directory::Recovered(entries), names)
            }
        };
        let names: Vec<String> = names.iter().map(|name| name.replace('\\', "/")).collect();
        let by_name = names.iter().map(|name| key(name)).zip(0..).collect();
        Ok(Self {
            bytes,
            directory,
            names,
            by_name,
        })
    }

    pub fn is_cut_off(&self) -> bool {
        matches!(self.directory, Directory::Recovered(_))
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.by_name.get(&key(name)).copied()
    }

    /// Gives `read` the entry as a stream, with its stated size. The stream ends with an error if
    /// the entry is damaged.
    pub fn stream<T>(
        &self,
        index: usize,
        password: Option<&str>,
        budget: &Budget,
        read: impl FnOnce(&mut dyn Read, u64) -> Result<T>,
    ) -> Result<T> {
        let metered = |inner: &mut dyn Read, size| {
            budget.expect(size)?;
            let outcome = read(&mut Metered { inner, budget }, size);
            budget.check().and(outcome)
        };
        match &self.directory {
            Directory::Stated(archive) => {
                let mut archive = archive.clone();
                let entry = match password {
                    Some(password) => archive.by_index_decrypt(index, password.as_bytes()),
                    None => archive.by_index(index),
                };
                let mut entry = entry.map_err(|error| describe(error, password))?;
                let size = entry.size();
                metered(&mut entry, size)
            }
            Directory::Recovered(entries) => {
                let entry = &entries[index];
                let mut data = &self.bytes[entry.data.clone()];
                match (entry.method, entry.encrypted) {
                    (0, false) => metered(&mut data, entry.size),
                    (8, false) => metered(&mut DeflateDecoder::new(data), entry.size),
                    _ => Err(corrupt("the archive is cut off")),
                }
            }
        }
    }

    pub fn unpack(
        &self,
        index: usize,
        password: Option<&str>,
        budget: &Budget,
    ) -> Result<Unpacked> {
        self.stream(index, password, budget, |stream, size| {
            if size > MAX_INFLATED_BYTES {
                return Err(inflates_too_far());
            }
            let mut bytes = Vec::new();
            let read = stream.take(MAX_INFLATED_BYTES + 1).read_to_end(&mut bytes);
            if bytes.len() as u64 > MAX_INFLATED_BYTES {
                return Err(inflates_too_far());
            }
            let whole = read.is_ok() && bytes.len() as u64 >= size;
            Ok(Unpacked { bytes, whole })
        })
    }
}

/// Many programs write a name in UTF-8 without saying so.
fn stated_name(archive: &mut ZipArchive<Cursor<&[u8]>>, index: usize) -> String {
    let stated = archive.name_for_index(index).unwrap_or_default().to_owned();
    if stated.is_ascii() {
        return stated;
    }
    let raw = archive
        .by_index_raw(index)
        .map(|entry| entry.name_raw().to_vec());
    raw.ok()
        .and_then(|raw| String::from_utf8(raw).ok())
        .unwrap_or(stated)
}

fn describe(error: ZipError, password: Option<&str>) -> Error {
    match error {
        ZipError::InvalidPassword | ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            password_error(password)
        }
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            unsupported(format!(
                "the file is packed in a way that cannot be read: {error}"
            ))
        }
        _ => corrupt(error),
    }
}

fn recover(bytes: &[u8]) -> Vec<(String, Recovered)> {
    let next_header = |from: usize| Some(from + memmem::find(bytes.get(from..)?, SIGNATURE)?);
    let entry_at = |at: usize| {
        let header = bytes.get(at..)?;
        let (flags, method) = (u16_at(header, 6)?, u16_at(header, 8)?);
        let name = header.get(30..30 + usize::from(u16_at(header, 26)?))?;
        let start = (at + 30 + name.len() + usize::from(u16_at(header, 28)?)).min(bytes.len());
        let (packed, size) = (u32_at(header, 18)?, u32_at(header, 22)?);
        // A program that writes as a stream states the sizes after the data.
        let (end, size) = if flags & 8 != 0 || packed == u32::MAX {
            (next_header(start).unwrap_or(bytes.len()), 0)
        } else {
            (start.saturating_add(packed as usize).min(bytes.len()), size)
        };
        let entry = Recovered {
            data: start..end,
            size: size.into(),
            method,
            encrypted: flags & 1 != 0,
        };
        Some((String::from_utf8_lossy(name).into_owned(), entry))
    };
    std::iter::successors(entry_at(0), |(_, last)| {
        entry_at(next_header(last.data.end)?)
    })
    .collect()
}
