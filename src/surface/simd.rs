//! Choosing the vector instructions at run time.

use fearless_simd::Level;

use crate::SimdLevel;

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
            Level::Sse4_2(_) => Self::Sse4,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2(_) => Self::Sse2,
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => Self::Neon,
            _ => Self::Scalar,
        }
    }

    pub(crate) fn level(self) -> Level {
        let best = Level::new();
        match self {
            Self::Scalar => Level::fallback(),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => best.as_avx2().map_or(best, Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse4 | Self::Neon => best.as_sse4_2().map_or(best, Level::Sse4_2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse2 => best.as_sse2().map_or(best, Level::Sse2),
            _ => best,
        }
    }
}
