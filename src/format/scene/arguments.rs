//! Reading the words, numbers and points of one line.
//!
//! `7,5` is a point to some people and a number to others. So a comma between two digits counts as
//! a separator only among points, and only if every point of the command is written as a pair.

use std::fmt::Display;

use crate::format::ReadError;
use crate::{Color, Point, Stop};

pub(super) struct Arguments<'a> {
    line: &'a str,
    number: usize,
    /// Byte offsets: of what is not read yet, and of the latest thing that was.
    next: usize,
    latest: usize,
    /// The first comma between two digits.
    tight_comma: Option<usize>,
    has_unpaired_point: bool,
    /// The command and its arguments, for messages.
    pub usage: &'static str,
    /// Whether the line was valid Unicode. If not, its bytes were read as Windows-1252.
    pub is_unicode: bool,
}

pub(super) type Read<T> = Result<T, ReadError>;

impl<'a> Arguments<'a> {
    pub(super) fn new(line: &'a str, number: usize) -> Self {
        Self {
            line,
            number,
            next: 0,
            latest: 0,
            tight_comma: None,
            has_unpaired_point: false,
            usage: "",
            is_unicode: true,
        }
    }

    /// Is there nothing more but a comment?
    pub(super) fn is_done(&mut self) -> bool {
        self.skip_spaces();
        self.rest().is_empty() || self.rest().starts_with('#')
    }

    pub(super) fn finish(&mut self) -> Read<()> {
        if !self.is_done() {
            return Err(self.expected("the end of the line"));
        }
        match self.tight_comma {
            Some(comma) if self.has_unpaired_point => Err(self.decimal_comma(comma)),
            _ => Ok(()),
        }
    }

    /// The next word, if a word is next.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        self.skip_spaces();
        let word = self.upcoming(0);
        self.advance(word.len());
        (!word.is_empty()).then_some(word)
    }

    /// One of some keywords.
    pub(super) fn keyword<T: Copy>(&mut self, choices: &[(&str, T)]) -> Read<T> {
        // SVG writes `evenodd` for `even-odd`.
        let letters = |word: &str| word.replace('-', "").to_lowercase();
        let word = letters(self.word().unwrap_or_default());
        let found = choices.iter().find(|(name, _)| letters(name) == word);
        found.map(|&(_, value)| value).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
            self.next = self.latest;
            self.expected(&names.join(" or "))
        })
    }

    /// Takes the word if it is next.
    pub(super) fn take_word(&mut self, word: &str) -> bool {
        self.skip_spaces();
        let is_next = self.upcoming(0).eq_ignore_ascii_case(word);
        if is_next {
            self.advance(word.len());
        }
        is_next
    }

    pub(super) fn color(&mut self) -> Read<Color> {
        let word = self.upcoming_color();
        let color = self.take_color(word)?;
        self.take(',');
        Ok(color)
    }

    /// `colour` or `colour@0.2`.
    pub(super) fn stop(&mut self) -> Read<Stop> {
        let word = self.upcoming_color();
        let color = self.take_color(word.split('@').next().unwrap_or(word))?;
        if !self.take('@') {
            self.take(',');
            return Ok(color.into());
        }
        match self.scalar()? {
            offset @ 0.0..=1.0 => Ok(Stop::new(color, offset)),
            _ => Err(self.error("a stop's offset must be from 0 to 1")),
        }
    }

    /// Where a `#` may start a stop or a comment: does it start a stop?
    pub(super) fn is_at_hex_color(&mut self) -> bool {
        let Some(word) = self.upcoming_color().strip_prefix('#') else { return false };
        word.contains('@')
            || !word.is_empty() && word.chars().all(|digit| digit.is_ascii_hexdigit())
    }

    fn upcoming_color(&mut self) -> &'a str {
        self.skip_spaces();
        self.upcoming(usize::from(self.rest().starts_with('#')))
    }

    fn take_color(&mut self, word: &str) -> Read<Color> {
        let color = word
            .parse()
            .map_err(|_| self.expected("a colour: #rgb, #rrggbb, #rrggbbaa or a CSS name"))?;
        self.advance(word.len());
        Ok(color)
    }

    /// All up to a space, or all between two quotation marks.
    pub(super) fn file_name(&mut self) -> Read<&'a str> {
        if self.is_done() {
            return Err(self.expected("the name of a file"));
        }
        let rest = self.rest();
        let quotes = [['"', '"'], ['\'', '\''], ['“', '”']];
        let Some([open, close]) = quotes.into_iter().find(|&[open, _]| rest.starts_with(open))
        else {
            let name = rest.split(is_space).next().unwrap_or(rest);
            self.advance(name.len());
            return Ok(name.trim_end_matches(','));
        };
        let Some((name, after)) = rest[open.len_utf8()..].split_once(close) else {
            return Err(self.error_at(self.next, format!("this {open} has no closing {close}")));
        };
        self.advance(rest.len() - after.len());
        self.take(',');
        Ok(name)
    }

    /// All that is left before a comment. `\#` is a `#` that starts none.
    pub(super) fn text(&mut self) -> String {
        self.skip_spaces();
        let rest = self.rest();
        let comment = rest.match_indices('#').find(|&(at, _)| !rest[..at].ends_with('\\'));
        let text = &rest[..comment.map_or(rest.len(), |(at, _)| at)];
        self.advance(text.len());
        text.trim_end_matches(is_space).replace(is_space, " ").replace("\\#", "#")
    }

    /// A number that stands alone: a radius, an angle, a factor or a length.
    pub(super) fn scalar(&mut self) -> Read<f64> {
        let comma_before = self.next.checked_sub(1).filter(|&at| self.is_tight_comma(at));
        let value = self.number()?;
        if let Some(comma) = comma_before.or(self.is_tight_comma(self.next).then_some(self.next)) {
            return Err(self.decimal_comma(comma));
        }
        self.take(',');
        Ok(value)
    }

    /// A number that a unit may follow with no space, as in `4px`. The unit is left to be read.
    pub(super) fn scalar_before(&mut self, unit: &str) -> Read<f64> {
        self.skip_spaces();
        let word = self.upcoming(0).to_ascii_lowercase();
        match word.strip_suffix(unit).map(str::parse::<f64>) {
            Some(Ok(value)) if value.is_finite() => {
                self.advance(word.len() - unit.len());
                Ok(value)
            }
            _ => self.scalar(),
        }
    }

    pub(super) fn scalar_array<const COUNT: usize>(&mut self) -> Read<[f64; COUNT]> {
        let mut scalars = [0.0; COUNT];
        for scalar in &mut scalars {
            *scalar = self.scalar()?;
        }
        Ok(scalars)
    }

    pub(super) fn point_array<const COUNT: usize>(&mut self) -> Read<[Point; COUNT]> {
        let mut points = [Point::ZERO; COUNT];
        for point in &mut points {
            *point = self.point()?;
        }
        Ok(points)
    }

    /// `5 8`, `5,8` or `(5, 8)`.
    pub(super) fn point(&mut self) -> Read<Point> {
        self.skip_spaces();
        let start = self.next;
        let in_brackets = self.take('(');
        let x = self.number()?;
        let has_comma = self.take(',');
        let y = self.number()?;
        if in_brackets && !self.take(')') {
            return Err(self.expected("`)`"));
        }
        self.has_unpaired_point |= !has_comma && !in_brackets;
        self.take(',');
        self.latest = start;
        Ok(Point::new(x, y))
    }

    /// Replaces `points` with all that are left.
    pub(super) fn points(&mut self, at_least: usize, points: &mut Vec<Point>) -> Read<()> {
        points.clear();
        while !self.is_done() || points.len() < at_least {
            points.push(self.point()?);
        }
        Ok(())
    }

    fn number(&mut self) -> Read<f64> {
        self.skip_spaces();
        let word = self.upcoming(0);
        let value =
            word.parse().or_else(|_| word.replace(['\u{2212}', '\u{2013}'], "-").parse::<f64>());
        match value {
            Ok(value) if value.is_finite() => {
                self.advance(word.len());
                Ok(value)
            }
            Ok(_) => Err(self.expected("a finite number")),
            Err(_) => Err(self.expected("a number")),
        }
    }

    fn advance(&mut self, length: usize) {
        self.latest = self.next;
        self.next += length;
    }

    fn rest(&self) -> &'a str {
        &self.line[self.next..]
    }

    /// What is next, up to a separator. The first `skip` bytes are taken whatever they are.
    fn upcoming(&self, skip: usize) -> &'a str {
        let rest = self.rest();
        let end =
            rest[skip..].find(|letter| is_space(letter) || matches!(letter, ',' | '(' | ')' | '#'));
        &rest[..end.map_or(rest.len(), |end| skip + end)]
    }

    fn skip_spaces(&mut self) {
        self.next = self.line.len() - self.rest().trim_start_matches(is_space).len();
    }

    fn take(&mut self, mark: char) -> bool {
        self.skip_spaces();
        let is_next = self.rest().starts_with(mark);
        if is_next {
            self.tight_comma =
                self.tight_comma.or(self.is_tight_comma(self.next).then_some(self.next));
            self.next += 1;
        }
        is_next
    }

    fn is_tight_comma(&self, at: usize) -> bool {
        matches!(
            self.line.as_bytes().get(at.saturating_sub(1)..at + 2),
            Some([b'0'..=b'9', b',', b'0'..=b'9'])
        )
    }

    /// An error about the latest thing that was read.
    pub(super) fn error(&self, message: impl Display) -> ReadError {
        self.error_at(self.latest, message)
    }

    /// An error about the command as a whole.
    pub(super) fn command_error(&self, message: impl Display) -> ReadError {
        self.error_at(self.line.len() - self.line.trim_start_matches(is_space).len(), message)
    }

    fn error_at(&self, offset: usize, message: impl Display) -> ReadError {
        ReadError::new(message.to_string()).at(self.number, self.line[..offset].chars().count() + 1)
    }

    fn expected(&self, what: &str) -> ReadError {
        let first_length = self.rest().chars().next().map_or(0, char::len_utf8);
        let found = self.upcoming(first_length);
        // Decimal commas, read as separators, make the count of numbers wrong.
        let is_miscount =
            found.is_empty() || found == "#" || found.parse::<f64>().is_ok_and(f64::is_finite);
        let here = self.is_tight_comma(self.next).then_some(self.next);
        let suspect = self
            .tight_comma
            .filter(|_| is_miscount && (self.has_unpaired_point || !self.is_cut_short(found)));
        if let Some(comma) = here.or(suspect) {
            return self.decimal_comma(comma);
        }
        let found =
            if found.is_empty() { "nothing".into() } else { format!("`{}`", shortened(found)) };
        let usage = if self.usage.is_empty() {
            String::new()
        } else {
            format!(" (write `{}`)", self.usage)
        };
        self.error_at(self.next, format!("expected {what}, but found {found}{usage}"))
    }

    /// Has the line ended at the start of an argument?
    fn is_cut_short(&self, found: &str) -> bool {
        (found.is_empty() || found == "#")
            && self.line[..self.next]
                .trim_end()
                .rsplit(is_space)
                .next()
                .is_some_and(|last| last.contains([',', ')']))
    }

    fn decimal_comma(&self, comma: usize) -> ReadError {
        let is_outside = |letter: char| !letter.is_ascii_digit();
        let whole = shortened(self.line[..comma].rsplit(is_outside).next().unwrap_or_default());
        let fraction =
            shortened(self.line[comma + 1..].split(is_outside).next().unwrap_or_default());
        let advice =
            format!("write `{whole}.{fraction}` for one number, or `{whole} {fraction}` for two");
        self.error_at(comma, format!("`{whole},{fraction}` looks like a decimal comma; {advice}"))
    }
}

/// Is it white space? The invisible characters that come with pasted text count, and so does DOS's
/// end-of-file mark.
fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// A word that is fit to quote in a message.
pub(super) fn shortened(word: &str) -> String {
    let shown =
        word.chars().take(40).map(|letter| if letter.is_control() { '\u{fffd}' } else { letter });
    shown.chain(word.chars().nth(40).map(|_| '…')).collect()
}
