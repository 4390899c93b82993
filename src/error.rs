//! What can go wrong when a buffer, a transform or a curve is made.

use std::fmt;

/// A value that the library cannot work with. The message names the cause.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message shows what the fields are")]
pub enum Error {
    /// A side is longer than [`Size::MAX_SIDE`](crate::Size::MAX_SIDE).
    #[non_exhaustive]
    SideTooLong { side: usize },
    /// The system refused the memory for a framebuffer.
    #[non_exhaustive]
    OutOfMemory { width: usize, height: usize },
    /// The rows of a borrowed buffer would overlap.
    #[non_exhaustive]
    StrideTooSmall { stride: usize, width: usize },
    /// A borrowed buffer ends before its last row does.
    #[non_exhaustive]
    BufferTooShort { length: usize, needed: usize },
    /// Borrowed bytes cannot be taken four at a time.
    Misaligned,
    /// An image is given more or fewer colours or bytes than its size says.
    #[non_exhaustive]
    WrongImageLength { length: usize, needed: usize },
    /// More than [`Scene::MAX_LAYERS`](crate::Scene::MAX_LAYERS) would be open at once.
    TooManyLayers,
    /// No function gives this: a [`Transform`](crate::Transform) takes any last row.
    NotAffine,
    /// A viewport's world window cannot be stretched over anything.
    EmptyWindow,
    /// A clipping window has a dent, crosses itself or has no area.
    NotConvex,
    /// [`Scene::pop`](crate::Scene::pop) had nothing to restore.
    NothingToPop,
    /// A curve was given too few points.
    #[non_exhaustive]
    TooFewPoints { curve: &'static str, needed: usize, given: usize },
    /// A Bezier curve has so many control points that one subdivision would take too long.
    #[non_exhaustive]
    TooManyControlPoints { given: usize },
    /// A number is outside the range in which it has a meaning.
    #[non_exhaustive]
    OutOfRange { what: &'static str, range: &'static str },
    /// A word is not the name of a colour, an algorithm or a SIMD level.
    #[non_exhaustive]
    UnknownName { name: String, expected: String },
    /// A [`LineFunction`](crate::LineFunction) or a [`CircleFunction`](crate::CircleFunction) has panicked, or
    /// has plotted far too many pixels.
    #[non_exhaustive]
    AlgorithmStopped { name: &'static str, input: String, cause: String },
    /// A trace would be too long to read.
    #[non_exhaustive]
    TraceTooLong { limit: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SideTooLong { side } => write!(
                formatter,
                "a side of {side} pixels is over the limit of 16,384 pixels a side"
            ),
            Self::OutOfMemory { width, height } => {
                write!(formatter, "there is not enough memory for {width}x{height} pixels")
            }
            Self::StrideTooSmall { stride, width } => {
                write!(formatter, "the stride, {stride}, is less than the width, {width}")
            }
            Self::BufferTooShort { length, needed } => write!(
                formatter,
                "the buffer holds {length} pixels, but its size and stride need {needed}"
            ),
            Self::Misaligned => {
                write!(formatter, "the bytes must start at an address that is a multiple of four")
            }
            Self::WrongImageLength { length, needed } => write!(
                formatter,
                "the image's slice has a length of {length}, but its size needs {needed}"
            ),
            Self::TooManyLayers => {
                write!(formatter, "this is over the limit of 64 nested layers and clip paths")
            }
            Self::NotAffine => write!(formatter, "the last row of the matrix must be 0 0 1"),
            Self::EmptyWindow => write!(formatter, "the world window has no width or no height"),
            Self::NotConvex => {
                write!(formatter, "the clipping window must be a convex polygon with some area")
            }
            Self::NothingToPop => write!(formatter, "`pop` has no matching `push`"),
            Self::TooFewPoints { curve, needed, given } => {
                write!(formatter, "{curve} needs at least {needed} points, but has {given}")
            }
            Self::TooManyControlPoints { given } => write!(
                formatter,
                "{given} control points are over the limit of 1,024 for one Bezier curve"
            ),
            Self::OutOfRange { what, range } => write!(formatter, "{what} must be {range}"),
            Self::UnknownName { name, expected } => write!(formatter, "`{name}` is not {expected}"),
            Self::AlgorithmStopped { name, input, cause } => {
                write!(formatter, "`{name}` was stopped at `{input}`: {cause}")
            }
            Self::TraceTooLong { limit } => write!(
                formatter,
                "the trace is over the limit of {limit} steps; try a smaller shape"
            ),
        }
    }
}

impl std::error::Error for Error {}
