//! CSS writes transforms with units, and with more functions than SVG has.

use cssparser::{ParseError, Parser, Token};

use super::syntax::Parsed;

/// The same transform in SVG's words, if it is flat and needs no box to measure against.
pub(super) fn to_svg(css: &str) -> Option<String> {
    let mut parser = Parser::new(css);
    let mut svg = String::new();
    while !parser.is_exhausted() {
        let function = parser.expect_function().ok()?.to_ascii_lowercase();
        let numbers =
            parser.parse_nested_block(|inner| inner.parse_comma_separated(number)).ok()?;
        svg += &match (&*function, &*numbers) {
            ("matrix", [a, b, c, d, e, f]) => format!("matrix({a} {b} {c} {d} {e} {f})"),
            ("translate" | "translatex", [x]) => format!("translate({x})"),
            ("translatey", [y]) => format!("translate(0 {y})"),
            ("translate", [x, y]) | ("translate3d", [x, y, _]) => format!("translate({x} {y})"),
            ("translatez", [_]) => "translate(0)".into(),
            ("scale", [factor]) => format!("scale({factor})"),
            ("scalex", [x]) => format!("scale({x} 1)"),
            ("scaley", [y]) => format!("scale(1 {y})"),
            ("scale", [x, y]) | ("scale3d", [x, y, _]) => format!("scale({x} {y})"),
            ("rotate" | "rotatez", [angle]) => format!("rotate({angle})"),
            ("skew" | "skewx", [angle]) => format!("skewX({angle})"),
            ("skewy", [angle]) => format!("skewY({angle})"),
            ("skew", angles @ [_, _]) => {
                let [x, y] = [0, 1].map(|axis| libm::tanf(angles[axis].to_radians()));
                format!("matrix(1 {y} {x} 1 0 0)")
            }
            _ => return None,
        };
    }
    Some(svg)
}

/// In pixels or in degrees.
fn number(parser: &mut Parser<'_>) -> Parsed<f32> {
    match parser.next()? {
        Token::Number { value, .. } => Ok(*value),
        Token::Dimension { value, unit, .. } => match &*unit.to_ascii_lowercase() {
            "px" | "deg" => Ok(*value),
            "rad" => Ok(value.to_degrees()),
            "grad" => Ok(value * 0.9),
            "turn" => Ok(value * 360.0),
            _ => Err(ParseError::unexpected_token()),
        },
        _ => Err(ParseError::unexpected_token()),
    }
}
