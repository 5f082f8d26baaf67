//! The functions that TypeScript calls.

nif_support::export_init!();
