//! Turns a Hugging Face checkpoint into a CTranslate2 folder, one tensor at a time.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use nif_support::{Cancel, Code, Error, Result};

use super::checkpoint::{Checkpoint, Tensor};
use super::file::{self, ItemType};
use super::unusable;
use crate::text::Vocabulary;

const EMBEDDINGS: &str = "decoder/embeddings/weight";
const PROJECTION: &str = "decoder/projection/weight";

/// How the weight matrices are stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Int8,
    /// In the checkpoint's own floating-point type.
    Float,
}

/// Where a variable of the converted model comes from.
enum Source {
    /// Matrices stacked by rows.
    Weight(Vec<String>),
    /// Tensors joined end to end. `None` is a run of zeros as long as the last of them.
    Floats(Vec<Option<String>>),
    I8(i8),
    I16(i16),
}

/// Writes the model in `checkpoint` to the existing folder `output`.
pub fn convert(checkpoint: &Path, output: &Path, storage: Storage, cancel: &Cancel) -> Result<()> {
    let checkpoint = Checkpoint::open(checkpoint)?;
    let plan = Plan::of(&checkpoint)?;
    // Weights first: their shapes are the check on `vocab_size`, which sizes the vocabulary.
    write_weights(
        &checkpoint,
        &plan,
        &output.join("model.bin"),
        storage,
        cancel,
    )?;

    let tokens = checkpoint.vocabulary()?;
    let vocabulary =
        Vocabulary::new(tokens.clone()).map_err(|problem| unusable(&checkpoint.folder, problem))?;
    let write = |name, bytes: &[u8]| {
        let path = output.join(name);
        let written = File::create(&path).and_then(|mut file| {
            file.write_all(bytes)?;
            file.sync_all()
        });
        written.map_err(|cause| unwritable(&path, cause))
    };
    write(
        "config.json",
        settings(&checkpoint, &vocabulary).to_string().as_bytes(),
    )?;
    write(
        "vocabulary.json",
        serde_json::json!(tokens).to_string().as_bytes(),
    )?;
    // These two are for other programs that read the folder, such as faster-whisper.
    for name in ["tokenizer.json", "preprocessor_config.json"] {
        if let Ok(bytes) = fs::read(checkpoint.folder.join(name)) {
            write(name, &bytes)?;
        }
    }
    Ok(())
}

fn unwritable(path: &Path, cause: io::Error) -> Error {
    let message = format!("could not write {}: {cause}", path.display());
    Error::new(Code::LoadError, message).caused_by(cause)
}

fn settings(checkpoint: &Checkpoint, vocabulary: &Vocabulary) -> serde_json::Value {
    let (config, given) = (&checkpoint.config, &checkpoint.generation);
    let older = &config.generation;
    let (layers, heads) = (config.decoder_layers, config.decoder_attention_heads);
    let alignment_heads = (given.alignment_heads.clone())
        // A distilled model often keeps the list of its teacher, which has more layers.
        .filter(|list| !list.is_empty() && list.iter().all(|&(l, h)| l < layers && h < heads))
        .unwrap_or_else(|| {
            let later_half = layers / 2..layers;
            later_half
                .flat_map(|layer| (0..heads).map(move |head| (layer, head)))
                .collect()
        });
    let known = |first: &Option<Vec<u32>>, second: &Option<Vec<u32>>| -> Vec<u32> {
        let ids = first.iter().chain(second).next().into_iter().flatten();
        ids.copied()
            .filter(|&id| (id as usize) < vocabulary.len())
            .collect()
    };
    serde_json::json!({
        "alignment_heads": alignment_heads,
        "lang_ids": vocabulary.language_ids().collect::<Vec<_>>(),
        "suppress_ids": known(&given.suppress_tokens, &older.suppress_tokens),
        "suppress_ids_begin": known(&given.begin_suppress_tokens, &older.begin_suppress_tokens),
    })
}

/// The variables of the converted model, sorted by name.
#[derive(Default)]
struct Plan(BTreeMap<String, Source>);

impl Plan {
    fn of(checkpoint: &Checkpoint) -> Result<Self> {
        let config = &checkpoint.config;
        let refuse = |problem: String| Err(unusable(&checkpoint.folder, problem));
        if let Some(other) = config
            .activation_function
            .as_ref()
            .filter(|&name| name != "gelu")
        {
            return refuse(format!("its activation is {other}, and Whisper's is gelu"));
        }
        let embeddings = checkpoint.tensor("decoder.embed_tokens.weight")?;
        if embeddings.shape[0] != config.vocab_size {
            return refuse("vocab_size in config.json does not match its weights".into());
        }

        let mut plan = Self::default();
        for (side, layers, heads) in [
            (
                "encoder",
                config.encoder_layers,
                config.encoder_attention_heads,
            ),
            (
                "decoder",
                config.decoder_layers,
                config.decoder_attention_heads,
            ),
        ] {
            let has_layer = |n: usize| checkpoint.has(&format!("{side}.layers.{n}.fc1.weight"));
            if layers == 0 || !has_layer(layers - 1) {
                return refuse(format!(
                    "it lacks the {layers} {side} layers of its config.json"
                ));
            }
            plan.side(side, layers, heads);
        }
        for conv in ["conv1", "conv2"] {
            plan.linear(&format!("encoder/{conv}"), "encoder", &[conv]);
        }
        plan.set(
            EMBEDDINGS,
            Source::Weight(vec!["decoder.embed_tokens.weight".into()]),
        );
        let head = "proj_out.weight";
        if checkpoint.has(head) && checkpoint.tensor(head)?.data != embeddings.data {
            plan.set(PROJECTION, Source::Weight(vec![head.into()]));
        }
        plan.set("decoder/alignment_layer", Source::I16(-1));
        plan.set("decoder/alignment_heads", Source::I16(1));
        const EXACT_GELU: i8 = 3;
        for (name, value) in [
            ("pre_norm", 1),
            ("activation", EXACT_GELU),
            ("scale_embeddings", config.scale_embedding.into()),
            ("alibi", 0),
            ("alibi_use_positive_positions", 0),
            ("scale_alibi", 0),
            ("start_from_zero_embedding", 0),
        ] {
            plan.set(format!("decoder/{name}"), Source::I8(value));
        }
        Ok(plan)
    }

    fn side(&mut self, side: &str, layers: usize, heads: usize) {
        self.set(format!("{side}/num_heads"), Source::I16(heads as i16));
        self.floats(
            format!("{side}/position_encodings/encodings"),
            format!("{side}.embed_positions.weight"),
        );
        self.norm(side, &format!("{side}.layer_norm"));
        for layer in 0..layers {
            let from = format!("{side}.layers.{layer}");
            let mut block = |name: &str, norm: &str, inner: &str, linears: &[&[&str]]| {
                let to = format!("{side}/layer_{layer}/{name}");
                self.norm(&to, &format!("{from}.{norm}"));
                for (index, parts) in linears.iter().enumerate() {
                    self.linear(
                        &format!("{to}/linear_{index}"),
                        &format!("{from}{inner}"),
                        parts,
                    );
                }
            };
            let fused: &[&[&str]] = &[&["q_proj", "k_proj", "v_proj"], &["out_proj"]];
            block(
                "self_attention",
                "self_attn_layer_norm",
                ".self_attn",
                fused,
            );
            block("ffn", "final_layer_norm", "", &[&["fc1"], &["fc2"]]);
            if side == "decoder" {
                let split: &[&[&str]] = &[&["q_proj"], &["k_proj", "v_proj"], &["out_proj"]];
                block(
                    "attention",
                    "encoder_attn_layer_norm",
                    ".encoder_attn",
                    split,
                );
            }
        }
    }

    fn linear(&mut self, to: &str, from: &str, parts: &[&str]) {
        let weights = parts.iter().map(|part| format!("{from}.{part}.weight"));
        self.set(format!("{to}/weight"), Source::Weight(weights.collect()));
        let biases =
            (parts.iter()).map(|&part| (part != "k_proj").then(|| format!("{from}.{part}.bias")));
        self.set(format!("{to}/bias"), Source::Floats(biases.collect()));
    }

    fn norm(&mut self, owner: &str, from: &str) {
        self.floats(
            format!("{owner}/layer_norm/gamma"),
            format!("{from}.weight"),
        );
        self.floats(format!("{owner}/layer_norm/beta"), format!("{from}.bias"));
    }

    fn floats(&mut self, to: String, from: String) {
        self.set(to, Source::Floats(vec![Some(from)]));
    }

    fn set(&mut self, name: impl Into<String>, source: Source) {
        self.0.insert(name.into(), source);
    }
}

fn write_weights(
    checkpoint: &Checkpoint,
    Plan(plan): &Plan,
    path: &Path,
    storage: Storage,
    cancel: &Cancel,
) -> Result<()> {
    let failed = |cause| unwritable(path, cause);
    let mut out = BufWriter::new(File::create(path).map_err(failed)?);
    let weights = plan
        .values()
        .filter(|source| matches!(source, Source::Weight(_)));
    let scales = if storage == Storage::Int8 {
        weights.count()
    } else {
        0
    };
    file::write_header(&mut out, plan.len() + scales).map_err(failed)?;

    for (name, source) in plan {
        cancel.check()?;
        let written = match source {
            Source::I8(n) => {
                file::write_variable(&mut out, name, &[], ItemType::I8, &n.to_le_bytes())
            }
            Source::I16(n) => {
                file::write_variable(&mut out, name, &[], ItemType::I16, &n.to_le_bytes())
            }
            Source::Floats(parts) => {
                let (shape, values) = join_floats(checkpoint, parts)?;
                write_floats(&mut out, name, &shape, &values)
            }
            Source::Weight(names) => {
                let parts = names.iter().map(|name| checkpoint.tensor(name));
                let parts = parts.collect::<Result<Vec<_>>>()?;
                if parts
                    .iter()
                    .any(|p| p.shape != parts[0].shape || p.item != parts[0].item)
                {
                    let problem = format!("{} differ in shape or type", names.join(", "));
                    return Err(unusable(&checkpoint.folder, problem));
                }
                write_weight(&mut out, name, &parts, storage)
            }
        };
        written.map_err(failed)?;
    }

    let tied = !plan.contains_key(PROJECTION);
    file::write_aliases(
        &mut out,
        tied.then_some((PROJECTION, EMBEDDINGS)).as_slice(),
    )
    .and_then(|()| out.flush())
    .and_then(|()| out.get_ref().sync_all())
    .map_err(failed)
}

fn join_floats(
    checkpoint: &Checkpoint,
    parts: &[Option<String>],
) -> Result<(Vec<usize>, Vec<f32>)> {
    let last = parts
        .iter()
        .flatten()
        .last()
        .expect("a variable has a source");
    let mut shape = checkpoint.tensor(last)?.shape.to_vec();
    let mut values = Vec::new();
    for part in parts {
        match part {
            Some(name) => checkpoint.tensor(name)?.widen_into(&mut values),
            None => values.resize(values.len() + shape[0], 0.0),
        }
    }
    shape[0] *= parts.len();
    Ok((shape, values))
}

fn write_floats(
    out: &mut impl Write,
    name: &str,
    shape: &[usize],
    values: &[f32],
) -> io::Result<()> {
    let bytes: Vec<u8> = values
        .iter()
        .flat_map(|value| value.to_le_bytes())
        .collect();
    file::write_variable(out, name, shape, ItemType::F32, &bytes)
}

fn write_weight(
    out: &mut impl Write,
    name: &str,
    parts: &[Tensor],
    storage: Storage,
) -> io::Result<()> {
    let mut shape = parts[0].shape.to_vec();
    let row_bytes = parts[0].data.len() / shape[0];
    shape[0] *= parts.len();
    if storage == Storage::Float {
        let data = parts
            .iter()
            .map(|part| part.data)
            .collect::<Vec<_>>()
            .concat();
        return file::write_variable(out, name, &shape, parts[0].item, &data);
    }

    let mut quantised = Vec::with_capacity(shape.iter().product());
    let mut scales = Vec::with_capacity(shape[0]);
    let mut row = Vec::new();
    for part in parts {
        for data in part.data.chunks_exact(row_bytes) {
            row.clear();
            Tensor { data, ..*part }.widen_into(&mut row);
            scales.push(quantise(&row, &mut quantised));
        }
    }
    file::write_variable(out, name, &shape, ItemType::I8, &quantised)?;
    write_floats(out, &format!("{name}_scale"), &shape[..1], &scales)
}

/// Appends `row` as int8, and returns the factor that it was multiplied by.
fn quantise(row: &[f32], out: &mut Vec<u8>) -> f32 {
    // Adding 1.5 * 2^23 rounds half to even and leaves the integer in the low bits. Unlike
    // `round_ties_even`, it is vectorised on baseline x86-64.
    const ROUNDER: f32 = 12_582_912.0;
    let largest = row
        .iter()
        .map(|value| value.abs().to_bits())
        .max()
        .unwrap_or(0);
    let scale = Some(127.0 / f32::from_bits(largest)).filter(|scale| scale.is_finite());
    let scale = scale.unwrap_or(1.0);
    out.extend(
        row.iter()
            .map(|value| (value * scale + ROUNDER).to_bits() as u8),
    );
    scale
}

#[cfg(test)]
mod tests {
    use super::quantise;

    fn quantised(row: &[f32]) -> (f32, Vec<i8>) {
        let mut out = Vec::new();
        let scale = quantise(row, &mut out);
        (scale, out.into_iter().map(u8::cast_signed).collect())
    }

    #[test]
    fn rounds_half_to_even() {
        let row = [-127.0, 0.5, 1.5, 2.5, -0.5, -1.5, 126.6, -3.4];
        assert_eq!(quantised(&row), (1.0, vec![-127, 0, 2, 2, 0, -2, 127, -3]));
    }

    #[test]
    fn scales_by_the_largest_magnitude() {
        assert_eq!(quantised(&[0.25, -0.5]), (254.0, vec![64, -127]));
        assert_eq!(quantised(&[0.0, 0.0]), (1.0, vec![0, 0]));
    }
}
