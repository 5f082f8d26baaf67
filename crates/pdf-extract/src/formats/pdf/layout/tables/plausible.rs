//! Tells a table without a frame from the other things that line up: contents, formulas, columns
//! of prose and the labels of a chart.

use super::grid::{Cell, Grid};
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::line::Span;
use crate::formats::pdf::layout::signs::{is_digits, is_marker, is_roman, starts_lowercase};

/// `is_enclosed` says that rules of one length run over and under it.
pub fn is_table(grid: &Grid, is_enclosed: bool) -> bool {
    let filled_in = |row: &Vec<Cell>| row.iter().filter(|cell| !cell.lines.is_empty()).count();
    let paired = grid.rows.iter().filter(|row| filled_in(row) >= 2).count();
    let (cells, filled) = (grid.cells().count(), grid.filled().count());
    let figures = grid.filled().filter(|cell| cell.is_figure).count();
    let spanning = grid.rows[grid.head.min(grid.rows.len())..]
        .iter()
        .filter(|row| filled_in(row) >= 2)
        .flatten()
        .filter(|cell| cell.columns > 1)
        .count();
    if grid.width < 2 || grid.rows.len() < 2 || 5 * spanning > filled || 10 * filled < 3 * cells {
        return false;
    }
    if (2 * figures < filled && is_prose(grid, is_enclosed)) || (filled < 200 && is_formula(grid)) {
        return false;
    }
    if is_enclosed {
        let is_blank_form = grid.rows.len() >= 4
            && grid.rows[0].len() == grid.width
            && grid.rows[0][1..].iter().all(|cell| !cell.lines.is_empty())
            && filled_in(&grid.rows[0]) >= 2;
        return (paired >= 2 || is_blank_form) && !(is_contents(grid) && grid.head == 0);
    }
    let is_large = match grid.width {
        2 => paired >= 3 && (2 * figures >= paired || paired >= 4),
        _ => paired >= 3 || (paired == 2 && figures >= 2 && 10 * filled >= 8 * cells),
    };
    is_large
        && 10 * filled >= 4 * cells
        && 2 * paired >= grid.rows.len()
        && is_aligned(grid)
        && !is_contents(grid)
        && !is_list(grid)
        && !is_page_columns(grid)
}

/// Whether curves take more room in `area` than its text, which takes `ink`.
pub fn is_drawing(area: Area, ink: f32, shapes: &[Area]) -> bool {
    let is_large = |shape: &&Area| {
        shape.width().max(shape.height()) > 14.0 && shape.surface() < 0.8 * area.surface()
    };
    let inside = shapes
        .iter()
        .filter(|shape| area.holds(shape.centre()))
        .filter(is_large);
    inside.map(|shape| shape.grown(2.0).surface()).sum::<f32>() > ink.max(0.03 * area.surface())
}

fn column(grid: &Grid, index: usize) -> impl Iterator<Item = &Cell> + Clone {
    let cells = grid.rows.iter().filter_map(move |row| {
        Some(&row[row.binary_search_by_key(&index, |cell| cell.column).ok()?])
    });
    cells.filter(|cell| cell.columns == 1 && !cell.lines.is_empty())
}

fn lines(grid: &Grid) -> impl Iterator<Item = &Span> {
    grid.cells().flat_map(|cell| &cell.lines)
}

/// Whether most cells share their left edge, their right edge or their centre with a neighbour.
fn is_aligned(grid: &Grid) -> bool {
    let (mut aligned, mut pairs) = (0, 0);
    for index in 0..grid.width {
        let firsts = column(grid, index).map(|cell| &cell.lines[0]);
        for (upper, lower) in firsts.clone().zip(firsts.skip(1)) {
            let (left, right) = (upper.x0 - lower.x0, upper.x1 - lower.x1);
            aligned += usize::from(
                left.abs().min(right.abs()).min((left + right).abs() / 2.0) < 0.35 * lower.size,
            );
            pairs += 1;
        }
    }
    10 * aligned >= 6 * pairs
}

/// Whether titles lead to page numbers that never fall.
fn is_contents(grid: &Grid) -> bool {
    let texts = || column(grid, grid.width - 1).map(|cell| cell.lines[0].text.as_str());
    let numbers: Vec<u32> = texts()
        .filter(|text| is_digits(text, 4))
        .filter_map(|text| text.parse().ok())
        .collect();
    let romans = texts().filter(|text| is_roman(text)).count();
    let falls = numbers.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let titled =
        |index| 2 * column(grid, index).filter(|cell| !cell.is_figure).count() > numbers.len();
    let is_headed = texts().next().is_some_and(|text| {
        !is_digits(text, 4) && !is_roman(text) && !text.eq_ignore_ascii_case("page")
    });
    grid.width <= 3
        && !is_headed
        && 10 * (numbers.len() + romans) >= 8 * texts().count()
        && 10 * falls <= numbers.len()
        && titled(grid.width - 2)
}

/// Whether one side was drawn to its end before the other began with words, as in an index.
fn is_page_columns(grid: &Grid) -> bool {
    // A running head or a title may have joined a long one.
    let ends = if grid.rows.len() >= 10 { 2 } else { 0 };
    let rows = &grid.rows[ends..grid.rows.len() - ends];
    let is_drawn_apart = |&border: &usize| {
        let drawn = |is_left: bool| {
            let side = rows
                .iter()
                .flatten()
                .filter(move |cell| (cell.column < border) == is_left);
            side.flat_map(|cell| &cell.lines).map(|span| span.drawn)
        };
        drawn(true).max() < drawn(false).min()
    };
    let borders: Vec<usize> = (1..grid.width).filter(is_drawn_apart).collect();
    borders.iter().any(|&border| {
        let first = || column(grid, border).flat_map(|cell| &cell.lines);
        // A short table may be drawn by column, but then all of its columns are.
        if ends > 0 || borders.len() + 1 < grid.width {
            2 * column(grid, border).filter(|cell| cell.is_figure).count() < first().count()
        } else {
            first().map(Span::words).sum::<usize>() > 2 * first().count()
        }
    })
}

fn is_list(grid: &Grid) -> bool {
    grid.width == 2
        && column(grid, 0).all(|cell| is_marker(&cell.lines[0].text))
        && 2 * column(grid, 1).filter(|cell| cell.is_figure).count() < column(grid, 1).count()
}

fn is_formula(grid: &Grid) -> bool {
    let is_math = |span: &&Span| {
        span.text.contains(['=', '∑', '∫', '∂', '∈', '⇒', '→'])
            || (span.pieces.iter().any(|piece| piece.look.face.math)
                && !span.has_words(1)
                && !span.text.contains(|ch: char| ch.is_ascii_digit()))
    };
    let wordy = lines(grid)
        .filter(|span| span.has_words(1) && !is_math(span))
        .count();
    let math = lines(grid).filter(is_math).count();
    4 * math > lines(grid).count() && math >= wordy
}

/// Whether columns are running text that only happen to stand side by side.
fn is_prose(grid: &Grid, is_enclosed: bool) -> bool {
    let runs_on = |index: &usize| {
        let cells = column(grid, *index);
        let count = cells.clone().map(|cell| cell.lines.len()).sum::<usize>();
        let wordy = cells
            .clone()
            .flat_map(|cell| &cell.lines)
            .filter(|span| span.has_words(4))
            .count();
        let torn = cells
            .clone()
            .filter(|cell| starts_lowercase(&cell.lines[0].text))
            .count();
        let longest = cells
            .clone()
            .map(|cell| cell.lines.len())
            .max()
            .unwrap_or(0);
        2 * wordy > count
            && (3 * torn > cells.count()
                || longest > if is_enclosed { 14 } else { 8 }
                || (!is_enclosed && grid.rows.len() < 4 && longest > 2))
    };
    let prose = (0..grid.width).filter(runs_on).count();
    prose == grid.width
        || (!is_enclosed && prose > 0 && (grid.width == 2 || 2 * prose > grid.width))
}
