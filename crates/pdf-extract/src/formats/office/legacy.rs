//! DOC, XLS and PPT files. Tika reads them, or else anydoc, and both get a copy that is made ready
//! here: decrypted, with its symbols spelt out, and without the embedded documents, which go
//! through the routing like any other file.

mod slides;
mod symbols;
mod word;
mod workbook;

use nif_support::Result;

use super::crypto;
use crate::document::Notice;
use crate::formats::common::{Compound, Context, Member, StandIns};

pub struct Prepared {
    /// `None` if the file needed no change.
    pub bytes: Option<Vec<u8>>,
    pub stand_ins: StandIns,
    pub objects: Vec<Member>,
}

/// With `keep_objects`, embedded documents are left where they are.
pub fn prepare(
    bytes: &[u8],
    mut file: Compound,
    keep_objects: bool,
    cx: &Context<'_>,
) -> Result<Prepared> {
    if file.is_cut_off {
        cx.warn(
            Notice::Damaged,
            "the file is cut off, and what is there was read",
        );
    }
    // Both engines are strict about the wrapping, which is sound once it is written afresh.
    let mut changed = cfb::CompoundFile::open(std::io::Cursor::new(bytes)).is_err();
    changed |= super::objects::mend_names(&mut file);
    changed |= crypto::binary::decrypt(&mut file, cx.request.password.as_deref())?;
    let mut objects = Vec::new();
    if !keep_objects {
        objects = super::objects::take(&mut file);
        objects.extend(slides::take_objects(&mut file, cx.budget));
    }
    let mut stand_ins = StandIns::default();
    let runs = [
        ("WordDocument", word::runs(&file)),
        (slides::STREAM, slides::runs(&file)),
        (workbook::STREAM, workbook::runs(&file)),
    ];
    for (name, found) in runs {
        if let Some((stream, found)) = file.stream_mut(name).zip(found) {
            changed |= symbols::spell_out(stream, &found, &mut stand_ins);
        }
    }
    Ok(Prepared {
        bytes: (changed || !objects.is_empty())
            .then(|| file.write())
            .transpose()?,
        stand_ins,
        objects,
    })
}
