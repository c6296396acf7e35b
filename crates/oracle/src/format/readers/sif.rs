//! Cytoscape's SIF: "SOURCE RELATION TARGET...", or a vertex alone. A file with tabs is split at
//! these only, so that labels may hold spaces.

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::draft::Draft;
use crate::format::fault::{self, shown};
use crate::format::labels::names::Names;
use crate::format::options::{ReadOptions, Reading};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    takes: &["vertices"],
    is_marked: false,
    detect: |input| input.has_ending("sif"),
    ..FormatInfo::new(
        "sif",
        "Cytoscape's SIF: a source, a relation, and its targets",
        read,
    )
};

fn read(mut input: Input, options: &ReadOptions) -> Result<Reading> {
    let tabs = input.head().contains(&b'\t');
    let (mut names, mut pairs, mut example) = (Names::default(), Vec::new(), None);
    input.each_line(|number, line| {
        if line.contains(&0) {
            return Err(fault::at(
                number,
                "the row holds a zero byte; is the file damaged?",
            ));
        }
        let cells = line.split(|&byte| byte == b'\t' || (byte == b' ' && !tabs));
        let cells: Vec<&[u8]> = cells
            .map(<[u8]>::trim_ascii)
            .filter(|c| !c.is_empty())
            .collect();
        match &cells[..] {
            [] => {}
            [vertex] => drop(names.add_vertex(vertex)?),
            [_, _] => return Err(fault::at(number, "the row has a relation and no target")),
            [source, relation, targets @ ..] => {
                example.get_or_insert_with(|| shown(relation));
                let source = names.code(source)?;
                for target in targets {
                    pairs.push([source, names.code(target)?]);
                }
            }
        }
        Ok(())
    })?;
    let note = |relation| {
        format!(
            "the relations, such as {relation}, were ignored, and each edge leads from the first \
             column; --undirected reads both directions"
        )
    };
    Draft::named(
        names,
        pairs,
        example.map(note).into_iter().collect(),
        options,
    )?
    .finish(options)
}
