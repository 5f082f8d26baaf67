//! Gives Symphonia a WAV file's samples under a header that it accepts.
//!
//! Writers that stream or are interrupted leave wrong sizes, others add malformed tags, and files
//! get joined end to end. Symphonia would refuse these, or stop early without a word.

use std::io::{self, Cursor, Read};

use symphonia::core::io::{MediaSource, MediaSourceStream, ReadBytes, ReadOnlySource};

use super::demux::{Refusal, peek, read_some};

const PCM: u16 = 0x01;
const MS_ADPCM: u16 = 0x02;
const FLOAT: u16 = 0x03;
const A_LAW: u16 = 0x06;
const MU_LAW: u16 = 0x07;
const IMA_ADPCM: u16 = 0x11;
const MPEG: u16 = 0x50;
const MP3: u16 = 0x55;
const EXTENSIBLE: u16 = 0xfffe;
/// Writers that cannot seek back give a size about this large, or 0.
const UNKNOWN_SIZE: u64 = 0x7f00_0000;
const LONGEST_FORMAT: u64 = 1024;
/// Symphonia has a name for each of 26 speakers.
const TOO_MANY_CHANNELS: u16 = 27;

pub fn starts(head: &[u8]) -> bool {
    matches!(head.get(..4), Some(b"RIFF" | b"RF64" | b"BW64")) && head.get(8..12) == Some(b"WAVE")
}

/// The mended file, and its length in seconds if that is known.
pub fn mend(
    mut stream: MediaSourceStream<'static>,
) -> Result<(MediaSourceStream<'static>, Option<f64>), Refusal> {
    let (format, size) = read_header(&mut stream)?;
    let header = format.header()?;
    let bytes = match remaining(&stream) {
        held if size == 0 || size >= UNKNOWN_SIZE => held,
        _ => Some(size),
    };
    let seconds = (bytes.zip(format.bytes_per_second())).map(|(bytes, rate)| bytes as f64 / rate);
    let samples = Samples {
        stream,
        format,
        size,
        left: size,
        ended: false,
    };
    let source = Box::new(ReadOnlySource::new(Cursor::new(header).chain(samples)));
    Ok((MediaSourceStream::new(source, Default::default()), seconds))
}

/// The body of a `fmt ` chunk, of at least 16 bytes.
#[derive(PartialEq)]
struct Format(Vec<u8>);

impl Format {
    fn u16(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.0[at], self.0[at + 1]])
    }

    fn u32(&self, at: usize) -> u32 {
        u32::from(self.u16(at)) | u32::from(self.u16(at + 2)) << 16
    }

    fn codec(&self) -> u16 {
        match self.u16(0) {
            EXTENSIBLE if self.0.len() >= 26 => self.u16(24),
            codec => codec,
        }
    }

    /// The bytes that a sample takes: 12 or 20 bits are stored in the next whole size.
    fn width(&self) -> u16 {
        self.u16(14).div_ceil(8)
    }

    /// Worked out, since the field that states it is often wrong.
    fn bytes_per_second(&self) -> Option<f64> {
        let (channels, rate) = (f64::from(self.u16(2)), f64::from(self.u32(4)));
        let per_frame = match self.codec() {
            MPEG | MP3 => return None,
            MS_ADPCM | IMA_ADPCM if self.0.len() >= 20 => {
                f64::from(self.u16(12)) / f64::from(self.u16(18))
            }
            _ => channels * f64::from(self.width()),
        };
        Some(per_frame * rate).filter(|bytes| bytes.is_normal())
    }

    /// Everything up to the samples, with no stated sizes.
    fn header(&self) -> Result<Vec<u8>, Refusal> {
        if let channels @ TOO_MANY_CHANNELS.. = self.u16(2) {
            return Err(Refusal::Foreign(format!("WAV with {channels} channels")));
        }
        let body = match self.codec() {
            codec @ (PCM | FLOAT | A_LAW | MU_LAW) => {
                let bits = self.width().saturating_mul(8).to_le_bytes();
                [&codec.to_le_bytes(), &self.0[2..14], &bits, &[0, 0]].concat()
            }
            MS_ADPCM | IMA_ADPCM => self.0.clone(),
            // MPEG frames describe themselves.
            MPEG | MP3 => return Ok(Vec::new()),
            codec => return Err(Refusal::Foreign(format!("WAV with codec {codec:#06x}"))),
        };
        let size = (body.len() as u32).to_le_bytes();
        let opening: &[u8] = b"RIFF\xff\xff\xff\xffWAVEfmt ";
        Ok([opening, &size, &body, b"data\xff\xff\xff\xff"].concat())
    }
}

/// Reads up to the samples, and returns their format and the size that is stated for them.
fn read_header(stream: &mut MediaSourceStream) -> io::Result<(Format, u64)> {
    stream.ignore_bytes(12)?;
    let (mut format, mut long_size) = (None, None);
    loop {
        let (id, size) = (stream.read_quad_bytes()?, u64::from(stream.read_u32()?));
        let start = stream.pos();
        match &id {
            b"data" => {
                let format = format.ok_or_else(|| io::Error::other("it has no format chunk"))?;
                return Ok((format, long_size.unwrap_or(size)));
            }
            b"fmt " if (16..=LONGEST_FORMAT).contains(&size) => {
                format = Some(Format(stream.read_boxed_slice_exact(size as usize)?.into()));
            }
            b"ds64" if size >= 16 => {
                stream.ignore_bytes(8)?;
                long_size = Some(stream.read_u64()?);
            }
            _ => {}
        }
        stream.ignore_bytes(size - (stream.pos() - start))?;
        skip_padding(stream, size)?;
    }
}

/// A zero byte should follow a chunk of odd size. Not every writer adds it.
fn skip_padding(stream: &mut MediaSourceStream, size: u64) -> io::Result<()> {
    if size % 2 == 1 && peek(stream, 1)? == [0] {
        stream.ignore_bytes(1)?;
    }
    Ok(())
}

fn remaining(stream: &MediaSourceStream) -> Option<u64> {
    let length = stream.byte_len().filter(|_| stream.is_seekable())?;
    Some(length.saturating_sub(stream.pos()))
}

struct Samples {
    stream: MediaSourceStream<'static>,
    format: Format,
    /// The stated size of the current data chunk, and how much of that is still to be read.
    size: u64,
    left: u64,
    ended: bool,
}

impl Samples {
    /// At the stated end, finds out how many more bytes of samples there are.
    fn look_further(&mut self) -> io::Result<u64> {
        let next = peek(&mut self.stream, 9)?;
        let padding = usize::from(self.size % 2 == 1 && next.first() == Some(&0));
        if next.len() == 9 && !self.is_chunk(&next[padding..]) {
            return Ok(u64::MAX);
        }
        skip_padding(&mut self.stream, self.size)?;
        loop {
            let next = peek(&mut self.stream, 12)?;
            if starts(&next) {
                let format;
                (format, self.size) = read_header(&mut self.stream)?;
                if format != self.format {
                    let problem = "it joins WAV files of different formats; pass them separately";
                    return Err(io::Error::new(io::ErrorKind::Unsupported, problem));
                }
                return Ok(if self.size == 0 { u64::MAX } else { self.size });
            }
            let Some(size) = self.chunk_size(&next) else {
                return Ok(0);
            };
            self.stream.ignore_bytes(8 + size)?;
            skip_padding(&mut self.stream, size)?;
        }
    }

    fn is_chunk(&self, bytes: &[u8]) -> bool {
        let known: [&[u8]; 5] = [b"RIFF", b"LIST", b"id3 ", b"ID3", b"TAG"];
        known.iter().any(|id| bytes.starts_with(id)) || self.chunk_size(bytes).is_some()
    }

    /// The size of the chunk that `bytes` opens, if it has a likely name and fits in the file.
    fn chunk_size(&self, bytes: &[u8]) -> Option<u64> {
        let (id, rest) = bytes.split_first_chunk::<4>()?;
        let size = u64::from(u32::from_le_bytes(*rest.first_chunk()?));
        let is_name = |byte: &u8| byte.is_ascii_alphanumeric() || b" _".contains(byte);
        let fits = remaining(&self.stream).is_none_or(|room| 8 + size <= room);
        (id.iter().all(is_name) && fits).then_some(size)
    }
}

impl Read for Samples {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.left == 0 && !self.ended {
            self.left = self.look_further()?;
            self.ended = self.left == 0;
        }
        let room = self.left.min(out.len() as u64) as usize;
        let count = read_some(&mut self.stream, &mut out[..room])?;
        self.left -= count as u64;
        Ok(count)
    }
}
