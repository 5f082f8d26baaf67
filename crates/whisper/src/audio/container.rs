//! An audio file as a run of blocks, with its damage worked around and noted.

use std::io::ErrorKind;
use std::mem;

use nif_support::{Code, Result, catch_panic};
use symphonia::core::errors::Error as MediaError;
use symphonia::core::io::MediaSource;
use symphonia::core::packet::Packet;

use super::clock::{Clock, Gap};
use super::demux::{Demuxer, Length, Refusal};
use super::input::Selection;
use super::mp4::Edit;
use super::track::Chosen;
use super::{Block, Source, Tracks, check_floats, undecodable, unreadable};

const FORMATS: &str = "WAV, FLAC, MP3, M4A/MP4, AAC, Ogg Vorbis, Ogg Opus or WebM";
/// Seconds that are decoded before the target of a seek, because a packet builds on earlier ones.
const RUN_UP: f64 = 0.5;
/// More failures in a row than this are not a scratch but the wrong kind of data.
const MAX_FAILURES_IN_A_ROW: usize = 200;
/// Seconds by which a whole file may fall short of its stated length.
const LENGTH_TOLERANCE: f64 = 0.5;

pub struct Container {
    /// What messages call the input.
    name: String,
    /// `None` after the end.
    demuxer: Option<Demuxer>,
    selection: Selection,
    track: Chosen,
    channels: Option<usize>,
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
    pub fn open(source: Box<dyn MediaSource>, name: String, selection: &Selection) -> Result<Self> {
        let refuse = |refusal| match refusal {
            Refusal::Foreign(format) => undecodable(
                &name,
                format!("it is {format}, which has no built-in decoder"),
            ),
            Refusal::Unreadable(cause) => {
                let problem = format!("it is not {FORMATS}, or its header is cut short or damaged");
                undecodable(&name, problem).caused_by(cause)
            }
        };
        let demuxer = unpanicking(&name, || Demuxer::open(source).map_err(refuse))?;
        let track = unpanicking(&name, || Chosen::of(&demuxer, &name, selection))?;
        let mut clock = Clock::default();
        clock.start(track.edit);
        Ok(Self {
            name,
            demuxer: Some(demuxer),
            selection: selection.clone(),
            track,
            channels: None,
            clock,
            waiting: None,
            samples: 0,
            packet_seconds: 0.0,
            damaged_packets: 0,
            failures_in_a_row: 0,
            broken_off: false,
        })
    }

    /// The track that a player would choose, if it could not be decoded and another was taken.
    pub fn passed_over(&self) -> Option<usize> {
        self.track.passed_over
    }

    /// Moves to shortly before `start`, and returns the time at which the sound now begins. `None`
    /// means that it failed, and that the file must be opened again. Call it before any read.
    pub fn seek(&mut self, start: f64) -> Option<f64> {
        let (id, Edit { delay, skip }) = (self.track.id, self.track.edit);
        if start < delay + 2.0 * RUN_UP {
            return Some(0.0);
        }
        let mut attempt = || {
            let first = self.next_packet().ok()??;
            let demuxer = self.demuxer.as_mut()?;
            let stated = demuxer.seconds(id, first.pts)?;
            let trimmed = self.track.decoder.trimmed_from(&first);
            let origin = self.clock.origin().unwrap_or(stated) - stated
                + demuxer.seconds(id, first.pts.checked_add(trimmed)?)?;
            let elapsed = demuxer.seek(id, origin + start - delay + skip - RUN_UP)? - origin;
            self.clock.jump(elapsed);
            Some(delay + elapsed - skip).filter(|begins| (0.0..=start).contains(begins))
        };
        catch_panic(|| Ok(attempt())).ok()?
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
                    return Err(unreadable(&self.name, cause));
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
            self.track = Chosen::of(demuxer, &self.name, &self.selection)?;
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
        self.channels = Some(block.channels);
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

impl Source for Container {
    fn read(&mut self, block: &mut Block) -> Result<bool> {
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

    fn channels(&self) -> Option<usize> {
        self.channels
    }

    fn tracks(&self) -> Tracks {
        self.track.among
    }

    fn stated_seconds(&self) -> Option<f64> {
        let Edit { delay, skip } = self.track.edit;
        Some((self.track.length?.seconds + delay - skip).max(0.0))
    }

    fn warnings(&self) -> Vec<String> {
        let (held, damaged) = (self.clock.elapsed(), self.damaged_packets);
        let ended = self.demuxer.is_none();
        let is_cut =
            |length: &Length| ended && length.exact && held < length.seconds - LENGTH_TOLERANCE;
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
        let other = self.track.passed_over.map(|track| {
            let read = self.track.among.chosen;
            format!("audio track {track} needs ffmpeg to be installed, so track {read} was read")
        });
        let all = [broken.or(cut), damage, late, other];
        all.into_iter().flatten().collect()
    }
}

/// Symphonia panics on some malformed files, which is the input's fault and worth no retry.
fn unpanicking<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic(work).map_err(|error| match error.code {
        Code::Panic => undecodable(name, "it is damaged").caused_by(error.message),
        _ => error,
    })
}
