//! Gathers glyphs that are drawn one after another on one baseline into lines.

use nif_support::{Cancel, Result};
use unicode_normalization::char::compose;

use super::line::{Line, Piece, SPAN_GAP, Span};
use super::rules::{Rules, between};
use super::{bidi, words};
use crate::formats::pdf::drawing::{Drawing, Glyph, Look, greater, lesser};

/// How many glyphs back to look for the letter under an accent, or the original of an overprint.
const ACCENT_REACH: usize = 3;
const OVERPRINT_REACH: usize = 200;

/// What a line needs to know of its page.
struct Page<'a> {
    right_to_left: Option<bool>,
    looks: &'a [Look],
    /// The rules, which are in the frame of text that runs at `angle`.
    rules: &'a Rules,
    angle: i16,
}

pub fn assemble(
    drawing: &Drawing,
    rules: &Rules,
    angle: i16,
    cancel: &Cancel,
) -> Result<Vec<Line>> {
    let glyphs = &drawing.glyphs;
    let page = Page {
        right_to_left: bidi::page_is_right_to_left(glyphs),
        looks: &drawing.looks,
        rules,
        angle,
    };
    let mut lines = Vec::new();
    let mut row = Row::default();
    let mut rest = &glyphs[..];
    while let [first, after @ ..] = rest {
        let shape;
        (shape, rest) = rest.split_at(1 + after.iter().take_while(|next| next.tail).count());
        if !row.accepts(first) {
            cancel.check()?;
            lines.extend(row.finish(&page));
        }
        row.add(shape);
        rest = row.add_run(rest);
    }
    lines.extend(row.finish(&page));
    Ok(lines)
}

#[derive(Default)]
struct Row {
    glyphs: Vec<Glyph>,
    /// The baseline and the size of the main text, which sub- and superscripts do not move.
    y: f32,
    size: f32,
    right: f32,
    /// Whether a glyph was drawn to the left of an earlier one.
    went_back: bool,
    /// How many spans the page has so far.
    drawn: usize,
}

impl Row {
    fn accepts(&self, glyph: &Glyph) -> bool {
        let Some(last) = self.glyphs.last() else {
            return true;
        };
        let shift = (glyph.y - self.y).abs();
        let (small, large) = (self.size.min(glyph.size), self.size.max(glyph.size));
        // Scripts and drop capitals are shifted far, but they follow on closely.
        let follows = (-1.5 * large..large).contains(&(glyph.x0 - last.x1));
        // Staggered columns can lead the baseline down, step by step, to the next line of the first.
        let returns_lower =
            !follows && glyph.x0 < last.x1 && (glyph.y - self.glyphs[0].y).abs() > 0.62 * large;
        glyph.angle == last.angle
            && shift < if follows { 0.62 * large } else { 0.55 * small }
            && !returns_lower
    }

    #[inline]
    fn add(&mut self, shape: &[Glyph]) {
        let glyph = shape[0];
        if self.glyphs.is_empty() {
            if glyph.ch == ' ' && shape.len() == 1 {
                return;
            }
            (self.y, self.size, self.right) = (glyph.y, glyph.size, f32::MIN);
            self.went_back = false;
        }
        let over_earlier = (glyph.x0 + glyph.x1) / 2.0 <= self.right;
        if over_earlier
            && glyph.ch != ' '
            && (self.is_overprint(&glyph) || (shape.len() == 1 && self.compose_accent(glyph)))
        {
            return;
        }
        if glyph.ch != ' ' {
            self.went_back |= over_earlier;
            self.right = self.right.max(glyph.x1);
            let main_text =
                glyph.size > 0.9 * self.size || (glyph.y - self.y).abs() < 0.05 * glyph.size;
            if main_text && !over_earlier {
                (self.y, self.size) = (glyph.y, glyph.size);
            }
        }
        self.glyphs.push(glyph);
        if shape.len() > 1 {
            self.glyphs.extend_from_slice(&shape[1..]);
        }
    }

    /// Takes the glyphs that simply go on along the baseline, as nearly all do, and returns the others.
    fn add_run<'a>(&mut self, glyphs: &'a [Glyph]) -> &'a [Glyph] {
        let Some(&Glyph { angle, .. }) = self.glyphs.last() else {
            return glyphs;
        };
        let mut count = 0;
        for glyph in glyphs {
            let is_level = glyph.y == self.y && glyph.size == self.size && glyph.angle == angle;
            if !is_level || glyph.x0 + glyph.x1 <= 2.0 * self.right {
                break;
            }
            if glyph.ch != ' ' {
                self.right = glyph.x1;
            }
            count += 1;
        }
        // The rest of a ligature stays with its start.
        while count > 0 && glyphs.get(count).is_some_and(|next| next.tail) {
            count += 1;
        }
        self.glyphs.extend_from_slice(&glyphs[..count]);
        &glyphs[count..]
    }

    /// Bold and shadows are often made by drawing the same text again, a hair to one side.
    fn is_overprint(&self, glyph: &Glyph) -> bool {
        let slack = (0.1 * glyph.size).min(0.4 * (glyph.x1 - glyph.x0));
        self.glyphs
            .iter()
            .rev()
            .take(OVERPRINT_REACH)
            .take_while(|earlier| {
                self.went_back || earlier.ch == ' ' || earlier.x0 > glyph.x0 - glyph.size
            })
            .any(|earlier| {
                earlier.ch == glyph.ch
                    && (earlier.x0 - glyph.x0).abs() < slack
                    && (earlier.y - glyph.y).abs() < 0.1 * glyph.size
            })
    }

    /// TeX draws `é` as an `e` and an accent in one place, in either order.
    fn compose_accent(&mut self, glyph: Glyph) -> bool {
        let accented = |letter: Glyph, accent: Glyph| {
            let centre = (accent.x0 + accent.x1) / 2.0;
            let over = accent.ch == '\u{338}' || (letter.x0..letter.x1).contains(&centre);
            let base = if letter.ch == 'ı' { 'i' } else { letter.ch };
            let mark = combining(accent.ch).filter(|_| over)?;
            match compose(base, mark) {
                Some(ch) => Some((Glyph { ch, ..letter }, None)),
                None => (base.is_alphabetic() && combining(base).is_none())
                    .then(|| (letter, Some(letter.followed_by(mark)))),
            }
        };
        let found = (0..self.glyphs.len())
            .rev()
            .take(ACCENT_REACH)
            .find_map(|index| {
                let earlier = self.glyphs[index];
                let composed = accented(earlier, glyph).or_else(|| accented(glyph, earlier));
                Some((index, composed.filter(|_| !earlier.tail)?))
            });
        if let Some((index, (letter, mark))) = found {
            self.glyphs
                .splice(index..=index, [letter].into_iter().chain(mark));
        }
        found.is_some()
    }

    fn finish(&mut self, page: &Page<'_>) -> Option<Line> {
        let angle = self.glyphs.first()?.angle;
        let mixed = page.right_to_left.is_some()
            && self
                .glyphs
                .iter()
                .any(|glyph| bidi::is_right_to_left(glyph.ch));
        if mixed {
            bidi::sort_visually(&mut self.glyphs);
        } else if self.went_back {
            fill_holes(&mut self.glyphs);
        }
        let right_to_left =
            mixed && bidi::line_is_right_to_left(&self.glyphs, page.right_to_left == Some(true));
        let mut spans = Vec::with_capacity(1);
        let mut rest = &self.glyphs[..];
        let middle = self.y - 0.3 * self.size;
        let down = if angle == page.angle {
            &page.rules.down[..]
        } else {
            &[]
        };
        let crossing = between(down, self.glyphs[0].x0.min(self.right), self.right)
            .iter()
            .filter(|rule| rule.from < middle - 0.4 * self.size && rule.to > self.y);
        let borders: Vec<f32> = crossing.map(|rule| rule.at).collect();
        let spacing = words::letter_spacing(rest);
        while let Some((length, x0, x1)) = next_span(rest, SPAN_GAP + 2.0 * spacing, &borders) {
            let glyphs = &rest[..length];
            let span = if mixed {
                let whole = Piece {
                    x0,
                    x1,
                    ..Piece::of(&glyphs[length / 2], 0, page.looks)
                };
                Some(Span::new(
                    bidi::logical_text(glyphs, right_to_left),
                    vec![whole],
                ))
                .filter(|span| !span.text.trim().is_empty())
            } else {
                words::span(glyphs, spacing, page.looks)
            };
            self.drawn += 1;
            spans.extend(span.map(|span| Span {
                drawn: self.drawn,
                ..span
            }));
            rest = &rest[length..];
        }
        self.glyphs.clear();
        spans.sort_by(|a, b| a.x0.total_cmp(&b.x0));
        (!spans.is_empty()).then_some(Line {
            spans,
            y: self.y,
            size: self.size,
            angle,
            right_to_left,
        })
    }
}

/// Word processors draw a line with holes, and then the letters that come from a fallback font.
/// This sorts such a line, but leaves one whose glyphs are stacked, as in a formula.
fn fill_holes(glyphs: &mut Vec<Glyph>) {
    let centre = |glyph: &Glyph| (glyph.x0 + glyph.x1) / 2.0;
    let mut shapes: Vec<&[Glyph]> = glyphs
        .chunk_by(|_, next| next.tail || next.x1 <= next.x0)
        .collect();
    shapes.sort_by(|a, b| centre(&a[0]).total_cmp(&centre(&b[0])));
    let covers =
        |ink: &Glyph, other: &Glyph| ink.ch != ' ' && (ink.x0..ink.x1).contains(&centre(other));
    let mut sorted = Vec::with_capacity(glyphs.len());
    for (index, shape) in shapes.iter().enumerate() {
        let neighbours = [index.wrapping_sub(1), index + 1].map(|index| shapes.get(index));
        if !neighbours
            .iter()
            .flatten()
            .any(|other| covers(&other[0], &shape[0]))
        {
            sorted.extend_from_slice(shape);
        } else if shape[0].ch != ' ' {
            return;
        }
    }
    *glyphs = sorted;
}

/// The number of glyphs in the first span, and its extent. A span also ends where it meets one of
/// the `borders`, unless a word runs straight across that.
fn next_span(glyphs: &[Glyph], widest: f32, borders: &[f32]) -> Option<(usize, f32, f32)> {
    let mut inked = glyphs
        .iter()
        .enumerate()
        .filter(|(_, glyph)| glyph.ch != ' ');
    let (_, first) = inked.next()?;
    let (mut x0, mut x1, mut last_start) = (first.x0, first.x1, first.x0);
    for (index, glyph) in inked {
        let is_parted = || {
            let next = borders.partition_point(|&border| border < last_start.midpoint(x1));
            (glyph.x0 - x1).abs() > 0.06 * glyph.size
                && !glyph.tail
                && borders
                    .get(next)
                    .is_some_and(|&border| border < glyph.x0.midpoint(glyph.x1))
        };
        if glyph.x0 - x1 > widest * glyph.size
            || (!borders.is_empty() && is_parted())
            || glyph.x1 < last_start - 3.0 * glyph.size
            || glyph.x1 < x0 - 0.2 * glyph.size
        {
            return Some((index, x0, x1));
        }
        (x0, x1, last_start) = (lesser(x0, glyph.x0), greater(x1, glyph.x1), glyph.x0);
    }
    Some((glyphs.len(), x0, x1))
}

fn combining(accent: char) -> Option<char> {
    Some(match accent {
        '`' => '\u{300}',
        '´' => '\u{301}',
        'ˆ' | '^' => '\u{302}',
        '˜' | '~' => '\u{303}',
        '¯' | 'ˉ' => '\u{304}',
        '˘' => '\u{306}',
        '˙' => '\u{307}',
        '¨' => '\u{308}',
        '˚' => '\u{30a}',
        '˝' => '\u{30b}',
        'ˇ' => '\u{30c}',
        '¸' => '\u{327}',
        '˛' => '\u{328}',
        '\u{300}'..='\u{36f}' => accent,
        _ => return None,
    })
}
