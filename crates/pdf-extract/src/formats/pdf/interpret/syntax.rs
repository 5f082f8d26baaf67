//! Cuts a content stream into operators and their operands.
//!
//! The parser's own reader builds an object for each number and reads each array twice, which took
//! most of the time of a page. It still reads the rare dictionaries.

use hayro_syntax::object::{Dict, Name};
use hayro_syntax::reader::{Reader, ReaderExt};
use memchr::memmem;

/// How many numbers of one operator are kept, which is far more than any array on a page holds.
const MAX_OPERANDS: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Space,
    Delimiter,
    Regular,
}

const CLASSES: [Class; 256] = {
    let mut classes = [Class::Regular; 256];
    let (spaces, delimiters) = (b"\0\t\n\x0c\r ", b"()<>[]{}/%");
    let mut index = 0;
    while index < delimiters.len() {
        classes[spaces[index % spaces.len()] as usize] = Class::Space;
        classes[delimiters[index] as usize] = Class::Delimiter;
        index += 1;
    }
    classes
};

/// An operator's operands, by kind. Those in an array count like any others.
#[derive(Default)]
pub struct Operands<'a> {
    pub numbers: Vec<f32>,
    /// For each string, where it ends in `bytes` and how many numbers came before it.
    strings: Vec<(usize, usize)>,
    pub bytes: Vec<u8>,
    /// The first two.
    names: [Option<&'a [u8]>; 2],
    pub dictionary: Option<Dict<'a>>,
}

impl<'a> Operands<'a> {
    /// The last `N` numbers, since stray ones may come before them.
    pub fn last<const N: usize>(&self) -> Option<[f32; N]> {
        self.numbers.last_chunk().copied()
    }

    pub fn name(&self, index: usize) -> Option<Name<'a>> {
        Name::new(self.names[index]?)
    }

    /// Each string with the numbers just before it, and then those after the last with no string.
    pub fn shown(&self) -> impl Iterator<Item = (&[f32], &[u8])> {
        let end = (self.bytes.len(), self.numbers.len());
        self.strings
            .iter()
            .copied()
            .chain([end])
            .scan((0, 0), |from, to| {
                let from = std::mem::replace(from, to);
                Some((&self.numbers[from.1..to.1], &self.bytes[from.0..to.0]))
            })
    }

    fn clear(&mut self) {
        self.numbers.clear();
        self.strings.clear();
        self.bytes.clear();
        self.names = [None; 2];
        if self.dictionary.is_some() {
            self.dictionary = None;
        }
    }
}

pub struct Scanner<'a> {
    rest: &'a [u8],
    pub operands: Operands<'a>,
    /// Whether something was left open or could not be read.
    pub is_damaged: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(code: &'a [u8]) -> Self {
        Self {
            rest: code,
            operands: Operands::default(),
            is_damaged: false,
        }
    }

    pub fn next_operator(&mut self) -> Option<&'a [u8]> {
        self.operands.clear();
        let mut in_array = false;
        loop {
            let Some((&first, after)) = self.rest.split_first() else {
                self.is_damaged |= in_array;
                return None;
            };
            match first {
                b'0'..=b'9' | b'.' | b'-' | b'+' => self.number(),
                b' ' | b'\n' | b'\r' | b'\t' | b'\x0c' | b'\0' | b')' | b'>' | b'{' | b'}' => {
                    self.rest = after
                }
                b'[' | b']' => (self.rest, in_array) = (after, first == b'['),
                b'(' => self.literal(after),
                b'<' if after.starts_with(b"<") => self.dictionary(),
                b'<' => self.hexadecimal(after),
                b'%' => {
                    self.rest =
                        &after[memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len())..]
                }
                b'/' => {
                    self.rest = after;
                    let name = self.word();
                    if let Some(slot) = self.operands.names.iter_mut().find(|slot| slot.is_none()) {
                        *slot = Some(name);
                    }
                }
                _ => {
                    match self.word() {
                        b"BI" => {
                            self.inline_image();
                            return Some(b"BI");
                        }
                        // A stray word in an array is dropped, unless the array was never closed.
                        word if in_array && !matches!(word, b"TJ" | b"ET") => {}
                        word => return Some(word),
                    }
                }
            }
        }
    }

    fn word(&mut self) -> &'a [u8] {
        let end = self
            .rest
            .iter()
            .position(|&byte| CLASSES[usize::from(byte)] != Class::Regular);
        let word;
        (word, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        word
    }

    /// As viewers do, this reads `--1` as -1 and `1.5-2` as 1.5.
    #[inline]
    fn number(&mut self) {
        const MAX_DIGITS: usize = 18;
        const TENTHS: [f64; 10] = [1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
        let text = self.rest;
        let mut at = text
            .iter()
            .take_while(|byte| matches!(byte, b'-' | b'+'))
            .count();
        let mut digits = |most: usize| {
            let (mut value, mut count) = (0_u64, 0);
            while let Some(&digit @ b'0'..=b'9') = text.get(at) {
                if count < most {
                    (value, count) = (value * 10 + u64::from(digit - b'0'), count + 1);
                }
                at += 1;
            }
            let has_point = text.get(at) == Some(&b'.');
            at += usize::from(has_point);
            (value as i64 as f64, count, has_point)
        };
        let (mut value, _, has_point) = digits(MAX_DIGITS);
        if has_point {
            let (fraction, count, _) = digits(TENTHS.len() - 1);
            value += fraction * TENTHS[count];
        }
        while let Some(b'0'..=b'9' | b'.' | b'-') = text.get(at) {
            at += 1;
        }
        self.rest = &text[at..];
        // A space nearly always follows.
        self.rest = self.rest.strip_prefix(b" ").unwrap_or(self.rest);
        if self.operands.numbers.len() < MAX_OPERANDS {
            self.operands
                .numbers
                .push(if text[0] == b'-' { -value } else { value } as f32);
        }
    }

    fn end_string(&mut self) {
        let Operands {
            numbers,
            strings,
            bytes,
            ..
        } = &mut self.operands;
        if strings.len() < MAX_OPERANDS {
            strings.push((bytes.len(), numbers.len()));
        }
    }

    fn literal(&mut self, mut text: &'a [u8]) {
        let bytes = &mut self.operands.bytes;
        let mut depth = 1_usize;
        while let Some((&byte, after)) = text.split_first() {
            text = after;
            match byte {
                b'(' => depth += 1,
                b')' if depth == 1 => {
                    self.rest = text;
                    return self.end_string();
                }
                b')' => depth -= 1,
                b'\\' => {
                    bytes.extend(unescape(&mut text));
                    continue;
                }
                _ => {}
            }
            bytes.push(byte);
        }
        (self.rest, self.is_damaged) = (text, true);
    }

    fn hexadecimal(&mut self, text: &'a [u8]) {
        let mut high = None;
        for (at, &byte) in text.iter().enumerate() {
            match (char::from(byte).to_digit(16), high) {
                (Some(low), Some(_)) => self
                    .operands
                    .bytes
                    .extend(high.take().map(|high: u32| (high << 4 | low) as u8)),
                (Some(digit), None) => high = Some(digit),
                _ if CLASSES[usize::from(byte)] == Class::Space => {}
                _ => {
                    self.operands
                        .bytes
                        .extend(high.map(|high| (high << 4) as u8));
                    self.is_damaged |= byte != b'>';
                    self.rest = &text[at..];
                    return self.end_string();
                }
            }
        }
        (self.rest, self.is_damaged) = (&[], true);
    }

    fn dictionary(&mut self) {
        let mut reader = Reader::new(self.rest);
        self.operands.dictionary = reader.read_without_context::<Dict<'a>>();
        self.is_damaged |= self.operands.dictionary.is_none();
        self.rest = &self.rest[reader.offset().clamp(2, self.rest.len())..];
    }

    /// Steps over an image. Its length is seldom stated, so its end is the first `EI` that stands
    /// alone and is followed by what can be operators.
    fn inline_image(&mut self) {
        let text = self.rest;
        let start = memmem::find(text, b"ID").map_or(text.len(), |at| at + 2);
        let is_end = |&at: &usize| {
            let after = &text[at + 2..];
            let mut code = after
                .iter()
                .take(24)
                .take_while(|&&byte| byte != b'(' && byte != b'I');
            after
                .first()
                .is_none_or(|&byte| CLASSES[usize::from(byte)] == Class::Space)
                && code.all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
                && is_operation(after)
        };
        let end = memmem::find_iter(&text[start..], b"EI")
            .map(|at| start + at)
            .find(is_end);
        self.is_damaged |= end.is_none();
        self.rest = &text[end.map_or(text.len(), |end| end + 2)..];
    }
}

/// Whether `code` is empty or starts with a word that an operation can start with.
fn is_operation(code: &[u8]) -> bool {
    let code = code[..code.len().min(64)].trim_ascii_start();
    let length = code
        .iter()
        .take_while(|&&byte| CLASSES[usize::from(byte)] == Class::Regular)
        .count();
    length <= 3
        || code[..length]
            .iter()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'))
}

/// The byte that an escape stands for. `text` starts after its backslash.
fn unescape(text: &mut &[u8]) -> Option<u8> {
    let octal = text
        .iter()
        .take(3)
        .take_while(|byte| matches!(byte, b'0'..=b'7'))
        .count();
    let (escape, rest) = text.split_at_checked(if text.starts_with(b"\r\n") {
        2
    } else {
        octal.max(1)
    })?;
    *text = rest;
    match escape[0] {
        b'0'..=b'7' => Some(
            escape
                .iter()
                .fold(0_u8, |value, digit| value << 3 | (digit - b'0')),
        ),
        b'\r' | b'\n' => None,
        b'n' => Some(b'\n'),
        b'r' => Some(b'\r'),
        b't' => Some(b'\t'),
        b'b' => Some(8),
        b'f' => Some(12),
        other => Some(other),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_strings_and_the_numbers_between_them() {
        let mut scanner = Scanner::new(b"% note\n[(a\\(\\101(b)\\\nc) -1.5 .5<4 14>--2]TJ");
        assert_eq!(scanner.next_operator().unwrap(), b"TJ");
        let shown: Vec<_> = scanner.operands.shown().collect();
        let expected: [(&[f32], &[u8]); 3] =
            [(&[], b"a(A(b)c"), (&[-1.5, 0.5], b"A@"), (&[-2.0], b"")];
        assert_eq!(shown, expected);
        assert!(scanner.next_operator().is_none() && !scanner.is_damaged);
    }

    #[test]
    fn steps_over_an_inline_image_whose_data_looks_like_its_end() {
        let mut scanner =
            Scanner::new(b"BI /W 9 /H 1 /F /Fl ID \x01 EI \xff(\x80\x02 EI\nQ (a) Tj");
        let operators: Vec<_> = std::iter::from_fn(|| scanner.next_operator()).collect();
        assert_eq!(operators, [&b"BI"[..], b"Q", b"Tj"]);
    }

    #[test]
    fn a_string_that_is_left_open_is_damage() {
        let mut scanner = Scanner::new(b"(a Tj");
        assert!(scanner.next_operator().is_none() && scanner.is_damaged);
    }
}
