//! The colour that fills or strokes.

use hayro_syntax::object::{Array, Dict, Name};

use crate::formats::pdf::drawing::Colour;

#[derive(Clone, Copy, Default)]
pub struct Ink {
    pub colour: Colour,
    /// Whether its space counts amounts of a dye, so that 1 is dark.
    is_tint: bool,
}

impl Ink {
    /// The first colour of the space that `spaces` has under `name`.
    pub fn in_space(spaces: &Dict<'_>, name: Option<Name<'_>>) -> Self {
        let family = name.and_then(|name| spaces.get::<Array>(name)?.iter::<Name>().next());
        Self {
            colour: [0; 3],
            is_tint: matches!(family.as_deref(), Some(b"Separation" | b"DeviceN")),
        }
    }

    pub fn of_device(components: &[f32]) -> Self {
        Self::default().mixed(components)
    }

    /// Tells the space by the number of components. A pattern has none.
    pub fn mixed(self, components: &[f32]) -> Self {
        let levels = match *components {
            [tint, ..] if self.is_tint => [1.0 - tint; 3],
            [grey] => [grey; 3],
            [red, green, blue] => [red, green, blue],
            [cyan, magenta, yellow, black] => {
                [cyan, magenta, yellow].map(|dye| (1.0 - dye) * (1.0 - black))
            }
            _ => [0.5; 3],
        };
        Self {
            colour: levels.map(|level| (level * 255.0 + 0.5) as u8),
            ..self
        }
    }
}
