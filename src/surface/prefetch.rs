//! Asking for memory before it is needed.

/// A hint that may point anywhere. It does nothing on processors other than x86-64.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        fearless_simd::kernel!(
            #[inline(always)]
            fn hint(_sse2: Sse2, address: *const i8) {
                _mm_prefetch::<_MM_HINT_T0>(address);
            }
        );
        if let Some(sse2) = fearless_simd::Level::baseline().as_sse2() {
            hint(sse2, address.cast());
        }
    }
    let _ = address;
}

/// Asks for the two cache lines from the start of an item of a pool.
#[inline(always)]
pub(crate) fn prefetch_item<T>(pool: &[T], index: u32) {
    let item = pool.as_ptr().wrapping_add(index as usize);
    prefetch(item);
    prefetch(item.wrapping_byte_add(64));
}
