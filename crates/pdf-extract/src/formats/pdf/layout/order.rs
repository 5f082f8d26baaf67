//! Puts paragraphs and tables in reading order. They keep the order in which they were drawn, but
//! none is read before what stands over it, or before the column that comes before its own.

use super::figures::Figure;
use super::margins::Edge;
use super::paragraphs::Paragraph;
use super::setting::Setting;
use super::signs::is_letter;
use super::tables::Grid;
use crate::formats::pdf::drawing::Area;

/// Every part is compared with every other, so a page with more keeps the order of drawing.
const MAX_UNITS: usize = 1500;
/// Boxes may overlap by this many points and still be apart.
const SLACK: f32 = 2.0;

pub enum Body {
    Text(Paragraph),
    Table(Grid),
}

pub struct Unit {
    pub body: Body,
    /// In the frame of its own text.
    pub area: Area,
    pub angle: i16,
}

impl Unit {
    /// The paragraphs, and each table where its first cell was drawn.
    pub fn as_drawn(paragraphs: Vec<Paragraph>, mut tables: Vec<Grid>, angle: i16) -> Vec<Self> {
        let drawn = |grid: &Grid| {
            grid.cells()
                .flat_map(|cell| &cell.lines)
                .map(|span| span.drawn)
                .min()
        };
        tables.sort_by_cached_key(drawn);
        let mut tables = tables
            .into_iter()
            .map(|grid| {
                (
                    drawn(&grid),
                    Self {
                        area: grid.area,
                        angle,
                        body: Body::Table(grid),
                    },
                )
            })
            .peekable();
        let mut units = Vec::with_capacity(paragraphs.len());
        for paragraph in paragraphs {
            let first = paragraph.first();
            while let Some((_, table)) =
                tables.next_if(|(drawn, _)| *drawn < Some(first.spans[0].drawn))
            {
                units.push(table);
            }
            units.push(Self {
                area: paragraph.area,
                angle: first.angle,
                body: Body::Text(paragraph),
            });
        }
        units.extend(tables.map(|(_, table)| table));
        units
    }

    pub fn paragraph(&self) -> Option<&Paragraph> {
        match &self.body {
            Body::Text(paragraph) => Some(paragraph),
            Body::Table(_) => None,
        }
    }

    pub fn setting(&self) -> Setting {
        match &self.body {
            Body::Text(paragraph) => paragraph.setting,
            Body::Table(grid) => Setting::of_spans(grid.cells().flat_map(|cell| &cell.lines)),
        }
    }

    pub fn outer_edge(&self) -> Option<Edge> {
        let margin = self.paragraph()?.margin?;
        margin.is_apart().then_some(margin.edge)
    }
}

/// Units that were drawn one under another, with no other among them.
struct Stack {
    units: Vec<usize>,
    area: Area,
    angle: i16,
    /// Whether it is a column of text or a table, and not just a label.
    is_column: bool,
    /// Whether it has words or a table. The parts of a formula never move up.
    is_wordy: bool,
    right_to_left: bool,
}

impl Stack {
    fn of(index: usize, unit: &Unit) -> Self {
        let has_words = |paragraph: &Paragraph| {
            paragraph.lines.iter().any(|line| {
                line.spans[0]
                    .text
                    .split(' ')
                    .any(|word| word.chars().filter(|&ch| is_letter(ch)).nth(2).is_some())
            })
        };
        Self {
            units: vec![index],
            area: unit.area,
            angle: unit.angle,
            is_column: unit.paragraph().is_none_or(Paragraph::is_prose),
            is_wordy: unit.paragraph().is_none_or(has_words),
            right_to_left: unit
                .paragraph()
                .is_some_and(|paragraph| paragraph.first().right_to_left),
        }
    }

    /// Whether the box around both stacks would hold nothing else.
    fn can_take(&self, other: &Self, units: &[Unit]) -> bool {
        let whole = self.area.union(other.area).grown(-SLACK);
        let inside = units
            .iter()
            .enumerate()
            .filter(|(_, unit)| unit.angle == self.angle && unit.area.within(whole).exists());
        let is_own =
            |index: usize| self.units.binary_search(&index).is_ok() || other.units.contains(&index);
        self.angle == other.angle && self.area.within(other.area).width() > 0.0 && { inside }
            .all(|(index, _)| is_own(index))
    }

    fn take(&mut self, other: Self) {
        self.units.extend(other.units);
        self.area = self.area.union(other.area);
        self.is_column |= other.is_column || self.units.len() > 3;
        self.is_wordy |= other.is_wordy;
    }

    fn precedes(&self, other: &Self) -> bool {
        let (own, theirs) = (self.area, other.area);
        let shared = own.within(theirs);
        if self.angle != other.angle {
            false
        } else if shared.width() > SLACK {
            self.is_wordy && own.y1 < theirs.y0 + SLACK && own.y0 < theirs.y0
        } else {
            let is_before = (own.x0 < theirs.x0) != (self.right_to_left && other.right_to_left);
            is_before && shared.height() > 0.0 && self.is_column && other.is_column
        }
    }
}

pub fn arrange(mut units: Vec<Unit>, figures: &[Figure], angle: i16) -> Vec<Unit> {
    let mut margin = |edge| {
        let mut found: Vec<Unit> = units
            .extract_if(.., |unit| unit.outer_edge() == Some(edge))
            .collect();
        sort_by_rows(&mut found, |unit| unit.area);
        found
    };
    let (mut ordered, feet) = (margin(Edge::Top), margin(Edge::Bottom));
    if units.len() > MAX_UNITS {
        ordered.append(&mut units);
    }
    let stacks = stacks(&units, figures, angle);
    let mut units: Vec<Option<Unit>> = units.into_iter().map(Some).collect();
    for index in sequence(&stacks) {
        ordered.extend(
            stacks[index]
                .units
                .iter()
                .filter_map(|&unit| units[unit].take()),
        );
    }
    ordered.extend(feet);
    ordered
}

fn stacks(units: &[Unit], figures: &[Figure], angle: i16) -> Vec<Stack> {
    let mut stacks: Vec<Stack> = Vec::new();
    // The stack that each figure's labels are in.
    let mut labels: Vec<Option<usize>> = vec![None; figures.len()];
    let mut open = None;
    for (index, unit) in units.iter().enumerate() {
        let own = Stack::of(index, unit);
        let figure = figures
            .iter()
            .position(|figure| unit.angle == angle && figure.is_labelled_by(unit.area));
        let is_under = |&last: &usize| {
            stacks[last].can_take(&own, units) && unit.area.y0 > units[index - 1].area.y0
        };
        let home = match figure {
            Some(figure) => Some(*labels[figure].get_or_insert(stacks.len()))
                .filter(|&home| home < stacks.len()),
            None => open.filter(is_under),
        };
        open = figure.is_none().then(|| home.unwrap_or(stacks.len()));
        match home {
            Some(home) => stacks[home].take(own),
            None => stacks.push(own),
        }
    }
    for stack in labels.into_iter().flatten() {
        let stack = &mut stacks[stack];
        stack.is_wordy = true;
    }
    adopt_heads(&mut stacks, units);
    stacks
}

/// Gives a short line that was drawn apart to the column that starts just under it.
fn adopt_heads(stacks: &mut Vec<Stack>, units: &[Unit]) {
    let mut index = stacks.len();
    while index > 0 {
        index -= 1;
        let head = &stacks[index];
        let Some(paragraph) = units[head.units[0]].paragraph().filter(|paragraph| {
            head.is_wordy && head.units.len() == 1 && paragraph.lines.len() <= 2
        }) else {
            continue;
        };
        let size = paragraph.setting.size;
        let starts_under = |other: &Stack| {
            let is_aligned = (other.area.x0 - head.area.x0).abs() < size
                || (other.area.centre()[0] - head.area.centre()[0]).abs() < size;
            (0.0..2.5 * size).contains(&(other.area.y0 - head.area.y1))
                && is_aligned
                && other.is_wordy
                && head.can_take(other, units)
        };
        if let Some(under) = stacks.iter().position(starts_under) {
            let column = stacks.remove(under);
            index -= usize::from(under < index);
            stacks[index].take(column);
            stacks[index].is_column = true;
        }
    }
}

/// Sorts from top to bottom, and what is level from left to right.
fn sort_by_rows<T>(items: &mut [T], area: impl Fn(&T) -> Area) {
    items.sort_by(|a, b| area(a).y0.total_cmp(&area(b).y0));
    for row in items.chunk_by_mut(|upper, lower| {
        area(lower).y0 - area(upper).y0 < 0.3 * area(upper).height().min(area(lower).height())
    }) {
        row.sort_by(|a, b| area(a).x0.total_cmp(&area(b).x0));
    }
}

/// The stacks as they were drawn, but each after those that must be read before it.
fn sequence(stacks: &[Stack]) -> Vec<usize> {
    let mut seen = vec![false; stacks.len()];
    let mut sequence = Vec::with_capacity(stacks.len());
    // Each stack that waits for others, and the first of those that has not been tried.
    let mut waiting = Vec::new();
    for root in 0..stacks.len() {
        if !std::mem::replace(&mut seen[root], true) {
            waiting.push((root, root));
        }
        while let Some((index, from)) = waiting.pop() {
            match (from..stacks.len())
                .find(|&other| !seen[other] && stacks[other].precedes(&stacks[index]))
            {
                Some(before) => {
                    seen[before] = true;
                    waiting.extend([(index, before), (before, root)]);
                }
                None => sequence.push(index),
            }
        }
    }
    sequence
}
