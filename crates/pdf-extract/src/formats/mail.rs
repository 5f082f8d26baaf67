//! Mail, mailboxes, and web pages that were saved as one file (MHT), which have the form of mail.

mod body;
mod envelope;
pub mod outlook;

use std::io::Cursor;

use mail_parser::mailbox::mbox::MessageIterator;
use mail_parser::{Message, MessageParser, MimeHeaders};
use nif_support::{Code, Error, Result};

use crate::document::{Document, Fields};
use crate::failure::corrupt;
use crate::formats::common::decode::decode;
use crate::formats::common::{Context, Member};
use envelope::Envelope;

/// The parser follows messages inside messages without limit, and so needs one from outside.
const MAX_PARTS: usize = 20_000;
const KNOWN_HEADERS: [&str; 12] = [
    "from",
    "to",
    "cc",
    "subject",
    "date",
    "received",
    "message-id",
    "mime-version",
    "return-path",
    "reply-to",
    "content-type",
    "content-transfer-encoding",
];

/// What the lines before the first blank one are.
#[derive(Default)]
struct Opening {
    known: Vec<&'static str>,
    has_address: bool,
    /// Where text starts that follows the headers with no blank line, as in a pasted message.
    body: Option<usize>,
}

impl Opening {
    fn of(bytes: &[u8]) -> Self {
        /// Some programs wrap a long header without indenting the rest.
        const MAX_STRAY_LINES: usize = 3;
        let (mut opening, mut strays, mut next) = (Self::default(), 0, 0);
        for line in bytes
            .split(|&byte| byte == b'\n')
            .take_while(|line| !matches!(line, [] | [b'\r']))
        {
            let start = next;
            next += line.len() + 1;
            let name = memchr::memchr(b':', line).map(|colon| line[..colon].trim_ascii_end());
            match name.filter(|name| name.iter().all(u8::is_ascii_graphic)) {
                _ if line[0].is_ascii_whitespace()
                    || (start == 0 && line.starts_with(b"From ")) => {}
                Some(name) => {
                    let known = KNOWN_HEADERS
                        .iter()
                        .find(|known| name.eq_ignore_ascii_case(known.as_bytes()));
                    opening.body = opening.body.filter(|_| known.is_none());
                    opening
                        .known
                        .extend(known.filter(|known| !opening.known.contains(known)));
                }
                None if opening.known.is_empty() || strays == MAX_STRAY_LINES => {
                    opening.body.get_or_insert(start);
                    break;
                }
                None => {
                    strays += 1;
                    opening.body.get_or_insert(start);
                }
            }
            opening.has_address |= line.contains(&b'@');
        }
        opening
    }
}

/// Mail opens with headers, of which several are well known.
pub fn is_mail(bytes: &[u8]) -> bool {
    let Opening {
        known, has_address, ..
    } = Opening::of(without_preamble(bytes));
    (known.contains(&"mime-version") && known.contains(&"content-type"))
        || (known.len() >= 3 && has_address)
}

fn without_preamble(bytes: &[u8]) -> &[u8] {
    bytes
        .strip_prefix(b"\xef\xbb\xbf")
        .unwrap_or(bytes)
        .trim_ascii_start()
}

pub fn read(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let bytes = without_preamble(bytes);
    let mut document = if bytes.starts_with(b"From ") {
        mailbox(bytes, cx)
    } else {
        message(bytes, cx)
    }?;
    document.header.container = true;
    Ok(document)
}

fn mailbox(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    const MIME_TYPE: &str = "application/mbox";
    let mut messages = MessageIterator::new(Cursor::new(bytes))
        .flatten()
        .map(|found| found.unwrap_contents());
    let (first, second) = (messages.next().unwrap_or_default(), messages.next());
    if second.is_none() {
        let mut document = message(&first, cx)?;
        document.header.mime_type = MIME_TYPE.into();
        return Ok(document);
    }
    for (bytes, number) in [first].into_iter().chain(second).chain(messages).zip(1..) {
        if !cx.attach(Member::new(&format!("message {number}"), Ok(bytes))) {
            break;
        }
    }
    Ok(cx.document(MIME_TYPE, Vec::new(), Fields::new()))
}

fn message(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let is_part = |at: &usize| {
        bytes[..*at]
            .last_chunk::<12>()
            .is_some_and(|name| name.eq_ignore_ascii_case(b"content-type"))
    };
    if memchr::memchr_iter(b':', bytes).filter(is_part).count() > MAX_PARTS {
        let message = format!("the message has more parts than the limit of {MAX_PARTS}");
        return Err(Error::new(Code::LimitExceeded, message));
    }
    let parted = Opening::of(bytes)
        .body
        .map(|at| [&bytes[..at], b"\n", &bytes[at..]].concat());
    let bytes = parted.as_deref().unwrap_or(bytes);
    let parser = MessageParser::default();
    let message = parser
        .parse(bytes)
        .filter(|message| !message.parts.is_empty());
    let message = message.ok_or_else(|| corrupt("the message has no headers"))?;
    let headers = bytes
        .get(..message.root_part().offset_body as usize)
        .unwrap_or_default();
    let envelope = match str::from_utf8(headers) {
        Ok(_) => Envelope::of(&message),
        // Headers should be ASCII. Those that are not are mostly in the encoding of the body.
        Err(_) => {
            let label = message.parts.iter().find_map(body::stated_encoding);
            let decoded = decode(headers, label.or(cx.request.encoding.as_deref()), cx)?;
            Envelope::of(
                parser
                    .parse_headers(&decoded.text)
                    .as_ref()
                    .unwrap_or(&message),
            )
        }
    };
    let mut flow = cx.flow();
    let is_page = is_saved_page(&message);
    if !is_page {
        envelope.write(&mut flow);
    }
    let mut fields = body::write(&message, cx, &mut flow)?;
    if !is_page {
        fields.clear();
    }
    fields.remove("Content-Type");
    fields.extend(envelope.into_fields());
    let mime_type = if is_page {
        "multipart/related"
    } else {
        "message/rfc822"
    };
    Ok(cx.document(mime_type, flow.finish(), fields))
}

/// A browser fills in a sender and a subject too, but gives no address.
fn is_saved_page(message: &Message<'_>) -> bool {
    let mut senders = message.from().into_iter().flat_map(|from| from.iter());
    let has_sender = senders.any(|sender| {
        sender
            .address()
            .is_some_and(|address| address.contains('@'))
    });
    let is_page =
        message.is_content_type("multipart", "related") || message.is_content_type("text", "html");
    is_page && !has_sender && message.to().is_none()
}
