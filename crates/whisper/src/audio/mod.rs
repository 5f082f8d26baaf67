//! Any supported input as a stream of 16 kHz mono samples, a little at a time.

mod clock;
mod codec;
mod container;
mod demux;
mod downmix;
mod joined;
mod mkv;
mod mp4;
mod opus;
mod pcm;
mod resample;
mod wav;

use std::path::PathBuf;

use nif_support::{Cancel, Error, Result};

use container::Container;
use downmix::Downmix;
use pcm::Pcm;
pub use pcm::PcmFormat;
use resample::Resampler;

pub const SAMPLE_RATE: usize = 16_000;

/// Gain and lossy codecs push floats a little past 1. Even quiet 16-bit speech is far past this.
const LOUDEST_FLOAT: f32 = 16.0;

pub enum Input {
    Path(PathBuf),
    /// The bytes of an audio file.
    Encoded(Vec<u8>),
    Pcm(Vec<u8>, PcmFormat),
}

/// A run of interleaved samples.
#[derive(Default)]
struct Block {
    samples: Vec<f32>,
    rate: usize,
    channels: usize,
}

enum Source {
    Container(Box<Container>),
    Pcm(Pcm),
}

pub struct AudioStream {
    source: Source,
    block: Block,
    downmix: Downmix,
    resampler: Option<Resampler>,
    delivered: usize,
}

impl AudioStream {
    pub fn open(input: Input) -> Result<Self> {
        let source = match input {
            Input::Path(path) => Source::Container(Container::from_path(&path)?.into()),
            Input::Encoded(bytes) => Source::Container(Container::from_bytes(bytes)?.into()),
            Input::Pcm(bytes, format) => Source::Pcm(Pcm::new(bytes, format)?),
        };
        Ok(Self {
            source,
            block: Block::default(),
            downmix: Downmix::default(),
            resampler: None,
            delivered: 0,
        })
    }

    /// Appends some more samples to `out`, and returns whether any may follow them.
    pub fn read(&mut self, out: &mut Vec<f32>) -> Result<bool> {
        let before = out.len();
        let more = match &mut self.source {
            Source::Container(container) => container.read(&mut self.block)?,
            Source::Pcm(pcm) => pcm.read(&mut self.block),
        };
        // The parts of a chained Ogg file or a spliced MP3 may differ in rate.
        let rate = self.block.rate;
        if let Some(finished) = self
            .resampler
            .take_if(|current| !more || current.rate() != rate)
        {
            finished.finish(out);
        }
        if more {
            let mono = self.downmix.apply(&mut self.block);
            match &mut self.resampler {
                Some(resampler) => resampler.push(mono, out),
                None if rate == SAMPLE_RATE => out.extend_from_slice(mono),
                None => self.resampler.insert(Resampler::new(rate)?).push(mono, out),
            }
        }
        self.delivered += out.len() - before;
        Ok(more)
    }

    pub fn read_to_end(mut self, cancel: &Cancel) -> Result<Vec<f32>> {
        let mut samples = Vec::new();
        while self.read(&mut samples)? {
            cancel.check()?;
        }
        samples.shrink_to_fit();
        Ok(samples)
    }

    pub fn seconds_read(&self) -> f64 {
        self.delivered as f64 / SAMPLE_RATE as f64
    }

    /// The length that the input claims, if it does and has not proved to be far longer.
    pub fn stated_seconds(&self) -> Option<f64> {
        let stated = match &self.source {
            Source::Container(container) => container.stated_seconds()?,
            Source::Pcm(pcm) => pcm.seconds(),
        };
        let read = self.seconds_read();
        (read < stated + 1.0).then_some(stated.max(read))
    }

    /// The damage that reading has worked around. Ask once the stream has ended.
    pub fn warnings(&self) -> Vec<String> {
        match &self.source {
            Source::Container(container) => container.warnings(),
            Source::Pcm(_) => Vec::new(),
        }
    }
}

impl Block {
    fn seconds(&self) -> f64 {
        (self.samples.len() / self.channels) as f64 / self.rate as f64
    }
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
