//! Word's fields. Most keep the text that they show, but links, symbols and form controls keep only an
//! instruction. One starts, turns from its instruction to its result, and ends, each in any run.

use std::sync::Arc;

use crate::formats::common::{Flow, Look, SymbolFont, tick_box};
use crate::xml::{Tag, Xml};

const MAX_OPEN: usize = 64;
const MAX_INSTRUCTION_BYTES: usize = 8192;

#[derive(Default)]
struct Field {
    instruction: String,
    link: Option<Arc<str>>,
    /// What a tick box or a drop-down list shows.
    value: Option<String>,
    /// How far the flow had come when the result began.
    result_from: Option<usize>,
}

#[derive(Default)]
pub struct Fields(Vec<Field>);

impl Fields {
    pub fn link(&self) -> Option<Arc<str>> {
        self.0.iter().rev().find_map(|field| field.link.clone())
    }

    pub fn begin(&mut self, value: Option<String>) {
        self.0.truncate(MAX_OPEN);
        self.0.push(Field {
            value,
            ..Field::default()
        });
    }

    pub fn set_value(&mut self, value: Option<String>) {
        self.0
            .last_mut()
            .into_iter()
            .for_each(|field| field.value.clone_from(&value));
    }

    pub fn instruct(&mut self, text: &str) {
        let field = self
            .0
            .last_mut()
            .filter(|field| field.instruction.len() < MAX_INSTRUCTION_BYTES);
        field
            .into_iter()
            .for_each(|field| field.instruction += text);
    }

    pub fn start_result(&mut self, flow: &Flow<'_>) {
        if let Some(field) = self.0.last_mut() {
            field.link = link(&words(&field.instruction));
            field.result_from = Some(flow.progress());
        }
    }

    pub fn end(&mut self, flow: &mut Flow<'_>, look: &Look) {
        let field = self
            .0
            .pop()
            .filter(|field| field.result_from.is_none_or(|from| from == flow.progress()));
        if let Some(shown) =
            field.and_then(|field| field.value.or_else(|| shown(&field.instruction)))
        {
            flow.write(&shown, look);
        }
    }
}

/// What a form field shows, from the settings inside its start.
pub fn form_value(xml: &mut Xml<'_>, start: &Tag) -> Option<String> {
    let (mut is_box, mut entries) = (false, Vec::new());
    let (mut chosen, mut default) = (None, None);
    while let Some(tag) = xml.descendant(start) {
        let state = || {
            tag.number("val")
                .unwrap_or(usize::from(tag.flag("val") != Some(false)))
        };
        match tag.name() {
            "checkBox" => is_box = true,
            "checked" | "result" => chosen = Some(state()),
            "default" => default = Some(state()),
            "listEntry" if entries.len() < 1000 => entries.extend(tag.owned("val")),
            _ => {}
        }
    }
    match chosen.or(default).unwrap_or(0) {
        state if is_box => Some(tick_box(state != 0).into()),
        index => entries.into_iter().nth(index),
    }
}

/// The words of an instruction, of which one in quotes may have spaces.
fn words(instruction: &str) -> Vec<&str> {
    let stretches = instruction.split('"').enumerate();
    let words = stretches.flat_map(|(index, stretch)| match index % 2 {
        0 => stretch.split_whitespace().collect(),
        _ => vec![stretch],
    });
    words.collect()
}

fn switch<'a>(words: &[&'a str], name: &str) -> Option<&'a str> {
    words
        .windows(2)
        .find(|pair| pair[0] == name)
        .map(|pair| pair[1])
}

fn link(words: &[&str]) -> Option<Arc<str>> {
    let [name, address, ..] = words else {
        return None;
    };
    if !name.eq_ignore_ascii_case("HYPERLINK") || matches!(address.as_bytes(), [] | [b'\\', _]) {
        return None;
    }
    let address = address.replace(r"\\", r"\");
    Some(
        switch(words, r"\l")
            .map_or(address.clone(), |place| format!("{address}#{place}"))
            .into(),
    )
}

/// What a field that keeps no result shows.
fn shown(instruction: &str) -> Option<String> {
    let words = words(instruction);
    match words.first()?.to_ascii_uppercase().as_str() {
        "SYMBOL" => {
            let code = words.get(1)?;
            let code = code
                .strip_prefix("0x")
                .map_or(code.parse(), |hex| u32::from_str_radix(hex, 16));
            let ch = char::from_u32(code.ok()?)?;
            let font = switch(&words, r"\f").and_then(SymbolFont::named);
            Some(font.map_or(ch, |font| font.show(ch)).into())
        }
        "MACROBUTTON" | "GOTOBUTTON" => Some(words.get(2..)?.join(" ")),
        // Ruby as older versions write it: `EQ \o\ad(\s\up 9(reading),base)`.
        "EQ" if instruction.contains(r"\o") => {
            let (_, base) = instruction
                .rsplit_once("),")
                .or_else(|| instruction.rsplit_once(");"))?;
            Some(base.trim_end().trim_end_matches(')').into())
        }
        _ => None,
    }
}
