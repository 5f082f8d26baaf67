//! Samples with no header.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use nif_support::Result;
use serde::Deserialize;
use symphonia::core::io::MediaSource;

use super::input::Selection;
use super::{Block, Source, Tracks, check_floats, unreadable};

const BLOCK_FRAMES: usize = 8192;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    S16le,
    F32le,
    Mulaw,
    Alaw,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PcmFormat {
    pub encoding: Encoding,
    pub sample_rate: usize,
    pub channels: usize,
}

impl PcmFormat {
    /// The format that telephone systems mean by a file's extension, unless the file has a header.
    pub fn by_name(name: &Path, bytes: &mut dyn MediaSource) -> Option<Self> {
        let (encoding, sample_rate) = match &*name.extension()?.to_str()?.to_ascii_lowercase() {
            "ul" | "ulaw" | "mulaw" | "pcmu" => (Encoding::Mulaw, 8_000),
            "al" | "alaw" | "pcma" => (Encoding::Alaw, 8_000),
            "sln" => (Encoding::S16le, 8_000),
            "sln16" => (Encoding::S16le, 16_000),
            _ => return None,
        };
        let mut mark = Vec::new();
        if bytes.is_seekable() {
            bytes.take(4).read_to_end(&mut mark).ok()?;
            bytes.rewind().ok()?;
        }
        let has_header = matches!(&mark[..], b"RIFF" | b".snd" | b"FORM" | b"caff" | b"NIST");
        (!has_header).then_some(Self {
            encoding,
            sample_rate,
            channels: 1,
        })
    }

    fn frame_bytes(self) -> usize {
        self.channels
            * match self.encoding {
                Encoding::F32le => 4,
                Encoding::S16le => 2,
                Encoding::Mulaw | Encoding::Alaw => 1,
            }
    }
}

pub struct Pcm {
    bytes: Box<dyn MediaSource>,
    format: PcmFormat,
    name: String,
    seconds: Option<f64>,
    buffer: Vec<u8>,
    /// The bytes at the start of `buffer` that wait for the rest of their frame.
    carried: usize,
    /// The index of the next sample.
    position: usize,
}

impl Pcm {
    /// Also gives the time at which reading begins.
    pub fn open(
        bytes: Box<dyn MediaSource>,
        format: PcmFormat,
        name: String,
        selection: &Selection,
    ) -> Result<(Self, f64)> {
        Tracks::ONE.require(selection.track, &name)?;
        let rate = format.sample_rate as f64;
        let frames = (bytes.byte_len().filter(|_| bytes.is_seekable()))
            .map(|length| length / format.frame_bytes() as u64);
        let mut pcm = Self {
            bytes,
            format,
            name,
            seconds: frames.map(|frames| frames as f64 / rate),
            buffer: vec![0; BLOCK_FRAMES * format.frame_bytes()],
            carried: 0,
            position: 0,
        };
        let Some(frames) = frames else {
            return Ok((pcm, 0.0));
        };
        let first = frames.min((selection.start * rate) as u64);
        if format.encoding == Encoding::F32le && selection.end.is_none() {
            // A bad sample near the end is refused now, and not after an hour of work.
            pcm.go_to(first)?;
            let mut block = Block::default();
            while pcm.read(&mut block)? {}
        }
        pcm.go_to(first)?;
        Ok((pcm, first as f64 / rate))
    }

    fn go_to(&mut self, frame: u64) -> Result<()> {
        (self.carried, self.position) = (0, frame as usize * self.format.channels);
        let offset = SeekFrom::Start(frame * self.format.frame_bytes() as u64);
        (self.bytes.seek(offset).map(drop)).map_err(|cause| unreadable(&self.name, cause))
    }

    fn fill(&mut self) -> io::Result<usize> {
        loop {
            match self.bytes.read(&mut self.buffer[self.carried..]) {
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}

impl Source for Pcm {
    fn read(&mut self, block: &mut Block) -> Result<bool> {
        let count = self.fill().map_err(|cause| unreadable(&self.name, cause))?;
        let held = self.carried + count;
        self.carried = held % self.format.frame_bytes();
        let bytes = &self.buffer[..held - self.carried];
        (block.rate, block.channels) = (self.format.sample_rate, self.format.channels);
        let samples = &mut block.samples;
        samples.clear();
        let scaled = |sample: i16| f32::from(sample) / 32768.0;
        match self.format.encoding {
            Encoding::S16le => {
                let pairs = bytes.as_chunks().0.iter();
                samples.extend(pairs.map(|&pair| scaled(i16::from_le_bytes(pair))));
            }
            Encoding::F32le => {
                let fours = bytes.as_chunks().0.iter();
                samples.extend(fours.map(|&four| f32::from_le_bytes(four)));
                check_floats(samples.iter().copied(), self.position)?;
            }
            Encoding::Mulaw => samples.extend(bytes.iter().map(|&byte| scaled(mulaw(byte)))),
            Encoding::Alaw => samples.extend(bytes.iter().map(|&byte| scaled(alaw(byte)))),
        }
        self.position += samples.len();
        self.buffer.copy_within(held - self.carried..held, 0);
        Ok(count > 0)
    }

    fn channels(&self) -> Option<usize> {
        Some(self.format.channels)
    }

    fn stated_seconds(&self) -> Option<f64> {
        self.seconds
    }

    fn tracks(&self) -> Tracks {
        Tracks::ONE
    }

    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
}

/// G.711's µ-law: a sign, three bits of exponent and four of mantissa, all inverted.
fn mulaw(byte: u8) -> i16 {
    let bits = i16::from(!byte);
    let size = (((bits & 15) * 8 + 132) << ((bits >> 4) & 7)) - 132;
    if bits < 128 { size } else { -size }
}

/// G.711's A-law: the same fields, with every other bit inverted.
fn alaw(byte: u8) -> i16 {
    let bits = i16::from(byte ^ 0x55);
    let size = match ((bits >> 4) & 7, (bits & 15) * 16 + 8) {
        (0, mantissa) => mantissa,
        (exponent, mantissa) => (mantissa + 256) << (exponent - 1),
    };
    if bits < 128 { -size } else { size }
}
