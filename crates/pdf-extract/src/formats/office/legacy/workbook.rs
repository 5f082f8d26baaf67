//! Finds the text of an XLS file that is in a symbol font, raised or lowered. The layout is that of
//! MS-XLS.

use std::collections::HashMap;
use std::ops::Range;

use super::symbols::{Runs, Setting, Stretch};
use crate::document::Script;
use crate::formats::common::bytes::{size_at, u16_at};
use crate::formats::common::{Compound, SymbolFont};

pub const STREAM: &str = "Workbook";
/// The version number of Excel 97. Older files have no shared strings.
const VERSION: u16 = 0x600;

const FONT: u16 = 0x31;
const CELL_FORMAT: u16 = 0xe0;
const SHARED_STRINGS: u16 = 0xfc;
const TEXT_CELL: u16 = 0xfd;
const CONTINUE: u16 = 0x3c;
/// Heads, feet, names of sheets, unshared strings, number formats, comments and charts.
const OTHER_TEXT: [u16; 8] = [0x14, 0x15, 0x85, 0x204, 0x207, 0x41e, CONTINUE, 0x100d];

/// The kind of each record, and the place of its content.
fn records(stream: &[u8]) -> impl Iterator<Item = (u16, Range<usize>)> + Clone {
    let at = |start: usize| {
        let end = start + 4 + usize::from(u16_at(stream, start + 2)?);
        Some((u16_at(stream, start)?, start + 4..end.min(stream.len())))
    };
    std::iter::successors(at(0), move |(_, content)| at(content.end))
}

pub fn runs(file: &Compound) -> Option<Runs> {
    let stream = file
        .stream(STREAM)
        .filter(|stream| u16_at(stream, 4) == Some(VERSION))?;
    let all = |wanted: u16| {
        records(stream)
            .filter(move |(kind, _)| *kind == wanted)
            .map(|(_, content)| &stream[content])
    };
    let fonts: Vec<Setting> = all(FONT)
        .map(|font| setting(font).unwrap_or_default())
        .collect();
    if fonts.iter().all(|font| *font == Setting::default()) {
        return None;
    }
    // No font has the number 4.
    let font = |number: u16| {
        fonts
            .get(usize::from(number - u16::from(number > 4)))
            .copied()
            .unwrap_or_default()
    };
    let formats: Vec<Setting> = all(CELL_FORMAT)
        .map(|format| font(u16_at(format, 0).unwrap_or(0)))
        .collect();
    // A string that cells show in several ways can be spelt only as it is stored.
    let mut of_cells: HashMap<usize, Setting> = HashMap::new();
    for (format, string) in all(TEXT_CELL).filter_map(|cell| u16_at(cell, 4).zip(size_at(cell, 6)))
    {
        let setting = formats
            .get(usize::from(format))
            .copied()
            .unwrap_or_default();
        if *of_cells.entry(string).or_insert(setting) != setting {
            of_cells.insert(string, Setting::default());
        }
    }

    let mut shared = records(stream).skip_while(|(kind, _)| *kind != SHARED_STRINGS);
    let mut parts = vec![shared.next()?.1];
    parts.extend(
        shared
            .take_while(|(kind, _)| *kind == CONTINUE)
            .map(|(_, content)| content),
    );
    let whole = parts[0].start..parts[parts.len() - 1].end;
    let others = records(stream)
        .filter(|(kind, content)| OTHER_TEXT.contains(kind) && !whole.contains(&content.start));
    let mut runs = Runs {
        text: others
            .map(|(_, bytes)| Stretch { bytes, wide: false })
            .collect(),
        ..Runs::default()
    };

    let mut strings = Strings {
        stream,
        part: 0..0,
        later: parts.into_iter(),
    };
    strings.number(8)?;
    for (index, (stretches, changes)) in std::iter::from_fn(|| strings.next_string()).enumerate() {
        let first = (0, of_cells.get(&index).copied().unwrap_or_default());
        let changes: Vec<_> = std::iter::once(first)
            .chain(changes.into_iter().map(|(at, number)| (at, font(number))))
            .collect();
        for (position, &(start, setting)) in changes.iter().enumerate() {
            let end = changes.get(position + 1).map_or(usize::MAX, |next| next.0);
            if setting != Setting::default() {
                runs.special
                    .extend(within(&stretches, start..end).map(|stretch| (stretch, setting)));
            }
        }
        runs.text.extend(stretches);
    }
    Some(runs)
}

fn setting(font: &[u8]) -> Option<Setting> {
    let name = Stretch {
        bytes: 16..font.len(),
        wide: font.get(15)? & 1 == 1,
    };
    let name: Vec<u16> = name.units(font).take(font[14].into()).collect();
    Some(Setting {
        font: SymbolFont::named(&String::from_utf16_lossy(&name)),
        script: match u16_at(font, 8)? {
            1 => Some(Script::Raised),
            2 => Some(Script::Lowered),
            _ => None,
        },
        ..Setting::default()
    })
}

/// Where some of the characters of a string are.
fn within(stretches: &[Stretch], characters: Range<usize>) -> impl Iterator<Item = Stretch> {
    let mut before = 0;
    stretches.iter().filter_map(move |stretch| {
        let count = stretch.bytes.len() / stretch.width();
        let place = |at: usize| {
            stretch.bytes.start + at.saturating_sub(before).min(count) * stretch.width()
        };
        let bytes = place(characters.start)..place(characters.end);
        before += count;
        (!bytes.is_empty()).then_some(Stretch {
            bytes,
            wide: stretch.wide,
        })
    })
}

/// The place in a string at which a font starts, and the font's number.
type Change = (usize, u16);

/// The shared strings, which run on from one record to the next.
struct Strings<'a> {
    stream: &'a [u8],
    part: Range<usize>,
    later: std::vec::IntoIter<Range<usize>>,
}

impl Strings<'_> {
    fn byte(&mut self) -> Option<u8> {
        while self.part.is_empty() {
            self.part = self.later.next()?;
        }
        self.part.next().map(|at| self.stream[at])
    }

    fn number(&mut self, bytes: u32) -> Option<usize> {
        (0..bytes).try_fold(0, |sum, place| {
            Some(sum | usize::from(self.byte()?).wrapping_shl(8 * place))
        })
    }

    fn next_string(&mut self) -> Option<(Vec<Stretch>, Vec<Change>)> {
        let (mut left, mut flags) = (self.number(2)?, self.byte()?);
        let change_count = self.number(if flags & 8 == 0 { 0 } else { 2 })?;
        let phonetic_bytes = self.number(if flags & 4 == 0 { 0 } else { 4 })?;
        let mut stretches = Vec::new();
        loop {
            let width = 1 + usize::from(flags & 1);
            let count = left.min(self.part.len() / width);
            let bytes = self.part.start..self.part.start + count * width;
            self.part.start = bytes.end;
            stretches.push(Stretch {
                bytes,
                wide: width == 2,
            });
            left -= count;
            if left == 0 {
                break;
            }
            // Each later record says again how wide the characters are.
            flags = self.byte()?;
        }
        let changes = (0..change_count).map(|_| Some((self.number(2)?, self.number(2)? as u16)));
        let changes = changes.collect::<Option<_>>()?;
        (0..phonetic_bytes).try_for_each(|_| self.byte().map(drop))?;
        Some((stretches, changes))
    }
}
