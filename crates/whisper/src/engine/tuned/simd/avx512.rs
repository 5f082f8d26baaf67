//! [`Simd`] on AVX-512 with VNNI: one register to a vector.

use std::arch::asm;
use std::arch::x86_64::*;

use super::super::memory::cast;
use super::{EXP2_FRACTION, Floats, Ints, Shorts, Simd};

#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vnni");
        present.then_some(Self(()))
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vnni")]
fn enabled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// LLVM splits the intrinsic into a multiply and an add, which halves its speed.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vnni")]
fn dot16(mut sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
    // SAFETY: the instruction belongs to the enabled features and touches only these registers.
    unsafe {
        asm!(
            "vpdpwssd {}, {}, {}",
            inout(zmm_reg) sums,
            in(zmm_reg) a,
            in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    sums
}

/// Calls an intrinsic, converting its arguments and its result.
macro_rules! call {
    ($intrinsic:expr, $($argument:expr),+) => {
        // SAFETY: only methods use this, and an `Avx512` exists only where `detect` passed.
        cast(unsafe { $intrinsic($(cast($argument)),+) })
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

/// Selects the bits of the second operand where the first has ones, and of the third elsewhere.
const SELECT: i32 = 0xCA;

impl Simd for Avx512 {
    const WIDE: bool = true;
    const SHIFTED: bool = true;

    #[inline(always)]
    fn enabled<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `detect` found these features.
        unsafe { enabled(work) }
    }

    direct! {
        splat(value: f32) -> Floats = _mm512_set1_ps;
        splat_int(value: i32) -> Ints = _mm512_set1_epi32;
        add(a: Floats, b: Floats) -> Floats = _mm512_add_ps;
        sub(a: Floats, b: Floats) -> Floats = _mm512_sub_ps;
        mul(a: Floats, b: Floats) -> Floats = _mm512_mul_ps;
        div(a: Floats, b: Floats) -> Floats = _mm512_div_ps;
        min(a: Floats, b: Floats) -> Floats = _mm512_min_ps;
        max(a: Floats, b: Floats) -> Floats = _mm512_max_ps;
        sqrt(a: Floats) -> Floats = _mm512_sqrt_ps;
        mul_add(a: Floats, b: Floats, c: Floats) -> Floats = _mm512_fmadd_ps;
        abs(a: Floats) -> Floats = _mm512_abs_ps;
        round(a: Floats) -> Ints = _mm512_cvtps_epi32;
        float(a: Ints) -> Floats = _mm512_cvtepi32_ps;
        add_ints(a: Ints, b: Ints) -> Ints = _mm512_add_epi32;
        max_ints(a: Ints, b: Ints) -> Ints = _mm512_max_epi32;
        xor(a: Ints, b: Ints) -> Ints = _mm512_xor_si512;
        narrow(a: Ints) -> Shorts = _mm512_cvtepi32_epi16;
        widen(a: Shorts) -> Ints = _mm512_cvtepi8_epi16;
        halve(a: Floats) -> Shorts = _mm512_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>;
        unhalve(a: Shorts) -> Floats = _mm512_cvtph_ps;
        dot8(sums: Ints, activations: Ints, weights: Ints) -> Ints = _mm512_dpbusd_epi32;
        dot16(sums: Ints, a: Ints, b: Ints) -> Ints = dot16;
    }

    #[inline(always)]
    fn any_greater(self, a: Floats, b: Floats) -> bool {
        let mask: i16 = call!(_mm512_cmp_ps_mask::<_CMP_GT_OQ>, a, b);
        mask != 0
    }

    #[inline(always)]
    fn exp2(self, a: Floats) -> Floats {
        const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;
        // The floor keeps results normal: some CPUs take a slow path for tinier ones.
        let a = self.max(self.splat(-126.0), a);
        let power = self.polynomial(call!(_mm512_reduce_ps::<DOWN>, a), EXP2_FRACTION);
        call!(_mm512_scalef_ps, power, a)
    }

    #[inline(always)]
    fn join16(self, low: Ints, high: Ints) -> Ints {
        let high: Ints = call!(_mm512_slli_epi32::<16>, high);
        let mask = self.splat_int(0xFFFF);
        call!(_mm512_ternarylogic_epi32::<SELECT>, mask, low, high)
    }

    #[inline(always)]
    fn join8(self, low: Ints, high: Ints) -> Ints {
        let high: Ints = call!(_mm512_slli_epi32::<8>, high);
        let mask = self.splat_int(0xFF);
        let joined: Ints = call!(_mm512_ternarylogic_epi32::<SELECT>, mask, low, high);
        let mask = self.splat_int(0xFFFF);
        call!(_mm512_and_si512, joined, mask)
    }

    #[inline(always)]
    fn bytes(self, a: [Ints; 4]) -> Ints {
        let mut quarters = [[0i8; 16]; 4];
        for (quarter, values) in quarters.iter_mut().zip(a) {
            *quarter = call!(_mm512_cvtepi32_epi8, values);
        }
        cast(quarters)
    }

    #[inline(always)]
    fn zip32(self, a: Ints, b: Ints) -> [Ints; 2] {
        let low = call!(_mm512_unpacklo_epi32, a, b);
        [low, call!(_mm512_unpackhi_epi32, a, b)]
    }

    #[inline(always)]
    fn zip64(self, a: Ints, b: Ints) -> [Ints; 2] {
        let low = call!(_mm512_unpacklo_epi64, a, b);
        [low, call!(_mm512_unpackhi_epi64, a, b)]
    }

    #[inline(always)]
    fn unzip128(self, a: Ints, b: Ints) -> [Ints; 2] {
        let even = call!(_mm512_shuffle_i32x4::<0b10_00_10_00>, a, b);
        [even, call!(_mm512_shuffle_i32x4::<0b11_01_11_01>, a, b)]
    }
}
