//! Runs a page's content streams for what they draw. No picture is decoded and no curve is traced.

mod ink;
mod layers;
mod marks;
mod matrix;
mod paths;
mod pen;
mod syntax;

use std::collections::HashMap;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Dict, Name, ObjRef, Object, Stream};
use hayro_syntax::page::{Page, Resources};
use nif_support::{Cancel, Code, Error, Result};

use super::drawing::{Area, Drawing, Fill, Glyph, Look};
use super::filters::decode_stream;
use super::font::Fonts;
use super::objects::name_is;
use crate::failure::{MAX_INFLATED_BYTES, inflates_too_far};
use ink::Ink;
pub use layers::Layers;
use marks::{Marks, Section, respell};
pub use matrix::{Matrix, View};
use paths::{Path, as_rule, keep};
use pen::{Pen, Style};
use syntax::{Operands, Scanner};

const MAX_GLYPHS: usize = 4_000_000;
const USUAL_GLYPHS: usize = 4096;
const MAX_FORM_DEPTH: usize = 64;
const MAX_NESTING: usize = 1 << 16;
const MAX_CACHED_FORMS: usize = 1 << 14;
const UNIT_SQUARE: Area = Area::new(0.0, 0.0, 1.0, 1.0);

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

    /// TeX has no glyph for `_`, and draws a short rule on the baseline after the letter before it.
    fn note_underscore(&mut self, rule: Area) {
        let glyphs = &mut self.content.drawing.glyphs;
        if let Some(&last) = glyphs
            .last()
            .filter(|last| last.angle == 0 && rule.height() < 0.08 * last.size)
            && (0.22..0.62).contains(&(rule.width() / last.size))
            && (-0.02..0.12).contains(&((rule.x0 - last.x1) / last.size))
            && (-0.06..0.04).contains(&((rule.centre()[1] - last.y) / last.size))
        {
            glyphs.push(Glyph {
                ch: '_',
                x0: last.x1,
                x1: rule.x1,
                tail: false,
                ..last
            });
        }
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

    /// A form that does not list a font may mean the page's.
    fn select_font<'s>(&mut self, operands: &Operands<'s>, scope: &mut Scope<'s, '_>) {
        const REMEMBERED: usize = 64;
        [scope.style.size] = operands.last().unwrap_or([scope.style.size]);
        let Some(name) = operands.name(0) else { return };
        let known = scope
            .fonts
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, font)| font);
        scope.style.font = Some(known.unwrap_or_else(|| {
            let fonts = &mut self.cache.fonts;
            let font = fonts
                .find(&scope.resources.fonts, &name)
                .or_else(|| fonts.find(&self.page.fonts, &name));
            self.content.damaged |= font.is_none();
            let font = font.unwrap_or_else(|| fonts.load(&Dict::empty()));
            scope.fonts.truncate(REMEMBERED);
            scope.fonts.push((name, font));
            font
        }));
    }

    fn make_room(&self, glyphs: usize) -> Result<()> {
        if self.content.drawing.glyphs.len() + self.content.hidden.len() + glyphs > MAX_GLYPHS {
            let message = format!("a page draws more than the limit of {MAX_GLYPHS} characters");
            return Err(Error::new(Code::LimitExceeded, message));
        }
        Ok(())
    }

    /// The index of a look, with the marks that are in force.
    fn look(&mut self, look: Look) -> u32 {
        // A form counts its marked content by itself.
        let tag = self.marks.tag.filter(|_| self.open_forms.is_empty());
        let look = Look {
            pagination: self.marks.pagination,
            tag,
            ..look
        };
        let looks = &mut self.content.drawing.looks;
        if looks.last() != Some(&look) && looks.len() < MAX_GLYPHS {
            looks.push(look);
        }
        (looks.len() - 1) as u32
    }

    fn show(
        &mut self,
        operands: &Operands<'_>,
        has_kerning: bool,
        scope: &mut Scope<'_, '_>,
    ) -> Result<()> {
        self.marks_made += 1;
        self.make_room(operands.bytes.len())?;
        let style = &scope.style;
        let font = style
            .font
            .unwrap_or_else(|| self.cache.fonts.load(&Dict::empty()));
        let mut face = self.cache.fonts.get(font).face;
        // Where a font has no bold, word processors stroke its letters.
        face.bold |= style.is_outlined;
        let look = self.look(Look {
            face,
            colour: style.fill.colour,
            ..Look::default()
        });
        let Content {
            drawing, hidden, ..
        } = &mut self.content;
        let glyphs = if self.marks.is_hidden {
            hidden
        } else {
            &mut drawing.glyphs
        };
        let mut pen = Pen::new(self.cache.fonts.get(font), style, scope.text, look);
        for (numbers, bytes) in operands.shown() {
            if has_kerning && !numbers.is_empty() {
                pen.kern(numbers.iter().sum());
            }
            pen.show(bytes, glyphs);
        }
        pen.finish(&mut scope.text);
        Ok(())
    }

    fn close_section(&mut self, scope: &mut Scope<'_, '_>) -> Result<()> {
        let Some(Section {
            outer,
            text,
            start,
            painted,
        }) = scope.sections.pop()
        else {
            return Ok(());
        };
        if let Some(text) = text.filter(|_| !self.marks.is_hidden) {
            self.marks_made += 1;
            self.make_room(text.len())?;
            let Area { x0, x1, y1, .. } = painted;
            let size = painted.height().clamp(4.0, 40.0);
            let picture = scope.style.clip.within(painted).exists().then(|| {
                let look = self.look(Look::default());
                // The box of a letter is tighter than its advance.
                Glyph {
                    ch: ' ',
                    x0,
                    x1: x1 + 0.1 * size,
                    y: y1,
                    size,
                    look,
                    angle: 0,
                    tail: false,
                }
            });
            respell(
                &mut self.content.drawing.glyphs,
                start,
                &text,
                picture.filter(|_| painted.surface().is_finite()),
            );
        }
        scope.note_painted(painted);
        self.marks = outer;
        Ok(())
    }

    fn note_image(&mut self, scope: &mut Scope<'_, '_>) {
        self.marks_made += 1;
        let Content {
            drawing,
            image_share,
            ..
        } = &mut self.content;
        *image_share += scope.style.transform.area() / drawing.page().surface();
        let area = scope
            .style
            .transform
            .cover(UNIT_SQUARE)
            .within(scope.style.clip);
        if area.exists() && area.surface().is_finite() && !self.marks.is_hidden {
            scope.note_painted(area);
            match as_rule(area) {
                Some(area) => keep(
                    &mut drawing.rules,
                    Fill {
                        area,
                        colour: [1; 3],
                    },
                ),
                None => keep(&mut drawing.pictures, area),
            }
        }
    }

    fn draw_object(&mut self, operands: &Operands<'_>, scope: &mut Scope<'_, '_>) -> Result<()> {
        let Some(name) = operands.name(0) else {
            return Ok(());
        };
        let listed = [&scope.resources.x_objects, &self.page.x_objects]
            .into_iter()
            .find_map(|objects| Some((objects, objects.get_ref(&name)?)));
        let Some((objects, id)) = listed else {
            return Ok(());
        };
        if let Some(&artwork) = self.cache.artwork.get(&id) {
            self.place_artwork(artwork, scope);
            return Ok(());
        }
        let too_deep = self.open_forms.len() >= MAX_FORM_DEPTH || self.open_forms.contains(&id);
        let Some(object) = objects.get::<Stream>(name).filter(|_| !too_deep) else {
            self.content.damaged = true;
            return Ok(());
        };
        if !name_is(object.dict(), "Subtype", "Form") {
            self.note_image(scope);
            return Ok(());
        }
        let counts = |run: &Self| {
            (
                run.marks_made,
                run.content.drawing.rules.len(),
                run.content.drawing.fills.len(),
            )
        };
        let (before, first_shape) = (counts(self), self.content.drawing.shapes.len());
        self.open_forms.push(id);
        self.draw_form(&object, scope.resources, scope.style)?;
        self.open_forms.pop();
        let shapes = &self.content.drawing.shapes[first_shape..];
        scope.note_painted(Area::of(shapes.iter().copied()));
        let after = counts(self);
        let straight = after.1 - before.1 + after.2 - before.2;
        let is_artwork = after.0 == before.0 && !shapes.is_empty() && shapes.len() > 4 * straight;
        if is_artwork && !self.content.damaged && self.cache.artwork.len() < MAX_CACHED_FORMS {
            let area = scope
                .style
                .transform
                .uncover(Area::of(shapes.iter().copied()));
            self.cache.artwork.insert(id, (area, shapes.len()));
        }
        Ok(())
    }

    fn place_artwork(&mut self, (area, count): (Area, usize), scope: &mut Scope<'_, '_>) {
        /// Enough to count as a drawing.
        const COPIES: usize = 4;
        let area = scope.style.transform.cover(area).within(scope.style.clip);
        if area.exists() && area.surface().is_finite() && !self.marks.is_hidden {
            scope.note_painted(area);
            (0..count.min(COPIES)).for_each(|_| keep(&mut self.content.drawing.shapes, area));
        }
    }

    fn draw_form(
        &mut self,
        form: &Stream<'_>,
        outer: &Resources<'_>,
        mut style: Style,
    ) -> Result<()> {
        let dict = form.dict();
        style.transform = dict
            .get("Matrix")
            .map_or(Matrix::IDENTITY, Matrix)
            .then(style.transform);
        if let Some([x0, y0, x1, y1]) = dict
            .get::<[f32; 4]>("BBox")
            .filter(|[x0, y0, x1, y1]| x0 != x1 && y0 != y1)
        {
            style.clip = style
                .clip
                .within(style.transform.cover(Area::new(x0, y0, x1, y1)));
        }
        let own = dict.get::<Dict>("Resources").map(Resources::new);
        let mut code = Vec::new();
        self.append(form, &mut code)?;
        let marks = self.marks;
        self.marks.is_hidden |= self.cache.layers.hides(dict, b"OC");
        self.path.clear();
        self.execute(&code, own.as_ref().unwrap_or(outer), style)?;
        self.marks = marks;
        Ok(())
    }
}
