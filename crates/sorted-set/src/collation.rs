//! Sort keys: bytes that compare as texts do in one language. `Intl.Collator` can only compare, so
//! the keys come from ICU4X, which follows the same standard and the same data.

use std::collections::HashMap;

use icu_collator::options::CollatorOptions;
use icu_collator::{Collator, CollatorBorrowed};
use icu_locale_core::Locale;
use nif_support::{Error, Result};

/// Bounds the cache of a program whose locales come from its users.
const MOST_COLLATORS: usize = 256;

#[derive(Default)]
pub struct Collators(HashMap<String, CollatorBorrowed<'static>>);

impl Collators {
    /// The sort key of `text`. It has no zero byte.
    pub fn sort_key(&mut self, locale: &str, text: &[u16]) -> Result<Vec<u8>> {
        if !self.0.contains_key(locale) {
            if self.0.len() == MOST_COLLATORS {
                self.0.clear();
            }
            self.0.insert(locale.to_owned(), collator(locale)?);
        }
        let mut key = Vec::with_capacity(2 * text.len() + 8);
        let Ok(()) = self.0[locale].write_sort_key_utf16_to(text, &mut key);
        Ok(key)
    }
}

fn collator(locale: &str) -> Result<CollatorBorrowed<'static>> {
    let refusal = || Error::invalid(format!("there is no order for the locale {locale}"));
    let parsed = Locale::try_from_str(locale).map_err(|cause| refusal().caused_by(cause))?;
    Collator::try_new(parsed.into(), CollatorOptions::default())
        .map_err(|cause| refusal().caused_by(cause))
}
