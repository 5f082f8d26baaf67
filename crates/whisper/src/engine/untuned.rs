//! Stands in for the tuned path on platforms and back ends that have none.

use nif_support::{Cancel, Result};

/// A model that runs on the engine's own code alone.
pub struct Hooked<Model>(Model);

impl<Model> Hooked<Model> {
    pub fn load<E>(
        _threads: Option<usize>,
        load: impl FnOnce() -> std::result::Result<Model, E>,
    ) -> std::result::Result<Self, E> {
        load().map(Self)
    }

    pub fn model(&self) -> &Model {
        &self.0
    }

    pub fn call<T>(&self, _cancel: &Cancel, call: impl FnOnce(&Model) -> Result<T>) -> Result<T> {
        call(&self.0)
    }

    pub fn want_probabilities(&self, _wanted: bool) {}

    pub fn has_kernels(&self) -> bool {
        false
    }

    pub fn counts(&self) -> Vec<(String, u64)> {
        Vec::new()
    }
}
