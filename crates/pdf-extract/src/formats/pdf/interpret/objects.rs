//! The operators that place pictures and forms.

use hayro_syntax::object::{Dict, Stream};
use hayro_syntax::page::Resources;
use nif_support::Result;

use super::matrix::Matrix;
use super::paths::{as_rule, keep};
use super::pen::Style;
use super::syntax::Operands;
use super::{Content, Interpreter, Scope};
use crate::formats::pdf::drawing::{Area, Fill};
use crate::formats::pdf::objects::name_is;

const MAX_FORM_DEPTH: usize = 64;
const MAX_CACHED_FORMS: usize = 1 << 14;
const UNIT_SQUARE: Area = Area::new(0.0, 0.0, 1.0, 1.0);

impl Interpreter<'_, '_> {
    pub(super) fn note_image(&mut self, scope: &mut Scope<'_, '_>) {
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

    pub(super) fn draw_object(
        &mut self,
        operands: &Operands<'_>,
        scope: &mut Scope<'_, '_>,
    ) -> Result<()> {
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

    pub(super) fn draw_form(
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
