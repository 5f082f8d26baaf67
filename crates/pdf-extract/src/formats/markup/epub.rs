//! EPUB: the chapters in their reading order, as one page.

use std::collections::{HashMap, HashSet};

use nif_support::Result;

use crate::document::{Document, Fields, OutlineItem};
use crate::failure::{corrupt, unsupported};
use crate::formats::common::Parts;
use crate::formats::common::decode::decode;
use crate::formats::common::html::{self, Syntax, Writer};
use crate::xml::{Tag, Xml};

pub const MIME_TYPE: &str = "application/epub+zip";
const CONTAINER: &str = "META-INF/container.xml";

#[derive(Default)]
struct Book {
    fields: Fields,
    /// The paths of the chapters.
    spine: Vec<String>,
    /// The path of the table of contents, in the form of either version.
    contents: Option<String>,
}

pub fn is_epub(parts: &Parts<'_>) -> bool {
    parts
        .stated_type()
        .map_or(parts.has(CONTAINER), |stated| stated == MIME_TYPE)
}

fn describe(parts: &Parts<'_>, path: &str) -> Option<Book> {
    parts.xml(path, |xml, root| {
        let (mut book, mut items) = (Book::default(), HashMap::new());
        let mut add = |name: &str, value: &str| {
            book.fields
                .entry(name.into())
                .or_default()
                .push(value.trim().into())
        };
        root.attribute("version")
            .inspect(|version| add("epub:version", version));
        let mut layout = "reflowable".into();
        while let Some(tag) = xml.descendant(root).filter(|_| parts.cx.budget.hold(1, 0)) {
            match tag.name() {
                "item" => {
                    let path = parts.resolve(path, &tag.attribute("href").unwrap_or_default());
                    if tag.has("properties", "nav")
                        || tag.has("media-type", "application/x-dtbncx+xml")
                    {
                        book.contents.get_or_insert(path.clone());
                    }
                    // A page may be a picture.
                    let is_text = tag
                        .attribute("media-type")
                        .is_none_or(|kind| kind.contains("ml"));
                    items.extend(tag.owned("id").filter(|_| is_text).map(|id| (id, path)));
                }
                "itemref" => book
                    .spine
                    .extend(tag.attribute("idref").and_then(|id| items.remove(&*id))),
                "meta" if tag.has("property", "dcterms:modified") => {
                    add("dcterms:modified", &xml.text(&tag))
                }
                "meta" if tag.has("property", "rendition:layout") => layout = xml.text(&tag),
                "date" if tag.has("event", "modification") => {
                    add("dcterms:modified", &xml.text(&tag))
                }
                "date" => add("dcterms:created", &xml.text(&tag)),
                name if tag.full_name().starts_with("dc:") => {
                    add(&format!("dc:{name}"), &xml.text(&tag))
                }
                _ => {}
            }
        }
        add("epub:rendition:layout", &layout);
        // Of several dates, the last is that of this edition.
        book.fields
            .get_mut("dcterms:created")
            .into_iter()
            .for_each(|dates| dates.reverse());
        book
    })
}

fn entries(xml: &mut Xml<'_>, parent: &Tag, title: &mut String, items: &mut Vec<OutlineItem>) {
    while let Some(tag) = xml.child(parent) {
        match tag.name() {
            "navPoint" | "li" => {
                let (mut title, mut children) = (String::new(), Vec::new());
                entries(xml, &tag, &mut title, &mut children);
                items.push(OutlineItem {
                    title,
                    page: Some(1),
                    children,
                });
            }
            "navLabel" | "a" | "span" => {
                *title = xml
                    .text(&tag)
                    .split_whitespace()
                    .collect::<Vec<_>>()
                    .join(" ")
            }
            "nav" if tag.attribute("type").is_some_and(|kind| kind != "toc") => {}
            _ => entries(xml, &tag, title, items),
        }
    }
}

pub fn read(parts: &Parts<'_>) -> Result<Document> {
    let cx = parts.cx;
    let names = || parts.zip.names().iter().cloned();
    let stated = parts.xml(CONTAINER, |xml, root| {
        xml.find(root, "rootfile")?.owned("full-path")
    });
    let path = stated
        .flatten()
        .or_else(|| names().find(|name| name.ends_with(".opf")));
    let mut book = path
        .and_then(|path| describe(parts, &path))
        .unwrap_or_default();
    if book.spine.is_empty() {
        book.spine
            .extend(names().filter(|name| name.ends_with("html") || name.ends_with(".htm")));
    }
    // Fonts are listed there too, and cost nothing.
    let locked: Option<HashSet<_>> = parts.optional_xml("META-INF/encryption.xml", |xml, root| {
        let references = std::iter::from_fn(|| xml.find(root, "CipherReference"));
        references
            .filter_map(|tag| Some(parts.resolve("", &tag.attribute("URI")?)))
            .collect()
    });
    if locked.is_some_and(|locked| book.spine.iter().any(|path| locked.contains(path))) {
        return Err(unsupported(
            "the e-book is locked by digital rights management, and cannot be read",
        ));
    }
    let mut writer = Writer::new(cx.budget);
    writer.drop_relative_links();
    for bytes in book.spine.iter().filter_map(|path| parts.bytes(path)) {
        html::parse(
            &decode(&bytes, None, cx)?.text,
            Syntax::Xhtml,
            cx.budget,
            |token| writer.take(token),
        )?;
    }
    let (blocks, _) = writer.finish();
    cx.budget.check()?;
    if blocks.is_empty() && cx.is_damaged() {
        return Err(corrupt("its chapters are broken or missing"));
    }
    let mut document = cx.document(MIME_TYPE, blocks, book.fields);
    let outline = &mut document.header.outline;
    if let Some(path) = book.contents.filter(|_| outline.is_empty()) {
        parts.optional_xml(&path, |xml, root| {
            entries(xml, root, &mut String::new(), outline)
        });
    }
    Ok(document)
}
