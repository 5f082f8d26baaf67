//! What was lost or guessed.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Notice {
    Damaged,
    EncodingGuessed,
    NoText,
    SkippedContent,
    UnmappedText,
}

#[derive(Clone, Debug, Serialize)]
pub struct Warning {
    pub code: Notice,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<usize>,
}

impl Warning {
    pub fn new(code: Notice, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            page: None,
        }
    }
}
