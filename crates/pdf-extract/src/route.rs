//! What a file is, which reader takes it, and which steps in when that one fails. The files inside
//! a file come back here, and are read as if each had been given alone.

mod detect;
mod flavour;
mod members;

use anydoc::Format;
use nif_support::{Cancel, Code, Error, Result};

use crate::document::Document;
use crate::failure::{corrupt, unsupported};
use crate::formats::common::decode::decode;
use crate::formats::common::{Compound, Context, Parts};
use crate::formats::mail::outlook;
use crate::formats::markup::{self, epub, markdown};
use crate::formats::office::{self, Package, fallback, legacy};
use crate::formats::{archive, mail, ocr, pdf, text, tika};
use crate::request::{Engine, Request};
use detect::{Kind, kind_of};
use flavour::Flavour;

pub fn open(bytes: Vec<u8>, request: &Request, cancel: &Cancel) -> Result<Document> {
    members::open_outermost(open_any, bytes, request, cancel)
}

fn open_any(bytes: Vec<u8>, cx: &Context<'_>) -> Result<Document> {
    let mut document = match (kind_of(&bytes)?, cx.request.engine) {
        (Kind::Pdf, _) => pdf::open(bytes, cx.request),
        (Kind::Image(mime_type), _) => Ok(ocr::open_image(bytes, mime_type)),
        (Kind::Zip, _) => open_zip(&bytes, cx),
        (Kind::Compound, _) => open_compound(&bytes, cx),
        (Kind::Rtf, _) => {
            let rtf = &bytes[memchr::memchr(b'{', &bytes).unwrap_or(0)..];
            either(
                Engine::Fast,
                &|| office::rtf::read(rtf, cx),
                &|| tika::open(rtf, cx),
                cx,
            )
        }
        (Kind::Text, _) => open_text(&bytes, cx),
        (Kind::Mail, None | Some(Engine::Fast)) => {
            mail::read(&bytes, cx).map(|mail| with_encoding(mail, "UTF-8"))
        }
        (Kind::EarlySheet, _) | (_, Some(Engine::Extractous)) => only_tika(&bytes, cx),
        (Kind::Unknown, _) => Err(unsupported(
            "the file is not a document of any format that can be read",
        )),
    }?;
    document.header.warnings.extend(cx.take_warnings());
    Ok(document)
}

fn only_tika(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    if cx.request.engine == Some(Engine::Fast) {
        return Err(unsupported(
            "only the extractous engine reads this format; leave the engine option out",
        ));
    }
    tika::open(bytes, cx)
}

/// Whether another engine might do better after this failure.
fn is_worth_another_try(error: &Error) -> bool {
    !matches!(
        error.code,
        Code::LimitExceeded | Code::Aborted | Code::PasswordRequired | Code::WrongPassword
    )
}

type Attempt<'a> = &'a dyn Fn() -> Result<Document>;

/// For a format that both engines read. `first` is the one that is tried unless the caller chose.
fn either(
    first: Engine,
    fast: Attempt<'_>,
    extractous: Attempt<'_>,
    cx: &Context<'_>,
) -> Result<Document> {
    match (cx.request.engine, first) {
        (Some(Engine::Fast), _) => fast(),
        (Some(Engine::Extractous), _) => extractous().map_err(|error| match error.code != Code::LoadError && fast().is_ok() {
            true => unsupported("the extractous engine cannot read this document, though it is sound; leave the engine option out")
                .caused_by(error.message),
            false => error,
        }),
        (None, Engine::Fast) => cx.attempt(fast).or_else(|error| match is_worth_another_try(&error) {
            true => extractous().ok().filter(|document| !document.is_blank()).ok_or(error),
            false => Err(error),
        }),
        (None, Engine::Extractous) => match cx.attempt(extractous) {
                    Ok(blank) if blank.is_blank() => Ok(cx.attempt(fast).unwrap_or(blank)),
            Err(error) if is_worth_another_try(&error) => fast(),
            outcome => outcome,
        },
    }
}

fn open_zip(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let parts = Parts::open(bytes, cx)?;
    let extractous = || tika::open(bytes, cx);
    if let Some(package) = Package::of(&parts) {
        if let Package::OpenDocument(_) = package
            && let Some(plain) = office::decrypt_opendocument(&parts)?
        {
            return open_zip(&plain, cx);
        }
        return either(Engine::Fast, &|| package.read(&parts), &extractous, cx);
    }
    if epub::is_epub(&parts) {
        return either(Engine::Fast, &|| epub::read(&parts), &extractous, cx);
    }
    // Visio, XPS, Pages, Numbers and Keynote files, which are more than their members.
    let marks = [
        "[Content_Types].xml",
        "mimetype",
        "Index/Document.iwa",
        "buildVersionHistory.plist",
    ];
    let is_document = marks.iter().any(|name| parts.has(name));
    if parts.zip.is_cut_off() && (is_document || parts.has("_rels/.rels")) {
        return Err(corrupt("it is cut off before its text"));
    }
    if is_document {
        return only_tika(bytes, cx);
    }
    match cx.request.engine {
        Some(Engine::Extractous) => extractous(),
        _ => archive::read(&parts),
    }
}

fn open_compound(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let file = Compound::read(bytes)?;
    let has = |name| file.stream(name).is_some();
    let format = match () {
        () if has("EncryptedPackage") => return open_zip(&office::decrypt_package(file, cx)?, cx),
        () if has("WordDocument") => Format::Doc,
        () if has("PowerPoint Document") => Format::Ppt,
        () if has("Workbook") || has("Book") => Format::Excel,
        () if has(outlook::PROPERTIES) => {
            return either(
                Engine::Fast,
                &|| outlook::read(bytes, cx),
                &|| tika::open(bytes, cx),
                cx,
            );
        }
        () => return only_tika(bytes, cx),
    };
    let prepared = legacy::prepare(
        bytes,
        file,
        cx.request.engine == Some(Engine::Extractous),
        cx,
    )?;
    let bytes = prepared.bytes.as_deref().unwrap_or(bytes);
    for object in prepared.objects {
        cx.attach(object);
    }
    let stand_ins = &prepared.stand_ins;
    let fast = || fallback::read(bytes, format, stand_ins, cx);
    either(
        Engine::Extractous,
        &fast,
        &|| tika::open_with(bytes, stand_ins, cx),
        cx,
    )
}

fn open_text(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let decoded = decode(bytes, cx.request.encoding.as_deref(), cx)?;
    let text = decoded.text;
    let document = match (flavour::of(&text), cx.request.engine) {
        // A message in UTF-16 or UTF-32.
        (_, None | Some(Engine::Fast)) if mail::is_mail(text.as_bytes()) => {
            mail::read(text.as_bytes(), cx)
        }
        (Flavour::Html, Some(Engine::Extractous)) => tika::open_text(&text, tika::HTML_START, cx),
        (Flavour::Html, _) => markup::read_html(&text, cx),
        (Flavour::Xml { named }, _) => {
            let first = if named {
                Engine::Extractous
            } else {
                Engine::Fast
            };
            either(
                first,
                &|| markup::read_xml(&text, cx),
                &|| tika::open_text(&text, tika::XML_START, cx),
                cx,
            )
        }
        (Flavour::Plain, Some(Engine::Extractous)) => tika::open_text(&text, tika::TEXT_START, cx),
        (Flavour::Plain, _) => text::read(text, cx, |text| markdown::blocks(text, cx)),
    };
    Ok(with_encoding(document?, decoded.encoding))
}

fn with_encoding(mut document: Document, encoding: &str) -> Document {
    document
        .header
        .fields
        .insert("Content-Encoding".into(), vec![encoding.into()]);
    document
}
