//! From audio to timed text.
//!
//! A [`Session`] holds one [`track`] for each input. In each round it takes [`window`]s from the
//! tracks, [`recognise`]s them together, and gives each track its outcome.

mod language;
mod model;
mod plan;
mod recognise;
mod search;
mod segments;
mod session;
mod timeline;
mod track;
mod window;
mod words;

pub use language::detect_language;
pub use model::Model;
pub use session::Session;
