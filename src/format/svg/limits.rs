//! Refusing SVG files that are small as text but enormous as drawings.

use std::collections::HashMap;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::ReadError;

/// On WebAssembly the reader has only the stack of its caller.
pub(super) const MAX_DEPTH: usize = if cfg!(target_family = "wasm") { 128 } else { 1024 };
/// The XML parser also keeps the white space between the elements, and comments.
pub(super) const MAX_XML_NODES: u32 = 3_000_000;

/// Something that a drawing uses up. Any one of them alone takes less than a gigabyte, or a few seconds.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    /// Bytes of SVG.
    Text,
    Elements,
    Attributes,
    /// The points of outlines.
    Points,
    /// A step takes about ten nanoseconds.
    Steps,
}

impl Limit {
    pub(super) fn most(self) -> usize {
        match self {
            Self::Text => 128 << 20,
            Self::Elements => 1_000_000,
            Self::Attributes => 6_000_000,
            Self::Points => 16_000_000,
            Self::Steps => 300_000_000,
        }
    }

    pub(super) fn error(self) -> ReadError {
        let limit = match self {
            Self::Text => "128 MiB, once unpacked and with each `use` and entity written out",
            Self::Elements => "1 million elements, with each `use`, marker and mask written out",
            Self::Attributes => "6 million attributes",
            Self::Points => "16 million points, in its shapes, clips and letters",
            Self::Steps => {
                "300 million steps, in matching styles, following links and laying out text"
            }
        };
        ReadError::new(format!("the SVG is over the limit of {limit}"))
    }

    pub(super) fn check(self, amount: usize) -> Result<(), ReadError> {
        if amount <= self.most() { Ok(()) } else { Err(self.error()) }
    }
}

pub(super) fn too_deep() -> ReadError {
    ReadError::new(format!("the SVG is over the limit of {MAX_DEPTH} levels of nesting"))
}

/// An amount of one of the limited things.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub limit: Limit,
    pub amount: usize,
}

impl Cost {
    pub(super) fn text(amount: usize) -> Self {
        Self { limit: Limit::Text, amount }
    }

    pub(super) fn elements(amount: usize) -> Self {
        Self { limit: Limit::Elements, amount }
    }

    pub(super) fn steps(amount: usize) -> Self {
        Self { limit: Limit::Steps, amount }
    }
}

/// What a drawing has used up, together with the SVG images inside it.
#[derive(Default)]
pub(super) struct Budget {
    /// One for each [`Limit`]. One thread does all the counting, but usvg asks for `Sync`.
    spent: [AtomicUsize; 5],
    /// The first refusal. Where usvg calls the reader, there is no way to pass one on at once.
    refusal: OnceLock<ReadError>,
}

impl Budget {
    pub(super) fn spend(&self, Cost { limit, amount }: Cost) -> Result<(), ReadError> {
        let spent = &self.spent[limit as usize];
        let total = spent.load(Ordering::Relaxed).saturating_add(amount);
        spent.store(total, Ordering::Relaxed);
        limit.check(total).inspect_err(|error| self.refuse(error.clone()))
    }

    pub(super) fn step(&self, steps: usize) -> Result<(), ReadError> {
        self.spend(Cost::steps(steps))
    }

    pub(super) fn refuse(&self, error: ReadError) {
        _ = self.refusal.set(error);
    }

    /// Fails if anything has been refused.
    pub(super) fn check(&self) -> Result<(), ReadError> {
        self.refusal.get().cloned().map_or(Ok(()), Err)
    }
}

/// What must be known before the XML parser starts. Gives the length with entities written out.
pub(super) fn check_text(text: &str) -> Result<usize, ReadError> {
    check_elements(text)?;
    let entities = Entities::declared_in(text)?;
    let length = entities.measure(text, str::len);
    Limit::Text.check(length)?;
    // The parser makes room for an attribute for each `=`, and for a node for each `<`.
    Limit::Attributes.check(entities.measure(text, |text| count(text, b'=')))?;
    if count(text, b'<') > MAX_XML_NODES as usize {
        return Err(Limit::Elements.error());
    }
    Ok(length)
}

fn count(text: &str, wanted: u8) -> usize {
    text.bytes().filter(|&byte| byte == wanted).count()
}

/// Checks how many elements there are, and how deep they go. The parser recurses, so it cannot be asked.
fn check_elements(mut text: &str) -> Result<(), ReadError> {
    let mut depth = 0usize;
    let mut elements = 0;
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
                elements += 1;
                if depth > MAX_DEPTH {
                    return Err(too_deep());
                }
                rest
            }
        };
    }
    Limit::Elements.check(elements)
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

/// The entities that a file declares.
struct Entities<'a> {
    values: HashMap<&'a str, &'a str>,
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
            // This search also finds declarations inside comments, and so could measure the wrong value. So
            // a name with two different values is refused, and so is a declaration inside a value.
            let earlier = values.insert(name, value);
            if value.contains(keyword) || earlier.is_some_and(|earlier| earlier != value) {
                return Err(ReadError::new(format!("the entity `{name:.40}` is ambiguous")));
            }
        }
        Ok(Self { values })
    }

    fn declaration(text: &str) -> Option<(&str, &str)> {
        let (head, quoted) = text.split_at(text.find(['"', '\''])?);
        let name = head.split_ascii_whitespace().find(|&word| word != "%")?;
        Some((name, quoted[1..].split_once(&quoted[..1])?.0))
    }

    /// Measures a text as it would be with the entities that it mentions written out.
    fn measure(&self, text: &'a str, size_of: fn(&str) -> usize) -> usize {
        self.measure_at(0, text, size_of, &mut HashMap::new())
    }

    fn measure_at(
        &self,
        depth: usize,
        text: &'a str,
        size_of: fn(&str) -> usize,
        known: &mut HashMap<&'a str, usize>,
    ) -> usize {
        let mut size = size_of(text);
        for name in text.split('&').skip(1).filter_map(|rest| Some(rest.split_once(';')?.0)) {
            let Some(&value) = self.values.get(name) else { continue };
            if !known.contains_key(name) {
                known.insert(name, 0);
                let is_too_deep = depth == Self::MAX_DEPTH;
                let own = if is_too_deep {
                    usize::MAX
                } else {
                    self.measure_at(depth + 1, value, size_of, known)
                };
                known.insert(name, own);
            }
            size = size.saturating_add(known[name]);
        }
        size
    }
}
