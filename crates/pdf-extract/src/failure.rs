//! The errors that every reader gives.

use std::fmt::Display;

use nif_support::{Code, Error};

/// How large one compressed part of a document may grow.
pub const MAX_INFLATED_BYTES: u64 = 256 << 20;

pub fn inflates_too_far() -> Error {
    let limit = MAX_INFLATED_BYTES >> 20;
    let message = format!("a part of the document inflates to more than the limit of {limit} MiB");
    Error::new(Code::LimitExceeded, message)
}

pub fn corrupt(detail: impl Display) -> Error {
    let message = format!("the document is damaged and cannot be read: {detail}");
    Error::new(Code::CorruptDocument, message).caused_by(detail)
}

pub fn unsupported(message: impl Into<String>) -> Error {
    Error::new(Code::UnsupportedFormat, message)
}

pub fn encrypted() -> Error {
    unsupported(
        "the document is encrypted in a way that cannot be read; save it without a password",
    )
}
