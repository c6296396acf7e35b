//! `pprlab plot`.

use crate::context::{Context, Status};
use crate::plot;
use crate::sweep::{FigureKind, Tables};
use anyhow::{Result, ensure};
use clap::ValueEnum;
use serde_json::json;
use std::path::PathBuf;

/// Draw the figures of a result folder, as SVG and PNG, from its CSV files
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The result folder of a sweep
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Where the figures go [default: DIR/figures]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The figures to draw [default: those of the spec, or else all that the rows allow]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    figure: Vec<FigureKind>,
    /// Leave out the title and the notes, for a paper that has its own caption
    #[arg(long)]
    bare: bool,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let (tables, manifest) = Tables::open(&self.folder, context)?;
        let named = match manifest {
            Some(manifest) if self.figure.is_empty() => manifest.figures,
            _ => self.figure,
        };
        let kinds = if named.is_empty() {
            FigureKind::value_variants()
        } else {
            &named
        };
        let out = self.out.unwrap_or_else(|| self.folder.join("figures"));
        let names = kinds
            .iter()
            .flat_map(|kind| ["svg", "png"].map(|end| format!("{kind}.{end}")));
        context.guard_folder(&[], &out, names.chain([plot::SLOPES.to_owned()]))?;
        context.progress.stage("drawing", kinds.len());
        let mut files = Vec::new();
        for &kind in kinds {
            match plot::figure(kind, &tables) {
                Some(figure) => files.extend(figure.save(&out, &kind.to_string(), !self.bare)?),
                None if named.is_empty() => {}
                None => context.note(format!("the rows hold nothing for the figure `{kind}`")),
            }
            context.progress.step();
        }
        ensure!(
            !files.is_empty(),
            "{} holds nothing that can be drawn as the figures asked for",
            self.folder.display()
        );
        plot::write_slopes(&tables.runs, &out)?;
        let files: Vec<_> = files
            .iter()
            .map(|path| path.display().to_string())
            .collect();
        context.print(json!({ "files": files }), &files.join("\n"))?;
        Ok(Status::Done)
    }
}
