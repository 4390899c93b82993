//! The `rasterlab` program: the lab, and the front ends around it. It uses only the library's
//! public API.

#[cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "the commands' parts")
)]
mod lab;

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(any(target_family = "wasm", test))]
mod web;
#[cfg(not(target_family = "wasm"))]
mod window;

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    cli::main()
}

/// In a browser it is the page's script that calls, once for each frame.
#[cfg(target_family = "wasm")]
fn main() {}
