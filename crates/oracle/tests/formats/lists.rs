//! `--vertices` and `--targets`, which one reader serves.

use crate::streams::packed;
use crate::support::{options, parse, spelled, with_file};
use pprlab_oracle::Result;
use pprlab_oracle::format::{Reading, read_targets};

fn with_vertices(list: impl AsRef<[u8]>, edges: &str) -> Result<Reading> {
    with_file(list, |path| {
        parse(edges, &format!("vertices={}", path.display()))
    })
}

fn targets(list: impl AsRef<[u8]>, edges: &str) -> Result<Vec<String>> {
    let graph = parse(edges, "").unwrap().graph;
    let found = with_file(list, |path| read_targets(path, &graph, &options("")))?;
    Ok(found
        .vertices
        .iter()
        .map(|&v| graph.label(v).into_owned())
        .collect())
}

/// Each way to list `labels`, of which `{1}`, `{2}` and `{3}` stand for the three.
const SHAPES: &[&str] = &[
    "{1}\n{2}\n{3}",
    "# all\r\n{1}\r\n\r\n{2}\r\n{3}\r\n",
    "\u{feff}id\r{1}\r{2}\r{3}\r",
    "Label,Id\nx,{1}\ny,{2}\nz,{3}\n",
    "gene,length\n{1},10\n{2},20\n{3},30\n",
    "sep=;\nname;note\n{1};\"two\nlines\"\n{2};\n{3};x\n",
    ",0\n0,{1}\n1,{2}\n2,{3}\n",
    "\"\",\"x\"\n\"1\",\"{1}\"\n\"2\",\"{2}\"\n\"3\",\"{3}\"\n",
    "My vertices\n\nnode\tsize\n{1}\t1\n{2}\t2\n{3}\t3\n",
    "3\n{1}\tx\n{2}\ty\n{3}\tz\n",
    "rank,page\n1,{1}\n2,{2}\n9,{3}\n",
    "{1} ash\n{2} beech\n{3} cedar\n",
    "vertex,score\n{1},0.5\n{2},0.25\n{3},0.25\n",
];

#[test]
fn both_read_lists_and_tables_however_they_were_saved() {
    for [a, b, c] in [["1", "2", "9"], ["a", "b", "d"]] {
        for shape in SHAPES {
            let text = shape.replace("{1}", a).replace("{2}", b).replace("{3}", c);
            let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes);
            let mark = [0xff, 0xfe]
                .into_iter()
                .filter(|_| !text.starts_with('\u{feff}'));
            let [(_, gzip), ..] = packed(text.as_bytes());
            for bytes in [text.clone().into_bytes(), mark.chain(utf16).collect(), gzip] {
                let reading = with_vertices(&bytes, &format!("{a} {b}\n")).expect(&text);
                assert_eq!(spelled(&reading.graph), format!("{a}>{b} {c}"), "{text:?}");
                let found = targets(&bytes, &format!("{a} {b}\n{b} {c}\n")).expect(&text);
                assert_eq!(found, [a, b, c], "{text:?}");
            }
        }
    }
}

#[test]
fn a_label_of_the_graph_stands_as_it_is() {
    let reading = with_vertices("New York\nid\nSan Juan\n", "New York,id\n").unwrap();
    assert_eq!(spelled(&reading.graph), "New York>id San Juan");
    let edges = "Doe, J\t#tag\n#tag\t=a\n";
    assert_eq!(
        targets("Doe, J\n#tag\n#other\n", edges).unwrap(),
        ["Doe, J", "#tag"]
    );
    let own = "vertex,score\n\"Doe, J\",0.5\n#tag,0.25\n'=a,0.25\n";
    assert_eq!(targets(own, edges).unwrap(), ["Doe, J", "#tag", "=a"]);
    let reading = with_vertices("1.0\n2.0\n3.0\n", "1 2\n").unwrap();
    assert_eq!(spelled(&reading.graph), "1>2 3");
}

#[test]
fn what_is_missing_or_doubtful_is_told() {
    let error = with_vertices("1\n2\n", "1 2\n2 3\n")
        .unwrap_err()
        .to_string();
    assert!(error.contains("vertex \"3\""), "{error}");
    let notes = with_vertices("tree\na\nb\n", "a b\n").unwrap().notes;
    assert!(
        notes[0].contains("\"tree\" on line 1 was read as a vertex"),
        "{notes:?}"
    );
    for (list, cause) in [
        ("a\n\nx\n", "line 3: unknown target"),
        ("x\na\n", "line 1: unknown target"),
        ("node,twin\na,a\nx,b\n", "line 3: unknown target"),
        ("a,b\n", "several labels"),
        ("# none\n", "names no target"),
    ] {
        let error = targets(list, "a b\n").unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
