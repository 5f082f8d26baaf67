//! Tables whose cells hold blocks, and the rules for which row is a head and which table is a frame.

use super::{Flow, run_together};
use crate::document::{Block, Kind, Shape, Table, TextRef};

/// A table cell as a reader finds it, with blocks of its own.
#[derive(Clone)]
pub struct FullCell {
    pub blocks: Vec<Block>,
    pub shape: Shape,
}

pub type Rows = Vec<Vec<FullCell>>;

/// The shape of a cell that states these spans. Browsers allow no wider one.
pub fn spanning(rows: Option<u32>, columns: Option<u32>, header: bool) -> Shape {
    Shape {
        rows: rows.unwrap_or(1).max(1),
        columns: columns.unwrap_or(1).clamp(1, 1000) as u16,
        header,
    }
}

impl Flow<'_> {
    pub fn into_cell(self, shape: Shape) -> FullCell {
        self.budget.hold(1, 0);
        FullCell {
            blocks: self.finish(),
            shape,
        }
    }

    /// Adds a table. One of a single column is only a frame around ordinary blocks.
    pub fn add_table(&mut self, mut rows: Rows) {
        let is_frame = |rows: &Rows| {
            let mut cells = rows.iter().flatten();
            rows.iter().all(|row| row.len() < 2)
                && (rows.len() < 2 || cells.any(|cell| !is_simple(&cell.blocks)))
        };
        if is_frame(&rows) {
            return self.add_cells_as_blocks(rows);
        }
        // Many authors only make the head bold.
        if let [first, second, ..] = &mut rows[..]
            && is_bold(first)
            && !is_bold(second)
        {
            first.iter_mut().for_each(|cell| cell.shape.header = true);
        }
        let mut table = Table::default();
        let count = rows.len();
        for (index, row) in rows.into_iter().enumerate() {
            table.start_row();
            for FullCell { blocks, mut shape } in row {
                shape.rows = shape.rows.min((count - index) as u32);
                table.push(run_together(&blocks).view(), shape);
            }
        }
        self.add_finished_table(table);
    }

    pub fn add_finished_table(&mut self, table: Table) {
        // The blanks that fill short rows are written out too.
        if !table.is_blank()
            && self
                .budget
                .hold(1, table.width().saturating_mul(table.row_count()))
        {
            self.end(Kind::Paragraph);
            let close = self
                .blocks
                .last()
                .is_some_and(|last| last.kind == Kind::Caption);
            self.extend(vec![Block {
                close,
                ..Block::table(table)
            }]);
        }
    }

    /// Adds what a table holds, for one that only lays out a page.
    pub fn add_cells_as_blocks(&mut self, rows: Rows) {
        (rows.into_iter().flatten()).for_each(|cell| self.extend(cell.blocks));
    }
}

fn is_bold(row: &[FullCell]) -> bool {
    let runs = row
        .iter()
        .flat_map(|cell| &cell.blocks)
        .flat_map(|block| block.text.view().runs());
    let mut weights = runs
        .filter(|(text, _)| !text.trim().is_empty())
        .map(|(_, style)| style.is_some_and(|style| style.bold));
    weights.next() == Some(true) && weights.all(|bold| bold)
}

/// Whether the blocks are at most one short line.
fn is_simple(blocks: &[Block]) -> bool {
    match blocks {
        [] => true,
        [only] => only.kind == Kind::Paragraph && only.text.as_str().len() < 100,
        _ => false,
    }
}

/// Sheets and CSV files do not say whether their first row is a head. It is, unless it has figures
/// other than years.
pub fn is_heading_row<'a>(mut cells: impl Iterator<Item = TextRef<'a>>) -> bool {
    cells.all(|cell| {
        let text = cell.joined();
        text.contains(char::is_alphabetic)
            || !text.contains(char::is_numeric)
            || text
                .parse()
                .is_ok_and(|year: u32| (1900..2200).contains(&year))
    })
}
