//! Reads DOC, XLS and PPT files with anydoc, where Tika is absent, fails, or is not wanted.

use std::cell::RefCell;
use std::collections::HashMap;

use anydoc::model::{self, CellSlot, Inline, LinkTarget};
use anydoc::{ConvertError, Format};
use nif_support::{Code, Error, Result};

use crate::document::{Block, Document, Kind, Notice};
use crate::failure::{corrupt, encrypted, unsupported};
use crate::formats::common::flow::{list_item, one_block, spanning};
use crate::formats::common::{Context, Flow, Look, StandIns, tick_box};

use crate::request::Engine;

thread_local! {
    /// What anydoc has logged during this thread's conversion. `None` outside one.
    static LOGGED: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// anydoc reports what it skips only to a logger. Each addon has a `log` of its own.
struct Listener;

impl log::Log for Listener {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        LOGGED.with_borrow_mut(|logged| {
            logged
                .as_mut()
                .map(|lines| lines.push(record.args().to_string()))
        });
    }

    fn flush(&self) {}
}

fn convert(bytes: &[u8], format: Format, cx: &Context<'_>) -> Result<model::Document> {
    if log::set_logger(&Listener).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
    LOGGED.set(Some(Vec::new()));
    let converted = anydoc::to_document(bytes, format);
    LOGGED
        .take()
        .into_iter()
        .flatten()
        .for_each(|line| cx.warn(Notice::Damaged, line));
    converted.map_err(|error| match &error {
        ConvertError::Encrypted => encrypted(),
        ConvertError::Unsupported(_) => unsupported(error.to_string()),
        ConvertError::ResourceLimit { limit, detail } => Error::new(
            Code::LimitExceeded,
            format!("the document is too large to read: {detail}"),
        )
        .caused_by(limit),
        _ => corrupt(error),
    })
}

pub fn read(
    bytes: &[u8],
    format: Format,
    stand_ins: &StandIns,
    cx: &Context<'_>,
) -> Result<Document> {
    let document = convert(bytes, format, cx)?;
    let message = "without the extractous engine, only the body of this kind of file is read, and not its comments, heads, feet or hidden sheets";
    cx.warn(Notice::SkippedContent, message);
    let writer = Writer {
        cx,
        stand_ins,
        labels: document
            .notes
            .iter()
            .map(|note| note.id.as_str())
            .zip(1..)
            .collect(),
    };
    // Each sheet starts with its name, as a heading.
    let starts_page = |block: &model::Block| {
        format == Format::Excel && matches!(block, model::Block::Heading { .. })
    };
    let pages = document.blocks.chunk_by(|_, next| !starts_page(next));
    let mut pages: Vec<_> = pages.map(|blocks| writer.gather(blocks).finish()).collect();
    let notes = document
        .notes
        .iter()
        .zip(1_usize..)
        .filter_map(|(note, number)| {
            let label = number.to_string().into();
            one_block(
                Kind::Footnote { label },
                &writer.gather(&note.blocks).finish(),
            )
        });
    let notes: Vec<Block> = notes.collect();
    if let Some(last) = pages.last_mut() {
        last.extend(notes);
    }
    cx.budget.check()?;
    let mime_type = match format {
        Format::Doc => "application/msword",
        Format::Ppt => "application/vnd.ms-powerpoint",
        _ => "application/vnd.ms-excel",
    };
    Ok(Document::whole(mime_type, Engine::Fast, cx.pages(pages)))
}

struct Writer<'a> {
    cx: &'a Context<'a>,
    stand_ins: &'a StandIns,
    /// The number of each note, by its id.
    labels: HashMap<&'a str, usize>,
}

impl Writer<'_> {
    fn gather(&self, blocks: &[model::Block]) -> Flow<'_> {
        let mut flow = self.cx.flow();
        blocks
            .iter()
            .for_each(|block| self.block(block, Kind::Paragraph, 0, &mut flow));
        flow
    }

    /// `kind` is that of a paragraph here, and `depth` that of a list.
    fn block(&self, block: &model::Block, kind: Kind, depth: usize, flow: &mut Flow<'_>) {
        match block {
            model::Block::Heading { level, content, .. } => {
                self.inlines(content, &Look::default(), flow);
                flow.end(Kind::Heading((*level).clamp(1, 6)));
            }
            model::Block::Paragraph(content) => {
                self.inlines(content, &Look::default(), flow);
                flow.end(kind);
            }
            model::Block::List(list) => {
                for (item, offset) in list.items.iter().zip(0..) {
                    let counted = || list.marker.label(list.start.saturating_add(offset));
                    let mut kind = Some(list_item(
                        depth,
                        &item.marker_label.clone().unwrap_or_else(counted),
                    ));
                    for block in &item.blocks {
                        self.block(
                            block,
                            kind.take().unwrap_or(Kind::Paragraph),
                            depth + 1,
                            flow,
                        );
                    }
                }
            }
            model::Block::Table(table) => {
                let rows = table.grid.iter().enumerate().map(|(index, row)| {
                    let cells = row.iter().filter_map(|slot| match slot {
                        CellSlot::Origin(cell) => Some(cell),
                        CellSlot::Covered { .. } => None,
                    });
                    let shape = |cell: &model::Cell| {
                        spanning(
                            Some(cell.row_span),
                            Some(cell.col_span),
                            index < table.header_rows,
                        )
                    };
                    cells
                        .map(|cell| self.gather(&cell.blocks).into_cell(shape(cell)))
                        .collect()
                });
                flow.add_table(rows.collect());
            }
            model::Block::BlockQuote(inner) => inner
                .iter()
                .for_each(|block| self.block(block, Kind::Quote, depth, flow)),
            model::Block::CodeBlock { text, .. } => {
                flow.add(Kind::Code, &self.stand_ins.restore(text))
            }
            model::Block::Math(text) => flow.add(Kind::Paragraph, text),
            model::Block::Rule => {}
        }
    }

    fn inlines(&self, inlines: &[Inline], outer: &Look, flow: &mut Flow<'_>) {
        for inline in inlines {
            let mut look = outer.clone();
            match inline {
                Inline::Text { text, style } => {
                    let own = &mut look.style;
                    (own.bold, own.italic, own.struck, own.code) =
                        (style.bold, style.italic, style.strike, style.code);
                    flow.write(&self.stand_ins.restore(text), &look);
                }
                Inline::Link { content, target } => {
                    if let LinkTarget::External(address) | LinkTarget::Relative(address) = target {
                        look.style.link = Some(address.as_str().into());
                    }
                    self.inlines(content, &look, flow);
                }
                Inline::Image { alt, .. } => flow.add_figure(alt),
                Inline::NoteRef(id) => (self.labels.get(id.as_str()).into_iter())
                    .for_each(|number| flow.refer_to_note(&number.to_string())),
                Inline::LineBreak => flow.break_line(),
                Inline::Math(text) => flow.write_plain(text),
                Inline::Checkbox(ticked) => flow.write_plain(tick_box(*ticked)),
                Inline::Anchor(_) => {}
            }
        }
    }
}
