//! The tables of a DOCX file.

use super::{Word, is_not_content};
use crate::document::Shape;
use crate::formats::common::flow::{Rows, spanning};
use crate::formats::office::merging::{Joins, Merging};
use crate::xml::{Tag, Xml};

#[derive(Default)]
struct Table {
    cells: Merging,
    first_row_heads: bool,
    /// These two are about the last row.
    is_head: bool,
    is_deleted: bool,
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
                    table.is_head = table.first_row_heads && table.cells.rows.is_empty();
                    table.is_deleted = false;
                    self.parts.cx.budget.hold(1, 0);
                    table.cells.start_row();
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
        if let [only] = &mut table.cells.rows[..] {
            only.iter_mut().for_each(|cell| cell.shape.header = false);
        }
        table.cells.rows
    }

    fn row_properties(&mut self, xml: &mut Xml<'_>, properties: &Tag, table: &mut Table) {
        while let Some(tag) = xml.child(properties) {
            match tag.name() {
                "tblHeader" => table.is_head |= tag.flag("val") != Some(false),
                "gridBefore" => {
                    for _ in 0..tag.number::<u8>("val").unwrap_or(0) {
                        table
                            .cells
                            .add(self.parts.cx.flow().into_cell(Shape::PLAIN), Joins::Nothing);
                    }
                }
                "del" if !table.is_deleted => {
                    table.is_deleted = true;
                    table.cells.rows.pop();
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
        table.cells.add(
            flow.into_cell(spanning(None, columns, table.is_head)),
            joins,
        );
    }
}
