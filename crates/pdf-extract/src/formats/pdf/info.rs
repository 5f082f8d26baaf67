//! A PDF's metadata, and what the reader should be told about the file as a whole.

use hayro_syntax::Pdf;
use hayro_syntax::object::{Dict, ObjectIdentifier};
use memchr::memmem;

use super::filters::stream_at;
use super::navigation::catalog;
use super::objects::{decode_text, text_at, text_of};
use crate::document::{Fields, Notice, Warning};
use crate::xml;

/// The XMP schemas that describe the document. The others hold thumbnails and editing history.
const XMP_PREFIXES: [&str; 5] = ["dc:", "pdf:", "pdfaid:", "prism:", "xmp:"];

pub fn fields(pdf: &Pdf) -> Fields {
    let catalog = catalog(pdf);
    let mut fields = stream_at(&catalog, "Metadata")
        .map(|xmp| xml::properties(&xmp))
        .unwrap_or_default();
    fields.retain(|key, _| XMP_PREFIXES.iter().any(|prefix| key.starts_with(prefix)));
    let info = info_dictionary(pdf).unwrap_or_default();
    for key in info.keys() {
        if let Some(value) = info.get(&key).as_ref().and_then(text_of) {
            fields.insert(decode_text(&key), vec![value]);
        }
    }
    fields.extend(text_at(&catalog, "Lang").map(|language| ("Lang".into(), vec![language])));
    let version = format!("{:?}", pdf.version());
    fields.insert(
        "PDFVersion".into(),
        vec![format!("{}.{}", &version[3..4], &version[4..])],
    );
    fields
}

/// The parser keeps the trailer to itself and offers only the standard fields. Trailers are never
/// compressed, so this finds the last `/Info` whose dictionary agrees with those fields.
fn info_dictionary(pdf: &Pdf) -> Option<Dict<'_>> {
    let data = pdf.data().as_ref();
    memmem::rfind_iter(data, b"/Info").take(16).find_map(|at| {
        let after = String::from_utf8_lossy(&data[at + 5..data.len().min(at + 40)]);
        let mut numbers = after.split_ascii_whitespace();
        let id =
            ObjectIdentifier::new(numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?);
        let info = pdf.xref().get::<Dict>(id)?;
        let producer = pdf.metadata().producer.as_deref().map(decode_text);
        (producer.is_none() || text_at(&info, "Producer") == producer).then_some(info)
    })
}

pub fn warnings(pdf: &Pdf) -> Vec<Warning> {
    let catalog = catalog(pdf);
    let mut warnings = Vec::new();
    let data = pdf.data().as_ref();
    let last_object = memmem::rfind(data, b"endobj").unwrap_or(0);
    let found = pdf.pages().len();
    let stated = catalog
        .get::<Dict>("Pages")
        .and_then(|pages| pages.get::<usize>("Count"));
    if let Some(stated) = stated.filter(|&stated| stated > found) {
        let message =
            format!("the PDF should have {stated} pages, but only {found} could be found");
        warnings.push(Warning::new(Notice::Damaged, message));
    } else if memmem::find(&data[last_object..], b"%EOF").is_none() {
        warnings.push(Warning::new(
            Notice::Damaged,
            "the PDF is cut short, so text may be missing",
        ));
    }
    if catalog.get("NeedsRendering") == Some(true) {
        let message = "the PDF is a dynamic XFA form, whose content is not in its pages";
        warnings.push(Warning::new(Notice::SkippedContent, message));
    }
    warnings
}
