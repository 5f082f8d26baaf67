#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nif_sorted_set_kv::fuzzing::page(bytes));
