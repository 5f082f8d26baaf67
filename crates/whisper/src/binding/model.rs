//! Loading and closing a model.

use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock};

use napi::Env;
use napi::bindgen_prelude::ToNapiValue;
use napi_derive::napi;
use nif_support::js::{Job, guard};
use nif_support::{Cancel, Code, Error, Result, Scheduler};
use serde::Deserialize;

use super::input::Audio;
use super::{CHORES, from_json, jobs, to_json};
use crate::engine::{ComputeType, Device, EngineConfig, Urgency, device_count};
use crate::pipeline::{self, Model};

/// The engine takes one call at a time; a second job reads its audio meanwhile.
const JOBS_AT_ONCE: usize = 2;
/// Above the limit that TypeScript puts on calls, so that no call is refused half way through.
const QUEUE_CAPACITY: usize = 4096;

#[napi]
pub struct ModelHandle {
    /// Jobs hold the read lock, so closing waits for them.
    model: Arc<RwLock<Option<Model>>>,
    /// One for each [`Urgency`], so that no job waits for a thread behind less urgent ones.
    lanes: [Scheduler; 3],
    facts: ModelFacts,
}

#[napi(object)]
#[derive(Clone)]
pub struct ModelFacts {
    pub languages: Vec<String>,
    pub multilingual: bool,
    pub mels: u32,
    pub threads: u32,
    pub tuned_kernels: bool,
    pub batch_size: u32,
}

impl ModelHandle {
    pub fn spawn<T: ToNapiValue + Send + 'static>(
        &self,
        env: &Env,
        urgency: Urgency,
        work: impl FnOnce(&Model, &Cancel) -> Result<T> + Send + 'static,
    ) -> Result<Job<T>> {
        let slot = self.model.clone();
        jobs::spawn(
            env,
            &self.lanes[urgency as usize],
            move |cancel| match &*slot.read().unwrap_or_else(PoisonError::into_inner) {
                Some(model) => work(model, cancel),
                None => Err(Error::new(Code::Closed, "the model has been closed")),
            },
        )
    }
}

#[napi]
pub fn cuda_devices() -> napi::Result<u32> {
    guard(|| Ok(device_count(Device::Cuda) as u32))
}

#[napi]
pub fn cuda_is_built_in() -> napi::Result<bool> {
    guard(|| Ok(cfg!(any(feature = "cuda", feature = "cuda-dynamic"))))
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct LoadSettings {
    folder: PathBuf,
    vad_weights: PathBuf,
    cuda: bool,
    compute_type: String,
    device_indices: Vec<u32>,
    threads: Option<usize>,
    tuned_kernels: bool,
}

#[napi]
pub fn load_model(env: &Env, settings: String) -> napi::Result<Job<ModelHandle>> {
    guard(|| {
        let settings: LoadSettings = from_json(&settings)?;
        let config = EngineConfig {
            device: if settings.cuda {
                Device::Cuda
            } else {
                Device::Cpu
            },
            compute_type: ComputeType::parse(&settings.compute_type)?,
            device_indices: settings.device_indices,
            threads: settings.threads,
            tuned_kernels: settings.tuned_kernels,
        };
        jobs::spawn(env, &CHORES, move |_| {
            let model = Model::load(&settings.folder, &settings.vad_weights, &config)?;
            let engine = &model.engine;
            Ok(ModelHandle {
                facts: ModelFacts {
                    languages: model.languages().into_iter().map(Into::into).collect(),
                    multilingual: engine.is_multilingual(),
                    mels: engine.n_mels() as u32,
                    threads: engine.threads() as u32,
                    tuned_kernels: engine.is_tuned(),
                    batch_size: engine.batch_size() as u32,
                },
                model: Arc::new(RwLock::new(Some(model))),
                lanes: std::array::from_fn(|_| {
                    Scheduler::new("the whisper model", JOBS_AT_ONCE, QUEUE_CAPACITY)
                }),
            })
        })
    })
}

#[napi]
pub fn model_facts(handle: &ModelHandle) -> napi::Result<ModelFacts> {
    guard(|| Ok(handle.facts.clone()))
}

/// How often the engine has reached each of the tuned path's hooks.
#[napi]
pub fn hook_counts(handle: &ModelHandle) -> napi::Result<String> {
    guard(|| {
        let model = handle.model.try_read().ok();
        to_json(
            &model
                .iter()
                .flat_map(|model| model.iter())
                .flat_map(|model| model.engine.hook_counts())
                .collect::<Vec<_>>(),
        )
    })
}

/// Frees the model once its jobs have stopped. Cancel them first.
#[napi]
pub fn close_model(env: &Env, handle: &ModelHandle) -> napi::Result<Job<()>> {
    guard(|| {
        handle.lanes.iter().for_each(Scheduler::close);
        let slot = handle.model.clone();
        jobs::spawn(env, &CHORES, move |_| {
            drop(slot.write().unwrap_or_else(PoisonError::into_inner).take());
            Ok(())
        })
    })
}

#[napi]
pub fn detect_language(
    env: &Env,
    handle: &ModelHandle,
    audio: &mut Audio,
) -> napi::Result<Job<String>> {
    guard(|| {
        let input = audio.take();
        handle.spawn(env, Urgency::Brief, |model, cancel| {
            to_json(&pipeline::detect_language(model, input, cancel)?)
        })
    })
}
