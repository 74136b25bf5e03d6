//! Fuzzes [`diskbez_fuzz::reduce`].
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if diskbez_fuzz::is_worth_reducing(bytes) {
        diskbez_fuzz::reduce(bytes);
    }
});
