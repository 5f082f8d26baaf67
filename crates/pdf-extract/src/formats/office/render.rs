//! anydoc's document model as plain text: tabs between cells, and equations in LaTeX.

use anydoc::model::{Block, CellSlot, Document, List, Table, inlines_to_plain_text};

pub fn document(document: &Document) -> String {
    let notes = document.notes.iter().map(|note| blocks(&note.blocks));
    super::paragraphs(
        std::iter::once(blocks(&document.blocks))
            .chain(notes)
            .collect(),
    )
}

pub fn blocks(blocks: &[Block]) -> String {
    joined(blocks, "\n\n")
}

fn joined(blocks: &[Block], separator: &str) -> String {
    let texts = blocks
        .iter()
        .map(block)
        .filter(|text| !text.trim().is_empty());
    texts.collect::<Vec<_>>().join(separator)
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading { content, .. } | Block::Paragraph(content) => {
            inlines_to_plain_text(content)
        }
        Block::List(items) => list(items),
        Block::Table(grid) => table(grid),
        Block::BlockQuote(inner) => blocks(inner),
        Block::CodeBlock { text, .. } | Block::Math(text) => text.clone(),
        Block::Rule => String::new(),
    }
}

fn list(list: &List) -> String {
    let lines = list.items.iter().enumerate().map(|(index, item)| {
        let counted = || list.marker.label(list.start.saturating_add(index as u64));
        format!(
            "{} {}",
            item.marker_label.clone().unwrap_or_else(counted),
            joined(&item.blocks, "\n")
        )
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn table(table: &Table) -> String {
    let mut text = String::new();
    for row in &table.grid {
        let start = text.len();
        for slot in row {
            if let CellSlot::Origin(cell) = slot {
                let content = joined(&cell.blocks, "\n");
                // A table of one column is a frame around ordinary paragraphs.
                text.push_str(&if row.len() > 1 {
                    content.replace(['\n', '\t'], " ")
                } else {
                    content
                });
            }
            text.push('\t');
        }
        text.truncate(text.trim_end_matches('\t').len());
        if text.len() > start {
            text.push('\n');
        }
    }
    text.pop();
    text
}
