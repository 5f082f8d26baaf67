//! Optional content: the layers that a viewer hides when it opens the file.

use std::collections::HashSet;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Array, Dict, MaybeRef, Name, ObjRef, Object};

use crate::formats::pdf::navigation::catalog;
use crate::formats::pdf::objects::name_is;

const MAX_TERMS: usize = 256;

#[derive(Default)]
pub struct Layers {
    hidden: HashSet<ObjRef>,
}

/// The references in the array under `key`, or the one reference that stands for such an array.
fn references(dict: &Dict<'_>, key: &str) -> Vec<ObjRef> {
    let Some(array) = dict.get::<Array>(key) else {
        return Vec::from_iter(dict.get_ref(key));
    };
    let reference = |item| match item {
        MaybeRef::Ref(id) => Some(id),
        MaybeRef::NotRef(_) => None,
    };
    array.raw_iter().filter_map(reference).collect()
}

impl Layers {
    pub fn new(pdf: &Pdf) -> Self {
        let properties = catalog(pdf).get::<Dict>("OCProperties").unwrap_or_default();
        let view = properties.get::<Dict>("D").unwrap_or_default();
        let mut hidden = HashSet::new();
        if name_is(&view, "BaseState", "OFF") {
            hidden.extend(references(&properties, "OCGs"));
            for shown in references(&view, "ON") {
                hidden.remove(&shown);
            }
        }
        hidden.extend(references(&view, "OFF"));
        Self { hidden }
    }

    /// Whether `dict` has under `key` a hidden layer, or a rule about layers that hides content.
    pub fn hides(&self, dict: &Dict<'_>, key: &[u8]) -> bool {
        if !dict.contains_key(key) {
            return false;
        }
        let is_hidden = |id: &ObjRef| self.hidden.contains(id);
        let rule = dict.get::<Dict>(key).unwrap_or_default();
        if let Some(expression) = rule.get::<Array>("VE") {
            return self.holds(&expression, &mut { MAX_TERMS }) == Some(false);
        }
        let layers = references(&rule, "OCGs");
        if layers.is_empty() {
            return dict.get_ref(key).as_ref().is_some_and(is_hidden);
        }
        match rule.get::<Name>("P").as_deref() {
            Some(b"AllOn") => layers.iter().any(is_hidden),
            Some(b"AnyOff") => !layers.iter().any(is_hidden),
            Some(b"AllOff") => !layers.iter().all(is_hidden),
            _ => layers.iter().all(is_hidden),
        }
    }

    /// Whether an expression such as `[/And a [/Not b]]` shows its content. `None` if it is faulty
    /// or has more than `terms` terms.
    fn holds(&self, expression: &Array<'_>, terms: &mut usize) -> Option<bool> {
        let operator = expression.iter::<Name>().next()?;
        let (mut all, mut any) = (true, false);
        for (raw, term) in expression
            .raw_iter()
            .zip(expression.iter::<Object>())
            .skip(1)
        {
            *terms = terms.checked_sub(1)?;
            let shows = match (raw, term) {
                (_, Object::Array(inner)) => self.holds(&inner, terms)?,
                (MaybeRef::Ref(layer), _) => !self.hidden.contains(&layer),
                _ => return None,
            };
            (all, any) = (all && shows, any || shows);
        }
        match &*operator {
            b"And" => Some(all),
            b"Or" => Some(any),
            b"Not" => Some(!any),
            _ => None,
        }
    }
}
