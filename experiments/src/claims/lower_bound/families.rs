//! Theorems 3.1 and 6.1 as n grows: on random families, a swap proves a bound with the exponent of T*.

use crate::claims::harness::Status::Consistent;
use crate::claims::harness::{ALPHA, Claim, Finding, Relation, Subject};
use anyhow::Result;
use pprlab_adversary::swap::{Options, Proof, prove};
use pprlab_oracle::Stream;
use pprlab_oracle::blueprint::{Blueprint, Solution};
use rayon::prelude::*;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "random-families",
        form: Consistent,
        claim: "By Theorems 3.1 and 6.1, every right estimator asks about T* queries if only a few degrees are near n.",
        checked: "300 random blueprints of that class whose T* is 100 or more and grows with one exponent, with sizes and degrees in eighths of a \
            power of n. From n = 2^32 to 2^48, the exponent of `prove`'s bound must be at most 1/16 below that of T*. \
            It may be further above only while the bound stays below T*.",
        check: |subject| check(subject, false),
    },
    Claim {
        id: "random-pairs",
        form: Consistent,
        claim: "Our conjecture, and not the paper's: for a pair, every right estimator asks about T*(s, t) queries.",
        checked: "As for random-families, with a source and the floor 1 / n.",
        check: |subject| check(subject, true),
    },
];

const FAMILIES: usize = 300;
const LEAST_SHARE: f64 = 0.99;
/// At these, every eighth of a power of n is a power of 2, so that all links divide evenly.
const BITS: [u32; 5] = [16, 24, 32, 40, 48];
/// Half the distance between two exponents that a family can have. It leaves room for a logarithm.
const SAME_EXPONENT: f64 = 1.0 / 16.0;
/// A family whose T* has another slope up to 2^BEYOND has no one exponent.
const BEYOND: u32 = 52;
/// The bound is some hundredths of T*, and below one query it shows nothing.
const LEAST_T_STAR: f64 = 100.0;
/// The class of the theorems has a constant eps and h. These are the limits here.
const LEAST_EPS: f64 = 0.1;
const MOST_HUBS: u64 = 8;

/// A size or a degree: 2^shift n^(eighths / 8).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    eighths: i32,
    shift: i32,
}

impl Term {
    const ONE: Self = Self::new(0, 0);
    /// That of the largest groups beside the rest, of which five must fit.
    const LINEAR: Self = Self::new(8, -3);

    const fn new(eighths: i32, shift: i32) -> Self {
        Self { eighths, shift }
    }

    fn random(stream: &mut Stream) -> Self {
        match stream.below(10) as i32 {
            8 => Self::LINEAR,
            9 => Self::new(0, 1),
            eighths => Self::new(eighths, 0),
        }
    }

    fn over(self, other: Self) -> Self {
        Self::new(self.eighths - other.eighths, self.shift - other.shift)
    }

    fn formula(self) -> String {
        format!("2^({}) * n^({}/8)", self.shift, self.eighths)
    }
}

/// Two to five groups beside the target and the rest, and up to nine links. The first links lead to t.
fn random_text(stream: &mut Stream, is_pair: bool) -> String {
    let mut groups = vec![("t", Term::ONE)];
    let names = &["a", "b", "c", "d", "e"][..2 + stream.below(4) as usize];
    groups.extend(names.iter().map(|&name| (name, Term::random(stream))));
    groups.extend(is_pair.then_some(("s", Term::ONE)));
    let sizes = groups
        .iter()
        .map(|(name, size)| format!("{name} = \"{}\", ", size.formula()));
    let mut text = format!(
        "target = \"t\"\ngroups = {{ {}rest = \"rest\" }}\n",
        String::from_iter(sizes)
    );
    // The rest is no power of 2, so no link of a pair could divide evenly there.
    groups.extend((!is_pair).then_some(("rest", Term::LINEAR)));

    let count = groups.len() as u32;
    let mut ends = Vec::new();
    for from in 1..=1 + stream.below(names.len() as u32) {
        ends.push((from, stream.below(from)));
    }
    if is_pair {
        text += "source = \"s\"\n";
        ends.push((count - 1, 1 + stream.below(count - 2)));
    }
    for _ in 0..stream.below(5) {
        ends.push((stream.below(count), stream.below(count)));
    }
    ends.sort_unstable();
    ends.dedup();
    text += "links = [\n";
    for (from, to) in ends {
        let (from, from_size) = groups[from as usize];
        let (to, to_size) = groups[to as usize];
        let mut degree = Term::random(stream).min(to_size);
        if is_pair {
            degree = degree.max(to_size.over(from_size));
        }
        text += &format!(
            "  {{ from = \"{from}\", to = \"{to}\", degree = \"{}\" }},\n",
            degree.formula()
        );
    }
    text + "]\n"
}

/// The exponent of T*, if the family is in the class and these sizes can show it. That depends on T*
/// alone, and not on what `prove` finds.
fn t_star_exponent(blueprint: &Blueprint, subject_t_star: fn(&Solution) -> f64) -> Option<f64> {
    let solution = |bits: u32| blueprint.at(1 << bits).ok()?.solve(ALPHA).ok();
    let solutions: Vec<_> = BITS.into_iter().map(solution).collect::<Option<_>>()?;
    let [.., smaller, _, largest] = &solutions[..] else {
        return None;
    };
    let slope = |from: &Solution, to: &Solution| {
        let growth = subject_t_star(to) / subject_t_star(from);
        growth.ln() / (to.layout().n() as f64 / from.layout().n() as f64).ln()
    };
    let exponent = slope(smaller, largest);
    let bends = |beyond| (slope(largest, &beyond) - exponent).abs() > SAME_EXPONENT;
    let class = largest.layout().class()?;
    let is_in_class = class.eps >= LEAST_EPS && class.h <= MOST_HUBS;
    let grows = exponent > SAME_EXPONENT && smaller.t_star() >= LEAST_T_STAR;
    (is_in_class && grows && !solution(BEYOND).is_some_and(bends)).then_some(exponent)
}

fn check(subject: &Subject, is_pair: bool) -> Result<Finding> {
    let mut stream = subject.seed.stream("random families", is_pair.into());
    let mut families = Vec::new();
    while families.len() < FAMILIES {
        let blueprint = Blueprint::parse(&random_text(&mut stream, is_pair), "a random family")?;
        if let Some(exponent) = t_star_exponent(&blueprint, subject.t_star_of_blueprint) {
            families.push((blueprint, exponent));
        }
    }
    let mut options = Options::default();
    options.sizes = BITS.map(|bits| 1 << bits).into();
    let proofs = families
        .par_iter()
        .map(|(blueprint, _)| prove(blueprint, &options, &()));
    let proofs: Vec<Proof> = proofs.collect::<Result<_, _>>()?;

    let mut misses = Vec::new();
    for ((blueprint, of_t_star), proof) in families.iter().zip(&proofs) {
        let proved = proof.exponent.unwrap_or(0.0);
        // A bound that catches up with T* from far below has too large an exponent for a while.
        let top = &proof.sizes[BITS.len() - 1];
        let t_star = (subject.t_star_of_blueprint)(&blueprint.at(top.outline.n)?.solve(ALPHA)?);
        let overtakes = proved > of_t_star + SAME_EXPONENT && top.lower > t_star;
        if proved < of_t_star - SAME_EXPONENT || overtakes {
            let text = Vec::from_iter(blueprint.text().split_whitespace()).join(" ");
            misses.push(format!("{proved:.2} against {of_t_star:.2} on {text}"));
        }
    }
    let share = 1.0 - misses.len() as f64 / FAMILIES as f64;
    let case = match misses.is_empty() {
        true => "all keep it".to_owned(),
        false => misses.join("; "),
    };
    let quantity = "the share of the families that keep the exponent";
    let mut finding = Finding::single(quantity, share, Relation::AtLeast, LEAST_SHARE, &case);
    finding.cases = FAMILIES as u64;
    Ok(finding)
}
