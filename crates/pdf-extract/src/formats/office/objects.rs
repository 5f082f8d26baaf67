//! Embedded objects. Windows wraps each in a compound file, whatever it is.

use std::path::Path;

use crate::failure::unsupported;
use crate::formats::common::bytes::{size_at, slice_at};
use crate::formats::common::compound::SIGNATURE;
use crate::formats::common::{Compound, Member};

/// The streams in which programs keep a whole file of their own format.
const WHOLE_FILE_STREAMS: [&str; 3] = ["Package", "package_stream", "CONTENTS"];
/// Where Windows keeps any file that was dropped into a document.
const DROPPED_FILE_STREAM: &str = "\u{1}Ole10Native";
const DOCUMENT_STREAMS: [&str; 4] = ["WordDocument", "Workbook", "Book", "PowerPoint Document"];

/// Some programs write these names in another case, and Tika then misses them.
pub fn mend_names(file: &mut Compound) -> bool {
    let names = DOCUMENT_STREAMS
        .iter()
        .chain(&["0Table", "1Table", "Data", "Current User"]);
    names.filter(|name| file.rename(name)).count() > 0
}

/// Takes out the embedded objects of a DOC or XLS file that are documents or files.
pub fn take(file: &mut Compound) -> Vec<Member> {
    let objects = file.take_folders(|path| {
        let mut steps = path.iter();
        let top = Path::new(steps.next()?);
        match top.to_str()? {
            "ObjectPool" => Some(top.join(steps.next()?)),
            name => name.starts_with("MBD").then(|| top.into()),
        }
    });
    let mut members = Vec::new();
    for (folder, object) in objects {
        match as_member(
            &object,
            &folder.file_name().unwrap_or_default().to_string_lossy(),
        ) {
            Some(member) => members.push(member),
            None => file.put_back(&folder, object),
        }
    }
    members
}

/// The file or the document that an embedded object is, if it is one.
pub fn as_member(object: &Compound, name: &str) -> Option<Member> {
    if DOCUMENT_STREAMS
        .iter()
        .any(|stream| object.stream(stream).is_some())
    {
        return Some(Member::new(name, object.write()));
    }
    let mut whole = WHOLE_FILE_STREAMS
        .iter()
        .filter_map(|stream| object.stream(stream));
    // Controls keep their settings in a stream of one of these names.
    match whole.find(|file| file.starts_with(b"PK") || file.starts_with(b"%PDF")) {
        Some(file) => Some(Member::new(name, Ok(file.to_vec()))),
        None => dropped_file(object.stream(DROPPED_FILE_STREAM)?.get(4..)?),
    }
}

/// After a 2 come the file's name, its path, 4 bytes, a temporary path and its bytes.
pub fn dropped_file(stream: &[u8]) -> Option<Member> {
    let mut fields = stream.strip_prefix(&[2, 0])?.splitn(3, |&byte| byte == 0);
    let (name, _, rest) = (fields.next()?, fields.next()?, fields.next()?);
    let at = 8 + size_at(rest, 4)?;
    let bytes = slice_at(rest, at + 4, size_at(rest, at)?)?;
    Some(Member::new(
        &encoding_rs::WINDOWS_1252.decode(name).0,
        Ok(bytes.to_vec()),
    ))
}

/// Takes the wrapping off an object that an Office or OpenDocument file embeds.
pub fn unwrap(member: Member) -> Member {
    let wrapped = member
        .bytes
        .as_ref()
        .ok()
        .filter(|bytes| bytes.starts_with(SIGNATURE));
    let Some(object) = wrapped.and_then(|bytes| Compound::read(bytes).ok()) else {
        return member;
    };
    // A paper may have hundreds, and Tika would be called for each in vain.
    if object.stream("Equation Native").is_some() {
        let error = unsupported("equations made with Equation Editor or MathType cannot be read");
        return Member::new(&member.name, Err(error));
    }
    as_member(&object, &member.name).unwrap_or(member)
}
