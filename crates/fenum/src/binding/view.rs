//! A typed array of any element type, borrowed for one synchronous call.

use std::ffi::c_void;
use std::ptr;

use bytemuck::Pod;
use napi::bindgen_prelude::FromNapiValue;
use napi::sys::{self, TypedarrayType as Type};
use nif_support::{Code, Error, Result};

pub struct View {
    pub kind: sys::napi_typedarray_type,
    data: *mut c_void,
    length: usize,
}

impl FromNapiValue for View {
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> napi::Result<Self> {
        let (mut kind, mut length, mut data) = (0, 0, ptr::null_mut());
        // SAFETY: the handles are those of the current call, and null outputs are allowed.
        napi::check_status!(unsafe {
            let (buffer, offset) = (ptr::null_mut(), ptr::null_mut());
            sys::napi_get_typedarray_info(
                env,
                value,
                &mut kind,
                &mut length,
                &mut data,
                buffer,
                offset,
            )
        })?;
        Ok(Self { kind, data, length })
    }
}

impl View {
    fn width(&self) -> usize {
        match self.kind {
            Type::int16_array | Type::uint16_array => 2,
            Type::int32_array | Type::uint32_array | Type::float32_array => 4,
            Type::float64_array | Type::bigint64_array | Type::biguint64_array => 8,
            _ => 1,
        }
    }

    fn elements<T: Pod>(&self) -> Result<*mut [T]> {
        // Kernels count in 32 bits.
        if self.length > u32::MAX as usize {
            let message = format!("{} items are more than the limit of 2^32 - 1", self.length);
            return Err(Error::new(Code::LimitExceeded, message));
        }
        assert_eq!(size_of::<T>(), self.width());
        // An empty or detached array may have no address.
        let data = if self.length == 0 {
            ptr::dangling_mut()
        } else {
            self.data.cast::<T>()
        };
        assert!(data.is_aligned());
        Ok(ptr::slice_from_raw_parts_mut(data, self.length))
    }

    pub fn read<T: Pod>(&self) -> Result<&[T]> {
        // SAFETY: the array holds that many aligned elements of this width, any bits are a valid
        // `T`, and no JavaScript runs during the call to detach or resize it.
        Ok(unsafe { &*self.elements()? })
    }

    pub fn write<T: Pod>(&mut self) -> Result<&mut [T]> {
        // SAFETY: as for `read`. Outputs are buffers that the package made, each passed once.
        Ok(unsafe { &mut *self.elements()? })
    }
}

/// Evaluates `$body` with `$T` as the element type of `$view`.
macro_rules! with_element {
    ($view:expr, $T:ident => $body:expr) => {
        with_element!(@match $view, $T, $body, int8_array i8, uint8_array u8, uint8_clamped_array u8,
            int16_array i16, uint16_array u16, int32_array i32, uint32_array u32, float32_array f32,
            float64_array f64, bigint64_array i64, biguint64_array u64)
    };
    (@match $view:expr, $T:ident, $body:expr, $($kind:ident $element:ty),*) => {
        match $view.kind {
            $(::napi::sys::TypedarrayType::$kind => {
                type $T = $element;
                $body
            })*
            _ => Err(::nif_support::Error::new(
                ::nif_support::Code::UnsupportedType,
                "there is no kernel for this type of typed array",
            )),
        }
    };
}

pub(super) use with_element;
