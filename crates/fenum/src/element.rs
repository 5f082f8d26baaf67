//! The element types of typed arrays, and the unsigned keys that order them.

use bytemuck::Pod;

/// An unsigned integer as wide as the element that it stands for.
pub trait Key: Pod + Ord + Send + Sync + std::ops::BitXor<Output = Self> {
    const MIN: Self;
    const MAX: Self;
    fn widen(self) -> u64;
    fn narrow(wide: u64) -> Self;
}

pub trait Element: Pod + PartialOrd + Send + Sync {
    type Key: Key;
    const IS_FLOAT: bool = false;

    /// Keys order as `TypedArray#sort` does: -0 before 0, and every NaN equal and last.
    fn key(self) -> Self::Key;
    fn from_key(key: Self::Key) -> Self;
    fn to_f64(self) -> f64;

    /// Turns -0 into 0, as a `Set` does.
    #[inline(always)]
    fn canonical(self) -> Self {
        self
    }

    /// A key that is equal exactly when a `Set` takes two elements for the same.
    #[inline(always)]
    fn identity(self) -> Self::Key {
        self.canonical().key()
    }
}

macro_rules! integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl Key for $unsigned {
            const MIN: Self = 0;
            const MAX: Self = <$unsigned>::MAX;
            #[inline(always)]
            fn widen(self) -> u64 {
                self as u64
            }
            #[inline(always)]
            fn narrow(wide: u64) -> Self {
                wide as Self
            }
        }
        integers!(@element $unsigned, $unsigned);
        integers!(@element $signed, $unsigned);
    )*};
    (@element $element:ty, $key:ty) => {
        impl Element for $element {
            type Key = $key;
            #[inline(always)]
            fn key(self) -> $key {
                (self ^ <$element>::MIN) as $key
            }
            #[inline(always)]
            fn from_key(key: $key) -> Self {
                key as Self ^ <$element>::MIN
            }
            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }
        }
    };
}

integers! { u8, i8; u16, i16; u32, i32; u64, i64; }

macro_rules! floats {
    ($($float:ty, $key:ty, $signed:ty;)*) => {$(
        impl Element for $float {
            type Key = $key;
            const IS_FLOAT: bool = true;
            #[inline(always)]
            fn key(self) -> $key {
                let bits = if self.is_nan() { <$float>::NAN.abs() } else { self }.to_bits() as $signed;
                (bits ^ (bits >> (<$key>::BITS - 1) | <$signed>::MIN)) as $key
            }
            #[inline(always)]
            fn from_key(key: $key) -> Self {
                let key = key as $signed;
                Self::from_bits((key ^ (!key >> (<$key>::BITS - 1) | <$signed>::MIN)) as $key)
            }
            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.into()
            }
            #[inline(always)]
            fn canonical(self) -> Self {
                self + 0.0
            }
        }
    )*};
}

floats! { f32, u32, i32; f64, u64, i64; }

/// Turns keys back into the bits of their elements, in place.
pub fn decode<T: Element>(keys: &mut [T::Key]) {
    for key in keys {
        *key = bytemuck::cast(T::from_key(*key));
    }
}
