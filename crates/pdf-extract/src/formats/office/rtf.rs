//! RTF. A group in braces keeps its changes of font and paragraph to itself, and its first control
//! word may say that it is no part of the body, but a note, a field or a picture.

mod groups;
mod header;
mod story;
mod tokens;

use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1252};
use nif_support::Result;

use super::fields;
use super::merging::Joins;
use super::roles::Role;
use crate::document::{Block, Document, Fields, Notice, Script};
use crate::formats::common::decode::code_page;
use crate::formats::common::flow::unique;
use crate::formats::common::{Context, Look};
use header::Font;
use story::{Paragraph, RowLayout, Story};
use tokens::{Token, Tokens};

const MAX_DEPTH: usize = 200;

/// What a group inherits.
#[derive(Clone, Default)]
struct State {
    depth: usize,
    look: Look,
    /// `None` for the document's default.
    font: Option<i32>,
    is_deleted: bool,
    in_note: bool,
    /// How many characters follow a Unicode one, for readers that know no Unicode.
    substitutes: usize,
    paragraph: Paragraph,
}

/// Text that is not decoded yet, because one character may take several tokens.
#[derive(Default)]
struct Pending {
    bytes: Vec<u8>,
    units: Vec<u16>,
    to_skip: usize,
}

struct Reader<'a> {
    cx: &'a Context<'a>,
    tokens: Tokens<'a>,
    pending: Pending,
    encoding: &'static Encoding,
    fonts: HashMap<i32, Font>,
    default_font: i32,
    styles: HashMap<i32, Role>,
    fields: fields::Fields,
    properties: Fields,
    heads: Vec<Block>,
    feet: Vec<Block>,
    /// Footnotes and comments.
    notes: Vec<Block>,
    note_count: usize,
    /// The label of the note that comes next.
    note_label: String,
    has_object: bool,
}

pub fn read(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let mut reader = Reader {
        cx,
        tokens: Tokens(bytes),
        pending: Pending::default(),
        encoding: WINDOWS_1252,
        fonts: HashMap::new(),
        default_font: 0,
        styles: HashMap::new(),
        fields: fields::Fields::default(),
        properties: Fields::new(),
        heads: Vec::new(),
        feet: Vec::new(),
        notes: Vec::new(),
        note_count: 0,
        note_label: String::new(),
        has_object: false,
    };
    reader.tokens.next();
    let state = State {
        substitutes: 1,
        ..State::default()
    };
    let mut body = reader.story(state.clone());
    // A brace too many closes the document early. Junk after the end has no paragraphs.
    let after_last =
        memchr::memmem::rfind(bytes, br"\par").map_or(bytes.len(), |at| bytes.len() - at);
    while reader.tokens.0.len() >= after_last && cx.budget.check().is_ok() {
        body.extend(reader.story(state.clone()));
    }
    cx.budget.check()?;
    let blocks = [
        unique(reader.heads),
        body,
        reader.notes,
        unique(reader.feet),
    ];
    Ok(cx.document(
        "application/rtf",
        blocks.into_iter().flatten().collect(),
        reader.properties,
    ))
}

impl<'a> Reader<'a> {
    /// Reads the rest of the open group, apart from what is around it.
    fn story(&mut self, mut state: State) -> Vec<Block> {
        let mut story = Story::new(self.cx.budget);
        state.paragraph = Paragraph::default();
        let last = self.group(state, &mut story);
        story.finish(&last)
    }

    /// Reads the rest of the open group, and gives the settings of its last paragraph.
    fn group(&mut self, mut state: State, story: &mut Story<'a>) -> Paragraph {
        state.depth += 1;
        if state.depth > MAX_DEPTH {
            self.cx.warn(
                Notice::Damaged,
                "groups that are nested too deeply were not read",
            );
            self.tokens.skip_group();
            return state.paragraph;
        }
        let mut is_optional = false;
        loop {
            let token = self.tokens.next();
            if token
                .as_ref()
                .is_some_and(|token| self.hold_back(token, &state, story))
            {
                continue;
            }
            self.flush(&state, story);
            match token {
                Some(Token::Open) if self.cx.budget.check().is_ok() => {
                    _ = self.group(state.clone(), story)
                }
                Some(Token::Control("*", _)) => is_optional = true,
                Some(Token::Control(word, number)) => {
                    if self.special_group(word, std::mem::take(&mut is_optional), &state, story) {
                        break;
                    }
                    self.control(word, number, &mut state, story);
                }
                None => {
                    self.cx.warn(
                        Notice::Damaged,
                        "the file is cut off, and what is there was read",
                    );
                    break;
                }
                _ => break,
            }
        }
        state.paragraph
    }

    /// Adds the token to the pending text, if it is text.
    fn hold_back(&mut self, token: &Token<'_>, state: &State, story: &mut Story<'a>) -> bool {
        let bytes = match token {
            Token::Text(bytes) => bytes,
            Token::Byte(byte) => std::slice::from_ref(byte),
            Token::Control("u", Some(unit)) => {
                if !self.pending.bytes.is_empty() {
                    self.flush(state, story);
                }
                self.pending.units.push(*unit as u16);
                self.pending.to_skip = state.substitutes;
                return true;
            }
            _ => return false,
        };
        let skipped = self.pending.to_skip.min(bytes.len());
        self.pending.to_skip -= skipped;
        self.pending.bytes.extend(&bytes[skipped..]);
        true
    }

    fn flush(&mut self, state: &State, story: &mut Story<'a>) {
        let Pending {
            bytes, mut units, ..
        } = std::mem::take(&mut self.pending);
        // The second half of a pair may come after another control word.
        self.pending
            .units
            .extend(units.pop_if(|unit| bytes.is_empty() && (0xd800..0xdc00).contains(unit)));
        if bytes.is_empty() && units.is_empty() {
            return;
        }
        let font = self
            .fonts
            .get(&state.font.unwrap_or(self.default_font))
            .copied()
            .unwrap_or_default();
        let mut text = String::from_utf16_lossy(&units);
        match font.symbols {
            Some(symbols) => {
                text.extend(bytes.into_iter().map(char::from));
                text = symbols.show_all(&text);
            }
            None => {
                text += &font
                    .encoding
                    .unwrap_or(self.encoding)
                    .decode_without_bom_handling(&bytes)
                    .0
            }
        }
        let is_default = state.font.is_none_or(|font| font == self.default_font);
        self.write(&text, font.is_fixed_width && !is_default, state, story);
    }

    fn write(&mut self, text: &str, is_code: bool, state: &State, story: &mut Story<'a>) {
        let mut look = state.look.clone();
        (look.style.code, look.style.link) = (is_code, self.fields.link());
        // RTF repeats in each paragraph what its style says, which is no emphasis within it.
        if state.paragraph.role.is_some_and(|role| role != Role::Body) {
            (look.style.bold, look.style.italic) = (false, false);
        }
        if !state.is_deleted {
            story.flow(&state.paragraph).write(text, &look);
        }
    }

    fn control(
        &mut self,
        word: &str,
        number: Option<i32>,
        state: &mut State,
        story: &mut Story<'a>,
    ) {
        let (is_on, value) = (number != Some(0), number.unwrap_or(0));
        let paragraph = &mut state.paragraph;
        match word {
            "par" | "sect" | "page" => story.end_paragraph(paragraph),
            "cell" => story.end_cell(paragraph),
            "row" => story.end_row(),
            "pard" => *paragraph = Paragraph::default(),
            "s" => paragraph.role = self.styles.get(&value).copied(),
            "outlinelevel" if (0..9).contains(&value) => {
                paragraph.role = Some(Role::Heading((value as u8 + 1).min(6)))
            }
            "ilvl" => paragraph.level = value.clamp(0, 8) as usize,
            "intbl" => paragraph.in_table = true,
            "trowd" => story.layout = RowLayout::default(),
            "trhdr" => story.layout.is_head = true,
            "clvmrg" => story.layout.joins = Joins::Above,
            "clmrg" => story.layout.joins = Joins::Left,
            "cellx" if story.layout.cells.len() < 1000 => {
                story
                    .layout
                    .cells
                    .push((value, std::mem::take(&mut story.layout.joins)));
            }
            "plain" => (state.look, state.font, state.is_deleted) = (Look::default(), None, false),
            "b" => state.look.style.bold = is_on,
            "i" => state.look.style.italic = is_on,
            "strike" | "striked" => state.look.style.struck = is_on,
            "super" | "msup" => state.look.script = is_on.then_some(Script::Raised),
            "sub" | "msub" => state.look.script = is_on.then_some(Script::Lowered),
            "nosupersub" => state.look.script = None,
            "deleted" => state.is_deleted = is_on,
            "f" => state.font = number,
            "deff" => self.default_font = value,
            "uc" => state.substitutes = value.clamp(0, 8) as usize,
            "ansicpg" => self.encoding = code_page(value).unwrap_or(self.encoding),
            "mac" => self.encoding = encoding_rs::MACINTOSH,
            "chftn" if !state.in_note => {
                self.note_count += 1;
                self.note_label = self.note_count.to_string();
                story.flow(paragraph).refer_to_note(&self.note_label);
            }
            "nofpages" | "nofwords" | "nofchars" => self.add_property(word, &value.to_string()),
            _ => sign(word)
                .into_iter()
                .for_each(|sign| self.write(sign, false, state, story)),
        }
    }

    fn add_property(&mut self, word: &str, value: &str) {
        if let Some(name) = header::property_name(word).filter(|_| !value.is_empty()) {
            self.properties.insert(name.into(), vec![value.into()]);
        }
    }
}

/// The text that a control word stands for.
fn sign(word: &str) -> Option<&'static str> {
    Some(match word {
        "tab" | "pmartabqc" | "pmartabqr" => "\t",
        "line" => "\n",
        "~" | "emspace" | "enspace" | "qmspace" | "nestcell" => " ",
        "_" => "-",
        "emdash" => "—",
        "endash" => "–",
        "bullet" => "•",
        "lquote" => "‘",
        "rquote" => "’",
        "ldblquote" => "“",
        "rdblquote" => "”",
        "zwj" => "\u{200d}",
        "zwnj" => "\u{200c}",
        "mden" => "/",
        "mrad" => "√",
        _ => return None,
    })
}
