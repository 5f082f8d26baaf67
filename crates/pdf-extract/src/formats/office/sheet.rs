//! Lays the cells of a sheet out as a table. Sheets give each cell's place, leave blank ones out,
//! and say only afterwards which cells are merged or linked.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::document::{Block, Kind, Notice, Shape, Table, Text, TextRef};
use crate::formats::common::flow::is_heading_row;
use crate::formats::common::{Budget, Context, Flow};

/// A row and a column, from 0.
pub type Place = (u32, u32);

/// No spreadsheet has more.
pub const COLUMNS: u32 = 16_384;

pub struct Sheet<'a> {
    budget: &'a Budget,
    /// The text of all cells, one after another.
    text: Text,
    cells: Vec<(Place, Range<u32>)>,
    /// The last place of each merged area, by its first.
    merged: HashMap<Place, Place>,
    links: HashMap<Place, Arc<str>>,
    /// Whether a cell that has text was left out because it is not shown.
    pub hides_text: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            text: Text::default(),
            cells: Vec::new(),
            merged: HashMap::new(),
            links: HashMap::new(),
            hides_text: false,
        }
    }

    /// Says whether there is room for more.
    pub fn add(&mut self, place: Place, text: TextRef<'_>) -> bool {
        let fits = self.budget.hold(text.runs().count().max(1), text.len());
        if fits && place.1 < COLUMNS && !text.is_blank() {
            let start = self.text.as_str().len() as u32;
            self.text.append(text);
            self.cells
                .push((place, start..self.text.as_str().len() as u32));
        }
        fits
    }

    pub fn merge(&mut self, first: Place, last: Place) {
        if last.0 >= first.0 && last.1 >= first.1 && self.budget.hold(1, 0) {
            self.merged.insert(first, last);
        }
    }

    pub fn link(&mut self, place: Place, address: Arc<str>) {
        if self.budget.hold(1, address.len()) {
            self.links.insert(place, address);
        }
    }

    fn text_of(&self, range: &Range<u32>) -> TextRef<'_> {
        self.text.slice(range.start as usize..range.end as usize)
    }

    /// How many cells stand alone in their rows above the table, with a blank row after them.
    fn count_titles(&self) -> usize {
        const MAX_TITLES: usize = 8;
        let rows = self
            .cells
            .windows(2)
            .take(MAX_TITLES)
            .map(|pair| (pair[0].0, pair[1].0.0));
        let is_plain = |place| !self.merged.contains_key(place) && !self.links.contains_key(place);
        let Some(count) = rows
            .clone()
            .position(|(place, next_row)| place.0 == next_row)
        else {
            return 0;
        };
        let is_set_off = count > 0 && self.cells[count].0.0 - self.cells[count - 1].0.0 > 1;
        if is_set_off && self.cells[..count].iter().all(|(place, _)| is_plain(place)) {
            count
        } else {
            0
        }
    }

    /// Writes the titles, and then the table without blank rows or blank columns at its sides.
    pub fn write(mut self, name: &str, cx: &Context<'_>, flow: &mut Flow<'_>) {
        if !self.cells.is_sorted_by_key(|(place, _)| *place) {
            self.cells.sort_by_key(|(place, _)| *place);
        }
        let titles = self.count_titles();
        let title =
            |(_, range): &(Place, Range<u32>)| Block::new(Kind::Paragraph, self.text_of(range));
        flow.extend(self.cells[..titles].iter().map(title).collect());
        self.cells.drain(..titles);
        let columns = self.cells.iter().map(|((_, column), _)| *column);
        let (left, right) = (
            columns.clone().min().unwrap_or(0),
            columns.max().unwrap_or(0),
        );
        let rows = || self.cells.chunk_by(|one, other| one.0.0 == other.0.0);
        let numbers: Vec<u32> = rows().map(|row| row[0].0.0).collect();
        // For each column, the first row of the table that no merged area so far reaches.
        let mut taken_until = vec![0; (right + 1) as usize];
        let (mut table, mut hides_text) = (Table::default(), self.hides_text);
        let mut joined = Text::default();
        for (index, row) in rows().enumerate() {
            table.start_row();
            let texts = row.iter().map(|(_, range)| self.text_of(range));
            let header = index == 0 && numbers.len() > 1 && is_heading_row(texts);
            let plain = Shape {
                header,
                ..Shape::PLAIN
            };
            let mut next = left;
            // A tick box may share its place with a value.
            for same in row.chunk_by(|one, other| one.0 == other.0) {
                let (place @ (_, column), range) = &same[0];
                if !self.budget.hold(column.saturating_sub(next) as usize, 0) {
                    return;
                }
                let gap = taken_until
                    .get(next as usize..*column as usize)
                    .unwrap_or_default();
                gap.iter()
                    .filter(|&&until| until <= index)
                    .for_each(|_| table.push("", plain));
                next = column + 1;
                if taken_until[*column as usize] > index {
                    hides_text = true;
                    continue;
                }
                let mut shape = plain;
                if let Some(&(last_row, last_column)) = self.merged.get(place) {
                    let below = numbers.partition_point(|&number| number <= last_row);
                    let area = &mut taken_until[*column as usize..=last_column.min(right) as usize];
                    let free = area.iter().take_while(|&&until| until <= index).count();
                    area[..free].fill(below);
                    (shape.rows, shape.columns) = ((below - index) as u32, free as u16);
                }
                let link = self.links.get(place);
                if link.is_none() && same.len() == 1 {
                    table.push(self.text_of(range), shape);
                    continue;
                }
                joined.truncate(0);
                for (text, style) in same
                    .iter()
                    .flat_map(|(_, range)| self.text_of(range).runs().chain([(" ".into(), None)]))
                {
                    let mut style = style.cloned().unwrap_or_default();
                    style.link = link.cloned().or(style.link);
                    joined.push_styled(&text, &style);
                }
                table.push(joined.trimmed(), shape);
            }
        }
        if hides_text {
            let message =
                format!("the hidden rows, columns or cells of sheet {name:?} were not read");
            cx.warn(Notice::SkippedContent, message);
        }
        flow.add_finished_table(table);
    }
}
