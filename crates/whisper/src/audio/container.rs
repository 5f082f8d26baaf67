//! An audio file as a run of blocks, with its damage worked around and noted.

use std::fmt::Display;
use std::fs::File;
use std::io::{Cursor, ErrorKind};
use std::mem;
use std::path::Path;

use nif_support::{Code, Error, Result, catch_panic};
use symphonia::core::errors::Error as MediaError;
use symphonia::core::io::MediaSource;
use symphonia::core::packet::Packet;

use super::clock::{Clock, Gap};
use super::codec::Decoder;
use super::demux::{Demuxer, Length, Refusal};
use super::mp4::Edit;
use super::{Block, check_floats};

const FORMATS: &str = "WAV, FLAC, MP3, M4A/MP4, AAC, Ogg Vorbis, Ogg Opus or WebM";
const CONVERT: &str = "convert it, as with ffmpeg -i INPUT -ac 1 OUTPUT.flac";
/// More failures in a row than this are not a scratch but the wrong kind of data.
const MAX_FAILURES_IN_A_ROW: usize = 200;
/// Seconds by which a whole file may fall short of its stated length.
const LENGTH_TOLERANCE: f64 = 0.5;

/// The track that is being read.
struct Chosen {
    id: u32,
    decoder: Decoder,
    edit: Edit,
    length: Option<Length>,
}

pub struct Container {
    /// What messages call the input.
    name: String,
    /// `None` after the end.
    demuxer: Option<Demuxer>,
    track: Chosen,
    clock: Clock,
    /// A packet that waits for the silence before it.
    waiting: Option<Packet>,
    samples: usize,
    /// The length of the last packet that decoded.
    packet_seconds: f64,
    damaged_packets: usize,
    failures_in_a_row: usize,
    /// Whether reading ended at bytes that made no sense.
    broken_off: bool,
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
        let refuse = |refusal| match refusal {
            Refusal::Foreign(format) => undecodable(
                &name,
                format!("it is {format}, which is not supported; {CONVERT}"),
            ),
            Refusal::Unreadable(cause) => {
                let problem =
                    format!("it is not {FORMATS}, or its header is cut short or damaged{advice}");
                undecodable(&name, problem).caused_by(cause)
            }
        };
        let demuxer = unpanicking(&name, || Demuxer::open(source).map_err(refuse))?;
        let track = unpanicking(&name, || choose_track(&demuxer, &name))?;
        let mut clock = Clock::default();
        clock.start(track.edit);
        Ok(Self {
            name,
            demuxer: Some(demuxer),
            track,
            clock,
            waiting: None,
            samples: 0,
            packet_seconds: 0.0,
            damaged_packets: 0,
            failures_in_a_row: 0,
            broken_off: false,
        })
    }

    /// Fills `block` with what comes next, or returns false at the end.
    pub fn read(&mut self, block: &mut Block) -> Result<bool> {
        unpanicking(&self.name.clone(), || {
            while !self.clock.take_silence(block) {
                if let Some(packet) = self.waiting.take() {
                    if self.decode(packet, block)? {
                        break;
                    }
                    continue;
                }
                self.waiting = self.next_packet()?;
                if self.waiting.is_some() {
                    continue;
                }
                if self.samples == 0 && !self.warnings().is_empty() {
                    let problem = "it is cut short or damaged, and holds no sound";
                    return Err(undecodable(&self.name, problem));
                }
                return Ok(false);
            }
            Ok(true)
        })
    }

    pub fn stated_seconds(&self) -> Option<f64> {
        let Edit { delay, skip } = self.track.edit;
        Some((self.track.length?.seconds + delay - skip).max(0.0))
    }

    pub fn warnings(&self) -> Vec<String> {
        let (held, damaged) = (self.clock.elapsed(), self.damaged_packets);
        let is_cut = |length: &Length| length.exact && held < length.seconds - LENGTH_TOLERANCE;
        let cut = (self.track.length.filter(is_cut)).map(|Length { seconds, .. }| {
            format!("the file holds {held:.1} s of sound, though its header says {seconds:.1} s")
        });
        let damage =
            (damaged > 0).then(|| format!("damaged parts of the file were left out: {damaged}"));
        let end = self.clock.position();
        let broken = (self.broken_off).then(|| format!("the file cannot be read past {end:.1} s"));
        let late = self.clock.false_gap().map(|Gap { at, seconds }| {
            format!("a wrong timestamp added {seconds:.1} s of silence at {at:.1} s")
        });
        let all = [broken.or(cut), damage, late];
        all.into_iter().flatten().collect()
    }

    fn next_packet(&mut self) -> Result<Option<Packet>> {
        while let Some(demuxer) = &mut self.demuxer {
            match demuxer.reader.next_packet() {
                Ok(Some(packet)) => {
                    let is_sound = packet.track_id == self.track.id;
                    if let Some(time) = demuxer.time_of(&packet) {
                        self.clock.arrive(time, is_sound);
                    }
                    if is_sound {
                        return Ok(Some(packet));
                    }
                }
                Ok(None) => self.end_recording()?,
                // A recording that was interrupted is still worth what it holds.
                Err(MediaError::IoError(cause)) if cause.kind() == ErrorKind::UnexpectedEof => {
                    self.end_recording()?;
                }
                Err(MediaError::IoError(cause)) if cause.raw_os_error().is_some() => {
                    let message = format!("cannot read {}: {cause}", self.name);
                    return Err(Error::new(Code::IoError, message).caused_by(cause));
                }
                Err(MediaError::IoError(cause)) if cause.kind() == ErrorKind::Unsupported => {
                    return Err(undecodable(&self.name, cause));
                }
                Err(MediaError::ResetRequired) => self.start_recording()?,
                Err(_) if self.failures_in_a_row == MAX_FAILURES_IN_A_ROW => {
                    // They were all one failure, met again and again.
                    self.damaged_packets -= mem::take(&mut self.failures_in_a_row);
                    self.end_recording()?;
                    self.broken_off = self.demuxer.is_none();
                }
                Err(cause) => self.note_failure(&cause)?,
            }
        }
        Ok(None)
    }

    fn end_recording(&mut self) -> Result<()> {
        let next = self.demuxer.take().and_then(Demuxer::next_recording);
        self.broken_off = matches!(next, Some(Err(_)));
        self.demuxer = next.and_then(|opened| opened.ok());
        self.start_recording()
    }

    /// Goes on with the next of several recordings in one file, if there is one.
    fn start_recording(&mut self) -> Result<()> {
        if let Some(demuxer) = &self.demuxer {
            self.track = choose_track(demuxer, &self.name)?;
            self.track.length = None;
            self.clock.start(self.track.edit);
        }
        Ok(())
    }

    /// Returns whether `block` now holds sound.
    fn decode(&mut self, packet: Packet, block: &mut Block) -> Result<bool> {
        if let Err(cause) = self.track.decoder.decode(packet, block) {
            self.note_failure(&cause)?;
            // Silence in its place keeps the times of what follows.
            self.clock.pause(self.packet_seconds);
            return Ok(false);
        }
        (self.packet_seconds, self.failures_in_a_row) = (block.seconds(), 0);
        if self.track.decoder.passes_floats() {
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
        self.clock.play(block);
        self.samples += block.samples.len();
        Ok(!block.samples.is_empty())
    }

    fn note_failure(&mut self, cause: &MediaError) -> Result<()> {
        self.damaged_packets += 1;
        self.failures_in_a_row += 1;
        if self.failures_in_a_row <= MAX_FAILURES_IN_A_ROW {
            return Ok(());
        }
        let seconds = self.clock.position();
        let problem = format!("it is damaged at about {seconds:.0} s ({cause})");
        Err(undecodable(&self.name, problem).caused_by(cause))
    }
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
fn choose_track(demuxer: &Demuxer, name: &str) -> Result<Chosen> {
    let mut refusal = undecodable(name, "it has no audio track in a codec that is supported");
    for track in demuxer.tracks() {
        match demuxer
            .codec(track)
            .map(|params| Decoder::new(track, params))
        {
            Some(Ok(decoder)) => {
                let mut edit = demuxer.edit(track).unwrap_or_default();
                edit.skip += decoder.lead_in();
                return Ok(Chosen {
                    id: track.id,
                    decoder,
                    edit,
                    length: demuxer.length(track),
                });
            }
            Some(Err(cause)) => {
                let problem = format!("its codec cannot be read ({cause}); {CONVERT}");
                refusal = undecodable(name, problem).caused_by(cause);
            }
            None => {}
        }
    }
    Err(refusal)
}
