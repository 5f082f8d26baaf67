//! Tells headings from other short paragraphs, by how their type stands out from the body's.

use super::paragraphs::{Paragraph, opening};
use super::setting::{Setting, is_same_size};
use super::signs::{
    has_leader, is_bullet, is_digits, is_letter, is_roman, opens_caption, opens_source,
    section_depth, starts_lowercase,
};

const MAX_LINES: usize = 4;
const MAX_BYTES: usize = 220;

/// What is known of a paragraph that is short enough for a heading.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub setting: Setting,
    /// How many parts its section number has.
    pub depth: Option<usize>,
    pub is_capitals: bool,
    lines: usize,
    words: usize,
    /// Whether it ends as a sentence does.
    is_sentence: bool,
    /// Whether it is only a word and a number, as "Chapter 3" is.
    is_chapter: bool,
    /// Whether there is more room over it than between lines.
    is_set_off: bool,
    /// The type of the text under it, or `None` if that is a table or nothing.
    next: Option<Setting>,
}

impl Candidate {
    pub fn of(
        paragraph: &Paragraph,
        before: Option<&Paragraph>,
        next: Option<&Paragraph>,
    ) -> Option<Self> {
        let Paragraph { lines, setting, .. } = paragraph;
        if lines.len() > MAX_LINES
            || setting.length > MAX_BYTES
            || setting.look.face.math
            || paragraph.has_dot
        {
            return None;
        }
        let spans = || lines.iter().flat_map(|line| &line.spans);
        let chars = || spans().flat_map(|span| span.text.chars());
        let (start, end) = (
            &paragraph.first().opening().text,
            &paragraph.last().closing().text,
        );
        let marker = opening(paragraph.first());
        let letters = chars().filter(|&ch| is_letter(ch)).count();
        let is_chapter_number = is_digits(start, 2)
            && setting.length <= 2
            && next.is_some_and(|next| {
                next.lines.len() <= 3
                    && next.setting.size > 13.0
                    && setting.size >= next.setting.size
            });
        let has_cells = lines.iter().enumerate().any(|(index, line)| {
            let mut gaps = line
                .spans
                .windows(2)
                .skip(usize::from(index == 0 && marker.is_some()));
            gaps.any(|pair| pair[1].x0 - pair[0].x1 > 2.5 * line.size)
        });
        let is_wordy = letters >= 2 && 5 * letters >= 2 * chars().count();
        if !(is_wordy || is_chapter_number)
            || has_cells
            || (lines.len() > 1 && chars().filter(|&ch| ch == ',').count() > 3)
            || marker.is_some_and(|marker| is_bullet(marker.word) || marker.is_raised)
            || spans().any(|span| {
                has_leader(&span.text)
                    || span.text.contains(['=', '@'])
                    || span.text.contains("://")
            })
            || opens_caption(start)
            || opens_source(start)
            || end.ends_with([',', ';'])
            || (starts_lowercase(start)
                && marker.is_none()
                && start
                    .split(' ')
                    .next()
                    .is_some_and(|word| word.chars().all(char::is_lowercase))
                && setting.size < 14.0)
        {
            return None;
        }
        let is_chapter = lines.len() == 1
            && matches!(start.trim_end_matches(['.', ':']).split_once(' '), Some((word, number)) if word.len() >= 4 && word.starts_with(char::is_uppercase) && (is_digits(number, 2) || is_roman(number)));
        let gap = before.map(|before| paragraph.area.y0 - before.area.y1);
        Some(Self {
            setting: *setting,
            depth: marker.and_then(|marker| section_depth(marker.word)),
            is_capitals: letters >= 4
                && chars().filter(|ch| ch.is_lowercase()).count() * 10 < letters
                && chars().any(char::is_uppercase),
            lines: lines.len(),
            words: spans().map(|span| span.words()).sum(),
            is_sentence: end.ends_with(['.', '。']) && !is_chapter,
            is_chapter,
            is_set_off: gap.is_none_or(|gap| !(-setting.size..0.45 * setting.size).contains(&gap)),
            next: next.map(|next| next.setting),
        })
    }

    pub fn is_heading(&self, body: Setting) -> bool {
        let (own, usual) = (self.setting.look, body.look);
        let scale = self.setting.size / body.size;
        let is_bold = own.face.bold && !usual.face.bold;
        let is_italic = own.face.italic && !usual.face.italic;
        let is_other = own.face.family != usual.face.family && !own.face.monospace;
        let is_coloured = own
            .colour
            .iter()
            .zip(usual.colour)
            .any(|(a, b)| a.abs_diff(b) > 70);
        let is_numbered = self.depth.is_some_and(|depth| depth > 1);
        // A heading is at least as prominent as what follows it.
        let leads = self.next.is_none_or(|next| {
            next.size < 1.04 * self.setting.size
                && !(next.is_like(self.setting) && next.length > MAX_BYTES)
        });
        let stands_over_body = self
            .next
            .is_some_and(|next| is_same_size(next.size, body.size) && !next.is_like(self.setting));
        let is_brief = self.lines <= 2 && self.words <= 14 && !self.is_sentence;
        if scale >= 1.14 {
            let is_like_next = self
                .next
                .is_some_and(|next| next.is_like(self.setting) && next.length > MAX_BYTES);
            !is_like_next && (!self.is_sentence || self.words <= 10 || scale > 1.6)
        } else if is_bold && scale >= 0.94 {
            self.lines <= 3
                && self.words <= 22
                && (!self.is_sentence
                    || self.depth.is_some()
                    || self.words <= 5
                    || (scale > 1.04 && self.words <= 12))
                && (self.is_set_off || is_brief)
                && (leads || self.is_set_off)
        } else if scale >= 0.94 {
            let signs = [
                is_italic,
                is_other,
                is_coloured,
                self.is_capitals,
                is_numbered,
                scale > 1.04,
            ];
            let count = signs.into_iter().filter(|&sign| sign).count();
            is_brief
                && self.is_set_off
                && (leads || self.is_chapter)
                && (count >= 2
                    || (count == 1
                        && self.lines == 1
                        && self.words <= 8
                        && self.next.is_some_and(|next| next.length > 100)
                        && (stands_over_body || self.is_capitals || is_numbered)))
        } else {
            scale >= 0.78
                && is_brief
                && self.is_set_off
                && stands_over_body
                && (is_bold || is_other)
                && (self.is_capitals
                    || is_numbered
                    || (is_bold && self.next.is_some_and(|next| next.length > 150)))
        }
    }
}
