//! ZIP archives. Each member goes back to the routing, and becomes an attachment.

use nif_support::{Code, Result};

use crate::document::{Document, Fields, Notice};
use crate::failure::corrupt;
use crate::formats::common::{Member, Parts};

/// Whether an entry is a folder, or something that a file manager left there.
fn is_litter(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name);
    name.starts_with("__MACOSX/") || matches!(file, "" | ".DS_Store" | "Thumbs.db")
}

pub fn read(parts: &Parts<'_>) -> Result<Document> {
    let Parts { zip, cx } = parts;
    let (mut unpacked, mut locked) = (0, None);
    for (index, name) in zip
        .names()
        .iter()
        .enumerate()
        .filter(|(_, name)| !is_litter(name))
    {
        let bytes = zip
            .unpack(index, cx.request.password.as_deref(), cx.budget)
            .and_then(|entry| {
                if !entry.whole {
                    cx.warn(Notice::Damaged, format!("{name:?} is cut off or damaged"));
                }
                (entry.whole || !entry.bytes.is_empty())
                    .then_some(entry.bytes)
                    .ok_or_else(|| corrupt("it cannot be unpacked"))
            });
        match &bytes {
            Ok(_) => unpacked += 1,
            Err(error) if matches!(error.code, Code::PasswordRequired | Code::WrongPassword) => {
                locked = Some(error.clone())
            }
            Err(error) if error.code == Code::Aborted => return Err(error.clone()),
            Err(_) => {}
        }
        if !cx.attach(Member {
            always_named: true,
            ..Member::new(name, bytes)
        }) {
            break;
        }
    }
    match locked {
        Some(error) if unpacked == 0 => return Err(error),
        None if unpacked == 0 && zip.is_cut_off() => {
            return Err(corrupt("it is cut off before its first file"));
        }
        _ => {}
    }
    let mime_type = if parts.has("META-INF/MANIFEST.MF") {
        "application/java-archive"
    } else {
        "application/zip"
    };
    let mut document = cx.document(mime_type, Vec::new(), Fields::new());
    document.header.container = true;
    Ok(document)
}
