//! A message's subject, sender, recipients and date, as text and as metadata.

use mail_parser::{Addr, Address, HeaderName, Message, MimeHeaders};

use crate::document::{Fields, Kind};
use crate::formats::common::Flow;

pub struct Envelope {
    /// The lines that stand above the body.
    lines: Vec<(&'static str, String)>,
    /// Under the names that the extractous engine gives them.
    fields: Fields,
}

fn written(address: &Addr<'_>) -> String {
    match (address.name(), address.address()) {
        (Some(name), Some(address)) => format!("{name} <{address}>"),
        (name, address) => name.or(address).unwrap_or_default().into(),
    }
}

impl Envelope {
    pub fn of(message: &Message<'_>) -> Self {
        let mut fields = Fields::new();
        let mut add = |name: &str, value: Option<&str>| {
            value.inspect(|&value| fields.entry(name.into()).or_default().push(value.into()));
        };
        let mut lines = vec![("Subject", message.subject().unwrap_or_default().into())];
        add("dc:title", message.subject());
        add("dc:subject", message.subject());
        for sender in message.from().into_iter().flat_map(Address::iter) {
            add("dc:creator", Some(&written(sender)));
            add("Message:From-Name", sender.name());
            add("Message:From-Email", sender.address());
        }
        for (label, list) in [
            ("From", message.from()),
            ("To", message.to()),
            ("Cc", message.cc()),
            ("Bcc", message.bcc()),
        ] {
            let people: Vec<_> = list
                .into_iter()
                .flat_map(Address::iter)
                .map(written)
                .collect();
            people
                .iter()
                .for_each(|person| add(&format!("Message-{label}"), Some(person)));
            lines.push((label, people.join(", ")));
        }
        lines.push((
            "Date",
            message
                .header_raw(HeaderName::Date)
                .unwrap_or_default()
                .into(),
        ));
        let date = message.date().filter(|date| date.is_valid());
        let in_utc = date
            .map(|date| mail_parser::DateTime::from_timestamp(date.to_timestamp()).to_rfc3339());
        add("dcterms:created", in_utc.as_deref());
        if let Some(kind) = message
            .content_type()
            .filter(|kind| kind.ctype() == "multipart")
        {
            add("Multipart-Subtype", kind.subtype());
            add("Multipart-Boundary", kind.attribute("boundary"));
        }
        for (name, value) in message.headers_raw() {
            if !lines
                .iter()
                .any(|(label, _)| label.eq_ignore_ascii_case(name))
            {
                add(
                    &format!("Message:Raw-Header:{name}"),
                    Some(&one_line(value)),
                );
            }
        }
        Self { lines, fields }
    }

    pub fn write(&self, flow: &mut Flow<'_>) {
        for (label, value) in self
            .lines
            .iter()
            .filter(|(_, value)| !value.trim().is_empty())
        {
            flow.write_plain(&format!("{label}: {}\n", one_line(value)));
        }
        flow.end(Kind::Paragraph);
    }

    pub fn into_fields(self) -> Fields {
        self.fields
    }
}

fn one_line(value: &str) -> String {
    value.split_whitespace().collect::<Vec<_>>().join(" ")
}
