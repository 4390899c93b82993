//! Calling a function that may panic, or may plot without end.
//!
//! Either way it is left by unwinding. So a program that aborts at a panic, as on WebAssembly, has no such guard.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::Pixel;

thread_local! {
    /// Is this thread in a guarded function?
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
    /// The message and the place of that function's panic.
    static PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

/// What `plot` unwinds with when it has had enough.
struct TooMany;

/// Appends the pixels that a function plots, up to a number. If it is stopped, this appends none, and tells why.
pub(super) fn collect(
    most: usize,
    pixels: &mut Vec<Pixel>,
    function: impl FnOnce(&mut dyn FnMut(Pixel)),
) -> Result<(), String> {
    keep_guarded_panics_quiet();
    let start = pixels.len();
    let mut plot = |pixel| {
        if pixels.len() - start == most {
            panic::resume_unwind(Box::new(TooMany));
        }
        pixels.push(pixel);
    };
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| function(&mut plot)));
    IS_GUARDED.set(was_guarded);

    let Err(payload) = outcome else { return Ok(()) };
    let cause = if payload.is::<TooMany>() {
        let Pixel { x, y } = pixels[pixels.len() - 1];
        format!("it had plotted {most} pixels, the last at ({x}, {y}), and seemed never to end")
    } else {
        PANIC.take().unwrap_or_else(|| "it panicked".into())
    };
    pixels.truncate(start);
    Err(cause)
}

/// A wrong function may panic thousands of times in each frame. So those panics are noted and not
/// printed. All others go on to the hook that was there before.
fn keep_guarded_panics_quiet() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let earlier_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                return earlier_hook(panic);
            }
            let place =
                panic.location().map(|place| format!(" at {}:{}", place.file(), place.line()));
            let message = panic.payload_as_str().unwrap_or("no message");
            PANIC.set(Some(format!("it panicked{}: {message}", place.unwrap_or_default())));
        }));
    });
}
