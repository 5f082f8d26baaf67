//! A transcription, which TypeScript drives one round at a time.

use std::sync::{Arc, Mutex};

use napi::Env;
use napi_derive::napi;
use nif_support::js::{Job, guard};
use nif_support::{Code, Error, Result, lock};

use super::input::Audio;
use super::model::ModelHandle;
use super::{from_json, to_json};
use crate::engine::Urgency;
use crate::pipeline::Session;

#[napi]
pub struct SessionHandle {
    session: Option<Arc<Mutex<Session>>>,
}

impl SessionHandle {
    fn session(&self) -> Result<&Arc<Mutex<Session>>> {
        self.session
            .as_ref()
            .ok_or_else(|| Error::new(Code::Closed, "the transcription has ended"))
    }
}

#[napi]
pub fn start_session(
    env: &Env,
    model: &ModelHandle,
    settings: String,
    numbered: bool,
) -> napi::Result<Job<SessionHandle>> {
    guard(|| {
        model.spawn(env, Urgency::Brief, move |model, _| {
            let session = Session::new(model, from_json(&settings)?, numbered)?;
            Ok(SessionHandle {
                session: Some(Arc::new(session.into())),
            })
        })
    })
}

/// Call it between rounds: during one it would block.
#[napi]
pub fn add_input(handle: &SessionHandle, index: u32, audio: &mut Audio) -> napi::Result<()> {
    guard(|| {
        lock(handle.session()?).add(index as usize, audio.take());
        Ok(())
    })
}

/// Call it when the last round is over.
#[napi]
pub fn advance(
    env: &Env,
    model: &ModelHandle,
    handle: &SessionHandle,
) -> napi::Result<Job<String>> {
    guard(|| {
        let session = handle.session()?.clone();
        let urgency = lock(&session).urgency();
        model.spawn(env, urgency, move |model, cancel| {
            to_json(&lock(&session).advance(model, cancel)?)
        })
    })
}

/// Releases the session's files and audio, now or when its last round stops.
#[napi]
pub fn end_session(handle: &mut SessionHandle) -> napi::Result<()> {
    guard(|| {
        drop(handle.session.take());
        Ok(())
    })
}
