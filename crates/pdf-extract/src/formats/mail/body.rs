//! Sorts the parts of a message into its body and its attachments.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use mail_parser::decoders::base64::base64_decode;
use mail_parser::decoders::charsets::map::charset_decoder;
use mail_parser::decoders::quoted_printable::quoted_printable_decode;
use mail_parser::{Message, MessagePart, MimeHeaders, PartType};
use nif_support::Result;

use crate::document::{Fields, Notice};
use crate::formats::common::decode::{decode, unix_lines};
use crate::formats::common::html::{self, Syntax};
use crate::formats::common::{Context, Flow, Member};

const MAX_DEPTH: usize = 50;

struct Body<'a> {
    message: &'a Message<'a>,
    cx: &'a Context<'a>,
    /// What the head of the first HTML part says.
    fields: Option<Fields>,
    attached: usize,
}

pub fn write(message: &Message<'_>, cx: &Context<'_>, flow: &mut Flow<'_>) -> Result<Fields> {
    let mut body = Body {
        message,
        cx,
        fields: None,
        attached: 0,
    };
    body.part(message.root_part(), 0, flow)?;
    Ok(body.fields.unwrap_or_default())
}

fn parameter<'a>(part: &'a MessagePart<'_>, name: &str) -> Option<&'a str> {
    part.content_type()?.attribute(name)
}

/// The encoding that a part names. ASCII is often claimed for text that is not, and says nothing.
pub fn stated_encoding<'a>(part: &'a MessagePart<'_>) -> Option<&'a str> {
    let label =
        parameter(part, "charset").filter(|label| !label.to_ascii_lowercase().contains("ascii"));
    label.filter(|label| Encoding::for_label_no_replacement(label.as_bytes()).is_some())
}

fn media_type(part: &MessagePart<'_>) -> String {
    let stated = part
        .content_type()
        .map(|kind| format!("{}/{}", kind.ctype(), kind.subtype().unwrap_or_default()));
    stated.unwrap_or("text/plain".into()).to_ascii_lowercase()
}

impl Body<'_> {
    fn part(&mut self, part: &MessagePart<'_>, depth: usize, flow: &mut Flow<'_>) -> Result<()> {
        self.cx.budget.cancel.check()?;
        let kind = media_type(part);
        let is_file = part
            .content_disposition()
            .is_some_and(|place| place.is_attachment())
            || (depth > 0 && part.attachment_name().is_some());
        match (&part.body, kind.as_str()) {
            (PartType::Multipart(_), _) if depth >= MAX_DEPTH => {
                self.cx.skipped("a part that is nested too deeply")
            }
            (PartType::Multipart(_), "multipart/encrypted") => {
                self.cx.skipped("the encrypted part of the message")
            }
            (PartType::Multipart(ids), _) => {
                let message = self.message;
                let children: Vec<_> = ids.iter().filter_map(|&id| message.part(id)).collect();
                self.parts(&children, &kind, depth + 1, flow)?;
            }
            (
                _,
                "application/pkcs7-signature"
                | "application/x-pkcs7-signature"
                | "application/pgp-signature",
            ) => {}
            (PartType::Message(_), _) => self.attach(part),
            _ if is_file => self.attach(part),
            (_, "text/html") => {
                let (blocks, fields) = html::read(&self.text(part)?, Syntax::Html, self.cx)?;
                self.fields.get_or_insert(fields);
                flow.extend(blocks);
            }
            // One that claims to have parts and has none is shown as it is.
            (_, kind)
                if kind == "text/plain" || kind == "text/" || kind.starts_with("multipart/") =>
            {
                let is = |name, value: &str| {
                    parameter(part, name).is_some_and(|found| found.eq_ignore_ascii_case(value))
                };
                let text = self.text(part)?;
                flow.add_paragraphs(&if is("format", "flowed") {
                    unwrap_lines(&text, is("delsp", "yes"))
                } else {
                    text
                });
            }
            _ => self.attach(part),
        }
        Ok(())
    }

    fn parts(
        &mut self,
        parts: &[&MessagePart<'_>],
        kind: &str,
        depth: usize,
        flow: &mut Flow<'_>,
    ) -> Result<()> {
        let before = flow.progress();
        if kind == "multipart/alternative" {
            // The richest form comes last. An invitation has its calendar entry among them.
            for part in parts.iter().rev() {
                let is_body = matches!(media_type(part).as_str(), "text/plain" | "text/html")
                    || part.is_multipart();
                if media_type(part) == "text/calendar" || (is_body && flow.progress() == before) {
                    self.part(part, depth, flow)?;
                }
            }
            return Ok(());
        }
        for (index, part) in parts.iter().enumerate() {
            match media_type(part) {
                _ if kind != "multipart/related" || index == 0 => self.part(part, depth, flow)?,
                // The rest are what the first part is drawn with: styles, scripts, fonts, pictures.
                kind if kind.starts_with("image/") && self.cx.request.ocr.is_none() => {}
                kind if ["css", "script", "font", "/xml", "officetheme", "x-mso"]
                    .iter()
                    .any(|word| kind.contains(word)) => {}
                _ => self.attach(part),
            }
        }
        Ok(())
    }

    /// The part's bytes, with only the encoding for transport undone.
    fn bytes<'p>(&'p self, part: &'p MessagePart<'_>) -> Cow<'p, [u8]> {
        if part.is_encoding_problem {
            self.cx.warn(
                Notice::Damaged,
                "a part of the message is cut off or wrongly encoded",
            );
        }
        let raw = self
            .message
            .raw_message
            .get(part.offset_body as usize..part.offset_end as usize);
        let raw = raw.unwrap_or_default();
        let transport = part
            .content_transfer_encoding()
            .unwrap_or_default()
            .to_ascii_lowercase();
        let decoded = match (&part.body, transport.trim()) {
            (PartType::Binary(bytes) | PartType::InlineBinary(bytes), _)
                if !part.is_encoding_problem =>
            {
                return bytes[..].into();
            }
            (_, "base64") => {
                let is_digit = |byte: &u8| byte.is_ascii_alphanumeric() || b"+/=".contains(byte);
                base64_decode(raw).or_else(|| {
                    base64_decode(&raw.iter().copied().filter(is_digit).collect::<Vec<_>>())
                })
            }
            (_, "quoted-printable") => quoted_printable_decode(raw),
            _ => None,
        };
        decoded.map_or(raw.into(), Into::into)
    }

    fn text(&self, part: &MessagePart<'_>) -> Result<String> {
        let bytes = self.bytes(part);
        let label = stated_encoding(part);
        // Mail has some encodings that the web has not, such as UTF-7 and those of DOS.
        let other = parameter(part, "charset")
            .filter(|name| Encoding::for_label_no_replacement(name.as_bytes()).is_none());
        if let Some(decoder) = other.and_then(|name| charset_decoder(name.as_bytes())) {
            return Ok(unix_lines(decoder(&bytes)));
        }
        let fallback = self
            .cx
            .request
            .encoding
            .as_deref()
            .filter(|_| UTF_8.decode_without_bom_handling(&bytes).1);
        Ok(decode(&bytes, label.or(fallback), self.cx)?.text)
    }

    fn attach(&mut self, part: &MessagePart<'_>) {
        self.attached += 1;
        let subject = part
            .message()
            .filter(|inner| !inner.parts.is_empty())
            .and_then(Message::subject);
        let location = part
            .content_location()
            .and_then(|address| address.rsplit('/').next());
        let name = [part.attachment_name(), subject, location]
            .into_iter()
            .flatten()
            .find(|name| !name.is_empty());
        self.cx.attach(Member {
            name: name.map_or_else(|| format!("attachment {}", self.attached), Into::into),
            bytes: Ok(self.bytes(part).into_owned()),
            encoding: stated_encoding(part).map(Into::into),
            always_named: name.is_some(),
        });
    }
}

/// Joins the lines of `format=flowed` text, where a space at the end of one means that it goes on.
fn unwrap_lines(text: &str, drops_space: bool) -> String {
    let mut out = String::with_capacity(text.len());
    // How deeply the line that goes on is quoted.
    let mut open = None;
    for line in text.lines() {
        let rest = line.trim_start_matches('>');
        let depth = line.len() - rest.len();
        let rest = rest.strip_prefix(' ').unwrap_or(rest);
        let goes_on = rest.ends_with(' ') && rest != "-- ";
        match open {
            Some(before) if before == depth && !rest.is_empty() => out += rest,
            Some(_) => out.extend(["\n", line]),
            None => out += if depth == 0 { rest } else { line },
        }
        match goes_on {
            true if drops_space => drop(out.pop()),
            true => {}
            false => out.push('\n'),
        }
        open = goes_on.then_some(depth);
    }
    out
}
