//! A document's table of contents.

use serde::Serialize;

use super::{Kind, Page};

#[derive(Serialize)]
pub struct OutlineItem {
    pub title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<usize>,
    pub children: Vec<OutlineItem>,
}

/// The headings of `pages`, each under the last one of a higher rank.
pub fn of_headings(pages: &[Page]) -> Vec<OutlineItem> {
    let mut outline = Vec::new();
    let mut open: Vec<u8> = Vec::new();
    for page in pages {
        for block in page.blocks.iter().filter(|block| !block.is_blank()) {
            let Kind::Heading(level) = block.kind else {
                continue;
            };
            open.retain(|&above| above < level);
            let siblings = open
                .iter()
                .fold(&mut outline, |items: &mut Vec<OutlineItem>, _| {
                    &mut items
                        .last_mut()
                        .expect("an open heading has an item")
                        .children
                });
            siblings.push(OutlineItem {
                title: block.text.trimmed().joined().replace('\n', " "),
                page: Some(page.number),
                children: Vec::new(),
            });
            open.push(level);
        }
    }
    outline
}
