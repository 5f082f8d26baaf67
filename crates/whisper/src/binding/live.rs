//! Live captions. TypeScript adds audio as it comes, and asks for a step for all who have some.

use std::mem;
use std::sync::{Arc, Mutex};

use napi::Env;
use napi_derive::napi;
use nif_support::js::{Job, guard};
use nif_support::{Code, Error, Result, lock};

use super::model::ModelHandle;
use super::{from_json, to_json};
use crate::engine::Urgency;
use crate::pipeline::live::{self, Live};

struct Shared {
    live: Mutex<Live>,
    /// The samples for the next step, and whether they are the last. Apart from `live`, so that
    /// adding to them never waits for a step.
    inbox: Mutex<(Vec<f32>, bool)>,
}

#[napi]
pub struct LiveHandle {
    shared: Option<Arc<Shared>>,
}

impl LiveHandle {
    fn shared(&self) -> Result<&Arc<Shared>> {
        (self.shared.as_ref()).ok_or_else(|| Error::new(Code::Closed, "the live session has ended"))
    }
}

#[napi]
pub fn start_live(
    env: &Env,
    model: &ModelHandle,
    settings: String,
) -> napi::Result<Job<LiveHandle>> {
    guard(|| {
        model.spawn(env, Urgency::Live, move |model, _| {
            let shared = Shared {
                live: Live::new(model, from_json(&settings)?)?.into(),
                inbox: Mutex::default(),
            };
            Ok(LiveHandle {
                shared: Some(shared.into()),
            })
        })
    })
}

/// Adds 16 kHz mono samples, which are the last if `ended`.
#[napi]
pub fn feed_live(handle: &LiveHandle, samples: &[f32], ended: bool) -> napi::Result<()> {
    guard(|| {
        let mut inbox = lock(&handle.shared()?.inbox);
        inbox.0.extend_from_slice(samples);
        inbox.1 |= ended;
        Ok(())
    })
}

/// One step for each of `handles`, which must all differ. Gives a report for each.
#[napi]
pub fn step_live(
    env: &Env,
    model: &ModelHandle,
    handles: Vec<&LiveHandle>,
) -> napi::Result<Job<String>> {
    guard(|| {
        let sessions = handles.iter().map(|handle| handle.shared().cloned());
        let sessions: Vec<Arc<Shared>> = sessions.collect::<Result<_>>()?;
        model.spawn(env, Urgency::Live, move |model, cancel| {
            let mut locked: Vec<_> = sessions.iter().map(|shared| lock(&shared.live)).collect();
            for (live, shared) in locked.iter_mut().zip(&sessions) {
                let (samples, ended) = mem::take(&mut *lock(&shared.inbox));
                live.hear(&samples, ended);
            }
            let mut sessions: Vec<&mut Live> = locked.iter_mut().map(|live| &mut **live).collect();
            to_json(&live::step(model, &mut sessions, cancel)?)
        })
    })
}

/// Releases the session's audio, now or when its last step stops.
#[napi]
pub fn end_live(handle: &mut LiveHandle) -> napi::Result<()> {
    guard(|| {
        drop(handle.shared.take());
        Ok(())
    })
}
