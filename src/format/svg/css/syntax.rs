//! Cutting CSS into rules and declarations.

use cssparser::{Delimiter, ParseError, Parser, Token};

pub(super) type Parsed<T> = Result<T, ParseError<()>>;

pub(super) struct Declaration<'a> {
    pub name: String,
    pub value: &'a str,
    pub is_important: bool,
}

/// `prelude { block }`, or `@prelude;` with an empty block.
pub(super) struct Rule<'a> {
    pub prelude: &'a str,
    pub block: &'a str,
}

pub(super) fn rules(text: &str) -> Vec<Rule<'_>> {
    let mut parser = Parser::new(text);
    let mut rules = Vec::new();
    while !parser.is_exhausted() {
        let ends = Delimiter::CurlyBracketBlock | Delimiter::Semicolon;
        let prelude = parser.parse_until_before(ends, rest).unwrap_or_default();
        let block = match parser.next() {
            Ok(Token::CurlyBracketBlock) => parser.parse_nested_block(rest).unwrap_or_default(),
            _ => "",
        };
        rules.push(Rule { prelude, block });
    }
    rules
}

pub(super) fn declarations(text: &str) -> Vec<Declaration<'_>> {
    let mut parser = Parser::new(text);
    let mut declarations = Vec::new();
    while !parser.is_exhausted() {
        declarations.extend(parser.parse_until_after(Delimiter::Semicolon, declaration));
    }
    declarations
}

fn declaration<'a>(parser: &mut Parser<'a>) -> Parsed<Declaration<'a>> {
    let name = parser.expect_ident()?;
    let name = if name.starts_with("--") { name.to_string() } else { name.to_ascii_lowercase() };
    parser.expect_colon()?;
    let value = parser.parse_until_before(Delimiter::Bang, rest)?;
    let is_important = parser.try_parse(cssparser::parse_important).is_ok();
    Ok(Declaration { name, value, is_important })
}

pub(super) fn comma_separated(text: &str) -> Vec<&str> {
    Parser::new(text).parse_comma_separated_ignoring_errors(rest)
}

/// All that is left, without the spaces and comments around it.
pub(super) fn rest<'a>(parser: &mut Parser<'a>) -> Parsed<&'a str> {
    parser.skip_whitespace();
    let start = parser.position();
    let mut end = start;
    while let Ok(token) = parser.next() {
        if opens_block(token) {
            let _: Parsed<()> = parser.parse_nested_block(|_| Ok(()));
        }
        end = parser.position();
    }
    Ok(parser.slice(start..end))
}

fn opens_block(token: &Token<'_>) -> bool {
    matches!(
        token,
        Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock
    )
}
