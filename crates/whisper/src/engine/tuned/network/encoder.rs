//! The encoder. A task takes one panel through half a layer, so its values stay in one core's cache.

use std::sync::Mutex;

use nif_support::{Cancel, Result, lock};

use super::super::kernels::encoder_attention::{HeadPanel, attend};
use super::super::kernels::panel::{self, Feature, PANEL, Quantized, VECTORS};
use super::super::kernels::{Finish, HEAD};
use super::super::memory::{Buffer, view_mut};
use super::super::simd::{Floats, Isa};
use super::super::team::Team;
use super::weights::{Block, EncoderLayer, Weights};

/// The encoder's memory, kept from one window to the next.
pub struct Encoder {
    isa: Isa,
    /// The residual stream, panel by panel.
    stream: Buffer<Feature>,
    heads: Buffer<HeadPanel>,
    members: Vec<Mutex<Scratch>>,
}

#[derive(Default)]
struct Scratch {
    narrow: Buffer<Feature>,
    wide: Buffer<Feature>,
    taps: Buffer<Feature>,
    bytes: Quantized,
}

impl Encoder {
    pub fn new(isa: Isa, members: usize) -> Self {
        Self {
            isa,
            stream: Buffer::default(),
            heads: Buffer::default(),
            members: (0..members).map(|_| Mutex::default()).collect(),
        }
    }

    /// Turns one spectrogram, a row for each mel bin, into a row for each position.
    pub fn encode(
        &mut self,
        model: &Weights,
        team: &mut Team,
        mel: &[f32],
        out: &mut [f32],
        cancel: &Cancel,
    ) -> Result<()> {
        let (isa, members, width) = (self.isa, &self.members, model.width);
        let panels = model.positions.div_ceil(PANEL);
        let mut stream: Vec<_> = self
            .stream
            .reset(panels * width)
            .chunks_mut(width)
            .collect();
        let heads = self.heads.reset(panels * model.heads);

        team.each(&mut stream, |panel, index, member| {
            lock(&members[member]).embed(isa, model, mel, index, panel);
        });
        for layer in &model.encoder_layers {
            cancel.check()?;
            let mut projected: Vec<_> = heads.chunks_mut(model.heads).collect();
            team.each(&mut projected, |heads, index, member| {
                lock(&members[member]).project(isa, &layer.attention, stream[index], heads);
            });
            team.each(&mut stream, |panel, index, member| {
                lock(&members[member]).finish_layer(isa, model, layer, heads, index, panel);
            });
        }
        let mut rows: Vec<_> = out.chunks_mut(PANEL * width).collect();
        team.each(&mut rows, |rows, index, member| {
            let mut scratch = lock(&members[member]);
            let normal = scratch.narrow.reset(width);
            panel::normalize(isa, model.encoder_norm, stream[index], normal);
            panel::scatter(normal, rows);
        });
        Ok(())
    }
}

impl Scratch {
    /// Both convolutions and the position table, for panel `index`.
    fn embed(&mut self, isa: Isa, model: &Weights, mel: &[f32], index: usize, out: &mut [Feature]) {
        let [first, second] = &model.convolutions;
        let narrow = self.narrow.reset(model.width);
        let wide = self.wide.reset(3 * model.width);
        let taps = self.taps.reset(3 * model.mels);
        // Position `p` of the second convolution reads frames 2p - 1, 2p and 2p + 1 of the first.
        for outer in 0..3 {
            let rows = view_mut::<_, [[f32; PANEL]; 3]>(taps).iter_mut();
            for (taps, bin) in rows.zip(mel.chunks_exact(2 * model.positions)) {
                for (inner, tap) in taps.iter_mut().enumerate() {
                    for (position, value) in (index * PANEL..).zip(tap) {
                        let frame = (2 * position + outer + inner).wrapping_sub(2);
                        *value = bin.get(frame).copied().unwrap_or(0.0);
                    }
                }
            }
            panel::convolve(isa, first.weights, first.bias, taps, narrow);
            for (three, feature) in wide.as_chunks_mut::<3>().0.iter_mut().zip(&*narrow) {
                three[outer] = *feature;
                if index == 0 && outer == 0 {
                    // Frame -1 is padding.
                    three[0][0].0[0] = 0.0;
                }
            }
        }
        panel::convolve(isa, second.weights, second.bias, wide, out);

        let mut table = model.encoder_positions.chunks(PANEL * model.width);
        panel::gather(table.nth(index).unwrap_or_default(), narrow);
        let positions = view_mut::<_, f32>(narrow);
        for (value, position) in view_mut::<_, f32>(out).iter_mut().zip(positions) {
            *value += *position;
        }
    }

    /// Leaves the block's normalised input in `bytes`.
    fn enter(&mut self, isa: Isa, block: &Block, input: &[Feature]) {
        let normal = self.narrow.reset(input.len());
        panel::normalize(isa, block.norm, input, normal);
        panel::quantize(isa, normal, &mut self.bytes);
    }

    fn project(&mut self, isa: Isa, block: &Block, input: &[Feature], heads: &mut [HeadPanel]) {
        self.enter(isa, block, input);
        let mut parts = [[[Floats::ZERO; VECTORS]; HEAD]; 3];
        for (index, head) in heads.iter_mut().enumerate() {
            for (part, out) in parts.iter_mut().enumerate() {
                let first = part * input.len() + index * HEAD;
                panel::multiply(isa, &block.input, first, &self.bytes, Finish::Store, out);
            }
            head.store(isa, [&parts[0], &parts[1], &parts[2]]);
        }
    }

    /// Attention and the feed-forward block, for panel `index`.
    fn finish_layer(
        &mut self,
        isa: Isa,
        model: &Weights,
        layer: &EncoderLayer,
        heads: &[HeadPanel],
        index: usize,
        stream: &mut [Feature],
    ) {
        let attended = self.narrow.reset(model.width);
        for (head, out) in attended.chunks_mut(HEAD).enumerate() {
            attend(
                isa,
                &heads[head..],
                model.heads,
                index,
                model.positions,
                out,
            );
        }
        panel::quantize(isa, attended, &mut self.bytes);
        panel::multiply(
            isa,
            &layer.attention.output,
            0,
            &self.bytes,
            Finish::Add,
            stream,
        );

        let block = &layer.feed_forward;
        self.enter(isa, block, stream);
        let hidden = self.wide.reset(block.input.outputs);
        panel::multiply(isa, &block.input, 0, &self.bytes, Finish::Gelu, hidden);
        panel::quantize(isa, hidden, &mut self.bytes);
        panel::multiply(isa, &block.output, 0, &self.bytes, Finish::Add, stream);
    }
}
