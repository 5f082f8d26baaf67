//! Decrypts Office and OpenDocument files into plain ones, which either engine can then read.
//!
//! The `office-crypto` crate is not used: it lacks the settings of Office 2010 and of XLS files, and
//! does not tell a wrong password from a damaged file. The schemes are those of MS-OFFCRYPTO.

pub mod binary;
pub mod opendocument;
pub mod package;

use aes::cipher::block_padding::NoPadding;
use aes::cipher::{BlockModeDecrypt, KeyIvInit};
use base64::Engine;
use nif_support::{Error, Result};
use sha2::Digest;

use crate::failure::corrupt;
use crate::formats::common::password_error;
use crate::xml::Tag;

/// Office encrypts with these when a file is only protected against changes, and opens it unasked.
const DEFAULT_PASSWORDS: [&str; 2] = ["VelvetSweatshop", "/01Hannes Ruescher/01"];
/// The most rounds of hashing that the specification allows.
const MAX_ROUNDS: u32 = 10_000_000;

#[derive(Clone, Copy)]
enum Hash {
    Md5,
    Sha1,
    Sha256,
    Sha384,
    Sha512,
}

impl Hash {
    fn of(self, pieces: &[&[u8]]) -> Vec<u8> {
        fn digest<D: Digest>(pieces: &[&[u8]]) -> Vec<u8> {
            pieces
                .iter()
                .fold(D::new(), D::chain_update)
                .finalize()
                .to_vec()
        }
        match self {
            Self::Md5 => digest::<md5::Md5>(pieces),
            Self::Sha1 => digest::<sha1::Sha1>(pieces),
            Self::Sha256 => digest::<sha2::Sha256>(pieces),
            Self::Sha384 => digest::<sha2::Sha384>(pieces),
            Self::Sha512 => digest::<sha2::Sha512>(pieces),
        }
    }
}

/// The key that `derive` accepts, from the caller's password or from a default one, as UTF-16.
fn unlock<K>(password: Option<&str>, derive: impl Fn(&[u8]) -> Result<Option<K>>) -> Result<K> {
    for candidate in password.into_iter().chain(DEFAULT_PASSWORDS) {
        let units: Vec<u8> = candidate
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        if let Some(key) = derive(&units)? {
            return Ok(key);
        }
    }
    Err(password_error(password))
}

/// Decrypts the whole blocks of `data` in place, with AES in CBC mode.
fn decrypt_blocks(key: &[u8], vector: &[u8], data: &mut [u8]) -> Result<()> {
    fn with<C: KeyIvInit + BlockModeDecrypt>(
        key: &[u8],
        vector: &[u8],
        data: &mut [u8],
    ) -> Option<()> {
        let cipher = C::new_from_slices(key, vector.get(..16)?).ok()?;
        cipher.decrypt_padded::<NoPadding>(data).ok().map(drop)
    }
    let length = data.len() / 16 * 16;
    let data = &mut data[..length];
    let done = match key.len() {
        16 => with::<cbc::Decryptor<aes::Aes128>>(key, vector, data),
        24 => with::<cbc::Decryptor<aes::Aes192>>(key, vector, data),
        _ => with::<cbc::Decryptor<aes::Aes256>>(key, vector, data),
    };
    done.ok_or_else(bad_settings)
}

fn binary_attribute(tag: &Tag, name: &str) -> Result<Vec<u8>> {
    let text = tag.attribute(name).ok_or_else(bad_settings)?;
    base64::prelude::BASE64_STANDARD
        .decode(&*text)
        .map_err(|_| bad_settings())
}

fn bad_settings() -> Error {
    corrupt("the settings of its encryption are not valid")
}
