//! Markdown. It may hold any HTML, so it is turned into HTML and read as that.

use std::collections::HashMap;

use nif_support::Result;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::document::Block;
use crate::formats::common::html::{self, Syntax};
use crate::formats::common::{Context, tick_box};

const SAMPLE_BYTES: usize = 64 << 10;

/// How many kinds of Markdown's own signs the text has. One alone may be chance: a `#` also starts
/// a comment in a script, and a dash an item in any list.
pub fn signs(text: &str) -> usize {
    let head = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let lines: Vec<&str> = head.lines().map(str::trim_end).chain([""]).collect();
    let count = |test: &dyn Fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
    let is_heading = |line: &str| {
        let title = line.trim_start_matches('#');
        (1..=6).contains(&(line.len() - title.len())) && title.starts_with(' ')
    };
    let is_rule =
        |line: &str, signs: &str| line.len() > 2 && line.chars().all(|ch| signs.contains(ch));
    let found = [
        count(&is_heading) > 0,
        lines
            .windows(2)
            .any(|pair| is_heading(pair[0]) && pair[1].is_empty()),
        count(&|line| line.starts_with("```")) > 1,
        count(&|line| line.starts_with("```") && line.len() > 3) > 0,
        count(&|line| {
            ["- ", "* "]
                .iter()
                .any(|sign| line.trim_start().starts_with(sign))
        }) > 1,
        count(&|line| line.contains('|') && line.contains("--") && is_rule(line, "|-: ")) > 0,
        count(&|line| line.starts_with('|') && line.ends_with('|')) > 1,
        count(&|line| {
            line.split_once("](")
                .is_some_and(|(text, rest)| text.contains('[') && rest.contains(')'))
        }) > 0,
        count(&|line| line.matches("**").count() == 2 && !line.contains("***")) > 0,
    ];
    if head.starts_with("#!") {
        0
    } else {
        found.into_iter().filter(|&found| found).count()
    }
}

/// The blocks of `text`, if it is Markdown.
pub fn blocks(text: &str, cx: &Context<'_>) -> Result<Option<Vec<Block>>> {
    if signs(text) < 2 {
        return Ok(None);
    }
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut numbers = HashMap::new();
    let mut number = |label: &str| {
        let next = numbers.len() + 1;
        *numbers.entry(label.to_lowercase()).or_insert(next)
    };
    let markup = |html: String| Event::InlineHtml(html.into());
    let events = Parser::new_ext(text, options).map(|event| match event {
        // As in `List<Item>`, which its author meant as text.
        Event::InlineHtml(tag) if !is_formatting(&tag) => Event::Text(tag),
        Event::TaskListMarker(ticked) => Event::Text(format!("{} ", tick_box(ticked)).into()),
        Event::FootnoteReference(label) => markup(format!(
            "<a role=doc-noteref href=#{0}>{0}</a>",
            number(&label)
        )),
        Event::Start(Tag::FootnoteDefinition(label)) => {
            markup(format!("<aside role=doc-footnote id={}>", number(&label)))
        }
        Event::End(TagEnd::FootnoteDefinition) => markup("</aside>".into()),
        Event::Start(Tag::MetadataBlock(_)) => markup("<pre>".into()),
        Event::End(TagEnd::MetadataBlock(_)) => markup("</pre>".into()),
        event => event,
    });
    let mut page = String::new();
    pulldown_cmark::html::push_html(&mut page, events);
    Ok(Some(html::read(&page, Syntax::Html, cx)?.0))
}

/// Whether a tag inside a line is a comment, or one of HTML's that hides nothing.
fn is_formatting(tag: &str) -> bool {
    let name = tag
        .trim_start_matches(['<', '/'])
        .split([' ', '\n', '/', '>'])
        .next()
        .unwrap_or_default();
    name.starts_with("!--")
        || html::is_known(name)
            && !matches!(
                name,
                "script"
                    | "style"
                    | "title"
                    | "template"
                    | "iframe"
                    | "select"
                    | "option"
                    | "textarea"
            )
}
