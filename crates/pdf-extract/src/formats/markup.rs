//! Web pages, XML, Markdown and e-books.

pub mod epub;
pub mod markdown;

use nif_support::Result;

use crate::document::{Document, Fields, Kind, Notice};
use crate::failure::inflates_too_far;
use crate::formats::common::html::{self, Syntax};
use crate::formats::common::{Context, Flow, Look};
use crate::xml::{Condition, Tag, Xml};

pub fn read_html(text: &str, cx: &Context<'_>) -> Result<Document> {
    let syntax = if text.trim_start().starts_with("<?xml") {
        Syntax::Xhtml
    } else {
        Syntax::Html
    };
    let (blocks, mut fields) = html::read(text, syntax, cx)?;
    fields.insert(
        "Content-Type".into(),
        vec!["text/html; charset=UTF-8".into()],
    );
    Ok(cx.document("text/html", blocks, fields))
}

/// XML of no known kind: a line for each element that has text.
pub fn read_xml(text: &str, cx: &Context<'_>) -> Result<Document> {
    fn write(xml: &mut Xml<'_>, element: &Tag, in_sentence: bool, flow: &mut Flow<'_>) {
        let mut has_text = in_sentence;
        loop {
            let mut text = String::new();
            let child = xml.child_after(element, &mut text);
            has_text |= !text.trim().is_empty();
            flow.write_collapsed(&text, &Look::default());
            let Some(child) = child else {
                break;
            };
            // Nothing says whether the element is part of a word, and fused words are the worse loss.
            flow.write_collapsed(" ", &Look::default());
            write(xml, &child, has_text, flow);
            flow.write_collapsed(" ", &Look::default());
        }
        if !in_sentence {
            flow.end_close(Kind::Paragraph);
        }
    }
    let (mut xml, mut flow) = (Xml::utf8(text.as_bytes()), cx.flow());
    write(&mut xml, &Tag::DOCUMENT, false, &mut flow);
    match xml.condition() {
        Condition::Sound => {}
        Condition::Damaged => cx.warn(
            Notice::Damaged,
            "the XML is cut off, malformed or too deeply nested",
        ),
        Condition::TooLarge => return Err(inflates_too_far()),
    }
    cx.budget.check()?;
    Ok(cx.document("application/xml", flow.finish(), Fields::new()))
}
