//! What some pages of a document show about all of them: the type of its body, the ranks of its
//! headings, and its running heads and feet.

use std::cmp::Reverse;

use super::headings::Candidate;
use super::margins::{Edge, Margin, Number};
use super::setting::{Setting, is_same_size};
use super::sheet::{Part, Role, Sheet};
use crate::document::{Block, Kind, Text, TextRef};

/// How far a running head may stray from page to page, in points.
const DRIFT: f32 = 2.5;
/// A longer paragraph has a heading's tag by mistake.
const MAX_TAGGED_BYTES: usize = 400;

/// The look of a heading, which sorts from the most prominent to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    size: Reverse<u32>,
    is_light: bool,
    is_italic: bool,
    /// How many parts its number has.
    depth: usize,
    is_mixed_case: bool,
}

impl Rank {
    fn of(setting: Setting, heading: Option<Candidate>) -> Self {
        let face = setting.look.face;
        Self {
            size: Reverse((setting.size + 0.25).round() as u32),
            is_light: !face.bold,
            is_italic: face.italic,
            depth: heading.and_then(|heading| heading.depth).unwrap_or(0),
            is_mixed_case: !heading
                .is_some_and(|heading| heading.is_capitals && heading.depth.is_none()),
        }
    }
}

/// Text that stands in a margin.
struct Sighting {
    page: usize,
    margin: Margin,
    height: f32,
    size: f32,
    /// Its letters, since its page number changes, and its sums, since a total is no running foot.
    words: String,
}

impl Sighting {
    fn of(part: &Part, page: usize) -> Option<Self> {
        let margin = part.margin?;
        let is_sum = |word: &str| {
            word.contains(['.', ',']) && word.ends_with(|ch: char| ch.is_ascii_digit())
        };
        let words = part.block.text.as_str().split_whitespace();
        let kept = words.flat_map(|word| {
            word.chars()
                .filter(move |ch| ch.is_alphabetic() || is_sum(word))
        });
        Some(Self {
            page,
            margin,
            height: part.height,
            size: part.setting.size,
            words: kept.collect(),
        })
    }

    /// Whether it has the same words, or both may have a page number.
    fn is_like(&self, other: &Self) -> bool {
        self.words == other.words || self.margin.number.min(other.margin.number) != Number::Absent
    }

    fn is_level_with(&self, other: &Self) -> bool {
        self.margin.edge == other.margin.edge
            && (self.height - other.height).abs() < DRIFT
            && is_same_size(self.size, other.size)
    }
}

pub struct Survey {
    body: Setting,
    /// Sorted.
    ranks: Vec<Rank>,
    /// The ranks that have numbers, sorted.
    numbered: Vec<Rank>,
    /// The level that the tags give to each look of heading, sorted.
    tagged: Vec<(Rank, u8)>,
    /// The marginal text that comes back on other pages.
    running: Vec<Sighting>,
}

impl Survey {
    pub fn of(sheets: &[&Sheet]) -> Self {
        let parts = || {
            sheets
                .iter()
                .enumerate()
                .flat_map(|(page, sheet)| sheet.parts.iter().map(move |part| (page, part)))
        };
        let weighed = |(_, part): (usize, &Part)| match part.block.kind {
            _ if part.margin.is_some_and(|margin| margin.is_outer) => None,
            Kind::Paragraph | Kind::ListItem { .. } => Some(
                part.setting
                    .times(if part.heading.is_some() { 3 } else { 12 }),
            ),
            Kind::Table(_) => Some(part.setting),
            _ => None,
        };
        let body = Setting::commonest(parts().filter_map(weighed));

        let sightings: Vec<Sighting> = parts()
            .filter_map(|(page, part)| Sighting::of(part, page))
            .take(64 * sheets.len())
            .collect();
        let repeats: Vec<bool> = sightings
            .iter()
            .map(|own| {
                sightings.iter().any(|other| {
                    other.page != own.page && other.is_level_with(own) && other.is_like(own)
                })
            })
            .collect();
        let runs = |own: &Sighting| {
            let level = sightings
                .iter()
                .zip(&repeats)
                .filter(|(other, repeats)| **repeats && other.is_level_with(own));
            // The words change from chapter to chapter, but the place is taken on many pages.
            let is_slot = 5 * level.count() >= 2 * sheets.len()
                && own.size < 1.15 * body.size
                && own.margin.is_outer;
            // Slides repeat their titles too, but not on most pages.
            let same = sightings
                .iter()
                .filter(|other| other.margin.edge == own.margin.edge && other.words == own.words);
            let is_usual =
                2 * same.count() > sheets.len() && sheets.len() > 2 && own.margin.is_outer;
            is_slot || is_usual
        };
        let is_running: Vec<bool> = sightings.iter().map(runs).collect();
        let running = sightings
            .into_iter()
            .zip(is_running)
            .filter_map(|(sighting, runs)| runs.then_some(sighting));
        let mut survey = Self {
            body,
            ranks: Vec::new(),
            numbered: Vec::new(),
            tagged: Vec::new(),
            running: running.collect(),
        };

        let numbered = parts()
            .filter_map(|(_, part)| survey.rank(part))
            .filter(|rank| rank.depth > 0);
        survey.numbered = numbered.collect();
        survey.numbered.sort_unstable();
        let headings = parts().filter(|(_, part)| survey.edge(part).is_none());
        let headings = headings.filter_map(|(page, part)| Some((survey.rank(part)?, page)));
        let mut seen: Vec<(Rank, usize)> = headings.collect();
        seen.sort_unstable();
        seen.dedup();
        // The many sizes of a title page would push the sections down to the last level.
        let uses = seen.chunk_by(|a, b| a.0 == b.0).enumerate();
        let kept = uses.filter(|(index, uses)| {
            *index == 0 || sheets.len() < 4 || uses.iter().any(|&(_, page)| page > 0)
        });
        survey.ranks = kept.map(|(_, uses)| uses[0].0).collect();
        let level = |part: &Part| match part.role? {
            Role::Heading(level) => survey.rank(part).zip(level),
            _ => None,
        };
        survey.tagged = parts().filter_map(|(_, part)| level(part)).collect();
        survey.tagged.sort_unstable();
        survey.tagged.dedup_by_key(|(rank, _)| *rank);
        survey
    }

    /// The rank of `part`, if it is a heading. One with no number, such as "References", ranks with
    /// the highest numbered one that looks like it.
    fn rank(&self, part: &Part) -> Option<Rank> {
        let own = self.look(part)?;
        let is_twin = |other: &&Rank| {
            own.depth == 0
                && Rank {
                    depth: 0,
                    is_mixed_case: own.is_mixed_case,
                    ..**other
                } == own
        };
        Some(self.numbered.iter().find(is_twin).copied().unwrap_or(own))
    }

    fn look(&self, part: &Part) -> Option<Rank> {
        match part.role {
            Some(Role::Heading(_))
                if part.setting.length <= MAX_TAGGED_BYTES && !part.block.runs_on =>
            {
                Some(Rank::of(part.setting, part.heading))
            }
            Some(_) => None,
            None if part
                .margin
                .is_some_and(|margin| margin.number != Number::Absent)
                && part.setting.size < 1.3 * self.body.size =>
            {
                None
            }
            None => part
                .heading
                .filter(|heading| heading.is_heading(self.body))
                .map(|heading| Rank::of(part.setting, Some(heading))),
        }
    }

    /// A heading with no level of its own goes by the tagged ones, if there are any.
    fn level(&self, rank: Rank) -> u8 {
        let level = match self.tagged[..self.tagged.partition_point(|(other, _)| *other <= rank)]
            .last()
        {
            Some(&(above, level)) => usize::from(level) + usize::from(above != rank),
            None if self.tagged.is_empty() => 1 + self.ranks.partition_point(|other| *other < rank),
            None => 1,
        };
        level.min(6) as u8
    }

    /// The edge that `part` runs along, if it is a running head or foot or a page number.
    fn edge(&self, part: &Part) -> Option<Edge> {
        let own = Sighting::of(part, 0).filter(|_| part.role.is_none())?;
        let is_modest = own.size < 1.15 * self.body.size;
        let is_seen = self.running.iter().any(|seen| {
            let is_same = seen.margin.edge == own.margin.edge
                && seen.words == own.words
                && (!own.words.is_empty() || own.margin.number != Number::Absent);
            is_same
                || (seen.is_level_with(&own)
                    && own.margin.is_outer
                    && is_modest
                    && !seen.words.is_empty())
        });
        let is_numbered = own.margin.number == Number::Sure
            && (own.margin.is_outer || own.margin.edge == Edge::Bottom)
            && own.size < 1.5 * self.body.size;
        let is_note = matches!(&part.block.kind, Kind::Footnote { .. })
            && !self.running.iter().any(|seen| seen.words == own.words);
        ((is_seen && !is_note) || is_numbered || part.setting.look.pagination)
            .then_some(own.margin.edge)
    }

    /// The blocks of a page, with their last kinds.
    pub fn finish(&self, sheet: Sheet) -> Vec<Block> {
        let finish = |mut part: Part| {
            if let Some(edge) = self.edge(&part) {
                let kind = if edge == Edge::Top {
                    Kind::Header
                } else {
                    Kind::Footer
                };
                match std::mem::replace(&mut part.block.kind, kind) {
                    Kind::Footnote { label } => {
                        let rest = std::mem::replace(
                            &mut part.block.text,
                            format!("{label} ").as_str().into(),
                        );
                        part.block.text.append(rest.view());
                    }
                    kind @ (Kind::ListItem { .. } | Kind::Code) => part.block.kind = kind,
                    _ => {}
                }
            } else if let Some(rank) = self.rank(&part) {
                part.block.kind = Kind::Heading(match part.role {
                    Some(Role::Heading(Some(level))) => level,
                    _ => self.level(rank),
                });
                // The whole heading's slant is its style and no emphasis, and its lines are one title.
                let mut text = Text::default();
                text.append(TextRef::from(
                    part.block.text.as_str().replace('\n', "\r").as_str(),
                ));
                part.block.text = text;
            } else {
                match part.role {
                    Some(Role::Caption) => part.block.kind = Kind::Caption,
                    Some(Role::Quote) => part.block.kind = Kind::Quote,
                    Some(Role::Note) => part.block.kind = Kind::Footnote { label: "".into() },
                    _ => {}
                }
            }
            part.block
        };
        sheet.parts.into_iter().map(finish).collect()
    }
}
