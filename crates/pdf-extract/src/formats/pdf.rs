//! PDFs. `interpret` runs a page for its `drawing`, and `layout` finds the blocks in that.

mod annotations;
mod drawing;
mod embedded;
mod fields;
mod filters;
mod font;
mod info;
mod interpret;
mod layout;
mod load;
mod navigation;
mod objects;
mod pdfium;
mod sheets;
mod structure;
mod tags;

use hayro_syntax::Pdf;
use hayro_syntax::object::ObjRef;
use nif_support::{Cancel, Result};

use crate::document::{Block, Document, Header, Kind, Notice, Page, Pages};
use crate::formats::{ocr, tika};
use crate::request::{Engine, Request};
use load::Loaded;
use sheets::{Read, Sheets};

struct PdfPages {
    pdf: Pdf,
    password: Option<String>,
    sheets: Sheets,
    /// The files that have not been handed over yet, once they have been listed.
    embedded: Option<std::vec::IntoIter<(String, Option<ObjRef>)>>,
    /// The text of each page, when extractous has read them.
    from_tika: Option<Vec<String>>,
}

pub fn open(bytes: Vec<u8>, request: &Request) -> Result<Document> {
    let Loaded {
        pdf,
        password,
        mut warnings,
    } = load::load(bytes, request)?;
    let mut sheets = Sheets::new(&pdf);
    let engine = request.engine.unwrap_or(Engine::Fast);
    let mut fields = info::fields(&pdf);
    warnings.extend(info::warnings(&pdf));
    let mut from_tika = None;
    if engine == Engine::Extractous {
        // Tika cannot be given a password, so it gets a decrypted copy.
        let data = pdf.data().as_ref();
        let decrypted = password
            .is_some()
            .then(|| pdfium::rewrite(data, &opening(request, &password)))
            .transpose()?;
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
            outline: sheets.destinations.outline(&pdf),
            warnings,
            container: false,
        },
        pages: Box::new(PdfPages {
            pdf,
            password,
            sheets,
            embedded: None,
            from_tika,
        }),
    })
}

/// The request, with the spelling of its password that opens the file.
fn opening(request: &Request, password: &Option<String>) -> Request {
    Request {
        password: password.clone(),
        ..request.clone()
    }
}

/// How much text a page has, and how much of that no font explains.
#[derive(Default)]
struct Tally {
    bytes: usize,
    unknown: usize,
    private: usize,
}

impl Tally {
    fn of(blocks: &[Block]) -> Self {
        let mut tally = Self::default();
        for block in blocks {
            match &block.kind {
                Kind::Table(table) => (0..table.row_count())
                    .flat_map(|row| table.row(row))
                    .for_each(|cell| tally.add(&cell.text.as_printed())),
                Kind::Figure => {}
                _ => tally.add(block.text.as_str()),
            }
        }
        tally
    }

    fn add(&mut self, text: &str) {
        self.bytes += text.len();
        let leads = memchr::memchr2_iter(0xee, 0xef, text.as_bytes());
        for ch in leads.filter_map(|at| text[at..].chars().next()) {
            self.unknown += usize::from(ch == font::UNMAPPED);
            self.private += usize::from(ch <= '\u{f8ff}');
        }
    }

    /// A few private characters are bullets and icons. A page full of them is unreadable.
    fn unmapped(&self) -> usize {
        self.unknown
            + if self.private * 10 > self.bytes {
                self.private
            } else {
                0
            }
    }

    /// Whether more than a tenth is unmapped. Each such character takes three bytes.
    fn is_unreadable(&self) -> bool {
        self.unmapped() * 12 > self.bytes
    }
}

impl Pages for PdfPages {
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page> {
        let Read {
            mut page,
            comments,
            is_scan,
        } = match &mut self.from_tika {
            Some(texts) => {
                let mut page = self.sheets.bare(&self.pdf, index);
                let text = texts.get_mut(index).map(std::mem::take).unwrap_or_default();
                page.blocks = text
                    .split("\n\n")
                    .map(|part| Block::new(Kind::Paragraph, part))
                    .collect();
                Read {
                    page,
                    comments: Vec::new(),
                    is_scan: false,
                }
            }
            None => self
                .sheets
                .read(&self.pdf, index, request.wants_structure(), cancel)?,
        };
        let tally = Tally::of(&page.blocks);
        let has_no_text = is_scan || tally.bytes == 0;
        match &request.ocr {
            Some(options) if has_no_text || tally.is_unreadable() || options.force => {
                let image = pdfium::render(
                    self.pdf.data().as_ref(),
                    index,
                    &opening(request, &self.password),
                )?;
                ocr::read_into(&mut page, &image.pgm, Some(image.dpi), options, cancel)?;
            }
            _ if has_no_text => page.warn(
                Notice::NoText,
                "has no text layer; if it is a scan, read it with the ocr option",
            ),
            _ if tally.unmapped() > 0 => {
                let count = tally.unmapped();
                let problem = format!(
                    "has glyphs whose font does not say which characters they are: {count} in all"
                );
                page.warn(Notice::UnmappedText, problem);
            }
            _ => {}
        }
        page.blocks.extend(comments);
        Ok(page)
    }

    fn next_embedded(&mut self) -> Option<(String, Result<Vec<u8>>)> {
        // Tika has read them with the pages.
        if self.from_tika.is_some() {
            return None;
        }
        let files = self
            .embedded
            .get_or_insert_with(|| embedded::list(&self.pdf).into_iter());
        files
            .next()
            .map(|(name, id)| (name, embedded::bytes(&self.pdf, id)))
    }
}
