//! Cuts RTF into groups, control words and text.

pub enum Token<'a> {
    Open,
    Close,
    /// A control word and its number, or a control sign such as `~`.
    Control(&'a str, Option<i32>),
    /// In the encoding of the current font.
    Text(&'a [u8]),
    /// A byte of text that is written in hexadecimal.
    Byte(u8),
}

#[derive(Clone)]
pub struct Tokens<'a>(pub &'a [u8]);

impl<'a> Tokens<'a> {
    fn take(&mut self, length: usize) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(length.min(self.0.len()));
        taken
    }

    fn take_run(&mut self, fits: impl Fn(usize, u8) -> bool) -> &'a [u8] {
        let length = self
            .0
            .iter()
            .enumerate()
            .take_while(|&(at, &byte)| fits(at, byte))
            .count();
        self.take(length)
    }

    fn control(&mut self) -> Option<Token<'a>> {
        let ascii = |bytes| str::from_utf8(bytes).unwrap_or_default();
        let word = ascii(self.take_run(|_, byte| byte.is_ascii_alphabetic()));
        if word.is_empty() {
            return Some(match self.take(1) {
                [] => return None,
                b"'" => Token::Byte(u8::from_str_radix(ascii(self.take(2)), 16).unwrap_or(b'?')),
                sign @ (b"\\" | b"{" | b"}") => Token::Text(sign),
                b"\n" | b"\r" => Token::Control("par", None),
                sign => Token::Control(ascii(sign), None),
            });
        }
        let is_negative = matches!(self.0, [b'-', b'0'..=b'9', ..]);
        let digits = self.take_run(|at, byte| byte.is_ascii_digit() || (at == 0 && is_negative));
        let number = ascii(digits).parse::<i32>().ok();
        self.take_run(|at, byte| at == 0 && byte == b' ');
        if word == "bin" {
            self.take(number.unwrap_or(0).max(0) as usize);
        }
        Some(Token::Control(word, number))
    }

    /// The tokens up to the end of the open group, each with how many groups deeper it is.
    pub fn rest_of_group(&mut self) -> impl Iterator<Item = (Token<'a>, usize)> {
        let mut depth = 0_usize;
        self.map_while(move |token| {
            match token {
                Token::Open => depth += 1,
                Token::Close => depth = depth.checked_sub(1)?,
                _ => {}
            }
            Some((token, depth))
        })
    }

    pub fn skip_group(&mut self) {
        self.rest_of_group().for_each(drop);
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.take_run(|_, byte| matches!(byte, b'\r' | b'\n'));
        match self.take_run(|_, byte| !b"\\{}\r\n".contains(&byte)) {
            [] => match self.take(1) {
                b"{" => Some(Token::Open),
                b"}" => Some(Token::Close),
                _ => self.control(),
            },
            text => Some(Token::Text(text)),
        }
    }
}
