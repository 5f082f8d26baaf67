//! The parts of a document that is a ZIP file. A damaged part costs a warning and no more; a limit
//! that is passed is left with the budget, and ends all further reading.

use std::io::{self, Read};

use nif_support::{Code, Result};

use super::{Context, Member, Zip};
use crate::document::{Fields, Notice};
use crate::failure::inflates_too_far;
use crate::xml::{self, Condition, Tag, Xml};

/// What opening a part counts for, so that a small one cannot be read without end.
const OPENING_BYTES: u64 = 2048;

pub struct Parts<'a> {
    pub zip: Zip<'a>,
    pub cx: &'a Context<'a>,
}

impl<'a> Parts<'a> {
    pub fn open(bytes: &'a [u8], cx: &'a Context<'a>) -> Result<Self> {
        let zip = Zip::open(bytes)?;
        if zip.is_cut_off() {
            cx.warn(
                Notice::Damaged,
                "the file is cut off, and what is there was read",
            );
        }
        Ok(Self { zip, cx })
    }

    pub fn has(&self, path: &str) -> bool {
        self.zip.index_of(path).is_some()
    }

    /// What an OpenDocument file or an e-book says that it is.
    pub fn stated_type(&self) -> Option<String> {
        let bytes = self
            .has("mimetype")
            .then(|| self.bytes("mimetype"))
            .flatten()?;
        Some(
            str::from_utf8(bytes.trim_ascii())
                .ok()
                .filter(|name| name.len() < 200)?
                .into(),
        )
    }

    fn warn_damaged(&self, path: &str) {
        self.cx.warn(
            Notice::Damaged,
            format!("the part {path} is damaged or missing"),
        );
    }

    /// `read` gives what it found, and whether the part was whole.
    fn attempt<T>(&self, path: &str, read: impl FnOnce(usize) -> Result<(T, bool)>) -> Option<T> {
        self.cx.budget.unpack(OPENING_BYTES).ok()?;
        let outcome = self.zip.index_of(path).map(read);
        match &outcome {
            Some(Ok((_, true))) => {}
            Some(Err(error))
                if error.code != Code::CorruptDocument && error.code != Code::UnsupportedFormat =>
            {
                self.cx.budget.fail(error.clone());
            }
            _ => self.warn_damaged(path),
        }
        Some(outcome?.ok()?.0)
    }

    /// Gives `read` the root element of a part, as a stream.
    pub fn xml<T>(&self, path: &str, read: impl FnOnce(&mut Xml<'_>, &Tag) -> T) -> Option<T> {
        let found = self.attempt(path, |index| {
            self.zip.stream(index, None, self.cx.budget, |stream, _| {
                let mut xml = Xml::new(stream);
                let found = xml.child(&Tag::DOCUMENT).map(|root| read(&mut xml, &root));
                // The checksum is tested at the very end.
                xml.skip(&Tag::DOCUMENT);
                match xml.condition() {
                    Condition::TooLarge => Err(inflates_too_far()),
                    condition => {
                        let whole = condition == Condition::Sound && found.is_some();
                        Ok((found, whole))
                    }
                }
            })
        });
        found.flatten()
    }

    /// Like [`Self::xml`], for a part that need not be there.
    pub fn optional_xml<T>(
        &self,
        path: &str,
        read: impl FnOnce(&mut Xml<'_>, &Tag) -> T,
    ) -> Option<T> {
        self.has(path).then(|| self.xml(path, read)).flatten()
    }

    pub fn stream(&self, path: &str, read: impl FnOnce(&mut dyn Read) -> io::Result<()>) {
        self.attempt(path, |index| {
            self.zip.stream(index, None, self.cx.budget, |stream, _| {
                Ok(((), read(stream).is_ok()))
            })
        });
    }

    pub fn bytes(&self, path: &str) -> Option<Vec<u8>> {
        self.attempt(path, |index| {
            let unpacked = self.zip.unpack(index, None, self.cx.budget)?;
            Ok((unpacked.bytes, unpacked.whole))
        })
    }

    /// A part that is a file of its own. If it is too large, that costs only itself.
    pub fn member(&self, path: &str) -> Option<Member> {
        let Some(index) = self.zip.index_of(path) else {
            self.warn_damaged(path);
            return None;
        };
        let bytes = self.zip.unpack(index, None, self.cx.budget);
        let name = path.rsplit('/').next().unwrap_or(path);
        Some(Member::new(name, bytes.map(|unpacked| unpacked.bytes)))
    }

    pub fn properties(&self, paths: &[&str]) -> Fields {
        let parts = paths.iter().filter(|path| self.has(path));
        let parts = parts.filter_map(|path| self.bytes(path));
        parts.flat_map(|part| xml::properties(&part)).collect()
    }

    /// The path that `target` names when it stands in the part `source`.
    pub fn resolve(&self, source: &str, target: &str) -> String {
        let folder = match source.rsplit_once('/') {
            Some((folder, _)) if !target.starts_with('/') => folder,
            _ => "",
        };
        let mut steps = Vec::new();
        for step in folder.split('/').chain(target.split(['/', '\\'])) {
            match step {
                "" | "." => {}
                ".." => drop(steps.pop()),
                _ => steps.push(step),
            }
        }
        let path = steps.join("/");
        if self.has(&path) {
            return path;
        }
        percent_encoding::percent_decode_str(&path)
            .decode_utf8_lossy()
            .into_owned()
    }
}
