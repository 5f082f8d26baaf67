//! Runs the Tesseract program, if the machine has it.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use nif_support::{Cancel, Code, Error, Result, lock};

use crate::request::Ocr;

const CANCEL_POLL: Duration = Duration::from_millis(20);

static LANGUAGES: Mutex<Vec<String>> = Mutex::new(Vec::new());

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

/// Whether Tesseract has the data with which it tells which way up a page is.
pub fn finds_orientation() -> bool {
    lock(&LANGUAGES).iter().any(|language| language == "osd")
}

/// What Tesseract reads in `image`, as hOCR. `None` if it fails.
pub fn run(
    image: &[u8],
    flags: &[String],
    options: &Ocr,
    cancel: &Cancel,
) -> Result<Option<Vec<u8>>> {
    let mut child = tesseract()
        .args(["stdin", "stdout", "-l", &options.languages.join("+")])
        .args(["-c", "tessedit_create_hocr=1"])
        .args(flags)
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
    Ok(succeeded.then_some(output))
}
