//! Fuzzes [`diskbez_fuzz::reduce`].
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| diskbez_fuzz::reduce(bytes));
