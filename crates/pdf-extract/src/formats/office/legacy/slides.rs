//! Finds the special runs and the embedded objects of a PPT file. The layout is that of MS-PPT.

use std::collections::HashMap;
use std::io::Read;
use std::ops::Range;

use flate2::bufread::ZlibDecoder;

use super::symbols::{Runs, Setting, Stretch};
use crate::document::Script;
use crate::failure::MAX_INFLATED_BYTES;
use crate::formats::common::bytes::{size_at, u16_at, u32_at, utf16};
use crate::formats::common::{Budget, Compound, Member, SymbolFont};
use crate::formats::office::objects;

pub const STREAM: &str = "PowerPoint Document";

const WIDE_TEXT: u16 = 4000;
const TEXT_STYLES: u16 = 4001;
const NARROW_TEXT: u16 = 4008;
const FONT: u16 = 4023;
const OBJECT: u16 = 4113;

/// The properties of a paragraph and of a run in the order in which they are stored: the bits that
/// say that one is there, and its length.
#[rustfmt::skip]
const PARAGRAPH_PROPERTIES: [(u32, usize); 16] = [
    (0xf, 2), (0x80, 2), (0x10, 2), (0x40, 2), (0x20, 4), (0x800, 2), (0x1000, 2), (0x2000, 2),
    (0x4000, 2), (0x100, 2), (0x400, 2), (0x8000, 2), (TAB_STOPS, 2), (0x1_0000, 2), (0xe_0000, 2),
    (0x20_0000, 2),
];
#[rustfmt::skip]
const RUN_PROPERTIES: [(u32, usize); 8] = [
    (0xffff, 2), (RUN_FONT, 2), (0x20_0000, 2), (0x40_0000, 2), (SYMBOL_FONT, 2), (0x2_0000, 2),
    (0x4_0000, 4), (HEIGHT, 2),
];
const TAB_STOPS: u32 = 0x10_0000;
const RUN_FONT: u32 = 0x1_0000;
const SYMBOL_FONT: u32 = 0x80_0000;
const HEIGHT: u32 = 0x8_0000;

struct Record {
    kind: u16,
    instance: u16,
    content: Range<usize>,
}

/// The records that hold no others, in order.
fn records(stream: &[u8]) -> impl Iterator<Item = Record> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (head, kind, length) = (
                u16_at(stream, at)?,
                u16_at(stream, at + 2)?,
                size_at(stream, at + 4)?,
            );
            at += 8;
            if head & 0xf != 0xf {
                let content = at..Some(at + length).filter(|&end| end <= stream.len())?;
                at = content.end;
                return Some(Record {
                    kind,
                    instance: head >> 4,
                    content,
                });
            }
        }
    })
}

pub fn runs(file: &Compound) -> Option<Runs> {
    let stream = file.stream(STREAM)?;
    let (mut runs, mut fonts, mut text) = (Runs::default(), HashMap::new(), None);
    for Record {
        kind,
        instance,
        content,
    } in records(stream)
    {
        match kind {
            FONT => {
                let name = utf16(&stream[content]);
                fonts.insert(
                    instance,
                    name.split('\0').next().and_then(SymbolFont::named),
                );
            }
            WIDE_TEXT | NARROW_TEXT => {
                text = Some(Stretch {
                    bytes: content,
                    wide: kind == WIDE_TEXT,
                });
                runs.text.extend(text.clone());
            }
            TEXT_STYLES => drop(
                text.take()
                    .and_then(|text| add_special(&stream[content], &text, &fonts, &mut runs)),
            ),
            _ => {}
        }
    }
    Some(runs)
}

fn add_special(
    styles: &[u8],
    text: &Stretch,
    fonts: &HashMap<u16, Option<SymbolFont>>,
    runs: &mut Runs,
) -> Option<()> {
    let width = text.width();
    let (mut at, mut covered) = (0, 0);
    // The styles cover one character more than the text has.
    while covered <= text.bytes.len() {
        covered += size_at(styles, at)? * width;
        let present = u32_at(styles, at + 6)?;
        at += 10;
        for (bits, length) in PARAGRAPH_PROPERTIES
            .into_iter()
            .filter(|(bits, _)| present & bits != 0)
        {
            at += length
                + if bits == TAB_STOPS {
                    4 * usize::from(u16_at(styles, at)?)
                } else {
                    0
                };
        }
    }
    let mut start = text.bytes.start;
    while start < text.bytes.end {
        let end = (start + size_at(styles, at)? * width).min(text.bytes.end);
        let present = u32_at(styles, at + 4)?;
        at += 8;
        let mut setting = Setting::default();
        for (bits, length) in RUN_PROPERTIES
            .into_iter()
            .filter(|(bits, _)| present & bits != 0)
        {
            let value = u16_at(styles, at)?;
            match (bits, value as i16) {
                (RUN_FONT, _) => setting.font = fonts.get(&value).copied().flatten(),
                (SYMBOL_FONT, _) => setting.private_font = fonts.get(&value).copied().flatten(),
                (HEIGHT, 1..) => setting.script = Some(Script::Raised),
                (HEIGHT, ..=-1) => setting.script = Some(Script::Lowered),
                _ => {}
            }
            at += length;
        }
        if setting != Setting::default() {
            runs.special.push((
                Stretch {
                    bytes: start..end,
                    ..*text
                },
                setting,
            ));
        }
        start = end;
    }
    Some(())
}

/// Takes out the embedded objects that are documents or files.
pub fn take_objects(file: &mut Compound, budget: &Budget) -> Vec<Member> {
    /// A type of record that no reader knows, and so steps over.
    const UNKNOWN: u16 = 0x7fff;
    let Some(stream) = file.stream_mut(STREAM) else {
        return Vec::new();
    };
    let found: Vec<_> = records(stream)
        .filter(|record| record.kind == OBJECT)
        .collect();
    let take = |(
        Record {
            instance, content, ..
        },
        number,
    )| {
        let mut bytes = Vec::new();
        match (instance, &stream[content.clone()]) {
            (1, [_, _, _, _, packed @ ..]) => {
                let read = ZlibDecoder::new(packed)
                    .take(MAX_INFLATED_BYTES)
                    .read_to_end(&mut bytes);
                budget.unpack(bytes.len() as u64).ok().and(read.ok())?;
            }
            (_, plain) => bytes.extend(plain),
        }
        let member =
            objects::as_member(&Compound::read(&bytes).ok()?, &format!("object {number}"))?;
        stream[content.start - 6..content.start - 4].copy_from_slice(&UNKNOWN.to_le_bytes());
        Some(member)
    };
    found
        .into_iter()
        .zip(1..)
        .take_while(|_| budget.check().is_ok())
        .filter_map(take)
        .collect()
}
