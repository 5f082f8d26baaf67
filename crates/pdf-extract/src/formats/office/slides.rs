//! PPTX: a page for each slide, with its notes and comments.

use std::collections::HashMap;

use super::drawing::{Bullets, Drawing, Placeholder, read_bullets};
use super::links::Links;
use crate::document::{Kind, Page};
use crate::formats::common::Parts;

/// The bullets that a layout or a master gives to the slides that use it.
#[derive(Default)]
struct Template {
    placeholders: Vec<(Placeholder, Bullets)>,
    body: Bullets,
    /// The path of a layout's master.
    master: Option<String>,
}

impl Template {
    fn read(parts: &Parts<'_>, path: &str) -> Self {
        const MAX_PLACEHOLDERS: usize = 256;
        let mut template = Self {
            master: Links::of(parts, path).first("slideMaster").map(Into::into),
            ..Self::default()
        };
        parts.optional_xml(path, |xml, root| {
            let mut placeholder = None;
            while let Some(tag) = xml.descendant(root) {
                match tag.name() {
                    "sp" => placeholder = None,
                    "ph" => placeholder = Some(Placeholder::read(&tag)),
                    "lstStyle" if template.placeholders.len() < MAX_PLACEHOLDERS => {
                        let mut bullets = Bullets::default();
                        read_bullets(xml, &tag, &mut bullets);
                        template
                            .placeholders
                            .extend(placeholder.take().map(|found| (found, bullets)));
                    }
                    "bodyStyle" => read_bullets(xml, &tag, &mut template.body),
                    _ => {}
                }
            }
        });
        template
    }

    fn find(&self, fits: impl Fn(&Placeholder) -> bool) -> Option<&Bullets> {
        let found = self
            .placeholders
            .iter()
            .find(|(placeholder, _)| fits(placeholder));
        found.map(|(_, bullets)| bullets)
    }
}

fn inherited(
    wanted: &Placeholder,
    layout: Option<&Template>,
    master: Option<&Template>,
) -> Bullets {
    let in_layout = layout.and_then(|layout| {
        let by_index = layout.find(|found| found.index == wanted.index);
        by_index.or_else(|| layout.find(|found| found.kind == wanted.kind))
    });
    let master = master.filter(|_| wanted.kind != "subTitle");
    let layers = [
        in_layout,
        master.and_then(|master| master.find(|found| found.kind == "body")),
        master.map(|master| &master.body),
    ];
    std::array::from_fn(|level| {
        layers
            .iter()
            .flatten()
            .find_map(|bullets| bullets[level].clone())
    })
}

/// The paths of the slides, in order.
fn listed(parts: &Parts<'_>, main: &str) -> Vec<String> {
    let links = Links::of(parts, main);
    let mut slides = Vec::new();
    parts.xml(main, |xml, root| {
        while let Some(tag) = xml.find(root, "sldId") {
            // A section lists slides again, by number.
            if tag.prefixed("id").is_some() && parts.cx.budget.hold(100, 0) {
                slides.push(links.part_of(&tag).map(String::from));
            }
        }
    });
    if slides.iter().all(Option::is_none) {
        return super::numbered_parts(parts, "ppt/slides/slide");
    }
    let paths = slides.into_iter().zip(1..);
    paths
        .map(|(path, number)| path.unwrap_or(format!("of slide {number}")))
        .collect()
}

pub fn read(parts: &Parts<'_>, main: &str) -> Vec<Page> {
    let mut templates: HashMap<String, Template> = HashMap::new();
    let read_slide = |path: String| {
        let links = Links::of(parts, &path);
        let mut load = |path: &str| {
            let template = templates.entry(path.into());
            template
                .or_insert_with(|| Template::read(parts, path))
                .master
                .clone()
        };
        let layout = links.first("slideLayout");
        let master = layout.and_then(&mut load);
        master.as_deref().map(load);
        let [layout, master] = [layout, master.as_deref()].map(|path| templates.get(path?));
        let drawing = Drawing {
            parts,
            links: &links,
            inherited: &|wanted| inherited(wanted, layout, master),
        };
        let mut flow = parts.cx.flow();
        parts.xml(&path, |xml, root| drawing.shapes(xml, root, &mut flow));
        let mut blocks = flow.finish();
        // Shapes are listed from back to front, so the title may be anywhere.
        blocks.sort_by_key(|block| match block.kind {
            Kind::Header => 0,
            Kind::Heading(_) => 1,
            Kind::Footer => 3,
            _ => 2,
        });
        for attached in links.parts("notesSlide").chain(links.parts("comments")) {
            blocks.extend(Drawing::read_part(parts, attached));
        }
        links.attach_objects(parts);
        parts.cx.page(blocks)
    };
    listed(parts, main).into_iter().map(read_slide).collect()
}
