//! Style sheets, and which of their rules an element matches.

use std::collections::HashMap;

use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};
use usvg::roxmltree::Node;

use super::media;
use super::syntax::{self, Declaration, Rule};
use crate::ReadError;
use crate::format::svg::Reader;
use crate::format::svg::limits::{Budget, Cost};
use crate::format::svg::omission::Omission;

const MAX_NESTING: usize = 8;
/// It takes no time to try this many rules on an element.
const FEW_RULES: usize = 8;
/// simplecss has no `:root`, so that is written as a test for this attribute.
const ROOT: &str = "is-root-element";

#[derive(Default)]
pub(in crate::format::svg) struct StyleSheet<'a> {
    blocks: Vec<Vec<Declaration<'a>>>,
    /// There may be thousands of rules, so an element tries only those whose key it has, or an ancestor has.
    by_own_key: HashMap<Key<'a>, Vec<Entry<'a>>>,
    by_outer_key: HashMap<Key<'a>, Vec<Entry<'a>>>,
}

/// Something that a selector asks of an element. Fewer elements have the later kinds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Any,
    Tag(&'a str),
    Class(&'a str),
    Id(&'a str),
}

impl<'a> Key<'a> {
    fn all_of(element: Node<'a, '_>) -> impl Iterator<Item = Self> {
        let classes = element.attribute("class").unwrap_or_default().split_ascii_whitespace();
        let named = [Self::Any, Self::Tag(element.tag_name().name())].into_iter();
        named.chain(classes.map(Self::Class)).chain(element.attribute("id").map(Self::Id))
    }

    fn rarity(self) -> u8 {
        match self {
            Self::Any => 0,
            Self::Tag(_) => 1,
            Self::Class(_) => 2,
            Self::Id(_) => 3,
        }
    }

    fn or_rarer(self, other: Self) -> Self {
        if other.rarity() > self.rarity() { other } else { self }
    }
}

struct Entry<'a> {
    selector: Selector<'a>,
    rank: Rank,
}

/// Of two rules that match, the one with the higher rank wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    specificity: [u8; 3],
    block: usize,
}

impl<'a> StyleSheet<'a> {
    /// The text of all the `style` elements below a node, but for those of other media.
    pub(in crate::format::svg) fn text_in(root: Node<'_, '_>, reader: &Reader) -> Vec<String> {
        let is_css = |kind: &str| kind.is_empty() || kind.eq_ignore_ascii_case("text/css");
        let is_sheet = |node: &Node<'_, '_>| {
            node.tag_name().name() == "style" && node.attribute("type").is_none_or(is_css)
        };
        let text = |sheet: Node<'_, '_>| {
            let parts = sheet.children().filter(Node::is_text).filter_map(|part| part.text());
            parts.collect::<String>().replace(":root", &format!("[{ROOT}]"))
        };
        let is_for_us = |sheet: &Node<'_, '_>| {
            media::holds(sheet.attribute("media").unwrap_or_default()).unwrap_or_else(|| {
                reader.omit(Omission::CssRule);
                false
            })
        };
        root.descendants().filter(is_sheet).filter(is_for_us).map(text).collect()
    }

    pub(in crate::format::svg) fn new(
        texts: &'a [String],
        reader: &Reader,
    ) -> Result<Self, ReadError> {
        let mut sheet = Self::default();
        for text in texts {
            // Each `{`, `;` and `,` may become something that is stored.
            reader.budget.spend(Cost::elements(text.matches(['{', ';', ',']).count() / 2))?;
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
        for text in syntax::comma_separated(rule.prelude) {
            if let Some(selector) = Selector::parse(text) {
                let rank = Rank { specificity: selector.specificity(), block };
                self.entries_for(text).push(Entry { selector, rank });
            } else if !self.blocks[block].is_empty() {
                reader.omit(Omission::CssRule);
            }
        }
    }

    /// The list that a selector goes into: that of the rarest key of its element, or of an ancestor.
    fn entries_for(&mut self, selector: &'a str) -> &mut Vec<Entry<'a>> {
        let mut own = Key::Any;
        let mut outer = Key::Any;
        for token in SelectorTokenizer::from(selector).flatten() {
            match token {
                SelectorToken::TypeSelector(name) => own = own.or_rarer(Key::Tag(name)),
                SelectorToken::ClassSelector(name) => own = own.or_rarer(Key::Class(name)),
                SelectorToken::IdSelector(name) => own = own.or_rarer(Key::Id(name)),
                SelectorToken::DescendantCombinator | SelectorToken::ChildCombinator => {
                    outer = std::mem::replace(&mut own, Key::Any).or_rarer(outer);
                }
                // What came before is asked of a sibling.
                SelectorToken::AdjacentCombinator => own = Key::Any,
                _ => {}
            }
        }
        // Many rules may start with the id of the root. So an ancestor's key is taken only if the
        // element's own already has many rules.
        let is_crowded =
            self.by_own_key.get(&own).is_some_and(|entries| entries.len() >= FEW_RULES);
        if is_crowded && outer != Key::Any {
            self.by_outer_key.entry(outer).or_default()
        } else {
            self.by_own_key.entry(own).or_default()
        }
    }

    /// From the weakest to the strongest.
    pub(super) fn declarations_for<'s>(
        &'s self,
        node: Node<'s, '_>,
        budget: &Budget,
    ) -> Result<Vec<&'s Declaration<'s>>, ReadError> {
        let own = Key::all_of(node).take_while(|_| !self.by_own_key.is_empty());
        let ancestors = node.ancestors().skip(1).take_while(|_| !self.by_outer_key.is_empty());
        let lists = own
            .map(|key| self.by_own_key.get(&key))
            .chain(ancestors.flat_map(Key::all_of).map(|key| self.by_outer_key.get(&key)));
        let mut ranks = Vec::new();
        for entries in lists {
            budget.step(2)?;
            for Entry { selector, rank } in entries.into_iter().flatten() {
                budget.step(2)?;
                if selector.matches(&Element { node, budget }) {
                    ranks.push(*rank);
                }
            }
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
    match at_rule.get("media".len()..) {
        Some(queries) if is("media") => media::holds(queries).ok_or(Omission::CssRule),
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
