//! The key format: bytes that compare as their values do. `packer.ts` writes it.
//!
//! | Value | Bytes |
//! |---|---|
//! | number below 0 | `NEGATIVE`, 8 [`sortable`] bytes |
//! | number below 2³² | `UINT8` to `UINT32`, its whole part in 1 to 4 bytes; with a fraction, then `FRACTION` and 8 sortable bytes |
//! | larger number | `LARGE`, 8 sortable bytes |
//! | bigint | the greatest number not above it, then `BIGINT_64` and 8 bytes offset by 2⁶³, or `BIGINT_ABOVE`, a 4-byte count and that many hex digits, or `BIGINT_BELOW` and the same inverted |
//! | `false`, `null`, `true` | the tag alone |
//! | Date | `DATE`, 8 sortable bytes |
//! | array | `ARRAY`, its items, `END` |
//! | string | `STRING`, escaped WTF-8, `END` |
//! | byte array | `BYTES`, escaped bytes, `END`, then 1 for a `Buffer` and otherwise 0 |
//! | collated text | `COLLATED`, the locale as a string, the sort key, `END`, the text as a string |
//! | descending value | `DESCENDING`, then the value's key and `END`, both inverted |
//!
//! Integers are big-endian. Bytes 0 and 1 are escaped as `ESCAPE` and the byte plus one. The marks
//! that extend a number are above every tag, so `[1, anything]` sorts before `[1.5]`.
//!
//! Keys never leave the process, so the format is free to change.

pub const END: u8 = 0;
pub const ESCAPE: u8 = 1;

pub const NEGATIVE: u8 = 1;
pub const UINT8: u8 = 2;
pub const UINT32: u8 = 5;
pub const LARGE: u8 = 6;
pub const FALSE: u8 = 7;
pub const NULL: u8 = 8;
pub const TRUE: u8 = 9;
pub const DATE: u8 = 10;
pub const ARRAY: u8 = 11;
pub const STRING: u8 = 12;
pub const BYTES: u8 = 13;
pub const COLLATED: u8 = 14;
pub const DESCENDING: u8 = 15;

pub const BIGINT_BELOW: u8 = 0xFC;
pub const BIGINT_64: u8 = 0xFD;
pub const BIGINT_ABOVE: u8 = 0xFE;
pub const FRACTION: u8 = 0xFF;

pub const SIGN: u64 = 1 << 63;

/// The bits of `number`, changed so that they order as unsigned integers.
#[inline]
pub fn sortable(number: f64) -> u64 {
    let bits = number.to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | SIGN)
}

#[inline]
pub fn from_sortable(bits: u64) -> f64 {
    f64::from_bits(bits ^ ((!bits as i64 >> 63) as u64 | SIGN))
}

#[inline]
pub fn split_u64(bytes: &[u8]) -> (u64, &[u8]) {
    let (word, rest) = bytes.split_first_chunk().expect("a whole key");
    (u64::from_be_bytes(*word), rest)
}

/// The whole part that follows one of the tags `UINT8` to `UINT32`, and the bytes after it.
#[inline]
pub fn split_uint(tag: u8, body: &[u8]) -> (u32, &[u8]) {
    match (tag - UINT8, body) {
        (0, &[a, ref rest @ ..]) => (a.into(), rest),
        (1, &[a, b, ref rest @ ..]) => (u32::from_be_bytes([0, 0, a, b]), rest),
        (2, &[a, b, c, ref rest @ ..]) => (u32::from_be_bytes([0, a, b, c]), rest),
        (3, &[a, b, c, d, ref rest @ ..]) => (u32::from_be_bytes([a, b, c, d]), rest),
        _ => unreachable!("a whole key"),
    }
}

/// The sortable bits of the number that `key` starts with, if any, and the bytes after it.
#[inline(always)]
pub fn split_number(key: &[u8]) -> Option<(u64, &[u8])> {
    let (&tag, body) = key.split_first()?;
    match tag {
        NEGATIVE | LARGE => Some(split_u64(body)),
        UINT8..=UINT32 => Some(match split_uint(tag, body) {
            (_, [FRACTION, rest @ ..]) => split_u64(rest),
            (whole, rest) => (sortable(whole.into()), rest),
        }),
        _ => None,
    }
}

/// The sortable bits of `key`, if it is a plain number.
#[inline]
pub fn as_number(key: &[u8]) -> Option<u64> {
    split_number(key).and_then(|(bits, rest)| rest.is_empty().then_some(bits))
}

/// Appends the key of the number with these sortable bits.
pub fn write_number(bits: u64, key: &mut Vec<u8>) {
    let number = from_sortable(bits);
    if (0.0..4_294_967_296.0).contains(&number) {
        let whole = number as u32;
        let unused = (whole | 1).leading_zeros() as u8 / 8;
        key.push(UINT32 - unused);
        key.extend_from_slice(&whole.to_be_bytes()[unused.into()..]);
        if f64::from(whole) == number {
            return;
        }
        key.push(FRACTION);
    } else {
        key.push(if number < 0.0 { NEGATIVE } else { LARGE });
    }
    key.extend(bits.to_be_bytes());
}

/// The bytes after the value that `key` starts with. `mask` is all ones if its bytes are inverted.
pub fn skip(key: &[u8], mask: u8) -> &[u8] {
    let after_end = |from: usize| {
        let length = key[from..].iter().position(|byte| byte ^ mask == END);
        &key[from + length.expect("a whole key") + 1..]
    };
    match key[0] ^ mask {
        NEGATIVE | LARGE => skip_marks(&key[9..], mask),
        tag @ UINT8..=UINT32 => skip_marks(&key[usize::from(2 + tag - UINT8)..], mask),
        DATE => &key[9..],
        STRING => after_end(1),
        BYTES => &after_end(1)[1..],
        COLLATED => skip(after_end(key.len() - after_end(1).len()), mask),
        DESCENDING => &skip(&key[1..], !mask)[1..],
        ARRAY => {
            let mut rest = &key[1..];
            while rest[0] ^ mask != END {
                rest = skip(rest, mask);
            }
            &rest[1..]
        }
        _ => &key[1..],
    }
}

/// The bytes after what extends a number, if anything does.
fn skip_marks(rest: &[u8], mask: u8) -> &[u8] {
    match rest.first().map(|mark| mark ^ mask) {
        Some(FRACTION | BIGINT_64) => &rest[9..],
        Some(mark @ (BIGINT_BELOW | BIGINT_ABOVE)) => split_digits(mark, &rest[1..], mask).1,
        _ => rest,
    }
}

/// The digits that follow `BIGINT_BELOW` or `BIGINT_ABOVE`, and the bytes after them.
pub fn split_digits(mark: u8, body: &[u8], mask: u8) -> (&[u8], &[u8]) {
    let mask = if mark == BIGINT_BELOW { !mask } else { mask };
    let (count, body) = body.split_first_chunk::<4>().expect("a whole key");
    body.split_at(u32::from_be_bytes(count.map(|byte| byte ^ mask)) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_order_and_value() {
        let ascending = [
            f64::NEG_INFINITY,
            -1e300,
            -1.0,
            -5e-324,
            0.0,
            5e-324,
            0.5,
            1.0,
            255.0,
            255.5,
            256.0,
            65_536.0,
            16_777_216.0,
            4_294_967_295.5,
            4_294_967_296.0,
            1e300,
            f64::INFINITY,
        ];
        let keys = ascending.map(|number| {
            let mut key = Vec::new();
            write_number(sortable(number), &mut key);
            assert_eq!(as_number(&key).map(from_sortable), Some(number));
            key
        });
        assert!(keys.is_sorted_by(|a, b| a < b));
        assert!(ascending.map(sortable).is_sorted_by(|a, b| a < b));
    }
}
