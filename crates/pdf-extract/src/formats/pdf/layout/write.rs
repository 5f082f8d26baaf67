//! Writes ordered lines out: tabs between cells, blank lines between paragraphs, and words that a
//! hyphen broke at the end of a line made whole.

use std::collections::HashSet;

use super::Line;

/// A gap of this many ems separates cells. Loose justified lines stay under it.
const CELL_GAP: f32 = 1.4;
const SOFT_HYPHEN: char = '\u{ad}';
const HYPHENS: [char; 3] = ['-', '\u{2010}', SOFT_HYPHEN];
/// A hyphen before one of these is left hanging on purpose, as in "pre- and post-war".
const CONJUNCTIONS: [&str; 6] = ["and", "or", "und", "oder", "bzw", "och"];
/// First halves that English nearly always hyphenates, and that seldom begin a longer word.
const PREFIXES: [&str; 8] = [
    "self", "well", "non", "cross", "third", "three", "two", "long",
];

pub fn text(lines: &[Line]) -> String {
    let pitch = usual_pitch(lines);
    let mut compounds = None;
    let mut text = String::new();
    let mut row = String::new();
    for (index, line) in lines.iter().enumerate() {
        let around = [index.wrapping_sub(1), index + 1].map(|index| lines.get(index));
        let justified = line.spans.len() > 1
            && around
                .into_iter()
                .flatten()
                .any(|other| is_justified_with(line, other));
        write_row(line, justified, &mut row);
        let mut rest = row.as_str();
        if let Some(previous) = index.checked_sub(1).map(|index| &lines[index]) {
            let step = (line.y - previous.y) / line.size.min(previous.size);
            if let Some((head, tail)) = broken_word(&text, rest)
                .filter(|_| step < 3.0 && !ends_in_a_later_cell(previous, line))
            {
                let compounds = compounds.get_or_insert_with(|| compounds_in(lines));
                if !keeps_hyphen(head, tail, compounds) {
                    text.pop();
                }
                let (word, after) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
                text.push_str(word);
                rest = after;
                if rest.is_empty() {
                    continue;
                }
            }
            // A sentence that runs on at the top of the next column starts no paragraph.
            let runs_on = step < 0.0
                && text.ends_with(|ch: char| ch.is_lowercase() || ch == ',')
                && rest.starts_with(char::is_lowercase);
            let apart =
                line.angle != previous.angle || !(runs_on || (-1.5..1.4 * pitch).contains(&step));
            text.push_str(if apart && !text.is_empty() && rest.len() == row.len() {
                "\n\n"
            } else {
                "\n"
            });
        }
        text.push_str(rest);
    }
    if text.contains(SOFT_HYPHEN) {
        text.retain(|ch| ch != SOFT_HYPHEN);
    }
    text
}

/// Whether the gaps in `line` only stretch it to the margins of its neighbour, a line of prose.
fn is_justified_with(line: &Line, other: &Line) -> bool {
    let near = |a: f32, b: f32, ems: f32| (a - b).abs() < ems * line.size;
    matches!(&other.spans[..], [prose] if prose.words() >= 2)
        && near(line.y, other.y, 1.7)
        && near(line.x0(), other.x0(), 0.3)
        && near(line.x1(), other.x1(), 0.3)
        && line
            .spans
            .windows(2)
            .all(|pair| near(pair[0].x1, pair[1].x0, 10.0))
}

/// Whether the last cell of `upper` goes on under itself, and not at the start of `lower`.
fn ends_in_a_later_cell(upper: &Line, lower: &Line) -> bool {
    let start = upper.spans[upper.spans.len() - 1].x0;
    upper.spans.len() > 1
        && lower.spans[1..]
            .iter()
            .any(|span| (span.x0 - start).abs() < 0.1 * lower.size)
}

fn write_row(line: &Line, justified: bool, row: &mut String) {
    row.clear();
    let count = line.spans.len();
    let at = |position: usize| {
        &line.spans[if line.right_to_left {
            count - 1 - position
        } else {
            position
        }]
    };
    for position in 0..count {
        let span = at(position);
        if position > 0 {
            let previous = at(position - 1);
            let gap = (span.x0 - previous.x1).max(previous.x0 - span.x1);
            row.push(if gap > CELL_GAP * line.size && !justified {
                '\t'
            } else {
                ' '
            });
        }
        row.push_str(span.text.trim_matches(' '));
    }
}

/// The commonest distance between lines, in ems.
fn usual_pitch(lines: &[Line]) -> f32 {
    let steps = lines
        .windows(2)
        .map(|pair| (pair[1].y - pair[0].y) / pair[1].size);
    let mut steps: Vec<f32> = steps.filter(|step| (0.9..2.6).contains(step)).collect();
    steps.sort_by(f32::total_cmp);
    steps.get(steps.len() / 3).copied().unwrap_or(1.2)
}

/// The two halves of a word that is broken between the end of `text` and the start of `next`. The
/// first includes its hyphen.
fn broken_word<'a>(text: &'a str, next: &'a str) -> Option<(&'a str, &'a str)> {
    let stem = text.strip_suffix(HYPHENS)?;
    let head = text.rsplit(char::is_whitespace).next()?;
    let tail = next.split(|ch: char| !ch.is_alphabetic()).next()?;
    let letters = stem
        .chars()
        .rev()
        .take(2)
        .filter(|ch| ch.is_alphabetic())
        .count();
    let continues = tail.starts_with(char::is_lowercase) && !CONJUNCTIONS.contains(&tail);
    (letters == 2 && (continues || text.ends_with(SOFT_HYPHEN))).then_some((head, tail))
}

/// A hyphen stays if the word is an address or a compound, or the page spells it so elsewhere.
fn keeps_hyphen(head: &str, tail: &str, compounds: &HashSet<String>) -> bool {
    let stem = head
        .trim_end_matches(HYPHENS)
        .trim_start_matches(|ch: char| !ch.is_alphanumeric());
    let acronym = stem.chars().all(char::is_uppercase);
    let stem = stem.to_lowercase();
    acronym
        || stem.contains(['/', '@'])
        || PREFIXES.contains(&stem.as_str())
        || compounds.contains(&format!("{stem}-{tail}"))
}

fn compounds_in(lines: &[Line]) -> HashSet<String> {
    let spans = lines
        .iter()
        .flat_map(|line| &line.spans)
        .filter(|span| span.text.contains('-'));
    let words = spans.flat_map(|span| span.text.split(|ch: char| ch != '-' && !ch.is_alphabetic()));
    words
        .filter(|word| word.contains('-'))
        .map(str::to_lowercase)
        .collect()
}
