//! Turns HTML into blocks. Web pages, e-books, mail and Tika's output all come through here.
//!
//! html5gum finds the tags. No tree is built: `nesting` keeps the open elements, and closes those
//! whose end tags an author may leave out.

mod element;
mod nesting;
mod writer;

use std::borrow::Cow;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, State, Tokenizer};
use nif_support::Result;

use super::{Budget, Context};
use crate::document::{Block, Fields};
pub use element::{Element, is_known};
use nesting::Nesting;
pub use writer::Writer;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Html,
    /// Any element may close itself, as in `<title/>`.
    Xhtml,
}

pub enum Token<'a> {
    Start(&'a Element),
    /// Of the innermost open element.
    End,
    Text(&'a str),
}

/// Gives `visit` the tags and the text, with an end for every start.
pub fn parse(
    html: &str,
    syntax: Syntax,
    budget: &Budget,
    visit: impl FnMut(Token<'_>),
) -> Result<()> {
    fn text(bytes: &[u8]) -> Cow<'_, str> {
        String::from_utf8_lossy(bytes)
    }
    let mut nesting = Nesting::new(visit);
    let mut element = Element::default();
    // After each start tag the tokenizer pauses, to be told whether raw text follows.
    let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: Span<()>| {
        match event {
            CallbackEvent::OpenStartTag { name } => element = Element::named(&text(name)),
            CallbackEvent::AttributeName { name } => element.add_attribute(&text(name)),
            CallbackEvent::AttributeValue { value } => element.set_value(&text(value)),
            CallbackEvent::CloseStartTag { self_closing } => {
                let closed =
                    self_closing && (syntax == Syntax::Xhtml || nesting.is_foreign(&element));
                nesting.start(&element, closed);
                return Some(raw_text_state(&element.name).filter(|_| !closed));
            }
            CallbackEvent::EndTag { name } => nesting.end(&text(name)),
            CallbackEvent::String { value } => nesting.text(&text(value)),
            CallbackEvent::Comment { value } if syntax == Syntax::Xhtml => {
                let data = value
                    .strip_prefix(b"[CDATA[")
                    .and_then(|rest| rest.strip_suffix(b"]]"));
                nesting.text(&text(data.unwrap_or_default()));
            }
            _ => {}
        }
        None
    });
    let mut tokenizer = Tokenizer::new_with_emitter(html, emitter);
    while let Some(Ok(state)) = tokenizer.next() {
        budget.check()?;
        if let Some(state) = state {
            tokenizer.set_state(state);
        }
    }
    drop(tokenizer);
    nesting.finish();
    budget.check()
}

fn raw_text_state(name: &str) -> Option<State> {
    match name {
        "title" | "textarea" => Some(State::RcData),
        "script" => Some(State::ScriptData),
        "style" | "xmp" | "iframe" | "noembed" => Some(State::RawText),
        "plaintext" => Some(State::PlainText),
        _ => None,
    }
}

/// The blocks of a page, and what its head says about it.
pub fn read(html: &str, syntax: Syntax, cx: &Context<'_>) -> Result<(Vec<Block>, Fields)> {
    let mut writer = Writer::new(cx.budget);
    parse(html, syntax, cx.budget, |token| writer.take(token))?;
    let read = writer.finish();
    cx.budget.check().map(|()| read)
}
