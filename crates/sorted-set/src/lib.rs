//! Native half of `@nif/sorted-set`.

mod binding;
