//! From audio to timed text.
//!
//! A [`Session`] holds one [`track`] for each input. In each round it takes [`window`]s from the
//! tracks, [`recognise`]s them together, and gives each track its outcome.

mod cutter;
mod fit;
mod language;
pub mod live;
mod model;
mod passages;
mod plan;
mod recognise;
mod search;
mod segments;
mod session;
mod tape;
mod timeline;
mod timing;
mod track;
mod voice;
mod window;
mod words;

pub use language::detect_language;
pub use model::Model;
pub use session::Session;
