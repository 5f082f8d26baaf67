use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::{Code, Error, Result};

/// Some engines put whole data structures into a panic's text.
const MAX_MESSAGE_CHARS: usize = 500;

thread_local! {
    static LOCATION: Cell<Option<String>> = const { Cell::new(None) };
}

/// Keeps panics off the host's stderr, and records where they happened for the error instead.
/// Each addon has its own copy of `std`, so this reaches no other library in the process.
pub(crate) fn install_quiet_hook() {
    panic::set_hook(Box::new(|info| {
        let location = info.location().map(ToString::to_string);
        let _ = LOCATION.try_with(|slot| slot.set(location));
    }));
}

/// Runs `work`, and turns a panic inside it into a `PANIC` error.
#[inline]
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(describe(&*payload)))
}

#[cold]
fn describe(payload: &(dyn Any + Send)) -> Error {
    let text = match payload.downcast_ref::<String>() {
        Some(text) => text,
        None => payload.downcast_ref().copied().unwrap_or("no message"),
    };
    let text: String = text.chars().take(MAX_MESSAGE_CHARS).collect();
    let mut error = Error::new(
        Code::Panic,
        format!("native code panicked: {text}; this is a bug, please report it"),
    );
    error.cause = LOCATION.take().map(|place| format!("panicked at {place}"));
    error
}

/// Locks `mutex` even if a holder panicked, since the process outlives a panic. Use it only for
/// state that is whole between any two statements.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_pass_through() {
        assert_eq!(catch_panic(|| Ok(7)), Ok(7));
        let error = Error::invalid("no");
        assert_eq!(catch_panic::<()>(|| Err(error.clone())), Err(error));
    }

    #[test]
    fn a_panic_becomes_an_error_with_its_text() {
        let error = catch_panic::<()>(|| panic!("fixed text")).unwrap_err();
        assert_eq!(error.code, Code::Panic);
        assert!(error.message.contains("fixed text"));
    }

    #[test]
    fn long_panic_text_is_cut() {
        let error = catch_panic::<()>(|| panic!("{}", "é".repeat(10_000))).unwrap_err();
        assert_eq!(error.message.matches('é').count(), MAX_MESSAGE_CHARS);
    }
}
