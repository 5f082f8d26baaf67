//! Compound files: the small file system inside DOC, XLS, PPT and MSG files.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};

use cfb::CompoundFile;
use nif_support::Result;

use crate::failure::corrupt;

pub const SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

/// All the streams of a compound file, by their paths without the first slash.
#[derive(Default)]
pub struct Compound(Vec<(PathBuf, Vec<u8>)>);

fn open(bytes: &[u8]) -> Result<CompoundFile<Cursor<&[u8]>>> {
    CompoundFile::open(Cursor::new(bytes)).map_err(corrupt)
}

/// The names of the streams at the top, in lower case.
pub fn top_names(bytes: &[u8]) -> Result<Vec<String>> {
    let file = open(bytes)?;
    Ok(file
        .read_root_storage()
        .map(|entry| entry.name().to_lowercase())
        .collect())
}

impl Compound {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut file = open(bytes)?;
        let streams = file.walk().filter(cfb::Entry::is_stream);
        let paths: Vec<_> = streams.map(|entry| entry.path().to_owned()).collect();
        // Streams that share their sectors would otherwise come to far more than the file.
        let mut left = 2 * bytes.len() as u64;
        let read = |path: PathBuf| {
            let mut content = Vec::new();
            // A stream that is cut off is kept as far as it goes.
            let _ = file
                .open_stream(&path)
                .and_then(|stream| stream.take(left).read_to_end(&mut content));
            left -= content.len() as u64;
            (path.strip_prefix("/").unwrap_or(&path).to_owned(), content)
        };
        Ok(Self(paths.into_iter().map(read).collect()))
    }

    pub fn write(&self) -> Result<Vec<u8>> {
        let write = || -> std::io::Result<_> {
            let mut file =
                CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
            for (path, content) in &self.0 {
                file.create_storage_all(path.parent().unwrap_or(Path::new("")))?;
                file.create_stream(path)?.write_all(content)?;
            }
            file.flush()?;
            Ok(file.into_inner().into_inner())
        };
        write().map_err(corrupt)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.0
            .iter()
            .position(|(path, _)| path.as_os_str().eq_ignore_ascii_case(name))
    }

    pub fn stream(&self, name: &str) -> Option<&[u8]> {
        Some(&self.0[self.position(name)?].1)
    }

    pub fn stream_mut(&mut self, name: &str) -> Option<&mut Vec<u8>> {
        let index = self.position(name)?;
        Some(&mut self.0[index].1)
    }

    /// Gives a stream exactly this name, and says whether it had it in another case.
    pub fn rename(&mut self, name: &str) -> bool {
        let index = self
            .position(name)
            .filter(|&index| self.0[index].0 != Path::new(name));
        index.map(|index| self.0[index].0 = name.into()).is_some()
    }

    /// Takes out the folders that `folder_of` finds in the paths, each as a file of its own.
    pub fn take_folders(
        &mut self,
        folder_of: impl Fn(&Path) -> Option<PathBuf>,
    ) -> BTreeMap<PathBuf, Self> {
        let mut folders = BTreeMap::<PathBuf, Self>::new();
        for (path, content) in std::mem::take(&mut self.0) {
            match folder_of(&path).filter(|folder| *folder != path) {
                Some(folder) => {
                    let inner = path.strip_prefix(&folder).unwrap_or(&path).to_owned();
                    folders.entry(folder).or_default().0.push((inner, content));
                }
                None => self.0.push((path, content)),
            }
        }
        folders
    }

    pub fn put_back(&mut self, folder: &Path, inner: Self) {
        self.0.extend(
            inner
                .0
                .into_iter()
                .map(|(path, content)| (folder.join(path), content)),
        );
    }
}
