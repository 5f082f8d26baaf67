//! Audio on its way in from JavaScript.

use std::mem;
use std::path::Path;
use std::sync::{Arc, LazyLock, Mutex};

use napi::Env;
use napi::bindgen_prelude::Float32Array;
use napi_derive::napi;
use nif_support::js::{self, Job, guard};
use nif_support::{Code, Error, Scheduler, lock};

use super::{CHORES, from_json};
use crate::audio::{AudioStream, Feed, Flow, Input, Origin};

/// Each job takes milliseconds, and must not wait behind the decoding of a whole file.
static FEEDS: LazyLock<Scheduler> =
    LazyLock::new(|| Scheduler::new("the whisper live audio queue", 2, 1 << 16));

/// An input that can be used once. Its bytes arrive in slices, so that no copy stalls the caller.
#[napi]
pub struct Audio {
    input: Input,
}

impl Audio {
    fn at(origin: Origin) -> Self {
        let selection = Default::default();
        let input = Input { origin, selection };
        Self { input }
    }

    pub fn take(&mut self) -> Input {
        mem::take(&mut self.input)
    }
}

#[napi]
pub fn audio_from_path(path: String) -> napi::Result<Audio> {
    guard(|| Ok(Audio::at(Origin::Path(path.into()))))
}

/// Opens a temporary file now, so that it can be deleted before it is filled.
#[napi]
pub fn audio_from_spool(path: String) -> napi::Result<Audio> {
    guard(|| Origin::spool(Path::new(&path)).map(Audio::at))
}

/// Makes room for `size` bytes.
#[napi]
pub fn audio_from_bytes(size: i64) -> napi::Result<Audio> {
    guard(|| {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size as usize).map_err(|cause| {
            let message =
                format!("there is no memory for {size} bytes of audio; pass a path instead");
            Error::new(Code::RuntimeError, message).caused_by(cause)
        })?;
        Ok(Audio::at(Origin::Memory(bytes.into())))
    })
}

#[napi]
pub fn append_audio(audio: &mut Audio, slice: &[u8]) -> napi::Result<()> {
    guard(|| {
        if let Origin::Memory(bytes) = &mut audio.input.origin {
            Arc::make_mut(bytes).extend_from_slice(slice);
        }
        Ok(())
    })
}

/// A part of the same recording, which shares its bytes.
#[napi]
pub fn select_audio(audio: &Audio, selection: String) -> napi::Result<Audio> {
    guard(|| {
        let (origin, selection) = (audio.input.origin.clone(), from_json(&selection)?);
        let input = Input { origin, selection };
        Ok(Audio { input })
    })
}

#[napi]
pub fn release_audio(audio: &mut Audio) -> napi::Result<()> {
    guard(|| {
        drop(audio.take());
        Ok(())
    })
}

#[napi]
pub fn count_channels(env: &Env, audio: &mut Audio) -> napi::Result<Job<u32>> {
    guard(|| {
        let input = audio.take();
        js::spawn(env, &CHORES, move |cancel| {
            Ok(AudioStream::open(input)?.count_channels(cancel)? as u32)
        })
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

#[napi]
pub struct FeedHandle {
    feed: Option<Arc<Mutex<Feed>>>,
}

#[napi(object)]
pub struct Decoded {
    pub samples: Float32Array,
    /// Whether more can be read without more bytes.
    pub more: bool,
    pub ended: bool,
}

/// `raw` is the JSON of a sample format, or of null for the bytes of a file.
#[napi]
pub fn open_feed(raw: String) -> napi::Result<FeedHandle> {
    guard(|| {
        let feed = Some(Arc::new(Feed::new(from_json(&raw)?)?.into()));
        Ok(FeedHandle { feed })
    })
}

/// Pushes `bytes`, if there are any, and decodes. An empty array ends the recording.
#[napi]
pub fn read_feed(
    env: &Env,
    handle: &FeedHandle,
    bytes: Option<&[u8]>,
) -> napi::Result<Job<Decoded>> {
    guard(|| {
        let closed = || Error::new(Code::Closed, "the live audio has ended");
        let (feed, bytes) = (
            handle.feed.clone().ok_or_else(closed)?,
            bytes.map(Vec::from),
        );
        js::spawn(env, &FEEDS, move |_| {
            let (mut feed, mut samples) = (lock(&feed), Vec::new());
            if let Some(bytes) = bytes {
                feed.push(bytes);
            }
            let flow = feed.read(&mut samples)?;
            Ok(Decoded {
                samples: samples.into(),
                more: flow == Flow::More,
                ended: flow == Flow::Ended,
            })
        })
    })
}

#[napi]
pub fn close_feed(handle: &mut FeedHandle) -> napi::Result<()> {
    guard(|| {
        drop(handle.feed.take());
        Ok(())
    })
}
