//! The functions that TypeScript calls. Requests and batches cross as JSON.

use std::num::NonZero;
use std::sync::{Arc, LazyLock, Mutex};

use napi::Env;
use napi::bindgen_prelude::External;
use napi_derive::napi;
use nif_support::js::{self, Job, guard};
use nif_support::{Error, Scheduler, lock};

use crate::input::Input;
use crate::reader::Reader;
use crate::request::Request;

nif_support::export_init!();

const QUEUE_CAPACITY: usize = 4096;
/// More threads than a small machine has cores, so that a slow scan never holds up everything else.
const MIN_THREADS: usize = 4;

static SCHEDULER: LazyLock<Scheduler> = LazyLock::new(|| {
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    Scheduler::new("pdf-extract", cores.max(MIN_THREADS), QUEUE_CAPACITY)
});

/// One document, from its first byte to its last page. A running job holds what it works on, so
/// the JavaScript thread never waits for this lock.
#[derive(Default)]
pub enum Stage {
    Unopened(Input, Request),
    Open(Box<Reader>),
    #[default]
    Unavailable,
}

pub type Extraction = Arc<Mutex<Stage>>;

/// Prepares to read the file at `path`, or else the `length` bytes that `append` will bring.
#[napi(ts_return_type = "ExternalObject<'Extraction'>")]
pub fn prepare(
    request: String,
    path: Option<String>,
    length: f64,
) -> napi::Result<External<Extraction>> {
    guard(|| {
        let request = serde_json::from_str(&request)
            .map_err(|cause| Error::invalid(format!("the options are not valid: {cause}")))?;
        let input = match path {
            Some(path) => Input::Path(path.into()),
            None => Input::Bytes(Vec::with_capacity(length as usize)),
        };
        Ok(External::new(Arc::new(Mutex::new(Stage::Unopened(
            input, request,
        )))))
    })
}

#[napi(ts_args_type = "extraction: ExternalObject<'Extraction'>, chunk: Uint8Array")]
pub fn append(extraction: &External<Extraction>, chunk: &[u8]) -> napi::Result<()> {
    guard(|| match &mut *lock(extraction) {
        Stage::Unopened(Input::Bytes(bytes), _) => {
            bytes.extend_from_slice(chunk);
            Ok(())
        }
        _ => Err(Error::invalid("the extraction takes no more bytes")),
    })
}

/// Reads the next batch. The last one, and any failure, releases the document.
#[napi(ts_args_type = "extraction: ExternalObject<'Extraction'>")]
pub fn next_batch(env: &Env, extraction: &External<Extraction>) -> napi::Result<Job<String>> {
    guard(|| {
        let extraction = Arc::clone(extraction);
        let stage = std::mem::take(&mut *lock(&extraction));
        js::spawn(env, &SCHEDULER, move |cancel| {
            let mut reader = match stage {
                Stage::Unopened(input, request) => Box::new(Reader::open(input, request, cancel)?),
                Stage::Open(reader) => reader,
                Stage::Unavailable => return Err(Error::invalid("the extraction has ended")),
            };
            let batch = reader.next_batch(cancel)?;
            cancel.check()?;
            if !batch.done {
                *lock(&extraction) = Stage::Open(reader);
            }
            Ok(serde_json::to_string(&batch).expect("a batch holds only text and numbers"))
        })
    })
}

/// Releases the document early. Freeing a large one takes a while, so a job does it.
#[napi(ts_args_type = "extraction: ExternalObject<'Extraction'>")]
pub fn close(extraction: &External<Extraction>) -> napi::Result<()> {
    guard(|| {
        let stage = std::mem::take(&mut *lock(extraction));
        if !matches!(stage, Stage::Unavailable) {
            // A full queue drops the job, and the document with it.
            let _ = SCHEDULER.submit(Default::default(), move |_| Ok(stage), drop);
        }
        Ok(())
    })
}

/// Caps Tika's heap. It has no effect once Tika has been loaded.
#[napi]
pub fn limit_tika_heap(megabytes: u32) -> napi::Result<()> {
    guard(|| {
        crate::formats::tika::limit_heap(megabytes);
        Ok(())
    })
}
