//! Spells raised and lowered characters in plain text.

use std::borrow::Cow;

use super::text::Script;

const RAISED: [&str; 2] = [
    "0123456789+-−–=()abcdefghijklmnoprstuvwxyz",
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
];
const LOWERED: [&str; 2] = ["0123456789+-−–=()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎"];
/// Raised by custom, and meant to be read with what they follow.
const ENDINGS: [&str; 15] = [
    "st", "nd", "rd", "th", "er", "re", "ère", "ème", "e", "o", "me", "lle", "TM", "SM", "MD",
];

/// `text` as it should be written after `before`.
pub fn spell<'a>(text: &'a str, script: Script, before: &str) -> Cow<'a, str> {
    let core = text.trim();
    let has_digit = core.contains(|ch: char| ch.is_ascii_digit());
    let after_digit = before.ends_with(|ch: char| ch.is_ascii_digit());
    let ([from, to], sign) = match script {
        Script::Raised if ENDINGS.contains(&core) => return text.into(),
        Script::Raised => (RAISED, '^'),
        Script::Lowered if !has_digit && !after_digit => return text.into(),
        Script::Lowered => (LOWERED, '_'),
    };
    // Signs such as * † ® and ° are no part of a word, wherever they stand.
    if !core.contains(|ch: char| ch.is_ascii_alphanumeric() || "+-−–".contains(ch)) {
        return text.into();
    }
    // A whole phrase that is set high or low is still a phrase, and must stay searchable.
    if !has_digit && core.chars().count() > 3 {
        let fuses = before.ends_with(char::is_alphanumeric) && !text.starts_with(' ');
        return if fuses {
            format!(" {text}").into()
        } else {
            text.into()
        };
    }
    let small = text.chars().map(|ch| match ch {
        ' ' | ',' | '*' | '†' | '‡' | '®' | '™' | '[' | ']' => Some(ch),
        _ => from
            .chars()
            .zip(to.chars())
            .find(|pair| pair.0 == ch)
            .map(|pair| pair.1),
    });
    let spelt = || text.replacen(core, &format!("{sign}({core})"), 1);
    small
        .collect::<Option<String>>()
        .unwrap_or_else(spelt)
        .into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_characters_never_fuse_with_a_number() {
        assert_eq!(spell("6", Script::Raised, "10"), "⁶");
        assert_eq!(spell("−3", Script::Raised, "10"), "⁻³");
        assert_eq!(spell("0.5", Script::Raised, "2"), "^(0.5)");
        assert_eq!(spell("2", Script::Lowered, "H"), "₂");
        assert_eq!(spell("b", Script::Lowered, "101"), "_(b)");
        assert_eq!(spell("see below", Script::Raised, "12"), " see below");
    }

    #[test]
    fn endings_and_signs_stay_as_they_are() {
        assert_eq!(spell("st", Script::Raised, "1"), "st");
        assert_eq!(spell("®", Script::Raised, "Acme"), "®");
        assert_eq!(spell("max", Script::Lowered, "V"), "max");
    }
}
