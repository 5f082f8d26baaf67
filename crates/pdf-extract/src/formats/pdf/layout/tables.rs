//! Tables. `ruled` and `unruled` find where they are, and `grid` finds their cells.

mod bands;
mod columns;
mod grid;
mod head;
mod plausible;
mod rows;
mod ruled;
mod strips;
mod unruled;
mod wrapping;

pub use grid::Grid;
pub use ruled::find as ruled;
pub use unruled::find as unruled;
