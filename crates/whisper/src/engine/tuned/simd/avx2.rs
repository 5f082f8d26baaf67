//! [`Simd`] on AVX2: two registers to a vector.

use std::arch::asm;
use std::arch::x86_64::*;

use super::super::memory::{Plain, cast};
use super::{EXP2_FRACTION, Floats, Ints, Shorts, Simd};

/// `VNNI` adds the byte product of AVX-VNNI, which Intel's desktop CPUs have without AVX-512.
#[derive(Clone, Copy, Debug)]
pub struct Avx2<const VNNI: bool>(());

impl<const VNNI: bool> Avx2<VNNI> {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("f16c")
            && (!VNNI || is_x86_feature_detected!("avxvnni"));
        present.then_some(Self(()))
    }
}

#[target_feature(enable = "avx2,fma,f16c")]
fn enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx2,fma,f16c,avxvnni")]
fn enabled_with_vnni<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Gives `sums` back, but hides where it came from. LLVM otherwise regroups a run of integer
/// multiplies and adds into a tree, for which there are too few registers.
#[inline]
#[target_feature(enable = "avx2")]
fn pinned(mut sums: __m256i) -> __m256i {
    // SAFETY: there is no instruction.
    unsafe {
        asm!("/* {} */", inout(ymm_reg) sums, options(pure, nomem, nostack, preserves_flags))
    };
    sums
}

#[inline(always)]
fn half<Whole: Plain, Half: Plain>(vector: Whole, index: usize) -> Half {
    cast::<Whole, [Half; 2]>(vector)[index]
}

/// Calls an intrinsic on the low and on the high halves of its arguments, and joins the results.
macro_rules! call {
    ($intrinsic:expr, $($argument:expr),+) => {
        // SAFETY: only methods use this, and an `Avx2` exists only where `detect` passed.
        cast(unsafe { [$intrinsic($(half($argument, 0)),+), $intrinsic($(half($argument, 1)),+)] })
    };
}

macro_rules! direct {
    ($($name:ident($($argument:ident: $type:ty),+) -> $result:ty = $intrinsic:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),+) -> $result {
            call!($intrinsic, $($argument),+)
        }
    )+};
}

impl Avx2<false> {
    /// Adds two products of bytes to each 16-bit sum. The two saturate, and the sum wraps.
    #[inline(always)]
    pub fn stack8(self, sums: Ints, unsigned: Ints, signed: Ints) -> Ints {
        let pairs: Ints = call!(_mm256_maddubs_epi16, unsigned, signed);
        let sums: Ints = call!(_mm256_add_epi16, sums, pairs);
        call!(pinned, sums)
    }

    /// Minus each 16-bit integer.
    #[inline(always)]
    pub fn negate16(self, a: Ints) -> Ints {
        call!(_mm256_sub_epi16, Ints::ZERO, a)
    }
}

impl<const VNNI: bool> Simd for Avx2<VNNI> {
    const WIDE: bool = false;
    const SHIFTED: bool = VNNI;

    #[inline(always)]
    fn enabled<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `detect` found these features.
        unsafe {
            if VNNI {
                enabled_with_vnni(work)
            } else {
                enabled(work)
            }
        }
    }

    direct! {
        add(a: Floats, b: Floats) -> Floats = _mm256_add_ps;
        sub(a: Floats, b: Floats) -> Floats = _mm256_sub_ps;
        mul(a: Floats, b: Floats) -> Floats = _mm256_mul_ps;
        div(a: Floats, b: Floats) -> Floats = _mm256_div_ps;
        min(a: Floats, b: Floats) -> Floats = _mm256_min_ps;
        max(a: Floats, b: Floats) -> Floats = _mm256_max_ps;
        sqrt(a: Floats) -> Floats = _mm256_sqrt_ps;
        mul_add(a: Floats, b: Floats, c: Floats) -> Floats = _mm256_fmadd_ps;
        round(a: Floats) -> Ints = _mm256_cvtps_epi32;
        float(a: Ints) -> Floats = _mm256_cvtepi32_ps;
        add_ints(a: Ints, b: Ints) -> Ints = _mm256_add_epi32;
        max_ints(a: Ints, b: Ints) -> Ints = _mm256_max_epi32;
        xor(a: Ints, b: Ints) -> Ints = _mm256_xor_si256;
        widen(a: Shorts) -> Ints = _mm256_cvtepi8_epi16;
        halve(a: Floats) -> Shorts = _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>;
        unhalve(a: Shorts) -> Floats = _mm256_cvtph_ps;
    }

    #[inline(always)]
    fn splat(self, value: f32) -> Floats {
        call!(_mm256_set1_ps, [value; 2])
    }

    #[inline(always)]
    fn splat_int(self, value: i32) -> Ints {
        call!(_mm256_set1_epi32, [value; 2])
    }

    #[inline(always)]
    fn abs(self, a: Floats) -> Floats {
        let mask = self.splat_int(i32::MAX);
        call!(_mm256_and_ps, a, mask)
    }

    #[inline(always)]
    fn any_greater(self, a: Floats, b: Floats) -> bool {
        let greater: Floats = call!(_mm256_cmp_ps::<_CMP_GT_OQ>, a, b);
        let [low, high]: [i32; 2] = call!(_mm256_movemask_ps, greater);
        low | high != 0
    }

    #[inline(always)]
    fn exp2(self, a: Floats) -> Floats {
        let a = self.max(self.splat(-126.0), a);
        let whole: Floats = call!(_mm256_floor_ps, a);
        let power = self.polynomial(self.sub(a, whole), EXP2_FRACTION);
        let whole = self.round(whole);
        cast(self.add_ints(cast(power), call!(_mm256_slli_epi32::<23>, whole)))
    }

    #[inline(always)]
    fn join16(self, low: Ints, high: Ints) -> Ints {
        let high: Ints = call!(_mm256_slli_epi32::<16>, high);
        call!(_mm256_blend_epi16::<0b1010_1010>, low, high)
    }

    #[inline(always)]
    fn join8(self, low: Ints, high: Ints) -> Ints {
        let mask = self.splat_int(0xFF);
        let low: Ints = call!(_mm256_and_si256, low, mask);
        let high: Ints = call!(_mm256_and_si256, high, mask);
        self.xor(low, call!(_mm256_slli_epi32::<8>, high))
    }

    #[inline(always)]
    fn narrow(self, a: Ints) -> Shorts {
        let [low, high] = cast(self.join16(a, Ints::ZERO));
        // SAFETY: `detect` found AVX2.
        cast(unsafe { _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packus_epi32(low, high)) })
    }

    #[inline(always)]
    fn bytes(self, a: [Ints; 4]) -> Ints {
        let [a, b, c, d]: [[__m256i; 2]; 4] = cast(a);
        let first: Ints = call!(_mm256_packs_epi32, [a[0], c[0]], [a[1], c[1]]);
        let second: Ints = call!(_mm256_packs_epi32, [b[0], d[0]], [b[1], d[1]]);
        let packed: Ints = call!(_mm256_packs_epi16, first, second);
        let order = [[0, 4, 1, 5, 2, 6, 3, 7]; 2];
        call!(_mm256_permutevar8x32_epi32, packed, order)
    }

    #[inline(always)]
    fn dot8(self, sums: Ints, activations: Ints, weights: Ints) -> Ints {
        if VNNI {
            return call!(_mm256_dpbusd_avx_epi32, sums, activations, weights);
        }
        // The byte multiply saturates when it adds two products of a full unsigned byte. Moving
        // each weight's sign to its activation bounds the pair by 2 x 128 x 127, which fits.
        let sizes: Ints = call!(_mm256_abs_epi8, weights);
        let signed: Ints = call!(_mm256_sign_epi8, activations, weights);
        let pairs = call!(_mm256_maddubs_epi16, sizes, signed);
        self.dot16(sums, pairs, self.splat_int(0x0001_0001))
    }

    #[inline(always)]
    fn dot16(self, sums: Ints, a: Ints, b: Ints) -> Ints {
        self.add_ints(sums, call!(_mm256_madd_epi16, a, b))
    }

    #[inline(always)]
    fn zip32(self, a: Ints, b: Ints) -> [Ints; 2] {
        let low = call!(_mm256_unpacklo_epi32, a, b);
        [low, call!(_mm256_unpackhi_epi32, a, b)]
    }

    #[inline(always)]
    fn zip64(self, a: Ints, b: Ints) -> [Ints; 2] {
        let low = call!(_mm256_unpacklo_epi64, a, b);
        [low, call!(_mm256_unpackhi_epi64, a, b)]
    }

    #[inline(always)]
    fn unzip128(self, a: Ints, b: Ints) -> [Ints; 2] {
        let [a, b]: [[__m256i; 2]; 2] = cast([a, b]);
        let (lows, highs) = ([a[0], b[0]], [a[1], b[1]]);
        let even = call!(_mm256_permute2x128_si256::<0x20>, lows, highs);
        [even, call!(_mm256_permute2x128_si256::<0x31>, lows, highs)]
    }
}
