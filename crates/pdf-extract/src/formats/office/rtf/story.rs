//! One run of paragraphs and tables: the body, a note, a head or a text box. RTF has no element for
//! a table, only paragraphs that say that they are in one, and marks at the ends of cells and rows.

use std::mem::{replace, take};

use crate::document::Block;
use crate::formats::common::flow::{FullCell, list_item, spanning};
use crate::formats::common::{Budget, Flow};
use crate::formats::office::merging::{Joins, Merging};
use crate::formats::office::roles::Role;

const BULLET: &str = "-";

#[derive(Clone, Copy, Default)]
pub struct Paragraph {
    pub role: Option<Role>,
    pub level: usize,
    pub in_table: bool,
}

/// How the cells of a row are laid out. It holds for the following rows too.
#[derive(Default)]
pub struct RowLayout {
    pub is_head: bool,
    /// The right edge of each cell.
    pub cells: Vec<(i32, Joins)>,
    /// For the cell whose edge comes next.
    pub joins: Joins,
}

struct Cell {
    blocks: Vec<Block>,
    edge: Option<i32>,
    joins: Joins,
}

pub struct Story<'a> {
    budget: &'a Budget,
    flow: Flow<'a>,
    cell: Flow<'a>,
    row: Vec<Vec<Block>>,
    /// Each with whether it is a head.
    rows: Vec<(bool, Vec<Cell>)>,
    pub layout: RowLayout,
    /// The bullet or the number of the open paragraph, as the file spells it out.
    marker: Option<String>,
}

impl<'a> Story<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            flow: Flow::new(budget),
            cell: Flow::new(budget),
            row: Vec::new(),
            rows: Vec::new(),
            layout: RowLayout::default(),
            marker: None,
        }
    }

    /// Where the text of such a paragraph goes.
    pub fn flow(&mut self, paragraph: &Paragraph) -> &mut Flow<'a> {
        if !paragraph.in_table {
            self.end_table();
        }
        let flow = if paragraph.in_table {
            &mut self.cell
        } else {
            &mut self.flow
        };
        // A marker comes before the paragraph's style, and only now is known to number a heading.
        let marker = self
            .marker
            .take_if(|_| matches!(paragraph.role, Some(Role::Heading(_))));
        if let Some(number) = marker.filter(|marker| marker != BULLET) {
            flow.write_plain(&format!("{number} "));
        }
        flow
    }

    /// Takes the bullet or the number that starts a paragraph.
    pub fn start_item(&mut self, marker: &str) {
        let is_number = marker.contains(char::is_numeric) || marker.ends_with(['.', ')']);
        self.marker = (!marker.is_empty()).then(|| if is_number { marker } else { BULLET }.into());
    }

    pub fn end_paragraph(&mut self, paragraph: &Paragraph) {
        let marker = self.marker.take();
        let flow = self.flow(paragraph);
        match marker.filter(|_| !matches!(paragraph.role, Some(Role::Heading(_)))) {
            Some(marker) => flow.end(list_item(paragraph.level, &marker)),
            None => paragraph.role.unwrap_or(Role::Body).end_paragraph(flow),
        };
    }

    pub fn end_cell(&mut self, paragraph: &Paragraph) {
        self.end_paragraph(paragraph);
        self.budget.hold(1, 0);
        self.row
            .push(replace(&mut self.cell, Flow::new(self.budget)).finish());
    }

    pub fn end_row(&mut self) {
        let cells = take(&mut self.row)
            .into_iter()
            .enumerate()
            .map(|(index, blocks)| {
                let layout = self.layout.cells.get(index);
                Cell {
                    blocks,
                    edge: layout.map(|&(edge, _)| edge),
                    joins: layout.map(|&(_, joins)| joins).unwrap_or_default(),
                }
            });
        self.budget.hold(1, 0);
        self.rows.push((self.layout.is_head, cells.collect()));
    }

    /// A cell spans as many columns as there are edges of other rows within it.
    fn end_table(&mut self) {
        /// Edges that are closer than this, in twentieths of a point, are one.
        const SLACK: i32 = 40;
        if self.cell.progress() > 0 {
            self.row
                .push(replace(&mut self.cell, Flow::new(self.budget)).finish());
        }
        if !self.row.is_empty() {
            self.end_row();
        }
        if self.rows.is_empty() {
            return;
        }
        let mut edges: Vec<i32> = self
            .rows
            .iter()
            .flat_map(|(_, row)| row)
            .filter_map(|cell| cell.edge)
            .collect();
        edges.sort_unstable();
        edges.dedup_by(|next, before| next.saturating_sub(*before) < SLACK);
        let mut table = Merging::default();
        for (is_head, row) in take(&mut self.rows) {
            table.start_row();
            let mut column = 0;
            for Cell {
                blocks,
                edge,
                joins,
            } in row
            {
                let reach = edge.map_or(0, |edge| edges.partition_point(|&other| other <= edge));
                let shape = spanning(None, Some(reach.saturating_sub(column) as u32), is_head);
                column += usize::from(shape.columns);
                table.add(FullCell { blocks, shape }, joins);
            }
        }
        self.flow.add_table(table.rows);
    }

    pub fn finish(mut self, last: &Paragraph) -> Vec<Block> {
        self.end_paragraph(last);
        self.end_table();
        self.flow.finish()
    }
}
