//! The tables at the start of an RTF file: fonts, styles and the document's properties.

use std::collections::HashMap;

use encoding_rs::Encoding;

use super::tokens::{Token, Tokens};
use crate::formats::common::SymbolFont;
use crate::formats::common::decode::code_page;
use crate::formats::common::symbols::is_fixed_width;
use crate::formats::office::roles::{Role, role_named};

#[derive(Clone, Copy, Default)]
pub struct Font {
    /// `None` for the document's own.
    pub encoding: Option<&'static Encoding>,
    pub symbols: Option<SymbolFont>,
    pub is_fixed_width: bool,
}

/// The code page of each of Windows's character sets.
#[rustfmt::skip]
const CHARACTER_SETS: [(i32, i32); 14] = [
    (77, 10000), (128, 932), (129, 949), (134, 936), (136, 950), (161, 1253), (162, 1254),
    (163, 1258), (177, 1255), (178, 1256), (186, 1257), (204, 1251), (222, 874), (238, 1250),
];

/// Gives `visit` the name and the control words of each entry of the table whose group is open.
fn entries(tokens: &mut Tokens<'_>, mut visit: impl FnMut(&str, &HashMap<&str, i32>)) {
    let (mut name, mut words) = (String::new(), HashMap::new());
    for (token, depth) in tokens.rest_of_group() {
        match token {
            _ if depth > 1 => {}
            Token::Control(word, Some(number)) => drop(words.insert(word, number)),
            Token::Text(text) => {
                name += &String::from_utf8_lossy(text);
                if let Some((own, _)) = name.split_once(';').filter(|_| text.contains(&b';')) {
                    visit(own.trim(), &std::mem::take(&mut words));
                    name.clear();
                }
            }
            _ => {}
        }
    }
}

pub fn fonts(tokens: &mut Tokens<'_>) -> HashMap<i32, Font> {
    let mut fonts = HashMap::new();
    entries(tokens, |name, words| {
        let of_set = CHARACTER_SETS
            .iter()
            .find(|(set, _)| words.get("fcharset") == Some(set));
        let western = (words.get("fcharset") == Some(&0)).then_some(&1252);
        let font = Font {
            encoding: words
                .get("cpg")
                .or(of_set.map(|(_, page)| page))
                .or(western)
                .and_then(|&page| code_page(page)),
            symbols: SymbolFont::named(name),
            is_fixed_width: is_fixed_width(name),
        };
        fonts.extend(words.get("f").map(|&number| (number, font)));
    });
    fonts
}

pub fn styles(tokens: &mut Tokens<'_>) -> HashMap<i32, Role> {
    let mut styles = HashMap::new();
    entries(tokens, |name, words| {
        styles.extend(words.get("s").copied().zip(role_named(name)))
    });
    styles
}

/// The name that the extractous engine gives to one of the document's properties.
pub fn property_name(word: &str) -> Option<&'static str> {
    Some(match word {
        "title" => "dc:title",
        "author" => "dc:creator",
        "subject" => "dc:subject",
        "keywords" => "meta:keyword",
        "category" => "cp:category",
        "doccomm" => "w:Comments",
        "company" => "extended-properties:Company",
        "manager" => "extended-properties:Manager",
        "template" => "extended-properties:Template",
        "creatim" => "dcterms:created",
        "revtim" => "dcterms:modified",
        "nofpages" => "meta:page-count",
        "nofwords" => "meta:word-count",
        "nofchars" => "meta:character-count",
        _ => return None,
    })
}

/// The time in the group that is open, in ISO 8601.
pub fn time(tokens: &mut Tokens<'_>) -> String {
    let mut values = [0; 5];
    for (token, _) in tokens.rest_of_group() {
        if let Token::Control(word, Some(number)) = token
            && let Some(index) = ["yr", "mo", "dy", "hr", "min"]
                .iter()
                .position(|&known| known == word)
        {
            values[index] = number;
        }
    }
    match values {
        [0, ..] => String::new(),
        [year, month, day, hour, minute] => {
            format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:00Z")
        }
    }
}
