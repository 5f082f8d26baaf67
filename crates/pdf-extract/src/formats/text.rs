//! Files that are text: finding their encoding, and whether they are markup, mail or a table.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use nif_support::{Error, Result};

use crate::document::{Notice, Warning};

/// How much of a file is looked at to tell what it is.
const SAMPLE_BYTES: usize = 8192;
const UTF_32LE_MARK: &[u8] = b"\xff\xfe\0\0";
const UTF_32BE_MARK: &[u8] = b"\0\0\xfe\xff";
const HTML_TAGS: [&str; 16] = [
    "!doctype html",
    "html",
    "head",
    "body",
    "meta",
    "title",
    "div",
    "p",
    "h1",
    "h2",
    "table",
    "ul",
    "script",
    "style",
    "span",
    "article",
];
const MAIL_HEADERS: [&str; 9] = [
    "from",
    "to",
    "subject",
    "date",
    "received",
    "message-id",
    "mime-version",
    "return-path",
    "content-type",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Plain,
    Html,
    Xml,
    Mail,
}

pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
    pub warnings: Vec<Warning>,
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

pub fn is_text(bytes: &[u8]) -> bool {
    let binary = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let head = sample(bytes);
    Encoding::for_bom(bytes).is_some()
        || bytes.starts_with(UTF_32BE_MARK)
        || unmarked_utf16(head).is_some()
        // One in a hundred, and one in all but the shortest of texts.
        || head.iter().filter(binary).count() <= (head.len() + 90) / 100
}

/// In UTF-16 with no byte-order mark, spaces and ASCII put zeros on one side of the pairs only.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let pairs = head.as_chunks::<2>().0;
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find_map(|(encoding, high)| {
            let narrow = pairs
                .iter()
                .filter(|pair| pair[high] == 0)
                .map(|pair| pair[1 - high]);
            let (ascii, controls): (Vec<u8>, Vec<u8>) =
                narrow.partition(|byte| *byte >= 32 || byte.is_ascii_whitespace());
            (ascii.len() > (pairs.len() / 12).max(1) && controls.len() * 100 <= ascii.len())
                .then_some(encoding)
        })
}

/// Decodes by the first of: a byte-order mark, the caller's `label`, the file's own declaration,
/// and a guess.
pub fn decode(bytes: &[u8], label: Option<&str>) -> Result<Decoded> {
    if let Some(text) = utf32(bytes) {
        return Ok(Decoded {
            text: unix_lines(text),
            encoding: "UTF-32",
            warnings: Vec::new(),
        });
    }
    let given = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Error::invalid(format!(
                "encoding must name a character encoding such as 'windows-1252', received {label:?}"
            ))
        })
    });
    let known = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or(given.transpose()?)
        .or_else(|| unmarked_utf16(sample(bytes)))
        .or_else(|| is_utf8(bytes).then_some(UTF_8))
        .or_else(|| declared(sample(bytes)));
    let mut warnings = Vec::new();
    let encoding = known.unwrap_or_else(|| {
        let guess = guess(bytes);
        let message = format!(
            "the text is not UTF-8 and was read as {}; if that is wrong, set the encoding option",
            guess.name()
        );
        warnings.push(Warning::new(Notice::EncodingGuessed, message));
        guess
    });
    let (text, _, malformed) = encoding.decode(bytes);
    if malformed {
        let message = format!(
            "some bytes are not valid {} and became U+FFFD",
            encoding.name()
        );
        warnings.push(Warning::new(Notice::Damaged, message));
    }
    Ok(Decoded {
        text: unix_lines(text.into_owned()),
        encoding: encoding.name(),
        warnings,
    })
}

/// Turns the line ends of Windows and old Macs into `\n`, and drops the end-of-file mark of DOS.
pub fn unix_lines(mut text: String) -> String {
    text.truncate(text.trim_end_matches('\x1a').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text
}

/// Whether the bytes are UTF-8, perhaps with a few faults. ISO-2022-JP is all ASCII, but is not.
fn is_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return memchr::memmem::find(bytes, b"\x1b$B").is_none();
    }
    let (mut wide, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().bytes().filter(|&byte| byte >= 0xc2).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    // Text in another encoding forms valid sequences by chance, but far less often than it fails to.
    wide > 2 * faults
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    const ENOUGH: usize = 1 << 20;
    let first_clue = Encoding::iso_2022_jp_ascii_valid_up_to(bytes).saturating_sub(64);
    let clues = &bytes[first_clue..];
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&clues[..clues.len().min(ENOUGH)], clues.len() <= ENOUGH);
    detector.guess(None, false)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, rest) = bytes.split_at_checked(4)?;
    let unit = match mark {
        UTF_32LE_MARK => u32::from_le_bytes,
        UTF_32BE_MARK => u32::from_be_bytes,
        _ => return None,
    };
    let chars = rest
        .as_chunks()
        .0
        .iter()
        .map(|&quad| char::from_u32(unit(quad)));
    Some(
        chars
            .map(|ch| ch.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect(),
    )
}

/// The encoding that a `meta` tag or an XML declaration names.
fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let head = Some(head.trim_start()).filter(|head| head.starts_with('<'))?;
    let (_, after) = head
        .split_once("charset=")
        .or_else(|| head.split_once("encoding="))?;
    let label = after
        .trim_start_matches(['"', '\''])
        .split(['"', '\'', ' ', '>', ';', '/'])
        .next()?;
    // The bytes are known by now to be neither of the Unicode encodings that a page may claim.
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

pub fn flavour(text: &str) -> Flavour {
    let head = text[..text.floor_char_boundary(SAMPLE_BYTES)]
        .trim_start()
        .to_ascii_lowercase();
    let mut markup = head.as_str();
    while markup.starts_with("<?") || markup.starts_with("<!--") {
        let end = if markup.starts_with("<?") {
            "?>"
        } else {
            "-->"
        };
        markup = markup
            .split_once(end)
            .map_or("", |(_, rest)| rest.trim_start());
    }
    let opens = |tag: &&str| {
        let after = markup
            .strip_prefix('<')
            .and_then(|rest| rest.strip_prefix(tag));
        after.is_some_and(|after| after.starts_with(['>', ' ', '\n', '\r', '\t', '/']))
    };
    if HTML_TAGS.iter().any(opens) || (head.starts_with('<') && head.contains("<html")) {
        Flavour::Html
    } else if head.starts_with("<?xml") {
        Flavour::Xml
    } else if is_mail(&head) {
        Flavour::Mail
    } else {
        Flavour::Plain
    }
}

/// Mail opens with nothing but headers, of which three are well known.
fn is_mail(head: &str) -> bool {
    let lines = head.lines().skip(usize::from(head.starts_with("from ")));
    let names = lines
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with([' ', '\t']))
        .map_while(|line| {
            line.split_once(':')
                .map(|(name, _)| name)
                .filter(|name| !name.contains(' '))
        });
    names.filter(|name| MAIL_HEADERS.contains(name)).count() >= 3 && head.contains('@')
}

/// A table has the same number of unquoted separators on nearly every line.
pub fn plain_type(text: &str) -> &'static str {
    let head = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let unquoted: String = head.split('"').step_by(2).collect();
    let is_table = |separator: char| {
        // Prose puts a space after its commas.
        let cells = |line: &str| {
            line.split(separator)
                .skip(1)
                .filter(|cell| !cell.starts_with(' '))
                .count()
        };
        let mut counts: Vec<usize> = unquoted
            .lines()
            .filter(|line| !line.is_empty())
            .map(cells)
            .collect();
        counts.sort_unstable();
        let usual = counts.get(counts.len() / 2).copied().unwrap_or(0);
        let agreeing = counts.iter().filter(|&&count| count == usual).count();
        usual > 0 && agreeing >= 2 && agreeing * 3 >= counts.len() * 2
    };
    if is_table(',') || is_table(';') {
        "text/csv"
    } else if is_table('\t') {
        "text/tab-separated-values"
    } else {
        "text/plain"
    }
}
