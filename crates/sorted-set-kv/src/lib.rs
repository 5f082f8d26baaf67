//! Native half of `@nif/sorted-set-kv`.

mod binding;
