//! Checks a CTranslate2 folder. The engine trusts these files, and indexes memory with their values.

use std::io::ErrorKind;
use std::path::Path;

use nif_support::Result;
use serde::Deserialize;

use super::file::{Outline, read_outline};
use super::{read_json, read_optional_json, read_optional_text, unusable};
use crate::engine::MAX_TOKENS;
use crate::text::Vocabulary;

/// What the pipeline needs to know of a model, all taken from its own files.
pub struct Description {
    pub vocabulary: Vocabulary,
    /// Whether the model names attention heads that exist, from which to time words.
    pub can_align: bool,
}

#[derive(Deserialize)]
struct Settings {
    suppress_ids: Option<Vec<usize>>,
    suppress_ids_begin: Option<Vec<usize>>,
    lang_ids: Option<Vec<usize>>,
    alignment_heads: Option<Vec<(usize, usize)>>,
}

impl Description {
    pub fn read(folder: &Path) -> Result<Self> {
        let weights = folder.join("model.bin");
        let outline = read_outline(&weights).map_err(|cause| match cause.kind() {
            ErrorKind::UnexpectedEof => unusable(
                &weights,
                "the file is cut short; delete its folder and fetch the model again",
            ),
            _ => unusable(&weights, &cause).caused_by(cause),
        })?;
        let size = |name: &str, axis: usize| {
            let size = outline.shapes.get(name).and_then(|shape| shape.get(axis));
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
        let settings: Settings = read_json(&path)?;
        let languages = ("lang_ids", &settings.lang_ids);
        let lists = [
            ("suppress_ids", &settings.suppress_ids),
            ("suppress_ids_begin", &settings.suppress_ids_begin),
        ];
        for (key, ids) in lists
            .into_iter()
            .chain(vocabulary.is_multilingual().then_some(languages))
        {
            let fit = |ids: &Vec<usize>| {
                ids.iter().all(|&id| id < tokens) && !(key == "lang_ids" && ids.is_empty())
            };
            if !ids.as_ref().is_some_and(fit) {
                return Err(unusable(
                    &path,
                    format!("{key} must be a list of the model's token ids"),
                ));
            }
        }
        Ok(Self {
            can_align: settings
                .alignment_heads
                .is_some_and(|heads| heads_exist(&heads, &outline)),
            vocabulary,
        })
    }
}

fn heads_exist(heads: &[(usize, usize)], outline: &Outline) -> bool {
    // The engine assumes eight heads when the file does not say.
    let per_layer = outline
        .scalars
        .get("decoder/num_heads")
        .map_or(8, |&n| n as usize);
    let exists = |&(layer, head): &(usize, usize)| {
        let norm = format!("decoder/layer_{layer}/attention/layer_norm/gamma");
        head < per_layer && outline.shapes.contains_key(&norm)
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
