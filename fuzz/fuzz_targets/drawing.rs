//! Any bytes, read as calls of the drawing API.
#![no_main]

#[path = "../../tests/support/script.rs"]
mod script;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| script::run(bytes));
