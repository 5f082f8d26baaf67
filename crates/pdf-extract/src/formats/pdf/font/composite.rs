//! Type 0 fonts, whose codes of one to four bytes select numbered characters (CIDs).

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use hayro_cmap::{BfString, CMap, CMapName, CidFamily, WritingMode, load_embedded};
use hayro_syntax::object::{Array, Dict, Name, Object};
use nif_support::lock;

use super::Symbol;
use super::program::glyph_texts;
use super::simple::symbol_in_private_page;
use super::to_unicode::ToUnicode;
use crate::formats::pdf::filters::stream_at;
use crate::formats::pdf::objects::text_at;

pub struct Composite {
    pub vertical: bool,
    family: String,
    /// `None` when each code is two bytes and is its own CID.
    encoding: Option<Arc<CMap>>,
    to_unicode: ToUnicode,
    /// The name of the map from the font's character collection to Unicode, and that map.
    collection: Option<CMapName<'static>>,
    collection_map: OnceCell<Option<Arc<CMap>>>,
    /// The text of each CID according to the font program, read only if nothing else says.
    from_program: HashMap<u32, String>,
    /// First CID, last CID and advance, sorted.
    widths: Vec<(u32, u32, f32)>,
    default_width: f32,
    seen: HashMap<(u32, u8), Symbol>,
}

pub fn descendant<'a>(font: &Dict<'a>) -> Dict<'a> {
    let descendants = font.get::<Array>("DescendantFonts");
    let descendant = descendants.and_then(|fonts| fonts.iter::<Dict>().next());
    descendant
        .or_else(|| font.get("DescendantFonts"))
        .unwrap_or_default()
}

impl Composite {
    pub fn new(font: &Dict<'_>, descendant: &Dict<'_>) -> Self {
        let name = font.get::<Name>("Encoding");
        let encoding = match &name {
            Some(name) if name.starts_with(b"Identity") => None,
            Some(name) => predefined(CMapName::from_bytes(name)),
            None => stream_at(font, "Encoding")
                .and_then(|data| CMap::parse(&data, load_embedded))
                .map(Arc::new),
        };
        let metadata = encoding.as_deref().map(CMap::metadata);
        let vertical = name.is_some_and(|name| name.ends_with(b"-V"))
            || metadata.is_some_and(|map| map.writing_mode == Some(WritingMode::Vertical));
        let collection = metadata
            .and_then(|map| map.character_collection.as_ref()?.family.ucs2_cmap())
            .or_else(|| {
                let ordering = text_at(&descendant.get("CIDSystemInfo")?, "Ordering")?;
                CidFamily::from_registry_ordering(b"Adobe", ordering.as_bytes()).ucs2_cmap()
            });
        let to_unicode = ToUnicode::of(font);
        let needs_program = to_unicode.is_empty() && collection.is_none();
        let (widths, default_width) = if vertical {
            let default = descendant
                .get::<[f32; 2]>("DW2")
                .map_or(-1000.0, |[_, advance]| advance);
            (widths(descendant.get("W2"), 3), default)
        } else {
            (
                widths(descendant.get("W"), 1),
                descendant.get("DW").unwrap_or(1000.0),
            )
        };
        Self {
            vertical,
            family: text_at(font, "BaseFont")
                .unwrap_or_default()
                .to_ascii_lowercase(),
            encoding,
            to_unicode,
            collection,
            collection_map: OnceCell::new(),
            from_program: needs_program
                .then(|| program_texts(descendant))
                .flatten()
                .unwrap_or_default(),
            widths,
            default_width,
            seen: HashMap::new(),
        }
    }

    pub fn next(&mut self, bytes: &[u8]) -> (&Symbol, usize) {
        let code_of = |length: u8| {
            let code = bytes.get(..length.into())?;
            Some(
                code.iter()
                    .fold(0, |code, &byte| code << 8 | u32::from(byte)),
            )
        };
        let mapped = self.encoding.as_ref().and_then(|map| {
            (1..=4).find_map(|length| {
                let code = code_of(length)?;
                Some((code, length, map.lookup_cid_code(code, length)?))
            })
        });
        let (code, length, cid) = mapped.unwrap_or_else(|| match code_of(2) {
            Some(code) => (code, 2, if self.encoding.is_none() { code } else { 0 }),
            None => (bytes[0].into(), 1, 0),
        });
        if !self.seen.contains_key(&(code, length)) {
            let symbol = Symbol::new(self.text(code, cid).as_deref(), self.width(cid));
            self.seen.insert((code, length), symbol);
        }
        (&self.seen[&(code, length)], length.into())
    }

    fn text(&self, code: u32, cid: u32) -> Option<String> {
        if let Some(text) = self.to_unicode.get(code) {
            return Some(symbol_in_private_page(&text, &self.family).unwrap_or(text));
        }
        let Some(map) = self
            .collection_map
            .get_or_init(|| predefined(self.collection?))
        else {
            return self.from_program.get(&cid).cloned();
        };
        let mut text = match map.lookup_bf_string(cid)? {
            BfString::Char(ch) => ch.into(),
            BfString::String(text) => text,
        };
        // These maps pick a glyph shape with a variation selector, which would defeat a search.
        text.retain(|ch| !matches!(ch, '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}'));
        Some(text)
    }

    fn width(&self, cid: u32) -> f32 {
        let below = &self.widths[..self.widths.partition_point(|&(first, ..)| first <= cid)];
        let listed = below.last().filter(|&&(_, last, _)| cid <= last);
        listed
            .map_or(self.default_width, |&(.., width)| width)
            .abs()
            * 0.001
    }
}

/// One of Adobe's published maps. There are some sixty, and each is parsed once in a process.
fn predefined(name: CMapName<'_>) -> Option<Arc<CMap>> {
    static PARSED: LazyLock<Mutex<HashMap<Vec<u8>, Arc<CMap>>>> = LazyLock::new(Mutex::default);
    if let Some(map) = lock(&PARSED).get(name.to_bytes()) {
        return Some(Arc::clone(map));
    }
    let map = Arc::new(CMap::parse(load_embedded(name)?, load_embedded)?);
    lock(&PARSED).insert(name.to_bytes().to_vec(), Arc::clone(&map));
    Some(map)
}

/// Reads a `W` or `W2` array, where each CID has `stride` numbers and the first is its advance.
fn widths(array: Option<Array<'_>>, stride: usize) -> Vec<(u32, u32, f32)> {
    let mut widths = Vec::new();
    let mut numbers: Vec<f32> = Vec::new();
    for item in array.iter().flat_map(Array::iter::<Object>) {
        match item {
            Object::Number(number) => {
                numbers.push(number.as_f32());
                if numbers.len() == 2 + stride {
                    widths.push((numbers[0] as u32, numbers[1] as u32, numbers[2]));
                    numbers.clear();
                }
            }
            Object::Array(list) => {
                let first = u32::from(numbers.pop().unwrap_or(0.0) as u16);
                let advances = list.iter::<f32>().step_by(stride);
                widths.extend(
                    (first..)
                        .zip(advances)
                        .map(|(cid, width)| (cid, cid, width)),
                );
                numbers.clear();
            }
            _ => {}
        }
    }
    widths.sort_by_key(|&(first, ..)| first);
    widths
}

fn program_texts(descendant: &Dict<'_>) -> Option<HashMap<u32, String>> {
    let descriptor = descendant.get::<Dict>("FontDescriptor")?;
    let program =
        stream_at(&descriptor, "FontFile2").or_else(|| stream_at(&descriptor, "FontFile3"))?;
    let texts = glyph_texts(&program);
    let Some(glyphs) = stream_at(descendant, "CIDToGIDMap") else {
        return Some(
            texts
                .into_iter()
                .map(|(glyph, text)| (glyph.into(), text))
                .collect(),
        );
    };
    let glyphs = glyphs
        .as_chunks()
        .0
        .iter()
        .map(|&pair| u16::from_be_bytes(pair));
    let entry = |(cid, glyph)| Some((cid, texts.get(&glyph)?.clone()));
    Some((0..=0xffff).zip(glyphs).filter_map(entry).collect())
}
