//! Voice activity detection: Silero's network scores frames, and a gate picks those to keep.

mod gate;
mod silero;

pub use gate::{Gate, VadSettings};
pub use silero::{FRAME, Listener, Silero};
