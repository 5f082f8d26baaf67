//! Turns Tika's XHTML into blocks, split where it marks pages.

use nif_support::Result;

use crate::document::{Block, Kind};
use crate::formats::common::flow::list_item;
use crate::formats::common::html::{self, Element, Syntax, Token, Writer};
use crate::formats::common::{Budget, StandIns};

struct Pages<'a> {
    writer: Writer<'a>,
    pages: Vec<Vec<Block>>,
    depth: usize,
    seen_page: bool,
    /// Whether to keep what Tika read in pictures.
    keeps_ocr: bool,
    /// Whether to leave out the made-up file names that head a document's embedded objects.
    unnamed_parts: bool,
    /// Whether the element just opened holds an embedded object.
    at_part: bool,
}

impl Pages<'_> {
    fn start(&mut self, element: &Element) {
        self.depth += 1;
        let class = element.attribute("class").unwrap_or_default();
        // The pages and slides of an embedded document are deeper.
        let starts_page = matches!((self.depth, class), (3, "page") | (4, "slide"));
        if starts_page && std::mem::replace(&mut self.seen_page, true) {
            self.pages.push(self.writer.take_blocks());
        }
        self.writer.take(Token::Start(element));
        let names_part =
            std::mem::replace(&mut self.at_part, class == "package-entry") && element.name == "h1";
        match class {
            _ if names_part && self.unnamed_parts => self.writer.hide(),
            "ocr" if !self.keeps_ocr => self.writer.hide(),
            "header" => self.writer.set_kind(Kind::Header),
            "footer" => self.writer.set_kind(Kind::Footer),
            "title" => self.writer.set_kind(Kind::Heading(1)),
            "caption" => self.writer.set_kind(Kind::Caption),
            _ => {}
        }
    }
}

pub fn pages(
    markup: &str,
    mime_type: &str,
    stand_ins: &StandIns,
    keeps_ocr: bool,
    budget: &Budget,
) -> Result<Vec<Vec<Block>>> {
    let is = |kinds: &[&str]| kinds.iter().any(|kind| mime_type.contains(kind));
    let mut read = Pages {
        writer: Writer::new(budget),
        pages: Vec::new(),
        depth: 0,
        seen_page: false,
        keeps_ocr,
        unnamed_parts: is(&["msword", "rtf", "ms-excel", "ms-powerpoint", "document"]),
        at_part: false,
    };
    if !is(&["html", "epub"]) {
        read.writer.keep_white_space();
    }
    let mut markup = markup.replace("&#13;", "\r");
    // Word anchors comments and notes with control characters, which Tika turns into these.
    if is(&["msword"]) {
        markup.retain(|ch| ch != char::REPLACEMENT_CHARACTER);
    }
    html::parse(&markup, Syntax::Xhtml, budget, |token| match token {
        // Tika describes a picture with a file name that it has made up.
        Token::Start(element) if element.name == "img" && !is(&["html", "epub"]) => {
            read.start(&Element::named("img"))
        }
        Token::Start(element) => read.start(element),
        Token::End => {
            read.depth -= 1;
            read.writer.take(token);
        }
        Token::Text(text) => read.writer.take(Token::Text(&stand_ins.restore(text))),
    })?;
    let mut pages = read.pages;
    pages.push(read.writer.finish().0);
    if is(&["msword"]) {
        pages.iter_mut().flatten().for_each(find_marker);
    }
    if is(&["ms-excel"]) {
        pages.dedup_by(join_same_sheet);
    }
    Ok(pages)
}

/// Tika writes an item of a list in a DOC file as a paragraph that starts with its marker.
fn find_marker(block: &mut Block) {
    let text = block.text.as_str();
    let Some((marker, rest)) = text
        .split_once(' ')
        .filter(|_| block.kind == Kind::Paragraph)
    else {
        return;
    };
    let number = marker.strip_suffix(['.', ')']).unwrap_or_default();
    let is_count = |count: &str| count.len() < 3 && count.parse::<u8>().is_ok();
    let is_letter = matches!(number.as_bytes(), [b'a'..=b'z']);
    if marker == "·" || is_letter || number.split('.').all(is_count) {
        block.kind = list_item(number.matches('.').count(), marker);
        block.text = block.text.slice(text.len() - rest.len()..text.len()).into();
    }
}

/// Tika gives a chart a page of its own, under the name of the sheet that it is on.
fn join_same_sheet(page: &mut Vec<Block>, earlier: &mut Vec<Block>) -> bool {
    let is_same = page
        .first()
        .zip(earlier.first())
        .is_some_and(|(one, other)| one.text == other.text);
    if is_same {
        earlier.extend(page.drain(1..));
    }
    is_same
}
