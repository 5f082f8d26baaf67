//! What the characters of a piece of text say that it is: a figure, a bullet, a caption's opening.

const BULLETS: &str = "•◦▪▫■□●○◆◇❖►▶▸‣⁃∙·➢➤➔→✓✔✦★☞❑❏◾◼";
pub const CURRENCIES: [char; 7] = ['$', '€', '£', '¥', '₹', '₩', '₽'];

/// Words that open a caption when a number or a colon follows them.
const CAPTIONS: [&str; 26] = [
    "figure",
    "fig",
    "table",
    "tab",
    "chart",
    "diagram",
    "graph",
    "exhibit",
    "plate",
    "photo",
    "map",
    "listing",
    "scheme",
    "illustration",
    "abbildung",
    "abb",
    "tabelle",
    "tableau",
    "figura",
    "tabla",
    "tabela",
    "tabel",
    "рис",
    "таблица",
    "图",
    "表",
];
const SOURCES: [&str; 7] = [
    "source", "sources", "note", "notes", "quelle", "fuente", "fonte",
];

/// As `char::is_alphabetic`, but quick for Latin and Greek, punctuation and the signs of formulas.
#[inline]
pub fn is_letter(ch: char) -> bool {
    match ch {
        ..='\u{7f}' => ch.is_ascii_alphabetic(),
        'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ʯ' | 'α'..='ω' => true,
        '\u{2000}'..='\u{206f}' | '\u{2190}'..='\u{23ff}' => false,
        _ => ch.is_alphabetic(),
    }
}

pub fn is_bullet(text: &str) -> bool {
    let mut chars = text.chars();
    // Symbol fonts keep their bullets among the private characters.
    let is_sign = |ch| BULLETS.contains(ch) || ('\u{f000}'..='\u{f0ff}').contains(&ch);
    chars
        .next()
        .is_some_and(|ch: char| !ch.is_ascii() && is_sign(ch))
        && chars.next().is_none()
}

pub fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "–" | "—" | "−" | "*")
}

pub fn is_digits(text: &str, most: usize) -> bool {
    (1..=most).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_roman(text: &str) -> bool {
    let all = |letters: [u8; 4]| text.bytes().all(|byte| letters.contains(&byte));
    (1..=6).contains(&text.len()) && (all(*b"ivxl") || all(*b"IVXL"))
}

/// Whether `word` counts the items of a list, as `2.`, `b)`, `(iv)` and `[12]` do.
pub fn is_enumerator(word: &str) -> bool {
    let bracketed = |open, close| word.strip_prefix(open)?.strip_suffix(close);
    let core = bracketed('(', ')')
        .or(bracketed('[', ']'))
        .or(word.strip_suffix(['.', ')']));
    core.is_some_and(|core| {
        is_digits(core, 3)
            || is_roman(core)
            || matches!(core.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z'])
    })
}

/// How many parts a section number such as `3`, `2.1.` or `B.4` has.
pub fn section_depth(word: &str) -> Option<usize> {
    let mut parts = word.strip_suffix('.').unwrap_or(word).split('.');
    let first = parts.next()?;
    let lettered = matches!(first.as_bytes(), [b'A'..=b'Z'])
        || (is_roman(first) && first.starts_with(char::is_uppercase));
    let opens = is_digits(first, 2) || (lettered && word.contains('.'));
    (opens && parts.clone().all(|part| is_digits(part, 2))).then(|| 1 + parts.count())
}

/// Whether `word` is any of the things that hang before an item, a note or a heading.
pub fn is_marker(word: &str) -> bool {
    word.len() <= 10
        && !matches!(
            word.as_bytes(),
            [b'a'..=b'z' | b'A'..=b'Z', .., b'a'..=b'z']
        )
        && (is_bullet(word)
            || is_dash(word)
            || word == "o"
            || is_enumerator(word)
            || is_digits(word, 3)
            || section_depth(word).is_some())
}

/// Whether `text` is a figure of a table, or stands for a missing one.
pub fn is_figure(text: &str) -> bool {
    let (mut digits, mut letters) = (0, 0);
    for ch in text.chars() {
        digits += usize::from(ch.is_ascii_digit());
        letters += usize::from(is_letter(ch));
        if letters > 3 {
            return false;
        }
    }
    if digits == 0 {
        return is_dash(text)
            || matches!(
                text,
                "--" | "..." | "…" | "N/A" | "n/a" | "NA" | "n.a." | "†" | "‡" | "#"
            );
    }
    letters <= 1 || (letters <= digits + 1 && !text.starts_with(char::is_alphabetic))
}

pub fn is_year(text: &str) -> bool {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    digits == 4
        && (text.starts_with("19") || text.starts_with("20"))
        && !text[4..].starts_with(['.', ','])
}

pub fn is_page_number(text: &str) -> bool {
    let core = text.trim_matches(['-', '–', '—', ' ', '[', ']']);
    let lettered = matches!(core.split_once('-'), Some((part, number)) if part.len() <= 2 && is_digits(number, 3));
    (is_digits(core, 4) && !is_year(core)) || is_roman(core) || lettered
}

/// What follows the first word of `text`, if that is one of `words`.
fn opening_word<'a>(text: &'a str, words: &[&str]) -> Option<&'a str> {
    let end = text
        .char_indices()
        .take(14)
        .find(|&(_, ch)| !is_letter(ch))?
        .0;
    let (word, rest) = text.split_at(end);
    let is_listed = match word.is_ascii() {
        true => words.iter().any(|listed| listed.eq_ignore_ascii_case(word)),
        false => words.contains(&word.to_lowercase().as_str()),
    };
    is_listed.then_some(rest)
}

/// Whether `text` opens as "Figure 2." or "Table A1:" does, and not as "Table 2 shows" does.
pub fn opens_caption(text: &str) -> bool {
    let Some(rest) = opening_word(text, &CAPTIONS) else {
        return false;
    };
    let mut words = rest.trim_start_matches('.').split_whitespace();
    let number = words.next().unwrap_or_default();
    let bare = number.trim_end_matches(['.', ':']);
    let numbered =
        bare.contains(|ch: char| ch.is_ascii_digit()) || is_roman(bare) || bare.len() == 1;
    let in_sentence = bare == number
        && words
            .next()
            .is_some_and(|word| word.starts_with(char::is_lowercase));
    number == ":"
        || (numbered && !in_sentence && !number.ends_with([',', ')']) && !number.ends_with(")."))
}

/// Whether `text` opens as the "Source:" or "Note." under a table does.
pub fn opens_source(text: &str) -> bool {
    opening_word(text, &SOURCES).is_some_and(|rest| rest.trim_start().starts_with([':', '.']))
}

pub fn ends_sentence(text: &str) -> bool {
    let text = text
        .trim_end_matches(|ch| matches!(ch, '0'..='9' | '"' | '\'' | '”' | '’' | ')' | ']' | ' '));
    text.ends_with(['.', '!', '?', ':', '。', '！', '？', '؟'])
}

/// Whether dots lead the eye along `text`, as in a table of contents.
pub fn has_leader(text: &str) -> bool {
    let bytes = text.as_bytes();
    let leads = |at: usize| {
        [b"....".as_slice(), b". . . .", "……".as_bytes()]
            .iter()
            .any(|dots| bytes[at..].starts_with(dots))
    };
    memchr::memchr2_iter(b'.', "…".as_bytes()[0], bytes).any(leads)
}

pub fn starts_lowercase(text: &str) -> bool {
    text.starts_with(char::is_lowercase)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caption_is_told_from_a_sentence_about_it() {
        for text in [
            "Figure 2. Tides",
            "TABLE IV",
            "Table: fees",
            "Fig. 3 The quay",
            "Table A-1: x",
        ] {
            assert!(opens_caption(text), "{text}");
        }
        for text in [
            "Figure 2 shows",
            "Table of contents",
            "Figure 2).",
            "Tables 1 and 2",
        ] {
            assert!(!opens_caption(text), "{text}");
        }
    }

    #[test]
    fn section_numbers_have_a_depth() {
        let depths = ["3", "2.1.", "B.4", "IV.", "A", "2019", "1.234"].map(section_depth);
        assert_eq!(
            depths,
            [Some(1), Some(2), Some(2), Some(1), None, None, None]
        );
    }
}
