//! What one extraction may spend, on the file and on everything inside it together.

use std::cell::{Cell, RefCell};

use nif_support::{Cancel, Code, Error, Result};

/// How much may be unpacked. XML that is read as a stream counts, though it is never held.
const MAX_UNPACKED_BYTES: u64 = 2 << 30;
const MAX_TEXT_BYTES: u64 = 256 << 20;
/// How many blocks and table cells may be held.
const MAX_PIECES: u64 = 30_000_000;

#[derive(Default)]
pub struct Budget {
    pub cancel: Cancel,
    unpacked: Cell<u64>,
    text: Cell<u64>,
    pieces: Cell<u64>,
    failure: RefCell<Option<Error>>,
}

fn add(counter: &Cell<u64>, amount: u64) {
    counter.set(counter.get().saturating_add(amount));
}

impl Budget {
    pub fn new(cancel: &Cancel) -> Self {
        Self {
            cancel: cancel.clone(),
            ..Self::default()
        }
    }

    pub fn unpack(&self, bytes: u64) -> Result<()> {
        add(&self.unpacked, bytes);
        self.check()
    }

    /// Refuses at once what states a size that could never be unpacked, at no cost to the rest.
    pub fn expect(&self, bytes: u64) -> Result<()> {
        if self.unpacked.get().saturating_add(bytes) > MAX_UNPACKED_BYTES {
            return Err(unpacks_too_far());
        }
        Ok(())
    }

    /// Counts blocks or cells and their text, and says whether they may be kept. Once they may not,
    /// [`Self::check`] fails, so a reader can go on to its next check without handling an error.
    pub fn hold(&self, pieces: usize, text_bytes: usize) -> bool {
        add(&self.pieces, pieces as u64);
        add(&self.text, text_bytes as u64);
        self.pieces.get() <= MAX_PIECES && self.text.get() <= MAX_TEXT_BYTES
    }

    pub fn text_held(&self) -> u64 {
        self.text.get()
    }

    pub fn release(&self, text_bytes: usize) {
        if self.text.get() <= MAX_TEXT_BYTES {
            self.text
                .set(self.text.get().saturating_sub(text_bytes as u64));
        }
    }

    /// Makes [`Self::check`] fail, for a limit that a reader met in the middle of its work.
    pub fn fail(&self, error: Error) {
        self.failure.borrow_mut().get_or_insert(error);
    }

    /// Fails if the extraction was cancelled or has passed a limit.
    pub fn check(&self) -> Result<()> {
        self.cancel.check()?;
        self.failure.borrow().clone().map_or(Ok(()), Err)?;
        self.expect(0)?;
        if self.text.get() > MAX_TEXT_BYTES {
            Err(exceeded(format!(
                "holds more text than the limit of {} MiB",
                MAX_TEXT_BYTES >> 20
            )))
        } else if self.pieces.get() > MAX_PIECES {
            Err(exceeded(format!(
                "has more blocks and table cells than the limit of {MAX_PIECES}"
            )))
        } else {
            Ok(())
        }
    }

    /// Runs `work`. If it fails, what it held has been dropped, and so is no longer counted.
    pub fn attempt<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (text, pieces) = (self.text.get(), self.pieces.get());
        let failure = self.failure.borrow().clone();
        work().inspect_err(|_| {
            // The time is spent all the same, and many such failures must not add up without end.
            add(
                &self.unpacked,
                self.text.get().saturating_sub(text).min(MAX_TEXT_BYTES),
            );
            add(
                &self.unpacked,
                (self.pieces.get() - pieces).min(MAX_PIECES) * 8,
            );
            self.failure.replace(failure);
            self.text.set(text);
            self.pieces.set(pieces);
        })
    }
}

fn unpacks_too_far() -> Error {
    exceeded(format!(
        "inflates to more than the limit of {} GiB in all",
        MAX_UNPACKED_BYTES >> 30
    ))
}

fn exceeded(problem: String) -> Error {
    Error::new(Code::LimitExceeded, format!("the document {problem}"))
}
