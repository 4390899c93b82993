//! The one Exif field that a picture depends on: which way up it is stored.
//!
//! Cameras and editors often leave other fields damaged, and a full Exif reader then gives up. So
//! this looks at nothing but the entries of the first directory.

/// What must be done to the stored rows to make the picture upright.
#[derive(Clone, Copy, Default)]
pub(super) struct Orientation {
    /// Rows become columns.
    pub is_transposed: bool,
    /// These are the axes of the stored picture.
    pub is_x_reversed: bool,
    pub is_y_reversed: bool,
}

const ORIENTATION_TAG: u32 = 0x112;
/// An entry has a tag and a type of two bytes each, then a count and a value of four each.
const ENTRY_BYTES: usize = 12;
/// The type of a number that takes four bytes. The usual one takes two.
const LONG: u32 = 4;

impl Orientation {
    /// Exif data with no such field leave the picture as it is.
    pub(super) fn in_exif(exif: &[u8]) -> Self {
        let code = code_in(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif)).unwrap_or(1);
        Self {
            is_transposed: matches!(code, 5..=8),
            is_x_reversed: matches!(code, 2 | 3 | 7 | 8),
            is_y_reversed: matches!(code, 3 | 4 | 6 | 7),
        }
    }
}

/// The data start with their byte order, a magic number and the offset of the first directory.
fn code_in(tiff: &[u8]) -> Option<u32> {
    let is_big_endian = tiff.starts_with(b"MM");
    let number = |bytes: &[u8]| {
        let append = |high: u32, &byte: &u8| high << 8 | u32::from(byte);
        if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    };
    let directory = tiff.get(number(tiff.get(4..8)?) as usize..)?;
    let (count, entries) = directory.split_at_checked(2)?;
    let mut entries = entries.chunks_exact(ENTRY_BYTES).take(number(count) as usize);
    let entry = entries.find(|entry| number(&entry[..2]) == ORIENTATION_TAG)?;
    Some(number(if number(&entry[2..4]) == LONG { &entry[8..] } else { &entry[8..10] }))
}
