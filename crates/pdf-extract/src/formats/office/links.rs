//! The relationships that lead from one part of a DOCX, PPTX or XLSX file to others, and outside.

use std::collections::HashMap;
use std::sync::Arc;

use super::{metafile, objects};
use crate::formats::common::{Member, Parts};
use crate::xml::Tag;

struct Link {
    /// The last word of the relationship's type.
    kind: String,
    /// A path in the package, or an address.
    target: Arc<str>,
    external: bool,
}

#[derive(Default)]
pub struct Links {
    links: Vec<Link>,
    by_id: HashMap<String, usize>,
}

impl Links {
    /// Those of the part `source`, or of the whole package if that is empty.
    pub fn of(parts: &Parts<'_>, source: &str) -> Self {
        let (folder, name) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
        let mut found = Self::default();
        parts.optional_xml(&format!("{folder}_rels/{name}.rels"), |xml, root| {
            while let Some(tag) = xml.child(root) {
                let [Some(id), Some(kind), Some(target)] =
                    ["Id", "Type", "Target"].map(|key| tag.owned(key))
                else {
                    continue;
                };
                let external = tag.has("TargetMode", "External");
                parts.cx.budget.hold(1, target.len());
                found.by_id.insert(id, found.links.len());
                found.links.push(Link {
                    kind: kind.rsplit('/').next().unwrap_or_default().into(),
                    target: if external {
                        target
                    } else {
                        parts.resolve(source, &target)
                    }
                    .into(),
                    external,
                });
            }
        });
        found
    }

    fn get(&self, id: &str, external: bool) -> Option<&Arc<str>> {
        let link = &self.links[*self.by_id.get(id)?];
        (link.external == external).then_some(&link.target)
    }

    pub fn part(&self, id: &str) -> Option<&str> {
        self.get(id, false).map(|path| &**path)
    }

    pub fn address(&self, id: &str) -> Option<Arc<str>> {
        self.get(id, true).cloned()
    }

    /// The part that the element's `r:id` names.
    pub fn part_of(&self, tag: &Tag) -> Option<&str> {
        self.part(&tag.prefixed("id")?)
    }

    pub fn address_of(&self, tag: &Tag) -> Option<Arc<str>> {
        self.address(&tag.prefixed("id")?)
    }

    pub fn parts<'a>(&'a self, kind: &'a str) -> impl Iterator<Item = &'a str> {
        let links = self
            .links
            .iter()
            .filter(move |link| link.kind == kind && !link.external);
        links.map(|link| &*link.target)
    }

    pub fn first<'a>(&'a self, kind: &'a str) -> Option<&'a str> {
        self.parts(kind).next()
    }

    /// Reads the files that the part embeds, as attachments, and warns of pictures that hold text.
    pub fn attach_objects(&self, parts: &Parts<'_>) {
        let is_metafile =
            |path: &&str| (path.ends_with(".emf") || path.ends_with(".wmf")) && parts.has(path);
        let has_text = |picture: Member| {
            picture
                .bytes
                .is_ok_and(|bytes| !metafile::texts(&bytes).is_empty())
        };
        if self
            .parts("image")
            .filter(is_metafile)
            .filter_map(|path| parts.member(path))
            .any(has_text)
        {
            parts.cx.skipped("the text in its EMF or WMF pictures");
        }
        let mut paths: Vec<_> = self
            .parts("oleObject")
            .chain(self.parts("package"))
            .collect();
        paths.sort_unstable();
        paths.dedup();
        for member in paths.into_iter().filter_map(|path| parts.member(path)) {
            if !parts.cx.attach(objects::unwrap(member)) {
                break;
            }
        }
    }
}
