//! From the bytes that editors save to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadError;

/// Drops a byte-order mark, and turns UTF-16 into UTF-8.
pub(super) fn without_utf16(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    if matches!(bytes, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) {
        return Err(ReadError::new("the file is in UTF-32; save it as UTF-8"));
    }
    // Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII.
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let body = &bytes[mark_length..];
    if encoding == UTF_8 {
        return Ok(body.into());
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(body);
    let text = text.ok_or_else(|| {
        ReadError::new("the file starts like UTF-16 text, but is damaged or cut short")
    })?;
    Ok(text.into_owned().into_bytes().into())
}

/// UTF-8 if it is that, and otherwise Windows-1252.
pub(super) fn text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// Lines that end in LF, CRLF or CR.
pub(super) fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let by_line_feed = bytes.split(|&byte| byte == b'\n');
    by_line_feed
        .flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r'))
}
