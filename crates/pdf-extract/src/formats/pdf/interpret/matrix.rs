//! Transforms, and the one that shows a page.

use hayro_syntax::page::{Page, Rotation};

use crate::formats::pdf::drawing::Area;

/// An affine transform in PDF's order: `[a b c d e f]`.
#[derive(Clone, Copy)]
pub struct Matrix(pub [f32; 6]);

impl Matrix {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    /// The transform that applies `self` and then `outer`.
    pub fn then(self, outer: Self) -> Self {
        let [a, b, c, d, e, f] = self.0;
        let [oa, ob, oc, od, oe, of] = outer.0;
        Self([
            a * oa + b * oc,
            a * ob + b * od,
            c * oa + d * oc,
            c * ob + d * od,
            e * oa + f * oc + oe,
            e * ob + f * od + of,
        ])
    }

    /// Moves the origin by `x` and `y` of the transform's own units.
    pub fn translate(&mut self, x: f32, y: f32) {
        let [a, b, c, d, e, f] = &mut self.0;
        *e += x * *a + y * *c;
        *f += x * *b + y * *d;
    }

    /// Where the point `[x, y]` goes.
    pub fn apply(mut self, [x, y]: [f32; 2]) -> [f32; 2] {
        self.translate(x, y);
        [self.0[4], self.0[5]]
    }

    /// Where a point goes on the page, with `y` counted down from the top.
    #[inline]
    pub fn place(self, point: [f32; 2]) -> [f32; 2] {
        let [x, y] = self.apply(point);
        [x, -y]
    }

    /// The box on the page around where `area` goes.
    pub fn cover(self, area: Area) -> Area {
        Area::around(area.corners().map(|corner| self.place(corner)))
    }

    /// The box around what goes to `area` on the page.
    pub fn uncover(self, area: Area) -> Area {
        let [a, b, c, d, e, f] = self.0;
        let scale = (a * d - b * c).recip();
        Area::around(area.corners().map(|[x, y]| {
            let (x, y) = (x - e, -y - f);
            [(x * d - y * c) * scale, (y * a - x * b) * scale]
        }))
    }

    /// The area that the unit square comes to cover.
    pub fn area(self) -> f32 {
        let [a, b, c, d, ..] = self.0;
        (a * d - b * c).abs()
    }
}

/// A page as a viewer shows it: cropped and turned.
pub struct View {
    /// Puts the origin at the top left corner, with `y` still growing upwards.
    pub transform: Matrix,
    pub width: f32,
    pub height: f32,
    /// Nothing outside it shows. A page that states no size hides nothing.
    pub clip: Area,
}

impl View {
    pub fn of(page: &Page<'_>) -> Self {
        const FAR: f32 = 1e9;
        let crop = page.intersected_crop_box();
        let (across, up) = page.base_dimensions();
        let (left, bottom) = (crop.x0 as f32, crop.y0 as f32);
        let (right, top) = (left + across, bottom + up);
        let (width, height) = page.render_dimensions();
        let transform = Matrix(match page.rotation() {
            Rotation::None => [1.0, 0.0, 0.0, 1.0, -left, -top],
            Rotation::Horizontal => [0.0, -1.0, 1.0, 0.0, -bottom, left],
            Rotation::Flipped => [-1.0, 0.0, 0.0, -1.0, right, bottom],
            Rotation::FlippedHorizontal => [0.0, 1.0, -1.0, 0.0, top, -right],
        });
        let clip = match crop.width() > 0.0 && crop.height() > 0.0 {
            true => Area::new(0.0, 0.0, width.min(FAR), height.min(FAR)),
            false => Area::new(-FAR, -FAR, FAR, FAR),
        };
        Self {
            transform,
            width,
            height,
            clip,
        }
    }
}
