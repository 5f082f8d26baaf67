//! What a page draws: the interpreter's result, and all that layout knows of the page.

use crate::document::Rect;

/// An upright box. On the page it is in points from the top left, as the page is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub x0: f32,
    pub y0: f32,
    pub x1: f32,
    pub y1: f32,
}

impl Area {
    /// The box that any other replaces in a union.
    pub const NOTHING: Self = Self::new(f32::MAX, f32::MAX, f32::MIN, f32::MIN);

    pub const fn new(x0: f32, y0: f32, x1: f32, y1: f32) -> Self {
        Self { x0, y0, x1, y1 }
    }

    pub fn around(points: impl IntoIterator<Item = [f32; 2]>) -> Self {
        Self::of(points.into_iter().map(|[x, y]| Self::new(x, y, x, y)))
    }

    pub fn of(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::NOTHING, Self::union)
    }

    pub fn width(self) -> f32 {
        self.x1 - self.x0
    }

    pub fn height(self) -> f32 {
        self.y1 - self.y0
    }

    pub fn surface(self) -> f32 {
        self.width().max(0.0) * self.height().max(0.0)
    }

    pub fn centre(self) -> [f32; 2] {
        [self.x0.midpoint(self.x1), self.y0.midpoint(self.y1)]
    }

    pub fn corners(self) -> [[f32; 2]; 4] {
        let Self { x0, y0, x1, y1 } = self;
        [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self::new(
            lesser(self.x0, other.x0),
            lesser(self.y0, other.y0),
            greater(self.x1, other.x1),
            greater(self.y1, other.y1),
        )
    }

    /// The part that both cover. Its width or height is negative if there is none.
    #[inline]
    pub fn within(self, other: Self) -> Self {
        Self::new(
            self.x0.max(other.x0),
            self.y0.max(other.y0),
            self.x1.min(other.x1),
            self.y1.min(other.y1),
        )
    }

    pub fn exists(self) -> bool {
        self.x0 <= self.x1 && self.y0 <= self.y1
    }

    pub fn grown(self, by: f32) -> Self {
        Self::new(self.x0 - by, self.y0 - by, self.x1 + by, self.y1 + by)
    }

    #[inline]
    pub fn holds(self, [x, y]: [f32; 2]) -> bool {
        (self.x0 <= x) & (x <= self.x1) & (self.y0 <= y) & (y <= self.y1)
    }

    /// The box around this one, seen in the frame of text that runs at `degrees`. The opposite
    /// angle turns it back.
    pub fn turned(self, degrees: i16) -> Self {
        let (sin, cos) = match degrees {
            0 => return self,
            90 => (1.0, 0.0),
            -90 => (-1.0, 0.0),
            180 | -180 => (0.0, -1.0),
            _ => f32::from(degrees).to_radians().sin_cos(),
        };
        Self::around(
            self.corners()
                .map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]),
        )
    }
}

/// These two are one instruction each, where `f32::min` and `max` take several. They keep `own`
/// if `other` is not a number.
#[inline]
pub fn lesser(own: f32, other: f32) -> f32 {
    if other < own { other } else { own }
}

#[inline]
pub fn greater(own: f32, other: f32) -> f32 {
    if other > own { other } else { own }
}

impl From<Area> for Rect {
    fn from(area: Area) -> Self {
        Self {
            x: area.x0,
            y: area.y0,
            width: area.width(),
            height: area.height(),
        }
    }
}

/// One character, placed in the frame of its own writing direction: `x` runs along the line, and
/// `y` grows from one line to the next. Rotated and vertical text needs no other handling.
#[derive(Clone, Copy)]
pub struct Glyph {
    pub ch: char,
    pub x0: f32,
    pub x1: f32,
    pub y: f32,
    pub size: f32,
    /// An index into the drawing's looks.
    pub look: u32,
    /// The writing direction, in degrees anticlockwise from rightward.
    pub angle: i16,
    /// Whether this character shares its shape with the one before, as in a ligature.
    pub tail: bool,
}

impl Glyph {
    pub fn followed_by(self, ch: char) -> Self {
        Self {
            ch,
            tail: true,
            ..self
        }
    }
}

/// What a font's name and descriptor say of its letters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Face {
    /// The same number for the regular, bold and italic fonts of one family.
    pub family: u16,
    pub bold: bool,
    pub italic: bool,
    pub monospace: bool,
    /// A font for formulas, whose slant is no emphasis.
    pub math: bool,
}

/// Red, green and blue. Colours are only ever compared, so other spaces are converted roughly.
pub type Colour = [u8; 3];

/// How a run of glyphs is drawn, and what a tagged file says that it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub face: Face,
    pub colour: Colour,
    /// Marked as a running head, a running foot or a page number.
    pub pagination: bool,
    /// The number of its marked content, by which the structure tree knows it.
    pub tag: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Fill {
    pub area: Area,
    pub colour: Colour,
}

#[derive(Default)]
pub struct Drawing {
    pub width: f32,
    pub height: f32,
    pub glyphs: Vec<Glyph>,
    pub looks: Vec<Look>,
    /// Level and upright lines, each as a box with no thickness.
    pub rules: Vec<Fill>,
    /// Filled boxes, the topmost last.
    pub fills: Vec<Fill>,
    /// The boxes around curved and slanted shapes.
    pub shapes: Vec<Area>,
    pub pictures: Vec<Area>,
}

impl Drawing {
    pub fn page(&self) -> Area {
        Area::new(0.0, 0.0, self.width, self.height)
    }

    /// Moves all but the glyphs into the frame of text that runs at `degrees`.
    pub fn turn(&mut self, degrees: i16) {
        let fills = self
            .fills
            .iter_mut()
            .chain(&mut self.rules)
            .map(|fill| &mut fill.area);
        for area in self
            .shapes
            .iter_mut()
            .chain(fills)
            .chain(&mut self.pictures)
        {
            *area = area.turned(degrees);
        }
    }
}
