//! Follows paths just far enough to tell rules, boxes and other shapes apart.

use crate::formats::pdf::drawing::{Area, Colour, Drawing, Fill};

/// A filled box no thicker than this, in points, is a rule.
const RULE_WIDTH: f32 = 3.2;
/// A line whose ends differ by less than this, in points, is level or upright.
const SLANT: f32 = 0.6;
/// What a page keeps of each kind. A page with more is a map, whose details mean nothing.
const MAX_MARKS: usize = 30_000;

/// One connected stroke of a path.
#[derive(Clone, Copy)]
struct Figure {
    area: Area,
    /// How many of its sides are level or upright, and how many are not.
    straight: usize,
    other: usize,
}

/// The path that is being built, in points on the page.
#[derive(Default)]
pub struct Path {
    figures: Vec<Figure>,
    /// The level and upright sides.
    sides: Vec<Area>,
    start: [f32; 2],
    pen: [f32; 2],
    /// Whether it will clip once it has been painted.
    pub clips: bool,
}

impl Path {
    pub fn move_to(&mut self, point: [f32; 2]) {
        if self.figures.len() < MAX_MARKS {
            self.figures.push(Figure {
                area: Area::NOTHING,
                straight: 0,
                other: 0,
            });
        }
        (self.start, self.pen) = (point, point);
    }

    pub fn line_to(&mut self, point: [f32; 2]) {
        let side = Area::around([self.pen, point]);
        self.pen = point;
        let Some(figure) = self.figures.last_mut() else {
            return;
        };
        figure.area = figure.area.union(side);
        if side.width().min(side.height()) >= SLANT {
            figure.other += 1;
        } else if side.width().max(side.height()) > 0.0 && self.sides.len() < MAX_MARKS {
            figure.straight += 1;
            self.sides.push(side);
        }
    }

    /// Takes the control points and then the end.
    pub fn curve_to(&mut self, points: &[[f32; 2]]) {
        if let (Some(figure), Some(&end)) = (self.figures.last_mut(), points.last()) {
            figure.area = figure
                .area
                .union(Area::around(points.iter().copied().chain([self.pen])));
            figure.other += 1;
            self.pen = end;
        }
    }

    pub fn close(&mut self) {
        self.line_to(self.start);
    }

    pub fn area(&self) -> Area {
        Area::of(self.figures.iter().map(|figure| figure.area))
    }

    /// Adds to `drawing` what shows inside `clip`.
    pub fn paint(
        &self,
        stroke: Option<Colour>,
        fill: Option<Colour>,
        clip: Area,
        drawing: &mut Drawing,
    ) {
        for figure in &self.figures {
            let area = figure.area.within(clip);
            if !area.exists() || !area.surface().is_finite() {
                continue;
            }
            let (thin, long) = (
                area.width().min(area.height()),
                area.width().max(area.height()),
            );
            // Rules often have mitred ends, and boxes round corners.
            let is_rule = thin <= RULE_WIDTH
                && long > 1.5 * thin
                && (figure.other == 0 || (figure.straight >= 2 && long > 8.0));
            let is_box = figure.straight <= 5 && figure.other == 0;
            match fill {
                Some(colour) if is_rule => keep(
                    &mut drawing.rules,
                    Fill {
                        area: centre_line(area),
                        colour,
                    },
                ),
                Some(colour) if is_box => keep(&mut drawing.fills, Fill { area, colour }),
                _ if figure.other > 0
                    && !(figure.straight >= 4 && figure.other <= 8 && thin > 12.0) =>
                {
                    keep(&mut drawing.shapes, area)
                }
                _ => {}
            }
        }
        let is_outline = |_: &Colour| {
            self.figures
                .iter()
                .all(|figure| figure.other == 0 && figure.straight > 5)
        };
        if let Some(colour) = stroke.or(fill.filter(is_outline)) {
            for side in self.sides.iter().map(|side| side.within(clip.grown(SLANT))) {
                if side.exists() && side.surface().is_finite() {
                    keep(
                        &mut drawing.rules,
                        Fill {
                            area: centre_line(side),
                            colour,
                        },
                    );
                }
            }
        }
    }

    pub fn clear(&mut self) {
        self.figures.clear();
        self.sides.clear();
        self.clips = false;
    }
}

pub fn keep<T>(marks: &mut Vec<T>, mark: T) {
    if marks.len() < MAX_MARKS {
        marks.push(mark);
    }
}

/// Takes a picture that is only a hair wide as the rule that it is.
pub fn as_rule(area: Area) -> Option<Area> {
    (area.width().min(area.height()) <= RULE_WIDTH / 2.0).then(|| centre_line(area))
}

fn centre_line(area: Area) -> Area {
    let [x, y] = area.centre();
    if area.width() >= area.height() {
        Area::new(area.x0, y, area.x1, y)
    } else {
        Area::new(x, area.y0, x, area.y1)
    }
}
