//! The structure tree of a tagged file, which says what the author meant each piece of text to be.

use std::collections::HashMap;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, MaybeRef, Name, ObjRef, Object};

use super::layout::Role;
use super::navigation::{catalog, leaves};

/// How many elements up from a piece of text its block is looked for.
const MAX_DEPTH: usize = 12;
const MAX_RENAMINGS: usize = 4;

/// The element that holds each piece of a page's marked content.
enum Holders {
    At(ObjRef),
    Listed(Vec<Option<ObjRef>>),
}

pub struct Tags {
    pages: HashMap<i32, Holders>,
    /// The standard name of each kind of element that the producer made up.
    standard: HashMap<Vec<u8>, Vec<u8>>,
    /// The root of the tree, and its child if it has only one.
    roots: Vec<ObjRef>,
}

fn references(list: &Array<'_>) -> Vec<Option<ObjRef>> {
    list.raw_iter().map(|item| item.as_obj_ref()).collect()
}

impl Tags {
    pub fn new(pdf: &Pdf) -> Self {
        let root = catalog(pdf)
            .get::<Dict>("StructTreeRoot")
            .unwrap_or_default();
        let mut pages = HashMap::new();
        for list in leaves(root.get("ParentTree"), "Nums") {
            let mut key = None;
            for item in list.raw_iter() {
                match item {
                    MaybeRef::NotRef(Object::Number(number)) => key = Some(number.as_i64() as i32),
                    MaybeRef::NotRef(Object::Array(list)) => pages.extend(
                        key.take()
                            .map(|key| (key, Holders::Listed(references(&list)))),
                    ),
                    MaybeRef::Ref(id) => pages.extend(key.take().map(|key| (key, Holders::At(id)))),
                    MaybeRef::NotRef(_) => key = None,
                }
            }
        }
        let map = root.get::<Dict>("RoleMap").unwrap_or_default();
        let standard = map
            .keys()
            .filter_map(|own| Some((own.to_vec(), map.get::<Name>(&own)?.to_vec())));
        let only = match root.get::<Array>("K") {
            Some(children) => Some(references(&children))
                .filter(|children| children.len() == 1)
                .and_then(|children| children[0]),
            None => root.get_ref("K"),
        };
        let roots = catalog(pdf)
            .get_ref("StructTreeRoot")
            .into_iter()
            .chain(only)
            .collect();
        Self {
            pages,
            standard: standard.collect(),
            roots,
        }
    }

    /// Tells the role of each piece of marked content on a page, by its number.
    pub fn roles(&self, pdf: &Pdf, index: usize) -> impl Fn(u32) -> Option<Role> {
        let key = pdf.pages()[index].raw().get::<i32>("StructParents");
        let holders = match key.and_then(|key| self.pages.get(&key)) {
            Some(Holders::At(id)) => pdf
                .xref()
                .get::<Array>((*id).into())
                .as_ref()
                .map(references)
                .unwrap_or_default(),
            Some(Holders::Listed(list)) => list.clone(),
            None => Vec::new(),
        };
        move |number| self.role(pdf.xref().get((*holders.get(number as usize)?)?.into())?)
    }

    fn role<'a>(&self, element: Dict<'a>) -> Option<Role> {
        // A paragraph may be in a quotation or a note, but the document above it has very many
        // children to read past.
        let parent = |element: &Dict<'a>| {
            element
                .get_ref("P")
                .filter(|parent| !self.roots.contains(parent))
                .and_then(|_| element.get("P"))
        };
        std::iter::successors(Some(element), parent)
            .take(MAX_DEPTH)
            .find_map(|element| {
                let name = element.get::<Name>("S")?;
                let names = std::iter::successors(Some(&*name), |name| {
                    self.standard.get(*name).map(Vec::as_slice)
                });
                names.take(MAX_RENAMINGS).find_map(role_named)
            })
    }
}

fn role_named(name: &[u8]) -> Option<Role> {
    Some(match name {
        [b'H', level @ b'1'..=b'9'] => Role::Heading(Some((level - b'0').min(6))),
        b"H" | b"Title" => Role::Heading(None),
        b"Caption" => Role::Caption,
        b"BlockQuote" => Role::Quote,
        b"Note" | b"FENote" => Role::Note,
        b"TOCI" => Role::Contents,
        _ => return None,
    })
}
