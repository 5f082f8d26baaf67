//! The operators that show text.

use hayro_syntax::object::Dict;
use nif_support::{Code, Error, Result};

use super::marks::{Section, respell};
use super::pen::Pen;
use super::syntax::Operands;
use super::{Content, Interpreter, Scope};
use crate::formats::pdf::drawing::{Area, Glyph, Look};

const MAX_GLYPHS: usize = 4_000_000;

impl Interpreter<'_, '_> {
    /// A form that does not list a font may mean the page's.
    pub(super) fn select_font<'s>(&mut self, operands: &Operands<'s>, scope: &mut Scope<'s, '_>) {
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

    pub(super) fn show(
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

    pub(super) fn close_section(&mut self, scope: &mut Scope<'_, '_>) -> Result<()> {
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

    /// TeX has no glyph for `_`, and draws a short rule on the baseline after the letter before it.
    pub(super) fn note_underscore(&mut self, rule: Area) {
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
}
