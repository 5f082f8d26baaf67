//! Finds the runs of a DOC file that are symbols, raised or lowered. The layout is that of MS-DOC.

use super::symbols::{Runs, Setting, Stretch};
use crate::document::Script;
use crate::formats::common::bytes::{size_at, slice_at, u16_at, utf16};
use crate::formats::common::{Compound, SymbolFont};

/// Where the file's header gives the place and the length of each table.
const RUN_PAGES: usize = 0xfa;
const FONTS: usize = 0x112;
const PIECES: usize = 0x1a2;
const PAGE_BYTES: usize = 512;
/// The version number of Word 97. Older files are laid out differently.
const FIRST_VERSION: u16 = 0xc1;

const SYMBOL: u16 = 0x6a09;
const FONT: u16 = 0x4a4f;
const HEIGHT: u16 = 0x2a48;

pub fn runs(file: &Compound) -> Option<Runs> {
    let main = file
        .stream("WordDocument")
        .filter(|main| u16_at(main, 2) >= Some(FIRST_VERSION))?;
    let tables = file.stream(if u16_at(main, 10)? & 0x200 == 0 {
        "0Table"
    } else {
        "1Table"
    })?;
    let table = |at| slice_at(tables, size_at(main, at)?, size_at(main, at + 4)?);
    let fonts = fonts(table(FONTS)?);
    let mut runs = Runs {
        text: pieces(table(PIECES)?, main.len())?,
        special: Vec::new(),
    };
    let index = table(RUN_PAGES)?;
    let count = index.len().checked_sub(4)? / 8;
    let mut done = 0;
    for number in (0..count).filter_map(|at| size_at(index, 4 * (count + 1 + at))) {
        let page = slice_at(main, (number & 0x3f_ffff) * PAGE_BYTES, PAGE_BYTES)?;
        let count = usize::from(page[PAGE_BYTES - 1]);
        for run in 0..count {
            let (start, end) = (
                size_at(page, 4 * run)?.max(done),
                size_at(page, 4 * run + 4)?,
            );
            done = end.max(done);
            let at = 2 * usize::from(*page.get(4 * (count + 1) + run)?);
            let setting = slice_at(page, at + 1, page[at].into())
                .filter(|_| at > 0)
                .map(|list| setting(list, &fonts));
            let Some(setting) = setting.filter(|setting| *setting != Setting::default()) else {
                continue;
            };
            let first = runs.text.partition_point(|piece| piece.bytes.end <= start);
            for piece in runs.text[first..]
                .iter()
                .take_while(|piece| piece.bytes.start < end)
            {
                let bytes = start.max(piece.bytes.start)..end.min(piece.bytes.end);
                runs.special.push((Stretch { bytes, ..*piece }, setting));
            }
        }
    }
    Some(runs)
}

fn fonts(table: &[u8]) -> Vec<Option<SymbolFont>> {
    let mut rest = table.get(4..).unwrap_or_default();
    let next = || {
        let (&length, after) = rest.split_first()?;
        let font;
        (font, rest) = after.split_at_checked(length.into())?;
        let names = utf16(font.get(39..).unwrap_or_default());
        Some(names.split('\0').next().and_then(SymbolFont::named))
    };
    std::iter::from_fn(next).collect()
}

/// Where the text is, in the order of the stream and without overlaps.
fn pieces(mut table: &[u8], stream_length: usize) -> Option<Vec<Stretch>> {
    const NARROW: usize = 1 << 30;
    while table.first() == Some(&1) {
        table = table.get(3 + usize::from(u16_at(table, 1)?)..)?;
    }
    let list = slice_at(table, 5, size_at(table, 1)?)?;
    let count = list.len().checked_sub(4)? / 12;
    let piece = |index: usize| {
        let length = size_at(list, 4 * index + 4)?.checked_sub(size_at(list, 4 * index)?)?;
        let place = size_at(list, 4 * (count + 1) + 8 * index + 2)?;
        let wide = place & NARROW == 0;
        let (start, length) = if wide {
            (place, 2 * length)
        } else {
            ((place & !NARROW) / 2, length)
        };
        (start + length <= stream_length).then_some(Stretch {
            bytes: start..start + length,
            wide,
        })
    };
    let mut pieces: Vec<_> = (0..count).filter_map(piece).collect();
    pieces.sort_by_key(|piece| piece.bytes.start);
    pieces.dedup_by(|next, before| next.bytes.start < before.bytes.end);
    Some(pieces)
}

/// Reads a list of properties. The top bits of each one's code say how long its value is.
fn setting(mut list: &[u8], fonts: &[Option<SymbolFont>]) -> Setting {
    let mut setting = Setting::default();
    while let Some(code) = u16_at(list, 0) {
        let length = match code >> 13 {
            0 | 1 => 1,
            3 => 4,
            6 => 1 + usize::from(*list.get(2).unwrap_or(&0)),
            7 => 3,
            _ => 2,
        };
        let Some(value) = slice_at(list, 2, length) else {
            break;
        };
        let font = || *fonts.get(usize::from(u16_at(value, 0)?))?;
        match code {
            FONT => setting.font = font(),
            SYMBOL => {
                let ch = u16_at(value, 2).and_then(|unit| char::from_u32(unit.into()));
                setting.symbol = ch.map(|ch| font().map_or(ch, |font| font.show(ch)));
            }
            HEIGHT => {
                setting.script = [None, Some(Script::Raised), Some(Script::Lowered)]
                    .get(usize::from(value[0]))
                    .copied()
                    .flatten()
            }
            _ => {}
        }
        list = &list[2 + length..];
    }
    setting
}
