//! From the name of a glyph to its text.

use std::collections::HashMap;
use std::sync::LazyLock;

use pdf_encoding::glyphname_to_unicode;

/// Names from TeX's fonts that the Adobe Glyph List lacks.
const TEX_NAMES: &str = "Ifractur ℑ Rfractur ℜ angbracketleft ⟨ angbracketright ⟩ arrowbothv ↕ \
    arrowdblbothv ⇕ arrowhookleft ↪ arrowhookright ↩ arrowleftbothalf ↽ arrowlefttophalf ↼ \
    arrownortheast ↗ arrownorthwest ↖ arrowrightbothalf ⇁ arrowrighttophalf ⇀ arrowsoutheast ↘ \
    arrowsouthwest ↙ bardbl ∥ ceilingleft ⌈ ceilingright ⌉ check ✓ circledivide ⊘ circledot ⊙ \
    circleminus ⊖ circlecopyrt ◯ contintegral ∮ coproduct ∐ diamondmath ⋄ dotlessj ȷ epsilon1 ϵ \
    equivasymptotic ≍ flat ♭ floorleft ⌊ floorright ⌋ follows ≻ followsequal ⪰ greatermuch ≫ \
    greaterorequalslant ⩾ hat ˆ intersectionsq ⊓ latticetop ⊤ lessmuch ≪ lessorequalslant ⩽ \
    lscript ℓ mapsto ↦ natural ♮ negationslash \u{338} notexistential ∄ owner ∋ pi1 ϖ \
    planckover2pi ℏ planckover2pi1 ℏ precedesequal ⪯ prime ′ rho1 ϱ sharp ♯ similarequal ≃ \
    slurabove ⌢ slurbelow ⌣ square □ squaresolid ■ star ⋆ subsetnoteql ⊊ subsetsqequal ⊑ \
    supersetnoteql ⊋ supersetsqequal ⊒ triangle △ triangleinv ▽ triangleleft ◁ triangleright ▷ \
    turnstileleft ⊢ turnstileright ⊣ unionmulti ⊎ unionsq ⊔ vector \u{20d7} vextenddouble ∥ \
    vextendsingle | visiblespace ␣ wreathproduct ≀";

/// Endings that name a size or a style of another glyph.
const VARIANTS: [&str; 13] = [
    "big", "Big", "bigg", "Bigg", "text", "display", "wide", "wider", "widest", "small",
    "oldstyle", "superior", "inferior",
];

pub fn text_of_name(name: &str) -> Option<String> {
    let base = name.split('.').next().filter(|base| !base.is_empty())?;
    base.split('_').map(component).collect()
}

fn component(name: &str) -> Option<String> {
    // The list gives small capitals and old-style digits private characters, which help nobody.
    let public = |text: &&str| !text.starts_with(|ch| ('\u{e000}'..='\u{f8ff}').contains(&ch));
    let variant = || {
        let mut stems = VARIANTS
            .iter()
            .filter_map(|ending| name.strip_suffix(ending));
        stems.find_map(listed)
    };
    let text = listed(name)
        .filter(public)
        .or_else(variant)
        .or_else(|| listed(name));
    text.map(String::from).or_else(|| by_code_point(name))
}

fn listed(name: &str) -> Option<&'static str> {
    static TEX: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let words = TEX_NAMES.split(' ');
        words
            .clone()
            .step_by(2)
            .zip(words.skip(1).step_by(2))
            .collect()
    });
    // The list has the signs for increment and ohm under the names of these two letters.
    match name {
        "Delta" => Some("Δ"),
        "Omega" => Some("Ω"),
        _ => glyphname_to_unicode(name).or_else(|| TEX.get(name).copied()),
    }
}

fn by_code_point(name: &str) -> Option<String> {
    let value = |hex: &[u8]| u32::from_str_radix(str::from_utf8(hex).ok()?, 16).ok();
    match name.as_bytes() {
        [b'u', b'n', b'i', hex @ ..] if !hex.is_empty() && hex.len() % 4 == 0 => {
            let units: Option<Vec<u16>> = hex
                .chunks(4)
                .map(|unit| Some(value(unit)? as u16))
                .collect();
            String::from_utf16(&units?).ok()
        }
        [b'u', hex @ ..] if (4..=6).contains(&hex.len()) => {
            char::from_u32(value(hex)?).map(String::from)
        }
        _ => None,
    }
}

/// The character code that a made-up name spells out, as `a65`, `C65`, `G41` and `x41` do.
pub fn code_in_name(name: &str) -> Option<u8> {
    let digits = name.trim_start_matches(|ch: char| ch.is_ascii_alphabetic());
    match name.as_bytes() {
        [b'G' | b'x', _, _] => u8::from_str_radix(name.get(1..)?, 16).ok(),
        [b'a' | b'c' | b'C' | b'0'..=b'9', ..] if !name.starts_with("cid") => digits.parse().ok(),
        _ => None,
    }
}

/// Whether `name` is the one that dvips gives to `code` in a bitmap font: 360 more, in base 36.
pub fn is_dvips_name(name: &[u8], code: u8) -> bool {
    let value = |name| u32::from_str_radix(str::from_utf8(name).ok()?, 36).ok();
    name.len() == 2 && name[0].is_ascii_uppercase() && value(name) == Some(360 + u32::from(code))
}

#[cfg(test)]
mod tests {
    use super::text_of_name;

    #[test]
    fn reads_each_naming_convention() {
        let names = [
            "adieresis",
            "f_f_i",
            "a.sc",
            "uni20AC",
            "u1F600",
            "summationdisplay",
            "prime",
            "oneoldstyle",
            "g17",
            ".notdef",
        ];
        let texts = names.map(|name| text_of_name(name).unwrap_or_default());
        assert_eq!(texts, ["ä", "ffi", "a", "€", "😀", "∑", "′", "1", "", ""]);
    }
}
