//! Word writes a cell that spans rows as one cell for each, the later ones marked. This joins them.

use std::collections::HashMap;

use crate::formats::common::flow::{FullCell, Rows};

#[derive(Default)]
pub struct Merging {
    pub rows: Rows,
    /// Where the next cell starts.
    column: usize,
    /// By its first column, the row and the index of the cell that the next row may continue.
    above: HashMap<usize, (usize, usize)>,
}

/// How a cell joins its neighbour.
#[derive(Clone, Copy, Default)]
pub enum Joins {
    #[default]
    Nothing,
    Above,
    Left,
}

impl Merging {
    pub fn start_row(&mut self) {
        self.column = 0;
        self.rows.push(Vec::new());
    }

    pub fn add(&mut self, cell: FullCell, joins: Joins) {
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
