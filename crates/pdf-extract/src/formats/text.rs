//! Plain text and tables of separated values. As plain text, each comes back as it is.

use nif_support::Result;

use crate::document::{Block, Document, Kind, Page, Shape, Table};
use crate::formats::common::Context;
use crate::formats::common::flow::is_heading_row;
use crate::request::Engine;

/// How much of a file is looked at to tell whether it is a table.
const SAMPLE_BYTES: usize = 8192;

/// `markdown` gives the blocks of a text that turns out to be Markdown.
pub fn read(
    text: String,
    cx: &Context<'_>,
    markdown: impl FnOnce(&str) -> Result<Option<Vec<Block>>>,
) -> Result<Document> {
    let separator = separator(&text);
    let mime_type = match separator {
        Some(b'\t') => "text/tab-separated-values",
        Some(_) => "text/csv",
        None => "text/plain",
    };
    let blocks = match separator {
        _ if !cx.request.wants_structure() => Vec::new(),
        Some(separator) => table(&text, separator, cx),
        None => markdown(&text)?.unwrap_or_else(|| {
            let mut flow = cx.flow();
            flow.add_paragraphs(&text);
            flow.finish()
        }),
    };
    cx.budget.check()?;
    let page = Page {
        source: Some(text),
        ..Page::new(0, blocks)
    };
    Ok(Document::whole(mime_type, Engine::Fast, vec![page]))
}

fn table(text: &str, separator: u8, cx: &Context<'_>) -> Vec<Block> {
    // Excel takes this line as the name of the separator, and does not show it.
    let text = text
        .strip_prefix(&format!("sep={}\n", char::from(separator)))
        .unwrap_or(text);
    let mut settings = csv::ReaderBuilder::new();
    let mut reader = settings
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut flow, mut table, mut row) = (cx.flow(), Table::default(), csv::StringRecord::new());
    while reader.read_record(&mut row).is_ok_and(|found| found)
        && cx.budget.hold(row.len(), row.as_slice().len())
    {
        let mut filled = row.iter().filter(|cell| !cell.trim().is_empty());
        match (filled.next(), filled.next(), table.row_count()) {
            (None, ..) => {}
            // A title above the table.
            (Some(only), None, 0) if row.len() != 2 => flow.add(Kind::Paragraph, only),
            (_, _, above) => {
                let header = above == 0 && is_heading_row(row.iter().map(Into::into));
                table.start_row();
                row.iter().for_each(|cell| {
                    table.push(
                        cell.trim(),
                        Shape {
                            header,
                            ..Shape::PLAIN
                        },
                    )
                });
            }
        }
    }
    flow.add_finished_table(table);
    flow.finish()
}

/// A table has the same number of unquoted separators on nearly every line.
fn separator(text: &str) -> Option<u8> {
    let head = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let unquoted: String = head.split('"').step_by(2).collect();
    let agreement = |separator: u8| {
        // Prose puts a space after its commas.
        let cells = |line: &str| {
            let cells = line.split(char::from(separator)).skip(1);
            cells.filter(|cell| !cell.starts_with(' ')).count()
        };
        let mut counts: Vec<usize> = unquoted
            .lines()
            .filter(|line| !line.is_empty())
            .map(cells)
            .collect();
        counts.sort_unstable();
        let usual = counts.get(counts.len() / 2).copied().unwrap_or(0);
        let agreeing = counts.iter().filter(|&&count| count == usual).count();
        (usual > 0 && agreeing >= 2 && agreeing * 3 >= counts.len() * 2)
            .then_some((agreeing, separator))
    };
    // Where two fit equally the later wins, because commas are also found in numbers.
    let best = b",;\t"
        .iter()
        .copied()
        .filter_map(agreement)
        .max_by_key(|(agreeing, _)| *agreeing);
    best.map(|(_, separator)| separator)
}
