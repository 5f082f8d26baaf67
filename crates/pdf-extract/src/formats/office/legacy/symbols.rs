//! Neither Tika nor anydoc heeds a run's font or height, so "5 µg" would come out as "5 mg" and 10⁶
//! as 106. The characters that are shown are therefore written into the file itself.

use std::ops::Range;

use crate::document::{Script, Style, Text};
use crate::formats::common::symbols::private_code;
use crate::formats::common::{StandIns, SymbolFont};

/// A stretch of text in a stream.
#[derive(Clone)]
pub struct Stretch {
    pub bytes: Range<usize>,
    /// Whether it has two bytes for a character, and not one.
    pub wide: bool,
}

/// How a run is set, where that changes what it says.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Setting {
    pub font: Option<SymbolFont>,
    /// The font of its private characters, if that is another.
    pub private_font: Option<SymbolFont>,
    /// What is shown in place of each of its characters.
    pub symbol: Option<char>,
    pub script: Option<Script>,
}

#[derive(Default)]
pub struct Runs {
    /// All the text of the file.
    pub text: Vec<Stretch>,
    pub special: Vec<(Stretch, Setting)>,
    /// Word's form fields from start to end, each with what it shows.
    pub fields: Vec<(Stretch, String)>,
}

impl Stretch {
    pub fn width(&self) -> usize {
        1 + usize::from(self.wide)
    }

    fn put(&self, stream: &mut [u8], index: usize, ch: char) {
        let at = self.bytes.start + index * self.width();
        stream[at..at + self.width()].copy_from_slice(&(ch as u16).to_le_bytes()[..self.width()]);
    }

    pub fn units<'a>(&self, stream: &'a [u8]) -> impl Iterator<Item = u16> + use<'a> {
        let bytes = stream.get(self.bytes.clone()).unwrap_or_default();
        let units = bytes.chunks_exact(self.width());
        units.map(|unit| u16::from_le_bytes([unit[0], *unit.get(1).unwrap_or(&0)]))
    }
}

impl Setting {
    /// A character for each of `stored`.
    fn show(&self, stored: &[char]) -> Vec<char> {
        let show = |&ch: &char| {
            let font = self
                .private_font
                .filter(|_| private_code(ch).is_some())
                .or(self.font);
            self.symbol
                .filter(|_| !ch.is_control())
                .unwrap_or(font.map_or(ch, |font| font.show(ch)))
        };
        let mut shown: Vec<char> = stored.iter().map(show).collect();
        // Control characters end paragraphs and anchor notes.
        for word in shown
            .split_mut(|ch| ch.is_control())
            .filter(|_| self.script.is_some())
        {
            let mut spelt = Text::default();
            let script = self.script.unwrap_or(Script::Raised);
            spelt.push_script(&word.iter().collect::<String>(), script, &Style::default());
            let spelt: Vec<char> = spelt.as_str().chars().collect();
            if spelt.len() == word.len() {
                word.copy_from_slice(&spelt);
            }
        }
        shown
    }
}

/// Says whether anything was changed. Where a character does not fit in its place, a Latin one that
/// the text does not use stands in for it.
pub fn spell_out(stream: &mut [u8], runs: &Runs, stand_ins: &mut StandIns) -> bool {
    if runs.special.is_empty() && runs.fields.is_empty() {
        return false;
    }
    let mut used = [false; 256];
    for unit in runs.text.iter().flat_map(|stretch| stretch.units(stream)) {
        used[usize::from(unit.min(256) as u8)] = true;
    }
    // In this order the rarest letters, which the text of a chart is least likely to have, go first.
    let mut free = "ÐÞðþÿÝ¤¦¨¯¸"
        .chars()
        .chain('À'..='ÿ')
        .filter(|&ch| !std::mem::replace(&mut used[ch as usize], true));
    let mut stand_in = |meant: String| {
        let known = stand_ins
            .0
            .iter()
            .find(|pair| pair.1 == meant)
            .map(|pair| pair.0);
        known.or_else(|| free.next().inspect(|&ch| stand_ins.0.push((ch, meant))))
    };
    let mut changed = false;
    for (stretch, setting) in &runs.special {
        let stored = stretch
            .units(stream)
            .map(|unit| char::from_u32(unit.into()).unwrap_or_default());
        let stored: Vec<char> = stored.collect();
        let pairs = setting.show(&stored).into_iter().zip(stored).enumerate();
        for (index, (shown, _)) in pairs.filter(|(_, (shown, stored))| shown != stored) {
            let fits = if stretch.wide {
                shown <= '\u{ffff}'
            } else {
                shown.is_ascii()
            };
            if let Some(written) = if fits {
                Some(shown)
            } else {
                stand_in(shown.into())
            } {
                stretch.put(stream, index, written);
                changed = true;
            }
        }
    }
    for (stretch, shown) in &runs.fields {
        if let Some((nothing, value)) = stand_in(String::new()).zip(stand_in(shown.clone())) {
            let places = 0..stretch.bytes.len() / stretch.width();
            places.for_each(|index| {
                stretch.put(stream, index, if index == 2 { value } else { nothing })
            });
            changed = true;
        }
    }
    changed
}
