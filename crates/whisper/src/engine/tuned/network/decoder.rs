//! The decoder, for any number of rows and of new tokens in each.
//!
//! A row's whole state is its trail: the number of its window, then a slot for each token so far.
//! A trail that is shorter than the others of its batch has gaps, which are -1, before its slots.
//! CTranslate2 holds the trails as its decoder state, so when its search reorders, repeats or drops
//! beams it moves these few integers and never the keys and values.

use std::sync::Mutex;

use nif_support::lock;

use super::super::kernels::cross_attention::Scratch;
use super::super::kernels::logits::Logits;
use super::super::kernels::rows::{self, Quantized};
use super::super::kernels::{Finish, HEAD, Linear, ROW_GROUP, self_attention};
use super::super::memory::{Buffer, view};
use super::super::simd::{Isa, LANES};
use super::super::team::Team;
use super::slots::Slots;
use super::weights::{Block, Weights};
use super::windows::Windows;

/// The most rows in one attention task, so that a long prompt is shared out evenly.
const BAND: usize = 4 * ROW_GROUP;
/// Tasks for each member in one product: enough to even out, few enough to read in long runs.
const TASKS_PER_MEMBER: usize = 4;

/// New tokens for some rows, equally many for each.
pub struct Step<'a> {
    pub rows: usize,
    pub tokens: &'a [i32],
    /// Each row's trail so far.
    pub trails: &'a [i32],
    /// Receives each row's trail with the new tokens.
    pub new_trails: &'a mut [i32],
    /// Receives the normalised output for each new token.
    pub hidden: &'a mut [f32],
    /// Heads, numbered through all the layers, whose cross-attention scores are wanted.
    pub watched: &'a [i32],
    /// Receives those scores by row, watched head, token and position.
    pub scores: &'a mut [f32],
}

/// The decoder's memory, kept from one call to the next.
pub struct Decoder {
    isa: Isa,
    windows: Windows,
    slots: Slots,
    stream: Buffer<f32>,
    narrow: Buffer<f32>,
    wide: Buffer<f32>,
    bytes: Quantized,
    /// On plain AVX2, made when it is first needed.
    logits: Option<Logits>,
    members: Vec<Mutex<Scratch>>,
}

impl Decoder {
    pub fn new(isa: Isa, members: usize) -> Self {
        Self {
            isa,
            windows: Windows::default(),
            slots: Slots::default(),
            stream: Buffer::default(),
            narrow: Buffer::default(),
            wide: Buffer::default(),
            bytes: Quantized::default(),
            logits: None,
            members: (0..members).map(|_| Mutex::default()).collect(),
        }
    }

    /// Starts a trail for each window of `encoded`. All earlier trails end.
    pub fn begin(&mut self, model: &Weights, team: &mut Team, encoded: &[f32], trails: &mut [i32]) {
        let windows = self.windows.open(self.isa, model, team, encoded);
        for (trail, window) in trails.iter_mut().zip(windows) {
            *trail = window as i32;
        }
    }

    pub fn advance(&mut self, model: &Weights, team: &mut Team, step: &mut Step) {
        let (isa, width) = (self.isa, model.width);
        let trails = self.extend(model, step);
        let stream = self.stream.reset(step.tokens.len() * width);
        for (index, (&token, out)) in step.tokens.iter().zip(stream.chunks_mut(width)).enumerate() {
            let position = &model.decoder_positions[(trails.past(index).len() - 1) * width..];
            rows::embed(&model.embeddings, token as usize, &position[..width], out);
        }

        for (index, layer) in model.decoder_layers.iter().enumerate() {
            let first_head = index * model.heads;
            self.enter(team, &layer.attention, Finish::Store);
            self.attend_to_past(model, team, &trails, first_head);
            self.leave(team, &layer.attention);

            self.enter(team, &layer.cross_attention, Finish::Store);
            self.watch(model, &trails, first_head, step);
            self.attend_to_audio(model, team, &trails, first_head);
            self.leave(team, &layer.cross_attention);

            self.enter(team, &layer.feed_forward, Finish::Gelu);
            std::mem::swap(&mut self.narrow, &mut self.wide);
            self.leave(team, &layer.feed_forward);
        }
        rows::normalize(isa, model.decoder_norm, &self.stream, step.hidden);
        step.new_trails.copy_from_slice(&trails.all);
    }

    /// Turns rows of the normalised output into rows of logits.
    pub fn project(&mut self, model: &Weights, team: &mut Team, hidden: &[f32], out: &mut [f32]) {
        rows::quantize(self.isa, view(hidden), model.width, &mut self.bytes);
        if let Isa::Avx2(simd) = self.isa {
            let layer = &model.projection;
            let logits = (self.logits).get_or_insert_with(|| Logits::new(simd, layer, team));
            return logits.compute(team, layer, hidden, &self.bytes, out);
        }
        multiply(
            self.isa,
            team,
            &model.projection,
            &self.bytes,
            Finish::Store,
            out,
        );
    }

    fn extend(&mut self, model: &Weights, step: &Step) -> Trails {
        let (old, new) = (step.trails.len() / step.rows, step.tokens.len() / step.rows);
        let in_use = step
            .trails
            .chunks(old)
            .flat_map(|trail| &trail[1..])
            .copied()
            .filter(|&slot| slot >= 0);
        let heads = model.decoder_layers.len() * model.heads;
        let taken = self.slots.take(heads, in_use, step.tokens.len());
        let pairs = step.trails.chunks(old).zip(taken.chunks(new));
        let mut trails = Trails {
            all: pairs
                .flat_map(|(old, new)| old.iter().chain(new))
                .copied()
                .collect(),
            old,
            new,
            bands: vec![0],
        };
        let mut top = 0;
        for index in 1..step.tokens.len() {
            if index - top == BAND || trails.window(index) != trails.window(top) {
                trails.bands.push(index);
                top = index;
            }
        }
        trails.bands.push(step.tokens.len());
        trails
    }

    /// From the stream through the block's first layer into `wide`.
    fn enter(&mut self, team: &mut Team, block: &Block, finish: Finish) {
        let normal = self.narrow.reset(self.stream.len());
        rows::normalize(self.isa, block.norm, &self.stream, normal);
        rows::quantize(self.isa, view(normal), block.input.inputs, &mut self.bytes);
        let out = self.wide.reset(self.bytes.rows() * block.input.outputs);
        multiply(self.isa, team, &block.input, &self.bytes, finish, out);
    }

    /// From `narrow` through the block's second layer onto the stream.
    fn leave(&mut self, team: &mut Team, block: &Block) {
        rows::quantize(
            self.isa,
            view(&self.narrow),
            block.output.inputs,
            &mut self.bytes,
        );
        multiply(
            self.isa,
            team,
            &block.output,
            &self.bytes,
            Finish::Add,
            &mut self.stream,
        );
    }

    fn attend_to_past(&mut self, model: &Weights, team: &mut Team, trails: &Trails, first: usize) {
        let (isa, width, projected) = (self.isa, model.width, &self.wide[..]);
        let part = |token: usize, part: usize, head: usize| {
            &projected[(token * 3 + part) * width + head * HEAD..][..HEAD]
        };
        for head in 0..model.heads {
            let slots = self.slots.head_mut(first + head);
            for token in 0..projected.len() / (3 * width) {
                let past = trails.past(token);
                let slot = &mut slots[past[past.len() - 1] as usize];
                self_attention::store(isa, part(token, 1, head), part(token, 2, head), slot);
            }
        }
        team.tiles(
            &mut self.narrow,
            width,
            &trails.bands,
            HEAD,
            |mut out, _| {
                let head = out.columns().start / HEAD;
                let slots = self.slots.head(first + head);
                for token in out.rows() {
                    let query = part(token, 0, head);
                    self_attention::attend(isa, query, slots, trails.past(token), out.row(token));
                }
            },
        );
    }

    fn attend_to_audio(&mut self, model: &Weights, team: &mut Team, trails: &Trails, first: usize) {
        let (isa, width) = (self.isa, model.width);
        team.tiles(
            &mut self.narrow,
            width,
            &trails.bands,
            HEAD,
            |mut out, member| {
                let (window, head) = (trails.window(out.rows().start), out.columns().start / HEAD);
                let memory = self.windows.head(model, window, first + head);
                memory.attend(
                    isa,
                    &self.wide,
                    width,
                    &mut lock(&self.members[member]),
                    &mut out,
                );
            },
        );
    }

    /// Writes the scores of the watched heads that are in this layer.
    fn watch(&self, model: &Weights, trails: &Trails, first: usize, step: &mut Step) {
        let matrices = step.scores.chunks_mut(trails.new * model.positions);
        for (index, out) in matrices.enumerate() {
            let token = index / step.watched.len() * trails.new;
            let head = step.watched[index % step.watched.len()] as usize;
            if (first..first + model.heads).contains(&head) {
                let queries = &self.wide[token * model.width + (head - first) * HEAD..];
                let memory = self.windows.head(model, trails.window(token), head);
                memory.scores(
                    self.isa,
                    queries,
                    model.width,
                    &mut lock(&self.members[0]),
                    out,
                );
            }
        }
    }
}

/// The trails of a step, by the index of a new token.
struct Trails {
    all: Vec<i32>,
    /// Entries that each trail had, and that it has gained.
    old: usize,
    new: usize,
    /// Bounds of runs of new tokens that belong to one window.
    bands: Vec<usize>,
}

impl Trails {
    fn window(&self, token: usize) -> usize {
        self.all[token / self.new * (self.old + self.new)] as usize
    }

    /// The slots that a token attends to, ending with its own.
    fn past(&self, token: usize) -> &[i32] {
        let trail = &self.all[token / self.new * (self.old + self.new)..];
        let slots = &trail[1..=self.old + token % self.new];
        &slots[slots.partition_point(|&slot| slot < 0)..]
    }
}

fn multiply(
    isa: Isa,
    team: &mut Team,
    layer: &Linear,
    input: &Quantized,
    finish: Finish,
    out: &mut [f32],
) {
    let share = layer.outputs.div_ceil(team.size() * TASKS_PER_MEMBER);
    let columns = share.next_multiple_of(LANES).min(2048);
    team.tiles(
        out,
        layer.outputs,
        &[0, input.rows()],
        columns,
        |mut out, _| {
            rows::multiply(isa, layer, input, finish, &mut out);
        },
    );
}
