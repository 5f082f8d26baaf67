//! Arithmetic and conditions on scores. A float is stored as its image: the `u64` that sorts as it does.

use nif_support::{Code, Error, Result};

use super::record::Head;

const SIGN: u64 = 1 << 63;

pub fn float_image(score: f64) -> u64 {
    // Adding 0 turns -0 into 0, so that the two are one score.
    let bits = (score + 0.0).to_bits();
    if bits & SIGN == 0 { bits | SIGN } else { !bits }
}

fn float_of(image: u64) -> f64 {
    f64::from_bits(if image & SIGN == 0 {
        !image
    } else {
        image ^ SIGN
    })
}

/// What an increment adds.
#[derive(Clone, Copy)]
pub enum Step {
    /// The sum must be in `0..=ceiling`.
    Integer {
        by: i128,
        ceiling: u64,
    },
    Float {
        image: u64,
    },
}

impl Step {
    pub(super) fn added_to(self, score: Option<u64>) -> Result<u64> {
        let message = match self {
            Self::Integer { by, ceiling } => {
                match u64::try_from(i128::from(score.unwrap_or(0)) + by) {
                    Ok(sum) if sum <= ceiling => return Ok(sum),
                    _ => format!("the increment would take the score outside 0 to {ceiling}"),
                }
            }
            Self::Float { image } => match score.map_or(0.0, float_of) + float_of(image) {
                sum if sum.is_nan() => "the sum of Infinity and -Infinity is not a score".into(),
                sum => return Ok(float_image(sum)),
            },
        };
        Err(Error::new(Code::Overflow, message))
    }
}

/// What must hold for a write to be made.
#[derive(Clone, Copy, Default)]
pub struct Conditions {
    pub absent: bool,
    pub exists: bool,
    pub greater: bool,
    pub less: bool,
}

impl Conditions {
    /// A missing new score counts as the highest, and a key without a score passes both comparisons.
    #[inline]
    pub(super) fn allow(self, live: Option<Head>, score: Option<u64>) -> bool {
        let Some(old) = live else {
            return !self.exists;
        };
        let new = score.unwrap_or(u64::MAX);
        let ordered = |old| (!self.greater || new > old) && (!self.less || new < old);
        !self.absent && old.score.is_none_or(ordered)
    }
}
