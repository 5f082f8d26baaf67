//! What a caller asks of an extraction. `src/protocol.ts` mirrors these shapes.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    Fast,
    Extractous,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub password: Option<String>,
    /// Inclusive ranges of page numbers.
    pub pages: Option<Vec<(u64, u64)>>,
    pub engine: Option<Engine>,
    pub ocr: Option<Ocr>,
    pub encoding: Option<String>,
    pub max_bytes: u64,
    /// Whether to hand pages over as they come, instead of in batches as large as possible.
    pub streaming: bool,
    pub native_directory: PathBuf,
}

#[derive(Deserialize)]
pub struct Ocr {
    pub languages: Vec<String>,
    pub force: bool,
}
