//! The tuned path for x86-64 Linux. docs/whisper-tuning.md explains it.
//!
//! CTranslate2 still loads the model, searches and aligns. [`hooks`] sends its forward passes to
//! [`network`], which runs the [`kernels`] on a [`team`] of threads.

mod blocks;
mod hooks;
mod kernels;
mod memory;
mod network;
mod simd;
mod team;

pub use hooks::Hooked;
