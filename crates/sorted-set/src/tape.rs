//! Turns keys into the form that JavaScript makes values from fastest. `unpacker.ts` reads it.
//!
//! A tape is 32-bit tokens, each a [`Kind`] in the low four bits under a payload. All characters go
//! into one [`Text`], since cutting a string up in JavaScript is ten times cheaper than making each
//! piece through Node-API.

mod text;

pub use text::{Text, Units};

use crate::key::{self, split_u64};

const KIND_BITS: u32 = 4;
const MAX_PAYLOAD: u32 = (1 << (31 - KIND_BITS)) - 1;

#[derive(Clone, Copy)]
enum Kind {
    /// The payload is the value.
    Integer,
    /// The payload is the length in the text.
    String,
    /// The payload is the number of items, which follow.
    Array,
    /// The next two words are a double.
    Double,
    /// The payload is 0, 1 or 2 for `false`, `null` or `true`.
    Constant,
    /// The next two words are a signed integer.
    Bigint,
    /// The payload is the length in the text of its hex digits.
    PositiveBigint,
    NegativeBigint,
    /// The next two words are a double.
    Date,
    /// The payload is the length in the text, a character for each byte.
    Bytes,
    Buffer,
    /// The locale and the text follow.
    Collated,
    /// The value follows.
    Descending,
}

pub struct Tape<'a> {
    words: &'a mut [u32],
    len: usize,
    text: Text,
}

impl<'a> Tape<'a> {
    /// An empty tape, which reuses the allocations of `text`.
    pub fn new(words: &'a mut [u32], mut text: Text) -> Self {
        text.clear();
        Self {
            words,
            len: 0,
            text,
        }
    }

    pub fn into_text(self) -> Text {
        self.text
    }

    /// The words written so far.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether `key` is sure to fit: no key takes more words than it has bytes. Counting the text
    /// too bounds the string that a piece of it can keep alive.
    #[inline]
    pub fn has_room_for(&self, key: &[u8]) -> bool {
        self.len + self.text.len() + key.len() <= self.words.len()
    }

    /// Writes the value of a whole key.
    #[inline(always)]
    pub fn push(&mut self, key: &[u8]) {
        match key {
            // Where a string is the whole key, its end needs no search.
            [key::STRING, text @ .., _] if self.text.push_if_plain(text) => {
                self.token(Kind::String, text.len());
            }
            [key::ARRAY, items @ ..] => _ = self.write_array(items),
            _ => _ = self.write(key),
        }
    }

    /// Writes the value that `key` starts with, and returns the bytes after it.
    #[inline(always)]
    fn write<'k>(&mut self, key: &'k [u8]) -> &'k [u8] {
        let (tag, body) = (key[0], &key[1..]);
        match tag {
            key::STRING => {
                let before = self.text.len();
                let rest = self.text.push_string(body);
                self.token(Kind::String, self.text.len() - before);
                rest
            }
            key::UINT8..=key::UINT32 => match key::split_uint(tag, body) {
                (whole @ ..=MAX_PAYLOAD, rest @ ([] | [..key::BIGINT_BELOW, ..])) => {
                    self.token(Kind::Integer, whole as usize);
                    rest
                }
                _ => self.write_other(key),
            },
            key::ARRAY => self.write_array(body),
            _ => self.write_other(key),
        }
    }

    fn write_array<'k>(&mut self, mut rest: &'k [u8]) -> &'k [u8] {
        let place = self.len;
        self.len += 1;
        let mut count = 0;
        while rest[0] != key::END {
            rest = self.write(rest);
            count += 1;
        }
        self.words[place] = count << KIND_BITS | Kind::Array as u32;
        &rest[1..]
    }

    #[inline(never)]
    fn write_other<'k>(&mut self, key: &'k [u8]) -> &'k [u8] {
        if let Some((number, rest)) = key::split_number(key) {
            return match rest {
                [mark @ key::BIGINT_BELOW..=key::BIGINT_ABOVE, body @ ..] => {
                    self.write_bigint(*mark, body)
                }
                _ => {
                    self.wide_token(Kind::Double, key::from_sortable(number).to_bits());
                    rest
                }
            };
        }
        let (tag, body) = (key[0], &key[1..]);
        match tag {
            key::FALSE | key::NULL | key::TRUE => {
                self.token(Kind::Constant, (tag - key::FALSE).into());
                body
            }
            key::DATE => {
                let (time, rest) = split_u64(body);
                self.wide_token(Kind::Date, key::from_sortable(time).to_bits());
                rest
            }
            key::BYTES => {
                let before = self.text.len();
                let rest = self.text.push_bytes(body);
                let kind = if rest[0] == 0 {
                    Kind::Bytes
                } else {
                    Kind::Buffer
                };
                self.token(kind, self.text.len() - before);
                &rest[1..]
            }
            key::COLLATED => {
                self.token(Kind::Collated, 0);
                let sort_key = self.write(body);
                let end = sort_key.iter().position(|&byte| byte == key::END);
                self.write(&sort_key[end.expect("a whole key") + 1..])
            }
            key::DESCENDING => {
                self.token(Kind::Descending, 0);
                let (inverted, rest) = body.split_at(body.len() - key::skip(body, u8::MAX).len());
                self.write(&inverted.iter().map(|byte| !byte).collect::<Vec<_>>());
                &rest[1..]
            }
            _ => unreachable!("a key has no tag {tag}"),
        }
    }

    fn write_bigint<'k>(&mut self, mark: u8, body: &'k [u8]) -> &'k [u8] {
        let (kind, mask) = match mark {
            key::BIGINT_64 => {
                let (bits, rest) = split_u64(body);
                self.wide_token(Kind::Bigint, bits ^ key::SIGN);
                return rest;
            }
            key::BIGINT_ABOVE => (Kind::PositiveBigint, 0),
            _ => (Kind::NegativeBigint, u8::MAX),
        };
        let (digits, rest) = key::split_digits(mark, body, 0);
        self.text
            .extend_latin1(digits.iter().map(|digit| digit ^ mask));
        self.token(kind, digits.len());
        rest
    }

    #[inline]
    fn token(&mut self, kind: Kind, payload: usize) {
        self.words[self.len] = (payload as u32) << KIND_BITS | kind as u32;
        self.len += 1;
    }

    fn wide_token(&mut self, kind: Kind, bits: u64) {
        self.token(kind, 0);
        self.words[self.len..][..2].copy_from_slice(&[bits as u32, (bits >> 32) as u32]);
        self.len += 2;
    }
}
