//! `pprlab list`.

use crate::context::{Context, Printed, Status};
use crate::sweep::{BuiltInSpec, built_in_specs};
use anyhow::Result;
use pprlab_oracle::blueprint::{self, BuiltIn};
use pprlab_oracle::family;
use pprlab_oracle::format::{FORMATS, FormatInfo};
use pprlab_oracle::settings::{Entry, Parameter};
use serde::Serialize;

/// Show the estimators, families, blueprints, formats and built-in specs, with their parameters
#[derive(clap::Args)]
pub(crate) struct Args {}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let blueprints = blueprint::catalogue().iter().copied().map(Blueprint::new);
        context.print(&Listed {
            estimators: pprlab_query::catalogue(),
            estimator_parameters: pprlab_query::COMMON,
            families: family::catalogue(),
            family_parameters: family::COMMON,
            blueprints: blueprints.collect::<Result<_>>()?,
            formats: FORMATS,
            specs: built_in_specs(),
        })?;
        Ok(Status::Done)
    }
}

#[derive(Serialize)]
struct Listed {
    estimators: Vec<Entry>,
    estimator_parameters: &'static [Parameter],
    families: Vec<Entry>,
    family_parameters: &'static [Parameter],
    blueprints: Vec<Blueprint>,
    formats: &'static [FormatInfo],
    specs: Vec<BuiltInSpec>,
}

#[derive(Serialize)]
struct Blueprint {
    name: &'static str,
    summary: String,
    parameters: Vec<BlueprintValue>,
    text: String,
}

#[derive(Serialize)]
struct BlueprintValue {
    name: String,
    summary: String,
}

impl Blueprint {
    fn new(built_in: BuiltIn) -> Result<Self> {
        let blueprint = built_in.blueprint()?;
        let values = blueprint.values().map(|(name, formula)| BlueprintValue {
            name: name.to_owned(),
            summary: format!("default {formula}"),
        });
        Ok(Self {
            name: built_in.name(),
            summary: blueprint.about().to_owned(),
            parameters: values.collect(),
            text: blueprint.text().to_owned(),
        })
    }
}

impl Printed for Listed {
    fn summary(&self) -> String {
        let mut text = "Estimators (--algo NAME,key=value,...)\n  every estimator\n".to_owned();
        text += &(keys(self.estimator_parameters) + &entries(&self.estimators));
        text += "\nFamilies (family:NAME,key=value,...)\n  every family\n";
        text += &(keys(self.family_parameters) + &entries(&self.families));
        text += "\nBlueprints (blueprint:NAME,n=N,key=formula,...; a file may stand for NAME)\n";
        for blueprint in &self.blueprints {
            text += &line(blueprint.name, &blueprint.summary);
            let values = blueprint.parameters.iter();
            text.extend(values.map(|value| key(&value.name, &value.summary)));
        }
        text += "\nFormats (--format NAME)\n";
        text.extend(self.formats.iter().map(|it| line(it.name, it.summary)));
        text += "\nSpecs (pprlab sweep NAME --out DIR)\n";
        text.extend(self.specs.iter().map(|it| line(it.name, &it.summary)));
        text
    }
}

fn line(name: &str, summary: &str) -> String {
    format!("  {name:<20} {summary}\n")
}

fn key(name: &str, summary: &str) -> String {
    line(&format!("    {name}="), summary)
}

fn keys(parameters: &[Parameter]) -> String {
    parameters
        .iter()
        .map(|it| key(it.name, it.summary))
        .collect()
}

fn entries(entries: &[Entry]) -> String {
    let entry = |entry: &Entry| line(entry.name, entry.summary) + &keys(entry.parameters);
    entries.iter().map(entry).collect()
}
