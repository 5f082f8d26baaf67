//! The groups that are not simply more of the text around them.

use super::story::Story;
use super::tokens::Token;
use super::{Reader, State, header};
use crate::document::Kind;
use crate::failure::unsupported;
use crate::formats::common::bytes::{size_at, slice_at};
use crate::formats::common::flow::{one_block, run_together};
use crate::formats::common::{Look, Member, tick_box};
use crate::formats::office::{metafile, objects};

/// Groups that hold no text to read, but do not say that they may be skipped.
#[rustfmt::skip]
const UNREAD: [&str; 17] = [
    "colortbl", "sp", "shprslt", "nonesttables", "xe", "tc", "txe", "operator",
    "printim", "buptim", "comment", "filetbl", "pntxta", "pntxtb", "ftnsep", "mmathPict", "hlinkbase",
];
/// Groups that say that they may be skipped, but have text further in.
const LOOKED_INTO: [&str; 7] = [
    "shpinst",
    "moMath",
    "moMathPara",
    "do",
    "ud",
    "cs",
    "shpgrp",
];

impl<'a> Reader<'a> {
    fn plain_text(&mut self, state: &State) -> String {
        let state = State {
            look: Look::default(),
            ..state.clone()
        };
        run_together(&self.story(state)).as_str().into()
    }

    /// If `word` starts such a group, reads that to its end and says so.
    pub(super) fn special_group(
        &mut self,
        word: &str,
        is_optional: bool,
        state: &State,
        story: &mut Story<'a>,
    ) -> bool {
        let apart = || State {
            look: Look::default(),
            ..state.clone()
        };
        match word {
            "fonttbl" => self.fonts = header::fonts(&mut self.tokens),
            "stylesheet" => self.styles = header::styles(&mut self.tokens),
            "info" => drop(self.story(apart())),
            "creatim" | "revtim" => {
                let time = header::time(&mut self.tokens);
                self.add_property(word, &time);
            }
            _ if header::property_name(word).is_some() && !word.starts_with("nof") => {
                let text = self.plain_text(state);
                self.add_property(word, &text);
            }
            "header" | "headerl" | "headerr" | "headerf" => {
                let blocks = self.story(apart());
                self.heads.extend(one_block(Kind::Header, &blocks));
            }
            "footer" | "footerl" | "footerr" | "footerf" => {
                let blocks = self.story(apart());
                self.feet.extend(one_block(Kind::Footer, &blocks));
            }
            "footnote" => {
                let label = std::mem::take(&mut self.note_label).into();
                let blocks = self.story(State {
                    in_note: true,
                    ..apart()
                });
                self.notes
                    .extend(one_block(Kind::Footnote { label }, &blocks));
            }
            "annotation" => {
                let blocks = self.story(apart());
                self.notes.extend(blocks);
            }
            "shptxt" | "dptxbxtext" => story.flow(&state.paragraph).add_aside(self.story(apart())),
            "listtext" | "pntext" => story.start_item(&self.plain_text(state)),
            "nesttableprops" => {
                self.tokens.skip_group();
                story.flow(&state.paragraph).break_line();
            }
            // The same text twice, of which the second may have Unicode.
            "upr" => {
                if let Some(Token::Open) = self.tokens.clone().next() {
                    self.tokens.next();
                    self.tokens.skip_group();
                }
                return false;
            }
            "field" => {
                self.fields.begin(None);
                self.group(state.clone(), story);
                self.fields.end(story.flow(&state.paragraph), &state.look);
            }
            "fldinst" => {
                let instruction = self.plain_text(&State {
                    font: None,
                    ..state.clone()
                });
                self.fields.instruct(&instruction);
                self.fields.start_result(story.flow(&state.paragraph));
            }
            "formfield" => {
                let value = self.form_value(state);
                self.fields.set_value(value);
            }
            "objdata" => self.attach_object(),
            // It only shows the object that was just read.
            "result" if std::mem::take(&mut self.has_object) => self.tokens.skip_group(),
            "pict" => story
                .flow(&state.paragraph)
                .add_figure(&metafile::texts(&self.binary()).join(" ")),
            _ if UNREAD.contains(&word) || (is_optional && !LOOKED_INTO.contains(&word)) => {
                self.tokens.skip_group()
            }
            _ if word.starts_with('m') && word.ends_with("Pr") => self.tokens.skip_group(),
            _ => return false,
        }
        true
    }

    /// What a tick box or a drop-down list shows.
    fn form_value(&mut self, state: &State) -> Option<String> {
        /// The result of a field that was never changed.
        const UNSET: i32 = 25;
        let (mut kind, mut result, mut default, mut entries) = (0, UNSET, 0, Vec::new());
        let mut depth = 1_usize;
        while depth > 0 {
            match self.tokens.next()? {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::Control("fftype", Some(number)) => kind = number,
                Token::Control("ffres", Some(number)) => result = number,
                Token::Control("ffdefres", Some(number)) => default = number,
                Token::Control("ffl", _) => {
                    entries.push(self.plain_text(state));
                    depth -= 1;
                }
                _ => {}
            }
        }
        let chosen = if result == UNSET { default } else { result };
        match kind {
            1 => Some(tick_box(chosen != 0).into()),
            _ => entries.into_iter().nth(usize::try_from(chosen).ok()?),
        }
    }

    /// The bytes that the rest of the group spells in hexadecimal.
    fn binary(&mut self) -> Vec<u8> {
        let texts = self.tokens.rest_of_group().filter_map(|found| match found {
            (Token::Text(text), 0) => Some(text),
            _ => None,
        });
        let mut digits = texts
            .flatten()
            .filter_map(|&digit| char::from(digit).to_digit(16))
            .fuse();
        std::iter::from_fn(|| Some((digits.next()? << 4 | digits.next()?) as u8)).collect()
    }

    /// An object is two numbers, three names, and its own bytes.
    fn attach_object(&mut self) {
        let bytes = self.binary();
        let mut at = 8;
        let mut fields = std::iter::from_fn(|| {
            let field = slice_at(&bytes, at + 4, size_at(&bytes, at)?)?;
            at += 4 + field.len();
            Some(field)
        });
        let class = String::from_utf8_lossy(fields.next().unwrap_or_default());
        let content = fields
            .nth(2)
            .ok_or_else(|| unsupported("it is a link to another file, or is cut off"));
        let dropped = content
            .as_ref()
            .ok()
            .and_then(|content| objects::dropped_file(content));
        let member = || {
            objects::unwrap(Member::new(
                class.trim_end_matches('\0'),
                content.map(Into::into),
            ))
        };
        let member = dropped.unwrap_or_else(member);
        self.has_object = member.bytes.is_ok();
        self.cx.attach(member);
    }
}
