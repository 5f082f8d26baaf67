//! The functions that TypeScript calls. Settings and results cross as JSON, and audio as bytes.

// napi registers exports only outside tests, where nothing else calls them.
#![cfg_attr(test, allow(dead_code))]

mod files;
mod input;
mod jobs;
mod live;
mod model;
mod session;

use std::sync::LazyLock;
use std::thread;

use nif_support::{Code, Error, Result, Scheduler};
use serde::Serialize;
use serde::de::DeserializeOwned;

nif_support::export_init!();

/// Converts, loads and frees models, and decodes audio, so that none of it waits for inference.
static CHORES: LazyLock<Scheduler> = LazyLock::new(|| {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    Scheduler::new("the whisper file queue", cores.clamp(2, 8), 4096)
});

fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|cause| Error::invalid(format!("bad settings: {cause}")))
}

fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value)
        .map_err(|cause| Error::new(Code::NativeError, format!("bad result: {cause}")))
}
