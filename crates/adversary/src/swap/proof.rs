//! What [`prove`](super::prove) establishes. It is its own certificate, and can be derived again.

use super::options::Options;
use super::recipe::Swap;
use super::rules::{MOST_ROUNDS, Parts, Rounds};
use super::rung::{ProvedSize, Rung};
use super::search::Written;
use crate::bound::stated_guarantee;
use crate::certificate::{Findings, file};
use crate::error::{Checked, Result, require};
use crate::fit::{power, upper_half};
use pprlab_oracle::blueprint::Blueprint;
use pprlab_oracle::{Guarantee, Promise, check_floor};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

const FORMAT: &str = "pprlab-proof";
const VERSION: u64 = 1;
/// A stated number may be off by this share, which is a tenth of the margin that it holds.
const TOLERANCE: f64 = 1e-9;
/// An exponent is called a fraction if one with at most this denominator lies this near.
const LARGEST_DENOMINATOR: i32 = 12;
const NEAR_A_FRACTION: f64 = 0.002;

/// A lower bound at each of several sizes of one blueprint.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Proof {
    format: String,
    version: u64,
    digest: String,
    blueprint: Recorded,
    /// The stop probability.
    pub alpha: f64,
    /// The factor c of the guarantee.
    pub factor: f64,
    /// Its failure probability f.
    pub failure: f64,
    /// The [parts](Promise::parts) of the promise.
    pub promise: Vec<String>,
    /// The power of n that fits `lower` on the upper half of the sizes, if it is above 0 at all of those.
    /// It is no theorem.
    pub exponent: Option<f64>,
    /// The same for T*.
    pub t_star_exponent: Option<f64>,
    /// The same for U*.
    pub u_star_exponent: Option<f64>,
    /// By rising n. Each is a theorem.
    pub sizes: Vec<ProvedSize>,
    /// The swap that the search found. A certificate does not hold it.
    #[serde(skip)]
    pub written: Option<Written>,
    /// Why the blueprint does not work at the sizes that are left out. Nor does it hold these.
    #[serde(skip)]
    pub skipped: Vec<String>,
}

/// A blueprint with the values that were set for it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Recorded {
    name: String,
    text: String,
    values: BTreeMap<String, String>,
}

impl Proof {
    pub(super) fn new(blueprint: &Blueprint, options: &Options, sizes: Vec<ProvedSize>) -> Self {
        let values = blueprint.values();
        let values = values.map(|(name, formula)| (name.to_owned(), formula.to_owned()));
        let mut proof = Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            digest: String::new(),
            blueprint: Recorded {
                name: blueprint.name().to_owned(),
                text: blueprint.text().to_owned(),
                values: values.collect(),
            },
            alpha: options.alpha,
            factor: options.guarantee.accuracy().factor(),
            failure: options.guarantee.failure(),
            promise: options.promise.parts(),
            exponent: exponent(&sizes, |size| Some(size.lower)),
            t_star_exponent: exponent(&sizes, |size| size.t_star),
            u_star_exponent: exponent(&sizes, |size| size.u_star),
            sizes,
            written: None,
            skipped: Vec::new(),
        };
        proof.digest = file::digest(&proof);
        proof
    }

    /// What the blueprint was called.
    pub fn name(&self) -> &str {
        &self.blueprint.name
    }

    /// The power of n that fits `value` as [`Proof::exponent`] fits `lower`.
    pub fn power_of(&self, value: impl Fn(&ProvedSize) -> Option<f64>) -> Option<f64> {
        exponent(&self.sizes, value)
    }

    /// The guarantee and the promise that a right estimator is held to.
    ///
    /// # Errors
    /// [`Error::Oracle`](crate::Error::Oracle) if the certificate states something else under these keys.
    pub fn terms(&self) -> Result<(Guarantee, Promise)> {
        let promise = Promise::of(&self.promise)?;
        Ok((stated_guarantee(self.factor, self.failure)?, promise))
    }

    /// Whether the file says that it is a proof.
    pub fn is_at(path: &Path) -> bool {
        file::format_of(path).is_some_and(|format| format == FORMAT)
    }

    /// Reads a certificate of this or any earlier version. Only [`Proof::check`] says whether it holds.
    ///
    /// # Errors
    /// [`Error::Certificate`](crate::Error::Certificate) if the file cannot be read, is malformed, or
    /// is of a later version.
    pub fn read(path: &Path) -> Result<Self> {
        file::read(path, VERSION)
    }

    /// Writes it atomically, with a line for each size.
    ///
    /// # Errors
    /// [`Error::Oracle`](crate::Error::Oracle) if the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<()> {
        file::write(self, path)
    }

    /// Derives every number again from the blueprint's text and the stated picks, and lists what is wrong.
    pub fn check(&self) -> Vec<String> {
        let mut findings = Findings::default();
        findings.digest(self.format == FORMAT && self.digest == file::digest(self));
        match self.derived() {
            Ok(sizes) => {
                for (position, (stated, found)) in self.sizes.iter().zip(&sizes).enumerate() {
                    stated.compare(found, &format!("sizes[{position}]"), &mut findings);
                }
                self.compare_exponents(&mut findings);
            }
            Err(flaw) => findings.add(flaw),
        }
        findings.into_failures()
    }

    fn derived(&self) -> Checked<Vec<ProvedSize>> {
        let sizes = Vec::from_iter(self.sizes.iter().map(|size| size.outline.n));
        require(
            !sizes.is_empty() && sizes.is_sorted_by(|a, b| a < b),
            "sizes: there must be one or more, by rising n",
        )?;
        let (guarantee, promise) = self.terms().map_err(|cause| cause.to_string())?;
        let options = Options {
            sizes,
            alpha: self.alpha,
            guarantee,
            floor: None,
            promise,
        };
        let blueprint = self
            .blueprint
            .parsed()
            .map_err(|cause| format!("blueprint: {cause}"))?;
        let derive = |(position, size): (usize, &ProvedSize)| {
            let derived = size.derived(&blueprint, &options);
            derived.map_err(|flaw| format!("sizes[{position}]: {flaw}"))
        };
        self.sizes.iter().enumerate().map(derive).collect()
    }

    fn compare_exponents(&self, findings: &mut Findings) {
        let fit = |value| exponent(&self.sizes, value);
        let lower: fn(&ProvedSize) -> Option<f64> = |size| Some(size.lower);
        for (key, stated, found) in [
            ("exponent", self.exponent, fit(lower)),
            (
                "t_star_exponent",
                self.t_star_exponent,
                fit(|size| size.t_star),
            ),
            (
                "u_star_exponent",
                self.u_star_exponent,
                fit(|size| size.u_star),
            ),
        ] {
            // An exponent may be 0, so no relative tolerance would do.
            if stated
                .zip(found)
                .is_none_or(|(a, b)| (a - b).abs() > TOLERANCE)
            {
                findings.equal(key, stated, found);
            }
        }
    }
}

impl Recorded {
    fn parsed(&self) -> pprlab_oracle::Result<Blueprint> {
        let original = Blueprint::parse(&self.text, &self.name)?;
        let is_original = |entry: &(&String, &String)| {
            let mut values = original.values();
            values.any(|(name, formula)| name == entry.0 && formula == entry.1)
        };
        let set = Vec::from_iter(self.values.iter().filter(|entry| !is_original(entry)));
        // Set one by one, the formulas could close a circle on the way. Constants cannot.
        let constants = set.iter().map(|&(name, _)| (name, "1"));
        let formulas = set.iter().map(|&(name, formula)| (name, formula.as_str()));
        let mut steps = constants.chain(formulas);
        steps.try_fold(original.clone(), |blueprint, (name, formula)| {
            blueprint.with_value(name, formula)
        })
    }
}

impl ProvedSize {
    /// `twin_pi` over G's answer, which is raised to the floor.
    pub fn rise(&self) -> Option<f64> {
        Some(self.twin_pi? / self.pi.max(self.outline.floor.unwrap_or(0.0)))
    }

    fn derived(&self, blueprint: &Blueprint, options: &Options) -> Checked<Self> {
        let rung = || -> Result<Rung> {
            let floor = check_floor(self.outline.floor.unwrap_or(1.0))?;
            Rung::new(blueprint.at(self.outline.n)?, floor, options)
        };
        let rung = rung().map_err(|cause| cause.to_string())?;
        require(
            rung.setting.outline == self.outline,
            "its groups, links or promise are not those of the blueprint",
        )?;
        if self.twin_pi.is_none() {
            return Ok(rung.unproved(String::new()));
        }
        require(self.rounds <= MOST_ROUNDS, "rounds: there are too many")?;
        let findings =
            Parts::new(&rung.setting, &self.swap)?.findings(Rounds::Exactly(self.rounds));
        Ok(rung.proved(Swap::default(), &findings))
    }

    fn compare(&self, found: &Self, place: &str, findings: &mut Findings) {
        for (key, stated, found) in [
            ("pi", Some(self.pi), Some(found.pi)),
            ("t_star", self.t_star, found.t_star),
            ("u_star", self.u_star, found.u_star),
            ("twin_pi", self.twin_pi, found.twin_pi),
            ("load", self.load, found.load),
            ("bad", self.bad, found.bad),
            ("lower", Some(self.lower), Some(found.lower)),
        ] {
            findings.near(&format!("{place}.{key}"), stated, found, TOLERANCE);
        }
    }
}

fn exponent(sizes: &[ProvedSize], value: impl Fn(&ProvedSize) -> Option<f64>) -> Option<f64> {
    let point =
        |size: &ProvedSize| Some((size.outline.n as f64, value(size).filter(|&it| it > 0.0)?));
    let points: Option<Vec<_>> = upper_half(sizes).iter().map(point).collect();
    power(&points?)
}

/// The numerator and the denominator of a simple fraction that is very near `exponent`, if there is one.
pub fn as_fraction(exponent: f64) -> Option<(i32, i32)> {
    (1..=LARGEST_DENOMINATOR).find_map(|below| {
        let above = (exponent * f64::from(below)).round();
        let is_near = (above / f64::from(below) - exponent).abs() <= NEAR_A_FRACTION;
        is_near.then_some((above as i32, below))
    })
}
