//! Tables and sheets. Both write a run of equal rows or cells once, with a count.

use std::rc::Rc;

use super::Reader;
use super::text::Setting;
use crate::document::{Block, Kind, Shape, Text};
use crate::formats::common::flow::{FullCell, Rows, run_together, spanning};
use crate::formats::office::sheet::{COLUMNS, Sheet};
use crate::xml::{Tag, Xml};

/// Where a cell that has no text to show keeps its value.
const VALUES: [&str; 5] = [
    "string-value",
    "value",
    "date-value",
    "time-value",
    "boolean-value",
];

fn count(tag: &Tag, attribute: &str) -> u32 {
    tag.number(attribute).unwrap_or(1).max(1)
}

impl Reader<'_> {
    /// With `in_sheet`, shapes follow the sheet, so that they break up no row.
    fn cell(&mut self, xml: &mut Xml<'_>, cell: &Tag, in_sheet: bool) -> FullCell {
        let mut flow = self.parts.cx.flow();
        let mut setting = Setting::default();
        self.styles
            .apply(cell, &mut Default::default(), &mut setting.font);
        self.lists.in_table_head = false;
        while let Some(child) = xml.child(cell) {
            if !child.full_name().starts_with("draw:") {
                self.block(xml, &child, &setting, &mut flow);
            } else if in_sheet {
                let blocks = self.apart(xml, &child);
                self.shapes.extend(blocks);
            } else if child.name() != "g" || cell.attribute("value-type").is_none() {
                // A chart notes in such a group which cells of the sheet its figures came from.
                self.block(xml, &child, &setting, &mut flow);
            }
        }
        if flow.progress() == 0 {
            flow.write_plain(
                &VALUES
                    .iter()
                    .find_map(|name| cell.attribute(name))
                    .unwrap_or_default(),
            );
        }
        let [rows, columns] =
            ["number-rows-spanned", "number-columns-spanned"].map(|name| cell.number(name));
        FullCell {
            blocks: flow.finish(),
            shape: spanning(rows, columns, self.lists.in_table_head),
        }
    }

    pub(super) fn table(&mut self, xml: &mut Xml<'_>, table: &Tag) -> Rows {
        let mut rows = Rows::new();
        self.rows(xml, table, false, &mut rows);
        rows
    }

    fn rows(&mut self, xml: &mut Xml<'_>, parent: &Tag, is_head: bool, rows: &mut Rows) {
        const MAX_REPEATS: u32 = 256;
        let budget = self.parts.cx.budget;
        let hold = |cell: &FullCell| {
            budget.hold(
                1 + cell.blocks.len(),
                run_together(&cell.blocks).as_str().len(),
            )
        };
        while let Some(element) = xml.child(parent) {
            if element.name() != "table-row" {
                self.rows(xml, &element, element.name() == "table-header-rows", rows);
                continue;
            }
            let mut row = Vec::new();
            while let Some(tag) = xml.child(&element) {
                if tag.name() == "table-cell" {
                    let mut cell = self.cell(xml, &tag, false);
                    cell.shape = Shape {
                        header: cell.shape.header || is_head,
                        ..cell.shape
                    };
                    let copies = std::iter::repeat_n(
                        cell,
                        count(&tag, "number-columns-repeated").min(MAX_REPEATS) as usize,
                    );
                    row.extend(copies.take_while(hold));
                }
            }
            for _ in 1..count(&element, "number-rows-repeated").min(MAX_REPEATS) {
                rows.push(row.iter().take_while(|cell| hold(cell)).cloned().collect());
            }
            budget.hold(1, 0);
            rows.push(row);
        }
    }

    pub(super) fn sheet(&mut self, xml: &mut Xml<'_>, table: &Tag) -> Vec<Block> {
        let cx = self.parts.cx;
        let mut sheet = Sheet::new(cx.budget);
        let mut next_row = 0_u32;
        while let Some(tag) = xml.descendant(table) {
            match tag.name() {
                "shapes" => {
                    let blocks = self.apart(xml, &tag);
                    self.shapes.extend(blocks);
                }
                "table-row" => {
                    let first = next_row;
                    next_row = first.saturating_add(count(&tag, "number-rows-repeated"));
                    let cells = self.sheet_row(xml, &tag);
                    // Asked for all at once, an absurd count is refused before any work is done.
                    let bytes: usize = cells.iter().map(|(_, text, _)| text.as_str().len()).sum();
                    let bytes = bytes.saturating_mul((next_row - first) as usize);
                    if cells.is_empty() || !cx.budget.hold(0, bytes) {
                        continue;
                    }
                    cx.budget.release(bytes);
                    let places =
                        (first..next_row).flat_map(|row| cells.iter().map(move |cell| (row, cell)));
                    for (row, (column, text, shape)) in places {
                        if !sheet.add((row, *column), text.view()) {
                            break;
                        }
                        if shape.rows > 1 || shape.columns > 1 {
                            let last = (
                                row.saturating_add(shape.rows - 1),
                                column + u32::from(shape.columns) - 1,
                            );
                            sheet.merge((row, *column), last);
                        }
                    }
                }
                _ => {}
            }
        }
        let name = table.attribute("name").unwrap_or_default();
        let mut flow = cx.flow();
        flow.add(Kind::Heading(1), &name);
        sheet.write(&name, cx, &mut flow);
        flow.finish()
    }

    /// The cells that have text, each with its column.
    fn sheet_row(&mut self, xml: &mut Xml<'_>, row: &Tag) -> Vec<(u32, Rc<Text>, Shape)> {
        let (mut cells, mut next) = (Vec::new(), 0_u32);
        while let Some(tag) = xml.child(row) {
            let first = next;
            next = first.saturating_add(count(&tag, "number-columns-repeated"));
            let FullCell { blocks, shape } = self.cell(xml, &tag, true);
            let text = Rc::new(run_together(&blocks));
            self.parts.cx.budget.release(text.as_str().len());
            if !text.view().is_blank() {
                cells
                    .extend((first..next.min(COLUMNS)).map(|column| (column, text.clone(), shape)));
            }
        }
        cells
    }
}
