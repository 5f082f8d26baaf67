//! Compound files: the small file system inside DOC, XLS, PPT and MSG files.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use cfb::CompoundFile;
use nif_support::Result;

use super::bytes::{size_at, u16_at, u32_at, utf16};
use crate::failure::corrupt;

pub const SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

/// All the streams of a compound file, by their paths without the first slash.
#[derive(Default)]
pub struct Compound {
    streams: Vec<(PathBuf, Vec<u8>)>,
    pub is_cut_off: bool,
}

/// Data that is kept in sectors, each of which a table links to the next.
struct Sectors<'a> {
    data: &'a [u8],
    size: usize,
    next: Vec<u32>,
}

fn numbers(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|&number| u32::from_le_bytes(number))
}

impl<'a> Sectors<'a> {
    fn sector(&self, number: u32) -> Option<&'a [u8]> {
        self.data
            .get(number as usize * self.size..)?
            .chunks(self.size)
            .next()
    }

    /// As much of a chain as is there. No sector is given twice, so a circle ends, and all the
    /// chains together are no larger than the file.
    fn take_chain(&mut self, mut number: u32) -> Vec<u8> {
        const TAKEN: u32 = u32::MAX - 5;
        let mut bytes = Vec::new();
        while let Some(sector) = self.sector(number)
            && let Some(next) = self
                .next
                .get_mut(number as usize)
                .filter(|next| **next != TAKEN)
        {
            bytes.extend(sector);
            number = std::mem::replace(next, TAKEN);
        }
        bytes
    }
}

impl Compound {
    /// Not with the `cfb` crate, which refuses many files that Office opens, and all that are cut off.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        Self::parse(bytes).ok_or_else(|| corrupt("its list of contents is broken or missing"))
    }

    fn parse(bytes: &[u8]) -> Option<Self> {
        const ENTRY_BYTES: usize = 128;
        const MAX_DEPTH: usize = 32;
        const SMALL_STREAM_BYTES: usize = 4096;
        let size = 1 << u16_at(bytes, 30).filter(|shift| (7..=16).contains(shift))?;
        let mut large = Sectors {
            data: bytes.get(size.max(512)..)?,
            size,
            next: Vec::new(),
        };
        // The header lists the first sectors of the table, and a chain of its own the rest.
        let count = bytes.len() / size + 1;
        let more = std::iter::successors(large.sector(u32_at(bytes, 68)?), |last| {
            large.sector(u32_at(last, size - 4)?)
        });
        let lists = more
            .take(count)
            .map(|list| &list[..list.len().min(size - 4)]);
        let table = numbers(bytes.get(76..512)?)
            .chain(lists.flat_map(numbers))
            .map_while(|number| large.sector(number));
        large.next = table.flat_map(numbers).take(count).collect();

        let directory = large.take_chain(u32_at(bytes, 48)?);
        let mut entries: Vec<_> = directory.chunks_exact(ENTRY_BYTES).map(Some).collect();
        let root = entries.first_mut()?.take()?;
        let next = numbers(&large.take_chain(u32_at(bytes, 60)?)).collect();
        let mut small = Sectors {
            data: &large.take_chain(u32_at(root, 116)?),
            size: 64,
            next,
        };
        let mut file = Self::default();
        let mut pending = vec![(size_at(root, 76)?, PathBuf::new())];
        while let Some((index, folder)) = pending.pop() {
            let Some(entry) = entries.get_mut(index).and_then(Option::take) else {
                continue;
            };
            let name = utf16(&entry[..64]);
            let path = folder.join(name.split('\0').next()?.replace(['/', '\\', ':', '!'], "_"));
            pending.extend([
                (size_at(entry, 68)?, folder.clone()),
                (size_at(entry, 72)?, folder),
            ]);
            if entry[66] == 2 {
                let (start, length) = (u32_at(entry, 116)?, size_at(entry, 120)?);
                let mut content = match length {
                    0 => Vec::new(),
                    1..SMALL_STREAM_BYTES => small.take_chain(start),
                    _ => large.take_chain(start),
                };
                file.is_cut_off |= content.len() < length;
                content.truncate(length);
                file.streams.push((path, content));
            } else if path.iter().count() < MAX_DEPTH {
                pending.push((size_at(entry, 76)?, path));
            }
        }
        (!file.streams.is_empty()).then_some(file)
    }

    pub fn write(&self) -> Result<Vec<u8>> {
        let write = || -> std::io::Result<_> {
            let mut file =
                CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
            for (path, content) in &self.streams {
                file.create_storage_all(path.parent().unwrap_or(Path::new("")))?;
                file.create_stream(path)?.write_all(content)?;
            }
            file.flush()?;
            Ok(file.into_inner().into_inner())
        };
        write().map_err(corrupt)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.streams
            .iter()
            .position(|(path, _)| path.as_os_str().eq_ignore_ascii_case(name))
    }

    pub fn stream(&self, name: &str) -> Option<&[u8]> {
        Some(&self.streams[self.position(name)?].1)
    }

    pub fn stream_mut(&mut self, name: &str) -> Option<&mut Vec<u8>> {
        let index = self.position(name)?;
        Some(&mut self.streams[index].1)
    }

    /// Gives a stream exactly this name, and says whether it had it in another case.
    pub fn rename(&mut self, name: &str) -> bool {
        let index = self
            .position(name)
            .filter(|&index| self.streams[index].0 != Path::new(name));
        index
            .map(|index| self.streams[index].0 = name.into())
            .is_some()
    }

    /// Takes out the folders that `folder_of` finds in the paths, each as a file of its own.
    pub fn take_folders(
        &mut self,
        folder_of: impl Fn(&Path) -> Option<PathBuf>,
    ) -> BTreeMap<PathBuf, Self> {
        let mut folders = BTreeMap::<PathBuf, Self>::new();
        for (path, content) in std::mem::take(&mut self.streams) {
            match folder_of(&path).filter(|folder| *folder != path) {
                Some(folder) => {
                    let inner = path.strip_prefix(&folder).unwrap_or(&path).to_owned();
                    folders
                        .entry(folder)
                        .or_default()
                        .streams
                        .push((inner, content));
                }
                None => self.streams.push((path, content)),
            }
        }
        folders
    }

    pub fn put_back(&mut self, folder: &Path, inner: Self) {
        self.streams.extend(
            inner
                .streams
                .into_iter()
                .map(|(path, content)| (folder.join(path), content)),
        );
    }
}
