//! Compression, encodings, pipes, and files of many blocks.

use crate::support::{options, parse, scattered, spelled};
use pprlab_oracle::format::{MappedGraph, read};
use pprlab_oracle::{Graph, Kind};
use std::collections::BTreeSet;
use std::io::Write;

pub(crate) fn packed(text: &[u8]) -> [(&'static str, Vec<u8>); 3] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    gzip.write_all(text).and(bzip2.write_all(text)).unwrap();
    [
        ("gzip", gzip.finish().unwrap()),
        ("bzip2", bzip2.finish().unwrap()),
        ("zstd", zstd::encode_all(text, 1).unwrap()),
    ]
}

fn edges_of(bytes: impl AsRef<[u8]>, spec: &str) -> String {
    spelled(&parse(bytes, spec).unwrap().graph)
}

#[test]
fn archives_are_read_to_their_last_member_and_refused_when_cut_off() {
    for ((name, first), (_, second)) in packed(b"1 2\n2 3\n").into_iter().zip(packed(b"3 4\n")) {
        assert_eq!(edges_of([&first[..], &second].concat(), ""), "1>2 2>3 3>4");
        for len in 8..first.len() {
            let error = parse(&first[..len], "").unwrap_err().to_string();
            assert!(
                error.contains(&format!("{name} archive is cut off")),
                "{error}"
            );
        }
    }
}

#[test]
fn zeros_may_follow_the_last_member_only() {
    let [(_, member), ..] = packed(b"1 2\n");
    assert_eq!(edges_of([&member[..], &[0; 600]].concat(), ""), "1>2");
    assert!(parse([&member[..], &[0; 600], &member].concat(), "").is_err());
}

#[test]
fn utf16_is_read_with_or_without_its_mark() {
    for text in ["\u{feff}ab\t東京\r\n", "ab\t東京\r\n"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(edges_of(&bytes, ""), "ab>東京");
            assert_eq!(edges_of(&packed(&bytes)[0].1, ""), "ab>東京");
            let error = parse(&bytes[..bytes.len() - 5], "")
                .unwrap_err()
                .to_string();
            assert!(error.contains("line 1: the text is cut off"), "{error}");
        }
    }
}

#[test]
fn code_pages_are_guessed_aloud_or_named() {
    for (encoding, text) in [
        (encoding_rs::WINDOWS_1252, "Zürich,São Paulo"),
        (encoding_rs::WINDOWS_1251, "Москва,Новосибирск"),
        (encoding_rs::SHIFT_JIS, "東京のソース,おおさか"),
    ] {
        let (bytes, edge) = (encoding.encode(text).0, text.replace(',', ">"));
        let guessed = parse(&bytes, "").unwrap();
        assert_eq!(spelled(&guessed.graph), edge);
        assert!(guessed.notes[0].contains("--encoding"));
        assert_eq!(
            edges_of(&bytes, &format!("encoding={}", encoding.name())),
            edge
        );
    }
    assert_eq!(edges_of(b"a,caf\xc3\xa9\ncaf\xe9,a\n", ""), "a>café café>a");
    assert_eq!(edges_of(b"a,d\xc3\xa9j\xe0\n", ""), "a>déjà");
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read_once() {
    use std::os::fd::AsRawFd;

    let graph = Graph::from_edges(3, Kind::Simple, [(0, 1), (1, 2)]).unwrap();
    for ending in ["edges", "pprg"] {
        let (reader, mut writer) = std::io::pipe().unwrap();
        writer
            .write_all(&crate::support::written(&graph, ending))
            .unwrap();
        drop(writer);
        let path = std::path::PathBuf::from(format!("/dev/fd/{}", reader.as_raw_fd()));
        assert!(MappedGraph::open(&path, &options("")).unwrap().is_none());
        assert_eq!(
            read(&path, &options("")).unwrap().graph.checksum(),
            graph.checksum()
        );
    }
}

/// Rows with ids of every length, so that both paths of the parser and many blocks are used.
fn many_rows(row: impl Fn(u64, u64) -> String) -> (String, BTreeSet<(String, String)>) {
    let mut next = scattered(1 << 40);
    let mut id = || next() % 10u64.pow(1 + (next() % 11) as u32);
    let edges: Vec<(u64, u64)> = (0..120_000).map(|_| (id(), id())).collect();
    let text = edges.iter().map(|&(u, v)| row(u, v)).collect();
    (
        text,
        edges
            .iter()
            .map(|(u, v)| (u.to_string(), v.to_string()))
            .collect(),
    )
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap()
        .install(work)
}

#[test]
fn many_blocks_give_the_same_graph_on_any_number_of_threads() {
    type Row = fn(u64, u64) -> String;
    let rows: [(usize, Row); 3] = [
        (1, |u, v| format!("{u}\t{v}\n")),
        (5, |u, v| format!("{u} {v}\r\n")),
        (3, |u, v| format!("{u},{v},\"a\n1,2\r\n\"\r")),
    ];
    let checksums = rows.map(|(threads, row)| {
        let (text, edges) = many_rows(row);
        let graph = on_threads(threads, || parse(&text, "")).unwrap().graph;
        let given = graph
            .edges()
            .filter(|(u, _)| graph.dangling().binary_search(u).is_err());
        let label = |v| graph.label(v).into_owned();
        assert!(
            edges
                == given
                    .map(|(u, slot)| (label(u), label(slot.vertex)))
                    .collect()
        );
        graph.checksum()
    });
    assert!(checksums.iter().all(|checksum| *checksum == checksums[0]));
}

#[test]
fn the_earliest_fault_is_reported_whichever_thread_finds_it() {
    for end in ["\n", "\r\n", "\r"] {
        let (text, _) = many_rows(|u, v| format!("{u} {v}{end}"));
        let text = format!("{text}7{end}").repeat(2);
        let error = on_threads(4, || parse(&text, "")).unwrap_err().to_string();
        assert!(error.contains("line 120001: the row is short"), "{error}");
    }
}
