//! The grammar of formulas, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = "-" signed | atom ["^" signed]
//! atom    = NUMBER | NAME | NAME "(" sum {"," sum} ")" | "(" sum ")"
//! ```

use super::Step;
use super::number::Number;

pub(in crate::blueprint) const FUNCTIONS: [&str; 4] = ["sqrt", "log", "min", "max"];
const MAX_CHARACTERS: usize = 1000;
const MAX_NESTING: usize = 32;

type Parsed<T = ()> = Result<T, String>;

/// Whether `text` can stand for a value in a formula.
pub(in crate::blueprint) fn is_name(text: &str) -> bool {
    text.starts_with(begins_a_name) && text.chars().all(continues_a_name)
}

fn begins_a_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_a_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn steps(text: &str) -> Parsed<Vec<Step>> {
    if text.chars().count() > MAX_CHARACTERS {
        return Err(format!("it has more than {MAX_CHARACTERS} characters"));
    }
    let mut parser = Parser {
        text,
        rest: text.trim_start(),
        nesting: 0,
        steps: Vec::new(),
    };
    parser.sum()?;
    if !parser.rest.is_empty() {
        return Err(parser.expected("one of + - * / ^"));
    }
    Ok(parser.steps)
}

struct Parser<'a> {
    text: &'a str,
    /// What is still to be read. It never begins with a space.
    rest: &'a str,
    nesting: usize,
    steps: Vec<Step>,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed {
        self.product()?;
        loop {
            let operation = if self.accept('+') {
                Number::plus
            } else if self.accept('-') {
                Number::minus
            } else {
                return Ok(());
            };
            self.product()?;
            self.steps.push(Step::Binary(operation));
        }
    }

    fn product(&mut self) -> Parsed {
        self.signed()?;
        loop {
            let operation = if self.accept('*') {
                Number::times
            } else if self.accept('/') {
                Number::over
            } else {
                return Ok(());
            };
            self.signed()?;
            self.steps.push(Step::Binary(operation));
        }
    }

    /// Every recursion of the grammar passes through here, so this counts the nesting.
    fn signed(&mut self) -> Parsed {
        if self.nesting > MAX_NESTING {
            return Err(format!("it is nested more than {MAX_NESTING} deep"));
        }
        self.nesting += 1;
        if self.accept('-') {
            self.signed()?;
            self.steps.push(Step::Unary(Number::negated));
        } else {
            self.atom()?;
            if self.accept('^') {
                self.signed()?;
                self.steps.push(Step::Binary(Number::power));
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        if self.accept('(') {
            self.sum()?;
            return self.close();
        }
        if self.rest.starts_with(begins_a_name) {
            let length = self.rest.find(|c| !continues_a_name(c));
            let name = self.take(length.unwrap_or(self.rest.len()));
            if self.accept('(') {
                return self.call(name);
            }
            self.steps.push(Step::Name(name.to_owned()));
            return Ok(());
        }
        let length = number_length(self.rest);
        let Some(number) = Number::parse(&self.rest[..length]) else {
            return Err(self.expected("a number, a name or \"(\""));
        };
        self.take(length);
        self.steps.push(Step::Number(number));
        Ok(())
    }

    /// The arguments of a function, after its opening bracket.
    fn call(&mut self, function: &str) -> Parsed {
        self.sum()?;
        let mut arguments = 1;
        while self.accept(',') {
            self.sum()?;
            arguments += 1;
        }
        self.close()?;
        let (step, repeats) = match (function, arguments) {
            ("sqrt", 1) => (Step::Unary(Number::sqrt), 1),
            ("log", 1) => (Step::Unary(Number::log2), 1),
            ("sqrt" | "log", _) => return Err(format!("{function} takes one argument")),
            ("min" | "max", 1) => return Err(format!("{function} takes two arguments or more")),
            ("min", _) => (Step::Binary(Number::min), arguments - 1),
            ("max", _) => (Step::Binary(Number::max), arguments - 1),
            _ => {
                let known = FUNCTIONS.join(", ");
                return Err(format!("{function} is no function; there are {known}"));
            }
        };
        self.steps.extend(std::iter::repeat_n(step, repeats));
        Ok(())
    }

    fn close(&mut self) -> Parsed {
        if self.accept(')') {
            Ok(())
        } else {
            Err(self.expected("\")\""))
        }
    }

    fn accept(&mut self, symbol: char) -> bool {
        let found = self.rest.starts_with(symbol);
        if found {
            self.take(symbol.len_utf8());
        }
        found
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        taken
    }

    fn expected(&self, what: &str) -> String {
        let position = self.text.chars().count() - self.rest.chars().count() + 1;
        match self.rest.chars().next() {
            Some(found) => format!("expected {what} at character {position}, found {found:?}"),
            None => format!("it ends where {what} should follow"),
        }
    }
}

/// The length of the digits and points at the start of `text`, with an exponent if one follows.
fn number_length(text: &str) -> usize {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = after_digits
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let rest = match exponent {
        Some(digits) => digits.trim_start_matches(|c: char| c.is_ascii_digit()),
        None => after_digits,
    };
    text.len() - rest.len()
}
