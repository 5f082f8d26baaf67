//! The text of one block or cell, with its emphasis, code, links and references.

use std::borrow::Cow;

use super::address;
use super::escape::{self, Around};
use super::notes::Notes;
use crate::document::{Style, TextRef};

#[derive(Clone, Copy, PartialEq)]
pub enum Place<'a> {
    /// With what each line after the first starts with.
    Lines(&'a str),
    Heading,
    Cell {
        header: bool,
    },
}

type Run<'a> = (Cow<'a, str>, Option<&'a Style>);

struct Inline<'a> {
    out: &'a mut String,
    notes: &'a mut Notes,
    place: Place<'a>,
    /// The length of `out` when the present line had no text yet.
    line_start: usize,
    /// The length of `out` after the last emphasis or code, which no other may touch.
    closed_at: Option<usize>,
    break_due: bool,
    in_link: bool,
    has_closer: bool,
}

pub fn write(text: TextRef<'_>, place: Place<'_>, notes: &mut Notes, out: &mut String) {
    let start = out.len();
    let runs = runs_of(text);
    let mut inline = Inline {
        out,
        notes,
        place,
        line_start: start,
        closed_at: None,
        break_due: false,
        in_link: false,
        has_closer: runs.iter().any(|run| run.0.contains(['>', '\n'])),
    };
    let link_of = |run: &Run<'_>| run.1.filter(|style| style.note.is_none())?.link.clone();
    let mut done = 0;
    for group in runs.chunk_by(|a, b| link_of(a) == link_of(b)) {
        done += group.len();
        let next = runs.get(done).and_then(|run| run.0.chars().next());
        inline.link(group, link_of(&group[0]).as_deref(), next);
    }
    // Signs at the end of a heading would only close it.
    let signs = out.trim_end_matches('#').len().max(start);
    if place == Place::Heading && signs < out.len() && out[..signs].ends_with([' ', '\t']) {
        out.insert(signs, '\\');
    }
}

/// Markup that touches a spelt-out address would cost it backslashes, so it is left plain.
fn runs_of(text: TextRef<'_>) -> Vec<Run<'_>> {
    let mut runs: Vec<Run<'_>> = Vec::new();
    for (text, style) in text.runs() {
        let style = style.filter(|style| {
            let is_bare = match &style.link {
                Some(link) => address::is_spelt_by(link, &text),
                None => address::ends(text.trim_end()),
            };
            style.code || style.struck || style.note.is_some() || !is_bare
        });
        match runs.last_mut() {
            Some((plain, None)) if style.is_none() => plain.to_mut().push_str(&text),
            _ => runs.push((text, style)),
        }
    }
    runs
}

/// Whether emphasis may start or end with punctuation next to this character.
fn is_boundary(ch: Option<char>) -> bool {
    ch.is_none_or(|ch| {
        matches!(ch, ' ' | '\t' | '\n') || ch.is_ascii_punctuation() && !"*~_".contains(ch)
    })
}

/// `text` in three parts, of which the middle one is `core`.
fn around<'a>(text: &'a str, core: &'a str) -> [&'a str; 3] {
    let start = core.as_ptr().addr() - text.as_ptr().addr();
    [&text[..start], core, &text[start + core.len()..]]
}

impl Inline<'_> {
    fn link(&mut self, runs: &[Run<'_>], address: Option<&str>, next: Option<char>) {
        let address = address.and_then(|address| {
            let text: String = runs.iter().map(|run| &*run.0).collect();
            let needed = !text.trim().is_empty() && !address::is_spelt_by(address, &text);
            address::safe(address).filter(|_| needed)
        });
        let Some(address) = address else {
            return self.runs(runs, next);
        };
        let shown = |run: &Run<'_>| !run.0.trim().is_empty();
        let first = runs.iter().position(shown).unwrap_or(0);
        let last = runs.iter().rposition(shown).unwrap_or(first);
        let mut inner = runs[first..=last].to_vec();
        let lead = around(&runs[first].0, runs[first].0.trim_start())[0];
        let trail = around(&runs[last].0, runs[last].0.trim_end())[2];
        inner[0].0 = inner[0].0.trim_start().to_owned().into();
        inner[last - first].0 = inner[last - first].0.trim_end().to_owned().into();
        self.runs(&runs[..first], Some('['));
        self.plain(lead, true);
        // `[^` would start a reference to a footnote.
        self.markup(if inner[0].0.starts_with('^') {
            "[\\"
        } else {
            "["
        });
        self.in_link = true;
        self.runs(&inner, Some(']'));
        self.in_link = false;
        self.markup(&format!("]({address})"));
        self.plain(trail, false);
        self.runs(&runs[last + 1..], next);
    }

    fn runs(&mut self, runs: &[Run<'_>], after: Option<char>) {
        for (index, (text, style)) in runs.iter().enumerate() {
            let next = runs
                .get(index + 1)
                .map_or(after, |run| run.0.chars().next());
            match style {
                Some(style) => self.styled(text, style, next),
                None => self.plain(text, is_followed(next)),
            }
        }
    }

    fn styled(&mut self, text: &str, style: &Style, next: Option<char>) {
        let [lead, core, trail] = around(text, text.trim());
        if let Some(id) = style
            .note
            .as_ref()
            .and_then(|label| self.notes.refer(label))
        {
            let reference = format!("[^{id}]");
            self.plain(lead, true);
            self.markup(&reference);
            return self.plain(trail, false);
        }
        let in_cell = matches!(self.place, Place::Cell { .. });
        let touches = lead.is_empty() && !self.break_due && self.closed_at == Some(self.out.len());
        if core.is_empty() || touches {
            self.plain(text, is_followed(next));
        } else if style.code && !(in_cell && core.contains(['|', '\\'])) {
            self.plain(lead, true);
            let fence = "`".repeat(escape::longest_backticks(core) + 1);
            let pad = if fence.len() > 1 { " " } else { "" };
            self.markup(&[&fence, pad, &core.replace('\n', " "), pad, &fence].concat());
            self.closed_at = Some(self.out.len());
            self.plain(trail, false);
        } else {
            self.emphasis(text, style, next);
        }
    }

    fn emphasis(&mut self, text: &str, style: &Style, next: Option<char>) {
        let bold =
            style.bold && !matches!(self.place, Place::Heading | Place::Cell { header: true });
        let sign = match (style.struck, bold, style.italic) {
            (true, ..) => "~~",
            (_, true, true) => "***",
            (_, true, false) => "**",
            (_, false, true) => "*",
            _ => "",
        };
        // Inside a word, a parser sees emphasis only if it starts and ends with a letter or digit.
        let [lead, mut core, trail] = around(text, text.trim());
        let is_sign = |ch: char| !ch.is_alphanumeric();
        if !is_boundary(lead.chars().next_back().or(self.out.chars().next_back())) {
            core = core.trim_start_matches(is_sign);
        }
        if !is_boundary(trail.chars().next().or(next)) {
            core = core.trim_end_matches(is_sign);
        }
        if sign.is_empty() || !core.contains(char::is_alphanumeric) {
            return self.plain(text, is_followed(next));
        }
        let [lead, core, trail] = around(text, core);
        self.plain(lead, true);
        self.markup(sign);
        self.plain(core, true);
        self.markup(sign);
        self.closed_at = Some(self.out.len());
        self.plain(trail, is_followed(next));
    }

    fn markup(&mut self, markup: &str) {
        self.break_line();
        self.out.push_str(markup);
    }

    /// Line breaks wait for the next text, so that several make one and none ends a block.
    fn break_line(&mut self) {
        if !std::mem::take(&mut self.break_due) || self.out.len() == self.line_start {
            return;
        }
        self.out
            .truncate(self.out.trim_end_matches([' ', '\t']).len());
        match self.place {
            Place::Lines(indent) => self.out.extend(["  \n", indent]),
            Place::Heading => self.out.push(' '),
            Place::Cell { .. } => self.out.push_str("<br>"),
        }
        self.line_start = self.out.len();
    }

    fn plain(&mut self, text: &str, is_followed: bool) {
        let in_cell = matches!(self.place, Place::Cell { .. });
        let mut lines = text.split('\n').peekable();
        while let Some(line) = lines.next() {
            let is_first = self.break_due || self.out.len() == self.line_start;
            let line = if is_first { line.trim_start() } else { line };
            let is_last = lines.peek().is_none();
            if !line.is_empty() {
                self.break_line();
                // Digits may have been written by the run before, and be made a list by this one.
                let so_far = &self.out[self.line_start..];
                let after_digits = !is_first && so_far.bytes().all(|byte| byte.is_ascii_digit());
                let in_lines = matches!(self.place, Place::Lines(_));
                if in_lines && after_digits && line.starts_with(['.', ')']) {
                    self.out.push('\\');
                }
                let around = Around {
                    starts_line: in_lines
                        && (is_first
                            || after_digits && line.starts_with(|ch: char| ch.is_ascii_digit())),
                    is_followed: if is_last { is_followed } else { in_cell },
                    in_cell,
                    in_link: self.in_link,
                    has_closer: self.has_closer,
                };
                escape::write(line, around, self.out);
            }
            self.break_due |= !is_last;
        }
    }
}

/// A line break counts, since in a cell it is markup.
fn is_followed(next: Option<char>) -> bool {
    next.is_some_and(|ch| ch != ' ')
}
