//! Files that are recognised only to be refused, each with a way forward.

use super::fault;
use super::lines::{contains, lines, starts_with_any_case, words};
use crate::error::Result;

/// Archives and other binary files: the offset and bytes of the signature, and what to say.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (
        257,
        b"ustar",
        "a tar archive; unpack it with `tar xf`, and name the graph file in it",
    ),
    (
        0,
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    ),
    (
        0,
        b"\xd0\xcf\x11\xe0",
        "an Excel workbook; save the sheet as CSV",
    ),
    (
        0,
        b"\xfd7zXZ",
        "compressed with xz; pipe it in with `xz -dc FILE | pprlab ... -`",
    ),
    (0, b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (0, b"\x1f\x8b", "compressed twice; unpack it once"),
    (0, b"PAR1\x15", "a Parquet file; save the table as CSV"),
    (
        0,
        b"MATLAB 5.0",
        "a MATLAB file; use the MatrixMarket form of the matrix",
    ),
    (
        0,
        b"\0\0",
        "UTF-32 text or a binary file; save it as UTF-8 text",
    ),
    (
        0,
        b"version https://git-lfs",
        "a Git LFS pointer; fetch the graph with `git lfs pull`",
    ),
];

/// Refuses a file whose first bytes show that no text reader can take it.
pub(super) fn refuse(head: &[u8]) -> Result<()> {
    let signed = |&&(offset, signature, _): &&(usize, &[u8], _)| {
        let found = head
            .get(offset..)
            .is_some_and(|at| at.starts_with(signature));
        found && (offset == 0 || head.contains(&0))
    };
    let what = match SIGNATURES.iter().find(signed) {
        Some((.., what)) => (*what).to_owned(),
        None if head.iter().take(64).any(|&byte| byte == 0) => {
            "binary or damaged: it holds zero bytes, in no format that pprlab reads".to_owned()
        }
        None => match markup(head) {
            Some(what) => what,
            None => return Ok(()),
        },
    };
    Err(fault::whole(format!("the file is {what}")))
}

fn markup(head: &[u8]) -> Option<String> {
    let head = &head[..head.len().min(1 << 16)];
    let content = |line: &&[u8]| !matches!(line, [] | [b'#' | b'%', ..] | [b'/', b'/', ..]);
    let mut rows = lines(head).map(<[u8]>::trim_ascii).filter(content);
    let starts =
        |line: &[u8], starts: &[&str]| starts.iter().any(|s| starts_with_any_case(line, s));
    let first = rows.clone().next()?;
    let xml = starts(
        first,
        &["<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"],
    );
    let preface = |line: &&[u8]| starts(line, &["creator", "version"]);
    let opening: Vec<&[u8]> = rows
        .clone()
        .skip_while(preface)
        .flat_map(words)
        .take(4)
        .collect();
    let (name, reader) = match opening[..] {
        _ if xml && contains(head, b"<graphml") => ("GraphML", "read_graphml('FILE')"),
        _ if xml && contains(head, b"<gexf") => ("GEXF", "read_gexf('FILE')"),
        _ if xml => return Some("HTML or XML, not a graph; did the download fail?".to_owned()),
        [b"graph", b"[", ..] | [b"graph[", ..] => ("GML", "read_gml('FILE', label='id')"),
        _ if starts(first, &["*vertices", "*network"]) => ("Pajek", "read_pajek('FILE')"),
        [b"digraph{", ..]
        | [b"digraph" | b"graph", b"{", ..]
        | [b"digraph" | b"graph", _, b"{", ..]
        | [b"strict", b"digraph" | b"graph", _, ..] => ("DOT", "nx_pydot.read_dot('FILE')"),
        _ if is_json(first, rows.nth(1)) => {
            return Some("JSON; write its edges as CSV with the header source,target".to_owned());
        }
        _ => return None,
    };
    Some(format!(
        "{name}, which pprlab does not read. Convert it with `python -c \"import networkx as nx; \
         g = nx.{reader}.to_directed(); nx.to_pandas_edgelist(g).to_csv('graph.csv'); \
         print(*g, sep=chr(10), file=open('vertices.txt', 'w'))\"`, and read graph.csv with \
         --vertices vertices.txt"
    ))
}

fn is_json(first: &[u8], second: Option<&[u8]>) -> bool {
    let opens = |line: &[u8]| matches!(line, [b'{' | b'[' | b'"', ..]);
    matches!(first, [b'{', b'"', ..] | [b'[', b'{' | b'[', ..])
        || (matches!(first, b"{" | b"[") && second.is_some_and(opens))
}
