//! Plain data, and buffers of it that go straight back to the system when dropped.

use std::arch::x86_64::{__m128i, __m256, __m256i, __m512, __m512i};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use memmap2::{Advice, MmapMut};

pub const HUGE_PAGE: usize = 2 << 20;

/// Data that may be read as other such data.
///
/// # Safety
/// Every bit pattern must be a valid value, and the type must have no padding.
pub unsafe trait Plain: Copy + Send + Sync + 'static {}

macro_rules! plain {
    ($($type:ty),+) => {$(
        // SAFETY: a number or a vector of numbers.
        unsafe impl Plain for $type {}
    )+};
}
plain!(i8, u8, i16, u16, i32, f32);
plain!(__m128i, __m256, __m256i, __m512, __m512i);

// SAFETY: an array adds no padding to its elements.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

/// The same bits as another type of the same size.
#[inline(always)]
pub fn cast<A: Plain, B: Plain>(value: A) -> B {
    const { assert!(size_of::<A>() == size_of::<B>()) };
    // SAFETY: the sizes are equal and any bits are a `B`.
    unsafe { std::mem::transmute_copy(&value) }
}

/// The same memory as another type. Panics unless it is aligned and whole.
#[inline(always)]
pub fn view<A: Plain, B: Plain>(values: &[A]) -> &[B] {
    let (start, bytes) = (values.as_ptr().cast::<B>(), size_of_val(values));
    assert!(start.is_aligned() && bytes.is_multiple_of(size_of::<B>()));
    // SAFETY: the range is that of `values`, it is aligned, and any bits are a `B`.
    unsafe { std::slice::from_raw_parts(start, bytes / size_of::<B>()) }
}

/// As [`view`], for writing.
#[inline(always)]
pub fn view_mut<A: Plain, B: Plain>(values: &mut [A]) -> &mut [B] {
    let (start, bytes) = (values.as_mut_ptr().cast::<B>(), size_of_val(values));
    assert!(start.is_aligned() && bytes.is_multiple_of(size_of::<B>()));
    // SAFETY: as in `view`, and any bits that are written are an `A`.
    unsafe { std::slice::from_raw_parts_mut(start, bytes / size_of::<B>()) }
}

/// Zeroed pages, huge ones where the size allows: they fault in faster and spare the TLB.
pub fn map(bytes: usize) -> std::io::Result<MmapMut> {
    let pages = MmapMut::map_anon(bytes.max(1))?;
    if bytes >= HUGE_PAGE {
        // A kernel without huge pages refuses, and small ones do as well.
        pages.advise(Advice::HugePage).ok();
    }
    Ok(pages)
}

/// A page-aligned slice outside the host's allocator.
pub struct Buffer<T> {
    pages: MmapMut,
    length: usize,
    element: PhantomData<T>,
}

impl<T: Plain> Buffer<T> {
    pub fn zeroed(length: usize) -> Self {
        let bytes = length * size_of::<T>();
        Self {
            pages: map(bytes).unwrap_or_else(|cause| panic!("cannot map {bytes} bytes: {cause}")),
            length,
            element: PhantomData,
        }
    }

    /// Sets the length, reusing the pages if they suffice. The contents become arbitrary.
    pub fn reset(&mut self, length: usize) -> &mut [T] {
        if length * size_of::<T>() > self.pages.len() {
            *self = Self::zeroed(length);
        }
        self.length = length;
        self
    }
}

impl<T: Plain> Default for Buffer<T> {
    fn default() -> Self {
        Self::zeroed(0)
    }
}

impl<T: Plain> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        view(&self.pages[..self.length * size_of::<T>()])
    }
}

impl<T: Plain> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        view_mut(&mut self.pages[..self.length * size_of::<T>()])
    }
}
