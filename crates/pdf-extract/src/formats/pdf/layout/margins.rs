//! Finds the text that stands alone at the top or the bottom of a page. Whether it is a running
//! head or foot, only its words or other pages can tell.

use super::line::Line;
use super::order::{Body, Unit};
use super::paragraphs::Paragraph;
use super::signs::{is_digits, is_page_number, opens_caption, opens_source};
use crate::formats::pdf::drawing::Area;

/// The share of the page's height in which running heads and feet usually lie.
const OUTER: f32 = 0.13;
/// The share that no body text reaches.
const REMOTE: f32 = 0.075;
const MAX_LINES: usize = 3;
/// How many rows of text a margin may have.
const MAX_ROWS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    Top,
    Bottom,
}

#[derive(Clone, Copy)]
pub struct Margin {
    pub edge: Edge,
    /// Whether it is near the edge of the paper, and not only the first or last text.
    pub is_outer: bool,
    pub number: Number,
}

/// How sure it is that a row of text has a page number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    Absent,
    /// A number stands apart from some words, as a total or an entry of the contents does too.
    Possible,
    Sure,
}

impl Margin {
    /// Whether it is read before or after all else, whatever it turns out to be.
    pub fn is_apart(self) -> bool {
        self.is_outer || self.number == Number::Sure
    }
}

pub fn mark(units: &mut [Unit], page: Area, angle: i16) {
    mark_sideways(units, page, angle);
    for edge in [Edge::Top, Edge::Bottom] {
        // How far the near and the far side of an area are from the edge.
        let depth = |area: Area| match edge {
            Edge::Top => (area.y0 - page.y0, area.y1 - page.y0),
            Edge::Bottom => (page.y1 - area.y1, page.y1 - area.y0),
        };
        let mut inward: Vec<&mut Unit> = units
            .iter_mut()
            .filter(|unit| unit.angle == angle)
            .collect();
        inward.sort_by(|a, b| depth(a.area).0.total_cmp(&depth(b.area).0));
        let mut rest = &mut inward[..];
        for row in 0..MAX_ROWS {
            let Some(first) = rest.first() else { break };
            let mut far = depth(first.area).1;
            let mut count = 1;
            while let Some(next) = rest
                .get(count)
                .filter(|next| depth(next.area).0 < far + 3.0)
            {
                (far, count) = (far.max(depth(next.area).1), count + 1);
            }
            let (level, inner) = rest.split_at_mut(count);
            let gap = inner
                .first()
                .map_or(f32::MAX, |next| depth(next.area).0 - far);
            let is_outer = far < OUTER * page.height();
            let mut paragraphs: Vec<&mut Paragraph> = level
                .iter_mut()
                .filter_map(|unit| match &mut unit.body {
                    Body::Text(paragraph) => {
                        Some(paragraph).filter(|paragraph| can_run(paragraph, gap))
                    }
                    Body::Table(_) => None,
                })
                .collect();
            let is_all = row == 0 && inner.is_empty() && !is_outer;
            if paragraphs.len() < count || (row > 0 && !is_outer) || is_all {
                break;
            }
            let numbers = paragraphs.iter().flat_map(|paragraph| {
                paragraph.lines.iter().map(|line| {
                    page_number(
                        line,
                        paragraph.lines.len() == 1,
                        edge == Edge::Top && is_outer,
                    )
                })
            });
            let is_remote = far < REMOTE * page.height() && gap > 1.5 * paragraphs[0].setting.size;
            let number = match numbers.max() {
                Some(Number::Possible) if is_remote => Number::Sure,
                number => number.unwrap_or(Number::Absent),
            };
            for paragraph in &mut paragraphs {
                paragraph.margin = Some(Margin {
                    edge,
                    is_outer,
                    number,
                });
            }
            rest = inner;
        }
    }
}

/// Finds the stamps that run up the side of a page, clear of its text.
fn mark_sideways(units: &mut [Unit], page: Area, angle: i16) {
    let text = Area::of(
        units
            .iter()
            .filter(|unit| unit.angle == angle)
            .map(|unit| unit.area),
    );
    for unit in units.iter_mut().filter(|unit| unit.angle != angle) {
        let area = unit.area.turned(-unit.angle).turned(angle);
        let is_outer = (area.x1 - page.x0).min(page.x1 - area.x0) < OUTER * page.width();
        if let Body::Text(paragraph) = &mut unit.body
            && is_outer
            && area.within(text).width() < 0.0
            && paragraph.lines.len() == 1
        {
            let edge = if area.centre()[1] < page.y0 + 0.6 * page.height() {
                Edge::Top
            } else {
                Edge::Bottom
            };
            paragraph.margin = Some(Margin {
                edge,
                is_outer,
                number: Number::Absent,
            });
        }
    }
}

/// `gap` is the room between it and the text further in.
fn can_run(paragraph: &Paragraph, gap: f32) -> bool {
    let text = &paragraph.first().opening().text;
    paragraph.lines.len() <= MAX_LINES
        && paragraph.margin.is_none()
        && gap > 0.45 * paragraph.setting.size
        && !opens_caption(text)
        && !opens_source(text)
}

/// `is_alone` says that the line is a whole paragraph.
fn page_number(line: &Line, is_alone: bool, is_top: bool) -> Number {
    let words: Vec<&str> = line
        .spans
        .iter()
        .flat_map(|span| span.text.split(' '))
        .collect();
    let is_page = |word: &str| {
        ["page", "seite", "página", "pagina"]
            .iter()
            .any(|page| page.eq_ignore_ascii_case(word))
    };
    let is_spelt = match words[..] {
        [number, "|" | "•" | "·", ..] | [.., "|" | "•" | "·", number] if is_page_number(number) => {
            true
        }
        [page, number]
        | [.., page, number, "of" | "von" | "de" | "/", _]
        | [page, number, "of", ..]
            if is_page(page) =>
        {
            is_digits(number, 4)
        }
        [number, "/" | "of", count] => is_digits(number, 4) && is_digits(count, 4),
        _ => false,
    };
    match &line.spans[..] {
        _ if is_spelt => Number::Sure,
        [only] if is_alone && is_page_number(&only.text) => Number::Sure,
        [left, right] if is_alone => {
            let is_apart = right.x0 - left.x1 > 4.0 * line.size;
            // The number of a section is set like its title.
            let is_before_title = is_top
                && !right.pieces[0].look.face.bold
                && left.pieces[0].look != right.pieces[0].look;
            let has_number = (is_page_number(&left.text) && (is_apart || is_before_title))
                || (is_page_number(&right.text) && is_apart);
            if has_number {
                Number::Possible
            } else {
                Number::Absent
            }
        }
        _ => Number::Absent,
    }
}
