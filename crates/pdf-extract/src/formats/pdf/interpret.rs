//! Runs a page's content streams for what they draw. No picture is decoded and no curve is traced.

mod ink;
mod layers;
mod marks;
mod matrix;
mod objects;
mod paths;
mod pen;
mod syntax;
mod text;

use std::collections::HashMap;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Dict, Name, ObjRef, Object, Stream};
use hayro_syntax::page::{Page, Resources};
use nif_support::{Cancel, Result};

use super::drawing::{Area, Drawing, Glyph};
use super::filters::decode_stream;
use super::font::Fonts;
use crate::failure::{MAX_INFLATED_BYTES, inflates_too_far};
use ink::Ink;
pub use layers::Layers;
use marks::{Marks, Section};
pub use matrix::{Matrix, View};
use paths::Path;
use pen::Style;
use syntax::{Operands, Scanner};

const USUAL_GLYPHS: usize = 4096;
const MAX_NESTING: usize = 1 << 16;

/// What lasts from one page of a document to the next.
#[derive(Default)]
pub struct Cache {
    pub layers: Layers,
    fonts: Fonts,
    /// Forms that draw nothing but shapes, such as a logo on every page: the box around those in
    /// the form's own space, and whether there are several.
    artwork: HashMap<ObjRef, (Area, usize)>,
}

impl Cache {
    pub fn new(pdf: &Pdf) -> Self {
        Self {
            layers: Layers::new(pdf),
            ..Self::default()
        }
    }
}

#[derive(Default)]
pub struct Content {
    pub drawing: Drawing,
    /// What hidden layers draw.
    pub hidden: Vec<Glyph>,
    /// The share of the page that images cover.
    pub image_share: f32,
    pub damaged: bool,
}

/// Reads the page, and then the `stamps`: forms that annotations lay over it, each with its place.
pub fn read(
    page: &Page<'_>,
    stamps: &[(Stream<'_>, Matrix)],
    cache: &mut Cache,
    cancel: &Cancel,
) -> Result<Content> {
    cache.fonts.trim();
    let view = View::of(page);
    let drawing = Drawing {
        width: view.width,
        height: view.height,
        glyphs: Vec::with_capacity(USUAL_GLYPHS),
        ..Drawing::default()
    };
    let mut run = Interpreter {
        cache,
        cancel,
        page: page.resources(),
        content: Content {
            drawing,
            ..Content::default()
        },
        path: Path::default(),
        marks: Marks::default(),
        open_forms: Vec::new(),
        inflated: 0,
        marks_made: 0,
    };
    let mut code = Vec::new();
    match page.raw().get::<Object>("Contents") {
        Some(Object::Array(parts)) => {
            let mut found = 0;
            for part in parts.filter_iter::<Stream>() {
                run.append(&part, &mut code)?;
                found += 1;
            }
            run.content.damaged |= found < parts.raw_iter().count();
        }
        Some(Object::Stream(stream)) => run.append(&stream, &mut code)?,
        _ => run.content.damaged = page.raw().get_ref("Contents").is_some(),
    }
    let style = Style::new(view.transform, view.clip);
    run.execute(&code, page.resources(), style)?;
    // A stamp may rely on the fonts of the document's form, which is no damage to the page.
    let damaged = run.content.damaged;
    for (form, transform) in stamps {
        let transform = transform.then(view.transform);
        run.draw_form(form, page.resources(), Style { transform, ..style })?;
    }
    let mut content = Content {
        damaged,
        ..run.content
    };
    // Some programs put the text of a scan on a hidden layer.
    if content.drawing.glyphs.is_empty() {
        content.drawing.glyphs = std::mem::take(&mut content.hidden);
    }
    Ok(content)
}

struct Interpreter<'a, 'p> {
    cache: &'a mut Cache,
    cancel: &'a Cancel,
    page: &'a Resources<'p>,
    content: Content,
    path: Path,
    marks: Marks,
    open_forms: Vec<ObjRef>,
    inflated: u64,
    /// Counts text, images and straight lines, on the page or off it, to tell which forms are artwork.
    marks_made: usize,
}

/// The state of one content stream.
struct Scope<'s, 'a> {
    resources: &'s Resources<'a>,
    style: Style,
    saved: Vec<Style>,
    text: Matrix,
    line: Matrix,
    fonts: Vec<(Name<'s>, usize)>,
    sections: Vec<Section>,
}

impl Scope<'_, '_> {
    fn move_line(&mut self, x: f32, y: f32) {
        self.line.translate(x, y);
        self.text = self.line;
    }

    fn note_painted(&mut self, area: Area) {
        if let Some(section) = self.sections.last_mut() {
            section.painted = section.painted.union(area);
        }
    }
}

impl Interpreter<'_, '_> {
    fn append(&mut self, stream: &Stream<'_>, code: &mut Vec<u8>) -> Result<()> {
        let decoded = decode_stream(stream)?;
        self.content.damaged |= !decoded.whole;
        self.inflated += decoded.data.len() as u64;
        if self.inflated > MAX_INFLATED_BYTES {
            return Err(inflates_too_far());
        }
        if code.is_empty() {
            *code = decoded.data.into_owned();
        } else {
            code.push(b'\n');
            code.extend_from_slice(&decoded.data);
        }
        Ok(())
    }

    fn execute<'s>(
        &mut self,
        code: &'s [u8],
        resources: &'s Resources<'_>,
        style: Style,
    ) -> Result<()> {
        let mut scope = Scope {
            resources,
            style,
            saved: Vec::new(),
            text: Matrix::IDENTITY,
            line: Matrix::IDENTITY,
            fonts: Vec::new(),
            sections: Vec::new(),
        };
        let marks = self.marks;
        let mut scanner = Scanner::new(code);
        let mut count = 0_u8;
        while let Some(operator) = scanner.next_operator() {
            if count == 0 {
                self.cancel.check()?;
            }
            count = count.wrapping_add(1);
            if !self.trace(operator, &scanner.operands, &mut scope) {
                self.apply(operator, &scanner.operands, &mut scope)?;
            }
        }
        self.content.damaged |= scanner.is_damaged;
        self.marks = marks;
        Ok(())
    }

    /// Applies an operator that builds or paints a path, and says whether it was one.
    fn trace(
        &mut self,
        operator: &[u8],
        operands: &Operands<'_>,
        scope: &mut Scope<'_, '_>,
    ) -> bool {
        let (path, transform) = (&mut self.path, scope.style.transform);
        let point = |x, y| transform.place([x, y]);
        match (operator, &operands.numbers[..]) {
            (b"m", &[.., x, y]) => path.move_to(point(x, y)),
            (b"l", &[.., x, y]) => path.line_to(point(x, y)),
            (b"c", &[.., a, b, c, d, x, y]) => {
                path.curve_to(&[point(a, b), point(c, d), point(x, y)])
            }
            (b"v" | b"y", &[.., a, b, x, y]) => path.curve_to(&[point(a, b), point(x, y)]),
            (b"h", _) => path.close(),
            (b"re", &[.., x, y, width, height]) => {
                path.move_to(point(x, y));
                for [x, y] in [
                    [x + width, y],
                    [x + width, y + height],
                    [x, y + height],
                    [x, y],
                ] {
                    path.line_to(point(x, y));
                }
            }
            (b"W" | b"W*", _) => path.clips = true,
            (b"S" | b"s" | b"f" | b"F" | b"f*" | b"B" | b"B*" | b"b" | b"b*" | b"n", _) => {
                self.paint(operator[0], scope)
            }
            _ => return false,
        }
        true
    }

    fn paint(&mut self, operator: u8, scope: &mut Scope<'_, '_>) {
        if matches!(operator, b's' | b'b') {
            self.path.close();
        }
        let area = self.path.area();
        if operator != b'n' && !self.marks.is_hidden {
            let stroke = (!matches!(operator, b'f' | b'F')).then_some(scope.style.stroke.colour);
            let fill = (!matches!(operator, b'S' | b's')).then_some(scope.style.fill.colour);
            self.path
                .paint(stroke, fill, scope.style.clip, &mut self.content.drawing);
            scope.note_painted(area);
            self.note_underscore(area);
        }
        // A clip that is no box hides at least what its box does.
        if self.path.clips && area.exists() {
            scope.style.clip = scope.style.clip.within(area);
        }
        self.path.clear();
    }

    fn apply<'s>(
        &mut self,
        operator: &[u8],
        operands: &Operands<'s>,
        scope: &mut Scope<'s, '_>,
    ) -> Result<()> {
        let style = &mut scope.style;
        match operator {
            b"q" if scope.saved.len() < MAX_NESTING => scope.saved.push(*style),
            b"Q" => *style = scope.saved.pop().unwrap_or(*style),
            b"cm" => {
                if let Some(matrix) = operands.last() {
                    style.transform = Matrix(matrix).then(style.transform);
                }
            }
            b"g" | b"rg" | b"k" => style.fill = Ink::of_device(&operands.numbers),
            b"G" | b"RG" | b"K" => style.stroke = Ink::of_device(&operands.numbers),
            b"sc" | b"scn" => style.fill = style.fill.mixed(&operands.numbers),
            b"SC" | b"SCN" => style.stroke = style.stroke.mixed(&operands.numbers),
            b"cs" => style.fill = Ink::in_space(&scope.resources.color_spaces, operands.name(0)),
            b"CS" => style.stroke = Ink::in_space(&scope.resources.color_spaces, operands.name(0)),
            b"BT" => (scope.text, scope.line) = (Matrix::IDENTITY, Matrix::IDENTITY),
            b"Tc" => [style.char_spacing] = operands.last().unwrap_or([0.0]),
            b"Tw" => [style.word_spacing] = operands.last().unwrap_or([0.0]),
            b"TL" => [style.leading] = operands.last().unwrap_or([0.0]),
            b"Ts" => [style.rise] = operands.last().unwrap_or([0.0]),
            b"Tr" => style.is_outlined = operands.last() == Some([2.0]),
            b"Tz" => style.stretch = operands.last().map_or(1.0, |[percent]| percent / 100.0),
            b"Tf" => self.select_font(operands, scope),
            b"gs" => {
                let states = &scope.resources.ext_g_states;
                let state = operands.name(0).and_then(|name| states.get::<Dict>(name));
                if let Some((font, size)) = state.and_then(|state| state.get::<(Dict, f32)>("Font"))
                {
                    style.font = Some(self.cache.fonts.load(&font));
                    style.size = size;
                }
            }
            b"Td" | b"TD" => {
                let [x, y] = operands.last().unwrap_or_default();
                if operator == b"TD" {
                    style.leading = -y;
                }
                scope.move_line(x, y);
            }
            b"Tm" => {
                scope.line = operands.last().map_or(scope.line, Matrix);
                scope.text = scope.line;
            }
            b"T*" => scope.move_line(0.0, -scope.style.leading),
            b"Tj" | b"TJ" => self.show(operands, operator == b"TJ", scope)?,
            b"'" | b"\"" => {
                if let Some(spacing) = operands.last() {
                    [style.word_spacing, style.char_spacing] = spacing;
                }
                scope.move_line(0.0, -scope.style.leading);
                self.show(operands, false, scope)?;
            }
            b"BMC" | b"BDC" if scope.sections.len() < MAX_NESTING => {
                let start = self.content.drawing.glyphs.len();
                scope.sections.push(Section::open(
                    operands,
                    scope.resources,
                    &self.cache.layers,
                    &mut self.marks,
                    start,
                ));
            }
            b"EMC" => self.close_section(scope)?,
            b"BI" => self.note_image(scope),
            b"Do" => self.draw_object(operands, scope)?,
            _ => {}
        }
        Ok(())
    }
}
