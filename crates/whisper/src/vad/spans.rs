//! Where, in a run of frames, there is speech, or any sound that could be words.

use std::ops::Range;

use super::Sound;
use super::silero::BANDS;

/// Speech is a run of frames above this that somewhere reaches a higher probability.
const FAINT: f32 = 0.25;
/// What speech reaches, and some notes of music too.
pub const LIKELY: f32 = 0.5;
/// What nearly every spoken phrase reaches, even in noise, and instruments do not.
pub const CLEAR: f32 = 0.98;
/// Frames over which loudness is summed: about a syllable.
const SYLLABLE: usize = 6;
/// How many times the background's energy a syllable has at least: 3 dB more.
const STANDS_OUT: f32 = 2.0;
/// A band's energy in noise at the level of silence.
const LEAST_ENERGY: f32 = 1e-5;

/// The runs of frames that hold speech, which reaches the probability `peak`.
pub fn speech(sounds: &[Sound], peak: f32) -> Vec<Range<usize>> {
    let mut spans = runs(sounds.iter().map(|sound| sound.voice > FAINT));
    spans.retain(|span| sounds[span.clone()].iter().any(|one| one.voice >= peak));
    spans
}

/// The runs of frames that stand out from the background. Hiss and hum have none, and words always
/// do, even those that the detector misses because they are sung or whispered.
pub fn events(sounds: &[Sound]) -> Vec<Range<usize>> {
    let mut stands_out = vec![false; sounds.windows(SYLLABLE).len()];
    for band in 0..BANDS.len() {
        let level = |frames: &[Sound]| frames.iter().map(|one| one.energy[band]).sum::<f32>();
        let levels: Vec<f32> = sounds.windows(SYLLABLE).map(level).collect();
        let mut sorted = levels.clone();
        sorted.sort_by(f32::total_cmp);
        let background = sorted.get(sorted.len() / 5).copied().unwrap_or(0.0);
        let bar = STANDS_OUT * background.max(LEAST_ENERGY * SYLLABLE as f32);
        for (mark, level) in stands_out.iter_mut().zip(levels) {
            *mark |= level > bar;
        }
    }
    let mut spans = runs(stands_out.into_iter());
    for span in &mut spans {
        *span = span.start + SYLLABLE / 2..span.end + SYLLABLE / 2;
    }
    spans
}

fn runs(marks: impl Iterator<Item = bool>) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    for (index, _) in marks.enumerate().filter(|&(_, marked)| marked) {
        match spans.last_mut() {
            Some(last) if last.end == index => last.end += 1,
            _ => spans.push(index..index + 1),
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faint_frames_count_only_beside_sure_ones() {
        let sounds = [0.3, 0.1, 0.3, 0.9, 0.3, 0.1, 0.6].map(|voice| Sound {
            voice,
            energy: [0.0; 3],
        });
        assert_eq!(speech(&sounds, LIKELY), [2..5, 6..7]);
        assert!(speech(&sounds, CLEAR).is_empty());
    }

    #[test]
    fn a_steady_sound_has_no_events_and_a_syllable_in_it_is_one() {
        let steady = |index: usize| Sound {
            voice: 0.0,
            energy: [9.0, 0.01 + 0.002 * (index % 3) as f32, 0.0],
        };
        let mut sounds: Vec<Sound> = (0..100).map(steady).collect();
        assert!(events(&sounds).is_empty());
        sounds[50..56]
            .iter_mut()
            .for_each(|one| one.energy[1] = 0.05);
        let found = events(&sounds);
        assert!(found.len() == 1 && found[0].contains(&53) && found[0].len() < 12);
    }
}
