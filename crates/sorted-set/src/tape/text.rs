use crate::key::{END, ESCAPE};

/// A JavaScript string in the making, which stays at one byte a character while it can.
#[derive(Default)]
pub struct Text {
    /// Everything up to the last character beyond Latin-1.
    wide: Vec<u16>,
    /// Everything after it.
    narrow: Vec<u8>,
}

pub enum Units<'a> {
    Latin1(&'a [u8]),
    Utf16(&'a [u16]),
}

/// A word whose lowest set bit, if any, is in the first byte that is an end, an escape or not ASCII.
#[inline]
fn special(bytes: [u8; 8]) -> u64 {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let word = u64::from_le_bytes(bytes);
    (word | word.wrapping_sub(2 * ONES)) & (0x80 * ONES)
}

impl Text {
    /// The length in UTF-16 units.
    #[inline]
    pub fn len(&self) -> usize {
        self.wide.len() + self.narrow.len()
    }

    pub fn clear(&mut self) {
        self.wide.clear();
        self.narrow.clear();
    }

    pub fn units(&mut self) -> Units<'_> {
        if self.wide.is_empty() {
            return Units::Latin1(&self.narrow);
        }
        self.widen();
        Units::Utf16(&self.wide)
    }

    pub fn extend_latin1(&mut self, characters: impl Iterator<Item = u8>) {
        self.narrow.extend(characters);
    }

    /// Appends `bytes` if each stands for itself, and returns whether it did.
    #[inline]
    pub fn push_if_plain(&mut self, bytes: &[u8]) -> bool {
        let is_plain = match bytes.last_chunk() {
            Some(last) => {
                (bytes.as_chunks().0.iter().chain([last])).fold(0, |any, &word| any | special(word))
                    == 0
            }
            None => bytes.iter().all(|byte| (2..0x80).contains(byte)),
        };
        if is_plain {
            self.narrow.extend_from_slice(bytes);
        }
        is_plain
    }

    /// Appends the escaped WTF-8 that `rest` starts with, and returns the bytes after its end.
    #[inline(always)]
    pub fn push_string<'k>(&mut self, mut rest: &'k [u8]) -> &'k [u8] {
        loop {
            if let Some(bytes) = rest.first_chunk() {
                // Copying all eight and taking some back is one store, where a copy of the right
                // length is a call.
                let plain = special(*bytes).trailing_zeros() as usize / 8;
                let len = self.narrow.len();
                self.narrow.extend_from_slice(bytes);
                if plain == 8 {
                    rest = &rest[8..];
                    continue;
                }
                self.narrow.truncate(len + plain);
                rest = &rest[plain..];
            }
            rest = match rest[0] {
                END => return &rest[1..],
                ascii @ 2..0x80 => {
                    self.narrow.push(ascii);
                    &rest[1..]
                }
                _ => self.push_special(rest),
            };
        }
    }

    /// Appends escaped bytes as one character each, and returns the bytes after their end.
    pub fn push_bytes<'k>(&mut self, mut rest: &'k [u8]) -> &'k [u8] {
        loop {
            let (byte, width) = match rest[0] {
                END => return &rest[1..],
                ESCAPE => (rest[1] - 1, 2),
                byte => (byte, 1),
            };
            self.narrow.push(byte);
            rest = &rest[width..];
        }
    }

    /// Appends one character that is escaped or takes several bytes.
    fn push_special<'k>(&mut self, bytes: &'k [u8]) -> &'k [u8] {
        let lead = bytes[0];
        if lead == ESCAPE {
            self.narrow.push(bytes[1] - 1);
            return &bytes[2..];
        }
        let width = lead.leading_ones() as usize;
        let point = bytes[1..width]
            .iter()
            .fold(u32::from(lead & (0x7F >> width)), |point, byte| {
                point << 6 | u32::from(byte & 0x3F)
            });
        if let Ok(latin1) = u8::try_from(point) {
            self.narrow.push(latin1);
        } else {
            self.widen();
            match point.checked_sub(0x1_0000) {
                Some(astral) => self.wide.extend([
                    0xD800 | (astral >> 10) as u16,
                    0xDC00 | (astral & 0x3FF) as u16,
                ]),
                None => self.wide.push(point as u16),
            }
        }
        &bytes[width..]
    }

    fn widen(&mut self) {
        self.wide.extend(self.narrow.drain(..).map(u16::from));
    }
}
