//! What every nif addon shares: one coded error, a panic guard and a job scheduler.
//!
//! Engines use the items at the root, none of which mention napi. Binding modules use [`js`].
//! The crate is linked into each addon, so its statics are per package.

#![deny(missing_docs)]

mod cancel;
mod error;
pub mod js;
mod panic;
mod scheduler;

pub use cancel::Cancel;
pub use error::{Code, Error, Result};
pub use panic::{catch_panic, lock};
pub use scheduler::Scheduler;
