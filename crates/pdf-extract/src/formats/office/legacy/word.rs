//! Finds the runs of a DOC file that are symbols, raised or lowered, and its tick boxes and
//! drop-down lists. The layout is that of MS-DOC.

use super::symbols::{Runs, Setting, Stretch};
use crate::document::Script;
use crate::formats::common::bytes::{size_at, slice_at, u16_at, utf16};
use crate::formats::common::{Compound, SymbolFont, tick_box};

/// Where the file's header gives the place and the length of each table.
const RUN_PAGES: usize = 0xfa;
const FONTS: usize = 0x112;
const PIECES: usize = 0x1a2;
const PAGE_BYTES: usize = 512;
/// The version number of Word 97. Older files are laid out differently.
const FIRST_VERSION: u16 = 0xc1;

const SYMBOL: u16 = 0x6a09;
const FONT: u16 = 0x4a4f;
const DATA_PLACE: u16 = 0x6a03;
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
        ..Runs::default()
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
            let list = slice_at(page, at + 1, page[at].into()).filter(|_| at > 0);
            let (setting, data_place) = setting(list.unwrap_or_default(), &fonts);
            let first = runs.text.partition_point(|piece| piece.bytes.end <= start);
            for piece in runs.text[first..]
                .iter()
                .take_while(|piece| piece.bytes.start < end && start < end)
            {
                let bytes = start.max(piece.bytes.start)..end.min(piece.bytes.end);
                if let Some((place, field)) = data_place
                    .and_then(|place| Some((place, field_around(bytes.start, piece, main)?)))
                {
                    let shown = file
                        .stream("Data")
                        .and_then(|data| form_value(data.get(place..)?));
                    runs.fields.extend(shown.map(|shown| (field, shown)));
                } else if setting != Setting::default() {
                    runs.special.push((Stretch { bytes, ..*piece }, setting));
                }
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

/// Reads a list of properties, and where in the data stream the run's picture or form field is.
/// The top bits of each property's code say how long its value is.
fn setting(mut list: &[u8], fonts: &[Option<SymbolFont>]) -> (Setting, Option<usize>) {
    let (mut setting, mut data_place) = (Setting::default(), None);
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
            DATA_PLACE => data_place = size_at(value, 0),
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
    (setting, data_place)
}

/// The whole of the field whose instruction ends at byte `at`, if it has no result of its own.
fn field_around(at: usize, piece: &Stretch, main: &[u8]) -> Option<Stretch> {
    const START: u16 = 0x13;
    const MAX_INSTRUCTION_CHARS: usize = 40;
    let width = piece.width();
    let units = |bytes| Stretch { bytes, ..*piece }.units(main).collect::<Vec<_>>();
    let after = match units(at..piece.bytes.end.min(at + 3 * width))[..] {
        [1, 0x15, ..] => 2,
        [1, 0x14, 0x15] => 3,
        _ => return None,
    };
    let instruction = units(
        at.saturating_sub(MAX_INSTRUCTION_CHARS * width)
            .max(piece.bytes.start)..at,
    );
    let before = 1 + instruction
        .iter()
        .rev()
        .position(|&unit| unit == START)
        .filter(|&length| length > 2)?;
    Some(Stretch {
        bytes: at - before * width..at + after * width,
        ..*piece
    })
}

/// What a tick box or a drop-down list shows, from its record in the data stream.
fn form_value(record: &[u8]) -> Option<String> {
    /// The result of a field that was never changed.
    const UNSET: u16 = 25;
    const MAX_ENTRY_CHARS: usize = 255;
    let field = record
        .get(usize::from(u16_at(record, 4)?)..)?
        .strip_prefix(&[0xff; 4])?;
    let (kind, result) = u16_at(field, 0).map(|bits| (bits & 3, bits >> 2 & 31))?;
    // A text has its length before it, and here a zero after it.
    let after =
        |at: usize, extra: usize| Some(at + 2 + 2 * usize::from(u16_at(field, at)?) + extra);
    let default = after(6, 2)?;
    let chosen = if result == UNSET {
        u16_at(field, default)?
    } else {
        result
    };
    if kind != 2 {
        return (kind == 1).then(|| tick_box(chosen != 0).into());
    }
    let list = (0..5).try_fold(default + 2, |at, _| after(at, 2))?;
    let entry = (0..chosen.min(UNSET)).try_fold(list + 6, |at, _| after(at, 0))?;
    let text = field
        .get(entry + 2..after(entry, 0)?)
        .filter(|text| text.len() <= 2 * MAX_ENTRY_CHARS);
    text.filter(|_| u16_at(field, list + 2) > Some(chosen))
        .map(utf16)
}
