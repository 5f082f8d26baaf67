//! Text with its emphasis and links.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// Stands where a line ended only because the page did. No other carriage return gets into a text.
const WRAP: char = '\r';

/// How a stretch of text is set. The default is plain.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    pub bold: bool,
    pub italic: bool,
    pub struck: bool,
    pub code: bool,
    /// The address that it leads to, as the document has it. The renderer judges whether it is safe.
    pub link: Option<Arc<str>>,
    /// The label of the footnote on the same page that it refers to.
    pub note: Option<Arc<str>>,
}

/// A stretch of a text's bytes that is not plain.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Mark {
    pub range: Range<usize>,
    pub style: Style,
}

/// Where characters stand against the baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    Raised,
    Lowered,
}

/// The text of a block or a cell. `\n` is a line break that the author meant.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    pub(super) string: String,
    /// In order, and never overlapping.
    pub(super) marks: Vec<Mark>,
}

impl Text {
    pub fn push(&mut self, text: &str) {
        if text.contains(WRAP) {
            self.string += &text.replace("\r\n", "\n").replace(WRAP, "\n");
        } else {
            self.string += text;
        }
    }

    pub fn push_styled(&mut self, text: &str, style: &Style) {
        let start = self.string.len();
        self.push(text);
        self.mark(start..self.string.len(), style);
    }

    /// Adds raised or lowered characters so that they cannot be read as part of what comes before:
    /// 10⁶ and H₂O, or 2^(n/2) where Unicode has no such forms. Endings such as 1st stay plain.
    pub fn push_script(&mut self, text: &str, script: Script, style: &Style) {
        self.push_styled(&super::script::spell(text, script, &self.string), style);
    }

    /// Ends a line that the page wrapped. Plain text keeps the break; blocks and Markdown join the
    /// lines, with a space unless the script has none.
    pub fn push_wrap(&mut self) {
        self.string.push(WRAP);
    }

    pub fn append(&mut self, other: TextRef<'_>) {
        for (text, style) in other.raw_runs() {
            let start = self.string.len();
            self.string += text;
            if let Some(style) = style {
                self.mark(start..self.string.len(), style);
            }
        }
    }

    /// Keeps the first `length` bytes.
    pub fn truncate(&mut self, length: usize) {
        self.string.truncate(length);
        while self
            .marks
            .pop_if(|mark| mark.range.start >= length)
            .is_some()
        {}
        if let Some(last) = self.marks.last_mut() {
            last.range.end = last.range.end.min(length);
        }
    }

    /// The characters so far, in which a wrap is `\r`.
    pub fn as_str(&self) -> &str {
        &self.string
    }

    pub fn view(&self) -> TextRef<'_> {
        self.slice(0..self.string.len())
    }

    /// Without the white space at its ends.
    pub fn trimmed(&self) -> TextRef<'_> {
        let end = self.string.trim_end().len();
        self.slice(end - self.string[..end].trim_start().len()..end)
    }

    pub fn slice(&self, range: Range<usize>) -> TextRef<'_> {
        let first = self
            .marks
            .partition_point(|mark| mark.range.end <= range.start);
        let count = self.marks[first..].partition_point(|mark| mark.range.start < range.end);
        TextRef {
            offset: range.start,
            string: &self.string[range],
            marks: &self.marks[first..first + count],
        }
    }

    fn mark(&mut self, range: Range<usize>, style: &Style) {
        if range.is_empty() || *style == Style::default() {
            return;
        }
        match self.marks.last_mut() {
            // The space or wrap between two words of one style takes that style too.
            Some(last)
                if last.style == *style
                    && style.note.is_none()
                    && matches!(&self.string[last.range.end..range.start], "" | " " | "\r") =>
            {
                last.range.end = range.end;
            }
            _ => self.marks.push(Mark {
                range,
                style: style.clone(),
            }),
        }
    }
}

impl From<&str> for Text {
    fn from(plain: &str) -> Self {
        let mut text = Self::default();
        text.push(plain);
        text
    }
}

impl From<TextRef<'_>> for Text {
    fn from(view: TextRef<'_>) -> Self {
        let mut text = Self::default();
        text.append(view);
        text
    }
}

/// A borrowed part of a `Text`.
#[derive(Clone, Copy, Debug, Default)]
pub struct TextRef<'a> {
    string: &'a str,
    marks: &'a [Mark],
    /// Where `string` starts in the text that the marks count from.
    offset: usize,
}

impl<'a> TextRef<'a> {
    pub fn is_blank(&self) -> bool {
        self.string.trim().is_empty()
    }

    pub fn len(&self) -> usize {
        self.string.len()
    }

    pub fn is_empty(&self) -> bool {
        self.string.is_empty()
    }

    /// With a line break for each wrap.
    pub fn as_printed(&self) -> Cow<'a, str> {
        if self.string.contains(WRAP) {
            self.string.replace(WRAP, "\n").into()
        } else {
            self.string.into()
        }
    }

    /// With wrapped lines joined.
    pub fn joined(&self) -> Cow<'a, str> {
        self.join(0..self.string.len())
    }

    /// Each stretch of one style, with wrapped lines joined. Plain ones have no style.
    pub fn runs(self) -> impl Iterator<Item = (Cow<'a, str>, Option<&'a Style>)> {
        self.stretches()
            .map(move |(range, style)| (self.join(range), style))
    }

    fn raw_runs(self) -> impl Iterator<Item = (&'a str, Option<&'a Style>)> {
        self.stretches()
            .map(move |(range, style)| (&self.string[range], style))
    }

    fn stretches(self) -> impl Iterator<Item = (Range<usize>, Option<&'a Style>)> {
        let length = self.string.len();
        let local = move |at: usize| at.saturating_sub(self.offset).min(length);
        let mut marks = self.marks.iter().peekable();
        let mut at = 0;
        std::iter::from_fn(move || {
            let start = at;
            let mark = marks.next_if(|mark| local(mark.range.start) <= start);
            at = match mark {
                Some(mark) => local(mark.range.end),
                None => marks.peek().map_or(length, |next| local(next.range.start)),
            };
            (start < length).then(|| (start..at, mark.map(|mark| &mark.style)))
        })
    }

    fn join(&self, range: Range<usize>) -> Cow<'a, str> {
        let part = &self.string[range.clone()];
        if !part.contains(WRAP) {
            return part.into();
        }
        let mut joined = String::with_capacity(part.len());
        let mut from = range.start;
        for (at, _) in part.match_indices(WRAP) {
            let at = range.start + at;
            joined += &self.string[from..at];
            from = at + 1;
            let before = self.string[..at].chars().next_back();
            let after = self.string[from..].chars().next();
            if before.zip(after).is_some_and(|(before, after)| {
                let unspaced = is_unspaced(before) && is_unspaced(after);
                !(unspaced
                    || ends_in_joiner(&self.string[..at], &self.string[from..])
                    || before.is_whitespace()
                    || matches!(after, ' ' | '\n'))
            }) {
                joined.push(' ');
            }
        }
        joined += &self.string[from..range.end];
        joined.into()
    }
}

impl<'a> From<&'a str> for TextRef<'a> {
    /// Plain text, in which a carriage return counts as a wrap.
    fn from(string: &'a str) -> Self {
        Self {
            string,
            ..Self::default()
        }
    }
}

/// Whether a line ends in a dash that ties its last word to the first of the next, as in
/// "Franco-German" and "10–12", but not in "pre- and post-war".
fn ends_in_joiner(upper: &str, lower: &str) -> bool {
    let word = lower.split(char::is_whitespace).next().unwrap_or_default();
    upper
        .strip_suffix(['-', '\u{2010}', '–', '—'])
        .is_some_and(|stem| stem.ends_with(char::is_alphanumeric))
        && !matches!(word, "and" | "or" | "to" | "und" | "oder" | "bzw." | "och")
}

/// Whether a character belongs to Chinese or Japanese, which put no spaces between words.
fn is_unspaced(ch: char) -> bool {
    matches!(ch, '\u{2e80}'..='\u{312f}' | '\u{3190}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}
