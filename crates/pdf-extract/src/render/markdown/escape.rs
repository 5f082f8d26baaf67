//! Keeps text from being read as markup, with as few backslashes as that takes.

/// What stands around a piece of text.
#[derive(Clone, Copy)]
pub struct Around {
    pub starts_line: bool,
    /// Whether markup or other text follows with no space between.
    pub is_followed: bool,
    pub in_cell: bool,
    pub in_link: bool,
    /// Whether the block has a `>`, with which any `<` could pass for a tag.
    pub has_closer: bool,
}

/// Whether `text`, which starts with `&`, is a character reference such as `&amp;`.
pub fn starts_entity(text: &str) -> bool {
    let mut name = text.bytes().skip(1);
    name.find(|&byte| !byte.is_ascii_alphanumeric() && byte != b'#') == Some(b';')
}

pub fn longest_backticks(text: &str) -> usize {
    text.split(|ch| ch != '`').map(str::len).max().unwrap_or(0)
}

/// Where a backslash must go to keep a line from starting a heading, list, quote, rule or table.
fn block_sign(line: &str) -> Option<usize> {
    let ends = |rest: &str| rest.is_empty() || rest.starts_with([' ', '\t']);
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let starts_block = match line.as_bytes().first()? {
        b'0'..=b'9' => line[digits..].strip_prefix(['.', ')']).is_some_and(ends),
        b'#' => ends(line.trim_start_matches('#')),
        b'>' => true,
        b'+' => ends(&line[1..]),
        b'-' if ends(&line[1..]) => true,
        b'-' | b'=' | b':' | b'|' => line.bytes().all(|byte| b"-=:| \t".contains(&byte)),
        _ => false,
    };
    starts_block.then_some(digits)
}

/// Whether the character at `at` of a word could be markup.
fn is_active(word: &str, at: usize, around: Around) -> bool {
    let is_followed = around.is_followed;
    let (before, after) = (&word[..at], &word[at + 1..]);
    match word.as_bytes()[at] {
        b'\\' | b'*' | b'`' | b'[' | b']' | b'~' => true,
        b'|' => around.in_cell,
        b'(' => before.ends_with(']'),
        b'<' if around.has_closer => true,
        b'_' => {
            !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric))
        }
        b'<' if after.is_empty() => is_followed,
        b'<' => !after.bytes().all(|byte| b"0123456789.,=%)".contains(&byte)) || is_followed,
        b'&' => {
            starts_entity(&word[at..])
                || is_followed
                    && after
                        .bytes()
                        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'#')
        }
        b'!' => after.is_empty() && is_followed,
        _ => false,
    }
}

/// Writes text that has no line break.
pub fn write(text: &str, around: Around, out: &mut String) {
    let mut rest = text;
    // After a footnote's `]`, these would make it a link or a definition.
    let sign = if out.ends_with(']') && text.starts_with(['(', ':']) {
        Some(0)
    } else {
        block_sign(text).filter(|_| around.starts_line)
    };
    if let Some(at) = sign {
        out.extend([&text[..at], "\\", &text[at..=at]]);
        rest = &text[at + 1..];
    }
    if !around.is_followed && !rest.contains(['\\', '*', '`', '[', ']', '~', '|', '_', '<', '&']) {
        return out.push_str(rest);
    }
    for piece in rest.split_inclusive(' ') {
        let word = piece.trim_end_matches(' ');
        let is_followed = around.is_followed && word.len() == piece.len();
        let active = |at: usize| {
            word.as_bytes()[at].is_ascii_punctuation()
                && is_active(
                    word,
                    at,
                    Around {
                        is_followed,
                        ..around
                    },
                )
        };
        // A parser links a bare address as far as the next space, and would swallow the backslashes
        // in it, or the markup after it. Then it must not look like an address.
        let is_fragile = is_followed || (0..word.len()).any(active);
        for (at, ch) in piece.char_indices() {
            let starts_address = || match ch {
                _ if around.in_link => false,
                ':' => word[at..].starts_with("://"),
                '.' => word.as_bytes()[at.saturating_sub(3)..at].eq_ignore_ascii_case(b"www"),
                _ => false,
            };
            // marked takes the backslashes off brackets in a link's text before it reads that text.
            if around.in_link && matches!(ch, '[' | ']') {
                out.push_str(if ch == '[' { "&#91;" } else { "&#93;" });
                continue;
            }
            if is_fragile && at < word.len() && (active(at) || starts_address()) {
                out.push('\\');
            }
            out.push(ch);
        }
    }
}

pub fn html(text: &str, out: &mut String) {
    for ch in text.chars() {
        match ch {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\n' => out.push_str("<br>"),
            _ => out.push(ch),
        }
    }
}
