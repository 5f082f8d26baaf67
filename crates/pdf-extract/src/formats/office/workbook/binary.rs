//! The main parts of an XLSB file, which are lists of records. The numbers are those of MS-XLSB.

use std::io::{self, BufRead, BufReader, Read};

use super::{Cells, Listed, Value, Workbook};
use crate::document::Kind;
use crate::formats::common::Parts;
use crate::formats::common::bytes::{f64_at, size_at, slice_at, u16_at, u32_at, utf16};
use crate::formats::office::links::Links;
use crate::formats::office::numbers::NumberFormat;

const ROW: u32 = 0;
const SHARED_STRING: u32 = 19;
const NUMBER_FORMAT: u32 = 44;
const CELL_STYLE: u32 = 47;
const COLUMNS: u32 = 60;
const RICH_CELL: u32 = 62;
const WORKBOOK_PROPERTIES: u32 = 153;
const SHEET: u32 = 156;
const MERGED_AREA: u32 = 176;
const HEADS_AND_FEET: u32 = 479;
const LINK: u32 = 494;
const CELL_STYLES_BEGIN: u32 = 617;
const COMMENT_TEXT: u32 = 637;

/// Gives `visit` the type and the content of each record.
fn records(parts: &Parts<'_>, path: &str, mut visit: impl FnMut(u32, &[u8]) -> Option<()>) {
    /// Seven bits to a byte, with the eighth set if more follow.
    fn packed(stream: &mut impl Read) -> io::Result<u32> {
        let mut number = 0;
        for shift in [0, 7, 14, 21] {
            let mut byte = [0];
            stream.read_exact(&mut byte)?;
            number |= u32::from(byte[0] & 0x7f) << shift;
            if byte[0] < 0x80 {
                break;
            }
        }
        Ok(number)
    }
    parts.stream(path, |stream| {
        let (mut stream, mut content) = (BufReader::new(stream), Vec::new());
        while !stream.fill_buf()?.is_empty() {
            let (kind, length) = (packed(&mut stream)?, packed(&mut stream)?);
            content.clear();
            if (&mut stream)
                .take(length.into())
                .read_to_end(&mut content)?
                < length as usize
            {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            visit(kind, &content);
        }
        Ok(())
    });
}

/// The string at `at`, and where it ends.
fn string(record: &[u8], at: usize) -> Option<(String, usize)> {
    let length = match u32_at(record, at)? {
        u32::MAX => 0,
        units => units as usize * 2,
    };
    Some((utf16(slice_at(record, at + 4, length)?), at + 4 + length))
}

pub fn workbook(parts: &Parts<'_>, main: &str, links: &Links) -> Workbook {
    let mut book = Workbook::default();
    let mut in_cell_styles = false;
    let (budget, mut flow) = (parts.cx.budget, parts.cx.flow());
    for path in [
        Some(main),
        links.first("styles"),
        links.first("sharedStrings"),
    ]
    .into_iter()
    .flatten()
    {
        records(parts, path, |kind, record| {
            match kind {
                WORKBOOK_PROPERTIES => book.from_1904 = record.first()? & 1 != 0,
                SHEET if budget.hold(100, record.len()) => {
                    let (id, after) = string(record, 8)?;
                    book.sheets.push(Listed {
                        name: string(record, after)?.0,
                        path: links.part(&id).map(Into::into),
                        hidden: u32_at(record, 0)? != 0,
                    });
                }
                NUMBER_FORMAT => {
                    let format = NumberFormat::parse(&string(record, 2)?.0);
                    book.formats
                        .insert(u16_at(record, 0)?.into(), format.into());
                }
                CELL_STYLES_BEGIN => in_cell_styles = true,
                CELL_STYLE if in_cell_styles && budget.hold(4, 0) => {
                    book.add_style(u16_at(record, 2)?.into(), None)
                }
                SHARED_STRING => {
                    flow.write_plain(&string(record, 1).unwrap_or_default().0);
                    flow.hand_over(|text| book.strings.add(text, budget));
                }
                _ => {}
            }
            None
        });
    }
    book
}

/// A number packed into 30 bits, with one bit for "whole" and one for "in hundredths".
fn packed_number(bits: u32) -> f64 {
    let number = match bits & 2 {
        0 => f64::from_bits(u64::from(bits & !3) << 32),
        _ => f64::from(bits as i32 >> 2),
    };
    if bits & 1 == 0 {
        number
    } else {
        number / 100.0
    }
}

fn error_name(code: u8) -> &'static str {
    match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0f => "#VALUE!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    }
}

pub fn sheet(path: &str, cells: &mut Cells<'_>) {
    let (mut row, mut column) = (0, 0_u32);
    let mut flow = cells.parts.cx.flow();
    records(cells.parts, path, |kind, record| {
        let corner = |row, column| u32_at(record, row).zip(u32_at(record, column));
        match kind {
            ROW => (row, cells.row_is_hidden) = (u32_at(record, 0)?, record.get(11)? & 0x10 != 0),
            1..=18 | RICH_CELL => {
                // The short forms, from 12 on, leave out the column: it is the next one.
                let is_short = (12..=18).contains(&kind);
                column = if is_short {
                    column.saturating_add(1)
                } else {
                    u32_at(record, 0)?
                };
                let cell = record.get(if is_short { 0 } else { 4 }..)?;
                let (place, style) = ((row, column), size_at(cell, 0)? & 0xff_ffff);
                let value = match if is_short { kind - 11 } else { kind } {
                    2 => Value::Number(packed_number(u32_at(cell, 4)?)),
                    3 | 11 => Value::Text(error_name(*cell.get(4)?).into()),
                    4 | 10 => Value::Truth(*cell.get(4)? != 0),
                    5 | 9 => Value::Number(f64_at(cell, 4)?),
                    7 => Value::Shared(size_at(cell, 4)?),
                    6 | 8 | RICH_CELL => {
                        flow.write_plain(&string(cell, 4 + usize::from(kind == RICH_CELL))?.0);
                        flow.hand_over(|text| cells.add(place, style, Value::Text(text)));
                        return None;
                    }
                    _ => return None,
                };
                cells.add(place, style, value);
            }
            COLUMNS if record.get(16)? & 1 != 0 => {
                cells.hide_columns(u32_at(record, 0)?, u32_at(record, 4)?)
            }
            MERGED_AREA => cells.merge(corner(0, 8)?, corner(4, 12)?),
            LINK => cells.link(corner(0, 8)?, &string(record, 16)?.0),
            HEADS_AND_FEET if cells.running.is_empty() => {
                let mut at = 2;
                for kind in [Kind::Header, Kind::Footer].into_iter().cycle().take(6) {
                    let codes;
                    (codes, at) = string(record, at)?;
                    cells.running.push((kind, codes));
                }
            }
            _ => {}
        }
        None
    });
}

pub fn comments(parts: &Parts<'_>, path: &str, mut add: impl FnMut(&str)) {
    records(parts, path, |kind, record| {
        (kind == COMMENT_TEXT)
            .then(|| string(record, 1))?
            .map(|(text, _)| add(&text))
    });
}
