//! Points, and making them from any kind of number.

/// A position or an offset: glam's `DVec2`. Pixel (x, y) is centred on the point (x, y), and y
/// grows downward.
pub type Point = glam::DVec2;

/// Makes a [`Point`] from two numbers of any type.
///
/// ```
/// use rasterlab::{Point, point};
///
/// let column: usize = 3;
/// assert_eq!(point(16 * column, 0.5_f32), Point::new(48.0, 0.5));
/// ```
#[inline]
pub fn point(x: impl Number, y: impl Number) -> Point {
    Point::new(x.to_f64(), y.to_f64())
}

/// Any of Rust's integer and floating-point types.
pub trait Number: sealed::ToF64 {}

/// No other crate can name this trait, so none can implement [`Number`].
mod sealed {
    pub trait ToF64 {
        fn to_f64(self) -> f64;
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Number for $number {}

        impl sealed::ToF64 for $number {
            #[inline]
            fn to_f64(self) -> f64 {
                self as f64
            }
        }
    )*};
}

numbers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);

#[inline]
pub(crate) fn all_finite(points: &[Point]) -> bool {
    points.iter().fold(true, |so_far, point| so_far & point.is_finite())
}

/// Are both coordinates at most `range` from zero? A NaN never is.
#[inline(always)]
pub(crate) fn within(point: Point, range: f64) -> bool {
    (point.x.abs() <= range) & (point.y.abs() <= range)
}

/// Does the point round to a pixel with `i32` coordinates?
#[inline(always)]
pub(crate) fn has_pixel(point: Point) -> bool {
    within(point + 0.5, 2_147_483_647.999)
}
