//! Keeps sound at the time at which a player would play it, so that subtitles fit.

use std::mem;

use super::mp4::Edit;
use super::{Block, SAMPLE_RATE};

/// The timestamps of a live recording wander by less than this.
const SHORTEST_GAP: f64 = 0.25;
/// Silence that a file may ask for in all. A larger jump is a restarted clock, or damage.
const MOST_SILENCE: f64 = 3600.0;

/// Silence that the timestamps asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub at: f64,
    pub seconds: f64,
}

#[derive(Default)]
pub struct Clock {
    /// Seconds of the recordings before this one.
    earlier: f64,
    /// The timestamp at which `elapsed` was zero.
    origin: Option<f64>,
    /// Seconds of the track that have passed, gaps and skipped sound included.
    elapsed: f64,
    to_skip: f64,
    /// Samples of silence that are due before the next sound.
    silence: usize,
    silence_granted: f64,
    last_time: f64,
    last_gap: Option<Gap>,
    false_gap: Option<Gap>,
}

impl Clock {
    /// Begins a track, or the next link of a chained file.
    pub fn start(&mut self, Edit { delay, skip }: Edit) {
        (self.earlier, self.last_gap) = (self.position(), None);
        (self.origin, self.elapsed, self.to_skip) = (None, 0.0, skip);
        self.grant(delay);
    }

    pub fn elapsed(&self) -> f64 {
        self.elapsed
    }

    /// Seconds that have passed in all the recordings of the file.
    pub fn position(&self) -> f64 {
        self.earlier + self.elapsed
    }

    /// The first gap that later timestamps took back, when its silence had been given already.
    pub fn false_gap(&self) -> Option<Gap> {
        self.false_gap
    }

    /// Notes the timestamp of a packet. That of a video track only counts if it is the first.
    pub fn arrive(&mut self, time: f64, is_sound: bool) {
        let gap = time - *self.origin.get_or_insert(time - self.elapsed) - self.elapsed;
        if !is_sound {
            return;
        }
        if time < mem::replace(&mut self.last_time, time) - SHORTEST_GAP {
            self.false_gap = self.false_gap.or(self.last_gap);
        }
        if gap > SHORTEST_GAP {
            let at = self.position();
            self.last_gap = self.pause(gap).then_some(Gap { at, seconds: gap });
            if self.last_gap.is_none() {
                self.origin = Some(time - self.elapsed);
            }
        }
    }

    /// The timestamp at which the track began, if it has timestamps.
    pub fn origin(&self) -> Option<f64> {
        self.origin
    }

    /// Goes on from `elapsed` seconds into the track, after a seek.
    pub fn jump(&mut self, elapsed: f64) {
        (self.elapsed, self.to_skip, self.silence) = (elapsed, 0.0, 0);
    }

    /// Lets `seconds` pass in silence, and returns whether that was allowed.
    pub fn pause(&mut self, seconds: f64) -> bool {
        let granted = self.grant(seconds);
        if granted {
            self.elapsed += seconds;
        }
        granted
    }

    /// Lets decoded sound pass, and drops the part that is to be skipped.
    pub fn play(&mut self, block: &mut Block) {
        let seconds = block.seconds();
        self.elapsed += seconds;
        let skipped = self.to_skip.min(seconds);
        self.to_skip -= skipped;
        let frames = (skipped * block.rate as f64).round() as usize;
        block.samples.drain(..frames * block.channels);
    }

    /// Fills `block` with some of the silence that is due, if any is.
    pub fn take_silence(&mut self, block: &mut Block) -> bool {
        if self.silence == 0 {
            return false;
        }
        let count = self.silence.min(SAMPLE_RATE);
        self.silence -= count;
        block.make_silent(count);
        true
    }

    fn grant(&mut self, seconds: f64) -> bool {
        let allowed = (0.0..=MOST_SILENCE - self.silence_granted).contains(&seconds);
        if allowed {
            self.silence_granted += seconds;
            self.silence += (seconds * SAMPLE_RATE as f64).round() as usize;
        }
        allowed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The seconds of silence that come before each one-second packet.
    fn gaps(times: &[f64]) -> Vec<f64> {
        gaps_on(&mut Clock::default(), times)
    }

    fn gaps_on(clock: &mut Clock, times: &[f64]) -> Vec<f64> {
        let mut block = Block::default();
        let gap_before = |&time: &f64| {
            clock.arrive(time, true);
            let mut gap = 0.0;
            while clock.take_silence(&mut block) {
                gap += block.seconds();
            }
            (block.samples, block.rate, block.channels) = (vec![1.0; 10], 10, 1);
            clock.play(&mut block);
            gap
        };
        times.iter().map(gap_before).collect()
    }

    #[test]
    fn a_gap_is_filled_and_jitter_is_not() {
        assert_eq!(gaps(&[50.0, 51.1, 51.9, 55.5]), [0.0, 0.0, 0.0, 2.5]);
    }

    #[test]
    fn a_gap_that_is_taken_back_is_noted() {
        let noted = |times: &[f64]| {
            let mut clock = Clock::default();
            gaps_on(&mut clock, times);
            clock.false_gap().map(|Gap { at, seconds }| (at, seconds))
        };
        assert_eq!(noted(&[0.0, 1.0, 30.0, 31.0, 4.0]), Some((2.0, 28.0)));
        assert_eq!(noted(&[0.0, 1.0, 30.0, 31.0, 32.0]), None);
        assert_eq!(noted(&[0.0, 1.0, 2.0, 0.0, 1.0]), None);
    }

    #[test]
    fn a_wild_jump_only_restarts_the_clock() {
        assert_eq!(
            gaps(&[0.0, 9e5, 9e5 + 1.0, 9e5 + 3.0]),
            [0.0, 0.0, 0.0, 1.0]
        );
    }
}
