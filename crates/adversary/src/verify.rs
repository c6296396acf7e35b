//! The six steps: profile, anchor, hide, build, solve, replay.

use crate::construct::{Built, Theorem, construct, theorem_for};
use crate::error::Result;
use crate::hide::{candidates, draw_w, find_anchor, safe_prefix};
use crate::options::{Adversary, Options, Split};
use crate::outcome::{Attack, Outcome, Verdict, far_above, judge};
use crate::place::{Anchor, HidingPlace};
use crate::replay::{is_right, replay};
use pprlab_oracle::Instance;
use pprlab_query::{Estimator, Profile, Record, Runner};

/// How many seeds run twice at the start, to find a non-deterministic estimator early.
const REPEATED_SEEDS: usize = 4;
/// Lemma 3.5 promises about one draw in four, so this many fail only where it does not apply.
const DRAWS: usize = 100;

/// The shares of delta that the anchor may use, in the order in which they are tried.
const ANCHOR_SHARES: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

/// Follows a long run. Its methods may be called from any thread.
pub trait Progress: Sync {
    /// A stage begins, which has this many steps, or 0 if they are not counted.
    fn stage(&self, _name: &str, _steps: usize) {}

    /// One of its steps is done.
    fn step(&self) {}
}

impl Progress for () {}

/// Tries to refute the claim that `estimator` is within a factor c of pi(t), failing with
/// probability at most f, on every graph. It costs five runs for each seed, and five solves.
///
/// # Errors
/// [`Error::Oracle`](crate::Error::Oracle) for bad options, [`Error::Query`](crate::Error::Query)
/// for a faulty estimator, and [`Error::Invariant`](crate::Error::Invariant) for a bug in pprlab.
pub fn verify(
    instance: &Instance,
    estimator: &dyn Estimator,
    options: &Options,
) -> Result<Outcome> {
    verify_with_progress(instance, estimator, options, &())
}

/// [`verify`], reporting to `progress`.
///
/// # Errors
/// As [`verify`].
pub fn verify_with_progress(
    instance: &Instance,
    estimator: &dyn Estimator,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Outcome> {
    options.validate()?;
    let (graph, step) = (instance.graph(), || progress.step());
    let runner = Runner::new(estimator, graph, instance.target(), instance.alpha())?
        .with_query_limit(options.query_limit);
    let seeds = options.seed.derive("profile", options.seeds);
    progress.stage("profiling visits", seeds.len());
    runner.check_determinism(&seeds[..seeds.len().min(REPEATED_SEEDS)])?;
    let runner = runner.with_progress(&step);
    if options.adversary == Adversary::Sharp {
        return crate::sharp::verify(instance, runner, estimator.name(), options, progress);
    }
    let profile = runner.profile(&seeds)?;

    let (construction, theorem) = theorem_for(graph).unzip();
    let search = Search {
        instance,
        runner,
        profile: &profile,
        options,
        progress,
    };
    let (anchor, built) = match theorem.as_deref() {
        Some(theorem) => search.best(theorem)?,
        None => {
            let reason = "The theorems give no useful bound here: under the best (eps, h), every \
                          vertex is a hub.";
            (None, Err(reason.to_owned()))
        }
    };

    let seeds = options.seed.derive("replay", options.seeds);
    progress.stage("replaying fresh seeds", seeds.len());
    let ((verdict, reason), right_on_g, attack) = match built {
        Ok(built) => {
            let agreement = replay(&runner, instance, &built, &seeds, options.factor)?;
            let blow_up = built.plus.pi() / instance.pi();
            let attack = Attack {
                apart: far_above(&built.plus, instance, options.factor),
                built,
                blow_up,
                agreement,
            };
            (
                judge(blow_up, attack.apart, agreement.same_estimate_low, options),
                agreement.right_on_g,
                Some(attack),
            )
        }
        Err(reason) => {
            let right = |run| Ok(usize::from(is_right(&run, instance, options.factor)));
            let right_on_g = runner.map(&seeds, Record::Count, right)?.iter().sum();
            ((Verdict::NotFooled, reason), right_on_g, None)
        }
    };
    Ok(Outcome {
        verdict,
        reason,
        options: *options,
        estimator: estimator.name(),
        construction,
        t_ag: profile.t_ag(),
        visited_vertices: profile.mean_vertices(),
        visited_pairs: profile.mean_pairs(),
        queries: profile.mean_queries(),
        profiled: options.seeds,
        replayed: options.seeds,
        right_on_g,
        anchor,
        attack,
        sharp: None,
    }
    .with_caveat())
}

struct Search<'a> {
    instance: &'a Instance,
    runner: Runner<'a>,
    profile: &'a Profile,
    options: &'a Options,
    progress: &'a dyn Progress,
}

impl Search<'_> {
    /// Builds on the anchor that leaves most of delta to W. If pi(t) does not grow enough there,
    /// tries those that are visited more often and lie nearer to t, and keeps the largest pi+(t).
    fn best(&self, theorem: &dyn Theorem) -> Result<(Option<Anchor>, Result<Built, String>)> {
        let (instance, delta) = (self.instance, self.options.delta);
        let worth = |anchor: Anchor| instance.column().values()[anchor.y as usize];
        let mut tried: Vec<(Anchor, Result<Built, String>)> = Vec::new();
        for share in ANCHOR_SHARES {
            let nearer = |&new: &Anchor| {
                tried.iter().all(|(old, built)| match built {
                    Ok(_) => worth(new) > worth(*old),
                    Err(_) => new != *old,
                })
            };
            let anchor = find_anchor(instance, theorem, self.profile, share * delta);
            let Some(anchor) = anchor.filter(nearer) else {
                continue;
            };
            let built = self.build(theorem, anchor)?;
            if (built.as_ref())
                .is_ok_and(|built| far_above(&built.plus, instance, self.options.factor))
            {
                return Ok((Some(anchor), built));
            }
            tried.push((anchor, built));
        }
        let pi_plus =
            |built: &Result<Built, _>| built.as_ref().map_or(0.0, |built| built.plus.pi());
        let best = tried
            .into_iter()
            .reduce(|a, b| if pi_plus(&b.1) > pi_plus(&a.1) { b } else { a });
        Ok(match best {
            Some((anchor, built)) => (Some(anchor), built),
            None => (
                None,
                Err(format!(
                    "There is no anchor: every vertex that reaches t, and each of its in-edges from a \
                 non-hub, is visited with probability above delta = {delta}."
                )),
            ),
        })
    }

    /// Finds W and builds on it, or says why that cannot be done.
    fn build(&self, theorem: &dyn Theorem, anchor: Anchor) -> Result<Result<Built, String>> {
        let Self {
            instance,
            runner,
            profile,
            options,
            progress,
        } = self;
        progress.stage("choosing W", options.seeds);
        let w = if options.split == Split::Paper {
            let profile = runner.profile(&options.seed.derive("hide", options.seeds))?;
            let mut stream = options.seed.stream("random W", 0);
            let draw = |_| draw_w(instance, &profile, anchor, options.delta, &mut stream);
            let Some(draw) = (0..DRAWS).filter_map(draw).find(|draw| draw.holds()) else {
                return Ok(Err(format!(
                    "None of {DRAWS} random sets W met the lemma's conditions."
                )));
            };
            draw.w
        } else {
            let order = candidates(instance, theorem, anchor);
            safe_prefix(runner, instance.graph(), profile, anchor, order, options)?
        };
        progress.stage("building and solving G- and G+", 0);
        let too_small = format!(
            "W is too small to split: it could hide {} vertices.",
            w.len()
        );
        Ok(construct(instance, &HidingPlace::new(anchor, w), options.split)?.ok_or(too_small))
    }
}
