//! What can go wrong when a buffer, a transform or a curve is made.

/// A value that the library cannot work with. The message names the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what the fields are")]
pub enum Error {
    /// A side is longer than [`Size::MAX_SIDE`](crate::Size::MAX_SIDE).
    #[error("a side of {side} pixels is over the limit of 16,384 pixels a side")]
    #[non_exhaustive]
    SideTooLong { side: usize },
    /// The system refused the memory for a framebuffer.
    #[error("there is not enough memory for {width}x{height} pixels")]
    #[non_exhaustive]
    OutOfMemory { width: usize, height: usize },
    /// The rows of a borrowed buffer would overlap.
    #[error("the stride, {stride}, is less than the width, {width}")]
    #[non_exhaustive]
    StrideTooSmall { stride: usize, width: usize },
    /// A borrowed buffer ends before its last row does.
    #[error("the buffer holds {length} pixels, but its size and stride need {needed}")]
    #[non_exhaustive]
    BufferTooShort { length: usize, needed: usize },
    /// Borrowed bytes cannot be taken four at a time.
    #[error("the bytes must start at an address that is a multiple of four")]
    Misaligned,
    /// An image is given more or fewer colours or bytes than its size says.
    #[error("the image's slice has a length of {length}, but its size needs {needed}")]
    #[non_exhaustive]
    WrongImageLength { length: usize, needed: usize },
    /// More than [`Scene::MAX_LAYERS`](crate::Scene::MAX_LAYERS) would be open at once.
    #[error("this is over the limit of 64 nested layers and clip paths")]
    TooManyLayers,
    /// No function gives this: a [`Transform`](crate::Transform) takes any last row.
    #[error("the last row of the matrix must be 0 0 1")]
    NotAffine,
    /// A viewport's world window cannot be stretched over anything.
    #[error("the world window has no width or no height")]
    EmptyWindow,
    /// A clipping window has a dent, crosses itself or has no area.
    #[error("the clipping window must be a convex polygon with some area")]
    NotConvex,
    /// [`Scene::pop`](crate::Scene::pop) had nothing to restore.
    #[error("`pop` has no matching `push`")]
    NothingToPop,
    /// A curve was given too few points.
    #[error("{curve} needs at least {needed} points, but has {given}")]
    #[non_exhaustive]
    TooFewPoints { curve: &'static str, needed: usize, given: usize },
    /// A Bezier curve has so many control points that one subdivision would take too long.
    #[error("{given} control points are over the limit of 1,024 for one Bezier curve")]
    #[non_exhaustive]
    TooManyControlPoints { given: usize },
    /// A number is outside the range in which it has a meaning.
    #[error("{what} must be {range}")]
    #[non_exhaustive]
    OutOfRange { what: &'static str, range: &'static str },
    /// A word is not the name of a colour, an algorithm or a SIMD level.
    #[error("`{name}` is not {expected}")]
    #[non_exhaustive]
    UnknownName { name: String, expected: String },
    /// A [`LineFunction`](crate::LineFunction) or a [`CircleFunction`](crate::CircleFunction) has panicked, or
    /// has plotted far too many pixels.
    #[error("`{name}` was stopped at `{input}`: {cause}")]
    #[non_exhaustive]
    AlgorithmStopped { name: &'static str, input: String, cause: String },
    /// A trace would be too long to read.
    #[error("the trace is over the limit of {limit} steps; try a smaller shape")]
    #[non_exhaustive]
    TraceTooLong { limit: usize },
}
