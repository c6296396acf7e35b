//! Zip and tar archives, laid out as the collections of graphs ship them.

use crate::streams::packed;
use crate::support::{parse, spelled};
use std::io::{Cursor, Write};

type Files<'a> = &'a [(&'a str, &'a [u8])];

pub(crate) fn zip(files: Files) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) fn tar(files: Files) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        tar.append_data(&mut header, name, *bytes).unwrap();
    }
    tar.into_inner().unwrap()
}

/// The files as a zip archive, and as a tar archive that is plain or compressed in each way.
fn each_form(files: Files) -> Vec<Vec<u8>> {
    let compressed = packed(&tar(files)).map(|(_, bytes)| bytes);
    [zip(files), tar(files)]
        .into_iter()
        .chain(compressed)
        .collect()
}

const EDGES: &[u8] = b"1 2\n2 3\n";
const MATRIX: &[u8] = b"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3\n";

#[test]
fn the_one_graph_is_found_among_what_describes_it() {
    let [(_, gzip), ..] = packed(EDGES);
    let column = b"%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n";
    let archives: &[Files] = &[
        &[("readme.html", b"<html>"), ("g.mtx", MATRIX)],
        &[("g.edges", EDGES), ("g.node_labels", b"1,7\n2,8\n")],
        &[
            ("g/g_b.mtx", column),
            ("g/g.mtx", MATRIX),
            ("g/g_nodename.txt", b"a b\nc d\n"),
        ],
        &[
            ("k/README.k", b"The graph k"),
            ("k/meta.k", b"name: k"),
            ("k/out.k", b"% asym unweighted\n1 2\n2 3\n"),
        ],
        &[
            ("__MACOSX/._g.txt", b"\0\x05"),
            ("g.txt.gz", &gzip),
            ("classes.txt", b"a\nb\n"),
        ],
        &[("3_nodes.txt", EDGES)],
        &[
            (
                "g.txt",
                b"The file g.mtx holds the network of a club,\nas Doe saw it.\n\nPlease cite\n",
            ),
            ("g.mtx", MATRIX),
        ],
    ];
    for files in archives {
        for bytes in each_form(files) {
            let reading = parse(bytes, "").expect(files[0].0);
            assert_eq!(spelled(&reading.graph), "1>2 2>3");
            assert!(reading.notes[0].contains("the archive's file"));
        }
    }
}

#[test]
fn a_table_of_vertices_adds_the_isolated_ones_and_the_names() {
    let edges: &[u8] = b"# source, target, weight\n0,1,1\n0,3,3\n";
    let nodes: &[u8] =
        b"# index, name, _pos\n0,elm,\"array([1., 2.])\"\n1,fir,x\n2,oak,x\n3,ash,x\n";
    for bytes in each_form(&[
        ("edges.csv", edges),
        ("nodes.csv", nodes),
        ("gprops.csv", b"name,trees\n"),
    ]) {
        let graph = parse(bytes, "").unwrap().graph;
        assert_eq!(spelled(&graph), "0>1:0.25 0>3:0.75 2");
        assert_eq!(graph.vertex("ash").unwrap(), 3);
    }
    let reading = parse(zip(&[("g.e", EDGES), ("g.v", b"1\n2\n9\n")]), "").unwrap();
    assert_eq!(spelled(&reading.graph), "1>2 2>3");
    assert!(reading.notes.concat().contains("g.v was not read"));
}

#[test]
fn options_apply_to_the_file_within() {
    for bytes in each_form(&[("g.txt", b"\xe0 b c\n")]) {
        let reading = parse(bytes, "format=adjacency encoding=windows-1251").unwrap();
        assert_eq!(spelled(&reading.graph), "а>b а>c");
    }
}

#[test]
fn an_archive_without_just_one_sound_graph_is_refused() {
    let inner = zip(&[("g.txt", EDGES)]);
    let archives: &[(Files, &str)] = &[
        (
            &[("a.txt", EDGES), ("b.mtx", MATRIX)],
            "may be graphs: \"a.txt\", \"b.mtx\"",
        ),
        (
            &[("d/d_1.mtx", MATRIX), ("d/other.mtx", MATRIX)],
            "2 files that may be graphs",
        ),
        (
            &[("a.txt", EDGES), ("3_nodes.txt", b"1 2\n1 3\n2 3\n")],
            "2 files that may be graphs",
        ),
        (&[("README", b"Nothing here")], "no graph, only \"README\""),
        (&[("inner.zip", &inner)], "not read within another"),
        (
            &[("g.txt", b"1 2\n3\n4 5\n")],
            "/g.txt, line 2: the row is short",
        ),
    ];
    for (files, cause) in archives {
        for bytes in each_form(files) {
            let error = parse(bytes, "").expect_err(cause).to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
    let workbook = zip(&[
        ("[Content_Types].xml", b"<Types/>"),
        ("xl/sheet1.xml", b"<a/>"),
    ]);
    assert!(
        parse(workbook, "")
            .unwrap_err()
            .to_string()
            .contains("save the sheet as CSV")
    );
    let long = EDGES.repeat(1000);
    for bytes in each_form(&[("g.txt", &long)]) {
        let error = parse(&bytes[..bytes.len() * 3 / 4], "")
            .unwrap_err()
            .to_string();
        assert!(error.contains("cut off or damaged"), "{error}");
    }
}

#[test]
fn a_name_that_no_file_can_have_is_refused() {
    let longest = "g".repeat(4096);
    for bytes in each_form(&[(&longest, EDGES)]) {
        assert_eq!(spelled(&parse(bytes, "").unwrap().graph), "1>2 2>3");
    }
    for bytes in each_form(&[(&format!("{longest}g"), EDGES)]) {
        let error = parse(bytes, "").unwrap_err().to_string();
        assert!(error.contains("a name of more than 4096 bytes"), "{error}");
    }
}

#[test]
fn what_describes_an_entry_is_not_read_beyond_a_cap() {
    use tar::EntryType::{GNULongLink, GNULongName, XHeader};

    let beyond_the_cap = vec![b'x'; 2 << 20];
    for kind in [GNULongName, GNULongLink, XHeader] {
        let mut archive = tar::Builder::new(Vec::new());
        let mut header = tar::Header::new_gnu();
        header.set_size(beyond_the_cap.len() as u64);
        archive
            .append_data(&mut header, "README", &*beyond_the_cap)
            .unwrap();
        // It states more than is there, so a reader without a cap would find the archive cut off.
        header.set_entry_type(kind);
        header.set_size(300 << 20);
        archive
            .append_data(&mut header, "long", &*beyond_the_cap)
            .unwrap();
        let error = parse(archive.into_inner().unwrap(), "")
            .unwrap_err()
            .to_string();
        let cause = "entry 2 of the archive has a name or attributes of more than 1 MiB";
        assert!(error.contains(cause), "{kind:?}: {error}");
    }
}
