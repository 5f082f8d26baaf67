//! Supplies the token lists that some published CTranslate2 folders leave out of `config.json`.
//!
//! The engine reads only folders, and the model's own may be read-only. So it is given a temporary
//! one, of links and a whole `config.json`.

#[cfg(not(unix))]
use std::fs::copy as link;
#[cfg(unix)]
use std::os::unix::fs::symlink as link;
use std::path::{self, Path};
use std::{fs, io};

use serde_json::{Map, Value, json};
use tempfile::TempDir;

use crate::text::{Token, Vocabulary};

/// What subtitles use for speakers and sounds, and speech does not.
const SYMBOLS: &str = r#"" # ( ) * + / : ; < = > @ [ \ ] ^ _ ` { | } ~ 「 」 『 』 << >> <<< >>> -- --- -( -[ (' (" (( )) ((( ))) [[ ]] {{ }} ♪♪ ♪♪♪"#;
/// These may take several tokens, of which the first is suppressed.
const NOTES: &str = "♩ ♪ ♫ ♬ ♭ ♮ ♯";

/// Fills in the lists that `config` lacks, and returns whether it lacked any.
pub fn fill_lists(config: &mut Map<String, Value>, vocabulary: &Vocabulary) -> bool {
    let before = config.clone();
    let mut fill = |key: &str, list: &dyn Fn() -> Vec<Token>| {
        let entry = config.entry(key).or_insert(Value::Null);
        if entry.is_null() || (key == "lang_ids" && *entry == json!([])) {
            *entry = json!(list());
        }
    };
    fill("suppress_ids", &|| not_speech(vocabulary));
    fill("suppress_ids_begin", &|| {
        [vocabulary.encode(" "), vec![vocabulary.end]].concat()
    });
    if vocabulary.is_multilingual() {
        fill("lang_ids", &|| vocabulary.language_ids().collect());
    }
    *config != before
}

/// The list that OpenAI's checkpoints state.
fn not_speech(vocabulary: &Vocabulary) -> Vec<Token> {
    let spellings = |list: &'static str| {
        let both = |sign| [String::from(sign), format!(" {sign}")];
        (list.split(' ').flat_map(both)).map(|text| vocabulary.encode(&text))
    };
    let mut tokens: Vec<Token> = (spellings(SYMBOLS).filter(|tokens| tokens.len() == 1))
        .chain(spellings(NOTES))
        .chain([" -", " '"].map(|text| vocabulary.encode(text)))
        .filter_map(|tokens| tokens.first().copied())
        .chain([vocabulary.start])
        .chain(vocabulary.translate..vocabulary.no_timestamps)
        .collect();
    tokens.sort_unstable();
    tokens.dedup();
    tokens
}

/// A folder with the model's files, and `config` in place of its own.
pub fn stand_in(folder: &Path, config: &Value) -> io::Result<TempDir> {
    let stand_in = TempDir::with_prefix("nif-whisper-")?;
    for name in ["model.bin", "vocabulary.json", "vocabulary.txt"] {
        let original = path::absolute(folder.join(name))?;
        if original.exists() {
            link(original, stand_in.path().join(name))?;
        }
    }
    fs::write(stand_in.path().join("config.json"), config.to_string())?;
    Ok(stand_in)
}
