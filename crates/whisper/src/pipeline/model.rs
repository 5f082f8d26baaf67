use std::path::Path;
use std::sync::Arc;

use nif_support::Result;

use crate::engine::{Engine, EngineConfig};
use crate::mel::MelBank;
use crate::model::Description;
use crate::text::Vocabulary;
use crate::vad::Silero;

/// Everything that a loaded model needs to transcribe.
pub struct Model {
    pub engine: Engine,
    pub vocabulary: Vocabulary,
    pub(super) mel: MelBank,
    pub(super) vad: Arc<Silero>,
    pub(super) can_align: bool,
}

impl Model {
    pub fn load(folder: &Path, vad_weights: &Path, config: &EngineConfig) -> Result<Self> {
        let Description {
            vocabulary,
            can_align,
            stand_in,
        } = Description::read(folder)?;
        let folder = stand_in.as_ref().map_or(folder, |mended| mended.path());
        let engine = Engine::load(folder, vocabulary.spellings().to_vec(), config)?;
        Ok(Self {
            mel: MelBank::new(engine.n_mels()),
            vad: Silero::load(vad_weights)?.into(),
            engine,
            vocabulary,
            can_align,
        })
    }

    /// The codes of the languages that the model can transcribe.
    pub fn languages(&self) -> Vec<&str> {
        let vocabulary = &self.vocabulary;
        if !vocabulary.is_multilingual() {
            return vec!["en"];
        }
        vocabulary
            .language_ids()
            .map(|id| vocabulary.language_code(id))
            .collect()
    }
}
