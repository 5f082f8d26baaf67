//! The outline, and the pages that destinations lead to.

use std::collections::{HashMap, HashSet};

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, MaybeRef, Name, Object, ObjectIdentifier};

use super::objects::{name_is, text_at};
use crate::document::OutlineItem;

const MAX_OUTLINE_DEPTH: usize = 64;

pub struct Destinations {
    pages: HashMap<ObjectIdentifier, usize>,
    /// Read when the first name is asked for.
    named: Option<HashMap<Vec<u8>, usize>>,
}

pub fn catalog(pdf: &Pdf) -> Dict<'_> {
    pdf.xref().get(pdf.xref().root_id()).unwrap_or_default()
}

/// The lists under `key` in a tree of names or of numbers, in order.
pub fn leaves<'a>(root: Option<Dict<'a>>, key: &str) -> impl Iterator<Item = Array<'a>> {
    let mut nodes = Vec::from_iter(root);
    let mut seen = HashSet::new();
    std::iter::from_fn(move || {
        while let Some(node) = nodes.pop() {
            if seen.insert(node.data().as_ptr()) {
                let first = nodes.len();
                nodes.extend(
                    node.get::<Array>("Kids")
                        .iter()
                        .flat_map(Array::filter_iter::<Dict>),
                );
                nodes[first..].reverse();
                if let Some(list) = node.get(key) {
                    return Some(list);
                }
            }
        }
        None
    })
}

impl Destinations {
    pub fn new(pdf: &Pdf) -> Self {
        let ids = pdf.pages().iter().map(|page| page.raw().obj_id());
        let pages = ids
            .zip(1..)
            .filter_map(|(id, number)| Some((id?, number)))
            .collect();
        Self { pages, named: None }
    }

    /// The number of the page that a link or an outline item leads to.
    pub fn target(&mut self, pdf: &Pdf, item: &Dict<'_>) -> Option<usize> {
        let action = || {
            item.get::<Dict>("A")
                .filter(|action| name_is(action, "S", "GoTo"))
        };
        let destination = item.get::<Object>("Dest").or_else(|| action()?.get("D"))?;
        let name = match &destination {
            Object::Name(name) => &**name,
            Object::String(name) => name.as_bytes(),
            _ => return self.page_of(&destination),
        };
        if self.named.is_none() {
            self.named = Some(self.read_names(&catalog(pdf)));
        }
        self.named.as_ref()?.get(name).copied()
    }

    fn page_of(&self, destination: &Object<'_>) -> Option<usize> {
        let first = match destination {
            Object::Dict(dict) => dict.get::<Array>("D")?.raw_iter().next(),
            Object::Array(array) => array.raw_iter().next(),
            _ => None,
        };
        match first? {
            MaybeRef::Ref(page) => self.pages.get(&page.into()).copied(),
            MaybeRef::NotRef(index) => Some(usize::try_from(index.into_i32()?).ok()? + 1),
        }
    }

    fn read_names(&self, catalog: &Dict<'_>) -> HashMap<Vec<u8>, usize> {
        let plain = catalog.get::<Dict>("Dests").unwrap_or_default();
        let entry = |name: Name<'_>| Some((name.to_vec(), self.page_of(&plain.get(&name)?)?));
        let mut named: HashMap<_, _> = plain.keys().filter_map(entry).collect();

        let root = catalog
            .get::<Dict>("Names")
            .and_then(|names| names.get::<Dict>("Dests"));
        for list in leaves(root, "Names") {
            let mut name = None;
            for item in list.filter_iter::<Object>() {
                match item {
                    Object::String(key) => name = Some(key.as_bytes().to_vec()),
                    destination => named.extend(name.take().zip(self.page_of(&destination))),
                }
            }
        }
        named
    }

    pub fn outline(&mut self, pdf: &Pdf) -> Vec<OutlineItem> {
        let root = catalog(pdf).get::<Dict>("Outlines").unwrap_or_default();
        self.children(pdf, &root, &mut HashSet::new(), 0)
    }

    fn children(
        &mut self,
        pdf: &Pdf,
        parent: &Dict<'_>,
        seen: &mut HashSet<ObjectIdentifier>,
        depth: usize,
    ) -> Vec<OutlineItem> {
        let mut items = Vec::new();
        let mut next = parent
            .get_ref("First")
            .filter(|_| depth < MAX_OUTLINE_DEPTH);
        while let Some(id) = next
            .map(ObjectIdentifier::from)
            .filter(|&id| seen.insert(id))
        {
            let item = pdf.xref().get::<Dict>(id).unwrap_or_default();
            items.push(OutlineItem {
                title: text_at(&item, "Title").unwrap_or_default(),
                page: self.target(pdf, &item),
                children: self.children(pdf, &item, seen, depth + 1),
            });
            next = item.get_ref("Next");
        }
        items
    }
}
