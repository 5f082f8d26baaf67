//! The keys and values of the windows being decoded.
//!
//! They outlive a call, because detecting the language, decoding, decoding again at a higher
//! temperature and aligning all start from the same encoder output.

use super::super::kernels::cross_attention::{HeadMemory, lines};
use super::super::kernels::panel::{self, Feature, PANEL, Quantized, VECTORS};
use super::super::kernels::{Finish, HEAD};
use super::super::memory::{Buffer, view};
use super::super::simd::{Floats, Ints, Isa};
use super::super::team::Team;
use super::weights::Weights;

#[derive(Default)]
struct Window {
    /// The encoder output that `heads` was made from. Empty while it is being made.
    source: Buffer<f32>,
    heads: Buffer<Ints>,
}

/// As many windows as the largest call so far has had.
#[derive(Default)]
pub struct Windows {
    kept: Vec<Window>,
    panels: Vec<(Buffer<Feature>, Quantized)>,
}

impl Windows {
    /// Makes every window of `encoded` ready, and gives the number by which each is now known.
    pub fn open(
        &mut self,
        isa: Isa,
        model: &Weights,
        team: &mut Team,
        encoded: &[f32],
    ) -> Vec<usize> {
        let sources: Vec<&[f32]> = encoded.chunks(model.positions * model.width).collect();
        let found: Vec<Option<usize>> = sources.iter().map(|source| self.find(source)).collect();
        let mut busy: Vec<usize> = found.iter().flatten().copied().collect();
        let open = |(source, found): (&[f32], Option<usize>)| {
            // Sampling repeats a window for each of its candidates.
            found.or_else(|| self.find(source)).unwrap_or_else(|| {
                let free = (0..self.kept.len()).find(|number| !busy.contains(number));
                let number = free.unwrap_or_else(|| {
                    self.kept.push(Window::default());
                    self.kept.len() - 1
                });
                self.project(isa, model, team, source, number);
                busy.push(number);
                number
            })
        };
        sources.into_iter().zip(found).map(open).collect()
    }

    /// One head of an open window. Heads are numbered through all the layers.
    pub fn head(&self, model: &Weights, window: usize, head: usize) -> HeadMemory<&[Ints]> {
        let size = lines(model.positions);
        HeadMemory::new(
            &self.kept[window].heads[head * size..][..size],
            model.positions,
        )
    }

    fn find(&self, source: &[f32]) -> Option<usize> {
        let same = |window: &Window| view::<_, i32>(&window.source) == view::<_, i32>(source);
        self.kept.iter().position(same)
    }

    fn project(
        &mut self,
        isa: Isa,
        model: &Weights,
        team: &mut Team,
        source: &[f32],
        number: usize,
    ) {
        let rows: Vec<&[f32]> = source.chunks(PANEL * model.width).collect();
        self.panels.resize_with(rows.len(), Default::default);
        team.each(&mut self.panels, |(floats, bytes), index, _| {
            panel::gather(rows[index], floats.reset(model.width));
            panel::quantize(isa, floats, bytes);
        });

        let window = &mut self.kept[number];
        window.source.reset(0);
        let size = lines(model.positions);
        let all = window
            .heads
            .reset(model.decoder_layers.len() * model.heads * size);
        let mut heads: Vec<_> = all.chunks_mut(size).collect();
        team.each(&mut heads, |data, index, _| {
            let layer = &model.decoder_layers[index / model.heads].memory;
            let first = index % model.heads * HEAD;
            let mut memory = HeadMemory::new(&mut **data, model.positions);
            let [mut keys, mut values] = [[[Floats::ZERO; VECTORS]; HEAD]; 2];
            for (index, (_, bytes)) in self.panels.iter().enumerate() {
                panel::multiply(isa, layer, first, bytes, Finish::Store, &mut keys);
                panel::multiply(
                    isa,
                    layer,
                    model.width + first,
                    bytes,
                    Finish::Store,
                    &mut values,
                );
                memory.store(isa, index, &keys, &values);
            }
        });
        window.source.reset(source.len()).copy_from_slice(source);
    }
}
