//! The options of `table`, and its course.

use super::contents::{self, Kind};
use crate::commands::evidence::proof_in;
use crate::context::{Context, Printed, Status};
use crate::plot::{Names, View};
use crate::proofs::proof_table;
use crate::sweep::Results;
use crate::tabular::Tabular;
use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use serde::Serialize;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A tabular for the package booktabs, with its notes as comments
    Latex,
    Markdown,
}

/// Print a table of a result folder, in LaTeX or Markdown
#[derive(clap::Args)]
#[command(
    after_help = "Example: pprlab table results --table summary --label 'mine=Our method' > summary.tex"
)]
pub(crate) struct Args {
    /// The result folder of a sweep, or of `prove`
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The table to print [default: the first of these for which there are rows]
    #[arg(long, value_name = "NAME")]
    table: Option<Kind>,
    /// The markup
    #[arg(long, default_value = "latex")]
    format: Format,
    /// Show only this estimator, with or without its settings; may be repeated
    #[arg(long, value_name = "NAME")]
    algo: Vec<String>,
    /// What to call an estimator, a family or a graph; may be repeated
    #[arg(long, value_name = "NAME=TEXT")]
    label: Vec<String>,
}

#[derive(Serialize)]
struct Tabulated<'a> {
    columns: Vec<String>,
    rows: &'a [Vec<String>],
    /// The table in its markup.
    text: String,
}

impl Printed for Tabulated<'_> {
    fn summary(&self) -> String {
        self.text.clone()
    }
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let table = match proof_in(&self.folder)? {
            Some(proof) => {
                let is_plain =
                    self.table.is_none() && self.algo.is_empty() && self.label.is_empty();
                ensure!(
                    is_plain,
                    "a proof has one table, and takes no --table, --algo or --label"
                );
                proof_table(&proof)
            }
            None => self.of_sweep(context)?,
        };
        if self.format == Format::Latex
            && let Some(letter) = table.letter_beyond_pdflatex()
        {
            context.note(format!(
                "pdflatex may lack the letter {letter:?}; use XeLaTeX or LuaLaTeX with a font \
                 that has it, or rename it with --label"
            ));
        }
        let text = match self.format {
            Format::Latex => table.as_latex(),
            Format::Markdown => table.as_markdown(),
        };
        context.print(&Tabulated {
            columns: table.headings(),
            rows: &table.rows,
            text,
        })?;
        Ok(Status::Done)
    }

    fn of_sweep(&self, context: &Context) -> Result<Tabular> {
        let all = Results::open(&self.folder, context)?.tables;
        let view = View::new(&all, &self.algo, &self.label, false)?;
        let tables = view.select(&all);
        let names = Names::new(&tables, &view);
        self.choose(|kind| contents::table(kind, &tables, &names))
    }

    /// The table that was asked for, or else the first that has rows.
    fn choose(&self, make: impl Fn(Kind) -> Tabular) -> Result<Tabular> {
        let filled = |kind: Kind| Some(make(kind)).filter(|table| !table.rows.is_empty());
        let kinds = || Kind::value_variants().iter().copied();
        let chosen = match self.table {
            Some(kind) => filled(kind),
            None => kinds().find_map(filled),
        };
        if let Some(table) = chosen {
            return Ok(table);
        }
        let folder = self.folder.display();
        let possible = kinds().filter(|&kind| filled(kind).is_some());
        let possible: Vec<_> = possible.map(Kind::name).collect();
        if possible.is_empty() {
            bail!("{folder} holds the rows for no table");
        }
        bail!(
            "{folder} holds no rows for that table, but for: {}",
            possible.join(", ")
        )
    }
}
