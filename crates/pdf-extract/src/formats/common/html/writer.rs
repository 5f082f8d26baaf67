//! Writes well-nested HTML as blocks.

mod blocks;
mod inline;

use std::collections::HashMap;
use std::mem::replace;

use super::Token;
use super::element::Element;
use crate::document::{Block, Fields, Kind, Shape};
use crate::formats::common::flow::{FullCell, Rows, one_block};
use crate::formats::common::{Budget, Flow, Look, Numerals, SymbolFont};

/// What an element passes on to everything inside it.
#[derive(Clone, Default)]
struct Inherited {
    look: Look,
    font: Option<SymbolFont>,
    /// The kind of the blocks here, if they are not paragraphs.
    kind: Option<Kind>,
    preformatted: bool,
    hidden: bool,
    /// How many lists are open.
    lists: usize,
    in_table_head: bool,
}

/// What has to be done when an element ends.
enum Role<'a> {
    Inline,
    /// A control or a box, which stands apart from the words beside it.
    Spaced,
    /// With whether a blank line sets it off in plain text.
    Block(bool),
    List {
        next: i64,
        step: i64,
        numerals: Option<Numerals>,
    },
    Table {
        rows: Rows,
        is_layout: bool,
    },
    /// An element whose blocks are gathered apart. This holds the flow outside it.
    Apart(Box<Flow<'a>>, Gathered),
    /// With where the base text of the next reading starts.
    Ruby(usize),
    /// With the text of the chosen options, and of the first.
    Select(Vec<String>, Option<String>),
}

enum Gathered {
    Cell(Shape),
    Title,
    Reading,
    Choice {
        selected: bool,
    },
    Note(String),
    NoteSign(String),
    /// The bullet or number that Word writes out before a list item.
    Marker,
}

pub struct Writer<'a> {
    budget: &'a Budget,
    flow: Flow<'a>,
    now: Inherited,
    /// For each open element, its role and what held outside it.
    open: Vec<(Role<'a>, Inherited)>,
    /// The kind of the next block, if that starts a list item.
    item: Option<Kind>,
    /// Whether a blank line comes before the next block.
    spaced: bool,
    /// The targets of the note signs seen so far, with their labels.
    note_labels: HashMap<String, String>,
    keeps_relative_links: bool,
    fields: Fields,
}

impl<'a> Writer<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            flow: Flow::new(budget),
            now: Inherited::default(),
            open: Vec::new(),
            item: None,
            spaced: true,
            note_labels: Default::default(),
            keeps_relative_links: true,
            fields: Fields::new(),
        }
    }

    /// Keeps line ends and spaces as they are, as if the whole page were in `pre`.
    pub fn keep_white_space(&mut self) {
        self.now.preformatted = true;
    }

    /// Leaves out the links that name no scheme: in a book they lead to its own chapters.
    pub fn drop_relative_links(&mut self) {
        self.keeps_relative_links = false;
    }

    /// Makes the blocks in the element that has just started ones of this kind.
    pub fn set_kind(&mut self, kind: Kind) {
        self.now.kind = Some(kind);
    }

    /// Leaves out the text of the element that has just started.
    pub fn hide(&mut self) {
        self.now.hidden = true;
    }

    pub fn take(&mut self, token: Token<'_>) {
        match token {
            Token::Start(element) => self.start(element),
            Token::End => self.end(),
            Token::Text(text) => self.write(text),
        }
    }

    /// The blocks so far. Those that follow start a new page.
    pub fn take_blocks(&mut self) -> Vec<Block> {
        self.end_block(true);
        replace(&mut self.flow, Flow::new(self.budget)).finish()
    }

    pub fn finish(mut self) -> (Vec<Block>, Fields) {
        (self.take_blocks(), self.fields)
    }

    fn write(&mut self, text: &str) {
        let Inherited { look, font, .. } = &self.now;
        let shown = font.map(|font| font.show_all(text));
        let text = shown.as_deref().unwrap_or(text);
        match (self.now.hidden, self.now.preformatted) {
            (true, _) => {}
            (_, true) => self.flow.write(text, look),
            (_, false) => self.flow.write_collapsed(text, look),
        }
    }

    fn end_block(&mut self, spaced: bool) {
        let kind = match (&self.now.kind, &self.item) {
            (Some(kind @ (Kind::Heading(_) | Kind::Code)), _)
            | (_, Some(kind))
            | (Some(kind), _) => kind.clone(),
            _ => Kind::Paragraph,
        };
        let had_text = if self.spaced {
            self.flow.end(kind)
        } else {
            self.flow.end_close(kind)
        };
        if had_text {
            self.item = None;
            self.spaced = false;
        }
        self.spaced |= spaced;
    }

    fn start(&mut self, element: &Element) {
        let outer = self.now.clone();
        let role = self.enter(element);
        self.open.push((role, outer));
    }

    fn gather(&mut self, what: Gathered) -> Role<'a> {
        let outer = replace(&mut self.flow, Flow::new(self.budget));
        self.now.kind = None;
        self.now.lists = 0;
        Role::Apart(Box::new(outer), what)
    }

    fn enter(&mut self, element: &Element) -> Role<'a> {
        let name = element.name.as_str();
        self.read_head(element);
        self.now.hidden |= matches!(
            name,
            "script"
                | "style"
                | "template"
                | "rp"
                | "iframe"
                | "noembed"
                | "datalist"
                | "xml"
                | "annotation"
                | "annotation-xml"
                | "metadata"
                | "ix:header"
        );
        if self.now.hidden {
            return Role::Inline;
        }
        let role = if element.is_block() {
            self.enter_block(element)
        } else {
            self.enter_inline(element)
        };
        self.now.look = element.look(&self.now.look);
        (self.now.look.style.link)
            .take_if(|address| !self.keeps_relative_links && !address.contains(':'));
        self.now.font = element.symbol_font().unwrap_or(self.now.font);
        self.now.preformatted |= element
            .css("white-space")
            .is_some_and(|mode| mode.starts_with("pre"));
        role
    }

    fn read_head(&mut self, element: &Element) {
        let field = match element.name.as_str() {
            "html" => element
                .attribute("lang")
                .map(|language| ("Content-Language", language)),
            "meta" => ["name", "http-equiv", "property"]
                .iter()
                .find_map(|key| element.attribute(key))
                .zip(element.attribute("content")),
            _ => None,
        };
        if let Some((name, value)) = field {
            self.fields
                .entry(name.into())
                .or_default()
                .push(value.into());
        }
    }

    /// The rows of the innermost table.
    fn rows(&mut self) -> Option<&mut Rows> {
        self.open.iter_mut().rev().find_map(|(role, _)| match role {
            Role::Table { rows, .. } => Some(rows),
            _ => None,
        })
    }

    fn end(&mut self) {
        let Some((role, outer)) = self.open.pop() else {
            return;
        };
        let outside_lists = outer.lists == 0;
        match role {
            Role::Inline | Role::Ruby(_) => {}
            Role::Spaced => self.write(" "),
            Role::Block(spaced) => self.end_block(spaced && outside_lists),
            Role::List { .. } => {
                self.end_block(outside_lists);
                self.item = None;
            }
            Role::Table {
                mut rows,
                is_layout,
            } => {
                self.end_block(true);
                rows.retain(|row| !row.is_empty());
                if is_layout || lays_out_page(&rows) {
                    self.flow.add_cells_as_blocks(rows);
                } else {
                    self.flow.add_table(rows);
                }
            }
            Role::Select(chosen, first) => {
                let shown = if chosen.is_empty() {
                    first.unwrap_or_default()
                } else {
                    chosen.join(", ")
                };
                self.write(&format!(" {shown} "));
            }
            Role::Apart(flow, what) => {
                let blocks = replace(&mut self.flow, *flow).finish();
                self.use_gathered(what, blocks);
            }
        }
        self.now = outer;
    }

    fn use_gathered(&mut self, what: Gathered, blocks: Vec<Block>) {
        let plain = || {
            let block = one_block(Kind::Paragraph, &blocks);
            block.map_or(String::new(), |block| block.text.as_str().into())
        };
        let mut around = self.open.iter_mut().rev().map(|(role, _)| role);
        match what {
            Gathered::Cell(shape) => match self.rows().and_then(|rows| rows.last_mut()) {
                Some(row) => {
                    row.push(FullCell { blocks, shape });
                    self.budget.hold(1, 0);
                }
                None => self.flow.extend(blocks),
            },
            // A later one names a drawing.
            Gathered::Title => drop(
                self.fields
                    .entry("dc:title".into())
                    .or_insert(vec![plain()]),
            ),
            Gathered::Reading => {
                if let Some(Role::Ruby(start)) = around.find(|role| matches!(role, Role::Ruby(_))) {
                    let start = replace(start, self.flow.open_text().len());
                    self.flow.add_reading(start, &plain());
                }
            }
            Gathered::Choice { selected } => {
                if let Some(Role::Select(chosen, first)) =
                    around.find(|role| matches!(role, Role::Select(..)))
                {
                    first.get_or_insert_with(plain);
                    chosen.extend(selected.then(plain));
                }
            }
            Gathered::NoteSign(target) => {
                let label = plain().trim_matches(['[', ']', '(', ')']).to_owned();
                self.flow.refer_to_note(&label);
                self.note_labels.insert(target, label);
            }
            Gathered::Note(label) => {
                let note = one_block(
                    Kind::Footnote {
                        label: label.into(),
                    },
                    &blocks,
                );
                self.flow.extend(note.into_iter().collect());
            }
            Gathered::Marker => {
                let shown = plain();
                if let Some(Kind::ListItem { marker, .. }) = &mut self.item
                    && shown.ends_with(['.', ')'])
                {
                    *marker = shown.into();
                }
            }
        }
    }
}

/// Old pages and most mail set out their columns with tables that hold headings or other tables.
fn lays_out_page(rows: &Rows) -> bool {
    let holds_page = |cell: &FullCell| {
        let is_section = |block: &Block| matches!(block.kind, Kind::Table(_) | Kind::Heading(_));
        cell.blocks.len() > 1 && cell.blocks.iter().any(is_section)
            || (rows.len() == 1 && cell.blocks.iter().any(is_section))
    };
    let mut cells = rows.iter().flatten();
    // Blank cells around a single column of text are its margins.
    let filled = rows.iter().flat_map(|row| {
        row.iter()
            .enumerate()
            .filter(|(_, cell)| !cell.blocks.is_empty())
    });
    let mut columns = filled.map(|(column, _)| column);
    let is_margined = columns
        .next()
        .is_some_and(|first| first > 0 && columns.all(|column| column == first));
    !cells.clone().any(|cell| cell.shape.header) && (is_margined || cells.any(holds_page))
}
