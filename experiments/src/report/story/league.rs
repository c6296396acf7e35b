//! The league, and the two estimators for undirected graphs.

use super::words::{NONE, count, or_none};
use crate::plot::number;
use crate::report::document::Block;
use crate::report::evidence::{Evidence, Part};
use crate::report::real::MOST_ATTACKED;
use crate::sweep::cell::{Metric, cells, stem};
use crate::sweep::league::{EQUAL_ERROR, Standing, standings};
use crate::sweep::stats::{mean, median};
use crate::sweep::{FigureKind, Tables};

pub(super) fn section(evidence: &Evidence) -> Option<Vec<Block>> {
    let families = evidence.sweeps.get(&Part::League)?;
    let mut all = families.clone();
    all.extend(evidence.real_league.clone());
    let mut blocks = vec![
        Block::Heading("The league"),
        Block::text(format!(
            "Here published estimators meet this project's two, certified and frugal. One guarantee does not mean \
             one error, so each is run at many efforts, and ranked by the queries at which its mean relative error \
             is {}%. The other columns are about the one setting that is named: its queries as a multiple of the \
             lower bound, the share of its runs that missed π(t) by more than a factor 2, and the instances on \
             which the sharp adversary refuted it. Means over instances are geometric. The control, guess, answers \
             1 / n without a query. adaptive is the paper's AdaptiveBiPR, and push is pushback alone.",
            number(100.0 * EQUAL_ERROR)
        )),
        Block::text(
            "No estimator here pays for the same question twice, or for the random start of a walk. \
             fast-ppr and bippr follow descriptions of their authors' code. subgraph and \
             worst-case are reconstructions with this project's constants, and their multiples of the lower bound \
             say nothing of what their authors could reach. frugal was tuned on other targets of some of these graphs.",
        ),
    ];
    blocks.extend(ranking(families, "generated", ""));
    let attacked = format!(
        " Only the graphs with up to {} edges were attacked.",
        number(MOST_ATTACKED as f64)
    );
    blocks.extend(ranking(&evidence.real_league, "real", &attacked));
    blocks.extend(Block::figure(FigureKind::League, &all));
    Some(blocks)
}

fn ranking(tables: &Tables, sort: &str, remark: &str) -> Vec<Block> {
    let standings = standings(tables);
    let Some(first) = standings.first() else {
        return Vec::new();
    };
    let rows = standings.iter().map(|standing| {
        let [cost, over, missed, refuted] = standing.figures();
        let name = standing.algo.replace(",memory=yes", "").replace(',', ", ");
        [
            name,
            cost,
            over,
            missed,
            refuted,
            standing.guarantee.to_owned(),
        ]
    });
    let lead = lead(first, &standings).unwrap_or_default();
    vec![
        Block::text(format!(
            "On {} {sort} instances{lead}.{remark}",
            first.instances
        )),
        Block::table(
            [
                "estimator",
                "#queries at equal error",
                "#over the lower bound",
                "#missed",
                "#refuted",
                "guarantee",
            ],
            rows,
        ),
    ]
}

/// How far the first is ahead of the next estimator, with an interval from the scatter of the instances.
fn lead(first: &Standing, standings: &[Standing]) -> Option<String> {
    let second = standings
        .iter()
        .find(|other| stem(&other.algo) != stem(&first.algo))?;
    let pairs = second.costs.iter().zip(&first.costs);
    let logs: Option<Vec<_>> = pairs
        .map(|(&more, &fewer)| Some((more? / fewer?).ln()))
        .collect();
    let logs = logs?;
    let (log, typical) = (mean(&logs)?, number(median(logs)?.exp()));
    let [middle, low, high] =
        [0.0, -log.margin?, log.margin?].map(|shift| number((log.value + shift).exp()));
    Some(format!(
        ", {} is first, and {} needs {middle} times its queries (95% interval: {low} to {high}; median over the instances: {typical})",
        stem(&first.algo),
        stem(&second.algo)
    ))
}

pub(super) fn undirected(evidence: &Evidence) -> Option<Vec<Block>> {
    let tables = evidence.sweeps.get(&Part::Undirected)?;
    let (cells, bounds) = (cells(&tables.runs), tables.bounds_by_instance());
    let (mut below, mut rows) = (Vec::new(), Vec::new());
    for row in &tables.attacks {
        let (place, attack) = (&row.place, &row.body);
        let cell = cells
            .iter()
            .find(|cell| cell.place.key() == place.key() && cell.algo == attack.algo)?;
        let (queries, lower) = (cell.mean(Metric::Queries)?, bounds.get(&place.key())?.lower);
        if queries.value + queries.margin? < lower {
            below.push(format!(
                "{} on {} with n = {}",
                stem(cell.algo),
                place.family,
                number(place.n.into())
            ));
        }
        let missed = attack
            .right_on_g_plus
            .map(|right| format!("{} of {}", attack.seeds - right, attack.seeds));
        rows.push([
            place.family.clone(),
            number(place.n.into()),
            stem(cell.algo).to_owned(),
            number(queries.value),
            number(lower),
            format!("{} of {}", cell.wrong(), count(cell.runs.len())),
            or_none(attack.blow_up),
            missed.unwrap_or(NONE.to_owned()),
            if attack.is_refuted() { "yes" } else { "no" }.to_owned(),
        ]);
    }
    let finding = match below.is_empty() {
        true => "At these sizes neither does.".to_owned(),
        false => format!(
            "With 95% confidence, that happens for {}.",
            below.join(", and for ")
        ),
    };
    Some(vec![
        Block::Heading("Undirected graphs"),
        Block::text(format!(
            "SetPush and BackMC assume that every edge has its reverse, and so look only forwards from t. The lower \
             bound is for estimators that are right on directed graphs too, so these two may ask less than it. \
             {finding} The price shows on a twin: a copy of the graph in which the sharp adversary has turned a few \
             edges towards t, without their reverses. frugal, which assumes nothing, stands beside them."
        )),
        Block::table(
            ["graph", "#n", "estimator", "#queries", "#lower bound", "#missed on G", "#twin's π(t) over G's", "#missed on the twin", "refuted"],
            rows,
        ),
        Block::text("This writes one such twin to the folder “twin”:"),
        Block::Command("pprlab verify family:grid,n=4096 --algo backmc --adversary sharp --out twin --export-graphs".to_owned()),
    ])
}
