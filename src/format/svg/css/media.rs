//! Media queries, as a still picture on a light screen answers them.

/// Does any query of a list hold? `None` if that depends on something else, such as a size.
pub(super) fn holds(queries: &str) -> Option<bool> {
    let queries = queries.to_ascii_lowercase().replace('(', " (").replace(')', ") ");
    any(queries.split(',').map(query))
}

fn query(text: &str) -> Option<bool> {
    let words: Vec<_> = text.split_whitespace().collect();
    match &words[..] {
        [] => Some(true),
        ["not", rest @ ..] => condition(rest).map(|holds| !holds),
        ["only", rest @ ..] | rest => condition(rest),
    }
}

/// Terms that are joined by `and` or by `or`.
fn condition(words: &[&str]) -> Option<bool> {
    any(words.split(|&word| word == "or").map(|terms| {
        let fails = terms
            .split(|&word| word == "and")
            .map(|words| term(&words.concat()).map(|holds| !holds));
        any(fails).map(|fails| !fails)
    }))
}

/// A kind of medium, or a feature in brackets. It has no spaces.
fn term(text: &str) -> Option<bool> {
    let Some(feature) = text.strip_prefix('(') else {
        return text.chars().all(char::is_alphabetic).then_some(matches!(text, "all" | "screen"));
    };
    let feature = feature.strip_suffix(')').filter(|feature| !feature.contains('('))?;
    let (name, value) = feature.split_once(':').unwrap_or((feature, ""));
    match name {
        "prefers-color-scheme" => Some(matches!(value, "light" | "")),
        "forced-colors" | "inverted-colors" => Some(value == "none"),
        _ if name.starts_with("prefers-") => Some(value == "no-preference"),
        _ => None,
    }
}

/// One answer that is true decides. Otherwise one that is unknown leaves the whole unknown.
fn any(answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut so_far = Some(false);
    for answer in answers {
        if answer == Some(true) {
            return answer;
        }
        so_far = so_far.and(answer);
    }
    so_far
}
