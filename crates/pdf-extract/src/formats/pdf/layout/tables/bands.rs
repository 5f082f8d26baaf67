//! The stretches into which level rules cut a table.

use std::ops::Range;

use super::columns::Column;
use super::rows::{Entry, TextRow};
use crate::formats::pdf::drawing::Area;
use crate::formats::pdf::layout::rules::{Rule, Rules};

/// The lines between two levels of rules.
pub struct Band {
    pub lines: Range<usize>,
    pub top: f32,
    pub bottom: f32,
    /// The rules along its top.
    pub rules: Vec<Rule>,
}

impl Band {
    pub fn is_ruled_over(&self, column: &Column) -> bool {
        let shared: f32 = self
            .rules
            .iter()
            .map(|rule| rule.shared(column.x0, column.x1))
            .sum();
        shared > 0.6 * (column.x1 - column.x0)
    }
}

fn is_underline(rule: Rule, lines: &[TextRow]) -> bool {
    let above = lines
        .partition_point(|line| line.y <= rule.at + 0.5)
        .checked_sub(1);
    above.map(|index| &lines[index]).is_some_and(|line| {
        let under = |Entry { span, .. }: &Entry| {
            rule.from > span.x0 - 1.0 && rule.to < span.x1 + 0.35 * span.size
        };
        rule.at - line.y < 0.3 * line.size && line.entries.iter().any(under)
    })
}

pub fn bands(lines: &[TextRow], rules: &Rules, area: Area, framed: bool) -> Vec<Band> {
    let mut bands = vec![Band {
        lines: 0..lines.len(),
        top: area.y0,
        bottom: area.y1,
        rules: Vec::new(),
    }];
    let is_room = |height: f32| framed && height > lines[0].size;
    for &rule in rules
        .across
        .iter()
        .filter(|&&rule| !is_underline(rule, lines))
    {
        let cut = lines.partition_point(|line| line.middle() < rule.at);
        let last = bands.len() - 1;
        let band = &mut bands[last];
        if cut <= band.lines.start && !is_room(rule.at - band.top) {
            band.rules.push(rule);
        } else if cut < lines.len() || is_room(area.y1 - rule.at) {
            let cut = cut.max(band.lines.start);
            (band.lines.end, band.bottom) = (cut, rule.at);
            bands.push(Band {
                lines: cut..lines.len(),
                top: rule.at,
                bottom: area.y1,
                rules: vec![rule],
            });
        }
    }
    bands
}
