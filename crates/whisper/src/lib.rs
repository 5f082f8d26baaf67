//! Native half of `@nif/whisper`.

mod binding;
