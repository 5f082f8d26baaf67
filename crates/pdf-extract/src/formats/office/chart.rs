//! The titles and the figures of a chart. They are read from the copy that the chart keeps, and
//! not from the workbook behind it, which may hold much that is not shown.

use std::collections::BTreeMap;

use super::numbers::NumberFormat;
use crate::document::{Block, Kind, Shape, Table};
use crate::formats::common::Parts;
use crate::xml::{Tag, Xml};

/// Values by their place in a series.
type Points = BTreeMap<u32, String>;

#[derive(Default)]
struct Series {
    name: String,
    categories: Points,
    values: Points,
    /// Those of bubbles.
    sizes: Points,
    /// The labels that were typed beside its points.
    labels: Vec<String>,
}

pub fn read(parts: &Parts<'_>, path: &str) -> Vec<Block> {
    let mut flow = parts.cx.flow();
    let mut all = Vec::new();
    parts.xml(path, |xml, root| {
        while let Some(tag) = xml.descendant(root) {
            match tag.name() {
                "title" => flow.add(Kind::Caption, &words(xml, &tag)),
                // The second is how the kinds of chart that came with Office 2016 keep their data.
                "ser" | "data" => {
                    let mut series = series(xml, &tag, parts);
                    parts
                        .cx
                        .budget
                        .hold(1 + series.labels.len(), series.name.len());
                    let sizes = (!series.sizes.is_empty()).then(|| Series {
                        categories: series.categories.clone(),
                        values: std::mem::take(&mut series.sizes),
                        ..Series::default()
                    });
                    all.extend([series].into_iter().chain(sizes));
                }
                "Fallback" => xml.skip(&tag),
                _ => {}
            }
        }
    });
    for group in all.chunk_by(|one, other| one.categories == other.categories) {
        let mut places: Vec<_> = group
            .iter()
            .flat_map(|series| series.values.keys())
            .collect();
        places.extend(group[0].categories.keys());
        places.sort_unstable();
        places.dedup();
        if !parts
            .cx
            .budget
            .hold(places.len().saturating_mul(group.len()), 0)
        {
            break;
        }
        let labelled = !group[0].categories.is_empty();
        let mut table = Table::default();
        if group.iter().any(|series| !series.name.is_empty()) {
            let names = group.iter().map(|series| series.name.as_str());
            (labelled.then_some("").into_iter().chain(names))
                .for_each(|name| table.push(name, Shape::HEADER));
        }
        for place in places {
            table.start_row();
            let categories = labelled.then_some(&group[0].categories);
            for points in categories
                .into_iter()
                .chain(group.iter().map(|series| &series.values))
            {
                table.push(points.get(place).map_or("", String::as_str), Shape::PLAIN);
            }
        }
        flow.add_finished_table(table);
        let labels = group.iter().flat_map(|series| &series.labels);
        labels.for_each(|label| flow.add(Kind::Paragraph, label));
    }
    flow.finish()
}

/// A title or a name, whether it was typed or comes from a cell.
fn words(xml: &mut Xml<'_>, element: &Tag) -> String {
    let mut text = String::new();
    while let Some(tag) = xml.descendant(element) {
        match tag.name() {
            "t" | "v" => text += &xml.text(&tag),
            "p" | "pt" | "br" => text.push(' '),
            _ => {}
        }
    }
    text.trim().into()
}

fn series(xml: &mut Xml<'_>, element: &Tag, parts: &Parts<'_>) -> Series {
    let mut series = Series::default();
    while let Some(child) = xml.child(element) {
        match child.name() {
            "tx" => series.name = words(xml, &child),
            "cat" | "xVal" | "strDim" => series.categories = points(xml, &child, parts),
            "bubbleSize" => series.sizes = points(xml, &child, parts),
            "dLbls" => {
                while let Some(label) = xml.find(&child, "rich") {
                    series.labels.push(words(xml, &label));
                }
            }
            "val" | "yVal" | "numDim" => series.values = points(xml, &child, parts),
            _ => {}
        }
    }
    series
}

fn points(xml: &mut Xml<'_>, element: &Tag, parts: &Parts<'_>) -> Points {
    let mut points = Points::new();
    let mut format = None;
    while let Some(tag) = xml.descendant(element) {
        match tag.name() {
            "numCache" | "numLit" => format = Some(NumberFormat::General),
            "formatCode" => format = Some(NumberFormat::parse(&xml.text(&tag))),
            "pt" => {
                let text = xml.text(&tag);
                let shown = match format.as_ref().zip(text.trim().parse().ok()) {
                    Some((format, number)) => format.show(number, false),
                    None => text,
                };
                parts.cx.budget.hold(1, shown.len());
                // Categories of several levels come with the innermost first.
                let point = points.entry(tag.number("idx").unwrap_or(0)).or_default();
                if !point.is_empty() {
                    point.push(' ');
                }
                point.push_str(shown.trim());
            }
            _ => {}
        }
    }
    points
}
