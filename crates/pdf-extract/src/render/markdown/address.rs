//! Which addresses may become links.

use super::escape::starts_entity;

const SCHEMES: [&str; 5] = ["http", "https", "mailto", "tel", "ftp"];

/// The address as it can stand in Markdown or in an HTML attribute. `None` if it could run a script,
/// or leads to an anchor, since the output has none.
pub fn safe(address: &str) -> Option<String> {
    let address = address.trim();
    let head = address.split(['/', '?', '#']).next()?;
    let scheme = head.split_once(':').map(|(scheme, _)| scheme);
    let known = |scheme: &str| SCHEMES.iter().any(|each| each.eq_ignore_ascii_case(scheme));
    if address.is_empty() || address.starts_with('#') || !scheme.is_none_or(known) {
        return None;
    }
    let mut safe = String::with_capacity(address.len());
    for (at, ch) in address.char_indices() {
        if ch.is_control() || ch.is_whitespace() || "()<>\\|`\"".contains(ch) {
            for byte in ch.encode_utf8(&mut [0; 4]).bytes() {
                safe += &format!("%{byte:02X}");
            }
        } else if ch == '&' && starts_entity(&address[at..]) {
            safe += "&amp;";
        } else {
            safe.push(ch);
        }
    }
    Some(safe)
}

/// Whether a parser would take the last word of `text` for an address.
pub fn ends(text: &str) -> bool {
    let word = text.rsplit(' ').next().unwrap_or_default();
    word.contains("://") || word.starts_with("www.")
}

/// Whether `text` spells the address out, so that a parser links it unaided.
pub fn is_spelt_by(address: &str, text: &str) -> bool {
    let text = text.trim().trim_end_matches(['/', '.', ',']);
    match address.trim_end_matches('/').strip_suffix(text) {
        Some("") => text.starts_with("http"),
        Some("http://" | "https://") => text.starts_with("www."),
        Some("mailto:") => true,
        _ => false,
    }
}
