//! What text extraction needs of a font: for each character code, its text and its advance.

mod composite;
mod face;
mod metrics;
mod names;
mod program;
mod simple;
mod tex;
mod to_unicode;

use std::collections::HashMap;

use hayro_syntax::object::{Dict, Name, ObjRef};
use unicode_normalization::UnicodeNormalization;

use super::drawing::Face;
use super::objects::name_is;
use composite::Composite;

/// Stands for a glyph whose character the font does not reveal.
pub const UNMAPPED: char = '\u{fffd}';

const SYMBOL_PIECES: &str = "⏐⎯®©™⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭";

/// Documents joined from many parts bring new fonts on every page.
const MAX_CACHED_FONTS: usize = 512;

pub struct Symbol {
    pub ch: char,
    /// The further characters of a ligature.
    pub rest: Option<Box<str>>,
    /// The advance, in text space before the font size is applied.
    pub width: f32,
}

impl Symbol {
    fn of_char(ch: Option<char>, width: f32) -> Self {
        let mut bytes = [0; 4];
        Self::new(ch.map(|ch| &*ch.encode_utf8(&mut bytes)), width)
    }

    fn new(text: Option<&str>, width: f32) -> Self {
        let text = text.unwrap_or_default();
        let mut chars = text.chars();
        // These need no respelling, and are most of most fonts.
        if let (first @ (None | Some(' '..='~' | '®'..='\u{167f}')), None) =
            (chars.next(), chars.next())
        {
            return Self {
                ch: first.unwrap_or(UNMAPPED),
                rest: None,
                width,
            };
        }
        // A soft hyphen that a font draws is a visible one.
        let plain = plain_text(&text.replace('\u{ad}', "-"));
        let mut chars = plain.chars();
        let ch = chars.next().unwrap_or(UNMAPPED);
        // Word writes each letter of a formula twice.
        let is_doubled =
            |rest: &str| ('\u{1d400}'..='\u{1d7ff}').contains(&ch) && rest.chars().eq([ch]);
        Self {
            ch,
            rest: Some(chars.as_str())
                .filter(|rest| !rest.is_empty() && !is_doubled(rest))
                .map(Box::from),
            width,
        }
    }
}

/// Replaces characters that stand for a shape (ligatures, Arabic joining forms, vertical forms,
/// radicals that look like ideographs) with the ones that people type and search for.
pub fn plain_text(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for ch in text.chars() {
        match ch {
            '\u{2f00}'..='\u{2fd5}' | '\u{fb00}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' => {
                plain.extend(ch.nfkc().skip_while(|&part| part == ' '));
            }
            '\u{fe10}'..='\u{fe19}' | '\u{fe30}'..='\u{fe48}' => plain.extend(ch.nfkc()),
            // Adobe's private characters for old-style digits, small capitals and tall brackets.
            '\u{f730}'..='\u{f739}' | '\u{f761}'..='\u{f77a}' => plain.push(char::from(ch as u8)),
            '\u{f8e6}'..='\u{f8fe}' => {
                plain.extend(SYMBOL_PIECES.chars().nth(ch as usize - 0xf8e6))
            }
            '\u{3000}' => plain.push(ch),
            _ if ch.is_whitespace() => plain.push(' '),
            '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {}
            _ if ch.is_control() => {}
            _ => plain.push(ch),
        }
    }
    plain
}

enum Codes {
    Simple(Box<[Symbol; 256]>),
    Composite(Box<Composite>),
}

pub struct Font {
    codes: Codes,
    pub face: Face,
    pub vertical: bool,
    /// The height of the letters in text space. Only Type 3 fonts stray from 1.
    pub em: f32,
}

impl Font {
    fn new(dict: &Dict<'_>) -> Self {
        if name_is(dict, "Subtype", "Type0") {
            let descendant = composite::descendant(dict);
            let font = Composite::new(dict, &descendant);
            return Self {
                face: face::of(&descendant),
                vertical: font.vertical,
                codes: Codes::Composite(Box::new(font)),
                em: 1.0,
            };
        }
        let mut symbols = simple::symbols(dict);
        if name_is(dict, "Subtype", "Type3") && !dict.contains_key("ToUnicode") {
            tex::recognise(&mut symbols);
        }
        Self {
            face: face::of(dict),
            em: simple::em(dict, &symbols),
            codes: Codes::Simple(symbols),
            vertical: false,
        }
    }

    /// The symbol at the start of `bytes`, which is not empty, and the length of its code.
    #[inline]
    pub fn next(&mut self, bytes: &[u8]) -> (&Symbol, usize) {
        match &mut self.codes {
            Codes::Simple(symbols) => (&symbols[usize::from(bytes[0])], 1),
            Codes::Composite(font) => font.next(bytes),
        }
    }
}

/// The fonts of one document, each read once.
#[derive(Default)]
pub struct Fonts {
    loaded: Vec<Font>,
    by_reference: HashMap<ObjRef, usize>,
    by_definition: HashMap<Vec<u8>, usize>,
}

impl Fonts {
    /// The index of the font that `resources` has under `name`.
    pub fn find(&mut self, resources: &Dict<'_>, name: &Name<'_>) -> Option<usize> {
        let reference = resources.get_ref(name);
        if let Some(&index) = reference.and_then(|id| self.by_reference.get(&id)) {
            return Some(index);
        }
        let index = self.load(&resources.get::<Dict>(name)?);
        self.by_reference.extend(reference.map(|id| (id, index)));
        Some(index)
    }

    pub fn load(&mut self, dict: &Dict<'_>) -> usize {
        *self
            .by_definition
            .entry(dict.data().to_vec())
            .or_insert_with(|| {
                self.loaded.push(Font::new(dict));
                self.loaded.len() - 1
            })
    }

    pub fn get(&mut self, index: usize) -> &mut Font {
        &mut self.loaded[index]
    }

    /// Forgets every font once there are too many. No index outlives this.
    pub fn trim(&mut self) {
        if self.loaded.len() > MAX_CACHED_FONTS {
            *self = Self::default();
        }
    }
}
