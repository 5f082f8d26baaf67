//! The ZIP package of an Office file: its parts, and the relationships between them.

use std::collections::{HashMap, HashSet, VecDeque};
use std::io::{Cursor, Read};

use memchr::memmem;
use nif_support::Result;
use zip::ZipArchive;

use super::markup;
use super::opendocument::{self, Section};
use crate::document::{Fields, Notice, Warning};
use crate::failure::{MAX_INFLATED_BYTES, corrupt, inflates_too_far};
use crate::xml::{self, Node};

const PROPERTY_PARTS: [&str; 4] = [
    "docProps/core.xml",
    "docProps/app.xml",
    "docProps/custom.xml",
    "meta.xml",
];

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// How many more bytes may be inflated.
    allowance: u64,
    warnings: Vec<Warning>,
}

struct Relationship {
    id: String,
    /// The last word of the relationship's type.
    kind: String,
    path: String,
}

/// A slide or a sheet.
pub struct Listed {
    pub path: String,
    pub name: String,
    pub hidden: bool,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(corrupt)?;
        Ok(Self {
            archive,
            allowance: 2 * MAX_INFLATED_BYTES,
            warnings: Vec::new(),
        })
    }

    pub fn skipped_sheet(&mut self, name: &str) {
        self.skipped(format!("the hidden sheet {name:?} was not read"));
    }

    pub fn skipped(&mut self, message: String) {
        self.warnings
            .push(Warning::new(Notice::SkippedContent, message));
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.warnings
    }

    fn part(&mut self, path: &str) -> Result<Option<Vec<u8>>> {
        let limit = self.allowance.min(MAX_INFLATED_BYTES);
        let Ok(entry) = self.archive.by_name(path) else {
            return Ok(None);
        };
        if entry.size() > limit {
            return Err(inflates_too_far());
        }
        let mut data = Vec::new();
        let read = entry.take(limit + 1).read_to_end(&mut data);
        if data.len() as u64 > limit {
            return Err(inflates_too_far());
        }
        self.allowance -= data.len() as u64;
        Ok(read.is_ok().then_some(data))
    }

    fn relationships(&mut self, source: &str) -> Result<Vec<Relationship>> {
        let (folder, name) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
        let mut found = Vec::new();
        xml::walk(
            &self
                .part(&format!("{folder}_rels/{name}.rels"))?
                .unwrap_or_default(),
            |node| {
                if let Node::Open(tag) = node
                    && tag
                        .attribute("TargetMode")
                        .is_none_or(|mode| mode != "External")
                    && let [Some(id), Some(kind), Some(target)] =
                        ["Id", "Type", "Target"].map(|key| tag.attribute(key))
                {
                    let kind = kind.rsplit('/').next().unwrap_or_default().into();
                    found.push(Relationship {
                        id,
                        kind,
                        path: resolve(folder, &target),
                    });
                }
            },
        );
        Ok(found)
    }

    /// The path of the document, presentation or workbook. Empty if the package does not say.
    pub fn main_part(&mut self) -> Result<String> {
        let main = self
            .relationships("")?
            .into_iter()
            .find(|link| link.kind == "officeDocument");
        Ok(main.map(|link| link.path).unwrap_or_default())
    }

    /// The parts that the `element`s of `source` point to, in order.
    pub fn listed_parts(&mut self, source: &str, element: &str) -> Result<Vec<Listed>> {
        let paths: HashMap<_, _> = self
            .relationships(source)?
            .into_iter()
            .map(|link| (link.id, link.path))
            .collect();
        let mut listed = Vec::new();
        xml::walk(&self.part(source)?.unwrap_or_default(), |node| {
            if let Node::Open(tag) = node
                && tag.name() == element
                && let Some((_, id)) = tag.attributes().find(|(key, _)| key.ends_with(":id"))
            {
                listed.push(Listed {
                    path: paths.get(&id).cloned().unwrap_or(id),
                    name: tag.attribute("name").unwrap_or_default(),
                    hidden: tag
                        .attribute("state")
                        .is_some_and(|state| state != "visible"),
                });
            }
        });
        Ok(listed)
    }

    pub fn text(&mut self, path: &str) -> Result<String> {
        let (text, whole) = self
            .part(path)?
            .map(|part| markup::text(&part))
            .unwrap_or_default();
        self.check_whole(path, whole);
        Ok(text)
    }

    /// The sections of the OpenDocument file, or of the object in it, that has this `folder`.
    pub fn sections(&mut self, folder: &str) -> Result<Vec<Section>> {
        let path = resolve(folder, "content.xml");
        let part = self.part(&path)?;
        let (sections, whole) = (part.as_deref().map(opendocument::sections))
            .transpose()?
            .unwrap_or_default();
        self.check_whole(&path, whole);
        Ok(sections)
    }

    fn check_whole(&mut self, path: &str, whole: bool) {
        if !whole {
            self.warnings.push(Warning::new(
                Notice::Damaged,
                format!("the part {path} is damaged or missing"),
            ));
        }
    }

    /// The texts of the parts that `source` leads to through relationships of these `kinds`.
    pub fn attached_text(&mut self, source: &str, kinds: &[&str]) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        let mut seen = HashSet::new();
        let mut sources = VecDeque::from([source.to_owned()]);
        while let Some(source) = sources.pop_front() {
            let links = self.relationships(&source)?;
            for link in kinds
                .iter()
                .flat_map(|kind| links.iter().filter(move |link| link.kind == *kind))
            {
                if seen.insert(link.path.clone()) {
                    texts.push(self.text(&link.path)?);
                    sources.push_back(link.path.clone());
                }
            }
        }
        // The first, odd and even pages often have the same header.
        texts.dedup();
        Ok(texts)
    }

    pub fn hides_cells(&mut self, sheet: &str) -> Result<bool> {
        let part = self.part(sheet)?.unwrap_or_default();
        Ok([" hidden=\"1\"", " hidden=\"true\""]
            .iter()
            .any(|flag| memmem::find(&part, flag.as_bytes()).is_some()))
    }

    /// The source text of each formula object that an OpenDocument manifest lists.
    pub fn formulas(&mut self) -> Result<Vec<String>> {
        let mut folders = Vec::new();
        xml::walk(
            &self.part("META-INF/manifest.xml")?.unwrap_or_default(),
            |node| {
                if let Node::Open(tag) = node
                    && tag
                        .attribute("manifest:media-type")
                        .is_some_and(|kind| kind.ends_with(".formula"))
                {
                    folders.extend(tag.attribute("manifest:full-path"));
                }
            },
        );
        let mut formulas = Vec::new();
        for folder in folders {
            formulas.extend(self.formula(&folder)?);
        }
        Ok(formulas)
    }

    /// The source text of the OpenDocument object in `folder`, if that is a formula.
    pub fn formula(&mut self, folder: &str) -> Result<Vec<String>> {
        let part = self.part(&resolve(folder, "content.xml"))?;
        let sources = xml::properties(&part.unwrap_or_default())
            .into_iter()
            .filter(|(name, _)| name.ends_with("annotation"));
        Ok(sources.flat_map(|(_, texts)| texts).collect())
    }

    pub fn properties(&mut self) -> Result<Fields> {
        let mut fields = Fields::new();
        for path in PROPERTY_PARTS {
            fields.append(&mut xml::properties(&self.part(path)?.unwrap_or_default()));
        }
        Ok(fields)
    }
}

/// The path inside the package that `target` names from `folder`.
fn resolve(folder: &str, target: &str) -> String {
    let base = if target.starts_with('/') { "" } else { folder };
    let mut parts = Vec::new();
    for part in base.split('/').chain(target.split('/')) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
