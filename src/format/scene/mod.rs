//! The scene file: one command a line.

mod arguments;
mod builder;
mod commands;
mod images;
mod values;

use std::borrow::Cow;
use std::path::Path;

use self::arguments::Arguments;
use self::builder::Builder;
use self::commands::{COMMANDS, Command};
use self::images::ImageFolder;
use super::{Drawing, ReadError, encoding};

const MAX_SHAPES: usize = 10_000_000;
/// No shape takes fewer bytes than `text 0 0` and a line end.
const SHORTEST_SHAPE: usize = 9;

pub(super) fn read(bytes: &[u8], folder: Option<&Path>) -> Result<Drawing, ReadError> {
    if bytes.len() > Drawing::MAX_BYTES {
        return Err(ReadError::new("the file is over the limit of 256 MiB"));
    }
    let bytes = &*encoding::without_utf16(bytes)?;
    refuse_too_many_shapes(bytes)?;
    let mut builder = Builder::new(ImageFolder::new(folder));
    for (number, line) in (1..).zip(encoding::lines(bytes)) {
        let line = encoding::text(line);
        let mut arguments = Arguments::new(&line, number);
        arguments.is_unicode = matches!(line, Cow::Borrowed(_));
        let Some(word) = arguments.word() else {
            arguments.finish()?;
            continue;
        };
        let command = find(word).ok_or_else(|| arguments.error(unknown(word)))?;
        arguments.usage = command.usage;
        (command.run)(&mut builder, &mut arguments)?;
        arguments.finish()?;
    }
    Ok(builder.finish())
}

/// Counts before anything is stored, so that the refusal is quick and takes no memory.
fn refuse_too_many_shapes(bytes: &[u8]) -> Result<(), ReadError> {
    if bytes.len() / SHORTEST_SHAPE < MAX_SHAPES {
        return Ok(());
    }
    let is_shape = |line: &[u8]| {
        Arguments::new(&encoding::text(line), 0)
            .word()
            .and_then(find)
            .is_some_and(|command| command.is_shape)
    };
    match (1..).zip(encoding::lines(bytes)).filter(|(_, line)| is_shape(line)).nth(MAX_SHAPES) {
        Some((number, _)) => {
            Err(ReadError::new("the scene is over the limit of 10 million shapes").at(number, 1))
        }
        None => Ok(()),
    }
}

fn find(word: &str) -> Option<&'static Command> {
    let word = if word.eq_ignore_ascii_case("colour") { "color" } else { word };
    COMMANDS.iter().find(|command| command.is_named(word))
}

fn unknown(word: &str) -> String {
    if word.chars().any(char::is_control) {
        return "expected a command, but this is not text; is it a scene file?".into();
    }
    let word = arguments::shortened(word);
    let likeness = |command: &&Command| strsim::jaro_winkler(&word.to_lowercase(), command.name());
    match COMMANDS
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
        .filter(|best| likeness(best) > 0.7)
    {
        Some(nearest) => format!("unknown command `{word}`; did you mean `{}`?", nearest.name()),
        None => format!(
            "unknown command `{word}`; expected one such as `size`, `color`, `line` or `circle`"
        ),
    }
}
