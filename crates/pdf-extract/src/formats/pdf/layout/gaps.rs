//! Wide gaps in a line that part no cells: in justified text, after a bullet and between columns.

use super::line::{Line, Span};

/// How wide a gap can be that only stretches a line, in ems.
const WIDEST_SPACE: f32 = 10.0;
const MAX_LINES: usize = 400;

/// Makes one span of the words that were only spread out to fill a line of prose.
pub fn close_justified(lines: &mut [Line]) {
    let downward = (1..lines.len()).map(|index| (index, index - 1));
    let upward = (1..lines.len()).rev().map(|index| (index - 1, index));
    for (index, other) in downward.chain(upward) {
        if lines[index].spans.len() > 1 && is_justified_with(&lines[index], &lines[other]) {
            while lines[index].spans.len() > 1 {
                lines[index].join(0, 1.0);
            }
        }
    }
}

/// A glyph that no font explains, and that hangs before a line of words, is a bullet.
pub fn name_bullets(lines: &mut [Line]) {
    for line in lines {
        if let [sign, text] = &mut line.spans[..]
            && sign.text == "\u{fffd}"
            && text.x0 - sign.x1 < 4.0 * line.size
            && text.has_words(1)
        {
            sign.text = "•".into();
        }
    }
}

fn is_justified_with(line: &Line, other: &Line) -> bool {
    let near = |a: f32, b: f32, ems: f32| (a - b).abs() < ems * line.size;
    matches!(&other.spans[..], [prose] if near(line.x1(), prose.x1, 0.3) && prose.has_words(2))
        && near(line.y, other.y, 2.3)
        && near(line.x0(), other.x0(), 3.0)
        && has_even_spaces(&line.spans, line.size)
}

fn has_even_spaces(spans: &[Span], size: f32) -> bool {
    let pieces = || spans.iter().flat_map(|span| &span.pieces);
    let gaps = pieces()
        .zip(pieces().skip(1))
        .map(|(left, right)| (right.x0 - left.x1) / size);
    let (least, most) = gaps
        .filter(|&gap| gap > 0.15)
        .fold((f32::MAX, 0.0_f32), |(least, most), gap| {
            (least.min(gap), most.max(gap))
        });
    most < WIDEST_SPACE && most < 2.4 * least
}

/// Makes lines of their own of the spans that each start a column, as the heads on a slide do.
pub fn part_heads(lines: Vec<Line>) -> Vec<Line> {
    if lines.len() > MAX_LINES {
        return lines;
    }
    let heads = |line: &Line, span: &Span, next: Option<&Span>| {
        lines.iter().any(|other| {
            let under = |lower: &Span| {
                (lower.x0 - span.x0).abs() < 0.5 * span.size
                    && lower.has_words(2)
                    && next.is_none_or(|next| lower.x1 < next.x0)
            };
            let is_other_type = (other.size - line.size).abs() > 0.1 * line.size
                || other.spans[0].pieces[0].look != line.spans[0].pieces[0].look;
            (0.8..3.5).contains(&((other.y - line.y) / line.size.max(other.size)))
                && (other.spans.len() == 1 || is_other_type)
                && other.spans.iter().any(under)
        })
    };
    let is_heads = |line: &Line| {
        let is_wide = line
            .spans
            .windows(2)
            .all(|pair| pair[1].x0 - pair[0].x1 > 2.5 * line.size);
        (2..=6).contains(&line.spans.len())
            && is_wide
            && !line.right_to_left
            && line
                .spans
                .iter()
                .all(|span| span.has_words(1) && !span.text.ends_with(':'))
            && line
                .spans
                .iter()
                .enumerate()
                .skip(1)
                .all(|(index, span)| heads(line, span, line.spans.get(index + 1)))
    };
    let parts: Vec<bool> = lines.iter().map(is_heads).collect();
    let mut parted = Vec::with_capacity(lines.len());
    for (line, parts) in lines.into_iter().zip(parts) {
        if parts {
            parted.extend(
                line.spans
                    .into_iter()
                    .map(|span| Line::of(span, line.angle)),
            );
        } else {
            parted.push(line);
        }
    }
    parted
}
