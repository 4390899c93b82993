//! Vectors of pixels. The formulas for blending are written once, for any width of vector.

use fearless_simd::{i32x8, i32x16, prelude::*, u8x32, u8x64, u16x16, u16x32, u32x8, u32x16};

/// Eight or sixteen pixels, with one in each lane.
pub(super) trait Vector:
    SimdInt<<Self as Vector>::Simd, Element = u32, ByteVector = <Self as Vector>::Channels>
{
    type Simd: Simd;
    /// The same bits as four channels for each pixel.
    type Channels: SimdInt<Self::Simd, Element = u8, ByteVector = Self::Channels>;
    /// The same bits as two halves for each pixel.
    type Halves: SimdInt<Self::Simd, Element = u16, ByteVector = Self::Channels>;

    /// The mask of the first lanes. The count may be more than there are.
    fn first_lanes(simd: Self::Simd, count: usize) -> Self::Mask;

    /// The mask that has a row mask's bits, from one on.
    fn lanes_of(simd: Self::Simd, bits: u32, first: usize) -> Self::Mask;
}

impl<S: Simd> Vector for u32x8<S> {
    type Simd = S;
    type Channels = u8x32<S>;
    type Halves = u16x16<S>;

    #[inline(always)]
    fn first_lanes(simd: S, count: usize) -> Self::Mask {
        i32x8::from_fn(simd, |lane| lane as i32).simd_lt(count as i32)
    }

    /// The constants are shifted, and not the bits, so that all the vectors of a row share one broadcast.
    #[inline(always)]
    fn lanes_of(simd: S, bits: u32, first: usize) -> Self::Mask {
        let own_bits = Self::from_fn(simd, |lane| 1 << (first + lane));
        (own_bits & bits).simd_eq(own_bits)
    }
}

impl<S: Simd> Vector for u32x16<S> {
    type Simd = S;
    type Channels = u8x64<S>;
    type Halves = u16x32<S>;

    #[inline(always)]
    fn first_lanes(simd: S, count: usize) -> Self::Mask {
        i32x16::from_fn(simd, |lane| lane as i32).simd_lt(count as i32)
    }

    #[inline(always)]
    fn lanes_of(simd: S, bits: u32, first: usize) -> Self::Mask {
        Self::Mask::from_bitmask(simd, (bits >> first).into())
    }
}

/// A SIMD level, with the vector in which it blends neighbouring pixels.
pub(super) trait BlendSimd: Simd {
    type Pixels: Vector<Simd = Self>;
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
impl BlendSimd for fearless_simd::Avx512 {
    type Pixels = u32x16<Self>;
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
impl BlendSimd for fearless_simd::Avx2 {
    type Pixels = u32x8<Self>;
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
impl BlendSimd for fearless_simd::Sse2 {
    type Pixels = u32x8<Self>;
}

#[cfg(target_arch = "aarch64")]
impl BlendSimd for fearless_simd::Neon {
    type Pixels = u32x8<Self>;
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl BlendSimd for fearless_simd::WasmSimd128 {
    type Pixels = u32x8<Self>;
}

impl BlendSimd for fearless_simd::Fallback {
    type Pixels = u32x8<Self>;
}
