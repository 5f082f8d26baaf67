//! The only module that touches CTranslate2: loading a model, and the four calls made on it.
//!
//! Every call takes any number of 30-second windows and runs them side by side.

mod calls;
mod config;
mod tensor;
#[cfg(tuned)]
mod tuned;
mod turns;
#[cfg(not(tuned))]
mod untuned;

use std::path::Path;
use std::thread;

use ct2rs::sys::Whisper;
use nif_support::{Code, Error, Result};

pub use calls::{AlignRequest, Alignment, DecodeOptions, Generation, Hypothesis};
pub use config::{ComputeType, Device, EngineConfig, device_count};
pub use tensor::Encoded;
#[cfg(tuned)]
use tuned::Hooked;
pub use turns::{Turns, Urgency};
#[cfg(not(tuned))]
use untuned::Hooked;

/// Mel frames in one window.
pub const WINDOW_FRAMES: usize = 3000;
/// Positions in the decoder, which a prompt and its continuation share.
pub const MAX_TOKENS: usize = 448;

/// A loaded model. Calls from several threads take turns; dropping it frees memory and threads.
pub struct Engine {
    whisper: Hooked<Whisper>,
    vocabulary: Vec<String>,
    threads: usize,
    /// Hold a turn across the calls that belong together.
    pub turns: Turns,
}

impl Engine {
    /// Loads a CTranslate2 folder. `vocabulary` is that folder's tokens, ordered by id.
    pub fn load(folder: &Path, vocabulary: Vec<String>, config: &EngineConfig) -> Result<Self> {
        let threads = config.thread_count();
        let settings = config.to_ct2(threads)?;
        let turns = Turns::new(settings.device_indices.len());
        let tune = config.tuned_kernels && config.device.resolve() == Device::Cpu;
        let load = || Hooked::load(tune.then_some(threads), || Whisper::new(folder, settings));
        // Loading starts an OpenMP team that lives as long as the loading thread, and an idle team
        // stops the working one from spinning, which halves its speed.
        let loaded = thread::scope(|scope| scope.spawn(load).join());
        let whisper = loaded
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            .map_err(|cause| {
                let message = format!("cannot load the model in {}: {cause}", folder.display());
                Error::new(Code::LoadError, message).caused_by(cause)
            })?;
        Ok(Self {
            whisper,
            vocabulary,
            threads,
            turns,
        })
    }

    /// Mel bins that the encoder expects.
    pub fn n_mels(&self) -> usize {
        self.whisper.model().n_mels()
    }

    /// Whether the model knows languages other than English.
    pub fn is_multilingual(&self) -> bool {
        self.whisper.model().is_multilingual()
    }

    /// Threads that a call uses.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Whether calls run on the tuned kernels.
    pub fn is_tuned(&self) -> bool {
        self.whisper.has_kernels()
    }

    /// How often each hook into CTranslate2 has been reached, for the test that none is bypassed.
    pub fn hook_counts(&self) -> Vec<(String, u64)> {
        self.whisper.counts()
    }

    /// How many independent windows to pass in one call: more would cost memory and gain little.
    pub fn batch_size(&self) -> usize {
        (self.threads * 2).clamp(4, 8)
    }
}
