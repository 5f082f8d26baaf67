//! GPT-2's byte-level byte-pair encoding.
//!
//! In Whisper's vocabularies a token's id is also the rank of the merge that makes it, so the
//! token list alone is enough to encode, and no tokenizer file has to be parsed at start-up.

use std::collections::HashMap;

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::Token;

/// Merging is quadratic, and no real word is longer than this.
const LONGEST_PIECE: usize = 256;

/// The byte behind one character of a token. Printable Latin-1 stands for itself, and the other
/// bytes were moved, in order, to U+0100 and up.
pub fn byte_of(letter: char) -> Option<u8> {
    match u32::from(letter) {
        code @ (0x21..=0x7e | 0xa1..=0xac | 0xae..=0xff) => Some(code as u8),
        code @ 0x100..=0x120 => Some((code - 0x100) as u8),
        code @ 0x121..=0x142 => Some((code - 0x121 + 0x7f) as u8),
        0x143 => Some(0xad),
        _ => None,
    }
}

pub fn encode(text: &str, ranks: &HashMap<Vec<u8>, Token>) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at(first_piece(rest));
        for part in piece.as_bytes().chunks(LONGEST_PIECE) {
            merge(part, ranks, &mut tokens);
        }
    }
    tokens
}

fn merge(piece: &[u8], ranks: &HashMap<Vec<u8>, Token>, tokens: &mut Vec<Token>) {
    let mut cuts: Vec<usize> = (0..=piece.len()).collect();
    loop {
        let pairs = cuts.windows(3).enumerate();
        let best = pairs.filter_map(|(at, cut)| Some((ranks.get(&piece[cut[0]..cut[2]])?, at)));
        let Some((_, at)) = best.min() else { break };
        cuts.remove(at + 1);
    }
    tokens.extend(
        cuts.windows(2)
            .filter_map(|cut| ranks.get(&piece[cut[0]..cut[1]])),
    );
}

#[derive(PartialEq)]
enum Class {
    Letter,
    Number,
    Space,
    Other,
}

fn class_of(letter: char) -> Class {
    match letter.general_category_group() {
        GeneralCategoryGroup::Letter => Class::Letter,
        GeneralCategoryGroup::Number => Class::Number,
        _ if letter.is_whitespace() => Class::Space,
        _ => Class::Other,
    }
}

/// The length of the contraction, or run of one class with one space before it, that opens `text`.
fn first_piece(text: &str) -> usize {
    let contractions = ["'s", "'t", "'re", "'ve", "'m", "'ll", "'d"];
    if let Some(contraction) = contractions.iter().find(|&&each| text.starts_with(each)) {
        return contraction.len();
    }
    let run = |text: &str, class: Class| {
        text.find(|letter| class_of(letter) != class)
            .unwrap_or(text.len())
    };
    let body = text.strip_prefix(' ').unwrap_or(text);
    match body.chars().next().map(class_of) {
        Some(Class::Space) | None => {
            // The last space before a word belongs to the word.
            let end = run(text, Class::Space);
            let last = text[..end].char_indices().last().map_or(0, |(at, _)| at);
            if end == text.len() || last == 0 {
                end
            } else {
                last
            }
        }
        Some(class) => text.len() - body.len() + run(body, class),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(mut text: &str) -> Vec<&str> {
        let mut pieces = Vec::new();
        while !text.is_empty() {
            let piece;
            (piece, text) = text.split_at(first_piece(text));
            pieces.push(piece);
        }
        pieces
    }

    #[test]
    fn splits_as_gpt2_does() {
        assert_eq!(
            pieces(" We'll pay 42.5€,  née\nnow  "),
            [
                " We", "'ll", " pay", " 42", ".", "5", "€,", " ", " née", "\n", "now", "  "
            ]
        );
    }

    #[test]
    fn every_byte_has_one_character() {
        let mut bytes: Vec<u8> = ('\0'..'\u{200}').filter_map(byte_of).collect();
        bytes.sort_unstable();
        assert_eq!(bytes, (0..=255).collect::<Vec<u8>>());
        assert_eq!(byte_of('Ġ'), Some(b' '));
    }

    #[test]
    fn merges_the_lowest_rank_first() {
        let ranks = ["a", "b", "c", "bc", "ab"].iter().zip(0..);
        let ranks = ranks
            .map(|(token, id)| (token.as_bytes().to_vec(), id))
            .collect();
        assert_eq!(encode("abcab", &ranks), [0, 3, 4]);
    }
}
