//! KONECT's `out.*` files: "% FORMAT WEIGHTS", perhaps "% M N1 N2", then "U V [WEIGHT [TIME]]".

use super::info::FormatInfo;
use crate::error::Result;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::{integers, lines, words};
use crate::format::draft::GraphDraft;
use crate::format::fault::{self, check_count};
use crate::format::labels::names::{Names, Vertices};
use crate::format::labels::numbers::TEXT;
use crate::format::options::{ReadOptions, Reading};
use crate::format::table::{Layout, Line, Table, Weight, classify, leading_comments};
use crate::graph::Kind;
use crate::graph::build::Edges;

use crate::graph::limits::{check_labels, check_size};

pub(super) const FORMAT: FormatInfo = FormatInfo {
    detect: |input| Header::of(input).is_some(),
    ..FormatInfo::new(
        "konect",
        "a KONECT out.* file: directed, undirected or bipartite",
        read,
    )
};

/// What the third column means.
#[derive(Clone, Copy, PartialEq)]
enum Third {
    Nothing,
    Weight,
    /// How many parallel edges the row stands for.
    Copies,
    /// A sign or a rating, on one of possibly many parallel edges.
    Rating {
        multi: bool,
    },
    /// Whether the edge is added or removed.
    Event,
}

struct Header {
    undirected: bool,
    bipartite: bool,
    third: Third,
    size: Option<SizeLine>,
}

/// The comment "% M N1 N2".
#[derive(Clone, Copy)]
struct SizeLine {
    line: u64,
    rows: u64,
    /// The numbers of vertices in the two columns.
    sides: [u64; 2],
}

impl SizeLine {
    fn of(line: u64, text: &[u8], bipartite: bool) -> Option<Self> {
        let [rows, left, right] = integers(text)?[..] else {
            return None;
        };
        let sides = if bipartite {
            [left, right]
        } else {
            [left.max(right); 2]
        };
        Some(Self { line, rows, sides })
    }

    fn check_room(self, bipartite: bool, kind: Kind) -> Result<()> {
        let [left, right] = self.sides;
        let labelled = if bipartite {
            left.saturating_add(right)
        } else {
            0
        };
        check_size(left.max(labelled), self.rows, kind)?;
        check_labels(labelled, 0)
    }
}

impl Header {
    fn of(input: &Input) -> Option<Self> {
        let mut comments = leading_comments(input.head())
            .map_while(|(line, text)| Some((line, text.strip_prefix(b"%")?)));
        let [shape, weights] = words(comments.next()?.1).take(3).collect::<Vec<_>>()[..] else {
            return None;
        };
        let bipartite = matches!(shape, b"bip" | b"bipartite");
        let undirected = bipartite || matches!(shape, b"sym" | b"undirected");
        if !undirected && !matches!(shape, b"asym" | b"directed") {
            return None;
        }
        let third = match weights {
            b"unweighted" => Third::Nothing,
            b"posweighted" | b"weighted" => Third::Weight,
            b"positive" | b"multiple" | b"multiunweighted" => Third::Copies,
            b"signed" => Third::Rating { multi: false },
            b"multisigned" | b"multiweighted" | b"multiposweighted" => {
                Third::Rating { multi: true }
            }
            b"dynamic" => Third::Event,
            _ => return None,
        };
        let size = comments
            .next()
            .and_then(|(line, text)| SizeLine::of(line, text, bipartite));
        Some(Self {
            undirected,
            bipartite,
            third,
            size,
        })
    }

    fn kind(&self, options: &ReadOptions, has_third: bool, notes: &mut Vec<String>) -> Kind {
        let multi = matches!(self.third, Third::Copies | Third::Rating { multi: true });
        let weights = (self.third == Third::Weight).then_some("column 3");
        let mut kind = options.kind_for(weights, notes);
        if multi {
            kind = options.with_parallel_edges(kind, notes);
        }
        if has_third && kind != Kind::Weighted && matches!(self.third, Third::Rating { .. }) {
            notes.push("column 3 was ignored; --kind weighted reads it as weights".to_owned());
        }
        kind
    }
}

fn read(input: Input, options: &ReadOptions) -> Result<Reading> {
    let header = Header::of(&input)
        .ok_or_else(|| fault::at(1, "a KONECT file starts like \"% asym unweighted\""))?;
    if header.third == Third::Event {
        let cause = "a dynamic network adds and removes edges, so it is no single graph";
        return Err(fault::at(1, cause));
    }
    let first = lines(input.head()).find(|l| classify(l) == Line::Row && words(l).count() > 0);
    let has_third = first.is_some_and(|row| words(row).count() > 2);
    let mut notes = Vec::new();
    let kind = header.kind(options, has_third, &mut notes);
    let copies = header.third == Third::Copies && kind == Kind::Multi;
    let needs_third = has_third || (header.third == Third::Weight && kind == Kind::Weighted);
    let mut layout = Layout::numbered(0, 2 + usize::from(needs_third)..=4, kind);
    if header.third == Third::Copies {
        // A count of 1 may be left out.
        layout.width = 2..=4;
        layout.weight = match kind {
            Kind::Simple => Weight::None,
            _ => Weight::Optional(2),
        };
    }
    layout.bounds = Some(
        header
            .size
            .map_or([u64::from(TEXT - 1); 2], |size| size.sides),
    );
    if let Some(size) = header.size {
        size.check_room(header.bipartite, kind)?;
    }
    let mut table = Table::scan(input, &layout)?;
    table.conclude(&layout, &mut notes)?;
    if copies {
        repeat(&mut table.edges)?;
    }
    let mut edges = table.edges;
    if let Some(size) = header.size
        && size.rows != edges.pairs.len() as u64
    {
        check_count(size.line, "edges", size.rows, table.tally.rows)?;
    }

    let sizes = header.size.map(|size| size.sides);
    let vertices = match sizes {
        _ if header.bipartite => part_sides(&mut edges.pairs, sizes, &mut notes)?,
        Some([n, _]) => Vertices::numbered(1, n as u32),
        None => {
            edges.pairs.iter_mut().flatten().for_each(|id| *id += 1);
            table.names.finish(&mut edges.pairs, &mut notes)?
        }
    };
    let draft = GraphDraft::labelled(vertices, kind, notes);
    let undirected = header.undirected;
    GraphDraft {
        edges,
        undirected,
        ..draft
    }
    .finish(options)
}

/// Turns each weight into that many parallel edges.
fn repeat(edges: &mut Edges) -> Result<()> {
    let counts = std::mem::take(&mut edges.weights);
    let fractions = counts.iter().copied().filter(|count| count.fract() != 0.0);
    if let Some(count) = fractions.reduce(f64::min) {
        let cause = format!("column 3 counts parallel edges, but holds {count}");
        return Err(fault::whole(format!(
            "{cause}; --kind weighted reads it as weights"
        )));
    }
    check_size(1, counts.iter().sum::<f64>() as u64, Kind::Multi)?;
    let copies = |(&pair, count)| std::iter::repeat_n(pair, count as usize);
    edges.pairs = edges.pairs.iter().zip(counts).flat_map(copies).collect();
    Ok(())
}

/// Gives each column its own vertices: as many as `sizes` says, or else those that occur.
fn part_sides(
    pairs: &mut [[u32; 2]],
    sizes: Option<[u64; 2]>,
    notes: &mut Vec<String>,
) -> Result<Vertices> {
    notes.push("the graph is bipartite, so its vertices are L1, L2, ... and R1, R2, ...".into());
    let mut names = Names::default();
    for (side, letter) in ['L', 'R'].into_iter().enumerate() {
        let label = |id: u64| format!("{letter}{}", id + 1);
        for id in 0..sizes.map_or(0, |sizes| sizes[side]) {
            names.add_vertex(label(id).as_bytes())?;
        }
        for pair in &mut *pairs {
            pair[side] = names.code(label(pair[side].into()).as_bytes())?;
        }
    }
    names.finish(pairs, notes)
}
