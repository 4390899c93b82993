//! Reads one listing for `build.rs`, and writes its watched copy.
//!
//! A listing is in a small part of Rust, with one statement on a line. Each line is matched against
//! the few forms that are allowed, and any other is an error that tells the rule.

/// A line of a listing's file, counted from 1, and the rule that it breaks.
#[derive(Debug, PartialEq)]
pub struct Unreadable {
    pub line: usize,
    pub rule: &'static str,
}

/// The body of a file's first public function is the listing. What follows it are its helpers.
pub fn module(name: &str, source: &str) -> Result<String, Unreadable> {
    let lines: Vec<&str> =
        source.lines().map(|line| if line.starts_with("//!") { "" } else { line }).collect();
    let at = |index: usize, rule| Unreadable { line: index + 1, rule };
    let first = lines.iter().position(|line| line.starts_with("pub fn "));
    let first = first.ok_or(at(0, "a listing needs a `pub fn`"))?;
    let length = lines[first..]
        .iter()
        .position(|&line| line == "}")
        .filter(|_| lines[first].ends_with(") {"));
    let end = first
        + length.ok_or(at(first, "a listing's signature must be on one line, with no result"))?;
    let body = &lines[first + 1..end];

    let shown: Vec<_> = body.iter().map(|line| line.strip_prefix("    ").unwrap_or(line)).collect();
    let mut module = format!("pub mod {name} {{\npub const LINES: &[&str] = &{shown:?};\n");
    module += &lines[..=first].join("\n");
    module += &format!("\ngiven!({});\n", parameters(lines[first]).join(", "));
    for (number, line) in body.iter().enumerate() {
        module += &watched(number, line.trim()).map_err(|rule| at(first + 1 + number, rule))?;
        module += "\n";
    }
    Ok(module + &lines[end..].join("\n") + "\n}\n")
}

/// A line, with the calls that report it. `number` counts the listing's lines from 0.
fn watched(number: usize, line: &str) -> Result<String, &'static str> {
    if line.starts_with("//") || ["", "}", "} else {"].contains(&line) {
        return Ok(line.into());
    }
    if line.contains("//") {
        return Err("a comment in a listing must have a line of its own");
    }
    if let Some(head) = line.strip_suffix(" {") {
        return watched_head(number, head);
    }
    let is_balanced = ["()", "[]", "{}"]
        .iter()
        .all(|pair| line.matches(&pair[..1]).count() == line.matches(&pair[1..]).count());
    if !(line.ends_with(';') && is_balanced) {
        return Err("a statement in a listing must fit on one line, and end in `;`");
    }
    let changed = match line.split([' ', ';']).next().unwrap_or_default() {
        // Nothing runs after these, so they are reported first.
        "return" | "continue" | "break" => return Ok(format!("ran!({number};); {line}")),
        "let" => line.split([':', '=']).next().unwrap_or_default(),
        _ => changed_by(line),
    };
    Ok(format!("{line} {}", report(number, changed)))
}

/// Does the same for a line that opens a block. `head` is what comes before its brace.
fn watched_head(number: usize, head: &str) -> Result<String, &'static str> {
    if head == "loop" {
        return Ok("loop { stop_if_over_limit!();".into());
    }
    for [start, end] in [["for ", " in "], ["while let ", " = "]] {
        if let Some((pattern, _)) = head.strip_prefix(start).and_then(|rest| rest.split_once(end)) {
            return Ok(format!("{head} {{ {}", report(number, pattern)));
        }
    }
    for keyword in ["if ", "} else if ", "while "] {
        if let Some(condition) =
            head.strip_prefix(keyword).filter(|condition| !condition.contains("let "))
        {
            return Ok(format!("{keyword}decided!({number}; {condition}) {{"));
        }
    }
    Err("a block in a listing must start with `if`, `else`, `for`, `while`, `while let` or `loop`")
}

/// The call that reports a line, and the variables that a pattern names.
fn report(number: usize, pattern: &str) -> String {
    format!("ran!({number}; {});", names(pattern).join(", "))
}

/// The `x` of `x += 1;` or `x.push(1);`. A function that is called changes none.
fn changed_by(statement: &str) -> &str {
    let end = statement.find([' ', '.', '(']).unwrap_or(0);
    if statement[end..].starts_with('(') { "" } else { &statement[..end] }
}

/// The variables of a pattern.
fn names(pattern: &str) -> Vec<&str> {
    let words = pattern.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let is_variable =
        |word: &&str| word.starts_with(char::is_lowercase) && !["let", "mut"].contains(word);
    words.filter(is_variable).collect()
}

/// The names of a function's parameters that are numbers or points.
fn parameters(signature: &str) -> Vec<&str> {
    let typed = signature.split(['(', ',', ')']).filter_map(|part| part.split_once(": "));
    let plain = typed.filter(|(_, kind)| ["i64", "f64", "Point"].contains(kind));
    plain.flat_map(|(pattern, _)| names(pattern)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(body: &str) -> Result<String, Unreadable> {
        module("a", &format!("//! A listing.\npub fn a(x: i64) {{\n{body}\n}}\n"))
    }

    #[test]
    fn each_statement_reports_what_it_changes() {
        let copy = read("let [y, mut z] = [x, x];\nif y > 0 {\n    z += 1;\n    }").unwrap();
        assert!(copy.contains("given!(x);\nlet [y, mut z] = [x, x]; ran!(0; y, z);\nif decided!(1; y > 0) {\nz += 1; ran!(2; z);"));
    }

    #[test]
    fn what_cannot_be_watched_is_named_by_its_line_and_rule() {
        for (body, line, rule) in [
            ("let y = 1;\nlet z = f(\n    y);", 4, "one line"),
            ("match x {\n    _ => {}\n    }", 3, "must start with"),
            ("if let Some(y) = f(x) {\n    }", 3, "must start with"),
            ("plot(x, x); // Here.", 3, "line of its own"),
        ] {
            let error = read(body).unwrap_err();
            assert!(error.line == line && error.rule.contains(rule), "{error:?}");
        }
        assert_eq!(module("a", "pub fn a(\n    x: i64,\n) {\n}").unwrap_err().line, 1);
    }
}
