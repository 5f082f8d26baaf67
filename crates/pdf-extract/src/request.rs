//! What a caller asks of an extraction. `src/protocol.ts` mirrors these shapes.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    Fast,
    Extractous,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Output {
    #[default]
    Text,
    Markdown,
}

#[derive(Clone, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub password: Option<String>,
    /// Inclusive ranges of page numbers.
    pub pages: Option<Vec<(u64, u64)>>,
    pub engine: Option<Engine>,
    pub ocr: Option<Ocr>,
    pub encoding: Option<String>,
    pub max_bytes: u64,
    pub format: Output,
    pub blocks: bool,
    /// Whether to keep running heads, feet and page numbers. Readers always give them.
    pub headers_and_footers: bool,
    /// Whether to hand pages over as they come, instead of in batches as large as possible.
    pub streaming: bool,
    pub native_directory: PathBuf,
}

impl Request {
    /// Whether the kinds of the blocks will be seen. If not, a reader may save itself the work of
    /// telling them apart, as long as the plain text stays the same.
    pub fn wants_structure(&self) -> bool {
        self.blocks || self.format == Output::Markdown || !self.headers_and_footers
    }
}

#[derive(Clone, Deserialize)]
pub struct Ocr {
    pub languages: Vec<String>,
    pub force: bool,
}
