//! Opus through libopus, which gives 16 kHz for less than it would cost to resample afterwards.

use std::ffi::c_int;
use std::ptr::NonNull;

use opusic_sys::{
    OpusMSDecoder, opus_multistream_decode_float, opus_multistream_decoder_create,
    opus_multistream_decoder_destroy,
};
use symphonia::core::errors::{Error, Result, decode_error};
use symphonia::core::packet::Packet;

use super::{Block, SAMPLE_RATE};

/// Opus counts time at this rate, whichever rate it is decoded at.
const CLOCK: usize = 48_000;
/// A packet holds at most 120 ms.
const MOST_FRAMES: usize = SAMPLE_RATE * 120 / 1000;

pub struct Opus {
    state: NonNull<OpusMSDecoder>,
    channels: usize,
    /// Seconds at the start that only prime the decoder.
    pub lead_in: f64,
}

// SAFETY: the state is plain memory that only this value reaches, and only through `&mut self`.
unsafe impl Send for Opus {}

impl Opus {
    /// `head` is the stream's `OpusHead`. CAF has none, and a blank one suits mono and stereo.
    /// Stereo stays stereo only with `keep_channels`.
    pub fn new(head: Option<&[u8]>, keep_channels: bool) -> Result<Self> {
        let head = head
            .filter(|head| head.starts_with(b"OpusHead"))
            .unwrap_or(&[0; 19]);
        let malformed = || Error::DecodeError("opus: malformed header");
        let Some(&[version, channels, a, b, .., family]) = head.get(8..19) else {
            return Err(malformed());
        };
        // Version 0 is MP4's, where the edit list says what to skip.
        let lead_in = if version == 0 {
            0
        } else {
            u16::from_le_bytes([a, b])
        };
        let (streams, coupled, mapping) = match &head[19..] {
            _ if family == 0 && channels == 2 && keep_channels => (1, 1, Some(&[0u8, 1][..])),
            // Asked for one channel, libopus mixes a stereo stream down itself.
            _ if family == 0 => (1, 0, Some(&[0u8][..])),
            [streams, coupled, mapping @ ..] => {
                (*streams, *coupled, mapping.get(..channels.into()))
            }
            _ => return Err(malformed()),
        };
        let mapping = mapping.ok_or_else(malformed)?;
        // SAFETY: `mapping` has an entry for each channel, and libopus checks the counts and
        // returns null if they are wrong.
        let state = unsafe {
            opus_multistream_decoder_create(
                SAMPLE_RATE as i32,
                mapping.len() as c_int,
                streams.into(),
                coupled.into(),
                mapping.as_ptr(),
                &mut 0,
            )
        };
        Ok(Self {
            state: NonNull::new(state).ok_or_else(malformed)?,
            channels: mapping.len(),
            lead_in: f64::from(lead_in) / CLOCK as f64,
        })
    }

    pub fn decode(&mut self, packet: &Packet, block: &mut Block) -> Result<()> {
        // libopus would take no bytes for a lost packet, and make up 120 ms.
        let Ok(size @ 1..) = i32::try_from(packet.data.len()) else {
            return decode_error("opus: empty packet");
        };
        block.samples.resize(MOST_FRAMES * self.channels, 0.0);
        // SAFETY: the state is alive, the packet has `size` bytes, and the output has room for
        // `MOST_FRAMES` of every channel.
        let frames = unsafe {
            opus_multistream_decode_float(
                self.state.as_ptr(),
                packet.data.as_ptr(),
                size,
                block.samples.as_mut_ptr(),
                MOST_FRAMES as c_int,
                0,
            )
        };
        let Ok(frames) = usize::try_from(frames) else {
            return decode_error("opus: damaged packet");
        };
        let padding = packet.trim_end.get() as usize / (CLOCK / SAMPLE_RATE);
        (block.rate, block.channels) = (SAMPLE_RATE, self.channels);
        block
            .samples
            .truncate(frames.saturating_sub(padding) * self.channels);
        Ok(())
    }
}

impl Drop for Opus {
    fn drop(&mut self) {
        // SAFETY: the state came from `opus_multistream_decoder_create`, and is not used again.
        unsafe { opus_multistream_decoder_destroy(self.state.as_ptr()) }
    }
}
