//! An encrypted OpenDocument file: a ZIP whose manifest says how each part is encrypted.

use std::collections::HashMap;
use std::io::{Cursor, Read, Write};

use flate2::bufread::DeflateDecoder;
use nif_support::Result;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{Hash, MAX_ROUNDS, bad_settings, binary_attribute, decrypt_blocks};
use crate::failure::{MAX_INFLATED_BYTES, corrupt, encrypted, inflates_too_far};
use crate::formats::common::{Parts, password_error};
use crate::xml::{Tag, Xml};

const MANIFEST: &str = "META-INF/manifest.xml";

/// The elements that describe one part's encryption, by their names.
type Settings = HashMap<String, Tag>;

fn encrypted_parts(xml: &mut Xml<'_>, root: &Tag) -> Vec<(String, Settings)> {
    let mut found = Vec::new();
    while let Some(entry) = xml.child(root) {
        let tags = std::iter::from_fn(|| xml.descendant(&entry)).take(8);
        let settings: Settings = tags.map(|tag| (tag.name().to_owned(), tag)).collect();
        if settings.contains_key("encryption-data") {
            found.extend(entry.owned("full-path").map(|path| (path, settings)));
        }
    }
    found
}

/// The plain file, or `None` if this one is not encrypted.
pub fn decrypt(parts: &Parts<'_>) -> Result<Option<Vec<u8>>> {
    let listed = parts
        .optional_xml(MANIFEST, encrypted_parts)
        .unwrap_or_default();
    if listed.is_empty() {
        return Ok(None);
    }
    let mut plain = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |path: &str, bytes: &[u8]| {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        plain.start_file(path, stored).map_err(corrupt)?;
        plain.write_all(bytes).map_err(corrupt)
    };
    add("mimetype", &parts.bytes("mimetype").unwrap_or_default())?;
    // Finding each part's key is slow on purpose, so pictures and settings are passed over.
    let is_read = |path: &str| {
        let name = path.rsplit('/').next().unwrap_or(path);
        matches!(
            name,
            "content.xml" | "styles.xml" | "meta.xml" | "encrypted-package"
        ) || name.starts_with("Object")
    };
    for (path, settings) in listed.iter().filter(|(path, _)| is_read(path)) {
        parts.cx.budget.check()?;
        let bytes = decrypt_part(
            parts.bytes(path).unwrap_or_default(),
            settings,
            parts.cx.request.password.as_deref(),
        )?;
        parts.cx.budget.unpack(bytes.len() as u64)?;
        add(path, &bytes)?;
    }
    Ok(Some(plain.finish().map_err(corrupt)?.into_inner()))
}

fn decrypt_part(mut data: Vec<u8>, settings: &Settings, password: Option<&str>) -> Result<Vec<u8>> {
    let setting = |name: &str| settings.get(name).ok_or_else(encrypted);
    let says = |tag: &Tag, key, word| {
        tag.attribute(key)
            .is_some_and(|value| value.to_lowercase().contains(word))
    };
    let hash = |tag: Option<&Tag>, key| {
        if tag.is_some_and(|tag| says(tag, key, "sha256")) {
            Hash::Sha256
        } else {
            Hash::Sha1
        }
    };
    let (check, cipher, derivation) = (
        setting("encryption-data")?,
        setting("algorithm")?,
        setting("key-derivation")?,
    );
    if !says(cipher, "algorithm-name", "-cbc") || !says(derivation, "key-derivation-name", "pbkdf2")
    {
        return Err(encrypted());
    }
    let given = password.ok_or_else(|| password_error(None))?;
    let start = hash(
        settings.get("start-key-generation"),
        "start-key-generation-name",
    )
    .of(&[given.as_bytes()]);
    let rounds = derivation
        .number("iteration-count")
        .filter(|&rounds| rounds <= MAX_ROUNDS);
    let mut key = vec![0; derivation.number("key-size").unwrap_or(16).min(32)];
    let salt = binary_attribute(derivation, "salt")?;
    pbkdf2::pbkdf2_hmac::<sha1::Sha1>(&start, &salt, rounds.ok_or_else(bad_settings)?, &mut key);
    decrypt_blocks(
        &key,
        &binary_attribute(cipher, "initialisation-vector")?,
        &mut data,
    )?;
    let padding = data.last().map_or(0, |&count| usize::from(count));
    data.truncate(data.len().saturating_sub(padding));
    let opening = &data[..data.len().min(1024)];
    if hash(Some(check), "checksum-type").of(&[opening]) != binary_attribute(check, "checksum")? {
        return Err(password_error(password));
    }
    let mut bytes = Vec::new();
    DeflateDecoder::new(&data[..])
        .take(MAX_INFLATED_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(corrupt)?;
    if bytes.len() as u64 > MAX_INFLATED_BYTES {
        return Err(inflates_too_far());
    }
    Ok(bytes)
}
