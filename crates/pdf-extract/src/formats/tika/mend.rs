//! Mends two faults of extractous from beneath it. It prints Java exceptions on stderr, and it
//! takes Java's modified UTF-8 for the real thing, which destroys emoji. Both go through the
//! calling thread's table of JNI functions, so that thread is given a table of our own.

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::ptr;
use std::sync::OnceLock;

use jni::sys::{JNIEnv, JNINativeInterface_, jboolean, jstring};

struct Functions {
    original: JNINativeInterface_,
    mended: JNINativeInterface_,
}

// SAFETY: the tables hold only function pointers and unused slots, and never change.
unsafe impl Send for Functions {}
// SAFETY: as above.
unsafe impl Sync for Functions {}

static FUNCTIONS: OnceLock<Functions> = OnceLock::new();

thread_local! {
    static THROWN: Cell<Option<String>> = const { Cell::new(None) };
}

/// The class of the error that this thread last met.
pub fn take_exception() -> Option<String> {
    THROWN.take()
}

/// # Safety
///
/// `env` must be the environment of the calling thread.
pub unsafe fn mend_functions(env: *mut JNIEnv) {
    // SAFETY: a JNI environment is a writable pointer to its table.
    let original = unsafe { **env };
    let functions = FUNCTIONS.get_or_init(|| {
        let mut mended = original;
        mended.ExceptionDescribe = Some(record_exception);
        mended.GetStringUTFChars = Some(get_true_utf8);
        Functions { original, mended }
    });
    // SAFETY: as above, and the new table lives for ever.
    unsafe { *env = &functions.mended };
}

unsafe extern "system" fn get_true_utf8(
    env: *mut JNIEnv,
    string: jstring,
    is_copy: *mut jboolean,
) -> *const c_char {
    let Some(get) = FUNCTIONS
        .get()
        .and_then(|functions| functions.original.GetStringUTFChars)
    else {
        return ptr::null();
    };
    // SAFETY: GraalVM returns a private, writable copy that ends with a zero, and the mended text
    // is never longer.
    unsafe {
        let chars = get(env, string, is_copy).cast_mut();
        if !chars.is_null() {
            let length = CStr::from_ptr(chars).count_bytes();
            let length = join_surrogates(std::slice::from_raw_parts_mut(chars.cast(), length));
            *chars.add(length) = 0;
        }
        chars
    }
}

/// Rewrites each pair of three-byte surrogates as one four-byte character. Returns the new length.
fn join_surrogates(bytes: &mut [u8]) -> usize {
    let (mut read, mut written) = (0, 0);
    while let Some(offset) = memchr::memchr(0xed, &bytes[read..]) {
        bytes.copy_within(read..read + offset, written);
        (read, written) = (read + offset, written + offset);
        if let [_, a @ 0xa0..=0xaf, b, 0xed, c @ 0xb0..=0xbf, d, ..] = bytes[read..] {
            let ten_bits = |high: u8, low: u8| u32::from(high & 0x0f) << 6 | u32::from(low & 0x3f);
            let ch = char::from_u32(0x10000 + (ten_bits(a, b) << 10 | ten_bits(c, d)))
                .unwrap_or_default();
            written += ch.encode_utf8(&mut bytes[written..]).len();
            read += 6;
        } else {
            bytes[written] = 0xed;
            (read, written) = (read + 1, written + 1);
        }
    }
    bytes.copy_within(read.., written);
    written + bytes.len() - read
}

unsafe extern "system" fn record_exception(env: *mut JNIEnv) {
    // SAFETY: JNI passes the calling thread's environment.
    let Ok(mut env) = (unsafe { jni::JNIEnv::from_raw(env) }) else {
        return;
    };
    let mut describe = || {
        let thrown = env.exception_occurred().ok()?;
        env.exception_clear().ok()?;
        // The library was compiled without access to an exception's text, so its class must do.
        let class = ["java/lang/OutOfMemoryError", "java/lang/Error"]
            .into_iter()
            .find(|class| {
                let matches = env.is_instance_of(&thrown, *class);
                env.exception_clear().is_ok() && matches.unwrap_or(false)
            });
        class.map(String::from)
    };
    THROWN.set(describe());
}

#[cfg(test)]
mod tests {
    #[test]
    fn joins_surrogates_and_leaves_hangul() {
        let mut bytes = [b"a\xed\xa0\xbd\xed\xb8\x80", "한b".as_bytes()].concat();
        let length = super::join_surrogates(&mut bytes);
        assert_eq!(&bytes[..length], "a😀한b".as_bytes());
    }
}
