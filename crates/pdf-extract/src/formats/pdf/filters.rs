//! Undoes the filters of a stream. The parser can too, but it neither bounds the output nor says
//! when the input was damaged, so it only gets a stream that has been measured here.

use std::borrow::Cow;

use flate2::{Decompress, FlushDecompress, Status};
use hayro_syntax::Filter;
use hayro_syntax::object::{Dict, Object, Stream};
use nif_support::Result;
use weezl::decode::Decoder;
use weezl::{BitOrder, LzwStatus};

use crate::failure::{MAX_INFLATED_BYTES, inflates_too_far};

const LIMIT: usize = MAX_INFLATED_BYTES as usize;

pub struct Decoded<'a> {
    pub data: Cow<'a, [u8]>,
    /// False if the stream broke off, and `data` is only what came before that.
    pub whole: bool,
}

pub fn decode_stream<'a>(stream: &Stream<'a>) -> Result<Decoded<'a>> {
    let mut decoded = undo_filters(stream.raw_data(), &stream.filters())?;
    // A predictor does not add to the size.
    let has_predictor = |parameters: Dict<'_>| {
        parameters
            .get::<u8>("Predictor")
            .is_some_and(|kind| kind > 1)
    };
    let is_predicted = match stream.dict().get::<Object>("DecodeParms") {
        Some(Object::Dict(parameters)) => has_predictor(parameters),
        Some(Object::Array(each)) => each.filter_iter().any(has_predictor),
        _ => false,
    };
    if is_predicted && decoded.whole {
        let data = stream.decoded_data().ok();
        decoded = Decoded {
            whole: data.is_some(),
            data: data.unwrap_or_default(),
        };
    }
    Ok(decoded)
}

pub fn undo_filters<'a>(mut data: Cow<'a, [u8]>, filters: &[Filter]) -> Result<Decoded<'a>> {
    let mut whole = true;
    for filter in filters {
        if data.trim_ascii().is_empty() {
            break;
        }
        // Each of these stops soon after the limit, and gives `None` at a fault.
        let undo = match filter {
            Filter::FlateDecode => flate,
            Filter::LzwDecode => lzw,
            Filter::RunLengthDecode => run_length,
            Filter::Ascii85Decode => ascii_85,
            Filter::AsciiHexDecode => ascii_hex,
            Filter::Crypt => continue,
            _ => {
                return Ok(Decoded {
                    data: Cow::default(),
                    whole: false,
                });
            }
        };
        let mut out = Vec::with_capacity((data.len() * 5).min(1 << 20));
        whole &= undo(&data, &mut out).is_some();
        if out.len() > LIMIT {
            return Err(inflates_too_far());
        }
        data = Cow::Owned(out);
    }
    Ok(Decoded { data, whole })
}

/// The bytes of the stream under `key`, or nothing if it is absent or unreadable.
pub fn stream_at<'a>(dict: &Dict<'a>, key: &str) -> Option<Cow<'a, [u8]>> {
    Some(decode_stream(&dict.get::<Stream>(key)?).ok()?.data)
}

/// The same, but it may stop after `length` bytes.
pub fn start_at<'a>(dict: &Dict<'a>, key: &str, length: usize) -> Option<Cow<'a, [u8]>> {
    let stream = dict.get::<Stream>(key)?;
    let mut start = Vec::with_capacity(length);
    let is_plain =
        stream.filters()[..] == [Filter::FlateDecode] && !stream.dict().contains_key("DecodeParms");
    if is_plain
        && Decompress::new(true)
            .decompress_vec(&stream.raw_data(), &mut start, FlushDecompress::None)
            .is_ok()
    {
        return Some(start.into());
    }
    stream_at(dict, key)
}

/// A wrong or missing checksum or header loses nothing, so only a fault in the data itself counts.
fn flate(data: &[u8], out: &mut Vec<u8>) -> Option<()> {
    const WINDOW: usize = 1 << 15;
    let has_header = matches!(*data, [method, flags, ..] if method & 15 == 8 && u16::from_be_bytes([method, flags]) % 31 == 0);
    if inflate(&[data.get(if has_header { 2 } else { 0 }..)?], out).is_some() {
        return Some(());
    }
    // Broken encoders write a wrong header, or refer to zeros before the start. So a stored block
    // of those is put there.
    let mut zeros = vec![0; 5 + WINDOW];
    zeros[..5].copy_from_slice(&[0, 0, 0x80, 0xff, 0x7f]);
    let mut second = Vec::new();
    let outcome = inflate(&[&zeros, data.get(2..)?], &mut second);
    if outcome.is_some() || second.len() > WINDOW + out.len() {
        *out = if second.len() > LIMIT {
            second
        } else {
            second.split_off(WINDOW)
        };
    }
    outcome
}

/// Inflates `parts` as one stream, and keeps what came before a fault.
fn inflate(parts: &[&[u8]], out: &mut Vec<u8>) -> Option<()> {
    let mut state = Decompress::new(false);
    for mut part in parts.iter().copied() {
        loop {
            if out.len() == out.capacity() {
                out.reserve_exact(out.len().clamp(1 << 12, LIMIT / 4));
            }
            let read = state.total_in();
            let status = state
                .decompress_vec(part, out, FlushDecompress::None)
                .ok()?;
            part = &part[(state.total_in() - read) as usize..];
            if status == Status::StreamEnd || out.len() > LIMIT {
                return Some(());
            }
            if out.len() < out.capacity() {
                break;
            }
        }
    }
    None
}

/// Codes usually grow one step early, but need not.
fn lzw(data: &[u8], out: &mut Vec<u8>) -> Option<()> {
    lzw_with(Decoder::with_tiff_size_switch(BitOrder::Msb, 8), data, out).or_else(|| {
        let mut late = Vec::new();
        lzw_with(Decoder::new(BitOrder::Msb, 8), data, &mut late).map(|()| *out = late)
    })
}

fn lzw_with(mut decoder: Decoder, mut data: &[u8], out: &mut Vec<u8>) -> Option<()> {
    let mut chunk = vec![0; 1 << 16];
    while out.len() <= LIMIT {
        let step = decoder.decode_bytes(data, &mut chunk);
        data = &data[step.consumed_in..];
        out.extend(&chunk[..step.consumed_out]);
        if !matches!(step.status.ok()?, LzwStatus::Ok) {
            break;
        }
    }
    Some(())
}

fn run_length(mut data: &[u8], out: &mut Vec<u8>) -> Option<()> {
    while out.len() <= LIMIT {
        data = match *data {
            [] | [128, ..] => break,
            [count @ ..128, ref rest @ ..] => {
                let (literal, rest) = rest.split_at_checked(usize::from(count) + 1)?;
                out.extend(literal);
                rest
            }
            [count, byte, ref rest @ ..] => {
                out.resize(out.len() + 257 - usize::from(count), byte);
                rest
            }
            [_] => return None,
        };
    }
    Some(())
}

/// The characters before `end`, less white space.
fn digits(data: &[u8], end: u8) -> impl Iterator<Item = u8> {
    let before_end = data.iter().copied().take_while(move |&byte| byte != end);
    before_end.filter(|&byte| !byte.is_ascii_whitespace() && byte != 0)
}

fn ascii_85(data: &[u8], out: &mut Vec<u8>) -> Option<()> {
    let mut digits = digits(data, b'~').peekable();
    while digits.peek().is_some() && out.len() <= LIMIT {
        if digits.next_if_eq(&b'z').is_some() {
            out.extend([0; 4]);
            continue;
        }
        // A short last group is filled up with the highest digit, and gives as many bytes fewer.
        let (mut value, mut bytes) = (0u32, 4);
        for _ in 0..5 {
            let next = digits.next();
            bytes -= usize::from(next.is_none());
            let digit = next.unwrap_or(b'u').checked_sub(b'!').filter(|&d| d < 85)?;
            value = value.checked_mul(85)?.checked_add(digit.into())?;
        }
        out.extend(&value.to_be_bytes()[..bytes]);
    }
    Some(())
}

fn ascii_hex(data: &[u8], out: &mut Vec<u8>) -> Option<()> {
    let mut digits = digits(data, b'>').map(|digit| char::from(digit).to_digit(16));
    while let Some(high) = digits.next() {
        out.push((high? << 4 | digits.next().unwrap_or(Some(0))?) as u8);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn undone(undo: fn(&[u8], &mut Vec<u8>) -> Option<()>, data: &[u8]) -> Option<Vec<u8>> {
        let mut out = Vec::new();
        undo(data, &mut out).map(|()| out)
    }

    #[test]
    fn each_filter_gives_its_bytes_or_reports_a_fault() {
        let lzw_codes = [0x80, 0x0b, 0x60, 0x50, 0x22, 0x0c, 0x0c, 0x85, 0x01];
        assert_eq!(undone(lzw, &lzw_codes).unwrap(), b"-----A---B");
        assert_eq!(undone(run_length, b"\x01ab\xfec\x80d").unwrap(), b"abccc");
        assert_eq!(
            undone(ascii_85, b"z9jq\no^F*.~>x").unwrap(),
            b"\0\0\0\0Man su"
        );
        assert_eq!(undone(ascii_hex, b"4 1\n6a7>41").unwrap(), b"Ajp");
        assert_eq!(undone(run_length, b"\x05ab"), None);
        assert_eq!(undone(ascii_85, b"uuuuu~>"), None);
        assert_eq!(undone(ascii_hex, b"4g>"), None);
    }
}
