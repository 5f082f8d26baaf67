//! Audio files, demuxed and decoded by Symphonia and libopus.

use std::fmt::Display;
use std::fs::File;
use std::io::{Cursor, ErrorKind};
use std::path::Path;
use std::sync::LazyLock;

use nif_support::{Code, Error, Result, catch_panic};
use symphonia::core::audio::{GenericAudioBufferRef, layouts};
use symphonia::core::codecs::audio::well_known::{
    CODEC_ID_AAC, CODEC_ID_OPUS, CODEC_ID_PCM_F32BE, CODEC_ID_PCM_F32LE, CODEC_ID_PCM_F64BE,
    CODEC_ID_PCM_F64LE,
};
use symphonia::core::codecs::audio::{AudioCodecId, AudioDecoder, AudioDecoderOptions};
use symphonia::core::codecs::registry::CodecRegistry;
use symphonia::core::errors::Error as MediaError;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatReader, Track, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream};
use symphonia::core::packet::Packet;
use symphonia::core::units::Duration;
use symphonia_adapter_libopus::OpusDecoder;

use super::{Block, SAMPLE_RATE, check_floats};

const FORMATS: &str = "WAV, FLAC, MP3, M4A/MP4, AAC, Ogg Vorbis, Ogg Opus or WebM";
const FLOAT_CODECS: [AudioCodecId; 4] = [
    CODEC_ID_PCM_F32LE,
    CODEC_ID_PCM_F32BE,
    CODEC_ID_PCM_F64LE,
    CODEC_ID_PCM_F64BE,
];
/// Opus counts time at this rate, whichever rate it is decoded at.
const OPUS_CLOCK: u64 = 48_000;
/// More failures in a row than this are not a scratch but the wrong kind of data.
const MAX_FAILURES_IN_A_ROW: usize = 200;

static CODECS: LazyLock<CodecRegistry> = LazyLock::new(|| {
    let mut codecs = CodecRegistry::new();
    symphonia::default::register_enabled_codecs(&mut codecs);
    codecs.register_audio_decoder::<OpusDecoder>();
    codecs
});

pub struct Container {
    /// What messages call the input.
    name: String,
    reader: Box<dyn FormatReader>,
    track: u32,
    decoder: Box<dyn AudioDecoder>,
    pub stated_seconds: Option<f64>,
    seconds: f64,
    samples: usize,
    /// Frames in the last packet that decoded.
    packet_frames: usize,
    damaged_packets: usize,
    failures_in_a_row: usize,
}

impl Container {
    pub fn from_path(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let refuse =
            |problem: &dyn Display| Error::invalid(format!("cannot open {name}: {problem}"));
        if path.is_dir() {
            return Err(refuse(&"it is a folder"));
        }
        let file = File::open(path).map_err(|cause| match cause.kind() {
            ErrorKind::NotFound => refuse(&"there is no such file").caused_by(cause),
            ErrorKind::PermissionDenied
            | ErrorKind::NotADirectory
            | ErrorKind::InvalidInput
            | ErrorKind::InvalidFilename => refuse(&cause).caused_by(cause),
            _ => Error {
                code: Code::IoError,
                ..refuse(&cause)
            }
            .caused_by(cause),
        })?;
        Self::open(Box::new(file), name, "")
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        let advice = "; pass raw samples as { pcmF32 } or { samples, sampleRate, channels }";
        Self::open(Box::new(Cursor::new(bytes)), "the audio".into(), advice)
    }

    fn open(source: Box<dyn MediaSource>, name: String, advice: &str) -> Result<Self> {
        if source.is_seekable() && source.byte_len() == Some(0) {
            return Err(undecodable(&name, "it is empty"));
        }
        let stream = MediaSourceStream::new(source, Default::default());
        let (reader, (track, decoder)) = unpanicking(&name, || {
            let probe = symphonia::default::get_probe();
            let found = probe.probe(&Hint::new(), stream, Default::default(), Default::default());
            let reader = found.map_err(|cause| {
                let problem =
                    format!("it is not {FORMATS}, or its header is cut short or damaged{advice}");
                undecodable(&name, problem).caused_by(cause)
            })?;
            let chosen = choose_track(&*reader, &name)?;
            Ok((reader, chosen))
        })?;
        Ok(Self {
            stated_seconds: stated_seconds(&*reader, track),
            name,
            reader,
            track,
            decoder,
            seconds: 0.0,
            samples: 0,
            packet_frames: 0,
            damaged_packets: 0,
            failures_in_a_row: 0,
        })
    }

    /// Fills `block` from the next packet, or returns false at the end.
    pub fn read(&mut self, block: &mut Block) -> Result<bool> {
        unpanicking(&self.name.clone(), || {
            while let Some(packet) = self.next_packet()? {
                if self.decode(packet, block)? {
                    self.samples += block.samples.len();
                    self.seconds +=
                        (block.samples.len() / block.channels) as f64 / block.rate as f64;
                    return Ok(true);
                }
            }
            if self.samples == 0 && (self.damaged_packets > 0 || self.is_cut_short()) {
                return Err(undecodable(
                    &self.name,
                    "it is cut short or damaged, and holds no sound",
                ));
            }
            Ok(false)
        })
    }

    pub fn warnings(&self) -> Vec<String> {
        let (seconds, damaged) = (self.seconds, self.damaged_packets);
        let cut = self
            .stated_seconds
            .filter(|_| self.is_cut_short())
            .map(|stated| {
                format!(
                    "the file holds {seconds:.1} s of sound, though its header says {stated:.1} s"
                )
            });
        let damage =
            (damaged > 0).then(|| format!("{damaged} damaged parts of the file were left out"));
        cut.into_iter().chain(damage).collect()
    }

    fn is_cut_short(&self) -> bool {
        // Without an index, the length of an MP3 or AAC stream is only an estimate.
        self.stated_seconds
            .is_some_and(|stated| self.seconds < stated * 0.9 - 0.2)
    }

    fn next_packet(&mut self) -> Result<Option<Packet>> {
        loop {
            match self.reader.next_packet() {
                Ok(Some(packet)) if packet.track_id != self.track => {}
                Ok(packet) => return Ok(packet),
                // A recording that was interrupted is still worth what it holds.
                Err(MediaError::IoError(cause)) if cause.kind() == ErrorKind::UnexpectedEof => {
                    return Ok(None);
                }
                Err(MediaError::IoError(cause)) if cause.raw_os_error().is_some() => {
                    let message = format!("cannot read {}: {cause}", self.name);
                    return Err(Error::new(Code::IoError, message).caused_by(cause));
                }
                Err(MediaError::ResetRequired) => {
                    (self.track, self.decoder) = choose_track(&*self.reader, &self.name)?;
                    self.stated_seconds = None;
                }
                Err(cause) => self.note_failure(&cause)?,
            }
        }
    }

    /// Returns whether `block` now holds sound.
    fn decode(&mut self, mut packet: Packet, block: &mut Block) -> Result<bool> {
        let codec = self.decoder.codec_params().codec;
        if codec == CODEC_ID_OPUS {
            // The decoder drops the stream's lead-in itself.
            packet.trim_start = Duration::ZERO;
            packet.trim_end =
                Duration::new(packet.trim_end.get() / (OPUS_CLOCK / SAMPLE_RATE as u64));
        }
        match self.decoder.decode(&packet) {
            Ok(sound) => {
                copy(&sound, block);
                self.packet_frames = sound.frames();
                self.failures_in_a_row = 0;
            }
            Err(cause) => {
                self.note_failure(&cause)?;
                // Silence in its place keeps the times of what follows.
                block.samples.clear();
                block
                    .samples
                    .resize(self.packet_frames * block.channels, 0.0);
            }
        }
        if FLOAT_CODECS.contains(&codec) {
            check_floats(block.samples.iter().copied(), self.samples)
                .map_err(|error| undecodable(&self.name, error.message))?;
        } else {
            // A damaged packet of a lossy codec can decode to any value.
            for sample in &mut block.samples {
                *sample = if sample.is_nan() {
                    0.0
                } else {
                    sample.clamp(-2.0, 2.0)
                };
            }
        }
        Ok(!block.samples.is_empty())
    }

    fn note_failure(&mut self, cause: &MediaError) -> Result<()> {
        self.damaged_packets += 1;
        self.failures_in_a_row += 1;
        if self.failures_in_a_row <= MAX_FAILURES_IN_A_ROW {
            return Ok(());
        }
        let problem = format!("it is damaged at about {:.0} s ({cause})", self.seconds);
        Err(undecodable(&self.name, problem).caused_by(cause))
    }
}

fn copy(sound: &GenericAudioBufferRef, block: &mut Block) {
    sound.copy_to_vec_interleaved(&mut block.samples);
    block.rate = sound.spec().rate() as usize;
    block.channels = sound.num_planes().max(1);
}

fn undecodable(name: &str, problem: impl Display) -> Error {
    Error::invalid(format!("cannot decode {name}: {problem}"))
}

/// Symphonia panics on some malformed files, which is the input's fault and worth no retry.
fn unpanicking<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic(work).map_err(|error| match error.code {
        Code::Panic => undecodable(name, "it is damaged").caused_by(error.message),
        _ => error,
    })
}

/// The default audio track or, failing that, the first that can be decoded.
fn choose_track(reader: &dyn FormatReader, name: &str) -> Result<(u32, Box<dyn AudioDecoder>)> {
    let mut refusal = undecodable(name, "it has no audio track");
    for track in reader
        .default_track(TrackType::Audio)
        .into_iter()
        .chain(reader.tracks())
    {
        match decoder_for(track) {
            Some(Ok(decoder)) => return Ok((track.id, decoder)),
            Some(Err(cause)) => {
                let problem = format!(
                    "its codec or channel layout is not supported ({cause}); convert it to FLAC"
                );
                refusal = undecodable(name, problem).caused_by(cause);
            }
            None => {}
        }
    }
    Err(refusal)
}

fn decoder_for(track: &Track) -> Option<std::result::Result<Box<dyn AudioDecoder>, MediaError>> {
    let mut params = track.codec_params.as_ref()?.audio()?.clone();
    if params.codec == CODEC_ID_OPUS {
        // libopus resamples and downmixes for less than it would cost afterwards.
        params.with_sample_rate(SAMPLE_RATE as u32);
        if params
            .channels
            .as_ref()
            .is_none_or(|channels| channels.count() <= 2)
        {
            params.with_channels(layouts::CHANNEL_LAYOUT_MONO);
        }
    } else if params.codec == CODEC_ID_AAC
        && let Some(core) = params.extra_data.as_deref().and_then(aac_core)
    {
        params.with_extra_data(core.into());
    }
    Some(CODECS.make_audio_decoder(&params, &AudioDecoderOptions::default()))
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

fn stated_seconds(reader: &dyn FormatReader, track: u32) -> Option<f64> {
    let track = reader.tracks().iter().find(|each| each.id == track)?;
    let media = reader.media_info();
    let (base, length) = track
        .time_base
        .zip(track.duration)
        .or(media.time_base.zip(media.duration))?;
    Some(base.calc_duration(length)?.as_secs_f64()).filter(|&seconds| seconds > 0.0)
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
