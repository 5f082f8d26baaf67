//! Checks a CTranslate2 folder. The engine trusts these files, and indexes memory with their values.

use std::io::ErrorKind;
use std::path::Path;

use nif_support::Result;
use serde::Deserialize;
use serde_json::{Map, Value};
use tempfile::TempDir;

use super::file::{Outline, read_outline};
use super::{mend, read_json, read_optional_json, read_optional_text, unusable};
use crate::engine::MAX_TOKENS;
use crate::text::Vocabulary;

/// What the pipeline needs to know of a model, all taken from its own files.
pub struct Description {
    pub vocabulary: Vocabulary,
    /// Whether the model names attention heads that exist, from which to time words.
    pub can_align: bool,
    /// The folder to give the engine, if the model's own lacks something.
    pub stand_in: Option<TempDir>,
}

#[derive(Deserialize)]
struct Settings {
    suppress_ids: Vec<usize>,
    suppress_ids_begin: Vec<usize>,
    lang_ids: Option<Vec<usize>>,
    alignment_heads: Option<Vec<(usize, usize)>>,
}

impl Description {
    pub fn read(folder: &Path) -> Result<Self> {
        let weights = folder.join("model.bin");
        let outline = outline_of(&weights)?;
        let size = |name: &str, axis: usize| {
            let size = (outline.variables.get(name)).and_then(|variable| variable.shape.get(axis));
            size.copied()
                .ok_or_else(|| unusable(&weights, format!("it has no {name}")))
        };
        if size("encoder/position_encodings/encodings", 0)? != 1500 {
            return Err(unusable(
                &weights,
                "its encoder does not take windows of 30 s",
            ));
        }
        if size("decoder/position_encodings/encodings", 0)? < MAX_TOKENS {
            return Err(unusable(
                &weights,
                "its decoder holds fewer than 448 tokens",
            ));
        }
        let (tokens, width) = (
            size("decoder/embeddings/weight", 0)?,
            size("encoder/conv1/weight", 0)?,
        );
        let heads_fit = |&heads: &i16| heads > 0 && width % heads as usize == 0;
        let mut head_counts = outline
            .scalars
            .iter()
            .filter(|(name, _)| name.ends_with("/num_heads"));
        if !head_counts.all(|(_, heads)| heads_fit(heads)) {
            return Err(unusable(
                &weights,
                "its head count does not divide its width",
            ));
        }

        let vocabulary = read_vocabulary(folder)?;
        if vocabulary.len() != tokens {
            let listed = vocabulary.len();
            let problem = format!("its vocabulary has {listed} tokens, and its weights {tokens}");
            return Err(unusable(folder, problem));
        }
        let path = folder.join("config.json");
        let mut config: Map<String, Value> = read_json(&path)?;
        let mended = mend::fill_lists(&mut config, &vocabulary);
        let config = Value::Object(config);
        let settings = Settings::deserialize(&config).map_err(|cause| unusable(&path, cause))?;
        let languages = settings.lang_ids.filter(|_| vocabulary.is_multilingual());
        for (key, ids) in [
            ("suppress_ids", settings.suppress_ids),
            ("suppress_ids_begin", settings.suppress_ids_begin),
            ("lang_ids", languages.unwrap_or_default()),
        ] {
            if ids.iter().any(|&id| id >= tokens) {
                return Err(unusable(
                    &path,
                    format!("{key} must be a list of the model's token ids"),
                ));
            }
        }
        let stand_in = mended.then(|| mend::stand_in(folder, &config));
        Ok(Self {
            stand_in: stand_in.transpose().map_err(|cause| {
                let problem = "it lacks token lists, and a mended copy could not be written";
                unusable(&path, format!("{problem}: {cause}")).caused_by(cause)
            })?,
            can_align: settings
                .alignment_heads
                .is_some_and(|heads| heads_exist(&heads, &outline)),
            vocabulary,
        })
    }
}

fn outline_of(weights: &Path) -> Result<Outline> {
    read_outline(weights).map_err(|cause| match cause.kind() {
        ErrorKind::UnexpectedEof => unusable(
            weights,
            "the file is cut short; delete its folder and fetch the model again",
        ),
        _ => unusable(weights, &cause).caused_by(cause),
    })
}

/// The layers of a model's encoder and of its decoder.
pub fn count_layers(folder: &Path) -> Result<[usize; 2]> {
    let outline = outline_of(&folder.join("model.bin"))?;
    Ok(["encoder", "decoder"].map(|side| {
        let norm = |layer| format!("{side}/layer_{layer}/ffn/layer_norm/gamma");
        let layers = (0..).take_while(|&layer| outline.variables.contains_key(&norm(layer)));
        layers.count()
    }))
}

fn heads_exist(heads: &[(usize, usize)], outline: &Outline) -> bool {
    // The engine assumes eight heads when the file does not say.
    let per_layer = outline
        .scalars
        .get("decoder/num_heads")
        .map_or(8, |&n| n as usize);
    let exists = |&(layer, head): &(usize, usize)| {
        let norm = format!("decoder/layer_{layer}/attention/layer_norm/gamma");
        head < per_layer && outline.variables.contains_key(&norm)
    };
    !heads.is_empty() && heads.iter().all(exists)
}

fn read_vocabulary(folder: &Path) -> Result<Vocabulary> {
    let tokens = match read_optional_json(&folder.join("vocabulary.json"))? {
        Some(tokens) => tokens,
        None => read_optional_text(&folder.join("vocabulary.txt"))?
            .ok_or_else(|| unusable(folder, "it has no vocabulary.json or vocabulary.txt"))?
            .lines()
            .map(Into::into)
            .collect(),
    };
    Vocabulary::new(tokens).map_err(|problem| unusable(folder, problem))
}
