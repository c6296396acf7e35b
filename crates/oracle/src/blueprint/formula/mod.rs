//! Formulas in n, such as `sqrt(n / d)`.
//!
//! The parser is our own, since the maintained crates do not suit: evalexpr is under the AGPL, and
//! exmex reads `-2^2` as 4.

mod number;
mod parse;

pub(super) use number::Number;
pub(super) use parse::{FUNCTIONS, is_name};

use crate::error::Error;
use std::sync::Arc;

/// One step of a formula in postfix order, on a stack of numbers.
#[derive(Clone, Debug)]
enum Step {
    Number(Number),
    Name(String),
    Unary(fn(Number) -> Number),
    Binary(fn(Number, Number) -> Number),
}

/// A formula that is well formed. The names in it may still be unknown.
#[derive(Clone, Debug)]
pub(super) struct Formula {
    text: String,
    steps: Vec<Step>,
}

impl Formula {
    /// Fails with the cause, in words.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        Ok(Self {
            text: text.trim().to_owned(),
            steps: parse::steps(text)?,
        })
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The names that it uses, n among them.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.steps.iter().filter_map(|step| match step {
            Step::Name(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// Its value, or `None` if a name is unknown or a part of it is not a finite number.
    pub(super) fn evaluate(&self, lookup: impl Fn(&str) -> Option<f64>) -> Option<Number> {
        let mut stack = Vec::new();
        for step in &self.steps {
            let result = match step {
                Step::Number(number) => *number,
                Step::Name(name) => Number::exact(lookup(name)?),
                Step::Unary(apply) => apply(stack.pop()?),
                Step::Binary(apply) => {
                    let right = stack.pop()?;
                    apply(stack.pop()?, right)
                }
            };
            if !result.value().is_finite() {
                return None;
            }
            stack.push(result);
        }
        stack.pop()
    }
}

/// A formula that uses no name but n, as a blueprint writes one.
///
/// ```
/// let bound: pprlab_oracle::blueprint::FormulaInN = "2 * n^(1/3)".parse()?;
/// assert_eq!(bound.rounded_down(4096), Some(32.0));
/// # Ok::<(), pprlab_oracle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FormulaInN(Arc<Formula>);

impl FormulaInN {
    /// Its value, unless that is no finite number.
    pub fn at(&self, n: u64) -> Option<f64> {
        Some(self.0.evaluate(|_| Some(n as f64))?.value())
    }

    /// The same, rounded down as a blueprint's sizes are.
    pub fn rounded_down(&self, n: u64) -> Option<f64> {
        Some(self.0.evaluate(|_| Some(n as f64))?.floor())
    }
}

impl std::str::FromStr for FormulaInN {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause| Error::Parameter(format!("{text:?} is no formula in n: {cause}"));
        let formula = Formula::parse(text).map_err(refuse)?;
        if let Some(name) = formula.names().find(|&name| name != "n") {
            return Err(refuse(format!("it uses {name}")));
        }
        Ok(Self(Arc::new(formula)))
    }
}

impl std::fmt::Display for FormulaInN {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0.text())
    }
}

#[cfg(test)]
mod tests {
    use super::Formula;

    fn floor(text: &str, n: f64) -> Option<f64> {
        let formula = Formula::parse(text).unwrap();
        Some(formula.evaluate(|_| Some(n))?.floor())
    }

    #[test]
    fn operators_bind_as_in_mathematics() {
        for (text, value) in [
            ("2 + 3 * 4", 14.0),
            ("10 - 3 - 2", 5.0),
            ("100 / 10 / 5", 2.0),
            ("-2^2 + 10", 6.0),
            ("2^3^2", 512.0),
            ("64 * 2^-2", 16.0),
            ("min(9, 4, 7) + max(1, 2)", 6.0),
            ("log(1024) + sqrt(17)", 14.0),
            ("minimum + 1", 8.0),
            ("1.5e3", 1500.0),
        ] {
            assert_eq!(floor(text, 7.0), Some(value), "{text}");
        }
    }

    #[test]
    fn rounding_down_forgives_the_error_of_floats_and_no_more() {
        for (text, n, value) in [
            ("n^(1/3)", 4096.0, 16.0),
            ("n^(1/3)", 4095.0, 15.0),
            ("n^(1/3)", 1e15, 1e5),
            ("n^(2/3)", 1e15, 1e10),
            ("0.29 * n", 100.0, 29.0),
            ("log(n) / log(10)", 1e15, 15.0),
            ("n / 2", 1e15 + 1.0, 5e14),
            ("n / 3", 1e15 + 1.0, 333_333_333_333_333.0),
            ("n - 1", 2f64.powi(53), 2f64.powi(53) - 1.0),
            ("sqrt(n)", 1e14 - 1.0, 1e7 - 1.0),
        ] {
            assert_eq!(floor(text, n), Some(value), "{text} at {n}");
        }
    }

    #[test]
    fn no_part_may_be_infinite_or_undefined() {
        for text in ["1 / 0", "sqrt(-1)", "min(1, 1 / 0)", "log(0)", "10^400"] {
            assert_eq!(floor(text, 1.0), None, "{text}");
        }
    }

    #[test]
    fn a_bad_formula_is_refused_with_its_cause() {
        let deep = format!("{}1{}", "(".repeat(40), ")".repeat(40));
        for (text, cause) in [
            ("", "ends"),
            ("2 n", "character 3"),
            ("(1", "\")\""),
            ("ln(n)", "sqrt"),
            ("sqrt(1, 2)", "one argument"),
            ("min(1)", "two arguments"),
            ("n ** 2", "character 4"),
            (&deep, "nested"),
            (&"-".repeat(500), "nested"),
            (&"1+".repeat(600), "characters"),
        ] {
            let refusal = Formula::parse(text).unwrap_err();
            assert!(refusal.contains(cause), "{text}: {refusal}");
        }
    }
}
