//! Vector instructions: choosing them at run time, and compiling a kernel for each choice.
//!
//! A *kernel* is a short loop over vectors. It is written once, generic over the token `S: Simd`,
//! and [`with_simd!`] compiles a copy of it for each SIMD level. All other code is compiled once.
//!
//! Three things in a kernel cost far more than they seem to:
//!
//! - A wide load of what narrow stores have just written waits for every store before it, the frame's pixels too. That
//!   happens when a small struct is built and then copied whole. So a kernel's closure captures references.
//! - glam's `length` takes its square root with an SSE instruction, which stalls amid AVX code.
//! - AVX2's masked stores are very slow on AMD's processors. A select of integers keeps the compiler from choosing
//!   them, and a select of floats does not.

pub(crate) use fearless_simd::Level;
use fearless_simd::{f32x8, f64x8, i32x8, prelude::*, u32x4, u32x8};

use crate::SimdLevel;

/// How many pixels, rows or edges a kernel works on at once. It is the same at every level, so that
/// all levels do the same arithmetic. A level with narrower registers uses several for one vector.
pub(crate) const LANES: usize = 8;

/// Runs a kernel with the instructions of a level: `with_simd!(level, |simd| kernel(simd, ...))`.
///
/// Only code that is inlined into the closure gets those instructions. That is why every function
/// that a kernel calls is marked `#[inline(always)]`.
macro_rules! with_simd {
    ($level:expr, |$simd:ident| $body:expr) => {{
        #[allow(unused_imports, reason = "WebAssembly has only the last arm")]
        use fearless_simd::{Level, Simd};
        match $level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            level if let Some($simd) = level.as_avx2() => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2($simd) => $crate::simd::out_of_line(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            Level::Neon($simd) => $crate::simd::out_of_line(
                #[inline(always)]
                move || $body,
            ),
            _ => {
                let $simd = $crate::simd::baseline();
                $crate::simd::out_of_line_baseline(
                    #[inline(always)]
                    move || $body,
                )
            }
        }
    }};
}
pub(crate) use with_simd;

/// Does what [`with_simd!`] does, with one more copy for AVX-512. It is for the few kernels that blend and
/// store many neighbouring pixels. The others have eight lanes, which AVX2 already holds in one register.
macro_rules! with_blend_simd {
    ($level:expr, |$simd:ident| $body:expr) => {{
        match $level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx512($simd) => fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                move || $body,
            ),
            level => $crate::simd::with_simd!(level, |$simd| $body),
        }
    }};
}
pub(crate) use with_blend_simd;

/// How many neighbouring pixels the kernels of [`with_blend_simd!`] blend at once.
#[inline(always)]
pub(crate) fn blended_lanes(level: Level) -> i32 {
    match level {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx512(_) => 16,
        _ => LANES as i32,
    }
}

/// The level that needs no test of the processor. WebAssembly cannot make such a test, so a module
/// has either vectors or scalars.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) fn baseline() -> fearless_simd::WasmSimd128 {
    Level::baseline().as_wasm_simd128().expect("this was built with simd128")
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
pub(crate) fn baseline() -> fearless_simd::Fallback {
    fearless_simd::Fallback::new()
}

/// Runs a kernel that needs no special instructions. The compiler could inline such a copy into
/// its caller, which would slow that caller down on the processors that never use the copy.
#[inline(never)]
#[cfg(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) fn out_of_line<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// Runs a kernel of the [`baseline`] level. Where there is a better level it is seldom used, and
/// the compiler need not work hard on it.
#[inline(never)]
#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), cold)]
pub(crate) fn out_of_line_baseline<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// Runs some arithmetic that many kernels share, as one function for each level. Without vectors, it is
/// so long that a copy in each kernel would be a good part of the time that the library takes to build.
#[inline(always)]
pub(crate) fn shared<S: Simd, R>(simd: S, arithmetic: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn call<S: Simd, R>(simd: S, arithmetic: impl FnOnce() -> R) -> R {
        simd.vectorize(arithmetic)
    }
    call(simd, arithmetic)
}

/// Is this an x86 level below AVX2? Few processors need one. But each operation on eight lanes is many instructions
/// there, so their copies of a kernel take the longest to compile.
pub(crate) const fn lacks_avx2<S: Simd>() -> bool {
    cfg!(any(target_arch = "x86", target_arch = "x86_64")) && <S::u32s as SimdBase<S>>::LEN < LANES
}

/// Inlines some arithmetic at the level that nearly all processors have, and [shares](shared) it at the others.
#[inline(always)]
pub(crate) fn shared_without_avx2<S: Simd, R>(simd: S, arithmetic: impl FnOnce() -> R) -> R {
    if const { lacks_avx2::<S>() } { shared(simd, arithmetic) } else { arithmetic() }
}

/// The numbers from 0 to 7, one in each lane.
#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> i32x8<S> {
    i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7])
}

/// A vector of the items from `first` on.
#[inline(always)]
pub(crate) fn load<S: Simd, V: SimdBase<S>>(simd: S, items: &[V::Element], first: usize) -> V {
    V::from_slice(simd, &items[first..first + V::LEN])
}

#[inline(always)]
pub(crate) fn store<S: Simd, V: SimdBase<S>>(vector: V, items: &mut [V::Element], first: usize) {
    vector.store_slice(&mut items[first..first + V::LEN]);
}

/// Converts eight integers.
#[inline(always)]
pub(crate) fn floats<S: Simd>(integers: i32x8<S>) -> f64x8<S> {
    f64x8::from_fn(integers.token(), |lane| integers[lane].into())
}

/// Takes eight structs of four numbers, and gives a vector for each field.
#[inline(always)]
pub(crate) fn fields_of<S: Simd>([a, b, c, d, e, f, g, h]: [u32x4<S>; LANES]) -> [u32x8<S>; 4] {
    transposed_halves([a.combine(e), b.combine(f), c.combine(g), d.combine(h)])
}

/// Undoes [`fields_of`].
#[inline(always)]
pub(crate) fn structs_of<S: Simd>(fields: [u32x8<S>; 4]) -> [u32x4<S>; LANES] {
    let [ae, bf, cg, dh] = transposed_halves(fields);
    let ((a, e), (b, f), (c, g), (d, h)) = (ae.split(), bf.split(), cg.split(), dh.split());
    [a, b, c, d, e, f, g, h]
}

/// Swaps the rows and the columns of 8x8 numbers.
#[inline(always)]
pub(crate) fn transposed<S: Simd>(
    [a, b, c, d, e, f, g, h]: [u32x8<S>; LANES],
) -> [u32x8<S>; LANES] {
    shared_without_avx2(
        a.token(),
        #[inline(always)]
        || {
            let [top, bottom] = [structs_of([a, b, c, d]), structs_of([e, f, g, h])];
            let mut columns = [a; LANES];
            for (index, column) in columns.iter_mut().enumerate() {
                *column = top[index].combine(bottom[index]);
            }
            columns
        },
    )
}

/// Transposes the left halves of four vectors as 4x4 numbers, and their right halves likewise.
#[inline(always)]
fn transposed_halves<S: Simd>([a, b, c, d]: [u32x8<S>; 4]) -> [u32x8<S>; 4] {
    let left = transposed_4x4([a.split().0, b.split().0, c.split().0, d.split().0]);
    let right = transposed_4x4([a.split().1, b.split().1, c.split().1, d.split().1]);
    [
        left[0].combine(right[0]),
        left[1].combine(right[1]),
        left[2].combine(right[2]),
        left[3].combine(right[3]),
    ]
}

/// Swaps the rows and the columns of 4x4 numbers.
#[inline(always)]
fn transposed_4x4<S: Simd>([a, b, c, d]: [u32x4<S>; 4]) -> [u32x4<S>; 4] {
    let (ac_left, ac_right) = a.interleave(c);
    let (bd_left, bd_right) = b.interleave(d);
    let (first, second) = ac_left.interleave(bd_left);
    let (third, fourth) = ac_right.interleave(bd_right);
    [first, second, third, fourth]
}

/// The integer quotient and remainder in each lane.
pub(crate) struct Division<S: Simd> {
    pub quotient: i32x8<S>,
    pub remainder: i32x8<S>,
}

impl<S: Simd> Division<S> {
    /// The quotients must be from 0 to 2^17. Vectors cannot divide integers, but the nearest integer to a
    /// floating-point quotient is the right one or one more.
    #[inline(always)]
    pub(crate) fn of(dividend: i32x8<S>, divisor: i32x8<S>) -> Self {
        let estimate = dividend.to_float::<f32x8<S>>() / divisor.to_float::<f32x8<S>>();
        let quotient: i32x8<S> = (estimate + 0.5).to_int();
        let remainder = dividend - quotient * divisor;
        let too_large = remainder >> 31;
        Self { quotient: quotient + too_large, remainder: remainder + (divisor & too_large) }
    }
}

impl SimdLevel {
    /// The level that this processor really runs at under this ceiling.
    ///
    /// ```
    /// use rasterlab::SimdLevel;
    ///
    /// assert_eq!(SimdLevel::Scalar.in_effect(), SimdLevel::Scalar);
    /// assert_ne!(SimdLevel::Auto.in_effect(), SimdLevel::Auto);
    /// ```
    #[must_use]
    pub fn in_effect(self) -> Self {
        match self.level() {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512(_) => Self::Avx512,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2(_) => Self::Avx2,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2(_) => Self::Sse2,
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => Self::Neon,
            _ if cfg!(all(target_arch = "wasm32", target_feature = "simd128")) => Self::Simd128,
            _ => Self::Scalar,
        }
    }

    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    #[inline(always)]
    pub(crate) fn level(self) -> Level {
        let best = Level::new();
        let ladder = [
            best.as_avx512().map(Level::Avx512),
            best.as_avx2().map(Level::Avx2),
            best.as_sse2().map(Level::Sse2),
        ];
        let too_wide = match self {
            Self::Auto | Self::Avx512 => 0,
            Self::Avx2 => 1,
            Self::Sse2 | Self::Neon | Self::Simd128 => 2,
            Self::Scalar => 3,
        };
        ladder.into_iter().skip(too_wide).flatten().next().unwrap_or(Level::fallback())
    }

    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    #[inline(always)]
    pub(crate) fn level(self) -> Level {
        if self == Self::Scalar { Level::fallback() } else { Level::new() }
    }
}
