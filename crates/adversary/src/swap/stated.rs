//! The table `[swap]` of a blueprint's file.

use super::outline::Setting;
use super::recipe::{Place, Plan, PlannedLink};
use crate::error::Checked;
use pprlab_oracle::blueprint::Layout;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::{Table, Value};

/// A swap whose counts are still formulas, and whose groups are still names.
pub(super) struct Stated {
    picks: Vec<(String, StatedPick)>,
    links: Vec<StatedLink>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StatedPick {
    group: Option<String>,
    link: Option<Vec<String>>,
    apart: Option<bool>,
    count: Option<Value>,
    drop: Option<Value>,
    heirs: Option<String>,
    heirs_each: Option<Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StatedLink {
    from: String,
    to: String,
    tree: Option<Value>,
    #[serde(default)]
    uneven: bool,
}

impl Stated {
    /// The swap in the TOML `text`, if it has one.
    pub(super) fn read(text: &str) -> Checked<Option<Self>> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Keys {
            picks: Table,
            #[serde(default)]
            links: Vec<Value>,
        }
        let mut file: Table = text
            .parse()
            .map_err(|cause: toml::de::Error| cause.to_string())?;
        let Some(table) = file.remove("swap") else {
            return Ok(None);
        };
        let keys: Keys = entry("swap", table)?;
        let mut stated = Self {
            picks: Vec::new(),
            links: Vec::new(),
        };
        for (name, pick) in keys.picks {
            if name.is_empty() || name.contains(char::is_control) {
                return Err(format!(
                    "swap.picks: {name:?} is no name, since it is not one line of text"
                ));
            }
            let pick = entry(&format!("swap.picks.{name}"), pick)?;
            stated.picks.push((name, pick));
        }
        for (index, link) in keys.links.into_iter().enumerate() {
            stated
                .links
                .push(entry(&format!("swap.links, link {}", index + 1), link)?);
        }
        Ok(Some(stated))
    }

    /// The swap at the n of `layout`, whose outline `setting` has.
    pub(super) fn plan(&self, layout: &Layout, setting: &Setting) -> Checked<Plan> {
        let reader = Reader { layout, setting };
        let mut plan = Plan::default();
        for (name, pick) in &self.picks {
            let key = format!("swap.picks.{name}");
            let count = reader.count(&format!("{key}.count"), pick.count.as_ref())?;
            let place = match reader.place(&key, pick)? {
                // One edge is apart anyway, and need not pay for that.
                Place::Edges { link, .. } if count == 1 => Place::edges(link),
                place => place,
            };
            plan.pick(name, count, place);
        }
        for link in &self.links {
            let planned = reader.link(link, &plan)?;
            plan.links.push(planned);
        }
        Ok(plan)
    }
}

fn entry<T: DeserializeOwned>(key: &str, value: Value) -> Checked<T> {
    let words = |cause: toml::de::Error| cause.to_string().trim().replace('\n', " ");
    value
        .try_into()
        .map_err(|cause| format!("{key}: {}", words(cause)))
}

struct Reader<'a> {
    layout: &'a Layout,
    setting: &'a Setting,
}

impl Reader<'_> {
    /// It is 1 if it is not stated.
    fn count(&self, key: &str, formula: Option<&Value>) -> Checked<u64> {
        let text = match formula {
            None => return Ok(1),
            Some(Value::String(text)) => text.clone(),
            Some(number @ (Value::Integer(_) | Value::Float(_))) => number.to_string(),
            Some(_) => return Err(format!("{key}: expected a number, or a formula in quotes")),
        };
        self.layout
            .count(key, &text)
            .map_err(|cause| cause.to_string())
    }

    fn group(&self, key: &str, name: &str) -> Checked<usize> {
        let outline = &self.setting.outline;
        outline.group_named(name).ok_or_else(|| {
            let names = Vec::from_iter(outline.groups.iter().map(|group| group.name.as_str()));
            format!(
                "{key}: {name:?} is no group; there are {}",
                names.join(", ")
            )
        })
    }

    /// The link from the group at the position `from` to the one named `to`.
    fn old_link(&self, key: &str, from: usize, to: &str) -> Checked<usize> {
        let setting = self.setting;
        let name = |group| setting.outline.name(group);
        setting
            .link_between(from, self.group(key, to)?)
            .ok_or_else(|| {
                let ends = setting.leaving[from]
                    .iter()
                    .map(|&link| name(setting.link(link).to));
                let ends = Vec::from_iter(ends).join(", ");
                format!(
                    "{key}: no link leads from {} to {to}; its edges lead to {ends}",
                    name(from)
                )
            })
    }

    fn place(&self, key: &str, pick: &StatedPick) -> Checked<Place> {
        match (&pick.group, pick.link.as_deref()) {
            (Some(_), None) if pick.apart.is_some() => {
                Err(format!("{key}: only a pick of edges takes `apart`"))
            }
            (Some(group), None) => self.vertices(key, group, pick),
            (None, Some(_))
                if pick.drop.is_some() || pick.heirs.is_some() || pick.heirs_each.is_some() =>
            {
                Err(format!(
                    "{key}: only a pick of vertices takes `drop`, `heirs` and `heirs_each`"
                ))
            }
            (None, Some([from, to])) => {
                let key = format!("{key}.link");
                let link = self.old_link(&key, self.group(&key, from)?, to)?;
                let apart = pick.apart.unwrap_or(false);
                Ok(Place::Edges { link, apart })
            }
            (None, Some(_)) => Err(format!("{key}.link: expected two groups, [FROM, TO]")),
            _ => Err(format!("{key}: a pick has either `group` or `link`")),
        }
    }

    fn vertices(&self, key: &str, group: &str, pick: &StatedPick) -> Checked<Place> {
        let group = self.group(&format!("{key}.group"), group)?;
        if pick.heirs.is_none() && pick.heirs_each.is_some() {
            return Err(format!("{key}.heirs_each: it goes with `heirs`"));
        }
        let heirs = pick.heirs.as_ref();
        let heirs = heirs.map(|name| self.group(&format!("{key}.heirs"), name));
        Ok(Place::Vertices {
            group,
            drop: self.dropped(&format!("{key}.drop"), group, pick.drop.as_ref())?,
            heirs: heirs.transpose()?,
            heirs_each: self.count(&format!("{key}.heirs_each"), pick.heirs_each.as_ref())?,
        })
    }

    fn dropped(&self, key: &str, group: usize, drop: Option<&Value>) -> Checked<Vec<usize>> {
        let refusal = || format!("{key}: expected true, false or a list of groups");
        match drop {
            None | Some(Value::Boolean(false)) => Ok(Vec::new()),
            Some(Value::Boolean(true)) => Ok(self.setting.leaving[group].clone()),
            Some(Value::Array(ends)) => {
                let link =
                    |end: &Value| self.old_link(key, group, end.as_str().ok_or_else(refusal)?);
                ends.iter().map(link).collect()
            }
            Some(_) => Err(refusal()),
        }
    }

    fn link(&self, link: &StatedLink, plan: &Plan) -> Checked<PlannedLink> {
        let key = format!("swap.links ({} -> {})", link.from, link.to);
        let names = Vec::from_iter(plan.picks.iter().map(|pick| pick.name.as_str()));
        let position = |name: &str| {
            let found = names.iter().position(|&known| known == name);
            found.ok_or_else(|| {
                format!("{key}: {name:?} is no pick; there are {}", names.join(", "))
            })
        };
        let mut planned = PlannedLink {
            from: position(&link.from)?,
            to: position(&link.to)?,
            tree: None,
        };
        let from = plan.picks[planned.from].count;
        let to = plan.picks[planned.to].count;
        if link.tree.is_some() {
            let arity = self.count(&format!("{key}: tree"), link.tree.as_ref())?;
            if arity == 1 {
                return Err(format!("{key}: tree is 1, so its levels never get smaller"));
            }
            planned.tree = Some(arity);
        } else if !link.uneven && !from.max(to).is_multiple_of(from.min(to)) {
            return Err(format!(
                "{key}: one count must divide the other, and they are {from} and {to}; `uneven = true` allows that"
            ));
        }
        Ok(planned)
    }
}
