//! Tables. All cells share one text, so that a sheet of millions costs little more than its words.

use super::text::{Text, TextRef};

/// How much of the grid a cell covers, and whether it heads a row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub rows: u32,
    pub columns: u16,
    pub header: bool,
}

impl Shape {
    pub const PLAIN: Self = Self {
        rows: 1,
        columns: 1,
        header: false,
    };
    pub const HEADER: Self = Self {
        header: true,
        ..Self::PLAIN
    };
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub text: TextRef<'a>,
    pub shape: Shape,
}

/// Rows of cells, as in HTML: a place that another cell spans has no cell of its own. A blank cell
/// is kept, but a row may stop early, and is then filled with blanks when it is written out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub(super) text: Text,
    /// Where each cell's text ends.
    cells: Vec<(usize, Shape)>,
    /// The index of each row's first cell.
    rows: Vec<usize>,
}

impl Table {
    pub fn start_row(&mut self) {
        self.rows.push(self.cells.len());
    }

    /// Adds a cell to the last row. It takes `text.trimmed()`, `text.view()` or a `&str`.
    pub fn push<'a>(&mut self, text: impl Into<TextRef<'a>>, shape: Shape) {
        if self.rows.is_empty() {
            self.start_row();
        }
        self.text.append(text.into());
        let shape = Shape {
            rows: shape.rows.max(1),
            columns: shape.columns.max(1),
            ..shape
        };
        self.cells.push((self.text.as_str().len(), shape));
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn is_blank(&self) -> bool {
        self.text.view().is_blank()
    }

    pub fn has_spans(&self) -> bool {
        self.cells
            .iter()
            .any(|(_, shape)| shape.rows > 1 || shape.columns > 1)
    }

    pub fn row(&self, index: usize) -> impl Iterator<Item = Cell<'_>> + Clone {
        let end = self
            .rows
            .get(index + 1)
            .copied()
            .unwrap_or(self.cells.len());
        (self.rows[index]..end).map(|at| {
            let start = at.checked_sub(1).map_or(0, |before| self.cells[before].0);
            let (end, shape) = self.cells[at];
            Cell {
                text: self.text.slice(start..end),
                shape,
            }
        })
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        let mut grid = Grid::default();
        for index in 0..self.row_count() {
            grid.place(self, index, |_, _| {});
        }
        grid.taken_until.len()
    }

    /// The width to which short rows are filled: 0 for a huge grid that is nearly empty.
    pub fn filled_width(&self) -> usize {
        let width = self.width();
        let is_sparse = width * self.row_count() > (16 * self.cells.len()).max(1 << 16);
        if is_sparse { 0 } else { width }
    }
}

/// Finds the column of each cell, a row at a time from the top.
#[derive(Default)]
pub struct Grid {
    /// For each column, the first row that no cell so far reaches.
    taken_until: Vec<usize>,
}

impl Grid {
    /// Calls `visit` with the column of each cell of a row.
    pub fn place<'a>(
        &mut self,
        table: &'a Table,
        row: usize,
        mut visit: impl FnMut(usize, Cell<'a>),
    ) {
        let mut column = 0;
        for cell in table.row(row) {
            while self
                .taken_until
                .get(column)
                .is_some_and(|&until| until > row)
            {
                column += 1;
            }
            let end = column + usize::from(cell.shape.columns);
            if self.taken_until.len() < end {
                self.taken_until.resize(end, 0);
            }
            self.taken_until[column..end].fill(row + cell.shape.rows as usize);
            visit(column, cell);
            column = end;
        }
    }

    /// How many of the first `width` places of the row just placed no cell covers.
    pub fn vacant(&self, row: usize, width: usize) -> usize {
        width
            - self
                .taken_until
                .iter()
                .take(width)
                .filter(|&&until| until > row)
                .count()
    }
}
