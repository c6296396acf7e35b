//! The course of the sharp adversary, and its replay, which stops once the result is settled.
//!
//! The replay doubles its seeds from one look to the next. Look k, counted from 0, gets the share
//! 1 / ((k + 1) (k + 2)) of each risk, and those shares sum to less than 1.

use super::aim::Candidate;
use super::choose::Chooser;
use super::observe::Observed;
use crate::binomial::share_at_least;
use crate::error::Result;
use crate::options::Options;
use crate::outcome::{Outcome, Verdict, far_above, judge};
use crate::refutation::{RISK, Refutation};
use crate::replay::{Agreement, is_right};
use crate::twin::{Gauge, Twin};
use crate::verify::Progress;
use pprlab_oracle::{Instance, Seed, Solver, Vertex};
use pprlab_query::{Record, Runner};

const FIRST_LOOK: usize = 25;
/// The replay may take this many times `Options::seeds`.
const MOST_REPLAYS: usize = 8;

/// The twin G+ that the sharp adversary chose, and how the estimator fared on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SharpAttack {
    /// The twin, on which the estimator ran.
    pub twin: Twin,
    /// The same graph, solved.
    pub plus: Instance,
    /// The vertex to which walks are diverted.
    pub anchor: Vertex,
    /// How many vertices divert them.
    pub donors: usize,
    /// pi+(t) / pi(t), which is below 1 for a falling twin.
    pub blow_up: f64,
    /// The replay. Its bound allows for the early stop.
    pub agreement: Agreement,
    /// Whether the two values of pi(t) are more than c^2 apart, whatever the solver's error.
    pub(crate) apart: bool,
}

/// The share of a risk that goes to the look at this many seeds.
pub(crate) fn share_of_risk(seeds: usize) -> f64 {
    let look = f64::from((seeds / FIRST_LOOK).max(1).ilog2());
    1.0 / ((look + 1.0) * (look + 2.0))
}

pub(crate) fn verify(
    instance: &Instance,
    runner: Runner<'_>,
    estimator: String,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Outcome> {
    let (graph, solver) = (instance.graph(), Solver::new(instance.alpha())?);
    let [first, second] = ["profile", "hide"].map(|purpose| {
        progress.stage("watching the estimator's queries", options.seeds);
        Observed::new(&runner, graph, &options.seed.derive(purpose, options.seeds))
    });
    let (first, second, gauge) = (first?, second?, &Gauge::new(instance, &solver)?);
    let choice = Chooser {
        runner,
        gauge,
        options,
        progress,
        observed: [&first, &second],
    }
    .choose()?;
    let attack = |Candidate { parts, twin, .. }| -> Result<_> {
        let plus = solver.instance(&twin.to_graph()?, instance.target())?;
        Ok(SharpAttack {
            anchor: parts.y,
            donors: parts.whole.len() + parts.swapped.len() + parts.widened.len(),
            blow_up: plus.pi() / instance.pi(),
            apart: far_above(&plus, instance, options.factor)
                || far_above(instance, &plus, options.factor),
            agreement: Agreement::default(),
            twin,
            plus,
        })
    };
    let [queries, visited_vertices, visited_pairs] = first.means();
    let mut outcome = Outcome {
        verdict: Verdict::NotFooled,
        reason: "No twin was found that changes pi(t) enough.".to_owned(),
        options: *options,
        estimator,
        construction: None,
        t_ag: visited_vertices + visited_pairs,
        visited_vertices,
        visited_pairs,
        queries,
        profiled: first.seeds.len(),
        replayed: 0,
        right_on_g: 0,
        anchor: None,
        attack: None,
        sharp: choice.candidate.map(attack).transpose()?,
    };
    let mut total = FIRST_LOOK;
    let open = loop {
        progress.stage("replaying fresh seeds", total - outcome.replayed);
        replay(
            &mut outcome,
            instance,
            &runner,
            &options.seed.derive("replay", total),
        )?;
        let open = open_grounds(&outcome);
        if open.is_empty() || 2 * total > MOST_REPLAYS * options.seeds {
            break open;
        }
        total *= 2;
    };
    let advice =
        advice(&outcome, &open, choice.undercut).filter(|_| outcome.refuted_by().is_empty());
    let mut outcome = outcome.with_caveat();
    outcome.reason.extend(advice);
    Ok(outcome)
}

/// Runs those of `seeds` that are new, and brings the counts and the verdict up to date.
fn replay(
    outcome: &mut Outcome,
    instance: &Instance,
    runner: &Runner<'_>,
    seeds: &[Seed],
) -> Result<()> {
    let (factor, attack) = (outcome.options.factor, outcome.sharp.as_ref());
    let rows = runner.map(&seeds[outcome.replayed..], Record::Transcript, |run| {
        let right = is_right(&run, instance, factor);
        let Some(attack) = attack else {
            return Ok([right, false, false, false]);
        };
        let other = runner.on(&attack.twin).run(run.seed, Record::Transcript)?;
        let same = runner.same_answers(&run, &other)?;
        Ok([
            right,
            same,
            run.estimate.value == other.estimate.value,
            is_right(&other, &attack.plus, factor),
        ])
    })?;
    let count = |column: usize| rows.iter().filter(|row| row[column]).count();
    (outcome.replayed, outcome.right_on_g) = (seeds.len(), outcome.right_on_g + count(0));
    if let Some(SharpAttack {
        agreement: counts,
        blow_up,
        apart,
        ..
    }) = &mut outcome.sharp
    {
        counts.right_on_g = outcome.right_on_g;
        counts.same_transcript += count(1);
        counts.good_seeds = counts.same_transcript;
        counts.same_estimate += count(2);
        counts.right_on_g_plus += count(3);
        counts.same_estimate_low = share_at_least(
            counts.same_estimate,
            seeds.len(),
            0.05 * share_of_risk(seeds.len()),
        );
        (outcome.verdict, outcome.reason) =
            judge(*blow_up, *apart, counts.same_estimate_low, &outcome.options);
    }
    Ok(())
}

/// The grounds that more seeds could still establish and that would change the result, each with
/// the share of seeds that speak for it.
fn open_grounds(outcome: &Outcome) -> Vec<(Refutation, f64)> {
    let (seeds, refuted) = (outcome.replayed, !outcome.refuted_by().is_empty());
    let matters = |ground| {
        !refuted || ground == Refutation::Agreement && outcome.verdict == Verdict::NotFooled
    };
    let possible = |&(ground, count): &(Refutation, usize)| {
        let at_most = 1.0 - share_at_least(seeds - count, seeds, RISK * share_of_risk(seeds));
        matters(ground) && at_most > ground.threshold(outcome.options.failure)
    };
    let open = outcome.tally().counts().filter(possible);
    open.map(|(ground, count)| (ground, count as f64 / seeds as f64))
        .collect()
}

/// How many seeds a refutation would take, where there is reason to expect one.
fn advice(
    outcome: &Outcome,
    open: &[(Refutation, f64)],
    undercut: Option<(f64, usize)>,
) -> Option<String> {
    let failure = outcome.options.failure;
    // A share has a standard deviation of at most 1/2, and the last looks need five of them.
    let seeds_for = |margin: f64| (2.5 / margin).powi(2).ceil();
    if let Some((lower, twins)) = undercut {
        let seeds = seeds_for((1.0 - 2.0 * failure) * (1.0 - outcome.queries / lower))
            .max(2.0 * outcome.options.seeds as f64);
        return Some(format!(
            " It asked {:.1} queries on average, below the lower bound of {lower:.1}. If that is its true mean, it is wrong on G or on one of that bound's {twins} twins. Finding which should take about {seeds} seeds (--seeds).",
            outcome.queries
        ));
    }
    let margin = open
        .iter()
        .map(|&(ground, share)| share - ground.threshold(failure))
        .fold(0.0, f64::max);
    let seeds = (2.0 * seeds_for(margin) / MOST_REPLAYS as f64)
        .ceil()
        .max(2.0 * outcome.options.seeds as f64);
    (margin > 0.0).then(|| format!(" The replay leans towards a refutation. If that holds, --seeds {seeds} should establish it."))
}
