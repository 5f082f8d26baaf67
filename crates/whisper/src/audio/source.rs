//! Chooses what decodes an input: the reader of raw samples, our own decoders, or ffmpeg.

use nif_support::{Error, Result};

use super::container::Container;
use super::ffmpeg::Ffmpeg;
use super::input::{Input, Origin, Selection};
use super::pcm::{Pcm, PcmFormat};
use super::{Source, undecodable};

/// A source, and the time in the recording at which its sound begins. That is `start` or earlier.
pub type Opened = (Box<dyn Source>, f64);

pub fn open(input: &Input) -> Result<Opened> {
    let Input { origin, selection } = input;
    let (name, mut bytes) = (origin.name(), origin.open()?);
    let (can_reopen, is_empty) = (bytes.is_seekable(), bytes.byte_len() == Some(0));
    let by_name = || PcmFormat::by_name(selection.name.as_deref()?, &mut *bytes);
    if let Some(format) = selection.raw.or_else(by_name) {
        let (pcm, begins) = Pcm::open(bytes, format, name, selection)?;
        return Ok((Box::new(pcm), begins));
    }
    if can_reopen && is_empty {
        return Err(undecodable(&name, "it is empty"));
    }
    let mut container = match Container::open(bytes, name.clone(), selection) {
        Ok(container) => container,
        Err(refusal) if !can_reopen => return Err(refusal),
        Err(refusal) => return hand_over(input, refusal),
    };
    if let Some(track) = container.passed_over().filter(|_| can_reopen) {
        let selection = Selection {
            track: Some(track),
            ..selection.clone()
        };
        let refusal = undecodable(&name, format!("track {track} cannot be read"));
        if let Ok(ffmpeg) = Ffmpeg::start(origin, &selection, refusal) {
            return Ok((Box::new(ffmpeg), selection.start));
        }
    }
    if !can_reopen {
        return Ok((Box::new(container), 0.0));
    }
    Ok(match container.seek(selection.start) {
        Some(begins) => (Box::new(container), begins),
        None => (
            Box::new(Container::open(origin.open()?, name, selection)?),
            0.0,
        ),
    })
}

/// Gives ffmpeg what our decoders refused. If it fails too, the error is their `refusal`.
fn hand_over(Input { origin, selection }: &Input, mut refusal: Error) -> Result<Opened> {
    if !matches!(origin, Origin::Path(_)) {
        refusal.message +=
            "; pass raw samples as { pcmF32 } or { samples, sampleRate, channels }, or set raw";
    }
    let ffmpeg = Ffmpeg::start(origin, selection, refusal)?;
    Ok((Box::new(ffmpeg), selection.start))
}
