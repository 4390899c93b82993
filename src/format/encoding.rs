//! From the bytes that editors save to text.

use std::borrow::Cow;

use encoding_rs::{EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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

/// Was this text, which was read as Windows-1252, more likely saved in GBK, Shift-JIS or EUC-KR?
/// There, bytes above 127 come in pairs. In Western words they seldom do, and then as small letters.
pub(super) fn looks_east_asian(text: &str) -> bool {
    let (bytes, ..) = WINDOWS_1252.encode(text);
    let is_small_letter = |byte: u8| byte >= 0xdf;
    let is_in_word =
        |at: Option<usize>| at.and_then(|at| bytes.get(at)).is_some_and(u8::is_ascii_alphabetic);
    let is_odd_pair = |(at, &pair): (usize, &[u8; 2])| {
        let is_western = pair.into_iter().all(is_small_letter)
            && (is_in_word(at.checked_sub(1)) || is_in_word(Some(at + 2)));
        pair.iter().all(|byte| !byte.is_ascii()) && !is_western
    };
    let is_valid = |encoding: &'static Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(&bytes).is_some()
    };
    bytes.array_windows().enumerate().any(is_odd_pair)
        && [GBK, SHIFT_JIS, EUC_KR].into_iter().any(is_valid)
}

/// The text of an XML file, in the encoding that it declares.
#[cfg(feature = "svg")]
pub(super) fn xml_text(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    if let Cow::Owned(converted) = without_utf16(bytes)? {
        return Ok(text(&converted).into_owned().into());
    }
    if let Some(body) = bytes.strip_prefix("\u{feff}".as_bytes()) {
        return Ok(text(body));
    }
    let Some(label) = declared_encoding(bytes).filter(|_| !is_plain(bytes)) else {
        return Ok(text(bytes));
    };
    let name = label.escape_ascii();
    let declared = Encoding::for_label_no_replacement(label)
        .ok_or_else(|| ReadError::new(format!("unknown encoding `{name}`; save it as UTF-8")))?;
    // Editors that save as UTF-8 leave such a declaration as it was.
    if declared.output_encoding() == UTF_8 || declared == WINDOWS_1252 {
        return Ok(text(bytes));
    }
    let decoded = declared.decode_without_bom_handling_and_without_replacement(bytes);
    decoded.or_else(|| str::from_utf8(bytes).ok().map(Cow::from)).ok_or_else(|| {
        ReadError::new(format!("the file is not in `{name}`, the encoding that it declares"))
    })
}

/// Does it read the same in every encoding? ISO-2022-JP has only ASCII bytes, but also escapes.
#[cfg(feature = "svg")]
fn is_plain(bytes: &[u8]) -> bool {
    bytes.is_ascii() && !bytes.contains(&0x1b)
}

#[cfg(feature = "svg")]
fn declared_encoding(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let mut parts = declaration.split(|byte| b"\"'".contains(byte));
    parts.find(|part| part.trim_ascii_start().starts_with(b"encoding"))?;
    parts.next()
}

/// Lines that end in LF, CRLF or CR.
pub(super) fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let by_line_feed = bytes.split(|&byte| byte == b'\n');
    by_line_feed
        .flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r'))
}
