//! A forgiving reader of XML that holds one tag or one run of text at a time. It expands no entity
//! that a document defines, and so can open nothing.
//!
//! A caller asks for the children of an element that it was given. Whatever it does not ask for is
//! stepped over, and after a syntax error every element simply ends.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::str::FromStr;

use encoding_rs::{Encoding, UTF_8};
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use crate::document::Fields;
use crate::failure::MAX_INFLATED_BYTES;

/// Readers follow the nesting by recursion, so elements deeper than this are not handed out.
const MAX_DEPTH: usize = 200;
const BUFFER_BYTES: usize = 32 << 10;

/// The start of an element.
pub struct Tag {
    /// The name and the attributes, as they are written.
    source: String,
    local_start: usize,
    name_end: usize,
    depth: usize,
}

impl Tag {
    /// What stands around the root element.
    pub const DOCUMENT: Self = Self {
        source: String::new(),
        local_start: 0,
        name_end: 0,
        depth: 0,
    };

    pub fn full_name(&self) -> &str {
        &self.source[..self.name_end]
    }

    /// The name without its prefix.
    pub fn name(&self) -> &str {
        &self.source[self.local_start..self.name_end]
    }

    fn raw_attributes(&self) -> impl Iterator<Item = (&[u8], Cow<'_, [u8]>)> {
        let mut attributes = Attributes::html(&self.source, self.name_end);
        attributes.with_checks(false);
        (attributes.map_while(Result::ok)).map(|found| (found.key.into_inner(), found.value))
    }

    /// Each attribute's full name and its value.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        self.raw_attributes()
            .filter_map(|(key, value)| Some((str::from_utf8(key).ok()?, unescaped(value)?)))
    }

    /// The first attribute that has this name, with or without a prefix.
    pub fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        self.find(name, |prefix| prefix.is_empty() || prefix.ends_with(b":"))
    }

    /// The attribute that has this name after a prefix: `r:id` where there is an `id` too.
    pub fn prefixed(&self, name: &str) -> Option<Cow<'_, str>> {
        self.find(name, |prefix| prefix.ends_with(b":"))
    }

    fn find(&self, name: &str, fits: impl Fn(&[u8]) -> bool) -> Option<Cow<'_, str>> {
        let mut attributes = self.raw_attributes();
        let found =
            attributes.find(|(key, _)| key.strip_suffix(name.as_bytes()).is_some_and(&fits));
        unescaped(found?.1)
    }

    pub fn owned(&self, name: &str) -> Option<String> {
        self.attribute(name).map(Cow::into_owned)
    }

    pub fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.attribute(name)?.trim().parse().ok()
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        (self.attribute(name)).map(|value| matches!(&*value, "1" | "true" | "on"))
    }

    pub fn has(&self, name: &str, value: &str) -> bool {
        self.attribute(name).is_some_and(|found| found == value)
    }
}

fn unescaped(value: Cow<'_, [u8]>) -> Option<Cow<'_, str>> {
    let Cow::Borrowed(value) = value else {
        return None;
    };
    let value = str::from_utf8(value).ok()?;
    Some(unescape(value).unwrap_or(Cow::Borrowed(value)))
}

/// Stops a single tag or run of text from filling the memory.
struct Source<'a> {
    inner: Box<dyn Read + 'a>,
    since_last_node: u64,
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_last_node > MAX_INFLATED_BYTES {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        let length = self.inner.read(buffer)?;
        self.since_last_node += length as u64;
        Ok(length)
    }
}

/// How the reading went.
#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Sound,
    /// It was cut off, malformed, or nested too deeply, and a part was not read.
    Damaged,
    /// One tag or one run of text was larger than [`MAX_INFLATED_BYTES`].
    TooLarge,
}

pub struct Xml<'a> {
    reader: quick_xml::Reader<BufReader<Source<'a>>>,
    buffer: Vec<u8>,
    /// How many elements are open.
    depth: usize,
    ended: bool,
    condition: Condition,
}

impl<'a> Xml<'a> {
    /// Reads bytes in the encoding that they mark or declare.
    pub fn new(bytes: impl Read + 'a) -> Self {
        let mut xml = Self::utf8(bytes);
        let source = xml.reader.get_mut();
        let encoding = source.fill_buf().ok().and_then(stated_encoding);
        if let Some(encoding) = encoding.filter(|&encoding| encoding != UTF_8) {
            let mut bytes = Vec::new();
            if source.read_to_end(&mut bytes).is_err() {
                xml.fail();
                return xml;
            }
            return Self::utf8(Cursor::new(encoding.decode(&bytes).0.into_owned()));
        }
        xml
    }

    /// Reads UTF-8, whatever it declares.
    pub fn utf8(bytes: impl Read + 'a) -> Self {
        let source = Source {
            inner: Box::new(bytes),
            since_last_node: 0,
        };
        let mut reader =
            quick_xml::Reader::from_reader(BufReader::with_capacity(BUFFER_BYTES, source));
        let config = reader.config_mut();
        config.expand_empty_elements = true;
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;
        Self {
            reader,
            buffer: Vec::new(),
            depth: 0,
            ended: false,
            condition: Condition::Sound,
        }
    }

    fn fail(&mut self) {
        self.ended = true;
        let too_large = self.reader.get_ref().get_ref().since_last_node > MAX_INFLATED_BYTES;
        self.condition = if too_large {
            Condition::TooLarge
        } else {
            Condition::Damaged
        };
    }

    pub fn condition(&self) -> Condition {
        self.condition
    }

    /// Reads on inside `parent`. Only what is at most `reach` levels below it counts: the next such
    /// element is returned if `elements` are wanted, and the text before it is added to `text`.
    fn advance(
        &mut self,
        parent: &Tag,
        reach: usize,
        elements: bool,
        mut text: Option<&mut String>,
    ) -> Option<Tag> {
        while !self.ended && self.depth >= parent.depth {
            self.buffer.clear();
            self.reader.get_mut().get_mut().since_last_node = 0;
            let in_reach = self.depth - parent.depth < reach;
            let text = text.as_deref_mut().filter(|_| in_reach);
            match (self.reader.read_event_into(&mut self.buffer), text) {
                (Ok(Event::Start(start)), _) => {
                    self.depth += 1;
                    if self.depth > MAX_DEPTH && elements && in_reach {
                        self.condition = Condition::Damaged;
                    } else if elements && in_reach {
                        return Some(tag(&start, self.depth));
                    }
                }
                (Ok(Event::End(_)), _) => self.depth = self.depth.saturating_sub(1),
                (Ok(Event::Text(piece)), Some(text)) => push_bytes(text, &piece),
                (Ok(Event::CData(piece)), Some(text)) => push_bytes(text, &piece),
                (Ok(Event::GeneralRef(reference)), Some(text)) => {
                    match reference.resolve_char_ref() {
                        Ok(Some(ch)) => text.push(ch),
                        _ => text.extend(
                            str::from_utf8(&reference).map_or(None, resolve_predefined_entity),
                        ),
                    }
                }
                (Ok(Event::Eof), _) if self.depth == 0 => self.ended = true,
                (Ok(Event::Eof) | Err(_), _) => self.fail(),
                (Ok(_), _) => {}
            }
        }
        None
    }

    /// The next element directly inside `parent`.
    pub fn child(&mut self, parent: &Tag) -> Option<Tag> {
        self.advance(parent, 1, true, None)
    }

    /// The next element at any depth inside `parent`.
    pub fn descendant(&mut self, parent: &Tag) -> Option<Tag> {
        self.advance(parent, usize::MAX, true, None)
    }

    /// The next element called `name`, at any depth inside `parent`.
    pub fn find(&mut self, parent: &Tag, name: &str) -> Option<Tag> {
        std::iter::from_fn(|| self.descendant(parent)).find(|tag| tag.name() == name)
    }

    /// Like [`Self::child`], for mixed content: the text before the element is added to `text`.
    pub fn child_after(&mut self, parent: &Tag, text: &mut String) -> Option<Tag> {
        self.advance(parent, 1, true, Some(text))
    }

    /// All the text that is left inside `element`.
    pub fn text(&mut self, element: &Tag) -> String {
        let mut text = String::new();
        self.advance(element, usize::MAX, false, Some(&mut text));
        text
    }

    /// Steps over what is left of `element`.
    pub fn skip(&mut self, element: &Tag) {
        self.advance(element, 0, false, None);
    }
}

fn tag(start: &[u8], depth: usize) -> Tag {
    let mut source = String::with_capacity(start.len());
    push_bytes(&mut source, start);
    let name_end =
        (source.bytes().position(|byte| byte.is_ascii_whitespace())).unwrap_or(source.len());
    let colon = source.as_bytes()[..name_end]
        .iter()
        .position(|&byte| byte == b':');
    Tag {
        local_start: colon.map_or(0, |colon| colon + 1),
        name_end,
        source,
        depth,
    }
}

fn push_bytes(text: &mut String, bytes: &[u8]) {
    match str::from_utf8(bytes) {
        Ok(valid) => text.push_str(valid),
        Err(_) => text.push_str(&String::from_utf8_lossy(bytes)),
    }
}

fn stated_encoding(head: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return Some(encoding);
    }
    let declaration = head
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after.split(|byte| b"\"'".contains(byte)).nth(1)?;
    // What could be read as ASCII this far is not UTF-16, whatever it says.
    Some(Encoding::for_label(label)?.output_encoding())
}

/// Reads a list of properties, as XMP and Office files have: each text under the name of the
/// nearest element around it that is not a mere container.
pub fn properties(bytes: &[u8]) -> Fields {
    fn add(fields: &mut Fields, name: &str, value: &str) {
        if !value.trim().is_empty() {
            let name = &name[..name.floor_char_boundary(200)];
            let values = fields.entry(name.into()).or_default();
            values.push(value.trim().into());
        }
    }

    fn collect(xml: &mut Xml<'_>, element: &Tag, name: &str, fields: &mut Fields) {
        let mut text = String::new();
        while let Some(child) = xml.child_after(element, &mut text) {
            let full_name = child.full_name();
            if full_name == "rdf:Description" {
                (child.attributes()).for_each(|(key, value)| add(fields, key, &value));
            }
            let is_container = full_name.starts_with("rdf:") || full_name.starts_with("vt:");
            let own = (child.attributes())
                .find(|(key, _)| matches!(*key, "name" | "meta:name"))
                .map_or(Cow::Borrowed(full_name), |(_, value)| value);
            let inherits = is_container && !name.is_empty();
            collect(xml, &child, if inherits { name } else { &own }, fields);
            text.clear();
        }
        if !name.is_empty() {
            add(fields, name, &text);
        }
    }

    let mut fields = Fields::new();
    collect(&mut Xml::new(bytes), &Tag::DOCUMENT, "", &mut fields);
    fields
}
