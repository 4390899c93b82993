//! What a listing runs in: the functions that it calls, and the record of each line that it runs.

#[macro_use]
pub mod watch;

pub mod tools;
pub mod value;
