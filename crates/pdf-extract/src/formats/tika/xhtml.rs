//! Turns Tika's XHTML into plain text, split where it marks pages.

use crate::formats::text::unix_lines;
use crate::xml::{self, Node};

/// What must come between the text so far and the next, from the least to the most.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Gap {
    #[default]
    None,
    Space,
    Line,
    Paragraph,
}

#[derive(Default)]
struct Writer {
    pages: Vec<String>,
    text: String,
    gap: Gap,
    /// Cell boundaries passed since the last text.
    tabs: usize,
    depth: usize,
    /// The depth of the element whose content is being left out.
    skipping: Option<usize>,
    /// For each open table row, how many cells it has had.
    rows: Vec<usize>,
    list_depth: usize,
    seen_page: bool,
    /// Whether white space means one space, as in a web page outside `pre`.
    flowing: bool,
    open_pres: usize,
    /// Whether to leave out the made-up file names that head a document's embedded objects.
    unnamed_parts: bool,
    /// Whether the element just opened holds an embedded object.
    at_part: bool,
}

impl Writer {
    fn separate(&mut self, gap: Gap) {
        // Blocks inside a cell must not break its row, nor those inside a list spread it out.
        let most = match (self.rows.is_empty(), self.list_depth) {
            (false, _) => Gap::Space,
            (true, 0) => Gap::Paragraph,
            (true, _) => Gap::Line,
        };
        let gap = if gap > most { most } else { gap };
        if gap > self.gap {
            self.gap = gap;
        }
    }

    fn boundary(&mut self, name: &str) {
        match name {
            "br" | "div" | "li" | "dt" | "dd" | "tr" => self.separate(Gap::Line),
            "p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "table" | "ul" | "ol" | "pre"
            | "blockquote" => self.separate(Gap::Paragraph),
            _ => {}
        }
    }

    fn open(&mut self, tag: &xml::Tag<'_>, keep_ocr: bool) {
        self.depth += 1;
        let name = tag.name();
        let class = tag.attribute("class").unwrap_or_default();
        let part_name =
            std::mem::replace(&mut self.at_part, class == "package-entry") && name == "h1";
        if matches!(name, "head" | "script" | "style")
            || (part_name && self.unnamed_parts)
            || (class == "ocr" && name == "div" && !keep_ocr)
        {
            self.skipping.get_or_insert(self.depth);
        }
        // The pages and slides of an embedded document are deeper.
        let starts_page = matches!((self.depth, class.as_str()), (3, "page") | (4, "slide"));
        if starts_page && std::mem::replace(&mut self.seen_page, true) {
            self.pages.push(std::mem::take(&mut self.text));
        }
        self.boundary(name);
        match name {
            "tr" => self.rows.push(0),
            "li" => self.list_depth += 1,
            "pre" => self.open_pres += 1,
            "td" | "th" => {
                if let Some(cells) = self.rows.last_mut() {
                    self.tabs += usize::from(*cells > 0);
                    *cells += 1;
                }
            }
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        self.skipping = self.skipping.filter(|&depth| depth < self.depth);
        self.depth = self.depth.saturating_sub(1);
        if name == "tr" {
            self.rows.pop();
            self.tabs = 0;
        }
        self.boundary(name);
        self.list_depth = self.list_depth.saturating_sub(usize::from(name == "li"));
        self.open_pres = self.open_pres.saturating_sub(usize::from(name == "pre"));
    }

    fn write_flowing(&mut self, text: &str) {
        if !self.flowing || self.open_pres > 0 {
            return self.write(text);
        }
        for (index, word) in text.split([' ', '\t', '\n']).enumerate() {
            if index > 0 {
                self.separate(Gap::Space);
            }
            self.write(word);
        }
    }

    fn write(&mut self, text: &str) {
        let inner = text.trim_ascii();
        if text.starts_with(|ch: char| ch.is_ascii_whitespace()) {
            self.separate(Gap::Space);
        }
        if inner.is_empty() || self.skipping.is_some() {
            return;
        }
        match std::mem::take(&mut self.gap) {
            _ if self.text.is_empty() => {}
            Gap::Space if self.tabs == 0 => self.text.push(' '),
            Gap::Line => self.text.push('\n'),
            Gap::Paragraph => self.text.push_str("\n\n"),
            _ => {}
        }
        self.text
            .extend(std::iter::repeat_n('\t', std::mem::take(&mut self.tabs)));
        self.text.push_str(inner);
        if text.ends_with(|ch: char| ch.is_ascii_whitespace()) {
            self.separate(if text.ends_with('\n') {
                Gap::Line
            } else {
                Gap::Space
            });
        }
    }
}

/// `None` if the markup is malformed. `keep_ocr` keeps what Tika read in pictures.
pub fn pages(markup: &str, mime_type: &str, keep_ocr: bool) -> Option<Vec<String>> {
    let is = |kinds: &[&str]| kinds.iter().any(|kind| mime_type.contains(kind));
    let mut writer = Writer {
        flowing: is(&["html", "epub"]),
        unnamed_parts: is(&["msword", "rtf", "ms-excel", "ms-powerpoint", "document"]),
        ..Writer::default()
    };
    let mut markup = unix_lines(markup.replace("&#13;", "\r"));
    // Word anchors comments and notes with control characters, which Tika turns into these.
    if is(&["msword"]) {
        markup.retain(|ch| ch != char::REPLACEMENT_CHARACTER);
    }
    let whole = xml::walk(markup.as_bytes(), |node| match node {
        Node::Open(tag) => writer.open(tag, keep_ocr),
        Node::Close(name) => writer.close(name),
        Node::Text(text) => writer.write_flowing(text),
    });
    writer.pages.push(writer.text);
    if is(&["ms-excel"]) {
        writer.pages.dedup_by(join_same_sheet);
    }
    whole.then_some(writer.pages)
}

/// Tika gives a chart a page of its own, under the name of the sheet that it is on.
#[expect(clippy::ptr_arg, reason = "the signature is that of dedup_by")]
fn join_same_sheet(page: &mut String, earlier: &mut String) -> bool {
    let name = page.lines().next().unwrap_or_default();
    let is_same = earlier.lines().next() == Some(name);
    if is_same {
        earlier.push_str(&page[name.len()..]);
    }
    is_same
}
