//! Native half of `@nif/pdf-extract`.

mod binding;
