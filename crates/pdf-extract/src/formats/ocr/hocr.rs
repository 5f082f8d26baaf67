//! Tesseract's hOCR output: paragraphs, lines and words, with their places in pixels.

use crate::xml::{Tag, Xml};

/// Left, top, right and bottom.
pub type Edges = [f32; 4];

pub struct Word {
    pub text: String,
    confidence: f32,
}

pub struct Line {
    pub words: Vec<Word>,
    pub edges: Edges,
    /// From the top of its tall letters to the bottom of those that hang.
    pub size: f32,
}

#[derive(Default)]
pub struct Reading {
    /// None is empty, and neither is any line.
    pub paragraphs: Vec<Vec<Line>>,
    pub width: f32,
    pub height: f32,
    dpi: f32,
}

impl Reading {
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.paragraphs
            .iter()
            .flatten()
            .flat_map(|line| &line.words)
    }

    /// The mean over all letters, of 100.
    pub fn confidence(&self) -> f32 {
        let letters = |word: &Word| word.text.chars().count() as f32;
        let sum: f32 = self
            .words()
            .map(|word| word.confidence * letters(word))
            .sum();
        sum / self.words().map(letters).sum::<f32>().max(1.0)
    }

    /// A pixel is a point where the file states no believable resolution.
    pub fn size_in_points(&self) -> (f32, f32) {
        let scale = 72.0 / self.dpi.max(72.0);
        (self.width * scale, self.height * scale)
    }

    /// This reading of an upside-down copy, placed on the picture that `original` is a reading of.
    pub fn turned_back(mut self, original: &Self) -> Self {
        let (width, height) = (self.width, self.height);
        for line in self.paragraphs.iter_mut().flatten() {
            let [left, top, right, bottom] = line.edges;
            line.edges = [width - right, height - bottom, width - left, height - top];
        }
        Self {
            dpi: original.dpi,
            ..self
        }
    }
}

/// The numbers after `name` in a title such as `bbox 0 0 10 20; x_wconf 96`.
fn property<const N: usize>(title: &str, name: &str) -> [f32; N] {
    let values = title
        .split(';')
        .find_map(|part| part.trim().strip_prefix(name));
    let mut numbers = values.unwrap_or_default().split_whitespace();
    std::array::from_fn(|_| {
        numbers
            .next()
            .and_then(|number| number.parse().ok())
            .unwrap_or(0.0)
    })
}

pub fn parse(markup: &[u8]) -> Reading {
    let mut reading = Reading::default();
    let mut xml = Xml::new(markup);
    while let Some(tag) = xml.descendant(&Tag::DOCUMENT) {
        let title = tag.attribute("title").unwrap_or_default();
        let edges = property(&title, "bbox ");
        match tag.attribute("class").as_deref() {
            Some("ocr_page") => {
                [_, _, reading.width, reading.height] = edges;
                [reading.dpi] = property(&title, "scan_res ");
            }
            Some("ocr_par") => reading.paragraphs.push(Vec::new()),
            Some("ocr_line" | "ocr_header" | "ocr_caption" | "ocr_textfloat") => {
                let [size] = property(&title, "x_size ");
                if let Some(lines) = reading.paragraphs.last_mut() {
                    lines.push(Line {
                        words: Vec::new(),
                        edges,
                        size,
                    });
                }
            }
            Some("ocrx_word") => {
                let [confidence] = property(&title, "x_wconf ");
                let text = xml.text(&tag).split_whitespace().collect::<String>();
                let line = reading
                    .paragraphs
                    .last_mut()
                    .and_then(|lines| lines.last_mut());
                if let Some(line) = line.filter(|_| !text.is_empty()) {
                    line.words.push(Word { text, confidence });
                }
            }
            _ => {}
        }
    }
    reading.paragraphs.retain_mut(|lines| {
        lines.retain(|line| !line.words.is_empty());
        !lines.is_empty()
    });
    reading
}
