//! Turns what Tesseract read into blocks. It reports no weight of type, so only size makes a heading.

use super::hocr::{Edges, Line, Reading};
use crate::document::{Block, Kind, Rect, Text};

/// How much larger than the body a heading is. Measured sizes scatter by a fifth.
const HEADING_RATIO: f32 = 1.35;
const TITLE_RATIO: f32 = 1.8;
const MAX_HEADING_WORDS: usize = 20;

pub fn blocks(reading: &Reading, (width, height): (f32, f32)) -> Vec<Block> {
    let scale = [
        width / reading.width.max(1.0),
        height / reading.height.max(1.0),
    ];
    let body = body_size(reading);
    let is_large = |line: &Line| line.size > HEADING_RATIO * body;
    let mut blocks = Vec::new();
    for paragraph in &reading.paragraphs {
        let mut close = false;
        let goes_on = |a: &Line, b: &Line| {
            let starts_item =
                marker(b).is_some() && (marker(&paragraph[0]).is_some() || ends_clause(a));
            !starts_item
                && (is_large(a) == is_large(b) || a.size.max(b.size) < 1.2 * a.size.min(b.size))
        };
        for lines in paragraph.chunk_by(goes_on) {
            let kind = kind(lines, body);
            let text = text(lines, usize::from(matches!(kind, Kind::ListItem { .. })));
            let edges = lines
                .iter()
                .map(|line| line.edges)
                .reduce(union)
                .unwrap_or_default();
            blocks.push(Block {
                close,
                ..Block::new(kind, text).at(rect(edges, scale))
            });
            close = true;
        }
    }
    blocks
}

/// The size of the middle word.
fn body_size(reading: &Reading) -> f32 {
    let lines = reading.paragraphs.iter().flatten();
    let mut sizes: Vec<f32> = lines
        .flat_map(|line| line.words.iter().map(|_| line.size))
        .collect();
    sizes.sort_by(f32::total_cmp);
    sizes.get(sizes.len() / 2).copied().unwrap_or_default()
}

fn ends_clause(line: &Line) -> bool {
    line.words[line.words.len() - 1]
        .text
        .ends_with(['.', ':', ';'])
}

fn marker(line: &Line) -> Option<&str> {
    let first = line.words[0].text.as_str();
    let digits = first.strip_suffix(['.', ')']).unwrap_or_default();
    let is_number = digits.len() <= 2 && digits.parse::<u8>().is_ok();
    // Tesseract reads a round bullet as any of these.
    let is_bullet = ["•", "*", "-", "¢", "«", "+", "°"].contains(&first);
    ((is_number || is_bullet) && line.words.len() > 1).then_some(first)
}

fn kind(lines: &[Line], body: f32) -> Kind {
    let words = || lines.iter().flat_map(|line| &line.words);
    let is_word = |text: &str| text.chars().filter(|ch| ch.is_alphabetic()).count() > 2;
    let ratio = lines.iter().map(|line| line.size).fold(f32::MAX, f32::min) / body;
    if ratio > HEADING_RATIO
        && words().count() <= MAX_HEADING_WORDS
        && words().any(|word| is_word(&word.text))
    {
        Kind::Heading(if ratio > TITLE_RATIO { 1 } else { 2 })
    } else if let Some(marker) = marker(&lines[0]) {
        Kind::ListItem {
            depth: 0,
            marker: marker.into(),
        }
    } else {
        Kind::Paragraph
    }
}

/// The text of `lines` after their first `skipped` words.
fn text(lines: &[Line], skipped: usize) -> Text {
    let mut text = Text::default();
    for (index, line) in lines.iter().enumerate() {
        let words = line.words.iter().skip(if index == 0 { skipped } else { 0 });
        if index > 0 {
            text.push_wrap();
        }
        text.push(
            &words
                .map(|word| word.text.as_str())
                .collect::<Vec<_>>()
                .join(" "),
        );
    }
    text
}

fn union(a: Edges, b: Edges) -> Edges {
    [
        a[0].min(b[0]),
        a[1].min(b[1]),
        a[2].max(b[2]),
        a[3].max(b[3]),
    ]
}

fn rect([left, top, right, bottom]: Edges, [x, y]: [f32; 2]) -> Rect {
    Rect {
        x: left * x,
        y: top * y,
        width: (right - left) * x,
        height: (bottom - top) * y,
    }
}
