//! Loads Tika's library at run time and starts its virtual machine with our own options.
//!
//! extractous links to one symbol of that library, `JNI_CreateJavaVM`. It is defined here instead,
//! so the addon builds and loads without Tika.

use std::ffi::{CString, c_void};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering};
use std::sync::{Mutex, mpsc};
use std::{env, ptr, thread};

use jni::sys::{self, JNIEnv, jint};
use libloading::{Library, library_filename};
use nif_support::{Code, Error, Result, catch_panic, lock};

use super::confine::{confine_thread, keeping_child_handler};
use super::mend::{mend_functions, take_exception};
use crate::request::Request;

const STACK_BYTES: usize = 16 << 20;

static HEAP_MEGABYTES: AtomicU32 = AtomicU32::new(2048);
static VM: AtomicPtr<sys::JavaVM> = AtomicPtr::new(ptr::null_mut());

pub fn limit_heap(megabytes: u32) {
    HEAP_MEGABYTES.store(megabytes, Ordering::Relaxed);
}

/// Hands extractous the machine that `start` made.
#[unsafe(no_mangle)]
unsafe extern "system" fn JNI_CreateJavaVM(
    vm: *mut *mut sys::JavaVM,
    _: *mut *mut c_void,
    _: *mut c_void,
) -> jint {
    // SAFETY: the caller passes a place for the pointer.
    unsafe { *vm = VM.load(Ordering::Acquire) };
    sys::JNI_OK
}

fn options(directory: &Path) -> Vec<CString> {
    let mut options = vec![
        format!("-Djava.library.path={}", directory.display()),
        "-Djava.awt.headless=true".into(),
        format!("-Xmx{}m", HEAP_MEGABYTES.load(Ordering::Relaxed)),
        "-Xmn32m".into(),
        // Tika 2.9.2 resolves external entities in XFA forms (CVE-2025-66516). These forbid it in
        // the XML parser beneath, for every document and whatever is embedded in it.
        "-Djavax.xml.accessExternalDTD=".into(),
        "-Djavax.xml.accessExternalSchema=".into(),
        "-Djavax.xml.accessExternalStylesheet=".into(),
    ];
    // PDFBox would otherwise leave its list of the system's fonts in the home folder itself.
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cache")));
    let cache = cache
        .map(|cache| cache.join("nif"))
        .filter(|cache| std::fs::create_dir_all(cache).is_ok());
    options.extend(cache.map(|cache| format!("-Dpdfbox.fontcache={}", cache.display())));
    options.into_iter().flat_map(CString::new).collect()
}

fn create(directory: &Path) -> Result<()> {
    let path = directory.join(library_filename("tika_native"));
    if !path.exists() {
        let message = format!(
            "this document needs the extractous engine, and {} is missing. Tika is built for Linux \
             x64 and macOS only; there, deploy the package's whole native folder. PDF, Office, \
             OpenDocument, RTF, EPUB, HTML, mail, ZIP and text files can be read without it",
            path.display()
        );
        return Err(Error::new(Code::LoadError, message));
    }
    let failed = |cause: String| {
        Error::new(
            Code::LoadError,
            format!("Tika could not be started: {cause}"),
        )
        .caused_by(cause)
    };
    let options = options(directory);
    let mut options: Vec<_> = options
        .iter()
        .map(|option| sys::JavaVMOption {
            optionString: option.as_ptr().cast_mut(),
            extraInfo: ptr::null_mut(),
        })
        .collect();
    let mut arguments = sys::JavaVMInitArgs {
        version: sys::JNI_VERSION_1_8,
        nOptions: options.len() as jint,
        options: options.as_mut_ptr(),
        ignoreUnrecognized: sys::JNI_TRUE,
    };
    type Create = unsafe extern "system" fn(
        *mut *mut sys::JavaVM,
        *mut *mut JNIEnv,
        *mut sys::JavaVMInitArgs,
    ) -> jint;
    let (mut vm, mut env) = (ptr::null_mut(), ptr::null_mut());
    // SAFETY: this is the pinned library that the package ships, it is never unloaded, and the
    // function has the signature that JNI gives it.
    let status = unsafe {
        let library = Box::leak(Box::new(
            Library::new(&path).map_err(|cause| failed(format!("{cause:?}")))?,
        ));
        let create = library
            .get::<Create>("JNI_CreateJavaVM")
            .map_err(|cause| failed(cause.to_string()))?;
        create(&raw mut vm, &raw mut env, &raw mut arguments)
    };
    if status != sys::JNI_OK {
        return Err(failed(format!("JNI status {status}")));
    }
    VM.store(vm, Ordering::Release);
    Ok(())
}

fn spawn_failed(cause: std::io::Error) -> Error {
    Error::new(Code::RuntimeError, "could not start a thread for Tika").caused_by(cause)
}

fn start(request: &Request) -> Result<jni::JavaVM> {
    static STARTING: Mutex<()> = Mutex::new(());
    let _starting = lock(&STARTING);
    if VM.load(Ordering::Acquire).is_null() {
        let directory = request.native_directory.join("tika");
        let (report, outcome) = mpsc::channel();
        // The thread that creates the machine can never leave it, and keeps every result that it
        // is given. So it does nothing else.
        let creator = move || {
            let created = catch_panic(|| create(&directory));
            let stay = created.is_ok();
            let _ = report.send(created);
            if stay {
                loop {
                    thread::park();
                }
            }
        };
        thread::Builder::new()
            .name("tika".into())
            .stack_size(STACK_BYTES)
            .spawn(creator)
            .map_err(spawn_failed)?;
        outcome.recv().expect("the creator always reports")?;
    }
    // SAFETY: the pointer is that of a running machine.
    Ok(unsafe { jni::JavaVM::from_raw(VM.load(Ordering::Acquire)) }
        .expect("the pointer is not null"))
}

/// Lets Tika run without its confinement only if the user has said so.
fn unconfined(cause: std::io::Error) -> Result<()> {
    if env::var_os("NIF_TIKA_UNCONFINED").is_some_and(|value| value == "1") {
        return Ok(());
    }
    let message = "this document needs the extractous engine, and the kernel refused the seccomp \
        filter that keeps that engine from opening connections and starting programs. If the \
        process is confined in another way, set NIF_TIKA_UNCONFINED=1 to run the engine without it";
    Err(Error::new(Code::LoadError, message).caused_by(cause))
}

/// Makes one call of extractous on a fresh thread, whose end frees all that the call left behind.
/// The inner error is Tika's own account of a failure.
pub fn run<T: Send>(
    request: &Request,
    call: impl FnOnce() -> extractous::ExtractResult<T> + Send,
) -> Result<std::result::Result<T, String>> {
    let vm = start(request)?;
    let attached_call = || {
        confine_thread(request.ocr.is_some()).or_else(unconfined)?;
        let env = vm.attach_current_thread().map_err(|cause| {
            Error::new(Code::RuntimeError, "could not enter Tika").caused_by(cause)
        })?;
        // SAFETY: the environment is this thread's own, and it stays attached until `env` drops.
        unsafe { mend_functions(env.get_raw()) };
        Ok(call().map_err(|error| take_exception().unwrap_or_else(|| error.to_string())))
    };
    keeping_child_handler(|| {
        thread::scope(|scope| {
            let builder = thread::Builder::new()
                .name("tika-call".into())
                .stack_size(STACK_BYTES);
            let thread = builder
                .spawn_scoped(scope, || catch_panic(attached_call))
                .map_err(spawn_failed)?;
            thread.join().expect("panics are caught")
        })
    })
}
