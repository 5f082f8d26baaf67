//! Tells web pages and XML from other text. Pieces of either count too, and Markdown does not,
//! though it may start with a tag.

use crate::formats::common::html::is_known;
use crate::formats::markup::markdown;

const SAMPLE_BYTES: usize = 16 << 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Plain,
    Html,
    /// With whether it names a vocabulary, such as that of a feed, which Tika may know.
    Xml {
        named: bool,
    },
}

/// The name of the tag that `text` starts with, after its `<`.
fn tag_name(text: &str) -> Option<&str> {
    let end = text.find(|ch: char| !ch.is_alphanumeric() && !"-_:.".contains(ch))?;
    let (name, rest) = text.split_at(end);
    let is_tag =
        name.starts_with(char::is_alphabetic) && rest.starts_with([' ', '\t', '\n', '>', '/']);
    // `<https://example.com>` is a link in Markdown.
    (is_tag && !name.ends_with(':')).then_some(name)
}

/// What follows the comments, the instructions and the document type.
fn after_prologue(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let has_subset = || {
            text.split('>')
                .next()
                .is_some_and(|start| start.contains('['))
        };
        let end = match text.as_bytes() {
            [b'<', b'?', ..] => "?>",
            [b'<', b'!', b'-', b'-', ..] => "-->",
            [b'<', b'!', ..] if has_subset() => "]>",
            [b'<', b'!', ..] => ">",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// Whether the text has the signs of Markdown outside the elements that may hold anything.
fn is_markdown(head: &str) -> bool {
    let raw = ["<pre", "<script", "<style", "<textarea", "<code"]
        .iter()
        .filter_map(|start| head.find(start))
        .min();
    markdown::signs(&head[..raw.unwrap_or(head.len())]) >= 2
}

pub fn of(text: &str) -> Flavour {
    let text = text.trim();
    let opening = |text: &str| text[..text.floor_char_boundary(SAMPLE_BYTES)].to_lowercase();
    let (prologue, head) = (opening(text), opening(after_prologue(text)));
    let ending = text[text.ceil_char_boundary(text.len().saturating_sub(200))..].to_lowercase();
    let root = head.strip_prefix('<').and_then(tag_name);
    let names: Vec<&str> = head.split('<').skip(1).filter_map(tag_name).collect();
    let mostly_html = 2 * names.iter().filter(|name| is_known(name)).count() > names.len();
    let xml = || {
        let start = head.split('>').next().unwrap_or_default();
        Flavour::Xml {
            named: start.contains("xmlns") || root == Some("rss"),
        }
    };
    let closes = |name: &str| {
        ending.ends_with(&format!("</{name}>")) || (names.len() == 1 && ending.ends_with("/>"))
    };
    match root {
        _ if prologue.starts_with("<!doctype html") => Flavour::Html,
        Some("html" | "head" | "body") => Flavour::Html,
        _ if prologue.starts_with("<?xml")
            && !(matches!(root, Some("div" | "p")) && mostly_html) =>
        {
            xml()
        }
        _ if is_markdown(&head) => Flavour::Plain,
        Some(_) if names.contains(&"html") => Flavour::Html,
        Some(name) if closes(name) && !mostly_html => xml(),
        Some(name)
            if is_known(name)
                && (mostly_html || closes(name))
                && is_more_than_a_word(name, &head) =>
        {
            Flavour::Html
        }
        Some(name) if closes(name) => Flavour::Html,
        // A piece that starts with words has a tag on its first line, and ends with one.
        None if mostly_html && head.lines().next().is_some_and(|line| line.contains('<')) => {
            let last = ending.rsplit('<').next().filter(|last| last.ends_with('>'));
            let last = last.and_then(|last| {
                tag_name(
                    last.strip_prefix('/')
                        .or(last.starts_with("br").then_some(last))?,
                )
            });
            if last.is_some_and(is_known) {
                Flavour::Html
            } else {
                Flavour::Plain
            }
        }
        _ => Flavour::Plain,
    }
}

/// A chat log may start with `<mark> hello`. In HTML such an element would be closed.
fn is_more_than_a_word(name: &str, head: &str) -> bool {
    let seldom_a_word = [
        "p", "div", "span", "meta", "table", "ul", "ol", "li", "br", "hr", "img", "h1", "h2",
        "script", "style",
    ];
    seldom_a_word.contains(&name) || head.contains("</") || head.contains("=\"")
}
