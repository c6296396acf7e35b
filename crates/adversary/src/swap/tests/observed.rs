//! What the twins of one case really do, found with none of the rules.

use super::cases::Case;
use crate::paper::all_queries;
use crate::swap::Urn;
use crate::swap::outline::Setting;
use crate::swap::rules::{Parts, Rounds, Rule, Sort};
use crate::twin::Twin;
use pprlab_oracle::Direction::{In, Out};
use pprlab_oracle::{Access, Seed, Vertex};
use pprlab_query::{Answer, Handle, Queries, Query, Record};
use statrs::distribution::{Binomial, DiscreteCDF};

/// A count is too large if luck gives it this seldom. Some hundred thousand are looked at.
const LUCK: f64 = 1e-9;
/// After so many, the error of a twin's answer is below 1e-15.
const POWER_STEPS: usize = 100;

pub(super) struct Observed {
    /// The draws with no parallel edge.
    pub(super) twins: usize,
    pub(super) least_pi: f64,
    /// Each query of G that some twin answers differently, with the number of those twins.
    told: Vec<(Query, u64)>,
    /// Whether the rules say that each twin keeps the bounds on the degrees.
    pub(super) is_bounded: bool,
    /// How a twin broke the promise.
    pub(super) breach: Option<String>,
    urn: Urn,
}

fn setting(case: &Case, left_out: Option<Rule>) -> Setting {
    let options = &case.options;
    let mut setting = Setting::new(
        case.size.outline.clone(),
        options.alpha,
        options.guarantee,
        case.size.pi,
    );
    setting.left_out = left_out;
    setting
}

fn answers(graph: &dyn Access, queries: &[Query]) -> Vec<Option<Answer>> {
    let mut handle = Handle::new(graph, Seed(0), Record::Count);
    Vec::from_iter(queries.iter().map(|&query| handle.ask(query).ok()))
}

impl Observed {
    pub(super) fn of(case: &Case) -> Self {
        let urn = Urn::new(&case.layout, &case.size).unwrap();
        let queries = all_queries(urn.graph());
        let on_g = answers(urn.graph(), &queries);
        let setting = setting(case, None);
        let is_bounded = Parts::new(&setting, &case.size.swap)
            .unwrap()
            .breach()
            .is_none();
        let mut counts = vec![0; queries.len()];
        let mut answers_of_twins = Vec::new();
        let mut breach = None;
        let mut stream = case.layout.seed().stream("draws", 0);
        for _ in 0..case.draws {
            let Some(twin) = urn.draw(&mut stream).expect(&case.text) else {
                continue;
            };
            for ((count, old), new) in counts.iter_mut().zip(&on_g).zip(answers(&twin, &queries)) {
                *count += u64::from(old.is_some() && *old != new);
            }
            answers_of_twins.push(solve(&twin, case));
            breach = breach.or(breach_of(&twin, case, is_bounded));
        }
        Self {
            twins: answers_of_twins.len(),
            least_pi: answers_of_twins.into_iter().fold(f64::INFINITY, f64::min),
            told: queries
                .into_iter()
                .zip(counts)
                .filter(|it| it.1 > 0)
                .collect(),
            is_bounded,
            breach,
            urn,
        }
    }

    /// A number of the rules that the twins contradict.
    pub(super) fn violation(&self, case: &Case, left_out: Option<Rule>) -> Option<String> {
        let setting = setting(case, left_out);
        let parts = Parts::new(&setting, &case.size.swap).unwrap();
        let findings = parts.findings(Rounds::Enough);
        let is_too_often = |count: u64, bound: f64| {
            let law = Binomial::new(bound.min(1.0), case.draws as u64).unwrap();
            count as f64 > bound * case.draws as f64 && law.sf(count - 1) < LUCK
        };
        if findings.twin_pi > self.least_pi {
            return Some(format!(
                "twin_pi is {}, and a twin has {}",
                findings.twin_pi, self.least_pi
            ));
        }
        let bad = (case.draws - self.twins) as u64;
        if is_too_often(bad, findings.bad) {
            return Some(format!("bad is {}, and {bad} draws were", findings.bad));
        }
        // Each query is held to its own row. The largest load alone would hide most faults.
        let loads = parts.loads();
        self.told.iter().find_map(|&(query, count)| {
            let sorts = self.sorts(query, &setting);
            let own = loads.iter().filter(|load| sorts.contains(&load.sort));
            let bound = own.map(|load| load.chance).fold(0.0, f64::max);
            let words =
                || format!("`{query}` has the load {bound} as {sorts:?}, and told {count} draws");
            is_too_often(count, bound).then(words)
        })
    }

    /// The rows of the rules that speak for `query`.
    fn sorts(&self, query: Query, setting: &Setting) -> Vec<Sort> {
        let group = |v: Vertex| self.urn.group_of(v);
        let undirected = setting.outline.undirected;
        let row = |side| if undirected { In } else { side };
        match query {
            Query::Degree(side, v) => vec![Sort::Degree(row(side), group(v))],
            Query::NonNeighbour(side, v, _) => vec![Sort::NonNeighbour(row(side), group(v))],
            Query::Neighbour(side, v, index) => {
                let other = self.urn.graph().neighbours(side, v)[index as usize];
                let link = match row(side) {
                    Out => setting.link_between(group(v), group(other)),
                    In => setting.link_between(group(other), group(v)),
                };
                vec![Sort::Neighbour(row(side), link.unwrap())]
            }
            Query::Adjacent(u, v) => {
                let [a, b] = [group(u), group(v)];
                let mut sorts = vec![Sort::Adjacent(a.min(b), a.max(b))];
                if u == v {
                    let own = setting
                        .link_between(a, a)
                        .filter(|&link| setting.link(link).loops);
                    sorts.extend(own.map(|link| Sort::Neighbour(Out, link)));
                    sorts.extend(undirected.then_some(Sort::NonNeighbour(In, a)));
                }
                sorts
            }
            _ => Vec::new(),
        }
    }
}

/// At least the answer of `twin`, by power steps from above.
fn solve(twin: &Twin, case: &Case) -> f64 {
    let wired = case.layout.wire().unwrap();
    let alpha = case.options.alpha;
    let list = |v| Vec::from_iter(twin.slots(Out, v).map(|slot| slot.vertex as usize));
    let lists = Vec::from_iter((0..twin.n()).map(list));
    let mut column = vec![1.0; lists.len()];
    for _ in 0..POWER_STEPS {
        for (v, list) in lists.iter().enumerate() {
            let mean = list.iter().map(|&end| column[end]).sum::<f64>() / list.len() as f64;
            column[v] = alpha * f64::from(v == wired.target() as usize) + (1.0 - alpha) * mean;
        }
    }
    match wired.source() {
        Some(source) => column[source as usize],
        None => column.iter().sum::<f64>() / column.len() as f64,
    }
}

fn breach_of(twin: &Twin, case: &Case, is_bounded: bool) -> Option<String> {
    let outline = &case.size.outline;
    let list = |side, v| Vec::from_iter(twin.slots(side, v).map(|slot| slot.vertex));
    (0..twin.n()).find_map(|v| {
        let [incoming, outgoing] = [In, Out].map(|side| list(side, v));
        let is_symmetric =
            incoming.len() == outgoing.len() && incoming.iter().all(|u| outgoing.contains(u));
        let is_sorted = incoming.is_sorted_by_key(|&u| list(Out, u).len());
        let fits =
            |list: &[Vertex], most: Option<u64>| most.is_none_or(|most| list.len() as u64 <= most);
        let is_kept = (is_symmetric || !outline.undirected)
            && (is_sorted || !outline.sorted)
            && (fits(&incoming, outline.max_in) && fits(&outgoing, outline.max_out) || !is_bounded);
        (!is_kept)
            .then(|| format!("{v} has the in-list {incoming:?} and the out-list {outgoing:?}"))
    })
}
