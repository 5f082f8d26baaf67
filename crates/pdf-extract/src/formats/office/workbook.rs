//! XLSX and XLSB: a page for each visible sheet. The two differ only in how they write their main
//! parts, which `markup` and `binary` read. Sheets are read as streams.

mod binary;
mod extras;
mod markup;
mod strings;

use std::collections::HashMap;
use std::rc::Rc;

use super::drawing::Drawing;
use super::links::Links;
use super::numbers::NumberFormat;
use super::sheet::{COLUMNS, Place, Sheet};
use crate::document::{Kind, Notice, Page, TextRef};
use crate::formats::common::{Parts, SymbolFont};
use strings::Strings;

struct Listed {
    name: String,
    path: Option<String>,
    hidden: bool,
}

#[derive(Clone, Default)]
struct CellStyle {
    number: Rc<NumberFormat>,
    font: Option<SymbolFont>,
}

/// What all the sheets share.
#[derive(Default)]
struct Workbook {
    sheets: Vec<Listed>,
    from_1904: bool,
    strings: Strings,
    formats: HashMap<u32, Rc<NumberFormat>>,
    styles: Vec<CellStyle>,
}

impl Workbook {
    fn add_style(&mut self, format: u32, font: Option<SymbolFont>) {
        let number = self
            .formats
            .entry(format)
            .or_insert_with(|| NumberFormat::built_in(format).into());
        self.styles.push(CellStyle {
            number: Rc::clone(number),
            font,
        });
    }
}

enum Value<'a> {
    Number(f64),
    Text(TextRef<'a>),
    /// The index of a string that the workbook keeps.
    Shared(usize),
    Truth(bool),
}

/// One sheet while it is read.
struct Cells<'a> {
    parts: &'a Parts<'a>,
    book: &'a Workbook,
    links: &'a Links,
    sheet: Sheet<'a>,
    /// In order.
    hidden_columns: Vec<u32>,
    row_is_hidden: bool,
    /// Its heads and feet, in Excel's codes.
    running: Vec<(Kind, String)>,
}

impl Cells<'_> {
    fn hide_columns(&mut self, first: u32, last: u32) {
        let from = self
            .hidden_columns
            .last()
            .map_or(first, |&before| first.max(before + 1));
        self.hidden_columns.extend(from..=last.min(COLUMNS - 1));
    }

    /// Where a place is once the hidden columns are gone.
    fn shown(&self, (row, column): Place) -> Place {
        (
            row,
            column
                - self
                    .hidden_columns
                    .partition_point(|&hidden| hidden < column) as u32,
        )
    }

    fn add(&mut self, place: Place, style: usize, value: Value<'_>) {
        let style = self.book.styles.get(style);
        let number;
        let text = match value {
            Value::Text(text) => text,
            Value::Truth(truth) => if truth { "TRUE" } else { "FALSE" }.into(),
            Value::Shared(index) => self.book.strings.get(index).unwrap_or_else(|| {
                self.parts.cx.warn(
                    Notice::Damaged,
                    "the text of some cells is missing from the workbook",
                );
                TextRef::default()
            }),
            Value::Number(value) => {
                let format = style.map_or(&NumberFormat::General, |style| &style.number);
                number = format.show(value, self.book.from_1904);
                number.as_str().into()
            }
        };
        if self.row_is_hidden || self.hidden_columns.binary_search(&place.1).is_ok() {
            self.sheet.hides_text |= !text.is_blank();
            return;
        }
        let symbols = style
            .and_then(|style| style.font)
            .map(|font| font.show_all(&text.joined()));
        self.sheet.add(
            self.shown(place),
            symbols.as_deref().map_or(text, Into::into),
        );
    }

    fn merge(&mut self, first: Place, last: Place) {
        let (row, after) = self.shown((last.0, last.1.min(COLUMNS) + 1));
        if let Some(column) = after.checked_sub(1) {
            self.sheet.merge(self.shown(first), (row, column));
        }
    }

    fn link(&mut self, place: Place, id: &str) {
        if let Some(address) = self.links.address(id) {
            self.sheet.link(self.shown(place), address);
        }
    }
}

pub fn is_binary(main: &str) -> bool {
    main.ends_with(".bin")
}

pub fn read(parts: &Parts<'_>, main: &str) -> Vec<Page> {
    let links = Links::of(parts, main);
    let mut book = if is_binary(main) {
        binary::workbook(parts, main, &links)
    } else {
        markup::workbook(parts, main, &links)
    };
    if book.sheets.is_empty() {
        let found = super::numbered_parts(parts, "xl/worksheets/sheet").into_iter();
        book.sheets.extend(found.map(|path| Listed {
            name: String::new(),
            path: Some(path),
            hidden: false,
        }));
    }
    let mut pages = Vec::new();
    for (listed, number) in book.sheets.iter().zip(1..) {
        if listed.hidden {
            parts
                .cx
                .skipped(format_args!("the hidden sheet {:?}", listed.name));
        } else {
            let usual = format!("xl/worksheets/sheet{number}.xml");
            pages.push(read_sheet(
                parts,
                &book,
                &listed.name,
                listed.path.as_ref().unwrap_or(&usual),
            ));
        }
    }
    pages
}

fn read_sheet(parts: &Parts<'_>, book: &Workbook, name: &str, path: &str) -> Page {
    let links = Links::of(parts, path);
    let mut cells = Cells {
        parts,
        book,
        links: &links,
        sheet: Sheet::new(parts.cx.budget),
        hidden_columns: Vec::new(),
        row_is_hidden: false,
        running: Vec::new(),
    };
    if is_binary(path) {
        binary::sheet(path, &mut cells);
    } else {
        markup::sheet(path, &mut cells);
    }
    for (place, text) in extras::tick_boxes(parts, &links) {
        cells.sheet.add(cells.shown(place), text.as_str().into());
    }
    let mut flow = parts.cx.flow();
    flow.add(Kind::Heading(1), name);
    cells.running.sort_by_key(|(kind, _)| *kind == Kind::Footer);
    cells.running.dedup();
    let (heads, feet): (Vec<_>, Vec<_>) = cells
        .running
        .into_iter()
        .partition(|(kind, _)| *kind == Kind::Header);
    let running = |(kind, codes): (Kind, String)| (kind, extras::running_text(&codes, name));
    heads
        .into_iter()
        .map(running)
        .for_each(|(kind, text)| flow.add(kind, &text));
    cells.sheet.write(name, parts.cx, &mut flow);
    extras::comments(parts, &links, &mut flow);
    for drawing in links.parts("drawing") {
        flow.extend(Drawing::read_part(parts, drawing));
    }
    feet.into_iter()
        .map(running)
        .for_each(|(kind, text)| flow.add(kind, &text));
    links.attach_objects(parts);
    parts.cx.page(flow.finish())
}
