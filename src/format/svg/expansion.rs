//! How much a drawing grows by its markers, clips, masks, gradients and text.
//!
//! It is measured before usvg starts, in a file whose styles and `use` are already written out.

use std::collections::HashMap;
use std::str::FromStr;

use svgtypes::{FuncIRI, Paint, PathParser, PathSegment, PointsParser};
use usvg::roxmltree::{Document, NS_XML_URI, Node, NodeId};

use super::limits::{Budget, Cost, Limit, MAX_DEPTH, too_deep};
use crate::ReadError;

/// Each of these takes about as much memory as that many points.
const POINTS_PER_LETTER: f64 = 24.0;
const POINTS_PER_GRADIENT: f64 = 16.0;
const POINTS_PER_STOP: f64 = 1.0;
const POINTS_PER_CURVE: f64 = 3.0;
/// A marker is drawn as a group with a clip, and a text has a layout besides its group.
const ELEMENTS_PER_MARKER: f64 = 2.0;
const ELEMENTS_PER_TEXT: f64 = 3.0;
/// usvg keeps only one copy of most clips, but looks through it for each thing that it applies to.
const STEPS_PER_SHARED_ELEMENT: f64 = 4.0;

/// Spends what the drawing has beyond its own text and elements.
pub(super) fn charge(document: &Document<'_>, budget: &Budget) -> Result<(), ReadError> {
    let by_id = document.descendants().filter_map(|node| Some((node.attribute("id")?, node)));
    let mut expansion = Expansion { by_id: by_id.collect(), known: HashMap::new() };
    let Amount { elements, points, steps } = expansion.amount(document.root_element(), 0)?;
    let written = document.descendants().filter(Node::is_element).count();
    budget.spend(Cost::elements((elements as usize).saturating_sub(written)))?;
    budget.spend(Cost { limit: Limit::Points, amount: points as usize })?;
    budget.step(steps as usize)
}

/// What an element costs in elements, points and steps. The counts are floats, so that they cannot
/// overflow.
#[derive(Clone, Copy, Default)]
struct Amount {
    elements: f64,
    points: f64,
    steps: f64,
}

impl Amount {
    fn add(&mut self, other: Self, times: f64) {
        const PLENTY: f64 = 1e12;
        self.elements = (self.elements + other.elements * times).min(PLENTY);
        self.points = (self.points + other.points * times).min(PLENTY);
        self.steps = (self.steps + other.steps * times).min(PLENTY);
    }
}

struct Expansion<'a, 'text> {
    by_id: HashMap<&'a str, Node<'a, 'text>>,
    known: HashMap<NodeId, Amount>,
}

/// A link to an element, and how many times that is drawn.
struct Reference<'a> {
    id: &'a str,
    times: f64,
}

impl<'a, 'text> Expansion<'a, 'text> {
    /// What an element takes, with its children and all that it refers to.
    fn amount(&mut self, node: Node<'a, 'text>, depth: usize) -> Result<Amount, ReadError> {
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        check_closes(node.attribute("d").unwrap_or_default())?;
        let mut amount = own_amount(node);
        for child in node.children() {
            amount.add(self.amount(child, depth + 1)?, 1.0);
        }
        for Reference { id, times } in references(node) {
            amount.add(self.of_a_reference(id, depth)?, times);
        }
        Ok(amount)
    }

    fn of_a_reference(&mut self, id: &str, depth: usize) -> Result<Amount, ReadError> {
        let Some(&target) = self.by_id.get(id) else { return Ok(Amount::default()) };
        if let Some(&known) = self.known.get(&target.id()) {
            return Ok(known);
        }
        // A reference back to the target adds nothing.
        self.known.insert(target.id(), Amount::default());
        let mut amount = self.amount(target, depth + 1)?;
        if is_shared(target) {
            let steps = amount.steps + STEPS_PER_SHARED_ELEMENT * amount.elements;
            amount = Amount { steps, ..Amount::default() };
        }
        self.known.insert(target.id(), amount);
        Ok(amount)
    }
}

/// Is it the same for everything that refers to it, whatever that thing's box?
fn is_shared(target: Node<'_, '_>) -> bool {
    let is = |name, units| target.attribute(name) == Some(units);
    match target.tag_name().name() {
        "clipPath" => !is("clipPathUnits", "objectBoundingBox"),
        "mask" => is("maskUnits", "userSpaceOnUse") && !is("maskContentUnits", "objectBoundingBox"),
        _ => false,
    }
}

fn own_amount(node: Node<'_, '_>) -> Amount {
    let points = |points| Amount { points, ..Amount::default() };
    if !node.is_element() {
        return points(POINTS_PER_LETTER * letters(node));
    }
    // Each stroke gets a copy of its dashes.
    let dashes = inherited(node, "stroke-dasharray").map_or(0.0, numbers) / 4.0;
    match node.tag_name().name() {
        "stop" => points(POINTS_PER_STOP),
        "linearGradient" | "radialGradient" => points(POINTS_PER_GRADIENT),
        "marker" => Amount { elements: ELEMENTS_PER_MARKER, ..points(0.0) },
        "text" => Amount { elements: ELEMENTS_PER_TEXT, steps: layout_steps(node), points: dashes },
        _ => {
            let data = node.attribute("d").or(node.attribute("points")).unwrap_or_default();
            let own = numbers(data) / 2.0 + POINTS_PER_CURVE * extra_curves(node);
            // Data that are mostly spaces or mistakes still take time to read.
            Amount { elements: 1.0, steps: data.len() as f64 / 2.0, points: own + dashes }
        }
    }
}

/// usvg's reader of paths recurses for each `z` that follows another.
fn check_closes(data: &str) -> Result<(), ReadError> {
    let mut in_a_row = 0;
    for byte in data.bytes() {
        match byte {
            b'z' | b'Z' => in_a_row += 1,
            b'0'..=b'9' => in_a_row = 0,
            _ => {}
        }
        if in_a_row > MAX_DEPTH {
            return Err(ReadError::new(format!(
                "a path is over the limit of {MAX_DEPTH} `z` in a row"
            )));
        }
    }
    Ok(())
}

/// About how many numbers a text has. This is much quicker than to read them.
fn numbers(text: &str) -> f64 {
    let mut count = 0;
    let mut previous = b' ';
    let mut has_point = false;
    for byte in text.bytes() {
        let is_in_number = previous.is_ascii_digit() || previous == b'.';
        let starts_one = if byte == b'.' {
            has_point || !is_in_number
        } else {
            byte.is_ascii_digit() && !is_in_number
        };
        has_point = byte == b'.' || (has_point && byte.is_ascii_digit());
        count += usize::from(starts_one);
        previous = byte;
    }
    count as f64
}

fn letters(node: Node<'_, '_>) -> f64 {
    let text = node.text().filter(|_| node.is_text()).unwrap_or_default();
    let keeps_spaces = node.ancestors().any(|outer| outer.has_attribute((NS_XML_URI, "space")));
    text.chars().filter(|letter| keeps_spaces || !letter.is_whitespace()).count() as f64
}

/// usvg takes time that is quadratic in the length of a chunk, which is the text from one stated
/// position to the next. And it shapes a chunk once for each of its spans.
fn layout_steps(text: Node<'_, '_>) -> f64 {
    let of_a_chunk = |length: f64, spans: f64| 32.0 * length * spans + length * length / 8.0;
    let mut steps = 0.0;
    let mut length = 0.0;
    let mut spans = 0.0;
    for node in text.descendants() {
        if node.has_attribute("x") || node.has_attribute("y") {
            steps += of_a_chunk(length, spans);
            [length, spans] = [0.0; 2];
        }
        let letters = letters(node);
        length += letters;
        spans += letters.min(1.0);
    }
    steps + of_a_chunk(length, spans)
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

/// An upper bound on the number of a shape's vertices. Each may get a marker.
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
            if let PathSegment::EllipticalArc { rx, ry, x, y, large_arc, .. } = segment {
                curves += if large_arc { 3.0 } else { 0.0 };
                curves += beyond_four([rx, ry, x, y].map(f64::abs).into_iter().fold(0.0, f64::max));
            }
        }
    }
    curves
}
