//! Hints about memory. None of them changes a result.

/// Readies fresh memory that is about to be written in full. Faulting it in a page at a time
/// would cost more than most kernels do.
///
/// It asks for no huge pages. They save little on a single pass, and a virtual machine may have to
/// get each one back from its host, which takes milliseconds.
pub fn prepare<T>(memory: &mut [T]) {
    populate(memory, false);
}

fn populate<T>(memory: &mut [T], huge: bool) {
    #[cfg(target_os = "linux")]
    {
        const WORTHWHILE: usize = 256 << 10;
        if size_of_val(memory) < WORTHWHILE {
            return;
        }
        // SAFETY: `sysconf` has no preconditions.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let range = memory.as_mut_ptr_range();
        let start = range.start.map_addr(|at| at.next_multiple_of(page));
        let length = (range.end.addr() - start.addr()) / page * page;
        let size = huge.then_some(libc::MADV_HUGEPAGE);
        for advice in size.into_iter().chain([libc::MADV_POPULATE_WRITE]) {
            // SAFETY: the pages lie inside `memory`, and neither advice changes their contents.
            // A kernel that lacks one refuses it, which is harmless.
            unsafe { libc::madvise(start.cast(), length, advice) };
        }
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (memory, huge);
}

/// A table of zeros, ready to be written all over.
pub fn zeroed<T: Copy + Default>(length: usize) -> Vec<T> {
    let mut table = vec![T::default(); length];
    populate(&mut table, true);
    table
}

/// Starts loading the cache line at `item`. Any address is harmless.
#[inline(always)]
pub fn prefetch<T>(item: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch has no effect on the program.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(item.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}
