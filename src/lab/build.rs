//! Makes a watched copy of each listing, which reports every line that it runs.
//!
//! So a listing stays plain Rust, and the lab shows and runs that same source. A listing has one
//! statement on a line, and so it is enough to look at how each line starts.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const LISTINGS: &str = "src/lab/listings";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={LISTINGS}");
    if env::var_os("CARGO_FEATURE_LAB").is_none() {
        return Ok(());
    }
    let mut paths = Vec::new();
    for entry in fs::read_dir(LISTINGS)? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension() == Some("rs".as_ref()) && !path.ends_with("mod.rs"));
    paths.sort();
    let modules = paths.iter().map(|path| module(path)).collect::<io::Result<String>>()?;
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("watched.rs"), modules)
}

/// The body of a file's first function is the listing. What follows it are its helpers.
fn module(path: &Path) -> io::Result<String> {
    let source = fs::read_to_string(path)?;
    let lines: Vec<&str> = source.lines().filter(|line| !line.starts_with("//!")).collect();
    let first = lines.iter().position(|line| line.starts_with("pub fn")).expect("a function");
    let end = first + lines[first..].iter().position(|&line| line == "}").expect("its end");
    let body = &lines[first + 1..end];

    let name = path.file_stem().unwrap_or_default().display();
    let shown: Vec<_> = body.iter().map(|line| line.strip_prefix("    ").unwrap_or(line)).collect();
    let mut module = format!("pub mod {name} {{\npub const LINES: &[&str] = &{shown:?};\n");
    module += &lines[..=first].join("\n");
    module += &format!("\ngiven!({});\n", parameters(lines[first]).join(", "));
    for (number, line) in body.iter().enumerate() {
        module += &(watched(number, line.trim()) + "\n");
    }
    Ok(module + &lines[end..].join("\n") + "\n}\n")
}

fn watched(number: usize, line: &str) -> String {
    let ran = |pattern: &str| format!("{line} ran!({number}; {});", names(pattern).join(", "));
    let before = |end: &str| line.split(end).next().unwrap_or(line);
    let branches = ["if ", "} else if ", "while "];
    match line.split(' ').next().unwrap_or_default() {
        "" | "//" => line.into(),
        "loop" => format!("{line} stop_if_spent!();"),
        "for" => ran(&before(" in ")["for".len()..]),
        "let" => ran(before(" = ").split(':').next().unwrap_or_default()),
        "while" if line.starts_with("while let ") => ran(&before(" = ")["while".len()..]),
        "return;" | "continue;" => format!("ran!({number};); {line}"),
        _ if let Some(keyword) =
            branches.into_iter().find(|&keyword| line.starts_with(keyword)) =>
        {
            format!("{keyword}decided!({number}; {}) {{", &line[keyword.len()..line.len() - 2])
        }
        _ if line.ends_with(';') => ran(changed_by(line)),
        _ => line.into(),
    }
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

/// Those that are numbers or points.
fn parameters(signature: &str) -> Vec<&str> {
    let typed = signature.split(['(', ',', ')']).filter_map(|part| part.split_once(": "));
    let plain = typed.filter(|(_, kind)| ["i64", "f64", "Point"].contains(kind));
    plain.flat_map(|(pattern, _)| names(pattern)).collect()
}
