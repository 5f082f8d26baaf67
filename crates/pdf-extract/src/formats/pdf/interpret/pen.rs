//! Turns the strings that a page shows into positioned glyphs.

use super::ink::Ink;
use super::matrix::Matrix;
use crate::formats::pdf::drawing::{Area, Glyph, greater};
use crate::formats::pdf::font::{Font, Symbol};

/// No type is larger than this, in points.
const MAX_SIZE: f32 = 1e5;

/// The part of the graphics state that matters to layout.
#[derive(Clone, Copy)]
pub struct Style {
    pub transform: Matrix,
    /// The box around what the clipping path leaves visible.
    pub clip: Area,
    pub fill: Ink,
    pub stroke: Ink,
    pub is_outlined: bool,
    pub font: Option<usize>,
    pub size: f32,
    pub char_spacing: f32,
    pub word_spacing: f32,
    pub stretch: f32,
    pub leading: f32,
    pub rise: f32,
}

impl Style {
    pub fn new(transform: Matrix, clip: Area) -> Self {
        Self {
            transform,
            clip,
            fill: Ink::default(),
            stroke: Ink::default(),
            is_outlined: false,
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
    clip: Area,
    look: u32,
    /// Where the middle of the run's height starts on the page, and where one unit of text space takes it.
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
    pub fn new(font: &'a mut Font, style: &'a Style, text: Matrix, look: u32) -> Self {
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
        let em = greater(0.01, full.area() / length * font.em).min(MAX_SIZE);
        // A glyph shows if its middle, or nearly its middle, is inside the clip.
        let up = if font.vertical {
            [0.0; 2]
        } else {
            [c, d].map(|part| 0.35 * part * font.em)
        };
        Self {
            font,
            style,
            clip: style.clip.grown(0.2 * em),
            look,
            origin: [e + up[0], f + up[1]],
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

    #[inline]
    pub fn show(&mut self, mut bytes: &[u8], glyphs: &mut Vec<Glyph>) {
        let per_em = if self.style.size == 0.0 {
            0.0
        } else {
            self.forward() / self.style.size
        };
        let char_spacing = self.style.char_spacing * per_em;
        let word_spacing = self.style.word_spacing * per_em;
        let Self {
            clip,
            origin,
            step,
            frame_origin,
            frame_step,
            em,
            look,
            angle,
            mut travelled,
            ..
        } = *self;
        glyphs.reserve(bytes.len());
        while let Some(&first) = bytes.first() {
            let (Symbol { ch, rest, width }, length) = self.font.next(bytes);
            bytes = &bytes[length..];
            let at = travelled;
            travelled += width + char_spacing;
            if first == b' ' && length == 1 {
                travelled += word_spacing;
            }
            // This also drops coordinates that are not finite, which could not be sorted.
            let middle = at + 0.5 * width;
            let shown = [origin[0] + middle * step[0], -origin[1] - middle * step[1]];
            if !clip.holds(shown) {
                continue;
            }
            let x0 = frame_origin[0] + at * frame_step[0];
            let glyph = Glyph {
                ch: *ch,
                x0,
                x1: x0 + greater(0.0, width * frame_step[0]),
                y: frame_origin[1] + at * frame_step[1],
                size: em,
                look,
                angle,
                tail: false,
            };
            glyphs.push(glyph);
            if let Some(rest) = rest {
                glyphs.extend(rest.chars().map(|ch| glyph.followed_by(ch)));
            }
        }
        self.travelled = travelled;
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
