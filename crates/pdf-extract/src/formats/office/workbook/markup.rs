//! The main parts of an XLSX file.

use super::strings::{unescape, write_rich};
use super::{Cells, Listed, Value, Workbook};
use crate::document::Kind;
use crate::formats::common::{Flow, Parts, SymbolFont};
use crate::formats::office::links::Links;
use crate::formats::office::numbers::NumberFormat;
use crate::formats::office::sheet::Place;
use crate::xml::{Tag, Xml};

pub fn workbook(parts: &Parts<'_>, main: &str, links: &Links) -> Workbook {
    let mut book = Workbook::default();
    let budget = parts.cx.budget;
    parts.xml(main, |xml, root| {
        while let Some(tag) = xml.descendant(root) {
            match tag.name() {
                "workbookPr" => book.from_1904 |= tag.flag("date1904") == Some(true),
                "sheet" if budget.hold(100, 0) => book.sheets.push(Listed {
                    name: unescape(&tag.attribute("name").unwrap_or_default()).into(),
                    path: links.part_of(&tag).map(Into::into),
                    hidden: tag
                        .attribute("state")
                        .is_some_and(|state| state != "visible"),
                }),
                _ => {}
            }
        }
    });
    parts.optional_xml(
        links.first("styles").unwrap_or("xl/styles.xml"),
        |xml, root| {
            let mut fonts = Vec::new();
            while let Some(list) = xml.child(root) {
                while let Some(tag) = xml.child(&list).filter(|_| budget.hold(4, 0)) {
                    match (list.name(), tag.number("numFmtId")) {
                        ("numFmts", Some(id)) => {
                            let format = NumberFormat::parse(
                                &tag.attribute("formatCode").unwrap_or_default(),
                            );
                            book.formats.insert(id, format.into());
                        }
                        ("fonts", _) => {
                            let name = xml.find(&tag, "name").and_then(|name| name.owned("val"));
                            fonts.push(name.and_then(|name| SymbolFont::named(&name)));
                        }
                        ("cellXfs", id) => {
                            let font = tag
                                .number("fontId")
                                .and_then(|index: usize| *fonts.get(index)?);
                            book.add_style(id.unwrap_or(0), font);
                        }
                        _ => {}
                    }
                }
            }
        },
    );
    parts.optional_xml(
        links
            .first("sharedStrings")
            .unwrap_or("xl/sharedStrings.xml"),
        |xml, root| {
            let mut flow = parts.cx.flow();
            while let Some(item) = xml.find(root, "si") {
                write_rich(xml, &item, &mut flow);
                flow.hand_over(|text| book.strings.add(text, budget));
            }
        },
    );
    book
}

/// The place that a name such as `AB12` stands for.
fn place(name: &str) -> Option<Place> {
    let (letters, digits) = name.split_at(name.bytes().position(|byte| byte.is_ascii_digit())?);
    let column =
        letters
            .bytes()
            .filter(u8::is_ascii_alphabetic)
            .try_fold(0_u32, |column, letter| {
                column
                    .checked_mul(26)?
                    .checked_add(u32::from(letter.to_ascii_uppercase() - b'A') + 1)
            });
    Some((
        digits.parse::<u32>().ok()?.checked_sub(1)?,
        column?.checked_sub(1)?,
    ))
}

/// The first and the last place of the element's area.
fn area(tag: &Tag) -> Option<(Place, Place)> {
    let name = tag.attribute("ref")?;
    let (first, last) = name.split_once(':').unwrap_or((&name, &name));
    place(first).zip(place(last))
}

pub fn sheet(path: &str, cells: &mut Cells<'_>) {
    let parts = cells.parts;
    let mut flow = parts.cx.flow();
    parts.xml(path, |xml, root| {
        let (mut row, mut next_row, mut next_column) = (0, 0, 0);
        while let Some(tag) = xml.descendant(root) {
            match tag.name() {
                "c" => {
                    next_column =
                        cell(xml, &tag, (row, next_column), cells, &mut flow).saturating_add(1)
                }
                "row" => {
                    row = tag
                        .number::<u32>("r")
                        .map_or(next_row, |number| number.saturating_sub(1));
                    (next_row, next_column) = (row.saturating_add(1), 0);
                    cells.row_is_hidden = tag.flag("hidden") == Some(true);
                }
                "col" if tag.flag("hidden") == Some(true) => {
                    if let [Some(first @ 1..), Some(last @ 1..)] =
                        ["min", "max"].map(|end| tag.number::<u32>(end))
                    {
                        cells.hide_columns(first - 1, last - 1);
                    }
                }
                "mergeCell" => area(&tag)
                    .into_iter()
                    .for_each(|(first, last)| cells.merge(first, last)),
                "hyperlink" => {
                    if let Some(((place, _), id)) = area(&tag).zip(tag.prefixed("id")) {
                        cells.link(place, &id);
                    }
                }
                "oddHeader" | "evenHeader" | "firstHeader" | "oddFooter" | "evenFooter"
                | "firstFooter" => {
                    let kind = if tag.name().ends_with("Header") {
                        Kind::Header
                    } else {
                        Kind::Footer
                    };
                    cells.running.truncate(5);
                    cells.running.push((kind, unescape(&xml.text(&tag)).into()));
                }
                "customSheetViews" | "extLst" => xml.skip(&tag),
                _ => {}
            }
        }
    });
}

/// Reads a cell, which is at `next` unless it says otherwise, and gives its column.
fn cell(
    xml: &mut Xml<'_>,
    cell: &Tag,
    next: Place,
    cells: &mut Cells<'_>,
    flow: &mut Flow<'_>,
) -> u32 {
    let (mut at, mut style, mut kind) = (next, 0, None);
    for (key, value) in cell.attributes() {
        match key {
            "r" => at = place(&value).unwrap_or(next),
            "s" => style = value.parse().unwrap_or(0),
            "t" => kind = Some(value),
            _ => {}
        }
    }
    while let Some(child) = xml.child(cell) {
        match child.name() {
            "is" => write_rich(xml, &child, flow),
            "v" => {
                let text = xml.text(&child);
                let value = match kind.as_deref() {
                    Some("s") => text.trim().parse().ok().map(Value::Shared),
                    Some("b") => Some(Value::Truth(matches!(text.trim(), "1" | "true"))),
                    Some("n") | None => text.trim().parse().ok().map(Value::Number),
                    _ => None,
                };
                if let Some(value) = value {
                    cells.add(at, style, value);
                    continue;
                }
                flow.write_plain(&unescape(&text));
            }
            _ => continue,
        }
        flow.hand_over(|text| cells.add(at, style, Value::Text(text)));
    }
    at.1
}
