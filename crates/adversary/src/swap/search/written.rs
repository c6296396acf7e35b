//! A swap that the search found, as the TOML that a user could have written.

use crate::fit::{self, upper_half};
use crate::swap::outline::Setting;
use crate::swap::proof::as_fraction;
use crate::swap::recipe::{Pick, Place, Plan};
use serde::Serialize;
use toml::Value;

/// A count follows a power of n if its ratio to that power varies by no more than this factor. The levels
/// of a tree make steps of 1 / (1 - alpha).
const STEADY: f64 = 2.0;

/// The swap of the largest size that has one, for all sizes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Written {
    /// The table `[swap]`.
    pub toml: String,
    /// The least n from which on it proves something at every size.
    pub from_n: Option<u64>,
    /// The least share of the search's bound that it gives from there on.
    pub share: Option<f64>,
}

/// `plans` are those of one idea by rising n, and the last is in `setting`.
pub(in crate::swap) fn swap_as_toml(
    plans: &[(u64, Plan)],
    setting: &Setting,
    max_in: Option<&str>,
) -> String {
    let Some((largest_n, plan)) = plans.last() else {
        return String::new();
    };
    let mut text = "[swap]\n".to_owned();
    for pick in &plan.picks {
        let formula = count_formula(&counts(plans, &pick.name));
        let count = formula.clone().unwrap_or(Value::Integer(pick.count as i64));
        text += &format!(
            "picks.{} = {{ {} }}",
            pick.name,
            keys(pick, &count, setting)
        );
        if formula.is_none() {
            text += &format!(" # at n = {largest_n}; the count follows no formula");
        }
        text += "\n";
    }
    if plan.links.is_empty() {
        return text;
    }
    text += "links = [\n";
    for link in &plan.links {
        let from = &plan.picks[link.from];
        let to = &plan.picks[link.to];
        text += &format!("    {{ from = \"{}\", to = \"{}\"", from.name, to.name);
        match link.tree {
            Some(arity) => text += &format!(", tree = {}", arity_formula(arity, setting, max_in)),
            None if stays_even(plans, &from.name, &to.name) => {}
            None => text += ", uneven = true",
        }
        text += " },\n";
    }
    text + "]\n"
}

/// Each n with the count of the pick `name` there.
fn counts(plans: &[(u64, Plan)], name: &str) -> Vec<(f64, f64)> {
    let count = |(n, plan): &(u64, Plan)| {
        let pick = plan.picks.iter().find(|pick| pick.name == name)?;
        Some((*n as f64, pick.count as f64))
    };
    plans.iter().filter_map(count).collect()
}

/// Whether the formulas for two picks will divide each other at every n.
fn stays_even(plans: &[(u64, Plan)], from: &str, to: &str) -> bool {
    let from = counts(plans, from);
    let to = counts(plans, to);
    let is_single = |counts: &[(f64, f64)]| counts.iter().all(|&(_, count)| count == 1.0);
    from == to || is_single(&from) || is_single(&to)
}

fn keys(pick: &Pick, count: &Value, setting: &Setting) -> String {
    let name = |group| Value::from(setting.outline.name(group));
    let mut keys = Vec::new();
    match pick.place {
        Place::Vertices { group, .. } => keys.push(format!("group = {}", name(group))),
        Place::Edges { link, apart } => {
            let link = setting.link(link);
            keys.push(format!("link = [{}, {}]", name(link.from), name(link.to)));
            keys.extend(apart.then(|| "apart = true".to_owned()));
        }
    }
    if count.as_integer() != Some(1) {
        keys.push(format!("count = {count}"));
    }
    if let Place::Vertices {
        group,
        drop,
        heirs,
        heirs_each,
    } = &pick.place
    {
        if *drop == setting.leaving[*group] {
            keys.push("drop = true".to_owned());
        } else if !drop.is_empty() {
            let ends = drop.iter().map(|&link| name(setting.link(link).to));
            keys.push(format!("drop = {}", Value::Array(ends.collect())));
        }
        keys.extend(heirs.map(|home| format!("heirs = {}", name(home))));
        keys.extend((*heirs_each > 1).then(|| format!("heirs_each = {heirs_each}")));
    }
    keys.join(", ")
}

/// A number, or a multiple of a power of n, that is at least each of the `counts` that follow it.
fn count_formula(counts: &[(f64, f64)]) -> Option<Value> {
    let fitted = fit::power(upper_half(counts)).unwrap_or(0.0);
    let (power, spelled) = match as_fraction(fitted) {
        Some((above, below)) => (
            f64::from(above) / f64::from(below),
            format!("n^({above}/{below})"),
        ),
        None => {
            let rounded = (1000.0 * fitted).round() / 1000.0;
            (rounded, format!("n^{rounded}"))
        }
    };
    let ratios = Vec::from_iter(counts.iter().map(|(n, count)| count / n.powf(power)));
    let least = upper_half(&ratios)
        .iter()
        .copied()
        .fold(f64::INFINITY, f64::min);
    let is_steady = |ratio: &f64| *ratio <= STEADY * least;
    if !upper_half(&ratios).iter().all(is_steady) {
        return None;
    }
    let factor = ratios.into_iter().filter(is_steady).fold(0.0, f64::max);
    if power == 0.0 {
        return Some(Value::Integer(factor as i64));
    }
    // Three digits, rounded up.
    let unit = 10f64.powi(factor.log10().floor() as i32 - 2);
    let factor: f64 = format!("{:.2e}", (factor / unit).ceil() * unit)
        .parse()
        .ok()?;
    let spelled = if power == 1.0 { "n" } else { &spelled };
    Some(format!("{factor} * {spelled}").into())
}

/// The arity in terms of the promise's formula, `max_in`.
fn arity_formula(arity: u64, setting: &Setting, max_in: Option<&str>) -> Value {
    let formula = max_in.filter(|formula| formula.parse::<f64>().is_err());
    match formula.zip(setting.outline.max_in) {
        Some((formula, most)) if most == arity => formula.into(),
        Some((formula, most)) if most > arity => format!("{formula} - {}", most - arity).into(),
        _ => Value::Integer(arity as i64),
    }
}
