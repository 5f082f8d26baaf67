//! Tells a hyphen that only breaks a word at the end of a line from one that belongs to it.

use std::cell::OnceCell;

use super::line::Span;

pub const SOFT_HYPHEN: char = '\u{ad}';
const HYPHENS: [char; 3] = ['-', '\u{2010}', SOFT_HYPHEN];
/// A hyphen before one of these is left hanging on purpose, as in "pre- and post-war".
const CONJUNCTIONS: [&str; 6] = ["and", "or", "und", "oder", "bzw", "och"];
/// First halves that English nearly always hyphenates, and that seldom begin a longer word.
const PREFIXES: [&str; 2] = ["self", "non"];

/// Common English words, one to a line and sorted. One that ends in `+` is two of the others in one.
/// `english.py` makes the list.
const ENGLISH: &str = include_str!("english.txt");
/// The list leaves out the words that are another with one of these endings.
const ENDINGS: [&str; 9] = ["s", "r", "d", "es", "ed", "er", "rs", "ers", "ing"];

#[derive(Clone, Copy, PartialEq)]
pub enum Hyphen {
    Stays,
    Goes,
}

/// The text of a page, which shows how its author spells.
pub struct Spelling<'a> {
    pub spans: Vec<&'a Span>,
    text: OnceCell<String>,
}

impl<'a> Spelling<'a> {
    pub fn new(spans: Vec<&'a Span>) -> Self {
        Self {
            spans,
            text: OnceCell::new(),
        }
    }

    fn has(&self, word: &str) -> bool {
        const MAX_BYTES: usize = 1 << 16;
        let text = self.text.get_or_init(|| {
            let mut text = String::new();
            for span in &self.spans {
                if text.len() < MAX_BYTES {
                    text.extend([&span.text, "\n"]);
                }
            }
            text.make_ascii_lowercase();
            text
        });
        memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_some()
    }

    /// `None` unless a word is broken between the end of `upper` and the start of `lower`.
    pub fn hyphen(&self, upper: &str, lower: &str) -> Option<Hyphen> {
        if is_broken_address(upper, lower) {
            return Some(Hyphen::Stays);
        }
        let stem = upper.strip_suffix(HYPHENS)?;
        let word = stem.rsplit(char::is_whitespace).next()?;
        let head = word.rsplit(|ch: char| !ch.is_alphabetic()).next()?;
        let tail = lower.split(|ch: char| !ch.is_alphabetic()).next()?;
        head.chars().nth(1)?;
        if upper.ends_with(SOFT_HYPHEN) {
            return Some(Hyphen::Goes);
        }
        if !tail.starts_with(char::is_lowercase) || CONJUNCTIONS.contains(&tail) {
            return None;
        }
        let is_acronym = head.chars().all(char::is_uppercase);
        let head = head.to_ascii_lowercase();
        let whole = format!("{head}{tail}");
        let stays =
            if is_acronym || word.contains(['/', '@']) || self.has(&format!("{head}-{tail}")) {
                true
            } else if entries(&whole).next().is_some() {
                false
            } else {
                let is_word = |word: &str| entries(word).any(|entry| entry == Entry::Word);
                (PREFIXES.contains(&head.as_str()) || is_word(&head))
                    && is_word(tail)
                    && !self.has(&whole)
            };
        Some(if stays { Hyphen::Stays } else { Hyphen::Goes })
    }
}

/// Whether a web address ends `upper` where addresses are broken, and `lower` opens with its rest.
fn is_broken_address(upper: &str, lower: &str) -> bool {
    let is_part = |word: &str| {
        word.trim_end_matches(['.', ',', ')'])
            .contains(['/', '.', '=', '_', '%'])
            && !word.contains("://")
    };
    upper.ends_with(['/', '-', '_', '.', '=', '?', '&'])
        && upper
            .rsplit(' ')
            .next()
            .is_some_and(|word| word.contains("://") || word.starts_with("www."))
        && (upper.ends_with(['-', '_', '=']) || lower.split(' ').next().is_some_and(is_part))
}

#[derive(PartialEq)]
enum Entry {
    Word,
    Joined,
}

/// What the list has for `word`, and for what is left of it without an ending.
fn entries(word: &str) -> impl Iterator<Item = Entry> {
    let stems = ENDINGS
        .iter()
        .filter_map(|ending| word.strip_suffix(ending));
    [word]
        .into_iter()
        .chain(stems.filter(|stem| stem.len() >= 4))
        .filter_map(look_up)
}

fn look_up(word: &str) -> Option<Entry> {
    let mut list = ENGLISH;
    while !list.is_empty() {
        let start = list[..list.len() / 2].rfind('\n').map_or(0, |at| at + 1);
        let (line, after) = list[start..].split_once('\n')?;
        list = match word.cmp(line.trim_end_matches('+')) {
            std::cmp::Ordering::Less => &list[..start],
            std::cmp::Ordering::Greater => after,
            std::cmp::Ordering::Equal if line.ends_with('+') => return Some(Entry::Joined),
            std::cmp::Ordering::Equal => return Some(Entry::Word),
        };
    }
    None
}
