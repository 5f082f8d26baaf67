//! Outlook's MSG files: a compound file with a stream for each property, and a folder for each
//! recipient and attachment. The numbers are those of MS-OXMSG.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use mail_parser::{DateTime, MessageParser};
use nif_support::Result;

use super::envelope::Envelope;
use crate::document::Document;
use crate::failure::{corrupt, unsupported};
use crate::formats::common::bytes::{u16_at, u32_at, utf16};
use crate::formats::common::decode::{code_page, decode};
use crate::formats::common::html::{self, Syntax};
use crate::formats::common::{Compound, Context, Member};

/// The stream that holds the properties of a fixed size.
pub const PROPERTIES: &str = "__properties_version1.0";

const SUBJECT: u16 = 0x0037;
const SENT: u16 = 0x0039;
const TRANSPORT_HEADERS: u16 = 0x007d;
const RECIPIENT_KIND: u16 = 0x0c15;
const SENDER_NAME: u16 = 0x0c1a;
const SENDER_ADDRESSES: [u16; 2] = [0x5d01, 0x0c1f];
const PLAIN_BODY: u16 = 0x1000;
const RICH_BODY: u16 = 0x1009;
const HTML_BODY: u16 = 0x1013;
const NAME: u16 = 0x3001;
const ADDRESSES: [u16; 2] = [0x39fe, 0x3003];
const CONTENT: u16 = 0x3701;
const CONTENT_ID: u16 = 0x3712;
const MEDIA_TYPE: u16 = 0x370e;
const FILE_NAMES: [u16; 3] = [0x3707, 0x3704, NAME];
const HTML_CODE_PAGE: u16 = 0x3fde;
const TEXT_CODE_PAGE: u16 = 0x3ffd;

/// The message, a recipient or an attachment.
struct Item<'a> {
    streams: Compound,
    /// That of the message's texts, where they are not in Unicode.
    encoding: Option<&'static str>,
    cx: &'a Context<'a>,
}

impl Item<'_> {
    fn stream(&self, property: u16, kind: u16) -> Option<&[u8]> {
        self.streams
            .stream(&format!("__substg1.0_{property:04X}{kind:04X}"))
    }

    fn binary(&self, property: u16) -> Option<&[u8]> {
        self.stream(property, 0x102)
    }

    fn text(&self, property: u16) -> Option<String> {
        let narrow = || {
            Some(
                decode(self.stream(property, 0x1e)?, self.encoding, self.cx)
                    .ok()?
                    .text,
            )
        };
        let text = self.stream(property, 0x1f).map(utf16).or_else(narrow)?;
        Some(text.trim_end_matches('\0').to_owned()).filter(|text| !text.trim().is_empty())
    }

    fn number(&self, property: u16) -> Option<u64> {
        let mut entries = self.streams.stream(PROPERTIES)?.rchunks_exact(16);
        let entry = entries.find(|entry| u16_at(entry, 2) == Some(property))?;
        Some(u64::from(u32_at(entry, 12)?) << 32 | u64::from(u32_at(entry, 8)?))
    }

    fn encoding(&self, property: u16) -> Option<&'static str> {
        code_page(self.number(property)? as i32).map(Encoding::name)
    }

    /// As a header of a message would have it. An address inside a company is not one for mail.
    fn person(&self, name: u16, addresses: [u16; 2]) -> String {
        let address = addresses
            .iter()
            .filter_map(|&property| self.text(property))
            .find(|found| found.contains('@'));
        let name = self
            .text(name)
            .filter(|name| Some(name) != address.as_ref());
        let name = name.map(|name| format!("\"{}\" ", name.replace(['"', '\\'], "")));
        name.unwrap_or_default()
            + &address
                .map(|address| format!("<{address}>"))
                .unwrap_or_default()
    }

    fn take(&mut self, prefix: &str) -> Vec<Self> {
        let folder = |path: &Path| {
            let top = path
                .iter()
                .next()
                .filter(|top| top.to_string_lossy().starts_with(prefix));
            top.map(PathBuf::from)
        };
        let folders = self.streams.take_folders(folder).into_values();
        folders.map(|streams| Self { streams, ..*self }).collect()
    }

    fn headers(&mut self) -> String {
        /// Windows counts tenths of a microsecond from 1601.
        const SECONDS_TO_1970: i64 = 11_644_473_600;
        let recipients = self.take("__recip_version1.0");
        let people = |kind| {
            let of_kind = recipients
                .iter()
                .filter(|one| one.number(RECIPIENT_KIND).unwrap_or(1) & 3 == kind);
            of_kind
                .map(|one| one.person(NAME, ADDRESSES))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let sent = self
            .number(SENT)
            .map(|ticks| DateTime::from_timestamp((ticks / 10_000_000) as i64 - SECONDS_TO_1970));
        let headers = [
            ("Subject", self.text(SUBJECT).unwrap_or_default()),
            ("From", self.person(SENDER_NAME, SENDER_ADDRESSES)),
            ("To", people(1)),
            ("Cc", people(2)),
            ("Bcc", people(3)),
            (
                "Date",
                sent.filter(DateTime::is_valid)
                    .map(|date| date.to_rfc822())
                    .unwrap_or_default(),
            ),
        ];
        let own =
            headers.map(|(name, value)| format!("{name}: {}\n", value.replace(['\r', '\n'], " ")));
        // Of two headers with one name the later counts, so these only add to the metadata.
        let received = self.text(TRANSPORT_HEADERS).unwrap_or_default();
        let received = received
            .lines()
            .skip_while(|line| !line.contains(':'))
            .take_while(|line| !line.is_empty());
        received
            .map(|line| format!("{line}\n"))
            .chain(own)
            .collect()
    }
}

pub fn read(bytes: &[u8], cx: &Context<'_>) -> Result<Document> {
    let mut message = Item {
        streams: Compound::read(bytes)?,
        encoding: None,
        cx,
    };
    message.encoding = message.encoding(TEXT_CODE_PAGE);
    let attachments = message.take("__attach_version1.0");
    let headers = message.headers();
    let parsed = MessageParser::default().parse_headers(&headers);
    let envelope = Envelope::of(&parsed.ok_or_else(|| corrupt("the message has no headers"))?);
    let mut flow = cx.flow();
    envelope.write(&mut flow);
    let page = message
        .binary(HTML_BODY)
        .map(|page| decode(page, message.encoding(HTML_CODE_PAGE), cx));
    let page = page
        .transpose()?
        .map(|page| page.text)
        .or_else(|| message.text(HTML_BODY));
    match (&page, message.text(PLAIN_BODY)) {
        (Some(page), _) => flow.extend(html::read(page, Syntax::Html, cx)?.0),
        (None, Some(text)) => flow.add_paragraphs(&text),
        (None, None) if message.binary(RICH_BODY).is_some() => {
            return Err(unsupported(
                "the message has its body only as RTF, which needs the extractous engine",
            ));
        }
        (None, None) => {}
    }
    for (mut attachment, number) in attachments.into_iter().zip(1..) {
        let name = FILE_NAMES
            .iter()
            .find_map(|&property| attachment.text(property));
        let is_picture = attachment
            .text(MEDIA_TYPE)
            .is_some_and(|kind| kind.starts_with("image/"));
        let is_in_body = |id: String| {
            page.as_ref()
                .is_some_and(|page| page.contains(&format!("cid:{id}")))
        };
        if is_picture
            && cx.request.ocr.is_none()
            && attachment.text(CONTENT_ID).is_some_and(is_in_body)
        {
            continue;
        }
        // A message or an object is a folder of streams.
        let bytes = match attachment
            .take(&format!("__substg1.0_{CONTENT:04X}000D"))
            .pop()
        {
            Some(inner) => inner.streams.write(),
            None => attachment
                .binary(CONTENT)
                .map(Into::into)
                .ok_or_else(|| unsupported("it is only a link to a file")),
        };
        let member = Member::new(&name.unwrap_or(format!("attachment {number}")), bytes);
        cx.attach(Member {
            always_named: true,
            ..member
        });
    }
    let mut document = cx.document(
        "application/vnd.ms-outlook",
        flow.finish(),
        envelope.into_fields(),
    );
    document.header.container = true;
    Ok(document)
}
