//! Decides where each window of one input starts and ends.

use nif_support::{Cancel, Result};

use super::Model;
use super::language::{Changes, likeliest, rank};
use super::passages::{Opening, opening, passages};
use super::plan::{Language, Plan};
use super::timeline::Timeline;
use super::window::{Window, frame_at, idle_frames};
use crate::audio::Input;

/// Seconds of speech from which the language is as clear as it gets.
const AMPLE_SPEECH: f64 = 10.0;

pub struct Cutter {
    pub timeline: Timeline,
    /// The mel frame at which the next window is cut.
    pub seek: usize,
    /// The loudest value of the spectrogram so far.
    peak: f32,
    changes: Changes,
}

/// A window, and its language if that had to be found in order to cut it or from audio beyond it.
pub struct Cut {
    pub window: Window,
    pub language: Option<Language>,
}

impl Cutter {
    pub fn open(model: &Model, plan: &Plan, input: Input) -> Result<Self> {
        Ok(Self {
            timeline: Timeline::open(model, input, plan.settings.vad)?,
            seek: 0,
            peak: f32::MIN,
            changes: Changes::default(),
        })
    }

    /// The next window that may hold words. `undetected` says that the input has no language yet.
    pub fn next(
        &mut self,
        model: &Model,
        plan: &Plan,
        undetected: bool,
        cancel: &Cancel,
    ) -> Result<Option<Cut>> {
        let (settings, timeline) = (&plan.settings, &mut self.timeline);
        let at_pause = settings.batched || !settings.with_timestamps;
        let (ahead, mut end, doubtful) = loop {
            let frames = timeline.window_at(self.seek, at_pause, cancel)?;
            if frames.is_empty() {
                return Ok(None);
            }
            if let idle @ 1.. = idle_frames(&timeline.tape.excerpt(&frames)) {
                self.seek += idle;
                continue;
            }
            let ahead = timeline.voice(&frames);
            let opening = match settings.screen {
                true => opening(&ahead, timeline.ends_by(frames.end)),
                false => Opening::Speech(ahead.whole.end),
            };
            match opening {
                Opening::Skip(time) => self.seek = frame_at(time),
                // Without timestamps a window is one segment, as long as its audio allows.
                Opening::Speech(_) if !settings.with_timestamps => {
                    let end = ahead.whole.end;
                    break (ahead, end, false);
                }
                Opening::Speech(end) => break (ahead, end, false),
                Opening::Doubtful(end) => break (ahead, end, true),
            }
        };

        let (start, mut language) = (ahead.whole.start, None);
        if settings.multilingual && plan.language.is_none() && !doubtful {
            let voice = ahead.part(start..end);
            if let Some(run) = self.changes.first_run(model, timeline, &voice, cancel)? {
                (language, end) = (Some(run.0), run.1);
            }
        } else if undetected && !doubtful && ahead.spoken(&(start..end)) < AMPLE_SPEECH {
            // A greeting and a long pause would otherwise decide for the whole input.
            let passages = passages(&ahead);
            if settings.screen && passages.len() > 1 {
                let ranking = rank(model, timeline, &passages, cancel)?;
                language = Some(likeliest(model, &ranking)?);
            }
        }

        let frames = self.seek..frame_at(end);
        self.seek = frames.end;
        // Loud music must not raise the floor under the speech that follows it.
        let mut own_peak = f32::MIN;
        let peak = match settings.batched || doubtful {
            true => &mut own_peak,
            false => &mut self.peak,
        };
        let mut window = Window::new(
            model,
            timeline.voice(&frames),
            timeline.tape.excerpt(&frames),
            peak,
        );
        window.doubtful = doubtful || (plan.doubts() && window.voice.clear.is_empty());
        Ok(Some(Cut { window, language }))
    }
}
