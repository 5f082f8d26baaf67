//! An encrypted DOCX, PPTX or XLSX file: a compound file with the settings and the ZIP inside.

use nif_support::Result;

use super::{Hash, MAX_ROUNDS, bad_settings, binary_attribute, decrypt_blocks, unlock};
use crate::failure::encrypted;
use crate::formats::common::Compound;
use crate::formats::common::Context;
use crate::formats::common::bytes::{size_at, slice_at};
use crate::xml::{Tag, Xml};

/// What is hashed with the password to give the key of each secret.
const VERIFIER_SALT: [u8; 8] = [0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79];
const VERIFIER_HASH_SALT: [u8; 8] = [0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e];
const KEY_SALT: [u8; 8] = [0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6];
const SEGMENT_BYTES: usize = 4096;

pub fn decrypt(mut file: Compound, cx: &Context<'_>) -> Result<Vec<u8>> {
    let mut data = std::mem::take(
        file.stream_mut("EncryptedPackage")
            .ok_or_else(bad_settings)?,
    );
    let length = size_at(&data, 0)
        .filter(|_| data.len() >= 8)
        .ok_or_else(bad_settings)?;
    data.drain(..8);
    // A file under rights management has no such stream.
    match file.stream("EncryptionInfo").ok_or_else(encrypted)? {
        [4, 0, 4, 0, _, _, _, _, settings @ ..] => agile(settings, &mut data, cx)?,
        settings @ [2..=4, 0, 2, 0, ..] => standard(settings, &mut data, cx)?,
        _ => return Err(encrypted()),
    }
    data.truncate(length);
    Ok(data)
}

/// Hashes the password over and over, which makes guessing slow.
fn stretch(
    hash: Hash,
    salt: &[u8],
    password: &[u8],
    rounds: u32,
    cx: &Context<'_>,
) -> Result<Vec<u8>> {
    (0..rounds).try_fold(hash.of(&[salt, password]), |last, round| {
        cx.budget.check()?;
        Ok(hash.of(&[&round.to_le_bytes(), &last]))
    })
}

/// The header that Office 2007's scheme and the RC4 one of 2002 share.
pub(super) struct Provider<'a> {
    pub key_bits: usize,
    pub salt: &'a [u8],
    /// Sixteen random bytes and then their hash, both encrypted.
    pub verifier: Vec<u8>,
}

impl<'a> Provider<'a> {
    pub fn read(settings: &'a [u8], hash_bytes: usize) -> Option<Self> {
        let after = settings.get(12 + size_at(settings, 8)?..)?;
        Some(Self {
            key_bits: size_at(settings, 28)?,
            salt: slice_at(after, 4, 16)?,
            verifier: [slice_at(after, 20, 16)?, slice_at(after, 40, hash_bytes)?].concat(),
        })
    }
}

/// The scheme of Office 2007.
fn standard(settings: &[u8], data: &mut [u8], cx: &Context<'_>) -> Result<()> {
    /// ECB mode is CBC, a block at a time, with a vector of zeros.
    fn decrypt_each(key: &[u8], data: &mut [u8]) -> Result<()> {
        for segment in data.chunks_mut(SEGMENT_BYTES) {
            let chained = segment.to_vec();
            decrypt_blocks(key, &[0; 16], segment)?;
            segment
                .iter_mut()
                .skip(16)
                .zip(chained)
                .for_each(|(byte, before)| *byte ^= before);
        }
        Ok(())
    }
    let provider = Provider::read(settings, 32).ok_or_else(bad_settings)?;
    let key = unlock(cx.request.password.as_deref(), |password| {
        let stretched = stretch(Hash::Sha1, provider.salt, password, 50_000, cx)?;
        let mut block = Hash::Sha1.of(&[&stretched, &[0; 4]]);
        block.resize(64, 0);
        let padded =
            |pad: u8| Hash::Sha1.of(&[&block.iter().map(|byte| byte ^ pad).collect::<Vec<_>>()]);
        let mut key = [padded(0x36), padded(0x5c)].concat();
        key.truncate(provider.key_bits / 8);
        let mut verifier = provider.verifier.clone();
        decrypt_each(&key, &mut verifier)?;
        Ok((Hash::Sha1.of(&[&verifier[..16]]) == verifier[16..36]).then_some(key))
    })?;
    decrypt_each(&key, data)
}

/// How one layer of the agile scheme is encrypted: the key by the password, or the data by the key.
struct Layer {
    hash: Hash,
    salt: Vec<u8>,
    key_bytes: usize,
}

impl Layer {
    fn read(tag: &Tag) -> Result<Self> {
        if !tag.has("cipherAlgorithm", "AES") || !tag.has("cipherChaining", "ChainingModeCBC") {
            return Err(encrypted());
        }
        let hash = match tag.attribute("hashAlgorithm").as_deref() {
            Some("MD5") => Hash::Md5,
            Some("SHA1" | "SHA-1") => Hash::Sha1,
            Some("SHA256") => Hash::Sha256,
            Some("SHA384") => Hash::Sha384,
            Some("SHA512") => Hash::Sha512,
            _ => return Err(encrypted()),
        };
        let key_bits = tag
            .number::<usize>("keyBits")
            .filter(|bits| [128, 192, 256].contains(bits));
        Ok(Self {
            hash,
            salt: binary_attribute(tag, "saltValue")?,
            key_bytes: key_bits.ok_or_else(bad_settings)? / 8,
        })
    }
}

/// The scheme of Office 2010 and later.
fn agile(settings: &[u8], data: &mut [u8], cx: &Context<'_>) -> Result<()> {
    let mut xml = Xml::new(settings);
    let outer = Layer::read(
        &xml.find(&Tag::DOCUMENT, "keyData")
            .ok_or_else(bad_settings)?,
    )?;
    // A key that is encrypted for a certificate has no count of rounds.
    let mut keys = std::iter::from_fn(|| xml.find(&Tag::DOCUMENT, "encryptedKey"));
    let found = keys.find_map(|tag| Some((tag.number::<u32>("spinCount")?.min(MAX_ROUNDS), tag)));
    let (rounds, secrets) = found.ok_or_else(encrypted)?;
    let inner = Layer::read(&secrets)?;
    let mut key = unlock(cx.request.password.as_deref(), |password| {
        let stretched = stretch(inner.hash, &inner.salt, password, rounds, cx)?;
        let secret = |name, salt: [u8; 8]| {
            let mut key = inner.hash.of(&[&stretched, &salt]);
            key.resize(inner.key_bytes, 0x36);
            let mut secret = binary_attribute(&secrets, name)?;
            decrypt_blocks(&key, &inner.salt, &mut secret).map(|()| secret)
        };
        let mut verifier = secret("encryptedVerifierHashInput", VERIFIER_SALT)?;
        verifier.truncate(inner.salt.len());
        let fits = secret("encryptedVerifierHashValue", VERIFIER_HASH_SALT)?
            .starts_with(&inner.hash.of(&[&verifier]));
        fits.then(|| secret("encryptedKeyValue", KEY_SALT))
            .transpose()
    })?;
    key.truncate(outer.key_bytes);
    for (segment, index) in data.chunks_mut(SEGMENT_BYTES).zip(0_u32..) {
        decrypt_blocks(
            &key,
            &outer.hash.of(&[&outer.salt, &index.to_le_bytes()]),
            segment,
        )?;
    }
    Ok(())
}
