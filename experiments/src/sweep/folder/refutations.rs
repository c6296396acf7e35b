//! `refutations.sh`: for each attack that refuted its estimator, the command that makes the certificate.

use crate::screen::one_line;
use crate::sweep::plan::{Plan, verify_command};
use crate::sweep::rows::csv_file::remove_if_present;
use crate::sweep::rows::{Attack, Row};
use anyhow::Result;
use pprlab_oracle::write_atomically;
use std::collections::BTreeMap;
use std::path::Path;

pub(super) const REFUTATIONS: &str = "refutations.sh";

const HEADING: &str = "\
# Each command repeats one refutation, and writes a certificate that `pprlab check` validates.
# Run it in the folder of the spec. The number in the name of its output is the job in attacks.csv.
";

/// Writes the file, or removes it if nothing was refuted. Returns how many refutations got no command.
pub(super) fn write(folder: &Path, plan: &Plan, attacks: &[Row<Attack>]) -> Result<usize> {
    let path = folder.join(REFUTATIONS);
    let refuted = attacks.iter().filter(|row| row.body.is_refuted());
    let by_job: BTreeMap<_, _> = refuted.map(|row| (row.job, row)).collect();
    if by_job.is_empty() {
        remove_if_present(&path)?;
        return Ok(0);
    }
    let mut script = HEADING.to_owned();
    let mut without_command = 0;
    for (graph, batch) in plan.batches() {
        let Some(row) = by_job.get(&batch.jobs.start) else {
            continue;
        };
        let command = verify_command(graph, batch, plan.spec.method, row).unwrap_or_else(|| {
            without_command += 1;
            python_advice(row.body.seed)
        });
        let about = one_line(&batch.identity);
        script += &format!("\n# Job {}: {about}\n{command}\n", row.job);
    }
    write_atomically(&path, |out| out.write_all(script.as_bytes()))?;
    Ok(without_command)
}

fn python_advice(seed: u64) -> String {
    format!(
        "# No command can certify it, since its graph or its estimator is a Python object. Call\n\
         # pprlab.verify with seed={seed}, `out`, and the spec's settings for the adversary."
    )
}
