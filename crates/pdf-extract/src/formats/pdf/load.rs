//! Opens a PDF: with its password, or after a repair.

use std::sync::Arc;

use hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use nif_support::Result;
use unicode_normalization::UnicodeNormalization;

use super::pdfium::{self, password_error};
use super::structure;
use crate::document::{Notice, Warning};
use crate::failure::corrupt;
use crate::request::Request;

pub struct Loaded {
    pub pdf: Pdf,
    /// The spelling of the password that opened it, if it took one.
    pub password: Option<String>,
    pub warnings: Vec<Warning>,
}

/// What the parser cannot open, PDFium gets a chance to write out afresh.
pub fn load(bytes: Vec<u8>, request: &Request) -> Result<Loaded> {
    let passwords = spellings(request.password.as_deref().unwrap_or_default());
    structure::measure(&bytes, &[&[String::new()], &passwords[..]].concat())?;
    let bytes = Arc::new(bytes);
    let attempt = |password: &str| Pdf::new_with_password(Arc::clone(&bytes), password);
    let mut warnings = Vec::new();
    match (attempt(""), request.password.as_deref()) {
        (Ok(pdf), _) if !pdf.pages().is_empty() => {
            return Ok(Loaded {
                pdf,
                password: None,
                warnings,
            });
        }
        (Err(LoadPdfError::Decryption(DecryptionError::PasswordProtected)), None) => {
            return Err(password_error(request));
        }
        (Err(LoadPdfError::Decryption(_)), _) => {
            for password in passwords {
                if let Ok(pdf) = attempt(&password) {
                    return Ok(Loaded {
                        pdf,
                        password: Some(password),
                        warnings,
                    });
                }
            }
        }
        _ => warnings.push(Warning::new(
            Notice::Damaged,
            "the PDF had to be repaired, so text may be missing",
        )),
    }
    let repaired = Pdf::new(pdfium::rewrite(&bytes, request)?)
        .ok()
        .filter(|pdf| !pdf.pages().is_empty());
    let pdf = repaired.ok_or_else(|| corrupt("the PDF has no readable pages"))?;
    Ok(Loaded {
        pdf,
        password: None,
        warnings,
    })
}

/// AES-256 asks for a password to be prepared by SASLprep, which not every producer does. Older
/// ciphers want each accented letter as one character.
fn spellings(password: &str) -> Vec<String> {
    let mut spellings = vec![password.to_owned(), password.nfc().collect()];
    spellings.extend(stringprep::saslprep(password).map(String::from));
    spellings.dedup();
    spellings
}
