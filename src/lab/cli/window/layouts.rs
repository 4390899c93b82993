//! The lab's keys are Latin letters and digits. Other keyboard layouts have them in the same places.

/// For the Russian and Greek layouts, which may be installed with no Latin one beside them.
pub fn latin_on_same_key(typed: char) -> Option<char> {
    const ON_KEYS_A_TO_Z: [&str; 2] = ["фисвуапршолдьтщзйкыегмцчня", "αβψδεφγηιξκλμνοπ;ρστθωςχυζ"];
    let lower = typed.to_lowercase().next().filter(|lower| !lower.is_ascii())?;
    let latin = ON_KEYS_A_TO_Z.iter().find_map(|letters| counterpart(lower, letters, 'a'..='z'))?;
    Some(if typed == lower { latin } else { latin.to_ascii_uppercase() })
}

/// What an American keyboard has on the key that types this on a French one.
pub fn azerty_number_row(typed: char) -> Option<char> {
    counterpart(typed, "&é\"'(-è_çà)", "1234567890-".chars())
}

fn counterpart(typed: char, theirs: &str, mut ours: impl Iterator<Item = char>) -> Option<char> {
    ours.nth(theirs.chars().position(|character| character == typed)?)
}
