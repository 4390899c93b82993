//! Refusing SVG files that are small as text but enormous as drawings.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::ReadError;

pub(super) const MAX_BYTES: usize = 32 << 20;
pub(super) const MAX_NODES: u32 = 1_000_000;
/// On WebAssembly the reader has only the stack of its caller.
pub(super) const MAX_DEPTH: usize = if cfg!(target_family = "wasm") { 128 } else { 1024 };
/// A few seconds of matching selectors.
const MAX_STEPS: usize = 300_000_000;

/// What a drawing has used up, together with the SVG images inside it.
#[derive(Default)]
pub(super) struct Budget {
    bytes: AtomicUsize,
    elements: AtomicUsize,
    steps: AtomicUsize,
}

impl Budget {
    pub(super) fn spend(&self, bytes: usize, elements: usize) -> Result<(), ReadError> {
        let elements = add(&self.elements, elements);
        check_length(add(&self.bytes, bytes))?;
        if elements > MAX_NODES as usize { Err(too_many_nodes()) } else { Ok(()) }
    }

    pub(super) fn step(&self, steps: usize) -> Result<(), ReadError> {
        if add(&self.steps, steps) > MAX_STEPS {
            return Err(ReadError::new("the SVG's styles are over the limit of 300 million steps"));
        }
        Ok(())
    }

    pub(super) fn check(&self) -> Result<(), ReadError> {
        self.spend(0, 0).and(self.step(0))
    }
}

/// One thread does all the counting. The counters are atomic only as usvg asks for `Sync`.
fn add(counter: &AtomicUsize, amount: usize) -> usize {
    let total = counter.load(Ordering::Relaxed).saturating_add(amount);
    counter.store(total, Ordering::Relaxed);
    total
}

pub(super) fn too_many_nodes() -> ReadError {
    ReadError::new(format!(
        "the SVG is over the limit of 1 million elements, or of {MAX_DEPTH} levels of nesting"
    ))
}

pub(super) fn too_long() -> ReadError {
    ReadError::new(
        "the SVG is over the limit of 32 MiB, once unpacked and with its references written out",
    )
}

pub(super) fn check_length(length: usize) -> Result<(), ReadError> {
    if length <= MAX_BYTES { Ok(()) } else { Err(too_long()) }
}

/// What must be known before the XML parser starts. Gives the length with entities written out.
pub(super) fn check_text(text: &str) -> Result<usize, ReadError> {
    if nesting(text) > MAX_DEPTH {
        return Err(too_many_nodes());
    }
    let length = Entities::declared_in(text)?.length(text, 0);
    check_length(length).and(Ok(length))
}

/// How deep the elements go. The parser recurses, so it cannot be asked.
fn nesting(mut text: &str) -> usize {
    let mut depth = 0usize;
    let mut deepest = 0;
    while let Some((_, markup)) = text.split_once('<') {
        let after = |end| markup.split_once(end).map_or("", |(_, rest)| rest);
        text = match markup.as_bytes() {
            [b'!', b'-', b'-', ..] => after("-->"),
            [b'!', b'[', ..] => after("]]>"),
            [b'?', ..] => after("?>"),
            [b'!', ..] => markup,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                markup
            }
            _ => {
                let (tag, rest) = markup.split_at(end_of_tag(markup));
                depth += usize::from(!tag.ends_with('/'));
                deepest = deepest.max(depth);
                rest
            }
        };
    }
    deepest
}

/// The first `>` that is not in quotes.
fn end_of_tag(tag: &str) -> usize {
    let mut quote = None;
    let is_end = |byte: u8| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    };
    tag.bytes().position(is_end).unwrap_or(tag.len())
}

/// The length of a text, once the entities that it mentions are written out.
struct Entities<'a> {
    values: HashMap<&'a str, &'a str>,
    lengths: HashMap<&'a str, usize>,
}

impl<'a> Entities<'a> {
    /// The XML parser refuses more than ten levels.
    const MAX_DEPTH: usize = 16;

    fn declared_in(text: &'a str) -> Result<Self, ReadError> {
        let mut values = HashMap::new();
        for (start, keyword) in text.match_indices("<!ENTITY") {
            let Some((name, value)) = Self::declaration(&text[start + keyword.len()..]) else {
                break;
            };
            // One of two may stand in a comment, and it must be the other that is counted.
            if value.contains(keyword) || values.insert(name, value).is_some_and(|old| old != value)
            {
                return Err(ReadError::new(format!("the entity `{name:.40}` is ambiguous")));
            }
        }
        Ok(Self { values, lengths: HashMap::new() })
    }

    fn declaration(text: &str) -> Option<(&str, &str)> {
        let (head, quoted) = text.split_at(text.find(['"', '\''])?);
        let name = head.split_ascii_whitespace().find(|&word| word != "%")?;
        Some((name, quoted[1..].split_once(&quoted[..1])?.0))
    }

    fn length(&mut self, text: &'a str, depth: usize) -> usize {
        let mut length = text.len();
        for name in text.split('&').skip(1).filter_map(|rest| Some(rest.split_once(';')?.0)) {
            let Some(&value) = self.values.get(name) else { continue };
            if !self.lengths.contains_key(name) {
                self.lengths.insert(name, 0);
                let is_too_deep = depth == Self::MAX_DEPTH;
                let known = if is_too_deep { usize::MAX } else { self.length(value, depth + 1) };
                self.lengths.insert(name, known);
            }
            length = length.saturating_add(self.lengths[name]);
        }
        length
    }
}
