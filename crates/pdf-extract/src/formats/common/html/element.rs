//! A start tag, and what its name and attributes mean.

use crate::document::Script;
use crate::formats::common::{Look, SymbolFont};

const MAX_ATTRIBUTES: usize = 64;

#[derive(Default)]
pub struct Element {
    /// In lower case.
    pub name: String,
    attributes: Vec<(String, String)>,
}

impl Element {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            attributes: Vec::new(),
        }
    }

    pub(super) fn add_attribute(&mut self, name: &str) {
        self.attributes.truncate(MAX_ATTRIBUTES);
        self.attributes.push((name.into(), String::new()));
    }

    pub(super) fn set_value(&mut self, value: &str) {
        if let Some((_, last)) = self.attributes.last_mut() {
            last.push_str(value);
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.attribute(name)?.trim().parse().ok()
    }

    /// Whether the attribute is a list of words that has one of `words`.
    pub fn lists(&self, name: &str, words: &[&str]) -> bool {
        let mut listed = self
            .attribute(name)
            .unwrap_or_default()
            .split_ascii_whitespace();
        listed.any(|word| words.contains(&word))
    }

    /// A property in the `style` attribute. Style sheets are not read.
    pub fn css(&self, property: &str) -> Option<&str> {
        let rules = self.attribute("style")?.split(';');
        let mut rules = rules.filter_map(|rule| rule.split_once(':'));
        let found = rules.rfind(|(name, _)| name.trim().eq_ignore_ascii_case(property));
        found.map(|(_, value)| value.trim())
    }

    /// How its text is set, inside an element that has the look `outer`.
    pub(super) fn look(&self, outer: &Look) -> Look {
        let mut look = outer.clone();
        let style = &mut look.style;
        match self.name.as_str() {
            "b" | "strong" => style.bold = true,
            "i" | "em" | "cite" | "dfn" | "var" => style.italic = true,
            "s" | "strike" | "del" => style.struck = true,
            "code" | "kbd" | "samp" | "tt" => style.code = true,
            "sup" => look.script = Some(Script::Raised),
            "sub" => look.script = Some(Script::Lowered),
            "a" => {
                let address = self.attribute("href").map(str::trim);
                let leads_away = |address: &&str| !address.is_empty() && !address.starts_with('#');
                style.link = address.filter(leads_away).map(Into::into);
            }
            _ => {}
        }
        if let Some(weight) = self.css("font-weight") {
            style.bold =
                weight.starts_with("bold") || weight.parse().is_ok_and(|weight: u32| weight >= 600);
        }
        if let Some(slant) = self.css("font-style") {
            style.italic = slant != "normal";
        }
        style.struck |= self
            .css("text-decoration")
            .is_some_and(|line| line.contains("line-through"));
        match self.css("vertical-align") {
            Some("super") => look.script = Some(Script::Raised),
            Some("sub") => look.script = Some(Script::Lowered),
            _ => {}
        }
        look
    }

    /// `None` if it names no font, and `Some(None)` if it names an ordinary one.
    pub(super) fn symbol_font(&self) -> Option<Option<SymbolFont>> {
        let families = self.css("font-family").or(self.attribute("face"))?;
        Some(families.split(',').next().and_then(SymbolFont::named))
    }

    pub(super) fn is_block(&self) -> bool {
        is_block(&self.name)
            || self.css("display").is_some_and(|display| {
                matches!(
                    display,
                    "block" | "flex" | "grid" | "list-item" | "table" | "table-row"
                )
            })
    }
}

pub(super) fn heading_level(name: &str) -> Option<u8> {
    match name.as_bytes() {
        [b'h', level @ b'1'..=b'6'] => Some(level - b'0'),
        _ => None,
    }
}

#[rustfmt::skip]
pub(super) fn is_block(name: &str) -> bool {
    heading_level(name).is_some() || matches!(name,
        "address" | "article" | "aside" | "blockquote" | "body" | "caption" | "center" | "dd"
        | "details" | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure"
        | "footer" | "form" | "header" | "hgroup" | "hr" | "legend" | "li" | "listing" | "main"
        | "menu" | "nav" | "noframes" | "ol" | "p" | "plaintext" | "pre" | "search" | "section"
        | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" | "ul" | "xmp")
}

/// Whether it never has content or an end tag.
#[rustfmt::skip]
pub(super) fn is_void(name: &str) -> bool {
    matches!(name,
        "area" | "base" | "basefont" | "br" | "col" | "embed" | "frame" | "hr" | "img" | "input"
        | "link" | "meta" | "param" | "source" | "track" | "wbr")
}

/// Whether HTML has an element of this name.
#[rustfmt::skip]
pub fn is_known(name: &str) -> bool {
    is_block(name) || is_void(name) || matches!(name,
        "a" | "abbr" | "audio" | "b" | "bdi" | "bdo" | "big" | "button" | "canvas" | "cite" | "code"
        | "colgroup" | "del" | "dfn" | "em" | "font" | "frameset" | "head" | "html" | "i" | "iframe"
        | "ins" | "kbd" | "label" | "mark" | "nobr" | "noscript" | "object" | "optgroup" | "option"
        | "picture" | "q" | "rb" | "rp" | "rt" | "ruby" | "s" | "samp" | "script" | "select"
        | "small" | "span" | "strike" | "strong" | "style" | "sub" | "sup" | "template" | "textarea"
        | "time" | "title" | "tt" | "u" | "var" | "video")
}
