//! From formulas to numbers: the groups and links of a blueprint at one n.

use super::parts::{Group, Link, MAX_N};
use crate::blueprint::file::{LinkPlan, Plan, Size};
use crate::blueprint::formula::{Formula, Number};
use std::collections::BTreeMap;

/// The solver's time grows with the cube of this, and its error bound with the square.
const MAX_GROUPS_WITH_LEVELS: usize = 512;
/// Weights within these bounds add up without overflow, and their shares do not underflow.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e100;

type Checked<T> = Result<T, String>;

pub(super) struct Evaluated {
    pub(super) groups: Vec<Group>,
    pub(super) links: Vec<Link>,
    pub(super) target: usize,
    pub(super) source: Option<usize>,
}

pub(super) fn evaluate(plan: &Plan, n: u64) -> Checked<Evaluated> {
    let scope = Scope::new(plan, n)?;
    let mut drawn = Evaluated {
        groups: Vec::new(),
        links: Vec::new(),
        target: plan.target,
        source: plan.source,
    };
    for (name, size) in &plan.groups {
        drawn.add_group(name, size, &scope)?;
    }
    for link in &plan.links {
        drawn.add_link(link, plan.rest(), &scope)?;
    }
    drawn.fill_up(plan.rest(), n)?;
    drawn.check_single("target", drawn.target)?;
    if let Some(source) = drawn.source {
        drawn.check_single("source", source)?;
    }
    Ok(drawn)
}

/// The whole number that the formula `text` gives at this n. Errors call it `key`.
pub(super) fn count(plan: &Plan, n: u64, key: &str, text: &str) -> Checked<u64> {
    Scope::new(plan, n)?.count(key, &plan.values.formula(key, text)?)
}

/// n and the blueprint's values.
struct Scope<'a>(BTreeMap<&'a str, f64>);

impl<'a> Scope<'a> {
    fn new(plan: &'a Plan, n: u64) -> Checked<Self> {
        let mut scope = Self(BTreeMap::from([("n", n as f64)]));
        for (name, formula) in plan.values.in_order() {
            let value = scope.number(&format!("values.{name}"), formula)?.floor();
            scope.0.insert(name, value);
        }
        Ok(scope)
    }

    fn number(&self, key: &str, formula: &Formula) -> Checked<Number> {
        let number = formula.evaluate(|name| self.0.get(name).copied());
        number.ok_or_else(|| format!("{key} = {:?} is no finite number", formula.text()))
    }

    /// A size, a degree or an arity.
    fn count(&self, key: &str, formula: &Formula) -> Checked<u64> {
        let value = self.number(key, formula)?.floor();
        let text = formula.text();
        if value < 1.0 {
            return Err(format!(
                "{key} = {text:?} is {}, and must be at least 1",
                value + 0.0
            ));
        }
        if value > MAX_N as f64 {
            return Err(format!(
                "{key} = {text:?} is {value:e}, and the limit is 2^53"
            ));
        }
        Ok(value as u64)
    }

    fn weight(&self, key: &str, formula: &Formula) -> Checked<f64> {
        let weight = self.number(key, formula)?.value();
        if !WEIGHTS.contains(&weight) {
            let text = formula.text();
            return Err(format!(
                "{key} = {text:?} is {weight:e}, and must be from 1e-100 to 1e100"
            ));
        }
        Ok(weight)
    }
}

impl Evaluated {
    /// The group that takes the rest has the size 0 until [`Self::fill_up`].
    fn add_group(&mut self, name: &str, size: &Size, scope: &Scope<'_>) -> Checked<()> {
        let (size, formula) = match size {
            Size::Formula(formula) => (
                scope.count(&format!("groups.{name}"), formula)?,
                formula.text(),
            ),
            Size::Rest => (0, "rest"),
        };
        self.groups.push(Group {
            name: name.to_owned(),
            size,
            formula: Some(formula.to_owned()),
        });
        Ok(())
    }

    fn add_link(&mut self, plan: &LinkPlan, rest: Option<usize>, scope: &Scope<'_>) -> Checked<()> {
        let key = &plan.key;
        let mut link = Link {
            from: plan.from,
            to: plan.to,
            degree: 1,
            formula: None,
            weight: 1.0,
            both: plan.both,
            key: key.clone(),
        };
        if let Some(degree) = &plan.degree {
            link.degree = scope.count(&format!("{key}: degree"), degree)?;
            link.formula = Some(degree.text().to_owned());
        }
        if let Some(weight) = &plan.weight {
            link.weight = scope.weight(&format!("{key}: weight"), weight)?;
        }
        let Some(arity) = &plan.tree else {
            self.links.push(link);
            return Ok(());
        };
        if link.degree != 1 {
            return Err(format!(
                "{key}: a tree needs the degree 1, not {}",
                link.degree
            ));
        }
        if rest == Some(link.from) || rest == Some(link.to) {
            let reason = "since its levels take their vertices from the rest";
            return Err(format!(
                "{key}: a tree cannot begin or end at the rest, {reason}"
            ));
        }
        self.add_tree(link, scope.count(&format!("{key}: tree"), arity)?)
    }

    /// Adds levels until the last one gives no vertex of `link.to` more than `arity` in-edges.
    fn add_tree(&mut self, mut link: Link, arity: u64) -> Checked<()> {
        let roots = self.groups[link.to].size;
        let name = format!(
            "{}>{}",
            self.groups[link.from].name, self.groups[link.to].name
        );
        let mut width = self.groups[link.from].size;
        let mut level = 0;
        while width.div_ceil(roots) > arity {
            if arity == 1 {
                return Err(format!(
                    "{}: tree is 1, so its levels never get smaller",
                    link.key
                ));
            }
            if self.groups.len() == MAX_GROUPS_WITH_LEVELS {
                let limit = MAX_GROUPS_WITH_LEVELS;
                return Err(format!(
                    "{}: with the trees' levels, there are over {limit} groups",
                    link.key
                ));
            }
            width = width.div_ceil(arity);
            level += 1;
            let parents = self.groups.len();
            self.groups.push(Group {
                name: format!("{name} {level}"),
                size: width,
                formula: None,
            });
            self.links.push(Link {
                to: parents,
                ..link.clone()
            });
            link.from = parents;
        }
        self.links.push(link);
        Ok(())
    }

    /// Gives the group `rest` all vertices that are left.
    fn fill_up(&mut self, rest: Option<usize>, n: u64) -> Checked<()> {
        let taken: u64 = self.groups.iter().map(|group| group.size).sum();
        if taken > n {
            return Err(self.too_many(taken));
        }
        let Some(rest) = rest else {
            if taken < n {
                return Err(format!(
                    "groups: they have only {taken} vertices; let one take the \"rest\""
                ));
            }
            return Ok(());
        };
        self.groups[rest].size = n - taken;
        if taken == n {
            self.drop_empty(rest)?;
        }
        Ok(())
    }

    fn check_single(&self, role: &str, group: usize) -> Checked<()> {
        let Group { name, size, .. } = &self.groups[group];
        if *size != 1 {
            return Err(format!(
                "groups.{name} has {size} vertices, and the {role} is a group of one"
            ));
        }
        Ok(())
    }

    fn too_many(&self, taken: u64) -> String {
        let mut cause = format!("groups: they exceed n, with {taken} vertices");
        if self.groups.iter().any(|group| group.formula.is_none()) {
            cause += ", the trees' levels included";
        }
        if let Some(Group { name, size, .. }) = self.groups.iter().max_by_key(|group| group.size) {
            cause += &format!("; the largest is {name}, with {size}");
        }
        cause
    }

    /// An empty rest does no harm if nothing refers to it.
    fn drop_empty(&mut self, rest: usize) -> Checked<()> {
        let is_linked = self
            .links
            .iter()
            .any(|link| link.from == rest || link.to == rest);
        if is_linked || self.target == rest || self.source == Some(rest) {
            let name = &self.groups[rest].name;
            return Err(format!(
                "groups.{name} = \"rest\" is 0, and must be at least 1"
            ));
        }
        self.groups.remove(rest);
        let ends = self
            .links
            .iter_mut()
            .flat_map(|link| [&mut link.from, &mut link.to]);
        for position in ends.chain([&mut self.target]).chain(&mut self.source) {
            if *position > rest {
                *position -= 1;
            }
        }
        Ok(())
    }
}
