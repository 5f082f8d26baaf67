//! Tells whether bytes are text, and finds their encoding.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use nif_support::{Error, Result};

use super::Context;
use crate::document::Notice;

/// How much of a file is looked at to tell what it is.
const SAMPLE_BYTES: usize = 8192;
const UTF_32LE_MARK: &[u8] = b"\xff\xfe\0\0";
const UTF_32BE_MARK: &[u8] = b"\0\0\xfe\xff";

pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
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
pub fn decode(bytes: &[u8], label: Option<&str>, cx: &Context<'_>) -> Result<Decoded> {
    if let Some(text) = utf32(bytes) {
        return Ok(Decoded {
            text: unix_lines(text),
            encoding: "UTF-32",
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
    let encoding = known.unwrap_or_else(|| {
        let guess = guess(bytes);
        let message = format!(
            "the text is not UTF-8 and was read as {}; if that is wrong, set the encoding option",
            guess.name()
        );
        cx.warn(Notice::EncodingGuessed, message);
        guess
    });
    let (text, _, malformed) = encoding.decode(bytes);
    if malformed {
        let message = format!(
            "some bytes are not valid {} and became U+FFFD",
            encoding.name()
        );
        cx.warn(Notice::Damaged, message);
    }
    Ok(Decoded {
        text: unix_lines(text.into_owned()),
        encoding: encoding.name(),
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

/// The encoding that Windows knows by this number.
pub fn code_page(number: i32) -> Option<&'static Encoding> {
    let label = match number {
        866 => "ibm866",
        932 => "shift_jis",
        936 => "gbk",
        949 => "euc-kr",
        950 => "big5",
        10000 => "macintosh",
        20866 => "koi8-r",
        28591..=28606 => &format!("iso-8859-{}", number - 28590),
        50220..=50222 => "iso-2022-jp",
        51932 => "euc-jp",
        65001 => "utf-8",
        _ => &format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes())
}
