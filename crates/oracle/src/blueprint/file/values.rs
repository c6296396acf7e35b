//! A blueprint's `values`: formulas in n and in each other.

use crate::blueprint::formula::{FUNCTIONS, Formula, is_name};

const MAX_VALUES: usize = 64;
/// These have a meaning of their own in a formula, a size or `blueprint:FILE,key=value`.
const RESERVED: [&str; 3] = ["n", "rest", "seed"];

/// Every name in these formulas is known, and none refers to itself through the others.
#[derive(Clone, Debug)]
pub(in crate::blueprint) struct Values {
    /// Each comes after those that it uses.
    ordered: Vec<(String, Formula)>,
}

impl Values {
    pub(super) fn new(written: Vec<(String, String)>) -> Result<Self, String> {
        if written.len() > MAX_VALUES {
            let count = written.len();
            return Err(format!(
                "values: there are {count}, and the limit is {MAX_VALUES}"
            ));
        }
        let mut formulas = Vec::new();
        for (name, text) in written {
            if !is_name(&name) {
                let rule = "a name has letters, digits and _, and begins with no digit";
                return Err(format!("values: {name:?} is no name; {rule}"));
            }
            if RESERVED.contains(&&*name) || FUNCTIONS.contains(&&*name) {
                return Err(format!("values.{name}: that name is reserved"));
            }
            let formula = parse(&format!("values.{name}"), &text)?;
            formulas.push((name, formula));
        }
        Self::sorted(formulas)
    }

    /// The same values, with `name` set to another formula.
    pub(super) fn with(&self, name: &str, text: &str) -> Result<Self, String> {
        let mut formulas = self.ordered.clone();
        let Some((_, formula)) = formulas.iter_mut().find(|(known, _)| known == name) else {
            let known = self.names().join(", ");
            return Err(format!("it has no value {name:?}; it takes seed, {known}"));
        };
        *formula = parse(&format!("values.{name}"), text)?;
        Self::sorted(formulas)
    }

    /// The formula under `key`, which may use n and these values.
    pub(in crate::blueprint) fn formula(&self, key: &str, text: &str) -> Result<Formula, String> {
        let formula = parse(key, text)?;
        self.check_names(key, &formula)?;
        Ok(formula)
    }

    pub(in crate::blueprint) fn in_order(&self) -> &[(String, Formula)] {
        &self.ordered
    }

    fn names(&self) -> Vec<&str> {
        let own = self.ordered.iter().map(|(name, _)| name.as_str());
        std::iter::once("n").chain(own).collect()
    }

    fn check_names(&self, key: &str, formula: &Formula) -> Result<(), String> {
        let known = self.names();
        match formula.names().find(|name| !known.contains(name)) {
            Some(name) => Err(format!(
                "{key} = {:?}: {name} is not under `values`; a formula can use {}",
                formula.text(),
                known.join(", ")
            )),
            None => Ok(()),
        }
    }

    fn sorted(formulas: Vec<(String, Formula)>) -> Result<Self, String> {
        let unsorted = Self { ordered: formulas };
        for (name, formula) in &unsorted.ordered {
            unsorted.check_names(&format!("values.{name}"), formula)?;
        }
        let mut waiting = unsorted.ordered;
        let mut ordered = Vec::new();
        while !waiting.is_empty() {
            let is_ready = |index: &usize| first_need(&waiting, *index).is_none();
            match (0..waiting.len()).find(is_ready) {
                Some(index) => ordered.push(waiting.remove(index)),
                None => return Err(circle(&waiting)),
            }
        }
        Ok(Self { ordered })
    }
}

fn parse(key: &str, text: &str) -> Result<Formula, String> {
    Formula::parse(text).map_err(|cause| {
        let start: String = text.chars().take(80).collect();
        format!("{key} = {start:?}: {cause}")
    })
}

/// The first of `waiting` that the formula at `index` uses.
fn first_need(waiting: &[(String, Formula)], index: usize) -> Option<usize> {
    let position = |name: &str| waiting.iter().position(|(known, _)| known == name);
    waiting[index].1.names().find_map(position)
}

/// Names a circle among values of which each needs another.
fn circle(waiting: &[(String, Formula)]) -> String {
    let mut path = Vec::new();
    let mut at = 0;
    while !path.contains(&at) {
        path.push(at);
        at = first_need(waiting, at).unwrap_or(at);
    }
    let round = path.into_iter().skip_while(|&index| index != at);
    let names = Vec::from_iter(round.chain([at]).map(|index| waiting[index].0.as_str()));
    format!(
        "values.{} refers to itself in a circle: {}",
        names[0],
        names.join(" -> ")
    )
}
