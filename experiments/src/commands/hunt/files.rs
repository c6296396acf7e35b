//! The folder that `hunt --out` writes.

use super::result::{FOUND, Hunted, WORST, blueprint_name};
use crate::commands::evidence::{REPORT, commit};
use crate::context::Context;
use crate::plot::{Drawing, Scores, blueprint_diagram, hunt_figure};
use crate::staging::Staging;
use anyhow::Result;
use pprlab_oracle::write_atomically;
use std::path::Path;

const DRAWINGS: [&str; 2] = ["blueprint.svg", "blueprint.pdf"];
const GROWTHS: [&str; 2] = ["growth.svg", "growth.pdf"];
pub(super) const NAMES: [&str; 7] = [
    REPORT,
    FOUND,
    WORST,
    DRAWINGS[0],
    DRAWINGS[1],
    GROWTHS[0],
    GROWTHS[1],
];

/// Returns the paths of the files.
pub(super) fn write(folder: &Path, result: &Hunted<'_>, context: &Context) -> Result<Vec<String>> {
    let Hunted {
        report, options, ..
    } = *result;
    let staging = Staging::new(folder)?;
    let draft = staging.draft();
    write_atomically(&draft.join(blueprint_name(report)), |out| {
        out.write_all(report.blueprint.text().as_bytes())
    })?;

    let solution = report
        .blueprint
        .at(report.telling_n())?
        .solve(options.alpha)?;
    let scores = Scores {
        solution: &solution,
        r: None,
    };
    save(
        &blueprint_diagram(solution.layout(), Some(scores)),
        draft,
        DRAWINGS,
        context,
    )?;
    if !report.sizes.is_empty() {
        save(&hunt_figure(report, options), draft, GROWTHS, context)?;
    }

    let names = NAMES
        .into_iter()
        .filter(|&name| name == REPORT || draft.join(name).exists());
    let paths = names
        .map(|name| folder.join(name).display().to_string())
        .collect();
    commit(staging, result, &[], context)?;
    Ok(paths)
}

fn save(drawing: &impl Drawing, folder: &Path, names: [&str; 2], context: &Context) -> Result<()> {
    for path in names.map(|name| folder.join(name)) {
        drawing.save_usual(&path, context)?;
    }
    Ok(())
}
