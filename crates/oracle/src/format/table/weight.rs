//! Weights, with a decimal point or a decimal comma.

use crate::error::Result;
use crate::format::bytes::lines::real;
use crate::format::fault::{self, shown};
use memchr::memmem;

/// A weight with a decimal point, or what is wrong with it.
#[inline]
pub(crate) fn parse_weight(text: &[u8]) -> Result<f64, String> {
    let fault = match real(text) {
        Some(weight) if weight >= 0.0 && weight.is_finite() => return Ok(weight),
        Some(weight) if weight.is_finite() => "negative",
        Some(_) => "not finite",
        None if text.is_empty() => "missing",
        None if is_grouped(text) => "not a number; write it without thousands separators",
        None => "not a number",
    };
    let text = if text.is_empty() {
        String::new()
    } else {
        shown(text) + " "
    };
    Err(format!(
        "the weight {text}is {fault}; --kind simple ignores the weights"
    ))
}

fn is_grouped(text: &[u8]) -> bool {
    let groups = |c: char| c.is_whitespace() || ".,'".contains(c);
    let text = String::from_utf8_lossy(text);
    text.split(groups).count() > 2 && text.chars().all(|c| c.is_ascii_digit() || groups(c))
}

/// The text under the key "weight" of a Python dictionary.
pub(crate) fn attribute(dictionary: &[u8]) -> Option<&[u8]> {
    let keys = [b"'weight':", b"\"weight\":"];
    let start = keys.iter().find_map(|key| memmem::find(dictionary, *key))? + keys[0].len();
    let value = dictionary[start..].split(|b| b",}".contains(b)).next()?;
    // NumPy prints np.float64(0.5), and numbers that were read from text come in quotes.
    Some(match value.trim_ascii() {
        [b'\'', inner @ .., b'\''] => inner,
        [b'n', b'p', b'.', call @ .., b')'] => call.rsplit(|&b| b == b'(').next()?,
        value => value,
    })
}

/// The first row with each way to write a fraction. Within a block these are byte offsets, and
/// for the whole file line numbers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Decimals {
    point: Option<u64>,
    comma: Option<u64>,
    /// A comma that cannot be one between thousands, as that of "1,234" can.
    sure_comma: Option<u64>,
}

impl Decimals {
    #[inline]
    pub(crate) fn parse(&mut self, text: &[u8], place: u64) -> Result<f64, String> {
        if self.point.is_none() && text.contains(&b'.') {
            self.point = Some(place);
        }
        parse_weight(text).or_else(|fault| {
            let comma = text.iter().position(|&byte| byte == b',').ok_or(&fault)?;
            let pointed = [&text[..comma], b".", &text[comma + 1..]].concat();
            real(&pointed).ok_or(fault)?;
            self.comma.get_or_insert(place);
            if text.len() - comma != 4 || comma > 3 || text[0] == b'0' {
                self.sure_comma.get_or_insert(place);
            }
            parse_weight(&pointed)
        })
    }

    pub(crate) fn absorb(&mut self, block: Self, line_of: impl Fn(u64) -> u64) {
        for (first, offset) in [
            (&mut self.point, block.point),
            (&mut self.comma, block.comma),
            (&mut self.sure_comma, block.sure_comma),
        ] {
            *first = first.iter().copied().chain(offset.map(&line_of)).min();
        }
    }

    /// Refuses commas that may stand between thousands. Semicolons vouch for decimal commas.
    pub(crate) fn conclude(self, semicolons: bool) -> Result<Option<String>> {
        let advice = "write the weights without thousands separators";
        match (self.comma, self.point) {
            (None, _) => Ok(None),
            (Some(comma), Some(point)) => Err(fault::at(
                comma,
                format!("the weight has a comma, and that on line {point} a point; {advice}"),
            )),
            (Some(comma), None) if self.sure_comma.is_none() && !semicolons => Err(fault::at(
                comma,
                format!("the weight's comma may mark decimals or thousands; {advice} and commas"),
            )),
            _ => Ok(Some("commas in weights were read as decimal commas".into())),
        }
    }
}
