//! `pprlab plot`.

use crate::commands::evidence::proof_in;
use crate::context::{Context, Printed, Status};
use crate::plot::{self, Captions, Drawing, Format, View, Width};
use crate::sweep::{FigureKind, Results};
use anyhow::{Result, ensure};
use clap::ValueEnum;
use pprlab_adversary::swap::Proof;
use serde::Serialize;
use std::path::PathBuf;

/// Draw the figures of a result folder
#[derive(clap::Args)]
#[command(
    after_help = "Example: pprlab plot results --figure growth --format pdf --width column --label 'mine=Our method'"
)]
pub(crate) struct Args {
    /// The result folder of a sweep, or of `prove`
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Where the figures go [default: DIR/figures]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The figures to draw [default: those of the spec, or else all that the rows allow]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    figure: Vec<FigureKind>,
    /// The kinds of file to write
    #[arg(long, value_delimiter = ',', default_value = "svg,png")]
    format: Vec<Format>,
    /// The size to draw at; in print, all text is 8 pt or more [default: page for PDF, else screen]
    #[arg(long)]
    width: Option<Width>,
    /// Show only this estimator, with or without its settings; may be repeated
    #[arg(long, value_name = "NAME")]
    algo: Vec<String>,
    /// What to call an estimator, a family or a graph; may be repeated
    #[arg(long, value_name = "NAME=TEXT")]
    label: Vec<String>,
    /// Put the estimators in one panel, where each would have its own
    #[arg(long)]
    together: bool,
    /// Leave out the title, the notes and the remarks above panels, for a paper that has its own caption
    #[arg(long)]
    bare: bool,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result<Status> {
        let out = self
            .out
            .clone()
            .unwrap_or_else(|| self.folder.join("figures"));
        let width = self.width.unwrap_or(Width::usual(&self.format));
        let captions = if self.bare {
            Captions::None
        } else {
            Captions::All
        };
        let mut runs = None;
        let files = match proof_in(&self.folder)? {
            Some(proof) => self.files_of_proof(&proof)?,
            None => {
                let results = Results::open(&self.folder, context)?;
                let files = self.files(&results, width, context)?;
                runs = Some(results.tables.runs);
                files
            }
        };
        ensure!(
            !files.is_empty(),
            "{} holds nothing that can be drawn as the figures asked for",
            self.folder.display()
        );

        let names = files.iter().map(|file| file.name.as_str());
        context.guard_folder(&[], &out, names.chain([plot::SLOPES]))?;
        context.progress.stage("drawing", files.len());
        let mut paths = Vec::new();
        for file in &files {
            let path = out.join(&file.name);
            file.figure.save(&path, width, captions, context)?;
            paths.push(path.display().to_string());
            context.progress.step();
        }
        if let Some(runs) = &runs {
            plot::write_slopes(runs, &out)?;
        }
        context.print(&Plotted { files: paths })?;
        Ok(Status::Done)
    }

    /// The bound against n, and G beside its twin.
    fn files_of_proof(&self, proof: &Proof) -> Result<Vec<FigureFile>> {
        let is_plain = self.figure.is_empty() && self.algo.is_empty() && self.label.is_empty();
        ensure!(
            is_plain,
            "a proof has two figures, and takes no --figure, --algo or --label"
        );
        let mut files = Vec::new();
        for ending in self.format.iter().map(|format| format.ending()) {
            files.push(FigureFile {
                name: format!("bound.{ending}"),
                figure: Box::new(plot::proof_figure(proof)),
            });
            files.push(FigureFile {
                name: format!("swap.{ending}"),
                figure: Box::new(plot::swap_diagram(proof)),
            });
        }
        Ok(files)
    }

    /// NAME.svg or the like for each figure, and NAME-2.svg and so on if its panels are many.
    fn files(&self, results: &Results, width: Width, context: &Context) -> Result<Vec<FigureFile>> {
        let asked = if self.figure.is_empty() {
            &results.figures
        } else {
            &self.figure
        };
        let kinds = if asked.is_empty() {
            FigureKind::value_variants()
        } else {
            asked
        };
        let view = View::new(&results.tables, &self.algo, &self.label, self.together)?;
        let mut files = Vec::new();
        for &kind in kinds {
            let figures = plot::figures(kind, &results.tables, &view);
            if figures.is_empty() && !asked.is_empty() {
                context.note(format!("the rows hold nothing for the figure `{kind}`"));
            }
            for named in figures {
                for (number, part) in (1..).zip(named.figure.parts(width)) {
                    let suffix = if number == 1 {
                        String::new()
                    } else {
                        format!("-{number}")
                    };
                    files.extend(self.format.iter().map(|format| FigureFile {
                        name: format!("{}{suffix}.{}", named.name, format.ending()),
                        figure: Box::new(part.clone()),
                    }));
                }
            }
        }
        Ok(files)
    }
}

#[derive(Serialize)]
struct Plotted {
    files: Vec<String>,
}

impl Printed for Plotted {
    fn summary(&self) -> String {
        self.files.join("\n")
    }
}

struct FigureFile {
    name: String,
    figure: Box<dyn Drawing>,
}
