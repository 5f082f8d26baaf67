//! Audio on its way in from JavaScript.

use std::mem;

use napi::Env;
use napi::bindgen_prelude::Float32Array;
use napi_derive::napi;
use nif_support::js::{self, Job, guard};
use nif_support::{Code, Error};

use super::CHORES;
use crate::audio::{AudioStream, Input, PcmFormat};

/// An input that can be used once. Its bytes arrive in slices, so that no copy stalls the caller.
#[napi]
pub struct Audio {
    input: Input,
}

impl Audio {
    pub fn take(&mut self) -> Input {
        mem::replace(&mut self.input, Input::Encoded(Vec::new()))
    }
}

#[napi(object)]
pub struct SampleFormat {
    pub int16: bool,
    pub rate: u32,
    pub channels: u32,
}

#[napi]
pub fn audio_from_path(path: String) -> napi::Result<Audio> {
    guard(|| {
        Ok(Audio {
            input: Input::Path(path.into()),
        })
    })
}

/// Makes room for `size` bytes: raw samples if there is a `format`, and otherwise a file.
#[napi]
pub fn audio_from_bytes(size: i64, format: Option<SampleFormat>) -> napi::Result<Audio> {
    guard(|| {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size as usize).map_err(|cause| {
            let message =
                format!("there is no memory for {size} bytes of audio; pass a path instead");
            Error::new(Code::RuntimeError, message).caused_by(cause)
        })?;
        let input = match format {
            None => Input::Encoded(bytes),
            Some(SampleFormat {
                int16,
                rate,
                channels,
            }) => {
                let (rate, channels) = (rate as usize, channels as usize);
                Input::Pcm(
                    bytes,
                    PcmFormat {
                        int16,
                        rate,
                        channels,
                    },
                )
            }
        };
        Ok(Audio { input })
    })
}

#[napi]
pub fn append_audio(audio: &mut Audio, slice: &[u8]) -> napi::Result<()> {
    guard(|| {
        if let Input::Encoded(bytes) | Input::Pcm(bytes, _) = &mut audio.input {
            bytes.extend_from_slice(slice);
        }
        Ok(())
    })
}

#[napi]
pub fn decode_audio(env: &Env, audio: &mut Audio) -> napi::Result<Job<Float32Array>> {
    guard(|| {
        let input = audio.take();
        js::spawn(env, &CHORES, move |cancel| {
            Ok(AudioStream::open(input)?.read_to_end(cancel)?.into())
        })
    })
}
