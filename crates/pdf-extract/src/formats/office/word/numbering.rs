//! Works out the number that Word shows before a list item. The file holds only the rules.

use std::collections::HashMap;

use super::styles::{Styles, indent};
use crate::formats::common::{Numerals, Parts};
use crate::xml::{Tag, Xml};

pub const LEVELS: usize = 9;

#[derive(Clone, Default)]
struct Level {
    /// `None` for a bullet.
    numerals: Option<Numerals>,
    /// Such as `%1.%2)`, where each `%` stands for the count at a level.
    pattern: String,
    start: i64,
    /// Whether the counts of the outer levels are shown in digits, whatever their own kind.
    all_decimal: bool,
    /// The count starts again after an item above this level, counted from 1.
    restarts_after: Option<usize>,
    style: Option<String>,
    indent: Option<i32>,
}

type Levels = HashMap<usize, Level>;

#[derive(Default)]
struct Definition {
    levels: Levels,
    /// Lists that share a definition go on counting from each other.
    counts: [Option<i64>; LEVELS],
}

#[derive(Default)]
struct List {
    definition: u32,
    levels: Levels,
    /// Where the list starts counting anew, until it has done so.
    restarts: HashMap<usize, i64>,
}

#[derive(Default)]
pub struct Numbering {
    definitions: HashMap<u32, Definition>,
    lists: HashMap<u32, List>,
}

pub struct Item {
    pub list: u32,
    pub level: usize,
    pub indent: Option<i32>,
    /// `None` for a bullet.
    pub label: Option<String>,
}

fn read_level(xml: &mut Xml<'_>, element: &Tag) -> Option<(usize, Level)> {
    let mut level = Level {
        numerals: Some(Numerals::Decimal),
        ..Level::default()
    };
    while let Some(tag) = xml.descendant(element) {
        let value = tag.attribute("val").unwrap_or_default();
        match tag.name() {
            "start" => level.start = tag.number::<i32>("val").unwrap_or(0).into(),
            "lvlText" => level.pattern = value.chars().take(100).collect(),
            "isLgl" => level.all_decimal = tag.flag("val") != Some(false),
            "lvlRestart" => level.restarts_after = tag.number("val"),
            "pStyle" => level.style = Some(value.into()),
            "ind" => level.indent = indent(&tag),
            "numFmt" => {
                level.numerals = match &*value {
                    "bullet" => None,
                    "decimalZero" => Some(Numerals::Padded),
                    "lowerLetter" => Some(Numerals::LowerLetter),
                    "upperLetter" => Some(Numerals::UpperLetter),
                    "lowerRoman" => Some(Numerals::LowerRoman),
                    "upperRoman" => Some(Numerals::UpperRoman),
                    _ => Some(Numerals::Decimal),
                };
            }
            _ => {}
        }
    }
    Some((
        element.number("ilvl").filter(|&index| index < LEVELS)?,
        level,
    ))
}

impl Numbering {
    pub fn read(parts: &Parts<'_>, path: &str, styles: &Styles) -> Self {
        let mut numbering = Self::default();
        // A definition may only name a style, whose list has the real one.
        let mut borrowed = HashMap::new();
        parts.optional_xml(path, |xml, root| {
            while let Some(element) = xml.child(root) {
                let (mut list, mut index) = (List::default(), 0);
                let id = element.number("abstractNumId");
                while let Some(tag) = xml.descendant(&element) {
                    match tag.name() {
                        "lvl" => list.levels.extend(read_level(xml, &tag)),
                        "abstractNumId" => list.definition = tag.number("val").unwrap_or(0),
                        "lvlOverride" => index = tag.number("ilvl").unwrap_or(0).min(LEVELS - 1),
                        "startOverride" => {
                            list.restarts.extend(
                                tag.number::<i32>("val").map(|start| (index, start.into())),
                            );
                        }
                        "numStyleLink" => {
                            borrowed.extend(
                                id.zip(
                                    tag.attribute("val")
                                        .and_then(|style| styles.list_of(&style)),
                                ),
                            );
                        }
                        _ => {}
                    }
                }
                parts.cx.budget.hold(4 * (1 + list.levels.len()), 0);
                if let Some(id) = id {
                    numbering.definitions.entry(id).or_default().levels = list.levels;
                } else if let Some(id) = element.number("numId") {
                    numbering.lists.insert(id, list);
                }
            }
        });
        let lent = borrowed
            .into_iter()
            .filter_map(|(id, list)| Some((id, numbering.lists.get(&list)?.definition)));
        let lent: HashMap<u32, u32> = lent.collect();
        for list in numbering.lists.values_mut() {
            list.definition = *lent.get(&list.definition).unwrap_or(&list.definition);
        }
        numbering
    }

    /// Counts one more item of the list `id`. Without a level, it has the one of its `style`.
    pub fn count(&mut self, id: u32, level: Option<usize>, style: Option<&str>) -> Option<Item> {
        let List {
            definition,
            levels: own,
            restarts,
        } = self.lists.get_mut(&id).filter(|_| id != 0)?;
        let Definition { levels, counts } = self.definitions.get_mut(definition)?;
        let at = |index: usize| own.get(&index).or_else(|| levels.get(&index));
        let has_style = |index: &usize| {
            style.is_some() && at(*index).is_some_and(|level| level.style.as_deref() == style)
        };
        let index = level.or_else(|| (0..LEVELS).find(has_style)).unwrap_or(0);
        let level = at(index)?;
        let next = counts[index].map_or(level.start, |count| count + 1);
        counts[index] = Some(restarts.remove(&index).unwrap_or(next));
        for (inner, count) in counts.iter_mut().enumerate().skip(index + 1) {
            if at(inner)
                .and_then(|inner| inner.restarts_after)
                .is_none_or(|after| index < after)
            {
                *count = None;
            }
        }
        let label = level.numerals.map(|_| {
            (0..LEVELS).fold(level.pattern.clone(), |label, outer| {
                let place = format!("%{}", outer + 1);
                let Some(rule) = at(outer).filter(|_| label.contains(&place)) else {
                    return label;
                };
                let numerals = rule
                    .numerals
                    .filter(|_| !level.all_decimal)
                    .unwrap_or_default();
                label.replace(&place, &numerals.write(counts[outer].unwrap_or(rule.start)))
            })
        });
        // A list can be set to show nothing.
        (label.as_deref() != Some("")).then_some(Item {
            list: id,
            level: index,
            indent: level.indent,
            label,
        })
    }
}
