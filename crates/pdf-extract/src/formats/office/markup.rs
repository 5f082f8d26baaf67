//! The text of one XML part of a DOCX, PPTX or XLSX file.

use crate::xml::{self, Node};

#[derive(Default)]
struct Writer {
    text: String,
    depth: usize,
    skipping: Option<usize>,
    in_text: bool,
    in_run: bool,
    open_cells: usize,
    is_chart: bool,
}

impl Writer {
    /// Ends the text with `separator` in place of any lesser one.
    fn separate(&mut self, separator: char) {
        let lesser: &[char] = if separator == '\n' {
            &[' ', '\t', '\n']
        } else {
            &[' ']
        };
        self.text.truncate(self.text.trim_end_matches(lesser).len());
        self.text.push(separator);
    }

    fn open(&mut self, tag: &xml::Tag<'_>) {
        self.depth += 1;
        let name = tag.name();
        let slide_number =
            name == "fld" && tag.attribute("type").is_some_and(|kind| kind == "slidenum");
        // A fallback repeats its neighbour for older programs, and `rPh` spells out a pronunciation.
        if slide_number || matches!(name, "Fallback" | "rPh" | "del") {
            self.skipping.get_or_insert(self.depth);
        }
        if self.skipping.is_some() {
            return;
        }
        self.in_text = matches!(name, "t" | "text") || (self.is_chart && name == "v");
        match name {
            "chartSpace" => self.is_chart = true,
            "tc" => self.open_cells += 1,
            "r" => self.in_run = true,
            "tab" if self.in_run => self.text.push('\t'),
            "num" => self.text.push('('),
            "den" => self.text.push_str("/("),
            "sup" => self.text.push_str("^("),
            "sub" => self.text.push_str("_("),
            "rad" => self.text.push('√'),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        let skipped = self.skipping.is_some();
        self.skipping = self.skipping.filter(|&depth| depth < self.depth);
        self.depth = self.depth.saturating_sub(1);
        self.in_text = false;
        match name {
            _ if skipped => {}
            "r" => self.in_run = false,
            "p" | "br" if self.open_cells > 0 => self.separate(' '),
            "p" | "br" | "tr" | "text" | "strCache" | "numCache" | "strLit" | "numLit" | "lvl" => {
                self.separate('\n')
            }
            "tc" => {
                self.open_cells = self.open_cells.saturating_sub(1);
                self.separate('\t');
            }
            "v" if self.is_chart => self.separate('\t'),
            "num" | "den" | "sup" | "sub" => self.text.push(')'),
            _ => {}
        }
    }
}

/// The text, and whether the part was well formed.
pub fn text(part: &[u8]) -> (String, bool) {
    let mut writer = Writer::default();
    let whole = xml::walk(part, |node| match node {
        Node::Open(tag) => writer.open(tag),
        Node::Close(name) => writer.close(name),
        Node::Text(text) if writer.in_text => writer.text.push_str(text),
        Node::Text(_) => {}
    });
    (writer.text.trim().into(), whole && writer.depth == 0)
}
