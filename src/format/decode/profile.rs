//! Telling whether an image's colour profile is sRGB. No profile is applied, so any other gets a warning.

/// The X, Y and Z of sRGB's three primaries, as an ICC profile has them.
const PRIMARIES: [(&[u8; 4], [f64; 3]); 3] = [
    (b"rXYZ", [0.436, 0.222, 0.014]),
    (b"gXYZ", [0.385, 0.717, 0.097]),
    (b"bXYZ", [0.143, 0.061, 0.714]),
];
/// The table of tags follows a header of this length.
const HEADER_BYTES: usize = 128;

/// Is a power curve with this exponent as good as sRGB's?
pub(super) fn is_srgb_gamma(gamma: f64) -> bool {
    (2.1..=2.45).contains(&gamma)
}

/// Does an ICC profile describe sRGB, or its greys?
pub(super) fn is_srgb(profile: &[u8]) -> bool {
    let has_srgb_curve = |name| tag(profile, name).and_then(gamma_of).is_some_and(is_srgb_gamma);
    let is_as_in_srgb = |(name, wanted): (_, [f64; 3])| {
        let found = |index: usize| fixed_point(tag(profile, name)?, 8 + 4 * index);
        (0..3).all(|index| found(index).is_some_and(|found| (found - wanted[index]).abs() < 0.01))
    };
    has_srgb_curve(b"kTRC") || (has_srgb_curve(b"gTRC") && PRIMARIES.into_iter().all(is_as_in_srgb))
}

/// The data of a tag, and all that follows them.
fn tag<'a>(profile: &'a [u8], name: &[u8; 4]) -> Option<&'a [u8]> {
    let count = number(profile, HEADER_BYTES, 4)? as usize;
    let mut entries = profile[HEADER_BYTES + 4..].chunks_exact(12).take(count);
    let entry = entries.find(|entry| entry.starts_with(name))?;
    profile.get(number(entry, 4, 4)? as usize..)
}

/// The exponent of the power curve that a tone curve is like. It is a formula, an exponent or a table.
fn gamma_of(curve: &[u8]) -> Option<f64> {
    if curve.starts_with(b"para") {
        return fixed_point(curve, 12);
    }
    let entry = |index: u32| {
        number(curve, (index as usize).checked_mul(2)?.checked_add(12)?, 2).map(f64::from)
    };
    match number(curve, 8, 4)? {
        0 => Some(1.0),
        1 => Some(entry(0)? / 256.0),
        count => {
            let middle = count / 2;
            Some((entry(middle)? / 65_535.0).log(f64::from(middle) / f64::from(count - 1)))
        }
    }
}

fn fixed_point(bytes: &[u8], offset: usize) -> Option<f64> {
    Some(f64::from(number(bytes, offset, 4)? as i32) / 65_536.0)
}

fn number(bytes: &[u8], offset: usize, length: usize) -> Option<u32> {
    Some(
        bytes
            .get(offset..)?
            .get(..length)?
            .iter()
            .fold(0, |high, &byte| high << 8 | u32::from(byte)),
    )
}
