//! What a sweep or a merge tells when it is done, as JSON and in words.

use super::machine::Machine;
use super::manifest::Manifest;
use super::refutations::REFUTATIONS;
use crate::context::Printed;
use crate::screen::one_line;
use crate::sweep::analysis::exponents::{Exponent, exponents_table};
use crate::sweep::analysis::league::{Rank, Standing, ranking, ranking_table, settings_table};
use crate::sweep::analysis::summary::Findings;
use crate::sweep::plan::Shard;
use crate::sweep::rows::Tables;
use serde::{Serialize, Serializer};
use std::fmt;
use std::path::Path;

#[derive(Serialize)]
pub(crate) struct Finished {
    name: String,
    out: String,
    #[serde(serialize_with = "as_text")]
    shard: Shard,
    jobs: usize,
    /// The jobs that had a row before this call.
    resumed: usize,
    runs: usize,
    attacks: usize,
    bounds: usize,
    pub(crate) failed: usize,
    first_error: Option<String>,
    /// The file with the commands that repeat the refutations, if there is one.
    refutations: Option<String>,
    /// Those that it has no command for, since they are about a Python object.
    pub(crate) refutations_without_command: usize,
    league: Vec<Standing>,
    ranking: Vec<Rank>,
    exponents: Vec<Exponent>,
    pub(crate) machines: Vec<Machine>,
    #[serde(skip)]
    pub(crate) tables: Tables,
}

impl Finished {
    pub(super) fn new(
        folder: &Path,
        manifest: Manifest,
        tables: Tables,
        findings: Findings,
        resumed: usize,
    ) -> Self {
        let first_error = tables.errors().next();
        let refutations = Some(folder.join(REFUTATIONS)).filter(|path| path.exists());
        Self {
            name: manifest.name,
            out: folder.display().to_string(),
            shard: manifest.shard,
            jobs: tables.jobs().len(),
            resumed,
            runs: tables.runs.len(),
            attacks: tables.attacks.len(),
            bounds: tables.bounds.len(),
            failed: tables.errors().count(),
            first_error,
            refutations: refutations.map(|path| path.display().to_string()),
            refutations_without_command: 0,
            ranking: ranking(&findings.league),
            league: findings.league,
            exponents: findings.exponents,
            machines: manifest.machines,
            tables,
        }
    }
}

fn as_text<S: Serializer>(shard: &Shard, out: S) -> Result<S::Ok, S::Error> {
    out.collect_str(shard)
}

impl Printed for Finished {
    fn summary(&self) -> String {
        self.to_string()
    }
}

impl fmt::Display for Finished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&one_line(&self.name))?;
        if self.shard != Shard::WHOLE {
            write!(f, ", shard {}", self.shard)?;
        }
        writeln!(
            f,
            ": {} runs and {} attacks in {}, {} failed",
            self.runs,
            self.attacks,
            one_line(&self.out),
            self.failed
        )?;
        if self.bounds > 0 {
            writeln!(f, "instances with bounds: {}", self.bounds)?;
        }
        if self.resumed > 0 {
            writeln!(
                f,
                "{} of the {} jobs were done before",
                self.resumed, self.jobs
            )?;
        }
        if let Some(error) = &self.first_error {
            writeln!(f, "first failure: {}", one_line(error))?;
        }
        if let Some(file) = &self.refutations {
            let file = one_line(file);
            match self.refutations_without_command {
                0 => writeln!(f, "{file} has the command that certifies each refutation")?,
                count => writeln!(
                    f,
                    "refutations of Python objects, which no command can certify: {count}; {file} has \
                     their seeds for pprlab.verify, and a command for any other"
                )?,
            }
        }
        let printed = [
            ranking_table(&self.ranking, str::to_owned),
            settings_table(&self.league, str::to_owned),
            exponents_table(&self.exponents, str::to_owned),
        ];
        for table in printed.iter().filter(|table| !table.rows.is_empty()) {
            writeln!(f, "\n{}", table.for_terminal())?;
        }
        Ok(())
    }
}
