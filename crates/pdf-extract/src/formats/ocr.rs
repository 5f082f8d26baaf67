//! Reads pictures of text with the Tesseract program, if the machine has it.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use nif_support::{Cancel, Code, Error, Result, lock};

use crate::document::{Document, Notice, Page, Pages};
use crate::failure::corrupt;
use crate::request::{Engine, Ocr, Request};

const CANCEL_POLL: Duration = Duration::from_millis(20);

fn tesseract() -> Command {
    let mut command = Command::new("tesseract");
    // Its own threads make it slower, and far slower when several run at once.
    command.env("OMP_THREAD_LIMIT", "1");
    command
}

fn not_installed(cause: io::Error) -> Error {
    let message = "OCR needs the tesseract program on the PATH; install it with \
        \"apt-get install tesseract-ocr\" or \"brew install tesseract\"";
    Error::new(Code::OcrUnavailable, message).caused_by(cause)
}

/// Fails before any work is done unless Tesseract and each language are there.
pub fn check_installed(options: &Ocr) -> Result<()> {
    static LANGUAGES: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let mut installed = lock(&LANGUAGES);
    let missing = |installed: &[String]| {
        options
            .languages
            .iter()
            .find(|language| !installed.contains(language))
    };
    if missing(&installed).is_some() {
        let listing = tesseract()
            .arg("--list-langs")
            .output()
            .map_err(not_installed)?;
        *installed = String::from_utf8_lossy(&listing.stdout)
            .lines()
            .skip(1)
            .map(String::from)
            .collect();
    }
    missing(&installed).map_or(Ok(()), |language| {
        let message = format!(
            "Tesseract has no data for {language}, only for {}; install it with \
             \"apt-get install tesseract-ocr-{}\" or \"brew install tesseract-lang\"",
            installed.join(", "),
            language.replace('_', "-"),
        );
        Err(Error::new(Code::OcrUnavailable, message))
    })
}

/// Replaces the page's text with what Tesseract reads in `image`.
pub fn read_into(
    page: &mut Page,
    image: &[u8],
    dpi: Option<u32>,
    options: &Ocr,
    cancel: &Cancel,
) -> Result<()> {
    let mut child = tesseract()
        .args(["stdin", "stdout", "-l", &options.languages.join("+")])
        .args(dpi.iter().flat_map(|dpi| ["--dpi".into(), dpi.to_string()]))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(not_installed)?;
    let (mut stdin, mut stdout) = child
        .stdin
        .take()
        .zip(child.stdout.take())
        .expect("both are piped");
    let mut output = Vec::new();
    thread::scope(|scope| {
        let (running, ended) = mpsc::channel::<()>();
        let output = &mut output;
        scope.spawn(move || {
            // A broken pipe means that Tesseract failed, which its exit status reports.
            let _ = stdin.write_all(image);
            drop(stdin);
            let _ = stdout.read_to_end(output);
            drop(running);
        });
        while ended.recv_timeout(CANCEL_POLL) == Err(RecvTimeoutError::Timeout) {
            if cancel.is_cancelled() {
                let _ = child.kill();
            }
        }
    });
    let succeeded = child.wait().is_ok_and(|status| status.success());
    cancel.check()?;
    if !succeeded {
        return Err(corrupt(format!(
            "Tesseract could not read page {}",
            page.number
        )));
    }
    let text = String::from_utf8_lossy(&output).replace('\x0c', "\n");
    page.blocks = Page::of_text(0, text.trim().into()).blocks;
    if page.is_blank() {
        page.warn(Notice::NoText, "has no text that OCR can read");
    }
    Ok(())
}

struct Picture(Vec<u8>);

pub fn open_image(bytes: Vec<u8>, mime_type: &str) -> Document {
    let mut document = Document::whole(mime_type, Engine::Fast, Vec::new());
    document.header.warnings.clear();
    document.pages = Box::new(Picture(bytes));
    document
}

impl Pages for Picture {
    fn read(&mut self, index: usize, request: &Request, cancel: &Cancel) -> Result<Page> {
        let mut page = Page::new(index, Vec::new());
        match &request.ocr {
            Some(options) => read_into(&mut page, &self.0, None, options, cancel)?,
            None => page.warn(Notice::NoText, "is a picture; read it with the ocr option"),
        }
        Ok(page)
    }
}
