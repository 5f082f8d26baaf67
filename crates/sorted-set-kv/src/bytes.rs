//! Little-endian fields, as requests, replies, journals and records hold them.

use nif_support::Result;

use crate::failure::corrupt;

/// Takes fields off the front of a slice.
#[derive(Clone, Copy)]
pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn take(&mut self, len: usize) -> Result<&'a [u8]> {
        self.0
            .split_off(..len)
            .ok_or_else(|| corrupt("a field is cut short"))
    }

    #[inline]
    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        Ok(self.take(N)?.try_into().expect("N bytes were taken"))
    }

    #[inline]
    pub fn u8(&mut self) -> Result<u8> {
        Ok(self.array::<1>()?[0])
    }

    #[inline]
    pub fn bool(&mut self) -> Result<bool> {
        Ok(self.u8()? != 0)
    }

    #[inline]
    pub fn u16(&mut self) -> Result<u16> {
        self.array().map(u16::from_le_bytes)
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_le_bytes)
    }

    #[inline]
    pub fn u64(&mut self) -> Result<u64> {
        self.array().map(u64::from_le_bytes)
    }

    /// A `u64` that is there only if `present`.
    #[inline]
    pub fn u64_if(&mut self, present: bool) -> Result<Option<u64>> {
        present.then(|| self.u64()).transpose()
    }

    /// A number in groups of seven bits, lowest first. The high bit says that another follows.
    #[inline]
    pub fn varint(&mut self) -> Result<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.u8()?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(corrupt("a number is too long"))
    }

    /// Bytes that follow their length as a varint.
    #[inline]
    pub fn counted(&mut self) -> Result<&'a [u8]> {
        let len = self.varint()?;
        self.take(len as usize)
    }

    /// Bytes that follow their length as a `u16`.
    #[inline]
    pub fn short(&mut self) -> Result<&'a [u8]> {
        let len = self.u16()?;
        self.take(len.into())
    }

    /// Bytes that follow their length as a `u32`.
    #[inline]
    pub fn long(&mut self) -> Result<&'a [u8]> {
        let len = self.u32()?;
        self.take(len as usize)
    }
}

/// Appends what [`Reader`] takes.
pub trait Append {
    fn u32(&mut self, value: u32);
    fn u64(&mut self, value: u64);
    fn varint(&mut self, value: u64);
    fn counted(&mut self, bytes: &[u8]);
    fn short(&mut self, bytes: &[u8]);
}

impl Append for Vec<u8> {
    #[inline]
    fn u32(&mut self, value: u32) {
        self.extend_from_slice(&value.to_le_bytes());
    }

    #[inline]
    fn u64(&mut self, value: u64) {
        self.extend_from_slice(&value.to_le_bytes());
    }

    #[inline]
    fn varint(&mut self, mut value: u64) {
        while value >= 0x80 {
            self.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.push(value as u8);
    }

    #[inline]
    fn counted(&mut self, bytes: &[u8]) {
        self.varint(bytes.len() as u64);
        self.extend_from_slice(bytes);
    }

    #[inline]
    fn short(&mut self, bytes: &[u8]) {
        let len = u16::try_from(bytes.len()).expect("a short field is under 64 KiB");
        self.extend_from_slice(&len.to_le_bytes());
        self.extend_from_slice(bytes);
    }
}

/// Splits a key that starts with a number, which is big-endian so that keys sort by it.
#[inline]
pub fn split_number(key: &[u8]) -> Result<(u64, &[u8])> {
    let (number, rest) = key
        .split_first_chunk()
        .ok_or_else(|| corrupt("a key is cut short"))?;
    Ok((u64::from_be_bytes(*number), rest))
}

/// A key that is built on the stack unless it is long.
pub type Key = smallvec::SmallVec<[u8; 64]>;

/// The inverse of [`split_number`].
#[inline]
pub fn numbered(number: u64, rest: &[u8]) -> Key {
    let mut key = Key::from_slice(&number.to_be_bytes());
    key.extend_from_slice(rest);
    key
}
