use nif_support::{Cancel, Result};

use super::Model;
use super::timeline::Timeline;
use super::window::Window;
use crate::audio::Input;

/// Each language code with its probability, likeliest first, from the first window that holds
/// speech. Empty if none does.
pub fn detect_language(model: &Model, input: Input, cancel: &Cancel) -> Result<Vec<(String, f32)>> {
    let mut timeline = Timeline::open(model, input, None)?;
    let mut start = 0;
    loop {
        let frames = timeline.window_at(start, false, cancel)?;
        if frames.is_empty() {
            return Ok(Vec::new());
        }
        start = frames.end;
        let (samples, mut peak) = (timeline.samples(&frames), f32::MIN);
        let window = Window::new(model, frames, samples, &mut peak);
        let Some(spectrogram) = window
            .spectrogram
            .as_ref()
            .filter(|_| window.has_speech_from(model, 0))
        else {
            continue;
        };
        if !model.engine.is_multilingual() {
            return Ok(vec![("en".into(), 1.0)]);
        }
        let encoded = model.engine.encode(&[spectrogram], cancel)?;
        return Ok(model
            .engine
            .detect_language(&[&encoded[0]], cancel)?
            .swap_remove(0));
    }
}
