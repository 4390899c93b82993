//! `var()` and `light-dark()`: the functions that stand for other text.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use cssparser::{Parser, Token};

use super::syntax::{self, Declaration};
use crate::ReadError;
use crate::format::svg::limits::Budget;

/// A variable that is defined by itself gets this deep, and then has no value.
const MAX_DEPTH: usize = 24;
/// The steps that are charged for each byte of a variable that is written out. That bounds its memory too.
const STEPS_PER_BYTE: usize = 8;

/// The variables that an element can see.
#[derive(Clone, Default)]
pub(in crate::format::svg) struct Scope(Option<Rc<Variables>>);

struct Variables {
    own: HashMap<String, String>,
    outer: Scope,
}

impl Scope {
    pub(super) fn with(&self, declarations: &[&Declaration<'_>]) -> Self {
        let variables = declarations.iter().filter(|variable| variable.name.starts_with("--"));
        let own: HashMap<_, _> =
            variables.map(|variable| (variable.name.clone(), variable.value.into())).collect();
        if own.is_empty() {
            return self.clone();
        }
        Self(Some(Rc::new(Variables { own, outer: self.clone() })))
    }

    /// A value with these functions written out. `None` if it needs a variable that is not set.
    pub(super) fn expand<'a>(
        &self,
        value: &'a str,
        budget: &Budget,
    ) -> Result<Option<Cow<'a, str>>, ReadError> {
        if !value.contains(['(', '*']) {
            return Ok(Some(value.into()));
        }
        Ok(self.expanded(value, 0, budget)?.map(Cow::from))
    }

    fn expanded(&self, value: &str, depth: usize, budget: &Budget) -> Expanded {
        if depth > MAX_DEPTH {
            return Ok(None);
        }
        budget.step(1 + value.len())?;
        let mut parser = Parser::new(value);
        let mut text = String::new();
        loop {
            let start = parser.position();
            match parser.next_including_whitespace_and_comments().cloned() {
                Err(_) => return Ok(Some(text)),
                Ok(Token::Comment(_)) => text.push(' '),
                // SVG lets a space stand between a function's name and its bracket.
                Ok(Token::ParenthesisBlock) => {
                    let inner = parser.parse_nested_block(syntax::rest).unwrap_or_default();
                    let Some(inner) = self.expanded(inner, depth + 1, budget)? else {
                        return Ok(None);
                    };
                    text.truncate(text.trim_end().len());
                    text.extend(["(", &inner, ")"]);
                }
                Ok(Token::Function(name)) => {
                    let arguments = parser.parse_nested_block(syntax::rest).unwrap_or_default();
                    match self.call(&name, arguments, depth + 1, budget)? {
                        Some(result) => text.push_str(&result),
                        None => return Ok(None),
                    }
                }
                Ok(_) => text.push_str(parser.slice_from(start)),
            }
        }
    }

    fn call(&self, function: &str, arguments: &str, depth: usize, budget: &Budget) -> Expanded {
        if function.eq_ignore_ascii_case("light-dark") {
            let light = syntax::comma_separated(arguments).first().copied().unwrap_or_default();
            return self.expanded(light, depth, budget);
        }
        if !function.eq_ignore_ascii_case("var") {
            let arguments = self.expanded(arguments, depth, budget)?;
            return Ok(arguments.map(|arguments| format!("{function}({arguments})")));
        }
        let mut parts = arguments.splitn(2, ',').map(str::trim);
        let value = self.variable(parts.next().unwrap_or_default(), depth, budget)?;
        match parts.next() {
            Some(fallback) if value.is_none() => self.expanded(fallback, depth, budget),
            _ => Ok(value),
        }
    }

    /// A variable's own variables are those of the element that sets it.
    fn variable(&self, name: &str, depth: usize, budget: &Budget) -> Expanded {
        let mut scope = self;
        while let Some(variables) = &scope.0 {
            budget.step(4)?;
            match variables.own.get(name) {
                Some(value) => {
                    budget.step(STEPS_PER_BYTE * value.len())?;
                    return scope.expanded(value, depth, budget);
                }
                None => scope = &variables.outer,
            }
        }
        Ok(None)
    }
}

type Expanded = Result<Option<String>, ReadError>;
