//! Collections and queues, laid out in the trees of the storage.

mod audit;
mod catalog;
mod collection;
mod query;
mod queue;
mod record;
mod rescue;
mod schedule;
mod score;
pub mod staging;

use std::cell::OnceCell;
use std::time::{SystemTime, UNIX_EPOCH};

pub use audit::{Named, audit, audit_catalog, inventory, orphans};
pub use catalog::{Kind, clear, drop_named, names};
pub use collection::{Addition, Collection, Lifetime};
pub use query::{Filter, Hit, Query};
pub use queue::{End, Ends, Queue, item_value};
pub use record::{HAS_EXPIRY, HAS_SCORE, HAS_VALUE, value_in};
pub use schedule::first_due;
pub use score::{Conditions, Step, float_image};

/// The time of one request, in milliseconds since 1970. Most requests never ask.
#[derive(Default)]
pub struct Clock(OnceCell<u64>);

impl Clock {
    pub fn now(&self) -> u64 {
        *self.0.get_or_init(|| {
            let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
            elapsed.unwrap_or_default().as_millis() as u64
        })
    }

    #[inline]
    pub fn is_live(&self, expiry: Option<u64>) -> bool {
        expiry.is_none_or(|expiry| expiry > self.now())
    }
}
