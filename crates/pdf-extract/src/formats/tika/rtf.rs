//! Keeps the rows of an RTF table. Tika would make a paragraph of each cell, so it is given a copy
//! in which a cell ends with a marker and only a row ends a paragraph.

/// A noncharacter, which no text has. Tika's white space would not survive as it is.
const MARKER: char = '\u{fdd0}';

pub fn starts(bytes: &[u8]) -> bool {
    bytes.starts_with(br"{\rtf")
}

pub fn mark_cells(mut rtf: &[u8]) -> Vec<u8> {
    let cell_end = format!(r"{{\uc0\u{} }}", MARKER as u16 as i16);
    let mut out = Vec::with_capacity(rtf.len());
    while let Some(at) = memchr::memchr(b'\\', rtf) {
        out.extend(&rtf[..at]);
        let (word, control);
        (word, control, rtf) = split_control(&rtf[at..]);
        out.extend(match word {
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

/// Turns the markers in Tika's text into tabs, and puts the rows of a table on adjacent lines.
pub fn restore_rows(text: &str) -> String {
    let rows = text.replace(&format!("{MARKER}\n\n"), &format!("{MARKER}\n"));
    let mut lines = rows.split('\n').peekable();
    let mut out = String::with_capacity(text.len());
    while let Some(line) = lines.next() {
        out.push_str(&line.trim_end_matches(MARKER).replace(MARKER, "\t"));
        match lines.peek() {
            Some(next) if line.ends_with(MARKER) && !next.contains(MARKER) => out.push_str("\n\n"),
            Some(_) => out.push('\n'),
            None => {}
        }
    }
    out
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
