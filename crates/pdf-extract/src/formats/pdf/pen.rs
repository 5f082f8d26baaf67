//! Turns the strings that a page shows into positioned glyphs.

use hayro_syntax::object::Rect;

use super::font::{Font, Symbol};
use super::layout::Glyph;
use super::matrix::Matrix;

/// The part of the graphics state that moves text.
#[derive(Clone, Copy)]
pub struct Style {
    pub transform: Matrix,
    pub font: Option<usize>,
    pub size: f32,
    pub char_spacing: f32,
    pub word_spacing: f32,
    pub stretch: f32,
    pub leading: f32,
    pub rise: f32,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            transform: Matrix::IDENTITY,
            font: None,
            size: 1.0,
            char_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
        }
    }
}

/// Writes along one baseline, for the length of one text-showing operator.
pub struct Pen<'a> {
    font: &'a mut Font,
    style: &'a Style,
    bounds: [f32; 4],
    /// Where the run starts on the page, and where one unit of text space takes it.
    origin: [f32; 2],
    step: [f32; 2],
    /// The same two, along and across the direction of writing.
    frame_origin: [f32; 2],
    frame_step: [f32; 2],
    angle: i16,
    em: f32,
    /// How far the pen has come, in text space before the font size is applied.
    travelled: f32,
}

impl<'a> Pen<'a> {
    pub fn new(font: &'a mut Font, style: &'a Style, text: Matrix, page: Rect) -> Self {
        let scale = [
            style.size * style.stretch,
            0.0,
            0.0,
            style.size,
            0.0,
            style.rise,
        ];
        let full = Matrix(scale).then(text).then(style.transform);
        let [a, b, c, d, e, f] = full.0;
        let step = if font.vertical { [-c, -d] } else { [a, b] };
        let (angle, [cos, sin]) = direction(step);
        let in_frame = |[x, y]: [f32; 2]| [x * cos + y * sin, x * sin - y * cos];
        let length = (step[0] * step[0] + step[1] * step[1]).sqrt();
        let em = (full.area() / length * font.em).max(0.01);
        let bounds = if page.width() > 0.0 && page.height() > 0.0 {
            [page.x0, page.y0, page.x1, page.y1].map(|edge| edge as f32)
        } else {
            [f32::MIN, f32::MIN, f32::MAX, f32::MAX]
        };
        Self {
            font,
            style,
            bounds: [
                bounds[0] - em,
                bounds[1] - em,
                bounds[2] + em,
                bounds[3] + em,
            ],
            origin: [e, f],
            step,
            frame_origin: in_frame([e, f]),
            frame_step: in_frame(step),
            angle,
            em,
            travelled: 0.0,
        }
    }

    /// Applies a number from a `TJ` array.
    pub fn kern(&mut self, thousandths: f32) {
        self.travelled -= thousandths * 0.001 * self.forward();
    }

    /// Spacing is stated towards the right or the top, and vertical writing runs down.
    fn forward(&self) -> f32 {
        if self.font.vertical { -1.0 } else { 1.0 }
    }

    pub fn show(&mut self, mut bytes: &[u8], glyphs: &mut Vec<Glyph>) {
        let per_em = if self.style.size == 0.0 {
            0.0
        } else {
            self.forward() / self.style.size
        };
        let char_spacing = self.style.char_spacing * per_em;
        let word_spacing = self.style.word_spacing * per_em;
        let [left, bottom, right, top] = self.bounds;
        while let Some(&first) = bytes.first() {
            let (Symbol { ch, rest, width }, length) = self.font.next(bytes);
            bytes = &bytes[length..];
            let at = self.travelled;
            self.travelled += width + char_spacing;
            if first == b' ' && length == 1 {
                self.travelled += word_spacing;
            }
            // This also drops coordinates that are not finite, which could not be sorted.
            let on_page = (left..=right).contains(&(self.origin[0] + at * self.step[0]))
                && (bottom..=top).contains(&(self.origin[1] + at * self.step[1]));
            if !on_page {
                continue;
            }
            let x0 = self.frame_origin[0] + at * self.frame_step[0];
            let glyph = Glyph {
                ch: *ch,
                x0,
                x1: x0 + (width * self.frame_step[0]).max(0.0),
                y: self.frame_origin[1] + at * self.frame_step[1],
                size: self.em,
                angle: self.angle,
                tail: false,
            };
            glyphs.push(glyph);
            if let Some(rest) = rest {
                glyphs.extend(rest.chars().map(|ch| glyph.followed_by(ch)));
            }
        }
    }

    /// Moves the text matrix to where the pen stopped.
    pub fn finish(self, text: &mut Matrix) {
        let distance = self.travelled * self.style.size;
        if self.font.vertical {
            text.translate(0.0, -distance);
        } else {
            text.translate(distance * self.style.stretch, 0.0);
        }
    }
}

/// The direction of `step` in degrees and as a unit vector. Near an axis it snaps to it, so that
/// the slightly skewed words of a scan's text layer share their lines.
fn direction([x, y]: [f32; 2]) -> (i16, [f32; 2]) {
    const SKEW: f32 = 0.09;
    if y.abs() <= x.abs() * SKEW {
        if x >= 0.0 {
            (0, [1.0, 0.0])
        } else {
            (180, [-1.0, 0.0])
        }
    } else if x.abs() <= y.abs() * SKEW {
        if y > 0.0 {
            (90, [0.0, 1.0])
        } else {
            (-90, [0.0, -1.0])
        }
    } else {
        let degrees = y.atan2(x).to_degrees().round();
        let (sin, cos) = degrees.to_radians().sin_cos();
        (degrees as i16, [cos, sin])
    }
}
