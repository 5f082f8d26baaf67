use std::fmt;

/// A result whose failure reaches JavaScript as a `NifError`.
pub type Result<T> = std::result::Result<T, Error>;

macro_rules! codes {
    ($($variant:ident => $text:literal,)*) => {
        /// The stable part of an error. `docs/errors.md` says what each code means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code {
            $(#[doc = concat!("`", $text, "`")] $variant,)*
        }

        impl Code {
            /// The code as JavaScript sees it.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

codes! {
    Aborted => "ABORTED",
    Closed => "CLOSED",
    CorruptDocument => "CORRUPT_DOCUMENT",
    CorruptStore => "CORRUPT_STORE",
    DiskFull => "DISK_FULL",
    InferenceError => "INFERENCE_ERROR",
    InvalidRequest => "INVALID_REQUEST",
    IoError => "IO_ERROR",
    LimitExceeded => "LIMIT_EXCEEDED",
    LoadError => "LOAD_ERROR",
    Locked => "LOCKED",
    NativeError => "NATIVE_ERROR",
    NotFound => "NOT_FOUND",
    OcrUnavailable => "OCR_UNAVAILABLE",
    OutOfBounds => "OUT_OF_BOUNDS",
    Overflow => "OVERFLOW",
    Panic => "PANIC",
    PasswordRequired => "PASSWORD_REQUIRED",
    QueueFull => "QUEUE_FULL",
    RuntimeError => "RUNTIME_ERROR",
    Timeout => "TIMEOUT",
    UnsupportedFormat => "UNSUPPORTED_FORMAT",
    UnsupportedType => "UNSUPPORTED_TYPE",
    WrongPassword => "WRONG_PASSWORD",
}

/// A failure with a stable code and a message that names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What kind of failure this is.
    pub code: Code,
    /// What went wrong, for a person.
    pub message: String,
    /// The engine's or the system's own words, which become the JavaScript error's `cause`.
    pub cause: Option<String>,
}

impl Error {
    /// An error with no underlying cause.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            cause: None,
        }
    }

    /// An `INVALID_REQUEST` error.
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(Code::InvalidRequest, message)
    }

    /// Attaches the lower-level failure behind this one.
    #[must_use]
    pub fn caused_by(mut self, cause: impl fmt::Display) -> Self {
        self.cause = Some(cause.to_string());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}] {}", self.code.as_str(), self.message)
    }
}

impl std::error::Error for Error {}
