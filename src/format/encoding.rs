//! From the bytes that editors save to text.

use std::borrow::Cow;

use super::ReadError;

/// What the bytes from 128 to 159 mean in Windows-1252. Every other byte is its own code point.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Drops a byte-order mark, and turns UTF-16 into UTF-8.
pub(super) fn without_utf16(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    let (body, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(ReadError::new("the file is in UTF-32; save it as UTF-8"));
        }
        [0xef, 0xbb, 0xbf, body @ ..] => return Ok(body.into()),
        [0xff, 0xfe, body @ ..] => (body, u16::from_le_bytes),
        [0xfe, 0xff, body @ ..] => (body, u16::from_be_bytes),
        // Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII.
        [1..=255, 0, ..] => (bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => (bytes, u16::from_be_bytes),
        _ => return Ok(bytes.into()),
    };
    let (pairs, odd_byte) = body.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>() {
        Ok(text) if odd_byte.is_empty() => Ok(text.into_bytes().into()),
        _ => Err(ReadError::new("the file starts like UTF-16 text, but is damaged or cut short")),
    }
}

/// Reads bytes as UTF-8 if they are that, and otherwise as Windows-1252.
pub(super) fn text(bytes: &[u8]) -> Cow<'_, str> {
    let decode = |&byte: &u8| match byte {
        128..160 => WINDOWS_1252.chars().nth(usize::from(byte - 128)).unwrap_or_default(),
        _ => char::from(byte),
    };
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(decode).collect(), Cow::from)
}

/// Was this text, which was read as Windows-1252, more likely saved in GBK, Shift-JIS or EUC-KR?
/// There, bytes above 127 come in pairs. In Western words they seldom do, and then as small letters.
pub(super) fn looks_east_asian(text: &str) -> bool {
    let encode = |letter| {
        WINDOWS_1252
            .chars()
            .position(|other| other == letter)
            .map_or(letter as u8, |index| 128 + index as u8)
    };
    let bytes: Vec<u8> = text.chars().map(encode).collect();
    let is_small_letter = |byte: u8| byte >= 0xdf;
    let is_in_word =
        |at: Option<usize>| at.and_then(|at| bytes.get(at)).is_some_and(u8::is_ascii_alphabetic);
    let is_odd_pair = |(at, &pair): (usize, &[u8; 2])| {
        let is_western = pair.into_iter().all(is_small_letter)
            && (is_in_word(at.checked_sub(1)) || is_in_word(Some(at + 2)));
        pair.iter().all(|byte| !byte.is_ascii()) && !is_western
    };
    bytes.array_windows().enumerate().any(is_odd_pair) && fits_two_byte_code(&bytes)
}

/// In those encodings, a byte above 128 starts a pair whose second byte is from 64 to 254. Only Shift-JIS also
/// has letters of one such byte, from 161 to 223.
fn fits_two_byte_code(bytes: &[u8]) -> bool {
    let fits = |is_single: fn(u8) -> bool| {
        let mut rest = bytes;
        loop {
            rest = match rest {
                [] => return true,
                [first, rest @ ..] if is_single(*first) => rest,
                [0..=254, 64..=254, rest @ ..] => rest,
                _ => return false,
            };
        }
    };
    fits(|byte| byte <= 128) || fits(|byte| matches!(byte, 0..=128 | 161..=223))
}

/// Lines that end in LF, CRLF or CR.
pub(super) fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let by_line_feed = bytes.split(|&byte| byte == b'\n');
    by_line_feed
        .flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r'))
}
