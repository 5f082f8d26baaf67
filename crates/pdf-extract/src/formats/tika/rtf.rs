//! Keeps the rows of an RTF table. Tika would make a paragraph of each cell, so it is given a copy
//! in which a cell ends with a marker and only a row ends a paragraph.

use crate::document::{Block, Kind, Shape, Table};

/// A noncharacter, which no text has. Tika's white space would not survive as it is.
const MARKER: char = '\u{fdd0}';

pub fn starts(bytes: &[u8]) -> bool {
    bytes.starts_with(br"{\rtf")
}

pub fn mark_cells(mut rtf: &[u8]) -> Vec<u8> {
    let cell_end = format!(r"{{\uc0\u{} }}", MARKER as u16 as i16);
    let mut out = Vec::with_capacity(rtf.len());
    let mut in_cell = false;
    while let Some(at) = memchr::memchr(b'\\', rtf) {
        out.extend(&rtf[..at]);
        let (word, control);
        (word, control, rtf) = split_control(&rtf[at..]);
        in_cell = word == b"intbl" || (in_cell && !matches!(word, b"pard" | b"row"));
        out.extend(match word {
            b"par" if in_cell => br"\line ",
            b"cell" => cell_end.as_bytes(),
            b"row" => br"\par ",
            _ => control,
        });
    }
    out.extend(rtf);
    out
}

/// The word of the control that opens `rtf`, the whole control, and what follows it.
fn split_control(rtf: &[u8]) -> (&[u8], &[u8], &[u8]) {
    let run = |from: usize, test: fn(&u8) -> bool| {
        from + rtf[from..].iter().take_while(|&byte| test(byte)).count()
    };
    let word = &rtf[1..run(1, u8::is_ascii_alphabetic)];
    let digits = 1 + word.len()..run(1 + word.len(), u8::is_ascii_digit);
    let mut end = digits.end + usize::from(rtf.get(digits.end) == Some(&b' '));
    if word.is_empty() {
        end = 2;
    } else if word == b"bin" {
        let length = str::from_utf8(&rtf[digits]).map(str::parse);
        end = end.saturating_add(length.ok().and_then(Result::ok).unwrap_or(0));
    }
    let (control, rest) = rtf.split_at(end.min(rtf.len()));
    (word, control, rest)
}

/// Turns the paragraphs that have markers into the rows of tables.
pub fn restore_tables(blocks: Vec<Block>) -> Vec<Block> {
    let mut restored: Vec<Block> = Vec::new();
    for block in blocks {
        let text = block.text.as_str();
        if !text.contains(MARKER) {
            restored.push(block);
            continue;
        }
        if !matches!(
            restored.last(),
            Some(Block {
                kind: Kind::Table(_),
                ..
            })
        ) {
            restored.push(Block::table(Table::default()));
        }
        if let Some(Kind::Table(table)) = restored.last_mut().map(|last| &mut last.kind) {
            table.start_row();
            let mut start = 0;
            for cell in text.trim_end_matches(MARKER).split(MARKER) {
                let inner = start + cell.len() - cell.trim_start().len();
                table.push(
                    block.text.slice(inner..inner + cell.trim().len()),
                    Shape::PLAIN,
                );
                start += cell.len() + MARKER.len_utf8();
            }
        }
    }
    restored
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_ends_of_cells_and_rows_are_changed() {
        let kept = r"\cellx9 \\cell \rowx \bin5 \cell";
        let marked = super::mark_cells(format!(r"{kept}a\cell b\row\").as_bytes());
        let expected = format!(r"{kept}a{{\uc0\u-560 }}b\par \");
        assert_eq!(String::from_utf8(marked).unwrap(), expected);
    }
}
