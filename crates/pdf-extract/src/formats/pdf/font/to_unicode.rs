//! A font's `ToUnicode` map. Producers get these wrong in many small ways, so a bad entry costs
//! only itself.

use hayro_syntax::object::{Dict, Name};

use crate::formats::pdf::filters::stream_at;

struct Range {
    first: u32,
    last: u32,
    /// The text of `first`. Its last unit counts up with the code.
    text: Vec<u16>,
}

#[derive(Default)]
pub struct ToUnicode {
    /// Sorted by `first`.
    ranges: Vec<Range>,
}

enum Token<'a> {
    Hex(&'a [u8]),
    Word(&'a [u8]),
}

impl ToUnicode {
    pub fn of(font: &Dict<'_>) -> Self {
        if font
            .get::<Name>("ToUnicode")
            .is_some_and(|name| name.starts_with(b"Identity"))
        {
            return Self {
                ranges: vec![Range {
                    first: 0,
                    last: 0xffff,
                    text: vec![0],
                }],
            };
        }
        stream_at(font, "ToUnicode").map_or_else(Self::default, |data| Self::parse(&data))
    }

    fn parse(mut data: &[u8]) -> Self {
        let mut ranges = Vec::new();
        // How many codes open an entry of the section that is being read.
        let mut codes_per_entry = 0;
        let mut codes: Vec<u32> = Vec::new();
        let mut in_list = false;
        while let Some(token) = next_token(&mut data) {
            match token {
                Token::Word(b"[") => in_list = true,
                Token::Word(word) => {
                    codes.clear();
                    in_list = false;
                    match word {
                        b"beginbfchar" => codes_per_entry = 1,
                        b"beginbfrange" => codes_per_entry = 2,
                        b"endbfchar" | b"endbfrange" => codes_per_entry = 0,
                        _ => {}
                    }
                }
                Token::Hex(_) if codes_per_entry == 0 => {}
                Token::Hex(hex) if codes.len() < codes_per_entry => {
                    codes.push(digits(hex).fold(0, |code, digit| code << 4 | digit));
                }
                Token::Hex(hex) => {
                    let first = codes[0];
                    let last = if in_list {
                        first
                    } else {
                        codes[codes_per_entry - 1]
                    };
                    ranges.push(Range {
                        first,
                        last,
                        text: units(hex),
                    });
                    if in_list {
                        codes[0] = first.wrapping_add(1);
                    } else {
                        codes.clear();
                    }
                }
            }
        }
        ranges.sort_by_key(|range| range.first);
        Self { ranges }
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The text of `code`, unless the map has none or only a placeholder.
    pub fn get(&self, code: u32) -> Option<String> {
        // Ranges may overlap, so the nearest one below is not always the one.
        const OVERLAPS: usize = 256;
        let below = &self.ranges[..self.ranges.partition_point(|range| range.first <= code)];
        let range = below
            .iter()
            .rev()
            .take(OVERLAPS)
            .find(|range| range.last >= code)?;
        let (last, before) = range.text.split_last()?;
        let last = last.wrapping_add((code - range.first) as u16);
        let text: String = char::decode_utf16(before.iter().copied().chain([last]))
            .collect::<Result<_, _>>()
            .ok()?;
        let real = |ch: char| {
            (ch.is_whitespace() || !ch.is_control()) && !matches!(ch, '\u{fffd}'..='\u{ffff}')
        };
        text.chars().any(real).then_some(text)
    }
}

fn next_token<'a>(data: &mut &'a [u8]) -> Option<Token<'a>> {
    loop {
        let (&first, rest) = data.split_first()?;
        let until = |stop: fn(&u8) -> bool| rest.iter().position(stop).unwrap_or(rest.len());
        let (length, token) = match first {
            b'<' => {
                let end = until(|byte| matches!(byte, b'<' | b'>'));
                (end, Some(Token::Hex(&rest[..end])))
            }
            b'%' => (until(|byte| matches!(byte, b'\n' | b'\r')), None),
            b'[' | b']' => (0, Some(Token::Word(&data[..1]))),
            b'a'..=b'z' => {
                let end = until(|byte| !byte.is_ascii_alphabetic());
                (end, Some(Token::Word(&data[..=end])))
            }
            _ => (0, None),
        };
        *data = &rest[length..];
        if token.is_some() {
            return token;
        }
    }
}

fn digits(hex: &[u8]) -> impl Iterator<Item = u32> {
    hex.iter().filter_map(|&byte| char::from(byte).to_digit(16))
}

fn units(hex: &[u8]) -> Vec<u16> {
    const MAX_DIGITS: usize = 256;
    let digits: Vec<u32> = digits(hex).take(MAX_DIGITS).collect();
    let value = |digits: &[u32]| digits.iter().fold(0, |value, digit| value << 4 | digit);
    // Some producers write a character above U+FFFF as its bare code point.
    if let (5 | 6, Some(ch)) = (digits.len(), char::from_u32(value(&digits))) {
        return ch.encode_utf16(&mut [0; 2]).to_vec();
    }
    digits.chunks(4).map(|unit| value(unit) as u16).collect()
}

#[cfg(test)]
mod tests {
    use super::ToUnicode;

    #[test]
    fn reads_every_kind_of_entry_around_a_bad_one() {
        let map = ToUnicode::parse(
            b"1 begincodespacerange <00> <ff> endcodespacerange
              4 beginbfchar <01> <0066 0069> <02> <D800> <03> <D83DDE00> <04> <1F601> endbfchar
              2 beginbfrange <10> <12> <0041> <20> <21> [<0078> <0079>] <30> <31> <0061> endbfrange",
        );
        let texts =
            [1, 2, 3, 4, 0x12, 0x13, 0x21, 0x31].map(|code| map.get(code).unwrap_or_default());
        assert_eq!(texts, ["fi", "", "😀", "😁", "C", "", "y", "b"]);
    }
}
