//! Refusing SVG files that are small as text but enormous as drawings.

use std::collections::HashMap;

use usvg::roxmltree::{Document, Node, NodeId};

use crate::ReadError;

pub(super) const MAX_BYTES: usize = 32 << 20;
pub(super) const MAX_NODES: u32 = 1_000_000;
pub(super) const MAX_DEPTH: usize = 1024;

pub(super) fn too_many_nodes() -> ReadError {
    ReadError::new("the SVG is over the limit of 1 million elements, or of 1,024 levels of nesting")
}

pub(super) fn check_length(length: usize) -> Result<(), ReadError> {
    if length <= MAX_BYTES {
        return Ok(());
    }
    Err(ReadError::new(
        "the SVG is over the limit of 32 MiB, once unpacked and with its references written out",
    ))
}

/// What must be known before the XML parser starts.
pub(super) fn check_text(text: &str) -> Result<(), ReadError> {
    if nesting(text) > MAX_DEPTH {
        return Err(too_many_nodes());
    }
    let entities = text.split("<!ENTITY").skip(1).map(|entity| {
        entity
            .find(['"', '\''])
            .map_or(0, |open| entity[open + 1..].find(&entity[open..=open]).unwrap_or(0))
    });
    check_length(entities.max().unwrap_or(0).saturating_mul(text.matches('&').count()))
}

/// How deep the elements go. The parser recurses, so it cannot be asked.
fn nesting(mut text: &str) -> usize {
    let (mut depth, mut deepest) = (0usize, 0);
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

/// Measures the file as if each `use` were a copy of what it refers to.
pub(super) fn check_references(document: &Document<'_>) -> Result<(), ReadError> {
    let by_id =
        document.descendants().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    check_length(Expansion { by_id, lengths: HashMap::new() }.length(document.root_element(), 0)?)
}

struct Expansion<'a, 'text> {
    by_id: HashMap<&'a str, Node<'a, 'text>>,
    lengths: HashMap<NodeId, usize>,
}

impl<'a, 'text> Expansion<'a, 'text> {
    fn length(&mut self, node: Node<'a, 'text>, depth: usize) -> Result<usize, ReadError> {
        if let Some(&known) = self.lengths.get(&node.id()) {
            return Ok(known);
        }
        if depth > MAX_DEPTH {
            return Err(too_many_nodes());
        }
        // A reference back to this node adds nothing.
        self.lengths.insert(node.id(), 0);
        let link = node.attributes().find(|attribute| attribute.name() == "href");
        let target = link.and_then(|link| self.by_id.get(link.value().strip_prefix('#')?).copied());
        let mut length =
            4 + node.attributes().map(|attribute| attribute.value().len()).sum::<usize>();
        for part in node.children().filter(Node::is_element).chain(target) {
            length = length.saturating_add(self.length(part, depth + 1)?);
        }
        self.lengths.insert(node.id(), length);
        Ok(length)
    }
}
