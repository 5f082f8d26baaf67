//! The wanted stretch and channel of a source, at 16 kHz.

use nif_support::{Cancel, Error, Result};

use super::downmix::Downmix;
use super::input::{Input, Selection};
use super::resample::Resampler;
use super::source::{self, Opened};
use super::{Block, SAMPLE_RATE, Source, Tracks};

/// A track that never rises above -60 dB holds nothing to hear.
const SILENT_PEAK: f32 = 0.001;

pub struct AudioStream {
    source: Box<dyn Source>,
    block: Block,
    channel: Option<usize>,
    downmix: Downmix,
    resampler: Option<Resampler>,
    start: f64,
    /// Samples that the source gives before `start`, and that are still to be dropped.
    early: usize,
    /// The samples from `start` to `end`.
    wanted: usize,
    delivered: usize,
    heard: bool,
}

impl AudioStream {
    pub fn open(input: Input) -> Result<Self> {
        Ok(Self::over(source::open(&input)?, &input.selection))
    }

    pub(super) fn over((source, begins): Opened, selection: &Selection) -> Self {
        let samples = |seconds: f64| (seconds * SAMPLE_RATE as f64).round() as usize;
        let start = selection.start;
        Self {
            source,
            block: Block::default(),
            channel: selection.channel,
            downmix: Downmix::default(),
            resampler: None,
            start,
            early: samples(start - begins),
            wanted: selection.end.map_or(usize::MAX, |end| samples(end - start)),
            delivered: 0,
            heard: false,
        }
    }

    /// Appends some more samples to `out`, or none, and returns whether any may follow them.
    pub fn read(&mut self, out: &mut Vec<f32>) -> Result<bool> {
        let before = out.len();
        let more = self.convert(out)?;
        let early = self.early.min(out.len() - before);
        self.early -= early;
        out.drain(before..before + early);
        out.truncate(before.saturating_add(self.wanted - self.delivered));
        self.delivered += out.len() - before;
        if !more && self.delivered == 0 && self.start > 0.0 {
            let length = (self.source.stated_seconds())
                .map_or(String::new(), |seconds| format!(" ({seconds:.1} s)"));
            let start = self.start;
            return Err(Error::invalid(format!(
                "start must be within the audio{length}, received {start}"
            )));
        }
        Ok(more && self.delivered < self.wanted)
    }

    fn convert(&mut self, out: &mut Vec<f32>) -> Result<bool> {
        let more = self.source.read(&mut self.block)?;
        // The parts of a chained Ogg file or a spliced MP3 may differ in rate.
        let rate = self.block.rate;
        if let Some(finished) = self
            .resampler
            .take_if(|current| !more || current.rate() != rate)
        {
            finished.finish(out);
        }
        if more {
            let is_audible = |sample: &f32| sample.abs() > SILENT_PEAK;
            self.heard = self.heard || self.block.samples.iter().any(is_audible);
            let mono = match self.channel {
                Some(channel) => self.block.keep_channel(channel),
                None => self.downmix.apply(&mut self.block),
            };
            match &mut self.resampler {
                Some(resampler) => resampler.push(mono, out),
                None if rate == SAMPLE_RATE => out.extend_from_slice(mono),
                None => self.resampler.insert(Resampler::new(rate)?).push(mono, out),
            }
        }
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

    /// Decodes up to the first sound, since not every header says how many channels there are.
    pub fn count_channels(mut self, cancel: &Cancel) -> Result<usize> {
        while self.source.channels().is_none() && self.source.read(&mut self.block)? {
            cancel.check()?;
        }
        Ok(self.source.channels().unwrap_or(1))
    }

    pub fn seconds_read(&self) -> f64 {
        self.delivered as f64 / SAMPLE_RATE as f64
    }

    /// The length that the input claims, if it does and has not proved to be far longer.
    pub fn stated_seconds(&self) -> Option<f64> {
        let wanted = self.wanted as f64 / SAMPLE_RATE as f64;
        let stated = wanted.min(self.source.stated_seconds()? - self.start);
        let read = self.seconds_read();
        (read < stated + 1.0).then_some(stated.max(read))
    }

    /// What reading has worked around or passed over. Ask once the stream has ended.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = self.source.warnings();
        let Tracks { chosen, count } = self.source.tracks();
        if !self.heard && count > 1 {
            let others = (0..count).filter(|&track| track != chosen);
            let others: Vec<_> = others.map(|track| format!("track {track}")).collect();
            warnings.push(format!(
                "audio track {chosen} is silent, and the file also has {}; choose with the track option",
                others.join(", ")
            ));
        }
        warnings
    }
}
