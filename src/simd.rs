//! Choosing the vector instructions at run time.

use fearless_simd::{Level, prelude::*};

use crate::SimdLevel;

/// Runs an expression that is compiled once for each SIMD level, with `$simd` as that level's
/// token. Only what is inlined into the expression gets the level's instructions.
macro_rules! with_simd {
    ($level:expr, $simd:ident => $body:expr) => {{
        #[allow(unused_imports, reason = "WebAssembly has only the last arm")]
        use fearless_simd::{Level, Simd};
        match $level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512($simd) => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2($simd) => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2($simd) => $crate::simd::apart(
                #[inline(always)]
                move || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            Level::Neon($simd) => $simd.vectorize(
                #[inline(always)]
                move || $body,
            ),
            _ => {
                let $simd = $crate::simd::plainest();
                $crate::simd::apart(
                    #[inline(always)]
                    move || $body,
                )
            }
        }
    }};
}
pub(crate) use with_simd;

/// The level that needs no test of the processor. WebAssembly cannot make such a test, so a module
/// has either vectors or scalars.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) fn plainest() -> fearless_simd::WasmSimd128 {
    Level::baseline().as_wasm_simd128().expect("this was built with simd128")
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
pub(crate) fn plainest() -> fearless_simd::Fallback {
    fearless_simd::Fallback::new()
}

/// Runs an expression with the instructions of a level whose token is at hand.
macro_rules! in_level {
    ($simd:ident => $body:expr) => {
        $simd.vectorize(
            #[inline(always)]
            move || $body,
        )
    };
}
pub(crate) use in_level;

/// Inlines an expression, unless its vectors are emulated. They are then so much code that a copy
/// at each use would take minutes to compile.
macro_rules! inline_with_vectors {
    ($simd:expr => $body:expr) => {
        $crate::simd::inline_unless_emulated(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use inline_with_vectors;

#[inline(always)]
pub(crate) fn inline_unless_emulated<R>(simd: impl Simd, work: impl FnOnce() -> R) -> R {
    if matches!(simd.level(), Level::Fallback(_)) { apart(work) } else { work() }
}

/// Keeps a level that needs no special instructions out of its caller, as the others are.
#[inline(never)]
pub(crate) fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// 0, 1, 2 and so on, in as many lanes as the level has.
#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> S::i32s {
    load(simd, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 0)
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
