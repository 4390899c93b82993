//! Style sheets, and which of their rules an element matches.

use std::collections::HashMap;

use simplecss::{AttributeOperator, PseudoClass, Selector};
use usvg::roxmltree::Node;

use super::syntax::{self, Declaration, Rule};
use crate::ReadError;
use crate::format::svg::Reader;
use crate::format::svg::limits::Budget;
use crate::format::svg::omission::Omission;

const MAX_NESTING: usize = 8;
/// simplecss has no `:root`, so that is written as a test for this attribute.
const ROOT: &str = "is-root-element";

#[derive(Default)]
pub(in crate::format::svg) struct StyleSheet<'a> {
    blocks: Vec<Vec<Declaration<'a>>>,
    /// Most rules are for one class, and there may be thousands.
    by_class: HashMap<&'a str, Vec<Rank>>,
    others: Vec<(Selector<'a>, Rank)>,
}

/// Of two rules that match, the one with the higher rank wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    specificity: [u8; 3],
    block: usize,
}

impl<'a> StyleSheet<'a> {
    /// The text of all the `style` elements below a node.
    pub(in crate::format::svg) fn text_in(root: Node<'_, '_>) -> Vec<String> {
        let is_css = |kind: &str| kind.is_empty() || kind.eq_ignore_ascii_case("text/css");
        let is_sheet = |node: &Node<'_, '_>| {
            node.tag_name().name() == "style" && node.attribute("type").is_none_or(is_css)
        };
        let text = |sheet: Node<'_, '_>| {
            let parts = sheet.children().filter(Node::is_text).filter_map(|part| part.text());
            parts.collect::<String>().replace(":root", &format!("[{ROOT}]"))
        };
        root.descendants().filter(is_sheet).map(text).collect()
    }

    pub(in crate::format::svg) fn new(
        texts: &'a [String],
        reader: &Reader,
    ) -> Result<Self, ReadError> {
        let mut sheet = Self::default();
        for text in texts {
            // Each `{`, `;` and `,` may become something that is stored.
            reader.budget.spend(0, text.matches(['{', ';', ',']).count() / 2)?;
            sheet.add_rules(text, 0, reader);
        }
        Ok(sheet)
    }

    fn add_rules(&mut self, text: &'a str, nesting: usize, reader: &Reader) {
        for rule in syntax::rules(text) {
            match rule.prelude.strip_prefix('@').map(applies) {
                None => self.add_style_rule(&rule, reader),
                Some(Ok(false)) => {}
                Some(Ok(true)) if nesting == MAX_NESTING => reader.omit(Omission::CssRule),
                Some(Ok(true)) => self.add_rules(rule.block, nesting + 1, reader),
                Some(Err(omission)) => reader.omit(omission),
            }
        }
    }

    fn add_style_rule(&mut self, rule: &Rule<'a>, reader: &Reader) {
        let block = self.blocks.len();
        self.blocks.push(syntax::declarations(rule.block));
        let is_name = |name: &&str| name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
        for text in syntax::comma_separated(rule.prelude) {
            if let Some(class) = text.strip_prefix('.').filter(is_name) {
                let rank = Rank { specificity: [0, 1, 0], block };
                self.by_class.entry(class).or_default().push(rank);
            } else if let Some(selector) = Selector::parse(text) {
                let rank = Rank { specificity: selector.specificity(), block };
                self.others.push((selector, rank));
            } else if !self.blocks[block].is_empty() {
                reader.omit(Omission::CssRule);
            }
        }
    }

    /// From the weakest to the strongest.
    pub(super) fn declarations_for(
        &self,
        node: Node<'_, '_>,
        budget: &Budget,
    ) -> Result<Vec<&Declaration<'a>>, ReadError> {
        let mut ranks = Vec::new();
        for class in node.attribute("class").unwrap_or_default().split_ascii_whitespace() {
            let matching = self.by_class.get(class).map_or(&[][..], Vec::as_slice);
            budget.step(STEPS_PER_DECLARATION * matching.len())?;
            ranks.extend(matching);
        }
        for (selector, rank) in &self.others {
            if selector.matches(&Element { node, budget }) {
                ranks.push(*rank);
            }
            budget.step(1)?;
        }
        ranks.sort_unstable();
        ranks.dedup();
        let mut declarations = Vec::new();
        for rank in ranks {
            for declaration in &self.blocks[rank.block] {
                budget.step(STEPS_PER_DECLARATION + declaration.value.len())?;
                declarations.push(declaration);
            }
        }
        Ok(declarations)
    }
}

const STEPS_PER_DECLARATION: usize = 16;

/// Do the rules inside an at-rule hold for a still picture, on a light screen?
fn applies(at_rule: &str) -> Result<bool, Omission> {
    let rule = at_rule.to_ascii_lowercase().replace(char::is_whitespace, "");
    let is = |name| rule.starts_with(name);
    match rule.strip_prefix("media") {
        Some("all" | "screen" | "onlyscreen" | "(prefers-color-scheme:light)") => Ok(true),
        Some(query) if query == "print" || query.contains("(prefers-") => Ok(false),
        _ if is("supportsnot") || is("charset") || is("namespace") => Ok(false),
        _ if is("keyframes") || is("-webkit-keyframes") => Ok(false),
        _ if is("supports") || is("layer") => Ok(true),
        _ if is("font-face") => Err(Omission::WebFont),
        _ if is("import") => Err(Omission::Foreign),
        _ => Err(Omission::CssRule),
    }
}

/// A selector can take time that is exponential in its length. So each step is counted, and an
/// element has no more neighbours when they run out.
struct Element<'a, 'text> {
    node: Node<'a, 'text>,
    budget: &'a Budget,
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.budget.step(1).ok()?;
        Some(Self { node: self.node.parent_element()?, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.budget.step(1).ok()?;
        Some(Self { node: self.node.prev_sibling_element()?, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        if name == ROOT {
            return self.node.parent_element().is_none();
        }
        self.node.attribute(name).is_some_and(|value| {
            self.budget.step(1 + value.len() / 8).is_ok() && operator.matches(value)
        })
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.prev_sibling_element().is_none()
    }
}
