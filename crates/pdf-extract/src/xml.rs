//! A forgiving walk over XML. It expands no entity that a document defines, and so can open nothing.

use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use crate::document::Fields;

pub enum Node<'a> {
    Open(&'a Tag<'a>),
    /// The element's name, without its prefix.
    Close(&'a str),
    Text(&'a str),
}

pub struct Tag<'a>(BytesStart<'a>);

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

impl Tag<'_> {
    pub fn full_name(&self) -> &str {
        str::from_utf8(self.0.name().into_inner()).unwrap_or_default()
    }

    /// The name without its prefix.
    pub fn name(&self) -> &str {
        local(self.full_name())
    }

    pub fn attributes(&self) -> impl Iterator<Item = (&str, String)> {
        self.0
            .html_attributes()
            .map_while(Result::ok)
            .filter_map(|attribute| {
                let value = String::from_utf8_lossy(&attribute.value);
                let value = unescape(&value).map_or_else(|_| value.to_string(), String::from);
                Some((str::from_utf8(attribute.key.into_inner()).ok()?, value))
            })
    }

    /// The attribute whose name, prefix included, is `name`.
    pub fn attribute(&self, name: &str) -> Option<String> {
        self.attributes()
            .find(|(key, _)| *key == name)
            .map(|(_, value)| value)
    }
}

/// Visits each node. Returns false if a syntax error ended the walk early.
pub fn walk(xml: &[u8], mut visit: impl FnMut(Node<'_>)) -> bool {
    let (xml, ..) = encoding_rs::UTF_8.decode(xml);
    let mut reader = quick_xml::Reader::from_str(&xml);
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    config.check_end_names = false;
    config.allow_unmatched_ends = true;
    config.allow_dangling_amp = true;
    loop {
        match reader.read_event() {
            Ok(Event::Start(start)) => visit(Node::Open(&Tag(start))),
            Ok(Event::End(end)) => visit(Node::Close(local(&String::from_utf8_lossy(&end)))),
            Ok(Event::Text(text)) => visit(Node::Text(&String::from_utf8_lossy(&text))),
            Ok(Event::CData(text)) => visit(Node::Text(&String::from_utf8_lossy(&text))),
            Ok(Event::GeneralRef(reference)) => {
                if let Ok(Some(ch)) = reference.resolve_char_ref() {
                    visit(Node::Text(ch.encode_utf8(&mut [0; 4])));
                } else if let Some(text) =
                    resolve_predefined_entity(&String::from_utf8_lossy(&reference))
                {
                    visit(Node::Text(text));
                }
            }
            Ok(Event::Eof) => return true,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}

/// Reads a list of properties, as XMP and Office files have: each text under the name of the
/// nearest element around it that is not a mere container.
pub fn properties(xml: &[u8]) -> Fields {
    let mut fields = Fields::new();
    let mut open: Vec<String> = Vec::new();
    let mut text = String::new();
    let mut add = |name: &str, value: &str| {
        if !value.trim().is_empty() {
            fields
                .entry(name.into())
                .or_default()
                .push(value.trim().into());
        }
    };
    walk(xml, |node| match node {
        Node::Open(tag) => {
            let name = tag.full_name();
            if name == "rdf:Description" {
                tag.attributes().for_each(|(key, value)| add(key, &value));
            }
            let inherited = open
                .last()
                .filter(|_| name.starts_with("rdf:") || name.starts_with("vt:"));
            let own = || {
                tag.attribute("name")
                    .or_else(|| tag.attribute("meta:name"))
                    .unwrap_or_else(|| name.into())
            };
            open.push(inherited.map_or_else(own, |name| name.chars().take(200).collect()));
            text.clear();
        }
        Node::Text(piece) => text.push_str(piece),
        Node::Close(_) => {
            add(&open.pop().unwrap_or_default(), &text);
            text.clear();
        }
    });
    fields
}
