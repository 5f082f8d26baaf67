//! Text that is drawn apart from its line: a word that a browser paints in a later pass, a producer
//! that draws one font at a time, a value filled into a form, or a second copy that makes a shadow.

use std::ops::Range;

use nif_support::{Cancel, Result};

use super::line::{Line, SPAN_GAP, Span, WORD_GAP};

/// A word space is narrower than this many ems, and nearly any gap between cells is wider.
const TOUCH: f32 = 0.36;
/// How wide a space may be in a justified line, in ems.
const LOOSEST_SPACE: f32 = 3.0;
/// A drop capital is at least this many times the size of its text.
const CAPITAL: f32 = 1.8;
/// How far a shadow may lie from its text, in ems.
const SHADOW: f32 = 0.2;
/// How far a value may stand from its label, in ems.
const LABEL_REACH: f32 = 10.0;
/// How many lines on each side, by height, are tried as a stray's home.
const REACH: usize = 32;

/// Moves each stray span into the line that it touches, and drops each copy.
pub fn gather(lines: &mut Vec<Line>, cancel: &Cancel) -> Result<()> {
    join_drop_capitals(lines);
    let mut by_height: Vec<usize> = (0..lines.len()).collect();
    by_height.sort_by(|&a, &b| lines[a].y.total_cmp(&lines[b].y));
    let mut ranks = vec![0; lines.len()];
    for (rank, &index) in by_height.iter().enumerate() {
        ranks[index] = rank;
    }
    let settled: Vec<bool> = (0..lines.len())
        .map(|index| is_in_paragraph(lines, index))
        .collect();
    let margins: Vec<_> = (0..lines.len())
        .map(|index| margins_around(lines, index))
        .collect();

    let mut homes = Vec::new();
    for (index, rank) in ranks.into_iter().enumerate() {
        cancel.check()?;
        let in_formula = index > 0 && follows_on(&lines[index - 1], &lines[index]);
        let level = |other: &&usize| lines[**other].is_level_with(&lines[index]);
        let above = by_height[..rank].iter().rev().take(REACH).take_while(level);
        let below = by_height[rank + 1..].iter().take(REACH).take_while(level);
        homes.extend(above.chain(below).copied());
        if lines[index].spans.iter().all(|mark| mark.text.len() <= 12) && !in_formula {
            let bears = |other: &&usize| {
                let (mark, base) = (&lines[index], &lines[**other]);
                mark.size < 0.88 * base.size
                    && !mark.is_level_with(base)
                    && base.y - mark.y < 0.65 * base.size
            };
            homes.extend(by_height[rank + 1..].iter().take(REACH).filter(bears));
        }
        for home in homes.drain(..) {
            let [line, home_line] = lines.get_disjoint_mut([index, home]).expect("two lines");
            if line.spans.is_empty() {
                continue;
            }
            // The lines of a paragraph or of a cell stay together, whatever they touch.
            let is_mark = line.size < 0.88 * home_line.size
                && line.y < home_line.y - 0.1 * home_line.size
                && !line.spans[0].has_words(1)
                && !in_formula;
            let free = (!settled[index] || is_mark)
                && (settled[home] || home < index)
                && line.size < CAPITAL * home_line.size;
            let inside = margins[home].contains(&line.x0()) && margins[home].contains(&line.x1());
            let reach = match (free, inside && !in_formula) {
                (false, _) => None,
                (true, false) => Some(TOUCH),
                (true, true) => Some(LOOSEST_SPACE),
            };
            let y = line.y;
            line.spans.retain_mut(|span| {
                let later = home < index;
                let answers = later && (!settled[index] || !span.has_words(4));
                !((later && home_line.repeats(span, y))
                    || home_line.adopt(span, reach)
                    || (answers && home_line.answer(span)))
            });
        }
    }
    lines.retain(|line| !line.spans.is_empty());
    Ok(())
}

/// Sorts the lines down the page, if the order in which they were drawn means nothing.
pub fn unshuffle(lines: &mut Vec<Line>) {
    if !is_shuffled(lines) {
        return;
    }
    lines.sort_by(|a, b| a.y.total_cmp(&b.y));
    lines.dedup_by(|line, kept| {
        let level = line.is_level_with(kept);
        if level {
            kept.spans.append(&mut line.spans);
        }
        level
    });
    lines.iter_mut().for_each(Line::sort);
}

/// Whether lines of words so often step up the page that their order means nothing.
fn is_shuffled(lines: &[Line]) -> bool {
    let rises = |upper: &Line, lower: &Line| {
        let rise = (upper.y - lower.y) / lower.size;
        rise > 8.0 || (rise > 0.8 && upper.overlaps(lower))
    };
    let count_rises = |lines: &[&Line]| {
        lines
            .windows(2)
            .filter(|pair| rises(pair[0], pair[1]))
            .count()
    };
    let mut lines: Vec<&Line> = lines.iter().collect();
    let all = lines.len();
    if count_rises(&lines) * 4 < all {
        return false;
    }
    lines.retain(|line| line.spans.iter().any(|span| span.has_words(3)));
    let count = count_rises(&lines);
    count >= 3 && count * 3 >= lines.len() && lines.len() * 2 >= all
}

/// Puts a large initial at the start of the highest line that is set beside it.
fn join_drop_capitals(lines: &mut Vec<Line>) {
    let is_capital = |line: &Line| {
        let mut chars = line.spans[0].text.chars();
        line.spans.len() == 1
            && chars.next().is_some_and(char::is_uppercase)
            && chars.next().is_none()
    };
    let capitals = (0..lines.len()).filter(|&index| is_capital(&lines[index]));
    let capitals: Vec<usize> = capitals.take(REACH).collect();
    for index in capitals.into_iter().rev() {
        let capital = &lines[index];
        let beside = lines.iter().enumerate().filter(|(_, line)| {
            capital.size > CAPITAL * line.size
                && (-0.2..0.8).contains(&((capital.y - line.y) / capital.size))
                && (-0.3..0.8).contains(&((line.x0() - capital.x1()) / line.size))
        });
        let first = beside.min_by(|(_, a), (_, b)| a.y.total_cmp(&b.y));
        if let Some((home, line)) = first
            && line.spans[0].text.starts_with(char::is_alphabetic)
        {
            let (y, size) = (line.y, line.size);
            let Span { text, x0, x1, .. } = lines[index].spans.remove(0);
            let letter = Span {
                drawn: lines[home].spans[0].drawn,
                ..Span::plain(text, x0, x1, y, size)
            };
            lines[home].spans.insert(0, letter);
            lines[home].join(0, 0.0);
            lines.remove(index);
        }
    }
}

/// Whether the line is drawn just before or after one that shares its margin or its centre.
fn is_in_paragraph(lines: &[Line], index: usize) -> bool {
    let around = &lines[index.saturating_sub(1)..lines.len().min(index + 2)];
    around.windows(2).any(|pair| {
        let (upper, lower) = (&pair[0], &pair[1]);
        let (left, right) = (lower.x0() - upper.x0(), lower.x1() - upper.x1());
        (0.8..2.6).contains(&((lower.y - upper.y) / lower.size))
            && left.abs().min((left + right).abs()) < 0.5 * lower.size
    })
}

/// Whether `line` starts near where the one drawn before it ends, as the parts of a formula do.
fn follows_on(before: &Line, line: &Line) -> bool {
    let near = |distance: f32| distance.abs() < 2.0 * line.size;
    let end = before.spans.last();
    near(line.y - before.y) && end.is_some_and(|end| near(line.x0() - end.x1))
}

/// The width that the lines just over and under this one take up.
fn margins_around(lines: &[Line], index: usize) -> Range<f32> {
    let line = &lines[index];
    let around = &lines[index.saturating_sub(2)..lines.len().min(index + 3)];
    let near = around
        .iter()
        .filter(|other| (other.y - line.y).abs() < 3.2 * line.size && other.overlaps(line));
    let left = near.clone().map(Line::x0).fold(line.x0(), f32::min);
    let right = near.map(Line::x1).fold(line.x1(), f32::max);
    left - TOUCH * line.size..right + TOUCH * line.size
}

impl Line {
    fn repeats(&self, span: &Span, y: f32) -> bool {
        let slack = SHADOW * self.size;
        let next = self.spans.partition_point(|own| own.x0 < span.x0 - slack);
        let same = |own: &Span| own.x0 < span.x0 + slack && own.text == span.text;
        (self.y - y).abs() < slack && self.spans.get(next).is_some_and(same)
    }

    /// Cuts the span before `next` in two, if `span` just fills a gap between its words.
    fn open_hole(&mut self, next: usize, span: &Span) {
        let slack = WORD_GAP * self.size;
        let Some(own) = self.spans[..next]
            .last_mut()
            .filter(|own| own.x1 > span.x1 && !self.right_to_left)
        else {
            return;
        };
        let index = own.pieces.partition_point(|piece| piece.x0 < span.x0);
        let fits = |left: f32, right: f32| {
            [span.x0 - left, right - span.x1]
                .iter()
                .all(|gap| (-slack..TOUCH * self.size).contains(gap))
        };
        if index > 0
            && own
                .pieces
                .get(index)
                .is_some_and(|right| fits(own.pieces[index - 1].x1, right.x0))
        {
            let rest = own.split_off(index);
            self.spans.insert(next, rest);
        }
    }

    /// Takes `span` if it fills a hole in the line, or is within `reach` ems on one side.
    fn adopt(&mut self, span: &mut Span, reach: Option<f32>) -> bool {
        let next = self.spans.partition_point(|own| own.x0 < span.x0);
        self.open_hole(next, span);
        let before = next.checked_sub(1).map(|index| &self.spans[index]);
        let gaps = [
            before.map_or(f32::MAX, |own| (span.x0 - own.x1) / self.size),
            (self.spans.get(next)).map_or(f32::MAX, |own| (own.x0 - span.x1) / self.size),
        ];
        let [left, right] = gaps.map(|gap| gap < reach.unwrap_or(TOUCH));
        let collides = gaps.iter().any(|&gap| gap < -WORD_GAP);
        if collides || !((left && right) || (reach.is_some() && (left || right))) {
            return false;
        }
        self.spans.insert(next, std::mem::take(span));
        if gaps[1] < SPAN_GAP {
            self.join(next, gaps[1]);
        }
        if gaps[0] < SPAN_GAP {
            self.join(next - 1, gaps[0]);
        }
        true
    }

    /// Takes `span` if it is the value that was filled in after a label such as "Name:".
    fn answer(&mut self, span: &mut Span) -> bool {
        let next = self.spans.partition_point(|own| own.x0 < span.x0);
        let is_label = |label: &Span| {
            label.text.ends_with(':')
                && label.text.starts_with(char::is_uppercase)
                && !label.has_words(4)
                && (0.0..LABEL_REACH * self.size).contains(&(span.x0 - label.x1))
        };
        let fits = self.spans[..next].last().is_some_and(is_label)
            && self.spans.get(next).is_none_or(|own| own.x0 > span.x1);
        if fits {
            self.spans.insert(next, std::mem::take(span));
        }
        fits
    }
}
