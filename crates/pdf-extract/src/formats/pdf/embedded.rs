//! The files that a PDF holds: those of the document, and those that are pinned to its pages.

use std::collections::HashSet;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, ObjRef, Stream};
use nif_support::Result;

use super::filters::decode_stream;
use super::navigation::{catalog, leaves};
use super::objects::{name_is, text_at};
use crate::failure::corrupt;

/// The name of each file, and where its bytes are.
pub fn list(pdf: &Pdf) -> Vec<(String, Option<ObjRef>)> {
    let dictionaries = |list| Array::filter_iter::<Dict>(&list).collect::<Vec<_>>();
    let tree = catalog(pdf)
        .get::<Dict>("Names")
        .and_then(|names| names.get::<Dict>("EmbeddedFiles"));
    let listed = leaves(tree, "Names").flat_map(dictionaries);
    let pinned = pdf
        .pages()
        .iter()
        .filter_map(|page| page.raw().get::<Array>("Annots"))
        .flat_map(dictionaries);
    let pinned = pinned
        .filter(|annotation| name_is(annotation, "Subtype", "FileAttachment"))
        .filter_map(|annotation| annotation.get::<Dict>("FS"));
    let mut seen = HashSet::new();
    let file = |file: Dict<'_>| {
        let name = text_at(&file, "UF")
            .or_else(|| text_at(&file, "F"))
            .unwrap_or_default();
        let streams = file.get::<Dict>("EF").unwrap_or_default();
        let id = streams.get_ref("UF").or_else(|| streams.get_ref("F"));
        id.is_none_or(|id| seen.insert(id)).then_some((name, id))
    };
    listed.chain(pinned).filter_map(file).collect()
}

pub fn bytes(pdf: &Pdf, id: Option<ObjRef>) -> Result<Vec<u8>> {
    let stream = id.and_then(|id| pdf.xref().get::<Stream>(id.into()));
    let stream = stream.ok_or_else(|| corrupt("the PDF names this file, but does not hold it"))?;
    let decoded = decode_stream(&stream)?;
    if !decoded.whole {
        return Err(corrupt("the file breaks off inside the PDF"));
    }
    Ok(decoded.data.into_owned())
}
