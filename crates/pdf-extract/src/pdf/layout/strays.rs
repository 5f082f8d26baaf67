//! Text that is drawn apart from its line: a word that a browser paints in a later pass, a producer
//! that draws one font at a time, or a second copy that makes a shadow.

use super::words::WORD_GAP;
use super::{Line, Span};

/// A word space is narrower than this many ems, and nearly any gap between cells is wider.
const TOUCH: f32 = 0.36;
/// How far a shadow may lie from its text, in ems.
const SHADOW: f32 = 0.2;
/// How many lines on each side, by height, are tried as a stray's home.
const REACH: usize = 32;

/// Moves each stray span into the line that it touches, and drops each copy.
pub fn gather(lines: &mut Vec<Line>) {
    let mut by_height: Vec<usize> = (0..lines.len()).collect();
    by_height.sort_by(|&a, &b| lines[a].y.total_cmp(&lines[b].y));
    let mut ranks = vec![0; lines.len()];
    for (rank, &index) in by_height.iter().enumerate() {
        ranks[index] = rank;
    }
    let settled: Vec<bool> = (0..lines.len())
        .map(|index| is_in_paragraph(lines, index))
        .collect();

    let mut homes = Vec::new();
    for (index, rank) in ranks.into_iter().enumerate() {
        let level = |other: &&usize| lines[**other].is_level_with(&lines[index]);
        let above = by_height[..rank].iter().rev().take(REACH).take_while(level);
        let below = by_height[rank + 1..].iter().take(REACH).take_while(level);
        homes.extend(above.chain(below).copied());
        for home in homes.drain(..) {
            let [line, home_line] = lines.get_disjoint_mut([index, home]).expect("two lines");
            // The lines of a paragraph or of a cell stay together, whatever they touch.
            let free = !settled[index] && (settled[home] || home < index);
            let y = line.y;
            line.spans.retain_mut(|span| {
                let copy = home < index && home_line.repeats(span, y);
                !(copy || home_line.adopt(span, free))
            });
        }
    }
    lines.retain(|line| !line.spans.is_empty());
}

/// Whether the line is drawn just before or after one that shares its margin.
fn is_in_paragraph(lines: &[Line], index: usize) -> bool {
    let around = &lines[index.saturating_sub(1)..lines.len().min(index + 2)];
    around.windows(2).any(|pair| {
        let (upper, lower) = (&pair[0], &pair[1]);
        (0.8..2.6).contains(&((lower.y - upper.y) / lower.size))
            && (lower.x0() - upper.x0()).abs() < 0.5 * lower.size
    })
}

impl Line {
    fn repeats(&self, span: &Span, y: f32) -> bool {
        let slack = SHADOW * self.size;
        let next = self.spans.partition_point(|own| own.x0 < span.x0 - slack);
        let same = |own: &Span| own.x0 < span.x0 + slack && own.text == span.text;
        (self.y - y).abs() < slack && self.spans.get(next).is_some_and(same)
    }

    /// Takes `span` if it fills a hole in the line, or if it is `free` and touches one side.
    fn adopt(&mut self, span: &mut Span, free: bool) -> bool {
        let next = self.spans.partition_point(|own| own.x0 < span.x0);
        let before = next.checked_sub(1).map(|index| &self.spans[index]);
        let gaps = [
            before.map_or(f32::MAX, |own| (span.x0 - own.x1) / self.size),
            (self.spans.get(next)).map_or(f32::MAX, |own| (own.x0 - span.x1) / self.size),
        ];
        let [left, right] = gaps.map(|gap| gap < TOUCH);
        let collides = gaps.iter().any(|&gap| gap < -WORD_GAP);
        if collides || !((left && right) || (free && (left || right))) {
            return false;
        }
        let text = std::mem::take(&mut span.text);
        self.spans.insert(next, Span { text, ..*span });
        if right {
            self.join(next, gaps[1]);
        }
        if left {
            self.join(next - 1, gaps[0]);
        }
        true
    }

    /// Makes one span of the one at `index` and the next, which are `gap` ems apart.
    fn join(&mut self, index: usize, gap: f32) {
        let right = self.spans.remove(index + 1);
        let left = &mut self.spans[index];
        let mut texts = [left.text.as_str(), right.text.as_str()];
        if self.right_to_left {
            texts.reverse();
        }
        left.text = texts.join(if gap > WORD_GAP { " " } else { "" });
        left.x1 = right.x1;
    }
}
