//! Keeps speech and long stretches without it in separate windows.
//!
//! The model invents words for hiss and music, takes the language from whatever opens a window, and
//! loses its sense of time in a long pause. The detector in turn misses sung and whispered words, so
//! a stretch that it rejects is still shown to the model, alone, unless it is only a steady noise.

use super::voice::{Span, Voice, bridged, length};

/// A pause this long ends a window.
const LONG_GAP: f64 = 4.0;
/// A window opens with less than this before its speech.
const LONG_LEAD_IN: f64 = 2.0;
/// Kept before and after speech, whose faint edges the detector misses.
const MARGIN: f64 = 0.4;
/// Unclear speech opens a passage if it runs into clear speech with no gap this long.
const SHORT_GAP: f64 = 1.0;
/// Sounds that last less than this in all, or than a tenth of their stretch, are a breath or a click.
const LEAST_EVENTS: f64 = 0.6;

/// What to do with the opening of a stretch of audio.
#[derive(Debug, PartialEq)]
pub enum Opening {
    /// Transcribe it up to this time.
    Speech(f64),
    /// Go on from this time.
    Skip(f64),
    /// Ask the model whether there are words in it up to this time.
    Doubtful(f64),
}

/// The runs of speech that start clearly and in which no pause is long, with a margin around each.
pub fn passages(voice: &Voice) -> Vec<Span> {
    let whole = &voice.whole;
    let mut passages = bridged(voice.speech.iter().cloned(), LONG_GAP);
    let phrases = bridged(voice.speech.iter().cloned(), SHORT_GAP);
    passages.retain_mut(|passage| {
        let mut own = phrases
            .iter()
            .filter(|phrase| passage.contains(&phrase.start));
        let first = own.find(|phrase| voice.clearly_spoken(phrase) > 0.0);
        first.map(|phrase| passage.start = phrase.start).is_some()
    });
    for passage in &mut passages {
        passage.start = match passage.start - whole.start < LONG_LEAD_IN {
            true => whole.start,
            false => passage.start - MARGIN,
        };
        passage.end = match whole.end - passage.end < LONG_GAP {
            true => whole.end,
            false => passage.end + MARGIN,
        };
    }
    passages
}

/// `is_last` says that no audio follows what `voice` describes.
pub fn opening(voice: &Voice, is_last: bool) -> Opening {
    let whole = &voice.whole;
    let gap = match passages(voice).first() {
        Some(first) if first.start == whole.start => return Opening::Speech(first.end),
        Some(first) => whole.start..first.start,
        None if is_last => whole.clone(),
        // Speech may just be starting.
        None => whole.start..whole.end - SHORT_GAP,
    };
    let unclear = voice.speech.iter().filter(|span| gap.contains(&span.start));
    let mut events: Vec<Span> = unclear.cloned().chain(voice.events(&gap)).collect();
    events.sort_by(|a, b| a.start.total_cmp(&b.start));
    let events = bridged(events, 0.0);
    let enough = events.iter().map(length).sum::<f64>() >= LEAST_EVENTS.min(length(&gap) / 10.0);
    match (events.first(), events.last()) {
        (Some(first), Some(last)) if enough => match first.start - gap.start < LONG_LEAD_IN {
            true => Opening::Doubtful(gap.end.min(last.end + LONG_LEAD_IN)),
            false => Opening::Skip(first.start - MARGIN),
        },
        _ => Opening::Skip(gap.end),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outline(speech: &[(f64, f64)], is_last: bool) -> String {
        format!("{:.1?}", opening(&Voice::of(speech, 30.0), is_last))
    }

    #[test]
    fn a_window_holds_one_passage() {
        assert_eq!(outline(&[(1.0, 12.0), (15.0, 28.0)], false), "Speech(30.0)");
        assert_eq!(outline(&[(1.0, 12.0), (17.0, 28.0)], false), "Speech(12.4)");
    }

    #[test]
    fn steady_noise_is_skipped() {
        assert_eq!(outline(&[(8.0, 12.0)], false), "Skip(7.6)");
        assert_eq!(outline(&[], true), "Skip(30.0)");
        assert_eq!(outline(&[], false), "Skip(29.0)");
    }
}
