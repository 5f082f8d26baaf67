//! What the name of one of Word's styles says about a paragraph.

use crate::document::Kind;
use crate::formats::common::Flow;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Body,
    Heading(u8),
    Quote,
    Caption,
    Code,
}

impl Role {
    /// Ends the open paragraph as one of this role, and says whether it had any text.
    pub fn end_paragraph(self, flow: &mut Flow<'_>) -> bool {
        match self {
            Self::Body => flow.end(Kind::Paragraph),
            Self::Heading(level) => flow.end(Kind::Heading(level)),
            Self::Quote => flow.end(Kind::Quote),
            Self::Caption => flow.end(Kind::Caption),
            Self::Code => {
                flow.end_code_line();
                true
            }
        }
    }
}

/// Built-in styles have English names in every language. Some programs give only an id.
pub fn role_named(name: &str) -> Option<Role> {
    let name = name.to_ascii_lowercase().replace(' ', "");
    if let Some(level) = name
        .strip_prefix("heading")
        .and_then(|level| level.parse::<u8>().ok())
    {
        return Some(Role::Heading(level.clamp(1, 6)));
    }
    match name.as_str() {
        "title" => Some(Role::Heading(1)),
        "quote" | "intensequote" | "blocktext" | "quotations" => Some(Role::Quote),
        "caption" | "imagecaption" | "tablecaption" => Some(Role::Caption),
        "code" | "codeblock" | "sourcecode" | "htmlpreformatted" | "preformattedtext" | "macro" => {
            Some(Role::Code)
        }
        _ => None,
    }
}
