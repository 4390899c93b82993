//! The lab's own tests, which stand beside its code.
//!
//! Its source is compiled here as a client of the finished library. So the compiler proves that it uses
//! nothing private, and the renderer is not built a second time.

extern crate rasterlab as library;
// The lab finds the library's items and its own under this one name.
extern crate self as rasterlab;

pub use library::*;

#[path = "../src/lab/mod.rs"]
pub mod lab;
