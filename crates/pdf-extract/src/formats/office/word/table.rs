//! Word's tables. A cell that spans rows is written as one cell for each, the later ones marked.

use std::collections::HashMap;

use super::{Word, is_not_content};
use crate::document::Shape;
use crate::formats::common::flow::{FullCell, Rows, spanning};
use crate::xml::{Tag, Xml};

#[derive(Default)]
struct Table {
    rows: Rows,
    first_row_heads: bool,
    /// These three are about the last row.
    is_head: bool,
    is_deleted: bool,
    column: usize,
    /// By its first column, the row and the index of the cell that the next row may continue.
    above: HashMap<usize, (usize, usize)>,
}

/// How a cell joins its neighbour.
#[derive(Clone, Copy, PartialEq)]
enum Joins {
    Nothing,
    Above,
    Left,
}

impl Table {
    fn add(&mut self, cell: FullCell, joins: Joins) {
        let Some(row) = self.rows.len().checked_sub(1) else {
            return;
        };
        let column = self.column;
        self.column += usize::from(cell.shape.columns);
        // One that has text of its own stays a cell, so that the text is not lost.
        let joined = match joins {
            _ if !cell.blocks.is_empty() => None,
            Joins::Nothing => None,
            Joins::Above => self.above.get(&column).and_then(|&(top, index)| {
                let shape = &mut self.rows.get_mut(top)?.get_mut(index)?.shape;
                let fits = top + shape.rows as usize == row && shape.columns == cell.shape.columns;
                fits.then(|| shape.rows += 1)
            }),
            Joins::Left => self.rows[row].last_mut().map(|left| {
                left.shape.columns = left
                    .shape
                    .columns
                    .saturating_add(cell.shape.columns)
                    .min(1000);
            }),
        };
        if joined.is_none() {
            self.above.insert(column, (row, self.rows[row].len()));
            self.rows[row].push(cell);
        }
    }
}

impl Word<'_> {
    pub(super) fn table(&mut self, xml: &mut Xml<'_>, element: &Tag) -> Rows {
        let mut table = Table::default();
        // Content controls and tracked changes may stand around any row or cell.
        while let Some(tag) = xml.descendant(element) {
            match tag.name() {
                "tblLook" => {
                    let bits = tag
                        .attribute("val")
                        .and_then(|hex| u32::from_str_radix(&hex, 16).ok());
                    table.first_row_heads = tag
                        .flag("firstRow")
                        .unwrap_or(bits.is_some_and(|bits| bits & 0x20 != 0));
                }
                "tr" => {
                    table.is_head = table.first_row_heads && table.rows.is_empty();
                    (table.is_deleted, table.column) = (false, 0);
                    self.parts.cx.budget.hold(1, 0);
                    table.rows.push(Vec::new());
                }
                "trPr" => self.row_properties(xml, &tag, &mut table),
                "tc" if !table.is_deleted => self.cell(xml, &tag, &mut table),
                "tblPr" => {}
                name if name == "tc" || name == "tblPrChange" || is_not_content(name) => {
                    xml.skip(&tag)
                }
                _ => {}
            }
        }
        // A table of one row has nothing to head.
        if let [only] = &mut table.rows[..] {
            only.iter_mut().for_each(|cell| cell.shape.header = false);
        }
        table.rows
    }

    fn row_properties(&mut self, xml: &mut Xml<'_>, properties: &Tag, table: &mut Table) {
        while let Some(tag) = xml.child(properties) {
            match tag.name() {
                "tblHeader" => table.is_head |= tag.flag("val") != Some(false),
                "gridBefore" => {
                    for _ in 0..tag.number::<u8>("val").unwrap_or(0) {
                        table.add(self.parts.cx.flow().into_cell(Shape::PLAIN), Joins::Nothing);
                    }
                }
                "del" if !table.is_deleted => {
                    table.is_deleted = true;
                    table.rows.pop();
                    return;
                }
                _ => {}
            }
        }
    }

    fn cell(&mut self, xml: &mut Xml<'_>, cell: &Tag, table: &mut Table) {
        let mut flow = self.parts.cx.flow();
        let (mut columns, mut joins) = (None, Joins::Nothing);
        self.open_items.clear();
        while let Some(child) = xml.child(cell) {
            if child.name() != "tcPr" {
                self.block(xml, &child, &mut flow);
                continue;
            }
            while let Some(tag) = xml.child(&child) {
                match tag.name() {
                    "gridSpan" => columns = tag.number("val"),
                    "vMerge" if !tag.has("val", "restart") => joins = Joins::Above,
                    "hMerge" if !tag.has("val", "restart") => joins = Joins::Left,
                    _ => {}
                }
            }
        }
        self.open_items.clear();
        table.add(
            flow.into_cell(spanning(None, columns, table.is_head)),
            joins,
        );
    }
}
