use std::collections::HashMap;
use std::ops::Range;
use std::sync::OnceLock;

use super::bpe;

pub type Token = u32;

/// A model's tokens: text, then the end marker, control tokens, and last the timestamps.
pub struct Vocabulary {
    tokens: Vec<String>,
    /// Built on first use, since only prompts are ever encoded.
    ranks: OnceLock<HashMap<Vec<u8>, Token>>,
    multilingual: bool,
    pub end: Token,
    pub start: Token,
    pub translate: Token,
    pub transcribe: Token,
    pub previous: Token,
    pub no_timestamps: Token,
}

impl Vocabulary {
    /// Fails, with the reason, if `tokens` is not laid out as Whisper's are.
    pub fn new(tokens: Vec<String>) -> Result<Self, String> {
        let find = |name: &str| {
            let place = tokens.iter().rposition(|token| token == name);
            place
                .map(|id| id as Token)
                .ok_or_else(|| format!("its vocabulary has no {name}"))
        };
        Ok(Self {
            ranks: OnceLock::new(),
            // The engine decides by the same sign.
            multilingual: find("").is_ok(),
            end: find("<|endoftext|>")?,
            start: find("<|startoftranscript|>")?,
            translate: find("<|translate|>")?,
            transcribe: find("<|transcribe|>")?,
            previous: find("<|startofprev|>")?,
            no_timestamps: find("<|notimestamps|>")?,
            tokens,
        })
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn is_multilingual(&self) -> bool {
        self.multilingual
    }

    /// Every token as the vocabulary file spells it.
    pub fn spellings(&self) -> &[String] {
        &self.tokens
    }

    fn spelling(&self, token: Token) -> &str {
        &self.tokens[token as usize]
    }

    pub fn is_text(&self, token: Token) -> bool {
        token < self.end
    }

    pub fn first_timestamp(&self) -> Token {
        self.no_timestamps + 1
    }

    pub fn language_ids(&self) -> Range<Token> {
        self.start + 1..self.translate
    }

    /// The code of a language token, such as `en`.
    pub fn language_code(&self, token: Token) -> &str {
        self.spelling(token).trim_matches(['<', '|', '>'])
    }

    pub fn language_token(&self, code: &str) -> Option<Token> {
        self.language_ids()
            .find(|&token| self.language_code(token) == code)
    }

    /// Text tokens for `text`. Anything in it that looks like a control token stays text.
    pub fn encode(&self, text: &str) -> Vec<Token> {
        let ranks = self.ranks.get_or_init(|| {
            (0..self.end)
                .map(|token| (self.bytes(&[token]), token))
                .collect()
        });
        bpe::encode(text, ranks)
    }

    /// The UTF-8 of the text tokens. A token may hold only part of a character.
    pub fn bytes(&self, tokens: &[Token]) -> Vec<u8> {
        let text = tokens.iter().filter(|&&token| self.is_text(token));
        text.flat_map(|&token| self.spelling(token).chars())
            .filter_map(bpe::byte_of)
            .collect()
    }

    pub fn decode(&self, tokens: &[Token]) -> String {
        String::from_utf8_lossy(&self.bytes(tokens)).into_owned()
    }
}
