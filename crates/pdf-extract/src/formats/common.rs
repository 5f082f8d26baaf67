//! What the readers share, so that none has to know another.

mod budget;
pub mod bytes;
pub mod compound;
mod context;
pub mod decode;
pub mod flow;
pub mod html;
mod numerals;
mod parts;
pub mod symbols;
pub mod zip;

pub use budget::Budget;
pub use compound::Compound;
pub use context::{Context, Member, Router, password_error};
pub use flow::{Flow, Look};
pub use numerals::Numerals;
pub use parts::Parts;
pub use symbols::{StandIns, SymbolFont, tick_box};
pub use zip::Zip;
