//! Reads a Hugging Face checkpoint: its settings, vocabulary and safetensors weights.

use std::collections::{BTreeSet, HashMap};
use std::fs::File;
use std::path::{Path, PathBuf};

use half::{bf16, f16};
use memmap2::Mmap;
use nif_support::Result;
use safetensors::tensor::Metadata;
use safetensors::{Dtype, SafeTensors};
use serde::Deserialize;

use super::file::ItemType;
use super::{read_json, read_optional_json, unusable};

/// The settings that `config.json` and `generation_config.json` may each hold.
#[derive(Default, Deserialize)]
pub struct Generation {
    pub suppress_tokens: Option<Vec<u32>>,
    pub begin_suppress_tokens: Option<Vec<u32>>,
    pub alignment_heads: Option<Vec<(usize, usize)>>,
}

#[derive(Deserialize)]
pub struct Config {
    pub vocab_size: usize,
    pub encoder_layers: usize,
    pub decoder_layers: usize,
    pub encoder_attention_heads: usize,
    pub decoder_attention_heads: usize,
    #[serde(default)]
    pub scale_embedding: bool,
    pub activation_function: Option<String>,
    #[serde(flatten)]
    pub generation: Generation,
}

pub struct Tensor<'a> {
    pub shape: &'a [usize],
    pub item: ItemType,
    pub data: &'a [u8],
}

impl Tensor<'_> {
    /// Appends the items, as `f32`, to `out`.
    pub fn widen_into(&self, out: &mut Vec<f32>) {
        let halves = self.data.as_chunks().0.iter();
        match self.item {
            ItemType::F16 => out.extend(halves.map(|&b| f16::from_le_bytes(b).to_f32())),
            ItemType::Bf16 => out.extend(halves.map(|&b| bf16::from_le_bytes(b).to_f32())),
            _ => out.extend((self.data.as_chunks().0.iter()).map(|&b| f32::from_le_bytes(b))),
        }
    }
}

struct Shard {
    map: Mmap,
    data_start: usize,
    metadata: Metadata,
}

impl Shard {
    fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|cause| unusable(path, cause))?;
        // SAFETY: the map is only read, and nothing rewrites a checkpoint while it is converted.
        let map = unsafe { Mmap::map(&file) }.map_err(|cause| unusable(path, cause))?;
        let (header, metadata) = SafeTensors::read_metadata(&map).map_err(|cause| {
            unusable(
                path,
                format!("it is cut short or not a safetensors file ({cause})"),
            )
        })?;
        Ok(Self {
            map,
            data_start: size_of::<u64>() + header,
            metadata,
        })
    }
}

pub struct Checkpoint {
    pub folder: PathBuf,
    pub config: Config,
    pub generation: Generation,
    shards: Vec<Shard>,
}

impl Checkpoint {
    pub fn open(folder: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Kind {
            model_type: Option<String>,
        }
        #[derive(Deserialize)]
        struct Index {
            weight_map: HashMap<String, String>,
        }

        let config = folder.join("config.json");
        let Kind { model_type } = read_json(&config)?;
        if let Some(kind) = model_type.filter(|kind| kind != "whisper") {
            return Err(unusable(
                folder,
                format!("it is a {kind} model, not Whisper"),
            ));
        }
        let single = "model.safetensors";
        let names: BTreeSet<String> = if folder.join(single).exists() {
            [single.into()].into()
        } else {
            let index: Index = read_json(&folder.join("model.safetensors.index.json"))?;
            index.weight_map.into_values().collect()
        };
        Ok(Self {
            folder: folder.into(),
            config: read_json(&config)?,
            generation: read_optional_json(&folder.join("generation_config.json"))?
                .unwrap_or_default(),
            shards: (names.iter().map(|name| Shard::open(&folder.join(name))))
                .collect::<Result<_>>()?,
        })
    }

    pub fn has(&self, name: &str) -> bool {
        self.locate(name).is_some()
    }

    pub fn tensor(&self, name: &str) -> Result<Tensor<'_>> {
        let (shard, info) = self
            .locate(name)
            .ok_or_else(|| unusable(&self.folder, format!("it has no tensor {name}")))?;
        let item = match info.dtype {
            Dtype::F32 => ItemType::F32,
            Dtype::F16 => ItemType::F16,
            Dtype::BF16 => ItemType::Bf16,
            other => {
                let problem = format!("{name} is {other:?}; only F32, F16 and BF16 are read");
                return Err(unusable(&self.folder, problem));
            }
        };
        if info.shape.is_empty() || info.shape.contains(&0) {
            return Err(unusable(&self.folder, format!("{name} is empty")));
        }
        let (start, end) = info.data_offsets;
        Ok(Tensor {
            shape: &info.shape,
            item,
            data: &shard.map[shard.data_start..][start..end],
        })
    }

    /// A checkpoint saved without its output head has no `model.` before its names.
    fn locate(&self, name: &str) -> Option<(&Shard, &safetensors::tensor::TensorInfo)> {
        let prefixed = format!("model.{name}");
        self.shards.iter().find_map(|shard| {
            let metadata = &shard.metadata;
            Some((shard, metadata.info(&prefixed).or(metadata.info(name))?))
        })
    }

    /// Every token in the order of its id, with the timestamps that older tokenizers leave out.
    pub fn vocabulary(&self) -> Result<Vec<String>> {
        let mut tokens: Vec<(String, usize)> = self.token_ids()?.into_iter().collect();
        tokens.sort_unstable_by_key(|&(_, id)| id);
        if tokens
            .iter()
            .enumerate()
            .any(|(place, &(_, id))| place != id)
        {
            return Err(unusable(
                &self.folder,
                "its tokenizer skips or repeats an id",
            ));
        }
        let timestamps = (0..).map(|step| format!("<|{:.2}|>", f64::from(step) * 0.02));
        let listed = tokens.into_iter().map(|(token, _)| token);
        Ok(listed
            .chain(timestamps)
            .take(self.config.vocab_size)
            .collect())
    }

    fn token_ids(&self) -> Result<HashMap<String, usize>> {
        #[derive(Deserialize)]
        struct Tokenizer {
            model: Bpe,
            added_tokens: Vec<Added>,
        }
        #[derive(Deserialize)]
        struct Bpe {
            vocab: HashMap<String, usize>,
        }
        #[derive(Deserialize)]
        struct Added {
            id: usize,
            content: String,
        }

        if let Some(Tokenizer {
            model,
            added_tokens,
        }) = read_optional_json(&self.folder.join("tokenizer.json"))?
        {
            let added = added_tokens
                .into_iter()
                .map(|token| (token.content, token.id));
            return Ok(model.vocab.into_iter().chain(added).collect());
        }
        let mut ids: HashMap<String, usize> = read_optional_json(&self.folder.join("vocab.json"))?
            .ok_or_else(|| unusable(&self.folder, "it has no tokenizer.json or vocab.json"))?;
        let added: HashMap<String, usize> = read_json(&self.folder.join("added_tokens.json"))?;
        ids.extend(added);
        Ok(ids)
    }
}
