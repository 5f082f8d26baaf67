//! The markers and indents of nested lists.

struct Level {
    depth: u8,
    /// The column at which the text of the last item starts.
    indent: usize,
    /// The last item's number, and the sign after it.
    number: Option<(u32, char)>,
}

#[derive(Default)]
pub struct List {
    levels: Vec<Level>,
}

impl List {
    pub fn is_open(&self) -> bool {
        !self.levels.is_empty()
    }

    pub fn indent(&self) -> usize {
        self.levels.last().map_or(0, |level| level.indent)
    }

    /// Writes the start of an item. Returns `marker` if Markdown has none like it, such as `(a)`.
    pub fn start_item<'a>(&mut self, depth: u8, marker: &'a str, out: &mut String) -> &'a str {
        let was_open = self.is_open();
        let mut before = None;
        while let Some(level) = self.levels.pop_if(|level| level.depth >= depth) {
            before = level.number;
        }
        let digits = marker.strip_suffix(['.', ')']).unwrap_or(marker);
        let is_number = digits.len() < 10 && digits.bytes().all(|byte| byte.is_ascii_digit());
        // A parser counts on from a list's first number, so a jump must start a new list, which a
        // change of sign does.
        let number = digits
            .parse()
            .ok()
            .filter(|_| is_number)
            .map(|number| match before {
                Some((last, sign)) if last + 1 == number => (number, sign),
                Some((_, '.')) => (number, ')'),
                _ => (number, '.'),
            });
        // Only a list that starts at 1 can follow a line of text directly.
        if was_open
            && number.is_some_and(|(number, sign)| {
                number != 1 && before.is_none_or(|(_, last)| last != sign)
            })
        {
            out.push('\n');
        }
        let start = out.len();
        out.extend(std::iter::repeat_n(' ', self.indent()));
        match number {
            Some((number, sign)) => out.push_str(&format!("{number}{sign} ")),
            None => out.push_str("- "),
        }
        self.levels.push(Level {
            depth,
            indent: out.len() - start,
            number,
        });
        let says_something =
            marker.contains(|ch: char| ch.is_alphanumeric() || "☐☑☒✓✔✗✘".contains(ch));
        if number.is_none() && says_something && marker != "o" {
            marker
        } else {
            ""
        }
    }
}
