//! How much a drawing grows by its markers, clips, masks, gradients and text.
//!
//! It is measured before usvg starts, in a file whose styles and `use` are already written out.

use std::collections::HashMap;
use std::str::FromStr;

use svgtypes::{FuncIRI, Paint, PathParser, PathSegment, PointsParser};
use usvg::roxmltree::{Document, NS_XML_URI, Node, NodeId};

use super::limits::{Budget, MAX_DEPTH, too_many_nodes};
use crate::ReadError;

/// Each of these takes about as much memory or time as that many bytes of path data.
const BYTES_PER_LETTER: f64 = 128.0;
const BYTES_PER_SPAN: f64 = 512.0;
const BYTES_PER_CURVE: f64 = 16.0;
const BYTES_PER_GRADIENT: f64 = 256.0;
const BYTES_PER_STOP: f64 = 8.0;
/// A marker is drawn as a group with a clip.
const ELEMENTS_PER_MARKER: f64 = 3.0;

/// Spends what the drawing has beyond its own text.
pub(super) fn charge(document: &Document<'_>, budget: &Budget) -> Result<(), ReadError> {
    // For links other than `use`, usvg takes the last element with an id.
    let by_id = document.descendants().filter_map(|node| Some((node.attribute("id")?, node)));
    let mut expansion = Expansion { by_id: by_id.collect(), known: HashMap::new() };
    let Growth { added, .. } = expansion.growth(document.root_element(), 0)?;
    budget.spend(added.bytes as usize, added.elements as usize)
}

/// In floating point, which cannot overflow.
#[derive(Clone, Copy, Default)]
struct Amount {
    bytes: f64,
    elements: f64,
}

impl Amount {
    fn add(&mut self, other: Self, times: f64) {
        const PLENTY: f64 = 1e12;
        self.bytes = (self.bytes + other.bytes * times).min(PLENTY);
        self.elements = (self.elements + other.elements * times).min(PLENTY);
    }
}

#[derive(Clone, Copy, Default)]
struct Growth {
    written: Amount,
    added: Amount,
}

struct Expansion<'a, 'text> {
    by_id: HashMap<&'a str, Node<'a, 'text>>,
    known: HashMap<NodeId, Growth>,
}

/// A link to an element, and how many times that is drawn.
struct Reference<'a> {
    id: &'a str,
    times: f64,
}

impl<'a, 'text> Expansion<'a, 'text> {
    fn growth(&mut self, node: Node<'a, 'text>, depth: usize) -> Result<Growth, ReadError> {
        if depth > MAX_DEPTH {
            return Err(too_many_nodes());
        }
        let mut growth = own_growth(node);
        for child in node.children() {
            let Growth { written, added } = self.growth(child, depth + 1)?;
            growth.written.add(written, 1.0);
            growth.added.add(added, 1.0);
        }
        for Reference { id, times } in references(node) {
            let Growth { written, added } = self.target(id, depth)?;
            growth.added.add(written, times);
            growth.added.add(added, times);
        }
        Ok(growth)
    }

    fn target(&mut self, id: &str, depth: usize) -> Result<Growth, ReadError> {
        let Some(&target) = self.by_id.get(id) else { return Ok(Growth::default()) };
        if let Some(&known) = self.known.get(&target.id()) {
            return Ok(known);
        }
        // A reference back to the target adds nothing.
        self.known.insert(target.id(), Growth::default());
        let growth = self.growth(target, depth + 1)?;
        self.known.insert(target.id(), growth);
        Ok(growth)
    }
}

fn own_growth(node: Node<'_, '_>) -> Growth {
    let bytes = |bytes| Amount { bytes, elements: 0.0 };
    if !node.is_element() {
        return Growth { added: bytes(BYTES_PER_LETTER * letters(node)), ..Growth::default() };
    }
    let length = node.attributes().map(|attribute| attribute.value().len()).sum::<usize>() as f64;
    let name = node.tag_name().name();
    let written = match name {
        "stop" => bytes(BYTES_PER_STOP),
        "linearGradient" | "radialGradient" => bytes(BYTES_PER_GRADIENT),
        "marker" => Amount { bytes: length, elements: ELEMENTS_PER_MARKER },
        _ => Amount { bytes: length, elements: 1.0 },
    };
    let own = match name {
        "text" => BYTES_PER_SPAN + layout_work(node),
        "tspan" => BYTES_PER_LETTER,
        _ => BYTES_PER_CURVE * extra_curves(node),
    };
    let inherited_dashes = inherited(node, "stroke-dasharray").map_or(0, str::len) as f64 / 4.0;
    Growth { written, added: bytes(own + inherited_dashes) }
}

fn letters(node: Node<'_, '_>) -> f64 {
    let text = node.text().filter(|_| node.is_text()).unwrap_or_default();
    let keeps_spaces = node.ancestors().any(|outer| outer.has_attribute((NS_XML_URI, "space")));
    text.chars().filter(|letter| keeps_spaces || !letter.is_whitespace()).count() as f64
}

/// usvg takes time that is quadratic in a text's length. And it shapes a chunk, which is the text
/// from one stated position to the next, once for each of its spans.
fn layout_work(text: Node<'_, '_>) -> f64 {
    let mut work = 0.0;
    let mut length = 0.0;
    let mut chunk = 0.0;
    let mut spans = 0.0;
    for node in text.descendants() {
        if node.has_attribute("x") || node.has_attribute("y") {
            work += 4.0 * chunk * spans;
            [chunk, spans] = [0.0; 2];
        }
        let letters = letters(node);
        length += letters;
        chunk += letters;
        spans += letters.min(1.0);
    }
    work + 4.0 * chunk * spans + length * length / 64.0
}

fn references<'a>(node: Node<'a, '_>) -> Vec<Reference<'a>> {
    let once = |id| Reference { id, times: 1.0 };
    let link = |value| Some(FuncIRI::from_str(value).ok()?.0);
    let name = node.tag_name().name();

    let mut references = Vec::new();
    let own_links = ["clip-path", "mask"].map(|name| declared(node, name).and_then(link));
    references.extend(own_links.into_iter().flatten().map(once));
    if !matches!(name, "use" | "a") {
        references
            .extend(node.attribute("href").and_then(|to| to.trim().strip_prefix('#')).map(once));
    }
    let is_shape =
        ["path", "line", "polyline", "polygon", "rect", "circle", "ellipse"].contains(&name);
    if is_shape || matches!(name, "text" | "tspan") {
        for paint in ["fill", "stroke"].map(|name| inherited(node, name)).into_iter().flatten() {
            if let Ok(Paint::FuncIRI(id, _)) = Paint::from_str(paint) {
                references.push(once(id));
            }
        }
    }
    if is_shape {
        let marker = |name| inherited(node, name).and_then(link);
        references.extend(["marker-start", "marker-end"].into_iter().filter_map(marker).map(once));
        references.extend(marker("marker-mid").map(|id| Reference { id, times: vertices(node) }));
    }
    references
}

/// An attribute that is inherited only where it says so.
fn declared<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let values = node.ancestors().map_while(|node| node.attribute(name));
    values.into_iter().find(|&value| value != "inherit")
}

fn inherited<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.ancestors().filter_map(|node| node.attribute(name)).find(|&value| value != "inherit")
}

/// No fewer than the shape has.
fn vertices(shape: Node<'_, '_>) -> f64 {
    let pieces = |segment| if let PathSegment::EllipticalArc { .. } = segment { 4 } else { 1 };
    let count = match shape.tag_name().name() {
        "path" => segments(shape).map(pieces).sum(),
        "polyline" | "polygon" => {
            PointsParser::from(shape.attribute("points").unwrap_or("")).count()
        }
        _ => 8,
    };
    count as f64 + extra_curves(shape)
}

fn segments<'a>(path: Node<'a, '_>) -> impl Iterator<Item = PathSegment> + use<'a> {
    PathParser::from(path.attribute("d").unwrap_or_default()).map_while(Result::ok)
}

/// usvg cuts an arc into curves that are within a tenth of a unit of it, however large it is.
fn extra_curves(shape: Node<'_, '_>) -> f64 {
    let beyond_four = |radius: f64| (libm::pow(12.0 * radius.abs(), 1.0 / 6.0) - 4.0).max(0.0);
    let radii = ["r", "rx", "ry"].into_iter().filter_map(|name| shape.attribute(name));
    let radii = radii.filter_map(|radius| svgtypes::Length::from_str(radius).ok());
    let mut curves: f64 = radii.map(|radius| beyond_four(radius.number)).sum();
    if shape.attribute("d").is_some_and(|data| data.contains(['a', 'A'])) {
        for segment in segments(shape) {
            if let PathSegment::EllipticalArc { rx, ry, x, y, .. } = segment {
                curves += beyond_four([rx, ry, x, y].map(f64::abs).into_iter().fold(0.0, f64::max));
            }
        }
    }
    curves
}
