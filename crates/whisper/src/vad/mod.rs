//! Voice activity detection. An [`Ear`] scores frames with Silero's network, [`spans`] finds the
//! speech among them, and a [`Gate`] picks the frames to keep when the rest are to be left out.

mod ear;
mod gate;
mod silero;
pub mod spans;

pub use ear::{Ear, SILENT_LEVEL, Sound};
pub use gate::{Gate, VadSettings};
pub use silero::{FRAME, Silero};
