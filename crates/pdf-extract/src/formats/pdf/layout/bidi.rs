//! Arabic and Hebrew, from the order on the page back to the order of reading.

use unicode_bidi::{BidiClass, BidiInfo, Level, bidi_class};
use unicode_normalization::char::is_combining_mark;

use super::words;
use crate::formats::pdf::drawing::Glyph;

const BRACKETS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('«', '»')];

#[inline]
pub fn is_right_to_left(ch: char) -> bool {
    ch >= '\u{590}'
        && !('\u{2010}'..'\u{fb1d}').contains(&ch)
        && matches!(bidi_class(ch), BidiClass::R | BidiClass::AL)
}

/// Whether most letters run right to left. `None` if none do.
pub fn page_is_right_to_left(glyphs: &[Glyph]) -> Option<bool> {
    let count = glyphs
        .iter()
        .filter(|glyph| is_right_to_left(glyph.ch))
        .count();
    (count > 0).then(|| {
        2 * count
            > glyphs
                .iter()
                .filter(|glyph| glyph.ch.is_alphabetic())
                .count()
    })
}

/// A line that opens and closes in one direction has that direction. Others run right to left if
/// most of the line or of the page does.
pub fn line_is_right_to_left(visual: &[Glyph], page: bool) -> bool {
    let letters = visual
        .iter()
        .filter(|glyph| glyph.ch.is_alphabetic() && !is_combining_mark(glyph.ch));
    let mut directions = letters.map(|glyph| is_right_to_left(glyph.ch));
    let lean: i32 = directions
        .clone()
        .map(|leftward| if leftward { 1 } else { -1 })
        .sum();
    match (directions.next(), directions.next_back()) {
        (Some(left), Some(right)) if left == right => left,
        _ => page || lean > 0,
    }
}

/// Sorts a line from left to right, with each vowel mark as a tail of the letter that bears it.
pub fn sort_visually(glyphs: &mut Vec<Glyph>) {
    let centre = |shape: &[Glyph]| (shape[0].x0 + shape[0].x1) / 2.0;
    let (marks, mut shapes): (Vec<Vec<Glyph>>, Vec<Vec<Glyph>>) = glyphs
        .chunk_by(|_, next| next.tail)
        .map(<[Glyph]>::to_vec)
        .partition(|shape| shape.iter().all(|glyph| is_combining_mark(glyph.ch)));
    if shapes.is_empty() {
        return;
    }
    shapes.sort_by(|a, b| centre(a).total_cmp(&centre(b)));
    for mark in marks {
        // A mark has no advance, and its ink lies to the right of its origin.
        let at = centre(&mark).max(mark[0].x0 + 0.15 * mark[0].size);
        let mut index = shapes
            .partition_point(|shape| shape[0].x0 <= at)
            .saturating_sub(1);
        if shapes[index][0].ch == ' ' && index + 1 < shapes.len() {
            index += 1;
        }
        let base = shapes[index][0];
        shapes[index].extend(mark.iter().map(|glyph| base.followed_by(glyph.ch)));
    }
    *glyphs = shapes.concat();
}

/// Reorders a span. The Unicode algorithm, given the visual order, undoes its own reversals.
pub fn logical_text(visual: &[Glyph], right_to_left: bool) -> String {
    let mut shapes: Vec<String> = Vec::new();
    words::spell(visual, 0.0, |glyph, spaced| {
        shapes.extend(spaced.then(|| ' '.into()));
        match shapes.last_mut() {
            Some(shape) if glyph.tail => shape.push(glyph.ch),
            _ => shapes.push(glyph.ch.into()),
        }
    });
    let mut classes: String = shapes.iter().map(|shape| stand_in(shape)).collect();
    // In Arabic, unlike Hebrew, a percent sign is no part of its number, and so lands on its left.
    if visual
        .iter()
        .any(|glyph| bidi_class(glyph.ch) == BidiClass::AL)
    {
        classes = classes.replace("%0", "!0").replace("٪0", "!0");
    }
    let base = if right_to_left {
        Level::rtl()
    } else {
        Level::ltr()
    };
    let info = BidiInfo::new(&classes, Some(base));
    let levels: Vec<Level> = classes
        .char_indices()
        .map(|(at, _)| info.levels[at])
        .collect();
    let order = BidiInfo::reorder_visual(&levels);

    let mut text = String::new();
    for (position, &index) in order.iter().enumerate() {
        let mut chars = shapes[index].chars();
        match (chars.next(), chars.next()) {
            (Some(ch), None) if levels[index].is_rtl() => {
                let next = order
                    .get(position + 1)
                    .and_then(|&next| shapes[next].chars().next());
                text.push(face_inward(ch, text.chars().next_back(), next));
            }
            _ => text.push_str(&shapes[index]),
        }
    }
    text
}

/// One character with the directional behaviour of `shape`. Arabic letters count as Hebrew ones,
/// whose effect on digits does not depend on which of the two comes first.
fn stand_in(shape: &str) -> char {
    if shape.chars().any(is_right_to_left) {
        return 'א';
    }
    let ch = shape.chars().next().unwrap_or(' ');
    match bidi_class(ch) {
        BidiClass::L => 'a',
        BidiClass::EN | BidiClass::AN => '0',
        BidiClass::ES | BidiClass::ET | BidiClass::CS | BidiClass::ON => ch,
        _ => ' ',
    }
}

/// Some producers record a mirrored bracket by its shape and some by its meaning, so the words
/// that it touches decide.
fn face_inward(ch: char, before: Option<char>, after: Option<char>) -> char {
    let Some(&(open, close)) = BRACKETS
        .iter()
        .find(|&&(open, close)| ch == open || ch == close)
    else {
        return ch;
    };
    let spaced = |neighbour: Option<char>| neighbour.is_none_or(|ch| ch == ' ');
    let word_after = after.is_some_and(char::is_alphanumeric);
    match (spaced(before), spaced(after)) {
        (true, false) => open,
        (false, _) if !word_after => close,
        _ if ch == open => close,
        _ => open,
    }
}
