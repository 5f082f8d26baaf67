//! Office files on the fast engine. anydoc reads the body of a document or a workbook; `package`
//! and `markup` add what it leaves out, and read slides, whose boundaries it does not keep.
//! `opendocument` does that for ODP and ODS files.

mod markup;
mod opendocument;
mod package;
mod render;

use std::cell::RefCell;
use std::collections::HashSet;

use anydoc::model::{Block, inlines_to_plain_text};
use anydoc::{ConvertError, Format};
use nif_support::{Code, Error, Result};

use crate::document::{Document, Notice, Warning};
use crate::failure::{corrupt, encrypted, unsupported};
use crate::request::Engine;
use package::Package;

const OOXML: &str = "application/vnd.openxmlformats-officedocument";

pub fn open(bytes: &[u8], format: Format) -> Result<Document> {
    let mut package = bytes
        .starts_with(b"PK")
        .then(|| Package::open(bytes))
        .transpose()?;
    let mut warnings = Vec::new();
    let pages = match (format, &mut package) {
        (Format::Pptx, Some(package)) => slides(package)?,
        (Format::Odp | Format::Ods, Some(package)) => sections(package)?,
        (Format::Excel, Some(package)) => sheets(convert(bytes, format, &mut warnings)?, package)?,
        (_, package) => {
            let mut parts = vec![render::document(&convert(bytes, format, &mut warnings)?)];
            if let (Format::Docx, Some(package)) = (format, package) {
                let main = package.main_part()?;
                parts.extend(package.attached_text(&main, &["header", "footer", "comments"])?);
            }
            vec![paragraphs(parts)]
        }
    };
    let mut document =
        Document::of_texts(&mime_type(format, package.is_some()), Engine::Fast, pages);
    if let Some(mut package) = package {
        document.header.fields = package.properties()?;
        warnings.extend(package.into_warnings());
    }
    document.header.warnings.extend(warnings);
    Ok(document)
}

/// The equations of an OpenDocument file as their author typed them, which Tika leaves out.
pub fn formulas(bytes: &[u8]) -> Result<Vec<String>> {
    Package::open(bytes).map_or(Ok(Vec::new()), |mut package| package.formulas())
}

fn mime_type(format: Format, zipped: bool) -> String {
    match format {
        Format::Docx => format!("{OOXML}.wordprocessingml.document"),
        Format::Pptx => format!("{OOXML}.presentationml.presentation"),
        Format::Excel if zipped => format!("{OOXML}.spreadsheetml.sheet"),
        Format::Excel => "application/vnd.ms-excel".into(),
        Format::Doc => "application/msword".into(),
        Format::Ppt => "application/vnd.ms-powerpoint".into(),
        Format::Odt => "application/vnd.oasis.opendocument.text".into(),
        Format::Ods => "application/vnd.oasis.opendocument.spreadsheet".into(),
        Format::Odp => "application/vnd.oasis.opendocument.presentation".into(),
        Format::Rtf => "application/rtf".into(),
        Format::Epub => "application/epub+zip".into(),
        Format::Pdf => "application/pdf".into(),
        Format::Csv => "text/csv".into(),
    }
}

fn paragraphs(mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}

/// One page for each slide, with its charts, diagrams, notes and comments.
fn slides(package: &mut Package<'_>) -> Result<Vec<String>> {
    let main = package.main_part()?;
    let slides = package.listed_parts(&main, "sldId")?;
    let read = |slide: &package::Listed| {
        let mut parts = vec![package.text(&slide.path)?];
        parts.extend(package.attached_text(
            &slide.path,
            &["chart", "diagramData", "notesSlide", "comments"],
        )?);
        Ok(paragraphs(parts))
    };
    slides.iter().map(read).collect()
}

/// One page for each slide or visible sheet of an OpenDocument file, with what it embeds.
fn sections(package: &mut Package<'_>) -> Result<Vec<String>> {
    let sections = package.sections("")?;
    if sections.is_empty() {
        return Err(corrupt("it has no slides or sheets"));
    }
    let (mut pages, mut seen) = (Vec::new(), HashSet::new());
    for section in sections {
        if section.hidden {
            package.skipped_sheet(&section.name);
            continue;
        }
        let mut parts = vec![section.name];
        parts.extend(section.parts);
        for folder in section.objects {
            if !seen.insert(folder.clone()) {
                continue;
            }
            match package.sections(&folder)? {
                inner if inner.is_empty() => parts.extend(package.formula(&folder)?),
                inner => parts.extend(inner.into_iter().flat_map(|section| section.parts)),
            }
        }
        pages.push(paragraphs(parts));
    }
    Ok(pages)
}

/// One page for each visible sheet, with its name, cells, charts, text boxes and comments.
fn sheets(workbook: anydoc::model::Document, package: &mut Package<'_>) -> Result<Vec<String>> {
    let main = package.main_part()?;
    let listed = package.listed_parts(&main, "sheet")?;
    // The binary kind of workbook has no list that can be read here.
    if listed.is_empty() {
        return Ok(vec![render::document(&workbook)]);
    }
    // anydoc puts a sheet's name before its cells, unless it finds only one sheet.
    let mut blocks = workbook.blocks.iter().peekable();
    let mut pages = Vec::new();
    for sheet in listed {
        if sheet.hidden {
            package.skipped_sheet(&sheet.name);
            continue;
        }
        blocks.next_if(|block| matches!(block, Block::Heading { content, .. } if inlines_to_plain_text(content) == sheet.name));
        let mut parts = vec![sheet.name.clone()];
        while let Some(block) = blocks.next_if(|block| !matches!(block, Block::Heading { .. })) {
            parts.push(render::blocks(std::slice::from_ref(block)));
        }
        if package.hides_cells(&sheet.path)? {
            package.skipped(format!(
                "the hidden rows or columns of sheet {:?} were not read",
                sheet.name
            ));
        }
        parts.extend(package.attached_text(&sheet.path, &["drawing", "chart", "comments"])?);
        pages.push(paragraphs(parts));
    }
    pages.extend(
        Some(render::blocks(&blocks.cloned().collect::<Vec<_>>())).filter(|rest| !rest.is_empty()),
    );
    Ok(pages)
}

thread_local! {
    /// What anydoc has logged during this thread's conversion. `None` outside one.
    static LOGGED: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// anydoc reports what it skips only to a logger. Each addon has a `log` of its own.
struct Listener;

impl log::Log for Listener {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        LOGGED.with_borrow_mut(|logged| {
            logged
                .as_mut()
                .map(|lines| lines.push(record.args().to_string()))
        });
    }

    fn flush(&self) {}
}

fn convert(
    bytes: &[u8],
    format: Format,
    warnings: &mut Vec<Warning>,
) -> Result<anydoc::model::Document> {
    const MAX_WARNINGS: usize = 20;
    if log::set_logger(&Listener).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
    LOGGED.set(Some(Vec::new()));
    let converted = anydoc::to_document(bytes, format);
    let logged = LOGGED.take().into_iter().flatten().take(MAX_WARNINGS);
    warnings.extend(logged.map(|line| Warning::new(Notice::Damaged, line)));
    converted.map_err(|error| match &error {
        ConvertError::Encrypted => encrypted(),
        ConvertError::Unsupported(_) => unsupported(error.to_string()),
        ConvertError::ResourceLimit { limit, detail } => Error::new(
            Code::LimitExceeded,
            format!("the document is too large to read: {detail}"),
        )
        .caused_by(limit),
        _ => corrupt(error),
    })
}

/// Whether a document failed only because anydoc builds it whole in memory. Tika streams a sheet.
pub fn is_too_many_cells(error: &Error) -> bool {
    matches!(
        error.cause.as_deref(),
        Some("max_xml_nodes" | "max_grid_slots")
    )
}
