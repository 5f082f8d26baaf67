//! Whisper's forward passes, on the kernels and on CTranslate2's weights.

mod decoder;
mod encoder;
mod slots;
#[cfg(test)]
mod tests;
mod weights;
mod windows;

use nif_support::{Cancel, Result};

pub use decoder::Step;
pub use weights::{Values, Weights};

use super::kernels::search;
use super::simd::Isa;
use super::team::Team;
use decoder::Decoder;
use encoder::Encoder;

/// One model's threads and working memory.
pub struct Network<'a> {
    isa: Isa,
    model: Weights<'a>,
    team: Team,
    encoder: Encoder,
    decoder: Decoder,
}

impl<'a> Network<'a> {
    pub fn new(isa: Isa, model: Weights<'a>, threads: usize) -> Self {
        Self {
            isa,
            model,
            team: Team::new(threads),
            encoder: Encoder::new(isa, threads),
            decoder: Decoder::new(isa, threads),
        }
    }

    /// Encodes whole windows, one after another: each alone has work for every thread.
    pub fn encode(&mut self, mels: &[f32], out: &mut [f32], cancel: &Cancel) -> Result<()> {
        let model = &self.model;
        let windows = mels.chunks(model.mels * 2 * model.positions);
        for (mel, out) in windows.zip(out.chunks_mut(model.positions * model.width)) {
            self.encoder
                .encode(model, &mut self.team, mel, out, cancel)?;
        }
        Ok(())
    }

    /// See [`Decoder::begin`].
    pub fn begin(&mut self, encoded: &[f32], trails: &mut [i32]) {
        self.decoder
            .begin(&self.model, &mut self.team, encoded, trails);
    }

    /// Runs new tokens through the decoder.
    pub fn advance(&mut self, step: &mut Step) {
        self.decoder.advance(&self.model, &mut self.team, step);
    }

    /// See [`Decoder::project`].
    pub fn project(&mut self, hidden: &[f32], logits: &mut [f32]) {
        self.decoder
            .project(&self.model, &mut self.team, hidden, logits);
    }

    /// [`search::log_softmax`] of each row.
    pub fn log_softmax(&mut self, input: Option<&[f32]>, width: usize, out: &mut [f32]) {
        let mut rows: Vec<_> = out.chunks_mut(width).collect();
        self.team.each(&mut rows, |out, row, _| {
            let input = input.map(|input| &input[row * width..][..width]);
            search::log_softmax(self.isa, input, out);
        });
    }

    /// [`search::top_k`] of each row.
    pub fn top_k(&mut self, input: &[f32], k: usize, values: &mut [f32], indices: &mut [i32]) {
        let mut rows: Vec<_> = values.chunks_mut(k).zip(indices.chunks_mut(k)).collect();
        let width = input.len() / rows.len();
        self.team.each(&mut rows, |(values, indices), row, _| {
            search::top_k(self.isa, &input[row * width..][..width], values, indices);
        });
    }

    /// [`search::median_of_seven`] of each row.
    pub fn median_of_seven(&mut self, input: &[f32], width: usize, out: &mut [f32]) {
        let mut rows: Vec<_> = out.chunks_mut(width).collect();
        self.team.each(&mut rows, |out, row, _| {
            search::median_of_seven(self.isa, &input[row * width..][..width], out);
        });
    }
}
