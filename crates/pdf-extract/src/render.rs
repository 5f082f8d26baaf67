//! Writes a page out as plain text, as Markdown, or as the blocks of the public API. Nothing here
//! decides what a block is.

pub mod blocks;
mod markdown;
mod text;

use crate::document::{Block, Kind, Page};
use crate::request::{Output, Request};

/// A part of what a page shows, with the number of attachments that it is inside.
enum Section<'a> {
    Page(&'a Page, u8),
    Name(&'a str, u8),
}

/// Visits the page, and then each attachment's name and pages.
fn walk<'a>(page: &'a Page, depth: u8, visit: &mut impl FnMut(Section<'a>)) {
    visit(Section::Page(page, depth));
    for attachment in &page.attachments {
        let pages = attachment
            .outcome
            .as_ref()
            .map_or(&[][..], |(_, pages)| pages);
        if attachment.always_named || !pages.iter().all(Page::is_blank) {
            visit(Section::Name(&attachment.name, depth));
        }
        for page in pages {
            walk(page, depth + 1, visit);
        }
    }
}

fn is_wanted(block: &Block, request: &Request) -> bool {
    request.headers_and_footers || !matches!(block.kind, Kind::Header | Kind::Footer)
}

/// The blocks that have something to write.
fn written<'a>(page: &'a Page, request: &Request) -> impl Iterator<Item = &'a Block> {
    page.blocks
        .iter()
        .filter(|block| is_wanted(block, request) && !block.is_blank())
}

/// A heading's level once it stands under the names of the attachments that it is inside.
fn nested_level(level: u8, depth: u8) -> u8 {
    level.saturating_add(depth).clamp(1, 6)
}

/// The text of a page and its attachments, in the format that was asked for.
pub fn page(page: &mut Page, request: &Request) -> String {
    match request.format {
        Output::Markdown => markdown::page(page, request),
        Output::Text => {
            let alone = page.attachments.is_empty();
            let source = page.source.take_if(|_| alone);
            source.unwrap_or_else(|| text::page(page, request))
        }
    }
}
