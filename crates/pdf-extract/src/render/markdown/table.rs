//! Tables: with pipes, or as HTML where cells span.

use super::inline::{self, Place};
use super::notes::Notes;
use super::{address, escape};
use crate::document::{Cell, Grid, Table};

pub fn write(table: &Table, notes: &mut Notes, out: &mut String) {
    if table.has_spans() {
        html(table, out);
    } else {
        pipes(table, notes, out);
    }
}

fn pipes(table: &Table, notes: &mut Notes, out: &mut String) {
    let (width, filled) = (table.width(), table.filled_width());
    let mut write_row = |row: usize, width: usize, out: &mut String| {
        out.push('|');
        for Cell { text, shape } in table.row(row) {
            out.push(' ');
            inline::write(
                text,
                Place::Cell {
                    header: shape.header,
                },
                notes,
                out,
            );
            out.push_str(" |");
        }
        let written = table.row(row).count();
        out.push_str(&"  |".repeat(width.max(1).saturating_sub(written)));
    };
    // The syntax needs a head. A blank one keeps a row of data from passing for it.
    let headed = table.row(0).any(|cell| cell.shape.header);
    if headed {
        write_row(0, width, out);
    } else {
        out.extend(["|", &"  |".repeat(width)]);
    }
    out.extend(["\n|", &" --- |".repeat(width)]);
    for row in usize::from(headed)..table.row_count() {
        out.push('\n');
        write_row(row, filled, out);
    }
}

/// No line is blank, so a parser takes all of it as one piece of HTML.
fn html(table: &Table, out: &mut String) {
    let (count, width) = (table.row_count(), table.filled_width());
    let mut grid = Grid::default();
    out.push_str("<table>");
    for row in 0..count {
        out.push_str("\n<tr>");
        grid.place(table, row, |_, Cell { text, shape }| {
            let tag = if shape.header { "th" } else { "td" };
            out.extend(["<", tag]);
            let rows = (shape.rows as usize).min(count - row);
            for (name, span) in [("rowspan", rows), ("colspan", shape.columns.into())] {
                if span > 1 {
                    out.push_str(&format!(" {name}=\"{span}\""));
                }
            }
            out.push('>');
            for (text, style) in text.runs() {
                let address = style.and_then(|style| address::safe(style.link.as_ref()?));
                if let Some(address) = &address {
                    out.extend(["<a href=\"", address, "\">"]);
                }
                escape::html(&text, out);
                out.extend(address.map(|_| "</a>"));
            }
            out.extend(["</", tag, ">"]);
        });
        out.extend([&"<td></td>".repeat(grid.vacant(row, width)), "</tr>"]);
    }
    out.push_str("\n</table>");
}
