//! Between text and Whisper's tokens.

mod bpe;
mod vocabulary;

pub use vocabulary::{Token, Vocabulary};
