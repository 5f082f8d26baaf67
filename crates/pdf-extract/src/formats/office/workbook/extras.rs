//! What a sheet has beside its cells and drawings: comments, tick boxes, heads and feet.

use super::strings::write_rich;
use super::{binary, is_binary};
use crate::document::Kind;
use crate::formats::common::{Flow, Parts, tick_box};
use crate::formats::office::links::Links;
use crate::formats::office::sheet::Place;
use crate::xml::{Tag, Xml};

pub fn comments(parts: &Parts<'_>, links: &Links, flow: &mut Flow<'_>) {
    // For older programs, each thread has a plain comment too, which is mostly an apology.
    let mut threaded = std::collections::HashSet::new();
    for path in links
        .parts("threadedComment")
        .chain(links.parts("comments"))
    {
        if is_binary(path) {
            binary::comments(parts, path, |text| flow.add(Kind::Paragraph, text));
            continue;
        }
        parts.xml(path, |xml, root| {
            while let Some(tag) = xml.descendant(root) {
                match tag.name() {
                    "threadedComment" => {
                        threaded.insert(tag.owned("ref"));
                        let text = xml.find(&tag, "text").map(|text| xml.text(&text));
                        flow.add(Kind::Paragraph, &text.unwrap_or_default());
                    }
                    "comment" if !threaded.contains(&tag.owned("ref")) => {
                        write_rich(xml, &tag, flow);
                        flow.end(Kind::Paragraph);
                    }
                    _ => {}
                }
            }
        });
    }
}

/// Each tick box and option button with its label, and the cell that it is on.
pub fn tick_boxes(parts: &Parts<'_>, links: &Links) -> Vec<(Place, String)> {
    let mut found = Vec::new();
    for bytes in links
        .parts("vmlDrawing")
        .filter_map(|path| parts.bytes(path))
    {
        // Excel leaves these open, though the part is meant to be XML.
        let markup = String::from_utf8_lossy(&bytes).replace("<br>", " ");
        let mut xml = Xml::utf8(markup.as_bytes());
        while let Some(shape) = xml.find(&Tag::DOCUMENT, "shape") {
            let (mut label, mut is_box, mut ticked, mut place) =
                (String::new(), false, false, None);
            while let Some(tag) = xml.descendant(&shape) {
                match tag.name() {
                    "textbox" => {
                        label = xml
                            .text(&tag)
                            .split_whitespace()
                            .collect::<Vec<_>>()
                            .join(" ")
                    }
                    "ClientData" => {
                        is_box = tag.has("ObjectType", "Checkbox") || tag.has("ObjectType", "Radio")
                    }
                    "Checked" => ticked = xml.text(&tag).trim() != "0",
                    "Anchor" => {
                        let edges = xml.text(&tag);
                        let edge = |index| edges.split(',').nth(index)?.trim().parse::<u32>().ok();
                        place = edge(2).zip(edge(0));
                    }
                    _ => {}
                }
            }
            let is_hidden = shape
                .attribute("style")
                .is_some_and(|style| style.contains("visibility:hidden"));
            let text = format!("{} {label}", tick_box(ticked))
                .trim_end()
                .to_owned();
            found.extend(
                place
                    .filter(|_| is_box && !is_hidden)
                    .map(|place| (place, text)),
            );
        }
    }
    found
}

/// The text of a head or a foot, with a tab between its left, middle and right. In `codes`, an `&`
/// starts a part, a font, or a value that is known only when the sheet is printed.
pub fn running_text(codes: &str, sheet_name: &str) -> String {
    let mut parts = [const { String::new() }; 3];
    let mut part = 1;
    // Excel takes 255 characters.
    let mut chars = codes.chars().take(2000).peekable();
    while let Some(ch) = chars.next() {
        match (ch == '&').then(|| chars.next()).flatten() {
            None => parts[part].push(ch),
            Some('&') => parts[part].push('&'),
            Some('L') => part = 0,
            Some('C') => part = 1,
            Some('R') => part = 2,
            Some('A') => parts[part].extend(sheet_name.chars().take(100)),
            Some('"') => drop(chars.find(|&ch| ch == '"')),
            Some('K') => drop(chars.nth(5)),
            Some('0'..='9') => while chars.next_if(char::is_ascii_digit).is_some() {},
            Some(_) => {}
        }
    }
    let shown = parts
        .iter()
        .map(|part| part.trim())
        .filter(|part| !part.is_empty());
    shown.collect::<Vec<_>>().join("\t")
}
