//! Shows a spreadsheet's numbers as their formats say. Dates and times are the exception: they are
//! always written year first, so that nobody has to guess whether 01/02 is in January.

use nif_support::catch_panic;
use ssfmt::ast::{DatePart, FormatPart};
use ssfmt::date_serial::serial_to_date;
use ssfmt::{DateSystem, FormatOptions};

const DAY_SECONDS: f64 = 86_400.0;
/// Excel takes no longer one.
const MAX_CODE_CHARS: usize = 255;

#[derive(Clone, Default)]
pub enum NumberFormat {
    #[default]
    General,
    Date {
        with_time: bool,
    },
    Time,
    Duration,
    Coded(ssfmt::NumberFormat),
}

impl NumberFormat {
    pub fn built_in(id: u32) -> Self {
        match id {
            // These differ from one East Asian language to the next.
            27..=31 | 36 | 50..=58 => Self::Date { with_time: false },
            32..=35 => Self::Time,
            5 | 6 | 41 | 42 => Self::built_in(37),
            7 | 8 | 43 | 44 => Self::built_in(39),
            _ => ssfmt::format_code_from_id(id).map_or(Self::General, Self::parse),
        }
    }

    pub fn parse(code: &str) -> Self {
        let parsed = (code.chars().count() <= MAX_CODE_CHARS)
            .then(|| catch_panic(|| Ok(ssfmt::NumberFormat::parse(code).ok())));
        let Some(Ok(Some(format))) = parsed else {
            return Self::General;
        };
        let parts = format
            .sections()
            .first()
            .map_or(&[][..], |section| &section.parts);
        let is_time = |part: &FormatPart| {
            use DatePart::{Hour, Hour2, Minute, Minute2, Second, Second2, SubSecond};
            matches!(
                part,
                FormatPart::DatePart(
                    Hour | Hour2 | Minute | Minute2 | Second | Second2 | SubSecond(_)
                )
            )
        };
        let with_time = parts.iter().any(is_time);
        if parts
            .iter()
            .any(|part| matches!(part, FormatPart::Elapsed(_)))
        {
            Self::Duration
        } else if parts
            .iter()
            .any(|part| matches!(part, FormatPart::DatePart(_)) && !is_time(part))
        {
            Self::Date { with_time }
        } else if with_time {
            Self::Time
        } else if code == "@" || code.eq_ignore_ascii_case("general") || code.is_empty() {
            Self::General
        } else {
            Self::Coded(format)
        }
    }

    /// `from_1904` says where the workbook starts counting days.
    pub fn show(&self, number: f64, from_1904: bool) -> String {
        let seconds = (number.abs() * DAY_SECONDS).round() as u64;
        let (days, of_day) = (seconds / DAY_SECONDS as u64, seconds % DAY_SECONDS as u64);
        let clock = |seconds: u64, width: usize| {
            format!(
                "{:0width$}:{:02}:{:02}",
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60
            )
        };
        let shown = match self {
            Self::General => None,
            Self::Duration => Some(format!(
                "{}{}",
                if number < 0.0 { "-" } else { "" },
                clock(seconds, 1)
            )),
            Self::Time => Some(clock(of_day, 2)),
            Self::Date { with_time } if days == 0 => with_time.then(|| clock(of_day, 2)),
            Self::Date { with_time } => {
                let system = if from_1904 {
                    DateSystem::Date1904
                } else {
                    DateSystem::Date1900
                };
                let date = (0.0..2_958_466.0)
                    .contains(&number)
                    .then(|| serial_to_date(days as f64, system));
                date.flatten().map(|(year, month, day)| {
                    match format!("{year:04}-{month:02}-{day:02}") {
                        date if *with_time && of_day > 0 => format!("{date} {}", clock(of_day, 2)),
                        date => date,
                    }
                })
            }
            // Past this size the library's whole-number arithmetic overflows.
            Self::Coded(_) if number.abs() >= 1e15 => None,
            Self::Coded(format) => {
                let shown =
                    catch_panic(|| Ok(format.try_format(number, &FormatOptions::default()).ok()));
                shown.ok().flatten().map(|text| text.trim().into())
            }
        };
        shown.unwrap_or_else(|| general(number))
    }
}

/// With the 15 digits that a spreadsheet keeps, so that 0.1 + 0.2 is 0.3.
fn general(number: f64) -> String {
    let shortest = number.to_string();
    if shortest.len() <= 15 {
        return shortest;
    }
    format!("{number:.14e}")
        .parse()
        .map_or(shortest, |rounded: f64| rounded.to_string())
}
