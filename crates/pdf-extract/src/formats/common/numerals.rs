//! The numbers of list items and notes, in the ways that documents write them.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Numerals {
    #[default]
    Decimal,
    /// With at least two digits.
    Padded,
    LowerLetter,
    UpperLetter,
    LowerRoman,
    UpperRoman,
}

impl Numerals {
    /// HTML and OpenDocument name a kind by its first numeral.
    pub fn starting_with(first: &str) -> Self {
        match first {
            "a" => Self::LowerLetter,
            "A" => Self::UpperLetter,
            "i" => Self::LowerRoman,
            "I" => Self::UpperRoman,
            _ => Self::Decimal,
        }
    }

    pub fn write(self, number: i64) -> String {
        match self {
            Self::Padded => format!("{number:02}"),
            Self::LowerLetter if number > 0 => letters(number),
            Self::LowerRoman if (1..4000).contains(&number) => roman(number),
            Self::UpperLetter => Self::LowerLetter.write(number).to_uppercase(),
            Self::UpperRoman => Self::LowerRoman.write(number).to_uppercase(),
            _ => number.to_string(),
        }
    }
}

fn letters(number: i64) -> String {
    let last = char::from(b'a' + ((number - 1) % 26) as u8);
    match (number - 1) / 26 {
        0 => last.into(),
        rest => format!("{}{last}", letters(rest)),
    }
}

fn roman(number: i64) -> String {
    const DIGITS: [&str; 10] = ["", "0", "00", "000", "01", "1", "10", "100", "1000", "02"];
    let places = [(1000, b"m??"), (100, b"cdm"), (10, b"xlc"), (1, b"ivx")];
    let signs = places.into_iter().flat_map(|(unit, signs)| {
        let pattern = DIGITS[(number / unit % 10) as usize].bytes();
        pattern.map(move |sign| char::from(signs[usize::from(sign - b'0')]))
    });
    signs.collect()
}

#[cfg(test)]
mod tests {
    use super::Numerals::*;

    #[test]
    fn writes_each_kind() {
        assert_eq!(UpperRoman.write(1994), "MCMXCIV");
        assert_eq!(LowerRoman.write(38), "xxxviii");
        assert_eq!(LowerLetter.write(28), "ab");
        assert_eq!(UpperLetter.write(0), "0");
        assert_eq!(Padded.write(7), "07");
    }
}
