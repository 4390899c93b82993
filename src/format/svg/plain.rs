//! Writing an SVG file again, with no CSS, no entities and nothing that is not drawn.
//!
//! Each `use` gets a copy of what it refers to, as the copy may see other variables. So the result
//! also shows how large the drawing is.

use std::collections::HashMap;

use usvg::roxmltree::{Document, NS_XML_URI, Node};

use super::Reader;
use super::css::{self, Scope, Style, StyleSheet};
use super::limits::{MAX_DEPTH, too_many_nodes};
use super::omission::Omission;
use crate::ReadError;

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
/// The ids of copies start with this character, which is for private use.
const COPY: char = '\u{10fffd}';

pub(super) fn write(document: &Document<'_>, reader: &Reader) -> Result<String, ReadError> {
    let mut by_id = HashMap::new();
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            by_id.entry(id).or_insert(node);
        }
        if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") {
            reader.omit(Omission::Foreign);
        }
    }
    let css = StyleSheet::text_in(document.root());
    let sheet = &StyleSheet::new(&css, reader)?;
    let mut writer = Writer { reader, sheet, by_id, open: Vec::new(), text: String::new() };
    writer.element(document.root_element(), Role::Original, &Scope::default())?;
    Ok(writer.text)
}

struct Writer<'a, 'text> {
    reader: &'a Reader,
    sheet: &'a StyleSheet<'a>,
    /// The first element with each id.
    by_id: HashMap<&'a str, Node<'a, 'text>>,
    /// The elements whose end is yet to be written.
    open: Vec<Node<'a, 'text>>,
    text: String,
}

#[derive(Clone, Copy)]
enum Role {
    Original,
    /// What a `use` refers to, by this number.
    Copy(usize),
    WithinCopy,
}

impl<'a, 'text> Writer<'a, 'text> {
    fn element(
        &mut self,
        node: Node<'a, 'text>,
        role: Role,
        outer: &Scope,
    ) -> Result<(), ReadError> {
        if !self.is_drawn(node) {
            return Ok(());
        }
        if self.open.len() == MAX_DEPTH {
            return Err(too_many_nodes());
        }
        // usvg looks through all of an element's ancestors, many times.
        self.reader.budget.spend(4 + self.open.len() / 2, 1)?;
        self.open.push(node);

        let name = node.tag_name().name();
        let style = Style::of(node, self.sheet, outer, self.reader)?;
        self.text.extend(["<", name]);
        self.attributes(node, role)?;
        self.style(&style)?;
        if name == "use" {
            self.copy(node, &style.scope)?;
        } else {
            self.children(node, role, &style.scope)?;
        }
        self.text.extend(["</", name, ">"]);
        self.open.pop();
        Ok(())
    }

    fn is_drawn(&self, node: Node<'_, '_>) -> bool {
        let is_svg = matches!(node.tag_name().namespace(), None | Some(SVG));
        let has_alternative = node.parent().is_some_and(|parent| parent.has_tag_name("switch"));
        match node.tag_name().name() {
            _ if !is_svg && !self.open.is_empty() => {}
            "foreignObject" | "flowRoot" if !has_alternative => self.reader.omit(Omission::Foreign),
            "font" => self.reader.omit(Omission::WebFont),
            "foreignObject" | "filter" | "style" | "script" | "metadata" | "title" | "desc" => {}
            _ => return true,
        }
        false
    }

    fn attributes(&mut self, node: Node<'_, '_>, role: Role) -> Result<(), ReadError> {
        match (role, node.attribute("id")) {
            (Role::Original, Some(id)) if !id.starts_with(COPY) => self.attribute("id", id)?,
            (Role::Copy(number), _) => self.attribute("id", &format!("{COPY}{number}"))?,
            _ => {}
        }
        if let Some(link) = link(node).filter(|_| !node.has_tag_name("use")) {
            self.attribute("href", link)?;
        }
        for attribute in node.attributes() {
            match (attribute.namespace(), attribute.name()) {
                (None, "id" | "href") => {}
                (None, name) if !css::is_style(name) => self.attribute(name, attribute.value())?,
                (Some(NS_XML_URI), "space") => self.attribute("xml:space", attribute.value())?,
                _ => {}
            }
        }
        Ok(())
    }

    fn style(&mut self, style: &Style) -> Result<(), ReadError> {
        let mut inline = String::new();
        for (&name, value) in &style.values {
            match name {
                // usvg reads these only as CSS.
                "font-kerning" | "image-rendering" => inline.extend([name, ":", value, ";"]),
                _ => self.attribute(name, value)?,
            }
        }
        if inline.is_empty() { Ok(()) } else { self.attribute("style", &inline) }
    }

    /// The copy goes inside the `use`, where usvg sees it only by way of the link.
    fn copy(&mut self, node: Node<'a, 'text>, scope: &Scope) -> Result<(), ReadError> {
        let id = link(node).map(|link| link.trim().strip_prefix('#'));
        if id == Some(None) {
            self.reader.omit(Omission::Foreign);
        }
        let target = id.flatten().and_then(|id| self.by_id.get(id).copied());
        let Some(target) = target.filter(|target| !self.open.contains(target)) else {
            self.text.push('>');
            return Ok(());
        };
        let number = self.text.len();
        self.attribute("href", &format!("#{COPY}{number}"))?;
        self.text.push('>');
        self.element(target, Role::Copy(number), scope)
    }

    fn children(
        &mut self,
        node: Node<'a, 'text>,
        role: Role,
        scope: &Scope,
    ) -> Result<(), ReadError> {
        self.text.push('>');
        let role = if let Role::Original = role { role } else { Role::WithinCopy };
        let is_text = matches!(node.tag_name().name(), "text" | "tspan" | "textPath" | "a");
        for child in node.children() {
            self.reader.budget.step(1)?;
            if child.is_element() && node.has_tag_name("pattern") {
                self.reader.omit(Omission::Pattern);
            } else if child.is_element() {
                self.element(child, role, scope)?;
            } else if child.is_text() && is_text {
                self.escaped(child.text().unwrap_or_default())?;
            }
        }
        Ok(())
    }

    fn attribute(&mut self, name: &str, value: &str) -> Result<(), ReadError> {
        self.reader.budget.spend(name.len(), 0)?;
        self.text.extend([" ", name, "=\""]);
        self.escaped(value)?;
        self.text.push('"');
        Ok(())
    }

    fn escaped(&mut self, text: &str) -> Result<(), ReadError> {
        self.reader.budget.spend(text.len(), 0)?;
        for letter in text.chars() {
            match letter {
                '&' => self.text.push_str("&amp;"),
                '<' => self.text.push_str("&lt;"),
                '>' => self.text.push_str("&gt;"),
                '"' => self.text.push_str("&quot;"),
                _ => self.text.push(letter),
            }
        }
        Ok(())
    }
}

fn link<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let in_namespace = |namespace| {
        node.attributes().find(|link| link.name() == "href" && link.namespace() == namespace)
    };
    Some(in_namespace(None).or_else(|| in_namespace(Some(XLINK)))?.value())
}
