//! The lines that a reader sees on a page: those that are drawn, and the edges of shaded boxes.

use crate::formats::pdf::drawing::{Area, Colour, Fill};

/// Strokes this close, in points, are one rule.
const SAME_LINE: f32 = 1.2;
/// A break this short, in points, is a joint or the gap in a dashed rule.
const JOINT: f32 = 2.1;
const SHORTEST: f32 = 4.0;
/// More boxes than this are a picture, whose edges mean nothing.
const MAX_FILLS: usize = 3000;
const PAPER: Colour = [255; 3];

#[derive(Clone, Copy)]
pub struct Rule {
    /// Its `y` if it runs across the page, and its `x` if it runs down.
    pub at: f32,
    pub from: f32,
    pub to: f32,
}

impl Rule {
    pub fn length(self) -> f32 {
        self.to - self.from
    }

    /// How much of the stretch from `from` to `to` it runs along.
    pub fn shared(self, from: f32, to: f32) -> f32 {
        (self.to.min(to) - self.from.max(from)).max(0.0)
    }
}

/// Each list is sorted by `at`.
#[derive(Default)]
pub struct Rules {
    pub across: Vec<Rule>,
    pub down: Vec<Rule>,
}

impl Rules {
    pub fn new(strokes: &[Fill], fills: &[Fill]) -> Self {
        let shading = Shading::new(fills);
        let strokes = strokes
            .iter()
            .filter(|stroke| shading.shows(stroke))
            .map(|stroke| stroke.area);
        let (mut across, mut down) = (Vec::new(), Vec::new());
        for Area { x0, y0, x1, y1 } in strokes.chain(shading.edges()) {
            if x1 - x0 >= y1 - y0 {
                across.push(Rule {
                    at: y0,
                    from: x0,
                    to: x1,
                });
            } else {
                down.push(Rule {
                    at: x0,
                    from: y0,
                    to: y1,
                });
            }
        }
        Self {
            across: joined(across),
            down: joined(down),
        }
    }

    /// The rules that touch `area`.
    pub fn within(&self, area: Area) -> Self {
        let pick = |rules, [low, high, from, to]: [f32; 4]| {
            between(rules, low, high)
                .iter()
                .copied()
                .filter(|rule| rule.shared(from, to) > 0.0)
                .collect()
        };
        Self {
            across: pick(&self.across, [area.y0, area.y1, area.x0, area.x1]),
            down: pick(&self.down, [area.x0, area.x1, area.y0, area.y1]),
        }
    }

    /// Whether a rule runs down between `left` and `right` at the height `y`.
    pub fn parts(&self, left: f32, right: f32, y: f32) -> bool {
        between(&self.down, left, right)
            .iter()
            .any(|rule| (rule.from..rule.to).contains(&y))
    }
}

pub fn between(rules: &[Rule], low: f32, high: f32) -> &[Rule] {
    let rest = &rules[rules.partition_point(|rule| rule.at < low)..];
    &rest[..rest.partition_point(|rule| rule.at <= high)]
}

/// The colour of the page behind its text.
struct Shading {
    fills: Vec<Fill>,
    /// For each level slice of the shaded part of the page, the boxes in it, the topmost first.
    slices: Vec<Vec<Fill>>,
    extent: Area,
}

impl Shading {
    fn new(drawn: &[Fill]) -> Self {
        const MAX_SLICES: usize = 128;
        const MAX_IN_SLICE: usize = 256;
        let mut fills: Vec<Fill> = Vec::new();
        let mut extent = Area::NOTHING;
        for &fill in drawn {
            // White shows only on a colour.
            if fill.colour == PAPER && extent.within(fill.area).surface() == 0.0 {
                continue;
            }
            if fill.colour != PAPER {
                extent = extent.union(fill.area);
            }
            // The cells of a row, or the lines of a cell, often make one box.
            let is_one_box = |last: &&mut Fill| {
                let covered = last.area.surface() + fill.area.surface()
                    - last.area.within(fill.area).surface();
                last.colour == fill.colour && last.area.union(fill.area).surface() < covered + 1.0
            };
            match fills.last_mut().filter(is_one_box) {
                Some(last) => last.area = last.area.union(fill.area),
                None => fills.push(fill),
            }
        }
        if fills.len() > MAX_FILLS {
            fills.clear();
        }
        let slices = vec![Vec::new(); (1 + fills.len() / 4).min(MAX_SLICES)];
        let mut shading = Self {
            fills: Vec::new(),
            slices,
            extent,
        };
        for fill in fills.iter().rev() {
            let range = shading.slice(fill.area.y0)..=shading.slice(fill.area.y1);
            shading.slices[range]
                .iter_mut()
                .filter(|slice| slice.len() < MAX_IN_SLICE)
                .for_each(|slice| slice.push(*fill));
        }
        Self { fills, ..shading }
    }

    fn slice(&self, y: f32) -> usize {
        let share = (y - self.extent.y0) / self.extent.height().max(1.0);
        ((share * self.slices.len() as f32) as usize).min(self.slices.len() - 1)
    }

    fn colour_at(&self, point: [f32; 2]) -> Colour {
        let top = self.slices[self.slice(point[1])]
            .iter()
            .find(|fill| fill.area.holds(point));
        top.map_or(PAPER, |fill| fill.colour)
    }

    /// The colours at `distance` on each side of the middle of a line.
    fn sides(&self, line: Area, distance: f32) -> [Colour; 2] {
        let [x, y] = line.centre();
        let is_level = line.width() >= line.height();
        [-distance, distance].map(|shift| {
            self.colour_at(if is_level {
                [x, y + shift]
            } else {
                [x + shift, y]
            })
        })
    }

    /// Whether a stroke differs from what is beside it.
    fn shows(&self, stroke: &Fill) -> bool {
        let is_dot = stroke.area.width().max(stroke.area.height()) < SHORTEST;
        is_dot || stroke.colour == [0; 3] || self.sides(stroke.area, 2.0) != [stroke.colour; 2]
    }

    /// The edges of boxes that have one colour on one side and another on the other. A hairline
    /// between two boxes of one colour is an accident of rounding.
    fn edges(&self) -> impl Iterator<Item = Area> {
        let edges = self.fills.iter().flat_map(|fill| {
            let Area { x0, y0, x1, y1 } = fill.area;
            [
                Area::new(x0, y0, x1, y0),
                Area::new(x0, y1, x1, y1),
                Area::new(x0, y0, x0, y1),
                Area::new(x1, y0, x1, y1),
            ]
        });
        edges.filter(|&edge| {
            edge.width().max(edge.height()) >= SHORTEST
                && matches!(self.sides(edge, 0.45), [one, other] if one != other)
        })
    }
}

/// Makes one rule of the strokes that continue each other.
fn joined(mut strokes: Vec<Rule>) -> Vec<Rule> {
    strokes.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));
    let mut rules: Vec<Rule> = Vec::new();
    let mut rest = &mut strokes[..];
    while let Some(&Rule { at, .. }) = rest.first() {
        let count = rest
            .partition_point(|stroke| stroke.at <= at + SAME_LINE)
            .max(1);
        let (level, after) = rest.split_at_mut(count);
        let at = at.midpoint(level[count - 1].at);
        level.sort_unstable_by(|a, b| a.from.total_cmp(&b.from));
        let first = rules.len();
        for stroke in level {
            match rules[first..].last_mut() {
                Some(rule) if stroke.from <= rule.to + JOINT => rule.to = rule.to.max(stroke.to),
                _ => rules.push(Rule { at, ..*stroke }),
            }
        }
        rest = after;
    }
    rules.retain(|rule| rule.length() >= SHORTEST);
    rules
}
