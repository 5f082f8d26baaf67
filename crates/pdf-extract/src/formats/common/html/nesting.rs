//! Gives every start tag its end, where a browser would put it.

use super::Token;
use super::element::{Element, heading_level, is_block, is_void};

/// Elements deeper than this stand side by side instead, as in browsers.
const MAX_DEPTH: usize = 256;
const TABLE_PARTS: [&str; 8] = [
    "table", "caption", "thead", "tbody", "tfoot", "tr", "td", "th",
];
/// A tag inside one of these never closes an element outside it.
const WALLS: [&str; 6] = ["table", "td", "th", "caption", "template", "object"];

pub struct Nesting<F> {
    /// Each open element's name, and whether its end tag has come already.
    open: Vec<(String, bool)>,
    visit: F,
}

impl<F: FnMut(Token<'_>)> Nesting<F> {
    pub fn new(visit: F) -> Self {
        Self {
            open: Vec::new(),
            visit,
        }
    }

    /// Whether the element belongs to SVG, MathML or Office's markup, which are written as XML.
    pub fn is_foreign(&self, element: &Element) -> bool {
        let is_root = |name: &str| matches!(name, "svg" | "math");
        element.name.contains(':')
            || is_root(&element.name)
            || self.find(is_root, |_| false).is_some()
    }

    /// The depth of the innermost element that is `wanted`, unless a `wall` comes first.
    fn find(&self, wanted: impl Fn(&str) -> bool, wall: impl Fn(&str) -> bool) -> Option<usize> {
        let depth =
            (self.open.iter()).rposition(|(name, ended)| !ended && (wanted(name) || wall(name)))?;
        wanted(&self.open[depth].0).then_some(depth)
    }

    fn close_to(&mut self, depth: usize) {
        while self.open.len() > depth || self.open.last().is_some_and(|(_, ended)| *ended) {
            self.open.pop();
            (self.visit)(Token::End);
        }
    }

    fn close(&mut self, names: &[&str], walls: &[&str]) {
        let is_wall = |name: &str| walls.contains(&name) || WALLS.contains(&name);
        if let Some(depth) = self.find(|name| names.contains(&name), is_wall) {
            self.close_to(depth);
        }
    }

    /// Closes what is open inside the nearest of `parents`, and says which of them that was.
    fn return_to(&mut self, parents: &[&str]) -> Option<&str> {
        let depth = self.find(|name| parents.contains(&name), |_| false)?;
        self.close_to(depth + 1);
        self.open.last().map(|(name, _)| name.as_str())
    }

    pub fn start(&mut self, element: &Element, closed: bool) {
        let name = element.name.as_str();
        match name {
            "td" | "th" => match self.return_to(&["tr", "thead", "tbody", "tfoot", "table"]) {
                Some("tr") => {}
                Some(_) => self.start(&Element::named("tr"), false),
                None => self.close(&["td", "th"], &[]),
            },
            "tr" => drop(self.return_to(&["thead", "tbody", "tfoot", "table"])),
            "thead" | "tbody" | "tfoot" | "caption" => drop(self.return_to(&["table"])),
            "li" => self.close(&["li"], &["ul", "ol", "menu"]),
            "dt" | "dd" => self.close(&["dt", "dd"], &["dl"]),
            "option" | "optgroup" => self.close(&["option"], &["select"]),
            "rt" | "rp" | "rb" => self.close(&["rt", "rp", "rb"], &["ruby"]),
            "a" => self.end("a"),
            _ => {}
        }
        if is_block(name) {
            self.close(&["p"], &["button"]);
            let is_heading = |name: &str| heading_level(name).is_some();
            if is_heading(name) && self.open.last().is_some_and(|(last, _)| is_heading(last)) {
                self.close_to(self.open.len() - 1);
            }
        }
        self.close_to(MAX_DEPTH);
        (self.visit)(Token::Start(element));
        if closed || is_void(name) {
            (self.visit)(Token::End);
        } else {
            self.open.push((name.into(), false));
        }
    }

    pub fn end(&mut self, name: &str) {
        let is_table_part = TABLE_PARTS.contains(&name);
        let depth = self.find(
            |open| open == name || (heading_level(open).is_some() && heading_level(name).is_some()),
            |open| {
                if is_table_part {
                    open == "table"
                } else {
                    WALLS.contains(&open)
                }
            },
        );
        match depth {
            // What follows these is shown as if it came before them.
            _ if matches!(name, "body" | "html") => {}
            // `<b><p>one</b> two` is still one paragraph.
            Some(depth)
                if !is_block(name) && self.open[depth..].iter().any(|(open, _)| is_block(open)) =>
            {
                self.open[depth].1 = true;
            }
            Some(depth) => self.close_to(depth),
            None if matches!(name, "p" | "br") => self.start(&Element::named(name), true),
            None => {}
        }
    }

    pub fn text(&mut self, text: &str) {
        (self.visit)(Token::Text(text));
    }

    pub fn finish(mut self) {
        self.close_to(0);
    }
}
