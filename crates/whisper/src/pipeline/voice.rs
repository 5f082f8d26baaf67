//! What the voice detector heard in a stretch of a timeline. Times are the timeline's, in seconds.

use std::ops::Range;

use crate::audio::SAMPLE_RATE;
use crate::vad::{FRAME, Sound, spans};

const FRAME_SECONDS: f64 = FRAME as f64 / SAMPLE_RATE as f64;
/// Low, so that the detector overrules the model only when it is sure.
const FAINT_SPEECH: f32 = 0.3;

pub type Span = Range<f64>;

pub fn length(span: &Span) -> f64 {
    span.end - span.start
}

/// How many seconds two spans share.
pub fn overlap(a: &Span, b: &Span) -> f64 {
    (a.end.min(b.end) - a.start.max(b.start)).max(0.0)
}

/// Joins each span to the one before it if less than `gap` lies between them.
pub fn bridged(spans: impl IntoIterator<Item = Span>, gap: f64) -> Vec<Span> {
    let mut joined: Vec<Span> = Vec::new();
    for span in spans {
        match joined.last_mut() {
            Some(last) if span.start - last.end < gap => last.end = last.end.max(span.end),
            _ => joined.push(span),
        }
    }
    joined
}

/// A place where the timeline goes on after audio that was left out.
#[derive(Clone, Copy)]
pub struct Skip {
    pub at: f64,
    pub seconds: f64,
}

#[derive(Clone)]
pub struct Voice {
    pub whole: Span,
    /// Where there is speech, in order. None runs across a skip.
    pub speech: Vec<Span>,
    /// The speech that the detector is sure of.
    pub clear: Vec<Span>,
    /// The detector's frames from number `first` on.
    sounds: Vec<Sound>,
    first: usize,
    skips: Vec<Skip>,
}

impl Voice {
    /// The part `whole` of what `sounds` describes. They start at the detector's frame `first`.
    pub fn new(whole: Span, sounds: &[Sound], first: usize, skips: Vec<Skip>) -> Self {
        let held = Self::frames(&whole, first, sounds.len());
        let mut voice = Self {
            whole,
            speech: Vec::new(),
            clear: Vec::new(),
            first: first + held.start,
            sounds: sounds[held].to_vec(),
            skips,
        };
        for mut span in voice.in_seconds(spans::speech(&voice.sounds, spans::LIKELY), 0) {
            for skip in &voice.skips {
                if span.start < skip.at && skip.at < span.end {
                    voice.speech.push(span.start..skip.at);
                    span.start = skip.at;
                }
            }
            voice.speech.push(span);
        }
        voice.clear = voice.in_seconds(spans::speech(&voice.sounds, spans::CLEAR), 0);
        voice
    }

    pub fn part(&self, whole: Span) -> Self {
        Self::new(whole, &self.sounds, self.first, self.skips.clone())
    }

    /// The seconds of speech within `span`.
    pub fn spoken(&self, span: &Span) -> f64 {
        self.speech.iter().map(|own| overlap(own, span)).sum()
    }

    /// The seconds of clear speech within `span`.
    pub fn clearly_spoken(&self, span: &Span) -> f64 {
        self.clear.iter().map(|own| overlap(own, span)).sum()
    }

    /// Whether there is anything at all like speech from `time` on.
    pub fn is_heard_from(&self, time: f64) -> bool {
        let first = (time / FRAME_SECONDS).ceil() as usize;
        let mut sounds = self.sounds.iter().skip(first.saturating_sub(self.first));
        sounds.any(|sound| sound.voice > FAINT_SPEECH)
    }

    /// The sounds within `span` that stand out from its background.
    pub fn events(&self, span: &Span) -> Vec<Span> {
        let frames = Self::frames(span, self.first, self.sounds.len());
        self.in_seconds(spans::events(&self.sounds[frames.clone()]), frames.start)
    }

    /// The stretches between speech that lasted at least `shortest` in the input.
    pub fn pauses(&self, shortest: f64) -> impl Iterator<Item = Span> {
        let gaps = self.speech.windows(2).map(|two| two[0].end..two[1].start);
        gaps.filter(move |gap| self.lasted(gap) >= shortest)
    }

    /// How long `span` lasted in the input, with the audio that was left out of it.
    pub fn lasted(&self, span: &Span) -> f64 {
        let inside = |skip: &&Skip| (span.start..=span.end).contains(&skip.at);
        let skips = self.skips.iter().filter(inside);
        length(span) + skips.map(|skip| skip.seconds).sum::<f64>()
    }

    fn frames(span: &Span, first: usize, count: usize) -> Range<usize> {
        let index = |time: f64| (time / FRAME_SECONDS).round() as usize;
        let [start, end] = [span.start, span.end].map(|time| index(time).saturating_sub(first));
        start.min(count)..end.max(start).min(count)
    }

    fn in_seconds(&self, spans: Vec<Range<usize>>, offset: usize) -> Vec<Span> {
        let time = |frame: usize| {
            let sample = (self.first + offset + frame) * FRAME;
            (sample as f64 / SAMPLE_RATE as f64).clamp(self.whole.start, self.whole.end)
        };
        let timed = |span: Range<usize>| time(span.start)..time(span.end);
        spans.into_iter().map(timed).collect()
    }
}

#[cfg(test)]
impl Voice {
    /// Speech in each of `speech`, and a steady background in the rest of `0..end`.
    pub fn of(speech: &[(f64, f64)], end: f64) -> Self {
        let sound = |frame: usize| {
            let time = (frame as f64 + 0.5) * FRAME_SECONDS;
            let spoken = speech.iter().any(|&(from, to)| (from..to).contains(&time));
            Sound {
                voice: f32::from(spoken),
                energy: [if spoken { 1.0 } else { 1e-3 }; 3],
            }
        };
        let sounds: Vec<Sound> = (0..(end / FRAME_SECONDS) as usize).map(sound).collect();
        Self::new(0.0..end, &sounds, 0, Vec::new())
    }
}
