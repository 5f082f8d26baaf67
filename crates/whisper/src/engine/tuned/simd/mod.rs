//! Sixteen-lane vectors, and the operations on them that each instruction set provides.
//!
//! A kernel is written once against [`Simd`] and compiled for each set by [`vectorized`]. All that
//! it calls must be `#[inline(always)]`, closures too, or it is compiled without the instructions.

mod avx2;
mod avx512;

pub use avx2::Avx2;
pub use avx512::Avx512;

use super::memory::Plain;

pub const LANES: usize = 16;

/// Sixteen floats.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Floats(pub [f32; LANES]);

/// Sixteen integers, each of which may hold two 16-bit or four 8-bit values instead.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Ints(pub [i32; LANES]);

/// Sixteen 16-bit values: integers, half-precision floats or pairs of bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(32))]
pub struct Shorts(pub [i16; LANES]);

// SAFETY: an array of numbers with no padding.
unsafe impl Plain for Floats {}
// SAFETY: as above.
unsafe impl Plain for Ints {}
// SAFETY: as above.
unsafe impl Plain for Shorts {}

impl Floats {
    pub const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    pub fn sum(self) -> f32 {
        self.fold(|a, b| a + b)
    }

    #[inline(always)]
    pub fn highest(self) -> f32 {
        self.fold(|a, b| if a > b { a } else { b })
    }

    #[inline(always)]
    fn fold(mut self, join: impl Fn(f32, f32) -> f32) -> f32 {
        for half in [8, 4, 2, 1] {
            for lane in 0..half {
                self.0[lane] = join(self.0[lane], self.0[lane + half]);
            }
        }
        self.0[0]
    }
}

impl Ints {
    pub const ZERO: Self = Self([0; LANES]);
}

/// An instruction set that this CPU has.
#[derive(Clone, Copy, Debug)]
pub enum Isa {
    Avx512(Avx512),
    AvxVnni(Avx2<true>),
    Avx2(Avx2<false>),
}

impl Isa {
    /// Every set that the kernels can use here, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            Avx512::detect().map(Self::Avx512),
            Avx2::detect().map(Self::AvxVnni),
            Avx2::detect().map(Self::Avx2),
        ];
        sets.into_iter().flatten()
    }

    /// The fastest set, or plain AVX2 if the environment asks for that, as a benchmark may.
    pub fn chosen() -> Option<Self> {
        let held = std::env::var_os("NIF_WHISPER_ISA").is_some_and(|name| name == "avx2");
        Self::available().find(|isa| !held || matches!(isa, Self::Avx2(_)))
    }
}

/// Evaluates `body` with the instructions of `isa` enabled and `s` as its [`Simd`].
macro_rules! vectorized {
    ($isa:expr, |$s:ident| $body:expr) => {
        match $isa {
            Isa::Avx512($s) => $s.enabled(
                #[inline(always)]
                || $body,
            ),
            Isa::AvxVnni($s) => $s.enabled(
                #[inline(always)]
                || $body,
            ),
            Isa::Avx2($s) => $s.enabled(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(super) use vectorized;

/// Asks for the cache line `bytes` past `from`, which need not exist.
#[inline(always)]
pub fn prefetch<T>(from: &T, bytes: usize) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    let address = std::ptr::from_ref(from).cast::<i8>().wrapping_add(bytes);
    // SAFETY: a prefetch never faults, and every x86-64 CPU has it.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}

/// Vector operations. A value of an implementing type proves that the CPU has them.
pub trait Simd: Copy {
    /// Whether 24 vectors of sums fit in the registers. Otherwise about five do.
    const WIDE: bool;
    /// Whether [`Simd::dot8`] takes activations with 128 added, as unsigned bytes.
    const SHIFTED: bool;

    /// Runs `work`, which is compiled with these instructions if it is inlined.
    fn enabled<T>(self, work: impl FnOnce() -> T) -> T;

    fn splat(self, value: f32) -> Floats;
    fn splat_int(self, value: i32) -> Ints;
    fn add(self, a: Floats, b: Floats) -> Floats;
    fn sub(self, a: Floats, b: Floats) -> Floats;
    fn mul(self, a: Floats, b: Floats) -> Floats;
    fn div(self, a: Floats, b: Floats) -> Floats;
    fn min(self, a: Floats, b: Floats) -> Floats;
    fn max(self, a: Floats, b: Floats) -> Floats;
    fn sqrt(self, a: Floats) -> Floats;
    /// `a * b + c`, rounded once.
    fn mul_add(self, a: Floats, b: Floats, c: Floats) -> Floats;
    fn abs(self, a: Floats) -> Floats;
    fn any_greater(self, a: Floats, b: Floats) -> bool;
    /// Two to the power of `a`, which is below 127, within 4e-6 of the result plus 2e-38.
    fn exp2(self, a: Floats) -> Floats;
    /// To the nearest integer, and to the even one from half way.
    fn round(self, a: Floats) -> Ints;
    fn float(self, a: Ints) -> Floats;
    fn add_ints(self, a: Ints, b: Ints) -> Ints;
    fn max_ints(self, a: Ints, b: Ints) -> Ints;
    fn xor(self, a: Ints, b: Ints) -> Ints;
    /// The low 16 bits of each lane of `low` and `high`, side by side.
    fn join16(self, low: Ints, high: Ints) -> Ints;
    /// The low bytes of each lane of `low` and `high` side by side, under two zero bytes.
    fn join8(self, low: Ints, high: Ints) -> Ints;
    /// The low 16 bits of each lane.
    fn narrow(self, a: Ints) -> Shorts;
    /// Sixty-four integers, which must fit in signed bytes, as bytes in order.
    fn bytes(self, a: [Ints; 4]) -> Ints;
    /// Pairs of signed bytes as pairs of 16-bit integers.
    fn widen(self, a: Shorts) -> Ints;
    fn halve(self, a: Floats) -> Shorts;
    fn unhalve(self, a: Shorts) -> Floats;
    /// Adds each lane's four products of bytes, exactly. Activations lie within 127 of zero.
    fn dot8(self, sums: Ints, activations: Ints, weights: Ints) -> Ints;
    /// Adds each lane's two products of 16-bit integers.
    fn dot16(self, sums: Ints, a: Ints, b: Ints) -> Ints;
    /// Lanes 0 and 1 of each quarter of `a` and `b` interleaved, then lanes 2 and 3.
    fn zip32(self, a: Ints, b: Ints) -> [Ints; 2];
    /// The low halves of each quarter of `a` and `b` side by side, then the high halves.
    fn zip64(self, a: Ints, b: Ints) -> [Ints; 2];
    /// Quarters 0 and 2 of `a` and then of `b`, then their quarters 1 and 3.
    fn unzip128(self, a: Ints, b: Ints) -> [Ints; 2];

    /// First half of sixteen horizontal sums: lane `i` of each quarter is a part of vector `i`'s.
    #[inline(always)]
    fn sum_four(self, four: [Ints; 4], add: impl Fn(Ints, Ints) -> Ints) -> Ints {
        let [a, b] = self.zip32(four[0], four[1]);
        let [c, d] = self.zip32(four[2], four[3]);
        let [low, high] = self.zip64(add(a, b), add(c, d));
        add(low, high)
    }

    /// Second half: from four results of [`Simd::sum_four`], lane `i` is the sum of vector `i`.
    #[inline(always)]
    fn sum_quarters(self, four: [Ints; 4], add: impl Fn(Ints, Ints) -> Ints) -> Ints {
        let [a, b] = self.unzip128(four[0], four[1]);
        let [c, d] = self.unzip128(four[2], four[3]);
        let [low, high] = self.unzip128(add(a, b), add(c, d));
        add(low, high)
    }

    /// The polynomial with these coefficients, constant first.
    #[inline(always)]
    fn polynomial<const N: usize>(self, x: Floats, coefficients: [f32; N]) -> Floats {
        let mut value = self.splat(coefficients[N - 1]);
        for power in (0..N - 1).rev() {
            value = self.mul_add(value, x, self.splat(coefficients[power]));
        }
        value
    }

    /// The error-function GELU, within 2e-6 plus one rounding.
    #[inline(always)]
    fn gelu(self, x: Floats) -> Floats {
        let size = self.min(self.abs(x), self.splat(6.0));
        let tail = self.exp2(self.polynomial(size, NORMAL_TAIL_LOG2));
        self.sub(self.max(x, Floats::ZERO), self.mul(size, tail))
    }
}

/// Minimax fit of two to the power of `x`, from 0 to 1.
const EXP2_FRACTION: [f32; 5] = [
    1.0,
    0.693_044_84,
    0.241_280_36,
    0.052_242_126,
    0.013_426_902,
];

/// Fit of the base-2 logarithm of the normal distribution's tail beyond `x`, from 0 to 6.
const NORMAL_TAIL_LOG2: [f32; 6] = [
    -1.0,
    -1.151_010_4,
    -0.459_565_1,
    -0.052_178_506,
    0.007_212_064,
    -0.000_490_031_67,
];
