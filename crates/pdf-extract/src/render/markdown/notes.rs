//! Pairs a page's footnotes with the references to them. A parser drops a footnote that nothing
//! refers to, so such a one is written as a paragraph.

use std::collections::HashMap;

use crate::document::{Block, Kind};

#[derive(Default)]
pub struct Notes {
    /// By label: the id in the Markdown, and whether a reference has been written.
    waiting: HashMap<Box<str>, (String, bool)>,
}

impl Notes {
    /// Labels repeat from page to page, so an id names the page and the attachment too.
    pub fn new<'a>(blocks: impl Iterator<Item = &'a Block>, page: usize, attached: usize) -> Self {
        let scope = match (page, attached) {
            (1, 0) => String::new(),
            (_, 0) => format!("p{page}-"),
            _ => format!("p{page}a{attached}-"),
        };
        let mut waiting = HashMap::new();
        for (index, block) in blocks.enumerate() {
            if let Kind::Footnote { label } = &block.kind
                && !label.is_empty()
            {
                let id = if label.bytes().all(|byte| byte.is_ascii_digit()) {
                    format!("{scope}{label}")
                } else {
                    format!("{scope}n{index}")
                };
                waiting.entry(label.clone()).or_insert((id, false));
            }
        }
        Self { waiting }
    }

    /// The id to refer to, if that footnote is still to come.
    pub fn refer(&mut self, label: &str) -> Option<&str> {
        let (id, referred) = self.waiting.get_mut(label)?;
        *referred = true;
        Some(id)
    }

    /// The id to define, if something has referred to it.
    pub fn define(&mut self, label: &str) -> Option<String> {
        let (id, referred) = self.waiting.remove(label)?;
        referred.then_some(id)
    }
}
