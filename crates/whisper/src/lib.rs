//! Native half of `@nif/whisper`.

mod audio;
mod binding;
mod engine;
mod mel;
mod model;
mod pipeline;
mod text;
mod vad;
