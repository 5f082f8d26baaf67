//! Native half of `@nif/fenum`.

mod binding;
