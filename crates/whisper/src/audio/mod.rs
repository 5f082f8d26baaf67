//! Any supported input as a stream of 16 kHz mono samples, a little at a time.

mod clock;
mod codec;
mod container;
mod demux;
mod downmix;
mod feed;
mod ffmpeg;
mod input;
mod joined;
mod mkv;
mod mp4;
mod opus;
mod pcm;
mod resample;
mod runs;
mod source;
mod stream;
mod track;
mod wav;

use std::fmt::Display;
use std::io;
use std::thread::{self, JoinHandle};

use nif_support::{Code, Error, Result};

pub use feed::{Feed, Flow};
pub use input::{Input, Origin};
pub use stream::AudioStream;

pub const SAMPLE_RATE: usize = 16_000;

/// Gain and lossy codecs push floats a little past 1. Even quiet 16-bit speech is far past this.
const LOUDEST_FLOAT: f32 = 16.0;

/// Sound at its own rate, with all its channels.
trait Source: Send {
    /// Fills `block` with what comes next, which may be nothing yet, or returns false at the end.
    fn read(&mut self, block: &mut Block) -> Result<bool>;
    /// `None` until some sound has been read.
    fn channels(&self) -> Option<usize>;
    fn stated_seconds(&self) -> Option<f64>;
    fn tracks(&self) -> Tracks;
    fn warnings(&self) -> Vec<String>;
}

/// A file's audio tracks, counted from 0.
#[derive(Clone, Copy)]
struct Tracks {
    chosen: usize,
    count: usize,
}

impl Tracks {
    const ONE: Self = Self {
        chosen: 0,
        count: 1,
    };

    fn require(self, track: Option<usize>, name: &str) -> Result<()> {
        match (track, self.count) {
            (Some(track), count @ 1..) if track >= count => Err(Error::invalid(format!(
                "track counts from 0, and the last audio track of {name} is {}, received {track}",
                count - 1
            ))),
            _ => Ok(()),
        }
    }
}

/// A run of interleaved samples.
#[derive(Default)]
struct Block {
    samples: Vec<f32>,
    rate: usize,
    channels: usize,
}

impl Block {
    fn seconds(&self) -> f64 {
        (self.samples.len() / self.channels) as f64 / self.rate as f64
    }

    fn make_silent(&mut self, count: usize) {
        (self.rate, self.channels) = (SAMPLE_RATE, 1);
        self.samples.clear();
        self.samples.resize(count, 0.0);
    }

    /// Drops the other channels. One that this part of the file lacks is silent.
    fn keep_channel(&mut self, channel: usize) -> &[f32] {
        let frames = self.samples.len() / self.channels;
        for frame in 0..frames {
            self.samples[frame] = match channel < self.channels {
                true => self.samples[frame * self.channels + channel],
                false => 0.0,
            };
        }
        &self.samples[..frames]
    }
}

fn undecodable(name: &str, problem: impl Display) -> Error {
    Error::invalid(format!("cannot decode {name}: {problem}"))
}

fn unreadable(name: &str, cause: io::Error) -> Error {
    Error::new(Code::IoError, format!("cannot read {name}: {cause}")).caused_by(cause)
}

fn start_thread<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<JoinHandle<T>> {
    let builder = thread::Builder::new().name("whisper audio".into());
    builder.spawn(work).map_err(|cause| {
        let message = format!("could not start a thread to decode audio: {cause}");
        Error::new(Code::RuntimeError, message).caused_by(cause)
    })
}

/// Refuses floats that are not audio on a scale of -1 to 1. `first` is the index of the first one.
fn check_floats(samples: impl Iterator<Item = f32>, first: usize) -> Result<()> {
    let mut numbered = (first..).zip(samples);
    match numbered.find(|(_, sample)| !(-LOUDEST_FLOAT..=LOUDEST_FLOAT).contains(sample)) {
        None => Ok(()),
        Some((index, sample)) if sample.is_finite() => Err(Error::invalid(format!(
            "samples must be from -1 to 1, but sample {index} is {sample:?}; \
             if they are on a 16-bit scale, divide them by 32768"
        ))),
        Some((index, sample)) => Err(Error::invalid(format!(
            "samples must be finite numbers, but sample {index} is {sample}"
        ))),
    }
}
