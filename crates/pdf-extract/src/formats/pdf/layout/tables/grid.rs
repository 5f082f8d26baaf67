//! From the text and the rules in a table's area to its cells.

use std::ops::Range;

use super::bands::{Band, bands};
use super::columns::{self, Column, DOUBLE_RULE};
use super::head::{self, is_bold};
use super::rows::{Entry, TextRow, text_rows};
use super::wrapping::Wrapping;
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::line::Span;
use crate::formats::pdf::layout::rules::{Rules, between};

const MAX_PLACES: usize = 100_000;

#[derive(Default)]
pub struct Cell {
    /// One for each line of its text.
    pub lines: Vec<Span>,
    pub column: usize,
    pub columns: usize,
    pub rows: usize,
    pub is_figure: bool,
}

pub struct Grid {
    pub area: Area,
    /// A place that a cell from above covers has no cell.
    pub rows: Vec<Vec<Cell>>,
    pub width: usize,
    /// How many rows the head has.
    pub head: usize,
}

impl Grid {
    pub fn cells(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.rows.iter().flatten()
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.cells().filter(|cell| !cell.lines.is_empty())
    }
}

/// A row of the table: some lines of one band.
struct Row<'a> {
    lines: Range<usize>,
    band: &'a Band,
}

impl Row<'_> {
    fn opens_band(&self) -> bool {
        self.lines.start == self.band.lines.start
    }
}

/// `framed` says that rules, and not the text, gave the area.
pub fn build(spans: Vec<Span>, rules: &Rules, area: Area, framed: bool) -> Option<Grid> {
    let rules = rules.within(area.grown(1.0));
    let mut lines = text_rows(spans, &rules);
    if lines.is_empty() {
        return None;
    }
    let columns = columns::find(&mut lines, &rules, area, framed);
    let bands = bands(&lines, &rules, area, framed);
    if columns.len() < 2 || columns.len() * (lines.len() + bands.len()) > MAX_PLACES {
        return None;
    }
    let boxed = framed && columns.iter().any(|column| column.ruled);
    let head_lines = head::length(&lines, &bands, &columns);
    head::widen(&mut lines[..head_lines], &bands, &columns);
    let rows = rows(&lines, &bands, &columns, head_lines, boxed);
    let head = rows
        .iter()
        .take_while(|row| row.lines.start < head_lines)
        .count();

    let mut cells: Vec<Vec<Cell>> = Vec::with_capacity(rows.len());
    for (index, row) in rows.iter().enumerate() {
        let lines = &mut lines[row.lines.clone()];
        let middle = match (lines.first(), lines.last()) {
            (Some(first), Some(last)) => first.middle().midpoint(last.middle()),
            _ => row.band.top.midpoint(row.band.bottom),
        };
        let mut row = cells_of(lines, columns.len());
        if boxed {
            row = join_across(row, &columns, &rules, middle, index < head);
        }
        cells.push(row);
    }
    join_down(&mut cells, &rows, &columns, head, boxed);
    let mut grid = Grid {
        area,
        rows: cells,
        width: columns.len(),
        head,
    };
    tidy(&mut grid);
    Some(grid)
}

fn rows<'a>(
    lines: &[TextRow],
    bands: &'a [Band],
    columns: &[Column],
    head: usize,
    boxed: bool,
) -> Vec<Row<'a>> {
    let wrapping = Wrapping::new(lines, columns, head);
    let body = || {
        bands
            .iter()
            .filter(|band| band.lines.end > head || band.lines.is_empty())
    };
    let longest = body().map(|band| band.lines.len()).max().unwrap_or(0);
    let across = body()
        .filter(|band| band.is_ruled_over(&columns[0]) || boxed)
        .count();
    let ruled_rows = across >= 3 && (2 * longest <= lines.len() - head || longest <= 8);
    let mut rows = Vec::new();
    for band in bands {
        let mut start = band.lines.start;
        let body = start.max(head).min(band.lines.end)..band.lines.end;
        let has_rows = body.len() > 1 && wrapping.has_rows(body, ruled_rows, boxed);
        for index in band.lines.clone().skip(1) {
            let cuts = if index < head {
                // A head over several columns has a row to itself.
                let narrower = |lower: &Entry| {
                    let mut above = lines[start..index].iter().flat_map(|line| &line.entries);
                    above.any(|upper| {
                        upper.shares_column_with(lower)
                            && upper.last - upper.first > lower.last - lower.first
                    })
                };
                lines[index]
                    .entries
                    .iter()
                    .filter(|lower| narrower(lower))
                    .count()
                    > usize::from(boxed)
            } else if index == head {
                !(boxed && ruled_rows)
                    && (head > 1
                        || !wrapping.continues(start, index)
                        || is_bold(&lines[start]) != is_bold(&lines[index]))
            } else {
                has_rows && !wrapping.continues(start, index)
            };
            if cuts {
                rows.push(Row {
                    lines: start..index,
                    band,
                });
                start = index;
            }
        }
        rows.push(Row {
            lines: start..band.lines.end,
            band,
        });
    }
    rows
}

/// A cell for every place of a row, but one for all the places that an entry lies across.
fn cells_of(lines: &mut [TextRow], width: usize) -> Vec<Cell> {
    let mut joins_next = vec![false; width];
    for entry in lines.iter().flat_map(|line| &line.entries) {
        joins_next[entry.first..entry.last].fill(true);
    }
    let mut cells: Vec<Cell> = Vec::with_capacity(width);
    for column in 0..width {
        match cells.last_mut() {
            Some(cell) if joins_next[column - 1] => cell.columns += 1,
            _ => cells.push(Cell {
                column,
                columns: 1,
                rows: 1,
                ..Cell::default()
            }),
        }
    }
    for entry in lines.iter_mut().flat_map(|line| line.entries.drain(..)) {
        let index = cells.partition_point(|cell| cell.column <= entry.first) - 1;
        let cell = &mut cells[index];
        cell.is_figure = entry.is_figure && (cell.is_figure || cell.lines.is_empty());
        cell.lines.push(entry.span);
    }
    cells
}

/// Makes one cell of the places that no rule parts in this row, if only one of them has text.
fn join_across(
    cells: Vec<Cell>,
    columns: &[Column],
    rules: &Rules,
    y: f32,
    is_head: bool,
) -> Vec<Cell> {
    let is_open = |cell: &Cell| {
        let Column { left, ruled, .. } = columns[cell.column];
        let near = between(&rules.down, left - 1.0, left + 2.0 * DOUBLE_RULE);
        if ruled {
            !near.iter().any(|rule| (rule.from..rule.to).contains(&y))
        } else {
            is_head
        }
    };
    let lengths: Vec<usize> = cells
        .chunk_by(|_, next| is_open(next))
        .map(<[Cell]>::len)
        .collect();
    let mut cells = cells.into_iter();
    let mut joined = Vec::new();
    for length in lengths {
        let start = joined.len();
        joined.extend(cells.by_ref().take(length));
        let run: &mut [Cell] = &mut joined[start..];
        let filled: Vec<&Cell> = run.iter().filter(|cell| !cell.lines.is_empty()).collect();
        if length > 1
            && (filled.is_empty() || (filled.len() == 1 && (is_head || !filled[0].is_figure)))
        {
            for cell in joined.split_off(start + 1) {
                joined[start].columns += cell.columns;
                joined[start].lines.extend(cell.lines);
            }
        }
    }
    joined
}

/// Makes one cell of those that lie one under another with no rule between them.
fn join_down(
    cells: &mut [Vec<Cell>],
    rows: &[Row<'_>],
    columns: &[Column],
    head: usize,
    boxed: bool,
) {
    // Where rules part groups of rows, a group's one label stands for all of its rows.
    let has_groups = rows
        .iter()
        .skip(head + 1)
        .any(|row| row.opens_band() && row.band.is_ruled_over(&columns[0]));
    let is_open = |row: usize, cell: &Cell| {
        let ruled = rows[row].opens_band() && rows[row].band.is_ruled_over(&columns[cell.column]);
        let whole_bands = rows[row - 1].opens_band() && rows[row].lines == rows[row].band.lines;
        !ruled
            && row != head
            && (row < head || (boxed && whole_bands) || (has_groups && cell.column == 0))
    };
    for top in 0..cells.len() {
        for at in 0..cells[top].len() {
            let (column, width) = (cells[top][at].column, cells[top][at].columns);
            if cells[top][at].rows == 0 {
                continue;
            }
            let below = (top + 1..cells.len()).map_while(|row| {
                let index = cells[row]
                    .binary_search_by_key(&column, |cell| cell.column)
                    .ok()?;
                let cell = &cells[row][index];
                (cell.columns == width && is_open(row, cell)).then_some((row, index))
            });
            let chain: Vec<(usize, usize)> = [(top, at)].into_iter().chain(below).collect();
            let filled = || {
                chain
                    .iter()
                    .map(|&(row, index)| &cells[row][index])
                    .filter(|cell| !cell.lines.is_empty())
            };
            let in_head = chain[chain.len() - 1].0 < head;
            let is_one_text = filled().zip(filled().skip(1)).all(|(upper, lower)| {
                let (end, start) = (&upper.lines[upper.lines.len() - 1], &lower.lines[0]);
                start.y - end.y < 1.6 * start.size && !(upper.is_figure && lower.is_figure)
            });
            let is_list =
                filled().count() >= 3 && 4 * filled().count() > 3 * chain.len() && chain.len() > 3;
            let is_whole = chain
                .iter()
                .all(|&(row, _)| rows[row].lines == rows[row].band.lines);
            let joins = if boxed && is_whole {
                is_one_text && !is_list
            } else {
                filled().count() == 1
            };
            if chain.len() == 1 || !(in_head || joins) {
                // The cells under this one were judged with it.
                for &(row, index) in chain.iter().skip(1).filter(|_| !in_head) {
                    cells[row][index].rows = 0;
                }
                continue;
            }
            for &(row, index) in &chain[1..] {
                let lower = std::mem::take(&mut cells[row][index].lines);
                (cells[row][index].rows, cells[row][index].columns) = (0, 0);
                cells[top][at].lines.extend(lower);
            }
            cells[top][at].rows = chain.len();
        }
    }
    for row in cells {
        row.retain(|cell| cell.columns > 0);
        row.iter_mut().for_each(|cell| cell.rows = cell.rows.max(1));
    }
}

/// Drops the rows and the columns in which no cell starts.
fn tidy(grid: &mut Grid) {
    let mut starts = vec![false; grid.width];
    grid.cells().for_each(|cell| starts[cell.column] = true);
    let before = |kept: &[bool]| -> Vec<usize> {
        let counts = kept.iter().scan(0, |count, &kept| {
            *count += usize::from(kept);
            Some(*count)
        });
        [0].into_iter().chain(counts).collect()
    };
    let columns = before(&starts);
    let rows = before(
        &grid
            .rows
            .iter()
            .map(|row| !row.is_empty())
            .collect::<Vec<_>>(),
    );
    for (index, row) in grid.rows.iter_mut().enumerate() {
        for cell in row {
            cell.columns = columns[cell.column + cell.columns] - columns[cell.column];
            cell.column = columns[cell.column];
            cell.rows = rows[index + cell.rows] - rows[index];
        }
    }
    grid.rows.retain(|row| !row.is_empty());
    (grid.width, grid.head) = (columns[grid.width], rows[grid.head]);
}
