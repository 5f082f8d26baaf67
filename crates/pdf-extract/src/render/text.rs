//! Plain text: a blank line between blocks, and a tab between the cells of a row.

use std::ops::Range;

use super::{Section, walk, written};
use crate::document::{Block, Grid, Kind, Page, Table};
use crate::request::Request;

pub fn page(page: &Page, request: &Request) -> String {
    let mut out = String::new();
    walk(page, 0, &mut |section| match section {
        Section::Name(name, _) => separate(&mut out, "\n\n").push_str(name),
        Section::Page(
            Page {
                source: Some(source),
                ..
            },
            _,
        ) => {
            if !source.trim().is_empty() {
                separate(&mut out, "\n\n").push_str(source.trim_end());
            }
        }
        Section::Page(page, _) => {
            let mut in_list = false;
            for block in written(page, request) {
                let is_item = matches!(block.kind, Kind::ListItem { .. });
                let close = block.close || block.runs_on || (is_item && in_list);
                write(block, separate(&mut out, if close { "\n" } else { "\n\n" }));
                in_list = is_item;
            }
        }
    });
    out
}

fn separate<'a>(out: &'a mut String, gap: &str) -> &'a mut String {
    if !out.is_empty() {
        out.push_str(gap);
    }
    out
}

fn write(block: &Block, out: &mut String) {
    match &block.kind {
        Kind::Table(table) => {
            return rows(table, 0..table.row_count(), &mut Grid::default(), out);
        }
        Kind::ListItem { marker: sign, .. } | Kind::Footnote { label: sign }
            if !sign.is_empty() =>
        {
            out.push_str(sign);
            if !block.text.view().is_empty() {
                out.push(' ');
            }
        }
        _ => {}
    }
    out.push_str(&block.text.view().as_printed());
}

/// Writes the rows that are not blank, a line each. A cell has as many tabs before it as columns.
pub fn rows(table: &Table, range: Range<usize>, grid: &mut Grid, out: &mut String) {
    let start = out.len();
    for row in range {
        let blank = table.row(row).all(|cell| cell.text.is_blank());
        if !blank && out.len() > start {
            out.push('\n');
        }
        let mut tabs = 0;
        grid.place(table, row, |column, cell| {
            if blank {
                return;
            }
            out.extend(std::iter::repeat_n('\t', column - tabs));
            tabs = column;
            let text = cell.text.joined();
            if text.contains(['\n', '\t']) {
                out.push_str(&text.replace(['\n', '\t'], " "));
            } else {
                out.push_str(&text);
            }
        });
    }
}
