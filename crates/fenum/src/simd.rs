//! Picks vector instructions at run time.
//!
//! Kernels are plain loops, shaped for the compiler to vectorise. [`vectorised`] compiles each once
//! per instruction set. On arm64 the baseline already has NEON.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg(any(target_arch = "x86_64", test))]
pub enum Level {
    Baseline,
    Avx2,
    Avx512,
}

#[cfg(target_arch = "x86_64")]
pub fn level() -> Level {
    use std::arch::is_x86_feature_detected as has;
    let best = if has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl") {
        Level::Avx512
    } else if has!("avx2") {
        Level::Avx2
    } else {
        Level::Baseline
    };
    #[cfg(test)]
    let best = best.min(crate::tests::level_cap());
    best
}

/// Runs `kernel` with the widest vectors that this CPU has. Mark the closure `#[inline(always)]`,
/// or it is compiled only once, for the baseline.
#[inline(always)]
pub fn vectorised<R>(kernel: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2")]
        fn avx2<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl")]
        fn avx512<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        match level() {
            // SAFETY: `level` found these features on this CPU.
            Level::Avx512 => return unsafe { avx512(kernel) },
            // SAFETY: as above.
            Level::Avx2 => return unsafe { avx2(kernel) },
            Level::Baseline => {}
        }
    }
    kernel()
}
