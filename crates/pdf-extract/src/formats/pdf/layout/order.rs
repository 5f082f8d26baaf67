//! Repairs the order of lines where the order of drawing is not that of reading.

use super::{Line, columns, strays};

/// How many blocks one block may move back past. It keeps a page of scattered labels linear.
const MAX_MOVE: usize = 64;

pub fn repair(mut lines: Vec<Line>) -> Vec<Line> {
    strays::gather(&mut lines);
    if is_shuffled(&lines) {
        lines.sort_by(|a, b| a.y.total_cmp(&b.y));
        lines.dedup_by(|line, kept| {
            let level = line.is_level_with(kept);
            if level {
                kept.absorb(std::mem::take(&mut line.spans));
            }
            level
        });
    }
    let mut ordered: Vec<Block> = Vec::new();
    for block in blocks(columns::separate(lines)) {
        if let Some(table) = ordered
            .last_mut()
            .filter(|table| block.is_next_column_of(table))
        {
            table.add_column(block);
            continue;
        }
        let passed = ordered
            .iter()
            .rev()
            .take(MAX_MOVE)
            .take_while(|earlier| block.precedes(earlier))
            .count();
        ordered.insert(ordered.len() - passed, block);
    }
    ordered.into_iter().flat_map(|block| block.lines).collect()
}

/// Whether lines of words so often step up the page that their order means nothing.
fn is_shuffled(lines: &[Line]) -> bool {
    let rises = |upper: &Line, lower: &Line| {
        let rise = (upper.y - lower.y) / lower.size;
        rise > 8.0 || (rise > 0.8 && upper.overlaps(lower))
    };
    let count_rises = |lines: &[&Line]| {
        lines
            .windows(2)
            .filter(|pair| rises(pair[0], pair[1]))
            .count()
    };
    let mut lines: Vec<&Line> = lines.iter().collect();
    let all = lines.len();
    if count_rises(&lines) * 4 < all {
        return false;
    }
    lines.retain(|line| line.spans.iter().any(|span| span.words() >= 3));
    let count = count_rises(&lines);
    count >= 3 && count * 3 >= lines.len() && lines.len() * 2 >= all
}

/// Lines that were drawn one under another.
struct Block {
    lines: Vec<Line>,
    x0: f32,
    x1: f32,
}

fn blocks(lines: Vec<Line>) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for line in lines {
        match blocks
            .last_mut()
            .filter(|block| block.continues_with(&line))
        {
            Some(block) => {
                (block.x0, block.x1) = (block.x0.min(line.x0()), block.x1.max(line.x1()));
                block.lines.push(line);
            }
            None => blocks.push(Block {
                x0: line.x0(),
                x1: line.x1(),
                lines: vec![line],
            }),
        }
    }
    blocks
}

impl Block {
    fn first(&self) -> &Line {
        &self.lines[0]
    }

    fn last(&self) -> &Line {
        &self.lines[self.lines.len() - 1]
    }

    fn continues_with(&self, line: &Line) -> bool {
        let step = (line.y - self.last().y) / line.size;
        (-1.5..4.0).contains(&step) && line.x0() < self.x1 && self.x0 < line.x1()
    }

    fn is_prose(&self) -> bool {
        let wordy = self
            .lines
            .iter()
            .filter(|line| line.spans[0].words() >= 3)
            .count();
        wordy >= 2 && 2 * wordy > self.lines.len()
    }

    /// Whether this block is read before one that was drawn earlier: it is above it, or it is the
    /// column before it.
    fn precedes(&self, earlier: &Self) -> bool {
        let aligned = self.x0 < earlier.x1 && earlier.x0 < self.x1;
        if aligned || self.last().y < earlier.first().y {
            let clear_above = self.last().y + self.last().size < earlier.first().y;
            return aligned
                && clear_above
                && self.lines.iter().any(|line| line.spans[0].words() >= 2);
        }
        let before = (self.x1 <= earlier.x0)
            != (self.first().right_to_left && earlier.first().right_to_left);
        before && self.first().y < earlier.last().y && self.is_prose() && earlier.is_prose()
    }

    /// Whether this block is a column of short cells, drawn after the columns to its left.
    fn is_next_column_of(&self, table: &Self) -> bool {
        let rows = self.lines.len();
        if rows < 3 || self.x0 < table.x1 || rows > table.lines.len() || table.is_prose() {
            return false;
        }
        let short = self
            .lines
            .iter()
            .all(|line| line.spans.len() == 1 && line.spans[0].words() <= 2);
        let level = self
            .lines
            .iter()
            .zip(&table.lines[table.lines.len() - rows..]);
        short && level.into_iter().all(|(cell, row)| cell.is_level_with(row))
    }

    fn add_column(&mut self, column: Self) {
        self.x1 = column.x1;
        for (row, cell) in self
            .lines
            .iter_mut()
            .rev()
            .zip(column.lines.into_iter().rev())
        {
            row.absorb(cell.spans);
        }
    }
}
