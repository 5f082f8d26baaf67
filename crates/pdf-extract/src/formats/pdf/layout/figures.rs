//! Pictures, and the charts and diagrams that are drawn with paths.

use super::line::Line;
use super::tables::Grid;
use crate::formats::pdf::drawing::{Area, Drawing};

/// Anything narrower or lower than this, in points, is an icon or an ornament.
const SMALLEST: f32 = 36.0;
/// Shapes this close, in points, are parts of one drawing.
const REACH: f32 = 6.0;
const MAX_CLUSTERS: usize = 200;
/// Where text covers more than this share, the shapes are only its background.
const MOST_INK: f32 = 0.13;

pub struct Figure {
    pub area: Area,
    /// Whether it is drawn with paths, so that the text in it is its labels.
    pub has_labels: bool,
}

impl Figure {
    /// Whether text at `area` is in the drawing, or is short and lies along its edge as the scale
    /// of a chart does.
    pub fn is_labelled_by(&self, area: Area) -> bool {
        let reach = if area.width() < 4.0 * area.height() && area.width() < 40.0 {
            16.0
        } else {
            0.0
        };
        self.has_labels && self.area.grown(reach).holds(area.centre())
    }
}

pub fn find(
    drawing: &Drawing,
    charts: Vec<Area>,
    lines: &[Line],
    tables: &[Grid],
    angle: i16,
) -> Vec<Figure> {
    let page = drawing.page().turned(angle);
    let is_figure = |area: Area| {
        let ink = || {
            let spans = lines
                .iter()
                .filter(|line| line.angle == angle)
                .flat_map(|line| &line.spans);
            spans
                .map(|span| span.area().within(area).surface())
                .sum::<f32>()
        };
        area.width().min(area.height()) >= SMALLEST
            && !tables.iter().any(|table| {
                table.area.within(area).surface() > 0.3 * table.area.surface().min(area.surface())
            })
            && ink() < MOST_INK * area.surface()
    };
    let is_backdrop = |area: Area| area.surface() > 0.7 * page.surface() && !lines.is_empty();

    let shapes = drawing
        .shapes
        .iter()
        .filter(|shape| !is_backdrop(**shape))
        .map(|&shape| (shape, 1));
    let drawn = clusters(
        charts.into_iter().map(|chart| (chart, 4)).chain(shapes),
        REACH,
    );
    let drawn = drawn
        .into_iter()
        .filter(|&(area, count)| count >= 4 && !is_backdrop(area) && is_figure(area));
    let mut figures: Vec<Figure> = drawn
        .map(|(area, _)| Figure {
            area,
            has_labels: true,
        })
        .collect();

    // Some producers cut a picture into strips.
    let pictures = drawing
        .pictures
        .iter()
        .filter(|picture| !is_backdrop(**picture));
    for (area, _) in clusters(pictures.map(|&picture| (picture, 1)), 0.3) {
        let is_part = figures
            .iter()
            .any(|figure| figure.area.within(area).surface() > 0.8 * area.surface());
        if !is_part && is_figure(area) {
            figures.push(Figure {
                area,
                has_labels: false,
            });
        }
    }
    figures
}

/// The boxes around the `parts` that come within `reach` of each other, with their total weights.
fn clusters(parts: impl Iterator<Item = (Area, usize)>, reach: f32) -> Vec<(Area, usize)> {
    let mut clusters: Vec<(Area, usize)> = Vec::new();
    for (mut area, mut weight) in parts {
        while let Some(near) = clusters
            .iter()
            .rposition(|(other, _)| other.within(area.grown(reach)).exists())
        {
            let (other, more) = clusters.swap_remove(near);
            (area, weight) = (area.union(other), weight + more);
        }
        if clusters.len() < MAX_CLUSTERS {
            clusters.push((area, weight));
        }
    }
    clusters
}
