//! Recognises a file by its bytes, and opens it for reading packet by packet.

use std::io::{self, Read};

use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::errors::Error as MediaError;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::well_known::{
    FORMAT_ID_ADTS, FORMAT_ID_MKV, FORMAT_ID_MP1, FORMAT_ID_MP2, FORMAT_ID_MP3,
};
use symphonia::core::formats::{FormatId, FormatReader, SeekMode, SeekTo, Track, TrackType};
use symphonia::core::io::{
    MediaSource, MediaSourceStream, ReadBytes, ReadOnlySource, SeekBuffered,
};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Time, Timestamp};

use super::joined::Part;
use super::mp4::{self, Edit, Layout};
use super::runs::RunGuard;
use super::{mkv, wav};

/// Enough to hold the track list of a Matroska file, and within what the stream can step back.
const HEAD_BYTES: usize = 1 << 15;
const TRANSPORT_PACKET: usize = 188;
/// Enough to recognise any format. A live recording has it within a fraction of a second.
const MARK_BYTES: usize = 512;
/// Bare runs of frames, with no index and no timestamps.
const UNTIMED: [FormatId; 4] = [FORMAT_ID_MP1, FORMAT_ID_MP2, FORMAT_ID_MP3, FORMAT_ID_ADTS];

pub struct Demuxer {
    pub reader: Box<dyn FormatReader>,
    /// The length of a WAV file, whose header Symphonia is not shown.
    wav_seconds: Option<f64>,
    layouts: Vec<Layout>,
    /// The audio tracks that we found ourselves, and whether each is marked as a player's choice.
    listed: Vec<(u32, bool)>,
    /// The FLAC or MP4 recordings that follow this one.
    rest: Option<Part>,
    mkv_end: Option<u64>,
    /// Whether a Matroska file has fewer bytes than it states.
    cut_short: bool,
}

/// The length that a file claims.
#[derive(Clone, Copy)]
pub struct Length {
    pub seconds: f64,
    /// Whether less sound means that some is missing. A guess from the bit rate may be too long,
    /// and a film may outlast its sound.
    pub exact: bool,
}

pub enum Refusal {
    /// A format that is known, by this name, and not read.
    Foreign(String),
    Unreadable(MediaError),
}

impl<E: Into<MediaError>> From<E> for Refusal {
    fn from(cause: E) -> Self {
        Self::Unreadable(cause.into())
    }
}

impl Demuxer {
    pub fn open(source: Box<dyn MediaSource>) -> Result<Self, Refusal> {
        let source = Box::new(RunGuard::new(source));
        match source.byte_len().filter(|_| source.is_seekable()) {
            Some(_) => Self::first_of(Part::whole(Part::share(source))),
            None => Self::at(MediaSourceStream::new(source, Default::default())),
        }
    }

    fn first_of(mut part: Part) -> Result<Self, Refusal> {
        let rest = part.split_off_next();
        Ok(Self {
            rest,
            ..Self::at(part.into_stream())?
        })
    }

    fn at(mut stream: MediaSourceStream<'static>) -> Result<Self, Refusal> {
        skip_id3(&mut stream)?;
        let head = peek_head(&mut stream)?;
        if let Some(name) = foreign_container(&head) {
            return Err(Refusal::Foreign(name.into()));
        }
        let (mut wav_seconds, mut layouts) = (None, Vec::new());
        if wav::starts(&head) {
            (stream, wav_seconds) = wav::mend(stream)?;
        } else if mp4::starts(&head) && stream.is_seekable() {
            (stream, layouts) = mp4::mend(stream)?;
        }
        let listed = (layouts.iter().map(|layout| (layout.id, layout.enabled)))
            .chain(mkv::audio_tracks(&head))
            .collect();
        let mkv_end = mkv::stated_size(&head).map(|size| stream.pos() + size);
        let cut_short = stream.is_seekable() && mkv_end > stream.byte_len();
        // Symphonia refuses what is shorter than it claims, and takes a pipe to have no bytes.
        if cut_short || !stream.is_seekable() {
            stream = MediaSourceStream::new(
                Box::new(ReadOnlySource::new(Prompt(stream))),
                Default::default(),
            );
        }
        let probe = symphonia::default::get_probe();
        Ok(Self {
            reader: probe.probe(&Hint::new(), stream, Default::default(), Default::default())?,
            wav_seconds,
            layouts,
            listed,
            rest: None,
            mkv_end,
            cut_short,
        })
    }

    /// Call it where reading has stopped: the recording that was appended there, if one was.
    pub fn next_recording(self) -> Option<Result<Self, Refusal>> {
        if let Some(rest) = self.rest {
            return Some(Self::first_of(rest));
        }
        if self.reader.format_info().format != FORMAT_ID_MKV {
            return None;
        }
        let mut stream = self.reader.into_inner();
        mkv::seek_next(&mut stream, self.mkv_end)?;
        Some(Self::at(stream))
    }

    /// The audio tracks in the file's order, those in unknown codecs too.
    pub fn audio_tracks(&self) -> Vec<&Track> {
        let is_listed = |track: &Track| self.listed.iter().any(|(id, _)| *id == track.id);
        let is_audio = |track: &&Track| is_listed(track) || self.codec(track).is_some();
        self.reader.tracks().iter().filter(is_audio).collect()
    }

    /// The lower this is, the sooner a player would choose the track.
    pub fn rank(&self, track: &Track) -> (bool, bool) {
        let default = self.reader.default_track(TrackType::Audio);
        let is_default = default.is_some_and(|default| default.id == track.id);
        (!self.listed.contains(&(track.id, true)), !is_default)
    }

    /// Moves to the timestamp `seconds` or a little before it, and returns where that is.
    pub fn seek(&mut self, id: u32, seconds: f64) -> Option<f64> {
        // Symphonia times fragments by adding up their lengths, which browsers state too short.
        if self.layouts.iter().any(|layout| layout.fragmented) {
            return None;
        }
        let to = SeekTo::Time {
            time: Time::try_from_secs_f64(seconds)?,
            track_id: Some(id),
        };
        let reached = self.reader.seek(SeekMode::Accurate, to).ok()?;
        self.seconds(id, reached.actual_ts)
    }

    /// `None` if the track is not audio.
    pub fn codec(&self, track: &Track) -> Option<AudioCodecParameters> {
        let mut params = track.codec_params.as_ref()?.audio()?.clone();
        params.codec =
            (self.layout(track).and_then(|layout| layout.big_endian)).unwrap_or(params.codec);
        Some(params)
    }

    pub fn edit(&self, track: &Track) -> Option<Edit> {
        self.layout(track)?.edit
    }

    pub fn length(&self, track: &Track) -> Option<Length> {
        if let Some(seconds) = self.wav_seconds {
            return Some(Length {
                seconds,
                exact: true,
            });
        }
        let (own, media) = (
            track.time_base.zip(track.duration),
            self.reader.media_info(),
        );
        let (base, length) = own.or(media.time_base.zip(media.duration))?;
        let exact = match self.reader.format_info().format {
            // The encoder that notes its delay has also counted the frames.
            format if UNTIMED.contains(&format) => track.delay.is_some(),
            _ => own.is_some() || self.cut_short || self.reader.tracks().len() == 1,
        };
        let seconds = base.calc_duration(length)?.as_secs_f64();
        // All ones stands for an unknown length.
        let unknown = [0, u32::MAX.into(), u64::MAX].contains(&length.get());
        (!unknown).then_some(Length { seconds, exact })
    }

    /// When a packet is to be played, in seconds, if the file says.
    pub fn time_of(&self, packet: &Packet) -> Option<f64> {
        // These only count frames, which last longer or shorter wherever the rate changes.
        if UNTIMED.contains(&self.reader.format_info().format) {
            return None;
        }
        self.seconds(packet.track_id, packet.pts)
    }

    pub fn seconds(&self, id: u32, timestamp: Timestamp) -> Option<f64> {
        let track = self.reader.tracks().iter().find(|track| track.id == id)?;
        Some(track.time_base?.calc_time(timestamp)?.as_secs_f64())
    }

    fn layout(&self, track: &Track) -> Option<&Layout> {
        self.layouts.iter().find(|layout| layout.id == track.id)
    }
}

/// The start of the file. No more is asked for than is needed, since a live source would wait.
fn peek_head(stream: &mut MediaSourceStream) -> io::Result<Vec<u8>> {
    let mut size = MARK_BYTES;
    loop {
        let head = peek(stream, size)?;
        if !head.starts_with(&mkv::HEADER) || mkv::holds_tracks(&head) || size == HEAD_BYTES {
            return Ok(head);
        }
        size *= 2;
    }
}

/// Up to `count` of the next bytes, which stay to be read.
pub fn peek(stream: &mut MediaSourceStream, count: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(count);
    stream.by_ref().take(count as u64).read_to_end(&mut bytes)?;
    stream.seek_buffered_rev(bytes.len());
    Ok(bytes)
}

/// Reads what is at hand. The stream itself would wait until a pipe had filled all of `out`.
pub fn read_some(stream: &mut MediaSourceStream, out: &mut [u8]) -> io::Result<usize> {
    if stream.is_seekable() || out.is_empty() {
        return stream.read(out);
    }
    peek(stream, 1)?;
    let count = stream.unread_buffer_len().min(out.len());
    stream.read(&mut out[..count])
}

struct Prompt(MediaSourceStream<'static>);

impl Read for Prompt {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        read_some(&mut self.0, out)
    }
}

/// Symphonia would parse these tags, and refuse the sound if one of them were malformed.
pub fn skip_id3(stream: &mut MediaSourceStream) -> io::Result<()> {
    while let [b'I', b'D', b'3', _, _, _, a, b, c, d] = peek(stream, 10)?[..] {
        let append = |size: u64, &byte: &u8| size << 7 | u64::from(byte & 0x7f);
        stream.ignore_bytes(10 + [a, b, c, d].iter().fold(0, append))?;
    }
    Ok(())
}

/// Containers that Symphonia cannot read. It would find the MP3 or AAC frames inside some of them,
/// and decode those mixed with the video.
fn foreign_container(head: &[u8]) -> Option<&'static str> {
    let repeats = |first: usize, step: usize| {
        (0..3).all(|packet| head.get(first + packet * step) == Some(&0x47))
    };
    Some(match head {
        [b'R', b'I', b'F', b'F', _, _, _, _, b'A', b'V', b'I', ..] => "AVI",
        [b'R', b'I', b'F', b'X', ..] => "big-endian WAV",
        [b'r', b'i', b'f', b'f', ..] => "Wave64",
        [b'F', b'L', b'V', 1, ..] => "FLV",
        [b'#', b'!', b'A', b'M', b'R', ..] => "AMR",
        [b'.', b's', b'n', b'd', ..] => "Sun AU",
        [b'w', b'v', b'p', b'k', ..] => "WavPack",
        [0x30, 0x26, 0xb2, 0x75, ..] => "Windows Media",
        [0, 0, 1, 0xba, ..] => "an MPEG program stream",
        _ if repeats(0, TRANSPORT_PACKET) || repeats(4, TRANSPORT_PACKET + 4) => {
            "an MPEG transport stream"
        }
        _ => return None,
    })
}
