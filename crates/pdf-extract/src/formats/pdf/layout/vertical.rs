//! Browsers and word processors set vertical text as upright characters, each placed by itself.

use crate::formats::pdf::drawing::Glyph;

/// Whether `ch` belongs to a script that is written without spaces, on a square grid.
#[inline]
pub fn is_cjk(ch: char) -> bool {
    ch >= '\u{2e80}'
        && matches!(ch, '\u{2e80}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

pub fn is_mostly_cjk<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    texts
        .map(|text| if text.starts_with(is_cjk) { 1 } else { -1 })
        .sum::<isize>()
        > 0
}

/// Moves characters that are drawn one under another into the frame of downward writing.
pub fn turn_stacked(glyphs: &mut [Glyph]) {
    let stacked = |pair: &[Glyph]| {
        let (upper, lower) = (&pair[0], &pair[1]);
        is_cjk(upper.ch)
            && is_cjk(lower.ch)
            && (upper.angle, lower.angle) == (0, 0)
            && (lower.x0 - upper.x0).abs() < 0.3 * upper.size
            && (0.4..1.3).contains(&((lower.y - upper.y) / upper.size))
    };
    let pairs: Vec<usize> = glyphs
        .windows(2)
        .enumerate()
        .filter(|(_, pair)| stacked(pair))
        .map(|(at, _)| at)
        .collect();
    if pairs.len() < 2 {
        return;
    }
    for index in pairs.into_iter().flat_map(|at| [at, at + 1]) {
        let glyph = &mut glyphs[index];
        if glyph.angle == 0 {
            let top = glyph.y - 0.88 * glyph.size;
            let centre = (glyph.x0 + glyph.x1) / 2.0;
            (glyph.x0, glyph.x1, glyph.y, glyph.angle) = (top, top + glyph.size, -centre, -90);
        }
    }
}
