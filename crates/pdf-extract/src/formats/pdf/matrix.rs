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

    /// The area that the unit square comes to cover.
    pub fn area(self) -> f32 {
        let [a, b, c, d, ..] = self.0;
        (a * d - b * c).abs()
    }
}
