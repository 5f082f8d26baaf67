//! Raw little-endian samples.

use nif_support::Result;

use super::{Block, check_floats};

const BLOCK_FRAMES: usize = 8192;

#[derive(Clone, Copy)]
pub struct PcmFormat {
    /// 16-bit integers, and otherwise 32-bit floats.
    pub int16: bool,
    pub rate: usize,
    pub channels: usize,
}

pub struct Pcm {
    bytes: Vec<u8>,
    format: PcmFormat,
    position: usize,
}

impl Pcm {
    pub fn new(bytes: Vec<u8>, format: PcmFormat) -> Result<Self> {
        if !format.int16 {
            check_floats(floats(&bytes), 0)?;
        }
        Ok(Self {
            bytes,
            format,
            position: 0,
        })
    }

    pub fn seconds(&self) -> f64 {
        (self.bytes.len() / self.frame_bytes()) as f64 / self.format.rate as f64
    }

    /// Fills `block`, or returns false at the end.
    pub fn read(&mut self, block: &mut Block) -> bool {
        let end = self
            .bytes
            .len()
            .min(self.position + BLOCK_FRAMES * self.frame_bytes());
        let bytes = &self.bytes[self.position..end];
        self.position = end;
        (block.rate, block.channels) = (self.format.rate, self.format.channels);
        block.samples.clear();
        if self.format.int16 {
            let scaled = |&pair| f32::from(i16::from_le_bytes(pair)) / 32768.0;
            block.samples.extend(bytes.as_chunks().0.iter().map(scaled));
        } else {
            block.samples.extend(floats(bytes));
        }
        !bytes.is_empty()
    }

    fn frame_bytes(&self) -> usize {
        self.format.channels * if self.format.int16 { 2 } else { 4 }
    }
}

fn floats(bytes: &[u8]) -> impl Iterator<Item = f32> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|&four| f32::from_le_bytes(four))
}
