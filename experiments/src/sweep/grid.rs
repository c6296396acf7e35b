//! Variables: `n = [1024, 4096]` turns `family:cycle,n={n}` into two graphs.

use super::keys::listed;
use anyhow::{Result, bail, ensure};
use std::collections::BTreeMap;
use toml::Value;

const MOST_POINTS: usize = 100_000;

/// The values of each variable.
pub(super) type Variables = BTreeMap<String, Vec<String>>;

/// One value for each of some variables.
#[derive(Clone, Default)]
pub(super) struct Point(BTreeMap<String, String>);

pub(super) fn values(value: Value) -> Result<Vec<String>> {
    let values = listed(value);
    ensure!(!values.is_empty(), "a variable needs at least one value");
    let spell = |value| match value {
        Value::String(text) => Ok(text),
        Value::Integer(number) => Ok(number.to_string()),
        Value::Float(number) => Ok(number.to_string()),
        other => bail!("a variable holds numbers or strings, not {other}"),
    };
    values.into_iter().map(spell).collect()
}

/// The names that stand in braces in `template`.
pub(super) fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    let after_braces = template.split('{').skip(1);
    after_braces.filter_map(|rest| Some(rest.split_once('}')?.0))
}

impl Point {
    /// Every way to add values for the other variables of `template`. The last one varies fastest.
    pub(super) fn extend(&self, template: &str, variables: &Variables) -> Result<Vec<Self>> {
        let mut points = vec![self.clone()];
        for name in placeholders(template) {
            if points[0].0.contains_key(name) {
                continue;
            }
            let Some(values) = variables.get(name) else {
                bail!("{template:?} uses {{{name}}}, but no variable `{name}` is set");
            };
            ensure!(
                points.len() * values.len() <= MOST_POINTS,
                "{template:?} has more than {MOST_POINTS} combinations"
            );
            let with = |point: &Self, value: &String| {
                let mut point = point.clone();
                point.0.insert(name.to_owned(), value.clone());
                point
            };
            points = (points.iter())
                .flat_map(|point| values.iter().map(|value| with(point, value)))
                .collect();
        }
        Ok(points)
    }

    /// `template` with the values put in. Other braces stay, since a command may need them.
    pub(super) fn fill(&self, template: &str) -> String {
        self.fill_with(template, |_, value| value.to_owned())
    }

    /// The same, where `spell` is given the text so far and a value, and gives what to put in.
    pub(super) fn fill_with(
        &self,
        template: &str,
        mut spell: impl FnMut(&str, &str) -> String,
    ) -> String {
        let mut parts = template.split('{');
        let start = parts.next().unwrap_or_default().to_owned();
        parts.fold(start, |filled, part| {
            let known =
                (part.split_once('}')).and_then(|(name, rest)| Some((self.0.get(name)?, rest)));
            match known {
                Some((value, rest)) => format!("{filled}{}{rest}", spell(&filled, value)),
                None => filled + "{" + part,
            }
        })
    }
}
