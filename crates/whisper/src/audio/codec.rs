//! Turns the packets of one track into samples.

use symphonia::core::codecs::audio::well_known::{
    CODEC_ID_AAC, CODEC_ID_MP1, CODEC_ID_MP2, CODEC_ID_MP3, CODEC_ID_OPUS, CODEC_ID_PCM_F32BE,
    CODEC_ID_PCM_F32LE, CODEC_ID_PCM_F64BE, CODEC_ID_PCM_F64LE,
};
use symphonia::core::codecs::audio::{AudioCodecId, AudioCodecParameters, AudioDecoder};
use symphonia::core::errors::{Result, unsupported_error};
use symphonia::core::formats::Track;
use symphonia::core::packet::Packet;
use symphonia::core::units::Duration;

use super::Block;
use super::opus::Opus;

const FLOAT_CODECS: [AudioCodecId; 4] = [
    CODEC_ID_PCM_F32LE,
    CODEC_ID_PCM_F32BE,
    CODEC_ID_PCM_F64LE,
    CODEC_ID_PCM_F64BE,
];

pub enum Decoder {
    Opus(Opus),
    /// With the frames of padding that its encoder added at the end.
    Mpeg(Box<dyn AudioDecoder>, u32),
    Other(Box<dyn AudioDecoder>),
}

impl Decoder {
    pub fn new(
        track: &Track,
        mut params: AudioCodecParameters,
        keep_channels: bool,
    ) -> Result<Self> {
        match params.codec {
            CODEC_ID_OPUS => Opus::new(params.extra_data.as_deref(), keep_channels).map(Self::Opus),
            CODEC_ID_MP1 | CODEC_ID_MP2 | CODEC_ID_MP3 => {
                make(&params).map(|decoder| Self::Mpeg(decoder, track.padding.unwrap_or(0)))
            }
            CODEC_ID_AAC if params.channels.as_ref().is_some_and(|all| all.count() > 2) => {
                unsupported_error("AAC with more than two channels")
            }
            codec => {
                let config = params.extra_data.as_deref();
                if let Some(core) = config.filter(|_| codec == CODEC_ID_AAC).and_then(aac_core) {
                    params.with_extra_data(core.into());
                }
                make(&params).map(Self::Other)
            }
        }
    }

    /// Seconds at the start that the decoder gives and that are not sound.
    pub fn lead_in(&self) -> f64 {
        match self {
            Self::Opus(opus) => opus.lead_in,
            _ => 0.0,
        }
    }

    /// What the decoder drops from the start of `packet`.
    pub fn trimmed_from(&self, packet: &Packet) -> Duration {
        match self {
            Self::Opus(_) => Duration::ZERO,
            _ => packet.trim_start,
        }
    }

    /// Whether samples come out as the file's author stored them, on whatever scale.
    pub fn passes_floats(&self) -> bool {
        matches!(self, Self::Other(decoder) if FLOAT_CODECS.contains(&decoder.codec_params().codec))
    }

    pub fn decode(&mut self, mut packet: Packet, block: &mut Block) -> Result<()> {
        match self {
            Self::Opus(opus) => opus.decode(&packet, block),
            Self::Other(decoder) => fill(&mut **decoder, &packet, block),
            Self::Mpeg(decoder, padding) => {
                // Symphonia trims all that lies past the stated length, which may be a guess from
                // the bit rate, or the length of the first of several files that were joined.
                if packet.trim_end.get() > u64::from(*padding) {
                    packet.trim_end = Duration::ZERO;
                }
                // Such files may also differ in rate or channels, and a decoder takes only one kind.
                fill(&mut **decoder, &packet, block).or_else(|_| {
                    let mut fresh = make(decoder.codec_params())?;
                    fill(&mut *fresh, &packet, block)?;
                    *decoder = fresh;
                    Ok(())
                })
            }
        }
    }
}

fn make(params: &AudioCodecParameters) -> Result<Box<dyn AudioDecoder>> {
    symphonia::default::get_codecs().make_audio_decoder(params, &Default::default())
}

fn fill(decoder: &mut dyn AudioDecoder, packet: &Packet, block: &mut Block) -> Result<()> {
    let sound = decoder.decode(packet)?;
    sound.copy_to_vec_interleaved(&mut block.samples);
    block.rate = sound.spec().rate() as usize;
    block.channels = sound.num_planes().max(1);
    Ok(())
}

/// The configuration of the plain AAC stream inside HE-AAC, which Symphonia refuses as a whole.
/// The extension only adds treble and stereo width, and speech needs neither.
fn aac_core(config: &[u8]) -> Option<[u8; 2]> {
    const LOW_COMPLEXITY: u16 = 2;
    const EXPLICIT_RATE: u16 = 15;
    // Five bits of object type, four of rate, four of channel layout, and three flags.
    let bits = u16::from_be_bytes(*config.first_chunk()?);
    match bits >> 11 {
        _ if (bits >> 7) & 15 == EXPLICIT_RATE || (bits >> 3) & 15 == 0 => None,
        LOW_COMPLEXITY => Some(bits.to_be_bytes()),
        5 | 29 => Some((LOW_COMPLEXITY << 11 | bits & 0x07f8).to_be_bytes()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::aac_core;

    #[test]
    fn he_aac_is_reduced_to_its_core() {
        let stereo_22_khz = Some([0x13, 0x90]);
        assert_eq!(aac_core(&[0x2b, 0x92, 0x08, 0x00]), stereo_22_khz);
        assert_eq!(aac_core(&[0x13, 0x90, 0x56, 0xe5, 0xa0]), stereo_22_khz);
        assert_eq!(aac_core(&[0xeb, 0x8a, 0x08, 0x00]), Some([0x13, 0x88]));
        assert_eq!(aac_core(&[0x12]), None);
    }
}
