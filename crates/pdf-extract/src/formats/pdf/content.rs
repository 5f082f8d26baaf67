//! Runs a page's content streams for their text alone. Paths and images are never built or decoded.

use std::collections::{HashMap, HashSet};

use hayro_syntax::Pdf;
use hayro_syntax::content::{Instruction, UntypedIter};
use hayro_syntax::object::{Dict, Name, ObjRef, Object, Rect, Stream};
use hayro_syntax::page::{Page, Resources};
use nif_support::{Cancel, Code, Error, Result};

use super::filters::decode_stream;
use super::font::Fonts;
use super::layers::Layers;
use super::layout::{Glyph, respell};
use super::matrix::Matrix;
use super::objects::{name_is, text_at};
use super::pen::{Pen, Style};
use crate::failure::{MAX_INFLATED_BYTES, inflates_too_far};

const MAX_GLYPHS: usize = 4_000_000;
const MAX_FORM_DEPTH: usize = 64;
const MAX_NESTING: usize = 1 << 16;
/// The parser stops alike at the end of a stream and at a syntax error. Reaching this tells them apart.
const END_MARK: &[u8] = b"\nEndOfContent";

/// What lasts from one page of a document to the next.
#[derive(Default)]
pub struct Cache {
    layers: Layers,
    fonts: Fonts,
    /// Forms that hold neither text nor an image, such as a logo on every page.
    drawings: HashSet<ObjRef>,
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
    pub glyphs: Vec<Glyph>,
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
    let mut run = Interpreter {
        cache,
        cancel,
        bounds: page.intersected_crop_box(),
        content: Content::default(),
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
    run.execute(code, page.resources(), Style::default())?;
    // A stamp may rely on the fonts of the document's form, which is no damage to the page.
    let damaged = run.content.damaged;
    for (form, transform) in stamps {
        let style = Style {
            transform: *transform,
            ..Style::default()
        };
        run.draw_form(form, page.resources(), style)?;
    }
    let mut content = Content {
        damaged,
        ..run.content
    };
    // Some programs put the text of a scan on a hidden layer.
    if content.glyphs.is_empty() {
        content.glyphs = std::mem::take(&mut content.hidden);
    }
    Ok(content)
}

struct Interpreter<'a> {
    cache: &'a mut Cache,
    cancel: &'a Cancel,
    bounds: Rect,
    content: Content,
    open_forms: Vec<ObjRef>,
    inflated: u64,
    /// Counts text and images, on the page or off it, to tell which forms are mere drawings.
    marks_made: usize,
}

/// The state of one content stream.
struct Scope<'s, 'a> {
    resources: &'s Resources<'a>,
    style: Style,
    saved: Vec<Style>,
    text: Matrix,
    line: Matrix,
    fonts: HashMap<Vec<u8>, usize>,
    /// The open marked sections, each with the index of its first glyph.
    sections: Vec<(usize, Section)>,
}

enum Section {
    Plain,
    Hidden,
    /// It states the text that its glyphs stand for.
    Spelt(String),
}

impl Scope<'_, '_> {
    fn move_line(&mut self, x: f32, y: f32) {
        self.line.translate(x, y);
        self.text = self.line;
    }
}

impl Interpreter<'_> {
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

    fn execute(
        &mut self,
        mut code: Vec<u8>,
        resources: &Resources<'_>,
        style: Style,
    ) -> Result<()> {
        code.extend_from_slice(END_MARK);
        let mut scope = Scope {
            resources,
            style,
            saved: Vec::new(),
            text: Matrix::IDENTITY,
            line: Matrix::IDENTITY,
            fonts: HashMap::new(),
            sections: Vec::new(),
        };
        let mut instructions = UntypedIter::new(&code);
        let mut failures = 0;
        while failures < 100 {
            self.cancel.check()?;
            match instructions.next() {
                Some(step) if **step.operator == END_MARK[1..] => return Ok(()),
                Some(step) => self.apply(&step, &mut scope)?,
                // Asking again resumes after the fault, when the parser got past it.
                None => {
                    self.content.damaged = true;
                    failures += 1;
                }
            }
        }
        Ok(())
    }

    fn apply(&mut self, step: &Instruction<'_, '_>, scope: &mut Scope<'_, '_>) -> Result<()> {
        let style = &mut scope.style;
        match &**step.operator {
            b"q" if scope.saved.len() < MAX_NESTING => scope.saved.push(*style),
            b"Q" => *style = scope.saved.pop().unwrap_or(*style),
            b"cm" => {
                if let Some(matrix) = numbers(step) {
                    style.transform = Matrix(matrix).then(style.transform);
                }
            }
            b"BT" => (scope.text, scope.line) = (Matrix::IDENTITY, Matrix::IDENTITY),
            b"Tc" => [style.char_spacing] = numbers(step).unwrap_or([0.0]),
            b"Tw" => [style.word_spacing] = numbers(step).unwrap_or([0.0]),
            b"TL" => [style.leading] = numbers(step).unwrap_or([0.0]),
            b"Ts" => [style.rise] = numbers(step).unwrap_or([0.0]),
            b"Tz" => style.stretch = numbers(step).map_or(1.0, |[percent]| percent / 100.0),
            b"Tf" => self.select_font(step, scope),
            b"gs" => {
                let states = &scope.resources.ext_g_states;
                let state = name(step).and_then(|name| states.get::<Dict>(name));
                if let Some((font, size)) = state.and_then(|state| state.get::<(Dict, f32)>("Font"))
                {
                    style.font = Some(self.cache.fonts.load(&font));
                    style.size = size;
                }
            }
            operator @ (b"Td" | b"TD") => {
                let [x, y] = numbers(step).unwrap_or_default();
                if operator == b"TD" {
                    style.leading = -y;
                }
                scope.move_line(x, y);
            }
            b"Tm" => {
                scope.line = numbers(step).map_or(scope.line, Matrix);
                scope.text = scope.line;
            }
            b"T*" => scope.move_line(0.0, -scope.style.leading),
            b"Tj" | b"TJ" => self.show(step, scope)?,
            b"'" | b"\"" => {
                if let Some(spacing) = numbers(step) {
                    [style.word_spacing, style.char_spacing] = spacing;
                }
                scope.move_line(0.0, -scope.style.leading);
                self.show(step, scope)?;
            }
            b"BMC" | b"BDC" if scope.sections.len() < MAX_NESTING => {
                let section = section(step, scope.resources, &self.cache.layers);
                scope.sections.push((self.content.glyphs.len(), section));
            }
            b"EMC" => match scope.sections.pop() {
                Some((start, Section::Spelt(text))) => {
                    respell(&mut self.content.glyphs, start, &text)
                }
                Some((start, Section::Hidden)) => self.hide(start),
                _ => {}
            },
            b"BI" => self.note_image(style.transform),
            b"Do" => self.draw_object(step, scope)?,
            _ => {}
        }
        Ok(())
    }

    fn select_font(&mut self, step: &Instruction<'_, '_>, scope: &mut Scope<'_, '_>) {
        [scope.style.size] = numbers(step).unwrap_or([scope.style.size]);
        let Some(name) = name(step) else { return };
        let known = scope.fonts.get(&**name).copied();
        scope.style.font = Some(known.unwrap_or_else(|| {
            let font = self.cache.fonts.find(&scope.resources.fonts, name);
            self.content.damaged |= font.is_none();
            let font = font.unwrap_or_else(|| self.cache.fonts.load(&Dict::empty()));
            scope.fonts.insert(name.to_vec(), font);
            font
        }));
    }

    fn show(&mut self, step: &Instruction<'_, '_>, scope: &mut Scope<'_, '_>) -> Result<()> {
        self.marks_made += 1;
        let Self { cache, content, .. } = self;
        let font = scope
            .style
            .font
            .unwrap_or_else(|| cache.fonts.load(&Dict::empty()));
        let mut pen = Pen::new(cache.fonts.get(font), &scope.style, scope.text, self.bounds);
        let mut write = |item: &Object<'_>| -> Result<()> {
            match item {
                Object::Number(number) => pen.kern(number.as_f32()),
                Object::String(string) => {
                    if content.glyphs.len() + content.hidden.len() + string.as_bytes().len()
                        > MAX_GLYPHS
                    {
                        let message =
                            format!("a page draws more than the limit of {MAX_GLYPHS} characters");
                        return Err(Error::new(Code::LimitExceeded, message));
                    }
                    pen.show(string.as_bytes(), &mut content.glyphs);
                }
                _ => {}
            }
            Ok(())
        };
        match step.operands().last() {
            Some(Object::Array(items)) => {
                items.iter::<Object>().try_for_each(|item| write(&item))?
            }
            Some(string @ Object::String(_)) => write(string)?,
            _ => {}
        }
        pen.finish(&mut scope.text);
        Ok(())
    }

    fn hide(&mut self, start: usize) {
        let Content { glyphs, hidden, .. } = &mut self.content;
        hidden.extend(glyphs.drain(start..));
    }

    fn note_image(&mut self, transform: Matrix) {
        self.marks_made += 1;
        let page_area = (self.bounds.width() * self.bounds.height()) as f32;
        self.content.image_share += transform.area() / page_area;
    }

    fn draw_object(&mut self, step: &Instruction<'_, '_>, scope: &Scope<'_, '_>) -> Result<()> {
        let objects = &scope.resources.x_objects;
        let Some((name, id)) = name(step).and_then(|name| Some((name, objects.get_ref(name)?)))
        else {
            return Ok(());
        };
        if self.cache.drawings.contains(&id) {
            return Ok(());
        }
        let marks_before = self.marks_made;
        let too_deep = self.open_forms.len() >= MAX_FORM_DEPTH || self.open_forms.contains(&id);
        let Some(object) = objects.get::<Stream>(name).filter(|_| !too_deep) else {
            self.content.damaged = true;
            return Ok(());
        };
        let dict = object.dict();
        if !name_is(dict, "Subtype", "Form") {
            self.note_image(scope.style.transform);
            return Ok(());
        }
        self.open_forms.push(id);
        self.draw_form(&object, scope.resources, scope.style)?;
        self.open_forms.pop();
        if self.marks_made == marks_before && !self.content.damaged {
            self.cache.drawings.insert(id);
        }
        Ok(())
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
        let own = dict.get::<Dict>("Resources").map(Resources::new);
        let mut code = Vec::new();
        self.append(form, &mut code)?;
        let start = self.content.glyphs.len();
        self.execute(code, own.as_ref().unwrap_or(outer), style)?;
        if self.cache.layers.hides(dict, b"OC") {
            self.hide(start);
        }
        Ok(())
    }
}

/// The last `N` numbers among the operands, since stray ones may come before them.
fn numbers<const N: usize>(step: &Instruction<'_, '_>) -> Option<[f32; N]> {
    let mut values = [0.0; N];
    let mut count = 0;
    for operand in step.operands() {
        if let Object::Number(number) = operand {
            if count >= N {
                values.rotate_left(1);
            }
            values[count.min(N - 1)] = number.as_f32();
            count += 1;
        }
    }
    (count >= N).then_some(values)
}

fn name<'b, 'a>(step: &Instruction<'b, 'a>) -> Option<&'b Name<'a>> {
    step.operands().find_map(|operand| match operand {
        Object::Name(name) => Some(name),
        _ => None,
    })
}

fn section(step: &Instruction<'_, '_>, resources: &Resources<'_>, layers: &Layers) -> Section {
    let text = match step.operands().nth(1) {
        Some(Object::Dict(properties)) => text_at(properties, "ActualText"),
        Some(Object::Name(name)) if layers.hides(&resources.properties, name) => {
            return Section::Hidden;
        }
        Some(Object::Name(name)) => {
            let properties = resources.properties.get::<Dict>(name);
            properties.and_then(|properties| text_at(&properties, "ActualText"))
        }
        _ => None,
    };
    text.map_or(Section::Plain, Section::Spelt)
}
