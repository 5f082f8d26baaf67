//! PDFs. The fast engine runs their content streams for the text alone, on any number of threads.

mod annotations;
mod content;
mod filters;
mod font;
mod info;
mod layers;
mod layout;
mod matrix;
mod navigation;
mod objects;
mod pdfium;
mod pen;

use std::sync::Arc;

use hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use nif_support::{Cancel, Code, Error, Result};

use crate::document::{Block, Document, Header, Kind, Notice, Page, Pages, Warning};
use crate::formats::{ocr, tika};
use crate::request::{Engine, Request};
use navigation::Destinations;

/// A page that images mostly cover and that has fewer characters than this is a stamped scan.
const STAMP_CHARS: usize = 60;

struct PdfPages {
    pdf: Pdf,
    cache: content::Cache,
    destinations: Destinations,
    /// The text of each page, when extractous has read them.
    from_tika: Option<Vec<String>>,
}

pub fn open(bytes: Vec<u8>, request: &Request) -> Result<Document> {
    let (pdf, locked, mut warnings) = parse(Arc::new(bytes), request)?;
    let mut destinations = Destinations::new(&pdf);
    let engine = request.engine.unwrap_or(Engine::Fast);
    let mut fields = info::fields(&pdf);
    warnings.extend(info::warnings(&pdf));
    let mut from_tika = None;
    if engine == Engine::Extractous {
        // Tika cannot be given a password, so it gets a decrypted copy.
        let data = pdf.data().as_ref();
        let decrypted = locked.then(|| pdfium::rewrite(data, request)).transpose()?;
        let mut parsed = tika::parse(decrypted.as_deref().unwrap_or(data), request)?;
        warnings.retain(|warning| !matches!(warning.code, Notice::SkippedContent));
        warnings.append(&mut parsed.warnings);
        parsed.fields.append(&mut fields);
        fields = parsed.fields;
        from_tika = Some(parsed.pages);
    }
    Ok(Document {
        header: Header {
            mime_type: "application/pdf".into(),
            engine,
            page_count: pdf.pages().len(),
            fields,
            outline: destinations.outline(&pdf),
            warnings,
            container: false,
        },
        pages: Box::new(PdfPages {
            cache: content::Cache::new(&pdf),
            pdf,
            destinations,
            from_tika,
        }),
    })
}

/// Opens the file, and says whether that took the password. What the parser cannot open, PDFium
/// gets a chance to write out afresh.
fn parse(bytes: Arc<Vec<u8>>, request: &Request) -> Result<(Pdf, bool, Vec<Warning>)> {
    let attempt = |password: &str| Pdf::new_with_password(Arc::clone(&bytes), password);
    let mut warnings = Vec::new();
    match (attempt(""), request.password.as_deref()) {
        (Ok(pdf), _) if !pdf.pages().is_empty() => return Ok((pdf, false, warnings)),
        (Err(LoadPdfError::Decryption(DecryptionError::PasswordProtected)), None) => {
            return Err(password_error(request));
        }
        (Err(LoadPdfError::Decryption(_)), password) => {
            if let Some(Ok(pdf)) = password.map(attempt) {
                return Ok((pdf, true, warnings));
            }
        }
        _ => warnings.push(Warning::new(
            Notice::Damaged,
            "the PDF had to be repaired, so text may be missing",
        )),
    }
    let repaired = Pdf::new(pdfium::rewrite(&bytes, request)?)
        .ok()
        .filter(|pdf| !pdf.pages().is_empty());
    Ok((
        repaired.ok_or_else(|| crate::failure::corrupt("the PDF has no readable pages"))?,
        false,
        warnings,
    ))
}

pub fn password_error(request: &Request) -> Error {
    match request.password {
        None => Error::new(
            Code::PasswordRequired,
            "the PDF is encrypted; give its password",
        ),
        Some(_) => Error::new(Code::WrongPassword, "the password does not open this PDF"),
    }
}

/// Why a page's own text is not all that the page shows.
enum Shortfall {
    NoText,
    Unmapped(usize),
}

/// A few private characters are bullets and icons. A page full of them is unreadable.
fn count_unmapped(text: &str) -> usize {
    let leads = memchr::memchr2_iter(0xee, 0xef, text.as_bytes());
    let chars = leads.filter_map(|at| text[at..].chars().next());
    let (mut unknown, mut private) = (0, 0);
    for ch in chars {
        unknown += usize::from(ch == font::UNMAPPED);
        private += usize::from(ch <= '\u{f8ff}');
    }
    unknown
        + if private * 10 > text.len() {
            private
        } else {
            0
        }
}

impl Pages for PdfPages {
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page> {
        let extras = annotations::read(&self.pdf, index, &mut self.destinations);
        let mut page = Page::new(index, Vec::new());
        let text;
        (page.links, page.form_fields) = (extras.links, extras.fields);
        let mut comments = Vec::new();
        let mut pictured = false;
        if let Some(texts) = &mut self.from_tika {
            text = texts.get_mut(index).map(std::mem::take).unwrap_or_default();
        } else {
            let content = content::read(
                &self.pdf.pages()[index],
                &extras.stamps,
                &mut self.cache,
                cancel,
            )?;
            if content.damaged {
                page.warn(Notice::Damaged, "is damaged, so text may be missing");
            }
            if !content.hidden.is_empty() {
                page.warn(
                    Notice::SkippedContent,
                    "has text on a hidden layer, which was not read",
                );
            }
            pictured = content.image_share > 0.7 && content.glyphs.len() < STAMP_CHARS;
            text = layout::page_text(content.glyphs, extras.entries);
            comments = extras.comments;
        }

        page.blocks = text
            .split("\n\n")
            .map(|part| Block::new(Kind::Paragraph, part))
            .collect();
        let shortfall = if pictured || text.is_empty() {
            Some(Shortfall::NoText)
        } else {
            let unmapped = count_unmapped(&text);
            (unmapped > 0).then_some(Shortfall::Unmapped(unmapped))
        };
        let unreadable = match shortfall {
            Some(Shortfall::Unmapped(count)) => count * 10 > text.chars().count(),
            Some(Shortfall::NoText) => true,
            None => false,
        };
        match (&request.ocr, shortfall) {
            (Some(options), _) if unreadable || options.force => {
                let image = pdfium::render(self.pdf.data().as_ref(), index, request)?;
                ocr::read_into(&mut page, &image.pgm, Some(image.dpi), options, cancel)?;
            }
            (_, Some(Shortfall::NoText)) => {
                page.warn(
                    Notice::NoText,
                    "has no text layer; if it is a scan, read it with the ocr option",
                );
            }
            (_, Some(Shortfall::Unmapped(count))) => {
                let problem = format!(
                    "has glyphs whose font does not say which characters they are: {count} in all"
                );
                page.warn(Notice::UnmappedText, problem);
            }
            _ => {}
        }
        let comments = comments
            .iter()
            .map(|comment| Block::new(Kind::Paragraph, comment.trim()));
        page.blocks.extend(comments);
        Ok(page)
    }
}
