//! A Whisper model's variables, borrowed from CTranslate2 and checked for the kernels' shapes.

use super::super::kernels::self_attention::MAX_SLOTS;
use super::super::kernels::{HEAD, Linear, Norm};
use super::super::memory::view;

/// One tensor of the model, aligned to a cache line.
#[derive(Clone, Copy)]
pub enum Values<'a> {
    Floats(&'a [f32]),
    Bytes(&'a [i8]),
    Ints(&'a [i32]),
}

/// Finds a variable and its shape by name.
pub type Lookup<'l, 'a> = &'l dyn Fn(&str) -> Option<(Vec<usize>, Values<'a>)>;

/// A normalisation, a layer into some operation, and a layer out of it onto the residual stream.
pub struct Block<'a> {
    pub norm: Norm<'a>,
    pub input: Linear<'a>,
    pub output: Linear<'a>,
}

/// A float convolution three wide.
pub struct Convolution<'a> {
    pub weights: &'a [f32],
    pub bias: &'a [f32],
}

pub struct EncoderLayer<'a> {
    pub attention: Block<'a>,
    pub feed_forward: Block<'a>,
}

pub struct DecoderLayer<'a> {
    pub attention: Block<'a>,
    pub cross_attention: Block<'a>,
    /// Projects the encoder's output to keys and values.
    pub memory: Linear<'a>,
    pub feed_forward: Block<'a>,
}

pub struct Weights<'a> {
    pub width: usize,
    pub heads: usize,
    pub mels: usize,
    /// Positions in the encoder's output.
    pub positions: usize,
    pub convolutions: [Convolution<'a>; 2],
    pub encoder_positions: &'a [f32],
    pub encoder_layers: Vec<EncoderLayer<'a>>,
    pub encoder_norm: Norm<'a>,
    pub embeddings: Linear<'a>,
    pub decoder_positions: &'a [f32],
    pub decoder_layers: Vec<DecoderLayer<'a>>,
    pub decoder_norm: Norm<'a>,
    pub projection: Linear<'a>,
}

impl<'a> Weights<'a> {
    /// `None` unless the model is int8 with heads of 64 features.
    pub fn read(lookup: Lookup<'_, 'a>, heads: usize) -> Option<Self> {
        let width = heads * HEAD;
        let model = Reader { lookup, width };
        let mels = model.dimension("encoder/conv1/weight", 1)?;
        let positions = model.dimension("encoder/position_encodings/encodings", 0)?;
        let tokens = model.dimension("decoder/embeddings/weight", 0)?;
        let table = |side: &str, rows: usize| {
            model.floats(
                &format!("{side}/position_encodings/encodings"),
                &[rows, width],
            )
        };
        let encoder_layer = |scope: String| {
            Some(EncoderLayer {
                attention: model.self_attention(&scope)?,
                feed_forward: model.feed_forward(&scope)?,
            })
        };
        let decoder_layer = |scope: String| {
            let linear = |n, outputs| {
                model.linear(&format!("{scope}/attention/linear_{n}"), [outputs, width])
            };
            Some(DecoderLayer {
                attention: model.self_attention(&scope)?,
                cross_attention: Block {
                    norm: model.norm(&format!("{scope}/attention"))?,
                    input: linear(0, width)?,
                    output: linear(2, width)?,
                },
                memory: linear(1, 2 * width)?,
                feed_forward: model.feed_forward(&scope)?,
            })
        };
        let embeddings = "decoder/embeddings";
        Some(Self {
            width,
            heads,
            mels,
            positions,
            convolutions: [model.convolution(1, mels)?, model.convolution(2, width)?],
            encoder_positions: table("encoder", positions)?,
            encoder_layers: model
                .layers("encoder")
                .map(encoder_layer)
                .collect::<Option<_>>()?,
            encoder_norm: model.norm("encoder")?,
            // A table is only looked up, so it needs no offsets.
            embeddings: model.with_offsets(embeddings, [tokens, width], &[])?,
            decoder_positions: table("decoder", MAX_SLOTS)?,
            decoder_layers: model
                .layers("decoder")
                .map(decoder_layer)
                .collect::<Option<_>>()?,
            decoder_norm: model.norm("decoder")?,
            projection: model.linear("decoder/projection", [tokens, width])?,
        })
    }
}

struct Reader<'l, 'a> {
    lookup: Lookup<'l, 'a>,
    width: usize,
}

impl<'a> Reader<'_, 'a> {
    fn dimension(&self, name: &str, axis: usize) -> Option<usize> {
        (self.lookup)(name)?.0.get(axis).copied()
    }

    fn values(&self, name: &str, shape: &[usize]) -> Option<Values<'a>> {
        let (found, values) = (self.lookup)(name)?;
        (found == shape).then_some(values)
    }

    fn floats(&self, name: &str, shape: &[usize]) -> Option<&'a [f32]> {
        match self.values(name, shape)? {
            Values::Floats(values) => Some(values),
            _ => None,
        }
    }

    fn layers(&self, side: &'static str) -> impl Iterator<Item = String> {
        (0..)
            .map(move |index| format!("{side}/layer_{index}"))
            .take_while(|scope| (self.lookup)(&format!("{scope}/ffn/layer_norm/gamma")).is_some())
    }

    fn convolution(&self, number: usize, inputs: usize) -> Option<Convolution<'a>> {
        let scope = format!("encoder/conv{number}");
        Some(Convolution {
            weights: self.floats(&format!("{scope}/weight"), &[self.width, inputs, 3])?,
            bias: self.floats(&format!("{scope}/bias"), &[self.width])?,
        })
    }

    fn norm(&self, scope: &str) -> Option<Norm<'a>> {
        Some(Norm {
            gain: self.floats(&format!("{scope}/layer_norm/gamma"), &[self.width])?,
            bias: self.floats(&format!("{scope}/layer_norm/beta"), &[self.width])?,
        })
    }

    fn linear(&self, scope: &str, shape: [usize; 2]) -> Option<Linear<'a>> {
        match self.values(&format!("{scope}/weight_compensation"), &shape[..1])? {
            Values::Ints(offsets) => self.with_offsets(scope, shape, offsets),
            _ => None,
        }
    }

    fn with_offsets(&self, scope: &str, shape: [usize; 2], offsets: &[i32]) -> Option<Linear<'a>> {
        let Values::Bytes(weights) = self.values(&format!("{scope}/weight"), &shape)? else {
            return None;
        };
        let scales = self.floats(&format!("{scope}/weight_scale"), &shape[..1])?;
        let bias = format!("{scope}/bias");
        let bias = match (self.lookup)(&bias) {
            Some(_) => self.floats(&bias, &shape[..1])?,
            None => &[],
        };
        (shape[1].is_multiple_of(64)).then(|| Linear::new(view(weights), scales, bias, offsets))
    }

    /// A block whose first layer makes `made` features and whose second takes `taken`.
    fn block(&self, scope: &str, made: usize, taken: usize) -> Option<Block<'a>> {
        Some(Block {
            norm: self.norm(scope)?,
            input: self.linear(&format!("{scope}/linear_0"), [made, self.width])?,
            output: self.linear(&format!("{scope}/linear_1"), [self.width, taken])?,
        })
    }

    fn self_attention(&self, layer: &str) -> Option<Block<'a>> {
        self.block(
            &format!("{layer}/self_attention"),
            3 * self.width,
            self.width,
        )
    }

    fn feed_forward(&self, layer: &str) -> Option<Block<'a>> {
        let hidden = self.dimension(&format!("{layer}/ffn/linear_0/weight"), 0)?;
        self.block(&format!("{layer}/ffn"), hidden, hidden)
    }
}
