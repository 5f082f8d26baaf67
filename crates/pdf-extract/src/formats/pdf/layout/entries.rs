//! The values of a form's fields, which go where a reader sees them.

use nif_support::{Cancel, Result};

use super::line::{Line, Span};
use crate::formats::pdf::drawing::Area;

const SIZE: f32 = 10.0;

/// What a field shows, and its box on the page.
pub struct Entry {
    pub text: String,
    pub area: Area,
}

/// Puts each value on the line of its label, or else under the nearest line above it.
pub fn place(
    lines: &mut Vec<Line>,
    entries: Vec<Entry>,
    angle: i16,
    cancel: &Cancel,
) -> Result<()> {
    for Entry { text, area } in entries {
        cancel.check()?;
        let Area { x0, y0, x1, y1 } = area.turned(angle);
        let end = x1.min(x0 + 0.5 * SIZE * text.chars().count() as f32);
        let level = |line: &&mut Line| line.angle == angle && (y0..y1 + 2.0).contains(&line.y);
        let distance =
            |line: &Line| (line.x1().min(x0) - x0).abs() + (line.x0() - x1).max(0.0) * 4.0;
        let beside = lines
            .iter_mut()
            .filter(level)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        if let Some(line) = beside {
            let drawn = line.spans[0].drawn;
            line.spans.push(Span {
                drawn,
                ..Span::plain(text, x0, end, line.y, line.size)
            });
            line.sort();
            continue;
        }
        let above = lines
            .iter()
            .enumerate()
            .filter(|(_, line)| line.angle == angle && line.y <= y0);
        let above = above.max_by(|(_, a), (_, b)| a.y.total_cmp(&b.y));
        let (index, drawn) = above.map_or((0, 0), |(index, line)| (index + 1, line.spans[0].drawn));
        let span = Span {
            drawn,
            ..Span::plain(text, x0, end, (y0 + SIZE).min(y1), SIZE)
        };
        lines.insert(index, Line::of(span, angle));
    }
    Ok(())
}
