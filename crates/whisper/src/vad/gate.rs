//! Decides, as probabilities arrive, which frames are speech or close enough to it to keep.

use std::collections::VecDeque;
use std::ops::Range;

use serde::Deserialize;

use super::FRAME;
use crate::audio::SAMPLE_RATE;

/// Lengths are in seconds.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct VadSettings {
    pub threshold: f32,
    pub min_speech: f64,
    pub min_silence: f64,
    pub padding: f64,
}

impl VadSettings {
    /// Speech that has begun lasts until the probability falls below this.
    pub fn release(&self) -> f32 {
        (self.threshold - 0.15).max(0.01)
    }
}

#[derive(Clone, Copy)]
struct Utterance {
    start: usize,
    quiet_since: Option<usize>,
}

pub struct Gate {
    settings: VadSettings,
    heard: usize,
    current: Option<Utterance>,
    kept: VecDeque<Range<usize>>,
}

fn frames(seconds: f64) -> usize {
    (seconds * SAMPLE_RATE as f64 / FRAME as f64).ceil() as usize
}

impl Gate {
    pub fn new(settings: VadSettings) -> Self {
        Self {
            settings,
            heard: 0,
            current: None,
            kept: VecDeque::new(),
        }
    }

    pub fn push(&mut self, probability: f32) {
        let frame = self.heard;
        self.heard += 1;
        if probability >= self.settings.threshold {
            let start = self.current.map_or(frame, |utterance| utterance.start);
            self.current = Some(Utterance {
                start,
                quiet_since: None,
            });
        }
        let Some(utterance) = &mut self.current else {
            return;
        };
        if probability < self.settings.release().min(self.settings.threshold) {
            utterance.quiet_since.get_or_insert(frame);
        }
        let (start, end) = (utterance.start, utterance.quiet_since.unwrap_or(self.heard));
        if self.heard - end > frames(self.settings.min_silence) {
            self.current = None;
        }
        if end - start >= frames(self.settings.min_speech) {
            let padding = frames(self.settings.padding);
            let padded = start.saturating_sub(padding)..end + padding;
            match self.kept.back_mut() {
                Some(last) if last.end >= padded.start => last.end = padded.end,
                _ => self.kept.push_back(padded),
            }
        }
    }

    /// The number of frames whose fate no later probability can change.
    pub fn settled(&self) -> usize {
        let open = self
            .current
            .map_or(self.heard, |Utterance { start, quiet_since }| {
                let end = quiet_since.unwrap_or(self.heard);
                if end - start >= frames(self.settings.min_speech) {
                    end
                } else {
                    start
                }
            });
        open.saturating_sub(frames(self.settings.padding))
    }

    /// Whether to keep `frame`. Ask in order, about settled frames or after the last probability.
    pub fn keeps(&mut self, frame: usize) -> bool {
        while self.kept.pop_front_if(|range| range.end <= frame).is_some() {}
        self.kept
            .front()
            .is_some_and(|range| range.contains(&frame))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs a gate whose lengths are in frames over `#` (speech), `~` (unsure) and `.` (quiet).
    fn gated(sound: &str, [min_speech, min_silence, padding]: [u8; 3]) -> String {
        let seconds = |frames| (f64::from(frames) * 0.032 - 0.001).max(0.0);
        let mut gate = Gate::new(VadSettings {
            threshold: 0.5,
            min_speech: seconds(min_speech),
            min_silence: seconds(min_silence),
            padding: seconds(padding),
        });
        let mut marks = String::new();
        let mut decide = |gate: &mut Gate, until: usize| {
            while marks.len() < until {
                marks.push(if gate.keeps(marks.len()) { 'k' } else { '_' });
            }
        };
        for sign in sound.chars() {
            gate.push(match sign {
                '#' => 0.9,
                '~' => 0.4,
                _ => 0.1,
            });
            let settled = gate.settled();
            decide(&mut gate, settled);
        }
        decide(&mut gate, sound.len());
        marks
    }

    #[test]
    fn pads_speech_and_bridges_short_pauses() {
        assert_eq!(gated("...##...#......#", [0, 3, 1]), "__kkkkkkkk____kk");
    }

    #[test]
    fn unsure_frames_continue_speech_but_do_not_start_it() {
        assert_eq!(gated("~~.#~~..~~", [0, 0, 0]), "___kkk____");
    }

    #[test]
    fn drops_speech_that_is_too_short() {
        assert_eq!(gated("..#.....###...", [3, 1, 1]), "_______kkkkk__");
    }
}
